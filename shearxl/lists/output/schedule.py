"""The Schedule: each beam's check on one line, for a checker to read and sign."""

from collections.abc import Sequence
from datetime import date
from pathlib import PurePath
from typing import Any

import numpy as np

from shearxl.checking import LABELS
from shearxl.codes.verdict import NO_RESISTANCE
from shearxl.core.arrays import Array, is_array
from shearxl.core.status import Verdict
from shearxl.core.units import LENGTH
from shearxl.inputs.reading import Unreadable, is_blank
from shearxl.inputs.table import INPUTS
from shearxl.lists.beam_list import BeamList
from shearxl.lists.read.grid import cell_text
from shearxl.lists.report import BETWEEN, counted, some
from shearxl.lists.results.columns import Outcome, cells_of
from shearxl.lists.results.runs import Run
from shearxl.lists.results.summary import choose_a_code, tally
from shearxl.looks import BAD, BY_VERDICT, GREY, PALE, WARNING, Pen
from shearxl.page import Field, Page
from shearxl.version import __version__

MOST_BEAMS = 5000  # on a sheet for printing, which is some 200 pages
EXTRACT = 500  # beams of a longer list
NAMED = 25  # beams in a paragraph
CONCRETE = {"concrete": "", "fc": "", "fcu": "cube"}
BARS = {"bars": "", "Asl": "", "rho": "", "bars_top": "top", "As_top": "top", "bars_bottom": "btm", "As_bottom": "btm"}
SIGNATURES = f"Prepared by {'_' * 24}   Date {'_' * 12}          Checked by {'_' * 24}   Date {'_' * 12}"


def write_schedule(pen: Pen, outcome: Outcome) -> Page:
    """A long list's Schedule keeps the beams that most need attention."""
    beams, runs = outcome.beams, outcome.checks
    worst = np.max([np.asarray(run.verdicts) for run in runs], axis=0)
    rows = np.sort(np.argsort(-worst, kind="stable")[: printed(beams)]).tolist()
    fields = _verdicts(outcome, rows) if outcome.named else _overview(outcome, rows)
    page = Page(pen, "Schedule", job_title(beams, "Shear check"), [field.width for field in fields])
    page.paragraphs([provenance(beams)], {"font_color": GREY})
    if not outcome.named:
        page.paragraphs([choose_a_code(runs)], WARNING | {"bold": True})
        page.paragraphs(["Each code's utilisation. Red fails some rule and amber is incomplete: Results says why."])
        page.paragraphs([_naming("Not checked", beams, np.all([run.unchecked for run in runs], axis=0))], WARNING)
    for run in runs if outcome.named else ():
        code = run.model.standard or run.model.source
        page.paragraphs([f"Shear to {code} ({run.model.id}). {tally(run)}"], {"bold": True, "bg_color": PALE})
        page.paragraphs([_naming("Fail", beams, run.having(Verdict.FAIL))], BAD)
        page.paragraphs([_naming("Incomplete", beams, run.having(Verdict.INCOMPLETE))], WARNING)
        page.paragraphs([_naming("Not checked", beams, run.unchecked)], WARNING)
    state_reading(page, beams, len(rows))
    page.main_table(fields)
    page.row += 1
    page.paragraphs([SIGNATURES], {"font_color": GREY})
    return page


def printed(beams: BeamList) -> int:
    """How many beams a sheet for printing lists."""
    return beams.size if beams.size <= MOST_BEAMS else EXTRACT


def job_title(beams: BeamList, what: str) -> str:
    """The list's own title, or else one made from its file's name."""
    return beams.report.title or f"{what} of {PurePath(beams.report.source.split(', sheet ')[0]).stem or 'a beam list'}"


def provenance(beams: BeamList) -> str:
    """The files that were read, this version and the date."""
    sources = " with ".join([beams.report.source or "A beam list", *(forces.source for forces in beams.report.joined)])
    return f"{sources}. shearxl {__version__}, {date.today():%Y-%m-%d}"


def state_reading(page: Page, beams: BeamList, shown: int) -> None:
    """What a checker must know of how the list was read. `shown` is the number of beams on the page."""
    reports = [beams.report, *beams.report.joined]
    if shown < beams.size:
        page.paragraphs([f"Only {shown:,} of the {beams.size:,} beams are listed here. Results has them all."], WARNING)
    if vouched := list(dict.fromkeys(text for report in reports for text in report.vouched)):
        page.paragraphs([f"Not read, and vouched for with --ignore-rest: {some(vouched, 60)}"], WARNING)
    if shared := [text for text in _shared_unread(beams) if text not in (*vouched, f'"{beams.report.title}"')]:
        page.paragraphs([f"Not read, on every beam: {'; '.join(shared)}"])
    if warnings := sum(len(report.warnings) for report in reports):
        page.paragraphs([f"Summary has {counted(warnings, 'warning')} on how the list was read."], WARNING)


def _shared_unread(beams: BeamList) -> list[str]:
    texts = [text.split(BETWEEN) for text in dict.fromkeys(beams.report.unread)] or [[]]
    return [item for item in texts[0] if item and all(item in items for items in texts)]


def unread_field(beams: BeamList, rows: Sequence[int]) -> Field:
    """Each beam's own words that were not read. `state_reading` gives those that all the beams share."""
    shared, unread = _shared_unread(beams), beams.report.unread or [""] * beams.size
    return Field("Not read", ["; ".join(i for i in unread[row].split(BETWEEN) if i not in shared) for row in rows], 28)


