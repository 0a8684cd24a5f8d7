"""Time courses of any network: by exact runs, by its rate equations, or by its moments."""
