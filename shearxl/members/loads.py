"""The sets of actions on beams, and their envelopes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import groups_of, most_of_each

NOISE = 1e-6  # what an analysis leaves in place of a zero
ZONES = ("", "left", "mid", "right", "support")
MEET = np.array(  # whether two zones can be the same place
    [[not a or not b or a == b or {a, b} in ({"left", "support"}, {"right", "support"}) for b in ZONES] for a in ZONES]
)


@dataclass
class Loads:
    """One entry for each set of actions on a beam, in the user's units. Sagging and compression are positive."""

    beam: Array
    zone: Array  # its index in ZONES
    diagram: Array  # equal for the stations of one case along one member
    x: Array  # the station, or NaN
    values: dict[str, Array]
    texts: dict[str, Array]  # how it was read, and its storey, case and station in an analysis

    def take(self, index: Array) -> "Loads":
        """Some of the entries, which may repeat."""
        values = {name: cells[index] for name, cells in self.values.items()}
        texts = {name: cells[index] for name, cells in self.texts.items()}
        return Loads(self.beam[index], self.zone[index], self.diagram[index], self.x[index], values, texts)

    def get(self, name: str) -> Array:
        """An input's values, or NaN for each entry."""
        return self.values.get(name, np.full(len(self.beam), np.nan))

    def names(self, index: Array) -> list[str]:
        """What to call some of the entries, such as `ULS2 at 5.8 m`."""
        some = self.take(index).texts
        parts = (some.get(name, [""] * len(index)) for name in ("storey", "case", "station", "VEd", "MEd", "NEd"))
        return [
            ", ".join(filter(None, (storey, f"{case} at {station}".strip() if station else case, *hows)))
            for storey, case, station, *hows in zip(*parts, strict=True)
        ]


def stacked(parts: Sequence[Mapping[str, Array]], sizes: Sequence[int], blank: Any = np.nan) -> dict[str, Array]:
    """End to end, with `blank` for a name that a part lacks."""
    kind = float if isinstance(blank, float) else object
    return {
        name: np.concatenate([p.get(name, np.full(size, blank, kind)) for p, size in zip(parts, sizes, strict=True)])
        for name in dict.fromkeys(name for part in parts for name in part)
    }


def chained(parts: Sequence[Loads]) -> Loads:
    """End to end. Each part keeps diagrams of its own."""
    if len(parts) == 1:
        return parts[0]
    sizes = [len(part.beam) for part in parts]
    return Loads(
        np.concatenate([part.beam for part in parts]),
        np.concatenate([part.zone for part in parts]),
        np.concatenate([part.diagram * len(parts) + number for number, part in enumerate(parts)]),
        np.concatenate([part.x for part in parts]),
        stacked([part.values for part in parts], sizes),
        stacked([part.texts for part in parts], sizes, ""),
    )


def widened(loads: Loads, groups: Array, hides_least: bool = False) -> Loads:
    """The entries of an envelope mix their combinations, so each takes its group's worst shear, torsion and tension.

    A group of -1 is no envelope. With `hides_least`, a compression may be absent when the shear acts.
    """
    within = np.flatnonzero(groups >= 0)
    values = loads.values

    def most(cells: Array) -> Array:
        return most_of_each(groups[within], cells[within])[groups[within]]

    for name in values.keys() & {"VEd", "TEd"}:
        worst = most(abs(values[name]))
        values[name][within] = worst * np.where(most(values[name]) < worst, -1, 1)
    if "VEd_near" in values:
        values["VEd_near"][within] = np.nan
    if "NEd" not in values or not within.size:
        return loads
    least = np.minimum(-most(-values["NEd"]), 0 if hides_least else np.inf)
    greatest = most(values["NEd"])
    crushed = greatest > np.maximum(least, 0)
    pressed = loads.take(within[crushed])
    pressed.values["NEd"] = greatest[crushed]
    values["NEd"][within] = least
    return chained([loads, pressed])


def pooled(loads: Loads) -> Loads:
    """The envelope of each beam's loads: one for each face, with the worst of every action, anywhere along it."""
    groups = groups_of(loads.beam, np.sign(np.nan_to_num(loads.get("MEd"))))
    loads = widened(loads, groups)
    groups = groups_of(loads.beam, np.sign(np.nan_to_num(loads.get("MEd"))), loads.get("NEd") > 0)
    found = loads.take(np.unique(groups, return_index=True)[1])
    for name in found.values.keys() & {"MEd", "MEd_max"}:
        found.values[name] = np.copysign(most_of_each(groups, abs(loads.values[name])), found.values[name])
    for name in found.values.keys() & {"span", "a"}:
        found.values[name] = -most_of_each(groups, -loads.values[name])
    found.zone[:] = 0
    found.x[:] = np.nan
    found.texts = {"case": np.full(len(found.beam), "the worst of every storey and case", object)}
    return found
