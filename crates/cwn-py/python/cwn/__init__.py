"""Place k centers so that every building, road, lake, disk or point is as near as possible to one, and prove it.

`solve`, `cover`, `maxcover`, `sweep` and `verify` are the commands of the same names. Each answer is a bracket:
what its centers achieve, measured against every object, and a proven bound on what any centers could.
"""

from ._errors import Error, InputError, InputWarning, InternalError, Interrupted, NoAnswerError, VerificationError
from ._native import VERSION
from ._questions import cover, last_interrupted, maxcover, solve, sweep, verify
from ._result import Result
from ._sweep import Sweep

__version__: str = VERSION
__all__ = [
    "Error",
    "InputError",
    "InputWarning",
    "InternalError",
    "Interrupted",
    "NoAnswerError",
    "Result",
    "Sweep",
    "VerificationError",
    "cover",
    "last_interrupted",
    "maxcover",
    "solve",
    "sweep",
    "verify",
]

for _name in __all__:
    # Tracebacks and pickles then name what is promised.
    globals()[_name].__module__ = __name__
