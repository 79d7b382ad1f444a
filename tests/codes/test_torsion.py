"""Torsion in the Eurocodes and the Model Code. The expected values are worked by hand, or found by trying angles."""

import math

import numpy as np
import pytest

from shearxl import check, evaluate

DESIGNING = ["ec2_2004", "ec2_2023", "mc2010", "mc2010_mcft"]
BEAM = {"b": 350, "h": 600, "d": 550, "cover": 30, "db": 20, "Asl": 2500, "fy": 500, "fc": 30, "ag": 16}
BEAM |= {"links": "H10@125", "VEd": 200, "MEd": 100, "TEd": 40, "Asl_T": 1500}
T_EF = 350 * 600 / 1900
AK, UK = (350 - T_EF) * (600 - T_EF), 2 * (950 - 2 * T_EF)
T_CR = 2 * AK * T_EF * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5 / 1e6


def twisted(code="ec2_2004", **changes):
    return check(code, **BEAM | ({"fibre_class": "2c"} if code in ("mc2010", "rilem") else {}) | changes)


@pytest.mark.parametrize("code", DESIGNING)
@pytest.mark.parametrize(
    ("changes", "verdict", "words"),
    [
        ({}, "pass", "closed with 135° hooks"),
        ({"TEd": -40}, "pass", "solid"),
        ({"TEd": 2, "Asl_T": None}, "pass", ""),
        ({"Asl_T": None, "MEd": 0}, "incomplete", "mm² of longitudinal bars"),
        ({"Asl_T": 100, "MEd": 0}, "fail", "mm² of longitudinal bars"),
        ({"Asl_T": None, "Asc": 2000}, "pass", "350 mm apart"),
        ({"Asl_T": 0, "Asc": 2000}, "fail", "needs side bars"),
        ({"Asl_T": None, "side_bars": "2H25 EF"}, "pass", ""),
        ({"Asl_T": None, "side_bars": "1H32 EF", "h": 1000, "d": 950}, "fail", "side bars are"),
        ({"links": "none"}, "fail", "closed links"),
        ({"links": "1L-H16@100"}, "fail", "closed links"),
        ({"link_angle": 60}, "fail", "closed links"),
        ({"links": "H16@250", "d": 540}, "fail", "237.5 mm that torsion allows"),
        ({"links": "H6@200"}, "fail", "each outer leg"),
        ({"links": "H16@75", "TEd": 200, "d": 540}, "fail", "crush the web"),
        (
            {"b": 600, "links": "4L-H10@125", "Asl": None, "db": None, "bars": "2H32", "d": 540},
            "incomplete",
            "across the width",
        ),
        ({"cover": None}, "incomplete", "give h and cover"),
        ({"links": None, "Asv": 157, "s": 125, "fyv": 500}, "incomplete", "legs"),
        ({"bf": 900, "tf": 100, "bf2": 900, "tf2": 100}, "incomplete", "box"),
        ({"bf": 900, "tf": 100}, "pass", "solid"),
        ({"TEd": 300, "Asl_T": None, "torsion_kind": "compatibility"}, "pass", "adjoining members"),
        ({"links": "H16@250", "d": 540, "torsion_kind": "compatibility"}, "fail", "adjoining members"),
    ],
)
def test_verdicts(code, changes, verdict, words):
    found = twisted(code, **changes)
    assert (found.verdict, words in found.reason) == (verdict, True), found.reason


def test_a_pass_says_when_it_rests_on_a_recalled_rule():
    assert "rules for torsion that are unconfirmed" in twisted().reason  # the detailing of 9.2.3
    assert "unconfirmed" not in twisted("ec2_2023").reason
    assert "unconfirmed" not in twisted(TEd=1).reason
    assert "unconfirmed" in twisted(TEd=1, annex="DE").reason
    assert "6.3.2(6)" in twisted(annex="DK").reason


def test_the_torsion_that_is_neglected():
    def is_neglected(**changes):
        return twisted(**changes).rule("torsion") is not None

    VRdc = evaluate("ec2_2004", **BEAM | {"links": "none", "TEd": None}).V
    VRd = evaluate("ec2_2004", **BEAM | {"TEd": None}).V
    for VEd, most in ((VRdc / 2, T_CR / 2), (200, T_CR / 4), (VRd - 10, 10 * (350 - T_EF) / 1000)):
        assert [is_neglected(VEd=VEd, TEd=most * scale) for scale in (0.998, 1.002)] == [True, False]
    assert not is_neglected(TEd=0.9 * T_CR / 4, NEd=-200)


