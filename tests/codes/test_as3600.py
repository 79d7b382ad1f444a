"""AS 3600:2018. Each expected value names its source; "by hand" is the clause worked on paper, apart from our code."""

import math

from codes.common import DEEP_BEAM, LINKED, steps_of
from pytest import approx

from shearxl import check, evaluate

PLAIN = {"b": 300, "h": 600, "d": 540, "cover": 30, "Asl": 2945, "fy": 500, "fc": 30}
BEAM = LINKED | {"VEd": 300, "MEd": 250, "fc": 32, "fy": 500, "fyv": 500}
DEEP = DEEP_BEAM | {"plate": 900, "fy": 500, "VEd": 1200}

steps = steps_of("as3600")


def from_torsion(found):
    return found["Asl_T_required"] / 2 * 0.85 * 500 / 1000


def test_torsion():
    """Run in WenxuAU/Bridge-Design."""
    found = steps(**BEAM, TEd=50)
    peer = {
        "T_cr": 66.52,
        "eps_x": 0.0006977,
        "theta": 33.88,
        "Vuc": 250.8,
        "q_T": 281.3,
        "q_V": 353.5,
        "v_web_max": 5.132,
    }
    assert {name: found[name] for name in peer} == approx(peer, rel=0.002)
    assert from_torsion(found) == approx(197.1, rel=0.002)


def test_torsion_with_axial_tension():
    beam = BEAM | {"s": 75, "TEd": 130, "NEd": -150}
    found = steps(**beam)
    by_hand = {"eps_x": 0.001291, "theta": 38.04, "v_web": 4.208, "v_web_max": 5.381, "q_T": 851.9, "q_V": 621.6}
    by_hand |= {"torsion_spacing_limit": 219.8}
    assert {name: found[name] for name in by_hand} == approx(by_hand, rel=0.002)
    assert found["F_shear"] + from_torsion(found) == approx(715.4, rel=0.002)
    assert found["tension_demand"] + from_torsion(found) == approx(1231, rel=0.002)
    assert steps(**beam | {"TEd": 1})["torsion_limit"] == approx(10.53, rel=0.002)


def test_compatibility_torsion_is_dropped_given_close_links():
    beam = BEAM | {"TEd": 500, "torsion_kind": "compatibility"}
    dropped = check("as3600", **beam)
    assert dropped.verdict == "pass"
    assert "leaving out compatibility torsion" in dropped.reason
    assert check("as3600", **beam | {"s": 250}).verdict == "fail"
    assert check("as3600", **beam | {"s": 215, "cover": None}).verdict == "incomplete"


def test_class_l_links_take_the_lower_factor():
    beam = PLAIN | {"Asv": 157, "s": 275, "VEd": 270, "MEd": 200}
    normal, low = (check("as3600", **beam, fyv=grade) for grade in ("D500N", "D500L"))
    assert low.result.V == approx(normal.result.V * 0.7 / 0.75)  # Table 2.2.2
    assert (normal.verdict, low.verdict) == ("pass", "fail")


def test_a_limit_on_the_concrete_forgives_the_rounding_of_other_units():
    beam = PLAIN | {"VEd": 100, "MEd": 150}
    assert evaluate("as3600", **beam | {"fc": "9.43ksi"}).V == approx(evaluate("as3600", **beam | {"fc": 65}).V)


def test_links_count_only_to_600_mpa():
    beam = PLAIN | {"Asv": 157, "s": 200, "VEd": 200, "MEd": 150}
    assert evaluate("as3600", **beam, fyv=1200).V == evaluate("as3600", **beam, fyv=600).V


def test_inclined_links_raise_the_crushing_limit_too():
    upright, inclined = steps(**BEAM), steps(**BEAM, link_angle=45)
    gain = 1 + math.tan(math.radians(upright["theta"]))  # (cot θ + cot α)/cot θ
    assert inclined["Vus"] == approx(upright["Vus"] * gain / math.sqrt(2))
    assert inclined["Vu_max"] == approx(upright["Vu_max"] * gain)


def test_a_pass_without_links_must_hold_for_a_fine_aggregate():
    slab = {"b": 1000, "h": 500, "d": 450, "Asl": 3000, "fy": 500, "fc": 32, "member": "slab", "MEd": 150}
    V = 0.99 * steps(**slab, VEd=270)["V_compulsory"]
    verdicts = [check("as3600", **slab, VEd=V, ag=size).verdict for size in (16, None, 10)]
    assert verdicts == ["pass", "incomplete", "fail"]


def test_lightweight_concrete_has_no_number():
    assert math.isnan(evaluate("as3600", **BEAM, density=1800).V)


def test_a_deep_beam_can_fail_but_not_pass():
    checked = check("as3600", **DEEP)
    found = checked.result.steps
    by_hand = {
        "x_node": 174,
        "theta_panel": 40.1,
        "F_tie": 1425,
        "F_strut": 1863,
        "sigma_strut": 10.6,
        "sigma_CCC": 20.48,
    }
    assert {name: found[name] for name in by_hand} == approx(by_hand, rel=0.002)
    used = {"tie": 0.8383, "bearing": 0.407, "strut_foot": 0.8458}
    assert {name: found[f"{name}_demand"] / found[f"{name}_limit"] for name in used} == approx(used, rel=0.002)
    assert checked.verdict == "incomplete"
    assert "bursting" in checked.reason
    assert check("as3600", **DEEP | {"Asl": 3000}).verdict == "fail"
