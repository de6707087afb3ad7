"""The whole report: which tables it has, its summary, and its files."""

from dataclasses import dataclass
from functools import cached_property

from pedp_bench.core.errors import InputError
from pedp_bench.report import coverage, provenance
from pedp_bench.report.comparison import algorithms_table, families_table
from pedp_bench.report.extremes import LAYOUTS, extreme_table
from pedp_bench.report.findings import findings_json, findings_markdown, headlines
from pedp_bench.report.latex import as_latex, latex_document
from pedp_bench.report.means import means_table
from pedp_bench.report.names import family_label
from pedp_bench.report.plain import as_csv, as_markdown, as_text, paragraph
from pedp_bench.report.replication.claims import replication_table
from pedp_bench.report.study import Study
from pedp_bench.report.table import Table
from pedp_bench.report.variability import variability_table


@dataclass(frozen=True)
class Report:
    study: Study

    @cached_property
    def tables(self) -> dict[str, Table]:
        """By name. A table without rows is left out."""
        tables = [
            replication_table(self.study),
            means_table(self.study),
            algorithms_table(self.study),
            families_table(self.study),
            variability_table(self.study),
            *(extreme_table(self.study, number) for number in LAYOUTS),
            coverage.unsolved_table(self.study),
        ]
        return {table.name: table for table in tables if table}

    @cached_property
    def warnings(self) -> list[str]:
        return list(provenance.warnings(self.study))

    @cached_property
    def omissions(self) -> list[str]:
        """What is missing or unsolved."""
        sentences = [*coverage.missing_runs(self.study), *coverage.missing_algorithms(self.study)]
        if empty := [str(n) for n in LAYOUTS if f"table{n:02}" not in self.tables]:
            which = "1-11" if len(empty) == len(LAYOUTS) else ", ".join(empty)
            plural = "s" if len(empty) > 1 else ""
            sentences.append(f"No runs to rank for the paper's Table{plural} {which}.")
        return [*sentences, *coverage.unsolved_runs(self.study)]

    @cached_property
    def headlines(self) -> dict[str, str]:
        return headlines(self.study, self.tables)

    def summary(self) -> list[str]:
        """The lines for a terminal."""
        lines = []
        for name in ("means", "algorithms", "variability"):
            if name in self.tables:
                lines += [*as_text(self.tables[name]), ""]
        verdicts = [self.headlines["replication"]] if "replication" in self.headlines else []
        return lines + [line for text in verdicts + self.omissions for line in paragraph(text)]

    def paper_table(self, number: int) -> list[str]:
        """One of Tables 1-11, for a terminal."""
        if table := extreme_table(self.study, number):
            return as_text(table)
        family, problem, _ = LAYOUTS[number]
        raise InputError(
            f"--table {number}: no {problem.upper()} run on {family_label(family)} graphs can be "
            f"ranked. First run `pedp-bench solve --family {family} --problem {problem}`."
        )

    def texts(self) -> dict[str, str]:
        """The files that depend on nothing but the runs: the tables and the findings."""
        caveats = self.warnings + self.omissions
        setting = provenance.setting(self.study)
        texts = {
            "findings.md": findings_markdown(self.headlines, caveats, setting),
            "findings.json": findings_json(self.headlines, caveats, setting, self.tables),
            "tables.tex": latex_document(self.tables.values()),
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
        caveats = self.warnings + self.omissions
        index = page(self.study, self.headlines, caveats, self.tables, drawn)
        files = {name: text.encode() for name, text in self.texts().items()}
        for plot in drawn:
            files |= {f"{plot.name}.svg": plot.svg, f"{plot.name}.pdf": plot.pdf}
        return files | {"index.html": index.encode()}
