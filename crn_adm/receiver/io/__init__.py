"""Opening, storing and exporting a compiled receiver."""
