"""The committed report is that of the committed runs.

After new runs or a change to the report: pedp-bench report --config reference
"""

from pedp_bench.config.config import load_config
from pedp_bench.store.loading import load_runs
from tests.cases import REFERENCE, ROOT
from tests.report.made_up import report


def test_the_committed_tables_and_findings_follow_from_the_committed_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    notices = []
    records = load_runs([REFERENCE], notices.append)
    assert records and not notices
    texts = report(records, planned=load_config("reference").expected_runs()).texts()
    committed = {
        path.name: path.read_text("utf-8")
        for path in (REFERENCE / "report").iterdir()
        if path.suffix in (".md", ".tex", ".csv", ".json")
    }
    assert committed.keys() == texts.keys()
    assert [name for name in texts if texts[name] != committed[name]] == []
