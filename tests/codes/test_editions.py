"""Values from other programs and hand checks: annexes, editions, axial force and UHPC. Each is held within 0.2 %."""

from math import cbrt, radians, sqrt, tan

import numpy as np
import pytest
from beams import row
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.codes import mc2010

from shearxl import InputError, check, evaluate
from shearxl.inputs.pairs import split_pairs

BEAM = {"b": 300, "h": 550, "d": 500, "Asl": 1500, "fy": 500, "fc": 30}
LINKS = {"Asv": 157, "s": 150, "fyv": 500}
K, BD, BZ = 1 + sqrt(0.4), 150, 135  # areas in 1000 mm², so that a stress gives kN
V0, V_MIN = K * cbrt(30), K**1.5 * sqrt(30)
UHPC = {"b": 12, "h": 23.22, "d": 21.867, "Asl": 14.04, "fc": 17.5, "Ec": 6933, "Es": 29_000, "units": "US"}
UHPC |= {"ft_cr": 1.02, "ft_loc": 1.2, "eps_loc": 0.003, "eps_cr": 0.001, "VEd": 61.4, "MEd": 100.4}


def near(value):
    return pytest.approx(value, rel=0.002, abs=1e-9)


@pytest.mark.parametrize(
    ("code", "inputs", "V"),
    [
        ("as3600", "b=300 h=600 d=550 a=2000 Asl=2500 fc=40 fR1=2 fR3=2.6", 165.2),
        ("dafstb", "b=300 h=250 d=200 Asl=900 fc=30 Asv=157 s=100 fyv=500 cover=35", 110.6),
        ("dafstb", "b=300 h=250 d=200 Asl=900 fc=30 links=H10@100 cover=25", 110.6),
        ("dafstb", "b=1000 h=250 d=200 Asl=500 fc=30", 108.4),
        ("dafstb", "b=300 h=600 d=550 Asl=2000 fc=30 fR4=2.8", 138),
        ("ec2_2023", "b=300 d=550 Asl=2500 fy=500 fc=35 Asv=452 s=100 fyv=500", 736),
        ("aci318", "units=US b=12 h=24 d=21.5 Asl=3 fc=5 Asv=0.22 s=8 fyv=60", 53.97),
        ("csa_a23", "b=1000 h=2000 d=1900 a=8000 Asl=12000 fc=70 VEd=900 MEd=9000", 445),
        ("afgc", "b=200 h=500 d=450 fc=160 ff=3.25", 0.18 * sqrt(160) * 100 / 1.5 + 2 * 81),
    ],
)
def test_check_values(code, inputs, V):
    assert evaluate(code, **dict(split_pairs(inputs))).V == near(V)


def test_a_deep_australian_beam_has_no_wider_spacing():
    found = check("as3600", b=400, h=1500, d=1400, a=5000, Asl=9000, fc=40, Asv=628, s=550, fyv=500, VEd=850)
    assert (found.verdict, found.rule("spacing").limit) == ("fail", 300)


def test_the_german_hand_check():
    beam = {"b": 300, "d": 550, "cover": 35, "Asl": 1257, "fc": 30, "VEd": 250, "annex": "de"}
    result = evaluate("ec2_2004", **beam, Asv=55.9, s=100, fyv=500)
    found = [result.steps[name] for name in ("VRdc", "lever_arm", "cot_theta", "VRdmax")]
    assert [*found, result.V] == near([75.1, 485, 2.12, 715.8, 250])


def test_a_german_pass_that_hangs_on_an_unknown_cover_is_incomplete():
    beam = BEAM | LINKS | {"annex": "DE"}
    assert "give cover" in check("ec2_2004", **beam, VEd=320).reason
    assert str(check("ec2_2004", **beam, VEd=320, cover=35)) == "pass"
    assert str(check("ec2_2004", **beam, VEd=250)).startswith("pass: the German annex limits the lever arm")


