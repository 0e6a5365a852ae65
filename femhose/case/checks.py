"""What no single table can check: references between tables, and whether the hose reaches."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from femhose.case import poses
from femhose.case.materials import Cords, Orthotropic
from femhose.case.table import BadKey, quoted, suggestion
from femhose.errors import InputError

if TYPE_CHECKING:
    from femhose.case.model import Case

_NEUTRAL_TOLERANCE = 0.1  # mm and degrees


def check_case(case: Case) -> None:
    _unique_names(case)
    _layers(case)
    _within_motion(case)
    _neutral_position(case)
    _reach(case)


def check_life_inputs(case: Case) -> None:
    """What a life needs, beyond what one solved state needs."""
    if not case.paths and not case.logs:
        raise BadKey("paths", "the case has nothing to rate; add [[paths]], [[logs]] or both")
    if not case.rated_layers():
        raise BadKey(
            "materials",
            "no layer has a fatigue curve; add fatigue = { kf, b, source } to a layer's rubber",
        )
    if case.aging is None:
        return
    if all(each.per_year is None for each in case.duties):
        raise BadKey("aging", "needs to know the duty; add per_year to a path or a log")
    corded = any(isinstance(case.materials[each.material], Cords) for each in case.hose.layers)
    if case.aging.cord_factor == "submodel" and not corded:
        raise BadKey(
            ("aging", "cord_factor"), '"submodel" needs a layer of model "cords"; give a number'
        )


def _unique_names(case: Case) -> None:
    lists = {
        ("hose", "layers"): [each.name for each in case.hose.layers],
        ("paths",): [each.name for each in case.paths],
        ("logs",): [each.name for each in case.logs],
        ("obstacles",): [each.name for each in case.obstacles],
    }
    for key, names in lists.items():
        # Paths and logs stand side by side in the shares of the damage.
        taken = set(lists["paths",] if key == ("logs",) else ())
        for index, name in enumerate(names):
            if name in taken:
                raise BadKey((*key, index, "name"), "is used twice; give each its own name")
            taken.add(name)


def _layers(case: Case) -> None:
    for index, layer in enumerate(case.hose.layers):
        key = ("hose", "layers", index)
        material = case.materials.get(layer.material)
        if material is None:
            raise BadKey(
                (*key, "material"),
                f"no material is named {quoted(layer.material)}; add it under [materials], or "
                + suggestion(layer.material, case.materials),
            )
        angle = case.helix_angle(index)
        given = "helix_angle" if layer.pitch is None else "pitch"
        if isinstance(material, Cords):
            if angle is None:
                raise BadKey((*key, given), "is missing; cords need it, or a pitch")
            if material.yarn and angle > 89:
                raise BadKey((*key, given), "no yarn is braided above 89°; give cord_stiffness")
        elif angle is not None and not isinstance(material, Orthotropic):
            raise BadKey(
                (*key, given),
                f'{quoted(layer.material)} has no cords; remove this key, or use model "cords"',
            )


def _within_motion(case: Case) -> None:
    for column, (channel, (low, high)) in enumerate(
        (("steer", case.steer_range), ("bump", case.bump_range))
    ):
        still = f"needs a {channel} range under [motion]; add one, or remove this key"
        for index, path in enumerate(case.paths):
            values = path.corners()[:, column]
            worst = values[np.argmax(np.maximum(low - values, values - high))]
            if not low <= worst <= high:
                outside = (
                    f"{worst:g} is outside the range of [motion], {low:g} to {high:g}; "
                    "widen that range or change the path"
                )
                raise BadKey(("paths", index, channel), still if low == high else outside)
        for index, log in enumerate(case.logs):
            if getattr(log, channel) and low == high:
                raise BadKey(("logs", index, channel), still)


def _neutral_position(case: Case) -> None:
    if case.motion is None or not case.motion.positions:
        return
    screw = poses.measured_screw(case.motion, poses.moving_end(case)[0], 0, 0)
    turn, travel = np.degrees(np.linalg.norm(screw[:3])), np.linalg.norm(screw[3:])
    if max(turn, travel) > _NEUTRAL_TOLERANCE:
        raise BadKey(
            ("motion", "positions"),
            f"steer 0, bump 0 is {travel:.3g} mm and {turn:.3g}° from the installed pose; list it "
            "with the position of layout.moving and rotation [0, 0, 0]",
        )


def _reach(case: Case) -> None:
    """A hose that is too short for some paths alone still has a life on the others."""
    tours = (path.corners() for path in case.paths)
    is_short = [
        poses.fitting_distance(case, *np.linspace(each, np.roll(each, -1, axis=0), 65).T[:2]).max()
        > poses.reach(case)
        for each in tours
    ]
    if len(set(is_short)) < 2 or poses.fitting_distance(case, 0, 0) > poses.reach(case):
        _reach_everywhere(case)


def refuse_short_hose(case: Case) -> None:
    """Raise `InputError` unless the hose reaches over the whole range of its motion."""
    try:
        _reach_everywhere(case)
    except BadKey as error:
        raise InputError(f"{'.'.join(_length_key(case))}: {error}") from None


def _length_key(case: Case) -> tuple[str, str]:
    return "hose", "length" if case.hose.moulded_bend is None else "moulded_bend"


def _reach_everywhere(case: Case) -> None:
    longest, installed = poses.reach(case), float(poses.fitting_distance(case, 0, 0))
    steer, bump, distance = poses.farthest_pose(case) if case.motion else (0, 0, installed)
    if max(distance, installed) <= longest:
        return
    pose = f"steer {round(steer, 1) + 0:g}°, bump {round(bump, 1) + 0:g} mm"
    if distance <= installed:
        pose, distance = "the installed pose (steer 0°, bump 0 mm)", installed
    elif installed > longest:
        pose += f" (and {_millimetres(installed - case.length)} at the installed pose)"
    raise BadKey(
        _length_key(case),
        f"the hose is {_millimetres(distance - case.length)} too short to reach at {pose}; "
        f"make it longer than {distance:.1f} mm, or move the fittings closer",
    )


def _millimetres(gap: float) -> str:
    return f"{gap:.1f} mm" if gap >= 1 else f"{gap:.2g} mm"
