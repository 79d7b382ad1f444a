"""Each row's actions. The worst shear governs, and a moment or an axial force of unknown sign is taken both ways."""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.measures import factor
from shearxl.lists.layout.forces import read_force
from shearxl.lists.layout.statements import HOGGING_POSITIVE, TENSION_POSITIVE
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.meanings.actions import ACTIONS
from shearxl.lists.meanings.cautions import scaled
from shearxl.lists.meanings.column import NOISE, Column
from shearxl.lists.meanings.earlier import GOVERNING
from shearxl.lists.meanings.table import Table
from shearxl.lists.numbers.cases import SAGGING, ZONES, Loads, chained, zones_meet
from shearxl.lists.numbers.values import Context
from shearxl.lists.report import Doubt

ASIDE = ("other_shear", "side_shear", "side_moment")  # actions that are not checked, but may be a doubt


class Actions(NamedTuple):
    loads: Loads
    aside: dict[str, Array]  # the greatest of each, by beam
    faults: dict[int, tuple[str, str]]  # by beam, an input's name and why it could not be read


class _Reading(NamedTuple):
    """One column's values, for the rows in which they are a case of their own."""

    values: Array | None
    rows: Array
    how: str = ""
    zone: str = ""
    face: Array | None = None


def read_actions(table: Table, context: Context) -> Actions:
    found: dict[str, list[tuple[Column, Array]]] = {name: [] for name in ACTIONS}
    faults: dict[int, tuple[str, str]] = {}
    for column in table.read:
        if column.name in ACTIONS:
            values = context.numbers(column)
            name = {"side_moment": "MEd"}.get(column.name, "VEd" if column.name in ASIDE else column.name)
            faults |= {row: (name, fault) for row, fault in values.faults.items()}
            found[column.name].append((column, values.numbers))
            _doubt_bare(column, table, context)
    _split_axes(found)
    aside = {name: abs(_worst([v for _, v in found[name]])[0]) for name in ASIDE if found[name]}
    torsion = _worst([values for _, values in found["TEd"]])[0] if found["TEd"] else None
    shears, moments = _shears(found["VEd"], table.size), _moments(found["MEd"], table, context)
    parts = []
    for (shear, hows), moment, axial in product(shears, moments, _axials(found["NEd"], table)):
        if zones_meet(shear.zone, moment.zone) or not _are_paired(shears, moments, shear.zone, moment.zone):
            rows = np.flatnonzero(shear.rows & moment.rows & axial.rows)
            given = {"VEd": shear.values, "MEd": moment.values, "NEd": axial.values, "TEd": torsion}
            assert moment.face is not None
            rest = [how for how in (moment.how, axial.how) if how]
            how = np.array([", ".join(filter(None, (first, *rest))) for first in hows[0]], object)[hows[1][rows]]
            zone = np.full(len(rows), ZONES.index(shear.zone or moment.zone))
            taken = {name: numbers[rows] for name, numbers in given.items() if numbers is not None}
            parts.append(Loads(rows, moment.face[rows], zone, taken, {"how": how}))
    return Actions(chained(parts), aside, faults)


def _worst(columns: Sequence[Array]) -> tuple[Array, Array]:
    """Each row's value of greatest size, and the column that has it."""
    values = np.stack(columns)
    which = np.nan_to_num(abs(values), nan=-1.0).argmax(axis=0)
    return values[which, np.arange(values.shape[1])], which


def _split_axes(found: dict[str, list[tuple[Column, Array]]]) -> None:
    """Of actions about two axes, where nothing says which is the web's, the lesser is the one across the width."""
    for name, side in (("VEd", "side_shear"), ("MEd", "side_moment")):
        axes: dict[str, list[tuple[Column, Array]]] = {"y": [], "z": []}
        for column, values in found[name]:
            if not column.mapped and (force := read_force(column.heading.words)) and force.axis in axes:
                axes[force.axis].append((column, values))
        if all(axes.values()):
            y, z = (np.nan_to_num(abs(_worst([values for _, values in both])[0])) for both in axes.values())
            found[side].append((axes["y"][0][0], np.minimum(y, z)))
            for column, values in axes["y" if y.max() < z.max() else "z"] if name == "MEd" else ():
                values[np.nan_to_num(abs(values)) <= np.minimum(y, z)] = np.nan
                column.how = "the moment about the minor axis, where it is the lesser"


def _shears(columns: Sequence[tuple[Column, Array]], size: int) -> list[tuple[_Reading, tuple[list[str], Array]]]:
    """The worst in each zone, with the headings that it may come from and which each row's does."""
    if not columns:
        return [(_Reading(None, np.ones(size, bool)), ([""], np.zeros(size, int)))]
    found: list[tuple[_Reading, tuple[list[str], Array]]] = []
    none = np.isnan(_worst([values for _, values in columns])[0])
    for zone in dict.fromkeys(column.zone for column, _ in columns):
        own = [(column, values) for column, values in columns if column.zone == zone]
        worst, which = _worst([values for _, values in own])
        headings = [column.heading.words * (len(columns) > 1) for column, _ in own]
        rows = ~np.isnan(worst) | (none & (not found))
        found.append((_Reading(worst, rows, zone=zone), (headings, which)))
    for column, _ in columns if len(columns) > 1 else ():
        column.how = column.how or "one of several shears, of which the worst governs"
    return found