@pytest.mark.parametrize(
    ("annex", "changes", "V"),
    [
        ("DE", {}, 0.1 * V0 * BD),
        ("DE", {"Asl": 150}, 0.035 * V_MIN * BD),
        ("DE", {"Asl": 150, "d": 700, "h": 750}, 0.03 * (1 + sqrt(2 / 7)) ** 1.5 * sqrt(30) * 210),
        ("DE", {"Asl": 150, "d": 900, "h": 950}, 0.025 * (1 + sqrt(2 / 9)) ** 1.5 * sqrt(30) * 270),
        ("DE", {"NEd": 165}, (0.1 * V0 + 0.12) * BD),
        ("DK", {}, 0.18 / 1.45 * V0 * BD),
        ("DK", {"Asl": 150}, 0.051 / 1.45 * V_MIN * BD),
        ("DK", LINKS, 157 / 150 * 450 * 500 / 1.2 * 2 / 1000),
        ("DK", LINKS | {"Asv": 900}, 0.55 * 30 / 1.45 * BZ / 2),
        ("DK", LINKS | {"Asv": 1800, "fc": 60}, 0.45 * 60 / 1.45 * BZ / 2),
        ("IT", LINKS | {"Asv": 900}, 0.5 * 17 * BZ / 2),
        ("NO", {"ag": 16}, 0.12 * V0 * BD),
        ("NO", {"ag": 12}, 0.1 * V0 * BD),
        ("NO", {"NEd": -165}, (0.12 * V0 - 0.3) * BD),
        ("NO", {"fc": 80}, 0.12 * K * cbrt(60) * BD),
        ("NO", LINKS | {"Asv": 900}, 0.528 * 17 * BZ / 2),
        ("UK", {"fc": 80}, 0.12 * K * cbrt(50) * BD),
        ("UK", LINKS | {"Asv": 900}, 0.528 * 20 * BZ / 2),
    ],
)
def test_national_annexes(annex, changes, V):
    assert evaluate("ec2_2004", **BEAM | changes, annex=annex).V == near(V)


def test_each_row_may_have_its_own_annex():
    annexes = ["DE", "DK", "IT", "NO", "UK", None]
    beam = BEAM | LINKS | {"VEd": 300, "fc": 70, "NEd": 50, "cover": 30}
    many = check("ec2_2004", **beam, annex=annexes)
    alone = [check("ec2_2004", **beam, annex=annex) for annex in annexes]
    assert (list(many.V), list(many.reason)) == ([one.V for one in alone], [one.reason for one in alone])
    assert ["unconfirmed" in one.reason for one in alone] == [True, False, False, True, False, False]
    with pytest.raises(InputError, match="not one of"):
        evaluate("ec2_2004", **BEAM, annex="FR")
    assert "does not use annex" in check("ec2_2023", **BEAM | LINKS, VEd=200, annex="DE").reason


def test_aci_works_in_psi():
    beam = {"units": "US", "b": 12, "h": 24, "d": 20, "Asl": 2.4, "fc": 4.9}
    steps = evaluate("aci318", **beam).steps
    assert [steps["fc_psi"], steps["root_fc"], steps["v_c"]] == near([4900, 70, 8 * sqrt(2 / 3) * cbrt(0.01) * 70])
    tied = evaluate("aci318", **beam, Asv=0.22, s=6, fyv=80).steps
    assert [tied["fyv_usable"], tied["rho_v_min"], tied["Vn_max"]] == near([60, 0.75 * 70 / 600, 10 * 70 * 0.24])


def axial_beams(seed, count=200):
    rng = np.random.default_rng(seed)
    b, d = rng.uniform(150, 800, count), rng.uniform(150, 1200, count)
    beams = {
        "b": b,
        "d": d,
        "h": 1.1 * d,
        "Asl": b * d * rng.uniform(0.003, 0.03, count),
        "fc": rng.uniform(20, 80, count),
    }
    beams |= {"NEd": b * d * rng.uniform(-8, 8, count) / 1000, "VEd": b * d * rng.uniform(0.1, 1, count) / 1000}
    return beams | {"MEd": beams["VEd"] * d * rng.uniform(0, 3, count) / 1000}


def test_eurocode_with_axial_force_against_structuralcodes():
    beams = axial_beams(1)
    ours = evaluate("ec2_2004", **beams).V
    for index, V in enumerate(ours):
        b, d, h, Asl, fc, NEd, *_ = row(beams, index).values()
        assert V == near(ec2.VRdc(fc, d, Asl, b, 1000 * NEd, b * h, fc / 1.5) / 1000)
    assert (ours == 0).any()


def test_model_code_with_axial_force_against_structuralcodes():
    beams = axial_beams(2)
    for index, V in enumerate(evaluate("mc2010_mcft", **beams).V):
        b, d, _, Asl, fc, NEd, VEd, MEd = row(beams, index).values()
        loads = mc2010.create_load_dict(1e6 * MEd, 1000 * VEd, -1000 * NEd, 0)
        assert V == near(mc2010.v_rdc(2, fc, 0.9 * d, b, 16, 200_000, Asl, loads) / 1000)


