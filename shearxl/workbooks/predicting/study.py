"""study.xlsx: one beam by the papers' models and a code, against a variable, and the dosage that carries a load."""

from openpyxl import Workbook

from shearxl.catalogue import find_model
from shearxl.inputs.bars import MILD_STEEL
from shearxl.validation.trials import PAPERS_MODELS
from shearxl.workbooks.kit import Column, new_book, style
from shearxl.workbooks.kit.example_values import CHANGED, ExampleValues
from shearxl.workbooks.predicting import curves, dosage, form
from shearxl.workbooks.predicting.form import UNIFORM, Field, FormSheet, as_typed, labels_of
from shearxl.workbooks.predicting.working import (
    CODES,
    Beams,
    Working,
    columns_of,
    error_in,
    finish_together,
    first_of,
    in_words,
    of_code,
    with_notation,
)

SECTION = (form.B, form.H, form.D, *form.FLANGE, *form.SPAN, form.BARS, *form.LINKS)
CHARACTERISTIC = (
    Field("fck", "Characteristic cylinder strength, fck", "fc"),
    Field("fyk", "Characteristic yield strength, fyk", "fy"),
    Field("fR1k", "Characteristic fR1", "fR1"),
    Field("fR3k", "Characteristic fR3", "fR3"),
)
FOR_MODELS = (*SECTION, *form.FIBRES, *form.MEANS)
EXAMPLE = {
    **{"b": 200, "h": 500, "d": 445, "a": 1350, "Asl": "4H25", "dosage": 40, "lf": 60, "df": 0.9},
    **{"fcm": 53, "fym": 550, "fck": 45, "fyk": 500, "fR1k": 3, "fR3k": 3},
}
CLEARING = ("fck", "fR1k", "fR3k")  # no design resistance may rest on the example's concrete
MODELS = (*PAPERS_MODELS, "flexure")
NAMES = {
    "estimate": "Best estimate",
    "segmental": "Segmental (Sturm)",
    "csmf": "Crack sliding (Spinella)",
    "csmf_simple": "The same, closed form",
    "csm": "The same, without fibres",
    "plastic": "UHPC, plastic theory (Jin)",
    "stm": "UHPC, strut and tie (Jin)",
    "rankine": "UHPC, Rankine (Jin)",
    "hinge": "Without fibres (Tabkhi)",
    "flexure": "Shear at flexural failure",
}
NOTE_LENGTH = 300  # characters, in three lines
STRONGEST_MILD = 1.2 * MILD_STEEL  # MPa, over which fyv cannot be that of R links


def _example() -> ExampleValues:
    values = {field.name: EXAMPLE.get(field.name) for field in (*FOR_MODELS, *CHARACTERISTIC)}
    return ExampleValues(values, ("b", "h", "d", "a", "Asl", "fcm", "fym", "fyk"), CLEARING)


def _inputs(page: FormSheet, example: ExampleValues) -> None:
    page.heading("The beam (yellow cells)")
    left = ("Section, load and steel", *SECTION)
    means = ("Fibres, and mean strengths: for the models", *form.FIBRES, *form.MEANS)
    right = (*means, "Characteristic strengths: for the code", *CHARACTERISTIC)
    values = {name: example.entry(name) for name in example.values}
    page.fields(left, right, values | {"dosage": form.giving_way(example.values["dosage"], ("fR1m", "fR3m"))})
    loading = page.addresses["loading"]
    page.highlight(page.addresses["a"], f'{loading}="uniform"', style.FADED)
    page.highlight(page.addresses["span"], f'{loading}<>"uniform"', style.FADED)
    page.row -= 1
    page.asks("code", "Code to compare with", CODES[0], choices=CODES)
    page.row += 1
    page.note("The example's fck, fR1k and fR3k clear themselves when you change the beam: type your own over them.")


