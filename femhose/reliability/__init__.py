"""Reliability on bare numbers. Bad arguments raise `ValueError`."""

from .aging import AgingLaw, AgingLife, DamageRate, amplitude_factor, larin, psi_from_morrow
from .flaws import GumbelFit, TubeFailure, altamura, gumbel_fit
from .j1927 import PressureLife, j1927_life
from .roquet import (
    DamageChain,
    DamageFactor,
    LognormalFit,
    damage_chain,
    damage_factor,
    lognormal_fit,
    required_resistance,
)
from .specimens import FatigueCurve, morrow_fit

__all__ = [
    "AgingLaw",
    "AgingLife",
    "DamageChain",
    "DamageFactor",
    "DamageRate",
    "FatigueCurve",
    "GumbelFit",
    "LognormalFit",
    "PressureLife",
    "TubeFailure",
    "altamura",
    "amplitude_factor",
    "damage_chain",
    "damage_factor",
    "gumbel_fit",
    "j1927_life",
    "larin",
    "lognormal_fit",
    "morrow_fit",
    "psi_from_morrow",
    "required_resistance",
]
