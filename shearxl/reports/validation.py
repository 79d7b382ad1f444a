"""The report of `shearxl validate`: statistics, factors, plots and every test's ratios. It holds values alone."""

import math
import textwrap
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from shearxl import looks
from shearxl.core.arrays import Array
from shearxl.validation.calibration import METHOD
from shearxl.validation.own_tests import VARIABLES, Applied, Fit, variables_of
from shearxl.validation.trials import HEADER, LEGEND, Series, Trial, rows
from shearxl.version import __version__

FACTOR_HEADER = ("Model", "n", "b", "V_delta", "kn", "kdn", "factor_k", "factor_d", "gamma_M", "Note")
APPLIED_HEADER = ("New beam", "Model", "Prediction", "Characteristic", "Design", "Note")
FACTOR_LEGEND = (
    f"The factors follow {METHOD}, with V_inputs = {{:g}}. They multiply a prediction from mean properties, and hold "
    "only for a beam within the range of these tests."
)
MOST_PRINTED = 2  # models, whose results fit across a page beside the tests
PER_RUN = ("{unit}", "test/model", "test/model, outside its range")  # the columns of each model and basis
MARKS = {"Inside the range": ("#1F5FA8", 5), "Outside the range": ("#E69F00", 4)}
CHART_WIDTH, CHART_ROWS, ABREAST = 340, 13, 3  # pixels; rows of 20 pixels; charts
TITLE = {"bold": True, "font_size": 15, "font_color": looks.NAVY}
NOTE = {"font_color": looks.GREY, "font_size": 9, "text_wrap": True, "valign": "top"}

Run = tuple[str, str]  # a model and its basis


class Findings(NamedTuple):
    """What the report shows. Only a user's own tests have `fits`."""

    trials: Sequence[Trial]
    plotted: Collection[str]  # the models that get plots
    fits: Sequence[Fit] = ()
    V_inputs: float = math.nan
    applied: Sequence[tuple[str, Fit, Applied]] = ()  # with each new beam as the user gave it
    notes: Sequence[str] = ()  # on the tests that were left out

    def factor_rows(self) -> list[list[Any]]:
        """Under FACTOR_HEADER."""
        return [[fit.model.id, *fit.factors, fit.factors.shortfall] for fit in self.fits]

    def applied_rows(self) -> list[list[Any]]:
        """Under APPLIED_HEADER."""
        return [[beam, fit.model.id, *found] for beam, fit, found in self.applied]


class _Page:
    """A sheet of notes and small tables, written from the top down."""

    def __init__(self, pen: looks.Pen, tab: str, title: str, widths: Sequence[float]) -> None:
        self.pen, self.sheet, self.widths = pen, pen.sheet(tab), widths
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.fit_to_pages(1, 0)
        pen.put(self.sheet, 0, 0, title, pen.look(TITLE))
        self.row = 1

    def note(self, text: str) -> None:
        lines = len(textwrap.wrap(text, int(sum(self.widths) * 1.1)))
        self.sheet.set_row(self.row, 12.5 * lines + 3)
        self.sheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, "", self.pen.look(NOTE))
        self.pen.put(self.sheet, self.row, 0, text, self.pen.look(NOTE))
        self.row += 1

    def table(self, header: Sequence[str], lines: Iterable[Sequence[Any]], formats: Sequence[str]) -> None:
        """An empty format marks a column of text."""
        pen = self.pen
        self.row += 1
        for column, (title, fmt) in enumerate(zip(header, formats, strict=True)):
            pen.put(self.sheet, self.row, column, title, pen.look(looks.HEADER, align="center" if fmt else "left"))
        cells = [pen.look(looks.CENTRE, num_format=fmt) if fmt else pen.look(text_wrap=True) for fmt in formats]
        for line in lines:
            self.row += 1
            texts = ((cell, width) for cell, width in zip(line, self.widths, strict=False) if isinstance(cell, str))
            height = max(len(textwrap.wrap(cell, int(width))) for cell, width in texts)
            self.sheet.set_row(self.row, 15 * max(height, 1))
            for column, (cell, look) in enumerate(zip(line, cells, strict=True)):
                pen.put(self.sheet, self.row, column, cell, look)
        self.row += 2


def _summary(pen: looks.Pen, findings: Findings) -> None:
    page = _Page(pen, "Summary", "Accuracy of the models on tests", (22, 9, 26, 10, 8, 9, 9, 9, 9))
    page.sheet.set_portrait()
    credits = dict.fromkeys(f"Tests {one.series.name}: {one.series.credit}" for one in findings.trials)
    for note in (f"shearxl {__version__}. {LEGEND}", *credits, *findings.notes):
        page.note(note)
    top = page.row + 1
    page.table(HEADER, (row.cells for row in rows(findings.trials)), ("",) * 4 + ("0", "0.00", "0.00", "0.00", "0.0%"))
    whole = top, 0, page.row - 2, len(HEADER) - 1
    unsafe = f'=AND($B{top + 1}="design",$I{top + 1}>0)'
    page.sheet.conditional_format(*whole, {"type": "formula", "criteria": unsafe, "format": pen.look(looks.WARNING)})
    page.sheet.autofilter(*whole)
    page.sheet.repeat_rows(top)


