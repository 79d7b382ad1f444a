"""The span's pages: its schemes side by side, the loads and the section, each zone's check, and the working."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook

from shearxl.core.arrays import fill
from shearxl.core.units import FORCE, MOMENT, Kind, System, Unit
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model, Step
from shearxl.sizing.span import HOOK, fibre_mass, link_mass
from shearxl.sizing.stock import Stock
from shearxl.tracing import Case, Cell, Program, entered, specs_of
from shearxl.tracing.spelling import DASH
from shearxl.version import __version__
from shearxl.workbooks.design import sketch
from shearxl.workbooks.design.form import FACTORS, UHPC, Form, Listing, form_for
from shearxl.workbooks.design.inputs import BOLD, FIELD, FIGURE, SKETCH, SMALL
from shearxl.workbooks.design.page import DesignSheet, RuleLine, reason_in, word_in
from shearxl.workbooks.design.section import Heading
from shearxl.workbooks.design.span.pictures import ELEVATION, Diagrams, elevation
from shearxl.workbooks.design.span.statics import LOADS, LONG, POINTS, REQUIRED, SPREAD, Statics
from shearxl.workbooks.design.span.zones import BENDING, ZONES, Scheme
from shearxl.workbooks.design.steps import Entry, Working
from shearxl.workbooks.design.trials import LOADED, FibreClasses, Trial, bar_letter, links_text, trial
from shearxl.workbooks.design.words import symbols_for
from shearxl.workbooks.design.working import Steps, for_sheets, name_parts, steps_of
from shearxl.workbooks.kit import new_book, searches, style

TITLES = {"links": "Links alone", "fibres": "Fibres alone", "both": "Fibres and links"}
LEFT_OUT = ("d", "Asl", "s", "Asv", "VEd", "MEd", "MEd_max", "member", "cot_theta", "a", "bf", "tf", "bf2", "tf2")
LOAD_FACTORS = {  # on permanent and variable loads, that a blank sheet starts with
    "aci318": (1.2, 1.6),
    "aashto_uhpc": (1.25, 1.75),
    "as3600": (1.2, 1.5),
    "csa_a23": (1.25, 1.5),
    "is456": (1.5, 1.5),
}
EUROPEAN_FACTORS = (1.35, 1.5)
ADVICE = {
    "gk": "With the beam's own weight",
    "qk": "Unfactored, as are the point loads",
    "support": "Blank to measure from the centres",
    "M_A": "Factored; blank for a simple support",
    "M_B": "Factored; blank for a simple support",
    "dosage": "That of those strengths",
    "dbv": "The sheet finds the spacings",
    "link_size": "The sheet finds the spacings",
    "annex": "For links alone",
    **dict.fromkeys(FACTORS, "Blank for the code's"),
    "bar_count": "At the bottom; none is curtailed",
    "top_count": "Needed with end moments",
    "top_db": "None is curtailed",
}
SYMBOLS = {"support": "t", "dosage": "C_f", "x_0": "x_0", "x_d": "x_d", "top_count": "n_top", "top_db": "φ_top"}
TOLD = {  # in place of formulas that spell out each point load, or each change of unit
    "d_top": "As d, with the top bars",
    "R_A": "wEd L/2 + Σ P (L − x)/L + (MA − MB)/L",
    "R_B": "wEd L/2 + Σ P x/L + (MB − MA)/L",
    "x_0": "Where the loads to its left reach RA",
    "M_max": "RA x0 − wEd x0²/2 − Σ P (x0 − x) − MA, for the loads left of x0",
    "m_link": f"A closed link and any ties, with hooks of {HOOK:g} diameters",
    "m_fibres": "b h L Cf",
}
MASS = Kind(Unit("kg", 1), Unit("lb", 0.45359237))
COLUMNS = {1: ((4, 10),), 2: ((4, 4), (8, 6)), 3: ((4, 4), (8, 2), (10, 4))}  # of each scheme, by their number
SCOPE = (
    "One load case, with every load acting downwards on the top of the beam. Vertical links, normal-weight concrete, "
    "no axial force or torsion. The bars are checked for their tension alone, which is not a full check of bending; "
    "anchorage and serviceability are not checked. The masses leave out hanger bars and waste."
)


def _outcome(sheet: DesignSheet, scheme: Scheme) -> None:
    """Then `<key>.text` is the scheme's verdict with its reason, and `<key>.designed` says whether it has an answer."""
    key = scheme.key
    table = f"{scheme.key}_checks.own"
    zones = ",".join(f'"{zone}: "' for zone in ZONES)
    face = f'IF({table}.top.{BENDING},"top","bottom")'
    moment = MOMENT.unit(sheet.system).label
    bending = (
        f'"fail: The "&{face}&" bars fail in bending under "&ROUND({table}.M.{BENDING},1)&" {moment}. No links can '
        'help: add bars or deepen the beam"'
    )
    sheet.aside(f"{key}.worst", f"MATCH(MAX({table}.rank),{table}.rank,0)")
    worst = f"INDEX({table}.text,{key}.worst)"
    placed = f'IF(MAX({table}.rank)=2,"fail: "&CHOOSE({key}.worst,{zones})&{reason_in(worst)},{worst})'
    text = f"IF({table}.bent.{BENDING},{bending},{placed})"
    sheet.aside(f"{key}.text", f'IFERROR({text},"incomplete: the formulas fail for this beam")')
    fails = f'LEFT({key}.text,4)="fail"' if scheme.linked else f"{table}.bent.{BENDING}"
    sheet.aside(f"{key}.designed", f"IFERROR(AND(ISNUMBER({table}.limit.2),NOT({fails})),FALSE)")


