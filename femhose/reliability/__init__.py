"""Reliability on bare numbers."""
