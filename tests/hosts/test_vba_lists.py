"""The buttons that work on a beam list. Expected values are the Python functions'."""

from pathlib import Path

import openpyxl
import pytest
from hosts.cases import BEAM, NUMBERS, STRENGTH
from hosts.pythons import ON_LINUX

from shearxl import check, evaluate
from shearxl.udfs import HINGE_POINTS

pytestmark = ON_LINUX

SCHEDULE = [
    ["Mark", "b", "h", "cover", "Bars", "Links", "Concrete"],
    ["B1", 300.0, 600.0, 30.0, "4H25", "H10@275", "C30/37"],
    ["B/2: *", 300.0, 600.0, 30.0, "4H25", "H10@275", "C30/37"],
]
BEAM_2 = {"b": 300, "h": 600, "cover": 30, "bars": "4H25", "links": "H10@275", "concrete": "C30/37"}


@pytest.fixture
def opened(excel):
    """The workbooks that the buttons open, by their names. Their files must be gone afterwards."""
    books, paths = {}, []

    def add(path):
        paths.append(Path(path))
        books[paths[-1].stem] = openpyxl.load_workbook(path, data_only=True)
        return excel.app.workbook

    excel.supply(excel.application.workbooks_, "Add", add)
    yield books
    assert not any(path.parent.exists() for path in paths)


def column(book, heading, sheet="Results"):
    header, *rows = book[sheet].values
    return [row[header.index(heading)] for row in rows]


def with_shears(excel, *more):
    """The schedule from C3, with a cell of its second beam selected."""
    columns = [["VEd", 200.0, 600.0], *more]
    excel.fill("C3", [[*row, *extra] for row, *extra in zip(SCHEDULE, *columns, strict=True)])
    excel.range("D5").vba_get("Select")


def with_forces(excel, schedule):
    """An export from A1 with a cell of it selected, and a schedule from N1."""
    forces = [
        ["Story", "Beam", "Output Case", "Case Type", "Station", "P", "V2", "V3", "T", "M2", "M3"],
        [None, None, None, None, "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"],
    ]
    for (mark, *_), shear in zip(SCHEDULE[1:], (200.0, 400.0), strict=True):
        for x in range(7):
            forces.append(["L1", mark, "ULS", "Combination", float(x), 0.0, shear * (x - 3) / 3, 0.0, 0.0, 0.0, 50.0])
    excel.fill("A1", forces)
    excel.fill("N1", schedule)
    excel.range("B3").vba_get("Select")


def test_evaluate_list_opens_the_results_and_leaves_the_list(excel, opened):
    rows = [["id", *BEAM], ["=cmd", *NUMBERS], ["1-2", *NUMBERS], ["gap", None, *NUMBERS[1:]], ["007", *NUMBERS]]
    excel.fill("C3", [[f"'{name}", *cells] for name, *cells in rows])
    excel.range("K5").vba_set("NumberFormat", "0.0%")
    excel.range("K5").vba_set("Value2", 0.01)
    excel.range("J7").vba_set("Formula", "=1/0")
    before = excel.app.sheet(1).value("A1:Z9")
    excel.range("D4").vba_get("Select")
    excel.press("ShearxlEvaluateList", "")
    assert column(opened["Shear"], "id") == ["=cmd", "1-2", "gap", "007"]
    assert column(opened["Shear"], "csmf_kN") == [STRENGTH, STRENGTH, None, None]
    assert opened["Shear"].active.title == "Strengths"
    assert excel.app.sheet(1).value("A1:Z9") == before


def test_evaluate_list_explains_a_bad_selection(excel, opened):
    assert "Select a beam list" in excel.press("ShearxlEvaluateList", "")[0]
    excel.fill("A1", [["apples", "pears"], [1.0, 2.0]])
    (message,) = excel.press("ShearxlEvaluateList", "")
    assert message.startswith("Cannot read the list")
    assert not opened


def test_evaluate_list_asks_for_a_code_and_remembers_it(excel, opened):
    with_shears(excel)
    assert excel.press("ShearxlEvaluateList", "ec2_2004; member=beam") == []
    assert column(opened.pop("Shear"), "ec2_2004_check") == ["pass", "fail"]
    assert excel.press("ShearxlEvaluateList", False) == []
    assert not opened
    (prompt, _), (_, offered) = excel.prompts
    assert offered == "ec2_2004; member=beam"
    assert "csa_a23" in prompt
    assert prompt.endswith("fyv=500")  # Excel shows 255 characters


