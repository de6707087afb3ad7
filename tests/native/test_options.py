"""The table of tuning values stays in step with the source, and with its benchmark."""

import re

from benchmarks import thresholds, tunable


def test_the_source_uses_exactly_the_values_of_the_table():
    source = "".join(path.read_text() for path in tunable.NATIVE.rglob("*.?pp"))
    assert set(re.findall(r"tuning::(k\w+)", source)) == set(tunable.NAMES)


def test_every_value_but_the_limits_quotes_a_trial_that_can_be_repeated():
    trials = thresholds.quoted_trials(large=False) + thresholds.quoted_trials(large=True)
    tried = {name for trial in trials for name in thresholds.changes_of(trial)}
    limits = set(re.findall(r"(k\w+) =", tunable.TABLE.partition("// Limits.")[2]))
    assert tried == set(tunable.NAMES) - limits
