"""Finds the columns of a table that may hold an edge's ends and its weight."""

from dataclasses import dataclass, replace
from itertools import chain, combinations

from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables import column_names, signs
from pedp_bench.formats.tables.explanation import Fit
from pedp_bench.formats.tables.header import Start
from pedp_bench.formats.tables.numbering import are_distinct, counts_up, only_count, wholes
from pedp_bench.formats.tables.odd_names import ARROW, sign_against_names
from pedp_bench.formats.tables.row_numbers import row_names_fits, row_number_fit
from pedp_bench.formats.tables.signs import Column
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import shortened, shown
from pedp_bench.formats.weights import is_number, is_value


@dataclass(frozen=True)
class Columns:
    tail: int
    head: int
    weight: int | None
    width: int  # that no row may exceed
    names: list[str] | None = None
    fit: Fit = Fit.PLAUSIBLE
    doubt: str = ""
    unused: tuple[int, ...] = ()
    is_plain: bool = False  # the first two of unnamed columns, with no numbers left over


class _Body:
    """The sampled rows below the header, column by column."""

    def __init__(self, table: Table, start: Start) -> None:
        self.table, self.start = table, start
        rows = [cells for _, cells in table.sample[start.skipped :]]
        self.is_empty, self.width = not rows, max(map(len, rows), default=2)
        self.is_even = len({len(row) for row in rows}) == 1
        self.columns: list[Column] = [
            [row[at] if at < len(row) else "" for row in rows] for at in range(self.width)
        ]
        self.used = [at for at, column in enumerate(self.columns) if any(column)]


def find_columns(table: Table, start: Start, options: ReadOptions, konect: bool) -> list[Columns]:
    """Each choice that the table allows, the usual one first."""
    body, names = _Body(table, start), start.names
    if options.columns:
        return [_chosen(body, options.chosen_columns)]
    if konect or len(body.used) < 2:
        if names and not body.is_empty and len(names) > 1:
            return [_named(body, names)]
        return [Columns(0, 1, 2, body.width, is_plain=True)]
    if not names:
        return _unnamed(body, body.used)
    if len(names) < body.width and body.is_even:
        return _below_short_header(body, names)
    return _headed(body, names)


def _headed(body: _Body, names: list[str]) -> list[Columns]:
    headed = [at for at in body.used if at < len(names) and names[at]]
    headings = [names[at] for at in headed]
    if (len(headed) > 1 and counts_up(headings)) or (len(headed) == 3 and only_count(headings)):
        return _unnamed(body, headed)[:1]
    return [_named(body, names)]


def _below_short_header(body: _Body, names: list[str]) -> list[Columns]:
    """R writes no heading above its row names, and people write none above the weights."""
    indexed, padded = None, None
    extra = [cell for column in body.columns[len(names) :] for cell in column]
    are_weights = all(is_value(cell) or cell.startswith("{") for cell in extra)
    if not column_names.end_columns(names):
        padded = _unnamed(body, body.used)[0]
    elif are_weights and (column_names.weight_column(names) is None or not any(extra)):
        padded = _named(body, names + [""] * (body.width - len(names)))
        if len(names) == 2 and body.width == 3:
            padded = replace(padded, weight=2, unused=())
    is_one_short = len(names) + 1 == body.width > 2
    if is_one_short and all(body.columns[-1]) and are_distinct(body.columns[0]):
        is_quoted = body.table.starts_quoted(body.start.skipped)
        indexed_fit, padded_fit = row_names_fits(body.columns, is_quoted)
        if indexed_fit is not None:
            indexed = replace(_headed(body, ["", *names])[0], fit=indexed_fit)
            if padded and padded.fit > Fit.DOUBTFUL:
                padded = replace(padded, fit=padded_fit) if padded_fit else None
    return [choice for choice in (padded, indexed) if choice] or [_named(body, names)]


def _unnamed(body: _Body, used: list[int]) -> list[Columns]:
    columns = [body.columns[at] for at in used]
    doubt = signs.sign_against(columns, body.table.delimiter)
    if doubt and len(used) > 2 and body.is_even and (fit := _triples_fit(columns)) is not None:
        around = _from_the_left(body, [used[0], *used[2:]])
        remark = "its second column may say how the ends are joined"
        return [replace(around, fit=fit, doubt=remark, unused=(used[1], *around.unused))]
    usual = _from_the_left(body, used)
    is_plain = body.is_even and (usual.weight is not None or len(used) == 2)
    if doubt:
        choices = [replace(usual, fit=Fit.DOUBTFUL, doubt=doubt)]
    else:
        choices = [replace(usual, is_plain=is_plain)]
    if len(used) > 2 and body.is_even and (fit := row_number_fit(columns, bool(doubt))):
        if fit is Fit.POSSIBLE and not body.table.is_short and not are_distinct(columns[0]):
            return choices  # the first rows of a long sorted list say little of its names
        shifted = _from_the_left(body, used[1:])
        choices.append(replace(shifted, fit=fit, unused=(used[0], *shifted.unused)))
    return choices


