"""The life of rubber by the growth of a flaw on the critical plane, after Mars and Fatemi.

    dWc = r·τ·D·r dt                     on the plane of normal r; while it is closed, shear alone
    T = 2·k·Wc·c,  k = π/√λ              for a flaw of size c, and the stretch λ across the plane
    dc/dN = rate·(T/tearing_energy)^F    for T above the threshold

A stress here is the Kirchhoff stress in MPa, with its pressure, in axes that turn with the
material, as the Hencky strain's do. `material_stress` gives it.
"""

import math
from dataclasses import astuple, dataclass

import numpy as np
from numpy.typing import ArrayLike

from femhose.fatigue._compiled import Array, floats, over_rows
from femhose.fatigue._crack_planes import search_cracks
from femhose.fatigue._cracking import Growth, trace_plane
from femhose.fatigue._planes import Search, even_search
from femhose.fatigue.morrow import Life
from femhose.fatigue.rainflow import Cycles, counting_space
from femhose.fatigue.strain import as_normals, as_strains

_SIX = [0, 4, 8, 1, 5, 2]  # of a 3 x 3 tensor's entries
_COARSE, _FINE = (24, 3, 2.0), (600, 6, 0.05)  # planes, climbs, and the finest step in degrees


@dataclass(frozen=True)
class CrackCurve:
    """A flaw grows by `rate` mm a cycle at `tearing_energy` N/mm, from `flaw` to `final` mm.

    Without `crystallisation` T is a cycle's range, and F is `exponent`. With it T is the cycle's
    peak, and F = exponent·exp(crystallisation·Tmin/Tmax).
    """

    rate: float
    tearing_energy: float
    exponent: float
    flaw: float
    final: float = 1.0
    threshold: float = 0.0
    crystallisation: float = 0.0

    def __post_init__(self) -> None:
        above = {"rate": 0, "tearing_energy": 0, "exponent": 1, "flaw": 0, "final": self.flaw}
        for name, least in above.items():
            if not least < (value := getattr(self, name)) < math.inf:
                raise ValueError(f"{name} must be finite and above {least:g}, not {value:g}")
        for name in ("threshold", "crystallisation"):
            if not 0 <= (value := getattr(self, name)) <= 100:
                raise ValueError(f"{name} must be from 0 to 100, not {value:g}")


