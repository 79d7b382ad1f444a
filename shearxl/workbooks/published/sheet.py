"""A sheet of tests: statistics, notes and charts on its first page, and the table that they come from after it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.chart import ScatterChart
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from shearxl.catalogue import find_model
from shearxl.core.arrays import Array, scalar
from shearxl.core.status import Status
from shearxl.core.units import FORCE
from shearxl.data import Dataset
from shearxl.inputs.table import INPUTS
from shearxl.tracing import Case, Program, entered, needed, specs_of
from shearxl.workbooks.kit import Axis, Column, Page, Series, labels, scatter_chart, searches, style

TEXT = style.PLAIN._replace(size=9)
FIGURE = style.FIGURE
RATIO = FIGURE._replace(bold=True)
ASSUMED = FIGURE._replace(colour="6A3D9A", fill="EFE7F7", italic=True)
LEGEND = (
    "Values in violet are assumed: the source does not give them. Amber rows are left out of the statistics; put 1 or "
    "0 under Counted to change that. A ratio under 1 means that the model overestimates the test. These are mean "
    "predictions, not design resistances. They are the bare formulas, as with extrapolate=yes."
)
FORMATS = {"Vf": "0.00", "df": "0.00", "fc": "0.0", "fcu": "0.0", "Asv": "0.0", "fR1": "0.00", "fR3": "0.00"}


class Group(NamedTuple):
    """A line of statistics: of the column `ratio`, over the rows where the formula `where` holds."""

    label: str
    ratio: str
    where: str = "counted=1"
    paper: str = ""  # what the paper reports


class Plot(NamedTuple):
    """A chart of two columns: by default test against model, and with `y="ratio"` the ratio against anything."""

    title: str
    x: str
    y: str = "V_test"
    x_title: str = "Model, kN"
    y_title: str = "Test, kN"


def cells_of(column: Array) -> list[Any]:
    """The array as values for cells, with None for NaN."""
    return [None if value != value else value for value in column.tolist()]


def values(dataset: Dataset, name: str) -> list[Any]:
    """One column of the tests, with None for a blank."""
    return cells_of(dataset.columns[name])


def input_columns(dataset: Dataset, names: Sequence[str]) -> dict[str, Column]:
    """The columns of the beams' ids and of these inputs, headed with their SI units."""
    columns = {"id": Column("Beam", values(dataset, "id"), look=TEXT)}
    for name in names:
        header = f"{name}\n{INPUTS[name].kind.si.label}".strip()
        columns[f"in_{name}"] = Column(header, values(dataset, name), FORMATS.get(name, "0"), look=FIGURE)
    return columns


def working(ids: Sequence[str], given: Mapping[str, Column], *steps: str) -> dict[str, Column]:
    """The models' working as columns, traced on those of the columns `given` whose keys are `in_<input>`.

    They include `out_<model>` and the first model's `steps`, among which `status` may be named.
    """
    program = Program("SI")
    models = [find_model(model) for model in ids]
    cells = {key.removeprefix("in_"): column.cells for key, column in given.items() if key.startswith("in_")}
    required = [name for name, column in cells.items() if all(column) and not str(column[0]).startswith("=")]
    required += set.intersection(*(set(model.required) for model in models))
    bare: dict[str, Any] = {"extrapolate": scalar(INPUTS["extrapolate"].choices.index("yes"))}
    inputs = entered(program, specs_of(models, cells), required, "tests")
    case = Case(program, models, inputs | bare, guarded=False)
    run = case.runs[ids[0]]
    graph = case.graph
    outside = graph.either(*(case.node(f.mask) for f in run.beam.findings if f.status == Status.OUTSIDE_RANGE))
    status = case.declare(graph.where(outside, graph.text(Status.OUTSIDE_RANGE.label), graph.text("ok")), "status")
    wanted = [run.steps.get(step, status) for step in steps]
    for model, each in case.runs.items():
        stopped = graph.either(*(case.node(f.mask) for f in each.beam.findings if f.status >= Status.NOT_APPLICABLE))
        wanted.append(case.declare(graph.where(stopped, graph.blank, each.strength.node), f"out_{model}", FORCE))
    program.cells()
    found = needed(wanted)
    return searches.as_columns(found, {cell: labels.unit_of(cell, "SI") for cell in found}, quick=True)


def against(title: str, key: str) -> Plot:
    """A plot of test/model against the column `key`."""
    return Plot(f"The ratio against {title}", key, "ratio", title, "Test/model")


def ratio_column(header: str, top: str, bottom: str) -> Column:
    """A column that divides `top` by `bottom`, and is blank unless both are numbers."""
    return Column(header, f'=IF(COUNT({top},{bottom})=2,{top}/{bottom},"")', "0.00", look=RATIO)


def counted_column(dataset: Dataset) -> Column:
    """A column that users may edit, with 1 for a test that counts in the statistics and 0 for one that does not."""
    return Column("Counted", [int(sound) for sound in dataset.sound], "0", look=style.INPUT._replace(size=9))


def assumed_column(dataset: Dataset) -> Column:
    """A column that names the values which each test's source does not give."""
    return Column("Assumed", values(dataset, "assumed"), look=TEXT)


