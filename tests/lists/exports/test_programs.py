"""Each program's sample, and the evidence that a pass needs. Utilisations are compared with `shearxl.check`."""

from pathlib import Path

import openpyxl
import pytest

import shearxl
from shearxl.lists import join_files
from shearxl.lists.columns.programs import PROGRAMS

DATA = Path(__file__).parents[2] / "data" / "lists" / "exports"
ONE, TWO = DATA / "schedule.csv", DATA / "schedule-two.csv"
BEAM = {"b": 300, "h": 550, "cover": 30, "concrete": "C30/37", "member": "slab"}
CSI = "Story,Beam,Output Case,Step Type,Station,P,V2,V3,T,M2,M3\n,,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"
SINGLE_TABLES = [program.name for program in PROGRAMS if "VEd" in program.headings and not program.completed_by]


def sets(*pairs):
    return [word for pair in pairs for word in ("--set", pair)]


@pytest.mark.parametrize("program", SINGLE_TABLES)
def test_each_program_as_it_exports(checked, program):
    """In every sample, beam 1 has 70 kN where its top bars may be in tension, and beam 2 has 50 kN."""
    text = (DATA / "programs" / f"{program}.csv").read_text(encoding="utf-8")
    done = checked(
        text, *["--cases", "all"] * (program == "RFEM"), encoding="utf-16" if program == "Robot" else "utf-8"
    )
    weak = shearxl.check("ec2_2004", **BEAM, bars="2H16", VEd=70)
    strong = shearxl.check("ec2_2004", **BEAM, bars="4H25", VEd=50)
    assert done.used == pytest.approx([weak.utilisation, strong.utilisation])
    assert done.checks == ["fail", "pass"] and f"from {program}" in done.said and "Warning" not in done.said


def test_a_design_envelope_takes_its_greatest_torque_and_its_moments(checked):
    done = checked(DATA / "e01-design-torque.xlsx", schedule=TWO)
    assert [abs(float(row["Governing TEd [kN·m]"])) for row in done.rows] == [55, 48]
    beam = {"b": 300, "h": 600, "cover": 30, "bars": "4H25", "concrete": "C30/37"}
    assert shearxl.check("ec2_2004", **beam, links="H10@250", VEd=134, TEd=48).verdict != "pass"
    assert done.checks[1] != "pass" and float(done.rows[1]["Governing MEd [kN·m]"]) != 0


def test_a_design_envelope_gives_sections_and_lengths_but_no_steel(checked, tmp_path):
    book = openpyxl.load_workbook(DATA / "e01-design-torque.xlsx")
    for row in book.worksheets[1].iter_rows(min_row=4):
        row[7].value = row[10].value = row[13].value = 0
    frames = book.create_sheet("Frame Assigns - Summary")
    frames.append(["Story", "Label", "UniqueName", "Design Type", "Length", "Analysis Section"])
    frames.append([None, None, None, None, "m", None])
    frames.append(["L2", "B1", 41, "Beam", 6, "B300X600-C30/37"])
    frames.append(["L2", "B2", 42, "Beam", 1.2, "B300X600-C30/37"])
    book.save(path := tmp_path / "design.xlsx")
    schedule = "Mark,Cover,Top bars,Bottom bars,Links\nB1,30,4H25,4H25,H10@200\nB2,30,4H25,4H25,H10@200"
    assert checked(path, schedule=schedule).checks == ["pass", "incomplete"]
    assert "pass" not in checked(path, *sets("d=540", "links=H10@200"), schedule=None).checks
    alone = join_files(path, None)
    assert alone.labels == ["B1 (L2)", "B2 (L2)"] and alone.numbers("h").tolist() == [600, 600]
    book.worksheets[1]["I4"] = "O/S"
    book.save(path)
    assert "O/S" in checked(path, schedule=schedule).reasons[0]


@pytest.mark.parametrize(
    ("name", "schedule", "options", "checks", "used"),
    [
        ("e02-sap-stray-cell.csv", ONE, [], ["fail"], 1.28),
        ("e03a-safe.csv", ONE, sets("units=tonf,cm"), ["fail"], 48 / 44 * 1.28),
        ("e03b-no-units-row.csv", ONE, sets("units=tonf,m"), ["fail"], 45 / 44 * 1.28),
        ("e03b-no-units-row.csv", ONE, sets("units=SI"), ["pass"], 0.13),
        ("e07-max-min.csv", None, sets("b=300", "d=550", "rho=1.2", "fc=30", "member=slab"), ["fail"] * 4, 1.44),
        ("e08-saf-continued.xlsx", TWO, [], ["pass", "fail"], 1.16),
        ("e13-zones-forces.csv", DATA / "e13-zones-schedule.csv", [], ["pass"], 0.62),
    ],
)
def test_exports_that_once_went_wrong(checked, name, schedule, options, checks, used):
    done = checked(DATA / name, *options, schedule=schedule)
    assert done.checks == checks and max(done.used) == pytest.approx(used, abs=0.01)


