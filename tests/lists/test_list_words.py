"""Every cell is used, is known to be harmless, or stops a pass. The beam is used to 0.72 as it stands."""

import json

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lists.offices import OFFICES, choices, typed_list
from openpyxl.comments import Comment

from shearxl import InputError
from shearxl.lists import Request, evaluate_list, read_cells, read_file
from shearxl.lists.columns.prose import read_prose
from shearxl.lists.read.grid import is_void
from shearxl.lists.request import Reading

HEADER = ["Mark", "b", "h", "d", "Bars", "Links", "fck", "fyv", "VEd"]
B1, B2 = ([mark, 300, 600, 540, "4H25", "H10@200", 30, 500, 300] for mark in ("B1", "B2"))
LISTS = 60


def checked(beams, code="ec2_2004"):
    found = {column.kind: column.cells for column in evaluate_list(beams, [code]).columns}
    return found | {"unread": beams.report.unread, "beams": beams}


def check(rows, code="ec2_2004", **request):
    return checked(read_cells(rows, Request(models=(code,), **request)), code)


def with_column(heading, cell):
    return [[*HEADER, heading], [*B1, cell], B2]


def test_sound_lists_pass():
    plain = 0
    for seed in range(LISTS):
        office, rows, _ = typed_list(seed)
        passes = check(rows, office.code)["check"] == ["pass"] * 3
        assert passes or check(rows, office.code, ignore_rest=True)["check"] == ["pass"] * 3, seed
        plain += passes
    assert plain >= 0.8 * LISTS


def test_trapped_lists_do_not_pass_unless_the_trap_was_obeyed():
    for seed in range(LISTS):
        office, rows, trap = typed_list(seed, trapped=True)
        found = check(rows, office.code)
        if found["check"][0] == "pass":
            assert found["utilisation"][0] > 1.02 * check(typed_list(seed)[1], office.code)["utilisation"][0], trap


def test_every_trap_bears_on_the_reading():
    traps = {trap for office in OFFICES.values() for trap in choices(office.traps)}
    assert not [trap for trap in traps if not read_prose(trap).bears]


WORDS = st.sampled_from(
    choices("links;in;t;cm;kN;not;see;S-201;fc;=;30;25;1.4;Zone;2;shear;hogging;ULS;,;(;cover;C30/37")
)
TEXTS = st.one_of(
    st.lists(WORDS, min_size=1, max_size=5).map(" ".join),
    st.text(st.characters(categories=["L"]), min_size=3, max_size=9),
).filter(lambda text: any(map(str.isalnum, text)) and not is_void(text))


@settings(max_examples=200, deadline=None, derandomize=True)
@given(TEXTS, st.one_of(TEXTS, st.integers(1, 999)), st.sampled_from(["title", "among", "note", "remark", "column"]))
def test_whatever_is_added_changes_the_verdict_or_appears_in_the_output(text, cell, place):
    rows = {
        "title": [[text], [], HEADER, B1, B2],
        "among": [HEADER, B1, [text], B2],
        "note": [HEADER, B1, B2, [], [text]],
        "remark": with_column("Remarks", text),
        "column": with_column(text, cell),
    }[place]
    try:
        found = check(rows)
    except InputError:
        return
    if found.get("check") == ["pass", "pass"]:
        report = found["beams"].report
        shown = " ".join([*report.unread, *report.lines()])
        is_read = place in ("column", "remark") and report.readings[-1].meaning != "not read"
        assert is_read or text in shown


@settings(max_examples=100, deadline=None, derandomize=True)
@given(st.text("jqxzw", min_size=4, max_size=9), st.one_of(TEXTS, st.integers(0, 999), st.booleans()))
def test_any_value_under_an_unknown_heading_stops_its_beam_alone(heading, cell):
    found = check(with_column(heading, cell))
    assert found["check"] == ["incomplete", "pass"] and heading in found["reason"][0] and heading in found["unread"][0]
    assert check(with_column(heading, cell), ignore_rest=True)["check"] == ["pass", "pass"]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Phase 2", 480),
        ("V stage", 480),
        ("Right", 18),
        ("VR", 480),
        ("Zone", "H8@300"),
        ("Location", "no links here"),
        ("Factored", "No"),
        ("Shear check", 480),
        ("Required capacity", 480),
        ("Weight (kN)", 480),
        ("Load", 480),
        ("Type", "Prestressed"),
        ("Check", "links missing"),
        ("Web opening", 1),
        ("γf", 1.5),
    ],
)
def test_a_harmless_word_hides_nothing(heading, cell):
    assert check(with_column(heading, cell))["check"] == ["incomplete", "pass"]


