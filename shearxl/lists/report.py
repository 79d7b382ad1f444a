"""The record of how a list was read, and the doubts that it leaves about single beams."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shearxl.core.arrays import Array, is_array
from shearxl.lists.read.grid import shorten
from shearxl.lists.request import ASIDE, ASSUMED, NOT_READ, Reading

BETWEEN = " | "  # the items of a cell of results
Otherwise = Callable[[Mapping[str, Any], Array], dict[str, Any]]


class Doubt(NamedTuple):
    """Why the beams in some `rows` cannot pass. With `otherwise`, they still do if they pass on that reading too."""

    rows: Array
    text: str
    otherwise: Otherwise | None = None  # from the inputs of some cases and each one's beam, those that would differ
    hides_steel: bool = False  # the beams may have links that were not read, so they cannot be said to fail either
    carried: bool = False  # nothing in the rows shows it, so a results file keeps it in `list_doubts`


def scaled(name: str, factor: Any) -> Otherwise:
    """The other reading of a doubt, in which one input is in proportion: by one factor, or by one for each beam."""
    return lambda inputs, rows: {
        n: inputs[n] * (factor[rows] if is_array(factor) else factor) for n in {name} & {*inputs}
    }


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
        rows = [[r.letter, r.heading, r.meaning, r.unit.removesuffix(ASSUMED), r.how] for r in self.readings]
        return [["Column", "Heading", "Read as", "Unit", "How"], *rows]

    def overview(self) -> list[str]:
        """The columns that were read, those that change nothing and those that were not read, and then any reasons."""
        groups: dict[str, list[str]] = {"Read": [], "Left aside": [], "Not read": []}
        hows = []
        for letter, heading, meaning, unit, how in self.table()[1:]:
            if meaning in (NOT_READ, *ASIDE):
                groups["Left aside" if meaning in ASIDE else "Not read"].append(shorten(heading) or f"column {letter}")
            else:
                read_as = f"{meaning} [{unit}]" if unit else meaning
                same = heading.lower().replace("(", "[").replace(")", "]") in (read_as.lower(), meaning.lower())
                groups["Read"].append(read_as if same else f'"{heading}" as {read_as}')
                hows += [f'"{heading}": {how}'] if how else []
        return [f"{what}: {', '.join(headings)}" for what, headings in groups.items() if headings] + hows

    def lines(self) -> list[str]:
        """All that it has to say."""
        forces = [line for report in self.joined for line in (report.source, *report.lines())]
        return [*self.overview(), *self.remarks, *forces, *(f"Warning: {text}" for text in self.warnings)]


def counted(count: Any, noun: str) -> str:
    """Such as `1 beam` or `2,000 beams`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some(items: Sequence[object], most: int = 8) -> str:
    """The first few items, and how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"
