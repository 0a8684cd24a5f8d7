"""A file for each question that can be put to a receiver."""
