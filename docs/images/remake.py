"""Remake life-contour.png: the reference hose's outer layer on its worst path."""

import tempfile
from pathlib import Path

from PIL import Image

from femhose.api.run import run
from femhose.io.case_file import load_case

HERE = Path(__file__).parent

with tempfile.TemporaryDirectory() as folder:
    run(load_case(HERE.parents[1] / "cases/reference-hose.toml"), out=folder)
    picture = Image.open(Path(folder, "life-envelope-outer.png")).convert("RGB")
    picture.resize((1200, 700), Image.Resampling.LANCZOS).save(
        HERE / "life-contour.png", optimize=True
    )