def _comparison(sheet: DesignSheet, schemes: Sequence[Scheme], masses: Sequence[Cell]) -> None:
    def line(words: str, formula: str, name: str = "", look: style.Look = style.WORDS, fmt: str = "General") -> None:
        sheet.put(1, words, (BOLD if look.bold else style.WORDS)._replace(wrap=False, shrink=True), span=3)
        for scheme, (column, span) in zip(schemes, COLUMNS[len(schemes)], strict=True):
            text = formula.replace("T.", f"{scheme.key}_checks.own.").replace("KEY", scheme.key)
            place = sheet.put(column, text.format(scheme), look._replace(align="center"), fmt, span)
            if name:
                sheet.out(place, f"{name}_{scheme.key}")
            if name == "verdict":
                sheet.colour(place.coordinate, place)
        sheet.row += 1

    def if_designed(formula: str) -> str:
        return f'=IF(KEY.designed,{formula},IF(ISNUMBER(T.limit.2),"{DASH}","no result"))'

    line("", "{0.title}", look=style.HEADING._replace(size=10))
    annex = '&IF(AND("KEY"="links",TRIM(in_annex)<>"",in_annex<>"EN"),", annex "&in_annex,"")'
    line(
        "Code",
        '="{0.code.source}"' + annex * ("annex" in sheet.entries),
        look=style.WORDS._replace(wrap=False, shrink=True),
    )
    line("Verdict", "=" + word_in("KEY.text"), "verdict", style.WARNING._replace(size=13, bold=True, edge="none"))
    for row, zone in enumerate(("left", "middle", "right"), start=1):
        text = f'T.links.{row}&" over "&ROUND(T.length.{row},2)&" {LONG.unit(sheet.system).label}"'
        hopeless = f'IF(AND(T.rank.{row}=2,NOT(T.bent.{BENDING})),"none of this size will do","{DASH}")'
        formula = (
            f'=IF(KEY.designed,IF(T.length.{row}>0.001,{text},"{DASH}"),IF(ISNUMBER(T.limit.2),{hopeless},"no result"))'
        )
        line(ZONES[row - 1], formula, zone, BOLD)
    line(
        "Utilisation at the critical section",
        if_designed('IFERROR(MAX(T.V.1/T.limit.1,T.V.3/T.limit.3),"no result")'),
        "utilisation",
        fmt="0.00",
    )
    line("Number of links", if_designed("SUM(T.count)+IF(T.s.2>0,1,IF(T.s.1>0,1,0)+IF(T.s.3>0,1,0))"), "count")
    unit = MASS.unit(sheet.system).label
    line(f"Steel in links, {unit}", if_designed(f"out_count_KEY*{masses[0].name}"), "kg_links", fmt="0.0")
    if len(masses) > 1:
        fibres = f'IF("KEY"="links",0,IF(ISNUMBER({masses[1].name}),{masses[1].name},"give the dosage"))'
        line(f"Steel in fibres, {unit}", if_designed(fibres), "kg_fibres", fmt="0.0")
        line(f"Shear steel in all, {unit}", f'=IFERROR(out_kg_links_KEY+out_kg_fibres_KEY,"{DASH}")', "kg", BOLD, "0.0")


