"""The `ode` and `moments` engines, which solve equations and draw no reactions."""
