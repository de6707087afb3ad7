"""index.html: the whole report as one page that needs no other file and no network."""

import base64
from collections.abc import Mapping, Sequence
from importlib.resources import files
from typing import Any

import jinja2

from pedp_bench.report import provenance
from pedp_bench.report.findings import Findings
from pedp_bench.report.plot_style import Plot
from pedp_bench.report.replication.conclusions import TERMS
from pedp_bench.report.replication.outcome import VERDICT_NOTES
from pedp_bench.report.run_columns import run_columns
from pedp_bench.report.study import Study
from pedp_bench.report.table import Bold, Table, visible

_FILTERED = ("family", "problem", "algo", "status")
_MOST_INSTANCE_ROWS = 500  # beyond that, the table of all runs serves better


def _runs(study: Study) -> dict[str, Any]:
    """The printed cells of every run. The page's script sorts numbers by their printed value."""
    runs = study.every_seed
    rows: list[Any] = runs.assign(gap_pct=100 * runs["gap"]).to_dict("records")
    columns = [column.fitted(rows) for column in run_columns(study.names)]
    return {
        "columns": [
            {"header": c.header, "numeric": bool(c.number), "filtered": c.key in _FILTERED}
            for c in columns
        ],
        "rows": [[column.cell(row) for column in columns] for row in rows],
    }


def _asset(name: str) -> str:
    return files("pedp_bench.report").joinpath("assets", name).read_text("utf-8")


def page(
    findings: Findings,
    tables: Mapping[str, Table],
    plots: Sequence[Plot],
) -> str:
    environment = jinja2.Environment(
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters["visible"] = visible
    environment.filters["base64"] = lambda content: base64.b64encode(content).decode()
    environment.tests["bold"] = lambda cell: isinstance(cell, Bold)
    ranked = [table for name, table in tables.items() if name.startswith("table")]
    return environment.from_string(_asset("page.html")).render(
        style=_asset("page.css"),
        script=_asset("page.js"),
        findings=findings,
        terms=TERMS,
        verdict_notes=VERDICT_NOTES,
        setting=provenance.setting(findings.study),
        shows_instances=len(tables["instances"].rows) <= _MOST_INSTANCE_ROWS,
        tables=tables,
        paper_tables=[table for table in ranked if not table.name.endswith("-cplex")],
        cplex_tables=[table for table in ranked if table.name.endswith("-cplex")],
        plots=plots,
        runs=_runs(findings.study),
    )