def _reason(sheet: DesignSheet, scheme: Scheme, lines: int) -> None:
    """`out_reason_<key>`, across the page."""
    key = scheme.key
    unconfirmed = (
        '"No rule is broken, but some clauses are unconfirmed: check those that a section\'s calculation marks"'
    )
    met = f'IF(SUM({key}_checks.own.unconfirmed)>0,{unconfirmed},"Every rule that applies is met")'
    note = reason_in(f"{key}.text")
    sheet.aside(f"out_reason_{key}", f'IF(out_verdict_{key}="pass",{met}&IF({note}="","",". Note: "),"")&{note}')
    most = sheet.room_for(lines, 8, first=4) - 1
    sheet.put(1, scheme.title, style.WORDS, span=3)
    shown = f'=LEFT(out_reason_{key},{most})&IF(LEN(out_reason_{key})>{most},"…",".")'
    place = sheet.put(4, shown, style.WARNING._replace(size=8), span=len(sheet.widths) - 3)
    verdict = sheet.cells(f"out_verdict_{key}").rpartition("!")[2].replace("$", "")
    sheet.colour(place.coordinate, sheet.sheet[verdict])
    sheet.row += 1


def _loads(sheet: DesignSheet, statics: Statics, values: Mapping[str, Any]) -> None:
    sheet.inputs_heading("Span and loads (yellow cells)", whole=True)
    for spec in SPREAD:
        sheet.ask(spec.name, values.get(spec.name), advice=ADVICE.get(spec.name, ""))
    force = FORCE.unit(sheet.system).label
    place = LONG.unit(sheet.system).label
    sheet.put(1, "Point loads", style.HEADER, span=4)
    for column, words in enumerate((f"Place, {place}", f"Gk, {force}", f"Qk, {force}", f"Factored, {force}"), start=5):
        sheet.put(column, words, style.HEADER._replace(align="right", wrap=False, shrink=True))
    sheet.row += 1
    for n in POINTS:
        sheet.put(1, f"{n}, from the left support's centre", style.WORDS, span=4)
        for column, name in enumerate((f"x_{n}", f"Gk_{n}", f"Qk_{n}"), start=5):
            FIELD.apply(sheet.field(name, values.get(name), column))
        load = statics.cells[f"P_{n}"]
        sheet.settle(load, sheet.put(8, searches.formula(load), FIGURE, '0.0;;""'))
        sheet.row += 1


def _zone_checks(sheet: DesignSheet, schemes: Sequence[Scheme]) -> None:
    """Each zone is checked for every rule at its greatest shear, and the face of the support for crushing."""
    sheet.heading("The zones, each at its greatest shear and moments")
    lines = []
    for scheme in schemes:
        for row, zone in enumerate(ZONES, start=1):
            own = {
                key: f"{scheme.key}_checks.own.{key}.{row}" for key in ("V", "limit", "text", "links", "top", "length")
            }
            shown = f"AND(ISNUMBER({own['limit']}),NOT({scheme.key}_checks.own.bent.{BENDING}))"
            if scheme.linked and zone != ZONES[-1]:
                shown = f"AND({shown},{own['length']}>0.001)"
            elif zone == "Middle":
                continue
            checked = (
                '"crushing"'
                if zone == ZONES[-1]
                else f'"every rule, with the "&IF({own["top"]},"top","bottom")&" bars"'
            )
            meaning = f"{scheme.title}: {zone.lower()}, {FORCE.unit(sheet.system).label}"
            cells = (
                own["V"],
                own["limit"],
                word_in(own["text"]),
                f'IF({scheme.key}.designed,"","tried: ")&{own["links"]}&"; "&{checked}',
            )
            lines.append(RuleLine(f"=IFERROR({shown},FALSE)", meaning, *(f"={cell}" for cell in cells)))
    sheet.rules(lines, ("Zone", "Links, and what is checked"))


def _section_working(
    sheet: DesignSheet, scheme: Scheme, section: Trial, sizes: Mapping[str, Sequence[Cell]]
) -> list[Entry]:
    """The resistance of the end with the greater shear, with the face that governs there."""

    def own(key: str) -> str:
        return f"INDEX({scheme.key}_checks.own.{key},{scheme.key}.heavier)"

    inputs = section.case.inputs
    shown = f"{scheme.key}.designed"
    for name, key in (("s", "s"), ("VEd", "V"), ("MEd", "M")):
        sheet.link(inputs[name], own(key))
    for name, (bottom, top) in sizes.items():
        sheet.link(inputs[name], f"IF(AND({own('top')},ISNUMBER({top.name})),{top.name},{bottom.name})")
    links = f'={own("links")}&", with the "&IF({own("top")},"top","bottom")&" bars in tension"'
    heading = Entry(f"={shown}", f"{scheme.title}, at the heavier end:", numbers=links)
    return [heading, *Steps(sheet, section.run).entries(steps_of(section.case, section.run, rules=False), shown)]


