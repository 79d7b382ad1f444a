"""Exports joined to a schedule. The exports are imitations; each verdict is compared with `shearxl.check`."""

import csv
import io
from pathlib import Path

import pytest

import shearxl
from shearxl.lists import join_files, pick_beam, read_file

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"
DATA = Path(__file__).parents[2] / "data" / "lists" / "exports"
ETABS = (DATA / "programs" / "ETABS.csv").read_text(encoding="utf-8")
SCHEDULE = "Mark,Section,Cover,Bars,Concrete\n1,300x550,30,4H25,C30/37"
CSI = "Story,Beam,Output Case,Step Type,Station,P,V2,V3,T,M2,M3\n,,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"


def cells(text):
    return list(csv.reader(io.StringIO(text)))


def test_what_is_not_checked_stops_a_pass(checked):
    for forces, cause in (
        ("0,20,60,0,0,9", "across the width"),
        ("0,20,0,0,40,9", "minor"),
    ):
        done = checked(f"{CSI}L1,1,ULS,,0,0,60,0,0,0,9\nL1,1,ULS,,3,{forces}\nL1,2,ULS,,0,0,60,0,0,0,9")
        assert done.checks == ["incomplete", "pass"] and cause in done.reasons[0]


def test_a_beam_in_only_one_file_is_reported(checked):
    done = checked(f"{CSI}L1,1,ULS,,0,0,20,0,0,0,9\nL1,9,ULS,,0,0,20,0,0,0,9")
    assert [row["Mark"] for row in done.rows] == ["1", "2", "9"] and done.checks == ["pass", "incomplete", "incomplete"]
    assert "no forces" in done.reasons[1] and "not in the schedule" in done.reasons[2] and "2 not checked" in done.said


def test_a_bad_cell_of_the_forces_fails_its_beam(checked):
    done = checked(f"{CSI}L1,1,ULS,,0,0,20,0,0,0,9\nL1,1,ULS,,3,0,#N/A,0,0,0,9\nL1,2,ULS,,0,0,20,0,0,0,9")
    assert done.checks == ["incomplete", "pass"] and "row 4 of the forces" in done.reasons[0] and done.code == 1


def test_storeys_tell_equal_marks_apart(checked):
    forces = f"{CSI}L1,B1,ULS,,0,0,20,0,0,0,9\nL2,B1,ULS,,0,0,200,0,0,0,9"
    by_level = "Level,Mark,b,d,Asl,fc,member\nL2,b1,300,500,1500,30,slab\nL1,B1,300,500,1500,30,slab"
    assert checked(forces, schedule=by_level).checks == ["fail", "pass"]
    assert checked(forces, schedule="Mark,b,d,Asl,fc\nB1,300,500,1500,30").checks == ["fail"]


def test_files_the_wrong_way_round_are_refused(checked):
    assert "The forces come first" in checked(SCHEDULE, schedule=ETABS).said


def test_marks_that_do_not_meet_are_refused(checked):
    done = checked(f"{CSI}L1,B1,ULS,,0,0,20,0,0,0,9")
    assert done.code == 2 and "no mark is in both" in done.said


def test_counts_and_diameters_in_pairs(run, save):
    rows = cells(
        "Label,Comb.,b,h,cc,Nx,Vz,My,ns,dbs,sl,n1,db1,n2,db2,n3,db3,n4,db4\n,,cm,cm,mm,kN,kN,kNm,,mm,cm,,mm,,mm,,mm,,mm"
    )
    rows += cells("V1,ULS,30,55,30,0,150,60,1,8,20,2,20,1,16,2,16,0,0\nV2,ULS,30,55,30,0,150,60,0,0,0,2,20,0,0,0,0,0,0")
    done = run(save(rows), "-o", "-", "--models", "ec2_2004", "--set", "fc=30; fy=500; fyv=500")
    beam = {"b": 300, "h": 550, "cover": 30, "fc": 30, "fyv": 500}
    expected = [{"bars": "2x20+1x16+2x16 (2 layers)", "links": "8@200"}, {"bars": "2x20"}]
    assert [float(row["ec2_2004_kN"]) for row in done.rows] == pytest.approx(
        [shearxl.evaluate("ec2_2004", **beam, **steel).V for steel in expected]
    )


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_joined_results_run_again_give_the_same(checked, run, tmp_path, suffix):
    forces = f"{CSI}L1,1,ULS,,0,0,90,0,0,0,20\nL1,1,ULS,,6,0,70,0,0,0,-30\n"
    forces += "L1,2,ULS,,0,0,20,60,0,0,9\nL1,9,ULS,,0,0,20,0,0,0,9"
    first = checked(forces)
    checked(forces, "-o", results := tmp_path / f"out.{suffix}")
    alone = run(results, "-o", "-", "--models", "ec2_2004", "--set", "member=slab")
    as_schedule = run(
        tmp_path / "forces.xls", "--beams", results, "-o", "-", "--models", "ec2_2004", "--set", "member=slab"
    )
    for again in (alone, checked(results), as_schedule):
        for kind in ("kN", "utilisation", "check"):
            assert [row[f"ec2_2004_{kind}"] for row in again.rows] == [row[f"ec2_2004_{kind}"] for row in first.rows]


