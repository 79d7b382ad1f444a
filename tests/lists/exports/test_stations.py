"""What the stations of a member show. The forces are those of statics, and verdicts are those of `shearxl.check`."""

import random
from pathlib import Path

import numpy as np
import pytest

import shearxl
from shearxl.lists import evaluate_list, join_files
from shearxl.lists.report import Doubt

DATA = Path(__file__).parents[2] / "data" / "lists" / "exports"
CSI = "Story,Beam,Output Case,Step Type,Station,P,V2,V3,T,M2,M3\n,,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"
SECTION = {"b": 300, "h": 600, "cover": 30, "bars_top": "6H25", "bars_bottom": "6H25", "concrete": "C30/37"}
ZONED = "links_left,links_mid,links_right,length_left,length_right"


def schedule(headings="Links", cells="H10@200"):
    return f"Mark,b,h,Cover,Top bars,Bottom bars,Concrete,{headings}\nB1,300,600,30,6H25,6H25,C30/37,{cells}"


def simple_span(length, w, stations=9, load=0.0, at=0.0):
    """A simply supported beam under w, and a point load with a station on each of its sides."""
    reaction = w * length / 2 + load * (1 - at / length)
    places = [(x, x > at) for x in np.linspace(0, length, stations) if not load or x != at]
    rows = [
        f"L1,B1,ULS,,{x},0,{w * x + load * past - reaction},0,0,0,"
        f"{reaction * x - w * x * x / 2 - load * past * (x - at)}"
        for x, past in sorted(places + [(at, False), (at, True)] * bool(load))
    ]
    return CSI + "\n".join(rows)


@pytest.fixture
def beams(tmp_path):
    def beams(forces, text):
        (tmp_path / "forces.csv").write_text(forces)
        (tmp_path / "beams.csv").write_text(text)
        return join_files(tmp_path / "forces.csv", tmp_path / "beams.csv")

    return beams


def test_a_zone_takes_the_shear_at_its_boundary(checked):
    done = checked(simple_span(6, 90), schedule=schedule(ZONED, "H10@125,H8@275,H10@125,1000,1300"))
    at_boundary = shearxl.check("ec2_2004", **SECTION, links="H8@275", VEd=180, MEd=225)
    assert done.used[0] == pytest.approx(at_boundary.utilisation) and "1000 mm" in done.rows[0]["ec2_2004_case"]


def test_no_zoned_beam_passes_with_a_point_that_fails(beams):
    chance, passed = random.Random(21), 0
    for _ in range(12):
        w, left, right = chance.uniform(60, 110), chance.randrange(0, 2500, 50), chance.randrange(500, 2500, 50)
        forces = simple_span(6, w, chance.choice([3, 5, 8, 13]))
        found = beams(forces, schedule(ZONED, f"H10@125,H8@275,H10@125,{left},{right}"))
        if evaluate_list(found, ["ec2_2004"]).runs[0].verdicts[0] == 0:
            x = np.linspace(1, 5999, 200)
            links = np.where((x <= left) | (x >= 6000 - right), "H10@125", "H8@275")
            every = shearxl.check("ec2_2004", **SECTION, links=links, VEd=w * (3 - x / 1000))
            assert every.utilisation.max() <= 1
            passed += 1
    assert passed > 2


def test_zones_without_lengths_pass_only_if_short_ones_would(checked):
    text = schedule("Links left,Links mid,Links right", "H10@100,H8@275,H10@100")
    assert checked(simple_span(6, 90), schedule=text).checks == ["pass"]
    done = checked(simple_span(6, 120), schedule=text)  # 120 kN at a third of the span, but 216 kN at twice the depth
    assert done.checks == ["incomplete"] and "length_left" in done.reasons[0]


def test_a_zone_with_no_shear_of_its_own_is_not_passed_unseen(checked):
    text = schedule("Links left,Links mid,Links right,VEd left,VEd right", "H10@125,H8@275,H10@125,270,270")
    assert checked(text, schedule=None).checks == ["incomplete"]


