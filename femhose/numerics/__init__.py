"""Interpolation and sampling, with no mechanics. Internal."""
