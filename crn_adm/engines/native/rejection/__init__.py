"""The rejection method, which takes any rate law, the time and events."""