def _triples_fit(columns: list[Column]) -> Fit | None:
    """How well the first and third columns read as the ends, as in `a -> b` or `a knows b`."""
    first, middle, last = columns[:3]
    if sign_against_names(first, last) or not all(map(is_value, chain(*columns[3:]))):
        return None
    if all(ARROW.fullmatch(cell) or cell == "-" for cell in middle):
        return Fit.PLAUSIBLE
    is_relation = len(set(middle)) == 1 and not is_value(middle[0])
    return Fit.POSSIBLE if is_relation and set(first) & set(last) else None


def _from_the_left(body: _Body, used: list[int]) -> Columns:
    """The third column is the weight, unless a later one holds numbers too."""
    rivalled = any(is_number(cell) for at in used[3:] for cell in body.columns[at])
    third = used[2] if len(used) > 2 else used[1] + 1
    unused = tuple(used[2 if rivalled else 3 :])
    width = max(body.width, third + 1)
    return Columns(used[0], used[1], None if rivalled else third, width, unused=unused)


def _chosen(body: _Body, chosen: list[str]) -> Columns:
    names, columns = body.start.names, body.columns
    if names and len(names) + 1 == body.width and counts_up(columns[0]) and all(columns[-1]):
        is_by_position = all(map(str.isdigit, chosen))
        names = None if is_by_position and chosen[0] == "1" else ["", *names]
    width = max(body.width, len(names or ()))
    tail, head, *weight = (_position(body.table, names, width, word) for word in chosen)
    if len({tail, head, *weight}) < len(chosen):
        raise body.table.text.error(None, "--columns names one column twice. Name different ones.")
    if not weight and names:
        return Columns(tail, head, _named_weight(names, (tail, head)), width, names)
    return Columns(tail, head, weight[0] if weight else None, width, names)


def _position(table: Table, names: list[str] | None, width: int, word: str) -> int:
    for spell in (str, str.casefold):
        found = [at for at, name in enumerate(names or ()) if spell(name) == spell(word)]
        if len(found) == 1 and not word.isdigit():
            return found[0]
    if word.isascii() and word.isdigit() and len(word) < 9 and 1 <= int(word) <= width:
        return int(word) - 1
    choices = f"{_listed(names)}, or " if names else ""
    message = f"no one column is {shown(word)}. Give --columns from {choices}1 to {width}."
    raise table.text.error(None, message)


def _named(body: _Body, names: list[str]) -> Columns:
    pairs = column_names.end_columns(names) or _guessed_ends(body, names)
    if len(pairs) != 1:
        raise body.table.text.error(
            body.table.sample[max(0, body.start.skipped - 1)][0],
            f"it is unclear which of {_listed(names)} hold the ends. "
            "Name the ends with --columns FROM,TO[,WEIGHT].",
        )
    tail, head = pairs[0]
    choice = Columns(tail, head, _named_weight(names, (tail, head)), len(names), names)
    is_guessed = not column_names.end_columns(names) and max(tail, head) < body.width
    if is_guessed and (doubt := sign_against_names(body.columns[tail], body.columns[head])):
        return replace(choice, fit=Fit.DOUBTFUL, doubt=doubt)
    if max(tail, head) < body.width and len(body.used) > 2:
        order = [tail, head, *(at for at in body.used if at not in (tail, head))]
        is_explained = choice.weight is not None and len(body.used) == 3
        if not is_explained and (doubt := signs.collapse([body.columns[at] for at in order])):
            return replace(choice, fit=Fit.DOUBTFUL, doubt=doubt)
    return choice


def _named_weight(names: list[str], ends: tuple[int, int]) -> int | None:
    return column_names.weight_column(["" if at in ends else n for at, n in enumerate(names)])


def _guessed_ends(body: _Body, names: list[str]) -> list[tuple[int, int]]:
    """The ends, where no heading says source or the like."""
    if len(names) == 2 and not any(map(column_names.is_no_end, names)):
        return [(0, 1)]
    columns = body.columns
    left = [at for at in body.used if at < len(names) and not column_names.is_no_end(names[at])]
    worded = [at for at in left if not all(map(is_value, columns[at]))]
    if len(left) == 2:
        return [(left[0], left[1])]
    if len(worded) == 2 and set(columns[worded[0]]) & set(columns[worded[1]]) - {""}:
        return [(worded[0], worded[1])]

    def is_graph(u: int, v: int) -> bool:
        shared = set(columns[u]) & set(columns[v])
        is_alike = (wholes(columns[u]) is None) == (wholes(columns[v]) is None)
        return bool(shared) and is_alike and signs.is_clean(columns[u], columns[v])

    # Names such as c1 and c2 are weak evidence: they count only if no other pair reads better.
    twins = [pair for pair in column_names.twin_columns(names) if max(pair) < body.width]
    if len(twins) == 1 and not is_graph(*twins[0]):
        others = [at for at in left[:20] if at not in twins[0]]
        return twins + [pair for pair in combinations(others, 2) if is_graph(*pair)]
    return twins


def _listed(names: list[str]) -> str:
    return ", ".join(shortened(name) or "''" for name in names[:8]) + ", ..." * (len(names) > 8)
