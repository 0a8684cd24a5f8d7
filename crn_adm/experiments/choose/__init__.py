"""The `choose` command: from a table of binding rates to the best receiver."""
