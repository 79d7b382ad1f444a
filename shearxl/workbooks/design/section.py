"""The calculation of one section to one code, as it goes to the checker."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from openpyxl import Workbook

from shearxl.codes.verdict import UTILISATION
from shearxl.core.arrays import fill
from shearxl.core.units import AREA_PER_LENGTH, DEGREES, FORCE, TEXT
from shearxl.inputs.beam import Beam
from shearxl.inputs.caveats import Caveats
from shearxl.inputs.table import Input
from shearxl.models.record import Model
from shearxl.tracing import Case, Cell, Program, Run, entered, specs_of
from shearxl.tracing.spelling import DASH, quoted
from shearxl.version import __version__
from shearxl.workbooks.design import panel, sketch
from shearxl.workbooks.design.form import Form
from shearxl.workbooks.design.inputs import BOLD, ENTRY, SKETCH, SMALL
from shearxl.workbooks.design.page import BANNER_LINES, DesignSheet, Figure, reason_in
from shearxl.workbooks.design.provision import Provision
from shearxl.workbooks.design.steps import Working
from shearxl.workbooks.design.words import symbols_for
from shearxl.workbooks.design.working import Steps, for_sheets, name_parts, rule_lines, steps_of
from shearxl.workbooks.kit import new_book, style

SETTLED = ("open", "settled")
SPARE_STEPS, SPARE_IN_TEMPLATE = 6, 24  # printed places for steps that another beam may bring
SKETCH_ROWS = 11  # of the inputs, beside which the section is drawn
SCOPE = (
    "Bending, anchorage and serviceability are not checked.{} Check the clauses, the factors and the national choices "
    "against your own copy of the standard."
)
ASSUMED = {  # what holds for a sheet that has no cell for this input
    "link_angle": "vertical links",
    "density": "normal-weight concrete",
    "NEd": "no axial force",
    "TEd": "no torsion",
}


class Heading(NamedTuple):
    """What a sheet says of where its beam came from."""

    job: str = ""
    member: str = ""
    doubts: Sequence[str] = ()  # about the reading of a list's row
    notes: Sequence[str] = ()
    hides_steel: bool = False  # whether a doubt could also turn a fail into a pass, as unread links could


def one_line(text: str) -> str:
    """A doubt's words as a formula can hold them."""
    return "".join(filter(str.isprintable, " ".join(text.split())))


def _doubted(program: Program, code: Model, caveats: Caveats) -> tuple[Model, dict[str, str]]:
    """The code's record with the reader's caveats. A doubt stops a pass until its cell says that it is settled."""
    texts = dict.fromkeys(map(one_line, (*caveats.doubts, *caveats.design_doubts)))
    doubts = {f"doubt_{number}": text for number, text in enumerate(texts, start=1)}
    states = entered(program, (Input(name, TEXT, "", choices=SETTLED) for name in doubts))
    rest = Caveats(remarks=caveats.remarks, findings=tuple(f for f in caveats.findings if f.verdict is not None))

    def solve(beam: Beam) -> Any:
        for name, text in doubts.items():
            beam.outside(fill(states[name], 0.0) != SETTLED.index("settled"), text)
        rest.flag(beam)
        return code.solve(beam)

    return replace(code, solve=solve), doubts


def declare_summary(case: Case, run: Run) -> dict[str, Cell]:
    """The strut angle, where the code has one, and the links required at that angle, and those provided."""
    beam = run.beam
    angle = fill(
        beam.step("theta_panel"), fill(np.degrees(np.arctan(1 / beam.step("cot_T"))), beam.step("strut_angle"))
    )
    provided = fill(beam.Asv / beam.s, 0.0)
    return {
        "angle": case.declare(angle, "theta_summary", DEGREES),
        "at_angle": case.declare(beam.step("links_required"), "links_at_angle", AREA_PER_LENGTH),
        "provided": case.declare(provided, "links_provided", AREA_PER_LENGTH),
    }


def summary(sheet: DesignSheet, symbols: Mapping[str, str], formulas: Mapping[str, str], result: str) -> None:
    """The figures that a checker looks for first. The resistance's cell is `out_<result>`."""
    force, per_length = (kind.unit(sheet.system).label for kind in (FORCE, AREA_PER_LENGTH))
    in_force, in_area = f'#,##0.0 "{force}"', f'{"#,##0" if sheet.system == "SI" else "0.000"} "{per_length}"'
    known, ratio = f"ISNUMBER({formulas['V']})", f"{symbols['Asv']}/s"
    forces = (
        Figure(f"Design shear force {symbols['VEd']}", formulas["VEd"], in_force),
        Figure(f"Design resistance {symbols['VRd']}", formulas["V"], in_force, result),
        Figure("Utilisation", formulas["utilisation"], "0.00", "utilisation"),
    )
    angle = f'IF(ISNUMBER({formulas["angle"]}),{formulas["angle"]},"not used")'
    links = (
        Figure(f"Links required, {ratio}", formulas["required"], in_area, "Asv_s"),
        Figure(f"Links provided, {ratio}", formulas["provided"], in_area, "Asv_s_provided"),
        Figure("Strut angle θ", angle, '0.0"°"', "theta"),
    )
    sheet.figures(known, forces)
    sheet.figures(known, links)


