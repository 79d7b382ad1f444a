"""The codes' factors, limits and notes, and the faults that other programs have shipped."""

import math

import numpy as np
import pytest
from beams import random_beams, row
from hypothesis import given
from hypothesis import strategies as st

from shearxl import InputError, evaluate
from shearxl.codes import MODELS
from shearxl.codes.parts.settings import SAFETY_FACTORS
from shearxl.core.units import INCH, KIP, KSI
from shearxl.engine import assess
from shearxl.models import formulas

CODES = [model.id for model in MODELS if model.id not in ("afgc", "aashto_uhpc")]  # UHPC has its own tests
OURS = CODES + [model.id for model in formulas.MODELS]
STRAINED = ["mc2010_mcft", "as3600", "csa_a23"]
FIBRE_CODES = ["ec2_2023", "mc2010", "mc2010_mcft", "as3600", "rilem", "dafstb"]
BEAM = {"b": 300, "h": 550, "d": 500, "a": 1500, "Asl": 2500, "fy": 500, "fc": 30}
FIBRES = {"fR1": 3, "fR3": 2.7}
LINKS = {"Asv": 157, "s": 150, "fyv": 500}


def V(code, **changes):
    return evaluate(code, **BEAM | changes).V


def test_the_check_value_is_in_kilonewtons():
    result = evaluate("ec2_2004", b=300, d=500, Asl=1500, fc=30)
    assert (round(result.V, 2), result.unit, result.status) == (91.30, "kN", "ok")


@pytest.mark.parametrize("code", sorted(set(CODES) - {"aci318"}))
def test_us_units_give_the_same_beam_in_kips(code):
    sizes = {"Asl": INCH**2, "Asv": INCH**2, "VEd": KIP / 1000} | dict.fromkeys(["b", "h", "d", "a", "s"], INCH)
    beam = BEAM | FIBRES | LINKS | {"VEd": 250}
    us = evaluate(code, units="US", **{name: value / sizes.get(name, KSI) for name, value in beam.items()})
    assert (us.V * KIP / 1000, us.unit) == (pytest.approx(evaluate(code, **beam).V), "kip")


@pytest.mark.parametrize("code", CODES)
def test_the_mean_basis_only_sets_the_factors_to_one(code):
    beam = BEAM | FIBRES | LINKS
    design, mean = evaluate(code, **beam), evaluate(code, basis="mean", **beam)
    assert (mean.basis, mean.V > design.V) == ("mean", True)
    assert evaluate(code, **beam, **dict.fromkeys(SAFETY_FACTORS, 1)).V == pytest.approx(mean.V)
    own = {name: design.steps[name] for name in SAFETY_FACTORS if name in design.steps}
    assert evaluate(code, basis="mean", **beam, **own).V == pytest.approx(design.V)


def test_national_choices():
    assert V("ec2_2004", gamma_c=1.4) == pytest.approx(V("ec2_2004") * 1.5 / 1.4)
    assert V("ec2_2004", CRdc=0.1) == pytest.approx(V("ec2_2004") / 1.2)
    VRds = 157 / 150 * 450 * 500 / 1.15 / 1000
    assert V("ec2_2004", **LINKS, cot_theta=1.2) == pytest.approx(1.2 * VRds)
    assert V("ec2_2004", **LINKS, cot_theta_max=2) == pytest.approx(2 * VRds)
    with pytest.raises(InputError, match="gamma_c"):
        V("ec2_2004", gamma_c=0.65)
    with pytest.raises(InputError, match="lever_arm"):
        V("ec2_2023", lever_arm=520)
    with pytest.raises(InputError, match="dv = 540 mm is over d"):
        V("csa_a23", dv=540)
    with pytest.raises(InputError, match="cot_theta_max"):
        V("ec2_2004", **LINKS, cot_theta_max=5)


@pytest.mark.parametrize(("code", "most"), [("aci318", 420), ("csa_a23", 500)])
def test_the_strength_of_the_links_is_capped(code, most):
    strong, capped, weak = (V(code, **LINKS | {"fyv": fyv}) for fyv in (690, most, most - 10))
    assert strong == pytest.approx(capped)
    assert capped > weak


@pytest.mark.parametrize("code", CODES)
def test_the_signs_of_the_actions_are_ignored(code):
    assert V(code, VEd=-150, MEd=-200) == V(code, VEd=150, MEd=200) == V(code, VEd=-150, MEd=200)


