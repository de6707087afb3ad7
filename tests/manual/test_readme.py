"""The README's commands print what it shows."""

import pytest

from tests.cases import ROOT
from tests.manual.pages import follow


@pytest.mark.system
def test_the_three_commands_and_the_first_solve_are_true(tmp_path):
    (tmp_path / "instances").mkdir()
    (tmp_path / "instances" / "paper").symlink_to(ROOT / "instances" / "paper")
    follow(ROOT / "README.md", tmp_path)
