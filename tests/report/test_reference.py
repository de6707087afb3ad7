"""The committed report, and what the manual quotes of it, are those of the committed runs.

After new runs or a change to the report: make findings
"""

from contextlib import nullcontext
from dataclasses import replace

import pytest

from pedp_bench.config.config import load_config
from pedp_bench.core.errors import InputError
from pedp_bench.core.result import Status
from pedp_bench.store.loading import load_runs
from pedp_bench.store.record_format import RUNS, read_run_file, record_line
from pedp_bench.store.verification import verify_folders
from tests.cases import REFERENCE, ROOT
from tests.report.made_up import like_the_paper, report, run
from tools import reference_runs, refresh_findings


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
    passages = refresh_findings.passages(reference)
    pages = [(ROOT / page).read_text("utf-8") for page in refresh_findings.PAGES]
    assert all(text in "".join(pages) for text in passages.values())
    assert [refresh_findings.with_passages(page, passages) for page in pages] == pages
    for name in ("findings", "progress", "state"):
        assert ("unfinished" in passages[name]) == bool(reference.missing_runs)


def test_the_committed_runs_pass_verification():
    assert verify_folders([REFERENCE], pytest.fail).faults == []


def test_a_whole_campaign_fills_in_every_passage():
    def some_trivial(record):
        is_trivial = record.family == "bipartite" and record.edges == 300
        return replace(record, objective=300, root_bound=30) if is_trivial else record

    records = [replace(some_trivial(r), cpu="X", solver="Y") for r in like_the_paper()]
    planned = [(r.instance, r.family, r.problem, r.algo) for r in records]
    passages = refresh_findings.passages(report(records, planned=planned))
    assert "complete, with 2,944 runs" in passages["state"]
    assert "processor" not in passages["findings"]
    assert "*Holds.*" in passages["findings"] and "unfinished" not in passages["findings"]
    assert "- Most random graphs have only the trivial solution." in passages["findings"]  # not run
    assert "Of 363 bipartite graphs solved, 14 have" in passages["bipartite gaps"]
    assert "| BCA, WPEDP | 90.0 | 64.3 |" in passages["bipartite gaps"]
    assert "| 65.3 | 64.3 | 363 |" in passages["bipartite gaps"]
    assert "| EED, WPEDP | 363 | 0.13 | 0.91 |" in passages["short times"]


def test_the_findings_name_a_second_processor_and_the_verdicts_that_depend_on_it():
    def findings(slowdown):
        def placed(record):
            if record.family != "bipartite" or record.edges != 300:
                return replace(record, cpu="X", solver="Y")
            seconds = record.cpu_seconds * (slowdown if record.algo == "cplex" else 1)
            return replace(record, cpu="Z", solver="Y", cpu_seconds=seconds)

        text = refresh_findings.passages(report(map(placed, like_the_paper())))["findings"]
        return " ".join(text.split())

    alike = findings(1)
    assert "We ran 14 bipartite graphs on Z, and the rest on X." in alike
    assert "Keeping only the graphs of X changes no verdict." in alike
    assert 'within two hours."' in alike.partition("needs the other graphs:")[2].split(" - ")[0]
    assert '" (holds)' not in alike
    assert "faster than the paper's algorithm.\" (holds)" in findings(10**4)


def merged(folder, *files):
    for number, runs in enumerate(files):
        torn = record_line(run("torn"))[:50]
        (folder / str(number)).write_bytes(b"".join(map(record_line, runs)) + torn)
    found = reference_runs.merged(folder / str(number) for number in range(len(files)))
    assert list(found) == list(map(record_line, found.values()))
    return list(found.values())


def test_merging_takes_each_run_once_and_in_its_latest_revision(tmp_path):
    old, kept, added = (run(name, "bnr") for name in "abc")
    new = run("a", "bnr", settings={"revision": "2"})
    assert merged(tmp_path, [old, kept, new], [old, kept, added]) == [new, kept, added]


def test_a_campaign_replaces_a_failed_run_but_no_answer(tmp_path):
    first, again, later = (run("a", "bnr", date=f"2026-01-0{day}") for day in (1, 2, 3))
    failed, mended = run("b", status=Status.ERROR), run("b")
    assert merged(tmp_path, [first, again, failed], [later, mended]) == [again, mended]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({}, None),
        ({"objective": 0.5}, "its solution is worth"),
        ({"version": "0.1.0"}, "mix versions .0.1.0 and"),
        ({"algo": "highs"}, "has no such run"),
        ({"cpu": "Other"}, "mix processors .*Other"),
        ({"seed": 1}, "mix seeds .0 and 1"),
        ({"solver": "Other 1"}, "'s solvers .*Other 1"),
        ({"solver": ""}, None),
        ({"version": ""}, "mix versions"),
        ({"cpu": ""}, "names no processor"),
        ({"settings": {"cuts": "off"}}, "'s settings .cuts=off and default"),
    ],
)
def test_only_verified_runs_of_the_campaign_are_taken_in(tmp_path, monkeypatch, change, message):
    monkeypatch.chdir(ROOT)
    stored = read_run_file(REFERENCE / RUNS).records
    held, new = runs_on_one_graph(stored, "cplex")
    check_taking_in(tmp_path, held, replace(new, **change), message)


@pytest.mark.parametrize(("algo", "message"), [("cplex", None), ("bnr", "mix processors for bnr")])
def test_another_graph_may_have_another_processor_except_for_bnr(
    tmp_path, monkeypatch, algo, message
):
    monkeypatch.chdir(ROOT)
    stored = [run for run in read_run_file(REFERENCE / RUNS).records if run.algo == algo]
    new = next(run for run in stored if run.instance != stored[0].instance)
    check_taking_in(tmp_path, stored[0], replace(new, cpu="Other"), message)


def test_the_algorithms_share_the_processor_of_a_graph(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    stored = read_run_file(REFERENCE / RUNS).records
    held = next(run for run in stored if run.algo == "cplex")
    new = next(run for run in stored if (run.instance, run.algo) == (held.instance, "bca-cplex"))
    check_taking_in(tmp_path, held, replace(new, cpu="Other"), f"processors on {held.instance}")


def runs_on_one_graph(stored, algo):
    own = [run for run in stored if run.algo == algo]
    return [run for run in own if run.instance == own[0].instance]


def check_taking_in(tmp_path, held, new, message):
    ours, theirs = folders = tmp_path / "ours", tmp_path / "theirs"
    for folder, record in ((ours, held), (theirs, new)):
        folder.mkdir()
        (folder / RUNS).write_bytes(record_line(record))
    with pytest.raises(InputError, match=message) if message else nullcontext():
        reference_runs.take_in(folders, load_config("reference").expected_runs())
    assert read_run_file(ours / RUNS).records == ([held] if message else [held, new])