@pytest.mark.parametrize(
    "rows",
    [
        [[*HEADER, None, "All shears unfactored"], B1],
        [[*[None] * 8, "Unfactored loads"], HEADER, B1],
        [[None, "Section", *[None] * 6, "Ominaisarvot"], HEADER, B1],
        [["Crane loads in kg"], HEADER, B1],
        [["Concrete C12/15"], HEADER, [*B1[:-1], 400]],
        [HEADER, ["B1 (no links)", *B1[1:]]],
        [HEADER, [*B1[:-1], 0.48]],
        [HEADER, B1, [], [*[None] * 8, "t"]],
        [["Mark", "Size", *HEADER[3:]], ["B1", "300x600 notched", *B1[3:]]],
        [["Forces in tonf"], [*HEADER[:-1], "VEd (kN)"], B1],
        [[*HEADER[:-1], "VD", "VL"], [*B1, 200]],
    ],
)
def test_words_anywhere_on_the_sheet_count(rows):
    assert check(rows)["check"] == ["incomplete"]


@pytest.mark.parametrize(
    "note", ["See drawing S-201", "Steel in kg", "Concrete C30/37", "Units: kN, m", "Loads are factored (1.35G + 1.5Q)"]
)
def test_prose_that_is_harmless_or_agrees_holds_nothing_up(note):
    found = check([HEADER, B1, [], [note]])
    assert found["check"] == ["pass"] and found["utilisation"] == pytest.approx([0.72], abs=0.005)
    assert note in " ".join([*found["unread"], *found["beams"].report.remarks])


def test_a_note_that_names_a_beam_stops_that_beam_alone():
    assert check([HEADER, B1, B2, [], ["B2 has a hole"]])["check"] == ["pass", "incomplete"]
    assert check([HEADER, B1, B2, [], ["All but B2 have holes"]])["check"] == ["incomplete"] * 2


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("hidden", ["format", "comment", "sheet"])
def test_words_that_are_in_no_cell_stop_a_second_run_too(save, run, tmp_path, hidden, suffix):
    def edit(sheet):
        if hidden == "format":
            sheet["I2"].number_format = '0 "per leg"'
        elif hidden == "comment":
            sheet["I2"].comment = Comment("unfactored", "")
        else:
            sheet.parent.create_sheet("Notes").append(["The shear of B1 is unfactored"])

    path, out = save([HEADER, B1, B2], "beams.xlsx", edit), tmp_path / f"out.{suffix}"
    run(path, "--models", "ec2_2004", "-o", out)
    for source in (path, out):
        assert checked(read_file(source))["check"] == ["incomplete", "pass"]
    assert checked(read_file(path, Request(ignore_rest=True)))["check"] == ["pass", "pass"]


def test_a_bare_shear_beside_one_in_tonnes_does_not_pass():
    assert check([HEADER, [*B1[:-1], "30 tonf"], [*B2[:-1], 50]])["check"] == ["pass", "incomplete"]


def test_a_row_that_is_cut_short_does_not_pass(save):
    assert checked(read_file(save([[*HEADER, "TEd"], [*B1, 0], B2])))["check"] == ["pass", "incomplete"]


def test_beams_on_other_sheets_are_checked_or_counted(tmp_path):
    book = openpyxl.Workbook()
    sheets = {"L1": [HEADER, B1], "L2": [HEADER, [*B1[:-1], 480]], "L3": [["Forces in t"], HEADER, B2]}
    for name, rows in (sheets | {"Roof": [[*HEADER[:-1], "Vu"], B2]}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path := tmp_path / "beams.xlsx")
    found = checked(read_file(path))
    assert found["check"] == ["pass", "fail", "incomplete", "incomplete"] and '"Roof"' in found["reason"][3]
    assert checked(read_file(path, Request(sheet="L3")))["check"] == ["fail"]


