"""The section, drawn to scale by a chart that follows the inputs."""

import re
from collections.abc import Mapping

import numpy as np
from openpyxl.chart.data_source import StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D

from shearxl.codes.verdict import THINNEST_COVER
from shearxl.core.arrays import BLANK, fill, known, maximum, where
from shearxl.core.units import LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.derive import bar_layout
from shearxl.tracing import Case, Cell
from shearxl.workbooks.design.asking import SKETCH
from shearxl.workbooks.design.page import DesignSheet
from shearxl.workbooks.design.working import RISE
from shearxl.workbooks.kit import Axis, Column, Series, scatter_chart
from shearxl.workbooks.kit.charts import POINT

SIDE = 205  # points
REACH = 0.72  # of both axes, where the section's greater size is 1
MOST_BARS, MOST_LEGS = 24, 8
AWAY = "9"  # off the chart
DRAWN = {"outline": "404040", "links": "1F5FA8", "bars": "000000"}
BLACK = GraphicalProperties(solidFill="000000", ln=LineProperties(noFill=True))
OUTLINE = (("bf", "0"), ("bf", "tf"), ("b", "tf"), ("b", "h-tf2"), ("bf2", "h-tf2"), ("bf2", "h"))  # the right half


def measures(case: Case, beam: Beam, linked: bool = False) -> dict[str, Cell]:
    """The sizes to draw, with something plausible for those that the check does not need."""
    layout, b = bar_layout(beam), beam.b
    laid = known(beam.cover) & np.logical_not(known(case.inputs.get("d", BLANK)))
    count = fill(beam.bar_count, MOST_BARS)
    lengths = {"b": b, "h": fill(beam.h, 1.1 * beam.d), "d": beam.d, "bf": fill(beam.bf, b), "bf2": fill(beam.bf2, b)}
    lengths |= {"tf": fill(beam.tf, 0.0), "tf2": fill(beam.tf2, 0.0), "side": fill(beam.cover, THINNEST_COVER)}
    lengths |= {"link": layout.link, "bar": layout.bar, "pitch": layout.pitch, "rise": where(laid, layout.rise, 0.0)}
    numbers = {"count": count, "abreast": where(laid & known(beam.bar_count), layout.abreast, count)}
    numbers["legs"] = where(beam.has_stirrups | linked, maximum(fill(beam.legs, 2.0), 1.0), 0.0)
    return {
        name: case.declare(value, f"sketch_{name}", kind)
        for kind, values in ((LENGTH, lengths), (NUMBER, numbers))
        for name, value in values.items()
    }


def _lines() -> dict[str, list[tuple[str, str]]]:
    """Points as formulas for x from the centre line and for the depth."""
    half = [(f"{width}/2", depth) for width, depth in OUTLINE]
    around = [*half, *((f"-{x}", depth) for x, depth in reversed(half)), half[0]]
    inner, top, bottom = "(b/2-side-link/2)", "side+link/2", "h-side-link/2"
    links = [(inner, bottom), (f"-{inner}", bottom)]
    for leg in range(MOST_LEGS):
        x = f"{inner}*(2*MIN({leg},legs-1)/MAX(legs-1,1)-1)"
        links += [(x, top), (x, bottom), (x, top)]
    bars = []
    for bar in range(MOST_BARS):
        layer = f"INT(MIN({bar},count-1)/abreast)"
        place, there = f"MOD(MIN({bar},count-1),abreast)", f"MIN(abreast,count-{layer}*abreast)"
        x = f"IF({there}>1,(bf2/2-side-link-bar/2)*(2*{place}/({there}-1)-1),0)"
        bars.append((x, f"d+rise-{layer}*pitch"))
    left, right, under = "-wide/2-0.06*size", "wide/2+0.06*size", "h+0.06*size"
    return {
        "outline": around,
        "links": links,
        "bars": bars,
        "height": [(left, "0"), (left, "h")],
        "depth": [(right, "0"), (right, "d")],
        "width": [("-b/2", under), ("b/2", under)],
        "h": [(left, "h/2")],
        "d": [(right, "d/2")],
        "b": [("0", under)],
    }


