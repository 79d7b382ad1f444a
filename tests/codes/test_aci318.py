"""ACI 318-19. Each expected value names its source; "by hand" is the clause worked on paper, apart from our code."""

import math

import pytest
from codes.common import DEEP_BEAM, steps_of
from pytest import approx

from shearxl import check, evaluate

KIP = 4.44822
PER_INCH = 12  # links are shown in in²/ft, and in mm²/m
US = {"units": "US", "Asl": 3, "fy": 60, "fyv": 60}
BEAM = {"b": 300, "h": 550, "d": 500, "Asl": 1800, "fc": 30, "fyv": 500, "Asv": 157, "s": 200}
TWISTED = {
    "b": 350,
    "h": 650,
    "d": 584.6,
    "cover": 40,
    "dbv": 12.7,
    "Asl": 2050,
    "fc": 28,
    "fy": 420,
    "fyv": 420,
    "Asv": 258,
    "s": 200,
    "VEd": 190,
}
DEEP = DEEP_BEAM | {"plate": 600, "fy": 420}
WEB = {"links": "H16@200", "web_bars": "H16@200 EF"}

steps = steps_of("aci318")


def threshold(**inputs):
    return steps(**inputs | {"TEd": 0.001})["torsion_limit"]


@pytest.mark.parametrize(
    ("inputs", "phi_Vc", "V", "s_max"),
    [
        # Design of Reinforced Concrete, Examples 8.2(b) and 8.2(c)
        ({"b": 14, "d": 24, "fc": 3, "Asv": 0.22, "s": 10.61, "VEd": 50}, 27.605, 50, 12),
        ({"b": 14, "d": 24, "fc": 3, "Asv": 0.22, "s": 7.33, "VEd": 60}, 27.605, 60, 12),
        # Hassoun, Structural Concrete, Example 5.2
        ({"b": 14, "d": 22.5, "fc": 3, "Asv": 0.22, "s": 5.07, "VEd": 69.83}, 25.88, 69.83, 11.25),
        # CSI SAFE, verification example ACI 318-14 RC-BM-001
        ({"b": 12, "d": 15, "Asl": 2, "fc": 4, "Asv": 0.296, "s": 6, "VEd": 50.4}, 17.076, 50.4, None),
        # mento's reference case, which is printed in kN
        (
            {"b": 10, "h": 16, "d": 13.8125, "Asl": 0.6136, "fc": 4, "Asv": 0.2209, "s": 5, "VEd": 37.727},
            58.29 / KIP,
            180.44 / KIP,
            None,
        ),
    ],
)
def test_published_beams_with_links(inputs, phi_Vc, V, s_max):
    found = evaluate("aci318", **US | inputs)
    assert 0.75 * found.steps["Vc"] == approx(phi_Vc, rel=1e-3)
    assert found.V == approx(V, rel=1e-3)
    assert s_max is None or found.steps["s_max"] == approx(s_max)


def test_published_limits():
    small = check("aci318", **US, b=14, d=24, fc=3, Asv=0.4, s=3, VEd=150)  # Design of Reinforced Concrete, 8.2(d)
    assert small.result.steps["Vn_max"] - small.result.steps["Vc"] == approx(147.228, rel=1e-3)
    assert small.verdict == "fail"
    Vc = steps(**US, b=15, d=22.5, fc=4, Asv=0.22, s=5, VEd=73.8)["Vc"]  # its Example 8.3
    assert 0.75 * Vc == approx(32.018, rel=1e-3)
    staad = steps(**US | {"b": 10, "h": 16, "d": 13.5, "Asl": 2.53, "fc": 4, "Asv": 0.39, "s": 6, "VEd": 37.727})
    assert staad["s_max"] == approx(6.75)  # STAAD.Pro's example, whose Vc is by an equation that the code has dropped
    bare = evaluate("aci318", **US | {"b": 10, "h": 16, "d": 14.1875, "Asl": 0.6136, "fc": 4, "VEd": 6})  # mento
    assert (bare.V * KIP, 0.75 * bare.steps["Vn_max"] * KIP) == approx((35.48, 274.96), rel=1e-3)


