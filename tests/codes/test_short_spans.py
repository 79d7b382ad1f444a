"""Loads near supports and deep beams in the Eurocodes and the Model Code, against statics and a search of the panel."""

import math

import numpy as np
import pytest

from shearxl import InputError, check, evaluate

CODES = ["ec2_2004", "ec2_2023", "mc2010_mcft"]
NEAR = {"b": 300, "h": 550, "d": 500, "Asl": 2500, "fy": 500, "fc": 30, "ag": 16, "member": "slab", "span": 6000}
NEAR |= {"a": 600, "bearing": 200, "plate": 200, "VEd": 115, "VEd_near": 115}
DEEP = {"b": 400, "h": 1500, "d": 1350, "span": 4000, "a": 1500, "bearing": 450, "plate": 600, "Asl": 4000}
DEEP |= {"fc": 35, "fy": 500, "VEd": 1200, "links": "H16@200", "web_bars": "H16@200 EF"}


@pytest.mark.parametrize(
    ("changes", "verdict", "words"),
    [
        ({}, "pass", "anchored there for 266.7 kN"),  # VEd a/z
        ({"VEd_near": None}, "fail", "over the resistance"),
        ({"VEd_near": 20}, "fail", "with the relief"),
        ({"bearing": None}, "fail", "needs a, bearing and plate"),
        ({"span": None}, "incomplete", "give span"),
        ({"Asl": 580, "fc": 60}, "fail", "needs a tie"),
        ({"member": "beam"}, "fail", "requires links"),
        ({"TEd": 30, "cover": 25, "db": 20}, "fail", "closed links"),
        ({"VEd_near": -200}, "fail", "over the resistance"),
        ({"TEd": 30, "torsion_kind": "compatibility", "links": "H6@200"}, "fail", "over the resistance"),
        ({"VEd": 50, "VEd_near": 50}, "pass", ""),
    ],
)
def test_the_relief_is_claimed_and_has_its_conditions(changes, verdict, words):
    found = check("ec2_2004", **NEAR | {"VEd": 200, "VEd_near": 200} | changes)
    assert (found.verdict, words in found.reason) == (verdict, True), found.reason


@pytest.mark.parametrize("code", CODES)
def test_only_the_near_load_gains(code):
    ordinary = evaluate(code, **NEAR | {"VEd_near": None}).V
    shares = evaluate(code, **NEAR | {"VEd_near": np.array([0, 30, 80, 115])}).V
    assert (shares[0], (np.diff(shares) > 0).all()) == (pytest.approx(ordinary), True)
    assert evaluate(code, **NEAR | {"a": 2100}).V == pytest.approx(
        evaluate(code, **NEAR | {"a": 2100, "VEd_near": 0}).V
    )
    assert evaluate(code, **NEAR | {"TEd": 30, "cover": 25}).V <= ordinary


def test_bearings_that_overlap_are_refused():
    with pytest.raises(InputError, match="overlap"):
        check("ec2_2004", **NEAR | {"a": 150})


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("changes", "verdict", "words"),
    [
        ({}, "pass", "anchor its tie for 14"),
        ({"Asl": 3000}, "fail", "the tie needs"),
        ({"MEd_max": 2400}, "fail", "the tie needs"),
        ({"bearing": 120}, "fail", "on the support's bearing"),
        ({"plate": 200}, "fail", "under the load's plate"),
        ({"VEd": 5000}, "fail", "more ties might do better"),
        ({"links": "H6@300"}, "fail", "of links on each face"),
        ({"links": "1L-H25@150"}, "fail", "of links on each face"),
        ({"web_bars": "H6@300 EF"}, "fail", "of horizontal bars on each face"),
        ({"web_bars": "H25@450 EF"}, "fail", "apart"),
        ({"web_bars": None}, "incomplete", "give web_bars"),
        ({"bearing": None}, "incomplete", "give a, bearing and plate"),
        ({"h": None}, "incomplete", "give h"),
        ({"MEd": -500}, "incomplete", "hogging"),
        ({"NEd": 300}, "incomplete", "axial force"),
        ({"TEd": 300, "cover": 40, "Asl_T": 9000, "db": 25}, "incomplete", "with torsion"),
        ({"TEd": 300, "torsion_kind": "compatibility"}, "incomplete", "with torsion"),
        ({"link_angle": 60}, "incomplete", "inclined links"),
        ({"a": 3800}, "incomplete", "flatter than"),
        ({"span": 1400, "a": 700}, "incomplete", "under its depth"),
    ],
)
def test_a_deep_beam(code, changes, verdict, words):
    found = check(code, **DEEP | changes)
    assert (found.verdict, words in found.reason) == (verdict, True), found.reason


def test_a_deep_beam_that_one_panel_cannot_represent_has_no_resistance():
    assert math.isnan(evaluate("ec2_2004", **DEEP | {"plate": None}).V)
    assert check("ec2_2004", **DEEP | {"span": 4500}).rule("tie") is None


def strongest_panel(beam):
    """The shear that EN 1992-1-1:2004 allows one strut and tie, by trying depths of the top node."""
    b, h, d, a, fc = (beam[name] for name in ("b", "h", "d", "a", "fc"))
    node = (1 - fc / 250) * fc / 1.5
    x = np.linspace(0, 1, 2001)[1:, None] * np.minimum(d / 2, 2 * (d - 0.4 * a))
    theta = np.arctan((d - x / 2) / a)
    plate = beam["plate"] * (1 - a / beam["span"])
    widths = np.minimum(
        beam["bearing"] * np.sin(theta) + 2 * (h - d) * np.cos(theta), plate * np.sin(theta) + x * np.cos(theta)
    )
    chords = np.minimum(node * b * x, beam["Asl"] * 500 / 1.15) * np.tan(theta)
    bearings = node * b * np.minimum(0.85 * beam["bearing"], plate)
    return np.minimum(np.minimum(chords, 0.6 * node * b * widths * np.sin(theta)).max(axis=0), bearings) / 1000


def test_the_panel_carries_what_the_best_node_does_and_the_verdict_turns_there():
    rng = np.random.default_rng(5)
    h = rng.uniform(600, 2500, 300)
    beams = DEEP | {"b": rng.uniform(200, 400, 300), "h": h, "d": 0.9 * h, "span": 2.9 * h, "VEd": None}
    beams |= {"a": h * rng.uniform(0.4, 1.45, 300), "Asl": h * rng.uniform(1, 6, 300), "fc": rng.uniform(25, 60, 300)}
    beams |= {"bearing": h * rng.uniform(0.1, 0.4, 300), "plate": h * rng.uniform(0.15, 0.6, 300)}
    V = evaluate("ec2_2004", **beams).V
    assert V == pytest.approx(strongest_panel(beams), rel=0.01)
    assert (check("ec2_2004", **beams | {"VEd": 0.999 * V}).verdict == "pass").all()
    assert (check("ec2_2004", **beams | {"VEd": 1.011 * V}).verdict == "fail").all()


@pytest.mark.parametrize(("code", "span"), [("as3600", 2400), ("is456", 1400)])
def test_a_pass_says_where_continuity_would_make_the_beam_deep(code, span):
    beam = {"b": 300, "h": 600, "d": 540, "Asl": 2945, "fy": 500, "fc": 30, "links": "H10@150", "VEd": 250, "MEd": 100}
    found = check(code, **beam, bearing=100, span=[span, 4000])
    assert list(found.verdict) == ["pass", "pass"]
    assert ["if it is continuous" in reason for reason in found.reason] == [True, False]
