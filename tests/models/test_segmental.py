"""The segmental model against the laws of mechanics, brute force and the paper's parametric study."""

import numpy as np
import pytest
from beams import SLIDING, random_beams, row
from scipy.optimize import fsolve

from shearxl import evaluate
from shearxl.models.segmental import closed_form

BOTH = pytest.mark.parametrize("model", ["segmental", "segmental_numerical"])
STIRRUPS = {"Asv": 101, "s": 150, "fyv": 450}


def varied(n, seed):
    """Rectangles, T and I sections, with bars and stirrups weak enough for some to yield."""
    beams, rng = random_beams(n, seed), np.random.default_rng(seed)
    beams["fyv"] = rng.uniform(160, 500, n)
    for width, thickness in (("bf", "tf"), ("bf2", "tf2")):
        beams[width] = beams["b"] * np.where(rng.random(n) < 0.5, rng.uniform(1, 3, n), 1)
        beams[thickness] = beams["h"] * rng.uniform(0.08, 0.35, n)
    return beams


@BOTH
def test_equations_1_to_3_hold(model):
    beams = varied(300 if model == "segmental" else 60, 1)
    if model == "segmental_numerical":
        beams["Asc"] = 0.3 * beams["Asl"]
    steps = evaluate(model, **beams).steps
    s = {name: value[np.isfinite(steps["V_sliding"])] for name, value in steps.items()}
    sin, cos, Frc = np.sin(np.radians(s["beta"])), np.cos(np.radians(s["beta"])), np.nan_to_num(s["Frc"])
    assert len(sin) > 40
    assert s["Frt"] + s["Ff"] * sin == pytest.approx(Frc + s["Fc"] + s["S"] * cos, rel=1e-6)
    assert s["V_sliding"] == pytest.approx(s["Ff"] * cos + s["Fst"] + s["S"] * sin, rel=1e-6)
    assert s["V_sliding"] * s["a_eff"] / 1000 == pytest.approx(s["M"], rel=1e-6)


def sliced_residuals(beam, s, x, theta):
    """Eqs. 29 and 33 by summing thin slices of the section, sharing nothing with the polynomial coefficients."""
    edges = np.linspace(0, beam["h"], 40_001)
    y, dy = (edges[1:] + edges[:-1]) / 2, edges[1]
    dA = dy * np.select([y < beam["tf"], y > beam["h"] - beam["tf2"]], [beam["bf"], beam["bf2"]], beam["b"])
    above = np.clip((x - edges[:-1]) / dy, 0, 1)
    sin, cos = np.sin(np.radians(s["beta"])), np.cos(np.radians(s["beta"]))
    concrete = s["Ec"] * theta * np.maximum(x - y, 0) / (s["Scr"] / 2 * sin**2) * dA
    fibres = s["ff"] * (1 - above) * dA / sin
    Frt = min(s["Krt"] * theta * (beam["d"] - x) / sin**2, beam["Asl"] * beam["fy"])
    stirrups = np.zeros_like(y)
    if beam["Asv"]:
        crossing, lam = (y > beam["h"] / 2) & (y < beam["d"]), s["lambda1_st"]
        z = y[crossing]
        K = (
            s["Es"]
            * beam["Asv"]
            * 2
            * lam
            / (np.tanh(lam * (z - beam["h"] + beam["d"])) + np.tanh(lam * (beam["d"] - z)))
        )
        each = np.minimum(K * theta * (z - x) / (sin * cos), beam["Asv"] * beam["fyv"])
        stirrups[crossing] = each * dy * cos / sin / beam["s"]
    S = concrete.sum() * (s["m"] * sin - cos) + s["c"] * (above * dA).sum() / sin
    V = stirrups.sum() + fibres.sum() * cos + S * sin
    M = Frt * beam["d"] + (fibres * y).sum() / sin + (stirrups * y).sum() * cos / sin - (concrete * y).sum()
    return V, ((Frt + fibres.sum() * sin - concrete.sum() - S * cos) / Frt, M / (V * s["a_eff"]) - 1)