def test_torsion_in_inch_pound_units():
    """McCormac and Brown, Design of Reinforced Concrete, 9th edition, Example 15.1."""
    beam = US | {
        "b": 16,
        "h": 26,
        "d": 23.5,
        "cover": 1.5,
        "dbv": 0.5,
        "Asl": 3.52,
        "fc": 4,
        "Asv": 0.4,
        "s": 7,
        "VEd": 60,
        "TEd": 30,
    }
    found = steps(**beam)
    printed = {"Aoh": 281.25, "ph": 70, "Vc": 47.561, "v_web": 0.246, "v_web_max": 0.474, "q_T": 0.0167 * PER_INCH}
    printed |= {"q_V": 0.023 * PER_INCH, "torsion_links_demand": 0.0564 * PER_INCH / 2, "torsion_spacing_limit": 8.75}
    printed |= {"Asl_T_required": 1.17, "Asl_T_min": 1.02}
    assert {name: found[name] for name in printed} == approx(printed, rel=0.005)
    assert threshold(**beam) == approx(8.144, rel=0.005)
    assert "1.171 in²" in check("aci318", **beam).reason
    assert [check("aci318", **beam, Asl_T=area).verdict for area in (None, 1.1, 1.2)] == ["incomplete", "fail", "pass"]


def test_torsion_in_si_units():
    """McCormac and Brown, Example 15.2."""
    found = steps(**TWISTED, TEd=30)
    printed = {"Aoh": 143393, "ph": 1629, "q_T": 391, "torsion_spacing_limit": 204, "Asl_T_required": 637}
    assert {name: found[name] for name in printed} == approx(printed, rel=0.005)
    assert threshold(**TWISTED) == approx(8.56, rel=0.01)


def test_compatibility_torsion_with_tension_and_lightweight_concrete():
    beam = {
        "b": 600,
        "h": 700,
        "d": 630,
        "cover": 40,
        "dbv": 12,
        "legs": 4,
        "Asl": 3000,
        "fc": 35,
        "fy": 500,
        "fyv": 500,
        "Asv": 452,
        "s": 200,
    }
    beam |= {"VEd": 450, "TEd": 150, "NEd": -200, "torsion_kind": "compatibility", "lambda_": 0.85}
    found = steps(**beam)
    by_hand = {"T_design": 71.3, "Vc": 293.1, "v_web": 1.543, "v_web_max": 3.51, "q_T": 431.1, "q_V": 1160}
    by_hand |= {"torsion_links_demand": 721, "Asl_T_required": 962.2, "Asl_T_min": 1523}
    assert {name: found[name] for name in by_hand} == approx(by_hand, rel=0.002)
    assert threshold(**beam) == approx(17.93, rel=0.002)


def test_a_slab_raises_the_compatibility_torque_but_not_the_threshold():
    web = {
        "b": 300,
        "h": 600,
        "d": 540,
        "cover": 40,
        "dbv": 10,
        "Asl": 1500,
        "fc": 30,
        "fy": 420,
        "fyv": 420,
        "Asv": 157,
        "s": 125,
        "VEd": 120,
    }
    web |= {"TEd": 60, "torsion_kind": "compatibility", "Asl_T": 1000}
    found = steps(**web, bf=1500, tf=150)
    assert (found["T_design"], found["q_T"], found["Asl_T_min"]) == approx((37.36, 651.5, 787.2), rel=0.002)  # by hand
    assert threshold(**web, bf=1500, tf=150) == approx(6.137, rel=0.002)
    alone = check("aci318", **web)
    assert alone.verdict == "pass"
    assert "counts no slab" in alone.reason


def test_thin_bars_fail_in_torsion():
    assert "at least 10 mm thick" in check("aci318", **TWISTED, TEd=30, side_bars="8H8 EF").reason


