"""Table 1 of Spinella, Colajanni and Recupero (2010), with both models in native formulas."""

from openpyxl import Workbook

from shearxl.data import DATASETS
from shearxl.validation.spinella import all_models
from shearxl.workbooks.kit import Axis, Column, Page, Series, bar_chart, new_book, style
from shearxl.workbooks.published import sheet as tests
from shearxl.workbooks.published.sheet import FIGURE, TEXT, Group, Plot, TestSheet
from shearxl.workbooks.published.trends import add_trends

NAMES = ("b", "h", "fy", "fc", "Vf", "fibre", "d", "lf")
GROUPS = (
    Group("Full model (csmf)", "ratio", paper="A mean of 1.01"),
    Group("    fc up to 50 MPa", "ratio", "AND(counted=1,in_fc<=50)"),
    Group("    fc over 50 MPa", "ratio", "AND(counted=1,in_fc>50)", "Less scatter at high strength"),
    Group("    every row, suspect or not", "ratio", "TRUE"),
    Group("Closed form (csmf_simple)", "ratio_simple", paper="Close to the full model"),
)
NOTES = (
    "The paper prints ratios and a stress. We assumed d and lf, and work a, Asl, df and the test load back from "
    "them. The printed stress is taken to be on b d, which two beams that Cuenca et al. (2018) also list confirm, "
    "whereas the models' stress is on b h. The last 8 rows are suspect, because their short spans are weaker than "
    "their slender ones.",
)
GRADES = {"normal": "up to 50 MPa", "high": "over 50 MPa"}
COMPARED = (
    "Test/model on the {normal} tests of normal and the {high} of high-strength concrete in Table 1, as shearxl worked "
    "them out with extrapolate=yes. csmf was fitted to these tests. The formula of Campione et al. (2006) is left "
    "out, because the paper does not print it."
)


def _figure_6(book: Workbook) -> None:
    found = all_models()
    page = Page(book, "Fig. 6", [32, *[13] * 4])
    page.title("The models compared", "After Fig. 6 of Spinella, Colajanni and Recupero (2010)")
    page.note(COMPARED.format(normal=found[0].normal.figures.n, high=found[0].high.figures.n))
    columns = {"name": Column("Model", [one.name for one in found], look=style.PLAIN)}
    for key, label in GRADES.items():
        figures = [getattr(one, key).figures for one in found]
        columns[f"mean_{key}"] = Column(f"Mean\n{label}", [one.mean for one in figures], "0.00")
        columns[f"cov_{key}"] = Column(f"COV\n{label}", [one.cov for one in figures], "0.00")
    page.table("models", columns)
    for figure, title in (("mean", "Mean of test/model"), ("cov", "COV of test/model")):
        series = [
            Series(label, page.cells("models.name"), page.cells(f"models.{figure}_{key}"))
            for key, label in GRADES.items()
        ]
        page.place(page.charts(rows=21), bar_chart(title, Axis("", fmt="0.0"), series))
    page.finish()


def build() -> Workbook:
    """The workbook with the paper's tests, its Fig. 6 and its trends."""
    book = new_book()
    dataset = DATASETS["spinella-2010"]
    inputs = tests.input_columns(dataset, NAMES)
    raw = dataset.columns
    ratios = {  # as the paper prints them
        "in_a_d": ("a/d", raw["a"] / raw["d"], "0.00"),
        "in_rho": ("ρ\n%", 100 * raw["Asl"] / (raw["b"] * raw["d"]), "0.00"),
        "in_lf_df": ("lf/df", raw["lf"] / raw["df"], "0"),
    }
    columns = {
        "id": inputs.pop("id"),
        "study": Column("Study", tests.values(dataset, "study"), look=TEXT),
        **inputs,
        **{key: Column(name, row.round(2).tolist(), fmt, look=FIGURE) for key, (name, row, fmt) in ratios.items()},
        "printed": Column("Printed τ\nMPa", tests.values(dataset, "tau_printed"), "0.00", look=FIGURE),
        "V_test": Column("Test\nkN", "=printed*in_b*in_d/1000", "0.0", look=FIGURE),
        "full": Column("csmf\nkN", "=out_csmf", "0.0", look=FIGURE),
        "ratio": tests.ratio_column("Test/\ncsmf", "V_test", "full"),
        "simple": Column("Simple\nkN", "=out_csmf_simple", "0.0", look=FIGURE),
        "ratio_simple": tests.ratio_column("Test/\nsimple", "V_test", "simple"),
        "counted": tests.counted_column(dataset),
        "assumed": tests.assumed_column(dataset),
    }
    working = tests.working(["csmf", "csmf_simple"], columns)
    sheet = TestSheet(book, "Table 1", dataset, columns, {"id": 8.5, "study": 28, "assumed": 10}, working)
    sheet.summary("The crack sliding models against tests on steel-fibre concrete", GROUPS, NOTES, label_span=2)
    sheet.tests([Plot("Full model (csmf)", "full"), Plot("Closed form (csmf_simple)", "simple")], chart_rows=27)
    _figure_6(book)
    add_trends(book, "spinella", "Spinella, Colajanni and Recupero (2010)")
    return book
