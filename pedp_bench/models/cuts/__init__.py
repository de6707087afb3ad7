"""Valid inequalities for perfect edge domination, one file a family.

A file says why its rows hold. It has `rows`, for those that need no separation, or `separate`,
which finds those that an LP solution violates. `families` gives it its name.
"""