def test_run_again_follows_the_sheet_reading(excel, opened):
    assert "no list to run again" in excel.press("ShearxlRunAgain")[0]
    with_shears(excel, ["Gizmo", 500.0, 1.0])
    excel.press("ShearxlEvaluateList", "ec2_2004")
    assert column(opened["Shear"], "ec2_2004_check")[0] == "incomplete"
    excel.press("ShearxlRunAgain", "ec2_2004; ignore_rest=yes")
    assert column(opened["Shear"], "ec2_2004_check")[0] == "pass"

    rows = [list(row) for row in opened["Shear"]["Reading"].values]
    for row in rows:
        row[3:5] = {"Gizmo": ["VEd", "kN"], "VEd": ["ignore", None]}.get(row[1], row[3:5])
    excel.app.workbook.vba_get("Worksheets").vba_get("Add").vba_set("Name", "Reading")
    excel.fill("A1", rows, "Reading")
    excel.press("ShearxlRunAgain", "ec2_2004")
    assert column(opened["Shear"], "ec2_2004_check") == ["fail", "pass"]


def test_check_forces_gives_each_beam_its_worst_station(excel, opened):
    with_forces(excel, SCHEDULE)
    assert excel.press("ShearxlCheckForces", False) == []
    assert "not a beam schedule" in excel.press("ShearxlCheckForces", excel.range("Z40"))[0]
    assert not opened
    excel.press("ShearxlCheckForces", excel.range("O2"), "ec2_2004")
    assert column(opened["Shear"], "ec2_2004_check") == ["pass", "fail"]
    assert column(opened["Shear"], "ec2_2004_utilisation")[1] == pytest.approx(
        check("ec2_2004", VEd=400, **BEAM_2).utilisation
    )


def test_design_links_opens_a_schedule_that_passes(excel, opened):
    with_forces(excel, [[*row[:5], row[6]] for row in SCHEDULE])
    assert "Name one" in excel.press("ShearxlDesignLinks", excel.range("O2"), "")[0]
    excel.press("ShearxlDesignLinks", excel.range("O2"), "ec2_2004; link_sizes=10; pack=yes")
    assert set(opened) == {"Links", "Calculations"}
    assert column(opened["Links"], "ec2_2004_check") == ["pass", "pass"]
    assert all(links.startswith("H10@") for links in column(opened["Links"], "links_left"))


def test_design_links_takes_a_schedule_with_its_own_shears(excel, opened):
    excel.fill("A1", [[*row[:5], row[6], shear] for row, shear in zip(SCHEDULE, ("VEd", 200.0, 300.0), strict=True)])
    excel.press("ShearxlDesignLinks", excel.range("B2"), "ec2_2004")
    assert column(opened["Links"], "ec2_2004_check") == ["pass", "pass"]


def test_hinges_are_for_both_faces_and_say_that_fibres_do_not_count(excel, opened):
    header = ["Mark", "b", "h", "cover", "Top bars", "Bottom bars", "Links", "fc", "Clear span"]
    excel.fill("A1", [header, ["H1", 300.0, 600.0, 30.0, "3H20", "4H25", "H8@250", 38.0, 5400.0]])
    (message,) = excel.press("ShearxlHinges", "fy=500")
    assert "Fibres are not counted" in message
    summary = {row[0]: row for row in opened["Hinges"]["Summary"].values}
    for name, bars in (("H1 hogging", "3H20"), ("H1 sagging", "4H25")):
        points = HINGE_POINTS(300, 600, None, 2700, bars, 500, 38, "H8@250", options="cover=30")
        assert pytest.approx(max(row[1] for row in points[1:] if row[1] != "#N/A")) in summary[name]


def test_a_calculation_sheet_opens_for_the_selected_row(excel, opened):
    with_shears(excel, ["Hxq (kN)", 0.0, 900.0])
    assert "Name one" in excel.press("ShearxlBeamSheet", "")[0]
    assert "nothing" in excel.press("ShearxlBeamSheet", "nothing")[0]
    (doubt,) = excel.press("ShearxlBeamSheet", "ec2_2004")
    assert "Hxq" in doubt
    book = opened.pop("ec2_2004 B 2 sheet")
    named = {name: next(book.defined_names[name].destinations) for name in ("in_VEd", "out_ec2_2004")}
    assert [book[sheet][cell].value for sheet, cell in named.values()] == [
        600,
        pytest.approx(evaluate("ec2_2004", **BEAM_2).V),
    ]
    excel.range("D3").vba_get("Select")  # the header
    assert "row 3" in excel.press("ShearxlBeamSheet", "ec2_2004")[0].lower()
    assert not opened
