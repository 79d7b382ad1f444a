"""EN 1990 Annex D, and SHEAR_CALIBRATE."""

import numpy as np
import pytest

from shearxl.udfs import SHEAR_CALIBRATE
from shearxl.udfs.calibrate import EXAMPLE
from shearxl.validation.calibration import CHARACTERISTIC, DESIGN, calibrate, fractile_factor, student_t
from shearxl.validation.own_tests import failed_in_flexure

TESTS, PREDICTIONS = EXAMPLE


@pytest.mark.parametrize(
    ("degrees", "at_95", "at_999"),
    [(1, 6.314, 318.309), (2, 2.920, 22.327), (3, 2.353, 10.215), (9, 1.833, 4.297), (30, 1.697, 3.385),
     (120, 1.658, 3.160), (100_000, 1.645, 3.090)],
)  # fmt: skip
def test_students_t_is_that_of_the_statistical_tables(degrees, at_95, at_999):
    assert (student_t(0.95, degrees), student_t(0.999, degrees)) == pytest.approx((at_95, at_999), abs=6e-4)


def test_the_fractile_factors_are_those_of_tables_d1_and_d2_as_recalled():
    assert (fractile_factor(CHARACTERISTIC, 10), fractile_factor(DESIGN, 10)) == pytest.approx((1.92, 4.51), abs=0.005)


def test_eight_tests_give_the_figures_of_a_separate_implementation():
    found = dict(SHEAR_CALIBRATE(TESTS, PREDICTIONS))
    expected = {"n": 8, "b": 1.053, "V_delta": 0.098, "factor_k": 0.808, "factor_d": 0.593}
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=6e-4)
    assert found["gamma_M"] == found["factor_k"] / found["factor_d"]
    assert "unconfirmed" in found["note"]


def test_about_one_member_in_twenty_is_weaker_than_the_characteristic_value():
    """By simulation: each of many laboratories makes ten tests, and then one real member."""
    rng, weaker = np.random.default_rng(1), 0
    for _ in range(2000):
        predictions = rng.uniform(100, 300, 10)
        factor = calibrate(1.1 * predictions * rng.lognormal(0, 0.15, 10), predictions).factor_k
        weaker += 1.1 * rng.lognormal(0, np.hypot(0.15, 0.1)) < factor
    assert 0.03 < weaker / 2000 < 0.07


@pytest.mark.parametrize(("n", "missing"), [(1, 6), (2, 5), (3, 3), (4, 0)])
def test_too_few_tests_give_no_factor(n, missing):
    found = dict(SHEAR_CALIBRATE(TESTS[:n], PREDICTIONS[:n]))
    assert list(found.values()).count("#N/A") == missing
    assert ("too few tests" in found["note"]) == bool(missing)


def test_headings_blanks_and_tests_without_a_prediction_are_passed_over():
    found = SHEAR_CALIBRATE([["Test"], *TESTS, [99], [None]], [["csmf"], *PREDICTIONS, ["#N/A"], [None]], 0)
    assert found[:-1] == SHEAR_CALIBRATE(TESTS, PREDICTIONS)[:-1]
    assert found[-1][1].endswith("lack of a test or a prediction: 1")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((TESTS, PREDICTIONS[1:]), "8 cells and predictions 7"),
        (([*TESTS, ["n/a"]], [*PREDICTIONS, [100]]), "cell 9 of tests"),
        (([*TESTS, [-5]], [*PREDICTIONS, [100]]), "cell 9 of tests"),
        ((TESTS, PREDICTIONS, 10), "write 10 % as 0.10"),
    ],
)
def test_a_slip_gives_no_number(arguments, words):
    *values, note = (value for _, value in SHEAR_CALIBRATE(*arguments))
    assert (set(values), words in note) == ({"#VALUE!"}, True)


def test_which_words_mean_flexure():
    assert all(map(failed_in_flexure, ("Flexure", "flexural", " F ", "bending", "Biegebruch")))
    assert not any(map(failed_in_flexure, ("shear", "flexure-shear", "DT", "web crushing", "", None)))