def build(model: Model, form: Form, heading: Heading, caveats: Caveats, reason: str = "") -> Workbook:
    """`reason` is the engine's for the beam that the sheet starts with, which the banner makes room for."""
    program = Program(form.system)
    code, doubts = _doubted(program, for_sheets(model), caveats | Caveats(tuple(heading.doubts)))
    case = Case(program, [code], entered(program, specs_of([code], form.numbers), form.required))
    run = case.runs[code.id]
    symbols = symbols_for(code)
    assert run.verdict
    name_parts(case, run)
    provision = Provision(case, code, run.beam)
    sizes = sketch.measures(case, run.beam)
    panel_sizes = panel.measures(case, run)
    figures = declare_summary(case, run)
    wanted = [*run.steps.values(), *case.derived.values(), run.V, run.verdict, *provision.cells]
    wanted += [*sizes.values(), *panel_sizes.values(), *figures.values()]
    book = new_book()
    book.properties.title = title_of(model)
    sheet = DesignSheet(book, "Calculation", case, form, wanted, symbols)

    standard = "=" + quoted(model.standard) + annex_words(run) + f'&". Model {model.id}, shearxl {__version__}."'
    sheet.head(title_of(model), standard, heading.job, heading.member)
    sheet.make_room(1 + (len(model.standard) > 55), 9, 2)
    sheet.verdict(
        _verdict(run.verdict, doubts if heading.hides_steel else {}),
        min(max(BANNER_LINES, (len(reason) + 260) // 115), 9),
    )
    provision.lay_out(sheet)
    formulas = {name: cell.name for name, cell in figures.items()} | {"V": run.V.name}
    at_angle = formulas["at_angle"]  # the search may take a flatter strut than the one that is printed
    formulas["required"] = f"IF(ISNUMBER(own.required),MAX(own.required,N({at_angle})),own.required)"
    utilisation = run.steps.get(UTILISATION.symbol)
    formulas |= {
        "VEd": f'IF(ISNUMBER(in_VEd),ABS(in_VEd),"{DASH}")',
        "utilisation": utilisation.name if utilisation else '""',
    }
    summary(sheet, symbols, formulas, model.id)
    sheet.put(1, "To provide, at least", style.PLAIN, span=3)
    most = sheet.room_for(2, 9, first=4)
    sheet.put(
        4,
        f'=IF(LEN(out_provide)>{most},LEFT(out_provide,{most - 2})&" …",out_provide)',
        BOLD._replace(colour=style.NAVY),
        span=10,
    )
    sheet.aside("out_provide", "own.provide")
    sheet.row += 1

    top = sheet.inputs_heading()
    sheet.form_rows({})
    sheet.further_inputs(top - 1)
    _doubts_and_notes(sheet, doubts, heading.notes)
    scope_note(sheet)
    rules = sheet.row
    sheet.heading("Rules", whole=False)
    sheet.rules(rule_lines(run, sheet))
    sheet.end_first_page(top, rules)
    drawings = {top: sketch.draw(sheet, sizes)}
    if panel_sizes:
        drawings[top + SKETCH_ROWS] = panel.draw(sheet, panel_sizes)
    Working(sheet, Steps(sheet, run).entries(steps_of(case, run)), SPARE_IN_TEMPLATE if form.further else SPARE_STEPS)
    sheet.finish()
    for row, drawing in drawings.items():
        drawing.place(SKETCH, row)
    return book


def _verdict(verdict: Cell, doubts: Mapping[str, str]) -> str:
    """A formula for the verdict, in which a fail is only incomplete while one of these doubts is open."""
    if not doubts:
        return verdict.name
    open_ones = "&".join(f'IF(in_{name}="settled","",{quoted(f"{text}; ")})' for name, text in doubts.items())
    softened = f'"incomplete: "&{open_ones}&"as it was read, "&{reason_in(verdict.name)}'
    return f'IF(AND(LEFT({verdict.name},4)="fail",{open_ones}<>""),{softened},{verdict.name})'


def _doubts_and_notes(sheet: DesignSheet, doubts: Mapping[str, str], notes: Sequence[str]) -> None:
    for name, text in doubts.items():
        sheet.put_text(ENTRY + 1, text, style.ALERT, span=8)
        sheet.put(1, "A doubt about the inputs", style.WORDS, span=ENTRY - 1)
        sheet.field(name, SETTLED[0], ENTRY)
        sheet.row += 1
    for note in notes:
        sheet.put_text(1, f"Note: {note}.", style.NOTE, span=len(sheet.widths))
        sheet.row += 1


def title_of(code: Model) -> str:
    """The title of a code's calculation."""
    source = code.source.split(";")[0]
    return f"Shear calculation to {source}" if len(source) < 45 else "Shear calculation"


def annex_words(run: Run) -> str:
    """A formula, after an `&`, for the words on the national annex."""
    if "annex" not in run.model.specs:
        return ""
    recommended = '", with the recommended values"'
    if "annex" not in run.beam.values:
        return f"&{recommended}"
    return f'&IF(OR(TRIM(in_annex)="",in_annex="EN"),{recommended},", with national annex "&in_annex)'


def scope_note(sheet: DesignSheet) -> None:
    """What the sheet does not check, and what it takes for granted."""
    cells = {*sheet.form.values, *(["density"] if "lambda" in sheet.form.values else [])}
    assumed = ", ".join(words for name, words in ASSUMED.items() if name not in cells)
    sheet.note(SCOPE.format(f" This sheet is for {assumed}." if assumed else ""), SMALL._replace(edge="none"))
