"""What the rows of one member say about each other: its span, loads near its supports, and its envelopes."""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.lists.columns import GOVERNING, NOISE, Table, spec_of
from shearxl.lists.exports.evidence import Kind, doubts_of_cases, doubts_of_export, kinds_of_rows
from shearxl.lists.exports.places import Places, groups_of
from shearxl.lists.numbers.loads import ZONES, Actions, Loads, chained, most_of_each, read_actions
from shearxl.lists.report import counted

LEAST_STEP = 0.25  # of a member's greatest shear: a smaller step is taken as part of a spread load
PINNED = 10 * NOISE  # a moment that is nothing, but whose sign names a face


def is_export(table: Table) -> bool:
    """Whether a list that is run alone has the rows of an analysis, and not one row for each beam."""
    station = table.in_role("step") or (table.in_role("case") and table.in_role("station"))
    return table.is_checked and bool(table.program or (station and not station.heading.text.startswith(GOVERNING)))


def read_forces(table: Table, places: Places, each_row: bool = False) -> Actions:
    """The actions of an export's rows. Its doubts are added to the table's.

    Rows of cases that are left out give no loads, unless `each_row` is to have a result or their member has no others.
    """
    loads, aside, faults = read_actions(table)
    kinds = kinds_of_rows(table, places)
    best = most_of_each(places.member, kinds)[places.member]
    used = (kinds != Kind.LEFT_OUT) | (best == Kind.LEFT_OUT) | each_row
    shown = ~used | ((best == Kind.FACTORED) & (kinds != Kind.LEFT_OUT))
    table.doubts += [*doubts_of_export(table), *doubts_of_cases(table, places, kinds, shown)]
    if not used.all():
        what = "that --cases does not name" if set(table.request.cases) - {"all"} else "of mode shapes"
        table.report.remarks.append(f"Left out: {counted(int((~used).sum()), 'row')} {what}")
        loads = loads.take(np.flatnonzero(used[loads.beam]))
    loads = _along_members(loads, table, places)
    for column in table.read:
        if column.name == "MEd_max":
            loads.values["MEd_max"] = table.numbers(column).numbers[loads.beam]
    if each_row:
        loads.x[:] = np.nan
    aside = {name: np.where(used, values, np.nan) for name, values in aside.items()}
    return Actions(loads, aside, {row: fault for row, fault in faults.items() if used[row]})


def _along_members(loads: Loads, table: Table, places: Places) -> Loads:
    """The loads in order along each diagram, with all that their neighbours show."""
    loads.diagram = groups_of(places.diagram[loads.beam], loads.diagram)
    loads.x = places.x[loads.beam]
    loads.zone = np.where(loads.zone, loads.zone, places.zone.each(ZONES.index)[loads.beam])
    loads.texts |= {name: getattr(places, name).cells[loads.beam] for name in ("storey", "case", "station")}
    loads = loads.take(np.lexsort((loads.x, loads.diagram)))
    member = places.member[loads.beam]
    length = _lengths(table, places)
    if table.program and table.program.inverts_far_end and np.ndim(table.named("VEd")[0].sign):
        length = _lengths_by_statics(loads, member, table)
    if np.isfinite(length).any():
        loads.values["span"] = length[member]
        _find_steps(loads, member)
    if "MEd" in loads.values:
        _settle_moments(loads, member, places.station.codes[loads.beam])
    envelope = loads.beam if table.program and table.program.extremes else places.envelope[loads.beam]
    return widened(loads, envelope, hides_least=bool(table.program and table.program.extremes))


def _lengths(table: Table, places: Places) -> Array:
    """Each member's. A first station past 0 is at a support's face, and the last is then as far from its end."""
    first, last = -most_of_each(places.member, -places.x), most_of_each(places.member, places.x)
    length = np.where((first >= 0) & (first < last / 4), first + last, np.where(first < last, last, np.nan))
    for column in table.read:
        if column.name == "span":
            stated = most_of_each(places.member, table.numbers(column).numbers)
            length = np.where(stated > 0, stated, length)
    return np.where(length * spec_of("span").kind.unit(table.system).size >= 1, length, np.nan)


