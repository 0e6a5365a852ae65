"""How long a braided rubber hose will last, where it will crack, and what to change.

    case = femhose.load_case("hose.toml")
    result = femhose.run(case)

`femhose.fatigue` and `femhose.reliability` work on bare arrays. Every other module is internal.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from femhose.api.check import check
    from femhose.api.examples import new
    from femhose.api.expansion import expansion
    from femhose.api.run import run
    from femhose.case.model import Case
    from femhose.errors import AnalysisError, InputError
    from femhose.io.case_file import load_case, save_case
    from femhose.studies.one_state import solve

__all__ = [
    "AnalysisError",
    "Case",
    "InputError",
    "check",
    "expansion",
    "load_case",
    "new",
    "run",
    "save_case",
    "solve",
]

# Loaded on first use, so that no command waits for the libraries of the others.
_HOMES = {
    "check": "api.check",
    "new": "api.examples",
    "expansion": "api.expansion",
    "run": "api.run",
    "Case": "case.model",
    "AnalysisError": "errors",
    "InputError": "errors",
    "load_case": "io.case_file",
    "save_case": "io.case_file",
    "solve": "studies.one_state",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(importlib.import_module(f"femhose.{_HOMES[name]}"), name)
    if name in ("fatigue", "reliability"):
        return importlib.import_module(f"femhose.{name}")
    raise AttributeError(f"module 'femhose' has no attribute {name!r}")
