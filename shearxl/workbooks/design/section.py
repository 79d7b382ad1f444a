"""The calculation of one section to one code, as it goes to the checker."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from openpyxl import Workbook

from shearxl.codes.verdict import UTILISATION
from shearxl.core.arrays import fill
from shearxl.core.units import STRESS, TEXT
from shearxl.inputs.beam import Beam
from shearxl.inputs.caveats import Caveats
from shearxl.inputs.table import Input
from shearxl.models.record import Model
from shearxl.tracing import Case, Program, Run, entered, specs_of
from shearxl.tracing.spelling import quoted
from shearxl.version import __version__
from shearxl.workbooks.accuracy import declare_spread
from shearxl.workbooks.design import sketch
from shearxl.workbooks.design.asking import BOLD, ENTRY, SMALL
from shearxl.workbooks.design.form import Form
from shearxl.workbooks.design.page import DesignSheet
from shearxl.workbooks.design.trials import Provision
from shearxl.workbooks.design.words import symbols_for
from shearxl.workbooks.design.working import for_sheets, name_parts, steps_of
from shearxl.workbooks.kit import new_book, style

SETTLED = ("open", "settled")
SCOPE = (
    "For vertical links, normal-weight concrete{}. Bending, anchorage and serviceability are not "
    "checked. Check the clauses, the factors and the national choices against your own copy of the standard."
)


class Heading(NamedTuple):
    """What a sheet says of where its beam came from."""

    job: str = ""
    member: str = ""
    doubts: Sequence[str] = ()  # about the reading of a list's row
    notes: Sequence[str] = ()


def _doubted(program: Program, code: Model, caveats: Caveats) -> tuple[Model, dict[str, str]]:
    """The code's record with the reader's caveats. A doubt stops a pass until its cell says that it is settled."""
    texts = dict.fromkeys(" ".join(text.split()) for text in (*caveats.doubts, *caveats.design_doubts))
    doubts = {f"doubt_{number}": "".join(filter(str.isprintable, text)) for number, text in enumerate(texts, start=1)}
    states = entered(program, (Input(name, TEXT, "", choices=SETTLED) for name in doubts))
    rest = Caveats(remarks=caveats.remarks, findings=tuple(f for f in caveats.findings if f.verdict is not None))

    def solve(beam: Beam) -> Any:
        for name, text in doubts.items():
            beam.outside(fill(states[name], 0.0) != SETTLED.index("settled"), text)
        rest.flag(beam)
        return code.solve(beam)

    return replace(code, solve=solve), doubts


def rule_rows(run: Run, system: Any) -> list[tuple[str, str, str, str, str, str]]:
    return [
        (rule.meaning, rule.kind.unit(system).label, demand.name, limit.name, verdict.name, rule.clause)
        for rule in run.model.rules
        if rule.symbols[0] in run.steps
        for demand, limit, verdict in [[run.steps[symbol] for symbol in rule.symbols]]
    ]


def build(model: Model, form: Form, heading: Heading, caveats: Caveats) -> Workbook:
    program = Program(form.system)
    code, doubts = _doubted(program, for_sheets(model), caveats | Caveats(tuple(heading.doubts)))
    case = Case(program, [code], entered(program, specs_of([code], form.numbers), form.required))
    run = case.runs[code.id]
    assert run.verdict
    fyv = (form.values.get("fyv") or float("nan")) * STRESS.unit(form.system).size
    provision, sizes = Provision(case, code, run.beam, fyv), sketch.measures(case, run.beam)
    spread = declare_spread(case, run, form.values)
    name_parts(case, run)
    wanted = [*run.steps.values(), *case.derived.values(), run.V, run.check, run.verdict, *provision.cells]
    book = new_book()
    book.properties.title = title_of(model)
    sheet = DesignSheet(
        book, "Calculation", case, form, [*wanted, *sizes.values(), *filter(None, [spread])], symbols_for(code)
    )

    standard = "=" + quoted(model.standard) + annex_words(run) + f'&". Model {model.id}, shearxl {__version__}."'
    sheet.head(title_of(model), standard, heading.job, heading.member)
    sheet.make_room(1 + (len(model.standard) > 55), 9, 2)
    sheet.verdict(run.verdict.name)
    sheet.figures(run.steps["strength_demand"].name, (run.V.name, model.id), run.steps[UTILISATION.symbol].name)
    sheet.put(1, "To provide, at least", style.PLAIN, span=3)
    sheet.out(sheet.put(4, provision.lay_out(sheet), BOLD._replace(colour=style.NAVY, size=9.5), span=10), "provide")
    sheet.make_room(2, 9.5)
    sheet.row += 1
    sheet.gap()

    sheet.heading("Inputs (yellow cells)")
    top = sheet.row
    sheet.form_rows({})
    for name, text in doubts.items():
        sheet.put_text(ENTRY + 1, text, style.ALERT, span=8)
        sheet.put(1, "A doubt about the inputs", style.WORDS, span=ENTRY - 1)
        sheet.field(name, SETTLED[0], ENTRY)
        sheet.row += 1
    for note in heading.notes:
        sheet.put_text(1, f"Note: {note}.", style.NOTE, span=len(sheet.widths))
        sheet.row += 1
    sheet.gap()
    sheet.heading("Rules")
    sheet.rules(rule_rows(run, form.system))
    scope_note(sheet)
    sketch.draw(sheet, sizes)
    sheet.working_rows("Working", steps_of(case, run), alone=True)
    if spread:
        sheet.make_room(2, 8)
        sheet.note(f"={spread.name}", SMALL._replace(edge="none"))
    sheet.finish()
    sketch.place(sheet, top)
    return book


def title_of(code: Model) -> str:
    source = code.source.split(";")[0]
    return f"Shear calculation to {source}" if len(source) < 45 else "Shear calculation"


def annex_words(run: Run) -> str:
    if "annex" not in run.model.specs:
        return ""
    recommended = '", with the recommended values"'
    if "annex" not in run.steps:
        return f"&{recommended}"
    return f'&IF(OR(TRIM(in_annex)="",in_annex="EN"),{recommended},", with national annex "&in_annex)'


def scope_note(sheet: DesignSheet) -> None:
    absent = [words for name, words in (("NEd", "axial force"), ("TEd", "torsion")) if name not in sheet.form.values]
    sheet.note(SCOPE.format("".join(f", no {words}" for words in absent)), SMALL._replace(edge="none"))