@pytest.mark.parametrize(
    ("name", "schedule", "options", "cause"),
    [
        ("e03a-safe.csv", ONE, [], "--set units="),
        ("e03b-no-units-row.csv", ONE, [], "--set units="),
        ("e04a-load-case-combo.csv", ONE, [], '"DEAD", "LIVE"'),
        ("e04b-saf-sls.xlsx", ONE, [], '"CO2"'),
        ("programs/RFEM.csv", "Mark,b,d,Asl,fc,member\n1,300,500,3000,30,slab\n2,300,500,3000,30,slab", [], "--cases"),
        ("load-cases-g-and-q.csv", None, [], '"G", "Q"'),
        ("load-cases-lc1-lc2.csv", None, [], "LC1 self weight"),
        ("load-cases-dead1-live1.csv", DATA / "schedule-for-forces.csv", [], '"Dead1", "Live1"'),
        (
            "load-cases-staad.csv",
            None,
            sets("b=300", "h=600", "d=540", "bars=4H25", "links=H10@200", "fc=30"),
            '"1", "2"',
        ),
    ],
)
def test_no_pass_without_evidence(checked, name, schedule, options, cause):
    done = checked(DATA / name, *options, schedule=schedule)
    assert set(done.checks) == {"incomplete"} and cause in done.reasons[0]


@pytest.mark.parametrize(
    "case", ["ULS2", "ENV-ULS", "1.2D+1.6L", "1.35G + 1.5Q", "0.9D-1.0W", "DCon2", "UDCon14", "ELU"]
)
def test_names_that_show_a_factored_combination(checked, case):
    assert checked(f"{CSI}L1,1,{case},,0,0,20,0,0,0,9").checks[0] == "pass"


@pytest.mark.parametrize(
    "case",
    [
        "COMB1",
        "ENVELOPE",
        "1.0D+1.0L",
        "D+0.75L",
        "1.35G",
        "SLS 1.2D+L",
        "Results",
        "Structure",
        "LC1.2 D+L",
        "Dead ULS",
        "7",
    ],
)
def test_names_that_do_not(checked, case):
    forces = f"{CSI}L1,1,{case},,0,0,20,0,0,0,9"
    assert checked(forces).checks[0] == "incomplete" and checked(forces, "--cases", "all").checks[0] == "pass"


def test_cases_chooses_the_combinations(checked):
    forces = f"{CSI}L1,1,C1,,0,0,20,0,0,0,9\nL1,1,Test,,0,0,900,0,0,0,9\nL1,2,Test,,0,0,20,0,0,0,9"
    done = checked(forces, "--cases", "c*")
    assert done.checks == ["pass", "incomplete"] and "left out" in done.reasons[1] and "Left out: 1 row" in done.said
    slip = checked(forces, "--cases", "C1,Tset")
    assert slip.code == 2 and '"Tset"' in slip.said and "C1, Test" in slip.said


def test_mode_shapes_are_left_out(checked):
    assert checked(f"{CSI}L1,1,ULS,,0,0,20,0,0,0,9\nL1,1,Modal,,0,0,900,900,0,0,9").checks[0] == "pass"


def test_a_typed_list_may_name_the_combination_that_governs(checked):
    header = "Mark,Combination,b,d,Asl,fc,member,VEd\n"
    rows = "B1,C3,300,500,1500,30,slab,50\nB2,Dead,300,500,1500,30,slab,50\nB3,,300,500,1500,30,slab,50"
    assert checked(header + rows, schedule=None).checks == ["pass", "incomplete", "pass"]


def test_axial_force_by_each_programs_sign(checked):
    for options in ((), ("--map", "NEd=P")):
        forces = f"{CSI}L1,1,ULS,,0,300,70,0,0,0,9\nL1,2,ULS,,0,-300,70,0,0,0,9"
        assert checked(forces, *options).checks == ["fail", "pass"]
    staad = "Beam,L/C,Node,Fx,Fy,Fz,Mx,My,Mz\n1,ULS,1,-300,70,0,0,0,-9\n,,2,300,70,0,0,0,9"
    staad += "\n2,ULS,2,300,70,0,0,0,-9\n,,3,-300,70,0,0,0,9"
    assert checked(staad, *sets("units=SI")).checks == ["fail", "pass"]


def test_a_column_that_no_schema_has_stops_a_pass(checked):
    forces = f"{CSI.replace('M3', 'M3,Xyz')}L1,1,ULS,,0,0,20,0,0,0,9,7\nL1,2,ULS,,0,0,20,0,0,0,9,"
    done = checked(forces)
    assert done.checks == ["incomplete", "pass"] and "Xyz" in done.rows[0]["list_unread"]
    assert checked(forces, "--ignore-rest").checks == ["pass", "pass"]


def test_the_minor_shear_never_stands_in_for_a_missing_one(checked):
    assert checked("Beam,Station,P,V3,T,M2,M3\n1,0,0,5,0,0,9").code == 2


def test_cases_that_suggest_an_earthquake(tmp_path):
    names = ["ULS1", "1.2D+1.0E", "EQX", "ULS seismic", "Envelope", "U7DE-1", "DEAD", "SPECX", "1.2D+1.6L", "Frequent"]
    (path := tmp_path / "forces.csv").write_text(CSI + "\n".join(f"L1,B1,{name},,0,0,20,0,0,0,9" for name in names))
    said = " ".join(shearxl.design(path, ONE, code="ec2_2004").summary())
    assert "earthquake (1.2D+1.0E, EQX, ULS seismic, U7DE-1 and 1 more)" in said


def test_a_unit_that_we_do_not_know_is_never_taken_for_ours(checked):
    forces = CSI.replace("kN,kN,kN,", "kN,Mp,kN,") + "L1,1,ULS,,0,0,20,0,0,0,9"
    done = checked(forces, *sets("units=SI"))
    assert done.code == 2 and "V2 [Mp]" in done.said
