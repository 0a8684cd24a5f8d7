"""A `Model` to numbers: step rates, weights, token gain and timing."""
