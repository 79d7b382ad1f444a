"""A design value from tests, by the method of EN 1990 Annex D (D8). It is recalled, and so unconfirmed.

`shearxl validate` and SHEAR_CALIBRATE call `calibrate`. my-tests.xlsx traces `scatter` and `factor` into its cells,
and holds a table of `fractile_factor`.
"""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError

METHOD = "EN 1990 Annex D, as recalled (unconfirmed)"
V_INPUTS = 0.10  # ours: the scatter that real members' materials and sizes add to that of the tests
V_INPUTS_LIMITS = (0.01, 0.5)


class Level(NamedTuple):
    """A fractile of strength."""

    name: str
    probability: float  # that a member is stronger
    k_infinite: float  # the fractile factor if there were no end of tests
    least_tests: int


CHARACTERISTIC = Level("characteristic", 0.95, 1.64, 3)
DESIGN = Level("design", 0.999, 3.04, 4)


class Calibration(NamedTuple):
    """Both factors multiply a prediction from mean properties. NaN stands for what too few tests leave undefined."""

    n: int
    b: float  # the best fit of test = b × prediction
    V_delta: float  # the coefficient of variation of the tests about that fit
    kn: float
    kdn: float
    factor_k: float
    factor_d: float
    gamma_M: float

    @property
    def shortfall(self) -> str:
        """Why a factor is missing, or empty text."""
        lacking = [level for level in (CHARACTERISTIC, DESIGN) if self.n < level.least_tests]
        needs = " and ".join(f"a {level.name} factor needs {level.least_tests}" for level in lacking)
        return f"too few tests: {needs}" if lacking else ""


def _within(angle: float, degrees: int) -> float:
    """The probability that Student's |t| is under √degrees tan(angle) (Abramowitz and Stegun, 26.7.3 and 26.7.4)."""
    powers = np.arange(2 + degrees % 2, degrees - 1, 2)
    series = 1 + float(np.cumprod((powers - 1) / powers * math.cos(angle) ** 2).sum())
    if degrees % 2 == 0:
        return math.sin(angle) * series
    return 2 / math.pi * (angle + (degrees > 1) * math.sin(angle) * math.cos(angle) * series)


def student_t(probability: float, degrees: int) -> float:
    """The quantile of Student's t, for a probability over one half. Worksheet functions cannot count on SciPy."""
    low = 0.0
    high = math.pi / 2
    for _ in range(55):
        middle = (low + high) / 2
        low, high = (middle, high) if _within(middle, degrees) < 2 * probability - 1 else (low, middle)
    return math.sqrt(degrees) * math.tan(low)


@cache
def fractile_factor(level: Level, n: int) -> float:
    """kn or kdn for n tests whose scatter was not known beforehand (Tables D1 and D2)."""
    return student_t(level.probability, n - 1) * math.sqrt(1 + 1 / n) if n >= level.least_tests else math.nan


def scatter(Q_delta: Any) -> Any:
    """Vδ, from the standard deviation of the logarithms of test over prediction."""
    return np.sqrt(np.exp(Q_delta**2) - 1)


def factor(level: Level, b: Any, Q_delta: Any, V_inputs: Any, k: Any) -> Any:
    """The strength at this level, over a prediction from mean properties. `k` is the level's `fractile_factor`."""
    inputs = np.log(1 + V_inputs**2)  # Qrt²
    Q = np.sqrt(Q_delta**2 + inputs)
    return b * np.exp(-(level.k_infinite * inputs + k * Q_delta**2) / Q - (Q_delta**2 + inputs) / 2)


def check_scatter(V_inputs: float) -> float:
    """Raises InputError unless it is a plausible coefficient of variation."""
    low, high = V_INPUTS_LIMITS
    if not low <= V_inputs <= high:
        raise InputError(f"V_inputs = {V_inputs:g} must be {low:g} to {high:g}: write 10 % as 0.10")
    return V_inputs


def calibrate(tests: Array, predictions: Array, V_inputs: float = V_INPUTS) -> Calibration:
    """The factors from measured and predicted strengths. A test with either blank is left out.

    >>> found = calibrate(np.array([118, 142, 131, 176]), np.array([110, 125, 140, 150]))
    >>> found.n, round(found.b, 3)
    (4, 1.081)
    """
    check_scatter(V_inputs)
    both = np.isfinite(tests) & np.isfinite(predictions)
    re = tests[both]
    rt = predictions[both]
    n = int(both.sum())
    b = float((re * rt).sum() / (rt**2).sum()) if n else math.nan
    Q_delta = float(np.log(re / rt).std(ddof=1)) if n > 1 else math.nan
    kn, kdn = fractile_factor(CHARACTERISTIC, n), fractile_factor(DESIGN, n)
    factor_k = float(factor(CHARACTERISTIC, b, Q_delta, V_inputs, kn))
    factor_d = float(factor(DESIGN, b, Q_delta, V_inputs, kdn))
    gamma_M = factor_k / factor_d if factor_d > 0 else math.nan
    return Calibration(n, b, float(scatter(Q_delta)), kn, kdn, factor_k, factor_d, gamma_M)
