"""A deep beam's strut-and-tie panel, drawn to scale from the support to the load. It is blank for any other beam."""

from collections.abc import Mapping
from functools import partial

from shearxl.core.arrays import fill
from shearxl.core.units import DEGREES, FORCE, LENGTH
from shearxl.tracing import Case, Cell, Run
from shearxl.workbooks.design import drawing
from shearxl.workbooks.design.drawing import Drawing, Label, Point, Stroke, in_cells
from shearxl.workbooks.design.page import DesignSheet

SIZE = (205, 135)  # points
WIDEST, HIGHEST = 150, 85  # points that the beam may take


def measures(case: Case, run: Run) -> dict[str, Cell]:
    """The sizes and forces to draw, or nothing for a sheet on which no beam can be deep."""
    if "z_panel" not in run.steps:
        return {}
    beam = run.beam
    lengths = {"run": beam.a, "rise": beam.step("z_panel"), "h": beam.h, "tie": beam.h - beam.d}
    lengths |= {"bearing": fill(beam.support_plate, 0.0), "plate": fill(beam.load_plate, 0.0)}
    forces = {"pull": beam.step("F_tie"), "push": beam.step("F_strut"), "shear": abs(beam.VEd)}
    return {
        name: case.declare(value, f"drawn_{name}", kind)
        for kind, values in ((LENGTH, lengths), (FORCE, forces), (DEGREES, {"angle": beam.step("theta_panel")}))
        for name, value in values.items()
    }


def draw(sheet: DesignSheet, sizes: Mapping[str, Cell]) -> Drawing:
    """The beam's outline, the bearing and the plate, the strut and the tie with their forces."""
    names = {name: cell.name for name, cell in sizes.items()} | {
        key: f"own.panel_{key}" for key in ("start", "end", "scale")
    }
    own = partial(in_cells, names)

    def at(x: str, y: str) -> Point:
        """From the support's centre on the soffit."""
        return own(f"({x}-(start+end)/2)*scale"), own(f"({y}-h/2)*scale")

    def force(words: str, value: str) -> str:
        return own(f'"{words} "&ROUND({value},1)&" {FORCE.unit(sheet.system).label}"')

    sheet.aside("own.panel_start", own("IFERROR(-bearing/2-0.12*h,0)"))
    sheet.aside("own.panel_end", own("IFERROR(run+plate/2+0.25*h,1)"))
    sheet.aside("own.panel_scale", own(f"IFERROR(MIN({WIDEST}/(end-start),{HIGHEST}/h),1)"))
    top = "tie+rise"
    parts: dict[str, Stroke | Label] = {
        "outline": Stroke([at("end", "0"), at("start", "0"), at("start", "h"), at("end", "h")], width=1),
        "bearing": Stroke([at("-bearing/2", "-2/scale"), at("bearing/2", "-2/scale")], width=3),
        "plate": Stroke([at("run-plate/2", "h+2/scale"), at("run+plate/2", "h+2/scale")], width=3),
        "strut": Stroke([at("0", "tie"), at("run", top), at("end", top)], drawing.FORCE_COLOUR, 1.5, "dashed"),
        "tie": Stroke([at("0", "tie"), at("end", "tie")], drawing.STEEL, 2),
        "nodes": Stroke([at("0", "tie"), at("run", top)], "000000", kind="dots"),
        "strut_label": Label(at("0.55*run+5/scale", "tie+0.55*rise-5/scale"), force("Strut", "push"), "r"),
        "angle_label": Label(at("13/scale*run/rise", "tie+7/scale"), own('"θ = "&ROUND(angle,1)&"°"'), "r"),
        "tie_label": Label(at("run", "0"), force("Tie", "pull"), "b"),
        "load_label": Label(at("run", "h+2/scale"), force("Load", "shear"), "t"),
        "support_label": Label(at("0", "-2/scale"), '"Support"', "b"),
    }
    return Drawing(sheet, "panel", SIZE, parts, own("AND(ISNUMBER(run),ISNUMBER(rise))"))
