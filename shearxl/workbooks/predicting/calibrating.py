"""The working of my-tests.xlsx: a row for each test and one for the new beam, and then EN 1990 Annex D.

The annex's equations are traced from `validation.calibration`. The sums over the tests are the spreadsheet's own.
"""

from functools import partial

from openpyxl.utils import get_column_letter

from shearxl.inputs.table import INPUTS
from shearxl.tracing.graph import Slot
from shearxl.tracing.spelling import fault
from shearxl.validation import calibration
from shearxl.validation.calibration import CHARACTERISTIC, DESIGN, V_INPUTS, V_INPUTS_LIMITS
from shearxl.validation.own_tests import (
    FLEXURE_CODES,
    FLEXURE_WORDS,
    ROUNDING,
    SHEAR_WORD,
    SUSPECT,
    TOO_STRONG,
    TOO_STRONG_ADVICE,
    VARIABLES,
)
from shearxl.validation.trials import PAPERS_MODELS
from shearxl.workbooks.kit import Column, searches
from shearxl.workbooks.predicting import form, headings
from shearxl.workbooks.predicting.form import FormSheet
from shearxl.workbooks.predicting.working import (
    Beams,
    Working,
    columns_of,
    error_in,
    first_of,
    place_among,
    with_notation,
)

ROOM = 60  # tests
NEW = ROOM + 1  # the new beam's row of the table
SECTION = (form.B, form.H, form.D, form.Field("a", "Shear span, a"), *form.FLANGE, form.BARS, *form.LINKS)
NEW_BEAM = (*SECTION, *form.FIBRES, *form.MEANS)
INPUT_NAMES = (*(field.input for field in NEW_BEAM), "db", "a_d", "rho", "Vf", "lf_df")
READ = (*INPUT_NAMES, "V_test", "failure", "suspect", "id")
NEEDED = (("b",), ("h",), ("d",), ("a", "a_d"), ("Asl", "rho"), ("fy",), ("fc",), ("V_test",))
TESTED = {name: variable for name, variable in VARIABLES.items() if name != "ff"}
LAST_COLUMN = get_column_letter(headings.WIDTH)
PASTED, EXAMPLE = (f"'{tab}'!$A$1:$CZ$2000" for tab in ("Tests", "Example"))  # with room for rows to be deleted
NONE = '"none"'


def _either(formula: str) -> str:
    """A formula about the table `#`, which is the user's as soon as it holds anything."""
    return f"IF(own,{formula.replace('#', PASTED)},{formula.replace('#', EXAMPLE)})"


def _of_model(key: str) -> str:
    """A formula for the column `<key>.<model>` of the model that is chosen."""
    return f"CHOOSE(model.number,{','.join(f'{key}.{model}' for model in PAPERS_MODELS)})"


def _tests_then(formula: str, new: str) -> list[str]:
    return [formula] * ROOM + [new]


def _counting(table: headings.Headed) -> dict[str, str | list[str]]:
    """Whether a row holds a test, and whether it is left out for its kind."""
    words = ",".join(f'ISNUMBER(FIND("{word}",mode))' for word in FLEXURE_WORDS)
    codes = ",".join(f'mode="{code}"' for code in FLEXURE_CODES)
    flags = ",".join(f'flag="{word}"' for word in SUSPECT)
    entries = "&".join(f"{'raw.' if name == 'Asl' else 'in_'}{name}" for name in ("b", "h", "d", "Asl", "fc", "V_test"))
    return {
        "in_V_test": _tests_then(table.value("V_test"), '""'),
        "mode": _tests_then(f'IFERROR(LOWER(TRIM({table.value("failure")})),"")', '""'),
        "flag": _tests_then(f'IFERROR(LOWER(TRIM({table.value("suspect")})),"")', '""'),
        "used": f'IF(IFERROR({entries}="",FALSE),0,1)',
        "flexural": f'IF(OR({codes},AND(OR({words}),ISERROR(FIND("{SHEAR_WORD}",mode)))),used,0)',
        "suspect": f"IF(OR({flags}),used-flexural,0)",
        "label": _tests_then(f'IF(used=1,IFERROR(IF(at.id=0,"row "&(number+1),{table.value("id")}&""),""),"")', '""'),
    }


