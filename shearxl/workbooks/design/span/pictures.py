"""A span's elevation with its links, and its diagrams of shear and moment."""

from collections.abc import Sequence
from dataclasses import replace

from shearxl.core.units import FORCE, MOMENT
from shearxl.tracing import entered
from shearxl.workbooks.design.drawing import DIMENSION, FORCE_COLOUR, STEEL, Drawing, Label, Point, Stroke
from shearxl.workbooks.design.page import DesignSheet
from shearxl.workbooks.design.span.statics import LONG, POINTS, SPREAD, Statics
from shearxl.workbooks.design.span.zones import Scheme, per_long
from shearxl.workbooks.design.trials import keyed
from shearxl.workbooks.kit import Axis, Column, Series, scatter_chart

ELEVATION = (590, 90)  # points
DRAWN_SPAN, DRAWN_DEPTH = 520, 30  # points, so the elevation is not to scale
MOST_LINKS = 90  # that are drawn
COLOURS = ("1F5FA8", "D9730D", "2E8B57")
INTERVALS = 24  # of the moment diagram, beside those that the point loads make


def elevation(sheet: DesignSheet, scheme: Scheme) -> Drawing:
    """The beam on its supports, with a scheme's links and the text and length of each zone."""
    table = f"{scheme.key}_checks.own"
    half = DRAWN_DEPTH / 2
    inside = DRAWN_DEPTH / 2 - 4

    def at(x: str, y: float) -> Point:
        return f"(({x})/in_L-0.5)*{DRAWN_SPAN}", f"{y:g}"

    edges = ["0", f"{table}.length.1", f"in_L-{table}.length.3", "in_L"]
    counts = [f"{table}.count.{row}" for row in (1, 2, 3)]
    total = "+".join(counts)
    number = f"=MIN((i-1)*MAX(ROUNDUP(({total}+1)/{MOST_LINKS},0),1),{total})"
    before = ("0", counts[0], f"{counts[0]}-{counts[1]}")
    within = [
        f"{edge}+IF({count}>0,{table}.length.{row}*(own.n-{earlier})/{count},0)"
        for row, edge, count, earlier in zip((1, 2, 3), edges, counts, before, strict=False)
    ]
    in_middle = f"AND({counts[1]}>0,own.n<={counts[0]}+{counts[1]})"
    place = f"=IF(AND({counts[0]}>0,own.n<={counts[0]}),{within[0]},IF({in_middle},{within[1]},{within[2]}))"
    sheet.later(
        "The links that are drawn",
        "drawn",
        {"own.n": Column("Link", [number] * MOST_LINKS), "own.x": Column("x", place)},
    )
    links = [at(f"drawn.own.x.{n}", inside * side * (-1) ** n) for n in range(1, MOST_LINKS + 1) for side in (1, -1)]
    designed = f"{scheme.key}.designed"
    overhang = f"MAX(N(in_support)/2/{per_long(sheet)},in_L/100)"
    corners = [(f"-{overhang}", half), (f"in_L+{overhang}", half), (f"in_L+{overhang}", -half), (f"-{overhang}", -half)]
    parts: dict[str, Stroke | Label] = {
        "outline": Stroke([at(*corner) for corner in (*corners, corners[0])], width=1),
        "links": Stroke(links, STEEL, 0.5, shown=f"AND({designed},{total}>0)"),
        "top": Stroke([at("0", inside), at("in_L", inside)], STEEL, 1),
        "bottom": Stroke([at("0", -inside), at("in_L", -inside)], STEEL, 1.75),
        "zones": Stroke([at(edge, -half - 12) for edge in edges], DIMENSION, 0.5, "dimension", designed),
        "title": Label(at("in_L/2", half + 12), f'"{scheme.title}. The depth is not to scale"', "t"),
    }
    for side, x in (("left", "0"), ("right", "in_L")):
        parts[side] = Stroke([at(f"{x}-{overhang}", -half - 3), at(f"{x}+{overhang}", -half - 3)], width=5)
    for row, zone in enumerate(("left", "middle", "right"), start=1):
        middle = (f"MAX({edges[1]}/2,in_L/20)", "in_L/2", f"in_L-MAX({table}.length.3/2,in_L/20)")[row - 1]
        shown = f"AND({designed},{table}.length.{row}>0.001)"
        parts[f"{zone}_zone"] = Label(at(middle, -half - 11), f"out_{zone}_{scheme.key}", "b", shown)
    for n in POINTS:
        arrow = [at(f"in_x_{n}", half + 12), at(f"in_x_{n}", half + 1)]
        parts[f"load_{n}"] = Stroke(arrow, FORCE_COLOUR, 2, shown=f"AND(N(in_x_{n})>0,N(in_Gk_{n})+N(in_Qk_{n})>0)")
    return Drawing(sheet, "elevation", ELEVATION, parts, f"ISNUMBER({scheme.statics.V.name})")