def test_flanges_and_yield_match_thin_slices():
    beams = varied(3000, 2)
    steps = evaluate("segmental", **beams).steps
    solved = (steps["solution"] == "closed form") & np.isfinite(steps["V_sliding"])
    slip = steps["theta"] * (beams["d"] - steps["dNA"]) / np.sin(np.radians(steps["beta"])) ** 2
    kinds = {
        "axis in the flange": (beams["bf"] > beams["b"]) & (steps["dNA"] < beams["tf"]),
        "axis in the web": (beams["bf"] > beams["b"]) & (steps["dNA"] > beams["tf"]) & (beams["bf2"] > beams["b"]),
        "bars yielded": steps["Krt"] * slip > beams["Asl"] * beams["fy"],
        "stirrups yielded": (beams["Asv"] > 0) & (steps["Es"] * steps["lambda1_st"] * slip > 1.5 * beams["fyv"]),
    }
    for kind, mask in kinds.items():
        rows = np.flatnonzero(mask & solved)[:4]
        assert len(rows) == 4, kind
        for index in rows:
            beam, s = row(beams, index), {name: value[index] for name, value in steps.items()}
            scale = np.array([s["dNA"], s["theta"]])
            found = fsolve(lambda t: sliced_residuals(beam, s, *t * scale)[1], [1.02, 0.98], epsfcn=1e-8)  # noqa: B023
            assert s["V_sliding"] * 1000 == pytest.approx(sliced_residuals(beam, s, *found * scale)[0], rel=0.005), kind


def test_the_root_is_the_quartic_s_admissible_one_with_least_rotation():
    """Against numpy's eigenvalue roots."""
    beams = random_beams(200, 3)
    s = evaluate("segmental", **beams).steps
    rows = np.flatnonzero(np.isfinite(s["P0"]))
    assert len(rows) > 150
    for i in rows:
        roots = np.roots([s[f"P{power}"][i] for power in range(4, -1, -1)])
        x = np.array([r.real for r in roots if abs(r.imag) < 1e-6 and 1e-6 < r.real < beams["d"][i]])
        theta = (s["A0"][i] + s["A1"][i] * x) / (s["B0"][i] + s["B1"][i] * x + s["B2"][i] * x * x)
        assert s["theta"][i] == pytest.approx(theta[theta > 0].min(), rel=1e-6)


def test_strength_is_smooth_where_the_quartic_loses_its_leading_term():
    result = evaluate("segmental", **SLIDING | {"ff": np.linspace(1.5, 2.8, 500)})
    assert result.steps["P4"][0] * result.steps["P4"][-1] < 0
    assert np.abs(np.diff(result.steps["V_sliding"], 2)).max() < 1e-3


@BOTH
def test_a_flange_as_wide_as_the_web_is_the_rectangle(model):
    flanges = {"bf": [250, 250 + 1e-6], "tf": 120, "bf2": [250, 250 + 1e-6], "tf2": 100}
    assert evaluate(model, **SLIDING, **flanges).V == pytest.approx(evaluate(model, **SLIDING).V, rel=1e-6)


@BOTH
def test_continuous_as_stirrups_and_fibres_vanish(model):
    assert evaluate(model, **SLIDING, **STIRRUPS).V > evaluate(model, **SLIDING).V
    for thinned in ({"Asv": 1e-4}, {"s": 1e9}):
        assert evaluate(model, **SLIDING | STIRRUPS | thinned).V == pytest.approx(
            evaluate(model, **SLIDING).V, rel=1e-4
        )
    nearly, none = evaluate(model, **SLIDING | {"ff": [1e-6, 0]}).V
    assert nearly == pytest.approx(none, rel=1e-4)


def study(**changes):
    """The paper's parametric study: a/d = 3, ρ = 1 %, 50 mm to the bars."""
    d = changes.pop("d", 500.0)
    beam = {"b": 250, "h": d + 50, "d": d, "a_d": 3, "rho": 1, "fy": 500, "fc": 40, "fct": 3.5, "Ec": 36000, "ff": 1.75}
    return evaluate("segmental", **beam | {"fy": 2000} | changes).steps  # the study's bars do not yield


def test_size_effect():
    d = np.linspace(100, 1000, 10)
    assert (np.diff(study(d=d)["V_sliding"] / d) < 0).all()


def test_strength_grows_with_fibre_stress():
    assert (np.diff(study(ff=np.linspace(0, 3.5, 8))["V_sliding"]) > 0).all()


def test_crack_spacing_changes_the_rotation_but_hardly_the_strength():
    steps = study(Scr=np.linspace(25, 200, 8))
    assert np.ptp(steps["V_sliding"]) < 0.1 * steps["V_sliding"].mean()
    assert steps["theta"][-1] > 4 * steps["theta"][0]


