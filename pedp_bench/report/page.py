"""index.html: the whole report as one page that needs no other file and no network."""

import base64
from collections.abc import Mapping, Sequence
from importlib.resources import files
from itertools import groupby
from typing import Any

import jinja2
import pandas as pd

from pedp_bench.report import provenance
from pedp_bench.report.findings import tally
from pedp_bench.report.plots import Plot
from pedp_bench.report.run_columns import RUN_COLUMNS
from pedp_bench.report.study import Study
from pedp_bench.report.table import Table, visible

_FILTERED = ("family", "problem", "algo", "status")


def _runs(runs: pd.DataFrame) -> dict[str, Any]:
    """The printed cells of every run. The page's script sorts numbers by their printed value."""
    rows: list[Any] = runs.assign(gap_pct=100 * runs["gap"]).to_dict("records")
    return {
        "columns": [
            {"header": c.header, "numeric": bool(c.number), "filtered": c.key in _FILTERED}
            for c in RUN_COLUMNS
        ],
        "rows": [[column.cell(row) for column in RUN_COLUMNS] for row in rows],
    }


def _asset(name: str) -> str:
    return files("pedp_bench.report").joinpath("assets", name).read_text("utf-8")


def page(
    study: Study,
    headlines: Mapping[str, str],
    caveats: Sequence[str],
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
    claims = tables["replication"].rows if "replication" in tables else []
    return environment.from_string(_asset("page.html")).render(
        style=_asset("page.css"),
        script=_asset("page.js"),
        headlines=headlines,
        caveats=caveats,
        setting=provenance.setting(study),
        topics={topic: tally(rows) for topic, rows in groupby(claims, lambda row: row["block"])},
        tables=tables,
        paper_tables=[table for name, table in tables.items() if name.startswith("table")],
        plots=plots,
        runs=_runs(study.every_seed),
    )
