"""The crack sliding, reactive powder, hinge and flexure models against their own equations and limits."""

from itertools import pairwise

import numpy as np
import pytest
from beams import SLIDING, SPINELLA, random_beams

from shearxl import evaluate
from shearxl.models.hinge.points import POINTS

RPC = {"b": 150, "h": 250, "d": 200, "a": 450, "Asl": 1964, "fy": 556, "fc": 126.2, "Vf": 2, "lf": 13, "df": 0.22}
PLAIN = SLIDING | {"ff": None}
STIRRUPS = {"Asv": 56.5, "s": 150, "fyv": 466}


def test_csmf_lies_where_the_sliding_and_cracking_curves_cross():
    s = evaluate("csmf", **SPINELLA).steps
    p = s["projection"]
    assert s["tau"] == pytest.approx(s["fc_ef"] / 2 * (np.hypot(1, p) - p))  # Eq. 3
    assert s["tau"] == pytest.approx(s["ft"] / 2 * (1 + p * p) / (860 / 250))  # Eq. 4


@pytest.mark.parametrize("model", ["csmf", "csmf_simple"])
def test_a_deep_beam_whose_fibres_pull_out_gets_the_plastic_solution_and_a_warning(model):
    result = evaluate(model, **SPINELLA | {"h": 1600, "d": 1500, "a": 4000, "lf": 30})
    assert (result.steps["ft"], result.steps["projection"]) == (0, 2.5)
    assert result.status == "outside range"
    assert "the fibres carry nothing" in result.note


@pytest.mark.parametrize("Vf", [None, 0])
def test_csmf_without_fibres_is_not_applicable(Vf):
    result = evaluate("csmf", **SPINELLA | {"Vf": Vf})
    assert result.status == "not applicable"
    assert np.isnan(result.V)


@pytest.mark.parametrize(("model", "beam"), [("csm", SPINELLA), ("csmf", SPINELLA | STIRRUPS), ("hinge", SLIDING)])
def test_ignored_reinforcement_is_outside_the_range(model, beam):
    result = evaluate(model, **beam)
    assert result.status == "outside range"
    assert "the model ignores the" in result.note


def test_rankine_solves_equations_59_to_62():
    result = evaluate("rankine", **RPC, **STIRRUPS)
    s, T, x, q = result.steps, 1964 * 556, 0.6 * 450, 56.5 * 466 / 150
    V = result.V * 1000 / s["size_factor"]
    depth = (V - q * x - s["A_rankine"] * T) / (s["B_rankine"] * 126.2 * 150)  # Eqs. 59, 60 and 62
    assert V * 450 == pytest.approx(T * (200 - depth / 2) + q * x * x / 2)  # Eq. 61


def test_the_printed_delta_differs_only_with_stirrups():
    derived, printed = evaluate("rankine", **RPC, Delta_form=["derived", "printed"]).V
    assert derived == printed
    derived, printed = evaluate("rankine", **RPC, **STIRRUPS, Delta_form=["derived", "printed"]).V
    assert derived != pytest.approx(printed, rel=0.01)


def test_rankine_on_ordinary_concrete_and_on_long_spans():
    bare = RPC | {"extrapolate": "yes"}
    assert "fc = 40 MPa is outside the model's range (117 to 127 MPa)" in evaluate("rankine", **bare | {"fc": 40}).note
    assert evaluate("rankine", **bare | {"a": 6500}).status == "not applicable"


@pytest.mark.parametrize("model", ["plastic", "stm", "rankine"])
def test_a_top_flange_adds_a_tenth(model):
    assert evaluate(model, **RPC, bf=[300, 150], tf=50).V / evaluate(model, **RPC).V == pytest.approx([1.1, 1])


@pytest.mark.parametrize("model", ["plastic", "stm", "rankine", "hinge"])
def test_stirrups_never_weaken_a_beam_and_vanish_smoothly(model):
    beam = PLAIN if model == "hinge" else RPC
    V = evaluate(model, **beam, Asv=[0, 1e-6, 20, 60, 150], s=150, fyv=466).V
    assert V[1] == pytest.approx(V[0], rel=1e-4)
    assert (np.diff(V) >= 0).all()


