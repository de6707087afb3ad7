import io
import zipfile

import pytest
from openpyxl import Workbook

from pedp_bench.formats import limits

ROADS = [["From", "To", "Length"], ["Lee, A", "#1", 1.5], ["#1", 7, 2.0]]
EDGES = [("Lee, A", "#1"), ("#1", "7")]


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def with_sheet_changed(content, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return file.getvalue()


def test_a_table_may_stand_anywhere_on_the_only_filled_sheet(read):
    content = workbook(Empty=[], Roads=[[], [None, "My roads"], *([None, *row] for row in ROADS)])
    assert read.edges(content) == EDGES
    assert read(content).weights == [1.5, 2]


@pytest.mark.parametrize("sheet", ["roads", "2"])
def test_one_of_several_sheets_must_be_chosen(read, sheet):
    content = workbook(Rail=[[1, 2]], Roads=ROADS)
    assert "--sheet from 'Rail', 'Roads'" in read.refusal(content)
    assert "no sheet is 'Sea'" in read.refusal(content, sheet="Sea")
    assert read.edges(content, sheet=sheet) == EDGES


NODES = [["Id", "Label", "In", "Out"], ["a", "A", 1, 2], ["b", "B", 2, 1], ["c", "C", 1, 1]]


@pytest.mark.parametrize("other", [NODES, [["Made in May"], ["by Lee"]]])
def test_the_only_sheet_with_edges_needs_no_flag(read, other):
    assert read.edges(workbook(Other=other, Roads=ROADS)) == EDGES


def test_a_sheet_with_unclear_columns_may_hold_the_edges(read):
    unclear = [["p", "q", "r"], [1, 2, 9], [2, 3, 8]]
    assert "--sheet" in read.refusal(workbook(Sums=[["Year", "Count"], [1999, 5]], Links=unclear))


def test_an_error_cell_is_refused_by_its_place(read):
    content = workbook(Roads=[["From", "To", "Note"], ["a", "b", "#REF!"], ["b", "c", "old"]])
    assert "cell C2 holds the error #REF!" in read.refusal(content)
    assert len(read.edges(content, columns="From,To")) == 2
    content = workbook(Roads=[["From", "To"], ["a", "#N/A"]])
    assert "line 2: '#N/A'" in read.refusal(content, columns="From,To")


def test_formulas_without_results_are_not_read_as_empty(read):
    assert "no results yet" in read.refusal(workbook(Roads=[[1, 2, "=1+1"], [2, 3, "=2+2"]]))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: b"<a>" * 200 + xml, "damaged"),
        (lambda xml: xml[: len(xml) // 2], "damaged"),
    ],
)
def test_a_bad_sheet_is_refused(read, change, message):
    assert message in read.refusal(with_sheet_changed(workbook(Roads=ROADS), change))


def test_the_limit_holds_for_the_unpacked_size(read, monkeypatch):
    content = workbook(Roads=ROADS * 200)
    monkeypatch.setattr(limits, "MAX_BYTES", 2 * len(content))
    assert "bytes unpacked" in read.refusal(content)
