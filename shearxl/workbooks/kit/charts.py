"""Native charts, which follow their cells."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series as BarSeries
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
    RichTextProperties,
)

Chart: TypeAlias = BarChart | ScatterChart
COLOURS = ("1F5FA8", "D9730D", "2E8B57", "8E44AD", "B03A2E", "17879C")
MARKERS: tuple[Any, ...] = ("circle", "square", "triangle", "diamond")
POINT = 12_700  # in the units of a drawing


class Series(NamedTuple):
    """`x` and `y` are full addresses, from `Page.cells`. For bars, `x` holds the labels."""

    name: str
    x: str
    y: str
    kind: Literal["line", "dashed", "points", "line and points"] = "line"
    colour: str | None = None
    size: int = 6  # of a marker


class Axis(NamedTuple):
    title: str
    low: float | None = 0
    high: float | None = None
    fmt: str = "General"


def _font(size: int, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=size * 100, b=bold, solidFill="404040")


def _labels() -> RichText:
    """Text properties, without the empty run that openpyxl would add and that Excel never writes there."""
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_font(9)), endParaRPr=_font(9), r=[])])


def _title(text: str, size: int, bold: bool = False, upright: bool = False) -> Title:
    run = RegularTextRun(rPr=_font(size, bold), t=text)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=_font(size, bold)), r=[run])
    body = RichTextProperties(rot=-5_400_000, vert="horz") if upright else None
    return Title(tx=Text(rich=RichText(bodyPr=body, p=[paragraph])), overlay=False)


def _stroke(colour: str, points: float = 0.75) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=colour, w=int(points * POINT)))


def _draw_axis(axis: Any, side: Literal["l", "b"], scale: Axis | None = None) -> None:
    axis.delete = False  # openpyxl's default hides it in Excel
    axis.axPos = side
    axis.tickLblPos = "low"
    axis.majorTickMark = "out"
    axis.minorTickMark = "none"
    axis.txPr = _labels()
    axis.spPr = _stroke("808080")
    if scale:
        axis.title = _title(scale.title, 9, upright=side == "l") if scale.title else None
        axis.scaling.min, axis.scaling.max, axis.number_format = scale.low, scale.high, scale.fmt
        axis.majorGridlines = ChartLines(_stroke("E3E6EB", 0.5))
        axis.crossBetween = "midCat"


def _frame(chart: Chart, title: str, legend: bool) -> None:
    chart.title = _title(title, 10, bold=True)
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(noFill=True))
    if legend and chart.legend:
        chart.legend.position = "b"
        chart.legend.overlay = False
        chart.legend.txPr = _labels()
    else:
        chart.legend = None


def without_frame(chart: Chart) -> None:
    """Leave only the series, on a clear ground that fills the chart."""
    chart.title = chart.legend = None
    chart.graphical_properties = GraphicalProperties(noFill=True, ln=LineProperties(noFill=True))
    chart.plot_area.spPr = GraphicalProperties(noFill=True)
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete = True
        axis.title = axis.majorGridlines = None
    chart.layout = Layout(ManualLayout("inner", "edge", "edge", x=0, y=0, w=1, h=1))


def scatter_chart(title: str, x: Axis, y: Axis, series: Sequence[Series]) -> ScatterChart:
    """A chart of y against x, with each series as a line, a dashed line or points."""
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    for index, (name, xs, ys, kind, colour, size) in enumerate(series):
        colour = colour or COLOURS[index % len(COLOURS)]
        drawn = XYSeries(tx=SeriesLabel(v=name), xVal=AxDataSource(NumRef(f=xs)), yVal=NumDataSource(NumRef(f=ys)))
        drawn.smooth = False
        drawn.marker = Marker("none")
        drawn.spPr = _stroke(colour, 1.25 if kind == "dashed" else 1.75)
        if kind == "dashed":
            drawn.spPr.ln.prstDash = "dash"  # type: ignore[union-attr]
        if kind == "points":
            drawn.spPr = GraphicalProperties(ln=LineProperties(noFill=True))
        if kind.endswith("points"):
            paint = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
            drawn.marker = Marker(MARKERS[index % len(MARKERS)], size, paint)
        chart.series.append(drawn)
    _draw_axis(chart.x_axis, "b", x)
    _draw_axis(chart.y_axis, "l", y)
    _frame(chart, title, len(series) > 1)
    return chart


def bar_chart(title: str, values: Axis, series: Sequence[Series], stacked: bool = False) -> BarChart:
    """Level bars, from the top down, with their values unless they are stacked."""
    chart = BarChart(barDir="bar", grouping="stacked" if stacked else "clustered", varyColors=False)
    chart.gapWidth = 60
    chart.overlap = 100 if stacked else None
    for index, (name, labels, lengths, _, colour, _) in enumerate(series):
        drawn = BarSeries(
            tx=SeriesLabel(v=name), cat=AxDataSource(strRef=StrRef(labels)), val=NumDataSource(NumRef(f=lengths))
        )
        drawn.spPr = GraphicalProperties(solidFill=colour or COLOURS[index % len(COLOURS)])
        drawn.invertIfNegative = False
        if not stacked:
            hidden = dict.fromkeys(("showLegendKey", "showCatName", "showSerName", "showPercent"), False)
            drawn.dLbls = DataLabelList(showVal=True, showBubbleSize=False, txPr=_labels(), **hidden)
        chart.series.append(drawn)
    _draw_axis(chart.x_axis, "l")
    _draw_axis(chart.y_axis, "b", values)
    chart.x_axis.scaling.orientation = "maxMin"
    chart.y_axis.crosses, chart.y_axis.tickLblPos, chart.y_axis.crossBetween = "max", "nextTo", "between"
    _frame(chart, title, len(series) > 1)
    return chart