@pytest.mark.parametrize("code", ["dafstb", "rilem"])
def test_a_code_whose_design_we_lack_gives_no_number_but_may_still_fail(code):
    assert twisted(code, TEd=2).verdict == "pass"
    found = twisted(code)
    assert (found.verdict, math.isnan(found.V)) == ("incomplete", True)
    assert twisted(code, VEd=2000).verdict == "fail"
    assert twisted(code, extrapolate="yes").result.status == "outside range"


def test_the_bars_to_add_are_less_by_what_both_chords_have_to_spare():
    fyd = 500 / 1.15
    whole = 40e6 * UK * 2 / (2 * AK * fyd)
    assert twisted(cot_theta=2, MEd=None, Asc=2000).rule("torsion_bars").demand == pytest.approx(whole)
    top = 300 * fyd + 100e6 / 495 - 200e3  # the compression chord has the less
    assert twisted(cot_theta=2, Asc=300).rule("torsion_bars").demand == pytest.approx(whole - 2 * top / fyd)
    bottom = 1000 * fyd - 100e6 / 495 - 200e3
    assert twisted(cot_theta=2, Asc=900, Asl=1000).rule("torsion_bars").demand == pytest.approx(
        whole - 2 * bottom / fyd
    )


def random_beams(seed, count):
    rng = np.random.default_rng(seed)
    b = rng.uniform(250, 420, count)
    h = rng.uniform(600, 900, count)
    beams = {"b": b, "h": h, "d": h - 70, "cover": 30, "db": 20, "dbv": 12, "legs": 2, "s": rng.uniform(50, 220, count)}
    beams |= {"Asl": 0.02 * b * h, "fy": 500, "fyv": 500, "fc": rng.uniform(25, 50, count), "ag": 16, "MEd": 50}
    beams |= {"VEd": b * h * rng.uniform(0, 2.2, count) / 1000, "TEd": b * b * h * rng.uniform(4e-7, 1.4e-6, count)}
    return beams | {"Asl_T": rng.uniform(300, 4000, count)}


@pytest.mark.parametrize(("code", "most"), [("ec2_2004", 2.5), ("ec2_2023", 2.5), ("mc2010", math.sqrt(3))])
def test_a_beam_passes_if_any_one_angle_serves_both_actions(code, most):
    beams = random_beams(1, 150) | ({"fR1": 2, "fR3": 1.5} if code == "mc2010" else {})
    at_each = check(code, **beams, cot_theta=np.linspace(1, most, 300)[:, None]).verdict == "pass"
    passed = check(code, **beams).verdict == "pass"
    assert 20 < passed.sum() < 130
    assert not (at_each.any(axis=0) & ~passed).any()
    assert (passed & ~at_each.any(axis=0)).sum() <= 2  # where the angles that serve lie between those tried


@pytest.mark.parametrize("code", DESIGNING)
def test_more_torsion_never_helps_and_the_resistance_is_what_it_leaves(code):
    beams = random_beams(2, 1500) | ({"fR1": 2, "fR3": 1.5} if code == "mc2010" else {})
    found = check(code, **beams)
    for scale in (1.05, 2):
        assert (check(code, **beams | {"TEd": beams["TEd"] * scale}).codes >= found.codes).all()
    assert (found.V <= evaluate(code, **beams | {"TEd": None}).V * (1 + 1e-9)).all()
    designed = found.rule("torsion_links").applies
    holds = found.rule("torsion_links").holds & found.rule("torsion_crushing").holds
    alone = check(code, **beams | {"TEd": None}).rule("strength").holds
    assert np.array_equal((holds & alone)[designed], found.rule("strength").holds[designed])


def test_a_blank_bar_size_must_hold_for_thin_and_thick_bars_alike():
    beams = random_beams(3, 1500) | {"b": 280, "cover": 35, "VEd": 150}
    beams |= {"d": beams["h"] - 80, "TEd": beams["TEd"] / 2}
    blank, thin, thick = (check("ec2_2004", **beams | {"db": db}) for db in (None, 12, 32))
    for verdict in ("pass", "fail"):
        assert ((thin.verdict == verdict) & (thick.verdict == verdict))[blank.verdict == verdict].all()
    assert any("give db" in reason for reason in blank.reason)


@pytest.mark.parametrize("code", ["mc2010", "mc2010_mcft"])
def test_any_share_that_the_concrete_takes_from_the_links_loads_the_bars(code):
    found = check(code, **random_beams(4, 300), fR1=2, fR3=1.5)
    steps = found.result.steps
    designed = found.rule("torsion_links").applies
    VEd = found.rule("strength").demand
    by_links = steps["q_V"] * steps["lever_arm"] * 500 / 1.15 * steps["cot_T"] / 1e6
    assert steps["F_shear"][designed] == pytest.approx(((VEd - 0.5 * by_links) * steps["cot_T"])[designed])
