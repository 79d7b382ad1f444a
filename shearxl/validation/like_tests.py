"""How far a beam's real strength may lie from a model's value: the range in which 90 % of like tests fell.

Tests are like a beam if they are in the model's range, and have fibres and links where it does. The ends of the
range are the ranked ratios at 5 % and 95 % of n + 1, so a further test falls between them nine times in ten,
whatever the ratios' distribution.
"""

import math
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from shearxl.catalogue import find_model
from shearxl.core.arrays import Array
from shearxl.core.status import Status
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import INPUTS
from shearxl.models.estimate.strength import LIKE_TESTS
from shearxl.result import Result
from shearxl.validation.trials import default_models, ratios_inside, shipped_series, shipped_with, trial

FEWEST = 19  # tests: with fewer, even the lowest and the highest hold less than 90 % between them


class Spread(NamedTuple):
    """`low` and `high` are of test/model, and NaN where there are too few tests to tell."""

    fibres: bool
    stirrups: bool
    n: int
    low: float
    high: float
    in_range: bool = True  # whether the beam is; no test is like one that is not

    @property
    def enough(self) -> bool:
        """Whether there were so many like tests that a range can be given."""
        return not math.isnan(self.low)

    @property
    def tests(self) -> str:
        """Such as `39 fibre tests without stirrups`."""
        tests = f"{self.n or 'no'} {'fibre' if self.fibres else 'plain'} test{'s' * (self.n != 1)}"
        return f"{tests} {'with' if self.stirrups else 'without'} links"

    def sentence(self, V: float = math.nan, unit: str = "") -> str:
        """With the model's value `V` for the beam, the range is given as forces too."""
        if not self.in_range:
            return "The spread is not known: the beam is outside the model's range"
        if not self.enough:
            return f"Too few tests to tell the spread: {self.tests} in the model's range"
        text = f"90 % of {self.tests} carried {self.low:.2f} to {self.high:.2f} times the model's value"
        if math.isnan(V):
            return text
        low, high = (f"{float(f'{ratio * V:.3g}'):g}" for ratio in (self.low, self.high))
        return f"{text}, which here is {low} to {high} {unit}".rstrip()


def middle_range(ratios: Array) -> tuple[float, float]:
    """The range that holds nine in ten of further ratios like these, or NaNs if they are too few."""
    if ratios.size < FEWEST:
        return math.nan, math.nan
    low, high = np.quantile(ratios, (0.05, 0.95), method="weibull")
    return float(low), float(high)


@cache
def like_ratios(model: str, basis: str = "mean", **options: str) -> dict[tuple[bool, bool], Array]:
    """Test/model for the shipped tests in the model's range, by whether they have (fibres, links)."""
    record = find_model(model)
    ratios = np.full(shipped_with("fibres").shape, np.nan)
    if record in default_models():
        series = [replace(one, inputs={**one.inputs, **options}) for one in shipped_series()]
        ratios = ratios_inside([trial(record, one, basis) for one in series])
    return {
        (fibres, stirrups): ratios[
            np.isfinite(ratios) & (shipped_with("fibres") == fibres) & (shipped_with("stirrups") == stirrups)
        ]
        for fibres in (True, False)
        for stirrups in (False, True)
    }


@cache
def spreads(model: str, basis: str = "mean", **options: str) -> dict[tuple[bool, bool], Spread]:
    """The spread for each of the four kinds of beam, by (fibres, links). `options` choose a model's form."""
    if model == "estimate":
        return {kind: Spread(*kind, found.n, found.low, found.high) for kind, found in LIKE_TESTS.items()}
    found = like_ratios(model, basis, **options)
    return {kind: Spread(*kind, ratios.size, *middle_range(ratios)) for kind, ratios in found.items()}


def kind_of(result: Result) -> tuple[bool, bool]:
    """Whether the one beam of a result has fibres, and whether it has links."""
    beam = Beam(dict(result.blocks[0].values), None, result.model.specs, {}, result.basis, Status.ERROR)
    return bool(beam.has_fibres), bool(beam.has_stirrups)


def spread(result: Result) -> Spread:
    """The spread about one beam's result, on the result's own basis."""
    kind = kind_of(result)
    model = result.model
    if result.codes != Status.OK:
        return Spread(*kind, 0, math.nan, math.nan, in_range=False)
    if model.id == "estimate":
        low, high = (result.steps.get(name, math.nan) / result.V for name in ("V_low", "V_high"))
        return Spread(*kind, int(result.steps.get("like_tests", 0)), low, high)
    forms = (name for name in result.names if name not in INPUTS and name in model.specs and model.specs[name].choices)
    return spreads(model.id, result.basis, **{name: result.steps[name] for name in forms if name in result.steps})[kind]
