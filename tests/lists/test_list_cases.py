"""Lists that once passed a failing beam, lost one or were refused, and more of their kinds.

EC2:2004 gives 91.30 kN for 300 by d = 500 with 1500 mm² of C30, by hand. The other figures are in proportion.
"""

import re
import shlex
from pathlib import Path

import pytest

CASES = Path(__file__).parents[1] / "data" / "lists"
SECTION = "--set b=300 --set d=500 --set rho=1 --set fc=30"
HEADER, BEAM = "Mark,b,h,d,Asl,fc,VEd", "K1,300,550,500,1500,30,70"


@pytest.fixture
def check(run, tmp_path):
    """Run a case by its number, or the lines of a list, as slabs. Each row gains its `used`, `check` and `reason`."""

    def check(source, options="", model="ec2_2004"):
        if "," in source:
            (path := tmp_path / "list.csv").write_text(source, encoding="utf-8")
        else:
            (path,) = CASES.glob(f"{source}-*")
        done = run(path, "-o", "-", "--models", model, "--set", "member=slab", *shlex.split(options))
        done.checks, done.reasons = ([row.get(f"{model}_{kind}") for row in done.rows] for kind in ("check", "reason"))
        done.used = [round(float(used), 2) if (used := row.get(f"{model}_utilisation")) else None for row in done.rows]
        return done

    return check


@pytest.mark.parametrize(
    ("case", "options", "used"),
    [
        ("a1", f"--map VEd=V2 {SECTION}", [2.15]),
        ("a1", SECTION, [2.15]),
        ("a3", "--map VEd=Vu_tonf", [2.15]),
        ("a4", "", [2.15]),
        ("a4", '--map "VEd=VEd (tonf)"', [2.15]),
        ("b1", "", [1.33]),
        ("b3", "", [2.19]),
        ("b5", "", [1.64]),
        ("b7", "", [2.19]),
        ("d1", "", [0.77, 4.17, 4.00]),
        ("r3", "", [1.31]),
        ("r4", "", [2.19]),
        ("r5", f"--map VEd=@D {SECTION} --set units=SI --cases all", [1.31]),
        ("r7", SECTION, [0.88, 0.88]),
        ("r9", "", [0.91]),
        ("r12", "", [0.77]),
        ("r2", "", [0.77] * 4),
        ("r11", "", [0.77, None, 0.75, 0.75]),
    ],
)
def test_utilisations(check, case, options, used):
    done = check(case, options)
    assert done.used == used
    assert done.checks == ["incomplete" if one is None else "fail" if one > 1 else "pass" for one in used]


@pytest.mark.parametrize(
    ("case", "options", "model", "verdict", "cause"),
    [
        ("b6", "--map fc=fcu", "ec2_2004", "incomplete", "cube strength"),
        ("a6", "", "aci318", "incomplete", "may be in kgf/cm²"),
        ("c1", "", "ec2_2004", "fail", "resistance of 0 kN"),
        ("c2", "", "ec2_2004", "incomplete", "TEd = 90"),
        ("c3", "", "ec2_2004", "fail", "resistance of 0 kN"),
        ("c4", "", "ec2_2004", "incomplete", "lightweight"),
        ("c5", "", "ec2_2004", "fail", "legs"),
    ],
)
def test_what_we_do_not_model_does_not_pass(check, case, options, model, verdict, cause):
    done = check(case, options, model)
    assert done.checks == [verdict] and cause in done.reasons[0]


def test_a_refusal_gives_the_true_cause(check):
    done = check("r8")
    assert done.code == 2 and "Missing: d or cover" in done.said and "shear span" not in done.said


def test_lists_that_were_refused(check):
    assert "d = 502 mm" in check("r1", "--set fyv=500").rows[0]["ec2_2004_note"]
    assert [row["MARK"] for row in check("r6", "--set 'units=US; fc=4; fyv=60'", "aci318").rows] == ["TG1", "TG2"]
    side = check("r10")
    assert float(side.rows[0]["ec2_2004_kN"]) == pytest.approx(91.3, rel=1e-3) and "not checked" in side.said
    assert check("r13").rows[0]["ec2_2004_status"] == "ok"
    zoned, wide = check("r14").rows[0], check("r14", "--set links=T10@200").rows[0]
    assert zoned["ec2_2004_kN"] == wide["ec2_2004_kN"] and "wider" in zoned["ec2_2004_note"]


