"""What the plots draw, read from their figures."""

from dataclasses import replace

import pytest

from pedp_bench.report import plots
from tests.report.made_up import at_root, graphs, run, study


@pytest.fixture
def drawn(monkeypatch):
    monkeypatch.setattr(plots, "saved", lambda figure, name, caption: (name, (figure, caption)))
    return lambda records, **choices: dict(plots.plots(study(records, **choices)))


def on_graphs(family, algo, kept=slice(None)):
    """The gap grows with the graph, and is the same for every algorithm."""
    return [
        run(name, algo, family=family, edges=m, vertices=n, gap=m / 400)
        for name, m, n in graphs(family)[kept]
    ]


def joined(axes):
    return [list(line.get_ydata()) for line in axes.lines if line.get_linestyle() != "None"]


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def test_gaps_are_compared_on_shared_graphs_only(drawn):
    records = on_graphs("eed", "bca") + on_graphs("eed", "bca6", slice(200, None))
    [axes] = drawn(records)["gaps-pedp"][0].axes
    bca, bca6 = joined(axes)
    assert bca == bca6 and "163 graphs" in axes.get_title()


def test_an_algorithm_on_a_small_sample_is_left_out_and_named(drawn):
    records = on_graphs("eed", "scip") + on_graphs("eed", "bca") + on_graphs("eed", "bca6")[:9]
    figure, caption = drawn(records)["gaps-pedp"]
    assert legend(figure) == ["SCIP-BC", "BCA"] and caption.endswith("instances: BCA6.")


def test_no_line_zigzags_through_ten_graphs(drawn):
    [axes] = drawn(on_graphs("cr", "bca"))["gaps-pedp"][0].axes
    assert joined(axes) == [] and len(axes.lines[0].get_ydata()) == 10


def test_the_papers_algorithms_meet_their_own_solver(drawn):
    records = [run(algo=algo) for algo in ("scip", "bca", "cplex", "bca-cplex")]
    pairs = {axes.get_ylabel(): axes.get_xlabel() for axes in drawn(records)["versus-pedp"][0].axes}
    assert pairs == {"CPLEX-BC": "SCIP-BC", "BCA": "SCIP-BC", "BCA-CPLEX": "CPLEX-BC"}


def test_own_families_get_a_panel_each_and_labels_reach_the_legend(drawn):
    records = [run(name, algo, family=name) for name in ("_roads", "trees") for algo in "ab"]
    made = drawn(records, algos=["b", "a"], labels={"a": "_$ours"})
    figure, _ = made["profile-families-pedp"]
    assert [axes.get_title() for axes in figure.axes] == ["_roads: 1 instance", "trees: 1 instance"]
    assert legend(figure) == ["b", "_$ours"]
    assert legend(made["versus-pedp"][0]) == ["_roads", "trees"]


def test_times_are_drawn_only_where_the_runs_share_a_processor(drawn):
    records = on_graphs("cr", "scip") + on_graphs("cr", "bca")
    records[:3] = [replace(record, cpu="Other") for record in records[:3]]
    made = drawn(records)
    assert all("on the 7 instances" in made[f"{name}-pedp"][1] for name in ("profile", "solved"))
    assert made["versus-pedp"][0].axes[0].get_title() == "7 instances"
    assert "10 graphs" in made["gaps-pedp"][0].axes[0].get_title()


def test_a_study_of_roots_draws_its_gaps_and_no_times(drawn):
    made = drawn([at_root(algo="a"), at_root(algo="b", root_bound=10), run(algo="bnr", gap=None)])
    assert set(made) == {"root-gaps-pedp", "gaps-pedp"}
    [axes] = made["root-gaps-pedp"][0].axes
    assert [bar.get_height() for bar in axes.patches] == [50, 0]
    assert [text.get_text() for text in axes.texts] == ["50", "0"]