def test_the_hinge_says_when_it_leaves_light_stirrups_out():
    result = evaluate("hinge", **PLAIN, Asv=6, s=400, fyv=400)
    assert "the links are left out" in result.note
    assert result.V == evaluate("hinge", **PLAIN).V


def test_every_backbone_is_in_order_and_says_what_it_dropped():
    result = evaluate("hinge", **random_beams(2000, 5, fibres=0))
    dropped = 0
    for i, note in enumerate(result.note):
        computed = [key for key in POINTS if np.isfinite(result.steps[f"V_{key}"][i])]
        kept = [key for key in POINTS if np.isfinite(result.steps[f"delta_{key}"][i])]
        assert "u" in kept
        assert all(result.steps[f"delta_{a}"][i] < result.steps[f"delta_{b}"][i] for a, b in pairwise(kept))
        assert all(result.steps[f"V_{a}"][i] < result.steps[f"V_{b}"][i] for a, b in pairwise(kept) if b != "f")
        assert ("out of order" in note) == (kept != computed)
        dropped += kept != computed
    assert dropped > 50


def test_flexure_of_an_under_reinforced_t_beam_by_hand():
    T = 3750 * 500
    overhang = 0.85 * 40 * 250 * 80
    block = (T - overhang) / (0.85 * 40 * 250)
    Mu = overhang * (500 - 40) + (T - overhang) * (500 - block / 2)
    assert evaluate("flexure", **PLAIN, bf=500, tf=80).V == pytest.approx(Mu / 1500 / 1000)


def test_flexure_with_yielded_compression_steel_by_hand():
    block = (3750 - 1000) * 500 / (0.85 * 40 * 250)
    Mu = 1000 * 500 * (500 - 40) + 2750 * 500 * (500 - block / 2)
    assert evaluate("flexure", **PLAIN, Asc=1000, dsc=40).V == pytest.approx(Mu / 1500 / 1000)


DEEP = {"b": 300, "h": 1510, "d": 1400, "a": 4050, "Asl": 5600, "fy": 452, "fc": 40, "ag": 10}


def test_token_stirrups_leave_the_hinge_its_size_effect():
    plain = evaluate("hinge", **DEEP)
    result = evaluate("hinge", **DEEP, Asv=[45, 69], s=300, fyv=500)  # 0.06 √fc is at Asv = 68.3
    assert list(result.steps["sze"]) == [plain.steps["sze"], 300]
    assert list(result.status) == ["outside range", "ok"]
    # CSA A23.3's crack is no flatter than 29°, which bounds what the stirrups can add.
    assert plain.V < result.V[0] < plain.V + result.steps["k15"][0] / np.tan(np.radians(29))


def test_the_hinge_gives_the_paper_s_number_far_past_crushing_only_on_request():
    beam = {"b": 300, "h": 500, "d": 450, "a": 1125, "Asl": 5400, "fy": 600, "fc": 20, "Asv": 600, "s": 90, "fyv": 500}
    assert evaluate("hinge", **beam).status == "not applicable"  # over 1.5 times the crushing limit
    result = evaluate("hinge", **beam, extrapolate="yes")
    assert result.steps["k3"] == pytest.approx(1.73 * 1350 / (600 * 500 / 27_000 / 2) ** 0.23)  # ξ has no cap on q
    assert result.status == "outside range"
    assert "crush" in result.note


def test_the_shape_factor_solves_equations_19_and_20():
    beam = PLAIN | {"Asv": 57, "s": 250, "fyv": 500}
    n = np.array([1, 0.9999, 0.75, 0.5])
    s = evaluate("hinge", **beam, shape_n=n).steps
    turned, left = (45 - s["theta_y"]) / (45 - s["theta_u"]), 1.11 * (1 - s["V_y"] / s["V_u"])
    assert turned**n + left**n == pytest.approx(1)
    assert s["V_y"][1] == pytest.approx(s["V_y"][0], rel=0.003)
    assert s["V_y"] * (s["theta_y"] / 1.11 - 5) / 36 == pytest.approx(s["k10"], rel=2e-3)  # tan θ as in Eq. 22
    assert np.ptp(s["V_u"]) == 0


