"""A `Network` to and from SBML and the other formats."""
