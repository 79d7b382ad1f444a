"""The best estimate, against the shipped tests and against the separate models of which it is made."""

import doctest
from pathlib import Path

import numpy as np
import pytest
from beams import random_beams

from shearxl import evaluate
from shearxl.data import DATASETS
from shearxl.models import advice
from shearxl.models.estimate import panels, strength
from shearxl.udfs import SHEAR_ESTIMATE
from shearxl.validation import statistics
from shearxl.validation.held_out import GROUPS, held_out
from shearxl.validation.like_tests import middle_range

PLAIN = {"b": 200, "h": 500, "d": 445, "a": 1350, "Asl": 1963, "fy": 550, "fc": 53}
FIBRE = PLAIN | {"dosage": 40, "lf": 60, "df": 0.9}
UHPC = {"b": 150, "h": 400, "d": 350, "a": 1050, "Asl": 3500, "fy": 550, "fc": 125, "Vf": 2, "lf": 13, "df": 0.2}
LINKS = {"Asv": 101, "s": 200, "fyv": 500}


def mean_of(beam, *models):
    """The geometric mean of the models' own results, with sliding for `segmental`."""
    found = [evaluate(model, **beam | {"fy": 2000} if model == "segmental" else beam) for model in models]
    return np.exp(np.mean([np.log(result.steps.get("V_sliding", result.V)) for result in found]))


@pytest.mark.parametrize(
    ("beam", "factor", "models"),
    [
        (PLAIN, 1.24, ("hinge",)),
        (FIBRE, 1, ("segmental", "csmf", "kwak", "narayanan")),
        (UHPC, 1.31, ("segmental", "csmf", "rankine")),
    ],
)
def test_it_is_the_geometric_mean_of_the_models_that_it_names(beam, factor, models):
    steps = evaluate("estimate", **beam).steps
    assert steps["models"] == ", ".join(models)
    assert steps["V_shear"] == pytest.approx(factor * mean_of(beam, *models))


def test_links_add_their_yield_force_across_a_45_degree_crack():
    without, beside = (evaluate("estimate", **PLAIN | more).steps["V_shear"] for more in ({}, LINKS))
    assert beside - without == pytest.approx(101 * 500 * 0.9 * 445 / 200 / 1000)
    assert evaluate("estimate", **PLAIN | LINKS | {"s": 900}).steps["V_shear"] == without  # over 2 d apart


def test_flexure_is_the_limit_and_is_named():
    beam = FIBRE | LINKS | {"Asl": 600}
    result = evaluate("estimate", **beam)
    assert (result.V, result.steps["governs"]) == (pytest.approx(evaluate("flexure", **beam).V), "flexure")


def test_a_measured_stress_gives_what_the_equal_dosage_gives():
    measured = evaluate("estimate", **PLAIN, fR1=4.2, fR3=4.6)
    assert evaluate("estimate", **PLAIN, Vf=measured.steps["Vf_equal"], lf=60, df=0.8).V == pytest.approx(measured.V)


def test_the_factors_and_ranges_in_the_code_are_those_of_the_shipped_tests():
    def ratios(group, step):
        sets = [DATASETS[name] for name in GROUPS[group]]
        found = [evaluate("estimate", **data.inputs) for data in sets]
        return np.concatenate(
            [(data.columns["V_test"] / one.steps.get(step, one.V))[data.sound] for data, one in zip(sets, found)]  # noqa: B905
        )

    assert ratios("plain", "V_hinge").mean() == pytest.approx(panels.PLAIN_BIAS, abs=0.005)
    assert ratios("UHPC", "V_shear").mean() == pytest.approx(1, abs=0.005)
    strong = DATASETS["sarkhosh-2014"].columns["fc"] > strength.STRONG
    for like, tests in ((strength.PLAIN, ~strong), (strength.STRONG_PLAIN, strong)):
        assert (tests.sum(), *middle_range(ratios("plain", "V")[tests])) == pytest.approx(tuple(like), abs=0.005)
    assert middle_range(ratios("fibre", "V")) == pytest.approx(strength.FIBRE[1:], abs=0.005)
    for group, text in (("fibre", advice.FIBRE), ("UHPC", advice.UHPC)):
        found = statistics(ratios(group, "V_shear"))
        assert f"is {found.mean:.1f} with a COV of {found.cov:.2f} on {found.n} " in text


