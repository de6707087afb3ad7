"""Configs, plans, supervised workers and the store of runs."""
