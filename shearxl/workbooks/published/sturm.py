"""The segmental model of Sturm, Visintin and Oehlers (2021) on the fibre-concrete tests."""

from openpyxl import Workbook

from shearxl.data import DATASETS
from shearxl.inputs.table import BEAM, FIBRE_DOSAGE
from shearxl.workbooks.kit import Column, new_book
from shearxl.workbooks.published import sheet as tests
from shearxl.workbooks.published.sheet import FIGURE, TEXT, Group, Plot, TestSheet
from shearxl.workbooks.published.trends import add_trends

SETS = {"spinella-2010": ("Spinella", ()), "cuenca-2018": ("Cuenca", ("fR1", "fR3"))}
GROUPS = (
    Group("a/d of 2.5 or more, rounded", "ratio", "AND(counted=1,a.d>=2.45)", "Mean 0.97, COV 0.24, on 31 other tests"),
    Group("    within the model's range", "ratio", 'AND(counted=1,status="ok")'),
    Group("All counted rows", "ratio"),
)
NOTE = (
    "The paper's own 31 tests are in appendices that are not available to us, so its validation cannot be repeated. "
    "Its range is a/d of at least 2.5, fc from 34 to 125 MPa and h from 250 to 700 mm."
)
STUDIES = (
    "The beam of Fig. 12: b = 250 mm, d = 500 mm, h = d + 50 mm, a/d = 3, 1 % of steel, fc = 40 MPa, fct = 3.5 MPa, "
    "ff = 0.5 fct and Ec = 36 GPa. fy = 500 MPa and the bond and sliding constants are ours. The strength is the "
    "lesser of sliding and flexure. Where a sliding curve ends, the bars yield first and the crack never slides."
)


def _tests(book: Workbook, name: str) -> None:
    dataset = DATASETS[name]
    tab, residuals = SETS[name]
    columns = tests.input_columns(dataset, (*BEAM, *FIBRE_DOSAGE, *residuals))
    working = tests.working(["segmental"], columns, "governs", "status")
    columns |= {
        "V_test": Column("Test\nkN", tests.values(dataset, "V_test"), "0.0", look=FIGURE),
        "model": Column("Model\nkN", working.pop("out_segmental").cells, "0.0", look=FIGURE),
        "ratio": tests.ratio_column("Test/\nmodel", "V_test", "model"),
        "governs": Column("Governs", working.pop("governs").cells, look=TEXT),
        "status": Column("Status", working.pop("status").cells, look=TEXT),
        "counted": tests.counted_column(dataset),
        "assumed": tests.assumed_column(dataset),
    }
    working["a.d"] = Column("a/d", "=in_a/in_d", "0.00")
    working["plotted"] = Column("Plotted\nkN", "=N(model)", "0.0")  # a text among the x makes Excel plot 1, 2, 3
    sheet = TestSheet(book, tab, dataset, columns, {"governs": 10, "status": 14, "assumed": 10}, working, 8)
    sheet.summary(f"The segmental model against the tests that {tab} et al. list", GROUPS, (NOTE, dataset.cautions), 4)
    sheet.tests([Plot("Test against model", "plotted"), tests.against("a/d", "a.d")], chart_rows=24)


def build() -> Workbook:
    """The workbook with a sheet for each set of tests, and the parametric studies."""
    book = new_book()
    for name in SETS:
        _tests(book, name)
    add_trends(book, "sturm", "Sturm, Visintin and Oehlers (2021)", STUDIES, "Parametric studies")
    return book
