"""Brings the reference report, and the passages of the manual that quote it, up to date.

    make findings [FROM=RESULTS_FOLDER]

The runs of that folder are first merged into results/reference. It is only read, so a campaign may
still be writing to it. Nothing is written unless every run passes verification.
"""

import os
import re
import sys
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from pedp_bench.cli.output import notify
from pedp_bench.config.config import load_config
from pedp_bench.core.errors import InputError
from pedp_bench.core.spelling import counted
from pedp_bench.report import provenance
from pedp_bench.report.assembly import Report
from pedp_bench.report.findings import as_item
from pedp_bench.report.folder import write_folder
from pedp_bench.report.names import ON_CPLEX, PAPER_PROBLEMS, family_label, listed
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.conclusions import TERMS
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.reading import Verdict
from pedp_bench.report.replication.sampling import is_fair_sample
from pedp_bench.report.study import Study, solved
from pedp_bench.store.loading import load_runs
from pedp_bench.store.record_format import RUNS
from tools.reference_runs import RUN_APART, take_in

REFERENCE = Path("results", "reference")
PAGES = (
    Path("README.md"),
    Path("docs", "reproduction.md"),
    Path("docs", "paper.md"),
    REFERENCE / "README.md",
)
_PASSAGE = re.compile(
    r"(<!-- written by docs/refresh_findings.py: (.*?) -->\n).*?(<!-- end -->)", re.S
)
_UNTESTED = "These conclusions are *not tested* yet, because too few of their runs are in:"
_TOO_FEW = "Too few graphs have run yet to fill in this table."


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 100, subsequent_indent=indent, break_on_hyphens=False)


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (headers, *rows)]
    return "\n".join([lines[0], "|---" * len(headers) + "|", *lines[1:]])


def _items(texts: Iterable[str]) -> str:
    # Unlike the report's files, this text is read as it stands too.
    return "\n".join(_wrapped(f"- {text}".replace("\\", ""), "  ") for text in texts)


def _progress(report: Report) -> str:
    if unfinished := report.findings.progress:
        return f"**{unfinished}**"
    return f"The experiment is complete, with {len(report.study.runs):,} runs."


def _verdicts(report: Report) -> dict[str, Verdict]:
    judged = report.replication.conclusions if report.replication else []
    return {e.conclusion.text: e.verdict for e in judged if e.verdict is not Verdict.NOT_TESTED}


def _processors(report: Report) -> str:
    """Which graphs ran where, and whether the verdicts depend on it. Empty for one processor."""
    study = report.study
    graphs = study.runs[study.runs["algo"] != RUN_APART].drop_duplicates("instance")
    if graphs["cpu"].nunique() < 2:
        return ""
    usual = graphs["cpu"].mode()[0]
    others = graphs[graphs["cpu"] != usual]
    places = [
        f"{counted(len(part), f'{family_label(str(family))} graph')} on {cpu}"
        for (cpu, family), part in others.groupby(["cpu", "family"])
    ]
    runs, every_seed = (
        frame[~frame["instance"].isin(others["instance"])]
        for frame in (study.runs, study.every_seed)
    )
    ours, without = (
        _verdicts(report),
        _verdicts(Report(replace(study, runs=runs, every_seed=every_seed))),
    )
    changed = [
        f'"{text}" ({without[text]})'
        for text in ours
        if text in without and without[text] != ours[text]
    ]
    effect = f"changes the verdict on {listed(changed)}" if changed else "changes no verdict"
    unchecked = " ".join(f'"{text}"' for text in ours if text not in without)
    return (
        f"We ran {listed(places)}, and the rest on {usual}. The paper's algorithm and the solver "
        "alone share a processor on each graph, but a mean over graphs mixes processors. "
        f"Keeping only the graphs of {usual} {effect}."
    ) + (f" That check leaves out what needs the other graphs: {unchecked}" if unchecked else "")


