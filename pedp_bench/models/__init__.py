"""Formulations as solver-neutral rows, and their separation routines."""
