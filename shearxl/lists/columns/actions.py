"""Each row's actions. The worst shear governs, and a moment or an axial force of unknown sign is taken both ways."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.lists.columns.headings import read_force
from shearxl.lists.columns.table import GOVERNING, Column, Table
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.columns.vocabulary import ACTIONS
from shearxl.members.loads import MEET, NOISE, ZONES, Loads, chained

UNCHECKED = {"other_shear": "VEd", "side_shear": "VEd", "side_moment": "MEd"}  # each may be a doubt
_SENSES = {"MEd": ("as hogging", "as sagging"), "NEd": ("as tension", "as compression")}


class Actions(NamedTuple):
    """All that a table says of its rows' forces."""

    loads: Loads
    unchecked: dict[str, Array]  # the greatest of each, by beam
    faults: dict[int, tuple[str, str]]  # by beam, an input's name and why it could not be read


class _Way(NamedTuple):
    """One way to read an action, for the rows in which it is a case of its own."""

    name: str
    values: Array
    rows: Array
    how: Array
    zone: int = 0


def settle_signs(table: Table) -> None:
    """Give each moment and axial force its sign in each row, from its heading and from what the prose says."""
    for column in table.named("MEd", "NEd"):
        names = ("moment sign", "sagging") if column.name == "MEd" else ("axial sign", "pressed")
        by_heading = column.name == "MEd" and not (column.mapped or table.program)
        force = read_force(column.heading.words) if by_heading else None
        at_support = force and column.zone not in ("", "mid")  # where hogging is often written with no sign
        if column.heading.text.startswith(GOVERNING):
            continue  # a join wrote it, in our own convention
        if force and force.face:
            column.sign = force.face * column.typed_signs()
        elif at_support or table.said.keys() & names:
            # `stated` is 1 for sagging or compression, -1 for the opposite, and 0 where a positive value may be either.
            convention, stated = (table.said.get(name, np.full(table.size, np.nan)) for name in names)
            stated = np.nan_to_num(stated) if at_support else stated
            typed = column.typed_signs()
            sign = np.where(np.isnan(convention) | column.mapped, column.sign, convention)
            unknown = ((stated == 0) & (sign * typed > 0)) | ((stated > 0) & (typed < 0))
            column.sign = np.where(unknown, 0, np.where(abs(stated) > 0, stated * typed, sign)).astype(int)


def read_actions(table: Table) -> Actions:
    """Each shear with each moment and axial force that can act where it does."""
    faults: dict[int, tuple[str, str]] = {}
    for column in table.named(*ACTIONS):
        name = UNCHECKED.get(column.name, column.name)
        faults |= {row: (name, fault) for row, fault in numbers_of(table, column).faults.items()}
    everywhere = np.ones(table.size, bool)
    shears, moments, axials = (
        list(ways) or [_Way("", everywhere, everywhere, everywhere)]
        for ways in (_shears(table), _signed(table, "MEd", table.is_checked), _signed(table, "NEd", True))
    )
    worst = {name: _worst(table, table.named(name))[0] for name in ("TEd", *UNCHECKED) if table.named(name)}
    parts = []
    for shear, moment, axial in product(shears, moments, axials):
        if MEET[shear.zone, moment.zone] or not (_has_partner(shear, moments) and _has_partner(moment, shears)):
            rows = np.flatnonzero(shear.rows & moment.rows & axial.rows)
            ways = [way for way in (shear, moment, axial) if way.name]
            values = {way.name: way.values[rows] for way in ways} | {n: worst[n][rows] for n in worst if n == "TEd"}
            zone, diagram, x = (np.full(len(rows), place) for place in (shear.zone or moment.zone, 0, np.nan))
            parts.append(Loads(rows, zone, diagram, x, values, {way.name: way.how[rows] for way in ways}))
    return Actions(chained(parts), {name: abs(worst[name]) for name in UNCHECKED if name in worst}, faults)


def _worst(table: Table, columns: Sequence[Column]) -> tuple[Array, Array]:
    """Each row's value of greatest size, and the heading that it stands under."""
    values = np.stack([numbers_of(table, c).numbers * (c.sign if c.name == "VEd" else 1) for c in columns])
    which = np.nan_to_num(abs(values), nan=-1.0).argmax(axis=0)
    return values[which, np.arange(table.size)], np.array([c.heading.words for c in columns], object)[which]


def _shears(table: Table) -> Iterator[_Way]:
    """The worst in each zone."""
    columns = table.named("VEd")
    for number, zone in enumerate(dict.fromkeys(column.zone for column in columns)):
        worst, headings = _worst(table, [column for column in columns if column.zone == zone])
        rows = ~np.isnan(worst) | (np.isnan(_worst(table, columns)[0]) & (number == 0))
        yield _Way("VEd", worst, rows, headings * (len(columns) > 1), ZONES.index(zone))


def _has_partner(one: _Way, others: Sequence[_Way]) -> bool:
    """Whether every beam has the other action in this one's zone."""
    return bool(np.any([other.rows & MEET[one.zone, other.zone] for other in others], axis=0).all())


def _signed(table: Table, name: str, both_ways: bool) -> Iterator[_Way]:
    """Moments or axial forces. Of several, a zero is a case only where it is a zone's, or all are zero."""
    columns = table.named(name)
    for number, column in enumerate(columns):
        values = numbers_of(table, column).numbers
        acts = abs(values) > NOISE
        words = column.heading.words
        rows = acts | (~(abs(_worst(table, columns)[0]) > NOISE) & (number == 0))
        rows |= ~np.isnan(values) & bool(column.zone or name == "NEd")
        unknown = np.broadcast_to(np.equal(column.sign, 0), acts.shape) & both_ways
        known = np.where(acts, np.where(np.equal(column.sign, 0), abs(values), values * column.sign), values * 0 + 0.0)
        how = np.full(len(values), words * (len(columns) > 1), object)
        for sign, sense in zip((-1, 1), _SENSES[name], strict=True):
            if sign == -1 or (unknown & acts).any():
                signed = np.where(unknown & acts, sign * known, known)
                named = np.where(unknown & acts, np.array(f"{words} {sense}", object), how)
                yield _Way(name, signed, rows & (unknown | (sign == -1)), named, ZONES.index(column.zone))