def _factors(pen: looks.Pen, findings: Findings) -> None:
    page = _Page(pen, "Factors", "Factors that rest on your tests", (24, *[10] * 8, 60))
    for note in (FACTOR_LEGEND.format(findings.V_inputs), *findings.notes):
        page.note(note)
    page.table(
        FACTOR_HEADER, findings.factor_rows(), ("", "0", "0.000", "0.000", "0.00", "0.00", "0.000", "0.000", "0.00", "")
    )
    fullest = max(findings.fits, key=lambda fit: fit.factors.n)
    page.note(
        f"The range of the {fullest.factors.n} tests that count. For a model with a smaller n it is that of its own "
        "tests, which --apply checks for a new beam."
    )
    ranges = [(VARIABLES[name].title(fullest.system), *ends) for name, ends in fullest.ranges.items() if ends[1] > 0]
    page.table(("Variable", "Least", "Most"), ranges, ("", "0.00", "0.00"))
    if findings.applied:
        unit = findings.trials[0].result.unit
        page = _Page(pen, "New beams", f"Shear strengths that rest on your tests, in {unit}", (50, 20, 13, 14, 11, 60))
        page.note(f"{FACTOR_LEGEND.format(findings.V_inputs)} Check bending and the code's detailing rules separately.")
        page.table(APPLIED_HEADER, findings.applied_rows(), ("", "", "0.0", "0.0", "0.0", ""))


class _Table:
    """The sheet Tests, which the plots read: each series' own columns, then the variables, then each run's results."""

    def __init__(self, trials: Sequence[Trial]) -> None:
        self.series = list({one.series.name: one.series for one in trials}.values())
        self.runs: dict[Run, dict[str, Trial]] = {}
        for one in trials:
            self.runs.setdefault((one.result.model.id, one.result.basis), {})[one.series.name] = one
        self.system, self.unit = trials[0].result.units, trials[0].result.unit
        self.V_test = np.concatenate([series.V_test for series in self.series])
        each = [(variables_of(series.beams), series.sound.shape) for series in self.series]
        plotted = (name for name, variable in VARIABLES.items() if variable.plotted)
        whole = {name: np.concatenate([np.broadcast_to(own[name], size) for own, size in each]) for name in plotted}
        self.variables = {name: values for name, values in whole.items() if np.fmax.reduce(values) > 0}
        self.titles = [title for title, _ in self.series[0].labels]
        self.titles += ["Counted", *(VARIABLES[name].title(self.system) for name in self.variables)]
        self.titles += [f"V_test, {self.unit}"]

    def results(self, run: Run) -> list[Array]:
        """Under PER_RUN. A test that is left out has no ratio."""

        def of(series: Series) -> list[Array]:
            if one := self.runs[run].get(series.name):
                strength = np.broadcast_to(one.result.V, series.sound.shape)
                return [strength, *(np.where(part, one.ratios, np.nan) for part in (one.inside, one.outside))]
            return [np.full(series.sound.shape, np.nan)] * len(PER_RUN)

        return [np.concatenate(parts) for parts in zip(*map(of, self.series), strict=True)]

    def first_column(self, run: Run) -> int:
        return len(self.titles) + len(PER_RUN) * list(self.runs).index(run)

    def cells(self, column: int) -> list[Any]:
        return ["Tests", 1, column, len(self.V_test), column]

    def write(self, pen: looks.Pen, progress: Callable[[int, int], None]) -> None:
        sheet, own = pen.sheet("Tests"), len(self.series[0].labels) + 1
        header = [f"{name} {basis}: {what.format(unit=self.unit)}" for name, basis in self.runs for what in PER_RUN]
        formats = ["0.00" if values.max() < 20 else "0.0" for values in map(np.nan_to_num, self.variables.values())]
        sheet.set_column(0, own - 1, 11)
        for column, fmt in enumerate([*formats, "0.0", *["0.0", "0.00", "0.00"] * len(self.runs)], start=own):
            sheet.set_column(column, column, 12, pen.look(num_format=fmt))
        sheet.set_row(0, 62)
        for column, title in enumerate([*self.titles, *header]):
            pen.put(sheet, 0, column, title, pen.look(looks.HEADER))
        words = [
            line
            for series in self.series
            for line in zip(*(cells for _, cells in series.labels), np.where(series.sound, "yes", "no"), strict=True)
        ]
        numbers = [*self.variables.values(), self.V_test, *(part for run in self.runs for part in self.results(run))]
        for row, (line, figures) in enumerate(zip(words, np.round(np.column_stack(numbers), 4), strict=True), start=1):
            for column, cell in enumerate(line):
                pen.put(sheet, row, column, cell)
            progress(row, len(words))
            filled = np.flatnonzero(np.isfinite(figures))
            for column, figure in zip((filled + own).tolist(), figures[filled].tolist(), strict=True):
                sheet.write_number(row, column, figure)
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        sheet.fit_to_pages(1, 0)
        sheet.print_area(0, 0, len(words), len(self.titles) - 1 + len(header) * (len(self.runs) <= MOST_PRINTED))


