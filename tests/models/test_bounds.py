"""Each model's outer bounds, and the defaults that keep it from misleading on real mixes and sections."""

import numpy as np
import pytest

from shearxl import evaluate
from shearxl.catalogue import models
from shearxl.data import DATASETS
from shearxl.udfs import CRACK_STRESS, CSMF, SHEAR_PLASTIC, SHEAR_RANKINE, SHEAR_RETENTION

PAPERS = ("segmental", "csm", "csmf", "csmf_simple", "plastic", "stm", "rankine", "chen", "kang", "jin_2019", "hinge")
MEAN = [model.id for model in models().values() if model.basis == "mean" and model.in_cells]
SOLVERS = pytest.mark.parametrize("model", ["segmental", "segmental_numerical"])
B = {"b": 250, "h": 550, "d": 500, "a": 1500, "Asl": 6000, "fy": 500, "fc": 40}
UHPC = {"b": 150, "h": 400, "d": 350, "a": 1050, "Asl": 3500, "fy": 550, "fc": 150, "Vf": 2, "lf": 13, "df": 0.2}
SK014 = (300, 1018, 925, 2662, 2800, 550, 76)  # a shipped test, which failed at 175 kN


@pytest.mark.parametrize("model", [*PAPERS, "voo", "estimate"])
def test_no_shipped_test_is_overestimated_twofold_and_none_in_range_loses_its_number(model):
    for data in (data for data in DATASETS.values() if "V_test" in data.columns):
        result, bare = (evaluate(model, **data.inputs, extrapolate=word) for word in ("no", "yes"))
        counted = data.sound
        if models()[model].source.endswith("Jin et al. (2024)") and "Vf" not in data.columns:
            counted = counted & (data.columns["fc"] < 100)  # they cannot tell stronger plain concrete from their own
        assert not (result.V > 2 * data.columns["V_test"])[counted].any()
        assert ((bare.status == "ok") == (result.status == "ok")).all()


def test_every_model_of_shear_has_bounds_that_hold_its_range():
    for model in (model for model in models().values() if model.basis == "mean" and model.id != "flexure"):
        assert model.bounds and model.instead, model.id
        for inner, outer in ((one, other) for one in model.ranges for other in model.bounds if one.name == other.name):
            assert (outer.low or 0) <= (inner.low or np.inf), (model.id, inner.name)
            assert (outer.high or np.inf) >= (inner.high or 0), (model.id, inner.name)


def test_ordinary_concrete_gets_no_number_from_a_formula_for_reactive_powder():
    assert SHEAR_PLASTIC(*SK014) == "#N/A"
    assert SHEAR_PLASTIC(*SK014, options="extrapolate=yes") > 2000
    assert "use estimate" in evaluate("plastic", **B).note


@pytest.mark.parametrize("fc", [110, 150, 180])
def test_an_ordinary_uhpc_beam_keeps_its_number_and_is_told_what_comes_closest(fc):
    assert SHEAR_RANKINE(150, 400, 350, 1050, 3500, 550, fc) > 0
    assert "for UHPC, estimate comes closest" in evaluate("rankine", **UHPC | {"fc": fc}).note


def test_uhpc_by_dosage_follows_voo_and_foster_and_the_ordinary_law_stays_available():
    assert evaluate("segmental", **UHPC).steps["ff"] == pytest.approx(0.5 * 0.02 * 65 * 0.6 * 150**0.5)
    assert evaluate("segmental", **UHPC, uhpc_share=0).steps["ff"] == pytest.approx(2.2, abs=0.05)


@pytest.mark.parametrize("model", ["segmental", "kwak", "estimate"])
def test_short_fibres_are_taken_as_straight_and_the_note_says_so(model):
    beam = UHPC | {"fc": 40, "Asl": 2500}
    blank = evaluate(model, **beam)
    assert blank.V == evaluate(model, **beam, fibre="straight").V < evaluate(model, **beam, fibre="hooked").V
    assert "taken as straight" in blank.note


