"""Notes and remarks: what is obeyed, what holds nothing up, and that any other sentence stops a pass."""

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lists.test_list_words import B1, B2, HEADER, check, checked, with_column

from shearxl.catalogue import all_inputs
from shearxl.inputs.aliases import tidy
from shearxl.lists import read_file
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.headings import parse
from shearxl.lists.columns.prose import read_prose

UNGRADED = ["Mark", "b", "h", "d", "Bars", "Links", "VEd"], ["B1", 300, 600, 540, "4Ø25", "Ø10@200", 300]


@pytest.mark.parametrize(
    ("note", "said"),
    [
        ("Concrete C30/37, reinforcement B500B", {"fc": "30 MPa", "fy": "500 MPa", "fyv": "500 MPa"}),
        ("Béton C25/30 - Acier B500B", {"fc": "25 MPa", "fy": "500 MPa", "fyv": "500 MPa"}),
        ("Main bars Fe500, stirrups Fe415", {"fy": "500 MPa", "fyv": "415 MPa"}),
        ("fyk = 500 MPa", {"fy": "500 mpa"}),
        ("Nominal cover to links is 35 mm", {"cover": "35 mm"}),
        ("Cover to columns 40 mm", {}),
        ("Maximum aggregate size 20 mm", {"ag": "20 mm"}),
    ],
)
def test_what_a_note_states(note, said):
    prose = read_prose(note)
    assert (prose.said, prose.stops) == (said, False)


def test_grades_in_the_notes_complete_a_list():
    found = check([["Concrete C30/37"], ["Reinforcement: B500B"], *UNGRADED])
    assert found["check"] == ["pass"] and found["utilisation"] == pytest.approx([0.72], abs=0.005)


@pytest.mark.parametrize("steel", ["fyk = 500 MPa", "Main bars B500B", "Reinforcement B500B, links mild steel"])
def test_the_grade_of_the_bars_is_not_lent_to_the_links(steel):
    assert check([["Concrete C30/37"], [steel], *UNGRADED])["check"] != ["pass"]


def test_the_letter_of_mild_links_outweighs_a_grade_for_all_the_steel():
    header, beam = UNGRADED
    assert check([["Concrete C30/37", "Steel B500B"], header, [*beam[:5], "R10@200", 300]])["check"] == ["fail"]


def test_a_strength_with_no_name_must_pass_as_a_cube_too():
    """The web crushes at about 770 kN with a cylinder of 30 MPa, and at 630 kN with one of 24 MPa."""
    rows = [["Concrete 30 MPa"], UNGRADED[0], *(["B", 300, 600, 540, "4H25", "4H12@100", V] for V in (300, 700))]
    assert check(rows)["check"] == ["pass", "incomplete"]


@pytest.mark.parametrize(
    "note",
    [
        "Every other one was left out on site",
        "The plumber has been through it",
        "Jeder zweite wurde weggelassen",
        "Un sur deux a été oublié",
        "Se cortaron en obra",
        "Values exclude the crane",
        "Reactions to be taken 1.4 times",
        "Hollow section",
        "Backprops from the slab pour: V* = 900 kN at that stage",
        "Wall 900 kN",
        "Slab notched 250",
        "Site: the pour froze overnight",
        "Engineer: crane not allowed for",
        "Rev B: Sawn through for the new stair",
        "Rev B: Cores averaged 1700 psi",
    ],
)
def test_a_sentence_that_we_cannot_follow_stops_a_pass(note):
    assert check([HEADER, B1, [], [note]])["check"] == ["incomplete"]
    assert check(with_column("Remarks", note))["check"] == ["incomplete", "pass"]


@pytest.mark.parametrize(
    "title",
    [
        "Harbour Road Car Park",
        "Client: Acme Steel Ltd",
        "Do not scale. Read in conjunction with the architect's drawings.",
        "Laps 40 diameters",
        "Fire rating 90 minutes",
        "Bauvorhaben: Parkhaus am Klinikum",
        "Shear check to EN 1992-1-1",
    ],
)
def test_names_and_paperwork_hold_nothing_up(title):
    assert check([[title], [], HEADER, B1])["check"] == ["pass"]


STRANGE = st.text("bdgjkqvwxz", min_size=4, max_size=9)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(STRANGE, STRANGE, st.sampled_from(["The {} was {}", "{} are {}", "links {} {}", "{} {} shear", "{} {} 150"]))
def test_words_that_we_have_never_seen_stop_a_pass_in_a_sentence_or_beside_a_subject(first, second, form):
    assert check([HEADER, B1, [], [form.format(first, second)]])["check"] == ["incomplete"]


@pytest.mark.parametrize(
    ("text", "english"),
    [
        ("Bügelabstand", "links spacing"),
        ("Bemessungsquerkraft", "design shear"),
        ("Festigkeitsklasse", "strength class"),
        ("Hauteur utile", "height effective"),
        ("ESTRIBOS", "links"),
        ("Ширина", "width"),
        ("Harbour Road", "Harbour Road"),
        ("M sag", "M sag"),
        ("compressor", "compressor"),
        ("projects", "projects"),
    ],
)
def test_the_glossary(text, english):
    assert in_english(text) == english


