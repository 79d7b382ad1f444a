"""AASHTO's guide for UHPC. The expected values are the clauses worked by hand, apart from our code."""

import math

from pytest import approx

from shearxl import check, evaluate

BEAM = {
    "units": "US",
    "b": 6,
    "h": 24,
    "d": 21,
    "Asl": 2,
    "fy": 60,
    "fc": 22,
    "ft_cr": 1,
    "ft_loc": 1,
    "eps_loc": 0.004,
}


def checked(**changes):
    return check("aashto_uhpc", **BEAM | changes)


def test_the_uhpc_counts_only_down_to_the_bars():
    found = checked(d=12, Asl=4, eps_loc=0.003, VEd=110, MEd=60)
    assert found.result.V == approx(90.8, rel=1e-3)
    assert found.verdict == "fail"


def test_the_bars_count_only_to_the_localisation_strain():
    found = checked(fy=100, eps_loc=0.0025, VEd=90, MEd=175)
    steps = found.result.steps
    assert (steps["tension_demand"], steps["tension_limit"]) == approx((200.7, 195.3), rel=1e-3)
    assert found.verdict != "pass"


def test_a_pass_holds_with_the_least_factor_for_bending():
    verdicts = [checked(VEd=50, MEd=135, MEd_max=300, phi_f=factor).verdict for factor in (None, 0.75, 0.9)]
    assert verdicts == ["incomplete", "fail", "pass"]
    assert checked(VEd=50, MEd=135).verdict == "incomplete"
    assert checked(VEd=50, MEd=100).verdict == "pass"


def test_the_spacing_takes_the_angle_with_the_links_provided():
    found = checked(Asl=6, VEd=165, MEd=100, links="#6@6.5", fyv=60)
    assert found.result.steps["s_max"] == approx(5.88, rel=1e-3)
    assert found.verdict == "fail"


def test_only_a_flange_in_tension_helps_the_bars():
    def Act(MEd, **flange):
        return checked(VEd=50, MEd=MEd, **flange).result.steps["Act"]

    assert (Act(100, bf2=16, tf2=4), Act(-100, bf=16, tf=4)) == approx((112, 112))
    assert (Act(-100, bf2=16, tf2=4), Act(100, bf=16, tf=4)) == approx((72, 72))


def test_torsion_and_short_spans_are_not_designed():
    assert checked(VEd=50, MEd=100, TEd=0.2).verdict == "pass"
    assert checked(VEd=50, MEd=100, TEd=20).verdict == "incomplete"
    assert math.isnan(evaluate("aashto_uhpc", **BEAM, VEd=50, MEd=100, TEd=20).V)
    assert checked(VEd=50, a=30).verdict == "incomplete"


def test_ordinary_concrete_has_no_number():
    assert math.isnan(evaluate("aashto_uhpc", **BEAM | {"fc": 8, "a": 70}).V)


def test_the_torsion_that_is_neglected():
    T_cr = 0.33 * math.sqrt(150) * (200 * 500) ** 2 / 1400 / 1e6
    beam = {"b": 200, "h": 500, "d": 450, "Asl": 2000, "fc": 150, "ft_cr": 6, "ft_loc": 7, "eps_loc": 0.004}
    found = check("aashto_uhpc", **beam, VEd=100, MEd=50, TEd=1)
    assert found.result.steps["torsion_limit"] == approx(0.25 * 0.9 * T_cr)