@SOLVERS
def test_a_flange_adds_at_most_30_per_cent_unless_the_papers_value_is_asked_for(model):
    web, flanged = B | {"ff": 1.2}, B | {"ff": 1.2, "bf": 1000, "tf": 150}
    held, paper = evaluate(model, **flanged), evaluate(model, **flanged, extrapolate="yes")
    assert held.V == pytest.approx(1.3 * evaluate(model, **web).V)
    assert (held.status, "30 %" in held.note) == ("ok", True)
    assert (paper.status, paper.V > held.V) == ("outside range", True)
    narrow = flanged | {"bf": 280}
    assert evaluate(model, **narrow).V == evaluate(model, **narrow, extrapolate="yes").V


@pytest.mark.parametrize("fibres", [{"ff": 9}, {"Vf": 6, "lf": 60, "df": 0.8}])
@pytest.mark.parametrize("model", ["segmental", "estimate", "flexure"])
def test_the_fibres_range_has_an_upper_end(model, fibres):
    assert evaluate(model, **B | fibres).status == "outside range"
    assert evaluate(model, **B, Vf=8, lf=60, df=0.6).status == "not applicable"


@pytest.mark.parametrize(
    ("h", "ft"), [(150, 0.45 * 4 - 0.6 * (0.45 * 4 - 0.5 * 3 + 0.2 * 4)), (500, 0.5 * 3 - 0.2 * 4)]
)
def test_csmf_takes_model_code_2010s_linear_law_from_a_data_sheet(h, ft):
    beam = (200, h, 0.9 * h, 3 * h, 4 * h, 500, 40)
    result = evaluate("csmf", **dict(zip(B, beam, strict=True)), fR1=4, fR3=3, dosage=40)
    assert result.steps["ft"] == pytest.approx(ft)
    assert CSMF(*beam, options="fR1=4; fR3=3") == result.V


@pytest.mark.parametrize("model", MEAN)
def test_frp_bars_lower_the_strength_or_get_no_number(model):
    steel, frp = (evaluate(model, **UHPC | {"fc": 120}, Es=Es) for Es in (200_000, 50_000))
    if frp.status != "not applicable":
        assert frp.V < steel.V
        assert frp.status == "outside range" or model == "flexure"


@pytest.mark.parametrize("model", ["segmental", "csmf", "hinge", "estimate", "flexure"])
def test_a_uniform_load_is_a_point_load_at_a_quarter_of_the_span(model):
    beam = B | {"a": None, "Vf": 0.5, "lf": 60, "df": 0.9}
    assert evaluate(model, **beam, loading="uniform", span=6000).V == evaluate(model, **beam | {"a": 1500}).V


def test_the_papers_models_take_the_mean_strengths_of_a_beam_that_has_both():
    both = {name: B[name] for name in B if name != "fc"} | {
        "fck": 40,
        "fcm": 48,
        "fR1k": 3,
        "fR1m": 4.2,
        "fR3k": 3.2,
        "fR3m": 4.6,
    }
    for model in ("segmental", "csmf", "estimate"):
        assert evaluate(model, **both).V == evaluate(model, **B | {"fc": 48}, fR1=4.2, fR3=4.6).V


@pytest.mark.parametrize(
    ("crack", "words"),
    [
        (("walraven_reinhardt", 0.1, 2, 30), "more than a crack can carry"),
        (("li_maekawa", 5, 4, 30), "over 1.5 mm wide"),
        (("two_phase", 0.3, 0.5, 120), "cut through the aggregate"),
        (("gambarova_karakoc", 0.3, -10, 30), "slip is over 5 mm"),
    ],
)
def test_a_crack_law_beyond_its_bounds(crack, words):
    assert CRACK_STRESS(*crack) == "#N/A"
    assert words in CRACK_STRESS(*crack, "stress=check")
    assert abs(CRACK_STRESS(*crack, "extrapolate=yes")) > 0


def test_a_crack_law_within_its_bounds():
    assert CRACK_STRESS("two_phase", 0.1, 2, 30, "stress=check") == "ok"
    assert SHEAR_RETENTION("cervenka", 0.001, "rho=5") == "#N/A"
    assert SHEAR_RETENTION("cervenka", 0.001, "rho=5; extrapolate=yes") > 0
