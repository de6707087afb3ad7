"""Seeded graph families."""
