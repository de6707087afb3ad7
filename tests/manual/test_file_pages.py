"""The pages on graph files and drawings are true."""

from pathlib import Path

import pytest

from pedp_bench.formats.options import FORMATS
from tests.manual.pages import follow

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["formats.md", "drawing.md"])
def test_the_commands_print_what_the_page_shows(tmp_path, page):
    follow(DOCS / page, tmp_path)


def test_every_format_is_listed():
    page = (DOCS / "formats.md").read_text()
    assert [name for name in FORMATS if f"`{name}`" not in page] == []
