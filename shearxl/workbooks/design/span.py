"""A whole simply supported span, with links alone, fibres alone and both, side by side."""

from dataclasses import replace

from openpyxl import Workbook

from shearxl.catalogue import find_model
from shearxl.core.arrays import fill
from shearxl.core.units import FORCE, same_in_both
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.models.record import Step
from shearxl.sizing.span import HOOK, fibre_mass, link_mass
from shearxl.tracing import Case, Cell, Program, entered, specs_of
from shearxl.tracing.spelling import DASH
from shearxl.version import __version__
from shearxl.workbooks.design import sketch
from shearxl.workbooks.design.asking import BOLD, FIELD, FIGURE, SMALL
from shearxl.workbooks.design.form import form_for
from shearxl.workbooks.design.page import DesignSheet, reason_in, word_in
from shearxl.workbooks.design.trials import LOADED, FibreClasses, keyed
from shearxl.workbooks.design.words import symbols_for
from shearxl.workbooks.design.working import for_sheets, name_parts, steps_of
from shearxl.workbooks.design.zones import LOADS, POINTS, ZONES, Scheme, Statics
from shearxl.workbooks.kit import Axis, Column, Series, new_book, scatter_chart, searches, style

PLAIN, FIBROUS = "ec2_2004", "mc2010"
EXAMPLE = {"L": 7, "support": 300, "gk": 26, "qk": 20, "gamma_G": 1.35, "gamma_Q": 1.5}
SECTION: dict[str, float | None] = {
    "b": 300,
    "h": 600,
    "cover": 35,
    "bar_count": 4,
    "db": 25,
    "fy": 500,
    "dbv": 8,
    "legs": 2,
    "fyv": 500,
}
SECTION |= {"fc": 30, "fcu": 37, "fR1": 3, "fR3": 2.7, "dosage": 30}
LEFT_OUT = ("d", "Asl", "s", "Asv", "VEd", "MEd", "MEd_max", "member", "cot_theta")
ADVICE = {
    "gk": '="With the beam\'s own weight"&IFERROR(", "&ROUND(25*in_b*in_h/10^6,1)&" kN/m at 25 kN/m³","")',
    "qk": "Characteristic, as are all the loads",
    "support": "Blank to measure d from the centres",
    "dosage": "That of those strengths",
    "dbv": "The sheet finds the spacings",
    "gamma_c": "Blank for 1.5, or the annex's",
    "gamma_s": "Blank for 1.15, or the annex's",
    "annex": "For links alone; EN for the recommended values",
    "bar_count": "None is curtailed",
}
TOLD = {  # in place of formulas that spell out each point load, or each change of unit
    "R_A": "wEd L/2 + Σ P (L − x)/L",
    "R_B": "wEd L/2 + Σ P x/L",
    "x_0": "Where the loads to its left reach RA",
    "M_max": "RA x0 − wEd x0²/2 − Σ P (x0 − x), for the loads left of x0",
    "m_link": f"A closed link and any ties, with hooks of {HOOK:g} diameters",
    "m_fibres": "bw h L Cf",
}
KILOGRAMS = same_in_both("kg")
COLUMNS = ((4, 3), (7, 3), (10, 4))  # of the three schemes
COLOURS = ("1F5FA8", "D9730D", "2E8B57")
SCOPE = (
    "One load case, with every load on and acting downwards on the top of the beam. Vertical links, normal-weight "
    "concrete, no axial force or torsion. Bending, anchorage and serviceability are not checked. The bars "
    "lie at the same depth in all three schemes. The kilograms leave out hanger bars and waste."
)