def _lengths_by_statics(loads: Loads, member: Array, table: Table) -> Array:
    """From forces at the ends alone: the change in moment over the shear, in a case whose shear hardly changes."""
    force, moment, length = (spec_of(name).kind.unit(table.system).size for name in ("VEd", "MEd", "span"))
    shear = loads.get("VEd")
    diagram = loads.diagram
    change = [most_of_each(diagram, one) + most_of_each(diagram, -one) for one in (shear, loads.get("MEd"))]
    greatest = most_of_each(diagram, abs(shear))
    steady = (change[0] < greatest / 10) & (change[1] > 1)
    return most_of_each(member, np.where(steady, change[1] * moment / (greatest * force * length), np.nan)[diagram])


def _find_steps(loads: Loads, member: Array) -> None:
    """A step in the shear is a point load, which gives `a` and `VEd_near`, or a support, which ends a span."""
    x = loads.x
    shear = loads.get("VEd")
    moment = loads.get("MEd")
    length = loads.values["span"]
    next_x, next_shear = np.roll(x, -1), np.roll(shear, -1)
    last = np.append(np.diff(loads.diagram) != 0, True)
    gap = np.where(last, np.nan, next_x - x)
    change = abs(next_shear - shear)
    slope = change / np.where(gap > 0, gap, np.nan)
    spread = np.where(gap == 0, 0, 2 * gap * np.fmax(np.roll(slope, 1), np.roll(slope, -1)))
    at = (x + next_x) / 2
    inside = (at > -most_of_each(loads.diagram, -x)[loads.diagram]) & (
        at < most_of_each(loads.diagram, x)[loads.diagram]
    )
    stepped = inside & (change - spread > LEAST_STEP * most_of_each(member, abs(shear))[member] + NOISE)
    sags = most_of_each(loads.diagram, moment)[loads.diagram] > 0
    support = stepped & (shear * next_shear < 0) & (moment < 0) & (np.roll(moment, -1) < 0) & sags
    ends = last | support
    span = np.cumsum(np.roll(ends, 1)) - 1
    start = np.roll(np.where(last, 0, at), 1)[np.roll(ends, 1)][span]
    end = np.where(last, length, at)[ends][span]
    loads.values["span"] = end - start
    loads.x = np.where(end - start < length, np.nan, x)  # the zones of links are those of one span
    index = np.arange(len(x))
    steps = np.flatnonzero(stepped & ~support)
    a, near = np.full(len(x), np.nan), np.full(len(x), np.nan)
    for side, edge, at_support in ((-1, start, shear[np.roll(ends, 1)]), (1, end, shear[ends])):
        nearest = side * most_of_each(span[steps], side * steps, span[-1] + 1)[span]
        step = np.nan_to_num(nearest).astype(int)
        distance = abs(at[step] - edge)
        least = 0.9 * abs(shear if side < 0 else next_shear)[step] + change[step] / 50  # or the end is a free one
        between = (side * (index - nearest - 0.5) > 0) & (abs(at_support[span]) >= least)
        share = change[step] * np.maximum(1 - 1.5 * distance / (end - start), 0)  # the least reaction: a propped end's
        a = np.where(between, distance, a)
        near = np.where(between & (gap[step] == 0), np.minimum(share, abs(shear)), near)
    loads.values |= {"a": a, "VEd_near": near}


def _settle_moments(loads: Loads, member: Array, station: Array) -> None:
    """Give a pinned end the face that is in tension beside it, and each load the greatest moment on its face."""
    moment = loads.values["MEd"]
    placed = np.bincount(loads.diagram, np.isfinite(loads.x))[loads.diagram] > 2
    first = np.diff(loads.diagram, prepend=-1) != 0
    for end, inwards in ((first, -1), (np.roll(first, -1), 1)):
        pinned = placed & end & (moment == 0)
        moment[pinned] = PINNED * np.sign(np.nan_to_num(np.roll(moment, inwards)[pinned]))
    seen = np.bincount(member[np.unique(groups_of(member, station), return_index=True)[1]])[member]
    sagging = np.where(seen > 2, most_of_each(member, np.maximum(moment, 0))[member], np.nan)  # which the ends miss
    hogging = np.where(seen > 1, most_of_each(member, np.maximum(-moment, 0))[member], np.nan)
    loads.values["MEd_max"] = np.select([moment > 0, moment < 0], [sagging, hogging], np.maximum(sagging, hogging))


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