def _mix_ups(page: FormSheet) -> dict[str, str]:
    """What would put a mean where a characteristic value belongs, or the reverse, by the condition for it."""
    at = page.addresses
    found = {}
    for mean, low in zip(form.MEANS, CHARACTERISTIC, strict=True):
        swapped = f"cell {at[mean.name]}: {mean.name} is a mean, so it cannot be under {low.name} (swapped?)"
        found[f"AND(N(typed.{mean.name})>0,N(typed.{mean.name})<N(typed.{low.name}))"] = swapped
    found["AND(N(typed.fR3k)>0,N(typed.fR3m)=0,N(typed.dosage)=0)"] = (
        f"cell {at['fR3m']}: the code has fibres and the models have none, so give fR1m and fR3m, or the dosage"
    )
    found[f'AND(ISNUMBER(FIND("R",UPPER(typed.Asv))),N(typed.fyv)>{STRONGEST_MILD:g})'] = (
        f"cell {at['fyv']}: R links are mild steel, so clear fyv or change their letter"
    )
    return found


def _trace_beam(page: FormSheet, working: Working) -> None:
    beams = Beams(MODELS, ["db", *(field.input for field in FOR_MODELS)], labels_of(FOR_MODELS))
    beams.strengths(notes=MODELS)
    beams.estimate_steps("V_low", "V_high", "governs")
    slip = error_in("note.estimate")
    for condition, words in _mix_ups(page).items():
        slip = f'IF(IFERROR({condition},FALSE),"{words}",{slip})'
    no_span = f'IF({UNIFORM},"cell {page.addresses["span"]}: span","cell {page.addresses["a"]}: a")'
    slip = f'IF(COUNT(in_a,in_span)=0,{no_span}&" is blank, but it is needed",{slip})'
    given = columns_of(with_notation(as_typed(FOR_MODELS)))
    last = columns_of({"slip": beams.slip(page.places(FOR_MODELS), slip)})
    working.add("beam", "The beam, with its mean strengths", given | beams.columns() | last, 1)

    shared = {name: f"beam.in_{name}.1" for name in ("db", *(field.input for field in SECTION))}
    own = {field.input: f'IF(ISBLANK(typed.{field.name}),"",typed.{field.name})' for field in CHARACTERISTIC}
    codes = Beams(CODES, [*shared, *own], labels_of(CHARACTERISTIC), "design")
    codes.strengths(notes=CODES)
    chosen = {key: of_code(key) for key in ("V", "outside", "note")}
    unread = "AND(N(in_fR3)=0,N(typed.dosage)+N(typed.fR3m)>0)"
    plain = '"The code counts no fibres until you give fR1k and fR3k"'
    chosen["words"] = codes.slip(
        page.places(CHARACTERISTIC),
        f'IF(IFERROR({unread},FALSE),IF(ISNUMBER(V),{plain}&IF(note="ok","","; "&note),note),note)',
    )
    given = columns_of({f"in_{name}": formula for name, formula in (shared | own).items()})
    working.add("code", "The beam, with its characteristic strengths", given | codes.columns() | columns_of(chosen), 1)


def _status(example: ExampleValues) -> dict[str, str]:
    left = '"Check: the orange cells still hold the example\'s values, so type over or clear them: "'
    left += '&MID(example.left,3,999)&"."'
    state = 'IF(beam.outside.estimate.1,"Outside the range of the estimate: see its note.","The inputs are sound.")'
    state = f'IF(beam.V.estimate.1="","Beyond what the estimate is for: see its note.",{state})'
    state = f'IF(example.left="",{state},{left})'
    state = f'IF({CHANGED},{state},"This is an example beam. Type yours over it.")'
    return {
        CHANGED: example.changed(),
        "example.left": example.left(),
        "sound": 'beam.slip.1=""',
        "shear.span": f'IF(sound,IF({UNIFORM},beam.in_span.1/4,beam.in_a.1),"")',
        "status": f'IF(sound,{state},"No result: "&beam.slip.1&".")',
    }


