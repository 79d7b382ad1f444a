"""Every input against every code: a sheet's formulas and the named formulas never say more than the engine does."""

import ironcalc
import pytest
from recalculation import as_inputs, in_ironcalc

from shearxl.checking import judge
from shearxl.codes import MODELS
from shearxl.codes.verdict import checked
from shearxl.core.status import Status
from shearxl.engine import assess
from shearxl.inputs.faces import FACE_INPUTS
from shearxl.inputs.table import INPUTS
from shearxl.tracing import Case, Program, entered, specs_of
from shearxl.workbooks.design.form import form_for
from shearxl.workbooks.kit import LiveSheet, new_book
from shearxl.workbooks.kit.cache import with_values
from shearxl.workbooks.named import TEMPLATES
from shearxl.workbooks.named.functions import CODE, Signature

BEAM = {"b": 300, "h": 600, "d": 540, "Asl": 2500, "fy": 420, "fc": 32, "Asv": 157, "s": 150, "fyv": 420}
BEAM |= {"VEd": 150, "MEd": 60}
UHPC = {"afgc": {"fc": 160, "ff": 6}, "aashto_uhpc": {"fc": 150, "ft_loc": 7, "ft_cr": 7, "eps_loc": 0.004}}
# Values that matter. Any other input takes the middle of its bounds, or its last word.
TELLING = {"NEd": -400, "TEd": 40, "Es": 50_000, "link_angle": 45, "density": 1500, "lambda": 0.75, "span": 1300}
TELLING |= {"a": 700, "cover": 35, "fcm": 40, "fcu": 33, "rho": 1, "rho_v": 0.1, "a_d": 1.2, "legs": 1, "layers": 3}
NAMES = [
    name for name, spec in INPUTS.items() if (spec.is_number or spec.choices) and name not in {*FACE_INPUTS, *BEAM}
]
each_code = pytest.mark.parametrize("code", MODELS, ids=lambda code: code.id)


def value_of(name):
    spec = INPUTS[name]
    return TELLING.get(name) or (
        spec.choices[-1] if spec.choices else round((max(spec.low, spec.high / 1e4) * spec.high) ** 0.5, 3)
    )


def changes_for(code):
    beam = BEAM | UHPC.get(code.id, {})
    changes = [{name: value_of(name)} for name in NAMES if name not in beam]
    return beam, [
        *changes,
        {"fyv": 1200},
        {"fc": 240},
        {"fc": 240, "extrapolate": "yes"},
        {"TEd": 40, "extrapolate": "yes"},
    ]


def as_cell(V, blank):
    return pytest.approx(V, rel=1e-6) if V == V else blank


@each_code
def test_a_calculation_has_a_cell_for_every_input_that_is_given(code):
    given = BEAM | {name: value_of(name) for name in NAMES}
    assert set(given) <= set(form_for(checked(code), given, given, "SI").numbers)


@each_code
def test_a_sheets_formulas_give_the_engines_resistance_and_verdict(code, tmp_path):
    (beam, changes), record, program = changes_for(code), checked(code), Program()
    case = Case(program, [record], entered(program, specs_of([record], [*BEAM, *NAMES]), ["b", "VEd"]), working=False)
    book, run = new_book(), case.runs[code.id]
    sheet = LiveSheet(book, "All", case)
    sheet.inputs(beam)
    sheet.finish()
    (tmp_path / "all.xlsx").write_bytes(with_values(book))
    for change, cells in zip(changes, in_ironcalc(tmp_path / "all.xlsx", map(as_inputs, changes)), strict=True):
        found = judge(code, beam | change, Status.ERROR)
        ours = cells[f"All!_{run.verdict.name}"].partition(":")[0], cells[f"All!_{run.V.name}"], cells["errors"]
        assert ours == (found.verdict, as_cell(found.V, "–"), []), change


@pytest.fixture(scope="module")
def model():
    """The workbook of named formulas, without its schedule."""
    book = ironcalc.load_from_xlsx(str(TEMPLATES[0].path))
    book.delete_rows(1, 1, 200)
    return book


@each_code
def test_a_named_formula_gives_the_engines_answer_or_refuses_the_input(code, model):
    (beam, changes), arguments = changes_for(code), Signature.of(CODE).arguments
    model.delete_rows(0, 1, 200)
    for row, change in enumerate(changes, start=1):
        inputs = {"code": code.id} | beam | change
        inputs["options"] = ";".join(f"{name}={value}" for name, value in inputs.items() if name not in arguments)
        given = ",".join(repr(inputs.get(name, "")).replace("'", '"') for name in arguments)
        for column, ending in enumerate(("", ".VERDICT"), start=1):
            model.set_user_input(0, row, column, f"=SX.{CODE}{ending}({given})")
    model.evaluate()
    taken = set()
    for row, change in enumerate(changes, start=1):
        V, verdict = (model.get_cell_value(0, row, column) for column in (1, 2))
        if "the options must read" in verdict:
            assert (V, verdict.partition(":")[0]) == ("#VALUE!", "incomplete"), change
            continue
        taken |= set(change)
        assert verdict.partition(":")[0] == judge(code, beam | change, Status.ERROR).verdict, change
        assert (V if isinstance(V, float) else None) == as_cell(assess(code, beam | change).V, None), change
    assert {"NEd", "TEd", "extrapolate"} <= taken
