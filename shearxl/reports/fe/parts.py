"""What the sheets of these reports share: a title, and columns of points with their chart."""

from collections.abc import Mapping
from typing import Any

from shearxl import looks
from shearxl.core.arrays import Array
from shearxl.looks import Pen
from shearxl.version import __version__
from shearxl.working import BASIS_TEXT

LINE = {"color": looks.NAVY, "width": 2}


def write_title(pen: Pen, sheet: Any, title: str) -> None:
    """Head a sheet with its title and the warning that it is a mean prediction, and fit it one page wide."""
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    pen.put(sheet, 0, 0, title, pen.look(bold=True, font_size=15, font_color=looks.NAVY))
    basis = f"{BASIS_TEXT['mean']}. shearxl {__version__}"
    pen.put(sheet, 1, 0, basis, pen.look(bold=True, font_color=looks.BAD["font_color"]))


def write_points(
    pen: Pen, sheet: Any, row: int, first: int, columns: Mapping[str, Array], up: int = 1
) -> dict[str, Any]:
    """Columns under their headings. Returns the series of the column `up` against the first."""
    for column, (heading, cells) in enumerate(columns.items(), start=first):
        sheet.set_column(column, column, len(heading) + 2)
        pen.put(sheet, row, column, heading, pen.look(looks.HEADER, align="right", text_wrap=False))
        sheet.write_column(row + 1, column, cells.tolist(), pen.look(num_format="0.000"))
    x, y = ([sheet.name, row + 1, column, row + len(cells), column] for column in (first, first + up))
    return {"categories": x, "values": y}


def dots(colour: str, size: int) -> dict[str, Any]:
    """A series' options for points without a line."""
    paint = {"color": colour}
    return {"marker": {"type": "circle", "size": size, "fill": paint, "border": paint}, "line": {"none": True}}


def add_chart(
    pen: Pen,
    sheet: Any,
    place: tuple[int, int],
    size: tuple[int, int],
    titles: tuple[str, str, str],
    *series: dict[str, Any],
) -> None:
    """`titles` are the chart's and its axes', and `size` is in pixels."""
    chart = pen.book.add_chart({"type": "scatter", "subtype": "straight"})
    for one in series:
        chart.add_series(one)
    axis = {"min": 0, "num_format": "General", "name_font": {"size": 10, "bold": False}}
    axis |= {"major_gridlines": {"visible": True, "line": {"color": looks.RULE}}}
    chart.set_title({"name": titles[0], "name_font": {"size": 12}})
    chart.set_x_axis(axis | {"name": titles[1]})
    chart.set_y_axis(axis | {"name": titles[2]})
    chart.set_legend({"position": "bottom"} if len(series) > 1 else {"none": True})
    chart.set_size({"width": size[0], "height": size[1]})
    sheet.insert_chart(*place, chart, {"description": titles[0]})
