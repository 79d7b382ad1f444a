"""The study's curves: the beam again in each row of a table, with one variable changed."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from openpyxl.chart.legend import LegendEntry

from shearxl.inputs.bars import GRADES, USUAL_LEGS, round_bar
from shearxl.inputs.table import FIBRE_DOSAGE
from shearxl.workbooks.kit import Axis, Column, Series, scatter_chart, style
from shearxl.workbooks.kit.charts import COLOURS
from shearxl.workbooks.predicting.form import UNIFORM, FormSheet
from shearxl.workbooks.predicting.working import (
    CODES,
    Beams,
    Working,
    columns_of,
    error_in,
    of_code,
    place_among,
)

POINTS = 13
MODELS = ("estimate", "segmental", "csmf", "rankine", "hinge")
OFF_THE_CHART = -1  # kN. A chart cannot skip a formula's cell, so a curve without points lies under the axis
USUAL_LINK = 8  # mm


class Variable(NamedTuple):
    """`changes` are formulas in `x` for the inputs that follow it, and `span` one for the shear span."""

    title: str
    ends: tuple[float, float]
    held: str  # what else changes, in words
    changes: Mapping[str, str]
    span: str = "shear.span"


def _own(name: str) -> str:
    return f"beam.in_{name}.1"


_DEEPER = f"(x-{_own('h')}+{_own('d')})/{_own('d')}"
_HAS_LINKS = f"N({_own('Asv')})>0"
VARIABLES = {
    "dosage": Variable(
        "Dosage, kg/m³",
        (20, 80),
        "The fibres count by their dosage, lf and df. The code needs fR1k and fR3k at each dosage, so it has no curve.",
        {"dosage": "x", "fR1": '""', "fR3": '""'},
    ),
    "fR3": Variable(
        "Mean fR3, MPa",
        (1, 7),
        "fR1 keeps its ratio to fR3, or equals it. The code's curve needs fR3m and fR3k, and keeps their ratio.",
        {"fR3": "x", "fR1": f"x*IF(N({_own('fR1')})*N({_own('fR3')})>0,{_own('fR1')}/{_own('fR3')},1)"},
    ),
    "depth": Variable(
        "Overall depth h, mm",
        (300, 900),
        "The cover, a/d and the bars' ratio stay as they are.",
        {"h": "x", "d": f"{_own('d')}*{_DEEPER}", "Asl": f"{_own('Asl')}*{_DEEPER}"},
        f"shear.span*{_DEEPER}",
    ),
    "a/d": Variable(
        "Shear span over depth, a/d", (1.5, 4.5), "Under a uniform load, a is span/4.", {}, f"x*{_own('d')}"
    ),
    "bars": Variable(
        "Bars Asl/(b d), %",
        (0.8, 3.2),
        "The bars' diameter and d stay as they are.",
        {"Asl": f"x/100*{_own('b')}*{_own('d')}"},
    ),
    "links": Variable(
        "Spacing of the links, mm",
        (100, 400),
        f"The links are the beam's own, or else two legs of H{USUAL_LINK}.",
        {
            "s": "x",
            "Asv": f"IF({_HAS_LINKS},{_own('Asv')},{USUAL_LEGS * round_bar(USUAL_LINK).area:.10g})",
            "fyv": f"IF({_HAS_LINKS},{_own('fyv')},{GRADES['H'][0]:g})",
        },
    ),
}


def _by_variable(formulas: Sequence[str]) -> str:
    return formulas[0] if len(set(formulas)) == 1 else f"CHOOSE(curve.variable,{','.join(formulas)})"


def _varied(inputs: Sequence[str]) -> dict[str, str]:
    """Formulas for each row's inputs."""
    found = {
        name: _by_variable([variable.changes.get(name, _own(name)) for variable in VARIABLES.values()])
        for name in inputs
    }
    span = _by_variable([variable.span for variable in VARIABLES.values()])
    found |= {"a": f'IF({UNIFORM},"",{span})', "span": f'IF({UNIFORM},4*{span},"")'}
    return {f"in_{name}": f'IF(curve.sound,{formula},"")' for name, formula in found.items()}


def _tables(working: Working, inputs: Sequence[str]) -> None:
    beams = Beams(MODELS, inputs)
    beams.strengths(notes=["estimate"])
    x = {"x": f'IF(curve.sound,curve.from+(curve.to-curve.from)*(number-1)/{POINTS - 1},"")'}
    slips = columns_of({"slip": error_in("note.estimate")})
    working.add("curve", "The models' curves", columns_of(x | _varied(inputs)) | beams.columns() | slips, POINTS)

    names = [name for name in inputs if name not in ("dosage", *FIBRE_DOSAGE)]
    given = {f"in_{name}": f"INDEX(curve.in_{name},number)" for name in names}
    share = f'IF(N({_own("fR3")})*N(code.in_fR3.1)>0,INDEX(curve.x,number)/{_own("fR3")},"")'
    given["share"] = f'IF(curve.sound,IF(typed.variable="dosage","",IF(typed.variable="fR3",{share},1)),"")'
    given |= {f"in_{name}": f'IF(share="","",code.in_{name}.1)' for name in ("fc", "fy")}
    for name in ("fR1", "fR3"):
        given[f"in_{name}"] = f"IF(COUNT(share,code.in_{name}.1)=2,share*code.in_{name}.1,code.in_{name}.1)"
    traced = Beams(CODES, names, basis="design")
    traced.strengths()
    chosen = columns_of({f"{key}.code": of_code(key) for key in ("V", "outside")})
    working.add("codes", "The code's curve", columns_of(given) | traced.columns() | chosen, POINTS)


