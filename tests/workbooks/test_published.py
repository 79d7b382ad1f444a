"""The validation workbooks' cached values, which test_templates.py holds to what both spreadsheet engines calculate."""

from functools import cache

import ironcalc
import openpyxl
import pytest

from shearxl import evaluate
from shearxl.data import DATASETS
from shearxl.validation.trends import TRENDS
from shearxl.workbooks.catalogue import templates


@cache
def book(name):
    return openpyxl.load_workbook(templates()[f"validation-{name}"].path, data_only=True)


def table(name, tab):
    """The cells of each column of tests, by header."""
    rows = list(book(name)[tab].iter_rows())
    top = next(number for number, row in enumerate(rows) if row[0].value == "Beam")
    end = next(number for number in range(top, len(rows)) if rows[number][0].value is None)
    columns = reversed(list(zip(*rows[top:end], strict=True)))
    return {" ".join(header.value.split()): cells for header, *cells in columns if header.value}


def statistics(name, tab, label):
    """Number, mean and COV."""
    row = next(row for row in book(name)[tab].values if row[0] == label)
    return [value for value in row[1:] if value is not None][:3]


@pytest.mark.parametrize(
    ("name", "tab", "header", "dataset", "model"),
    [
        ("spinella", "Table 1", "csmf kN", "spinella-2010", "csmf"),
        ("spinella", "Table 1", "Simple kN", "spinella-2010", "csmf_simple"),
        ("jin", "Table 6", "Ours kN", "jin-2024", "plastic"),
        ("jin", "Table 7", "Ours kN", "jin-2024", "stm"),
        ("jin", "Table 8", "Ours kN", "jin-2024", "rankine"),
        ("tabkhi", "Table 1", "Hinge kN", "tabkhi-2021", "hinge"),
        ("tabkhi", "Table 1", "Flexure kN", "tabkhi-2021", "flexure"),
        ("tabkhi", "Measured loads", "Hinge kN", "sarkhosh-2014", "hinge"),
        ("segmental", "Spinella", "Model kN", "spinella-2010", "segmental"),
        ("segmental", "Cuenca", "Model kN", "cuenca-2018", "segmental"),
    ],
)
def test_each_beams_strength_is_the_engines(name, tab, header, dataset, model):
    """The data files hold five figures of what Spinella's sheet works back from the printed ratios."""
    columns, tests = table(name, tab), DATASETS[dataset]
    assert [cell.value for cell in columns[header]] == pytest.approx(
        evaluate(model, **tests.inputs, extrapolate="yes").V, rel=1e-4
    )
    assert [cell.value == 1 for cell in columns["Counted"]] == tests.sound.tolist()
    assert [cell.value or "" for cell in columns["Assumed"]] == tests.columns["assumed"].tolist()


@pytest.mark.parametrize(
    ("name", "tab", "label", "expected"),
    [
        # From a separate implementation of the models.
        ("spinella", "Table 1", "Full model (csmf)", (97, 1.04, 0.22)),
        ("spinella", "Table 1", "Closed form (csmf_simple)", (97, 0.92, 0.24)),
        ("jin", "Table 6", "Ours, counted rows", (21, 1.03, 0.17)),
        ("jin", "Table 7", "Ours, counted rows", (21, 0.91, 0.25)),
        ("jin", "Table 8", "Ours, counted rows", (21, 1.08, 0.12)),
        ("tabkhi", "Measured loads", "All", (258, 1.24, 0.13)),
        ("segmental", "Spinella", "a/d of 2.5 or more, rounded", (63, 1.18, 0.21)),
        ("segmental", "Cuenca", "All counted rows", (29, 1.07, 0.28)),
        # From the papers.
        ("jin", "Table 6", "Printed, all 23", (23, 1.10, 0.168)),
        ("jin", "Table 7", "Printed, all 23", (23, 1.03, 0.120)),
        ("jin", "Table 8", "Printed, all 23", (23, 0.97, 0.061)),
        ("tabkhi", "Table 1", "As printed", (12, 1.035, 0.067)),
    ],
)
def test_statistics(name, tab, label, expected):
    assert statistics(name, tab, label) == pytest.approx(expected, abs=0.01)


def test_assumed_values_are_marked():
    columns = table("spinella", "Table 1")
    marked = {header for header, cells in columns.items() if all(cell.font.italic for cell in cells)}
    assert marked == {"d mm", "lf mm"}


def test_the_statistics_follow_the_cells():
    columns, tests = table("spinella", "Table 1"), DATASETS["spinella-2010"]
    model = ironcalc.load_from_xlsx(str(templates()["validation-spinella"].path))
    for header, value in (("Counted", 1), ("fc MPa", 50)):
        for cell in columns[header]:
            model.update_cell_with_number(0, cell.row, cell.column, value)
    model.evaluate()
    ratios = tests.columns["V_test"] / evaluate("csmf", **tests.inputs | {"fc": 50}).V
    expected = [len(ratios), ratios.mean(), ratios.std(ddof=1) / ratios.mean()]
    assert [model.get_cell_value(0, 5, column) for column in (3, 4, 5)] == pytest.approx(expected, rel=1e-4)


def test_the_segmental_table_follows_its_inputs_without_the_add_in():
    columns, tests = table("segmental", "Cuenca"), DATASETS["cuenca-2018"]
    model = ironcalc.load_from_xlsx(str(templates()["validation-segmental"].path))
    for header, value in (("fc MPa", 70), ("fy MPa", 300)):
        for cell in columns[header]:
            model.update_cell_with_number(1, cell.row, cell.column, value)
    model.evaluate()
    result = evaluate("segmental", **tests.inputs | {"fc": 70, "fy": 300})
    live = {header: [model.get_cell_value(1, cell.row, cell.column) for cell in columns[header]] for header in columns}
    assert live["Model kN"] == pytest.approx(result.V, rel=1e-4)
    assert (live["Status"], live["Governs"]) == (result.status.tolist(), result.steps["governs"].tolist())


def test_jins_rows_that_reproduce():
    """Table 6 of the paper, to within 0.2 %."""
    rows = [row for row in book("jin")["Reproduced"].values if str(row[0]).startswith("L") and row[11]]
    assert [row[12] for row in rows] == pytest.approx([row[11] for row in rows], rel=0.002)
    assert len(rows) == 4


@pytest.mark.parametrize(
    ("name", "paper"), [("segmental", "sturm"), ("spinella", "spinella"), ("jin", "jin"), ("tabkhi", "tabkhi")]
)
def test_every_trend_has_its_chart(name, paper):
    drawn = [
        sorted(float(point.v) for point in series.yVal.numRef.numCache.pt)
        for chart in book(name).worksheets[-1]._charts
        for series in chart.series
    ]
    lines = [line for trend in TRENDS[paper]() for line in trend.lines]
    assert drawn == [pytest.approx(sorted(y for y in line.y if y == y)) for line in lines]
