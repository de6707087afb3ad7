"""Users' names stay text in CSV, Markdown, LaTeX and the terminal."""

import subprocess

import pytest
from markdown_it import MarkdownIt

from pedp_bench.report import numbers
from pedp_bench.report.plain import as_text
from pedp_bench.report.table import visible
from tests.report.made_up import ODD_NAMES, csv_rows, like_the_paper, report, run, stopped
from tests.report.tools import program

ODD = [stopped(run(name, algo=name)) for name in ODD_NAMES]


@pytest.fixture(scope="module")
def texts():
    return report(like_the_paper(("scip", "bca")) + ODD).texts()


def test_a_tables_csv_has_one_header_of_distinct_names_and_twenty_rows(texts):
    for number in range(1, 12):
        header, *rows = texts[f"table{number:02}.csv"].splitlines()
        assert len(set(header.split(","))) == len(header.split(",")) == 20
        assert len(rows) == 20


def test_csv_keeps_names_whole_and_lets_none_start_a_formula(texts):
    names = {row["instance"] for row in csv_rows(texts["unsolved.csv"])}
    assert {name.removeprefix("'") for name in names} == set(map(visible, ODD_NAMES))
    assert {"'=1+1", '\'@"quoted", too'} <= names


def test_csv_keeps_negative_and_long_optima_as_numbers():
    text = report([run(objective=-1234567890.125)]).texts()["table01.csv"]
    assert csv_rows(text)[0]["pedp_opt"] == "-1234567890.125"


def test_markdown_renders_names_as_plain_text(texts):
    parser = MarkdownIt().enable("table")
    cells = [token.children for token in parser.parse(texts["unsolved.md"]) if token.children]
    plain = {cell[0].content for cell in cells if [part.type for part in cell] == ["text"]}
    assert set(map(visible, ODD_NAMES)) <= plain


def test_the_terminal_gets_no_control_characters():
    assert all(line.isprintable() for line in as_text(report(ODD).tables["unsolved"]))


@pytest.mark.parametrize("name", ["tables", "table01", "unsolved"])
def test_latex_compiles_alone_and_together_within_the_page(texts, tmp_path, name):
    for file, text in texts.items():
        (tmp_path / file).write_text(text, "utf-8")
    command = [program("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert "Overfull" not in done.stdout and "Float too large" not in done.stdout
    if name == "unsolved":
        command = [program("pdftotext"), "-layout", "unsolved.pdf", "-"]
        shown = subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")
        assert ODD_NAMES[1] in shown and r"\input{x}" in shown


@pytest.mark.parametrize(
    ("seconds", "text"),
    [(0, "0"), (0.00002346, "0.0000235"), (0.09996, "0.100"), (0.25, "0.250"), (7200, "7200.000")],
)
def test_times_keep_three_digits_from_microseconds_to_hours(seconds, text):
    assert numbers.seconds(seconds) == text


def test_a_rough_ratio_has_two_digits():
    ratios = {22662: "23,000", 202: "200", 9.96: "10", 4: "4.0", 0.996: "1.0", 0.0432: "0.043"}
    assert {ratio: numbers.rough(ratio) for ratio in ratios} == ratios


def test_only_a_gap_of_zero_prints_as_zero():
    assert [numbers.percent(gap) for gap in (0, 0.001, 0.02)] == ["0%", "<0.01%", "0.02%"]
