"""The packages that cwn does without."""

import importlib
import sys
from typing import Any


def installed(name: str) -> Any:
    """The module, or None."""
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def needed(name: str, extra: str) -> Any:
    """The module, or an error that names the `extra` that installs it."""
    module = installed(name)
    if module is None:
        raise ImportError(f'this needs {name.partition(".")[0]}; install it, or the package "cwn[{extra}]"')
    return module


def is_a(value: object, module: str, name: str) -> bool:
    """Whether it is of that type. It imports nothing: whoever has such a value has done so."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
