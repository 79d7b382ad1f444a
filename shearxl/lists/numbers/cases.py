"""The cases that a beam is checked for: each of its loads, on each section that the load may meet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.reading import Unreadable

ZONES = ("", "left", "right", "mid", "support")
_MEET = np.array(  # whether two zones can be the same place
    [[not a or not b or a == b or {a, b} in ({"left", "support"}, {"right", "support"}) for b in ZONES] for a in ZONES]
)
SAGGING, HOGGING = 1, -1  # a face of 0 is unknown


def zones_meet(first: str, second: str) -> bool:
    return bool(_MEET[ZONES.index(first), ZONES.index(second)])


@dataclass
class Loads:
    """One entry for each set of actions on a beam, in the user's units. Sagging and compression are positive."""

    beam: Array
    face: Array
    zone: Array  # its index in ZONES
    values: dict[str, Array]
    texts: dict[str, Array]  # how it was read, and its combination and station in an analysis

    def take(self, index: Array) -> "Loads":
        values, texts = ({name: cells[index] for name, cells in part.items()} for part in (self.values, self.texts))
        return Loads(self.beam[index], self.face[index], self.zone[index], values, texts)


def stacked(parts: Sequence[Mapping[str, Array]], sizes: Sequence[int], blank: Any = np.nan) -> dict[str, Array]:
    """End to end, with `blank` for a name that a part lacks."""
    kind = float if isinstance(blank, float) else object
    return {
        name: np.concatenate([p.get(name, np.full(size, blank, kind)) for p, size in zip(parts, sizes, strict=True)])
        for name in dict.fromkeys(name for part in parts for name in part)
    }


def chained(parts: Sequence[Loads]) -> Loads:
    if len(parts) == 1:
        return parts[0]
    sizes = [len(part.beam) for part in parts]
    beam, face, zone = (np.concatenate([getattr(part, name) for part in parts]) for name in ("beam", "face", "zone"))
    return Loads(
        beam, face, zone, stacked([p.values for p in parts], sizes), stacked([p.texts for p in parts], sizes, "")
    )


def greatest_of_each(groups: Array, keys: Array, size: int) -> Array:
    """For each group from 0 to `size`, the position of its first entry with the greatest key. Each has an entry."""
    keys = np.nan_to_num(keys, nan=-1.0)
    most = np.full(size, -np.inf)
    np.maximum.at(most, groups, keys)
    winners = np.flatnonzero(keys == most[groups])[::-1]
    first = np.zeros(size, int)
    first[groups[winners]] = winners
    return first


def most_of_each(groups: Array, values: Array, size: int) -> Array:
    """For each group, the greatest of its values, or NaN."""
    most = np.full(size, np.nan)
    np.fmax.at(most, groups, values)
    return most


class Section(NamedTuple):
    """Every beam's inputs in one zone, with one face in tension. `for_faces` has the beams that it is used for."""

    inputs: dict[str, Array]
    zone: str
    face: int
    for_faces: dict[int, Array]  # by the face of the load
    name: str


@dataclass
class Cases:
    """`beam`, `section` and `load` have an entry for each case. `faults` are by beam: an input's name, and why."""

    size: int
    sections: Sequence[Section]
    loads: Loads
    sets: Mapping[str, Any]
    faults: Mapping[int, tuple[str, str]]
    beam: Array = field(init=False)
    section: Array = field(init=False)
    load: Array = field(init=False)

    def __post_init__(self) -> None:
        loads, chosen = self.loads, []
        zones = [ZONES.index(section.zone) for section in self.sections]
        nowhere = ~_MEET[:, zones].any(axis=1)  # a load in such a zone meets every section
        for section, zone in zip(self.sections, zones, strict=True):
            used = np.stack([section.for_faces[face] for face in (0, SAGGING, HOGGING)])[loads.face, loads.beam]
            chosen.append(np.flatnonzero(used & (_MEET[zone] | nowhere)[loads.zone]))
        self.load = np.concatenate(chosen)
        self.section = np.repeat(np.arange(len(chosen)), [len(part) for part in chosen])
        self.beam = loads.beam[self.load]
        self._stacked = stacked([section.inputs for section in self.sections], [self.size] * len(self.sections))
        self._faulty = np.isin(np.arange(self.size), list(self.faults))

    def inputs(self, index: Array) -> dict[str, Any]:
        """Those of some cases."""
        return self._inputs(self.section[index], self.load[index])

    def faces(self, index: Array) -> Array:
        """The face that is in tension in some cases."""
        of_loads = self.loads.face[self.load[index]]
        return np.where(of_loads, of_loads, np.array([section.face for section in self.sections])[self.section[index]])

    def plainest(self) -> dict[str, Any]:
        """Each beam's first section, under its greatest shear."""
        shear = abs(self.loads.values.get("VEd", np.zeros(len(self.loads.beam))))
        return self._inputs(np.zeros(self.size, int), greatest_of_each(self.loads.beam, shear, self.size))

    def _inputs(self, section: Array, load: Array) -> dict[str, Any]:
        beam = self.loads.beam[load]
        inputs = {name: values[section * self.size + beam] for name, values in self._stacked.items()}
        inputs |= {name: values[load] for name, values in self.loads.values.items()}
        for entry in np.flatnonzero(self._faulty[beam]).tolist():
            name, reason = self.faults[beam[entry]]
            if not name:  # none of the row's values can be trusted
                name = next(iter(inputs))
                for values in inputs.values():
                    values[entry] = np.nan
            inputs[name] = inputs.get(name, np.full(len(beam), np.nan)).astype(object, copy=False)
            inputs[name][entry] = Unreadable(reason)
        return inputs | dict(self.sets)

    def texts(self, name: str, index: Array) -> list[str]:
        cells = self.loads.texts.get(name)
        return [""] * len(index) if cells is None else cells[self.load[index]].tolist()

    def names(self, index: Array) -> list[str]:
        """What to call some cases, such as `ULS2 at 5.8 m, top bars`."""
        sections = [self.sections[section].name for section in self.section[index].tolist()]
        parts = zip(*(self.texts(name, index) for name in ("case", "station", "how")), sections, strict=True)
        return [
            ", ".join(filter(None, (f"{case} at {station}".strip() if station else case, how, section)))
            for case, station, how, section in parts
        ]
