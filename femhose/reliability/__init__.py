"""Reliability on bare numbers. Bad arguments raise `ValueError`."""

from .aging import AgingLaw, AgingLife, DamageRate, amplitude_factor, larin, psi_from_morrow

__all__ = ["AgingLaw", "AgingLife", "DamageRate", "amplitude_factor", "larin", "psi_from_morrow"]
