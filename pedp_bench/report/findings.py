"""The report in a few sentences, for its first screen and for quoting."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from pedp_bench.core.spelling import counted
from pedp_bench.report import coverage, numbers, provenance
from pedp_bench.report.names import CPLEX
from pedp_bench.report.plain import as_markdown, markdown_text
from pedp_bench.report.replication.conclusions import TERMS
from pedp_bench.report.replication.outcome import VERDICT_NOTES, Replication
from pedp_bench.report.replication.reading import Verdict
from pedp_bench.report.replication.verdicts import Judged
from pedp_bench.report.statistics import contenders, time_ratio
from pedp_bench.report.study import Study, posed_label, select, solved_by_all
from pedp_bench.report.table import Row, Table

FORMAT_VERSION = 1

_SENTENCES = {
    "all-nontrivial": "In our test set, {} graphs have a non-trivial solution, which follows from "
    "our own choices",
    "random-trivial": "{} random graphs have only the trivial solution",
    "solved-bca": "BCA solves {} instances within the paper's time limit",
    "beats-bca": "BCA takes {} times as long as the solver alone",
    "bca6-time": "BCA6 takes {} times as long as BCA",
    "bca6-nodes": "BCA6 needs {} times as many nodes as BCA",
}


def _runs(study: Study) -> str:
    runs = study.every_seed
    return (
        f"{counted(len(runs), 'run')} of "
        f"{counted(runs['algo'].nunique(), 'algorithm')} "
        f"on {counted(runs['instance'].nunique(), 'graph')}; "
        f"{runs['solved'].sum():,} ended in a proven answer."
    )


def _speed_up(runs: pd.DataFrame, algo: str, rival: str) -> tuple[float, int]:
    """The rival's total time over this algorithm's, and the number of instances behind it."""
    ours, theirs = solved_by_all(select(runs, algo=algo), select(runs, algo=rival))
    return time_ratio(theirs["cpu_seconds"].sum(), ours["cpu_seconds"].sum()) or 1, len(ours)


def _speeds(study: Study) -> Iterator[tuple[str, str]]:
    """The fastest algorithm against the runner-up, the baseline and the paper's solver."""
    for kind, runs in study.kinds():
        reference = study.reference(runs)
        sides = contenders(runs, reference)
        totals = [side["cpu_seconds"].sum() for side in solved_by_all(*sides.values())]
        # An algorithm that solves more ranks higher, however long it takes.
        ranks = [(-side["solved"].sum(), t) for side, t in zip(sides.values(), totals, strict=True)]
        best, *others = [algo for _, algo in sorted(zip(ranks, sides, strict=True))]
        for rival in dict.fromkeys([CPLEX, reference, *others[:1]]):
            factor, instances = _speed_up(runs, best, rival)
            if rival != best and instances:
                sentence = (
                    f"On {posed_label(sides[best])}, {study.names.label(best)} is about "
                    f"{numbers.rough(factor)} times as fast as {study.names.label(rival)} in total "
                    f"CPU time, over the {counted(instances, 'instance')} that both solved."
                )
                yield f"speed-{kind}-{rival}", sentence


def _figures(replication: Replication) -> Iterator[tuple[str, str]]:
    yield "replication", replication.coverage
    for key, sentence in _SENTENCES.items():
        if (sides := replication.figures[key]).ours:
            solver = f"On {sides.solver}, " if sides.solver else ""
            ours = f"{solver}{sentence.format(sides.ours)} ({sides.basis})"
            yield key, f"{ours}. The paper has {sides.paper}."


def as_item(judged: Judged) -> str:
    """A conclusion, its verdict and the reason, in Markdown."""
    verdict, finding = judged.verdict.capitalize(), judged.finding()
    return f"**{markdown_text(judged.conclusion.text)}** *{verdict}.* {markdown_text(finding)}"


@dataclass(frozen=True)
class Findings:
    study: Study
    replication: Replication | None
    caveats: Sequence[str]

    @cached_property
    def headlines(self) -> dict[str, str]:
        """Sentences under fixed keys. One that the runs cannot support is left out."""
        figures = dict(_figures(self.replication)) if self.replication else {}
        return {"runs": _runs(self.study), **figures, **dict(_speeds(self.study))}

    @cached_property
    def progress(self) -> str | None:
        return coverage.progress(self.study)

    def beyond_the_paper(self) -> list[str]:
        """The headlines that no conclusion repeats."""
        return [s for key, s in self.headlines.items() if key not in ("replication", *_SENTENCES)]

    def markdown(self) -> str:
        parts = ["# Findings\n"]
        if self.progress:
            parts.append(f"**{self.progress}**\n")
        if self.replication:
            parts += ["## The paper's conclusions\n", f"{self.headlines['replication']}\n"]
            judged = enumerate(self.replication.conclusions, 1)
            parts.append("".join(f"{n}. {as_item(each)}\n" for n, each in judged))
            parts += [f"{markdown_text(text)}\n" for text in (*TERMS, *VERDICT_NOTES)]
            parts += ["## Its other figures\n", as_markdown(self.replication.remaining_table())]
        setting = provenance.setting(self.study)
        for heading, lines in (
            ("These runs", self.beyond_the_paper()),
            ("Caveats", self.caveats),
            ("Setting", [f"{name}: {fact}" for name, fact in setting.items()]),
        ):
            if lines:
                parts += [f"## {heading}\n", "".join(f"- {markdown_text(s)}\n" for s in lines)]
        return "\n".join(parts)

    def json(self, tables: Mapping[str, Table]) -> str:
        claims, means, algorithms = (
            list(map(_plain, tables[name].rows)) if name in tables else []
            for name in ("replication", "means", "algorithms")
        )
        judged = self.replication.conclusions if self.replication else []
        tally = Counter(each.verdict for each in judged)
        findings = {
            "format": FORMAT_VERSION,
            "headlines": self.headlines,
            "caveats": self.caveats,
            "setting": provenance.setting(self.study),
            "verdicts": {verdict.value: tally[verdict] for verdict in Verdict},
            "conclusions": {
                each.conclusion.key: {
                    "conclusion": each.conclusion.text,
                    "verdict": each.verdict.value,
                    "finding": each.finding(),
                    "figures": each.conclusion.figures,
                }
                for each in judged
            },
            "claims": {claim.pop("key"): claim for claim in claims},
            "means": means,
            "algorithms": algorithms,
        }
        return json.dumps(findings, indent=1, allow_nan=False) + "\n"


def _plain(row: Row) -> dict[str, Any]:
    """As in the CSV files, eight digits hide the last bits, which differ between platforms."""
    reals = {key: value for key, value in row.items() if isinstance(value, float)}
    return {**row, **{k: float(f"{v:.8g}") if math.isfinite(v) else None for k, v in reals.items()}}
