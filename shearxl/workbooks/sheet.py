"""A live calculation sheet for any model and any beam."""

import math
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl import Workbook

from shearxl.catalogue import all_inputs, find_model, named_inputs
from shearxl.codes.verdict import checked
from shearxl.core.status import InputError, Status
from shearxl.core.units import System
from shearxl.engine import as_numbers, assess
from shearxl.files import replacing
from shearxl.inputs.caveats import CAVEATS, Caveats
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.reading import is_blank
from shearxl.inputs.table import COMPRESSION_STEEL, FIBRE_DOSAGE, FLANGES, PARTS, RESIDUALS, STAND_INS, STIRRUPS
from shearxl.models.record import Model
from shearxl.result import Result
from shearxl.tracing import Case, Program, Untraceable, entered, specs_of
from shearxl.tracing.spelling import quoted
from shearxl.version import __version__
from shearxl.workbooks.accuracy import basis_note, declare_spread, spread_note
from shearxl.workbooks.design import section
from shearxl.workbooks.design.form import form_for
from shearxl.workbooks.design.section import Heading as Heading
from shearxl.workbooks.kit import LiveSheet, new_book, style
from shearxl.workbooks.kit.cache import EPOCH, saved_values, with_values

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
AGREEMENT = 0.001


class Chosen(NamedTuple):
    """The inputs that get cells, with the values that they start with, and those that must be filled in."""

    values: dict[str, Any]
    required: set[str]


def choose_inputs(model: Model, given: Mapping[str, Any]) -> Chosen:
    """An input that follows from others, such as `Asl` from a count of bars, is left blank so that it follows them."""
    given = {name: value for name, value in given.items() if name in model.specs}
    leads = PARTS | {name: (target,) for name, target in STAND_INS.items()}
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
    sheet.banner([run], remarks=quoted("; there are doubts about the inputs, listed below") if heading.doubts else "")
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
    code: Model, inputs: Mapping[str, Any], given: Mapping[str, Any], system: System, heading: Heading
) -> Workbook:
    typed = {name for name, value in named_inputs(inputs.items()).items() if _is_number(value)}
    form = form_for(checked(code), given, typed, system)
    cells = {*form.numbers, *(name for name in ("fcu",) if name not in typed)}
    if unused := [name for name in given if name in all_inputs() and name not in cells and given[name]]:
        heading = heading._replace(notes=(*heading.notes, f"given, but not used by this code: {', '.join(unused)}"))
    return section.build(code, form, heading, given.get(CAVEATS, Caveats()))


def _is_number(value: Any) -> bool:
    return bool(read_numeral(value)) if isinstance(value, str) else not is_blank(value)


def calculation(model: str | Model, inputs: Mapping[str, Any], heading: Heading | None = None) -> bytes:
    """The workbook's file. A design to a code gets its verdict, and a mean never does.

    Raises InputError for a model or a beam that formulas cannot follow, and for bad input.
    """
    record, heading = model if isinstance(model, Model) else find_model(model), heading or Heading()
    if record.slow or not record.in_cells:
        raise InputError(f"{record.id} is solved numerically, which a sheet's formulas cannot do: use shearxl calc")
    given = as_numbers(inputs)
    if record.id in IN_INCHES and not given:
        inputs = {"units": "US"}
    result, empty = assess(record, inputs), not given.keys() & {"b", "h", "d"}
    if result.codes >= Status.NOT_APPLICABLE and not empty:
        raise InputError(result.note)
    for name in given.keys() & record.specs.keys():
        if record.specs[name].axes:
            raise InputError(f"A sheet cannot take a measured curve: use shearxl calc, or give ff in place of {name}")
    try:
        if record.checks and result.basis == "design":
            file = with_values(_design(record, inputs, given, result.units, heading))
        else:
            doubts = (*heading.doubts, *given.get(CAVEATS, Caveats()).doubts)
            file = with_values(build(record, given, result, heading._replace(doubts=doubts)))
    except Untraceable as fault:
        raise InputError(f"There is no sheet for {record.id} with these inputs. {fault}") from None
    V, check = saved_values(file, f"out_{record.id}", f"check_{record.id}")
    if not empty and not (isinstance(V, float | int) and math.isclose(V, result.V, rel_tol=AGREEMENT, abs_tol=1e-9)):
        reason = check.partition(": ")[2]
        raise InputError(f"A sheet's formulas cannot follow this beam ({reason}): use shearxl calc")
    return file


def _holds_work(path: Path) -> bool:
    """Whether a file is there that is not just as we wrote it. Any program that saves one stamps its parts anew."""
    try:
        with zipfile.ZipFile(path) as archive:
            return {part.date_time for part in archive.infolist()} != {EPOCH.timetuple()[:6]}
    except (OSError, zipfile.BadZipFile):
        return path.is_file() and path.stat().st_size > 0


def write_sheet(model: str | Model, inputs: Mapping[str, Any], target: Path, heading: Heading | None = None) -> None:
    """Write the sheet, whole or not at all, and never over someone's work. Raises InputError."""
    if _holds_work(target):
        raise InputError(f"Cannot write {target}: it may hold someone's work. Delete it, or choose another name")
    file = calculation(model, inputs, heading)
    with replacing(target) as draft:
        draft.write_bytes(file)
