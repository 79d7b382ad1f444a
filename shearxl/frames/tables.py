"""Hinges and analyses as tables: a header that states the units, and then rows. None is an empty cell."""

from collections.abc import Sequence
from typing import TypeAlias

from shearxl.core.status import Status
from shearxl.frames.conventions import ExportUnits
from shearxl.frames.deflection import CURVE_POINTS, CURVES, Analysis, Outcome
from shearxl.frames.members import Member

Cell: TypeAlias = str | float | None
Table: TypeAlias = list[list[Cell]]


def _table(header: Sequence[str], beams: Sequence[tuple[str, Table, Status, str]]) -> Table:
    """Each beam's rows between its name and its status. A beam without rows gets one, to say why."""
    table: Table = [["beam", *header, "basis", "status", "note"]]
    for name, rows, status, note in beams:
        table += [[name, *row, "mean", status.label, note] for row in rows]
        if not rows:
            table.append([name, *[None] * len(header), None, status.label, note])
    return table


def points_table(members: Sequence[Member], units: ExportUnits) -> Table:
    (force, N), (length, mm) = units

    def rows(member: Member) -> Table:
        points = member.backbone.to_zero if member.backbone else ()
        return [[p.name, p.V / N, p.delta / member.values["hinge_length"], p.delta / mm] for p in points]

    header = ["point", f"V [{force}]", "shear strain", f"displacement [{length}]"]
    return _table(header, [(m.name, rows(m), m.status, m.note) for m in members])


def sap_table(members: Sequence[Member], units: ExportUnits) -> Table:
    """Nine rows for each hinge, E- to E, as the hinge forms of SAP2000 and ETABS list them."""
    (force, N), (length, mm) = units

    def rows(member: Member) -> Table:
        if not member.backbone:
            return []
        positive = member.backbone.rigid_plastic()
        V_scale, delta_scale = positive[0].V, positive[1].delta
        negative = [(f"{name}-", 0 - delta, 0 - V) for name, delta, V in reversed(positive)]
        form: list[Cell] = [member.offset / mm, "Shear V2", "Drops To Zero"]
        return [
            [name, V / V_scale, delta / delta_scale, V_scale / N, delta_scale / mm, V / N, delta / mm, *form]
            for name, delta, V in (*negative, ("A", 0.0, 0.0), *positive)
        ]

    header = ["point", "Force/SF", "Disp/SF", f"Force SF [{force}]", f"Disp SF [{length}]", f"V [{force}]"]
    header += [f"plastic displacement [{length}]", f"offset from greatest moment [{length}]", "type", "beyond E"]
    return _table(header, [(m.name, rows(m), m.status, m.note) for m in members])


def summary_header(units: ExportUnits) -> list[str]:
    force, length = units.force.label, units.length.label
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
    N, mm = units.force.size, units.length.size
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
    beams = [
        (o.member.name, [summary_row(o.analysis, units)] if o.analysis else [], o.status, o.note) for o in outcomes
    ]
    return _table(summary_header(units), beams)


def curve_header(units: ExportUnits) -> list[str]:
    axes = (("deflection", units.length), ("load", units.force))
    return [f"{axis} {curve} [{unit.label}]" for curve in CURVES for axis, unit in axes]


def curve_rows(analysis: Analysis, units: ExportUnits) -> Table:
    columns: Table = []
    for curve in analysis.curves:
        if curve:
            columns += [(curve.deflection / units.length.size).tolist(), (curve.load / units.force.size).tolist()]
        else:
            columns += [[None] * CURVE_POINTS] * 2
    return [list(row) for row in zip(*columns, strict=True)]


def curves_table(outcomes: Sequence[Outcome], units: ExportUnits) -> Table:
    beams = [(o.member.name, curve_rows(o.analysis, units) if o.analysis else [], o.status, o.note) for o in outcomes]
    return _table(curve_header(units), beams)
