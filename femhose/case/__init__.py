"""The validated case."""
