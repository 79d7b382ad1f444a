"""Table 1 of Tabkhi Wayghan and Sadeghian (2021), and the hinge on tests whose loads we have, in native formulas."""

from openpyxl import Workbook

from shearxl.data import DATASETS
from shearxl.inputs.table import BEAM, STIRRUPS
from shearxl.workbooks.kit import Column, new_book
from shearxl.workbooks.published import sheet as tests
from shearxl.workbooks.published.sheet import FIGURE, Group, Plot, TestSheet
from shearxl.workbooks.published.trends import add_trends


def _table_1(book: Workbook) -> None:
    dataset = DATASETS["tabkhi-2021"]
    names = (*BEAM, *STIRRUPS, "ag")
    columns = tests.input_columns(dataset, names) | {
        "hinge": Column("Hinge\nkN", "=out_hinge", "0.0", look=FIGURE),
        "bending": Column("Flexure\nkN", "=out_flexure", "0.0", look=FIGURE),
        "lesser": Column("Ours\nkN", "=MIN(hinge,bending)", "0.0", look=FIGURE),
        "ratio": Column("Printed\nratio", tests.values(dataset, "printed_test_over_model"), "0.00", look=tests.RATIO),
        "implied": Column("Implied\ntest, kN", "=ratio*lesser", "0.0", look=tests.ASSUMED),
        "counted": tests.counted_column(dataset),
        "assumed": tests.assumed_column(dataset),
    }
    groups = (
        Group("As printed", "ratio"),
        Group("    without links", "ratio", "AND(counted=1,N(in_Asv)=0)"),
        Group("    with links", "ratio", "AND(counted=1,N(in_Asv)>0)"),
    )
    notes = (
        "The paper prints test/model ratios but no loads, so these statistics are the authors' own and do not check "
        "our implementation. The implied test load is their ratio times our strength: it is no measurement, and is "
        "right only if our strength equals theirs. The next sheet has measured loads.",
        "The authors' model is a frame with the hinge in it, so ours is the lesser of the hinge and flexure. They "
        "chose ST-6 as a beam that fails in flexure.",
        "BM100, S-10HS and L-10HS have just under the minimum links that control the cracks. There we keep the size "
        "effect and the paper does not, so our hinge is weaker than theirs: the option sze=300 gives the paper's.",
    )
    working = tests.working(["hinge", "flexure"], columns)
    sheet = TestSheet(book, "Table 1", dataset, columns, {"id": 9, "assumed": 10}, working, 7, landscape=False)
    sheet.summary("The shear hinge on its authors' 12 beams", groups, notes, label_span=4)
    sheet.tests(
        [Plot("The printed ratios at our strengths", "lesser", "implied", y_title="Implied test, kN")], 22, False
    )


def _measured(book: Workbook) -> None:
    dataset = DATASETS["sarkhosh-2014"]
    columns = tests.input_columns(dataset, BEAM) | {
        "V_test": Column("Test\nkN", tests.values(dataset, "V_test"), "0.0", look=FIGURE),
        "hinge": Column("Hinge\nkN", "=out_hinge", "0.0", look=FIGURE),
        "ratio": tests.ratio_column("Test/\nhinge", "V_test", "hinge"),
        "counted": tests.counted_column(dataset),
        "assumed": tests.assumed_column(dataset),
    }
    groups = (
        Group("All", "ratio"),
        Group("    d up to 500 mm", "ratio", "AND(counted=1,in_d<=500)"),
        Group("    d over 500 mm", "ratio", "AND(counted=1,in_d>500)"),
    )
    notes = (f"None of these beams has links. The aggregate is taken as 16 mm throughout. {dataset.cautions}",)
    sheet = TestSheet(
        book, "Measured loads", dataset, columns, {}, tests.working(["hinge"], columns), 9.5, landscape=False
    )
    sheet.summary("The shear hinge against tests with measured loads", groups, notes, label_span=3)
    sheet.tests([Plot("Test against model", "hinge"), tests.against("d, mm", "in_d")], chart_rows=24, new_page=False)


def build() -> Workbook:
    """The workbook with the paper's table, the measured loads and the trends."""
    book = new_book()
    _table_1(book)
    _measured(book)
    add_trends(book, "tabkhi", "Tabkhi Wayghan and Sadeghian (2021)")
    return book
