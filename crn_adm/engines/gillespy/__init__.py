"""The `gillespy2` engine, and the building of its solver."""
