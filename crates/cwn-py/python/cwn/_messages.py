"""The command's errors and warnings, with rows named as the caller knows them."""

import inspect
import warnings
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy

from . import _native
from ._errors import Error, InputError, InputWarning, InternalError, NoAnswerError, VerificationError

_ERRORS: dict[str, type[Error]] = {"Invalid": InputError, "NoAnswer": NoAnswerError, "Rejected": VerificationError}


@dataclass(frozen=True)
class Rows:
    """The labels of an input that is no file."""

    labels: Any
    objects: Any
    """Those of its objects. In a long table of costs they are not the rows', and may be unknown."""

    def name(self, positions: list[int], separator: str, is_as_read: bool) -> str | None:
        """A place in a message, by its labels if those are known."""
        labels = self.labels if is_as_read else self.objects
        if labels is None:
            return None
        named = separator.join(repr(plain(labels[at])) if 0 <= at < len(labels) else "?" for at in positions)
        return f"{'row' if labels is self.labels else 'object'}{'s' if len(positions) > 1 else ''} {named}"


def plain(label: Any) -> Any:
    """A label without NumPy's wrapping."""
    if isinstance(label, tuple):
        return tuple(map(plain, label))
    return label.item() if isinstance(label, numpy.generic) else label


def reworded(message: "_native._Message", inputs: Mapping[str, Rows]) -> str:
    """The whole text, which begins with the name of the input that it is about."""
    name, pieces = message
    rows = None if name is None else inputs.get(name)
    text = "".join((rows.name(*place) if rows and place else None) or words for words, place in pieces)
    return text if name is None else f"{name}: {text}"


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
