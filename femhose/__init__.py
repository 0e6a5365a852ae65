"""Fatigue life of braided rubber hoses."""
