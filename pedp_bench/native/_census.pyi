# The line's number, the line, the order, and a value for each column (None: infeasible).
_Solved = tuple[int, str, int, tuple[int | None, ...]]

def solve_lines(
    text: str,
    first_number: int,
    columns: list[tuple[str, str]],
    pick: tuple[int, int, bool | None] | tuple[()],
    sample_every: int,
    steps: int,
    /,
) -> tuple[list[tuple[_Solved, int]], list[_Solved], list[_Solved], list[tuple[int, str]]]:
    """Finds the values of each graph6 or sparse6 line. Releases the GIL.

    A column is a kind of domination and a quantity. `pick` is the least and the largest value, and
    whether the values must be equal, unequal or either.

    Returns four lists: for each order and values, the first graph and the number of graphs; the
    picked graphs; about one graph in `sample_every`; and the lines that are not empty and were not
    solved, with their numbers. Those are too large, need more than `steps` steps, or are anything
    but a simple graph.
    """
