"""Distances, obstacles and swept shapes. Internal."""
