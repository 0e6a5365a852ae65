"""Our rod beside Exudyn's and PyElastica's, on one static shape and to one accuracy.

The peers are no dependencies. Give them an environment of their own:

    python -m venv /tmp/peers && /tmp/peers/bin/pip install exudyn pyelastica
    PYTHONPATH=. /tmp/peers/bin/python benchmarks/rod_speed.py

A hose lies in a circular arc between two clamps, and one clamp is steered and lowered out of that
plane. The truth is Cosserat's equations, by SciPy's collocation. Each program is given the fastest
of its settings that finds the centreline within the tolerance, and only its solve is timed.
"""

import time
from contextlib import suppress
from functools import cache
from itertools import product

import elastica
import exudyn
import numpy as np
from exudyn import itemInterface as items
from scipy.integrate import solve_bvp
from scipy.spatial.transform import Rotation

from femhose.fem import quaternions as quat
from femhose.fem.rod import Rod, RodState, arc
from femhose.fem.stiffnesses import Section

LENGTH, CURVATURE = 230.0, np.radians(110) / 230
EI, GJ, EA, GA = 4e3, 3e4, 600.0, 3500.0  # about the reference hose's, in N and mm
SHIFT, TURN = np.array([10.0, 45.0, -15.0]), np.radians([25.0, 0.0, 15.0])
TOLERANCE = 0.1  # mm
LINKS = (6, 8, 10, 12, 16, 20, 24, 28, 32, 40, 48)


def start(links):
    return arc(np.linspace(0, LENGTH, links + 1), CURVATURE)


def clamp(share):
    """The position and the axes of the far end, so far along its way."""
    end = start(1)
    turned = Rotation.from_rotvec(share * TURN).as_matrix()
    return end.centres[-1] + share * SHIFT, turned @ end.axes[-1]


def truth():
    """The centreline at any stations. Its unknowns are position, axes, moment and force."""

    def slopes(_, y, force):
        R, moment = y[3:12].T.reshape(-1, 3, 3), y[12:].T
        tangent = np.matvec(R, force @ R / [GA, GA, EA] + [0, 0, 1])
        spin = np.matvec(R, np.vecmat(moment, R) / [EI, EI, GJ])
        turning = np.cross(spin[:, :, None], R, axis=1).reshape(-1, 9)
        return np.hstack([tangent, turning, np.cross(force, tangent)]).T

    def ends(first, last, _):
        misfit = axes.T @ last[3:12].reshape(3, 3)
        held = first[:3], first[3:12] - np.eye(3).ravel(), last[:3] - position
        return np.concatenate([*held, (misfit - misfit.T)[np.triu_indices(3, 1)]])

    circle, stations, force = start(60), np.linspace(0, LENGTH, 61), np.zeros(3)
    moments = np.tile([0, EI * CURVATURE, 0], (61, 1))
    y = np.hstack([circle.centres, circle.axes.reshape(-1, 9), moments]).T
    for share in np.linspace(0.2, 1, 5):
        position, axes = clamp(share)
        found = solve_bvp(slopes, ends, stations, y, force, tol=1e-7)
        assert found.success, found.message
        y, force = found.sol(stations), found.p
    return lambda stations: found.sol(stations)[:3].T


@cache  # a rod has no state, so one serves for every solve, as in a run
def by_femhose(links):
    """Each of these three returns a solve that is ready, which returns the nodes' positions."""
    stations, (position, axes) = np.linspace(0, LENGTH, links + 1), clamp(1.0)
    rod = Rod.at_rest(stations, Section(EI, GJ, EA, GA), arc(stations, 0.0))
    state, turn = RodState(start(links), np.zeros(3)), quat.from_rotation(axes)
    return lambda: rod.moved(state, position, turn).frames.centres


def by_exudyn(links, steps):
    """Geometrically exact beams on SE(3), by Newton's method in so many load steps."""
    container, circle, along_x = exudyn.SystemContainer(), start(links), np.eye(3)[:, [2, 0, 1]]
    system, section = container.AddSystem(), exudyn.BeamSection()
    section.stiffnessMatrix = np.diag([EA, GA, GA, GJ, EI, EI])
    section.inertia, section.massPerLength = np.eye(3), 1.0
    nodes = []
    for station, centre, axes in zip(
        np.linspace(0, LENGTH, links + 1), circle.centres, circle.axes, strict=True
    ):
        straight = np.r_[0, 0, station, quat.from_rotation(along_x)]
        bent = np.r_[centre, quat.product(quat.from_rotation(axes), straight[3:])]
        node = items.NodeRigidBodyEP(
            referenceCoordinates=straight, initialCoordinates=bent - straight
        )
        nodes.append(system.AddNode(node))
    for pair in zip(nodes[:-1], nodes[1:], strict=True):
        beam = items.Beam3D(nodeNumbers=list(pair), length=LENGTH / links, sectionData=section)
        system.AddObject(beam)
    for node in nodes[0], nodes[-1]:
        ground = system.AddObject(items.ObjectGround(referenceRotation=along_x))
        markers = items.MarkerBodyRigid(bodyNumber=ground), items.MarkerNodeRigid(nodeNumber=node)
        system.AddObject(items.GenericJoint(markerNumbers=[*map(system.AddMarker, markers)]))
    way = [clamp(share) for share in np.linspace(0, 1, steps + 1)[1:]]

    def move(system, _):
        position, axes = way.pop(0)
        system.SetObjectParameter(ground, "referencePosition", position)
        system.SetObjectParameter(ground, "referenceRotation", axes @ along_x)
        return True

    system.SetPreStepUserFunction(move)
    system.Assemble()
    settings = exudyn.SimulationSettings()
    settings.linearSolver.solverType = exudyn.LinearSolverType.EigenSparse
    settings.solution.file.write = False
    static = settings.staticSolver
    static.numberOfLoadSteps, static.adaptiveStep, static.verboseMode = steps, False, 0
    static.newton.relativeTolerance, static.newton.absoluteTolerance = 1e-3, 1e-3

    def solve():
        system.SolveStatic(settings, showHints=False, showCausingItems=False)
        return [system.GetNodeOutput(each, exudyn.OutputVariableType.Position) for each in nodes]

    return solve


