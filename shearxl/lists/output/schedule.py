"""The Schedule: each beam's check on one line, printed one page wide."""

from collections.abc import Sequence
from datetime import date
from pathlib import PurePath
from typing import Any, NamedTuple

import numpy as np

from shearxl.checking import LABELS
from shearxl.codes.verdict import NO_RESISTANCE
from shearxl.core.arrays import Array
from shearxl.core.status import Verdict
from shearxl.core.units import LENGTH
from shearxl.lists.numbers.stations import coded
from shearxl.lists.output.bodies import Body, style_of
from shearxl.lists.output.pages import LINE, Page
from shearxl.lists.read.grid import cell_text
from shearxl.lists.report import counted, some
from shearxl.lists.results import Outcome, Run
from shearxl.lists.results.columns import cells_of
from shearxl.lists.results.summary import choose_a_code, tally
from shearxl.looks import BAD, BY_VERDICT, CENTRE, GREY, HEADER, LEFT, PALE, RULE, WARNING, Pen
from shearxl.version import __version__

LINED: dict[str, Any] = {"valign": "top", "text_wrap": True, "bottom": 1, "border_color": RULE}
NAMED = 25  # failures that are named above the table


class Field(NamedTuple):
    """A column. `marks` are the verdicts that colour its cells, with −1 for none."""

    heading: str
    cells: Sequence[Any]
    widest: float
    number_format: str = ""
    marks: Array | None = None


def write_schedule(pen: Pen, sheet: Any, outcome: Outcome) -> Body:
    fields = _verdicts(outcome) if outcome.named else _overview(outcome)
    page = Page(pen, sheet, list(map(_width, fields)), job_title(outcome))
    _introduce(page, outcome)
    header = page.row
    sheet.set_row(header, 32)
    body = Body(pen, header + 1, "Writing the schedule")
    for column, field in enumerate(fields):
        look = LINED | (CENTRE | {"num_format": field.number_format} if field.number_format else LEFT)
        pen.put(sheet, header, column, field.heading, pen.look(look, HEADER))
        styles = [style_of(pen.look(look, colour)) for colour in (*BY_VERDICT.values(), {})]
        marks = [-1] if field.marks is None else field.marks.tolist()
        body.add(field.cells, *(styles[mark] for mark in marks))
    lengths = [
        np.fromiter(map(len, f.cells), int) / (w - 1)
        for f, w in zip(fields, page.widths, strict=True)
        if not f.number_format
    ]
    lines = np.max(lengths, axis=0)
    body.heights = np.minimum(LINE * np.ceil(np.where(lines > 1, 1.05 * lines, 1)) + 2, 400).tolist()
    sheet.freeze_panes(header + 1, 0)
    sheet.autofilter(header, 0, header + body.size, len(fields) - 1)
    sheet.repeat_rows(header)
    return body


def job_title(outcome: Outcome) -> str:
    report = outcome.beams.report
    return report.title or f"Shear check of {PurePath(report.source.split(', sheet ')[0]).stem or 'a list of beams'}"


def _width(field: Field) -> float:
    heading = max(map(len, field.heading.split())) + 4
    longest = 6 if field.number_format else max(map(len, set(field.cells[:2000])))
    return min(max(heading, longest + 3), max(field.widest, heading))


def _introduce(page: Page, outcome: Outcome) -> None:
    beams, report = outcome.beams, outcome.beams.report
    sources = " with ".join([report.source or "a list", *(forces.source for forces in report.joined)])
    page.paragraphs([f"{sources}. shearxl {__version__}, {date.today():%Y-%m-%d}"], {"font_color": GREY})
    if not outcome.named:
        page.paragraphs([choose_a_code(outcome.checks)], WARNING | {"bold": True})
        page.paragraphs(["Each code's utilisation. Red fails some rule and amber is incomplete: Results says why."])
    for run in outcome.checks if outcome.named else ():
        code = run.model.standard or run.model.source
        page.paragraphs([f"Shear to {code} ({run.model.id}). {tally(run)}"], {"bold": True, "bg_color": PALE})
        if failed := [beams.names[row] for row in np.flatnonzero(run.having(Verdict.FAIL)).tolist()]:
            page.paragraphs([f"Fail: {some(list(dict.fromkeys(failed)), NAMED)}"], BAD)
    if report.warnings:
        page.paragraphs([f"Summary has {counted(len(report.warnings), 'warning')} on how the list was read."], WARNING)
    page.sheet.set_row(page.row, 6)
    page.pen.put(page.sheet, page.row, 0, None, page.pen.look())
    page.row += 1