def _rows(working: Working, page: FormSheet, table: headings.Headed) -> None:
    typed = {field.input: f'IF(ISBLANK(typed.{field.name}),"",typed.{field.name})' for field in NEW_BEAM}
    raw = {name: _tests_then(table.value(name), typed.get(name, '""')) for name in INPUT_NAMES}
    beams = Beams(PAPERS_MODELS, INPUT_NAMES, required=("b", "h", "d", "fy", "fc"))
    beams.strengths(notes=["estimate"])
    for name, variable in TESTED.items():
        beams.value(f"value.{name}", variable.of(beams.case.runs["estimate"].beam), variable.kind)
    test = fault(Slot(INPUTS["V_test"], INPUTS["V_test"].kind.si.size, True, ""), "in_V_test")
    places = table.places((*INPUT_NAMES, "V_test"), 2)
    own = page.places(NEW_BEAM)
    other = error_in("note.estimate")
    of_test = (
        f'IF({other}<>"","row "&(number+1)&": "&{other},IF(unmeasured="","",{places.pop("V_test")}&": "&unmeasured))'
    )
    after = {
        "unmeasured": f"MID({test},3,999)",
        "slip": _tests_then(f'IF(used-flexural-suspect=1,{beams.slip(places, of_test)},"")', beams.slip(own, other)),
        "unsound": _tests_then('IF(slip="",0,1)', "0"),
        "counted": _tests_then("used-flexural-suspect-unsound", "0"),
        "measured": 'IF(ISNUMBER(in_V_test),in_V_test,"")',
        "remark": 'IF(flexural=1,"It failed in flexure",IF(suspect=1,"It is marked as suspect",slip))',
    }
    for model in PAPERS_MODELS:
        V, ratio = f"V.{model}", f"ratio.{model}"
        after[ratio] = f'IF(AND(counted=1,ISNUMBER({V})),measured/{V},"")'
        for key, formula in (("log", f"LN({ratio})"), ("product", f"measured*{V}"), ("square", f"{V}^2")):
            after[f"{key}.{model}"] = f'IF({ratio}="","",{formula})'
    after |= {"V": _of_model("V"), "ratio": _of_model("ratio"), "plotted": 'IF(ratio="",0,1)'}
    after |= {f"tested.{name}": f'IF(ratio="","",value.{name})' for name in TESTED}
    columns = columns_of(with_notation(raw) | _counting(table)) | beams.columns() | columns_of(after)
    working.add("tests", "The tests, and in the last row the new beam", columns, NEW)


def _fits(working: Working) -> None:
    """A row for each model."""

    def each(formula: str) -> list[str]:
        return [formula.replace("#", model) for model in PAPERS_MODELS]

    def given(least: int, formula: str, otherwise: str = '""') -> str:
        return f"IF(N(n)>={least},{formula},{otherwise})"

    formulas: dict[str, str | list[str]] = {
        "model": each('"#"'),
        "n": each('IF(slip="",COUNT(tests.ratio.#),"")'),
        "mean": each(given(1, "AVERAGE(tests.ratio.#)")),
        "cov": each(given(2, "STDEV(tests.ratio.#)/mean")),
        "lowest": each(given(1, "MIN(tests.ratio.#)")),
        "b": each(given(1, "SUM(tests.product.#)/SUM(tests.square.#)")),
        "Q_delta": each(given(2, "STDEV(tests.log.#)")),
        "V_delta": given(2, searches.written(calibration.scatter, "Q_delta")),
    }
    counts = range(1, ROOM + 1)
    factors = {"n": Column("Tests", list(counts), "0")}
    for level, k, key in ((CHARACTERISTIC, "kn", "factor_k"), (DESIGN, "kdn", "factor_d")):
        values = [calibration.fractile_factor(level, n) if n >= level.least_tests else None for n in counts]
        factors[k] = Column(k, values)
        factor = searches.written(partial(calibration.factor, level), "b", "Q_delta", "V_inputs", k)
        formulas[k] = given(level.least_tests, f"INDEX(fractiles.{k},n)")
        formulas[key] = given(level.least_tests, factor, 'IF(N(n)>0,"too few","")')
    formulas["gamma_M"] = 'IF(N(factor_d)>0,factor_k/factor_d,"")'
    working.add("fit", "EN 1990 Annex D, for each model", columns_of(formulas), len(PAPERS_MODELS))
    working.add("fractiles", "kn = t(0.95, n − 1) √(1 + 1/n), and kdn with t(0.999, n − 1)", factors)


