"""The designed list as columns. It is itself a schedule, which `shearxl run` reads with no further options."""

from collections.abc import Sequence
from typing import Any

from shearxl.catalogue import SETTINGS
from shearxl.checking import LABELS
from shearxl.core.units import LENGTH
from shearxl.designing.links import REPLACED, ZONES, DesignedLinks
from shearxl.lists.columns.choices import label_of
from shearxl.lists.columns.saved import UNSCHEDULED, carried_doubts, saved_columns
from shearxl.lists.columns.table import Column
from shearxl.lists.columns.vocabulary import LINKS, spec_of
from shearxl.lists.results.columns import cells_of

LENGTHS = ("length_left", "length_right")


def columns_of(design: DesignedLinks, classes: Sequence[str]) -> list[tuple[str, Sequence[Any]]]:
    """Each heading with its cells: the list's own, what was set or assumed for it, and then the design."""
    problem = design.problem
    beams = problem.beams
    code = problem.code.id
    replaced = {*REPLACED, *LINKS, *(() if problem.bars_vary else LENGTHS)}
    assumed = {name: cells_of(values) for name, values in problem.assumed.items()}
    columns: list[tuple[str, Sequence[Any]]] = []
    for column in (column for column in beams.columns if column.name not in replaced):
        cells = column.cells
        if label_of(column) in assumed:
            unit = spec_of(column.name).kind.unit(beams.system).label
            same = not column.unit or column.unit.label == unit
            filled = zip(cells, assumed.pop(label_of(column)), strict=True)
            cells = [cell if value is None else value if same else f"{value:g} {unit}" for cell, value in filled]
        columns.append((_heading(column, design), cells))
    sets = {name: value for name, value in beams.cases.sets.items() if name not in SETTINGS and name in _specs(design)}
    columns += [(_with_unit(name, design, value), [value] * beams.size) for name, value in sets.items()]
    columns += [(_with_unit(name, design, 0.0), cells) for name, cells in assumed.items()]

    inches = f" [{LENGTH.us.label}]" * (beams.system == "US")
    columns.append(("link_type", design.types))
    columns += [(f"links_{zone}", links) for zone, links in zip(ZONES, design.links, strict=True)]
    if not problem.bars_vary:
        columns += [
            (name + inches, cells_of(ends)) for name, ends in zip(LENGTHS, (design.left, design.right), strict=True)
        ]
    columns += [
        ("side_bars", design.side_bars),
        ("Asl_required", cells_of(design.Asl_required)),
        ("links_kg", cells_of(design.links_kg.round(1))),
        *([("fibre_class_instead", classes)] if classes else []),
        (f"{code}_check", LABELS[design.verdicts].tolist()),
        (f"{code}_reason", design.reasons),
    ]
    doubts = {row: [fault] for row, fault in beams.faults.items() if fault != UNSCHEDULED}
    if not beams.joined:  # with the forces, a run finds the others again
        doubts = carried_doubts(beams) | doubts
    return [*columns, *saved_columns(beams, doubts).items()]


def _specs(design: DesignedLinks) -> Any:
    return design.members.search.trials.job.model.specs


def _with_unit(name: str, design: DesignedLinks, value: object) -> str:
    unit = spec_of(name).kind.unit(design.problem.beams.system).label
    return f"{name} [{unit}]" if unit and isinstance(value, float) else name


def _heading(column: Column, design: DesignedLinks) -> str:
    """Its own, unless the options were needed to read it: then one that needs none."""
    beams, label = design.problem.beams, column.heading.label
    vouched = beams.request.ignore_rest and not column.name and column.role in ("", "unread", "remark")
    if vouched or (column.role == "ignore" and "(ignore" not in label.lower()):
        return f"{label} (ignore)"
    unit = (column.unit.label if column.unit else column.unit_label) * bool(column.name)
    unstated = unit and not column.heading.unit and (beams.system == "US" or beams.request.reading)
    if column.mapped and column.role != "ignore":
        label = label_of(column)
    elif not unstated:
        return label
    return f"{label} [{unit}]" if unit else label
