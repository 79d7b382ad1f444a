"""The cell formulas that read `4H25` and `H8@200`, against the engine's own reader."""

import pytest
from recalculation import in_ironcalc, in_libreoffice

from shearxl.inputs.written import read_written
from shearxl.workbooks.kit import new_book
from shearxl.workbooks.kit.cache import with_values
from shearxl.workbooks.predicting import notation
from shearxl.workbooks.predicting.working import Working

BARS = ("4H25", "4h25", " 4 H25 ", "3T16", "2Ø28", "2ø28", "2φ28", "4-N20", "12Y12", "2H25+2H20", "2B32 + 3B25")
LINKS = ("H8@200", "h8 @ 200", "T10-150", "R6/125", "N12@300", "4L-H10@150", "4H10@150", "2-T8-200", "Ø6@150")
UNREAD_BARS = (
    "25",
    "H25",
    "4H",
    "4.5H25",
    "4H25.5",
    "-4H25",
    "0H25",
    "4H250",
    "4H25+",
    "4H25+2H20+2H16",
    "3#8",
    "4 25",
)
UNREAD_LINKS = ("H8", "H8@", "H8@20", "8@200", "H8@100/200", "12H8@200", "H8@200 EF", "#3@6", "H8@2e2")
CASES = [
    *({"Asl": text} for text in (*BARS, *UNREAD_BARS, 1963)),
    *({"Asv": text} for text in (*LINKS, *UNREAD_LINKS, "none", 100)),
    {"Asv": "H8@200", "s": 150},
]


@pytest.fixture(scope="module", params=[in_ironcalc, in_libreoffice])
def read(request, tmp_path_factory):
    book = new_book()
    page, formulas = Working(book), notation.reading({name: f"typed.{name}" for name in notation.TYPED})
    for name in notation.TYPED:
        page.symbols[f"typed.{name}"] = page.name(page.put(1, None), f"typed_{name}", everywhere=True)
        page.row += 1
    page.values("Read", formulas)
    for symbol in (*(f"in_{name}" for name in notation.TYPED), "drawn.help"):
        page.name(page.sheet[page.symbols[symbol].replace("$", "")], symbol, everywhere=True)
    page.finish()
    path = tmp_path_factory.mktemp("notation") / "book.xlsx"
    path.write_bytes(with_values(book))
    found = request.param(path, [{f"typed_{name}": value for name, value in case.items()} for case in CASES])
    return lambda **case: found[CASES.index(case)]


def test_bars_are_the_engines(read):
    for text in BARS:
        written, cells = read_written("bars", text, "SI"), read(Asl=text)
        expected = {**written.implied, **written.stated}
        assert (cells["in_Asl"], cells["in_db"]) == pytest.approx((expected["Asl"], expected["db"])), text


def test_links_are_the_engines(read):
    for text in LINKS:
        written, cells = read_written("links", text, "SI"), read(Asv=text)
        expected = written.leg * written.stated.get("legs", 2), written.stated["s"], written.implied.get("fyv", "")
        assert (cells["in_Asv"], cells["in_s"], cells["in_fyv"]) == pytest.approx(expected), text


def test_any_other_text_stays_text_and_gets_advice(read):
    for name, texts in (("Asl", UNREAD_BARS), ("Asv", UNREAD_LINKS)):
        for text in texts:
            cells = read(**{name: text})
            assert (cells[f"in_{name}"], cells["drawn.help"][:8], cells["errors"]) == (text, "; write ", [])
    assert notation.TWO_SPACINGS in read(Asv="H8@200", s=150)["drawn.help"]


def test_areas_pass_through(read):
    assert (read(Asl=1963)["in_Asl"], read(Asv=100)["in_Asv"], read(Asv="none")["in_Asv"]) == (1963, 100, "")
