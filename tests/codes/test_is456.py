"""IS 456:2000. Each expected value names its source; "by hand" is the clause worked on paper, apart from our code."""

import math

import numpy as np
import pytest
from codes.common import steps_of
from pytest import approx

from shearxl import check, evaluate
from shearxl.codes.is456.equations import STEEL, TABLE_19

BEAM = {"b": 300, "h": 550, "d": 500, "Asl": 1800, "fy": 415, "fcu": 30, "Asv": 101, "s": 150, "fyv": 415}
NEAR = BEAM | {"a": 700, "bearing": 200, "plate": 200, "VEd": 300, "VEd_near": 300, "span": 6000}
TWISTED = {
    "b": 350,
    "h": 750,
    "d": 700,
    "cover": 30,
    "dbv": 10,
    "db": 20,
    "Asl": 1225,
    "fcu": 30,
    "fy": 415,
    "fyv": 415,
    "VEd": 110,
    "MEd": 60,
}
DEEP = {
    "b": 300,
    "h": 3000,
    "d": 2750,
    "span": 5000,
    "bearing": 500,
    "Asl": 2000,
    "fy": 415,
    "fcu": 25,
    "loading": "uniform",
    "VEd": 900,
}
DEEP |= {"MEd_max": 1125, "links": "H10@250", "web_bars": "H10@250 EF"}

steps = steps_of("is456")


def verdict(**inputs):
    return check("is456", **inputs).verdict


@pytest.mark.parametrize("fck", TABLE_19)
def test_table_19_follows_the_formula_behind_it(fck):
    """The formula is that of SP 16, Design Aids for Reinforced Concrete to IS 456."""
    pt = np.array(STEEL)
    beta = np.maximum(0.8 * fck / (6.89 * pt), 1)
    formula = 0.85 * np.sqrt(0.8 * fck) * (np.sqrt(1 + 5 * beta) - 1) / (6 * beta)
    assert evaluate("is456", b=1000, d=100, Asl=1000 * pt, fcu=fck).V / 100 == approx(formula, abs=0.01)


def test_published_beams():
    """FOSSEE Scilab Textbook Companions, book 3683, Examples 17.1 and 17.2."""
    first = steps(b=230, d=500, Asl=1256, fcu=20, VEd=81)
    assert (first["tau_c"], first["tau_c_max"]) == approx((0.64, 2.8), rel=0.005)
    second = evaluate("is456", b=300, d=1010, Asl=2280, fcu=15, fyv=250, Asv=56.52, s=171)
    assert (second.steps["tau_c"], second.V) == approx((0.54, 236.25), rel=0.005)


def test_the_cube_strength():
    plain = {"b": 300, "d": 500, "Asl": 1800}
    M30 = evaluate("is456", **plain, fcu=30).V
    for concrete in ({"concrete": "M30"}, {"concrete": "C25/30"}, {"fc": 24}, {"fcu": 34}):
        assert evaluate("is456", **plain, **concrete).V == M30
    assert "fc/0.8" in evaluate("is456", **plain, fc=24).note
    assert evaluate("is456", **plain, fcu=60).V == evaluate("is456", **plain, fcu=40).V
    assert math.isnan(evaluate("is456", **plain, fcu=10).V)


def test_a_slab_in_compression():
    found = check("is456", member="slab", b=1000, h=200, d=170, Asl=680, fcu=25, VEd=80, NEd=300)
    by_hand = (0.6202, 1.55, 105.4)
    assert (found.result.steps["tau_c"], found.result.steps["tau_c_max"], found.result.V) == approx(by_hand, rel=0.002)
    assert found.verdict == "pass"


def test_links():
    Vus = 0.87 * 415 * 101 * 500 / 150 / 1000  # 40.4
    assert steps(**BEAM | {"fyv": 500})["Vus"] == approx(Vus)
    assert steps(**BEAM, link_angle=45)["Vus"] == approx(Vus * math.sqrt(2))
    assert evaluate("is456", **BEAM, NEd=-50).V == approx(Vus)
    assert verdict(**BEAM | {"Asv": None, "s": None}, VEd=10) == "fail"


