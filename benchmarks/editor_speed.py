"""The editor on `front-strut`, in Chromium: shapes a second in a drag, and the wait for the life.

The peer is the same server with no browser, since a browser without a graphics card takes a core.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import femhose
from femhose.editor.session import Session

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.editor.browser import editor_page, grab, life_shown

# Timed in the page, since Playwright looks ever less often, and so adds up to half a second.
STOPWATCH = """() => {
    addEventListener("pointerup", () => window.dropped = performance.now(), true);
    const watch = new MutationObserver(() => window.answered = performance.now());
    watch.observe(document.getElementById("life"), { childList: true });
}"""


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as folder:
    femhose.new(Path(folder) / "car.toml", example="front-strut")
    session = Session(femhose.load_case(Path(folder) / "car.toml"))
    edits = [{"layout.fixed.position": [140.0 + step, 390.0, 170.0]} for step in range(21)]
    shape = np.median([seconds(session.shape, each, [0, 0, 0]) for each in edits])
    life = np.median([seconds(session.answers, each) for each in edits[:7]])
    print(f"the server alone: {1 / shape:.0f} shapes a second, and the life in {life:.2f} s")
    with editor_page(Path(folder) / "car.toml") as page:
        rates, waits = [], []
        page.evaluate(STOPWATCH)
        for way in (1, -1) * 5:
            (x, y), start = grab(page, "layout.fixed"), time.perf_counter()
            first = int(page.get_attribute("body", "data-shapes"))
            page.mouse.move(x + 30 * way, y - 30 * way, steps=60)
            rates.append(
                (int(page.get_attribute("body", "data-shapes")) - first)
                / (time.perf_counter() - start)
            )
            page.mouse.up()
            life_shown(page)
            waits.append(page.evaluate("answered - dropped") / 1000)
    print(
        f"in the browser: {np.median(rates):.0f} shapes a second,",
        f"and the life in {np.median(waits):.2f} s, or {max(waits):.2f} s at most",
    )
