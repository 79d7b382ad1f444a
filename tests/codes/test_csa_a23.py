"""CSA A23.3. The expected values are the clauses worked by hand, apart from our code: we have no published ones."""

import math

from codes.common import DEEP_BEAM, LINKED, steps_of
from pytest import approx

from shearxl import check, evaluate

BEAM = LINKED | {"VEd": 300, "MEd": 250, "fc": 30, "fy": 400, "fyv": 400}
DEEP = DEEP_BEAM | {"plate": 600, "fy": 500, "VEd": 1200}
DEEP |= {"links": "H16@200", "web_bars": "H16@200 EF"}

steps = steps_of("csa_a23")


def test_torsion():
    checked = check("csa_a23", **BEAM, TEd=50)
    found = checked.result.steps
    by_hand = {
        "T_cr": 4 * 12.05,
        "eps_x": 0.0006977,
        "theta": 33.88,
        "Vc": 157.8,
        "v_web": 2.027,
        "v_web_max": 4.875,
        "q_T": 310.2,
    }
    by_hand |= {"q_V": 495.3, "torsion_spacing_limit": 198.4}
    assert {name: found[name] for name in by_hand} == approx(by_hand, rel=0.002)
    from_torsion = found["Asl_T_required"] / 2 * 0.85 * 400 / 1000
    assert found["F_shear"] + from_torsion == approx(295.1, rel=0.002)
    assert found["tension_demand"] + from_torsion == approx(736, rel=0.002)
    assert checked.verdict == "pass"
    assert "rules for torsion that are unconfirmed" in checked.reason


def test_compatibility_torsion_in_lightweight_concrete():
    found = steps(**BEAM, TEd=50, torsion_kind="compatibility", lambda_=0.85)
    by_hand = {"T_cr": 40.98, "T_design": 27.46, "eps_x": 0.0006441, "Vc": 139.6, "q_T": 168, "q_V": 550.8}
    assert {name: found[name] for name in by_hand} == approx(by_hand, rel=0.002)


def test_with_torsion_and_no_moment_the_other_face_carries_all_of_the_chord_force():
    beam = BEAM | {"MEd": 0, "TEd": 50, "Asl_T": 500}
    assert [check("csa_a23", **beam, Asc=area).verdict for area in (None, 200, 1000)] == ["incomplete", "fail", "pass"]


def test_lambda_follows_the_density():
    Vc = [steps(**BEAM, density=density)["Vc"] for density in (2400, 2100, 1800)]
    assert Vc == approx([Vc[0], 0.85 * Vc[0], 0.75 * Vc[0]])
    assert "natural sand" in check("csa_a23", **BEAM, density=2100).reason


def test_inclined_links_add_to_the_resistance_and_not_to_the_bars_relief():
    upright, inclined = steps(**BEAM | {"s": 300}), steps(**BEAM | {"s": 300}, link_angle=45)
    cot = 1 / math.tan(math.radians(upright["theta"]))
    assert inclined["Vs"] == approx(upright["Vs"] * (cot + 1) / cot / math.sqrt(2))
    assert inclined["F_shear"] == upright["F_shear"]


def test_a_pass_without_links_must_hold_for_a_fine_aggregate():
    slab = {"b": 1000, "h": 700, "d": 630, "Asl": 4000, "fy": 400, "fc": 30, "member": "slab", "VEd": 350, "MEd": 300}
    assert [check("csa_a23", **slab, ag=size).verdict for size in (16, None, 10)] == ["pass", "incomplete", "fail"]


def test_the_concrete_counts_only_to_80_mpa():
    assert steps(**BEAM | {"fc": 100})["Vr_max"] == steps(**BEAM | {"fc": 80})["Vr_max"]
    assert math.isnan(evaluate("csa_a23", **BEAM | {"fc": 150}).V)


def test_strut_and_tie():
    """With the least node, 185.1 mm deep, the strut's head is 8 % short. A deeper node carries the load."""
    checked = check("csa_a23", **DEEP)
    found = checked.result.steps
    assert (found["sigma_CCC"], found["sigma_CCT"]) == approx((19.34, 17.06), rel=0.002)
    assert found["bearing_demand"] / found["bearing_limit"] == approx(0.3907, rel=0.002)
    assert found["x_node"] > 185.1
    cot = 1500 / (1350 - found["x_node"] / 2)
    eps_s = 1200e3 * cot / (200_000 * 4000)
    assert found["sigma_strut"] == approx(0.65 * 35 / (0.8 + 170 * (eps_s + (eps_s + 0.002) * cot**2)))
    assert checked.verdict == "pass"


def test_strut_and_tie_with_the_least_node():
    found = steps(**DEEP | {"plate": 900})  # which widens the strut's head, and changes nothing else
    by_hand = {"x_node": 185.1, "theta_panel": 39.97, "F_tie": 1431, "F_strut": 1868, "sigma_strut": 11.26}
    assert {name: found[name] for name in by_hand} == approx(by_hand, rel=0.002)
    used = {"tie": 0.842, "strut_foot": 0.7992, "tie_face": 0.6991}
    assert {name: found[f"{name}_demand"] / found[f"{name}_limit"] for name in used} == approx(used, rel=0.002)


def test_the_strain_of_the_section_does_not_limit_a_deep_beam():
    squat = DEEP | {"span": 1600, "a": 600, "Asl": 1500, "bearing": 400, "plate": 600}
    checked = check("csa_a23", **squat)
    assert checked.result.steps["eps_x"] == 0.003
    assert checked.verdict == "pass"
