"""Finite-strain solvers: the hose solid, the solid on any mesh and the rod. Internal."""
