"""No input is ignored in silence, and inputs that contradict each other never pass."""

import gc
import math
from dataclasses import replace

import pytest

from shearxl import check, evaluate
from shearxl.catalogue import find_model, models
from shearxl.core.units import LENGTH
from shearxl.engine import assess
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import INPUTS, Input

BEAM = {"b": 300, "h": 600, "cover": 30, "bars": "4H25", "links": "H10@200", "fc": 30, "VEd": 150, "MEd": 80}
FIBRE = {"b": 250, "h": 550, "d": 500, "a": 1500, "Asl": 3750, "fy": 500, "fc": 40, "Vf": 1, "lf": 60, "df": 0.8}
LOWERING = {"NEd": -300, "TEd": 60, "Es": 50_000, "density": 1600, "lambda": 0.75, "link_angle": 45}
NEUTRAL = {"NEd": 0, "TEd": 0, "Es": 200_000, "density": 2400, "lambda": 1, "link_angle": 90}


def test_every_input_that_can_lower_a_strength_is_tried_here():
    assert {name for name, spec in INPUTS.items() if spec.effect and spec.effect.cause} == set(LOWERING)


@pytest.mark.parametrize("name", LOWERING)
def test_a_model_that_does_not_use_a_weakening_input_gives_no_number(name):
    ignoring = [model for model in models().values() if name not in model.inputs]
    assert ignoring
    for model in ignoring:
        result = assess(model, FIBRE | {name: LOWERING[name], "ft_cr": 7, "ft_loc": 7, "eps_loc": 0.004})
        assert math.isnan(result.V), model.id
        assert f"{name} = " in result.note, model.id


@pytest.mark.parametrize("name", NEUTRAL)
def test_an_input_at_its_neutral_value_changes_nothing(name):
    found, plain = evaluate("csmf", **FIBRE, **{name: NEUTRAL[name]}), evaluate("csmf", **FIBRE)
    assert (found.V, found.status, found.note) == (plain.V, plain.status, plain.note)
    assert check("ec2_2004", **BEAM, **{name: NEUTRAL[name]}).verdict == "pass"


def test_ignored_compression_keeps_its_number_outside_the_range():
    found = evaluate("csmf", **FIBRE, NEd=300)
    assert (found.V, found.status) == (evaluate("csmf", **FIBRE).V, "outside range")


def test_extrapolating_gives_the_bare_formula_and_says_so():
    found = evaluate("csmf", **FIBRE, NEd=-300, extrapolate="yes")
    assert (found.V, found.status) == (evaluate("csmf", **FIBRE).V, "outside range")


def test_an_input_that_no_code_has_heard_of_stops_a_pass(monkeypatch):
    monkeypatch.setitem(INPUTS, "opening", Input("opening", LENGTH, "Diameter of a hole in the web", 10, 5000))
    code = replace(find_model("ec2_2004"))  # a record that has not yet listed the inputs
    found = check(code, **BEAM, opening=[None, 300])
    assert found.verdict.tolist() == ["pass", "incomplete"]
    assert "opening = 300 mm" in found.reason[1]


@pytest.mark.parametrize(
    "inputs",
    [
        {"d": 547, "cover": 30, "bars": "12H25 (3 layers)", "links": "H10@200"},
        {"d": 599, "bars": "4H25", "links": "H10@200"},
        {"d": 540, "Asl": 1963, "fy": 500, "Asv": 314, "s": 200, "rho_v": 0.26, "fyv": 500},
        {"d": 540, "Asl": 1963, "rho": 0.6, "links": "H10@200"},
        {"d": 540, "bars": "4H25", "links": "R10@200", "fyv": 500},
        {"d": 540, "bars": "4H25", "links": "H10@200", "a": 2000, "a_d": 1.5},
        {"d": 540, "bars": "4H25", "links": "H10@200", "fcu": 30},
        {"d": 540, "bars": "4H25", "links": "H10@200", "concrete": "M30"},
        {"d": 540, "bars": "4H25", "links": "H10@200", "side_bars": "3R16 EF"},
        {"d": 540, "bars": "6#10", "links": "H10@200"},
    ],
)
def test_inputs_that_contradict_each_other_do_not_pass(inputs):
    assert check("ec2_2004", b=300, h=600, d=540, bars="4H25", links="H10@200", fc=30, VEd=150)
    assert check("ec2_2004", b=300, h=600, fc=30, VEd=150, **inputs).verdict == "incomplete"


def test_links_of_no_grade_pass_only_if_mild_steel_would():
    beam = BEAM | {"links": "T10@200", "VEd": [150, 350]}
    found, mild = check("ec2_2004", **beam), check("ec2_2004", **beam, fyv=250)
    assert (found.verdict.tolist(), mild.verdict.tolist()) == (["pass", "incomplete"], ["pass", "fail"])
    assert "mild steel" in found.reason[0] and "give fyv" in found.reason[1]


def test_a_prediction_takes_the_mean_strength_and_a_code_the_characteristic():
    both = FIBRE | {"fc": 32, "fcm": 40}
    assert evaluate("csmf", **both).V == evaluate("csmf", **FIBRE).V
    assert evaluate("ec2_2004", **both).V == evaluate("ec2_2004", **FIBRE | {"fc": 32}).V
    assert check("ec2_2004", **BEAM | {"fc": None, "fcm": 38}).verdict == "incomplete"


def test_under_a_uniform_load_the_flexural_limit_is_that_of_statics():
    """w L²/8 = Mu, and the reaction is w L/2."""
    section = {name: value for name, value in FIBRE.items() if name != "a"}
    Mu = evaluate("flexure", **FIBRE).V * 1.5
    found = evaluate("flexure", **section, loading="uniform", span=8000)
    assert found.V == pytest.approx(8 * Mu / 8**2 * 8 / 2)
    assert f"uniform load of {8 * Mu / 8**2:.4g} kN/m" in found.note
    assert assess("csmf", section | {"loading": "uniform"}).status == "error"
    assert assess("csmf", FIBRE | {"loading": "uniform", "span": 8000}).status == "error"


def test_a_run_leaves_no_cycle_to_hold_its_arrays():
    gc.collect()
    gc.disable()
    try:
        check("ec2_2004", **BEAM | {"b": [300, 0.3], "fyv": 600, "Asl": 2000})
        assert not [held for held in gc.get_objects() if type(held) is Beam]
    finally:
        gc.enable()
