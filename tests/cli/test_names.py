import pytest


@pytest.mark.parametrize(
    ("words", "offer"),
    [
        ("solve - --problem wpdep", "wpedp"),
        ("census - --of cuont", "count"),
        ("export - --out a.lp --formulation vertx", "vertex"),
        ("generate --family bipartit", "bipartite"),
        ("census - --problem wmedsp", None),
    ],
)
def test_a_slip_gets_the_nearest_name_but_another_problem_is_no_slip(cli, words, offer):
    [line] = cli(*words.split(), stdin="", status=2).stderr.splitlines()
    assert f"Did you mean {offer}?" in line if offer else "Did you mean" not in line