def _chart(pen: looks.Pen, across: str, up: dict[str, Any], series: Iterable[dict[str, Any]], **x_axis: Any) -> Any:
    chart = pen.book.add_chart({"type": "scatter"})
    for one in series:
        chart.add_series(one)
    plain = {"name_font": {"size": 9, "bold": False}, "num_font": {"size": 8}, "num_format": "General"}
    plain |= {"major_gridlines": {"visible": True, "line": {"color": "#E3E6EB"}}, "label_position": "low"}
    chart.set_x_axis(plain | {"name": across} | x_axis)
    chart.set_y_axis(plain | {"min": 0} | up)
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    chart.set_size({"width": CHART_WIDTH, "height": 20 * CHART_ROWS})
    return chart


def _points(x: list[Any], y: list[Any], part: str) -> dict[str, Any]:
    colour, size = MARKS[part]
    marker = {"type": "circle", "size": size, "fill": {"color": colour}, "border": {"color": colour}}
    return {"name": part, "categories": x, "values": y, "marker": marker}


def _charts(pen: looks.Pen, table: _Table, run: Run, diagonal: list[Any]) -> list[Any]:
    """Measured against predicted, and then the ratio against each variable that varies."""
    first, tests = table.first_column(run), table.cells(len(table.titles) - 1)
    ratios = dict(zip(MARKS, table.results(run)[1:], strict=True))
    parts = {part: first + place for place, part in enumerate(MARKS, start=1) if np.isfinite(ratios[part]).any()}
    equal = {"name": "Test = model", "categories": diagonal, "values": diagonal, "marker": {"type": "none"}}
    equal["line"] = {"color": looks.GREY, "width": 1, "dash_type": "dash"}
    every: dict[str, Any] = _points(table.cells(first), tests, "Inside the range") | {"name": "Every test"}
    every["marker"] |= {"fill": {"color": looks.GREY}, "border": {"color": looks.GREY}, "size": 4}
    charts = [_chart(pen, f"{run[0]}, {table.unit}", {"name": f"Test, {table.unit}"}, [every, equal], min=0)]
    for place, (name, values) in enumerate(table.variables.items(), len(table.titles) - len(table.variables) - 1):
        if np.fmax.reduce(values) > 1.001 * np.fmin.reduce(values):
            series = [_points(table.cells(place), table.cells(column), part) for part, column in parts.items()]
            up = {"name": f"Test / {run[1]} value", "crossing": 1}  # the line between safe and unsafe
            charts.append(_chart(pen, VARIABLES[name].title(table.system), up, series))
    return charts


def _plots(pen: looks.Pen, table: _Table, plotted: Collection[str]) -> None:
    page = _Page(pen, "Plots", "Measured against predicted, and test/model against each variable", [48] * ABREAST)
    page.note(
        "A test under 1 carried less than the model gives. Blue tests are inside the model's range and orange ones "
        "outside it. The first plot has every test, counted or not. For other models' plots, name them with --models."
    )
    for end in (0, float(np.fmax.reduce(table.V_test))):
        pen.put(page.sheet, page.row, ABREAST + 1, end, pen.look(font_color="#FFFFFF"))  # the line of test = model
        page.sheet.set_row(page.row, 3)
        page.row += 1
    diagonal = ["Plots", page.row - 2, ABREAST + 1, page.row - 1, ABREAST + 1]
    starts = []
    for run in (run for run in table.runs if run[0] in plotted):
        starts.append(page.row)
        pen.put(page.sheet, page.row, 0, f"{run[0]}, {run[1]} basis", pen.look(bold=True, font_color=looks.NAVY))
        charts = _charts(pen, table, run, diagonal)
        for place, chart in enumerate(charts):
            page.sheet.insert_chart(page.row + 1 + CHART_ROWS * (place // ABREAST), place % ABREAST, chart)
        page.row += 2 + CHART_ROWS * math.ceil(len(charts) / ABREAST)
    page.sheet.set_portrait()
    page.sheet.set_h_pagebreaks(starts[2::2] if page.row <= 30 * len(starts) + 5 else starts[1:])
    page.sheet.print_area(0, 0, page.row, ABREAST - 1)


def write_report(findings: Findings, path: Path, progress: Callable[[int, int], None]) -> None:
    """The workbook. `progress` is told the tests written, and the tests in all."""
    table = _Table(findings.trials)
    with looks.workbook(path, "Accuracy of the models on tests", streaming=True) as pen:
        _summary(pen, findings)
        if findings.fits:
            _factors(pen, findings)
        _plots(pen, table, findings.plotted)
        table.write(pen, progress)
