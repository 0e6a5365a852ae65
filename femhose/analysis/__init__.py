"""Poses in; solved states and strain fields out. Internal."""