def _results(page: FormSheet, table: str, rows: dict[str, tuple[str, str, str]], header: str) -> None:
    """`rows` has a label, and the symbols of a strength and a note, for the name of each result."""
    labels, strengths, notes = zip(*rows.values(), strict=True)
    load = f'=IF(AND({UNIFORM},ISNUMBER(V)),2000*V/typed.span,"")'
    columns = {
        "label": Column("", labels, span=2, look=style.WORDS),
        "V": Column(header, [f'=IF(AND(sound,ISNUMBER({V})),{V},"no result")' for V in strengths], "0.0"),
        "load": Column(f'=IF({UNIFORM},"Load, kN/m","")', load, "0.0"),
        "note": Column("Note", [f'=IF(sound,{in_words(n, NOTE_LENGTH)},"")' for n in notes], span=6, look=form.SMALL),
    }
    columns["V"] = columns["V"]._replace(look=style.NUMBER._replace(bold=True))
    body = page.table(table, columns)
    for name, row in zip(rows, body, strict=True):
        page.name(page.sheet[f"C{row}"], f"out_{name}", everywhere=True)
        page.make_room(3, form.SMALL.size, row)
    cells = f"A{body[0]}:J{body[-1]}"
    page.highlight(cells, f"NOT(ISNUMBER($C{body[0]}))", style.FADED)
    page.highlight(cells, f'ISNUMBER(SEARCH("outside range",$E{body[0]}))', style.WARNING)


def _side_by_side(page: FormSheet) -> None:
    page.heading("Mean predictions of the shear at failure. They have no safety factors, and are not for design")
    spread = '" 90 % of like tests fell between "&ROUND(beam.step.V_low.1,0)&" and "&ROUND(beam.step.V_high.1,0)&" kN."'
    lead = '"The best estimate is "&ROUND(beam.V.estimate.1,0)&" kN, set by "&beam.step.governs.1&"."'
    sentence = f'{lead}&IF(ISNUMBER(beam.step.V_low.1),{spread},"")'
    page.line(f'=IF(AND(sound,ISNUMBER(beam.V.estimate.1)),{sentence},"")', style.SUBHEADING)
    rows = {model: (f"{NAMES[model]}\n{model}", f"beam.V.{model}.1", f"beam.note.{model}.1") for model in MODELS}
    _results(page, "means", rows, "Mean, kN")
    page.heading("Design resistance, from the characteristic strengths and with the code's factors")
    title = first_of({f'typed.code="{code}"': f'"{find_model(code).title}"' for code in CODES}, '""')
    _results(page, "design", {"code": (f"={title}", "code.V.1", "code.words.1")}, "Design, kN")
    page.note("This is the resistance alone. For a verdict on the code's other rules, use design-check.xlsx.")


def build() -> Workbook:
    """The workbook."""
    book = new_book()
    example = _example()
    page = FormSheet(book, "Study")
    working = Working(book)
    page.title("Study of one beam in shear", "The papers' models and a code, in mm, MPa and kN. It needs no add-in.")
    page.job_line()
    banner = page.banner("status", "status", 2)
    page.repeat(1, page.row - 1)
    _inputs(page, example)
    page.mark_slip(FOR_MODELS, banner)
    for name in filter(example.stays, example.values):
        cell = page.addresses[name]
        named = f'ISNUMBER(FIND(" {name},",SUBSTITUTE($A${banner.row},".",",")))'
        page.highlight(cell, f'AND(LEFT($A${banner.row},5)="Check",{named})', style.LEFT_OVER)
    _trace_beam(page, working)
    working.values("The state of the inputs", _status(example))
    _side_by_side(page)
    inputs = ["db", *(field.input for field in FOR_MODELS)]
    dosage.add(page, working, inputs)
    curves.add(page, working, inputs)
    finish_together(page, working)
    return book
