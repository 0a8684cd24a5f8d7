"""The direct method on a whole network of any size."""
