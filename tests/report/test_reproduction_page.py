"""What docs/reproduction.md says of the reference campaign follows from its runs."""

import json
import re

import pytest

from pedp_bench.report.frame import runs_frame
from pedp_bench.report.names import algo_label, family_label
from pedp_bench.report.paper import PAPER
from pedp_bench.report.study import select
from pedp_bench.store.record_format import RUNS, read_run_file
from tests.cases import REFERENCE, ROOT

PAGE = (ROOT / "docs" / "reproduction.md").read_text("utf-8")


@pytest.fixture(scope="module")
def runs():
    runs = runs_frame(read_run_file(REFERENCE / RUNS).records)
    pedp = select(runs, problem="pedp", algo="bnr")
    trivial = pedp["instance"][pedp["objective"] == pedp["edges"]]
    return runs.assign(only_trivial=runs["instance"].isin(trivial))


def table_row(label, figures, decimals):
    return f"| {label} | {' | '.join(f'{figure:.{decimals}f}' for figure in figures)} |"


@pytest.mark.parametrize(
    ("heading", "verdict"),
    [("Which claims differ", "differs"), ("Which claims are not tested", "not tested")],
)
def test_every_claim_that_does_not_hold_is_explained_once(heading, verdict):
    claims = json.loads((REFERENCE / "report" / "findings.json").read_text())["claims"]
    section = PAGE.split(f"## {heading}")[1].split("\n#")[0]
    first_cells = " ".join(re.findall(r"^\|(.*?)\|", section, re.M))
    listed = re.findall("`(.*?)`", first_cells)
    assert sorted(listed) == sorted(key for key in claims if claims[key]["verdict"] == verdict)


def test_the_denser_random_graphs_have_only_the_trivial_solution(runs):
    random = select(runs, family="random", problem="pedp")
    denser = random[2 * random["edges"] / random["vertices"] > 4.1]
    assert denser["only_trivial"].all()
    assert f"All {len(denser)} random graphs of mean degree above 4.1" in PAGE


@pytest.mark.parametrize("algo", ["cplex", "bca"])
@pytest.mark.parametrize("problem", ["pedp", "wpedp"])
def test_the_bipartite_gaps(runs, problem, algo):
    part = select(runs, family="bipartite", problem=problem, algo=algo)
    assert f"{part['only_trivial'].sum()} of our {len(part)} bipartite graphs" in PAGE
    others, trivial = 100 * part.groupby("only_trivial")["gap"].mean()
    mixed = others + (trivial - others) * 90 / len(part)
    printed = PAPER.gap_pct("bipartite", problem, algo)
    figures = [trivial, others, 100 * part["gap"].mean(), mixed, printed]
    assert table_row(f"{algo_label(algo)}, {problem.upper()}", figures, 1) in PAGE


@pytest.mark.parametrize("problem", ["pedp", "wpedp"])
@pytest.mark.parametrize("family", ["eed", "bipartite"])
def test_the_short_times(runs, family, problem):
    ours = select(runs, family=family, problem=problem, algo="cplex")["cpu_seconds"].mean()
    figures = [ours, ours + 0.5, PAPER.seconds(family, problem, "cplex")]
    assert table_row(f"{family_label(family)}, {problem.upper()}", figures, 2) in PAGE
