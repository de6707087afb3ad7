"""The runner of the manual's pages notices a page that is not true."""

import pytest

from tests.manual.pages import follow, matches


@pytest.mark.parametrize(
    ("shown", "printed", "is_match"),
    [
        ("took ... s\n", "took 0.3 s\n", True),
        ("took ... s\n", "took\n0.3 s\n", False),
        ("a\n...\nz\n", "a\nz\n", True),
        ("a\n...\nz\n", "a\nb\n\nc\nz\n", True),
        ("a\n", "a\nb\n", False),
        ("", "a\n", False),
        ("1.5\n", "125\n", False),
    ],
)
def test_only_dots_stand_for_other_text(shown, printed, is_match):
    assert matches(shown, printed) is is_match


def follow_text(text, folder):
    (page := folder / "page.md").write_text(text)
    follow(page, folder)


def test_files_and_commands_share_one_shell(tmp_path):
    first = "```console\n$ mkdir sub && \\\n  cd sub\n```\n"
    file = '```text title="a/b.txt"\nhello\n```\n'
    last = "```console status=3\n$ cat a/b.txt >&2\nhello\n$ (exit 3)\n```\n"
    follow_text(f"{first}{file}```sh\nfalse\n```\n{last}", tmp_path)
    assert (tmp_path / "sub" / "a" / "b.txt").exists()


@pytest.mark.parametrize("body", ["$ echo 1\n2\n", "$ false\n", "echo 1\n"])
def test_an_untrue_page_fails(tmp_path, body):
    with pytest.raises(AssertionError):
        follow_text(f"```console\n{body}```\n", tmp_path)
