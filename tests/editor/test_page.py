"""The editor, used with a mouse in Chromium."""

import pytest

import femhose
from tests.editor.browser import CHROMIUM, editor_page, grab, life_shown, type_in
from tests.small_hose import small_hose

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")


@pytest.mark.slow
def test_a_drag_changes_the_life_and_the_saved_file_has_it(tmp_path):
    femhose.new(tmp_path / "car.toml", example="front-strut")
    with editor_page(tmp_path / "car.toml") as page:
        before = life_shown(page)
        x, y = grab(page, "layout.fixed")
        page.mouse.move(x + 25, y - 35, steps=8)
        page.mouse.up()
        after = life_shown(page)
        page.click("#save")
        page.locator("#saved", has_text="Saved car-edited.toml").wait_for()
    assert abs(after / before - 1) > 0.01
    saved = femhose.load_case(tmp_path / "car-edited.toml")
    assert "Project Chrono" in saved.source.read_text("utf-8")
    assert femhose.run(saved.changed({"tolerances": None}), model="reduced").life == pytest.approx(
        after, rel=1e-3
    )


def test_the_last_edit_wins_and_trouble_undo_and_names_are_shown_as_they_are(tmp_path):
    name = "<img src=x onerror=alert(1)>"
    case = small_hose(
        {"materials.braid.compression_ratio": 0.06, "name": name, "paths.0.name": name}
    )
    femhose.save_case(case, tmp_path / "hose.toml")
    with editor_page(tmp_path / "hose.toml") as page:
        assert page.inner_text("#name") == name and name in page.inner_text("#table")
        assert page.locator("img").count() == 0
        page.evaluate("""async () => {
            const field = document.getElementById("hose.length");
            for (let edit = 1; edit <= 200; edit++) {
                field.value = 82 + edit / 40;
                field.dispatchEvent(new Event("change"));
                await new Promise((resolve) => setTimeout(resolve, 3));
            }
        }""")
        last = life_shown(page)
        assert last == pytest.approx(
            femhose.run(case.changed({"hose.length": 87}), model="reduced").life, rel=1e-3
        )
        type_in(page, "hose.length", 60)
        page.locator("#trouble", has_text="too short").wait_for()
        assert page.locator("#answers.stale").count() == 1
        page.click("#undo")
        assert life_shown(page) == pytest.approx(last) and page.locator("#trouble").is_hidden()
