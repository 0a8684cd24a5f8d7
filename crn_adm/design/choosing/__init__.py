"""A shortlist of sets of ligands, from quick estimates of how each would do."""
