"""SHEAR_TABLE. Strengths are compared with the single-beam functions."""

import subprocess
import sys

import pytest

from shearxl.catalogue import models
from shearxl.udfs import CSMF, SHEAR_TABLE

HEADER = ["id", "b", "h", "d", "a", "Asl", "fy", "fc", "Vf [%]", "lf", "df"]
B1 = ["B1", 125.0, 250.0, 215.0, 750.0, 1231.0, 470.0, 93.8, 1.0, 60.0, 0.8]


def changed(**cells):
    return [cells.get(name.split()[0], cell) for name, cell in zip(HEADER, B1, strict=True)]


def test_results_line_up_beside_the_list():
    blank = [None] * 11
    rows = [["Title", *blank[1:]], HEADER, B1, blank, changed(d=300.0), changed(Vf=None), changed(fy="#REF!"), blank]
    table = SHEAR_TABLE(rows, "csmf")
    assert table[1] == ["csmf_kN", "csmf_status", "csmf_note", "csmf_basis", "list_notes", "list_unread"]
    assert [row[0] for row in table] == ["", "csmf_kN", CSMF(*B1[1:]), "", "#VALUE!", "#N/A", "#REF!", ""]
    assert all(len(row) == 6 and all(type(cell) in (float, str) for cell in row) for row in table)


def test_cells_in_a_per_cent_format_arrive_as_fractions():
    table = SHEAR_TABLE([HEADER, changed(Vf=0.01)], "csmf")
    assert table[1][0] == pytest.approx(CSMF(*B1[1:]))


def test_models_from_a_range_and_options():
    table = SHEAR_TABLE([[*HEADER, "Shear"], [*B1, 30.0]], [["csmf"], [0.0], ["ec2_2004"]], "VEd=[Shear]; fc=40")
    row = dict(zip(*table, strict=True))
    assert row["csmf_kN"] == CSMF(*changed(fc=40)[1:])
    assert row["ec2_2004_utilisation"] == 30 / row["ec2_2004_kN"] and "csmf_utilisation" not in row


def test_all_models_that_apply_with_no_text_too_long_for_excel():
    header, row = SHEAR_TABLE([HEADER, changed(fc=250.0, a=200.0, Vf=6.0)])
    assert {"segmental_kN", "flexure_kN"} < set(header) and "segmental_numerical_kN" not in header
    assert max(len(str(cell)) for cell in row) == 255


def test_the_report():
    table = SHEAR_TABLE([[*HEADER, "V"], [*B1, 90.0]], "columns")
    assert table[2][:4] == ["B", "b", "b", "mm"] and table[12][1:3] == ["V", "not read"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([HEADER, B1], "csfm"), "no model"),
        (([HEADER, B1], "csmf", "colour=red"), "no input"),
        (([B1, B1], "csmf"), "no row is a header"),
        ((None,), "empty"),
        *((([HEADER, B1], model.id), "too long for a cell") for model in models().values() if not model.in_cells),
    ],
)
def test_a_fault_of_the_whole_call_is_an_error_with_its_cause(arguments, message):
    error, cause = SHEAR_TABLE(*arguments)[0]
    assert error == "#VALUE!" and message in cause


def test_an_error_in_the_models_or_options_passes_through():
    assert SHEAR_TABLE([HEADER, B1], "#REF!") == SHEAR_TABLE([HEADER, B1], "csmf", "#REF!") == "#REF!"


def test_numpy_is_enough():
    script = (
        "import sys\n"
        "sys.modules.update(dict.fromkeys(['scipy', 'openpyxl', 'python_calamine', 'xlsxwriter', 'xlrd']))\n"
        f"from shearxl.udfs import SHEAR_TABLE\nassert SHEAR_TABLE({[HEADER, B1]})[1][0] > 0"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_an_array_formula_of_the_first_release_keeps_each_column():
    rows = [[*HEADER, "VEd"], [*B1, 30.0]]
    released = [f"ec2_2004_{kind}" for kind in ("kN", "status", "note", "basis", "utilisation", "check")]
    released += ["csm_kN", "csm_status", "csm_note", "csm_basis", "list_notes"]
    assert SHEAR_TABLE(rows, "ec2_2004, csm")[0] == [*released, "ec2_2004_reason", "ec2_2004_provide"]


def test_the_user_can_vouch_for_an_unknown_column():
    rows = [["Mark", "b", "h", "cover", "Bars", "Links", "Concrete", "VEd", "Qq"]]
    rows += [["B1", 300, 600, 30, "4H25", "H10@200", "C30/37", 100, 7]]
    doubted, vouched = (dict(zip(*SHEAR_TABLE(rows, "ec2_2004", o), strict=True)) for o in (None, "ignore_rest=yes"))
    assert (doubted["ec2_2004_check"], vouched["ec2_2004_check"]) == ("incomplete", "pass")
    assert "Qq" in vouched["list_unread"]
