"""What is particular to a user's own tests: which failed in flexure, the range that they cover, and a new beam."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array, fill, where
from shearxl.core.status import InputError, Status
from shearxl.core.units import DOSAGE, LENGTH, NUMBER, PERCENT, STRESS, Kind, System, number_text
from shearxl.engine import assess
from shearxl.inputs.aliases import key_of
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STEEL_DENSITY
from shearxl.models.record import Model, Step
from shearxl.validation.calibration import Calibration, calibrate
from shearxl.validation.trials import Trial

# How a list says that a test failed in flexure. Any other test counts as a shear failure, which errs on the safe side.
FAILURE_HEADINGS = ("failure", "failure mode", "mode", "mode of failure", "failure type", "type of failure")
FLEXURE_WORDS = ("flex", "bend", "bieg")
FLEXURE_CODES = ("f", "fl", "ff")
SHEAR_WORD = "shear"  # "flexure-shear" is a shear failure
SUSPECT = ("1", "1.0", "true", "yes")  # in a column of that name, these leave a test out
TOO_STRONG = 1.5  # a mean test/estimate over which V_test may be the whole load, which would double the factors
TOO_STRONG_ADVICE = "Check that V_test is the shear force, and not the whole load on the beam"
ROUNDING = 0.002  # by which a new beam may pass an end of the tests' range


class Variable(NamedTuple):
    """A quantity in which a new beam must lie within the tests. It is 0 for a beam that has none of it."""

    label: str
    kind: Kind
    of: Callable[[Beam], Array]
    plotted: bool = True

    def title(self, system: System = "SI") -> str:
        """Its name with its unit."""
        return f"{self.label}, {self.kind.unit(system).label}".rstrip(", ")


def _links(beam: Beam) -> Array:
    return fill(beam.Asv / (beam.b * beam.s) * beam.fyv, 0.0)


VARIABLES = {
    "b": Variable("Width b", LENGTH, lambda beam: beam.b, plotted=False),
    "d": Variable("Effective depth d", LENGTH, lambda beam: beam.d),
    "a_d": Variable("a/d", NUMBER, lambda beam: beam.a_d),
    "fc": Variable("Strength fc", STRESS, lambda beam: beam.fc),
    "rho": Variable("Bars ρ", PERCENT, lambda beam: beam.rho),
    "dosage": Variable("Dosage", DOSAGE, lambda beam: fill(beam.Vf * STEEL_DENSITY, 0.0)),
    "lf_df": Variable("Fibres' lf/df", NUMBER, lambda beam: where(beam.Vf > 0, fill(beam.lf_df, 0.0), 0.0), False),
    "fR1": Variable("fR1", STRESS, lambda beam: fill(beam.fR1, 0.0), plotted=False),
    "fR3": Variable("fR3", STRESS, lambda beam: fill(beam.fR3, 0.0)),
    "ff": Variable("Given fibre stress ff", STRESS, lambda beam: fill(beam.ff, 0.0)),
    "links": Variable("Links ρv fyv", STRESS, _links),
    "flange": Variable("Flange over web width", NUMBER, lambda beam: fill(beam.bf / beam.b, 1.0), plotted=False),
}
_STEPS = tuple(Step(name, variable.kind, variable.label, "") for name, variable in VARIABLES.items())


def is_failure_heading(heading: str) -> bool:
    """Whether a column says how each test failed."""
    return key_of(heading) in map(key_of, FAILURE_HEADINGS)


def failed_in_flexure(mode: object) -> bool:
    """Whether a cell of that column says flexure."""
    text = str(mode or "").strip().lower()
    return text in FLEXURE_CODES or (any(word in text for word in FLEXURE_WORDS) and SHEAR_WORD not in text)


def _record_variables(beam: Beam) -> Array:
    beam.record(**{name: variable.of(beam) for name, variable in VARIABLES.items()})
    return beam.b * 1.0


def variables_of(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The beams' `VARIABLES` in the user's units, with stand-ins and drawing text resolved."""
    reader = Model("variables", "", "", _record_variables, required=(), steps=_STEPS)
    reader = replace(reader, optional=tuple(spec.name for spec in reader.ignored))
    steps = assess(reader, {**inputs, "basis": "mean"}).steps
    return {name: steps.get(name, np.nan) for name in VARIABLES}


class Fit(NamedTuple):
    """One model, calibrated on the tests that count and for which it gives a strength."""

    model: Model
    factors: Calibration
    ranges: dict[str, tuple[float, float]]  # of those tests, in the user's units
    system: System


def fit(trial: Trial, variables: Mapping[str, Array], V_inputs: float) -> Fit:
    """The calibration of a trial on its mean basis. `variables` are those of its series."""
    counted = trial.series.sound & np.isfinite(trial.ratios)
    factors = calibrate(np.where(counted, trial.series.V_test, np.nan), trial.result.V, V_inputs)
    values = {name: np.broadcast_to(column, counted.shape)[counted] for name, column in variables.items()}
    ranges = {name: (float(np.fmin.reduce(own)), float(np.fmax.reduce(own))) for name, own in values.items()}
    return Fit(trial.result.model, factors, ranges, trial.result.units)


class Applied(NamedTuple):
    """A new beam's strengths in the user's units. Where one is NaN, `note` says why."""

    prediction: float
    characteristic: float
    design: float
    note: str


def apply(found: Fit, inputs: Mapping[str, Any]) -> Applied:
    """The factors on a new beam, given by its mean properties. Raises InputError for a beam with an error."""
    beam = {"units": found.system, **inputs, "basis": "mean", "extrapolate": "no"}
    result = assess(found.model, beam, Status.NOT_APPLICABLE)
    if result.codes == Status.ERROR:
        raise InputError(result.note)
    if result.units != found.system:
        raise InputError(f"the new beam must be in the tests' units, which are {found.system}")
    if result.codes == Status.NOT_APPLICABLE:
        return Applied(math.nan, math.nan, math.nan, result.note)
    beyond = []
    for name, value in variables_of(beam).items():
        low, high = found.ranges[name]
        if value < low * (1 - ROUNDING) or value > high * (1 + ROUNDING):
            span = f"{number_text(low)} to {number_text(high)}"
            beyond.append(f"{VARIABLES[name].title(found.system)} is {number_text(value)}, not {span}")
    if beyond:
        return Applied(result.V, math.nan, math.nan, f"outside the range of the tests: {'; '.join(beyond)}")
    factors = found.factors
    note = factors.shortfall or f"rests on your {factors.n} tests"
    return Applied(result.V, factors.factor_k * result.V, factors.factor_d * result.V, note)