def test_another_table_gives_errors(check):
    for source in ("d4", f"{HEADER}\n{BEAM}\nRef,Lx,Ly,thk,Load,Cover,Bars\nS1,300,550,500,1500,30,12"):
        done = check(source)
        assert done.checks == ["pass", "incomplete"] and done.code == 1


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "json"])
@pytest.mark.parametrize("case", ["a1", "b1", "b3", "c1", "c4", "d1", "d4", "d5", "d6", "r2", "r11"])
def test_results_run_again_give_the_same(run, tmp_path, case, suffix):
    (source,), results = CASES.glob(f"{case}-*"), tmp_path / f"out.{suffix}"
    options = ["--models", "ec2_2004", *shlex.split(SECTION) * (case == "a1")]
    run(source, "-o", results, *options)
    first, again = (run(path, "-o", "-", *options) for path in (source, results))
    assert [list(row.values()) for row in again.rows] == [list(row.values()) for row in first.rows] != []
    assert again.code == first.code


@pytest.mark.parametrize(
    "top",
    [
        *(f"Mark,b,d,Asl,fc,{heading}" for heading in ("Vu_t", "VEd (tf)", "V* [Ton]", "Shear tonf", "Vu/tonf")),
        "Mark,b,d,Asl,fc,VEd\n,,,,,t",
        "Mark,b,d,Asl,fc,VEd\nText,mm,mm,mm2,MPa,Tonf",
        "Forces in tonf\nMark,b,d,Asl,fc,VEd",
        '"Units: Ton, m"\nMark,b [mm],d [mm],Asl,fc,VEd',
        ",,,,,Forces (t)\nMark,b,d,Asl,fc,VEd",
    ],
)
def test_tonnes_wherever_they_are_stated(check, top):
    assert check(f"{top}\nK1,300,500,1500,30,20").used == [2.15]


@pytest.mark.parametrize("title", ["Grid: N", "Steel weights (lb)", "Rev: K"])
def test_a_title_that_only_mentions_a_unit_changes_nothing(check, title):
    assert check(f"{title}\n{HEADER}\n{BEAM}").used == [0.77]


@pytest.mark.parametrize(
    "source",
    [
        "Mark,b,d,Asl,fc,VEd\n,,,,,pud\nK1,300,500,1500,30,20",
        "Mark,b,d,Asl,fc,VEd,MEd (tonf-m)\nK1,300,500,1500,30,20,1",
        "Mark,b,d,Asl,fc (kgf/cm2),VEd\nK1,300,500,1500,300,20",
        "Mark,b,d,Asl,fc,VEd,Units\nK1,300,500,1500,30,20,tonf",
        f"{HEADER}\nK0,300,550,500,1500,30,700\nForces in tonf\nK1,300,550,500,1500,30,20",
        f"Lightweight concrete beams\n{HEADER}\n{BEAM}",
        "Mark,b,d,Bottom bars,fc,VEd,MEd\nK1,300,500,3H25,30,70,-40",
        "Mark,b,d,Asl,Bars,fc,VEd\nK1,300,500,1500,2H12,30,70",
        "Mark,Shape,Width,d,Asl,fc,VEd\nK1,T,1200,500,1500,30,150",
        "Mark,b,d,Asl,fcm,VEd\nK1,300,500,1500,30,90",
    ],
)
def test_a_list_that_speaks_against_itself_does_not_pass(check, source):
    done = check(source)
    assert done.checks[-1] == "incomplete" and done.reasons[-1]


@pytest.mark.parametrize(
    ("heading", "cell", "nothing"),
    [
        *((heading, 900, 0) for heading in ("P", "Pu", "N", "Nd", "FX", "Normal force", "Axial (kN)", "轴力")),
        *((heading, 90, 0) for heading in ("T", "Tu", "Mt", "MX", "Torsion (kNm)", "Vääntö [kNm]")),
        *((heading, 900, "-") for heading in ("P0", "Esforço (kN)", "Siła [daN]", "Extra")),
        ("V right", -200, 0),
        ("Vy,Ed", 200, 0),
        ("Other", "900 kN", ""),
        ("Coupling", 90, ""),
        ("Strands", 4, 0),
        ("Lightweight", "Yes", "No"),
        ("λ", 0.75, 1),
        ("Density (kg/m3)", 1800, 2400),
        ("Shape", "Circular", "Rectangular"),
        ("Concrete type", "LWC", "NWC"),
        ("Opening (mm)", 200, ""),
        ("Uuman paksuus (mm)", 150, ""),
    ],
)
def test_only_the_rows_with_something_unread_are_stopped(check, heading, cell, nothing):
    done = check(f'{HEADER},"{heading}"\n{BEAM},{cell}\n{BEAM},{nothing}')
    assert done.checks[0] != "pass" and done.checks[1] == "pass"
    assert check(f'{HEADER},"{heading}"\n{BEAM},{cell}', f'--map "ignore={heading}"').checks == ["pass"]


