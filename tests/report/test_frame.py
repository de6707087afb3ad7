from dataclasses import fields

import pytest

from pedp_bench.core.record import Record
from pedp_bench.report.frame import root_gap, runs_frame
from tests.report.made_up import run, stopped


@pytest.mark.parametrize("records", [[], [run()]])
def test_columns_are_the_records_fields_with_density_and_gap(records):
    frame = runs_frame(records)
    assert set(frame) == {field.name for field in fields(Record)} | {"density", "gap"}
    assert len(frame) == len(records)


def test_counts_stay_whole_beside_absent_ones():
    frame = runs_frame([run(nodes=2**60 + 1), run(nodes=None)])
    assert frame["nodes"][0] == 2**60 + 1
    assert frame["nodes"].isna().tolist() == [False, True]


@pytest.mark.parametrize(
    ("objective", "root_bound", "gap"),
    [(10, 4, 0.6), (-10, -15, 0.5), (0, 0, 0), (0, -1, None), (10, None, None), (3, 3 + 1e-9, 0)],
)
def test_the_gap_is_relative_to_the_size_of_the_optimum(objective, root_bound, gap):
    assert root_gap(run(gap=None, objective=objective, root_bound=root_bound)) == gap


def test_an_unproven_value_gives_no_gap():
    assert root_gap(stopped(run())) is None
