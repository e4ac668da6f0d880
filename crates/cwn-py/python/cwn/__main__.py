"""The `cwn` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command with the arguments of this process, and returns its exit status."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        # Ctrl-C is the command's own affair.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run(["cwn", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