def _points(working: Working) -> None:
    """For each curve, all its points and those inside the range. A missing one repeats its nearest neighbour."""
    columns: dict[str, str | list[str]] = {}
    for model in (*MODELS, "code"):
        V, outside = (f"{'codes' if model == 'code' else 'curve'}.{key}.{model}" for key in ("V", "outside"))
        for part, test in (("all", "TRUE"), ("inside", f"NOT(INDEX({outside},number))")):
            key = f"{part}.{model}"
            columns[f"has.{key}"] = f"IF(ISNUMBER(INDEX({V},number)),IF({test},1,0),0)"
            first = f"IFERROR(MATCH(1,points.has.{key},0),0)"
            columns[f"row.{key}"] = [first, *[f"IF(has.{key}=1,number,prev.row.{key})"] * (POINTS - 1)]
            columns[f"x.{key}"] = f"N(INDEX(curve.x,MAX(row.{key},1)))"
            columns[f"y.{key}"] = f"IF(row.{key}=0,{OFF_THE_CHART},INDEX({V},row.{key}))"
    working.add("points", "The chart's points", columns_of(columns), POINTS)


def _chart(page: FormSheet, working: Working) -> None:
    names = {model: f"{model} (mean)" for model in MODELS} | {"code": "Code (design)"}
    colours = dict(zip(names, (*COLOURS[: len(MODELS)], "000000"), strict=True))
    at = working.cells
    series = [
        Series(name, at(f"points.x.{part}.{model}"), at(f"points.y.{part}.{model}"), colour=colours[model], size=4)
        for part in ("inside", "all")
        for model, name in names.items()
    ]
    series = [one._replace(kind="dashed" if n >= len(names) else "line and points") for n, one in enumerate(series)]
    title = "Solid: inside the model's range. Dashed: outside it"
    chart = scatter_chart(title, Axis("", None), Axis("Shear, kN"), series)
    chart.x_axis.title = None
    assert chart.legend
    chart.legend.position = "r"
    chart.legend.legendEntry = [LegendEntry(idx=index, delete=True) for index in range(len(names), len(series))]
    page.charts(chart, rows=18)
    page.line("=curve.title", style.HEADER._replace(align="center", fill=None, edge="none"))


def _choice(page: FormSheet) -> dict[str, str]:
    """The variable and its ends. Each variable keeps its own, so that none is left over from another."""
    page.asks("variable", "Variable", next(iter(VARIABLES)), choices=list(VARIABLES))
    page.put(6, "Change a curve's ends beside the table below.", style.SOURCE, span=5)
    page.row += 1

    def chosen(formulas: Sequence[str]) -> str:
        return f'IF(curve.variable=0,"",CHOOSE(curve.variable,{",".join(formulas)}))'

    keys = [name.replace("/", "_") for name in VARIABLES]
    first = 'IF(curve.slip.1<>"",curve.slip.1,curve.slip.last)'
    held = chosen([f'"{variable.held}"' for variable in VARIABLES.values()])
    words = f'IF({first}="",{held},"No result for some points: "&{first}&".")'
    unsound = '"No result: choose a variable from the list, and give two numbers as its ends, the lesser first."'
    return {
        "curve.variable": place_among("typed.variable", VARIABLES),
        "curve.title": chosen([f'"{variable.title}"' for variable in VARIABLES.values()]),
        "curve.from": chosen([f'IF(ISNUMBER(typed.{key}_from),typed.{key}_from,"")' for key in keys]),
        "curve.to": chosen([f'IF(ISNUMBER(typed.{key}_to),typed.{key}_to,"")' for key in keys]),
        "curve.sound": "AND(sound,COUNT(curve.from,curve.to)=2,N(curve.from)<N(curve.to))",
        "curve.words": f'IF(curve.sound,{words},IF(sound,{unsound},""))',
    }


def _values(page: FormSheet) -> None:
    """The curves as a table, with the ends of each variable beside it."""
    top = page.row
    sources = dict.fromkeys(MODELS, "curve") | {"code": "codes"}
    columns = {"x": Column("=typed.variable", "=INDEX(curve.x,i)", "0.00", look=style.FIGURE._replace(bold=True))}
    for model, table in sources.items():
        header = "Code,\ndesign" if model == "code" else f"{model},\nmean"
        columns[model] = Column(header, f"=INDEX({table}.V.{model},i)", "0.0", look=style.FIGURE)
    rows = page.table("shown", columns, POINTS)
    flags = (f"{table}.outside.{model}" for model, table in sources.items())
    page.flag_outside(rows, dict(zip("BCDEFG", flags, strict=True)))
    for column, header in enumerate(("Ends of", "From", "To"), start=8):
        page.put(column, header, style.HEADER._replace(align="right"), row=top)
    for row, (name, variable) in zip(rows, VARIABLES.items(), strict=False):
        page.put(8, name, style.FIGURE, row=row)
        for column, end, value in zip((9, 10), ("from", "to"), variable.ends, strict=True):
            page.entry(f"{name.replace('/', '_')}_{end}", value, column, row)
    page.put(8, "Amber: outside the model's range.", style.NOTE, span=3, row=rows[-2])
    page.put(8, "Blank: the model does not apply.", style.NOTE, span=3, row=rows[-1])


def add(page: FormSheet, working: Working, inputs: Sequence[str]) -> None:
    """The section of the page, and its tables. `inputs` are the engine's names of the beam's."""
    page.heading("Strength against a variable")
    working.values("The variable", _choice(page))
    page.make_room(1)
    words = page.line("=curve.words", style.NOTE)
    page.highlight(words.coordinate, f'LEFT($A${words.row},3)="No "', style.BAD)
    _tables(working, inputs)
    _points(working)
    _chart(page, working)
    _values(page)
