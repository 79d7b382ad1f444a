"""Root finding for all beams at once. scipy is too slow to import for a worksheet function."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from shearxl.core.arrays import BLANK, Array, Traced, Value, anywhere, minimum, where

MAX_ITERATIONS = 100


def find_root(
    function: Callable[[Array], Array],
    low: Value,
    high: Value,
    tolerance: float = 1e-11,
    ends: tuple[Array, Array] | None = None,
) -> Array:
    """The root between `low` and `high`, or NaN where the function has the same sign at both.

    This is false position with Anderson and Björck's weights, so the root stays bracketed. `ends` are the
    function's values at the bracket, if known. A beam's iterates do not depend on the other beams.
    """
    x0, x1 = where(True, low, low), where(True, high, high)
    f0, f1 = (function(x0), function(x1)) if ends is None else ends
    bracketed = f0 * f1 <= 0
    if isinstance(bracketed, Traced):
        return cast(Any, bracketed).root_between(function, x0, x1)
    close = tolerance * minimum(abs(f0), abs(f1))
    moving = bracketed & (f1 != 0)
    for _ in range(MAX_ITERATIONS):
        if not anywhere(moving):
            break
        x = where(moving, x1 - f1 * (x1 - x0) / (f1 - f0), x1)
        f = function(x)
        crossed = f * f1 < 0
        shrink = 1 - f / f1
        x0, f0 = where(crossed, x1, x0), where(crossed, f1, f0 * where(shrink > 0.1, shrink, 0.5))
        x1, f1 = x, f
        moving = moving & (abs(f) > close) & (abs(x1 - x0) > tolerance * abs(x1))
    return where(bracketed & np.logical_not(moving), x1, BLANK)
