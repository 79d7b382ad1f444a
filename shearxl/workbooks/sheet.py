"""A live calculation sheet for any model and any beam."""

import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl import Workbook

from shearxl.catalogue import find_model, named_inputs
from shearxl.checking import Check
from shearxl.codes.verdict import checked
from shearxl.core.status import InputError, Status, Verdict
from shearxl.core.units import System
from shearxl.engine import as_numbers, assess, prepare
from shearxl.files import Output
from shearxl.inputs.caveats import CAVEATS, Caveats
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.reading import is_blank
from shearxl.inputs.table import COMPRESSION_STEEL, FIBRE_DOSAGE, FLANGES, MEANS, PARTS, RESIDUALS, STAND_INS, STIRRUPS
from shearxl.models.record import Model
from shearxl.result import Result
from shearxl.tracing import Case, Program, Untraceable, entered, specs_of
from shearxl.tracing.spelling import quoted
from shearxl.version import __version__
from shearxl.workbooks.accuracy import basis_note, declare_spread, spread_note
from shearxl.workbooks.design import section
from shearxl.workbooks.design.form import asked_for, form_for, further_inputs
from shearxl.workbooks.design.section import Heading as Heading
from shearxl.workbooks.kit import LiveSheet, new_book, style
from shearxl.workbooks.kit.cache import saved_values, with_values

USUAL = {
    "h",
    "a",
    "fy",
    "ff",
    "ag",
    "db",
    "VEd",
    "MEd",
    "stirrup_action",
    *STIRRUPS,
    *FIBRE_DOSAGE,
    *RESIDUALS,
}  # have a cell, given or not
GROUPS = (STIRRUPS, FLANGES[:2], FLANGES[2:], COMPRESSION_STEEL)  # one of these brings the others
IN_INCHES = ("aci318", "aashto_uhpc")  # the units of a sheet that is asked for with no inputs at all
DOUBTED = "there are doubts about the inputs, listed below"
AGREEMENT = 0.001


class Chosen(NamedTuple):
    """The inputs that get cells, with the values that they start with, and those that must be filled in."""

    values: dict[str, Any]
    required: set[str]


def choose_inputs(model: Model, given: Mapping[str, Any]) -> Chosen:
    """An input that follows from others, such as `Asl` from a count of bars, is left blank so that it follows them."""
    given = {name: value for name, value in given.items() if name in model.specs}
    leads = PARTS | {name: (target,) for name, target in (STAND_INS | MEANS).items()}
    follows = {target for name in given for target in leads.get(name, ())}
    if "db_max" not in given:
        for name, grounds in (("Asl", {"bar_count", "db"}), ("Asv", {"dbv", "legs", "s"})):
            if name in given and grounds <= given.keys() and _follows(name, given):
                del given[name]
    wanted = {*model.required, *given, *follows, *(USUAL & set(model.inputs))}
    wanted |= {name for group in GROUPS if wanted & set(group) for name in group}
    names = dict.fromkeys(name for name in (*model.specs, *model.inputs) if name in wanted)
    return Chosen({name: given.get(name) for name in names}, set(model.required) - follows)


def _follows(name: str, given: Mapping[str, Any]) -> bool:
    count, size = ("bar_count", "db") if name == "Asl" else ("legs", "dbv")
    return math.isclose(given[name], given[count] * math.pi / 4 * given[size] ** 2, rel_tol=1e-9)


def traced(model: Model, chosen: Chosen, result: Result) -> Case:
    """The model traced on those of the chosen inputs that bear on its working, its strength or its status."""

    def case_of(names: Sequence[str]) -> Case:
        program = Program(result.units)
        return Case(program, [model], entered(program, specs_of([model], names), chosen.required), result.basis)

    case = case_of(list(chosen.values))
    read = [name for node, cell in case.program.inputs.items() if node in case.used for name in [cell.label]]
    kept = [
        name
        for name in chosen.values
        if name in read or name in model.required or (name == "h" and chosen.values[name])
    ]
    kept += [
        name
        for group in GROUPS
        if set(kept) & set(group)
        for name in group
        if name not in kept and name in chosen.values
    ]
    return case if len(kept) == len(chosen.values) else case_of([name for name in chosen.values if name in kept])