def test_neither_file_is_overwritten(checked, tmp_path):
    assert checked(ETABS, "-o", tmp_path / "beams.csv").code == 2


def test_the_links_to_provide_pass_in_every_case(checked):
    forces = f"{CSI}L1,2,ULS,,0,0,200,0,0,0,9\nL1,2,ULS,,3,0,190,0,0,0,-9\nL1,1,ULS,,0,0,20,0,0,0,9"
    links = checked(forces).rows[1]["ec2_2004_provide"]
    assert checked(forces, "--set", f"links={links}").checks[1] == "pass"


def test_one_beam_is_picked_with_the_case_that_governs(save):
    beams = join_files(EXAMPLES / "forces.csv", EXAMPLES / "schedule.csv")
    beam = pick_beam(beams, "b2", "ec2_2004")
    assert abs(beam.inputs["VEd"]) == 247 and "ULS1 at 0 m" in beam.notes[0] and beam.title.startswith("Riverside")
    assert shearxl.check("ec2_2004", **beam.inputs).verdict == "fail" and pick_beam(beams, 4).mark == "B2"
    doubtful = read_file(save(cells("Mark,b,d,Asl,fc,VEd,P0\nK1,300,500,1500,30,70,900\nK1,300,500,1500,#N/A,70,0")))
    assert "P0" in pick_beam(doubtful, "row 2", "ec2_2004").doubts[0]
    for which, cause in (("K1", "rows 2, 3"), ("K9", "no beam"), (3, "#N/A")):
        with pytest.raises(shearxl.InputError, match=cause):
            pick_beam(doubtful, which)


def tower(storeys, name):
    """B1 on each storey, overloaded on the second alone."""
    rows = [f"Story{n},B1,ULS,,{x},0,{200 if n == 2 else 20},0,0,0,9" for n in range(1, storeys + 1) for x in (0, 3, 6)]
    beams = [f"{name(n)},B1,300,500,1500,30,slab" for n in range(1, storeys + 1)]
    return CSI + "\n".join(rows), "Level,Mark,b,d,Asl,fc,member\n" + "\n".join(beams)


def test_storeys_with_the_same_numbers_are_the_same(checked):
    forces, schedule = tower(3, "Level {:02}".format)
    assert checked(forces, schedule=schedule).checks == ["pass", "fail", "pass"]


@pytest.mark.parametrize("storeys", [3, 40])
def test_storeys_that_cannot_be_matched_each_take_the_worst(checked, tmp_path, storeys):
    forces, schedule = tower(storeys, lambda n: f"Level {n - 1}")
    done = checked(forces, schedule=schedule)
    assert set(done.checks) == {"fail"} and "storeys differently" in done.said
    assert len(join_files(tmp_path / "forces.xls", tmp_path / "beams.csv").cases.beam) <= 9 * storeys


def test_a_beam_is_shown_and_picked_with_its_storey(checked):
    files = DATA / "e14-storeys.csv", DATA / "e14-schedule.csv"
    assert "B1 (L2)" in checked(files[0], schedule=files[1]).said
    beams = join_files(*files)
    for which in ("B1 (L2)", "L2/B1", "b1 l2"):
        picked = pick_beam(beams, which, "ec2_2004")
        assert picked.mark == "B1 (L2)" and abs(picked.inputs["VEd"]) == 390
    with pytest.raises(shearxl.InputError, match=r'"B1 \(L1\)", "B1 \(L2\)"'):
        pick_beam(beams, "B1")


def test_a_job_in_inches_is_answered_in_inches(checked):
    row = checked(DATA / "e15-imperial-forces.csv", schedule=DATA / "e15-imperial-schedule.csv", code="aci318").rows[0]
    beam = {"b": 14, "h": 24, "cover": 1.5, "bars": "4#8", "fc": 4, "fy": 60, "fyv": 60, "units": "US"}
    assert float(row["aci318_kip"]) == pytest.approx(shearxl.check("aci318", **beam, links="#3@10", VEd=70).V)
    assert row["aci318_provide"].startswith("#4@9")
