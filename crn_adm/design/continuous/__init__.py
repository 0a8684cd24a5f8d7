"""The design of a cell that listens all the time, and its predicted errors."""
