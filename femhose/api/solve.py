"""The questions that write no files, for a case that may name a table of tracked points."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from femhose.case import Case
from femhose.io.case_file import completed
from femhose.studies import calibration, one_state

__all__ = ["fit_kf", "solve"]

Options = ParamSpec("Options")
Found = TypeVar("Found")


def _reading_files(study: Callable[Concatenate[Case, Options], Found]) -> Callable[..., Found]:
    @wraps(study)
    def asked(case: Case, *arguments: Options.args, **named: Options.kwargs) -> Found:
        return study(completed(case), *arguments, **named)

    return asked


solve, fit_kf = _reading_files(one_state.solve), _reading_files(calibration.fit_kf)
