"""Arithmetic that serves one beam and a million alike.

A value in the engine is either a numpy scalar, which holds for every beam, or an array with one entry per
beam. numpy's own `where`, `any`, `minimum` and `maximum` cost microseconds on scalars, which a worksheet
full of single calls would feel; these take a short cut there and otherwise behave the same. A model that is
being traced into formulas gets symbols in place of values, and they take the arrays' path.
"""

from collections.abc import Callable, Sequence
from functools import cache, wraps
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Value: TypeAlias = Array | float

BLANK = cast(Array, np.float64("nan"))
ZERO = cast(Array, np.float64(0.0))
EVERY_BEAM, NO_BEAM = cast(Array, np.True_), cast(Array, np.False_)
F = TypeVar("F", bound=Callable[..., Any])
# A number for every beam. Unlike a Python float, it divides by zero without raising.
scalar = cast(Callable[[Value], Array], np.float64)
MANY: set[type] = {np.ndarray}  # the types that stand for any number of beams
_READY = {np.float64, *MANY}
_BOOL = np.dtype(bool)


class Traced:
    """The base of the tracer's symbols, and of its beam."""

    __slots__ = ()

    def __init_subclass__(cls) -> None:
        MANY.add(cls)
        _READY.add(cls)


def engine_only(reason: str) -> Callable[[F], F]:
    """Mark a function of a beam that formulas cannot follow. In a sheet, the beams that reach it get no result."""

    def mark(function: F) -> F:
        @wraps(function)
        def call(beam: Any, *args: Any, **kwargs: Any) -> Any:
            if not isinstance(beam, Traced):
                return function(beam, *args, **kwargs)
            cast(Any, beam).not_applicable(EVERY_BEAM, reason)
            return BLANK

        return cast(F, call)

    return mark


def once(function: F) -> F:
    """Mark a function of a beam's inputs alone that many rules ask for. Each beam works it out only once."""

    @wraps(function)
    def call(beam: Any) -> Any:
        found = beam.worked_out.get(function)
        if found is None:
            found = beam.worked_out[function] = function(beam)
        return found

    return cast(F, call)


def both(first: Array, second: Array) -> Array:
    """`first & second`, which costs nothing where the first holds for every beam or for none."""
    return second if first is EVERY_BEAM else first if first is NO_BEAM else first & second


def is_array(value: object) -> bool:
    """Whether the value holds an entry for each beam, and not one for them all."""
    return type(value) in MANY and value.ndim > 0  # type: ignore[attr-defined]


def known(value: Array) -> Array:
    """Where a value is not blank."""
    return value == value


def is_nan(value: Array) -> Array:
    """Where a value is blank."""
    return np.isnan(value) if type(value) in MANY else NO_BEAM if value == value else EVERY_BEAM


def anywhere(mask: Array | bool) -> bool:
    """Whether the mask is true for at least one beam."""
    if mask is NO_BEAM:
        return False
    if mask is EVERY_BEAM:
        return True
    if type(mask) is np.ndarray and mask.dtype is _BOOL:
        return 1 in mask.tobytes()  # a tenth of the time of `any`
    return bool(mask.any() if type(mask) in MANY else mask)  # type: ignore[union-attr]


def everywhere(mask: Array | bool) -> bool:
    """Whether the mask is true for all the beams."""
    if mask is EVERY_BEAM:
        return True
    if type(mask) is np.ndarray and mask.dtype is _BOOL:
        return 0 not in mask.tobytes()
    return bool(mask.all() if type(mask) in MANY else mask)  # type: ignore[union-attr]


def where(condition: Array | bool, yes: Value, no: Value) -> Array:
    """`np.where` for numbers. With a scalar condition the result keeps the chosen side's shape."""
    if type(condition) in MANY:
        return _select(condition, yes, no)
    chosen = yes if condition else no
    return chosen if type(chosen) in _READY else scalar(chosen)  # type: ignore[return-value]


def _select(mask: Any, yes: Any, no: Any) -> Array:
    """`np.where`, but by the floats' bits on many beams: its branches cost three times as much on a mixed mask."""
    if type(mask) is not np.ndarray or mask.size < 2048 or mask.dtype != bool:
        return np.where(mask, yes, no)
    if np.result_type(yes, no) != np.float64 or not {np.shape(yes), np.shape(no)} <= {(), mask.shape}:
        return np.where(mask, yes, no)
    first, second = (np.asarray(side, np.float64).view(np.int64) for side in (yes, no))
    bits: Array = (first ^ second) * mask
    bits ^= second
    return bits.view(np.float64)


def minimum(first: Value, second: Value) -> Array:
    """The lesser value for each beam, which is blank if either is."""
    if type(first) in MANY or type(second) in MANY:
        return np.minimum(first, second)
    least = first if first <= second or first != first else second
    return least if type(least) in _READY else scalar(least)  # type: ignore[return-value]


def maximum(first: Value, second: Value) -> Array:
    """The greater value for each beam, which is blank if either is."""
    if type(first) in MANY or type(second) in MANY:
        return np.maximum(first, second)
    most = first if first >= second or first != first else second
    return most if type(most) in _READY else scalar(most)  # type: ignore[return-value]


def clip(value: Value, low: Value, high: Value) -> Array:
    """The value, kept between the two limits. Where they cross, `high` wins."""
    return minimum(maximum(value, low), high)


def fill(value: Array, default: Value) -> Array:
    """`value`, with `default` where it is blank."""
    if value is BLANK:  # an input that is not named
        chosen = default
    elif type(value) in MANY:
        given = value == value
        return value if everywhere(given) else _select(given, value, default)
    else:
        chosen = value if value == value else default
    return chosen if type(chosen) in _READY else scalar(chosen)  # type: ignore[return-value]


def pick(table: Sequence[float], index: Array) -> Array:
    """The entry of `table` for each beam's choice, counted from 0."""
    if type(index) not in MANY:
        return scalar(table[int(index)])
    return np.choose(index, table) if isinstance(index, Traced) else np.asarray(table, float)[np.asarray(index, int)]


def rows_in(mask: Array) -> Array:
    """The places at which a flat mask is true: `np.flatnonzero`, in a fifth of its time on a few beams."""
    return mask.nonzero()[0]


def take(value: Any, rows: Any) -> Any:
    """The given beams of a value, or of a (named) tuple of values. Beams run along the last axis."""
    if is_array(value):
        if value.ndim == 1:
            return value[rows]  # which numpy does twice as quickly without the ellipsis
        return value if value.shape[-1] == 1 else value[..., rows]
    if isinstance(value, tuple):
        parts = [take(part, rows) for part in value]
        return type(value)(*parts) if hasattr(value, "_fields") else tuple(parts)
    return value


def put(whole: Any, rows: Array, part: Any, size: int) -> Any:
    """A copy of `whole` (a value or a named tuple of them) with `part` in the given rows."""
    if isinstance(whole, tuple):
        return type(whole)(*(put(old, rows, new, size) for old, new in zip(whole, part, strict=True)))
    result = np.full(size, whole, dtype=np.result_type(np.asarray(whole), np.asarray(part)))
    result[rows] = part
    return result


@cache
def gauss(points: int) -> tuple[Array, Array]:
    """Gauss-Legendre positions and weights on 0..1."""
    positions, weights = np.polynomial.legendre.leggauss(points)
    return (positions + 1) / 2, weights / 2