@pytest.mark.parametrize("model", ["plastic", "stm"])
def test_the_steel_ratios_of_section_7_5(model):
    result = evaluate(model, **RPC | {"Asl": np.array([3, 4, 5, 6]) * 490.9})
    assert list(result.status) == ["outside range", "ok", "ok", "outside range"]


def test_equation_29b_is_an_option_for_beams_with_stirrups():
    result = evaluate("stm", **RPC, **STIRRUPS | {"Asv": [0, 56.5]}, theta_form="empirical")
    assert result.V[0] == evaluate("stm", **RPC).V
    assert np.tan(np.radians(result.steps["theta"][1])) == pytest.approx(0.51 / 2.25 * 250 / 200)


def test_table_1_by_hand():
    rho, links, beam = 1964 / 30_000, 56.5 * 466 / 150 * 200, RPC | STIRRUPS
    chen = (1.5 / 2.25 + 0.5) * 147.8**0.5 * 30_000 + links
    kang = 2.53 / 3.14 * (1.31 + 5.38 * rho) * 1.25 * 7.25 * 30_000 + (1.26 + 0.3375) * links
    jin = (0.07 / 1.398 * 126.2 + 49.086 * rho) * 30_000 * 1.4 * (0.755 + 0.1215) + 0.9 * links
    assert evaluate("chen", **beam, fcu=147.8).V == pytest.approx(chen / 1000)
    assert evaluate("kang", **beam, fct=7.25, bf=300, tf=50).V == pytest.approx(kang / 1000)
    assert evaluate("jin_2019", **beam, beta_f=20).V == pytest.approx(jin / 1000)
    assert "does not give the fibre coefficient" in evaluate("jin_2019", **beam).note


def test_al_taan_by_hand():
    v = (1.6 * 93.8**0.5 + 960 * 1231 / (125 * 215) / 2 * 1.25 + 8.5 * 1.2 * 0.01 * 75) / 9
    assert evaluate("al_taan", **SPINELLA | {"a": 430}).V == pytest.approx(v * 125 * 215 / 1000)


def test_the_forms_of_the_plain_crack_sliding_model_by_hand():
    """A short span, in which every form's crack reaches the support."""
    beam, p = PLAIN | {"a": 825}, 1.5
    nu0 = 5.6 / 40**0.5 * 0.27 * (1 + 0.55**-0.5) * (0.15 * 375_000 / 137_500 + 0.58)
    arch, slide = 1 + 0.17 * 1.1**2, (np.hypot(1, p) - p) / 2
    tau = 40 * nu0 * np.array([0.5 * arch * slide, 0.5 * slide, 3.5 / 5.6 * arch * slide, 2 * 0.059 * arch / p])
    result = evaluate("csm", **beam, csm_form=["arch", "zhang", "plastic", "simple"])
    assert result.V == pytest.approx(tau * 137.5)
    assert list(result.status) == ["ok", "outside range", "ok", "ok"]


@pytest.mark.parametrize("model", ["csmf", "csmf_simple"])
def test_says_exactly_when_the_dosage_has_no_effect(model):
    beams = random_beams(300, 1, stirrups=0, fibres=1)
    result, more = evaluate(model, **beams), evaluate(model, **beams | {"Vf": beams["Vf"] * 1.0001})
    idle = np.array(["dosage has no effect" in note for note in result.note])
    assert 20 < idle.sum() < 280
    assert (idle == (more.V == result.V)).all()


def test_the_simplified_model_is_outside_its_range_in_short_spans():
    assert list(evaluate("csmf_simple", **SPINELLA | {"a": [340, 350]}).status) == ["outside range", "ok"]


@pytest.mark.parametrize("model", ["csm", "hinge", "plastic"])
def test_a_plain_beam_s_flexural_note_is_that_of_the_flexure_model(model):
    beams = random_beams(400, 2, fibres=0)
    beams["Asl"] = beams["Asl"] * np.geomspace(0.2, 2.5, 400)
    result, flexure = evaluate(model, **beams, extrapolate="yes"), evaluate("flexure", **beams).V
    solved = np.isfinite(result.V)
    assert result.steps["V_bars"][solved] == pytest.approx(flexure[solved])
    assert ["flexure may govern" in note for note in result.note] == list(result.V > flexure)
