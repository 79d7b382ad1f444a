"""What holds for every model that can run in a cell, whatever it is given."""

import math
import warnings

import numpy as np
import pytest
from beams import SLIDING, random_beams, row
from hypothesis import given, settings
from hypothesis import strategies as st

from shearxl import InputError, engine, evaluate
from shearxl.catalogue import all_inputs, models
from shearxl.working import working

QUICK = [model.id for model in models().values() if model.in_cells]
EVERY = pytest.mark.parametrize("model", QUICK)
ABSURD = st.one_of(
    st.floats(),
    st.floats(-10, 1e4),
    st.sampled_from([0, None, "", "abc", "1e999", "nan", True, 1e-300, 10**400, "0:1 1:2", 3j, "{b}"]),
)


def mixed_beams(n, seed):
    beams, rng = random_beams(n, seed), np.random.default_rng(seed)
    measured = np.where(rng.random(n) < 0.5, rng.uniform(1, 6, n), np.nan)
    beams |= {"extrapolate": np.full(n, "yes")}  # so that every model reaches its working
    beams |= {"ft_cr": np.full(n, 5.0), "ft_loc": np.full(n, 6.0), "eps_loc": np.full(n, 0.004)}
    return beams | {"fR1": measured, "fR2": measured, "fR3": 0.9 * measured, "fR4": 0.8 * measured}


def assert_answered(V, status, note):
    if status in ("ok", "outside range"):
        assert 0 < V < math.inf or (V == 0 and "no resistance" in note)
    else:
        assert status in ("not applicable", "error")
        assert math.isnan(V)
    assert note or status == "ok"
    assert " nan" not in note


@EVERY
def test_a_row_of_an_array_call_equals_the_scalar_call(model):
    beams = mixed_beams(16, 6)
    beams["d"][3] = 2000  # an error among sound rows
    together = evaluate(model, **beams)
    for index in range(16):
        alone = engine.assess(model, row(beams, index))
        assert (together.status[index], together.note[index]) == (alone.status, alone.note)
        assert together.V[index] == pytest.approx(alone.V, rel=1e-6, nan_ok=True)
        for symbol, value in alone.steps.items():
            assert together.steps[symbol][index] == (
                value if isinstance(value, str) else pytest.approx(value, rel=1e-5)
            )


@EVERY
def test_anything_within_the_bounds_gets_a_strength_or_a_reason(model):
    """Each input anywhere between its bounds, with a section in proportion so that most rows reach the model."""
    record, rng = models()[model], np.random.default_rng(7)
    n = 150 if model.startswith("segmental") else 3000

    def spread(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), n))

    beams = {}
    for name in record.inputs:
        spec = record.specs[name]
        if spec.high and name not in ("rho", "a_d", "rho_v", "lf_df", "dosage"):
            value = spread(max(spec.low, spec.high * 1e-6), spec.high)
            beams[name] = np.where(rng.random(n) < 0.1, value, np.nan)
    b, h = spread(30, 3000), spread(60, 5000)
    d = h * rng.uniform(0.4, 0.999, n)
    beams |= {"b": b, "h": h, "d": d, "a": d * spread(0.1, 20), "Asl": b * d * spread(0.0004, 0.2)}
    beams |= {"fy": spread(150, 2500), "fc": spread(8, 300), "s": spread(20, 3000), "fyv": spread(150, 2500)}
    beams |= {"Vf": spread(0.08, 8), "lf": spread(10, 100), "df": spread(0.2, 1)}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        result = evaluate(model, **beams)
        for answer in zip(result.V, result.status, result.note, strict=True):
            assert_answered(*answer)
    assert np.isfinite(result.V).any()


@settings(max_examples=400)
@given(st.sampled_from(QUICK), st.dictionaries(st.sampled_from([*SLIDING, *all_inputs()]), ABSURD, max_size=3))
def test_absurd_input_gets_a_strength_or_a_reason(model, changes):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        result = engine.assess(model, SLIDING | {"Vf": 1, "lf": 50, "df": 0.8} | changes)
        assert_answered(result.V, result.status, result.note)
        assert all(line.value == line.value for line in working(result))


@EVERY
def test_us_units_describe_the_same_beam(model):
    beams, specs = mixed_beams(8, 8), models()[model].specs
    numbers = {name: value for name, value in beams.items() if specs[name].is_number}
    us = beams | {name: value * specs[name].kind.si.size / specs[name].kind.us.size for name, value in numbers.items()}
    kip = evaluate(model, **us, units="US").V
    within = 0.025 if model == "aci318" else 1e-5  # its inch-pound edition has its own constants
    assert kip * 4.4482216 == pytest.approx(evaluate(model, **beams).V, rel=within, nan_ok=True)


@EVERY
def test_the_record_declares_every_step_and_each_constant_is_heeded(model):
    record, beams = models()[model], mixed_beams(12, 9)
    result = evaluate(model, **beams)
    assert result.blocks[0].steps.keys() <= {step.symbol for step in record.steps}
    for step in record.steps:
        if step.override and step.override.high and step.symbol in result.steps:
            value = result.steps[step.symbol]
            again = evaluate(model, **beams | {step.symbol: value * 0.99})
            both = np.isfinite(again.V) & np.isfinite(value)
            assert again.steps.get(step.symbol, value)[both] == pytest.approx(value[both] * 0.99), step.symbol


def test_a_constant_has_one_unit_in_all_models():
    for model in models().values():
        for name, spec in model.specs.items():
            assert spec.kind.si == all_inputs()[name].kind.si, (model.id, name)


def test_a_mean_model_is_never_labelled_design():
    for model in models().values():
        if model.basis == "mean":
            with pytest.raises(InputError, match="no design basis"):
                evaluate(model.id, **SLIDING, basis="design")


@pytest.mark.parametrize("model", [name for name in QUICK if models()[name].basis == "mean"])
def test_a_mean_model_gives_no_number_under_axial_tension_or_torsion(model):
    result = evaluate(model, **SLIDING, Vf=1, lf=60, df=0.8, NEd=[None, 0, -90, 0], TEd=[None, 0, 0, 5])
    assert (result.status[0], result.note[0]) == (result.status[1], result.note[1])
    assert list(result.status[2:]) == ["not applicable"] * 2
    assert "NEd" in result.note[2]
    assert "TEd" in result.note[3]