@pytest.mark.parametrize(("group", "most_scatter"), [("plain", 0.14), ("fibre", 0.19)])
def test_accuracy_on_tests_that_set_neither_a_factor_nor_the_range(group, most_scatter):
    found = held_out(group)
    assert found.in_range >= 0.9
    assert 0.95 <= found.figures.mean <= 1.10
    assert found.figures.cov <= most_scatter
    assert 0.85 <= found.covered <= 0.95


@pytest.mark.parametrize(
    ("name", "values", "others"),
    [
        ("Vf", np.r_[0, np.geomspace(0.08, 3, 200)], {}),
        ("fR1", np.linspace(0, 12, 200), {"fR3": 3, "Vf": None}),
        ("fR3", np.linspace(0, 12, 200), {"fR1": 3, "Vf": None}),
        ("ff", np.linspace(0, 4, 400), {}),
        ("Asv", np.linspace(0, 300, 300), {}),
    ],
)
def test_more_fibres_or_links_give_no_less_and_no_jump(name, values, others):
    beams = random_beams(24, 3)
    beams |= {"fc": np.linspace(25, 160, 24), "a": beams["d"] * np.resize([1.2, 2, 3, 5], 24)}
    V = evaluate("estimate", **beams | others | {name: values[:, None]}).steps["V_shear"]
    gain = np.diff(np.log(V), axis=0)
    assert gain.min() > -1e-9
    assert gain[1:].max() < 0.06


@pytest.mark.parametrize("beam", [PLAIN, FIBRE, FIBRE | LINKS, UHPC])
def test_no_jump_where_a_model_leaves_its_range(beam):
    scale = np.geomspace(0.3, 4, 1500)  # steps of 0.17 %
    sized = {name: beam[name] * scale for name in ("h", "d", "a", "Asl")}
    for changes in (sized, {"a": beam["a"] * scale}, {"fc": np.geomspace(20, 200, 1500)}):
        assert abs(np.diff(np.log(evaluate("estimate", **beam | changes).V))).max() < 0.012


@pytest.mark.parametrize(
    ("beam", "words"),
    [(FIBRE | LINKS, "none of our tests has both"), (UHPC, "one series"), (PLAIN | {"a": 700}, "too low under a/d")],
)
def test_without_like_tests_there_is_no_range_and_the_note_says_why(beam, words):
    result = evaluate("estimate", **beam)
    assert not {"V_low", "V_high"} & result.steps.keys()
    assert words in result.note


def test_the_worksheet_function():
    result = evaluate("estimate", **FIBRE)
    ends = [result.steps["V_low"], result.steps["V_high"]]
    assert SHEAR_ESTIMATE([list(FIBRE), list(FIBRE.values())]) == [[result.V, *ends, "shear", result.steps["models"]]]
    assert SHEAR_ESTIMATE(FIBRE | LINKS)[0][1:3] == ["too few tests"] * 2
    assert "fc = 150 MPa is outside" in SHEAR_ESTIMATE(UHPC | {"fc": 150})[0][4]
    assert SHEAR_ESTIMATE(PLAIN | {"NEd": -500})[0][0] == "#N/A"
    [[value, *_, reason]] = SHEAR_ESTIMATE("b=200")
    assert (value, "is needed" in reason) == ("#VALUE!", True)


def test_the_manuals_worked_example_runs():
    page = Path(__file__).parents[2] / "docs" / "choosing.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted and not failed
