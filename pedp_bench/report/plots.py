"""The report's plots, as SVG and PDF. Each kind of domination gets its own."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle
from typing import Any

import matplotlib.style
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from pedp_bench.report import numbers
from pedp_bench.report.names import (
    algo_label,
    family_label,
    ordered_algos,
    ordered_families,
    ordered_problems,
    problems_label,
)
from pedp_bench.report.statistics import CLOCK_TICK, contenders
from pedp_bench.report.study import Study, select, shared, solved
from pedp_bench.report.table import visible

# Okabe and Ito's colours, which stay apart under colour blindness, then grey.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888")
_DASHES = ("-", "--", "-.")
_MARKERS = "os^vDP<>X"
_STYLE = {
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "text.parse_math": False,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "svg.hashsalt": "pedp-bench",  # or element ids are random
}
_PANELS_ACROSS = 3
_BANDS = 10  # of density, each with about as many runs
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Plot:
    name: str  # the stem of its files
    caption: str
    width: float  # inches
    svg: bytes
    pdf: bytes


@dataclass(frozen=True)
class _Look:
    colour: str
    dashes: str
    marker: str

    def line(self, *, marked: bool = False) -> dict[str, Any]:
        marks = {"marker": self.marker if marked else "", "markersize": 3}
        return {"color": self.colour, "linestyle": self.dashes, "linewidth": 1.6, **marks}

    def dots(self, size: float = 3.2, alpha: float = 0.6) -> dict[str, Any]:
        edge = {"linestyle": "", "markeredgewidth": 0, "markersize": size, "alpha": alpha}
        return {"color": self.colour, "marker": self.marker, **edge}


def _looks(names: list[str]) -> dict[str, _Look]:
    looks = map(_Look, cycle(_COLOURS), cycle(_DASHES), cycle(_MARKERS))
    return dict(zip(names, looks, strict=False))


def _saved(figure: Figure, name: str, caption: str) -> Plot:
    svg, pdf = io.BytesIO(), io.BytesIO()
    figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    figure.set_layout_engine("none")  # laid out by now, and that is most of the cost
    figure.savefig(
        pdf, format="pdf", metadata=dict.fromkeys(("CreationDate", "Creator", "Producer"))
    )
    return Plot(name, caption, figure.get_figwidth(), svg.getvalue(), pdf.getvalue())


def _legend(figure: Figure) -> None:
    entries = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    if entries:
        labels, columns = list(map(visible, entries)), int(figure.get_figwidth() / 1.5)
        figure.legend(
            entries.values(), labels, loc="outside upper center", ncols=columns, markerscale=1.6
        )


def _duration(seconds: float, _place: int) -> str:
    if seconds >= 0.999:
        return f"{seconds:,.0f} s"
    return f"{seconds * 1e3:g} ms" if seconds >= 0.999e-3 else f"{seconds * 1e6:g} \N{MICRO SIGN}s"


def _factor(ratio: float, _place: int) -> str:
    power = str(round(np.log10(ratio))).translate(_SUPERSCRIPTS)
    return f"{ratio:.0f}" if ratio < 9999 else f"10{power}"


def _decades(axis: Axis, formatter: FuncFormatter, most: int) -> None:
    axis.set_major_locator(LogLocator(numticks=most))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(formatter)


def _times(runs: pd.DataFrame) -> "pd.Series[float]":
    return runs["cpu_seconds"].clip(lower=CLOCK_TICK)


def _time_range(runs: pd.DataFrame) -> tuple[float, float]:
    """Wide enough for two powers of ten, so that the axis has a scale."""
    low, high = np.log10([_times(runs).min(), _times(runs).max()])
    return 10 ** (np.floor(low) - 0.15), 10 ** (np.floor(high) + 1.15)


def _staircases(
    reached: dict[str, "pd.Series[float]"],
    looks: dict[str, _Look],
    span: tuple[float, float],
    step: float,
) -> tuple[Figure, Axes]:
    """For each algorithm a curve that rises by `step` at each of its values."""
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.add_subplot(xscale="log", xlim=span)
    for algo, values in reached.items():
        heights = step * np.array([*range(len(values) + 1), len(values)])
        places = [span[0], *sorted(values), span[1]]
        axes.step(places, heights, where="post", label=algo_label(algo), **looks[algo].line())
    _legend(figure)
    return figure, axes


def _profile(sides: dict[str, pd.DataFrame], looks: dict[str, _Look]) -> Figure:
    times = pd.DataFrame({algo: _times(runs).where(runs["solved"]) for algo, runs in sides.items()})
    ratios = {algo: (times[algo] / times.min(axis=1)).dropna() for algo in sides}
    widest = max([5, *(ratio.max() for ratio in ratios.values() if len(ratio))])
    figure, axes = _staircases(ratios, looks, (1, 2 * widest), 100 / len(times))
    _decades(axes.xaxis, FuncFormatter(_factor), 12)
    axes.set(
        xlabel="CPU time over that of the fastest algorithm", ylabel="instances (%)", ylim=(-2, 102)
    )
    return figure


def _solved_by_time(sides: dict[str, pd.DataFrame], looks: dict[str, _Look]) -> Figure:
    times = {algo: _times(solved(runs)) for algo, runs in sides.items()}
    figure, axes = _staircases(times, looks, _time_range(pd.concat(sides.values())), 1)
    _decades(axes.xaxis, FuncFormatter(_duration), 10)
    instances = max(map(len, sides.values()))
    axes.set(xlabel="CPU time allowed for each instance", ylabel="instances solved")
    axes.set_ylim(-0.02 * instances, 1.02 * instances)
    axes.locator_params(axis="y", integer=True)
    return figure


def _panels(count: int, across: int, height: float) -> tuple[Figure, list[Axes]]:
    down = -(-count // across)
    figure = Figure(figsize=(max(5, 3.1 * across), height * down + 0.5), layout="constrained")
    return figure, [figure.add_subplot(down, across, place + 1) for place in range(count)]


def _gaps(runs: pd.DataFrame, looks: dict[str, _Look]) -> Figure:
    families, problems = ordered_families(runs["family"]), ordered_problems(runs["problem"])
    parts = [(family, problem) for problem in problems for family in families]
    figure, panels = _panels(len(parts), min(len(families), _PANELS_ACROSS), 2.6)
    top = max(100, 100 * runs["gap"].max())
    for axes, (family, problem) in zip(panels, parts, strict=True):
        part = select(runs, family=family, problem=problem)
        for algo in ordered_algos(part["algo"]):
            points = 100 * select(part, algo=algo)[["density", "gap"]]
            axes.plot(points["density"], points["gap"], **looks[algo].dots(size=2.5, alpha=0.35))
            means = points.groupby(np.ceil(_BANDS * points["density"].rank(pct=True))).mean()
            line = looks[algo].line(marked=True)
            axes.plot(means["density"], means["gap"], label=algo_label(algo), zorder=3, **line)
        title = visible(f"{family_label(family)}, {problem.upper()}")
        axes.set(
            title=title, xlabel="density (%)", ylabel="root gap (%)", ylim=(-0.04 * top, 1.04 * top)
        )
    _legend(figure)
    return figure


def _duels(pairs: dict[str, list[pd.DataFrame]], reference: str, looks: dict[str, _Look]) -> Figure:
    figure, panels = _panels(len(pairs), min(len(pairs), _PANELS_ACROSS), 2.8)
    for axes, (algo, (ours, theirs)) in zip(panels, pairs.items(), strict=True):
        span = _time_range(pd.concat([ours, theirs]))
        axes.set(xscale="log", yscale="log", xlim=span, ylim=span)
        axes.plot(span, span, color="#555555", linewidth=0.8)
        proven = ours["solved"] & theirs["solved"]
        for family in ordered_families(ours["family"][proven]):
            shown = proven & (ours["family"] == family)
            axes.plot(
                _times(theirs[shown]),
                _times(ours[shown]),
                label=family_label(family),
                **looks[family].dots(),
            )
        if not proven.all():
            axes.plot(
                _times(theirs[~proven]),
                _times(ours[~proven]),
                "kx",
                label="unsolved by one or both",
            )
        for axis in (axes.xaxis, axes.yaxis):
            _decades(axis, FuncFormatter(_duration), 5)
        axes.set(xlabel=visible(algo_label(reference)), ylabel=visible(algo_label(algo)))
        axes.set_title(numbers.counted(len(ours), "instance"))
    _legend(figure)
    return figure


def _plots_of_kind(study: Study, kind: str, runs: pd.DataFrame) -> Iterator[Plot]:
    looks = _looks(ordered_algos(study.runs["algo"]))
    algos, problems = ordered_algos(runs["algo"]), problems_label(runs["problem"])
    reference = study.reference(runs)
    sides = contenders(runs, reference)
    instances = numbers.counted(len(sides[reference]), "instance")
    scope = f"{problems_label(sides[reference]['problem'])}, on the {instances} run by all shown."
    if left_out := [algo_label(algo) for algo in algos if algo not in sides]:
        scope += f" Left out for too few shared instances: {', '.join(left_out)}."
    if len(sides) > 1:
        caption = "Performance profile: the share solved within a factor of the fastest time."
        yield _saved(_profile(sides, looks), f"profile-{kind}", f"{caption} {scope}")
    yield _saved(
        _solved_by_time(sides, looks), f"solved-{kind}", f"Instances solved against time. {scope}"
    )

    if len(with_gap := runs.dropna(subset=["gap", "density"])):
        caption = (
            f"Root gap against density. {problems}, a dot for each solved run with a root bound. "
            "A line joins an algorithm's means over each tenth of its own runs, by density, so "
            "two lines compare only if both algorithms solved the same graphs."
        )
        yield _saved(_gaps(with_gap, looks), f"gaps-{kind}", caption)

    theirs = select(runs, algo=reference)
    pairs = {algo: shared(select(runs, algo=algo), theirs) for algo in algos if algo != reference}
    if pairs := {algo: pair for algo, pair in pairs.items() if len(pair[0])}:
        caption = (
            f"CPU time of each algorithm against {algo_label(reference)}. {problems}, a mark for "
            f"each instance that both ran. Below the diagonal, {algo_label(reference)} is slower. "
            "An unsolved run is placed at the time when it stopped."
        )
        figure = _duels(pairs, reference, _looks(ordered_families(study.runs["family"])))
        yield _saved(figure, f"versus-{kind}", caption)


def plots(study: Study) -> list[Plot]:
    with matplotlib.style.context(["default", _STYLE]):  # whatever the user's matplotlibrc says
        return [plot for kind, runs in study.kinds() for plot in _plots_of_kind(study, kind, runs)]
