"""Instances, problems, results and the checker: what every other layer builds on."""
