"""Many points of one model: which points, keeping their results, and running them."""
