"""What the engine has to say about a result: its status, its verdict, and the findings behind it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from shearxl.core.arrays import NO_BEAM, Array, is_array, put
from shearxl.core.units import Amount, System


class InputError(ValueError):
    """Input that cannot be meant. The message names the input, the value and the likely cause."""


class Status(IntEnum):
    """In order of severity. The first two come with a value."""

    OK = 0
    OUTSIDE_RANGE = 1
    NOT_APPLICABLE = 2
    ERROR = 3

    @property
    def label(self) -> str:
        """The words that users see, such as `outside range`."""
        return self.name.lower().replace("_", " ")


class Verdict(IntEnum):
    """Whether a beam satisfies a code, in order of severity."""

    PASS = 0
    INCOMPLETE = 1
    FAIL = 2

    @property
    def label(self) -> str:
        """The word that users see, such as `incomplete`."""
        return self.name.lower()


VERDICTS = tuple(verdict.label for verdict in Verdict)


@dataclass
class Finding:
    """One thing to say about some beams. The words are put together only when they are read.

    `verdict` is the best verdict that these beams can get. The words are part of the reason for that verdict, and
    of no other. With None, the finding has no bearing on a verdict.
    """

    status: Status
    mask: Array
    text: str | Callable[[int], str]  # a format string over `amounts`, or the words for an entry of `mask`
    amounts: Mapping[str, Amount] = field(default_factory=dict)
    rows: Array | None = None  # the beam that each entry of `mask` stands for; None means all, in order
    verdict: Verdict | None = None
    in_note: bool = True  # a finding of the code's rules is in the verdict's reason alone

    def covers(self, size: int | None) -> Array:
        """A mask over all the beams."""
        return self.mask if self.rows is None or size is None else put(NO_BEAM, self.rows, self.mask, size)

    def beams(self, size: int) -> tuple[Array, Array]:
        """The entries of `mask` that are set, and the beams that they stand for."""
        count = size if self.rows is None else len(self.rows)
        entries = np.flatnonzero(np.broadcast_to(self.mask, count))
        return entries, entries if self.rows is None else self.rows[entries]

    def words(self, entry: int, system: System) -> str:
        """The message for the beam at index `entry`, with its amounts in the units of `system`."""
        if callable(self.text):
            return self.text(entry)
        if not self.amounts:
            return self.text
        shown = {
            name: kind.show(float(value[entry] if is_array(value) else value), system)  # type: ignore[index]
            for name, (value, kind) in self.amounts.items()
        }
        return self.text.format_map(shown)

    def notes(self, size: int, system: System, wanted: Array | None = None) -> Iterator[tuple[int, str]]:
        """Each beam that this is about, with its words. `wanted` is a mask of the beams that are of interest."""
        if size == 1 and self.rows is None and not is_array(self.mask):  # a short cut for one beam
            return iter([(0, self.words(0, system))] if self.mask and (wanted is None or wanted[0]) else [])
        entries, beams = self.beams(size)
        if wanted is not None:
            entries = entries[wanted[beams]]
            beams = beams[wanted[beams]]
        if callable(self.text):
            texts = [self.text(entry) for entry in entries.tolist()]
        elif any(is_array(value) for value, _ in self.amounts.values()):
            columns = [kind.show_each(value, entries, system) for value, kind in self.amounts.values()]
            text = self.text.format_map({name: f"{{{place}}}" for place, name in enumerate(self.amounts)})
            texts = list(map(text.format, *columns))
        else:
            texts = [self.words(0, system)] * len(entries)
        return zip(beams.tolist(), texts, strict=True)
