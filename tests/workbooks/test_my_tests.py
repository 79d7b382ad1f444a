"""my-tests.xlsx against the engine and `calibrate`."""

import csv
from pathlib import Path

import ironcalc
import numpy as np
import openpyxl
import pytest
from recalculation import as_inputs, in_libreoffice, places

from shearxl.data import DATASETS
from shearxl.engine import assess
from shearxl.validation.calibration import calibrate
from shearxl.validation.trials import PAPERS_MODELS
from shearxl.workbooks.catalogue import templates
from shearxl.workbooks.predicting.my_tests import EXAMPLE, HEADINGS

PATH = templates()["my-tests"].path
TOLERANCE = 1e-3  # the sheet's roots take fewer steps than the engine's
TABLE = [list(HEADINGS), *map(list, EXAMPLE)]
NEW = {"b": 200, "h": 500, "d": 445, "a": 1350, "Asl": "4H25", "fym": 550, "fcm": 53, "dosage": 40, "lf": 60, "df": 0.9}
FIGURES = ("n", "b", "V_delta", "factor_k", "factor_d", "gamma_M")


def pasted(table, choices=(), **typed):
    """The named cells, once the table is pasted at A1 of the sheet Tests. `choices` are typed on the sheet Columns."""
    model, named = ironcalc.load_from_xlsx(str(PATH)), places(PATH)
    cells = {(1, row, column): cell for row, line in enumerate(table) for column, cell in enumerate(line)}
    cells |= {named[name]: value for name, value in as_inputs(typed).items()}
    cells |= {(2, 4 + column, 3): word for column, word in choices}
    for (sheet, row, column), cell in cells.items():
        if isinstance(cell, str):
            model.update_cell_with_text(sheet, row + 1, column + 1, cell)
        elif cell is not None and cell == cell:
            model.update_cell_with_number(sheet, row + 1, column + 1, cell)
    model.evaluate()
    return {name: model.get_cell_value(sheet, row + 1, column + 1) for name, (sheet, row, column) in named.items()}


def changed(row, heading, value):
    table = [list(line) for line in TABLE]
    table[row][HEADINGS.index(heading)] = value
    return table


def published():
    """Sixty tests of every kind, in another order of columns, with each set's own suspect rows."""
    names = (
        "V_test",
        "fc",
        "b",
        "h",
        "d",
        "a",
        "Asl",
        "fy",
        "Vf",
        "lf",
        "df",
        "fibre",
        "fR1",
        "fR3",
        "Asv",
        "s",
        "fyv",
    )
    names += ("bf", "tf", "suspect")
    rows = []
    for name, step in (("spinella-2010", 5), ("cuenca-2018", 3), ("jin-2024", 1), ("sarkhosh-2014", 45)):
        columns, size = DATASETS[name].columns, len(DATASETS[name].sound)
        lines = zip(*(columns[key].tolist() if key in columns else [None] * size for key in names), strict=True)
        rows += [[None if cell != cell or cell == "" else cell for cell in line] for line in lines][::step]
    return [list(names), *rows]


def check_factors(cells, table):
    beams = [dict(zip(table[0], line, strict=True)) for line in table[1:]]
    beams = [beam for beam in beams if not beam.pop("suspect")]
    for model in PAPERS_MODELS:
        found = calibrate(*np.array([(beam["V_test"], assess(model, beam).V) for beam in beams]).T)
        expected = [getattr(found, key) for key in FIGURES]
        assert [cells[f"out_{model}_{key}"] for key in FIGURES] == pytest.approx(expected, rel=TOLERANCE), model


def test_sixty_published_tests_give_the_engines_factors():
    table = published()
    assert len(table) == 61
    check_factors(pasted(table), table)


def test_and_so_they_do_in_libreoffice(tmp_path):
    book, table = openpyxl.load_workbook(PATH), published()
    for row, line in enumerate(table, start=1):
        for column, cell in enumerate(line, start=1):
            book["Tests"].cell(row, column).value = cell
    book.save(tmp_path / "mine.xlsx")
    (cells,) = in_libreoffice(tmp_path / "mine.xlsx", [{}])
    assert (cells["errors"], cells["status"][:24]) == ([], "The tests that count are")
    check_factors(cells, table)


def test_a_new_beam_within_the_tests_gets_values_that_say_what_they_rest_on():
    cells = pasted(TABLE, **NEW)
    V = assess("estimate", NEW).V
    assert cells["status"] == "The tests that count are 11 of 12. Left out as flexural failures: 1."
    assert "rest on your own 11 tests" in cells["new_status"]
    expected = V, V * cells["out_estimate_factor_k"], V * cells["out_estimate_factor_d"]
    found = [cells[f"out_{key}"] for key in ("prediction", "characteristic", "design")]
    assert found == pytest.approx(expected, rel=TOLERANCE)


WITH_AXIAL_FORCE = [[*line, "N [kN]" if line is TABLE[0] else 200] for line in TABLE]


@pytest.mark.parametrize(
    ("table", "change", "words"),
    [
        (TABLE, {"dosage": 80}, "outside the range of your tests (Dosage)"),
        (TABLE, {"Asv": "H8@200"}, "outside the range of your tests (Links"),
        (TABLE, {"dosage": 0.5}, "a volume in per cent"),
        ([], {}, "invented tests"),
        (TABLE[:3], {}, "too few tests"),
        (WITH_AXIAL_FORCE, {}, "the sheet Columns"),
    ],
)
def test_otherwise_it_gets_none(table, change, words):
    cells = pasted(table, **NEW | change)
    assert words in cells["new_status"]
    assert (cells["out_characteristic"], cells["out_design"]) == ("none", "none")


def test_a_whole_load_given_as_the_shear_is_queried():
    doubled = [TABLE[0], *([*test[:-2], 2 * test[-2], test[-1]] for test in TABLE[1:])]
    assert "not the whole load" in pasted(doubled)["status"]


def test_a_column_can_be_chosen():
    table = changed(0, "V_test [kN]", "Vu")
    assert "no column with values is read as V_test" in pasted(table)["status"]
    assert pasted(table, [(HEADINGS.index("V_test [kN]"), "V_test")])["out_estimate_n"] == 11


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (changed(3, "dosage [kg/m³]", 0.75), "cell J4: dosage = 0.75 must be 0, or 5 to 630 kg/m³ (a volume"),
        (changed(2, "fc [MPa]", None), "cell I3: fc is blank"),
        (changed(2, "V_test [kN]", "86 kN"), "cell M3: V_test is not a number"),
        (changed(2, "d [mm]", 320), "row 3: d = 320 mm must be less than h"),
        ([TABLE[0], *[TABLE[1]] * 61], "room for 60 tests"),
    ],
)
def test_a_slip_gets_its_cell_and_its_cause_and_no_number(table, words):
    cells = pasted(table, **NEW)
    assert cells["status"].startswith("No result") and words in cells["status"]
    assert not any(isinstance(value, float) for name, value in cells.items() if name.startswith("out_"))


def test_the_manuals_list_is_the_example():
    with (Path(__file__).parents[2] / "docs" / "examples" / "tests.csv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file)
    assert rows == [list(map(str, test)) for test in EXAMPLE]
