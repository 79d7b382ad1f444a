"""Tables 6 to 8 of Jin et al. (2024): what the paper prints, beside what its equations give in native formulas."""

from typing import NamedTuple

from openpyxl import Workbook

from shearxl.catalogue import find_model
from shearxl.data import DATASETS
from shearxl.validation.printed import JIN_SUMMARY, jin_reproduced
from shearxl.workbooks.examples import rpc
from shearxl.workbooks.kit import Column, Page, new_book
from shearxl.workbooks.published import sheet as tests
from shearxl.workbooks.published.sheet import FIGURE, TEXT, Group, Plot, TestSheet
from shearxl.workbooks.published.trends import add_trends

DATASET = DATASETS["jin-2024"]
NAMES = ("b", "h", "d", "a", "Asl", "fy", "fc", "fcu", "Ec", "Vf", "lf", "df", "Asv", "s", "fyv", "bf", "tf")
REMARKS = {"LZ1": "1292 or 648 kN", "LL4": "Failed in flexure", "LZ6": "409.2 or 418.3 kN"}


class Printed(NamedTuple):
    number: int
    model: str
    claim: str
    loads: dict[str, float]  # the test loads that this table prints otherwise than Table 6
    difference: str


TABLES = (
    Printed(
        6,
        "plastic",
        "Mean 1.10, COV 0.168",
        {},
        "LL2 is LL1 with links, yet it is printed weaker, though Eq. 15 can only add them. Ours is α1 × Eq. 15, "
        "with μ held within 0 to 1.",
    ),
    Printed(
        7,
        "stm",
        "Mean 1.03, COV 0.120",
        {"LZ6": 418.3},
        "Ours is Eq. 44, with θ always from Eq. 29a, because Eq. 29b would make links weaken a beam, with k(λ) at "
        "least 0, and with plates of 130 and 150 mm.",
    ),
    Printed(
        8,
        "rankine",
        "Mean 0.97, COV 0.061",
        {"LZ1": 648, "LZ4": 681, "LZ6": 418.3},
        "Ours is Eq. 69, with A positive for compression (the printed sign halves every result) and Δ derived from "
        "Eqs. 59 to 62 (Eq. 66's units do not agree). The paper heads its ratios Vcal/Vexp, but they are Vexp/Vcal.",
    ),
)


def _beams(book: Workbook) -> Page:
    columns = tests.input_columns(DATASET, NAMES) | {
        "failure": Column("Failure", tests.values(DATASET, "failure"), look=TEXT),
        "assumed": tests.assumed_column(DATASET),
    }
    page = Page(book, "Beams", [*[7] * (len(columns) - 2), 21, 14], landscape=True)
    page.title("The 23 beams of reactive powder concrete", f"Tests: {DATASET.credit}")
    page.note(f"The three tables take their inputs from here. Values in violet are assumed. {DATASET.cautions}")
    tests.mark_assumed(page, DATASET, list(columns), page.table("beams", columns))
    page.finish()
    return page