def _comparison(sheet: DesignSheet, schemes: list[Scheme], masses: list[Cell]) -> None:
    def line(words: str, formula: str, name: str = "", look: style.Look = style.WORDS, fmt: str = "General") -> None:
        sheet.put(1, words, BOLD if look.bold else style.WORDS, span=3)
        for scheme, (column, span) in zip(schemes, COLUMNS, strict=True):
            text = formula.replace("T.", f"{scheme.key}_checks.own.").replace("KEY", scheme.key)
            place = sheet.put(column, text.format(scheme), look._replace(align="center"), fmt, span)
            if name:
                sheet.out(place, f"{name}_{scheme.key}")
            if name == "verdict":
                sheet.colour(f"{place.coordinate}:{place.offset(1, 0).coordinate}", place)
        sheet.row += 1

    zones = ",".join(f'"{zone}: "' for zone in ZONES)
    for scheme in schemes:
        table = f"{scheme.key}_checks.own"
        sheet.aside(f"{scheme.key}.worst", f"MATCH(MAX({table}.rank),{table}.rank,0)")
        text = f"INDEX({table}.text,{scheme.key}.worst)"
        sheet.aside(f"{scheme.key}.text", f'IFERROR({text},"incomplete: the formulas fail for this beam")')
    sound = "ISNUMBER(T.limit.2)"
    line("", "{0.title}", look=style.HEADING._replace(size=10))
    annex = 'IF(AND("KEY"="links",TRIM(in_annex)<>"",in_annex<>"EN"),", annex "&in_annex,"")'
    line("Code", '="{0.code.source}"&' + annex)
    line(
        "Verdict",
        "=" + word_in("KEY.text"),
        "verdict",
        style.WARNING._replace(size=13, bold=True, edge="none"),
    )
    sheet.make_room(6, 8)
    reason = f'IF(out_verdict_KEY="fail",CHOOSE(KEY.worst,{zones}),"")&{reason_in("KEY.text")}'
    line("Reason", f'=IF(KEY.text="pass","Every rule is met",{reason})', "reason", style.WARNING._replace(size=8))
    for row, zone in enumerate(("left", "middle", "right"), start=1):
        text = f'T.links.{row}&" over "&ROUND(T.length.{row},2)&" m"'
        line(ZONES[row - 1], f'=IF({sound},IF(T.length.{row}>0.001,{text},"{DASH}"),"no result")', zone, BOLD)
    line(
        "Utilisation at d from the face",
        '=IFERROR(MAX(T.V.1/T.limit.1,T.V.3/T.limit.3),"no result")',
        "utilisation",
        fmt="0.00",
    )
    line(
        "Number of links",
        f'=IF({sound},SUM(T.count)+IF(T.s.2>0,1,IF(T.s.1>0,1,0)+IF(T.s.3>0,1,0)),"no result")',
        "count",
    )
    line("Steel in links, kg", f'=IF({sound},out_count_KEY*{masses[0].name},"no result")', "kg_links", fmt="0.0")
    fibres = f'IF("KEY"="links",0,IF(ISNUMBER({masses[1].name}),{masses[1].name},"give the dosage"))'
    line("Steel in fibres, kg", f'=IF({sound},{fibres},"no result")', "kg_fibres", fmt="0.0")
    line("Shear steel in all, kg", f'=IFERROR(out_kg_links_KEY+out_kg_fibres_KEY,"{DASH}")', "kg", BOLD, "0.0")


def _inputs(sheet: DesignSheet, statics: Statics) -> None:
    sheet.heading("Span and loads (yellow cells)")
    for spec in LOADS[: -3 * len(POINTS)]:
        sheet.ask(spec.name, EXAMPLE.get(spec.name), advice=ADVICE.get(spec.name, ""))
    sheet.put(1, "Point loads", style.HEADER, span=4)
    for column, words, span in ((5, "Place, m", 2), (7, "Gk, kN", 1), (8, "Qk, kN", 1), (9, "Design, kN", 1)):
        sheet.put(column, words, style.HEADER._replace(align="right"), span=span)
    sheet.row += 1
    for n in POINTS:
        sheet.put(1, f"{n}, from the left support's centre", style.WORDS, span=4)
        for column, name in ((5, "x"), (7, "Gk"), (8, "Qk")):
            FIELD.apply(sheet.field(f"{name}_{n}", None, column))
        load = statics.cells[f"P_{n}"]
        sheet.settle(load, sheet.put(9, searches.formula(load), FIGURE, '0.0;;""'))
        sheet.sheet.merge_cells(f"E{sheet.row}:F{sheet.row}")
        sheet.row += 1


