"""The trends of a paper's figures, as charts. Some need the numerical solution, so the engine's values are stored."""

from openpyxl import Workbook

from shearxl.validation.trends import TRENDS
from shearxl.workbooks.kit import Axis, Column, Page, Series, scatter_chart, style

WIDTH, COLUMNS = 14, 8
STORED = (
    "The paper's figures are not available to us, so these curves follow its text and have not been compared with "
    "them. They are mean predictions that shearxl stored here: use the worked example for another beam."
)


def add_trends(book: Workbook, paper: str, source: str, note: str = "", tab: str = "Trends") -> None:
    """Add a sheet of the paper's charts, two abreast, with the values that they plot."""
    trends = TRENDS[paper]()
    page = Page(book, tab, [WIDTH] * COLUMNS)
    page.title("The paper's trends", f"After {source}")
    page.note(f"{STORED} {note}")
    pairs = [trends[start : start + 2] for start in range(0, len(trends), 2)]
    rooms = []
    for pair in pairs:
        page.may_break()
        rooms.append(page.charts(rows=22 if len(pairs) <= 4 else 15))
        span = COLUMNS // len(pair)
        for place, trend in enumerate(pair):
            page.put(1 + place * span, trend.note, style.NOTE, span=span)
        page.row += 1
    page.unprinted("The charts' points")
    for room, pair in zip(rooms, pairs, strict=True):
        charts = []
        for trend in pair:
            series = []
            for line in trend.lines:
                page.line(f"{trend.figure}, {trend.title}: {line.name}", style.SUBHEADING)
                points = sorted((x, y) for x, y in zip(line.x, line.y, strict=True) if y == y)
                xs, ys = zip(*points, strict=True)
                page.table("line", {"x": Column(trend.x_title, xs, span=2), "y": Column(trend.y_title, ys, span=2)})
                at = page.cells("line.x"), page.cells("line.y")
                dashed = line.name.startswith(("Flex", "Test ="))
                series.append(Series(line.name, *at, "points" if not line.joined else "dashed" if dashed else "line"))
            along = [x for line in trend.lines for x in line.x]
            x_axis = Axis(trend.x_title, low=None if min(along) > 0.3 * max(along) else 0)
            charts.append(scatter_chart(f"{trend.figure}: {trend.title}", x_axis, Axis(trend.y_title), series))
        page.place(room, *charts)
    page.finish()
