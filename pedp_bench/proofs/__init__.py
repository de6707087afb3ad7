"""Proofs of optimality in VeriPB's format. Nothing here uses a solver's reasoning."""