def _checks(sheet: DesignSheet, schemes: list[Scheme]) -> None:
    """Each zone is checked for every rule at its greatest shear, and the face of the support for crushing."""
    sheet.heading("The zones, each at its greatest shear", whole=False)
    rows = []
    for scheme in schemes:
        for row, zone in enumerate(ZONES, start=1):
            own = {key: f"{scheme.key}_checks.own.{key}.{row}" for key in ("V", "limit", "text", "links")}
            if scheme.linked or zone != "Middle":
                word = word_in(own["text"])
                rules = "crushing" if zone == ZONES[-1] else "every rule"
                rows.append(
                    (
                        f"{scheme.title}: {zone.lower()}",
                        "kN",
                        own["V"],
                        own["limit"],
                        word,
                        f'={own["links"]}&"; {rules}"',
                    )
                )
    sheet.rules(rows, ("Zone", "Links, and what is checked"))


def _diagram(sheet: DesignSheet, statics: Statics, schemes: list[Scheme], x: dict[str, Cell], V: Cell) -> None:
    cells = statics.cells
    peak, critical = (f"N({cells[name].name})" for name in ("x_0", "x_d"))
    sheet.later("The point loads' places", "places", {"x": Column("x", [f"=MIN(N(in_x_{n}),N(in_L))" for n in POINTS])})
    at = ["=0", *(f"=MAX(SMALL(places.x,{n}){side},0)" for n in POINTS for side in ("-0.00001", "")), "=N(in_L)"]
    sheet.later(
        "The shear diagram", "diagram", keyed(sheet.case, x, x=at) | {"own.V": Column("V", f"=N({V.name})", "0.0")}
    )
    shears = [f"=N({cells['V_Ed_A'].name})", f"=-N({cells['V_Ed_B'].name})"]
    sheet.later(
        "The critical sections",
        "critical",
        {"x": Column("x", [f"={critical}", f"=N(in_L)-{critical}"]), "V": Column("V", shears)},
    )
    for scheme in schemes:
        table = f"{scheme.key}_checks.own"
        left, right = f"{table}.length.1", f"N(in_L)-{table}.length.3"
        places = ["0", left, left, peak, peak, right, right, "N(in_L)"]
        limits = [f"={sign}N({table}.limit.{row})" for sign, rows in (("", "1122"), ("-", "2233")) for row in rows]
        columns = {"x": Column("x", [f"={place}" for place in places]), "V": Column("V", limits, "0.0")}
        sheet.later(f"{scheme.title}: the resistance along the span", f"{scheme.key}_line", columns)