def material_stress(deformation_gradients: ArrayLike, cauchy_stresses: ArrayLike) -> Array:
    """J·Rᵀ·σ·R as [..., 6], from F[..., 3, 3] = R·U and the Cauchy stress σ[..., 6] in space."""
    F, six = floats(deformation_gradients), _as_stresses(cauchy_stresses)
    if F.shape != (*six.shape[:-1], 3, 3):
        raise ValueError("give one 3 x 3 deformation gradient for each stress")
    if not ((J := np.linalg.det(F)) > 0).all():
        raise ValueError("a deformation gradient has det F <= 0: the material is inside out")
    left, _, right = np.linalg.svd(F)
    R, cauchy = left @ right, six[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
    return J[..., None] * (R.mT @ cauchy @ R).reshape(*J.shape, 9)[..., _SIX]


def crack_life(
    strains: ArrayLike, stresses: ArrayLike, curve: CrackCurve, normals: ArrayLike | None = None
) -> Life:
    """The life on the worst plane, or of these `normals`, under [samples, 6] that repeat."""
    history = _histories(strains, stresses, "(samples, 6)")
    search = planes(fine=True) if normals is None else only(as_normals(normals)[None])
    (damage,), ((x, y, z),) = (
        each.tolist() for each in CrackLoads.of(*(h[None] for h in history)).damage(curve, search)
    )
    return Life(damage, (x, y, z))


def crack_damage(strains: ArrayLike, stresses: ArrayLike, curve: CrackCurve) -> tuple[Array, Array]:
    """The damage[nodes] of one repeat of [nodes, samples, 6], and the normal[nodes, 3].

    Planes are searched from a coarser grid than in `crack_life`, and on all cores.
    """
    return CrackLoads.of(*_histories(strains, stresses, "(nodes, samples, 6)")).damage(
        curve, planes()
    )


def cracking_energy(strains: ArrayLike, stresses: ArrayLike, normal: ArrayLike) -> Array:
    """Wc[samples] in MPa, on the plane with this stress-free normal, under [samples, 6]."""
    history = _histories(strains, stresses, "(samples, 6)")
    return CrackLoads.of(*(each[None] for each in history)).energy(normal)


def planes(fine: bool = False) -> Search:
    # An energy is a square, and falls twice as fast from its peak as a strain.
    search = even_search(*_FINE if fine else _COARSE)
    return search._replace(promising=min(search.promising, 0.9))


def only(normals: Array) -> Search:
    """Of normals[node or 1, k, 3]."""
    return Search(floats(normals), climbs=0, promising=1.0, settled=1.0)


@dataclass(frozen=True, eq=False)
class CrackLoads:
    """Strains and stresses[node, sample, 6].

    Wc is summed from sample to sample. Under loads that wander it would drift without bound, so
    each sample is then reached straight from the node's origin: always if `radial`, and else
    where the strain travels as far as in ten full cycles.
    """

    strains: Array
    stresses: Array
    origins: Array  # [node, 2, 6]: a strain amid the history, and its stress
    radial: bool = False

    @classmethod
    def of(cls, strains: Array, stresses: Array) -> "CrackLoads":
        """With the sample nearest to the mean strain as each origin."""
        offsets = strains - strains.mean(axis=1, keepdims=True)
        at = np.arange(len(strains)), np.vecdot(offsets, offsets).argmin(axis=1)
        return cls(floats(strains), floats(stresses), np.stack([strains[at], stresses[at]], axis=1))

    def damage(self, curve: CrackCurve, search: Search) -> tuple[Array, Array]:
        nodes, samples, _ = self.strains.shape
        damages, normals, growth = np.empty(nodes), np.empty((nodes, 3)), _growth(curve)

        def rate(part: slice) -> None:
            own = (
                search._replace(normals=search.normals[part]) if search.normals[1:].size else search
            )
            loads = self.strains[part], self.stresses[part], self.origins[part], self.radial
            search_cracks(
                *loads, own, growth, counting_space(samples), damages[part], normals[part]
            )

        over_rows(rate, nodes, samples)
        return damages, normals

    def energy(self, normal: ArrayLike) -> Array:
        """Wc[sample] of the first node."""
        return self._traced(normal, CrackCurve(1, 1, 2, 0.1), np.empty((0, 2), np.int64))[0]

    def growth(self, normal: ArrayLike, curve: CrackCurve, cycles: Cycles) -> Array:
        """In mm, by each of these cycles of `energy`, while the flaw has its first size."""
        return self._traced(normal, curve, np.column_stack([cycles.starts, cycles.ends]))[1]

    def _traced(
        self, normal: ArrayLike, curve: CrackCurve, turns: np.ndarray
    ) -> tuple[Array, Array]:
        ((x, y, z),) = as_normals([np.asarray(normal)]).tolist()
        loads = self.strains[0], self.stresses[0], self.origins[0], self.radial
        return trace_plane(*loads, (x, y, z), _growth(curve), turns)


def _growth(curve: CrackCurve) -> Growth:
    return Growth(*map(float, astuple(curve)))


def _as_stresses(stresses: ArrayLike) -> Array:
    try:
        return as_strains(stresses)
    except ValueError as error:
        raise ValueError(str(error).replace("strains", "stresses")) from None


def _histories(strains: ArrayLike, stresses: ArrayLike, shape: str) -> tuple[Array, Array]:
    H, stress = as_strains(strains), _as_stresses(stresses)
    if H.ndim != shape.count(",") + 1 or H.shape != stress.shape or not H.shape[-2]:
        raise ValueError(
            f"strains and stresses must both have the shape {shape}, with a sample at least, "
            f"not {H.shape} and {stress.shape}"
        )
    return H, stress
