"""The two pictures of a calculation, as Excel charts: the elevation, and the shear envelope against the resistance."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.looks import GREY, NAVY, RULE, Pen

RED = "#C00000"
EXCEL_ROWS = 1_048_576
WIDTH = 1040  # pixels
SMALL = {"size": 9, "color": GREY}
GAP = (np.nan, np.nan)  # lifts the pen between two lines of one series


class Zone(NamedTuple):
    """A stretch of a beam with the places of its links, and the words to write over it."""

    start: float
    end: float
    links: Array
    words: str


class Charts:
    """Makes the charts of a workbook, and keeps their points on a sheet of their own."""

    def __init__(self, pen: Pen, sheet: Any) -> None:
        self.pen = pen
        self.sheet = sheet
        self.row = 0
        self.column = 0

    def _series(
        self, points: Sequence[Sequence[float]] | Array, colour: str, width: float, **more: Any
    ) -> dict[str, Any]:
        if self.row + len(points) > EXCEL_ROWS:
            self.row = 0
            self.column += 2
        first, name = self.row, self.sheet.get_name()
        for x, y in points:
            if x == x and y == y:
                self.sheet.write_row(self.row, self.column, (round(float(x), 2), round(float(y), 2)))
            self.row += 1
        line = {"color": colour, "width": width} if width else {"none": True}
        x_cells, y_cells = ([name, first, column, self.row - 1, column] for column in (self.column, self.column + 1))
        return {"categories": x_cells, "values": y_cells, "line": line, "marker": {"type": "none"}, **more}

    def _chart(self, height: int, top: float, bottom: float) -> Any:
        """Both have the same left and right edges, so that one reads down from the other."""
        chart = self.pen.book.add_chart({"type": "scatter", "subtype": "straight"})
        chart.set_size({"width": WIDTH, "height": height})
        chart.set_chartarea({"border": {"none": True}})
        chart.set_plotarea({"layout": {"x": 0.08, "y": top, "width": 0.89, "height": 1 - top - bottom}})
        chart.set_title({"none": True})
        chart.show_hidden_data()
        return chart

    def elevation(self, zones: Sequence[Zone], depth: float, cover: float, side_bars: int) -> Any:
        """The beam's outline, its bars and each of its links, with each zone's words above and its length below."""
        chart, length = self._chart(210, 0.02, 0.02), zones[-1].end
        low, high = cover, depth - cover
        links = [point for zone in zones for x in zone.links for point in ((x, low), (x, high), GAP)]
        levels = np.linspace(1.4 * cover, depth - 1.4 * cover, side_bars + 2)
        bars = [point for y in levels for point in ((0, y), (length, y), GAP)]
        edges = [zone.start for zone in zones] + [length]
        ticks = [point for x in edges for point in ((x, -0.35 * depth), (x, -0.08 * depth), GAP)]
        chart.add_series(self._series([(0, 0), (length, 0), (length, depth), (0, depth), (0, 0)], GREY, 1.25))
        chart.add_series(self._series(bars, NAVY, 1.5))
        if links:
            chart.add_series(self._series(links, RED, 1.0))
        chart.add_series(self._series([*ticks, (0, -0.22 * depth), (length, -0.22 * depth)], GREY, 0.75))
        middles = [(zone.start + zone.end) / 2 for zone in zones]
        for y, position, texts in (
            (depth, "above", [zone.words.replace(" ", "\N{NO-BREAK SPACE}") for zone in zones]),
            (-0.22 * depth, "below", [f"{round(zone.end - zone.start, 1):g}" for zone in zones]),
        ):
            labels = {"value": True, "position": position, "font": {"size": 9}, "custom": [{"value": t} for t in texts]}
            chart.add_series(self._series([(x, y) for x in middles], GREY, 0, data_labels=labels))
        hidden = {"visible": False, "major_gridlines": {"visible": False}}
        chart.set_x_axis(hidden | {"min": 0, "max": length})
        chart.set_y_axis(hidden | {"min": -0.65 * depth, "max": 1.4 * depth})
        chart.set_legend({"none": True})
        return chart

    def envelope(self, x: Array, shear: Array, resistance: Array, length: float, units: tuple[str, str]) -> Any:
        """`units` are those of a length and of a force."""
        chart = self._chart(320, 0.12, 0.2)
        chart.add_series(self._series(np.c_[x, resistance], RED, 1.5, name="Design resistance"))
        chart.add_series(self._series(np.c_[x, shear], NAVY, 1.5, name="Greatest design shear"))
        axis = {"num_font": SMALL, "name_font": SMALL | {"bold": False}, "num_format": "0", "min": 0}
        grid = {"major_gridlines": {"visible": True, "line": {"color": RULE}}}
        chart.set_x_axis(axis | {"name": f"From the left end ({units[0]})", "max": length})
        chart.set_y_axis(axis | grid | {"name": f"Shear ({units[1]})"})
        chart.set_legend({"position": "top", "font": SMALL})
        return chart
