"""A quick share of round_trip.py."""

import os
import shutil

import pytest

from tests.formats import writers
from tests.formats.round_trip import FAULTS, trial
from tests.formats.writers import NAUTY_WRITERS, WRITERS

FILES_A_WRITER = 60


@pytest.mark.parametrize("writer", WRITERS + NAUTY_WRITERS, ids=lambda writer: writer.__name__)
def test_a_saved_graph_never_comes_back_as_another(writer, tmp_path):
    is_required = os.environ.get("PEDP_BENCH_REQUIRE_TOOLS")
    if writer in NAUTY_WRITERS and not (is_required or shutil.which("nauty-listg")):
        pytest.skip("nauty is not installed")
    trials = [trial(writer, seed, tmp_path) for seed in range(FILES_A_WRITER)]
    assert [each for each in trials if each[1] in FAULTS] == []
    promised = [outcome for saved, outcome, _ in trials if saved.is_promised]
    is_open = writer is writers.pandas_unnamed_edges  # its header and index look like vertices
    assert promised.count("asked") <= len(promised) / (2 if is_open else 4)


@pytest.mark.parametrize(
    ("name", "seed"),
    [
        *(("pandas_transposed", seed) for seed in (128, 558, 1003, 1238, 1302, 1825)),
        *(("scipy_matrix_market", seed) for seed in (1137, 1247)),
        ("pandas_named_edges", 1624),
        ("networkx_adjacency_list", 157),
        ("numpy_incidence", 680),
    ],
)
def test_a_rare_coincidence_is_not_misread(name, seed, tmp_path):
    assert trial(getattr(writers, name), seed, tmp_path)[1] not in FAULTS
