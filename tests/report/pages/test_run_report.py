import base64
import math
import re
from dataclasses import replace
from importlib.metadata import version
from itertools import product
from pathlib import Path

import numpy as np
import pytest
import pyvista as pv
from matplotlib.image import imread

from femhose.analysis.continuation.graph import Pose
from femhose.analysis.cord_cell import cell_history
from femhose.case import Case
from femhose.cli.commands.hose import _print_result
from femhose.durability.error_bars import Movement, Verification
from femhose.fem.cell_mesh import CellGeometry
from femhose.geometry.obstacles import Obstacle
from femhose.geometry.surface import TriangleMesh
from femhose.io.drives import load_drives
from femhose.io.hose_contours import life_contours
from femhose.io.json_text import plain
from femhose.io.obstacles import load_obstacles
from femhose.io.results import ResultFolder
from femhose.report.pages import hose_words, run_report
from femhose.report.pages.run_routing import extreme_cuts
from femhose.report.pages.run_tables import error_bar_blocks
from femhose.report.pages.run_verdict import verdicts
from femhose.report.plots.cell_plot import cell_figure
from femhose.report.render import images, swept_shapes
from femhose.report.wording import number
from femhose.studies.assess import Service
from femhose.studies.run import run_case
from tests.editor.browser import needs_chromium, widest_table_on_a4
from tests.report.pages.test_life_report import Page
from tests.small_hose import state_at

HOSTILE = '<b>&"../x $a_b$ $\\bad{$'
CURVE = {"kf": 3.2, "b": -0.24, "source": "illustrative"}
CASE = {
    "format": 1,
    "name": HOSTILE,
    "hose": {
        "bore": 4.0,
        "moulded_bend": {"radius": 30.0, "angle": 90.0},
        "layers": [{"name": HOSTILE, "thickness": 2.0, "material": "rubber"}],
    },
    "materials": {"rubber": {"model": "neo-hooke", "c10": 0.7, "fatigue": CURVE}},
    "layout": {
        "fixed": {"position": [0, 0, 0], "direction": [0, 0, 1]},
        "moving": {"position": [30, 0, 30], "direction": [1, 0, 0]},
    },
    "motion": {"bump_direction": [0, 0, 1], "bump": [-3.0, 3.0]},
    "paths": [{"name": HOSTILE, "bump": [-3.0, 3.0], "per_year": 1e5, "scatter": "rayleigh"}],
}
BALL = {"name": HOSTILE, "sphere": {"center": [30, 0, 0], "radius": 20}, "moves_with": "wheel"}


def solved(**tables):
    case = Case.from_dict(CASE | tables)
    obstacles = load_obstacles(case)
    return run_case(case, Service(obstacles, load_drives(case))), obstacles


@pytest.fixture(scope="module")
def aged():
    paths = [*CASE["paths"], {"name": "nudge", "bump": [0.0, 3.0], "per_year": 1e6}]
    aging = {"gamma": 2.0, "service_years": 6.0}
    return solved(paths=paths, aging=aging, obstacles=[BALL], limits={"min_clearance": 10.0})


@pytest.fixture(scope="module")
def folder(aged, tmp_path_factory):
    (result, obstacles), path = aged, tmp_path_factory.mktemp("report")
    with pytest.MonkeyPatch.context() as patch, ResultFolder(path).replacing() as files:
        patch.setattr(images, "run_child", lambda *job: False)
        contours = list(life_contours(result))
        warnings = run_report.write_run_report(files, result, contours, obstacles, lambda _: None)
    assert warnings == [images.NO_OPENGL]
    return path


def test_the_page_leads_with_the_broken_limit_and_the_years(aged, folder):
    result, texts = aged[0], Page(folder / "report.html").texts
    headline = f"Guaranteed life: {number(result.life)} years"
    order = ["A limit is broken", *result.broken_limits, headline, "Warnings", "Lives"]
    assert sorted(order, key=texts.index) == order
    assert "mixed amplitude laws and a risk of 0.0005" in texts[texts.index(headline) + 1]
    assert "illustrative" in texts[texts.index("Warnings") - 1]
    assert "≥ 10: BROKEN" in texts
    assert f"{100 * result.aging.shares['nudge']:.1f} %" in texts
    assert all(number(life) in texts for life in result.sensitivity.by_b.values())


def test_without_opengl_every_picture_appears_and_names_stay_text(folder):
    page = Page(folder / "report.html")
    pictures = sorted(folder.glob("*.png"))
    kinds = [each.stem.split("-")[0] for each in pictures]
    assert kinds == ["aging", "extremes", *2 * ["history"], *3 * ["life"], *2 * ["routing"]]
    assert all(imread(each).std() > 0.05 for each in pictures)
    assert all(re.fullmatch(r"[a-z0-9-]+\.[a-z]+", each.name) for each in folder.iterdir())
    assert HOSTILE in page.texts
    assert "b" not in [tag for tag, _ in page.tags]
    ((name, figure), *_), arrays = page.figures
    labels = [each["text"] for each in figure["layout"]["scene"]["annotations"]]
    assert (name, labels) == ("guaranteed life", ["fixed end", "moving end"])
    for trace, axis in product(figure["data"][:-1], "xyz"):  # plotly cuts off what lies outside
        low, high = figure["layout"]["scene"][f"{axis}axis"]["range"]
        places = np.frombuffer(base64.b64decode(arrays[trace[axis]["bdata"]]), "<f4")
        assert low < places.min() <= places.max() < high


