"""The material laws, as the constants of one strain energy per stress-free volume (MPa).

    W = c10·i1 + c01·i2 + c11·i1·i2 + c20·i1² + c30·i1³      rubber, i = isochoric invariant − 3
      + ½·E:D:E                                              braid, E = Green strain
      + bulk/2·(J − 1)²                                      volume

Every model sets some of these terms, so `response` differentiates W once for both solids.
Material axes: 1 along the hose, 2 around it, 3 through the wall. Six-vectors are ordered
11 22 33 12 23 31, and D takes engineering shears.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from femhose.arrays import Array

DEFAULT_BULK = 1000.0
VOIGT = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0))


@dataclass(frozen=True, eq=False)
class Law:
    """The constants of W. Build one with `rubber`, `orthotropic` or `cords`."""

    rubber: Array = field(default_factory=lambda: np.zeros(5))  # c10 c01 c11 c20 c30
    braid: Array = field(default_factory=lambda: np.zeros((6, 6)))  # D
    bulk: float = 0.0

    @property
    def has_braid(self) -> bool:
        return bool(self.braid.any())

    @property
    def shear_modulus(self) -> float:
        """Of the rubber term at small strain."""
        return float(2 * (self.rubber[0] + self.rubber[1]))

    def small_strain_stiffness(self) -> Array:
        """The 6 × 6 stiffness at rest."""
        trace = np.outer([1, 1, 1, 0, 0, 0], [1, 1, 1, 0, 0, 0])
        deviator = np.diag([1, 1, 1, 0.5, 0.5, 0.5]) - trace / 3
        return self.braid + 2 * self.shear_modulus * deviator + self.bulk * trace

    def energy(self, F: Array) -> float:
        """W at one deformation gradient."""
        c10, c01, c11, c20, c30 = self.rubber
        C, J = F.T @ F, np.linalg.det(F)
        i1 = J ** (-2 / 3) * np.trace(C) - 3
        i2 = J ** (-4 / 3) * (np.trace(C) ** 2 - np.sum(C * C)) / 2 - 3
        E = np.array([(C[i, i] - 1) / 2 if i == j else C[i, j] for i, j in VOIGT])
        rubber = c10 * i1 + c01 * i2 + c11 * i1 * i2 + c20 * i1**2 + c30 * i1**3
        return float(rubber + E @ self.braid @ E / 2 + self.bulk / 2 * (J - 1) ** 2)


def rubber(
    c10: float,
    c01: float = 0.0,
    c11: float = 0.0,
    c20: float = 0.0,
    c30: float = 0.0,
    bulk: float = DEFAULT_BULK,
) -> Law:
    """Mooney-Rivlin rubber, or neo-Hooke with `c10` alone. Its shear modulus is 2·(c10 + c01)."""
    return Law(rubber=np.array([c10, c01, c11, c20, c30], dtype=float), bulk=float(bulk))


def cords(matrix: Law, cord_stiffness: float, helix_angle: float) -> Law:
    """A rubber matrix with cords at ± `helix_angle` degrees from axis 1.

    Each family adds cord_stiffness/2·E², with E the Green strain along the cord.
    """
    c, s = np.cos(np.radians(helix_angle)), np.sin(np.radians(helix_angle))
    families = np.array([[c * c, s * s, 0, hand * c * s, 0, 0] for hand in (1, -1)])
    return replace(matrix, braid=cord_stiffness * families.T @ families)


def orthotropic(
    e1: float,
    e2: float,
    e3: float,
    nu12: float,
    nu13: float,
    nu23: float,
    g12: float,
    g13: float,
    g23: float,
) -> Law:
    """A homogenised braid, linear between second Piola-Kirchhoff stress and Green strain."""
    compliance = np.diag(1 / np.array([e1, e2, e3, g12, g23, g13], dtype=float))
    compliance[0, 1] = compliance[1, 0] = -nu12 / e1
    compliance[0, 2] = compliance[2, 0] = -nu13 / e1
    compliance[1, 2] = compliance[2, 1] = -nu23 / e2
    if np.linalg.eigvalsh(compliance)[0] <= 0:
        raise ValueError(
            "these nine constants describe no stable solid (the compliance is not positive "
            "definite); lower the Poisson's ratios, each of which needs nu_ij² < e_i/e_j"
        )
    return Law(braid=np.linalg.inv(compliance))


def engineering_constants(stiffness: Array) -> dict[str, float]:
    """The arguments of `orthotropic` that give this 6 × 6 stiffness."""
    compliance = np.linalg.inv(stiffness)
    e1, e2, e3, g12, g23, g13 = (1 / np.diag(compliance)).tolist()
    return {
        "e1": e1,
        "e2": e2,
        "e3": e3,
        "nu12": float(-compliance[0, 1] * e1),
        "nu13": float(-compliance[0, 2] * e1),
        "nu23": float(-compliance[1, 2] * e2),
        "g12": g12,
        "g13": g13,
        "g23": g23,
    }
