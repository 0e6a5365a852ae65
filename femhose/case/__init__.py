"""The validated case: hose, layout, motion and duty."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from femhose.case.model import Case

__all__ = ["Case"]


def __getattr__(name: str) -> Any:
    # On demand, so that other input files can use `case.table` without the whole case.
    if name == "Case":
        from femhose.case.model import Case

        return Case
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