@needs_chromium
def test_no_table_is_wider_than_a4(folder):
    assert widest_table_on_a4(folder / "report.html") <= 1


def test_places_in_words_agree_with_the_moulded_geometry(aged):
    hose = aged[0].hose
    nodes, points = hose.nodes(0), hose.region(0).points
    ring = nodes.split(np.arange(len(points)))[0][-3]  # on the border of the end zone
    from_centre = np.linalg.norm(points - [30, 0, 0], axis=1)
    inside, outside = ring[-1, from_centre[ring[-1]].argmin()], from_centre[ring[0]].argmax()
    assert nodes.place(inside)[2] == 0
    assert hose_words.place(hose, HOSTILE, inside) == (
        "on the hose's surface, 5 mm from the moving fitting, on the inside of the installed bend"
    )
    assert re.match("at the bore.*the outside", hose_words.place(hose, HOSTILE, ring[0, outside]))
    assert "flank" in hose_words.place(hose, HOSTILE, ring[1, points[ring[1], 1].argmax()])


def test_the_drawn_gap_is_the_reported_clearance(aged):
    result, (ball,) = aged
    gap = result.routing.obstacles[HOSTILE]
    pose = gap.pose
    drawn = swept_shapes.placed(result.hose, ball, pose, 10_000).points
    centre = (drawn.min(axis=0) + drawn.max(axis=0)) / 2
    assert centre == pytest.approx([30, 0, pose.bump], abs=0.05)
    skin = swept_shapes.tube("hose", result.hose.shape(state_at(result.hose, pose))).points
    least = np.linalg.norm(skin - centre, axis=1).min() - 20
    assert least == pytest.approx(gap.clearance, abs=0.4)  # the tube has eight sides


def test_each_extreme_is_drawn_true_to_size_with_the_car_at_its_pose(aged):
    result, obstacles = aged
    (_, bend), (title, cut), *_ = extreme_cuts(result.hose, result.routing, obstacles)
    gap = result.routing.obstacles[HOSTILE]
    assert title == f"{number(gap.clearance)} mm clear of {HOSTILE}" and cut.pose.bump != 0
    seen = (cut.drawn - cut.point) @ cut.axes.T
    assert np.linalg.norm(seen[1] - seen[0]) == pytest.approx(gap.clearance, abs=0.05)
    assert np.linalg.norm(cut.drawn[1] - [30, 0, cut.pose.bump]) == pytest.approx(20, abs=0.01)
    # The circle of the bend hugs the centreline on either side.
    near = bend.line[np.argsort(np.linalg.norm(bend.line - bend.point, axis=1))[:5]]
    centre = bend.drawn[:-1].mean(axis=0)
    radius = result.routing.min_bend_radius
    assert np.linalg.norm(near - centre, axis=1) == pytest.approx(radius, rel=1e-3)


def test_the_page_has_its_date_version_model_ends_and_limits(folder):
    texts = Page(folder / "report.html").texts
    stamp = rf"Made on \d{{4}}-\d\d-\d\d at .* by femhose {version('femhose')}"
    assert re.fullmatch(stamp, texts[3])
    assert any(text.startswith("By the solid") and "ideal clamps" in text for text in texts)
    assert texts[texts.index("limits.min_clearance") + 1] == "10 mm"
    assert "Moment, N·mm" in texts


def test_a_hose_that_runs_into_something_has_no_life_in_its_headline(aged):
    routing = aged[0].routing
    inside = {HOSTILE: replace(routing.obstacles[HOSTILE], clearance=-3.9)}
    result = replace(aged[0], routing=replace(routing, min_clearance=-3.9, obstacles=inside))
    *_, life = verdicts(result)
    assert (life.headline, life.tone) == (
        f"No life holds, since the hose runs into “{HOSTILE}”",
        "bad",
    )


def test_a_tiny_probability_is_given_in_words(aged, capsys):
    _print_result(replace(aged[0], aging=replace(aged[0].aging, failure_probability=1.52e-20)))
    printed = " ".join(capsys.readouterr().out.split())
    assert "under one in a million" in printed and "e-20" not in printed
    assert printed.count("Guaranteed life:") == 1


def test_a_fine_obstacle_is_thinned_and_keeps_its_shape(aged):
    ball = pv.Sphere(radius=20, center=(30, 0, 0), theta_resolution=120, phi_resolution=120)
    obstacle = Obstacle("fine", TriangleMesh(np.array(ball.points, float), ball.regular_faces))
    drawn = swept_shapes.placed(aged[0].hose, obstacle, Pose(), 3000)
    assert 500 < len(drawn.cells["triangle"]) < 4000
    assert np.linalg.norm(drawn.points - [30, 0, 0], axis=1) == pytest.approx(20, abs=0.3)


