"""The pages on the paper's experiment and its graphs print what they show."""

import pytest

from tests.cases import ROOT
from tests.manual.pages import follow


@pytest.mark.parametrize(
    "page", [pytest.param("reproduction.md", marks=pytest.mark.system), "instances.md"]
)
def test_the_page_is_true(page, tmp_path):
    follow(ROOT / "docs" / page, tmp_path)
