"""Each row's actions. The worst shear governs, and a moment or an axial force of unknown sign is taken both ways."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.lists.columns import ACTIONS, NOISE, Column, Table

ASIDE = {"other_shear": "VEd", "side_shear": "VEd", "side_moment": "MEd"}  # not checked, but each may be a doubt
ZONES = ("", "left", "mid", "right", "support")
MEET = np.array(  # whether two zones can be the same place
    [[not a or not b or a == b or {a, b} in ({"left", "support"}, {"right", "support"}) for b in ZONES] for a in ZONES]
)
_SENSES = {"MEd": ("as hogging", "as sagging"), "NEd": ("as tension", "as compression")}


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


class Actions(NamedTuple):
    """All that a table says of its rows' forces."""

    loads: Loads
    aside: dict[str, Array]  # the greatest of each, by beam
    faults: dict[int, tuple[str, str]]  # by beam, an input's name and why it could not be read


class _Reading(NamedTuple):
    """One way to read an action, for the rows in which it is a case of its own."""

    values: Array | None
    rows: Array
    how: Array
    zone: int = 0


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


def most_of_each(groups: Array, values: Array, size: int | None = None) -> Array:
    """For each group, the greatest of its values, or NaN."""
    most = np.full(groups.max(initial=-1) + 1 if size is None else size, np.nan)
    np.fmax.at(most, groups, values)
    return most


def greatest_of_each(groups: Array, keys: Array, size: int) -> Array:
    """For each group from 0 to `size`, the position of its first entry with the greatest key. Each has an entry."""
    keys = np.nan_to_num(keys, nan=-1.0)
    winners = np.flatnonzero(keys == most_of_each(groups, keys, size)[groups])
    first = np.full(size, len(keys))
    np.minimum.at(first, groups[winners], winners)
    return first


def read_actions(table: Table) -> Actions:
    """Each shear with each moment and axial force that can act where it does."""
    found: dict[str, list[tuple[Column, Array]]] = {name: [] for name in ACTIONS}
    faults: dict[int, tuple[str, str]] = {}
    for column in table.read:
        if column.name in ACTIONS:
            values = table.numbers(column)
            faults |= {row: (ASIDE.get(column.name, column.name), fault) for row, fault in values.faults.items()}
            found[column.name].append((column, values.numbers * (column.sign if column.name == "VEd" else 1)))
    absent = [_Reading(None, np.ones(table.size, bool), np.full(table.size, "", object))]
    shears = list(_shears(found["VEd"])) or absent
    moments = list(_signed(found["MEd"], table.is_checked)) or absent
    torsion = _worst(found["TEd"])[0] if found["TEd"] else None
    parts = []
    for shear, moment, axial in product(shears, moments, list(_signed(found["NEd"], True)) or absent):
        if MEET[shear.zone, moment.zone] or not (_has_partner(shear, moments) and _has_partner(moment, shears)):
            rows = np.flatnonzero(shear.rows & moment.rows & axial.rows)
            given = {"VEd": shear.values, "MEd": moment.values, "NEd": axial.values, "TEd": torsion}
            taken = {name: numbers[rows] for name, numbers in given.items() if numbers is not None}
            hows = {"shear": shear.how[rows], "moment": moment.how[rows], "axial": axial.how[rows]}
            zone = np.full(len(rows), shear.zone or moment.zone)
            parts.append(Loads(rows, zone, np.zeros(len(rows), int), np.full(len(rows), np.nan), taken, hows))
    aside = {name: abs(_worst(found[name])[0]) for name in ASIDE if found[name]}
    return Actions(chained(parts), aside, faults)


def _worst(columns: Sequence[tuple[Column, Array]]) -> tuple[Array, Array]:
    """Each row's value of greatest size, and the heading that it stands under."""
    values = np.stack([numbers for _, numbers in columns])
    which = np.nan_to_num(abs(values), nan=-1.0).argmax(axis=0)
    return values[which, np.arange(values.shape[1])], np.array([c.heading.words for c, _ in columns], object)[which]


def _shears(columns: Sequence[tuple[Column, Array]]) -> Iterator[_Reading]:
    """The worst in each zone."""
    for number, zone in enumerate(dict.fromkeys(column.zone for column, _ in columns)):
        worst, headings = _worst([pair for pair in columns if pair[0].zone == zone])
        rows = ~np.isnan(worst) | (np.isnan(_worst(columns)[0]) & (number == 0))
        yield _Reading(worst, rows, headings * (len(columns) > 1), ZONES.index(zone))


def _has_partner(one: _Reading, others: Sequence[_Reading]) -> bool:
    """Whether every beam has the other action in this one's zone."""
    return bool(np.any([other.rows & MEET[one.zone, other.zone] for other in others], axis=0).all())


def _signed(columns: Sequence[tuple[Column, Array]], both_ways: bool) -> Iterator[_Reading]:
    """Moments or axial forces. Of several, a zero is a case only where it is a zone's, or all are zero."""
    for number, (column, values) in enumerate(columns):
        acts = abs(values) > NOISE
        words = column.heading.words
        rows = acts | (~(abs(_worst(columns)[0]) > NOISE) & (number == 0))
        rows |= ~np.isnan(values) & bool(column.zone or column.name == "NEd")
        unknown = np.broadcast_to(np.equal(column.sign, 0), acts.shape) & both_ways
        known = np.where(acts, np.where(np.equal(column.sign, 0), abs(values), values * column.sign), values * 0 + 0.0)
        how = np.full(len(values), words * (len(columns) > 1), object)
        for sign, sense in zip((-1, 1), _SENSES[column.name], strict=True):
            if sign == -1 or (unknown & acts).any():
                signed = np.where(unknown & acts, sign * known, known)
                named = np.where(unknown & acts, np.array(f"{words} {sense}", object), how)
                yield _Reading(signed, rows & (unknown | (sign == -1)), named, ZONES.index(column.zone))