class Diagrams:
    """Declares the shear and the moment along the span. `lay_out` writes their points, and `place` their charts."""

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        case = statics.case
        along = replace(SPREAD[0], name="x", low=0)
        self.x = {table: entered(case.program, [along], ["x"], table) for table in ("shears", "moments")}
        self.V = case.declare(statics.left.shear(self.x["shears"]["x"]), "V_x", FORCE)
        self.M = case.declare(statics.left.moment(self.x["moments"]["x"]), "M_x", MOMENT)

    def lay_out(self, sheet: DesignSheet, schemes: Sequence[Scheme]) -> None:
        """Add the tables of points for the shear, the moment and each scheme's resistance, below the printed pages."""
        cells = self.statics.cells
        peak, critical = (f"N({cells[name].name})" for name in ("x_0", "x_d"))
        loads = [f"=MIN(N(in_x_{n}),N(in_L))" for n in POINTS]
        sheet.later("The point loads' places", "places", {"x": Column("x", loads)})
        at = ["=0", *(f"=MAX(SMALL(places.x,{n}){side},0)" for n in POINTS for side in ("-0.00001", "")), "=N(in_L)"]
        shears = keyed(sheet.case, self.x["shears"], x=at) | {"own.V": Column("V", f"=N({self.V.name})")}
        sheet.later("The shear diagram", "shears", shears)
        stations = [*loads, f"={peak}", *(f"=N(in_L)*{n}/{INTERVALS}" for n in range(INTERVALS + 1))]
        moments = keyed(sheet.case, self.x["moments"], x="=SMALL(moments.own.unsorted,i)")
        moments |= {"own.unsorted": Column("Places", stations), "own.M": Column("M", f"=N({self.M.name})")}
        sheet.later("The moment diagram", "moments", moments)
        places = Column("x", [f"={critical}", f"=N(in_L)-{critical}"])
        design = Column("V", [f"=N({cells['V_Ed_A'].name})", f"=-N({cells['V_Ed_B'].name})"])
        sheet.later("The critical sections", "critical", {"x": places, "V": design})
        for scheme in schemes:
            table = f"{scheme.key}_checks.own"
            left, right = f"{table}.length.1", f"N(in_L)-{table}.length.3"
            x = [f"={place}" for place in ("0", left, left, peak, peak, right, right, "N(in_L)")]
            limits = [
                f"={sign}IF({scheme.key}.designed,N({table}.limit.{row}),0)"
                for sign, rows in (("", "1122"), ("-", "2233"))
                for row in rows
            ]
            sheet.later(
                f"{scheme.title}: the resistance", f"{scheme.key}_line", {"x": Column("x", x), "V": Column("V", limits)}
            )

    def place(self, sheet: DesignSheet, room: range, schemes: Sequence[Scheme]) -> None:
        """Draw the charts of shear against resistance and of moment in the rows of `room`."""
        at = sheet.cells
        names = sheet.case.program.inputs
        x = {table: at(f"{table}.{names[own['x'].node].name}") for table, own in self.x.items()}
        series = [Series("Shear force", x["shears"], at("shears.own.V"), colour="000000")]
        series.append(Series("Critical sections", at("critical.x"), at("critical.V"), "points", FORCE_COLOUR, 6))
        for scheme, colour in zip(schemes, COLOURS, strict=False):
            series.append(
                Series(scheme.title, at(f"{scheme.key}_line.x"), at(f"{scheme.key}_line.V"), "dashed", colour)
            )
        along = Axis(f"From the left support, {LONG.unit(sheet.system).label}")
        force, moment = (Axis(kind.unit(sheet.system).label, None) for kind in (FORCE, MOMENT))
        moments = [Series("Moment", x["moments"], at("moments.own.M"), colour="000000")]
        bending = scatter_chart("Design moment, with sagging below the line", along, moment, moments)
        bending.y_axis.scaling.orientation = "maxMin"
        bending.x_axis.tickLblPos = "high"
        bending.x_axis.title = None
        shear = scatter_chart("Design shear and resistance", along, force, series)
        shear.x_axis.title = None
        sheet.place(room, shear, bending)