@pytest.mark.parametrize(
    "rows",
    [
        [["Mark", "V (N)"], ["B9", 48]],
        [["Mark", "V (t)"], ["B9", 48]],
        [["Forces in N"]],
        [["Name", "Amount"], ["B1", 1480]],
    ],
)
def test_another_sheets_table_never_helps_a_beam(save, run, tmp_path, rows):
    def edit(sheet):
        other = sheet.parent.create_sheet("Other")
        for row in rows:
            other.append(row)

    path, out = save([HEADER, B1], "beams.xlsx", edit), tmp_path / "out.csv"
    run(path, "--models", "ec2_2004", "-o", out)
    for source in (path, out):
        found = checked(read_file(source))
        assert found["check"] == ["incomplete"] and found["utilisation"] == pytest.approx([0.72], abs=0.005)


def test_a_table_with_other_headings_to_the_right_is_counted(save):
    rows = [[*HEADER, None, "Beam", "Width", "Height", "Shear"], [*B1, None, "B9", 300, 600, 900]]
    found = checked(read_file(save(rows)))
    assert found["beams"].names == ["B1", "B9"] and found["check"] == ["pass", "incomplete"]


def test_a_reading_sheet_changes_only_what_the_user_changed():
    rows = with_column("Leikkeet", 1)
    own = check(rows)["beams"].report.readings

    def edited(heading, **changes):
        reading = tuple(choice._replace(**changes) if choice.heading == heading else choice for choice in own)
        return check(rows, reading=reading)["check"]

    assert edited("") == ["incomplete", "pass"]
    assert edited("Leikkeet", meaning="legs") == ["fail", "pass"]
    assert edited("Leikkeet", meaning="ignore") == ["pass", "pass"]
    assert edited("VEd", unit="tonf") == ["fail", "fail"]
    assert edited("fyv", meaning="not read") == ["incomplete", "incomplete"]


def test_a_reading_sheet_can_name_every_column():
    meanings = ["mark", "b", "h", "d", "bars_bottom", "links", "fc", "fyv", "VEd left"]
    headings = [f"Sarake {letter}x" for letter in "ABCDEFGHI"]
    reading = tuple(Reading(h[-2], h, meaning, "") for h, meaning in zip(headings, meanings, strict=True))
    assert check([headings, B1], reading=reading)["utilisation"] == pytest.approx([0.72], abs=0.005)


@pytest.mark.parametrize("heading", ["Vk", "V dead", "Shear (N) (kN)", "VEd (Mp)", "Reaction (kN)", "V per leg (kN)"])
def test_a_doubtful_shear_is_never_offered_as_it_stands(heading):
    found = check([[*HEADER[:-1], heading], B1])
    said = json.dumps([found["reason"], found["beams"].report.warnings])
    assert found["check"] == ["incomplete"] and "VEd=" not in said and "[kN]" not in said


def test_a_list_in_inches_is_answered_in_inches():
    header = ["Mark", "Size", "Cover", "Bars", "Stirrups", "f'c", "fy", "Vu"]
    found = check([header, ["B1", '14"x24"', 1.5, "4#8", "#3@10", 4000, 60, 50]], "aci318", sets={"fyv": 420})
    beams = found["beams"]
    assert beams.system == "US" and found["check"] == ["pass"]
    assert [beams.numbers(name)[0] for name in ("fc", "fy", "fyv", "VEd")] == pytest.approx([4, 60, 60.9, 50], rel=1e-3)


def test_one_message_has_all_the_causes():
    rows = [["Mark", "b [cm]", "Height", "Total depth", "s", "Asw/s", "VEd"], ["B1", 30, 600, 650, 20, 5, 300]]
    with pytest.raises(InputError) as refusal:
        check(rows, maps={"fc": "Beton"})
    for cause in ('headed "Beton"', "could each be h", '"s" (column E) has no unit', '"Asw/s"', "Missing: d or cover"):
        assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("heading", "cell", "name", "value"),
    [
        ("Span (m)", 6, "span", 6000),
        ("Length", 6.5, "span", 6500),
        ("Support width", 300, "support_width", 300),
        ("Torsion (kNm)", 5, "TEd", 5),
        ("Density (kg/m3)", 1800, "density", 1800),
        ("λ", 0.75, "lambda", 0.75),
        ("fcm", 38, "fcm", 38),
        ("Link angle", 45, "link_angle", 45),
        ("Asl_T (cm2)", 4, "Asl_T", 400),
        ("VEd_near", 100, "VEd_near", 100),
    ],
)
def test_the_newer_inputs(heading, cell, name, value):
    assert read_cells([[*HEADER, heading], [*B1, cell]]).numbers(name).tolist() == [value]


