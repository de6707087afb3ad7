"""The runs under report, and the ways to select and pair them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import pandas as pd

from pedp_bench.core.errors import InputError
from pedp_bench.core.problem import Domination, Problem
from pedp_bench.core.record import Record
from pedp_bench.core.result import Status
from pedp_bench.report.frame import runs_frame
from pedp_bench.report.names import NO_FAMILY, SCIP, ordered_algos

INSTANCE = ["instance", "problem"]  # a graph gives one instance of each problem
RUN = [*INSTANCE, "algo"]

PlannedRun = tuple[str, str | None, Problem, str]  # graph, family, problem, algorithm


@dataclass(frozen=True)
class Study:
    runs: pd.DataFrame  # the lowest solver seed of each run, with a `solved` column
    every_seed: pd.DataFrame
    baseline: str  # the one asked for; see `reference` for parts that it has not run
    planned: Sequence[PlannedRun] | None

    @classmethod
    def of(
        cls,
        records: Iterable[Record],
        *,
        baseline: str | None = None,
        planned: Sequence[PlannedRun] | None = None,
    ) -> "Study":
        frame = runs_frame(records).drop(columns=["solution", "settings", "path", "date", "reason"])
        frame["family"] = frame["family"].fillna(NO_FAMILY)
        frame["solved"] = frame["status"].isin([status.value for status in Status if status.proven])
        frame = frame.sort_values([*RUN, "seed"], ignore_index=True)
        algos = ordered_algos(frame["algo"])
        if baseline is not None and baseline not in algos:
            raise InputError(
                f"--baseline {baseline}: it has no runs here. Choose from {', '.join(algos)}, "
                f"or first run `pedp-bench solve --algo {baseline}`."
            )
        return cls(frame.drop_duplicates(RUN), frame, baseline or SCIP, planned)

    def reference(self, runs: pd.DataFrame) -> str:
        """The algorithm that others are held against: the baseline, or else the first with runs."""
        algos = ordered_algos(runs["algo"].unique())
        return self.baseline if self.baseline in algos or not algos else algos[0]

    def kinds(self) -> Iterator[tuple[str, pd.DataFrame]]:
        """The runs on each kind of domination, under the name of its unweighted problem."""
        for domination in Domination:
            problems = [problem.value for problem in Problem if problem.domination is domination]
            runs = self.runs[self.runs["problem"].isin(problems)]
            if len(runs):
                yield problems[0], runs


def select(runs: pd.DataFrame, **wanted: str) -> pd.DataFrame:
    for column, value in wanted.items():
        runs = runs[runs[column] == value]
    return runs


def shared(*sides: pd.DataFrame, on: Sequence[str] = INSTANCE) -> list[pd.DataFrame]:
    """Each side cut down to the instances that all sides have, in one and the same order."""
    keys = [list(zip(*(side[column].tolist() for column in on), strict=True)) for side in sides]
    common = sorted(set(keys[0]).intersection(*keys[1:]))
    places = [{key: place for place, key in enumerate(own)} for own in keys]
    return [
        side.iloc[[place[key] for key in common]].reset_index(drop=True)
        for side, place in zip(sides, places, strict=True)
    ]


def solved(runs: pd.DataFrame) -> pd.DataFrame:
    return runs[runs["solved"]]


def solved_by_all(*sides: pd.DataFrame, on: Sequence[str] = INSTANCE) -> list[pd.DataFrame]:
    return shared(*map(solved, sides), on=on)
