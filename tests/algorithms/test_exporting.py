import re
from dataclasses import replace

import highspy
import pyscipopt
import pytest

from pedp_bench.algorithms.exporting import model_file
from pedp_bench.core.errors import InputError, ignore_notice
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from tests import oracle
from tests.cases import EXPECTED, case, path


def optima_by_scip_and_highs(file):
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(file))
    scip.optimize()
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    highs.setOptionValue("threads", 1)
    assert highs.readModel(str(file)) == highspy.HighsStatus.kOk
    highs.run()
    return [scip.getObjVal(), highs.getObjectiveValue()]


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("formulation", ["edge", "vertex"])
@pytest.mark.parametrize(
    "name", ["petersen", "star", "negative-weights", "fractional-weights", "tiny-weights"]
)
def test_scip_and_highs_read_back_the_same_optimum(name, formulation, suffix, tmp_path):
    for problem in Problem:
        optimum = EXPECTED[name].get(problem) or oracle.optimum(case(name), problem)
        if optimum in (None, "infeasible"):
            continue
        file, notices = tmp_path / f"model{suffix}", []
        file.write_bytes(model_file(case(name), problem, formulation, suffix, notices.append))
        assert bool(notices) == (name == "tiny-weights" and problem.weighted)
        factor = float(re.search(r"by (\S+) to", notices[0])[1]) if notices else 1
        found = [factor * optimum for optimum in optima_by_scip_and_highs(file)]
        assert found == pytest.approx([float(optimum)] * 2, rel=1e-9, abs=1e-20)


def test_the_command_writes_the_format_that_the_name_asks_for(cli, tmp_path):
    cli("export", path("petersen"), "--out", "p.mps", "--formulation", "vertex")
    assert optima_by_scip_and_highs(tmp_path / "p.mps") == pytest.approx([3, 3])
    assert ".lp or .mps" in cli("export", path("petersen"), "--out", "p.txt", status=2).stderr


def two_paths(*weights):
    return Instance("paths", 6, [(0, 1), (1, 2), (3, 4), (4, 5)], weights)


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize(
    ("weights", "formulation", "optimum"),
    [
        ((9, 1, 10**13, 1), "edge", 2),
        ((9, 1, 10**13, 1), "vertex", 2),
        ((0.09, 0.01, 1e9, 0.02), "edge", 0.03),
        ((9, 1, 1e30, 1), "edge", 2),
        ((9, 1, 1e30, 1), "vertex", 2),
        ((2 / 3, 1 / 3, 1e12, 1 / 7), "edge", 1 / 3 + 1 / 7),
        ((2e-9 / 3, 1e-9 / 3, 1e3, 1e-9 / 7), "edge", 1e-9 / 3 + 1e-9 / 7),
    ],
)
def test_small_weights_survive_beside_a_penalty(weights, formulation, optimum, suffix, tmp_path):
    file, notices = tmp_path / f"model{suffix}", []
    graph = two_paths(*weights)
    file.write_bytes(model_file(graph, Problem.WPEDP, formulation, suffix, notices.append))
    factor = re.search(r"by (\S+) to", "".join(notices))
    _, found = optima_by_scip_and_highs(file)  # SCIP's own sums lose digits beside 1e12
    assert float(factor[1] if factor else 1) * found == pytest.approx(optimum, rel=1e-9, abs=0)


def test_weights_that_a_formulation_would_blur_are_refused():
    graph = case("petersen")
    graph = replace(graph, weights=[1e12, *(k**0.5 for k in range(2, 16))])
    with pytest.raises(InputError, match="--formulation edge"):
        model_file(graph, Problem.WPEDP, "vertex", ".lp", ignore_notice)