def test_samples_are_placed_between_the_corners_of_their_tour(aged):
    (tour,) = aged[0].paths[HOSTILE].tours
    assert np.interp(tour.places, [0, 1, 2], [-3, 3, -3]) == pytest.approx(
        tour.poses[:, 1], abs=1e-6
    )


def test_of_a_hundred_paths_the_worst_few_are_drawn(aged):
    result = replace(aged[0], aging=None)
    contours = list(life_contours(result))
    many = [replace(contours[0 if n == 77 else 1], title=str(n)) for n in range(100)]
    chosen = run_report._worth_drawing(many)
    assert (len(chosen), chosen[0].title) == (4, "77")


def test_the_verdict_in_cycles_names_the_path_and_the_layer(aged):
    result = replace(aged[0], aging=None, life_unit="cycles", broken_limits=[], illustrative=False)
    (verdict,) = verdicts(result)
    life = number(result.paths[HOSTILE].life)
    assert verdict.headline == f"Shortest life: {life} cycles of “{HOSTILE}”"
    assert f"the layer “{HOSTILE}”" in verdict.details[0]
    assert "tested hose" in verdict.caveat


@pytest.mark.parametrize(
    ("kf", "bump", "headline"),
    [(3.2, 0.0, "does no fatigue damage"), (0.001, [0.0, 3.0], "fails at the first load")],
)
def test_reports_of_no_damage_and_of_no_life(kf, bump, headline, tmp_path, monkeypatch):
    rubber = CASE["materials"]["rubber"] | {"fatigue": CURVE | {"kf": kf}}
    path = {"name": "only", "bump": bump, "per_year": 10}
    result, _ = solved(materials={"rubber": rubber}, paths=[path], aging={"gamma": 2.0})
    monkeypatch.setattr(run_report, "begin_contours", lambda *_: lambda: ([], []))
    with ResultFolder(tmp_path).replacing() as files:
        run_report.write_run_report(files, result, list(life_contours(result)), [], lambda _: None)
    assert any(headline in text for text in Page(tmp_path / "report.html").texts[:5])


@pytest.mark.slow
def test_a_straight_hose_under_a_log_alone(tmp_path, monkeypatch):
    (tmp_path / "log.csv").write_text("p [MPa]\n" + "0\n0.1\n0.03\n0.06\n" * 5)
    log = {"name": HOSTILE, "file": str(tmp_path / "log.csv"), "pressure": {"column": 1}}
    hose = {"bore": 4.0, "length": 30.0, "layers": CASE["hose"]["layers"]}
    tables = {"paths": [], "logs": [log | {"per_year": 1e6}], "aging": {"gamma": 2.0}}
    result, _ = solved(hose=hose, layout=None, motion=None, **tables)
    monkeypatch.setattr(images, "run_child", lambda *job: False)
    with ResultFolder(tmp_path).replacing() as files:
        run_report.write_run_report(files, result, list(life_contours(result)), [], lambda _: None)
    texts = Page(tmp_path / "report.html").texts
    assert any(text.startswith("With amplitudes as logged and a risk") for text in texts)
    assert not any("installed bend" in text or text == "Routing" for text in texts)
    assert len(list(tmp_path.glob("drive-*.png"))) == 1


def test_both_cuts_of_the_cell_reach_its_peak_strain(aged):
    rubber, stretch = aged[0].hose.spans[0].solid.wall[0].law, np.diag([1.0, 1.02, 1 / 1.02])
    geometry = CellGeometry.of(0.8, 54.7)
    cell = cell_history(rubber, 900.0, geometry, np.array([np.eye(3), stretch]), np.zeros(2), 2)
    for axes in cell_figure(HOSTILE, cell).axes[:2]:
        _, matrix = axes.collections
        assert matrix.zmax == pytest.approx(100 * cell.matrix_strain, rel=0.02)


def test_a_verified_run_shows_how_far_each_life_moved(aged):
    moves = [Movement("a", "b", 1000.0, 1040.0, 0.04), Movement("c", "b", 0.0, 1.0, math.inf)]
    result = replace(aged[0], verification=Verification((1200, 3400), math.inf, moves))
    table = error_bar_blocks(result)[-1]
    assert [row[-1] for row in table.rows] == ["+4.0 %", None]
    assert "1,200 unknowns, then 3,400" in table.note


def test_the_manual_names_every_key_of_the_results(aged):
    def keys(value):
        for key, each in value.items() if isinstance(value, dict) else ():
            yield from [key, *keys(each)]

    manual = (Path(__file__).parents[3] / "docs/results.md").read_text(encoding="utf-8")
    named = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", manual))))
    found = {key for key in keys(plain(aged[0])) if isinstance(key, str)}
    assert found - named == {HOSTILE, "nudge"}
