"""The command's errors and warnings, with rows named as the caller knows them."""

import inspect
import re
import warnings
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy

from . import _native
from ._errors import Error, InputError, InputWarning, InternalError, NoAnswerError, VerificationError

_ERRORS: dict[str, type[Error]] = {"Invalid": InputError, "NoAnswer": NoAnswerError, "Rejected": VerificationError}
# The first branch passes over the user's own text.
_PLACE = re.compile(r'"[^"]*"|\b(record|line)(s?) (\d+(?:(?:, | and )\d+)*)(?:, column \d+)?(:?)')
# Records count from 1, and the lines of a table or of GeoJSON from the one above the first row.
_FIRST_NUMBER = {"record": 1, "line": 2}


@dataclass(frozen=True)
class Rows:
    """The labels of an input that is no file."""

    labels: Any
    objects: Any
    """Those of its objects. In a long table of costs they are not the rows', and may be unknown."""

    def name(self, place: re.Match[str]) -> str:
        """A place in a message, by its labels."""
        noun, plural, numbers, colon = place.groups()
        labels = self.labels if colon or noun == "line" else self.objects
        if noun is None or labels is None:
            return place[0]

        def label(number: re.Match[str]) -> str:
            position = int(number[0]) - _FIRST_NUMBER[noun]
            return repr(plain(labels[position])) if 0 <= position < len(labels) else "?"

        named = re.sub(r"\d+", label, numbers)
        return f"{'row' if labels is self.labels else 'object'}{plural} {named}{colon}"


def plain(label: Any) -> Any:
    """A label without NumPy's wrapping."""
    if isinstance(label, tuple):
        return tuple(map(plain, label))
    return label.item() if isinstance(label, numpy.generic) else label


def reworded(message: str, inputs: Mapping[str, Rows]) -> str:
    """A message begins with the name of the input that it is about."""
    rows = inputs.get(message.partition(": ")[0])
    return _PLACE.sub(rows.name, message) if rows else message


@contextmanager
def translated(inputs: Mapping[str, Rows] | None = None) -> Iterator[None]:
    """Turns a failure of the compiled part into one of the package's errors."""
    try:
        yield
    except _native.Failure as failure:
        kind, message, positions = failure.args
        error = _ERRORS.get(kind, InternalError)(reworded(message, inputs or {}))
        if isinstance(error, NoAnswerError):
            rows = (inputs or {}).get("objects")
            labels = None if rows is None else rows.objects
            unreachable: list[Hashable] = positions if labels is None else [plain(labels[at]) for at in positions]
            error.unreachable = unreachable
        raise error from None
    except UnicodeEncodeError as error:
        raise InputError(f"{error.object[:40]!r} is not valid text; correct it") from None


def warn(message: str) -> None:
    """Gives the warning at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
