"""Shear strength of fibre-reinforced, ultra-high-performance and ordinary concrete beams."""

from shearxl.checking import Check, check
from shearxl.core.status import InputError
from shearxl.engine import evaluate
from shearxl.result import Result
from shearxl.version import __version__

__all__ = ["Check", "InputError", "Result", "__version__", "check", "evaluate"]
