"""Which column is which input, and in what unit. Expected values follow from the definitions of the units."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shearxl import InputError
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import INPUTS
from shearxl.lists import Request, evaluate_list, read_cells
from shearxl.lists.columns.headings import names_of
from shearxl.lists.columns.vocabulary import FACED


def warnings(beams):
    return "\n".join(beams.report.warnings)


def first_note(beams, model="ec2_2004", row=0):
    return evaluate_list(beams, [model]).runs[0].notes[row]


@pytest.mark.parametrize(
    ("heading", "cell", "name", "expected"),
    [
        ("bw", 300, "b", 300),
        ("WIDTH (cm)", 30, "b", 300),
        ("b_mm", 300, "b", 300),
        ("Web width, bw [m]", 0.3, "b", 300),
        ("b\n(mm)", 300, "b", 300),
        ("b in cm", 30, "b", 300),
        ("b / cm", 30, "b", 300),
        ("Width (b)", 300, "b", 300),
        ("Effective depth d（mm）", 410, "d", 410),
        ("Ast", 900, "Asl", 900),
        ("A_s [cm²]", 9, "Asl", 900),
        ("As,prov (in2)", 2, "Asl", 1290.32),
        ("Tension steel area", 900, "Asl", 900),
        ("f'c (psi)", 4000, "fc", 27.579),
        ("f′c [ksi]", 4, "fc", 27.579),
        ("$f_{ck}$ N/mm2", 30, "fc", 30),
        ("fc (28 days)", 30, "fc", 30),
        ("fyk", "B500B", "fy", 500),
        ("ρ (%)", 1.5, "rho", 1.5),
        ("ρl [‰]", 15, "rho", 1.5),
        ("a/d", 3, "a_d", 3),
        ("av", 1000, "a", 1000),
        ("Av", 100, "Asv", 100),
        ("Ec (GPa)", 33, "Ec", 33000),
        ("Vf%", 0.75, "Vf", 0.75),
        ("Vf (kg/m³)", 78.5, "Vf", 1),
        ("Dosage [%]", 1, "dosage", 78.5),
        ("Fibres (kg/m3)", 40, "dosage", 40),
        ("Fiber length", 50, "lf", 50),
        ("Stirrup spacing (cm)", 20, "s", 200),
        ("Spacing of the stirrups", 200, "s", 200),
        ("Width of beam", 300, "b", 300),
        ("Compression strength of concrete", 160, "fc", 160),
        ("Bar size", "#8", "db", 25.4),
        ("fy (links)", 420, "fyv", 420),
        ("Flange width", 600, "bf", 600),
        ("As'", 400, "Asc", 400),
        ("V* (kip)", 10, "VEd", 44.482),
        ("MEd [kip-ft]", 10, "MEd", 13.558),
        ("Vu,exp (N)", 90_000, "V_test", 90),
        ("γc", 1.4, "gamma_c", 1.4),
        ("Scr", 120, "Scr", 120),
        ("b", "30 cm", "b", 300),
    ],
)
def test_headings(read, heading, cell, name, expected):
    assert read({heading: cell}, without=[name]).numbers(name) == pytest.approx([expected], rel=1e-4)


def test_every_input_is_read_by_its_name_and_its_aliases():
    faced = {name: part for (part, _), name in FACED.items()}
    for name, spec in INPUTS.items():
        for heading in (name, *spec.aliases):
            assert {faced.get(name, name), spec.takes, f"{name}_all"}.intersection(names_of(heading)), heading


@pytest.mark.parametrize(
    "heading",
    [
        "c",
        "m",
        "K",
        "G",
        "alpha",
        "mu",
        "ft",
        "Mu",
        "Beam spacing",
        "kg",
        "Vmin",
        "τmax",
        "φs",
        "φ",
        "fcd",
        "fyd",
        "As,req",
        "√fc",
        "h/d",
        "Plate width (b)",
        "L",
    ],
)
def test_other_columns_are_not_read(read, beam, heading):
    assert set(read({heading: 25}).inputs) == set(beam)


def test_a_short_constant_can_be_mapped(read):
    assert read({"c": 0.4}, maps={"c": "c"}).numbers("c") == [0.4]


def test_a_constant_from_a_column_is_flagged(read):
    assert "replaces the default" in warnings(read({"cot θ": 2.5}))


def test_capital_d(read):
    assert read({"D": 500}, without=["h"]).numbers("h") == [500]
    assert read({"D": 380}, without=["d"]).numbers("d") == [380]
    assert read({"D": 25}).numbers("h") == [450]
    with pytest.raises(InputError, match=r"could be h .* or d "):
        read({"D": 500}, without=["h", "d"])


def test_capital_a_among_small_letters_may_be_an_area(read):
    beams = read({"A": 90_000}, without=["a"])
    assert "a" not in beams.inputs and "could be an area" in warnings(beams)


def test_other_look_alikes_need_a_unit(read):
    assert "ag" not in read({"Ag": 0.12}).inputs and "ag" in read({"Ag [mm]": 16}).inputs
    assert "Vf" not in read({"Vf": 5, "Mf": 20}).inputs


def test_bw_is_the_web_where_b_is_there_too(read):
    beams = read({"bw": 150})
    assert beams.numbers("b") == [150] and "is read as b" in beams.report.readings[0].how


def test_two_columns_for_one_input(read):
    columns = {"fck": 30, "fcm": 38}
    assert read(columns, without=["fc"]).numbers("fc") == [30]
    assert read(columns, without=["fc"], maps={"fc": "@H"}).numbers("fc") == [38]


def test_every_clash_is_named_at_once(read):
    with pytest.raises(InputError, match=r'(?s)"Height".*"Total depth".*--map h=@.*"As".*"Ast".*--map Asl=@'):
        read({"Height": 450, "Total depth": 460, "As": 900, "Ast": 1000}, without=["h", "Asl"])


def test_vf_in_kn_is_a_force(read):
    beams = read({"Vf (kN)": 2.5})
    assert "Vf" not in beams.inputs and beams.numbers("VEd") == [2.5]
    with pytest.raises(InputError, match="is in kN, so it cannot be Vf"):
        read({"Vf (kN)": 2.5}, maps={"Vf": "Vf"})


@pytest.mark.parametrize("heading", ["V", "Vu (kN)"])
def test_a_bare_shear_force_needs_a_map(read, heading):
    assert "No check is made" in warnings(read({heading: 90})) and "VEd" not in read({heading: 90, "V_test": 80}).inputs
    assert read({heading: 90}, maps={"V_test": heading}).numbers("V_test") == [90]


@pytest.mark.parametrize("heading", ["VEd [pud]", "VEd (pud)", "VEd_pud"])
def test_an_unknown_unit_is_never_taken_for_ours(read, heading):
    assert "VEd" not in read({heading: 9}).inputs and "No check is made" in warnings(read({heading: 9}))
    with pytest.raises(InputError, match="not a unit"):
        read({heading: 9}, maps={"VEd": heading})
    assert read({heading: 9}, maps={"VEd [kN]": heading}).numbers("VEd") == [9]


@pytest.mark.parametrize(
    ("name", "cells", "expected", "decision"),
    [
        ("Vf", [0.0075, 0, 0.01], [0.75, 0, 1], "fractions"),
        ("Vf", [0.75, 0, 1], [0.75, 0, 1], "per cent"),
        ("rho", [0.02, 0.113, 0.0026], [2, 11.3, 0.26], "fractions"),
        ("rho_v", [0.05, 0.2, 0.3], [0.05, 0.2, 0.3], "per cent"),
    ],
)
def test_a_bare_ratio_is_decided_for_the_whole_column(read, name, cells, expected, decision):
    beams = read({name: cells})
    assert beams.numbers(name) == pytest.approx(expected)
    assert f"read as {decision}" in "\n".join(beams.report.lines())


def test_a_ratio_that_goes_against_its_column_is_an_error(read):
    assert "a fraction?" in first_note(read({"Vf": [0.01, 0.75, 1.0]}))


def test_a_ratio_that_could_be_either_is_the_smaller_and_is_flagged(read):
    beams = read({"rho_v": 0.08})
    assert beams.numbers("rho_v") == [0.08] and "rho_v [unit]=rho_v" in warnings(beams)
    assert read({"rho_v": 0.08}, maps={"rho_v [fraction]": "rho_v"}).numbers("rho_v") == [8]


@pytest.mark.parametrize("heading", ["Vf", "Vf [%]"])
def test_per_cent_formats_and_text(beam, heading):
    rows = [[*beam, heading], *([*beam.values(), cell] for cell in (0.0075, "0.75%", "0,75 %", 0.75, 0.75))]
    formats = [["General"] * 7 + [code] for code in ("@", "0.00%", "@", "@", '0.00"%"', "General")]
    assert read_cells(rows, formats=formats).numbers("Vf").tolist() == [0.75] * 5


def test_dosage_without_a_unit(read):
    beams = read({"Dosage": 40})
    assert beams.numbers("dosage") == [40]
    with pytest.raises(InputError, match="a volume or a mass"):
        read({"Dosage": 0.75})


def test_a_bare_column_among_other_units(read):
    with pytest.raises(InputError, match=r'--map "s \[unit\]=s"'):
        read({"b [cm]": 20, "Asv": 100, "s": 20}, without=["b"])
    assert read({"b [cm]": 20, "Asv": 100, "s": 20}, without=["b"], maps={"s [cm]": "s"}).numbers("s") == [200]
    with pytest.raises(InputError, match="the sizes are in inches"):
        read({"b [in]": 12}, without=["b"])


def test_a_list_in_bare_centimetres_is_flagged():
    assert "very small" in warnings(read_cells([["b", "h", "d", "As", "fc"], [25, 50, 45, 12.5, 30]]))


def test_us_units_apply_to_bare_columns_only():
    beams = read_cells([["b", "d [mm]", "As", "f'c (psi)"], [12, 508, 3, 4000]], Request(sets={"units": "US"}))
    assert [beams.numbers(name)[0] for name in ("b", "d", "Asl", "fc")] == pytest.approx([12, 20, 3, 4])


@pytest.mark.parametrize(
    ("heading", "cell", "in_notes"),
    [
        ("rho_h", 0.002, True),
        ("Viungio", "Ø8/150", True),
        ("Column 9", "R10@200", True),
        ("Fibre product", "3D 65/35", True),
        ("Strands", 4, True),
        ("s", 200, True),
    ],
)
def test_an_unread_column_that_matters_is_flagged(read, heading, cell, in_notes):
    beams = read({heading: [cell, 0]})
    assert f'"{heading}"' in warnings(beams)
    notes = evaluate_list(beams, ["flexure"]).runs[0].notes
    assert bool(notes[0]) == in_notes and not notes[1]


def test_harmless_columns_raise_no_warning(read):
    assert not warnings(read({"Level": "L1", "Remarks": "checked", "rho_h": 0, "Span": 6000}))


def test_a_set_value_replaces_a_column_and_says_so(read):
    beams = read({}, sets={"fc": "60"})
    assert beams.numbers("fc") == [60] and "in place of" in warnings(beams)
    for stirrups in ({"rho_v": 0.3}, {"Asv [mm2/m]": 500}):
        assert "rho_v" not in read(stirrups, sets={"Asv": 0}).inputs


def test_one_column_is_enough_where_the_rest_are_set(beam):
    del beam["fc"]
    assert read_cells([["fc"], [30], [40]], Request(sets=beam)).numbers("fc").tolist() == [30, 40]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,250", "980.5"], [1250, 980.5]),
        (["1,250", "980,5"], [1.25, 980.5]),
        (["1.250", "980,5"], [1250, 980.5]),
        (["1.250,5", "1 250,5", "1\u00a0250", "1'250"], [1250.5, 1250.5, 1250, 1250]),
        (["1,250.5", "−12", "(12)", "１２", "1.2e2", ".5"], [1250.5, -12, -12, 12, 120, 0.5]),
    ],
)
def test_numbers_as_text(read, cells, expected):
    assert read({"VEd": cells}).numbers("VEd").tolist() == expected


def test_a_number_with_two_readings(read):
    assert read({"Asl": "1,250"}, without=["Asl"]).numbers("Asl") == [1250]  # 1.25 mm² cannot be meant
    assert "--set decimal=" in first_note(read({"VEd": "1,250"}))
    assert read({"VEd": "1,250"}, sets={"decimal": "comma"}).numbers("VEd") == [1.25]


@pytest.mark.parametrize("cell", ["-", "n/a", "N/A", "–", " ", None])
def test_blanks_take_the_default(read, cell):
    beams = read({"ag": [cell, 10]})
    assert np.isnan(beams.numbers("ag")[0]) and not evaluate_list(beams, ["ec2_2004"]).bad.any()


@pytest.mark.parametrize(
    "cell",
    ["#N/A", "#DIV/0!", -2146826281, "=B2", True, "ca. 16", "10-20", "16²", "1 6", "1,2,3", "16 kN", "nan", "1_6"],
)
def test_a_doubtful_cell_fails_its_row_and_never_takes_the_default(read, cell):
    assert evaluate_list(read({"ag": [cell, 10]}), ["ec2_2004"]).bad.tolist() == [True, False]


@given(st.integers(0, 10**8), st.sampled_from([",.", ".,", " ,", " .", "'.", "\u202f,"]))
def test_any_grouping_reads_back(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert set(read_numeral(text)[:2]) - {None} == {hundredths / 100}
