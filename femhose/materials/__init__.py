"""Rubber, orthotropic and cord laws; braid geometry; fits to test curves. Internal."""
