"""The example's crimp against CalculiX's contact solution: crimped, and then at 10 MPa.

The hose is straight, and its cords push, since CalculiX has no slack law. Both have the same
springs under the crimp. Strains are the greatest
principal Hencky strain in size, at its worst along each face of the liner and of the cover.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
from crimp_deck import crimp_in_calculix, gradients_on_faces

import femhose
from femhose import fatigue
from femhose.analysis.graph import Pose
from femhose.analysis.solid_hose import SolidHose
from femhose.fem.hose.sampling import Sampler
from femhose.io.shipped import shipped
from femhose.materials.response import SIX

PRESSURE, LENGTH, FINE_UP_TO = 10.0, 50.0, 3.0
ACROSS = 5, 1, 1, 1, 4  # elements in each layer, at a size of 0.25 mm
FACES = {0: ("bore", "liner on its braid"), 4: ("cover on its braid", "surface")}


def peaks(crimped, pressed):
    """[state, face], from two strains[face, point, 6]: of both, and of the range between them."""
    tensors = np.array([crimped, pressed, pressed - crimped])[..., SIX]
    return np.abs(np.linalg.eigvalsh(tensors)).max(axis=(2, 3))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=float, default=0.25, help="of CalculiX's elements, in mm")
    size = parser.parse_args().size
    straight = {"layout": None, "motion": None, "paths.steering": None, "hose.length": LENGTH}
    case = femhose.load_case(shipped("cases") / "crimped-hose.toml")
    case = case.changed(straight | {"materials.braid.compression_ratio": 1})
    hose = SolidHose.install(case, tight=True)
    points, first = (
        [hose.installed, hose.tracker.at(Pose(pressure=PRESSURE))],
        hose.solid.mesh.edges[0],
    )

    coarse = FINE_UP_TO + (LENGTH / 2 - FINE_UP_TO) * np.linspace(0, 1, 12)[1:] ** 1.8
    stations = np.r_[np.linspace(first, FINE_UP_TO, round((FINE_UP_TO - first) / size)), coarse]
    counts = np.ceil(np.array(ACROSS) * 0.25 / size).astype(int)

    def grip(ply, radius, places):
        surface = Sampler(hose.solid, ply, places, np.array([radius]), np.zeros(1))
        return hose.solid.contacts[0].grip(surface.positions(hose.solid.unloaded)[:, 2])

    with tempfile.TemporaryDirectory() as folder:
        plies = crimp_in_calculix(Path(folder), case, stations, counts, PRESSURE, grip)

    apart = np.zeros(2)
    for ply, (rest, *states) in enumerate(plies):
        sampler = Sampler(hose.solid, ply, stations, rest[::2, 0, 0], np.zeros(1))
        for index, (point, theirs) in enumerate(zip(points, states, strict=True)):
            ours = sampler.positions(point.state.x)[:, ::2].reshape(len(stations), -1, 2)
            gaps = np.linalg.norm(ours.swapaxes(0, 1) - theirs[::2, ::2], axis=-1)
            apart[index] = max(apart[index], gaps.max())
    print(f"Nodes lie within {apart[0]:.3f} mm crimped, and {apart[1]:.3f} mm under pressure.")

    print(f"{'femhose / CalculiX':20}{'crimped':26}{'under pressure':26}range")
    for ply, names in FACES.items():
        (rest, *states), shape = plies[ply], hose.nodes(ply).shape
        ours = peaks(
            *(hose.strains(ply, p).reshape(*shape, 6)[:, [0, -1], 0].swapaxes(0, 1) for p in points)
        )
        theirs = peaks(*(fatigue.hencky_strain(gradients_on_faces(rest, x)) for x in states))
        for name, own, other in zip(names, ours.T, theirs.T, strict=True):
            cells = (
                f"{a:.3f} / {b:.3f} ({a / b - 1:+.1%})" for a, b in zip(own, other, strict=True)
            )
            print(f"{name:20}", *(f"{cell:26}" for cell in cells), sep="")


if __name__ == "__main__":
    main()
