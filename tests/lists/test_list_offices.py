"""Schedules and exports as offices keep them. The beam carries 91.3 kN, or 60.0 kN on two 16 mm bars."""

import openpyxl
import pytest

from shearxl import InputError
from shearxl.lists import Request, evaluate_list, join_files, read_cells, read_file
from shearxl.lists.results import columns as results

HEAD, BEAM = "Mark,b,d,Asl,fc", "300,500,1500,30"
FACES = "Mark,b,d,Top bars,Bottom bars,fc,VEd,MEd"
SCHEDULE = f"{HEAD}|B1,{BEAM}"
ETABS = "Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,M3|,,,,,,m,kN,kN,kN,kN-m|"
SLAB = Request(sets={"member": "slab"}, models=["ec2_2004"])


def rows_of(text):
    return [[cell or None for cell in line.split(",")] for line in text.split("|")]


def columns_of(beams):
    return {column.kind: column.cells for column in evaluate_list(beams, ["ec2_2004"]).columns}


def listed(text):
    return columns_of(read_cells(rows_of(text), SLAB))


@pytest.fixture
def joined(save):
    def joined(forces, schedule=SCHEDULE, request=SLAB):
        return columns_of(join_files(save(rows_of(forces), "forces.csv"), save(rows_of(schedule)), request))

    return joined


def etabs(beam, shear, case="U,Combination,", axial=0, moment=20, number=1):
    return f"L1,{beam},{number},{case},0,{axial},{shear},0,{moment}|"


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *((resistance, 250) for resistance in ("VRd (kN)", "VRsd", "VRcd", "Vwd", "Mcr")),
        ("w/c", 0.45),
        ("Design life", 50),
        ("Hanger bars", "2H12"),
        ("Support width", 300),
    ],
)
def test_an_ordinary_column_changes_nothing(heading, cell):
    found = listed(f"{HEAD},VEd,{heading}|B1,{BEAM},70,{cell}")
    assert (found["check"], found["utilisation"]) == (["pass"], pytest.approx([70 / 91.3], rel=1e-3))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *((shear, 200) for shear in ("VEd case 2", "Comb 2", "Q support", "Q span", "R end", "VEd seismic")),
        *((torsion, 9) for torsion in ("Torsor", "Torsie", "Кручение")),
        ("Nc (kN)", 900),
        ("Tracción", 10),
        ("PT", "Yes"),
        ("P/T", "Y"),
        ("Void", 1),
        ("ctg θ", 1),
        ("Unit weight (kN/m3)", 16),
    ],
)
def test_a_harmless_word_or_a_small_number_does_not_hide_an_action(heading, cell):
    assert listed(f"{HEAD},VEd,{heading}|B1,{BEAM},85,{cell}")["check"] != ["pass"]


@pytest.mark.parametrize("heading", ["VEd (Mp)", "VEd (x10 kN)"])
def test_an_unknown_unit_is_not_offered_as_kilonewtons(heading):
    beams = read_cells(rows_of(f"{HEAD},{heading}|B1,{BEAM},20"), SLAB)
    assert "VEd [unit]" in columns_of(beams)["reason"][0]
    assert not any("[kN]" in warning for warning in beams.report.warnings)
    with pytest.raises(InputError, match="not a unit"):
        read_cells(rows_of(f"{HEAD},{heading}|B1,{BEAM},20"), Request(maps={"VEd": heading}))


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        (f"{FACES},Type|B1,300,500,2T16,5T25,30,80,30,Cantilever|B2,300,500,2T16,5T25,30,80,30,Span", "fail pass"),
        (f"{FACES}|B1,300,500,2T16,5T25,30,80,30|B2,300,500,2T16,5T25,30,80,-30|Hogging is positive", "fail pass"),
        ("Mark,b,d,As,As',fc,VEd,MEd|B1,300,500,2454,402,30,80,-30|B2,300,500,2454,402,30,80,30", "incomplete pass"),
        (f"{HEAD},VEd|B1,{BEAM},70|B2,{BEAM},70||A tension of 900 kN acts on B1", "incomplete pass"),
        (f"{HEAD},VEd|B1,{BEAM},70||Shears include self weight", "pass"),
        (f"Unfactored loads|{HEAD},V|B1,{BEAM},70", "incomplete"),
        (f"{HEAD},VEd,Links|B1,{BEAM},70,none (no links are needed)", "pass"),
    ],
)
def test_what_the_rest_of_the_sheet_says(text, verdicts):
    assert listed(text)["check"] == verdicts.split()


@pytest.mark.parametrize(
    ("text", "merges"),
    [
        (
            "Mark,Size,,Cover,Bottom bars,,Links,,fck,VEd|,B,D,,Cont.,Notes,Left,Right,,|"
            "B1,300,550,30,3H20,,H8@200,H8@200,30,170",
            "A1:A2 B1:C1 D1:D2 E1:F1 G1:H1 I1:I2 J1:J2",
        ),
        (
            "Mark,Size,,Cover,Reinforcement,,,,fck,VEd,fyv|,b,h,,Bottom,,Links|,,,,No.,Dia,Dia,Spacing|"
            "B1,300,550,30,3,20,8,200,30,170,500",
            "A1:A3 B1:C1 B2:B3 C2:C3 D1:D3 E1:H1 E2:F2 G2:H2 I1:I3 J1:J3 K1:K3",
        ),
        ("Poutre,b (cm),h (cm),Enrobage (cm),Aciers,Cadres,fck,VEd,fyv|P1,30,55,3,3HA20,HA8 e=20,30,170,500", ""),
        (
            "Viga,b (cm),Peralte (cm),cc (cm),Refuerzo inferior,Estribos,fck,VEd,fyv|V1,30,55,3,3Ø20,Ø8@20,30,170,500",
            "",
        ),
    ],
)
def test_drawn_headers(save, text, merges):
    path = save(rows_of(text), "beams.xlsx", lambda sheet: [sheet.merge_cells(cells) for cells in merges.split()])
    assert columns_of(read_file(path, SLAB))["strength"] == pytest.approx([246.8], abs=0.1)


def test_specimens_get_no_verdict():
    assert "check" not in listed(f"Specimen,b,d,Asl,fck,V|S1,{BEAM},200")


def test_a_long_list_gets_links_only_for_a_chosen_code(monkeypatch):
    monkeypatch.setattr(results, "MOST_FOR_EVERY_CODE", 1)
    beams = read_cells(rows_of(f"{HEAD},VEd|B1,{BEAM},170|B2,{BEAM},170"))
    assert all(columns_of(beams)["provide"])
    assert {cell for c in evaluate_list(beams).columns if c.kind == "provide" for cell in c.cells} == {""}


def test_a_beam_that_the_schedule_lacks_is_told_so_plainly(joined):
    assert joined(ETABS + etabs("B1", 70) + etabs("B2", 70))["reason"][1].startswith("the beam has forces")


def test_one_station_is_not_green_where_another_fails(save, run, tmp_path):
    path = save(rows_of(f"{HEAD},VEd|B1,{BEAM},70|B1,{BEAM},200|B2,{BEAM},70"))
    run(path, "--models", "ec2_2004", "--set", "member=slab", "-o", tmp_path / "out.xlsx")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["Schedule"] for cell in row]
    assert [cell.fill.fill_type for cell in cells if cell.value == "pass"] == [None, "solid"]