def _table(book: Workbook, beams: Page, printed: Printed) -> None:
    ids = tests.values(DATASET, "id")
    model = printed.model
    used = [name for name in NAMES if name in find_model(model).inputs]
    links = {}
    for name in used:
        cells = (beams.cells(f"beams.in_{name}.{n + 1}") for n in range(len(ids)))
        links[f"in_{name}"] = Column(f"{name}\nfrom Beams", [f'=IF(ISBLANK({at}),"",{at})' for at in cells], "0.0")
    loads = [printed.loads.get(beam, load) for beam, load in zip(ids, tests.values(DATASET, "V_test"), strict=True)]
    columns = {
        "id": Column("Beam", ids, look=TEXT),
        "slenderness": Column("a/d", "=in_a/in_d", "0.00", look=FIGURE),
        "steel": Column("ρ\n%", "=100*in_Asl/(in_b*in_d)", "0.00", look=FIGURE),
        "stirrups": Column("ρv\n%", "=IF(N(in_Asv)>0,100*in_Asv/(in_b*in_s),0)", "0.00", look=FIGURE),
        "V_test": Column("Test\nkN", loads, "0.0", look=FIGURE),
        "printed": Column("Printed\nkN", tests.values(DATASET, f"printed_{model}"), "0.0", look=FIGURE),
        "ours": Column("Ours\nkN", f"=out_{model}", "0.0", look=FIGURE),
        "gap": tests.ratio_column("Ours/\nprinted", "ours", "printed")._replace(look=FIGURE),
        "their_ratio": tests.ratio_column("Test/\nprinted", "V_test", "printed"),
        "ratio": tests.ratio_column("Test/\nours", "V_test", "ours"),
        "counted": tests.counted_column(DATASET),
        "assumed": tests.assumed_column(DATASET),
        "remark": Column("Remark", [REMARKS.get(beam) for beam in ids], look=TEXT),
    }
    groups = (
        Group("Printed, all 23", "their_ratio", "TRUE", printed.claim),
        Group("Ours, all 23", "ratio", "TRUE"),
        Group("Printed, counted rows", "their_ratio"),
        Group("Ours, counted rows", "ratio"),
    )
    notes = (
        "The paper's equations give its printed strengths only in part: the sheet Reproduced shows why. The accuracy "
        f"to expect from shearxl is that of Ours. {printed.difference}",
        "The test loads are as this table prints them. Those of LZ1 and LZ6 differ between the paper's tables.",
    )
    tab = f"Table {printed.number}"
    widths = {"assumed": 14, "remark": 18}
    sheet = TestSheet(book, tab, DATASET, columns, widths, links | tests.working([model], links), 8.2, landscape=False)
    sheet.summary(f"{rpc.METHODS[model]} ({model}): Jin et al.'s {tab}, printed and recomputed", groups, notes, 4)
    sheet.tests(
        [Plot("As printed", "printed"), Plot("Ours, from the equations", "ours")], chart_rows=20, new_page=False
    )


def _reproduced(book: Workbook) -> None:
    """Each row of Table 6 that follows from the authors' own inputs. A difference takes a second row for its base."""
    rows = jin_reproduced()
    beams = [row.inputs for row in rows] + [row.less for row in rows if row.less][:1]
    names = ("b", "d", "a", "Asl", "fc", "fcu", "fct", "Asv", "s", "fyv")
    given = {
        f"in_{name}": Column(
            name, [float(beam[name]) if name in beam else None for beam in beams], "General", look=FIGURE
        )
        for name in names
    }
    ours = ["=out_plastic-shown.out_plastic.last" if row.less else "=out_plastic" for row in rows]
    columns = {
        "label": Column("Table 6", [*(row.label for row in rows), "LL2, which is taken off"], look=TEXT),
        **given,
        "printed": Column("Printed\nkN", [*(row.printed for row in rows), None], "0.00", look=FIGURE),
        "ours": Column("Ours\nkN", [*ours, "=out_plastic"], "0.00", look=FIGURE),
        "ratio": tests.ratio_column("Ours/\nprinted", "ours", "printed")._replace(fmt="0.0000"),
    }
    page = Page(book, "Reproduced", [30, *[8] * (len(columns) - 1)], landscape=True)
    page.title(
        "The printed values that the equations do give", "Plastic theory, on the authors' own inputs in mm and MPa"
    )
    page.note(JIN_SUMMARY)
    page.table("shown", columns | tests.working(["plastic"], given))
    page.finish()


def build() -> Workbook:
    """The workbook with a sheet for each printed table, the beams and the trends."""
    book = new_book()
    beams = _beams(book)
    for printed in TABLES:
        _table(book, beams, printed)
    book.move_sheet(beams.sheet.title, len(TABLES))
    _reproduced(book)
    add_trends(book, "jin", "Jin et al. (2024)")
    return book
