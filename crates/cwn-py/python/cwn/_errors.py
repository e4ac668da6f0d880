"""What goes wrong, and what only may have."""

from collections.abc import Hashable, Sequence
from typing import Any


class Error(Exception):
    """Why there is no result. The message is the command's, so `--time-limit` in it is `time_limit=` here."""

    result: Any = None
    """The result, if there is one and only a file could not be written."""


class InputError(Error, ValueError):
    """Bad input, a question that cannot be put, or a file that cannot be written."""


class NoAnswerError(Error):
    """The question is sound, but there is no answer to give."""

    unreachable: Sequence[Hashable] = ()
    """If the allowed places cannot meet a radius, the labels of all objects that are out of reach."""


class VerificationError(Error):
    """A result does not hold, or its proof did not end in time."""


class InternalError(Error):
    """cwn has met a fault of its own, and gives no answer rather than a wrong one."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, or a notebook's stop button, has ended a search."""

    result: Any = None
    """The `Result` or `Sweep` so far. It is None if the search had not come to one."""


class InputWarning(UserWarning):
    """Something in the input was left out or assumed."""
