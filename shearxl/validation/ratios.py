"""Statistics of test/model ratios. A ratio under 1 is unsafe: the model promised more than the beam carried."""

import math
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array


class Statistics(NamedTuple):
    """NaN stands for a figure that too few tests leave undefined."""

    n: int
    mean: float
    cov: float  # the sample standard deviation over the mean
    lowest: float
    unsafe: float  # the share of ratios under 1


def statistics(ratios: Array) -> Statistics:
    """Blank ratios are left out."""
    found = ratios[np.isfinite(ratios)]
    if not found.size:
        return Statistics(0, *[math.nan] * 4)
    mean = float(found.mean())
    cov = float(found.std(ddof=1)) / mean if found.size > 1 else math.nan
    return Statistics(found.size, mean, cov, float(found.min()), float((found < 1).mean()))