def _findings(report: Report) -> str:
    assert report.replication is not None
    conclusions = report.replication.conclusions
    tested = [each for each in conclusions if each.verdict is not Verdict.NOT_TESTED]
    state = f"{_progress(report)} {report.replication.coverage}"
    opening = filter(None, [state, *TERMS, _processors(report)])
    parts = [*map(_wrapped, opening), _items(map(as_item, tested))]
    # Figures of a few graphs stay in the report, lest they be quoted from here.
    if untested := [each.conclusion.text for each in conclusions if each not in tested]:
        parts += [_UNTESTED, _items(untested)]
    return "\n\n".join(parts)


def _state(report: Report) -> str:
    setting, unsolved = provenance.setting(report.study), (~report.study.runs["solved"]).sum()
    cpus = listed(sorted(report.study.runs["cpu"].unique()))
    return _wrapped(
        f"{_progress(report)} Of these, {unsolved or 'none'} ended without a proven answer. The "
        f"runs were made on {cpus}. The solvers are {setting['Solvers']}."
    )


def _bipartite_gaps(evidence: Evidence) -> str:
    trivial, rows = evidence.only_trivial("bipartite").index, []
    for problem in PAPER_PROBLEMS:
        for name, algo in (("CPLEX alone", ON_CPLEX.baseline), ("BCA", ON_CPLEX.bca)):
            runs = solved(evidence.part("bipartite", problem, algo))
            gaps, is_trivial = 100 * runs["gap"], runs.index.isin(trivial)
            if not is_fair_sample(runs, "bipartite") or len(set(is_trivial)) < 2:
                return _TOO_FEW
            means = [gaps[is_trivial].mean(), gaps[~is_trivial].mean(), gaps.mean()]
            means.append(PAPER.gap_pct("bipartite", problem, algo))
            label = f"{name}, {problem.upper()}"
            rows.append([label, *(f"{mean:.1f}" for mean in means), str(len(runs))])
    known = len(evidence.optima("bipartite"))
    share = f"Of {known} bipartite graphs solved, {len(trivial)} have only the trivial solution."
    headers = ["Mean root gap (%)", "Only trivial", "Others", "All ours", "Paper", "Our graphs"]
    return f"{share}\n\n{_table(headers, rows)}"


def _short_times(evidence: Evidence) -> str:
    rows = []
    for family in ("eed", "bipartite"):
        for problem in PAPER_PROBLEMS:
            runs = solved(evidence.part(family, problem, ON_CPLEX.baseline))
            if not is_fair_sample(runs, family):
                return _TOO_FEW
            means = runs["cpu_seconds"].mean(), PAPER.seconds(family, problem, ON_CPLEX.baseline)
            label = f"{family_label(family)}, {problem.upper()}"
            rows.append([label, str(len(runs)), *(f"{mean:.2f}" for mean in means)])
    return _table(["Mean seconds of CPLEX alone", "Our graphs", "Ours", "Paper"], rows)


def passages(report: Report) -> dict[str, str]:
    evidence = Evidence.of(report.study)
    return {
        "findings": _findings(report),
        "progress": _progress(report),
        "state": _state(report),
        "bipartite gaps": _bipartite_gaps(evidence),
        "short times": _short_times(evidence),
    }


def with_passages(page: str, texts: dict[str, str]) -> str:
    return _PASSAGE.sub(lambda match: f"{match[1]}\n{texts[match[2]]}\n\n{match[3]}", page)


def main(sources: Sequence[Path]) -> None:
    for source in sources:
        if not (source / RUNS).is_file():
            raise InputError(f"{source}: holds no {RUNS}. Name a campaign's results folder.")
    sources = [source.resolve() for source in sources]
    os.chdir(Path(__file__).resolve().parents[1])
    planned = load_config("reference").expected_runs()
    print(take_in([REFERENCE, *sources], planned))
    report = Report(Study.of(load_runs([REFERENCE], notify), planned=planned))
    write_folder(REFERENCE / "report", report.files())
    texts = passages(report)
    for page in PAGES:
        page.write_text(with_passages(page.read_text("utf-8"), texts), "utf-8")
    print(*report.warnings, texts["state"], sep="\n")


if __name__ == "__main__":
    try:
        main([Path(word) for word in sys.argv[1:]])
    except InputError as error:
        sys.exit(str(error))