def _ranges(working: Working) -> None:
    """A row for each variable."""
    beyond = f"IF(COUNT(least,new)=2,IF(OR(new<least*{1 - ROUNDING},new>most*{1 + ROUNDING}),1,0),1)"
    formulas: dict[str, str | list[str]] = {
        "variable": [f'"{variable.label}"' for variable in TESTED.values()],
        "least": [f'IF(N(chosen.n)>0,MIN(tests.tested.{name}),"")' for name in TESTED],
        "most": [f'IF(N(chosen.n)>0,MAX(tests.tested.{name}),"")' for name in TESTED],
        "new": [f'IF(tests.slip.last="",tests.value.{name}.last,"")' for name in TESTED],
        "beyond": beyond,
    }
    working.add("range", "The range of the tests, for the chosen model", columns_of(formulas), len(TESTED))


def _points(working: Working) -> None:
    """A chart cannot skip a formula's cell, so a test that does not count repeats the first that does."""
    sources = {"V": "V", "measured": "measured", "ratio": "ratio"}
    sources |= {name: f"value.{name}" for name, variable in TESTED.items() if variable.plotted}
    formulas = {"row": 'IF(slip<>"",0,IF(INDEX(tests.plotted,number)=1,number,IFERROR(MATCH(1,tests.plotted,0),0)))'}
    formulas |= {key: f"IF(row=0,0,N(INDEX(tests.{source},row)))" for key, source in sources.items()}
    working.add("points", "The plots' points", columns_of(formulas), ROOM)
    working.add("equal", "The line of test = model", columns_of({"V": ["0", "MAX(points.V,points.measured,1)"]}))


def _state(page: FormSheet) -> dict[str, str]:
    """Whether the tests can be used, and the banner that says so."""
    low, high = V_INPUTS_LIMITS
    at = page.addresses
    slips = {
        "overflow": f'"the sheet Tests has room for {ROOM} tests, in rows 2 to {ROOM + 1} and up to column '
        f'{LAST_COLUMN}. Clear the rest, or use the command shearxl validate"',
        'columns.slip<>""': '"on the sheet Tests, "&columns.slip',
        "SUM(tests.unsound)>0": '"sheet Tests, "&INDEX(tests.slip,MATCH(1,tests.unsound,0))&IF(SUM(tests.unsound)>1,'
        '". The sheet Ratios shows the other tests with a slip","")',
        "model.chosen=0": f'"cell {at["model"]}: choose a model from the list"',
        f"OR(N(V_inputs)<{low},N(V_inputs)>{high})": f'"cell {at["V_inputs"]}: V_inputs must be {low:g} to {high:g}, '
        'so write 10 % as 0.10"',
    }
    tally = (
        '"tests that count are "&SUM(tests.counted)&" of "&SUM(tests.counted,tests.flexural,tests.suspect)&". Left '
        'out as flexural failures: "&SUM(tests.flexural)&IF(SUM(tests.suspect)>0,". As suspect: "&SUM(tests.suspect),'
        '"")&IF(at.failure=0,". To leave one out, write flexure in a column headed failure","")&"."'
    )
    states = {
        'slip<>""': '"No result: "&slip&"."',
        "NOT(own)": '"These are the invented tests of the sheet Example, which give way to yours. The "&tally',
        'columns.unread<>""': '"Say on the sheet Columns what these columns hold: "&columns.unread&". The "&tally',
        f"N(fit.mean.1)>{TOO_STRONG}": '"Your tests carried "&ROUND(fit.mean.1,1)&" times the best estimate. '
        f'{TOO_STRONG_ADVICE}. The "&tally',
        f"SUM(tests.counted)<{DESIGN.least_tests}": '"Too few tests for a design factor. The "&tally',
    }
    return {
        "own": f"COUNTA({PASTED})>COUNTA(INDEX({PASTED},1,0))",
        "origin": 'IF(own,"","These are the invented tests of the sheet Example.")',
        "model.chosen": place_among("typed.model", PAPERS_MODELS),
        "model.number": "MAX(model.chosen,1)",
        "V_inputs": f'IFERROR(IF(OR(TRIM(typed.V_inputs)="",typed.V_inputs=0),{V_INPUTS},typed.V_inputs),"")',
        "slip": first_of(slips, '""'),
        "tally": tally,
        "status": first_of(states, '"The "&tally'),
    }


