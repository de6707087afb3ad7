import pytest

from pedp_bench.core.spelling import as_known


@pytest.mark.parametrize(
    ("typed", "name"), [("BCA", "bca"), ("Roads", "Roads"), ("ROADS", "ROADS"), ("x", "x")]
)
def test_case_counts_only_where_it_tells_two_names_apart(typed, name):
    assert as_known(typed, ["bca", "roads", "Roads"]) == name
