"""Brings the reference report, and the passages of the manual that quote it, up to date.

    python docs/refresh_findings.py [RUNS.jsonl ...]

Each file that is named is first merged into results/reference/runs.jsonl. It is only read, so a
campaign may still be writing to it.
"""

import os
import re
import sys
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

from pedp_bench.cli.output import notify
from pedp_bench.config.config import load_config
from pedp_bench.core.errors import InputError
from pedp_bench.core.record import REVISION, Record, RunKey
from pedp_bench.report import provenance
from pedp_bench.report.assembly import Report
from pedp_bench.report.findings import as_item
from pedp_bench.report.folder import write_folder
from pedp_bench.report.names import ON_CPLEX, PAPER_PROBLEMS, family_label
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.conclusions import TERMS
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.reading import Verdict
from pedp_bench.report.replication.sampling import is_fair_sample
from pedp_bench.report.replication.verdicts import Judged
from pedp_bench.report.study import Study, solved
from pedp_bench.store.loading import load_runs
from pedp_bench.store.record_format import RUNS, read_run_file

REFERENCE = Path("results", "reference")
PAGES = (Path("README.md"), Path("docs", "reproduction.md"))
_PASSAGE = re.compile(
    r"(<!-- written by docs/refresh_findings.py: (.*?) -->\n).*?(<!-- end -->)", re.S
)
_TOO_FEW = "Too few graphs have run yet to fill in this table."


def merged(files: Iterable[Path]) -> bytes:
    """Each whole line once, but for runs that a later revision of their algorithm made again."""
    records: dict[bytes, Record] = {}
    for file in files:
        content = read_run_file(file)
        lines = file.read_bytes().split(b"\n")
        records |= {
            lines[n - 1]: run for n, run in zip(content.lines, content.records, strict=True)
        }

    def task(run: Record) -> RunKey:
        return run.key._replace(settings=tuple(s for s in run.key.settings if s[0] != REVISION))

    def revision(run: Record) -> int:
        return int(run.settings.get(REVISION, 1))

    latest = {task(run): revision(run) for run in sorted(records.values(), key=revision)}
    return b"".join(
        line + b"\n" for line, run in records.items() if revision(run) == latest[task(run)]
    )


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 100, subsequent_indent=indent, break_on_hyphens=False)


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (headers, *rows)]
    return "\n".join([lines[0], "|---" * len(headers) + "|", *lines[1:]])


def _finding(judged: Judged) -> str:
    """A figure from a handful of graphs stays in the report, lest it be quoted from here."""
    has_interval = all(figure.reading.interval for figure in judged.sides.lead)
    if judged.verdict is Verdict.NOT_TESTED and not has_interval:
        return "Not enough runs yet."
    return judged.finding()


def _findings(report: Report) -> str:
    assert report.replication is not None
    items = [
        # Unlike the report's files, this text is read as it stands too.
        _wrapped(f"- {as_item(each, _finding(each))}".replace("\\", ""), "  ")
        for each in report.replication.conclusions
    ]
    state = "**Our campaign is unfinished.** " if report.missing_runs else ""
    paragraphs = [*TERMS, state + report.replication.coverage]
    return "\n\n".join([*map(_wrapped, paragraphs), "\n".join(items)])


def _state(report: Report) -> str:
    runs, planned = report.study.runs, len(report.study.planned or ())
    setting = provenance.setting(report.study)
    state = (
        f"is **unfinished**, with {len(runs):,} of its" if report.missing_runs else "has all its"
    )
    unsolved = (~runs["solved"]).sum()
    return _wrapped(
        f"The campaign {state} {planned:,} runs. Of those stored, {unsolved:,} ended without a "
        f"proven answer. The processor is {setting['CPU']}, and the solvers are "
        f"{setting['Solvers']}."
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
            rows.append([f"{name}, {problem.upper()}", *(f"{mean:.1f}" for mean in means)])
    known = len(evidence.optima("bipartite"))
    share = f"Of {known} bipartite graphs solved, {len(trivial)} have only the trivial solution."
    headers = ["Mean root gap (%)", "Only trivial", "Others", "All ours", "Paper"]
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
        "state": _state(report),
        "bipartite gaps": _bipartite_gaps(evidence),
        "short times": _short_times(evidence),
    }


def with_passages(page: str, texts: dict[str, str]) -> str:
    return _PASSAGE.sub(lambda match: f"{match[1]}\n{texts[match[2]]}\n\n{match[3]}", page)


def main(sources: Sequence[Path]) -> None:
    for source in sources:
        if not source.is_file():
            raise InputError(f"{source}: no such file. Name a campaign's {RUNS}.")
    sources = [source.resolve() for source in sources]
    os.chdir(Path(__file__).resolve().parents[1])
    (REFERENCE / RUNS).write_bytes(merged([REFERENCE / RUNS, *sources]))
    planned = load_config("reference").expected_runs()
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
