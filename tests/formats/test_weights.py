import pytest


def table(delimiter, weights):
    rows = [("from", "to", "weight"), *((f"a{i}", "b", w) for i, w in enumerate(weights))]
    return "".join(delimiter.join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("delimiter", "words", "weights"),
    [
        (",", ["1", "-2", "+3", "4.0", "1e3", "0"], [1, -2, 3, 4, 1000, 0]),
        (",", ["1.234", ".5", "1E-2"], [1.234, 0.5, 0.01]),
        (",", ["9007199254740993", "1e22"], [9007199254740993, 1e22]),
        (",", ["9007199254740993.0", "1.000000000000000003e18"], [2**53 + 1, 10**18 + 3]),
        (",", ['"1,234.5"', "2"], [1234.5, 2]),
        (",", ['"1,5"', "\u22122"], [1.5, -2]),
        (";", ["1,234", "2"], [1.234, 2]),
        (";", ["1.234,5", "1.000"], [1234.5, 1000]),
        (";", ["1 234,5", "2"], [1234.5, 2]),
        (";", ["1.5", "1.234"], [1.5, 1.234]),
        ("\t", ["0,125", "1,234"], [0.125, 1.234]),
    ],
)
def test_weights_are_read_exactly(read, delimiter, words, weights):
    found = read(table(delimiter, words), weighted=True).weights
    assert [(w, type(w)) for w in found] == [(w, type(w)) for w in weights]


@pytest.mark.parametrize(
    ("delimiter", "words", "message"),
    [
        (";", ["2", "1.234"], "may have decimals or thousands"),
        ("\t", ["2", "1,234"], "may have decimals or thousands"),
        (";", ["1,5", "2.5"], "another decimal mark"),
        (",", ["1", ""], "missing"),
        *((",", ["1", w], "no finite number") for w in ("nan", "-inf", "1e999", "1_0", "9" * 400)),
    ],
)
def test_unusable_weights_stop_only_a_weighted_problem(read, delimiter, words, message):
    content = table(delimiter, words)
    refusal = read.refusal(content, weighted=True)
    assert "line 3" in refusal and message in refusal
    assert read(content).weights is None


@pytest.mark.parametrize(("rule", "weight"), [("min", 0.1), ("max", 0.2), ("sum", 0.3)])
def test_merge_chooses_the_weight_of_a_repeated_edge(read, rule, weight):
    assert read("1 2 0.1\n2 3 5\n2 1 0.2\n", merge=rule, weighted=True).weights == [weight, 5]


def test_a_sum_that_overflows_is_refused(read):
    assert "overflow" in read.refusal("1 2 1e308\n2 1 1e308\n", merge="sum", weighted=True)


def test_one_notice_counts_repeats_and_loops(read):
    assert read.edges("1 2\n2 1\n1 2\n3 3\n") == [(1, 2)]
    (notice,) = read.notices
    assert notice.endswith("g: merged 2 repeated or reverse edges and dropped 1 loop.")


def test_the_two_mentions_of_a_metis_edge_are_not_summed(read):
    assert read("2 1 1\n2 5\n1 5\n", merge="sum").weights == [5]
    assert "--merge" in read.refusal("2 1 1\n2 5\n1 6\n", weighted=True)


def test_a_stored_zero_is_an_edge(read):
    content = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0\n3 2 1.5\n"
    assert read(content).weights == [0, 1.5]


def test_columns_name_the_weight_attribute_of_gml(read):
    content = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 km 4 toll 6 ] ]"
    assert "--columns source,target,NAME" in read.refusal(content, weighted=True)
    assert read(content, columns="source,target,toll").weights == [6]
    assert "'tol'" in read.refusal(content, columns="source,target,tol")