@pytest.mark.parametrize(
    ("heading", "cell", "verdict"),
    [
        ("Check", "OK", "pass"),
        ("Check", "FAIL", "incomplete"),
        ("Utilisation", 0.8, "pass"),
        ("Utilisation", 1.34, "incomplete"),
        ("UC (%)", 80, "pass"),
        ("UC (%)", 134, "incomplete"),
        ("Unit weight (t)", 2.5, "pass"),
        ("Unit weight", "16 kN/m3", "incomplete"),
    ],
)
def test_the_user_s_own_results_and_quantities(heading, cell, verdict):
    assert check(with_column(heading, cell))["check"] == [verdict, "pass"]


@pytest.mark.parametrize("parts", [["Gk shear", "Qk shear"], ["VD", "VL"]])
def test_a_shear_that_is_only_the_sum_of_its_unfactored_parts(parts):
    rows = [[*HEADER, *parts], [*B1, 200, 100], [*B2, 140, 75]]
    assert check(rows)["check"] == ["incomplete", "pass"]


@pytest.mark.parametrize(("heading", "verdict"), [("VEd = 1.35Gk+1.5Qk", "pass"), ("VEd = Gk+Qk", "incomplete")])
def test_a_heading_may_show_its_combination(heading, verdict):
    assert check([[*HEADER[:-1], heading], B1])["check"] == [verdict]


@pytest.mark.parametrize(("heading", "cell"), [("Width x depth", "300x600"), ("Depth x width", "600x300")])
def test_a_size_in_the_order_of_its_heading(heading, cell):
    beams = check([["Mark", heading, *HEADER[3:]], ["B1", cell, *B1[3:]]])["beams"]
    assert (beams.numbers("b")[0], beams.numbers("h")[0]) == (300, 600)


@pytest.mark.parametrize(
    ("heading", "verdict"), [("fy, all bars", "pass"), ("Steel grade", "pass"), ("fy", "incomplete")]
)
def test_a_column_of_steel_holds_for_the_links_only_if_it_says_so(heading, verdict):
    header, beam = UNGRADED
    assert check([[*header, "fck", heading], [*beam, 30, 500]])["check"] == [verdict]


def test_a_size_too_small_for_mm_is_in_the_cm_of_the_effective_depth():
    found = check([["Mark", "Section", "d (cm)", *HEADER[4:]], ["B1", "30x60", 54, *B1[4:]]])
    assert found["utilisation"] == pytest.approx([0.72], abs=0.005)


def test_the_glossary_changes_no_input_s_own_name():
    assert not [name for name in all_inputs() if parse(name)[0] != tidy(name)]


def test_bm_is_a_moment_over_numbers_and_a_mark_over_names():
    assert check(with_column("BM", 900))["check"] == ["fail", "pass"]
    assert check([["BM", *HEADER[1:]], B1])["check"] == ["pass"]


def test_a_sign_in_the_row_of_units_is_kept():
    header = [*HEADER[:4], "Top bars", "Bottom bars", *HEADER[5:], "M", "Utilisation"]
    units = [None, "mm", "mm", "mm", None, None, None, "MPa", "MPa", "kN", "(-)", "[-]"]
    assert check([header, units, [*B1[:4], "2H12", *B1[4:], 200, 0.7]])["check"] != ["pass"]


def test_links_whose_spacing_was_not_read_never_fail_a_beam():
    rows = [[*HEADER[:5], "Link dia", "Väli", *HEADER[6:]], [*B1[:5], 10, 200, *B1[6:]]]
    assert check(rows)["check"] == check(rows, ignore_rest=True)["check"] == ["incomplete"]


def test_units_in_the_cells_say_what_a_column_is():
    header = ["Mark", "b", "h", "d", "Bars", "Stirrup", "s", "Concrete", "Stirrup steel", "fy", "Vf", "Mf", "ag"]
    beam = ["B1", 300, 600, 540, "2000 mm²", "10M", 200, "30 MPa", "400 MPa", 400, 170, 150, 20]
    found = check([header, beam], "csa_a23")
    assert found["check"] == ["pass"]
    assert [found["beams"].numbers(name)[0] for name in ("Asl", "fc", "fyv")] == [2000, 30, 400]


@pytest.mark.parametrize("headings", [{"VEd": "VEd min"}, {"VEd": "VEd mid"}, {"Links": "Links at midspan"}])
def test_a_shear_or_links_that_may_not_be_those_at_the_supports(headings):
    assert check([[headings.get(heading, heading) for heading in HEADER], B1])["check"] == ["incomplete"]


@pytest.mark.parametrize(("name", "verdicts"), [("Columns", ["pass"]), ("Level 2", ["pass", "incomplete"])])
def test_a_sheet_of_other_members_is_known_by_its_name(tmp_path, name, verdicts):
    book = openpyxl.Workbook()
    other = book.create_sheet(name)
    for sheet, rows in ((book.active, [HEADER, B1]), (other, [HEADER[:3] + HEADER[4:6], ["C1", *B2[1:3], *B2[4:6]]])):
        for row in rows:
            sheet.append(row)
    book.save(path := tmp_path / "beams.xlsx")
    assert checked(read_file(path))["check"] == verdicts
