"""The solvers, one file each, and their registry."""
