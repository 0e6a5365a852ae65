"""The two ways in which a job ends without a result."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. The message names the place, the cause and the cure."""


class AnalysisError(RuntimeError):
    """The input is valid but has no answer: no equilibrium, or none that is stable."""


@contextmanager
def input_from(place: object) -> Iterator[None]:
    """Turn a refusal of values into an `InputError` that says where they came from."""
    try:
        yield
    except ValueError as error:
        message = str(error)
        named = message.startswith(f"{place}:")
        raise InputError(message if named else f"{place}: {message}") from error
