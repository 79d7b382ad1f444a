"""The record of how a list was read, and what that leaves to be said of single beams."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.lists.read.grid import shorten
from shearxl.lists.request import Choice

NOT_READ = "not read"
ASSUMED = " (assumed)"
_ASIDE = ("harmless", "ignore", "remark")

Otherwise = Callable[[Mapping[str, Any], Array], dict[str, Any]]


class Reading(NamedTuple):
    """What became of one column. `name` is empty if it was not read, and `assumed` says that no unit was stated."""

    letter: str
    heading: str
    name: str
    unit: str
    how: str
    samples: tuple[str, ...] = ()
    assumed: bool = False

    @property
    def choice(self) -> Choice:
        """Its row of the Reading sheet."""
        unit = self.unit + ASSUMED * bool(self.unit and self.assumed)
        return Choice(self.letter, self.heading, self.name or NOT_READ, unit)


class RowNote(NamedTuple):
    """Something to say of some beams."""

    mask: Array
    text: str


class Doubt(NamedTuple):
    """Why some beams cannot pass. With `otherwise`, they still do if they pass on that other reading too.

    `otherwise` takes the inputs of some cases and each one's beam, and gives the inputs that would differ.
    `hides_steel` says that the beams may have links that were not read, so that they cannot be said to fail either.
    """

    mask: Array
    text: str
    otherwise: Otherwise | None = None
    hides_steel: bool = False


@dataclass
class Report:
    """`warnings` could change a result if we guessed wrongly. `remarks` are for the record."""

    source: str = ""
    title: str = ""  # the job's, from above the header
    readings: list[Reading] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # for each beam, the words that were not used, quoted
    vouched: list[str] = field(default_factory=list)  # what would have stopped a pass, but for `ignore_rest`
    joined: list["Report"] = field(default_factory=list)  # of the forces that were joined to it

    def table(self) -> list[list[str]]:
        """A header, and a row for each column."""
        rows = [[r.letter, r.heading, r.name or NOT_READ, r.unit, r.how] for r in self.readings]
        return [["Column", "Heading", "Read as", "Unit", "How"], *rows]

    def found(self) -> list[str]:
        """The columns that were read, those that change nothing, and those that were not read."""
        groups: dict[str, list[str]] = {"Read": [], "Left aside": [], "Not read": []}
        for reading in self.readings:
            if reading.name and reading.name not in _ASIDE:
                groups["Read"].append(_brief(reading))
            else:
                heading = shorten(reading.heading) or f"column {reading.letter}"
                groups["Left aside" if reading.name else "Not read"].append(heading)
        return [f"{what}: {', '.join(headings)}" for what, headings in groups.items() if headings]

    def overview(self) -> list[str]:
        """Every column in a few lines."""
        read = (reading for reading in self.readings if reading.name and reading.name not in _ASIDE)
        return self.found() + [f'"{reading.heading}": {reading.how}' for reading in read if reading.how]

    def lines(self) -> list[str]:
        """All that it has to say."""
        forces = [line for report in self.joined for line in (report.source, *report.lines())]
        return [*self.overview(), *self.remarks, *forces, *(f"Warning: {text}" for text in self.warnings)]


def _brief(reading: Reading) -> str:
    read_as = f"{reading.name} [{reading.unit}]" if reading.unit else reading.name
    same = reading.heading.lower().replace("(", "[").replace(")", "]") in (read_as.lower(), reading.name.lower())
    return read_as if same else f'"{reading.heading}" as {read_as}'


def counted(count: int | np.integer[Any], noun: str) -> str:
    """Such as `1 beam` or `2,000 beams`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some(items: Sequence[object], most: int = 8) -> str:
    """The first few items, and how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"
