"""The one record per model, which feeds the Python call, the functions' help, the commands and the docs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from shearxl.core.arrays import Array, is_array
from shearxl.core.status import Status
from shearxl.core.units import NUMBER, TEXT, Kind, System, number_text
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import INPUTS, STAND_INS, Input

ACTIONS = {"NEd": "axial force", "TEd": "torsion"}  # which no mean model can count
ROUNDING = 1e-6  # a/d = 3.5 on paper is 3.5000001 after a division


class Step(NamedTuple):
    """A line of the working. One with an `override` is a default that the user may replace by name."""

    symbol: str
    kind: Kind
    meaning: str
    equation: str
    override: Input | None = None


def default(name: str, rule: str) -> Step:
    """A shared input with this model's default for it."""
    spec = INPUTS[name]
    return Step(name, spec.kind, spec.meaning, rule, spec)


def constant(name: str, kind: Kind, meaning: str, rule: str, low: float, high: float) -> Step:
    """A model's own constant, with the bounds (in SI user units) of what an override can mean."""
    return Step(name, kind, meaning, rule, Input(name, kind, meaning, low, high))


def option(name: str, meaning: str, rule: str, choices: tuple[str, ...]) -> Step:
    """A model's own choice between words."""
    return Step(name, TEXT, meaning, rule, Input(name, TEXT, meaning, choices=choices))


class Range(NamedTuple):
    """The values of an input or a ratio (`a_d`, `rho`, ...) that a model covers, in SI user units.

    `value` gives any other quantity, in the engine's units. Blanks are never outside.
    """

    name: str
    low: float | None
    high: float | None
    kind: Kind | None = None
    value: Callable[[Beam], Array] | None = None

    @property
    def label(self) -> str:
        return {"a_d": "a/d", "lf_df": "lf/df"}.get(self.name, self.name)

    @property
    def quantity(self) -> Kind:
        return self.kind or (INPUTS[self.name].kind if self.name in INPUTS else NUMBER)

    def span(self, system: System = "SI") -> str:
        """Such as `34 to 125 MPa` or `at least 2.5`."""
        label, size = self.quantity.unit(system)
        low, high = (v is not None and number_text(v * self.quantity.si.size / size) for v in (self.low, self.high))
        text = f"{low} to {high}" if low and high else f"at least {low}" if low else f"at most {high}"
        return f"{text} {label}".rstrip()

    def check(self, beam: Beam, system: System) -> None:
        value = self.value(beam) if self.value else getattr(beam, self.name)
        size = self.quantity.si.size
        low = -float("inf") if self.low is None else self.low * size * (1 - ROUNDING)
        high = float("inf") if self.high is None else self.high * size * (1 + ROUNDING)
        if is_array(value) or value < low or value > high:
            text = f"{self.label} = {{value}} is outside the model's range ({self.span(system)})"
            beam.outside((value < low) | (value > high), text, value=self.quantity(value))


class Rule(NamedTuple):
    """A rule of a code, which holds where its demand is at most its limit.

    A check records the steps named by `symbols`. They are blank for a beam to which the rule does not apply.
    """

    name: str
    kind: Kind
    meaning: str
    demand: str  # what the demand is, in words
    limit: str
    clause: str = ""

    @property
    def symbols(self) -> tuple[str, str, str]:
        """The steps for the demand, the limit and the rule's own verdict."""
        return f"{self.name}_demand", f"{self.name}_limit", f"{self.name}_verdict"


class Limits(NamedTuple):
    """What a code allows these beams, beside the resistance. The spacing along the beam is its step `s_max`."""

    crushing: Array  # the shear that crushes the web
    bare: Array  # the resistance without stirrups
    compulsory: Array  # where the least stirrups are needed although `bare` would do
    least: Array  # the least ρv, after any help from the fibres
    across: Array  # the greatest spacing of the legs across the web
    z: Array  # the lever arm for the bars' tension
    pull: Array  # the tension that the shear puts into the bars
    steel: Array | float  # the bars' design strength over fy
    torsion: Array  # the torsion that may be neglected
    helped: Array | float = 0.0  # the tension that the concrete takes from the bars


class Checks(NamedTuple):
    """What a code needs for a verdict. `limits` runs after `solve`, and gets the beams, |VEd| and the resistance."""

    limits: Callable[[Beam, Array, Array], Limits]
    clauses: Mapping[str, str]  # by the rule's name
    steps: tuple[Step, ...] = ()  # those that `limits` records
    inputs: tuple[str, ...] = ()  # those that only `limits` reads
    spares_slabs: bool = True  # from the least stirrups, where the concrete alone will do


@dataclass(frozen=True)
class Model:
    """A model. `solve` returns the shear strength in N, and records its working and findings on the beam."""

    id: str
    title: str
    source: str
    solve: Callable[[Beam], Array]
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    ranges: tuple[Range, ...] = ()
    conditions: tuple[str, ...] = ()  # the rest of the range, in words; `solve` enforces these
    ignores: tuple[Literal["stirrups", "fibres", "flanges"], ...] = ()  # beams with these are outside the range
    equation: str = ""  # where the strength itself comes from
    basis: Literal["mean", "design"] = "mean"
    slow: bool = False  # runs on a list only when named
    in_cells: bool = True  # may run in a worksheet function
    standard: str = ""  # a code's full name, for a printed calculation
    checks: Checks | None = None  # a code's
    rules: tuple[Rule, ...] = ()  # in the record that `checked` makes of a code
    kept: tuple[str, ...] = ()  # the steps to keep, however many the beams

    def run(self, beam: Beam) -> Array:
        """`solve`, and the findings that follow from the record."""
        V = self.solve(beam)
        sound = (V > 0) & (V < np.inf)
        if self.basis == "design" and "NEd" in beam.values:
            spent = (V == 0) & (beam.NEd < 0)
            beam.note_only(Status.OK, spent, "the axial tension leaves the concrete no resistance")
            sound = sound | spent
        if self.basis == "design" and "TEd" in beam.values:
            beam.note_only(Status.OK, abs(beam.TEd) > 0, "the resistance does not allow for TEd")
        for name, action in ACTIONS.items():
            if self.basis == "mean" and name in beam.values:
                beam.outside(abs(beam.values[name]) > 0, f"the model ignores the {action} {name}")
        beam.not_applicable(np.logical_not(sound), "the model gives no strength for this beam")
        for limit in self.ranges:
            limit.check(beam, beam.system)
        for thing in self.ignores:
            beam.note_only(Status.OUTSIDE_RANGE, getattr(beam, f"has_{thing}"), f"the model ignores the {thing}")
        return V

    @cached_property
    def specs(self) -> dict[str, Input]:
        """Every input that can be read for this model: the shared ones and its own constants."""
        return INPUTS | {step.symbol: step.override for step in self.steps if step.override}

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The names that affect the result, stand-ins included."""
        names = [*self.required, *self.optional, *(step.symbol for step in self.steps if step.override)]
        names += [other for other, target in STAND_INS.items() if target in names]
        return tuple(dict.fromkeys(names))

    def range_text(self, system: System = "SI") -> str:
        parts = [f"{limit.label} {limit.span(system)}" for limit in self.ranges]
        return "; ".join([*parts, *self.conditions, *(f"no {thing}" for thing in self.ignores)])