def test_the_bars_carry_the_moment():
    xu = 0.87 * 415 * 1800 / (0.36 * 30 * 300)
    M = 0.87 * 415 * 1800 * (500 - 0.42 * xu) / 1e6  # 38.1
    assert [verdict(**BEAM, VEd=150, MEd=share * M) for share in (0.99, 1.01)] == ["pass", "fail"]
    heavy = BEAM | {"Asl": 4000, "VEd": 150, "MEd": 400}  # over the limiting moment, 0.138 fck b d²
    assert steps(**heavy)["tension_limit"] == approx(0.138 * 30 * 300 * 500**2 / 1e6, rel=0.005)
    assert [verdict(**heavy, Asc=area) for area in (None, 1500)] == ["fail", "incomplete"]


def test_a_load_near_the_support():
    found = check("is456", **NEAR | {"Asl": 2700, "VEd": 280, "VEd_near": 280})
    assert found.verdict == "pass"
    assert "a load near the support that are unconfirmed" in found.reason
    assert verdict(**NEAR | {"Asl": 2700, "VEd": 280, "VEd_near": None}) == "fail"
    near = evaluate("is456", **NEAR)
    assert (near.steps["tau_c"], near.steps["tau_c_raised"]) == approx((0.7, 1.4))  # structural-lib-is456 0.25.0
    assert near.V == approx((1.4 + 2 * 101 * 0.87 * 415 / (500 * 300)) * 150)  # by hand: two whole links lie in 0.75 av


@pytest.mark.parametrize(
    ("beam", "peer"),
    [
        (
            {
                "b": 300,
                "h": 650,
                "d": 600,
                "cover": 25,
                "db": 30,
                "Asl": 1800,
                "fcu": 25,
                "VEd": 100,
                "MEd": 200,
                "TEd": 50,
            },
            {"Ve": 366.7, "tau_ve": 2.037, "tau_c": 0.64, "Me1": 293.1, "Me2": 0, "torsion_links_demand": 1460 / 2},
        ),
        (
            {"TEd": 100},
            {"Ve": 567.1, "tau_ve": 2.315, "tau_c": 0.5, "Me1": 244.9, "Me2": 124.9, "torsion_links_demand": 1892 / 2},
        ),
    ],
)
def test_torsion(beam, peer):
    """Run in structural-lib-is456 0.25.0."""
    found = steps(**TWISTED | beam)
    assert {name: found[name] for name in peer} == approx(peer, rel=0.002)


def test_torsion_over_the_moment_needs_bars_in_the_other_face():
    beam = TWISTED | {"TEd": 100, "Asv": 157, "s": 75, "Asl_T": 300}
    assert [verdict(**beam, Asc=area) for area in (200, 400)] == ["fail", "pass"]  # Me2 needs 509 mm², by hand


def test_inner_legs_carry_none_of_the_outer_link_s_share():
    beam = TWISTED | {"TEd": 100, "Asc": 600, "Asl_T": 300, "s": 100}
    assert verdict(**beam, Asv=314, legs=4) == "fail"
    assert steps(**beam, Asv=314, legs=4)["torsion_links_demand"] == steps(**beam, Asv=157)["torsion_links_demand"]


def test_torsion_that_the_concrete_carries_needs_no_more():
    assert [verdict(**TWISTED, Asv=157, s=300, TEd=T) for T in (2, 4)] == ["pass", "fail"]  # τve = τc at 2.7 kN·m


def test_a_deep_beam():
    found = check("is456", **DEEP)
    assert (found.result.steps["z_panel"], found.result.steps["F_tie"]) == approx((2200, 1125 / 2.2))  # 29.2, by hand
    assert found.verdict == "pass"
    for change in ({"Asl": 1400}, {"d": 2450}, {"bearing": 250}, {"web_bars": "H8@250 EF"}):
        assert verdict(**DEEP | change) == "fail"
    for change in ({"MEd_max": None}, {"bearing": None}, {"web_bars": None}, {"loading": "point"}):
        assert verdict(**DEEP | change) == "incomplete"
