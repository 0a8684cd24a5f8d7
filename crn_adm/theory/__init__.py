"""SymPy derivations, and the numbers evaluated from them."""