@pytest.mark.parametrize("code", STRAINED)
@pytest.mark.parametrize("steel", [{}, FIBRES, LINKS, FIBRES | LINKS])
def test_without_actions_resistance_equals_demand(code, steel):
    capacity = V(code, **steel)
    assert V(code, **steel, VEd=capacity) == pytest.approx(capacity)
    assert V(code, **steel, VEd=capacity, MEd=capacity * 1.5) == pytest.approx(capacity)
    assert V(code, **steel, VEd=0) == capacity
    assert V(code, **steel, VEd=0.9 * capacity) > 0.9 * capacity
    assert V(code, **steel, VEd=1.1 * capacity) < 1.1 * capacity


@pytest.mark.parametrize("code", STRAINED)
def test_a_moment_stands_for_the_shear_span(code):
    beam = {name: value for name, value in BEAM.items() if name != "a"}
    capacity = evaluate(code, **beam, MEd=150).V
    assert evaluate(code, **beam, MEd=150, VEd=capacity).V == pytest.approx(capacity)
    with pytest.raises(InputError, match="unless MEd is given"):
        evaluate(code, **beam, VEd=100)


@pytest.mark.parametrize("code", STRAINED)
def test_an_absurd_action_fails_with_a_positive_resistance(code):
    result = evaluate(code, **BEAM | FIBRES | LINKS, VEd=1e5, MEd=1e6)
    assert 0 < result.V < V(code, **FIBRES | LINKS)
    assert "0.003" in result.note


@pytest.mark.parametrize("code", ["ec2_2004", "mc2010", "rilem", "dafstb", "aci318"])
def test_the_size_factor_is_capped(code):
    shallow, shallower = (V(code, d=d, h=d + 30, Asl=3 * d) / d for d in (200, 80))
    assert shallow == pytest.approx(shallower)


@pytest.mark.parametrize("code", ["ec2_2004", "mc2010", "rilem", "dafstb"])
def test_the_steel_ratio_is_capped(code):
    assert V(code, Asl=6000) == V(code, Asl=3000) > V(code, Asl=2900)


@pytest.mark.parametrize("code", [*STRAINED, "aci318"])
def test_the_root_of_the_strength_is_capped(code):
    assert V(code, fc=75) == pytest.approx(V(code, fc=80))


def test_no_negative_capacity_where_the_strut_factor_runs_out():
    result = evaluate("ec2_2004", **BEAM | LINKS | {"fc": 280})
    assert math.isnan(result.V)
    assert result.status == "not applicable"


@pytest.mark.parametrize("code", FIBRE_CODES)
def test_a_dosage_alone_is_ignored_and_the_note_says_so(code):
    result = evaluate(code, **BEAM, Vf=1, lf=60, df=0.8)
    assert (result.V, result.status) == (V(code), "outside range")
    assert "fibres were ignored" in result.note


@pytest.mark.parametrize("code", ["ec2_2004", "aci318", "csa_a23"])
def test_a_code_without_a_fibre_term_says_so(code):
    result = evaluate(code, **BEAM | FIBRES)
    assert (result.V, result.status) == (V(code), "outside range")
    assert "ignores the fibres" in result.note


@pytest.mark.parametrize("code", sorted(set(FIBRE_CODES) - {"ec2_2023"}))
def test_half_a_flexural_test_is_an_error(code):
    with pytest.raises(InputError, match="fR1"):
        V(code, fR3=3)


def test_the_fourth_residual_strength_is_never_guessed_above_the_third():
    steps = [evaluate("rilem", **BEAM, fR1=fR1, fR3=3).steps["fR4"] for fR1 in (2, 4, 12)]
    assert steps == [3, 2.5, 0]


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("changes", "words"),
    [({"a": 900}, "strut"), ({"s": 450, "Asv": 600}, "greatest spacing"), ({"fc": 10}, "MPa is ")],
)
def test_limits_that_every_code_has(code, changes, words):
    result = evaluate(code, **BEAM | LINKS | changes)
    assert result.status == ("not applicable" if (code, "fc") == ("is456", *changes) else "outside range")
    assert words in result.note


@pytest.mark.parametrize("code", sorted(set(CODES) - {"afgc"}))
def test_minimum_links(code):
    few = evaluate(code, **BEAM | LINKS | {"Asv": 15})
    assert few.status == "outside range"
    assert "under the minimum" in few.note
    assert "under the minimum" not in evaluate(code, **BEAM | LINKS | {"Asv": few.steps["rho_v_min"] * 450}).note
    assert "no links" in evaluate(code, **BEAM).note


