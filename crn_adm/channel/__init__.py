"""Bits to concentrations, in space and time."""
