"""The README's first solve prints what it shows."""

from tests.cases import ROOT
from tests.manual.pages import follow


def test_the_first_solve_is_true(tmp_path):
    (tmp_path / "instances").symlink_to(ROOT / "instances")
    follow(ROOT / "README.md", tmp_path)
