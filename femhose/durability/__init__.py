"""Strain fields in; damage, lives and years out. Internal."""