def _whole(formula: str) -> str:
    return formula if formula.isalnum() else f"({formula})"


def draw(sheet: DesignSheet, sizes: Mapping[str, Cell]) -> None:
    """Call it before the working, and `place` once the sheet is finished and the points have their cells."""
    names = {name: cell.name for name, cell in sizes.items()} | {"wide": "own.sketch_wide", "size": "own.sketch_size"}

    def own(formula: str) -> str:
        return re.sub(r'"[^"]*"|\b[a-z]\w*', lambda word: names.get(word[0], word[0]), formula)

    layers = own('abreast&" bars to a layer, with the layers "&ROUND(pitch,2)&" apart"')
    sheet.told[RISE.symbol] = f'=IF(N({names["rise"]})>0,{layers},"The bars lie in one layer")'
    sheet.aside("own.sketch_wide", own("MAX(bf,bf2)"))
    sheet.aside("own.sketch_size", own("MAX(wide,h)"))
    for name, points in _lines().items():
        shown = "N(legs)>0" if name == "links" else "size>0"
        x = [own(f"=IF({shown},{_whole(x)}/size,{AWAY})") for x, _ in points]
        y = [own(f"=IF({shown},(h/2-{_whole(depth)})/size,{AWAY})") for _, depth in points]
        sheet.later(f"The sketch: {name}", f"sketch_{name}", {"x": Column("x", x), "y": Column("y", y)})
    for name in "bhd":
        shown = "AND(size>0,N(in_h)>0)" if name == "h" else "size>0"
        sheet.aside(f"label.{name}", own(f'IF({shown},"{name} = "&ROUND({name},1)," ")'))


def place(sheet: DesignSheet, row: int) -> None:
    series = []
    for name in _lines():
        x, y = (sheet.cells(f"sketch_{name}.{axis}") for axis in "xy")
        series.append(Series(name, x, y, "line" if name in DRAWN else "line and points", DRAWN.get(name, "808080")))
    chart = scatter_chart("", Axis("", -REACH, REACH), Axis("", -REACH, REACH), series)
    chart.title = chart.legend = None
    chart.graphical_properties = GraphicalProperties(noFill=True, ln=LineProperties(noFill=True))
    chart.plot_area.spPr = GraphicalProperties(noFill=True)
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.title, axis.majorGridlines = True, None, None
    chart.layout = Layout(ManualLayout("inner", "edge", "edge", x=0, y=0, w=1, h=1))
    for name, drawn in zip(_lines(), chart.series, strict=True):
        drawn.spPr.ln.w = POINT * 5 // 4 if name in DRAWN else POINT // 2
        if name == "bars":
            drawn.spPr, drawn.marker = GraphicalProperties(ln=LineProperties(noFill=True)), Marker("circle", 4, BLACK)
        elif name in ("b", "h", "d"):
            drawn.marker.symbol, drawn.tx = "none", SeriesLabel(strRef=StrRef(sheet.cells(f"label.{name}")))
            hidden = dict.fromkeys(("showLegendKey", "showCatName", "showVal", "showPercent", "showBubbleSize"), False)
            side = {"b": "b", "h": "l", "d": "r"}[name]
            drawn.dLbls = DataLabelList(showSerName=True, dLblPos=side, txPr=chart.x_axis.txPr, **hidden)
        elif name not in DRAWN:
            drawn.marker.symbol, drawn.marker.size = "circle", 2
    size = XDRPositiveSize2D(SIDE * POINT, SIDE * POINT)
    chart.anchor = OneCellAnchor(AnchorMarker(col=SKETCH - 1, row=row - 1, rowOff=2 * POINT), size)  # type: ignore[assignment]
    sheet.sheet.add_chart(chart)