def _new_beam() -> dict[str, str]:
    """The new beam's strengths, and the banner that says what they rest on."""
    values = {f"chosen.{key}": f"INDEX(fit.{key},model.number)" for key in ("n", "factor_k", "factor_d")}
    first = "INDEX(range.variable,MATCH(1,range.beyond,0))"
    stops = {
        "tests.used.last=0": '"Enter a beam to get its design strength. It must lie within the range of the tests."',
        'tests.slip.last<>""': '"No result: "&tests.slip.last&"."',
        'slip<>""': '"No result: the tests have none, and the banner above says why."',
        "NOT(own)": '"No design strength can rest on invented tests. Paste yours on the sheet Tests."',
        'columns.unread<>""': '"No design strength until the sheet Columns says what each of your columns holds."',
        'tests.V.last=""': '"No result: "&typed.model&" is not for such a beam. Choose another model."',
        f"N(chosen.n)<{CHARACTERISTIC.least_tests}": '"No design strength: too few tests count for "&typed.model&"."',
        "SUM(range.beyond)>0": f'"No design strength: the beam is outside the range of your tests ("&{first}&")."',
    }
    short = f'IF(ISNUMBER(chosen.factor_d),""," A design strength needs {DESIGN.least_tests} tests.")'
    rests = f'"The strengths below rest on your own "&chosen.n&" tests and on "&typed.model&"."&{short}'
    basis = (
        "\"These values rest on your own tests, and not on a code's formula. They hold for members made and loaded as "
        "the tests were, under short-term load. Check bending and the code's detailing rules separately.\""
    )
    values |= {"new.stop": first_of(stops, '""'), "new.status": f'IF(new.stop="",{rests},new.stop)'}
    values["new.prediction"] = f'IF(AND(tests.slip.last="",slip="",tests.V.last<>""),tests.V.last,{NONE})'
    for key, factor in (("characteristic", "chosen.factor_k"), ("design", "chosen.factor_d")):
        values[f"new.{key}"] = f'IF(AND(new.stop="",ISNUMBER({factor})),{factor}*tests.V.last,{NONE})'
    return values | {"new.basis": f'IF(new.stop="",{basis},"")'}


def add(working: Working, page: FormSheet) -> None:
    """All the tables. `page` has the cells of the new beam, the model and V_inputs."""
    table = headings.Headed(READ, _either, means=True)
    working.values("The state of the tests", _state(page))
    working.values("The new beam", _new_beam())
    _ranges(working)
    _fits(working)
    _rows(working, page, table)
    _points(working)
    chosen = 'IF(own,INDEX(choice.chosen,number)&"","")'
    table.lay_out(working, ROOM, NEEDED, chosen, ", or choose it on the sheet Columns")
