"""The `endpoint` engine, and the two halves of its proof."""
