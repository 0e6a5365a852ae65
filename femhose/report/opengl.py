"""Drawing shots with pyvista. Run as a program, it renders the shots on its standard input.

It gets a process of its own because VTK, where OpenGL does not work, ends in a segmentation fault.
"""

import pickle
import sys
from pathlib import Path

import numpy as np
import pyvista as pv
from matplotlib.colors import LinearSegmentedColormap

from femhose.report.shots import LIFE_COLOURS, Shot

_LOOK = {"ambient": 0.4, "diffuse": 0.62, "specular": 0.08, "show_scalar_bar": False}


def draw(plotter: pv.Plotter, shot: Shot) -> None:
    """Add the shot's patches, and aim the camera."""
    colours = LinearSegmentedColormap.from_list("life", LIFE_COLOURS)
    for patch in shot.patches:
        mesh = pv.PolyData.from_regular_faces(patch.points, patch.triangles)
        paint: dict = {"color": patch.colour, "opacity": patch.opacity}
        if patch.log_lives is not None:
            mesh.point_data["log_life"] = patch.log_lives
            paint = {"scalars": "log_life", "cmap": colours, "clim": shot.scale}
        plotter.add_mesh(
            mesh, smooth_shading=True, split_sharp_edges=True, feature_angle=40, **_LOOK, **paint
        )
    _, up, to_camera = shot.axes
    reach = max((np.abs(patch.points - shot.centre).max() for patch in shot.patches), default=1.0)
    plotter.camera.enable_parallel_projection()
    plotter.camera_position = [shot.centre + 4 * reach * to_camera, shot.centre, up]
    plotter.camera.parallel_scale = shot.half_height
    plotter.renderer.ResetCameraClippingRange()


def _render(shots: list[Shot], folder: Path) -> None:
    for number, shot in enumerate(shots):
        plotter = pv.Plotter(off_screen=True, window_size=[2 * each for each in shot.pixels])
        plotter.background_color = "white"
        plotter.disable_anti_aliasing()  # twice the pixels does that, under any driver
        draw(plotter, shot)
        np.save(folder / f"{number}.npy", np.asarray(plotter.screenshot(return_img=True)))
        plotter.close()


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # the expected crash leaves no core file
    _render(pickle.load(sys.stdin.buffer), Path(sys.argv[1]))
