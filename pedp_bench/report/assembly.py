"""The whole report: which tables it has, its summary, and its files."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from pedp_bench.core.errors import InputError
from pedp_bench.report import coverage, provenance
from pedp_bench.report.comparison import algorithms_table, families_table
from pedp_bench.report.extremes import LAYOUTS, extreme_table, extreme_tables
from pedp_bench.report.findings import Findings
from pedp_bench.report.instances import instances_table
from pedp_bench.report.latex import as_latex, latex_document
from pedp_bench.report.means import means_table
from pedp_bench.report.names import family_label
from pedp_bench.report.plain import as_csv, as_markdown, as_text, paragraph
from pedp_bench.report.replication.outcome import Replication
from pedp_bench.report.replication.reading import Verdict
from pedp_bench.report.study import Study
from pedp_bench.report.table import Table
from pedp_bench.report.variability import variability_table


@dataclass(frozen=True)
class Report:
    study: Study

    @cached_property
    def replication(self) -> Replication | None:
        return Replication.of(self.study)

    @cached_property
    def tables(self) -> dict[str, Table]:
        """By name. A table without rows is left out."""
        tables = [
            self.replication.table() if self.replication else None,
            means_table(self.study),
            algorithms_table(self.study),
            families_table(self.study),
            variability_table(self.study),
            *extreme_tables(self.study),
            coverage.unsolved_table(self.study),
            instances_table(self.study),
        ]
        return {table.name: table for table in tables if table}

    @cached_property
    def warnings(self) -> list[str]:
        return list(provenance.warnings(self.study))

    @cached_property
    def missing_runs(self) -> list[str]:
        return list(coverage.missing_runs(self.study))

    @cached_property
    def omissions(self) -> list[str]:
        """What is missing or unsolved."""
        sentences = [*self.missing_runs, *coverage.missing_algorithms(self.study)]
        empty = [str(n) for n in LAYOUTS if f"table{n:02}" not in self.tables]
        if empty and len(self.study.paper_runs()):
            which = "1-11" if len(empty) == len(LAYOUTS) else ", ".join(empty)
            plural = "s" if len(empty) > 1 else ""
            sentences.append(f"No runs to rank for the paper's Table{plural} {which}.")
        return [*sentences, *coverage.unsolved_runs(self.study)]

    @cached_property
    def findings(self) -> Findings:
        return Findings(self.study, self.replication, self.warnings + self.omissions)

    def summary(self) -> list[str]:
        """The tables and omissions, for a terminal."""
        names = ["means", "algorithms", "variability"]
        if "means" not in self.tables and self.study.runs["family"].nunique() > 1:
            names.insert(0, "families")
        lines: list[str] = []
        said: set[str] = set()
        for table in (self.tables[name] for name in names if name in self.tables):
            lines += [*as_text(replace(table, notes=[n for n in table.notes if n not in said])), ""]
            said.update(table.notes)
        return lines + [line for text in self.omissions for line in paragraph(text)]

    def ending(self) -> list[str]:
        """What the runs show of the paper's conclusions, for a terminal."""
        judged = self.replication.conclusions if self.replication else []
        shown = [each for each in judged if each.is_from_runs and each.sides.ours]
        if not shown:
            return []
        lines = ["What these runs show of the paper's conclusions (planted is EED, cubic is CR):"]
        for each in shown:
            verdict = "" if each.verdict is Verdict.NOT_TESTED else f" {each.verdict.capitalize()}."
            lines.append(f"- {each.conclusion.text}{verdict}")
            lines += [f"    {line}" for line in paragraph(each.finding(), 96)]
        return [*lines, "", *paragraph(self.findings.headlines["replication"])]

    def paper_table(self, number: int, way_out: Callable[[str, str], str]) -> list[str]:
        """One of Tables 1-11, for a terminal. `way_out` is given the family and the problem."""
        if table := extreme_table(self.study, number):
            return as_text(table)
        family, problem, _ = LAYOUTS[number]
        choices = self.study.choices
        is_narrowed = choices.algos or choices.families
        advice = "Try without --algo and --family." if is_narrowed else way_out(family, problem)
        raise InputError(
            f"--table {number}: no {problem.upper()} run on {family_label(family)} graphs can be "
            f"ranked. {advice}"
        )

    def texts(self) -> dict[str, str]:
        """The files that depend on nothing but the runs: the tables and the findings."""
        texts = {
            "findings.md": self.findings.markdown(),
            "findings.json": self.findings.json(self.tables),
            "tables.tex": latex_document(t for t in self.tables.values() if not t.long),
        }
        for name, table in self.tables.items():
            texts[f"{name}.md"] = as_markdown(table)
            texts[f"{name}.tex"] = as_latex(table)
            texts[f"{name}.csv"] = as_csv(table)
        return texts

    def files(self) -> dict[str, bytes]:
        from pedp_bench.report.page import page
        from pedp_bench.report.plots import plots

        drawn = plots(self.study)
        index = page(self.findings, self.tables, drawn)
        files = {name: text.encode() for name, text in self.texts().items()}
        for plot in drawn:
            files |= {f"{plot.name}.svg": plot.svg, f"{plot.name}.pdf": plot.pdf}
        return files | {"index.html": index.encode()}
