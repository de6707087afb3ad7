"""The manual's examples run, and its links lead somewhere."""

import doctest
import json
import os
import re
import shlex
import tomllib

import pytest

import pedp_bench
from tests.cases import REFERENCE, ROOT, path
from tests.watching import stored

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)[1]


def test_the_worked_example_is_compared_with_bca(cli, tmp_path):
    (tmp_path / "colours.py").write_text(block("own-algorithm.md", "python"))
    for line in block("own-algorithm.md", "sh").splitlines():
        cli(*shlex.split(line)[1:])
    runs = stored(tmp_path / "results" / "smoke")
    assert {(run["algo"], run["status"]) for run in runs} == {
        ("colours:solve", "optimal"),
        ("bca", "optimal"),
    }
    table = (tmp_path / "results" / "smoke" / "report" / "table04.md").read_text()
    assert "colours:solve" in table
    assert "BCA" in table


def test_an_entry_point_gives_it_a_name(cli, tmp_path):
    (package := tmp_path / "site" / "mine-1.dist-info").mkdir(parents=True)
    (package / "METADATA").write_text("Name: mine\nVersion: 1\n")
    (package / "entry_points.txt").write_text("[pedp_bench.algorithms]\ncolours = mine:solve\n")
    (package.parent / "mine.py").write_text(block("own-algorithm.md", "python"))
    environment = os.environ | {"PYTHONPATH": str(package.parent)}
    done = cli("solve", path("petersen"), "--algo", "colours", env=environment)
    assert done.stdout.startswith("petersen pedp colours: optimum 3")


def test_the_example_config_runs(cli, tmp_path):
    (tmp_path / "mine.toml").write_text(block("configs.md", "toml"))
    assert "0 done, 56 left" in cli("solve", "--config", "mine.toml", "--dry-run").stdout


@pytest.mark.parametrize("heading", ["## Findings", "## Speed"])
def test_the_readmes_figures_are_the_reports(heading):
    report = json.loads((REFERENCE / "report" / "findings.json").read_text())
    section = (ROOT / "README.md").read_text().split(heading)[1].split("\n## ")[0]
    bullets = [" ".join(text.split()) for text in re.findall(r"^- (.*(?:\n  .*)*)", section, re.M)]
    assert bullets
    assert set(bullets) <= set(report["headlines"].values())
    is_unfinished = any(caveat.startswith("Missing") for caveat in report["caveats"])
    assert ("unfinished" in section) == is_unfinished


def test_records_name_the_version_that_is_packaged():
    packaged = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert pedp_bench.__version__ == packaged


def test_the_python_session_is_true():
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False)
    assert attempted
    assert not failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
