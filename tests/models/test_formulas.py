"""The published formulas. Expected values are those of docs/models/formulas.md, worked with numbers."""

from math import cbrt, sqrt

import pytest

from shearxl import evaluate
from shearxl.data import DATASETS
from shearxl.validation import statistics

BEAM = {"b": 200, "h": 350, "d": 300, "Asl": 1200, "fc": 51, "Vf": 1, "lf": 32, "df": 0.5}  # ρ = 0.02 and F = 0.64
VB, FSP, ROOT = 0.41 * 4.15 * 0.64, 60 / 19.2 + 1.5, sqrt(51)
PSI, OMEGA = (1 + sqrt(5.08 / 16)) / sqrt(1.75), 0.02 * 3.56


@pytest.mark.parametrize(
    ("model", "a_d", "stress"),
    [
        ("narayanan", 4, 0.24 * FSP + 0.4 + VB),
        ("narayanan", 2, 1.4 * (0.24 * FSP + 0.8) + VB),
        ("kwak", 4, 3.7 * FSP ** (2 / 3) * cbrt(0.005) + 0.8 * VB),
        ("kwak", 2, 3.7 * 1.7 * FSP ** (2 / 3) * cbrt(0.01) + 0.8 * VB),
        ("ashour", 4, (2.11 * cbrt(51) + 4.48) * cbrt(0.005)),
        ("ashour", 2, 1.25 * (2.11 * cbrt(51) + 4.48) * cbrt(0.01) + 0.5 * VB),
        ("khuntia", 4, (0.167 + 0.16) * ROOT),
        ("khuntia", 2, (0.167 * 1.25 + 0.16) * ROOT),
        ("khuntia", 0.5, (0.167 * 3 + 0.16) * ROOT),
        ("sharma", 4, 2 / 3 * 0.79 * ROOT / sqrt(2)),
        ("imam", 4, 0.6 * PSI * cbrt(OMEGA) * (51**0.44 + 275 * sqrt(OMEGA) / 32)),
    ],
)
def test_formula(model, a_d, stress):
    result = evaluate(model, **BEAM, a_d=a_d, extrapolate="yes")
    assert (result.V, result.basis) == (pytest.approx(stress * 60), "mean")


def test_voo_is_the_crack_sliding_model_with_constant_factors():
    same = evaluate("csmf", **BEAM, a=900, nu_s=0.8, nu0=1, ft=0.8 * 0.33 * ROOT)
    assert evaluate("voo", **BEAM, a=900, extrapolate="yes").V == pytest.approx(same.V)


def test_the_fibre_factor_needs_only_the_shape_and_the_aspect_ratio():
    beam = {name: value for name, value in BEAM.items() if name not in ("lf", "df")}
    factors = [evaluate("kwak", **beam, a=900, lf_df=64, fibre=shape).steps["F"] for shape in ("crimped", "straight")]
    assert factors == pytest.approx([0.48, 0.32])


def test_beams_that_the_formulas_do_not_cover():
    assert evaluate("kwak", **BEAM | {"Vf": 0}, a=900).status == "not applicable"
    assert evaluate("kwak", **BEAM | {"Vf": None}, a=900, fR1=3, fR3=3).status == "not applicable"
    assert "ignores the links" in evaluate("kwak", **BEAM, a=900, Asv=57, s=150, fyv=500).note


def test_kwak_on_the_tests_of_spinella_matches_a_separate_implementation():
    data = DATASETS["spinella-2010"]
    found = statistics((data.columns["V_test"] / evaluate("kwak", **data.inputs).V)[data.sound])
    assert (found.n, round(found.mean, 2), round(found.cov, 2)) == (97, 0.94, 0.18)