def test_harmless_columns_do_not_stop_a_pass(check):
    columns = {"Level": 14, "Geschoss": 2, "Length": 6000, "Span (m)": 6.5, "Grid": "A/1-2", "Qty": 40}
    columns |= {"Remarks": "see S-201", "Weight (t)": 2.4, "VRd (kN)": 91, "Utilisation": 0.77, "UDL (kN/m)": 25}
    columns |= {"As,req": 900, "Rev": "C", "Drawing no": 1042, "Fire rating": 120, "Cost": 812.5, "Load case": "ULS"}
    done = check(
        ",".join([HEADER, *(f'"{name}"' for name in columns)]) + f"\n{BEAM}," + ",".join(map(str, columns.values()))
    )
    assert done.checks == ["pass"] and "Warning" not in done.said


def test_the_sign_of_an_axial_force_can_be_given(check):
    assert check("c1", "--map NEd=P").checks == ["pass"] and check("c1", "--map NEd=-P").checks == ["fail"]
    assert check(f"Axial force: tension positive\n{HEADER},NEd\n{BEAM},900").checks == ["fail"]


def test_a_mean_model_says_what_it_cannot_count(check):
    for heading in ("P (kN)", "TEd", "Vääntö [kNm]"):
        row = check(f"{HEADER},a,{heading}\n{BEAM},1500,90", model="csm").rows[0]
        assert "does not allow for" in row["csm_note"] or "not read" in row["csm_note"]
    for heading in ("Axial load", "Axial load ratio"):
        assert check(f"Specimen,b,h,d,a,Asl,fc,{heading}\nS1,300,550,500,1500,1500,30,9", model="csm").rows[0][
            "csm_note"
        ]


@pytest.mark.parametrize(
    ("moments", "cells", "used"),
    [
        ("MEd", "70", 0.74),
        ("MEd", "", 1.33),
        ("M hog", "70", 1.33),
        ("Mmax,Mmin", "70,-5", 1.33),
        ("M support", "70", 1.33),
    ],
)
def test_the_face_follows_the_moment(check, moments, cells, used):
    assert check(f"Mark,b,d,Top bars,Bottom bars,fc,VEd,{moments}\nK1,300,500,2T16,5T25,30,80,{cells}").used == [used]


def test_zones_meet_their_own_shears(check):
    def used(shears, cells):
        return check(
            f"Mark,b,d,Asl,fc,Links at supports,Links midspan,{shears}\nK1,300,500,1500,30,H10@100,H10@300,{cells}"
        )

    def plain(links, shear):
        return check(f"Mark,b,d,Asl,fc,Links,VEd\nK1,300,500,1500,30,{links},{shear}").used

    assert used("V left,V mid,V right", "400,50,-380").used == plain("H10@100", 400)
    assert used("VEd", "400").used == plain("H10@300", 400)


def test_layers_add_up_and_lessen_the_depth(check):
    layered = check("Mark,b,h,Cover,Bottom bars layer 1,Bottom bars layer 2,fc,VEd\nK1,300,550,30,3H25,2H25,30,70")
    assert (
        layered.rows[0]["ec2_2004_kN"]
        == check("Mark,b,h,Cover,Bars,fc,VEd\nK1,300,550,30,5H25 (2 layers),30,70").rows[0]["ec2_2004_kN"]
    )


@pytest.mark.parametrize("row", ["K2", "K2,,,,,,250", ",,,,2H16", ",,,,,,250", "Extra,300x550"])
def test_a_row_that_may_be_a_beam_is_never_a_note(check, row):
    done = check(f"{HEADER}\n{BEAM}\n\n{row}\n")
    assert done.checks == ["incomplete" if row[0] == "," else "pass", "incomplete"] and done.code == 1


def test_each_face_has_its_own_cover(check):
    faces = "Mark,b,h,Top cover,Bottom cover,Side cover,Top bars,Bottom bars,fc,VEd,MEd"
    done = check(f"{faces}\nK1,300,550,50,30,40,3H20,3H20,30,70,-9\nK2,300,550,50,30,40,3H20,3H20,30,70,9")
    assert [re.search(r"\bd = (\d+)", row["ec2_2004_note"])[1] for row in done.rows] == ["490", "510"]


def test_a_mapped_column_keeps_the_unit_at_its_end(check):
    assert check("Mark,b,d,Asl,fc,Carga_t\nK1,300,500,1500,30,20", "--map VEd=Carga_t").used == [2.15]


@pytest.mark.parametrize(
    ("name", "read"),
    [("B300X550-C30/37", True), ("550D x 300W", True), ("V 30x55cm", True), ("T1200x550x300", False)],
)
def test_sections_by_name(check, name, read):
    done = check(f"Mark,Section,Cover,Bars,fc,VEd\nK1,{name},30,3H25,30,70\nK2,300x550,30,3H25,30,70")
    assert done.used[0] == (done.used[1] if read else None)


def test_a_sections_name_gives_the_concrete(check):
    assert check("Mark,Section,d,Asl,VEd\nK1,B300X550-C30/37,500,1500,70").used == [0.77]