def identity(run: Run, rows: Sequence[int]) -> list[Field]:
    """Storey, mark and section, such as `300 × 550`, or `300, d 500` where the overall depth is not given."""
    sizes = np.nan_to_num([run.numbers(name)[rows] for name in ("b", "h", "d")]).clip(0, 1e9).round(2).T
    sections = [f"{b:g} × {h:g}" if b and h else f"{b:g}, d {d:g}" if b and d else "" for b, h, d in sizes]
    return [
        Field("Storey", _at(run.beams.storeys, rows), 14),
        Field("Mark", _at(run.beams.names, rows), 18),
        Field(f"Section ({LENGTH.unit(run.beams.system).label})", sections, 14),
    ]


def filled(fields: Sequence[Field]) -> list[Field]:
    """Without the columns of text that have nothing to say."""
    return [field for field in fields if field.number_format or any(field.cells)]


def _at(cells: Sequence[Any], rows: Sequence[int]) -> list[Any]:
    return [cells[row] for row in rows]


def _naming(what: str, beams: BeamList, mask: Array) -> str:
    names = dict.fromkeys(_at(beams.labels, np.flatnonzero(mask).tolist()))
    return f"{what}: {some(list(names), NAMED)}" if names else ""


def _given(run: Run, rows: Sequence[int], names: dict[str, str]) -> list[str]:
    """Some inputs as the list gives them. `names` has each one's name, and the word that follows it."""
    columns = []
    for name, word in names.items():
        value: Any = run.inputs.get(name)
        cells = value[rows].tolist() if is_array(value) else [value] * len(rows)
        unit = INPUTS[name].kind.unit(run.beams.system).label
        blanks = (is_blank(cell) or isinstance(cell, Unreadable) for cell in cells)
        texts = (f"{cell:.5g} {unit}" if isinstance(cell, float) else cell_text(cell) for cell in cells)
        columns.append(["" if blank else f"{text} {word}".strip() for blank, text in zip(blanks, texts, strict=True)])
    return [", ".join(filter(None, texts)) for texts in zip(*columns, strict=True)]


def _links(run: Run, rows: Sequence[int]) -> list[str]:
    """As the list writes them, or else as an area at a spacing."""
    given = zip(_given(run, rows, {"links": ""}), run.numbers("Asv")[rows], run.numbers("s")[rows], strict=True)
    return [text or (f"{Asv:.4g} @ {s:g}" if Asv > 0 and s > 0 else "none read") for text, Asv, s in given]


def _utilisation(run: Run, rows: Sequence[int]) -> list[Any]:
    return ["∞" if value == NO_RESISTANCE else value for value in cells_of(run.utilisation[rows])]


def _overview(outcome: Outcome, rows: list[int]) -> list[Field]:
    """With no code chosen: each code's utilisation, and no verdict."""
    first = outcome.checks[0]
    fields = [
        *identity(first, rows),
        Field(f"VEd ({outcome.unit})", cells_of(abs(first.numbers("VEd")[rows])), 10, "0.0"),
    ]
    for run in outcome.checks:
        colours = [{} if verdict == Verdict.PASS else BY_VERDICT[verdict] for verdict in run.verdicts[rows].tolist()]
        fields.append(Field(run.model.id.replace("_", " "), _utilisation(run, rows), 10, "0.00", colours))
    return filled([*fields, unread_field(outcome.beams, rows)])


def _verdicts(outcome: Outcome, rows: list[int]) -> list[Field]:
    """A line for each beam and code. A pass is green only where no code fails the beam, in this row or another."""
    labels = outcome.beams.labels
    failed = {labels[row] for run in outcome.checks for row in np.flatnonzero(run.having(Verdict.FAIL)).tolist()}
    fields = []
    for alike in zip(*(_fields(outcome, run, rows, failed) for run in outcome.checks), strict=True):
        cells = [cell for line in zip(*(field.cells for field in alike), strict=True) for cell in line]
        colours = [look for line in zip(*(field.colours for field in alike), strict=True) for look in line]
        fields.append(alike[0]._replace(cells=cells, colours=colours))
    return filled(fields)


def _fields(outcome: Outcome, run: Run, rows: list[int], failed: set[str]) -> list[Field]:
    beams, verdicts = outcome.beams, run.verdicts[rows].tolist()
    storey, mark, section = identity(run, rows)
    colours = [
        {} if verdict == Verdict.PASS and beams.labels[row] in failed else BY_VERDICT[verdict]
        for row, verdict in zip(rows, verdicts, strict=True)
    ]
    return [
        storey,
        mark._replace(colours=[BAD if verdict == Verdict.FAIL else {} for verdict in verdicts]),
        section,
        Field("Cover", _given(run, rows, {"cover": ""})),
        Field("d", _given(run, rows, {"d": ""})),
        Field("Concrete", _given(run, rows, CONCRETE)),
        Field("Bars", _given(run, rows, BARS), 24),
        Field("Links", _links(run, rows), 18),
        Field("Code", [run.model.id * (len(outcome.checks) > 1)] * len(rows), 14),
        Field("Governing case", _at(run.case_names, rows), 22),
        Field(f"Shear VEd ({outcome.unit})", cells_of(abs(run.numbers("VEd")[rows])), 11, "0.0"),
        Field(f"Resistance ({outcome.unit})", cells_of(run.V[rows]), 11, "0.0"),
        Field("Utilisation", _utilisation(run, rows), 11, "0.00"),
        Field("Verdict", np.where(run.unchecked[rows], "not checked", LABELS[verdicts]).tolist(), 13, "", colours),
        Field("Reason", _at(run.reasons, rows), 50),
        Field("Provide", [run.advice(row) if run.verdicts[row] != Verdict.PASS else "" for row in rows], 22),
        unread_field(beams, rows),
    ]
