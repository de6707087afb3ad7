"""The runs under report, and the ways to select and pair them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import pandas as pd

from pedp_bench.core.forcing import FORCING_SETTINGS
from pedp_bench.core.problem import Domination, Problem
from pedp_bench.core.record import Record
from pedp_bench.core.result import Status
from pedp_bench.report.choices import Choices
from pedp_bench.report.frame import runs_frame
from pedp_bench.report.names import (
    BCA,
    CPLEX,
    FORCED,
    NO_FAMILY,
    PAPER_FAMILIES,
    PAPER_PROBLEMS,
    SCIP,
    AlgoNames,
    lineup_of,
    problems_label,
)

INSTANCE = ["instance", "problem"]  # a graph gives one instance of each problem
RUN = [*INSTANCE, "algo"]

PlannedRun = tuple[str, str | None, Problem, str]  # graph, family, problem, algorithm


@dataclass(frozen=True)
class Study:
    runs: pd.DataFrame  # the lowest solver seed of each run; `of` adds three columns
    every_seed: pd.DataFrame
    choices: Choices
    planned: Sequence[PlannedRun] | None

    @classmethod
    def of(
        cls,
        records: Iterable[Record],
        choices: Choices | None = None,
        planned: Sequence[PlannedRun] | None = None,
    ) -> "Study":
        """`choices` must be resolved against the records."""
        choices = choices or Choices()
        frame = runs_frame(run for run in records if choices.keeps(run.algo, run.family))
        frame["forced"] = [any(map(own.get, FORCING_SETTINGS)) for own in frame["settings"]]
        frame["family"] = frame["family"].fillna(NO_FAMILY)
        frame.loc[frame["forced"], "family"] += FORCED
        frame["solved"] = frame["status"].isin([status.value for status in Status if status.proven])
        frame["stopped"] = frame["status"].isin(
            [Status.TIME_LIMIT.value, Status.MEMORY_LIMIT.value]
        )
        frame = frame.drop(columns=["solution", "settings", "path", "date", "reason"])
        frame = frame.sort_values([*RUN, "seed"], ignore_index=True)
        if planned is not None:
            planned = [run for run in planned if choices.keeps(run[3], run[1])]
        return cls(frame.drop_duplicates(RUN), frame, choices, planned)

    @property
    def names(self) -> AlgoNames:
        return AlgoNames(self.choices.algos, self.choices.labels)

    @property
    def baseline(self) -> str:
        """The one asked for; see `reference` for parts that it has not run."""
        choices = self.choices
        if choices.baseline:
            return choices.baseline
        if others := [algo for algo in choices.algos if algo != choices.subject]:
            return others[0]
        lineup = lineup_of(choices.subject or BCA)
        if lineup and choices.subject != lineup.baseline:
            return lineup.baseline
        return CPLEX if choices.subject == SCIP else SCIP

    def reference(self, runs: pd.DataFrame) -> str:
        """The algorithm that others are held against: the baseline, or else the first with runs."""
        algos = self.names.ordered(runs["algo"].unique())
        algos.sort(key=lambda algo: algo == self.choices.subject)
        return self.baseline if self.baseline in algos or not algos else algos[0]

    def subject(self, baseline: str) -> str:
        """What Tables 1-11 set beside this baseline: by default BCA, on its solver if that ran."""
        if self.choices.subject:
            return self.choices.subject
        if others := [algo for algo in self.choices.algos if algo != baseline]:
            return others[0]
        lineup = lineup_of(baseline)
        has_run = lineup and (self.runs["algo"] == lineup.bca).any()
        return lineup.bca if lineup and has_run else baseline if self.choices.algos else BCA

    def paper_runs(self) -> pd.DataFrame:
        """The runs on the paper's families and problems."""
        runs = self.runs
        return runs[runs["family"].isin(PAPER_FAMILIES) & runs["problem"].isin(PAPER_PROBLEMS)]

    def kinds(self) -> Iterator[tuple[str, pd.DataFrame]]:
        """The runs on each kind of domination, under the name of its unweighted problem."""
        for domination in Domination:
            problems = [problem.value for problem in Problem if problem.domination is domination]
            runs = self.runs[self.runs["problem"].isin(problems)]
            for ending, part in (("", runs[~runs["forced"]]), ("-forced", runs[runs["forced"]])):
                if len(part):
                    yield problems[0] + ending, part


def posed_label(runs: pd.DataFrame) -> str:
    """What was asked in the runs of one kind, such as "PEDP and WPEDP"."""
    forced = " with forced edges" if runs["forced"].any() else ""
    return problems_label(runs["problem"].unique()) + forced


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