class _Simulator(elastica.BaseSystemCollection, elastica.Constraints, elastica.Damping):
    pass


def by_pyelastica(links, periods):
    """It has no static solver, so the rod is damped to rest for so many of its slowest periods.

    Its frames lie in the middles of its elements, so one more element puts a frame in each clamp.
    The masses are chosen so that a time step of 1 is stable.
    """
    circle, size, shares = start(links), LENGTH / links, np.linspace(0, 1, links + 1)[:, None]
    direction, normal = np.array([0, 0, 1.0]), np.array([1.0, 0, 0])
    rod = elastica.CosseratRod.straight_rod(
        links + 1, np.zeros(3), direction, normal, LENGTH + size, 1.0, 1.0, youngs_modulus=1.0
    )
    rod.shear_matrix[:] = np.diag([GA, GA, EA])[..., None]
    rod.bend_matrix[:] = np.diag([EI, EI, GJ])[..., None]
    mass, inertia = 4 * GA / size, np.full(3, GA * size + 4 * GJ / size)
    rod.mass[:] = mass
    rod.mass_second_moment_of_inertia[:] = np.diag(inertia)[..., None]
    rod.inv_mass_second_moment_of_inertia[:] = np.diag(1 / inertia)[..., None]
    axes = Rotation.from_rotvec(shares * TURN).as_matrix() @ circle.axes
    centres, halves = circle.centres + shares * SHIFT, size / 2 * axes[:, :, 2]
    rod.position_collection[:] = np.vstack([-halves[0], centres + halves]).T
    rod.position_collection[:, -2] = centres[-1] - halves[-1]
    rod.director_collection[:] = axes.T
    slowest = 22.4 * np.sqrt(EI * size / mass) / LENGTH**2  # of a clamped beam
    simulator, stepper = _Simulator(), elastica.PositionVerlet()
    simulator.append(rod)
    held = {"constrained_position_idx": (0, 1, -2, -1), "constrained_director_idx": (0, -1)}
    simulator.constrain(rod).using(elastica.FixedConstraint, **held)
    damping = {"uniform_damping_constant": 2 * slowest, "time_step": 1.0}
    simulator.dampen(rod).using(elastica.AnalyticalLinearDamper, **damping)
    simulator.finalize()

    def solve():
        for now in np.arange(periods * 2 * np.pi / slowest):
            stepper.step(simulator, now, 1.0)
        return (rod.position_collection[:, :-1] + rod.position_collection[:, 1:]).T / 2

    return solve


def timed(program, settings, exact):
    """The least seconds of some solves, and their error in mm."""
    centres, times = np.array(program(*settings)()), []
    error = np.linalg.norm(centres - exact(np.linspace(0, LENGTH, len(centres))), axis=1).max()
    while error < TOLERANCE and (len(times) < 3 or sum(times) < 0.1):
        solve, begun = program(*settings), time.process_time()
        solve()
        times.append(time.process_time() - begun)
    return min(times, default=np.inf), error


def fastest(program, *choices, exact):
    """(seconds, error, settings), on the fewest links that can meet the tolerance."""
    for links in LINKS:
        passed = []
        for settings in product([links], *choices):
            with suppress(exudyn.SolverError):
                seconds, error = timed(program, settings, exact)
                passed += [(seconds, error, settings)] * bool(error < TOLERANCE)
        if passed:
            return min(passed)
    raise SystemExit(f"{program.__name__} does not come within {TOLERANCE} mm")


def main():
    exudyn.config.printToConsole, exact = False, truth()
    found = {
        "femhose (links)": fastest(by_femhose, exact=exact),
        "Exudyn (links, load steps)": fastest(by_exudyn, range(1, 5), exact=exact),
        "PyElastica (links, periods)": fastest(by_pyelastica, (1, 1.5, 2), exact=exact),
    }
    ours = found["femhose (links)"][0]
    for name, (seconds, error, settings) in found.items():
        print(
            f"{name:30}{settings!s:11}{error:6.3f} mm{1e3 * seconds:9.3g} ms{seconds / ours:8.3g} x"
        )


if __name__ == "__main__":
    main()