def test_inclined_links_and_lightweight_concrete():
    assert steps(**BEAM, link_angle=45)["Vs"] == approx(233.1, rel=0.002)  # by hand, with fyv at 420 MPa
    light = steps(**BEAM, density=1840)
    assert (light["lambda_c"], light["Vc"]) == approx((0.8648, 120.8), rel=0.002)  # by hand
    assert steps(**BEAM, density=1840, lambda_=0.75)["lambda_c"] == 0.75


def test_fibres_do_not_exempt_lightweight_concrete_from_links():
    beam = {"b": 300, "h": 550, "d": 500, "Asl": 3000, "fy": 420, "fc": 30, "dosage": 60, "VEd": 60}
    assert [check("aci318", **beam, lambda_=factor).verdict for factor in (1, 0.85)] == ["pass", "fail"]


def test_links_that_a_crack_can_miss_do_not_count():
    bare = BEAM | {"Asv": None, "s": None}
    assert evaluate("aci318", **BEAM | {"Asv": 452, "s": 1500}).V == evaluate("aci318", **bare).V


def test_uhpc_has_no_number():
    assert math.isnan(evaluate("aci318", **BEAM | {"fc": 180}).V)


def test_strut_and_tie():
    found = steps(**DEEP, **WEB, VEd=1200)
    by_hand = {
        "x_node": 158.7,
        "theta_panel": 40.27,
        "F_tie": 1417,
        "F_strut": 1857,
        "sigma_strut": 16.73,
        "sigma_CCC": 22.31,
    }
    by_hand |= {"sigma_CCT": 17.85, "deep_shear_limit": 1989}
    assert {name: found[name] for name in by_hand} == approx(by_hand, rel=0.002)
    used = {
        "tie": 1.124,
        "bearing": 0.3735,
        "plate": 0.3585,
        "strut_foot": 0.5336,
        "strut_head": 0.763,
        "tie_face": 0.6613,
    }
    assert {name: found[f"{name}_demand"] / found[f"{name}_limit"] for name in used} == approx(used, rel=0.002)
    assert [check("aci318", **DEEP, **WEB, VEd=V).verdict for V in (1000, 1200)] == ["pass", "fail"]


def test_greatest_shear_on_a_deep_beam():
    """StructurePoint, Design of Deep Beam (Transfer Girder) Using Strut-and-Tie Model. The plate is ours."""
    beam = {
        "units": "US",
        "b": 20,
        "h": 60,
        "d": 54,
        "span": 160,
        "a": 80,
        "bearing": 16,
        "plate": 20,
        "fc": 4,
        "fy": 60,
        "VEd": 319,
        "Asl": 8,
    }
    assert steps(**beam)["deep_shear_limit"] == approx(512.3, rel=1e-3)


def test_blank_web_bars_weaken_the_strut_but_do_not_fail_it():
    beam = DEEP | {"Asl": 8000, "links": "H16@200", "VEd": 1500}
    blank = check("aci318", **beam)
    assert blank.result.steps["beta_s"] == 0.4
    assert blank.result.V < 1500
    assert blank.verdict == "incomplete"
    assert [check("aci318", **beam, web_bars=bars).verdict for bars in ("H16@200 EF", "none")] == ["pass", "fail"]


@pytest.mark.parametrize("short", [{"a": 1080}, {"span": 2400, "support_width": 250}])
def test_the_ordinary_check_cannot_pass_a_deep_beam(short):
    beam = BEAM | {"fy": 420, "VEd": 100, "web_bars": "H12@100 EF", "s": 100}
    assert check("aci318", **beam).verdict == "pass"
    assert check("aci318", **beam, **short).verdict == "incomplete"


@pytest.mark.parametrize("nearly_deep", [{"a": 1200}, {"span": 2400}])
def test_a_blank_support_is_not_taken_in_the_beam_s_favour(nearly_deep):
    beam = BEAM | {"fy": 420, "VEd": 100} | nearly_deep
    assert "give support_width" in check("aci318", **beam).reason
    assert [check("aci318", **beam, support_width=width).verdict for width in (None, 150)] == ["incomplete", "pass"]
