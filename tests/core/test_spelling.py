import pytest

from pedp_bench.core.spelling import as_known, did_you_mean


@pytest.mark.parametrize(
    ("typed", "name"), [("BCA", "bca"), ("Roads", "Roads"), ("ROADS", "ROADS"), ("x", "x")]
)
def test_case_counts_only_where_it_tells_two_names_apart(typed, name):
    assert as_known(typed, ["bca", "roads", "Roads"]) == name


@pytest.mark.parametrize(
    ("typed", "advice"),
    [("BAC", "Did you mean bca? "), ("scip_vertex", "Did you mean scip-vertex? "), ("zzz", "")],
)
def test_only_a_near_name_is_offered(typed, advice):
    assert did_you_mean(typed, ["bnr", "bca6", "bca", "scip", "scip-vertex"]) == advice