@pytest.mark.parametrize(
    ("code", "changes", "name", "value"),
    [
        ("mc2010", {"ff": 0, "NEd": 165}, "VRdF", (0.12 * V0 + 0.15) * BD),
        ("dafstb", {"NEd": -165}, "VRdc", (0.1 * V0 - 0.12) * BD),
        ("ec2_2004", {"NEd": 330, "bf": 1400, "tf": 150}, "sigma_cp", 1),
        ("ec2_2004", {"NEd": 330, "h": None}, "sigma_cp", 0),
        ("ec2_2023", {"NEd": -300}, "tau_c", 0.66 / 1.4 * cbrt(30 * 32 / (500 * 1.5))),
        ("ec2_2023", {"NEd": 300}, "k_vp", 0.5),
        ("ec2_2023", {"NEd": 900}, "k_vp", 0.1),
        ("ec2_2023", {"NEd": -300, "MEd": None}, "k_vp", 2),
        ("ec2_2023", {"NEd": 300, "MEd": None}, "k_vp", 1),
        ("ec2_2023", LINKS | {"NEd": -300}, "cot_theta_max", 2.2),
        ("as3600", {"NEd": -300}, "eps_x", (100e6 / 450 + 250e3) / 6e8),
        ("as3600", {"NEd": -400, "MEd": 0}, "eps_x", 2 * 400e3 / 6e8),
        ("csa_a23", {"NEd": 300}, "eps_x", (100e6 / 450 - 50e3) / 6e8),
        ("csa_a23", {"NEd": 900}, "eps_x", 0),
        ("aci318", {"NEd": 330}, "v_c", 0.66 * sqrt(2 / 3) * cbrt(0.01) * sqrt(30) + 1 / 3),
        ("aci318", {"NEd": 1900}, "v_c", 0.66 * sqrt(2 / 3) * cbrt(0.01) * sqrt(30) + 1.5),
        ("aci318", {"NEd": 1900, "Asl": 6000}, "v_c", 0.42 * sqrt(30)),
        ("aci318", {"NEd": -900}, "v_c", 0),
    ],
)
def test_axial_force_by_hand(code, changes, name, value):
    assert evaluate(code, **BEAM | {"VEd": 100, "MEd": 100} | changes).steps[name] == near(value)


@pytest.mark.parametrize("code", ["rilem", "afgc"])
def test_axial_force_that_is_not_counted_stops_a_pass(code):
    beam = BEAM | LINKS | {"VEd": 100, "fR1": 9, "fR3": 9, "fc": 150 if code == "afgc" else 30}
    assert [check(code, **beam, NEd=NEd).verdict for NEd in (0, 0.5, 50, -50)] == ["pass"] * 2 + ["incomplete"] * 2


def test_tension_that_leaves_no_resistance_fails_and_a_column_is_out_of_scope():
    found = check("ec2_2004", **BEAM, member="slab", VEd=20, NEd=-900)
    assert (found.verdict, found.V, found.utilisation) == ("fail", 0, 999)
    assert "column" in check("ec2_2004", **BEAM | LINKS, VEd=20, NEd=2000).reason


def test_uhpc_strains_against_wbfl():
    result = evaluate("aashto_uhpc", **UHPC, Asv=0.4, s=6, fyv=60)
    assert [result.steps["theta"], result.steps["fv"]] == near([32.44, 52.39])
    assert result.V == near(0.9 * (1.2 + 0.4 / 72 * 52.39) * 12 * 19.68 / tan(radians(32.44)))
    assert evaluate("aashto_uhpc", **UHPC).steps["theta"] == near(30.60)


def test_uhpc_without_actions_and_beyond_its_method():
    beam = UHPC | {"VEd": None, "MEd": None, "a": 60, "eps_cr": None}
    V = evaluate("aashto_uhpc", **beam).V
    assert evaluate("aashto_uhpc", **beam | {"VEd": V}).V == pytest.approx(V)
    assert "localisation strain" in evaluate("aashto_uhpc", **UHPC | {"MEd": 2500}).note
    assert "ft_cr" in evaluate("aashto_uhpc", **UHPC | {"ft_loc": 1}).note
    assert evaluate("aashto_uhpc", **UHPC | {"fc": 15}).status == "outside range"
