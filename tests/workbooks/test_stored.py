"""Workbooks that users filled in with a release. Their saved values come from that release's own formulas."""

from pathlib import Path

import ironcalc
import pytest
from openpyxl import load_workbook
from recalculation import in_ironcalc, in_libreoffice, places

from shearxl.workbooks.catalogue import templates
from shearxl.workbooks.kit.cache import saved_values

STORED = Path(__file__).parents[1] / "data" / "format-1" / "crack-sliding.xlsx"
FORMAT_2 = Path(__file__).parents[1] / "data" / "format-2" / "sheets"
NAMES = [name for name in places(STORED) if "!" not in name]
RESULTS = {name: saved_values(STORED.read_bytes(), name)[0] for name in NAMES if name.startswith("out_")}


@pytest.mark.parametrize("engine", [in_libreoffice, in_ironcalc])
def test_it_recalculates_to_its_saved_results(engine):
    (cells,) = engine(STORED, [{}])
    assert len(RESULTS) == 2
    assert {name: cells[name] for name in RESULTS} == pytest.approx(RESULTS, rel=1e-9)


def test_its_inputs_give_the_same_results_in_todays_template_under_the_same_names():
    path = templates()["crack-sliding"].path
    assert set(NAMES) <= set(places(path))
    inputs = {name: saved_values(STORED.read_bytes(), name)[0] for name in NAMES if name.startswith("in_")}
    (cells,) = in_ironcalc(path, [inputs])
    assert {name: cells[name] for name in RESULTS} == pytest.approx(RESULTS, rel=1e-6)


@pytest.mark.parametrize("name", ["csmf", "ec2_2004", "calculation-aci"])
def test_a_calculation_of_release_1_1_recalculates_to_its_saved_results(name):
    path = FORMAT_2 / f"{name}.xlsx"
    saved = {name: saved_values(path.read_bytes(), name)[0] for name in places(path) if name.startswith("out_")}
    (cells,) = in_libreoffice(path, [{}])
    assert saved and not cells["errors"]
    assert {name: cells[name] for name in saved} == pytest.approx({k: v or "" for k, v in saved.items()})


def test_a_filled_template_of_release_1_1_gives_the_same_results_in_todays_template():
    stored, path = FORMAT_2 / "calculation-aci.xlsx", templates()["calculation-aci"].path
    inputs = {name: saved_values(stored.read_bytes(), name)[0] for name in places(stored) if name.startswith("in_")}
    (cells,) = in_ironcalc(path, [inputs])
    for name in ("out_aci318", "out_utilisation", "out_verdict"):
        assert cells[name] == pytest.approx(saved_values(stored.read_bytes(), name)[0])


@pytest.mark.parametrize("today", [False, True])
def test_formulas_typed_with_the_named_formulas_of_release_1_1_keep_their_values(today):
    stored = FORMAT_2 / "functions.xlsx"
    formulas, saved = (list(load_workbook(stored, data_only=kind)["My beams"].values) for kind in (False, True))
    model = ironcalc.load_from_xlsx(str(templates()["functions"].path if today else stored))
    for row, (formula,) in enumerate(formulas, start=1):
        model.set_user_input(0, row, 60, formula)
    model.evaluate()
    found = [model.get_cell_value(0, row, 60) for row in range(1, len(saved) + 1)]
    assert found == pytest.approx([value for (value,) in saved])