def _sections(run: Run) -> list[str]:
    """Such as `300 × 550`, or `300, d 500` where the overall depth is not given."""
    sizes = list(
        zip(*(np.nan_to_num(run.numbers(name)).clip(0, 1e9).round(1).tolist() for name in ("b", "h", "d")), strict=True)
    )
    texts = {(b, h, d): f"{b:g} × {h:g}" if b and h else f"{b:g}, d {d:g}" if b and d else "" for b, h, d in set(sizes)}
    return [texts[size] for size in sizes]


def _links(run: Run) -> list[str]:
    """As the list writes them, if it does so in one column, and otherwise by their area."""
    beams = run.beams
    written = [column for column in beams.table.read if column.name == "stirrups"]
    if len(written) == 1 or "links" in beams.table.sets:
        cells = written[0].cells if written else [beams.table.sets["links"]] * beams.size
        texts = {cell: cell_text(cell) for cell in set(cells)}
        return [texts[cell] for cell in cells]
    area = "mm²" if beams.system == "SI" else "in²"
    pairs = zip(run.numbers("Asv").tolist(), run.numbers("s").tolist(), strict=True)
    return [f"{Asv:.4g} {area} @ {s:g}" if Asv > 0 and s > 0 else "" for Asv, s in pairs]


def _identity(outcome: Outcome, run: Run) -> list[Field]:
    beams, unit = outcome.beams, LENGTH.unit(outcome.beams.system).label
    storey = beams.table.storey
    fields = [Field(storey.heading.text, list(map(cell_text, storey.cells)), 12)] if storey else []
    return [*fields, Field("Mark", beams.names, 18), Field(f"Section ({unit})", _sections(run), 14)]


def _used(run: Run) -> list[Any]:
    assert run.utilisation is not None
    return ["∞" if value == NO_RESISTANCE else value for value in cells_of(run.utilisation)]


def _overview(outcome: Outcome) -> list[Field]:
    """With no code chosen: each code's utilisation, and no verdict."""
    first = outcome.checks[0]
    shear = Field(f"VEd ({outcome.unit})", cells_of(abs(first.numbers("VEd"))), 10, "0.0")
    codes = [
        Field(run.model.id.replace("_", " "), _used(run), 10, "0.00", np.where(run.verdicts, run.verdicts, -1))
        for run in outcome.checks
        if run.verdicts is not None
    ]
    return [*_identity(outcome, first), shear, *codes]


def _verdicts(outcome: Outcome) -> list[Field]:
    """A line for each beam and code. A pass is green only where no code fails the beam, in this row or another."""
    runs = outcome.checks
    failed = np.any([run.having(Verdict.FAIL) for run in runs], axis=0)
    storey = outcome.beams.table.storey
    _, beam = coded(list(zip(outcome.beams.names, storey.cells if storey else outcome.beams.names, strict=True)))
    failed = np.isin(beam, beam[failed])
    tables = [_fields(outcome, run, failed) for run in runs]
    fields = []
    for alike in zip(*tables, strict=True):
        cells = [cell for cells in zip(*(field.cells for field in alike), strict=True) for cell in cells]
        marks = None if alike[0].marks is None else np.column_stack([f.marks for f in alike if f.marks is not None])
        if any(cells) or alike[0].heading not in ("Links", "Governing case", "Code"):
            fields.append(alike[0]._replace(cells=cells, marks=None if marks is None else marks.ravel()))
    return fields


def _fields(outcome: Outcome, run: Run, failed: Array) -> list[Field]:
    assert run.verdicts is not None
    passes, unit = run.verdicts == Verdict.PASS, outcome.unit
    flagged = np.where(run.verdicts == Verdict.FAIL, run.verdicts, -1)
    *before, mark, section = _identity(outcome, run)
    return [
        *before,
        mark._replace(marks=flagged),
        section,
        Field("Links", _links(run), 18),
        Field("Code", [run.model.id * (len(outcome.checks) > 1)] * outcome.beams.size, 14),
        Field("Governing case", run.case_names, 24),
        Field(f"Shear VEd ({unit})", cells_of(abs(run.numbers("VEd"))), 11, "0.0"),
        Field(f"Resistance ({unit})", cells_of(run.V), 11, "0.0"),
        Field("Utilisation", _used(run), 11, "0.00"),
        Field("Verdict", LABELS[run.verdicts].tolist(), 12, marks=np.where(passes & failed, -1, run.verdicts)),
        Field("Reason", run.reasons, 52),
        Field("Provide", ["" if ok else run.advice(row) for row, ok in enumerate(passes.tolist())], 26),
    ]
