"""Records with figures chosen by the tests. No solver produced them."""

import csv
import io
import random
from dataclasses import replace

from pedp_bench.core.problem import Problem
from pedp_bench.core.record import ROOT_ONLY, Record
from pedp_bench.core.result import Status
from pedp_bench.generators.grid import cells
from pedp_bench.report.assembly import Report
from pedp_bench.report.choices import Choices
from pedp_bench.report.paper import PAPER
from pedp_bench.report.study import Study

ODD_NAMES = [
    "=1+1",
    "</script><img src=x onerror=alert(1)>",
    r"a|b_c%d$e&f#{g}~^\input{x}",
    "[é]*图*\n\x1b[31m",
    '@"quoted", too',
]


def run(instance="g", algo="scip", problem="pedp", seconds=1.0, gap=0.5, **fields):
    defaults = {
        "family": "eed",
        "vertices": 20 if fields.get("family") == "cr" else 21,  # sizes of the test set
        "edges": 30,
        "objective": 10,
        "nodes": 3,
        "cuts": 0,
    }
    fields = {**defaults, "status": Status.OPTIMAL, "time_limit": 7200, **fields}
    if gap is not None:
        fields.setdefault("root_bound", fields["objective"] * (1 - gap))
    return Record(
        instance=instance,
        checksum=instance,
        algo=algo,
        problem=Problem(problem),
        cpu_seconds=seconds,
        **fields,
    )


def stopped(record, limit=7200):
    return replace(record, status=Status.TIME_LIMIT, cpu_seconds=limit, time_limit=limit)


def graphs(family):
    """The names and sizes of a family's graphs in the test set."""
    if family == "cr":
        return [(f"cr-{n}", 3 * n // 2, n) for n in range(20, 201, 20)]
    return [(f"{family}-{m}-{d}", m, min(n, m) if family == "eed" else n) for m, d, n in cells()]


def like_the_paper(algos=("cplex", "bca-cplex"), noise=0.1):
    """The whole test set, scattered a little around the paper's means on a faster machine."""
    stream = random.Random(1)
    records = []
    for family in PAPER.graphs:
        for name, edges, vertices in graphs(family):
            for problem in ("pedp", "wpedp"):
                for algo in algos:
                    like = algo.replace("bca6", "bca")
                    seconds = PAPER.seconds(family, problem, like) / 7
                    seconds *= stream.uniform(1 - noise, 1 + noise)
                    gap = PAPER.gap_pct(family, problem, like) / 100 * stream.uniform(0.98, 1.02)
                    nodes = 100
                    if algo.startswith("bca6"):
                        seconds, gap, nodes = 1.71 * seconds, 0.9 * gap, 90
                    size = {"family": family, "edges": edges, "vertices": vertices}
                    records.append(run(name, algo, problem, seconds, gap, nodes=nodes, **size))
    return records


def study(records, planned=None, **choices):
    return Study.of(records, Choices(**choices).resolved(records) if choices else None, planned)


def report(records, **options):
    return Report(study(list(records), **options))


def at_root(instance="g", algo="bca", root_bound=5, **fields):
    fields = {"status": Status.ROOT, "objective": None, "nodes": 0, "gap": None, **fields}
    return run(instance, algo, root_bound=root_bound, settings={ROOT_ONLY: "true"}, **fields)


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))
