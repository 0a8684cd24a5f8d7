"""How counts become bits: a file for each detector, and the fitting that they share."""
