"""The live bracket, in a terminal or a notebook."""

import sys
import time
from contextlib import suppress
from typing import Any

# A run that ends sooner shows nothing.
_DELAY = 0.4
_ERASE_LINE = "\r\x1b[K"


class Progress:
    """One line that is written over, and gone at the end."""

    def __init__(self, quiet: bool) -> None:
        shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
        self._in_notebook = not quiet and hasattr(shell, "kernel")
        self._in_terminal = False
        with suppress(AttributeError, ValueError):
            self._in_terminal = not quiet and sys.stderr.isatty()
        self._start = time.monotonic()
        self._line = ""
        self._display: Any = None

    def show(self, bracket: str) -> None:
        """Once the run has proved to be long."""
        seconds = time.monotonic() - self._start
        if seconds >= _DELAY:
            self._draw(f"{int(seconds):>3} s  {bracket}")

    def erase(self) -> None:
        """If anything is shown."""
        self._draw("")

    def _draw(self, line: str) -> None:
        if line == self._line:
            return
        self._line = line
        if self._in_notebook and self._display is None:
            from IPython.display import display

            self._display = display({"text/plain": line}, raw=True, display_id=True)
        elif self._in_notebook:
            self._display.update({"text/plain": line}, raw=True)
        elif self._in_terminal:
            with suppress(OSError, ValueError):
                print(_ERASE_LINE + line, end="  Ctrl-C stops" if line else "", file=sys.stderr, flush=True)