def mark_assumed(page: Page, dataset: Dataset, keys: Sequence[str], rows: range) -> None:
    """Pick out the input cells whose values the source does not give."""
    for row, names in zip(rows, values(dataset, "assumed"), strict=True):
        for name in set(keys).intersection(f"in_{name}" for name in (names or "").split()):
            ASSUMED.apply(page.sheet[f"{get_column_letter(keys.index(name) + 1)}{row}"])


class TestSheet(Page):
    """`columns` are printed and include `counted`; `working` stands beside them, off the page."""

    def __init__(
        self,
        book: Workbook,
        tab: str,
        dataset: Dataset,
        columns: Mapping[str, Column],
        widths: Mapping[str, float],
        working: Mapping[str, Column],
        width: float = 7.5,
        landscape: bool = True,
    ) -> None:
        super().__init__(book, tab, [widths.get(key, width) for key in columns], landscape)
        self.dataset = dataset
        self.columns = dict(columns)
        self.working = {key: column._replace(look=FIGURE) for key, column in working.items()}

    def summary(self, title: str, groups: Sequence[Group], notes: Sequence[str], label_span: int) -> None:
        """Write the title, a line of statistics for each group of tests, and the notes."""
        self.title(title, f"Tests: {self.dataset.credit.rstrip('.')}. Nothing was checked against the test reports.")
        self.heading("Test over model")
        for number, group in enumerate(groups, start=1):
            cells = f'=IF({group.where},{group.ratio},"")'
            self.working[f"group{number}"] = Column(f"Ratios in\nline {number}", cells, look=FIGURE)

        def statistic(header: str, formula: str, fmt: str) -> Column:
            each = [formula.replace("#", f"tests.group{number}") for number in range(1, len(groups) + 1)]
            return Column(header, [f'=IFERROR({cell},"none")' for cell in each], fmt)

        columns = {
            "label": Column("Beams", [group.label for group in groups], span=label_span, look=style.PLAIN),
            "n": statistic("Number", "COUNT(#)", "0"),
            "mean": statistic("Mean", "AVERAGE(#)", "0.00"),
            "cov": statistic("COV", "STDEV(#)/AVERAGE(#)", "0.000"),
            "lowest": statistic("Lowest", "SMALL(#,1)", "0.00"),
            "unsafe": statistic("Under 1", 'COUNTIF(#,"<1")/COUNT(#)', "0%"),
        }
        rest = len(self.widths) - label_span - len(columns) + 1
        claims = [group.paper for group in groups]
        columns["paper"] = Column("The paper reports" if any(claims) else "", claims, span=rest, look=style.SOURCE)
        self.table("statistics", columns)
        for note in (*notes, LEGEND):
            self.note(note)

    def tests(self, plots: Sequence[Plot], chart_rows: int, new_page: bool = True) -> None:
        """The charts and the table, which end the sheet."""
        room = self.charts(rows=chart_rows)
        self.heading("The tests (their working is to the right, and is not printed)", new_page)
        self.repeat(self.row, self.row)
        rows = self.table("tests", self.columns | self.working)
        keys = list(self.columns)
        mark_assumed(self, self.dataset, keys, rows)
        counted = get_column_letter(keys.index("counted") + 1)
        self.highlight(f"A{rows[0]}:{get_column_letter(len(keys))}{rows[-1]}", f"${counted}{rows[0]}=0", style.WARNING)
        rule = DataValidation(
            type="list", formula1='"0,1"', showErrorMessage=True, error="1 counts a test; 0 does not."
        )
        rule.add(f"{counted}{rows[0]}:{counted}{rows[-1]}")
        self.sheet.add_data_validation(rule)
        for place in range(len(keys), len(keys) + len(self.working)):
            self.sheet.column_dimensions[get_column_letter(place + 1)].width = 10
        self.unprinted("The charts' other points")
        self.place(room, *map(self._chart, plots))
        self.finish()

    def _chart(self, plot: Plot) -> ScatterChart:
        at = self.cells
        series = [Series("Beams", at(f"tests.{plot.x}"), at(f"tests.{plot.y}"), "points", size=5)]
        suspect = [number for number, sound in enumerate(self.dataset.sound, start=1) if not sound]
        if suspect:
            points = {
                axis: Column(f"Suspect, {axis}", [f"=tests.{key}.{number}" for number in suspect], "0.0", span=2)
                for axis, key in (("x", plot.x), ("y", plot.y))
            }
            self.table("suspect", points)
            series.append(Series("Suspect", at("suspect.x"), at("suspect.y"), "points", size=8))
        line = {
            "x": Column("Test = model, x", [0, f"=MAX(tests.{plot.x},tests.{plot.y})"], "0.0", span=2),
            "y": Column("Test = model, y", [1, 1] if plot.y == "ratio" else "=x", "0.0", span=2),
        }
        self.table("equal", line)
        series.append(Series("Test = model", at("equal.x"), at("equal.y"), "dashed", style.GREY))
        return scatter_chart(plot.title, Axis(plot.x_title), Axis(plot.y_title), series)