def build() -> Workbook:
    plain, fibrous = (for_sheets(find_model(code)) for code in (PLAIN, FIBROUS))
    form = form_for(fibrous, SECTION | {"layers": None}, (), "SI")
    values = {name: value for name, value in form.values.items() if name not in LEFT_OUT} | {"annex": "EN"}
    form = form._replace(values=values, required=form.required | {"h", "cover", "bar_count", "db", "dbv", "fy", "fyv"})
    program = Program()
    x = entered(program, specs_of([fibrous, plain], form.numbers), form.required)
    case = Case(program, [fibrous], x | entered(program, LOADS, ("L", "gk", "gamma_G", "gamma_Q")))
    run = case.runs.pop(FIBROUS)  # it has no actions, and only gives d and Asl
    beam, case.idle = run.beam, {}
    name_parts(case, run)
    statics = Statics(case, beam)
    titles = {
        "links": ("Links alone", plain),
        "fibres": ("Fibres alone", fibrous),
        "both": ("Fibres and links", fibrous),
    }
    schemes = [Scheme(key, *rest, statics, beam) for key, rest in titles.items()]
    greatest = entered(program, [LOADED], [LOADED.name])[LOADED.name]
    classes = FibreClasses(case, statics.within(fibrous), *schemes[1].changes(greatest, beam.s))
    link = link_mass(beam.b, beam.h, beam.cover, beam.dbv, fill(beam.legs, USUAL_LEGS))
    masses = [
        case.declare(mass, symbol, KILOGRAMS, Step(symbol, KILOGRAMS, meaning, ""))
        for symbol, meaning, mass in (
            ("m_link", "Mass of one link", link),
            ("m_fibres", "Mass of the fibres", fibre_mass(beam.b, beam.h, statics.left.L, x["dosage"])),
        )
    ]
    along = entered(program, [replace(LOADS[0], name="x", low=0)], ["x"], "diagram")
    shear = case.declare(statics.left.shear(along["x"]), "V_x", FORCE)
    sections = [scheme.section(greatest) for scheme in schemes[::2]]
    sizes = sketch.measures(case, beam, linked=True)

    book = new_book()
    wanted = [
        *case.derived.values(),
        *statics.cells.values(),
        statics.V,
        shear,
        *masses,
        classes.outcome,
        *sizes.values(),
    ]
    wanted += [cell for scheme in schemes for cell in scheme.cells]
    wanted += [
        cell for own in sections for cell in (*own.run.steps.values(), own.run.strength, *own.case.derived.values())
    ]
    symbols = symbols_for(fibrous) | {LOADED.name: "V_Ed", "support": "t", "dosage": "C_f"}
    sheet = DesignSheet(book, "Span", case, form, wanted, symbols)
    standards = f"Links alone: {plain.standard}. With fibres: {fibrous.standard}, 7.7.3.2."
    sheet.head("Shear design of a simply supported span", f"{standards} Calculated by shearxl {__version__}.")
    _comparison(sheet, schemes, masses)
    classes.lay_out(sheet)
    sheet.put(1, "Least fibre class without links", style.WORDS, span=3)
    least = 'IF(own.least_class="","none passes",own.least_class)'
    sheet.out(
        sheet.put(7, f'=IF(ISNUMBER({statics.V.name}),{least},"no result")', BOLD._replace(align="center"), span=3),
        "fibre_class",
    )
    sheet.row += 1
    room = sheet.charts(rows=14)
    _inputs(sheet, statics)
    for scheme in schemes:
        scheme.lay_out(sheet)
    _checks(sheet, schemes)
    sheet.heading("Section (yellow cells)", new_page=True)
    top = sheet.row
    sheet.form_rows(ADVICE)
    sheet.note(SCOPE, SMALL._replace(edge="none"))
    sketch.draw(sheet, sizes)
    sheet.told |= TOLD
    sheet.working_rows(
        "Section and statics", [*(case.derived[name] for name in ("d", "Asl")), *statics.cells.values(), *masses]
    )
    sheet.link(greatest, "MAX(links_checks.own.V.1,links_checks.own.V.3)")
    for scheme, own in zip(schemes[::2], sections, strict=True):
        sheet.link(own.case.inputs["s"], f"{scheme.key}_checks.own.s.{len(ZONES)}")
        for name in ("d", "Asl"):
            sheet.link(own.case.inputs[name], case.derived[name].name)
        cells = steps_of(own.case, own.run)
        sheet.working_rows(
            f"{scheme.title}, at the end with the greater shear", cells[: cells.index(own.run.strength) + 1]
        )
    _diagram(sheet, statics, schemes, along, shear)
    sheet.finish()

    sketch.place(sheet, top)
    place = program.inputs[along["x"].node].name
    series = [
        Series("Shear force", sheet.cells(f"diagram.{place}"), sheet.cells("diagram.own.V"), colour="000000"),
        Series("Critical sections", sheet.cells("critical.x"), sheet.cells("critical.V"), "points", "B03A2E", 7),
        *(
            Series(
                scheme.title, sheet.cells(f"{scheme.key}_line.x"), sheet.cells(f"{scheme.key}_line.V"), "dashed", colour
            )
            for scheme, colour in zip(schemes, COLOURS, strict=True)
        ),
    ]
    sheet.place(
        room, scatter_chart("Design shear and resistance", Axis("From the left support, m"), Axis("kN", None), series)
    )
    return book
