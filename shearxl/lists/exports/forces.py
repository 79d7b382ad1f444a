"""The actions of an export's rows, with what the rows of one member say about each other."""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import groups_of, most_of_each
from shearxl.core.units import LENGTH
from shearxl.lists.columns.actions import Actions, read_actions
from shearxl.lists.columns.table import GOVERNING, Table
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.exports.evidence import Kind, doubt_cases, doubt_export, kinds_of_rows
from shearxl.lists.exports.places import Places
from shearxl.lists.report import counted
from shearxl.members.loads import ZONES, Loads, widened
from shearxl.members.spans import find_steps, lengths_by_statics, settle_moments


def is_export(table: Table) -> bool:
    """Whether a list that is run alone has the rows of an analysis, and not one row for each beam."""
    station = table.in_role("step") or (table.in_role("case") and table.in_role("station"))
    return table.is_checked and bool(table.program or (station and not station.heading.text.startswith(GOVERNING)))


def read_forces(table: Table, places: Places, each_row: bool = False) -> Actions:
    """A case that is left out gives no loads, unless `each_row` is to have a result or its member has no other."""
    loads, unchecked, faults = read_actions(table)
    kinds = kinds_of_rows(table, places)
    best = most_of_each(places.member, kinds)[places.member]
    used = (kinds != Kind.LEFT_OUT) | (best == Kind.LEFT_OUT) | each_row
    doubt_export(table)
    doubt_cases(table, places, kinds, shown=~used | ((best == Kind.FACTORED) & (kinds != Kind.LEFT_OUT)))
    if not used.all():
        what = "that --cases does not name" if set(table.request.cases) - {"all"} else "of mode shapes"
        table.report.remarks.append(f"Left out: {counted((~used).sum(), 'row')} {what}")
        loads = loads.take(np.flatnonzero(used[loads.beam]))
    loads = _along_members(loads, table, places)
    for column in table.named("MEd_max"):
        loads.values["MEd_max"] = numbers_of(table, column).numbers[loads.beam]
    if each_row:
        loads.x[:] = np.nan
    unchecked = {name: np.where(used, values, np.nan) for name, values in unchecked.items()}
    return Actions(loads, unchecked, {row: fault for row, fault in faults.items() if used[row]})


def _along_members(loads: Loads, table: Table, places: Places) -> Loads:
    """The loads in order along each diagram, with all that their neighbours show."""
    loads.diagram = groups_of(places.diagram[loads.beam], loads.diagram)
    loads.x = places.x[loads.beam]
    loads.zone = np.where(loads.zone, loads.zone, places.zone.each(ZONES.index)[loads.beam])
    loads.texts |= {name: getattr(places, name).cells[loads.beam] for name in ("storey", "case", "station")}
    loads = loads.take(np.lexsort((loads.x, loads.diagram)))
    member = places.member[loads.beam]
    at_ends = table.program and table.program.inverts_far_end and np.ndim(table.named("VEd")[0].sign)
    length = lengths_by_statics(loads, member, table.system) if at_ends else _lengths(table, places)
    if np.isfinite(length).any():
        loads.values["span"] = length[member]
        find_steps(loads, member)
    if "MEd" in loads.values:
        settle_moments(loads, member, places.station.codes[loads.beam])
    extremes = bool(table.program and table.program.extremes)
    return widened(loads, loads.beam if extremes else places.envelope[loads.beam], hides_least=extremes)


def _lengths(table: Table, places: Places) -> Array:
    """Each member's. A first station past 0 is at a support's face, and the last is then as far from its end."""
    first, last = -most_of_each(places.member, -places.x), most_of_each(places.member, places.x)
    length = np.where((first >= 0) & (first < last / 4), first + last, np.where(first < last, last, np.nan))
    for column in table.named("span"):
        stated = most_of_each(places.member, numbers_of(table, column).numbers)
        length = np.where(stated > 0, stated, length)
    return np.where(length * LENGTH.unit(table.system).size >= 1, length, np.nan)
