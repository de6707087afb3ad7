"""The picture of a graph with a solution."""
