"""The section, drawn to scale."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from shearxl.core.arrays import BLANK, fill, known, maximum, where
from shearxl.core.units import LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.derive import bar_layout
from shearxl.tracing import Case, Cell
from shearxl.workbooks.design.drawing import DIMENSION, STEEL, Drawing, Label, Point, Stroke, in_cells
from shearxl.workbooks.design.page import DesignSheet
from shearxl.workbooks.design.working import RISE

SIZE = (205, 140)  # points
LARGEST = 105  # points that the section's greater size takes
THINNEST_COVER = 25.0  # mm: what is drawn for a blank cover
MOST_BARS, MOST_LEGS = 24, 8
HALF = (("bf", "0"), ("bf", "tf"), ("b", "tf"), ("b", "h-tf2"), ("bf2", "h-tf2"), ("bf2", "h"))  # of the outline


def measures(case: Case, beam: Beam, linked: bool = False) -> dict[str, Cell]:
    """The sizes to draw, with something plausible for those that the check does not need."""
    layout = bar_layout(beam)
    b = beam.b
    laid = known(beam.cover) & np.logical_not(known(case.inputs.get("d", BLANK)))
    count = fill(beam.bar_count, MOST_BARS)
    lengths = {"b": b, "h": fill(beam.h, 1.1 * beam.d), "d": beam.d, "bf": fill(beam.bf, b), "bf2": fill(beam.bf2, b)}
    lengths |= {"tf": fill(beam.tf, 0.0), "tf2": fill(beam.tf2, 0.0), "side": fill(beam.cover, THINNEST_COVER)}
    lengths |= {"link": layout.link, "bar": layout.bar, "pitch": layout.pitch, "rise": where(laid, layout.rise, 0.0)}
    numbers = {"count": count, "abreast": where(laid & known(beam.bar_count), layout.abreast, count)}
    numbers["legs"] = where(beam.has_stirrups | linked, maximum(fill(beam.legs, 2.0), 1.0), 0.0)
    numbers["hogging"] = where(beam.hogging, 1.0, 0.0)
    return {
        name: case.declare(value, f"sketch_{name}", kind)
        for kind, values in ((LENGTH, lengths), (NUMBER, numbers))
        for name, value in values.items()
    }


def _links() -> list[Point]:
    inner, top, bottom = "(b/2-side-link/2)", "side+link/2", "h-side-link/2"
    points = [(inner, bottom), (f"-{inner}", bottom)]
    for leg in range(MOST_LEGS):
        x = f"{inner}*(2*MIN({leg},legs-1)/MAX(legs-1,1)-1)"
        points += [(x, top), (x, bottom), (x, top)]
    return points


def _from_compressed_face(depth: str) -> str:
    return f"IF(hogging=1,h-({depth}),{depth})"


def _bars() -> list[Point]:
    points = []
    for bar in range(MOST_BARS):
        layer = f"INT(MIN({bar},count-1)/abreast)"
        place, there = f"MOD(MIN({bar},count-1),abreast)", f"MIN(abreast,count-{layer}*abreast)"
        x = f"IF({there}>1,(IF(hogging=1,b,bf2)/2-side-link-bar/2)*(2*{place}/({there}-1)-1),0)"
        points.append((x, _from_compressed_face(f"d+rise-{layer}*pitch")))
    return points


def draw(sheet: DesignSheet, sizes: Mapping[str, Cell]) -> Drawing:
    """The section with its bars, links and sizes. Call it before the working, which takes its words on the layers."""
    names = {name: cell.name for name, cell in sizes.items()} | {"wide": "own.sketch_wide", "size": "own.sketch_size"}
    own = partial(in_cells, names)

    def scaled(*points: Point) -> list[Point]:
        """From x beside the centre line and the depth below the top."""
        return [(own(f"({x})*{LARGEST}/size"), own(f"(h/2-({depth}))*{LARGEST}/size+6")) for x, depth in points]

    def dimension(name: str, start: Point, end: Point, side: str, shown: str = "TRUE") -> dict[str, Stroke | Label]:
        middle = (f"({start[0]}+{end[0]})/2", f"({start[1]}+{end[1]})/2")
        label = Label(scaled(middle)[0], own(f'"{name} = "&ROUND({name},1)'), side, shown)  # type: ignore[arg-type]
        return {name: Stroke(scaled(start, end), DIMENSION, 0.5, "dimension", shown), f"{name}_label": label}

    sheet.told[RISE.symbol] = "=" + own('abreast&" bars to a layer, with the layers "&ROUND(pitch,2)&" apart"')
    sheet.aside("own.sketch_wide", own("MAX(bf,bf2)"))
    sheet.aside("own.sketch_size", own("MAX(wide,h)"))
    half = [(f"{width}/2", depth) for width, depth in HALF]
    left, right, under = "-wide/2-0.06*size", "wide/2+0.06*size", "h+0.06*size"
    parts = {
        "outline": Stroke(scaled(*half, *((f"-{x}", depth) for x, depth in reversed(half)), half[0])),
        "links": Stroke(scaled(*_links()), STEEL, shown=own("N(legs)>0")),
        "bars": Stroke(scaled(*_bars()), "000000", kind="dots"),
        **dimension("h", (left, "0"), (left, "h"), "l", "N(in_h)>0"),
        **dimension("d", (right, _from_compressed_face("0")), (right, _from_compressed_face("d")), "r"),
        **dimension("b", ("-b/2", under), ("b/2", under), "b"),
    }
    return Drawing(sheet, "section", SIZE, parts, own("size>0"))