def _are_paired(
    shears: Sequence[tuple[_Reading, object]], moments: Sequence[_Reading], shear_zone: str, moment_zone: str
) -> bool:
    """Whether this shear and this moment each have a partner in their own zone, for every beam."""
    return any(zones_meet(shear_zone, moment.zone) and moment.rows.all() for moment in moments) and any(
        zones_meet(moment_zone, shear.zone) and shear.rows.all() for shear, _ in shears
    )


def _moments(columns: Sequence[tuple[Column, Array]], table: Table, context: Context) -> list[_Reading]:
    checked = "VEd" in table.sets or any(column.name == "VEd" for column in table.read)
    unknown: Any = 0 if checked else SAGGING
    if not columns:
        face = int(np.sign(table.sets.get("MEd", 0))) or unknown
        return [_Reading(None, np.ones(table.size, bool), face=np.full(table.size, face))]
    for column in table.read:
        if column.name == "MEd_max" and column.heading.text.startswith(GOVERNING):  # a join wrote it, with its sign
            unknown = np.sign(np.nan_to_num(context.numbers(column).numbers))
    none = ~(abs(_worst([values for _, values in columns])[0]) > NOISE)
    found: list[_Reading] = []
    for column, values in columns:
        force = read_force(column.heading.words)
        if not column.mapped and any(map(HOGGING_POSITIVE.search, table.statements)):
            column.sign = 0 if column.heading.text.startswith(GOVERNING) or table.program else -1
        if force and force.face:
            values, sure = abs(values) * force.face, True
        else:
            values, sure = values * np.where(column.sign == 0, 1, column.sign), column.sign != 0
            if column.zone not in ("", "mid"):  # where a hogging moment is often written without its sign
                sure = sure & (values < 0)
        acts = abs(values) > NOISE
        faces = np.where(acts & sure, np.sign(np.nan_to_num(values)), unknown).astype(int)
        rows = acts | (none & (not found)) | (bool(column.zone) & ~np.isnan(values))
        found.append(_Reading(values, rows, column.heading.words * (len(columns) > 1), column.zone, faces))
        if np.ndim(column.sign) == 0 and column.sign == 0:
            column.how = column.how or "its sign is not known, so either face may be in tension"
    return found


def _axials(columns: Sequence[tuple[Column, Array]], table: Table) -> list[_Reading]:
    if not columns:
        return [_Reading(None, np.ones(table.size, bool))]
    none = ~(abs(_worst([values for _, values in columns])[0]) > NOISE)
    found: list[_Reading] = []
    for column, values in columns:
        words, acts, sign = column.heading.words, abs(values) > NOISE, column.sign
        if not column.mapped and any(map(TENSION_POSITIVE.search, table.statements)):
            sign = -1
        first = acts | (none & (not found)) | (len(columns) > 1) & ~np.isnan(values) & ~none
        if np.ndim(sign) or sign:
            found.append(_Reading(values * sign + 0.0, first, words * (len(columns) > 1)))
            column.how = column.how or ("positive in tension" if np.all(sign == -1) else "")
            continue
        found += [_Reading(-abs(values) + 0.0, first & ~acts), _Reading(-abs(values), acts, f"{words} as tension")]
        found.append(_Reading(abs(values), acts, f"{words} as compression"))
        column.how = "its sign is not known, so the worse is taken"
        if acts.any():
            label = column.heading.label
            column.guess = (
                "is an axial force whose sign is not known, so the worse of tension and compression is taken. "
                f"If compression is positive: {table.request.how_to_map('NEd', label)}"
            ) + ("" if table.request.in_cells else f". If tension is: {table.request.how_to_map('NEd', f'-{label}')}")
    return found


def _doubt_bare(column: Column, table: Table, context: Context) -> None:
    """An action with no unit is in kN only while no other column is in tonnes, kips or the like."""
    spec = spec_of(column.name)
    if column.unit or column.name in ASIDE:
        return
    own = spec_of("VEd").kind.unit(context.system).size
    for other in table.columns:
        unit = other.unit or other.heading.unit
        if not (unit and other.name):
            continue
        metric = unit.dimension in ("MPa", "kN·m") and unit.label.startswith(("kgf", "tonf"))
        ratio = (
            9806.65 / own if metric else factor(unit, spec_of("MEd" if "·" in unit.label else "VEd"), context.system)
        )
        if ratio and ratio > 1.01:
            how = table.request.how_to_map(
                f"{column.name} [{spec.kind.unit(context.system).label}]", column.heading.label
            )
            text = f"{column.title} has no unit, but {other.title} is in {unit.label}. State its unit, as in: {how}"
            table.report.warnings.append(text)
            context.doubts.append(Doubt(column.filled(), text, scaled(column.name, max(ratio, 4.45))))
            return