def test_the_pieces_of_a_beam_do_not_each_have_end_zones(checked):
    forces = simple_span(6, 90) + "\n" + simple_span(6, 90).removeprefix(CSI).replace("B1", "B2")
    text = schedule(ZONED, "H10@125,H8@275,H10@125,1500,1500")
    assert checked(forces, schedule=text.replace("\nB1,", '\n"B1, B2",')).checks == ["fail"]


def test_the_span_comes_from_the_stations(beams, checked):
    assert beams(simple_span(6, 20), schedule()).numbers("span") == pytest.approx(6000)
    assert beams(simple_span(1, 20), schedule("Links,span", "H10@200,5000")).numbers("span") == pytest.approx(5000)
    assert checked(simple_span(1.2, 200), schedule=schedule()).checks == ["incomplete"]
    assert checked(DATA / "e16a-deep-span.csv", schedule=None).checks == ["incomplete", "incomplete", "pass"]


def test_a_support_within_a_member_ends_a_span(beams):
    rows = [(0, -45, 0), (1.5, 0, 34), (4, 75, -60), (4, -80, -60), (4.5, -65, -24), (5, -50, 5)]
    forces = CSI + "\n".join(f"L1,B1,ULS,,{x},0,{V},0,0,0,{M}" for x, V, M in rows)
    assert beams(forces, schedule()).cases.loads.values["span"].tolist() == [4000] * 3 + [1000] * 3


@pytest.mark.parametrize("at", [0.625, 4.375])
def test_a_step_in_the_shear_is_a_load_near_a_support(beams, at):
    forces = simple_span(5, 10, load=320, at=at)
    loads = beams(forces, schedule()).cases.loads
    assert set(loads.values["a"][abs(loads.values["VEd"]) > 250]) == {625} and "VEd_near" not in loads.values
    assert np.isnan(loads.values["a"][abs(loads.values["VEd"]) < 250]).all()
    near = beams(forces, schedule("Links,bearing,plate", "H10@200,300,300")).cases.loads.values["VEd_near"]
    assert 0 < np.nanmax(near) <= 320 * (1 - 0.625 / 5)


def test_a_load_far_from_the_supports_gives_no_shear_span(beams):
    assert "a" not in beams(simple_span(6, 10, load=320, at=3), schedule()).cases.loads.values


def test_a_load_near_a_support_gets_the_verdict_that_a_would_give(checked):
    done = checked(DATA / "e16b-load-near-support.csv", schedule=DATA / "schedule.csv")
    beam = SECTION | {"bars_top": "4H25", "bars_bottom": "4H25", "links": "H10@250"}
    typed = shearxl.check("ec2_2004", **beam, VEd=280, MEd=175, MEd_max=175, a=625, span=5000)
    assert done.checks == [typed.verdict] and float(done.rows[0]["Governing a [mm]"]) == 625


def test_an_envelope_pairs_the_worse_shear_with_each_moment(checked):
    assert checked(f"{CSI}L1,1,ULS,Max,6,0,70,0,0,0,5\nL1,1,ULS,Min,6,0,20,0,0,0,-30").checks[0] == "fail"
    assert checked(f"{CSI}L1,1,ULS Max,,6,0,70,0,0,0,5\nL1,1,ULS Min,,6,0,20,0,0,0,-30").checks[0] == "fail"


def test_a_pinned_end_takes_the_bars_of_its_span(checked, tmp_path):
    forces = f"{CSI}L1,1,ULS,,0,0,-80,0,0,0,0\nL1,1,ULS,,3,0,0,0,0,0,120\nL1,1,ULS,,6,0,80,0,0,0,1e-13"
    assert checked(forces).checks[0] == "pass"
    checked(forces, "-o", results := tmp_path / "out.csv")
    assert checked(results, schedule=None).checks[0] == "pass"


def test_a_mean_model_gets_the_face_in_tension(checked):
    text = "Mark,b,h,d,a,Top bars,Bottom bars,fc,MEd\nB1,300,550,500,1500,2H16,4H25,30,-50"
    found = float(checked(text, schedule=None, code="csm").rows[0]["csm_kN"])
    assert found == pytest.approx(shearxl.evaluate("csm", b=300, h=550, d=500, a=1500, bars="2H16", fc=30).V)


