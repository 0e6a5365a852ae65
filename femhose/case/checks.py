"""What no single table can check: references between tables, and whether the hose reaches."""

from __future__ import annotations

from itertools import filterfalse
from typing import TYPE_CHECKING

import numpy as np

from femhose.case import poses, routing_checks
from femhose.case.materials import Cords, Orthotropic
from femhose.case.table import BadKey, quoted, suggestion
from femhose.errors import InputError

if TYPE_CHECKING:
    from femhose.case.model import Case


def check_case(case: Case) -> None:
    _unique_names(case)
    _layers(case)
    _with_crimp(case)
    routing_checks.check_clips(case)
    routing_checks.check_motion(case)
    if not (case.motion and case.motion.is_unread):
        _within_motion(case)
        for span in case.spans():
            _reach(span)


def check_life_inputs(case: Case) -> None:
    """What a life needs, beyond what one solved state needs."""
    if not case.paths and not case.logs:
        raise BadKey("paths", "the case has nothing to rate; add [[paths]], [[logs]] or both")
    if not case.rated_layers():
        raise BadKey(
            "materials",
            "no layer has a fatigue curve; add fatigue = { kf, b, source } to a layer's rubber",
        )
    layers = {layer.name for layer in case.hose.layers}
    for each in case.constituents():
        if each.is_cords and each.name in layers:
            raise BadKey(
                ("hose", "layers"),
                f"{quoted(each.name)} also names a braid's cords; rename that layer",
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
        ("layout", "clips"): [each.name for each in case.clips],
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


def _with_crimp(case: Case) -> None:
    if case.hose.fitting and case.tolerances:
        raise BadKey(
            "tolerances",
            "are sampled by the reduced hose, which has no crimp; remove them, or [hose.fitting]",
        )
    if case.hose.fitting and case.aging and case.aging.cord_factor == "submodel":
        raise BadKey(
            ("aging", "cord_factor"),
            '"submodel" has no crimp; find its factor without [hose.fitting], and give that',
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


def is_slack(case: Case) -> bool:
    """A quick look that clears most hoses of being pulled taut anywhere in their motion."""
    return poses.farthest_pose(case, quick=True)[2] < 0.98 * case.length


def _reach(case: Case) -> None:
    """A hose that is too short for some paths alone still has a life on the others."""
    if is_slack(case):
        return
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
        for span in filterfalse(is_slack, case.spans()):
            _reach_everywhere(span)
    except BadKey as error:
        raise InputError(f"{'.'.join(map(str, error.key))}: {error}") from None


def length_key(case: Case) -> tuple[str, ...]:
    """The key that lengthens this hose or span."""
    if clip := case.place.ahead:
        return "layout", "clips", clip.name, "station"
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
    is_span = case.place.behind or case.place.ahead
    span, ends = (f"{case.place} ", "clip") if is_span else ("", "fittings")
    raise BadKey(
        length_key(case),
        f"the hose is {_millimetres(distance - case.length)} too short to reach {span}at {pose}; "
        f"make it longer than {least_length(case, distance):.1f} mm, or move the {ends} closer",
    )


def least_length(case: Case, distance: float) -> float:
    """The value of `length_key` at which the hose or span is `distance` long."""
    return case.place.start + distance + (case.place.ahead.width / 2 if case.place.ahead else 0.0)


def _millimetres(gap: float) -> str:
    return f"{gap:.1f} mm" if gap >= 1 else f"{gap:.2g} mm"
