"""Where the examples are. Light, since `femhose --help` lists them."""

from pathlib import Path

DEFAULT_EXAMPLE = "reference-hose"


def shipped(folder: str) -> Path:
    """`cases` or `meshes`: inside an installed package, or beside a checkout's."""
    package = Path(__file__).parents[1]
    installed = package / "shipped" / folder
    return installed if installed.is_dir() else package.parent / folder


def example_names() -> list[str]:
    return sorted(each.stem for each in shipped("cases").glob("*.toml"))
