"""Schedules as each country keeps them. Expected values follow from the units and from published bar tables."""

import pytest

from shearxl import InputError
from shearxl.catalogue import find_model
from shearxl.engine import as_numbers
from shearxl.lists import Request, evaluate_list, read_cells, read_file


def warnings(beams):
    return "\n".join(beams.report.warnings)


def values(beams, *names):
    numbers = as_numbers(beams.beam(0), find_model("ec2_2004"))
    return pytest.approx([numbers[name] for name in names], rel=1e-3)


def first_note(beams):
    return evaluate_list(beams, ["flexure"]).runs[0].notes[0]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"Mark": "B1", "Vu (kN)": 90, "Mu (kNm)": 80}, {"VEd": 90, "MEd": 80}),
        ({"Vu (kips)": 10, "φVn (kips)": 12}, {"VEd": 44.48}),
        ({"Level": "L1", "Shear force": 90}, {"VEd": 90}),
        ({"Vf": 90, "Mf": 80}, {"VEd": 90, "MEd": 80}),
        ({"Specimen": "S1", "Vu (kN)": 90, "Mu (kNm)": 80}, {"V_test": 90}),
        ({"Mark": "B1", "Failure mode": "shear", "Vu (kN)": 90}, {"V_test": 90}),
        ({"Mark": "B1", "V": 90}, {"VEd": 90}),
        ({"Mark": "B1", "Shear strength (kN)": 90}, {}),
        ({"Mark": "B1", "Vu (kN)": 90, "Shear": 70}, {"VEd": 90}),
        ({"Vc (kN)": 50, "Vf (kN)": 40}, {}),
        ({"Specimen": "S1", "vu": 2.5}, {}),
        ({"vEd": "1.2"}, {}),
    ],
)
def test_a_shear_force_is_read_only_where_the_list_shows_its_meaning(read, beam, columns, expected):
    beams = read(columns)
    assert {name: beams.numbers(name)[0] for name in beams.inputs.keys() - beam} == pytest.approx(expected, rel=1e-3)


def test_a_german_schedule():
    header = ["Pos.", "b/h [cm]", "Nutzhöhe [cm]", "As,vorh [cm²]", "Betonstahl", "Beton", "Bügel", "Vz,Ed [kN]"]
    beams = read_cells([header, ["U1", "30/60", 54, "19,63", "B500B", "C30/37", "Ø8/15", 210]])
    expected = {"b": 300, "h": 600, "d": 540, "Asl": 1963, "fy": 500, "fc": 30, "Asv": 100.5, "s": 150, "VEd": 210}
    assert list(expected.values()) == values(beams, *expected)


def test_an_australian_schedule():
    beams = read_cells([["bv", "D", "do", "Btm reo", "fsy", "Concrete"], [300, 600, 540, "4N24", "500N", "N32"]])
    assert [600, 540, 1810, 500, 32] == values(beams, "h", "d", "Asl", "fy", "fc")
    assert "outermost" in warnings(beams)


def test_an_american_schedule():
    header = ["SIZE (W x D)", "d", "a", "BOTT. BARS", "fy", "f'c (psi)"]
    row = ['12"x24"', '21 1/2"', "5'-6\"", "(4) #8", "Gr. 60", 4000]
    beams = read_cells([header, row], Request(sets={"units": "US"}))
    assert [12, 24, 21.5, 66, 3.16, 60] == values(beams, "b", "h", "d", "a", "Asl", "fy")
    assert not warnings(beams)


@pytest.mark.parametrize(("heading", "cell"), [("fcu", 30), ("fc (150 mm cube)", 30)])
def test_a_cube_strength_becomes_fc_only_when_asked(read, heading, cell):
    beams = read({heading: cell}, without=["fc"], models=("ec2_2004",))
    assert "fc" not in beams.inputs and '--map "fc [0.8*cube]=' in warnings(beams)
    beams = read({heading: cell}, without=["fc"], maps={"fc [0.8*cube]": heading})
    assert [24] == values(beams, "fc")


def test_an_indian_schedule(read):
    beams = read({"Bars": "4#10", "fck": 30, "fy": "Fe500D", "Vu": 90}, without=["Asl", "fc"])
    assert [500] == values(beams, "fy")
    assert "may be a cube strength" in warnings(beams)
    assert "could be an inch bar" in first_note(read({"Stirrups": "#8@150"}))
    assert [1.2] == values(read({"pt (%)": 1.2}, without=["Asl"]), "rho")


@pytest.mark.parametrize("text", ["4-25φ", "4 Nos 25 dia", "4 - 25 mm", "2H25 B1 + 2H25 B2", "4H25 (2 layers)"])
def test_more_ways_to_write_bars(read, text):
    assert [1963] == values(read({"Bars": text}, without=["Asl"]), "Asl")


def test_a_number_of_links_is_not_taken_for_legs_unseen(read):
    assert "number of links" in first_note(read({"Links": "12H10-200"}))
    assert "read as 6 legs" in first_note(read({"Links": "6H10-200"}))
    assert not warnings(read({"Links": "8L-H10-200", "fyv": 500}))


def test_a_section_in_one_cell(read):
    assert [200, 450] == values(read({"h x b": "450 × 200"}, without=["b", "h"]), "b", "h")
    beams = read({"Size": ["200x450", "T-beam"]}, without=["b", "h"])
    assert [200, 450] == values(beams, "b", "h")
    assert "depth first" in read({"Size": "600x450"}, without=["b", "h"]).doubts[0].text
    assert evaluate_list(beams, ["flexure"]).bad.tolist() == [False, True]
    assert [400] == values(read({"SIZE (B X H)": "200X450", "D": 400}, without=["b", "h", "d"]), "d")
    assert "gives another b" in read({"Size": "250x450"}).doubts[0].text


def test_numbers_and_diameters_under_groups(save):
    rows = [
        ["Mark", "Size", None, "d", "Top", None, "Bottom", None, "Links", None, None, "fy", "fc"],
        [None, "W", "D", None, "No.", "Dia", "No.", "Dia", "Legs", "Dia", "c/c"],
        [f"({number})" for number in range(1, 14)],
        ["B1", 300, 600, 540, 2, 16, 4, 25, 4, 10, 200, 500, 32],
    ]
    beams = read_file(save(rows))
    assert beams.size == 1
    assert [300, 600, 4, 10, 200] == values(beams, "b", "h", "legs", "dbv", "s")
    assert [beams.inputs[name][0] for name in ("bars_top", "bars_bottom")] == ["2x16", "4x25"]


@pytest.mark.parametrize("note", ["Transfer beams (all dimensions in cm)", "Alle Maße in cm", "Units: cm"])
@pytest.mark.parametrize("above", [True, False])
def test_a_unit_in_a_title_or_a_note(note, above):
    rows = [["b", "h", "d", "As [cm2]", "fc"], [50, 100, 90, 40, 32]]
    beams = read_cells([[note], *rows] if above else [*rows, [], [note]])
    assert [500, 1000, 900] == values(beams, "b", "h", "d") and "read in cm" in warnings(beams)


def test_a_map_the_wrong_way_round(read):
    with pytest.raises(InputError, match="--map VEd=Q"):
        read({"Q": 90}, maps={"Q": "VEd"})


def test_a_refusal_keeps_to_what_is_missing(read):
    with pytest.raises(InputError, match="gives d only with h") as refusal:
        read({"Cover": 35, "Links": "H10-200", "fck": 30}, without=["h", "d", "a", "fc"], models=("ec2_2004",))
    assert "Missing: d or cover (effective depth)\n" in str(refusal.value)