def build(model: Model, given: Mapping[str, Any], result: Result, heading: Heading) -> Workbook:
    """The workbook with one sheet: the beam's inputs, its result and the working."""
    chosen = choose_inputs(model, given)
    case = traced(model, chosen, result)
    run = case.runs[model.id]
    spread = declare_spread(case, run, chosen.values)
    book = new_book()
    book.properties.title = model.title
    sheet = LiveSheet(book, "Calculation", case)
    subtitle = (
        f"{model.source}. Model {model.id}, shearxl {__version__}. Range: {model.range_text(result.units) or 'any'}."
    )
    sheet.head(model.title, subtitle, heading.job, heading.member)
    sheet.banner([run], max(4, len(result.note) // 125 + 2), remarks=quoted(f"; {DOUBTED}") if heading.doubts else "")
    sheet.heading("Result")
    sheet.result(run)
    spread_note(sheet, spread)
    basis_note(sheet, result.basis)
    for doubt in heading.doubts:
        sheet.put_text(1, f"Doubt: {doubt}.", style.ALERT, len(sheet.widths))
        sheet.row += 1
    sheet.heading("Inputs (yellow cells)")
    sheet.inputs(chosen.values)
    if unused := [
        name
        for name in given
        if name not in sheet.entries and name in model.specs and chosen.values.get(name) is not None
    ]:
        sheet.note(f"Given, but not used by this model: {', '.join(unused)}.")
    sheet.heading("Working", whole=False)
    sheet.columns()
    sheet.working(run)
    sheet.finish()
    return book


def _design(
    code: Model, inputs: Mapping[str, Any], given: Mapping[str, Any], found: Check, heading: Heading
) -> Workbook:
    record, system = found.result.model, found.result.units
    acting = {name: value for name, value in given.items() if not (name in ("NEd", "TEd") and value == 0)}
    values = dict.fromkeys(asked_for(record, found.reason) if _has_beam(given) else ()) | acting
    further = () if _has_beam(given) else further_inputs(record)
    form = form_for(record, values, typed_names(record, inputs), system, further)
    caveats = prepare(record, given)[0].caveats or Caveats()
    return section.build(code, form, heading, caveats, found.reason)


def typed_names(model: Model, inputs: Mapping[str, Any]) -> list[str]:
    """The inputs that were given as their own numbers or words, and not as a drawing's text."""

    def is_plain(name: str, value: Any) -> bool:
        if isinstance(value, str) and name in model.specs and not model.specs[name].choices:
            return bool(read_numeral(value))
        return not is_blank(value)

    return [name for name, value in named_inputs(inputs.items()).items() if is_plain(name, value)]


def _has_beam(given: Mapping[str, Any]) -> bool:
    return bool(given.keys() & {"b", "h", "d"})


def calculation(model: str | Model, inputs: Mapping[str, Any], heading: Heading | None = None) -> bytes:
    """The workbook's file. A design to a code gets its verdict, and a mean never does.

    Raises InputError for bad input, and for a beam on which the sheet's formulas would not agree with the engine.
    """
    record = model if isinstance(model, Model) else find_model(model)
    heading = heading or Heading()
    if record.slow or not record.in_cells:
        raise InputError(f"{record.id} is solved numerically, which a sheet's formulas cannot do: use shearxl calc")
    if record.id in IN_INCHES and not as_numbers(inputs):
        inputs = {"units": "US"}
    designed = record.checks and prepare(record, inputs)[0].basis == "design"
    solved = checked(record) if designed else record
    given = as_numbers(inputs, solved)
    result = assess(solved, inputs)
    if result.codes >= Status.NOT_APPLICABLE and _has_beam(given):
        raise InputError(result.note)
    for name in given.keys() & record.specs.keys():
        if record.specs[name].axes:
            raise InputError(f"A sheet cannot take a measured curve: use shearxl calc, or give ff in place of {name}")
    try:
        if designed:
            file = with_values(_design(record, inputs, given, Check(result), heading))
        else:
            doubts = (*heading.doubts, *doubts_in(given.get(CAVEATS, Caveats()), result.units))
            file = with_values(build(record, given, result, heading._replace(doubts=doubts)))
    except Untraceable as fault:
        raise InputError(f"There is no sheet for {record.id} with these inputs. {fault}") from None
    if _has_beam(given) and (difference := _difference(file, result, heading)):
        raise InputError(
            f"No sheet is written, because its formulas cannot follow this beam: {difference}. Use shearxl calc"
        )
    return file


def doubts_in(caveats: Caveats, system: System) -> list[str]:
    """What the reading of the inputs left in doubt, which a sheet's numbers no longer show."""
    flagged = (finding for finding in caveats.findings if finding.status or finding.verdict == Verdict.INCOMPLETE)
    return [*caveats.doubts, *(finding.words(0, system) for finding in flagged)]


def _difference(file: bytes, result: Result, heading: Heading) -> str:
    """How the workbook's saved resistance, verdict or doubts differ from the engine's, or empty text."""
    model = result.model
    V, check = saved_values(file, f"out_{model.id}", f"check_{model.id}")
    if not (isinstance(V, float | int) and math.isclose(V, result.V, rel_tol=AGREEMENT, abs_tol=1e-9)):
        return check.partition(": ")[2] or "the strength differs"
    if not model.rules:
        lost = result.codes == Status.OUTSIDE_RANGE and check.startswith(Status.OK.label) and not _is_doubted(file)
        return f"it would not say that {result.note}" if lost else ""
    found = Check(result)
    for doubt in heading.doubts:
        found.add(Verdict.INCOMPLETE, True, section.one_line(doubt))
    verdict, reason = saved_values(file, "out_verdict", "out_reason")
    softened = heading.hides_steel and heading.doubts and found.codes == Verdict.FAIL
    if verdict != (Verdict.INCOMPLETE.label if softened else found.verdict):
        return f"it would say {verdict}, and the verdict is {found}"
    doubts = found.reason.split("; ") if found.codes == Verdict.INCOMPLETE else []
    lost = [doubt for doubt in doubts if _words_of(doubt) not in _words_of(reason or "")]
    return f"it would not say that {lost[0]}" if lost else ""


def _is_doubted(file: bytes) -> bool:
    return DOUBTED in saved_values(file, "status")[0]


def _words_of(text: str) -> str:
    """Without its numbers, which a sheet rounds in its own way."""
    return re.sub(r"\d[\d.]*(?:[Ee][-+]?\d+)?|blank|nan|[^a-z]", "", text)


def write_sheet(model: str | Model, inputs: Mapping[str, Any], target: Path, heading: Heading | None = None) -> None:
    """Write the sheet, whole or not at all, and never over someone's work. Raises InputError."""
    with Output(target).writing() as draft:
        draft.write_bytes(calculation(model, inputs, heading))
