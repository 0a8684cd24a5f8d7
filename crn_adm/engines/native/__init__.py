"""The `native` engine, and its compiled kernels."""
