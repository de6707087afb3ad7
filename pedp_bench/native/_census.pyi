_Solved = tuple[int, str, int, int | None]  # line number, line, order, value (None: infeasible)

def solve_lines(
    text: str,
    first_number: int,
    domination: str,
    counting: bool,
    low: int,
    high: int,
    sample_every: int,
    steps: int,
    /,
) -> tuple[list[tuple[_Solved, int]], list[_Solved], list[_Solved], list[tuple[int, str]]]:
    """Finds the count, or else the optimum, of each graph6 or sparse6 line. Releases the GIL.

    Returns four lists: for each order and value, its first graph and the number of graphs; the
    graphs with a value from `low` to `high`; about one graph in `sample_every`; and the lines that
    are not empty and were not solved, with their numbers. Those have over 62 vertices, need more
    than `steps` steps, or are anything but a simple graph.
    """
