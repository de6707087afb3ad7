import click
import pytest

from pedp_bench.cli.main import COMMANDS, group


@pytest.mark.parametrize("name", COMMANDS)
def test_a_flag_that_takes_one_value_is_refused_twice(cli, name):
    flags = group.get_command(None, name).params
    single = [f for f in flags if isinstance(f, click.Option) and not (f.multiple or f.is_flag)]
    assert single
    for flag in single:
        words = [flag.opts[0], *["1"] * flag.nargs]
        assert "is given 2 times" in cli(name, *words, *words, status=2).stderr


def test_opposite_switches_are_refused_and_equal_ones_are_not(cli):
    assert "--header/--no-header" in cli("solve", "-", "--header", "--no-header", status=2).stderr
    cli("solve", "-", "--json", "--json", stdin="a b\nb c\n")