@pytest.mark.parametrize(
    ("code", "changes", "words"),
    [
        ("mc2010", {"fR1": 6, "fR3": 2}, "half of fR1"),
        ("mc2010", {"fR1": 0.8, "fR3": 0.8}, "lowest strength class"),
        ("mc2010", {}, "mc2010_mcft"),
        ("mc2010_mcft", {"fR1": 6, "fR3": 2}, "half of fR1"),
        ("mc2010_mcft", LINKS | {"Asv": 15}, "links were ignored"),
        ("ec2_2023", {"fR1": 1.2, "fR3": 1.2, "fc": 70}, "half of fctk"),
        ("ec2_2004", LINKS | {"fyv": 800}, "fyv = 800"),
        ("rilem", {"fR4": 0.8}, "fR4 = 0.8"),
        ("dafstb", {"fR4": 4.2}, "highest class"),
        ("dafstb", FIBRES | {"fc": 60}, "up to fc = 50"),
        ("as3600", FIBRES | {"h": 1200, "d": 1100, "a": 3000}, "up to h = 1000"),
        ("afgc", {"ff": 4, "fc": 130}, "150 to 250"),
        ("mc2010", FIBRES | {"ff": 0}, "mc2010_mcft"),
        ("mc2010", {"ff": 0.05}, "the lowest class"),
        ("mc2010_mcft", {"ff": 0.05}, "the lowest class"),
        ("dafstb", {"ff": 2.5}, "the highest class"),
        ("ec2_2023", {"ff": 4}, "the highest class"),
        ("ec2_2023", {"fR1": 11, "fR3": 12}, "the highest class"),
        ("ec2_2023", {"fR3": 0.3}, "the least in any class"),
    ],
)
def test_a_code_s_own_limits(code, changes, words):
    result = evaluate(code, **BEAM | changes)
    assert result.status == "outside range"
    assert words in result.note


@pytest.mark.parametrize("model", OURS)
def test_a_row_of_many_equals_the_single_beam(model):
    beams, rng = random_beams(60, seed=3, fibres=0.5), np.random.default_rng(3)

    def some(share, values):
        return np.where(rng.random(60) < share, values, np.nan)

    beams["fR1"] = some(0.5, rng.uniform(0.5, 6, 60))
    beams |= {"fR3": some(0.9, beams["fR1"] * rng.uniform(0.3, 1.3, 60)), "fR4": some(0.2, 2), "ff": some(0.15, 1)}
    beams |= {"VEd": some(0.5, rng.uniform(-400, 400, 60)), "MEd": some(0.3, 150), "fyv": some(0.9, beams["fyv"])}
    beams |= {
        "gamma_s": some(0.3, 1.05),
        "gamma_c": some(0.3, 1.4),
        "cot_theta": some(0.2, 2.8),
        "fcflk_L2": some(0.2, 1.5),
        "lever_arm": some(0.2, 400),
    }
    many = assess(model, beams)
    for index in range(60):
        one = assess(model, row(beams, index))
        assert (many.status[index], many.V[index]) == (one.status, pytest.approx(one.V, rel=1e-9, nan_ok=True))
        assert set(many.note[index].split("; ")) == set(one.note.split("; "))
        steps = {name: step[index] for name, step in many.steps.items() if step[index] == step[index] != ""}
        assert steps == {name: pytest.approx(step) for name, step in one.steps.items()}


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@st.composite
def extreme_beams(draw):
    """Beams that pass the input checks, however unlikely, with now and then an absurd entry."""
    b, d, fc, s = draw(spread(20, 5000)), draw(spread(40, 4000)), draw(spread(8, 300)), draw(spread(20, 2000))
    beam = {"b": b, "d": d, "h": d * draw(spread(1.01, 2.4)), "a": d * draw(spread(0.5, 20)), "fc": fc}
    beam |= {"Asl": b * d * draw(spread(0.0005, 0.19)), "fy": draw(spread(150, 2500))}
    groups = [
        {"Asv": b * s * draw(spread(1e-5, 0.09)), "s": s, "fyv": draw(spread(150, 2500))},
        {name: fc * draw(spread(1e-4, 0.2)) for name in ("fR1", "fR3")},
        {"Vf": draw(spread(0.08, 8)), "lf": 50, "df": draw(spread(0.1, 3))},
        {"VEd": draw(st.floats(-1e5, 1e5))},
        {"MEd": draw(st.floats(-1e6, 1e6))},
    ]
    for group in groups:
        beam |= group if draw(st.booleans()) else {}
    if draw(st.integers(0, 3)) == 0:
        beam[draw(st.sampled_from(sorted(beam)))] = draw(st.floats() | st.sampled_from([None, "x", 0, -1]))
    return beam


@given(extreme_beams(), st.sampled_from(["design", "mean"]))
def test_any_beam_gets_a_positive_strength_or_a_reason(beam, basis):
    for model in OURS:
        result = assess(model, beam | ({"basis": basis} if model in CODES else {}))
        assert (0 < result.V < math.inf) == (result.status in ("ok", "outside range"))
        assert result.note or result.status == "ok"
        assert "nan" not in result.note.split()
        if result.status == "not applicable" and model in CODES:
            assert "gives no strength" not in result.note