@pytest.mark.parametrize("heading", ["λ", "M/V", "M/Vd"])
def test_ambiguous_headings_in_a_table_of_tests_are_not_read(heading):
    beams = read_cells([["Specimen", "b", "d", "rho", "fc", "Vexp", heading], ["T1", 200, 300, 2, 30, 90, 0.9]])
    assert not beams.inputs.keys() & {"a", "a_d", "lambda"} and heading in beams.report.unread[0]


def test_a_design_of_ours_is_a_list():
    design = {"link_type": "A", "links_left": "H10@200", "links_mid": "H10@200", "links_right": "H10@200"}
    design |= {"length_left": 0, "length_right": 0, "side_bars": "2H16 EF", "Asl_required": 900, "links_kg": 31.5}
    design |= {"ec2_2004_check": "pass", "ec2_2004_reason": "links added for torsion"}
    found = check([[*HEADER[:5], *HEADER[6:], *design], [*B1[:5], *B1[6:], *design.values()]])
    assert found["check"] == ["pass"] and found["utilisation"] == pytest.approx([0.72], abs=0.005)


@pytest.mark.parametrize(
    "remark", ["cores came back at 14", "L=1.2m", "+ crane", "take as 450", "třmínky jednostřižné"]
)
def test_a_remark_with_an_amount_or_in_a_strange_language_stops_its_beam(remark):
    assert check(with_column("Remarks", remark))["check"] == ["incomplete", "pass"]


@pytest.mark.parametrize(("heading", "cell"), [("Annex", "German"), ("Rev", "links 300")])
def test_a_label_or_a_setting_that_we_cannot_read_stops_its_beam(heading, cell):
    assert check(with_column(heading, cell))["check"] == ["incomplete", "pass"]


def test_initials_in_a_title_block_are_no_prestress():
    assert check([["Calcs by: JW", "Checked: PT"], HEADER, B1])["check"] == ["pass"]
    assert check(with_column("Remarks", "PT"))["check"] == ["incomplete", "pass"]


def test_a_total_that_does_not_add_up_is_counted_as_a_beam():
    assert check([HEADER, B1, B2, ["Total", *[None] * 7, 600]])["check"] == ["pass", "pass"]
    assert check([HEADER, B1, B2, ["Total", *[None] * 7, 480]])["check"] == ["pass", "pass", "incomplete"]


def test_a_total_may_be_labelled_in_a_column_before_the_marks():
    rows = [["Level", *HEADER], ["L1", *B1], ["L1", *B2], ["Total", *[None] * 8, 600]]
    assert check(rows)["check"] == ["pass", "pass"]


def test_rows_of_one_beam_under_a_bare_shear_may_be_load_cases():
    rows = [[*B1, "Permanent"], [*B1, "Imposed"]]
    assert check([[*HEADER[:-1], "V", "Description"], *rows])["check"] == ["incomplete"] * 2


def test_links_that_are_vouched_for_never_fail_a_beam():
    found = check([[*HEADER[:5], "Viungio", *HEADER[6:]], B1], ignore_rest=True)
    assert found["check"] == ["incomplete"] and "looks like links" in found["reason"][0]


def test_a_ditto_mark_is_the_cell_above():
    found = check([HEADER, B1, ["B2", *'"' * 7, 300]])
    assert found["utilisation"] == pytest.approx([0.72, 0.72], abs=0.005)


@pytest.mark.parametrize(("width", "verdict"), [(1000, "pass"), (2000, "incomplete")])
def test_a_shear_per_metre_is_read_only_for_a_strip_of_a_metre(width, verdict):
    rows = [["Mark", "b", "h", "d", "Bars", "fck", "VEd (kN/m)"], ["S1", width, 250, 210, "H16@150", 30, 95]]
    assert check(rows, sets={"member": "slab"})["check"] == [verdict]


def test_a_description_before_a_symbol_must_be_that_of_its_input():
    assert check([["Mark", "Breadth of section, b (mm)", *HEADER[2:]], B1])["check"] == ["pass"]
    assert check([[*HEADER, "Breadth of column, b (mm)"], [*B1, 400]])["check"] == ["incomplete"]
