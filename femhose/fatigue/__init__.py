"""Fatigue on bare arrays."""
