"""The report in a few sentences, for its first screen and for quoting."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from pedp_bench.report import numbers
from pedp_bench.report.names import CPLEX, algo_label, problems_label
from pedp_bench.report.plain import markdown_text
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.rules import Verdict
from pedp_bench.report.statistics import contenders, time_ratio
from pedp_bench.report.study import Study, select, solved_by_all
from pedp_bench.report.table import Row, Table

FORMAT_VERSION = 1

_COUNTS = {
    "all-nontrivial": "{} graphs of the test set have a non-trivial solution; the paper says all",
    "random-trivial": "{} random graphs have only the trivial solution; the paper says all",
    "solved-bca": "BCA solves {} instances within the paper's time limit",
}
_RATIOS = {
    "beats-bca": "BCA takes {} times the mean time of {baseline}",
    "bca6-time": "Separating inequalities (6) takes {} times the mean time of BCA",
    "bca6-nodes": "Separating inequalities (6) takes {} times the nodes of BCA",
}


def tally(claims: Iterable[Row]) -> dict[str, int]:
    counts = Counter(claim["verdict"] for claim in claims)
    return {verdict.value: counts[verdict.value] for verdict in Verdict}


def _runs(study: Study) -> str:
    runs = study.every_seed
    return (
        f"{numbers.counted(len(runs), 'run')} of "
        f"{numbers.counted(runs['algo'].nunique(), 'algorithm')} "
        f"on {numbers.counted(runs['instance'].nunique(), 'graph')}; "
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
                    f"On {problems_label(sides[best]['problem'])}, {algo_label(best)} is about "
                    f"{numbers.rough(factor)} times as fast as {algo_label(rival)} in total "
                    f"CPU time, over the {numbers.counted(instances, 'instance')} that both solved."
                )
                yield f"speed-{kind}-{rival}", sentence


def _claims(replication: Table, baseline: str) -> Iterator[tuple[str, str]]:
    holds, differs, untested = tally(replication.rows).values()
    yield (
        "replication",
        f"Of the paper's {len(replication.rows)} claims and figures, {holds} "
        f"{'holds' if holds == 1 else 'hold'}, {differs} {'differs' if differs == 1 else 'differ'} "
        f"and {untested} {'is' if untested == 1 else 'are'} not tested.",
    )
    claims = {row["key"]: row for row in replication.rows}
    for key, sentence in _COUNTS.items():
        if (claim := claims[key])["ours"]:
            basis = "" if re.fullmatch("all [^;]*", claim["basis"]) else f" ({claim['basis']})"
            yield key, f"{sentence.format(claim['ours'])}{basis}."
    for key, sentence in _RATIOS.items():
        if (claim := claims[key])["low"] is not None:
            value, low, high = (numbers.significant(claim[n]) for n in ("value", "low", "high"))
            ours = sentence.format(value, baseline=baseline)
            basis = f"95% interval {low} to {high}; {claim['basis']}"
            yield key, f"{ours} ({basis}), against {claim['paper']} in the paper."


def headlines(study: Study, tables: Mapping[str, Table]) -> dict[str, str]:
    """Sentences under fixed keys. One that the runs cannot support is left out."""
    claims = {}
    if "replication" in tables:
        claims = dict(_claims(tables["replication"], algo_label(Evidence.of(study).baseline)))
    return {"runs": _runs(study), **claims, **dict(_speeds(study))}


def findings_markdown(
    sentences: Mapping[str, str], caveats: Sequence[str], setting: Mapping[str, str]
) -> str:
    sections = {
        "# Findings": list(sentences.values()),
        "## Caveats": caveats,
        "## Setting": [f"{name}: {fact}" for name, fact in setting.items()],
    }
    return "\n".join(
        f"{heading}\n\n" + "".join(f"- {markdown_text(line)}\n" for line in lines)
        for heading, lines in sections.items()
        if lines
    )


def _plain(row: Row) -> dict[str, Any]:
    """As in the CSV files, eight digits hide the last bits, which differ between platforms."""
    reals = {key: value for key, value in row.items() if isinstance(value, float)}
    return {**row, **{k: float(f"{v:.8g}") if math.isfinite(v) else None for k, v in reals.items()}}


def findings_json(
    sentences: Mapping[str, str],
    caveats: Sequence[str],
    setting: Mapping[str, str],
    tables: Mapping[str, Table],
) -> str:
    rows = {name: list(map(_plain, table.rows)) for name, table in tables.items()}
    claims = rows.get("replication", [])
    findings = {
        "format": FORMAT_VERSION,
        "headlines": sentences,
        "caveats": caveats,
        "setting": setting,
        "verdicts": tally(claims),
        "claims": {claim.pop("key"): claim for claim in claims},
        "means": rows.get("means", []),
        "algorithms": rows["algorithms"],
    }
    return json.dumps(findings, indent=1, allow_nan=False) + "\n"
