"""The table that every format holds: the user's columns, then the results."""

from collections.abc import Iterator
from typing import Any

from shearxl.lists.results import Outcome, Progress

REPORT_EVERY = 2000  # rows


def header_of(outcome: Outcome) -> list[str]:
    return [*outcome.beams.header, *(column.name for column in outcome.saved)]


def rows_of(outcome: Outcome, progress: Progress | None, as_typed: bool = False) -> Iterator[tuple[Any, ...]]:
    own = outcome.beams.as_typed if as_typed else outcome.beams.columns
    columns = [*own, *(column.cells for column in outcome.saved)]
    for done, row in enumerate(zip(*columns, strict=True)):
        if progress and done % REPORT_EVERY == 0:
            progress("Writing", done, outcome.beams.size)
        yield row
