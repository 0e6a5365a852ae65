"""First estimates from what a drawing gives: pitch, yarn and hardness."""

import math


def helix_angle(pitch: float, outer_diameter: float) -> float:
    """Degrees from the hose's axis, on the layer's outer diameter as Cho & Kim take it."""
    return math.degrees(math.atan2(math.pi * outer_diameter, pitch))


def fibre_area(denier: float, density: float) -> float:
    """Of one end of yarn in mm². Denier is grams per 9 km, and density is in g/cm³."""
    return denier / (9000 * density)


def fibre_fraction(area: float, angle: float, inner: float, outer: float) -> float:
    """The share of a layer's volume taken by yarns of this total section, `angle` off its axis."""
    return area / math.cos(math.radians(angle)) / (math.pi * (outer**2 - inner**2))


def mooney_rivlin_from_hardness(shore_a: float) -> tuple[float, float]:
    """(c10, c01) from Gent's (1958) modulus, with c01 = c10/4."""
    youngs_modulus = 0.0981 * (56 + 7.62336 * shore_a) / (0.137505 * (254 - 2.54 * shore_a))
    return 0.8 * youngs_modulus / 6, 0.2 * youngs_modulus / 6