def test_the_lesser_of_sliding_and_flexure_is_named():
    beams = SLIDING | {"Asl": [3750, 1250]}
    result = evaluate("segmental", **beams)
    assert list(result.steps["governs"]) == ["sliding", "flexure"]
    assert list(result.note) == ["", "flexure governs"]
    assert result.V[1] == evaluate("flexure", **beams).V[1]


def test_where_yielded_bars_never_let_the_crack_slide_the_numerical_solution_agrees():
    beams = varied(150, 4)
    beams["Asl"] = beams["Asl"] / 3
    closed = evaluate("segmental", **beams)
    never = np.array(["never slides" in note for note in closed.note])
    assert never.sum() > 20
    assert closed.V[never] == pytest.approx(evaluate("segmental_numerical", **beams).V[never])


@pytest.mark.parametrize("extra", [{"compression_curve": "0:0 0.002:40 0.01:30"}, {"shear_curve": "0:4 40:50"}])
def test_falls_back_on_what_the_closed_form_ignores(extra):
    result = evaluate("segmental", **SLIDING, **extra)
    assert f"solved numerically, because the closed form ignores {next(iter(extra))}" in result.note
    assert result.V == evaluate("segmental_numerical", **SLIDING, **extra).V
    assert result.V != evaluate("segmental_numerical", **SLIDING).V


def test_falls_back_without_an_admissible_root(monkeypatch):
    solve = closed_form.solve
    monkeypatch.setattr(closed_form, "solve", lambda crack: solve(crack)._replace(dNA=np.array([np.nan, 150.0])))
    beams = SLIDING | {"fc": [40, 41]}
    result = evaluate("segmental", **beams)
    assert list(result.note) == ["solved numerically, because the closed form has no admissible root", ""]
    assert result.V[0] == pytest.approx(evaluate("segmental_numerical", **beams).V[0])


def test_compression_steel_does_not_change_the_solution():
    with_steel = evaluate("segmental", **SLIDING, Asc=400)
    assert with_steel.steps["V_sliding"] == evaluate("segmental", **SLIDING).steps["V_sliding"]
    assert with_steel.steps["V_flexure"] == evaluate("flexure", **SLIDING, Asc=400).V
    assert "Asc counts in flexure alone" in with_steel.note


@BOTH
def test_stirrups_at_yield_add_their_strength_up_to_flexure_and_crushing(model):
    beam = SLIDING | STIRRUPS | {"ff": 0.4, "Asl": 5000, "Asv": [30, 2000, 2000], "a": [1500, 1500, 1100], "fc": 35}
    beam |= {"Asc": [None, None, 5000]}
    paper, ours = evaluate(model, **beam), evaluate(model, **beam, stirrup_action="yield")
    added = 30 / 150 * 450 * 0.9 * 500 / 1000
    assert ours.V == pytest.approx([paper.V[0] + added, evaluate("flexure", **beam).V[1], 0.25 * 35 * 250 * 0.45])
    assert list(ours.steps["governs"]) == ["sliding, with the links at yield", "flexure", "web crushing"]
    assert "almost nothing for links" in paper.note[0]
    assert "is ours" in ours.note[0]
    assert evaluate(model, **SLIDING, stirrup_action="yield").V == evaluate(model, **SLIDING).V


@BOTH
def test_discrete_stirrups_average_to_the_smeared_ones(model):
    first = np.linspace(0, 150, 30, endpoint=False)
    smeared = evaluate(model, **SLIDING, **STIRRUPS).steps
    discrete = evaluate(model, **SLIDING, **STIRRUPS, stirrup_layout="discrete", first_stirrup=first).steps
    assert np.ptp(discrete["Fst"]) > 0.05 * smeared["Fst"]
    assert discrete["V_sliding"].mean() == pytest.approx(smeared["V_sliding"], rel=0.01)
    if model == "segmental":  # the numerical search finds the crack that misses a stirrup
        assert discrete["Fst"].mean() == pytest.approx(smeared["Fst"], rel=0.03)


