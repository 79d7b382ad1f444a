"""Hinges and analyses as tables: a header that states the units, and then rows. None is an empty cell."""

from collections.abc import Sequence
from typing import TypeAlias

from shearxl.core.status import Status
from shearxl.frames import sap
from shearxl.frames.conventions import ExportUnits
from shearxl.frames.deflection import CURVE_POINTS, CURVES, Analysis, Outcome
from shearxl.frames.members import Member

Cell: TypeAlias = str | float | None
Table: TypeAlias = list[list[Cell]]

BRIEF_POINTS = 6  # to a curve in a brief table, unless it has more corners


def _table(header: Sequence[str], beams: Sequence[tuple[str, Table, Status, str]], brief: bool = False) -> Table:
    """Each beam's rows between its name and its status. A beam without rows gets one, to say why.

    A brief table gives the status on a beam's first row alone.
    """
    table: Table = [["beam", *header, "basis", "status", "note"]]
    for name, rows, status, note in beams:
        ending: list[Cell] = ["mean", status.label, note]
        later: list[Cell] = [None] * len(ending) if brief else ending
        table += [[name, *row, *(later if index else ending)] for index, row in enumerate(rows)]
        if not rows:
            table.append([name, *[None] * len(header), None, status.label, note])
    return table


def points_table(members: Sequence[Member], units: ExportUnits, brief: bool = False) -> Table:
    """Each hinge's backbone, down to the loss of its strength."""
    (force, N), (length, mm) = units

    def rows(member: Member) -> Table:
        points = member.backbone.to_zero if member.backbone else ()
        return [[p.name, p.V / N, p.delta / member.values["hinge_length"], p.delta / mm] for p in points]

    header = ["point", f"V [{force}]", "shear strain", f"displacement [{length}]"]
    return _table(header, [(m.name, rows(m), m.status, m.note) for m in members], brief)


def sap_table(members: Sequence[Member], units: ExportUnits, brief: bool = False) -> Table:
    """Nine rows for each hinge, E- to E, as the hinge forms of SAP2000 and ETABS list them.

    A brief table has B to E, which a symmetric form mirrors by itself, and the hinge's own values on B's row alone.
    """
    (force, N), (length, mm) = units

    def rows(member: Member) -> Table:
        if not member.backbone:
            return []
        positive = member.backbone.rigid_plastic()
        V_scale = positive[0].V
        delta_scale = positive[1].delta
        element = sap.element_length(member, positive)
        scales: list[Cell] = [V_scale / N, delta_scale / mm]
        form: list[Cell] = [member.offset / mm, "Shear V2", "Drops To Zero"]
        form += [sap.relative_length(member, element), member.length / mm, element / mm]
        negative = [(f"{name}-", 0 - delta, 0 - V) for name, delta, V in reversed(positive)]
        table: Table = []
        for name, delta, V in positive if brief else (*negative, ("A", 0.0, 0.0), *positive):
            table.append([name, V / V_scale, delta / delta_scale, *scales, V / N, delta / mm, *form])
            if brief:
                scales, form = [None] * len(scales), [None] * len(form)
        return table

    header = ["point", "Force/SF", "Disp/SF", f"Force SF [{force}]", f"Disp SF [{length}]", f"V [{force}]"]
    header += [f"plastic displacement [{length}]", f"offset from greatest moment [{length}]", "type", "beyond E"]
    header += ["Hinge Overwrites: relative length", f"for a member of [{length}]", f"longest hinge element [{length}]"]
    return _table(header, [(m.name, rows(m), m.status, m.note) for m in members], brief)


def summary_header(units: ExportUnits) -> list[str]:
    """The headings, with units, of the cells that `summary_row` gives."""
    force = units.force.label
    length = units.length.label
    return [
        "failure mode",
        f"peak load [{force}]",
        f"deflection at peak [{length}]",
        "flexural over shear strength",
        f"peak load without hinge [{force}]",
        f"deflection without hinge [{length}]",
        "limit in flexure",
        "loads",
        f"span [{length}]",
        "ASCE 41-style failure mode",
        f"ASCE 41-style peak load [{force}]",
    ]


def summary_row(analysis: Analysis, units: ExportUnits) -> list[Cell]:
    """One beam's failure mode, peak loads and deflections, with and without its hinge."""
    N = units.force.size
    mm = units.length.size
    hinged, plain, asce41 = analysis.curves
    return [
        hinged.mode,
        hinged.peak_load / N,
        hinged.peak_deflection / mm,
        analysis.margin,
        plain.peak_load / N,
        plain.peak_deflection / mm,
        analysis.bending.limit,
        float(analysis.loading.loads),
        analysis.loading.span / mm,
        asce41 and asce41.mode,
        asce41 and asce41.peak_load / N,
    ]


def summary_table(outcomes: Sequence[Outcome], units: ExportUnits) -> Table:
    """A row for each beam: how it fails, and last the hinge's own strength."""

    def rows(outcome: Outcome) -> Table:
        if not (outcome.analysis and outcome.member.backbone):
            return []
        return [[*summary_row(outcome.analysis, units), outcome.member.backbone.peak.V / units.force.size]]

    header = [*summary_header(units), f"shear strength of the hinge [{units.force.label}]"]
    return _table(header, [(o.member.name, rows(o), o.status, o.note) for o in outcomes])


def curve_header(units: ExportUnits) -> list[str]:
    """A heading for the deflection and one for the load of each curve, with units."""
    axes = (("deflection", units.length), ("load", units.force))
    return [f"{axis} {curve} [{unit.label}]" for curve in CURVES for axis, unit in axes]


def curve_rows(analysis: Analysis, units: ExportUnits, count: int = CURVE_POINTS) -> Table:
    """The curves side by side, in `count` rows, or as many as their corners need."""
    count = max(count, *(int(curve.corners.sum()) for curve in analysis.curves if curve))
    sizes = [[units.length.size], [units.force.size]]
    columns: Table = []
    for curve in analysis.curves:
        columns += (curve.thinned(count) / sizes).tolist() if curve else [[None] * count] * 2
    return [list(row) for row in zip(*columns, strict=True)]


def curves_table(outcomes: Sequence[Outcome], units: ExportUnits, brief: bool = False) -> Table:
    """Each beam's load-deflection curves."""
    count = BRIEF_POINTS if brief else CURVE_POINTS
    beams = [
        (o.member.name, curve_rows(o.analysis, units, count) if o.analysis else [], o.status, o.note) for o in outcomes
    ]
    return _table(curve_header(units), beams, brief)