def _by_area(sizes: Listing) -> Listing:
    """Each numbered bar as the round bar of the same area, as a span takes every area from a diameter."""
    return Listing(sizes.gives[:1], {name: (math.sqrt(4 * area / math.pi),) for name, (_, area) in sizes.rows.items()})


def _form(codes: Sequence[Model], given: Mapping[str, Any], typed: Sequence[str], system: System) -> Form:
    blanks = ["layers", *["dosage"] * (len(codes) > 1), *({"ag"} & set(codes[0].inputs))]
    form = form_for(codes[-1], dict.fromkeys(blanks) | dict(given), typed, system)
    values = {name: value for name, value in form.values.items() if name not in LEFT_OUT}
    if "annex" in codes[0].specs:
        values["annex"] = given.get("annex", "EN")
    drawn = {"h", "cover", "bar_count", "db", "dbv", "fy", "fyv"}
    listings = {name: _by_area(own) if name.endswith("_size") else own for name, own in form.listings.items()}
    return form._replace(values=values, required=form.required | drawn, listings=listings)


def build(
    codes: Mapping[str, Model],
    given: Mapping[str, Any],
    typed: Sequence[str],
    system: System,
    heading: Heading,
    example: bool = False,
) -> Workbook:
    """`codes` has the code of each scheme: `links`, `fibres` or `both`. `given` holds the section and the loads."""
    records = {key: for_sheets(code) for key, code in codes.items()}
    ordered = list(records.values())
    last = list(records.values())[-1]
    form = _form(ordered, given, typed, system)
    loads = dict(zip(("gamma_G", "gamma_Q"), LOAD_FACTORS.get(last.id, EUROPEAN_FACTORS), strict=True))
    loads |= {spec.name: given[spec.name] for spec in LOADS if spec.name in given}
    program = Program(system)
    stock = Stock.of(ordered[0].id, system)
    x = entered(program, specs_of(ordered[::-1], form.numbers), form.required) | entered(program, LOADS, REQUIRED)
    case = Case(program, [last], x | {"VEd": 1.0, "MEd": 1.0})
    run = case.runs.pop(last.id)  # its actions are only nominal, as it is there to give d and Asl
    case.idle = {}
    name_parts(case, run)
    top = trial(case, last, {"bar_count": x["top_count"], "db": x["top_db"]}, ["layers"]).run.beam
    statics = Statics(case, ordered[0], run.beam, top)
    schemes = [Scheme(key, TITLES[key], code, statics, stock) for key, code in records.items()]
    linked = [scheme for scheme in schemes if scheme.linked]
    sections = [scheme.section() for scheme in linked]
    classes = _classes(case, schemes)
    masses = _masses(case, run.beam, statics)
    faces = _faces(case, run.beam, top)
    diagrams = Diagrams(statics)
    sizes = sketch.measures(case, run.beam, linked=True)
    steps = [*(cell for pair in zip(*faces.values(), strict=True) for cell in pair), *statics.cells.values(), *masses]
    wanted = [
        *steps,
        statics.V,
        diagrams.V,
        diagrams.M,
        *sizes.values(),
        *(cell for own in schemes for cell in own.cells),
    ]
    wanted += [
        cell for own in sections for cell in (*own.run.steps.values(), own.run.strength, *own.case.derived.values())
    ]
    wanted += [classes[0].outcome] if classes else []

    book = new_book()
    sheet = DesignSheet(book, "Span", case, form._replace(example=example), wanted, symbols_for(last) | SYMBOLS)
    if sheet.example:
        sheet.example = sheet.example._replace(
            values=form.values | dict.fromkeys(spec.name for spec in LOADS) | loads,
            required=[*form.required, *REQUIRED],
        )
    standards = " With fibres: ".join(dict.fromkeys(f"{code.standard}." for code in ordered))
    sheet.head(
        "Shear design of a span", f"{standards} Calculated by shearxl {__version__}.", heading.job, heading.member
    )
    for scheme in schemes:
        scheme.lay_out(sheet, _links_text(sheet, stock))
        _outcome(sheet, scheme)
    _comparison(sheet, schemes, masses)
    if classes:
        _least_class(sheet, statics, *classes)
    for scheme in schemes:
        _reason(sheet, scheme, 2 if len(schemes) > 2 else 3)
    beam = elevation(sheet, linked[0])
    beam_row = sheet.charts(rows=ELEVATION[1] // 15).start
    room = sheet.charts(rows=13)
    _loads(sheet, statics, loads)
    sheet.heading("Section (yellow cells)")
    section_row = sheet.row
    sheet.form_rows(ADVICE)
    for name in ("top_count", "top_db"):
        sheet.ask(name, loads.get(name), advice=ADVICE[name])
    sheet.note(SCOPE, SMALL._replace(edge="none"))
    _zone_checks(sheet, schemes)
    section = sketch.draw(sheet, sizes)
    diagrams.lay_out(sheet, schemes)
    sheet.told |= TOLD
    entries = Steps(sheet, run, SYMBOLS).entries(steps)
    for scheme, own in zip(linked, sections, strict=True):
        entries += _section_working(sheet, scheme, own, faces)
    Working(sheet, entries, spare=6)
    sheet.finish()
    beam.place(1, beam_row)
    section.place(SKETCH, section_row)
    diagrams.place(sheet, room, schemes)
    return book


def schemes_for(code: Model) -> dict[str, Model]:
    """The schemes that one code can design: links, and fibres where it counts them."""
    fibres = ("fibres", "both") if {"fR3", "ff", "ft_loc"} & set(code.inputs) else ()
    return dict.fromkeys((*(() if code.id in UHPC else ("links",)), *fibres), code)


def _links_text(sheet: DesignSheet, stock: Stock) -> str:
    bar = "typed.link_size" if "link_size" in sheet.form.listings else bar_letter("N(in_fyv)", stock.letter) + "&in_dbv"
    return links_text(f"IF(N(in_legs)>0,in_legs,{USUAL_LEGS})", bar, "own.s")


def _faces(case: Case, bottom: Beam, top: Beam) -> dict[str, tuple[Cell, Cell]]:
    """The steps for `d` and `Asl`, with the bottom bars and with the top bars."""
    faces = {}
    for name, symbol, meaning in (
        ("d", "d_top", "Effective depth to the top bars"),
        ("Asl", "As_top", "Area of the top bars"),
    ):
        spec = INPUTS[name]
        first = case.declare(getattr(bottom, name), name, spec.kind, spec)
        faces[name] = first, case.declare(getattr(top, name), symbol, spec.kind, Step(symbol, spec.kind, meaning, ""))
    return faces


def _masses(case: Case, beam: Beam, statics: Statics) -> list[Cell]:
    link = link_mass(beam.b, beam.h, beam.cover, beam.dbv, fill(beam.legs, USUAL_LEGS))
    masses = [("m_link", "Mass of one link", link)]
    if "dosage" in case.inputs:
        masses.append(
            ("m_fibres", "Mass of the fibres", fibre_mass(beam.b, beam.h, statics.left.L, case.inputs["dosage"]))
        )
    return [case.declare(mass, symbol, MASS, Step(symbol, MASS, meaning, "")) for symbol, meaning, mass in masses]


def _classes(case: Case, schemes: Sequence[Scheme]) -> tuple[FibreClasses, Any] | None:
    """The trials of each fibre class without links, on the bottom bars, and the symbol for their shear."""
    alone = next((scheme for scheme in schemes if not scheme.linked and "fR3" in scheme.code.inputs), None)
    if not alone:
        return None
    shear = entered(case.program, [LOADED], [LOADED.name])[LOADED.name]
    statics = alone.statics
    changes = alone.changes("bottom", shear, statics.sagging, statics.bottom.s)
    return FibreClasses(case, statics.within(alone.code), *changes), shear


def _least_class(sheet: DesignSheet, statics: Statics, classes: FibreClasses, shear: Any) -> None:
    sheet.link(shear, "MAX(fibres_checks.own.V.1,fibres_checks.own.V.3)")
    classes.lay_out(sheet)
    sheet.put(1, "Least fibre class without links", style.WORDS._replace(wrap=False, shrink=True), span=3)
    least = 'IF(own.least_class="","none passes",own.least_class)'
    least = f'IF(N(in_M_A)+N(in_M_B)>0,"with end moments, try each class",{least})'
    formula = f'=IF(ISNUMBER({statics.V.name}),{least},"no result")'
    column, span = COLUMNS[3][1]
    sheet.out(
        sheet.put(column, formula, BOLD._replace(align="center", wrap=False, shrink=True), span=span), "fibre_class"
    )
    sheet.row += 1
