"""The results workbook's Summary, with its chart, and its Record."""

from datetime import datetime

from shearxl.core.arrays import is_array
from shearxl.lists.output.chart import draw_models
from shearxl.lists.report import counted
from shearxl.lists.results.columns import Outcome
from shearxl.lists.results.summary import legend, summarise
from shearxl.looks import BAD, BY_WORD, GREY, PALE, WARNING, Pen
from shearxl.models.record import Step
from shearxl.page import Page, fields_of
from shearxl.validation import summary as accuracy_of
from shearxl.version import __version__

ALERTS = BY_WORD | {"pass": {}, "not checked": WARNING}


def write_summary(pen: Pen, outcome: Outcome) -> None:
    """The errors and warnings, and each model's counts."""
    beams, fields = outcome.beams, []
    for field in fields_of(summarise(outcome.runs)):
        fields.append(field._replace(colours=[ALERTS.get(field.heading.lower(), {}) if n else {} for n in field.cells]))
    page = Page(pen, "Summary", "Summary of the run", [field.width for field in fields])
    page.sheet.set_portrait()
    warnings = [text for report in (beams.report, *beams.report.joined) for text in report.warnings]
    if outcome.bad.any() or warnings:
        page.sheet.set_tab_color("#C00000" if outcome.bad.any() else "#E69F00")
    page.paragraphs([f"{counted(beams.size, 'beam')} from {beams.report.source or 'a list'}"], {"bg_color": PALE})
    if outcome.bad.any():
        page.heading(f"{counted(int(outcome.bad.sum()), 'row')} with an error")
        page.paragraphs(outcome.errors(), BAD)
    if warnings:
        page.heading("Check how the list was read")
        page.paragraphs(warnings, WARNING)
    page.heading("Models")
    page.table(fields)
    page.paragraphs([*legend(outcome.runs), *outcome.reasons_left_out()], {"font_color": GREY})
    draw_models(page, outcome)


def write_record(pen: Pen, outcome: Outcome) -> None:
    """What a checker needs to repeat the run: the version, the reading, the defaults and the sources."""
    beams = outcome.beams
    page = Page(pen, "Record", "Record of the run", (20, 30, 34, 12, 56))
    units = "mm, mm², MPa and kN" if beams.system == "SI" else "in, in², ksi and kip"
    page.paragraphs([f"shearxl {__version__}, {datetime.now():%Y-%m-%d %H:%M}"])
    page.paragraphs([f"Results and notes are in {units}. The results are values, and do not recalculate."])
    for report in (beams.report, *beams.report.joined):
        page.heading(f"How {report.source or 'the list'} was read")
        page.paragraphs([*report.overview(), *report.remarks])
        page.paragraphs(report.warnings, WARNING)
    page.heading("Defaults and constants")
    users: dict[tuple[str, ...], list[str]] = {}  # a default that models share is listed once
    for run in outcome.runs:
        for step in (step for step in run.model.steps if step.override):
            default = (step.symbol, step.equation, _used_for(outcome, step), step.meaning)
            users.setdefault(default, []).append(run.model.id)
    defaults = ([", ".join(ids), *default] for default, ids in users.items())
    page.table(fields_of([["Model", "Name", "Default", "Holds for", "Meaning"], *defaults]))
    if any(run.model.basis != run.basis for run in outcome.runs):
        page.paragraphs(["The basis is mean, so the codes' partial factors are 1 unless they are given."], WARNING)
    page.heading("Models")
    about = (
        [r.model.id, r.model.title, r.model.source, r.basis, r.model.range_text(beams.system)] for r in outcome.runs
    )
    page.table(fields_of([["Model", "Title", "Source", "Basis", "Range"], *about]))
    page.heading("Accuracy on published tests")
    page.paragraphs(f"{run.model.id}: {accuracy_of(run.model.id)}" for run in outcome.runs)


def _used_for(outcome: Outcome, step: Step) -> str:
    """The rows that do not give their own value."""
    given = outcome.beams.inputs.get(step.symbol)
    if given is None:
        return "every row"
    blanks = sum(cell is None or cell != cell for cell in given.tolist()) if is_array(given) else 0
    return counted(blanks, "row") if blanks else "no row"
