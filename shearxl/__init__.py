"""Shear strength of fibre-reinforced, ultra-high-performance and ordinary concrete beams."""

import importlib
from typing import TYPE_CHECKING, Any

from shearxl.version import __version__

if TYPE_CHECKING:
    from shearxl.checking import Check, check
    from shearxl.core.status import InputError
    from shearxl.designing import design
    from shearxl.engine import evaluate
    from shearxl.result import Result

__all__ = ["Check", "InputError", "Result", "__version__", "check", "design", "evaluate"]

# These load when they are first used, so that the command can catch Ctrl-C while numpy is being imported.
_HOMES = {
    "Check": "checking",
    "check": "checking",
    "InputError": "core.status",
    "design": "designing",
    "evaluate": "engine",
    "Result": "result",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'shearxl' has no attribute {name!r}")
    globals()[name] = found = getattr(importlib.import_module(f"shearxl.{_HOMES[name]}"), name)
    return found


def __dir__() -> list[str]:
    return __all__
