"""Saying why a hose cannot be followed any further."""

from femhose.errors import AnalysisError
from femhose.fem.hose.grip import Jumped, Model, State
from femhose.fem.newton import Diverged
from femhose.fem.rod import Unstable

_KINKED = 0.36  # FMVSS 106 wants 64 % of the bore left open
_KINKING = 0.2  # a tube gives way in bending at about this flattening (Brazier)


def refuse_kink(model: Model[State], state: State, where: str, limit: float = _KINKED) -> None:
    share, station = model.flattening(state)
    if share > limit:
        raise AnalysisError(
            f"the hose kinks {where}: {station:.0f} mm from the fixed end its bore is flattened "
            f"by {share:.0%}. Open the bend there, with more length or other fitting angles"
        )


def finding(
    model: Model[State], held: State, cause: Diverged, where: str, by_pressure: bool = False
) -> AnalysisError:
    """What the hose does just past the last state that `held`."""
    refuse_kink(model, held, where, _KINKING)
    if layer := model.overpressed_ply(held):
        return AnalysisError(
            f"layer {layer!r} becomes unstable {where}. Its nine-constant law fails where the "
            'pressure through the wall nears g13 or g23; check them, or use model = "cords"'
        )
    if wrinkle := model.wrinkle(held):
        return AnalysisError(
            f"layer {wrinkle.ply!r} becomes unstable {where}. Its cords are compressed and wrinkle "
            f"{wrinkle.station:.0f} mm from the fixed end; open the bend there, or bring the "
            "braids' helix angles closer together"
        )
    if not isinstance(cause, Unstable | Jumped):
        cure = "Lower the pressure or stiffen the braid" if by_pressure else "Ease the bend there"
        return AnalysisError(f"the hose finds no equilibrium {where}. {cure}")
    if by_pressure:
        return AnalysisError(
            f"the hose becomes unstable under pressure (it buckles or bulges) {where}. "
            "Lower the pressure, stiffen the braid or give the hose a bend"
        )
    return snaps(where)


def snaps(where: str) -> AnalysisError:
    return AnalysisError(
        f"the hose buckles or snaps through {where}. Such an unstable layout has no smooth strain "
        "cycle; change the length, the twist or a fitting's direction"
    )
