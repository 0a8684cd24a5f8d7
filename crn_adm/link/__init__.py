"""Bits to concentrations, counts to bits, and the counting of errors: one module per command."""
