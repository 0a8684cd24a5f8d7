"""SBML: reading it, recognising mass action in its laws, and writing it."""
