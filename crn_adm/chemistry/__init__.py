"""A design to reactions: one function per motif, and the compiler that joins them."""