def test_curves_that_repeat_the_default_laws_change_nothing():
    plain = evaluate("segmental_numerical", **SLIDING)
    s, strain = plain.steps, np.linspace(0, 0.1, 4001)
    n, e = 0.8 + 40 / 17, strain / s["eps0"]
    curves = {
        "compression_curve": np.column_stack([strain, 40 * n * e / (n - 1 + e**n)]),
        "shear_curve": [(0, s["c"]), (100, s["c"] + 100 * s["m"])],
        "tension_curve": "0:1.75 10:1.75",
    }
    assert evaluate("segmental_numerical", **SLIDING | {"ff": None}, **curves).V == pytest.approx(plain.V, rel=1e-3)


@pytest.mark.parametrize("w_matrix", [0, 0.02])
def test_a_measured_curve_is_averaged_up_to_the_crack_width_that_it_leads_to(w_matrix):
    result = evaluate("segmental", **SLIDING | {"ff": None}, tension_curve="0:3 0.2:1 5:0", w_matrix=w_matrix)
    w = np.maximum(np.linspace(0, result.steps["wD"], 100_001), w_matrix)
    assert result.steps["ff"] == pytest.approx((3 - 10 * w).mean(), rel=1e-5)  # within the first straight part
    assert result.V == pytest.approx(evaluate("segmental", **SLIDING | {"ff": result.steps["ff"]}).V)


@BOTH
def test_a_plain_concrete_s_own_curve_adds_nothing(model):
    plain = SLIDING | {"ff": None}
    result = evaluate(model, **plain, tension_curve="0:2.1 0.084:0")
    assert (result.V, result.status) == (pytest.approx(evaluate(model, **plain).V), "outside range")


@BOTH
@pytest.mark.parametrize(("Vf", "lf", "df"), [(0.5, 30, 0.5), (1, 60, 0.8), (2, 13, 0.2)])
def test_a_mix_s_own_curve_gives_much_the_same_as_its_dosage(model, Vf, lf, df):
    """The curve is Spinella's Eqs. 7 to 10, matrix and all."""
    w, plain = np.geomspace(1e-3, lf / 2, 200) - 1e-3, SLIDING | {"ff": None}
    fibres = np.arctan(3.5 * w / df) / np.pi * (1 - 2 * w / lf) ** 2 * 2.5 * Vf / 100 * lf / df
    curve = np.column_stack([w, 0.33 * 40**0.5 * (np.maximum(1 - w / 0.084, 0) + fibres)])
    by_dosage = evaluate(model, **plain, Vf=Vf, lf=lf, df=df, fibre="hooked").V
    assert evaluate(model, **plain, tension_curve=curve).V == pytest.approx(by_dosage, rel=0.1)


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        ({"ff": 0.01}, "outside range", "less than the fibres gave"),
        ({"h": 2200, "d": 2000, "a": 6000, "Asl": 15_000}, "outside range", "no real size effect"),
        ({"fc": 120}, "ok", "bond law is for normal concrete"),
    ],
)
def test_says_where_it_is_weak(change, status, words):
    result = evaluate("segmental", **SLIDING | change)
    assert result.status == status
    assert words in result.note


def test_the_first_source_of_fibre_stress_is_used_beam_by_beam():
    sources = {
        "ff": [1.0, None, None, None, None, None],
        "tension_curve": ["0:2 5:2", "0:2 5:2", "0:1.5 5:1.5", None, None, None],
        "fR1": [3, 3, 3, 3, None, None],
        "fR3": [4, 4, 4, 4, None, None],
        "Vf": [1, 1, 1, 1, 1, None],
    }
    steps = evaluate("segmental", **SLIDING | sources, lf=60, df=0.8).steps
    w = np.linspace(0, 1.5, 30_001)
    law = 0.33 * 40**0.5 * np.arctan(3.5 * w / 0.8) / np.pi * (1 - w / 30) ** 2 * 2.5 * 0.01 * 75
    assert steps["ff"] == pytest.approx([1, 2, 1.5, 0.64 * (0.18 + 1.2), law.mean(), 0], rel=1e-4)
    assert list(steps["ff_source"]) == ["given", "tension_curve", "tension_curve", "fR1 and fR3", "dosage", "no fibres"]


@pytest.mark.parametrize(("partial", "missing"), [({"fR3": 4}, "fR1"), ({"Vf": 1}, "lf"), ({"fR4": 3}, "fR3")])
def test_incomplete_fibre_data_is_never_taken_for_no_fibres(partial, missing):
    with pytest.raises(ValueError, match=missing):
        evaluate("segmental", **SLIDING | {"ff": None}, **partial)
