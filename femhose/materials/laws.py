"""The material laws, as the constants of one strain energy per stress-free volume (MPa).

    W = c10·i1 + c01·i2 + c11·i1·i2 + c20·i1² + c30·i1³      rubber, i = isochoric invariant − 3
      + ½·E:D:E                                              nine constants, E = Green strain
      + Σ U(E along a family of cords)                       cords, see `CordFamilies`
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
SLACK_STRAIN = 0.001  # w: about the strain over which a yarn's crimp pulls straight


@dataclass(frozen=True, eq=False)
class CordFamilies:
    """Cords that carry tension, and go slack in compression. Along each family,

        stress = k·[η·E + (1 − η)·(E + √(E² + w²) − w)/2]

    with k = `stiffness`, η = `compression_ratio` and E the Green strain. The second term is a
    ramp, rounded over w = `SLACK_STRAIN` and nil at rest. With η = 1 the law is linear.
    """

    directions: Array = field(default_factory=lambda: np.zeros((0, 6)))
    """[family, 6]: times a six-vector of strain, they give the strain along each family."""
    stiffness: float = 0.0
    compression_ratio: float = 1.0

    @property
    def go_slack(self) -> bool:
        return self.compression_ratio < 1 and self.stiffness > 0

    def energy(self, E: Array) -> Array:
        k, eta, w = self.stiffness, self.compression_ratio, SLACK_STRAIN
        ramp = E**2 / 4 + (E * np.sqrt(E**2 + w**2) + w**2 * np.arcsinh(E / w)) / 4 - w * E / 2
        return k * (eta * E**2 / 2 + (1 - eta) * ramp)

    def stress(self, E: Array) -> Array:
        k, eta, w = self.stiffness, self.compression_ratio, SLACK_STRAIN
        return k * (eta * E + (1 - eta) * (E + np.sqrt(E**2 + w**2) - w) / 2)

    def modulus(self, E: Array) -> Array:
        k, eta, w = self.stiffness, self.compression_ratio, SLACK_STRAIN
        return k * (eta + (1 - eta) * (1 + E / np.sqrt(E**2 + w**2)) / 2)


@dataclass(frozen=True, eq=False)
class Law:
    """The constants of W. Build one with `rubber`, `orthotropic` or `cords`."""

    rubber: Array = field(default_factory=lambda: np.zeros(5))  # c10 c01 c11 c20 c30
    braid: Array = field(default_factory=lambda: np.zeros((6, 6)))  # D
    bulk: float = 0.0
    cords: CordFamilies = field(default_factory=CordFamilies)

    @property
    def has_braid(self) -> bool:
        return bool(self.braid.any() or self.cords.stiffness)

    @property
    def taut_braid(self) -> Array:
        """The 6 × 6 stiffness of the braid, with any cords in tension."""
        return self.braid + self.cords.stiffness * self.cords.directions.T @ self.cords.directions

    @property
    def shear_modulus(self) -> float:
        """Of the rubber term at small strain."""
        return float(2 * (self.rubber[0] + self.rubber[1]))

    @property
    def softest_shear_modulus(self) -> float:
        """The rubber's, or that of nine constants through the wall."""
        return self.shear_modulus or float(min(self.braid[4, 4], self.braid[5, 5]))

    def small_strain_stiffness(self) -> Array:
        """The 6 × 6 stiffness at rest, where cords are halfway between slack and taut."""
        trace = np.outer([1, 1, 1, 0, 0, 0], [1, 1, 1, 0, 0, 0])
        deviator = np.diag([1, 1, 1, 0.5, 0.5, 0.5]) - trace / 3
        along = self.cords.directions
        cords = along.T * self.cords.modulus(np.zeros(len(along))) @ along
        return self.braid + cords + 2 * self.shear_modulus * deviator + self.bulk * trace

    def energy(self, F: Array) -> float:
        """W at one deformation gradient."""
        c10, c01, c11, c20, c30 = self.rubber
        C, J = F.T @ F, np.linalg.det(F)
        i1 = J ** (-2 / 3) * np.trace(C) - 3
        i2 = J ** (-4 / 3) * (np.trace(C) ** 2 - np.sum(C * C)) / 2 - 3
        E = np.array([(C[i, i] - 1) / 2 if i == j else C[i, j] for i, j in VOIGT])
        rubber = c10 * i1 + c01 * i2 + c11 * i1 * i2 + c20 * i1**2 + c30 * i1**3
        cords = self.cords.energy(self.cords.directions @ E).sum()
        return float(rubber + E @ self.braid @ E / 2 + cords + self.bulk / 2 * (J - 1) ** 2)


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


def cords(
    matrix: Law, cord_stiffness: float, helix_angle: float, compression_ratio: float = 1.0
) -> Law:
    """A rubber matrix with cords at ± `helix_angle` degrees from axis 1."""
    c, s = np.cos(np.radians(helix_angle)), np.sin(np.radians(helix_angle))
    families = np.array([[c * c, s * s, 0, hand * c * s, 0, 0] for hand in (1, -1)])
    return replace(matrix, cords=CordFamilies(families, cord_stiffness, compression_ratio))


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
