"""What the commands share: `name=value` arguments in, aligned tables out."""

from collections.abc import Iterable, Sequence
from typing import Any

from shearxl.catalogue import named_inputs
from shearxl.inputs.pairs import split_pairs


def read_assignments(arguments: Iterable[str]) -> dict[str, Any]:
    """Arguments such as `b=300`, under their inputs' proper names. Raises InputError."""
    return named_inputs(split_pairs(" ".join(arguments)))


def format_table(rows: Sequence[Sequence[object]]) -> str:
    """Rows in aligned columns, with numbers to five significant figures."""
    cells = [[_format(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def _format(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.0f}" if 1e5 <= abs(cell) < 1e7 else f"{cell + 0.0:.5g}"
    return "" if cell is None else str(cell)
