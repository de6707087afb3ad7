"""The committed report, and what the manual quotes of it, are those of the committed runs.

After new runs or a change to the report: python docs/refresh_findings.py
"""

import runpy
from dataclasses import replace

import pytest

from pedp_bench.config.config import load_config
from pedp_bench.store.loading import load_runs
from pedp_bench.store.record_format import record_line
from tests.cases import REFERENCE, ROOT
from tests.report.made_up import like_the_paper, report, run

SCRIPT = runpy.run_path(str(ROOT / "docs" / "refresh_findings.py"))


@pytest.fixture(scope="module")
def reference():
    notices = []
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(ROOT)
        records = load_runs([REFERENCE], notices.append)
        assert records and not notices
        return report(records, planned=load_config("reference").expected_runs())


def test_the_committed_tables_and_findings_follow_from_the_committed_runs(reference):
    texts = reference.texts()
    committed = {
        path.name: path.read_text("utf-8")
        for path in (REFERENCE / "report").iterdir()
        if path.suffix in (".md", ".tex", ".csv", ".json")
    }
    assert committed.keys() == texts.keys()
    assert [name for name in texts if texts[name] != committed[name]] == []


def test_the_manuals_figures_follow_from_the_committed_runs(reference):
    passages = SCRIPT["passages"](reference)
    pages = [(ROOT / page).read_text("utf-8") for page in SCRIPT["PAGES"]]
    assert all(text in "".join(pages) for text in passages.values())
    assert [SCRIPT["with_passages"](page, passages) for page in pages] == pages
    assert ("unfinished" in passages["findings"]) == bool(reference.missing_runs)


def test_a_whole_campaign_fills_in_every_passage():
    def some_trivial(record):
        is_trivial = record.family == "bipartite" and record.edges == 300
        return replace(record, objective=300, root_bound=30) if is_trivial else record

    records = [replace(some_trivial(r), cpu="X", solver="Y") for r in like_the_paper()]
    planned = [(r.instance, r.family, r.problem, r.algo) for r in records]
    passages = SCRIPT["passages"](report(records, planned=planned))
    assert "has all its 2,944 runs" in passages["state"]
    assert "*Holds.*" in passages["findings"] and "unfinished" not in passages["findings"]
    assert "Of 363 bipartite graphs solved, 14 have" in passages["bipartite gaps"]
    assert "| BCA, WPEDP | 90.0 | 64.3 |" in passages["bipartite gaps"]
    assert "| EED, WPEDP | 363 | 0.13 | 0.91 |" in passages["short times"]


def test_merging_takes_whole_lines_once_and_drops_what_a_revision_made_again(tmp_path):
    old, kept, added = (record_line(run(name, "bnr")) for name in "abc")
    new = record_line(run("a", "bnr", settings={"revision": "2"}))
    (tmp_path / "ours").write_bytes(old + kept + new)
    (tmp_path / "running").write_bytes(old + kept + added + added[:50])
    assert SCRIPT["merged"]([tmp_path / "ours", tmp_path / "running"]) == kept + new + added
