"""What the user says about a list, and how to tell them what else they could say."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

NOT_READ = "not read"
ASSUMED = " (assumed)"  # follows a unit that the list does not state
ASIDE = ("remark", "harmless", "ignore")  # what a column may be that is neither an input nor a label


class Reading(NamedTuple):
    """A row of the Reading sheet: what a column was taken for, or what the user says that it is."""

    letter: str
    heading: str
    meaning: str
    unit: str
    how: str = ""
    samples: Sequence[str] = ()


@dataclass(frozen=True)
class Request:
    """`maps` gives the heading of an input, whose name may carry a unit: `{"s [cm]": "Spacing"}`.

    `sets` gives a value for every row, or the settings `units`, `basis` and `decimal`. `ignore` lists headings
    to leave unread, and `ignore_rest` vouches for every column, remark and note that is still unread. `cases` are
    the patterns of the factored combinations, and `reading` the rows of a Reading sheet.

    `in_cells` is for a list in an open workbook, whose user has no command line. `models` are the ids that will be
    run, if they are known, so that a message asks only for what they need.
    """

    maps: Mapping[str, str] = field(default_factory=dict)
    sets: Mapping[str, Any] = field(default_factory=dict)
    sheet: str | None = None
    in_cells: bool = False
    ignore: tuple[str, ...] = ()
    models: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()
    ignore_rest: bool = False
    reading: tuple[Reading, ...] = ()

    @classmethod
    def of_cells(cls, options: Mapping[str, Any], models: Sequence[str] = ()) -> "Request":
        """From the options of an open workbook: `VEd=[Shear]` names a heading, beside `cases` and `ignore_rest`."""
        maps = {name: match[1] for name, value in options.items() if (match := re.fullmatch(r"\[(.+)]", str(value)))}
        sets = {name: value for name, value in options.items() if name not in maps}
        own = {name.lower(): str(sets.pop(name)) for name in list(sets) if name.lower() in ("cases", "ignore_rest")}
        cases = tuple(filter(None, map(str.strip, own.get("cases", "").split(","))))
        vouched = own.get("ignore_rest", "").lower() in ("yes", "true", "1", "1.0")
        return cls(maps, sets, in_cells=True, models=tuple(models), cases=cases, ignore_rest=vouched)

    def setting(self, name: str) -> str:
        """One of the `sets`, whatever the case of its name, or empty text."""
        return next((str(value).strip() for own, value in self.sets.items() if own.lower() == name), "")

    def how_to_map(self, name: str, heading: str) -> str:
        """The way to read a column as an input, in the words of the user's interface."""
        if self.in_cells:
            return f'head it "{name}"'
        pair = f"{name}={heading}"
        return f"--map {pair}" if pair.replace("=", "_").isidentifier() else f'--map "{pair}"'

    def how_to_ignore(self, heading: str) -> str:
        """The way to leave one column unread."""
        return 'add "(ignore)" to its heading' if self.in_cells else self.how_to_map("ignore", heading)

    def how_to_ignore_rest(self) -> str:
        """The way to vouch for all that is unread."""
        return self.how_to_set("ignore_rest=yes") if self.in_cells else "--ignore-rest"

    def how_to_set(self, pair: str) -> str:
        """The way to give one value for every row."""
        return f'the option "{pair}"' if self.in_cells else f"--set {pair}"
