"""Waits for the compiled part, and meanwhile attends to progress, warnings and interrupts."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from . import _native
from ._errors import Error
from ._messages import Rows, reworded, translated, warn
from ._progress import Progress

_TICK_MILLISECONDS = 100


def finish(job: _native.Job, inputs: Mapping[str, Rows], quiet: bool) -> tuple[Any, bool]:
    """Returns its reply, and whether an interrupt cut it short. If that leaves no reply, it is raised."""
    progress = Progress(quiet)

    def attend() -> None:
        has_ended = False
        while not has_ended:
            has_ended = job.wait(_TICK_MILLISECONDS)
            for message in [] if quiet else job.warnings():
                progress.erase()
                warn(reworded(message, inputs))
            if not has_ended:
                progress.show(job.progress())

    try:
        try:
            attend()
        except KeyboardInterrupt:
            if not job.cancel():
                raise
            attend()
            with suppress(Error), translated(inputs):
                return job.reply(), True
            raise
        with translated(inputs):
            return job.reply(), False
    finally:
        # Whatever ends the waiting, such as a second interrupt, must not leave a search running.
        job.cancel()
        progress.erase()