def test_three_mean_strengths_are_no_pass(checked):
    assert checked(DATA / "three-mean-strengths.csv", schedule=None, code="mc2010").checks == ["incomplete"]


def test_doubts_are_tried_together(checked):
    """`do` may be 8 % deeper than d, and `fck` beside `Ast` and `Vu` may be an Indian cube strength."""
    readings = {"d": [500, 460, 500, 460], "fc": [30, 30, 24, 24]}
    resistances = shearxl.evaluate("ec2_2004", b=300, Asl=1500, **readings).V
    shear = (resistances[3] + min(resistances[1:3])) / 2
    row = f"\nB1,300,500,1500,30,slab,{shear}"
    for headings, verdict in (("do,Asl,fc", "pass"), ("d,Ast,fck", "pass"), ("do,Ast,fck", "incomplete")):
        assert checked(f"Mark,b,{headings},member,Vu{row}", schedule=None).checks == [verdict]


def test_a_doubt_is_tried_in_every_case(beams):
    """The greater shear governs as the list is read, and the lesser one if the top bars are the lighter."""
    found = beams(f"{CSI}L1,B1,ULS1,,0,0,100,0,0,0,9\nL1,B1,ULS2,,0,0,90,0,0,0,-9", schedule("member", "slab"))
    found.doubts.append(Doubt(np.array([0]), "the top bars may be 2H12", lambda *_: {"bars_top": "2H12"}))
    run = evaluate_list(found, ["ec2_2004"]).runs[0]
    assert run.case_names[0].startswith("ULS1") and run.reasons == ["the top bars may be 2H12"]


def test_the_order_of_an_exports_rows_changes_nothing(beams):
    frame = DATA.parent / "frame"
    lines = (frame / "forces.csv").read_text().splitlines()
    header, *rows = (frame / "beams.csv").read_text().splitlines()
    text = "\n".join([f"{header},{ZONED}", *(f"{row},H10@125,H8@300,H10@125,1500,1500" for row in rows)])
    shuffled = lines[:3] + random.Random(21).sample(lines[3:], len(lines) - 3)
    first, second = (evaluate_list(beams("\n".join(one), text), ["ec2_2004"]).runs[0] for one in (lines, shuffled))
    assert second.utilisation == pytest.approx(first.utilisation) and 0 < first.verdicts.astype(bool).sum() < 46


def test_a_member_with_only_end_forces_has_the_span_that_statics_gives(beams):
    forces = "Beam,L/C,Node,Fx kN,Fy kN,Fz kN,Mx kNm,My kNm,Mz kNm\nB1,ULS,1,0,200,0,0,0,150\n,,2,0,-200,0,0,0,90"
    assert beams(forces, schedule()).numbers("span") == pytest.approx(1200)


def test_a_beam_that_may_be_deep_needs_its_span(checked):
    forces, text = DATA / "e03a-safe.csv", schedule().replace("300,600", "300,1500")
    done = checked(forces, "--set", "units=kN,cm", schedule=text)
    assert done.checks == ["incomplete"] and "give span" in done.reasons[0]
    assert checked(forces, "--set", "units=kN,cm", "--set", "span=8000", schedule=text).checks == ["pass"]


def test_a_deep_beam_under_a_point_load_is_checked_as_a_panel(checked):
    text = schedule("Links,web_bars,bearing,plate", "H12@150,H12@150 EF,400,400").replace("300,600", "300,1500")
    done = checked(simple_span(3, 0, load=900, at=1.2), schedule=text)
    beam = SECTION | {"h": 1500, "links": "H12@150", "web_bars": "H12@150 EF", "bearing": 400, "plate": 400}
    sides = [shearxl.check("ec2_2004", **beam, span=3000, a=a, VEd=V, MEd=648) for a, V in ((1200, 540), (1800, 360))]
    assert done.checks == ["pass"] and done.used[0] == pytest.approx(max(side.utilisation for side in sides), rel=0.02)
