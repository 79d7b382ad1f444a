"""Finding the header and the beams on a sheet."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shearxl import InputError
from shearxl.lists import Request, beside, evaluate_list, read_cells, read_file

HEADER = ["id", "b", "h", "d", "a", "As", "fy", "fc"]
B1, B2 = ["B1", 200, 450, 400, 1200, 1960, 500, 45], ["B2", 250, 550, 500, 1500, 2450, 500, 38]


def test_titles_blank_rows_sections_summaries_and_notes():
    rows = [
        ["Level 3 transfer beams"],
        ["Job", 1234, None, "fc", 30, "fy", 500],
        [],
        HEADER,
        ["Zone A"],
        B1,
        [None] * 8,
        HEADER,
        B2,
        [0] * 8,
        ["Mean", 225, 500, 450, 1350, 2205, 500, 41.5],
        ["Total:", 450, 1000, 900, 2700, 4410, 1000, 83],
        ["Max", *B2[1:]],
        [],
        ["Notes: 1. Cover 40 mm", " links not shown"],
        ["gamma_c =", 1.5],
    ]
    beams = read_cells(rows)
    assert (beams.names, beams.row_numbers) == (["B1", "B2"], [6, 9])
    assert all(f'"{label}' in beams.report.warnings[0] for label in ("Mean", "Total", "Max"))
    assert '"Zone A"' in beams.report.unread[0] and "links not shown" in beams.report.unread[0]


def test_a_group_that_changes_the_meaning_is_heeded():
    beams = read_cells([[*[None] * 8, "Required", "Cube"], [*HEADER, "Asv", "fc"], [*B1, 100, 55]])
    assert "Asv" not in beams.inputs and (beams.numbers("fc"), beams.numbers("fcu")) == (45, 55)


def test_rows_that_only_look_like_summaries_are_beams():
    envelope = [[*HEADER, "case"], [*B1, "max"], [*B1, "min"], ["SD", *B2[1:], None], [*B2, "max"]]
    assert read_cells(envelope).size == 4


@pytest.mark.parametrize("row", [["B3", 300], ["B3", *["tbc"] * 7], ["B3", *["#REF!"] * 7]])
def test_an_unfinished_beam_is_an_error_and_not_a_note(row):
    assert evaluate_list(read_cells([HEADER, B1, row])).bad.tolist() == [False, True]


@pytest.mark.parametrize(
    "second", [["id", "h", "b", "d", "a", "As", "fy", "fc"], [None, "cm", "cm", "cm", "cm", "cm2"]]
)
def test_a_second_list_is_not_read_under_the_first_header(second):
    outcome = evaluate_list(read_cells([HEADER, B1, [], second, B2]), ["flexure"])
    assert outcome.bad.tolist() == [False, True] and "row 4 starts a list" in outcome.runs[0].notes[1]


@pytest.mark.parametrize(
    "header",
    [
        [HEADER, ["-", "cm", "(cm)", "[cm]", "m", "cm²", "MPa", "N/mm2"]],
        [[None, "cm", "cm", "cm", "m", "cm²", "MPa", "MPa"], HEADER],
        [[None, "Section (cm)", None, None, "Span (m)", "Steel (cm²)", "Materials"], HEADER],
        [
            ["Beam", "Width", "Overall", "Effective", "Shear", "Steel", "Yield", "Concrete"],
            [None, None, "depth", "depth", "span", "area", "strength", "strength"],
            [None, "cm", "cm", "cm", "m", "cm2", "MPa", "MPa"],
        ],
        [
            ["Beam", "Width", "Depth", "Effective depth", "Distance to load", "Tension steel", "Steel", "Concrete"],
            HEADER,
            [None, "cm", "cm", "cm", "m", "cm2", "MPa", "MPa"],
        ],
    ],
)
def test_headers_of_several_rows(header):
    beams = read_cells([["Beams"], [], *header, ["B1", 20, 45, 40, 1.2, 19.6, 500, 45]])
    again = read_cells([beams.header, *zip(*beams.cells, strict=True)])
    for found in (beams, again):
        assert [found.numbers(name)[0] for name in ("b", "h", "d", "a", "Asl", "fy", "fc")] == pytest.approx(B1[1:])


@pytest.mark.parametrize("name", ["beams.csv", "beams.xlsx"])
def test_groups_give_plain_names_their_meaning(save, name):
    rows = [
        [None, "Section", None, None, "Bottom steel", None, "Stirrups", None, None, "Steel fibres", None, None, None],
        ["id", "b", "d", "fc", "As", "fy", "As", "s", "fy", "Volume", "l", "d", "Type"],
        ["B1", 200, 400, 45, 1960, 500, 100, 200, 420, 0.75, 50, 0.8, "crimped"],
    ]
    beams = read_file(save(rows, name, lambda sheet: [sheet.merge_cells(cells) for cells in ("G1:I1", "J1:M1")]))
    expected = {
        "d": 400,
        "As_bottom": 1960,
        "fy": 500,
        "Asv": 100,
        "fyv": 420,
        "Vf": 0.75,
        "lf": 50,
        "df": 0.8,
        "fibre": 1,
    }
    again = read_cells([beams.header, *zip(*beams.cells, strict=True)])
    for found in (beams, again):
        assert {name: found.numbers(name)[0] for name in expected} == expected


def test_a_list_that_lacks_inputs_says_what_was_found_and_what_is_missing():
    rows = [
        ["Beams"],
        [],
        [None, None, None, None, "Transverse rebar", None],
        [None, "Label", "b", "h", "ns", "sl"],
        [None, None, "cm", "cm", None, "cm"],
        [None, "V101", 20, 30, 1, 20],
    ]
    with pytest.raises(InputError) as fault:
        read_cells(rows)
    for part in (
        "row 4",
        "Missing: d or cover (effective depth); Asl, bars or rho",
        "b [cm], h [cm]",
        '"Transverse rebar sl [cm]" as s [cm]',
    ):
        assert part in str(fault.value)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[None]], "empty"),
        ([HEADER], "no beams below the header in row 1"),
        ([B1, B2], "no row is a header"),
        (list(zip(HEADER, B1, B2, strict=True)), "Transpose"),
    ],
)
def test_no_list(rows, message):
    with pytest.raises(InputError, match=message):
        read_cells(rows)


def test_a_header_in_another_language_can_be_mapped():
    maps = {"b": "Breite", "d": "Nutzhöhe", "fc": "Beton", "bars": "Stahl"}
    beams = read_cells(
        [["Balken"], ["Breite [cm]", "Nutzhöhe [cm]", "Beton", "Stahl"], [20, 40, 30, "3Ø20"]], Request(maps)
    )
    assert [beams.inputs[name][0] for name in maps] == [200, 400, 30, "3Ø20"]


@given(st.permutations(range(8)), st.integers(0, 3), st.integers(0, 3), st.sampled_from([str.upper, str.lower, str]))
def test_order_position_and_case_do_not_matter(order, above, left, case):
    rows = [[None] * left + [row[column] for column in order] for row in (list(map(case, HEADER)), B1, B2)]
    beams, plain = read_cells([[]] * above + rows), read_cells([HEADER, B1, B2])
    assert {name: list(value) for name, value in beams.inputs.items()} == {n: list(v) for n, v in plain.inputs.items()}


WORDS = [
    "Stirrups",
    "Bars",
    "D",
    "Vf",
    "rho_v",
    "Asv/s [mm2/m]",
    "legs",
    "fibre",
    "VEd",
    "V_test",
    "Link dia",
    "cm",
    "%",
]
WORDS += ["R10-200", "4D25", "1,250", "0.75%", "#N/A", "Total", "-", "No. of bars", "db", "tension_curve", "Dosage"]
WORDS += ["Vmin", "P", "M3", "V2", "Top bars", "Cover", "Section", "300x550-C30/37", "Links left", "L/C", "Fy", "θ"]
CELLS = st.one_of(st.none(), st.floats(), st.booleans(), st.text(max_size=6), st.sampled_from(WORDS), st.dates())


@settings(max_examples=200)
@given(st.lists(st.lists(CELLS, max_size=5), min_size=4, max_size=4), st.lists(st.lists(CELLS, max_size=9), max_size=2))
def test_any_cells_give_results_or_a_message(extras, junk):
    header = [*HEADER, *extras[0]]
    rows = [*junk[:1], header, [*B1, *extras[1]], [*B2, *extras[2]], extras[3], *junk[1:]]
    with contextlib.suppress(InputError):
        table = beside(evaluate_list(read_cells(rows), ["csmf", "aci318"]), len(rows))
        assert len(table) == len(rows) and all(cell is not None and cell == cell for row in table for cell in row)
