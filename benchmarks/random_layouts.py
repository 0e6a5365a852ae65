"""Seeded random hoses and layouts, for the trial and for the tests."""

import tomllib

import numpy as np
from scipy.spatial.transform import Rotation

from femhose.io.shipped import shipped
from femhose.materials import laws

SHAPES = ("C", "U", "S", "nearly straight", "nearly taut")
_KEYS = "nipple_diameter nipple_reach nipple_tip_radius crimp_diameter crimp_length mouth_radius"
FITTINGS = [  # illustrative: the example's, a loose one with a short nipple, and a tight one
    dict(zip(_KEYS.split(), each, strict=True))
    for each in (
        (3.6, 2.0, 0.8, 9.6, 10.0, 1.2),
        (3.5, 0.0, 0.6, 9.9, 12.0, 1.8),
        (3.9, 3.5, 1.0, 9.5, 9.0, 0.8),
    )
]


def random_layout(seed, compression_ratio=1.0, cords_only=False):
    """The tables of a case file. Nothing is screened: some of these cannot work.

    Every third seed has nine constants in place of its cords, unless `cords_only`.
    """
    rng = np.random.default_rng(seed)
    length, bore, shape = rng.uniform(150, 600), rng.uniform(3, 10), SHAPES[seed % len(SHAPES)]
    end, direction = _moving_end(rng, shape, length)
    slack = 1 - np.linalg.norm(end) / length
    travel = min(rng.uniform(0.03, 0.15), rng.uniform(0.3, 0.8) * slack) * length
    steer = rng.uniform(5, 30) * min(1, 8 * slack)
    layers, materials = random_wall(rng, bore, nine_constants=seed % 3 == 0 and not cords_only)
    for material in materials.values():
        if material["model"] == "cords":
            material["compression_ratio"] = compression_ratio
    return {
        "format": 1,
        "name": f"{shape} {seed}",
        "hose": {"length": length, "bore": bore, "layers": layers},
        "materials": materials,
        "layout": {
            "fixed": {"position": [0, 0, 0], "direction": [0, 0, 1]},
            "moving": {
                "position": end.tolist(),
                "direction": direction.tolist(),
                "twist": rng.uniform(-30, 30),
            },
        },
        "motion": {
            "steer_axis": {
                "point": (end + 0.05 * length * rng.normal(size=3)).tolist(),
                "direction": rng.normal(size=3).tolist(),
            },
            "bump_direction": rng.normal(size=3).tolist(),
            "steer": [-steer, steer],
            "bump": [-travel, travel],
        },
        "paths": [
            {"name": "diagonal", "steer": [-steer, steer], "bump": [travel, -travel]},
            {"name": "braking", "pressure": [0, rng.uniform(2, 20)]},
        ],
    }


def layout_of_construction(seed, construction):
    """As `random_layout` with slack cords, but with the wall that another seed gives.

    Every other one brakes while it steers.
    """
    tables, other = (random_layout(each, 0.06, cords_only=True) for each in (seed, construction))
    tables["hose"] = other["hose"] | {"length": tables["hose"]["length"]}
    tables["materials"] = other["materials"]
    if seed % 2:
        tables["paths"][1]["steer"] = [0, tables["motion"]["steer"][1]]
    return tables


def clamped(seed, construction):
    """In turn a diagonal of steering and bump, braking at 2 to 20 MPa, and braking at 0.3 to 1.5.
    That comes with a stop at 20 MPa, which is not rated."""
    tables = layout_of_construction(seed, construction)
    diagonal, braking = tables["paths"]
    light = {"name": "light", "pressure": [0, np.random.default_rng([seed, 1]).uniform(0.3, 1.5)]}
    stop = {"name": "stop", "pressure": [0, 20]}
    tables["paths"] = ([diagonal], [braking], [braking | light, stop])[seed // 5 % 3]
    return tables


def crimped(seed):
    """The crimped example's wall, with one path: the diagonal, or braking up to 10 MPa."""
    tables = layout_of_construction(seed, seed)
    example = tomllib.loads((shipped("cases") / "crimped-hose.toml").read_text())
    own = {"length": tables["hose"]["length"], "fitting": FITTINGS[seed % len(FITTINGS)]}
    tables["hose"], tables["materials"] = example["hose"] | own, example["materials"]
    tables["paths"][1]["pressure"][1] /= 2
    tables["paths"] = [tables["paths"][seed // 2 % 2]]
    return tables


def by_cracks(tables):
    """With an illustrative curve of crack growth in place of each rubber's fatigue curve."""
    curve = {"rate": 1e-3, "tearing_energy": 1, "exponent": 3.3, "flaw": 0.1}
    materials = {name: dict(each) for name, each in tables["materials"].items()}
    for material in materials.values():
        if material.pop("fatigue", None):
            material["crack_growth"] = curve | {"source": "illustrative"}
    return tables | {"materials": materials}


def _moving_end(rng, shape, length):
    """The end of a plane curve of that shape, with the fitting then moved out of the plane."""
    s = np.linspace(0, 1, 201)
    heading, askew = {
        "C": (rng.uniform(60, 130) * s, 1),
        "U": (rng.uniform(150, 200) * s, 1),
        "S": (rng.uniform(35, 80) * np.sin(np.pi * s), 1),
        "nearly straight": (rng.uniform(10, 30) * s, 0.1),
        "nearly taut": (rng.uniform(20, 50) * (1 - np.exp(-12 * s)), 0.1),
    }[shape]
    tangents = np.column_stack([np.sin(np.radians(heading)), 0 * s, np.cos(np.radians(heading))])
    aside, turn = (Rotation.from_rotvec(askew * size * rng.normal(size=3)) for size in (0.1, 0.2))
    return aside.apply(length * np.trapezoid(tangents, s, axis=0)), turn.apply(tangents[-1])


def random_wall(rng, bore, nine_constants):
    scale, c10 = (bore / 3.4) ** 0.5, rng.uniform(0.4, 0.9)
    curve = {"kf": 3.2, "b": -0.24, "source": "illustrative"}
    rubber = {"model": "mooney-rivlin", "c10": c10, "c01": c10 / 4}
    materials = {"rubber": rubber | {"fatigue": curve}, "cushion": rubber}
    layers = [{"name": "inner", "thickness": scale * rng.uniform(0.9, 1.4), "material": "rubber"}]
    for number in range(rng.integers(1, 4)):
        name, angle, stiffness = f"braid {number}", rng.uniform(45, 62), rng.uniform(1000, 4000)
        layer = {"name": name, "thickness": scale * rng.uniform(0.35, 0.7), "material": name}
        if nine_constants:
            law = laws.cords(laws.rubber(3 * c10, 0.75 * c10), stiffness, angle)
            constants = laws.engineering_constants(law.small_strain_stiffness())
            bonded = rng.uniform(2, 12)  # crossing tows stiffen the shears through the wall
            constants |= {key: bonded * constants[key] for key in ("g13", "g23")}
            materials[name] = {"model": "orthotropic", **constants}
        else:
            materials[name] = {"model": "cords", "c10": 3 * c10, "c01": 0.75 * c10}
            materials[name]["cord_stiffness"], layer["helix_angle"] = stiffness, angle
        if number:
            layers.append({"name": f"cushion {number}", "thickness": 0.3, "material": "cushion"})
        layers.append(layer)
    layers.append(
        {"name": "outer", "thickness": scale * rng.uniform(0.9, 1.4), "material": "rubber"}
    )
    return layers, materials
