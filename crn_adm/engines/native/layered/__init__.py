"""The layered method: each part of a network in turn, by the quickest exact way for its kind."""
