"""A line drawing that follows the inputs. It is a scatter chart with no axes, whose points are formulas."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from openpyxl.chart import ScatterChart
from openpyxl.chart.data_source import StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.text import RichTextProperties
from openpyxl.drawing.xdr import XDRPositiveSize2D

from shearxl.workbooks.design.unprinted import UnprintedPart
from shearxl.workbooks.kit import Axis, Column, Series, scatter_chart
from shearxl.workbooks.kit.charts import POINT, without_frame

AWAY = 9999  # a place off any drawing
OUTLINE, STEEL, FORCE_COLOUR, DIMENSION = "404040", "1F5FA8", "B03A2E", "808080"  # colours
Point = tuple[str, str]  # formulas for x and y, in points from the drawing's centre


class Stroke(NamedTuple):
    """A line through some points, or dots at them. It is drawn while the formula `shown` holds."""

    points: Sequence[Point]
    colour: str = OUTLINE
    width: float = 1.25
    kind: Literal["line", "dashed", "dots", "dimension"] = "line"
    shown: str = "TRUE"


class Label(NamedTuple):
    """A formula's text beside a point: to its left or right, on top or below."""

    point: Point
    text: str
    side: Literal["l", "r", "t", "b"]
    shown: str = "TRUE"


def in_cells(names: Mapping[str, str], formula: str) -> str:
    """A formula with a drawing's short names replaced by those of their cells. Quoted text is left alone."""
    return re.sub(r'"[^"]*"|\b[a-z]\w*', lambda word: names.get(word[0], word[0]), formula)


class Drawing:
    """Make it before the sheet is finished, and `place` it afterwards, when its points have their cells."""

    def __init__(
        self, sheet: UnprintedPart, name: str, size: tuple[int, int], parts: Mapping[str, Stroke | Label], shown: str
    ) -> None:
        """`size` is the width and the height in points. Nothing is drawn unless the formula `shown` holds."""
        self.sheet, self.name, self.size, self.parts = sheet, name, size, parts
        for key, part in parts.items():
            test = f"{name}.{key}_shown"
            sheet.aside(test, f"IFERROR(IF({shown},{part.shown},FALSE),FALSE)", named=False)
            points = [part.point] if isinstance(part, Label) else part.points
            columns = {
                f"own.{axis}": Column(axis, [f"=IF({test},IFERROR({point[at]},{AWAY}),{AWAY})" for point in points])
                for at, axis in enumerate("xy")
            }
            sheet.later(f"The drawing of the {name}: {key}", f"{name}_{key}", columns)
            if isinstance(part, Label):
                sheet.aside(f"{name}.{key}_text", f'IF({test},IFERROR({part.text}," ")," ")')

    def place(self, column: int, row: int) -> None:
        """Put the drawing's top left corner in this cell."""
        size = XDRPositiveSize2D(*(side * POINT for side in self.size))
        chart = self._chart()
        chart.anchor = OneCellAnchor(AnchorMarker(col=column - 1, row=row - 1, rowOff=2 * POINT), size)
        self.sheet.sheet.add_chart(chart)

    def _chart(self) -> ScatterChart:
        cells = self.sheet.cells
        series = [
            Series(key, cells(f"{self.name}_{key}.own.x"), cells(f"{self.name}_{key}.own.y")) for key in self.parts
        ]
        across, down = (Axis("", -side / 2, side / 2) for side in self.size)
        chart = scatter_chart("", across, down, series)
        without_frame(chart)
        for (key, part), drawn in zip(self.parts.items(), chart.series, strict=True):
            if isinstance(part, Stroke):
                _draw(drawn, part)
                continue
            drawn.tx = SeriesLabel(strRef=StrRef(self.sheet.cells(f"{self.name}.{key}_text")))
            hidden = dict.fromkeys(("showLegendKey", "showCatName", "showVal", "showPercent", "showBubbleSize"), False)
            body = RichTextProperties()
            vars(body)["wrap"] = "none"  # which openpyxl's own setter takes for no setting
            one_line = RichText(body, p=chart.x_axis.txPr.p)  # type: ignore[union-attr]
            drawn.dLbls = DataLabelList(showSerName=True, dLblPos=part.side, txPr=one_line, **hidden)
        return chart


def _draw(series: Any, stroke: Stroke) -> None:
    line = LineProperties(solidFill=stroke.colour, w=int(stroke.width * POINT), cap="flat")
    if stroke.kind == "dashed":
        line.prstDash = "dash"
    series.spPr = GraphicalProperties(ln=LineProperties(noFill=True) if stroke.kind == "dots" else line)
    if stroke.kind in ("dots", "dimension"):
        paint = GraphicalProperties(solidFill=stroke.colour, ln=LineProperties(noFill=True))
        series.marker = Marker("circle", 4 if stroke.kind == "dots" else 2, paint)
