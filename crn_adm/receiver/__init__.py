"""The compiled receiver: opening one, storing it, and writing it for other tools."""
