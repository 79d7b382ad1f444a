"""The marks by which xlwings' server, in Excel for Windows, knows a function and converts its values."""

from collections.abc import Callable, Sequence
from typing import Any

import xlwings
from xlwings.conversion import Converter

from shearxl.cell_text import shortened

# Without these options, an error cell looks like a blank, and a column like a row.
AS_CELLS = {"ndim": 2, "err_to_str": True}


class ShortTexts(Converter):  # type: ignore[misc]
    @classmethod
    def write_value(cls, value: Any, options: object) -> Any:
        """xlwings' hook for a result: the long texts of a table are cut, and a single value is left alone."""
        return shortened(value) if isinstance(value, list) else value


def mark(call: Callable[..., Any], summary: str, arguments: Sequence[tuple[str, str, str]]) -> None:
    """Serve a worksheet function, both to our wrappers and to those that xlwings' Import Functions writes.

    Each argument is its name in Python, its name in VBA and its help.
    """
    call.__annotations__ = {}  # xlwings would take each hint for a converter
    call.__doc__ = summary
    xlwings.func(call)
    for name, _, help_text in arguments:
        xlwings.arg(name, doc=help_text, **AS_CELLS)(call)
    xlwings.ret(ShortTexts)(call)
    record = xlwings.func(category="shearxl")(call).__xlfunc__  # `arg` and `ret` reset the category
    for entry, (_, identifier, _) in zip(record["args"], arguments, strict=True):
        entry["name"] = identifier
