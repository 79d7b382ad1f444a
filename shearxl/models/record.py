"""The one record per model, which feeds the Python call, the functions' help, the commands and the docs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from shearxl.core.arrays import NO_BEAM, Array, anywhere
from shearxl.core.status import Status
from shearxl.core.units import NUMBER, TEXT, Kind, System, number_text
from shearxl.inputs.beam import Beam
from shearxl.inputs.faces import FACE_INPUTS
from shearxl.inputs.table import INPUTS, STAND_INS, Input

ROUNDING = 1e-6  # a/d = 3.5 on paper is 3.5000001 after a division


class Step(NamedTuple):
    """A line of the working. One with an `override` is a default that the user may replace by name."""

    symbol: str
    kind: Kind
    meaning: str
    equation: str
    override: Input | None = None
    printed: str = ""  # the source's own symbol, with any subscript after an underscore, such as "V_Rd,c"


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


@dataclass(frozen=True)
class Range:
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
        """The name as it is printed, such as a/d for `a_d`."""
        return {"a_d": "a/d", "lf_df": "lf/df"}.get(self.name, self.name)

    @property
    def quantity(self) -> Kind:
        """The kind that sets the limits' units: the range's own, the input's, or else a plain number."""
        return self.kind or (INPUTS[self.name].kind if self.name in INPUTS else NUMBER)

    def span(self, system: System = "SI") -> str:
        """Such as `34 to 125 MPa` or `at least 2.5`."""
        label, size = self.quantity.unit(system)
        low, high = (v is not None and number_text(v * self.quantity.si.size / size) for v in (self.low, self.high))
        text = f"{low} to {high}" if low and high else f"at least {low}" if low else f"at most {high}"
        return f"{text} {label}".rstrip()

    def of(self, beam: Beam) -> Array:
        """The beams' values of this quantity."""
        return self.value(beam) if self.value else getattr(beam, self.name)

    @cached_property
    def limits(self) -> tuple[float, float]:
        """In the engine's units, with room for rounding."""
        size = self.quantity.si.size
        low = -np.inf if self.low is None else self.low * size * (1 - ROUNDING)
        return low, np.inf if self.high is None else self.high * size * (1 + ROUNDING)

    def excludes(self, beam: Beam) -> Array:
        """The beams that lie outside."""
        value = self.of(beam)
        low, high = self.limits
        return (value < low) | (value > high)

    def flag(self, beam: Beam, flag: Callable[..., None], beams: Array, words: str, advice: str = "") -> None:
        """Call `flag` on the `beams` that it excludes. `words` say what they lie outside of."""
        text = f"{self.label} = {{value}} is {words} ({self.span(beam.system)}){advice and ': '}{advice}"
        flag(beams, text, value=self.quantity(self.of(beam)))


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
    bounds: tuple[Range, ...] = ()  # the outer bounds: beyond these there is no number, unless extrapolating
    kind_of_beam: str = ""  # the rest of the outer bounds, in words; `solve` enforces these with `beam.beyond`
    instead: str = ""  # what to use beyond them, such as "use estimate"
    advice: Callable[[Beam, Array], None] | None = None  # notes what to use for the beams that are outside the range
    conditions: tuple[str, ...] = ()  # the rest of the range, in words; `solve` enforces these
    ignores: tuple[Literal["stirrups", "fibres", "flanges"], ...] = ()  # beams with these are outside the range
    equation: str = ""  # where the strength itself comes from
    basis: Literal["mean", "design"] = "mean"
    slow: bool = False  # runs on a list only when named
    in_cells: bool = True  # may run in a worksheet function
    standard: str = ""  # a code's full name, for a printed calculation
    checks: Any = None  # what a code needs for a verdict
    rules: tuple[Any, ...] = ()  # in the record that `checked` makes of a code
    kept: tuple[str, ...] = ()  # the steps to keep, however many the beams

    def run(self, beam: Beam) -> Array:
        """`solve`, and the findings that follow from the record."""
        for limit in self.bounds:
            if anywhere(excluded := limit.excludes(beam)):
                limit.flag(beam, beam.beyond, excluded, f"beyond what {self.id} is for", self.instead)
        V = beam.on(beam.live, self.solve) if self.bounds else self.solve(beam)
        sound = ((V >= 0) if self.basis == "design" else (V > 0)) & (V < np.inf)
        if self.basis == "design" and "NEd" in beam.values:
            beam.note_only(Status.OK, (V == 0) & (beam.NEd < 0), "the axial tension leaves the concrete no resistance")
        if self.basis == "design" and "TEd" in beam.values:
            beam.note_only(Status.OK, (V == 0) & (abs(beam.TEd) > 0), "the torsion leaves no resistance in shear")
        beam.not_applicable(np.logical_not(sound), "the model gives no strength for this beam")
        if beam.keeps_words or self.rules:  # the range bears on a verdict, but never on a strength
            self._flag_range(beam)
        return V

    def _flag_range(self, beam: Beam) -> None:
        outside = NO_BEAM
        for limit in self.ranges:
            if anywhere(excluded := limit.excludes(beam)):
                limit.flag(beam, beam.outside, excluded, "outside the model's range")
                outside = outside | excluded
        for thing in self.ignores:
            if anywhere(has := getattr(beam, f"has_{thing}")):
                beam.note_only(Status.OUTSIDE_RANGE, has, f"the model ignores the {_word(thing)}")
                outside = outside | has
        if self.advice and anywhere(outside):
            self.advice(beam, outside)

    @cached_property
    def specs(self) -> dict[str, Input]:
        """Every input that can be read for this model: the shared ones and its own constants."""
        return INPUTS | {step.symbol: step.override for step in self.steps if step.override}

    @cached_property
    def steps_by_symbol(self) -> dict[str, Step]:
        """The lines of the working, to look up."""
        return {step.symbol: step for step in self.steps}

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The names that affect the result, stand-ins included."""
        names = [*self.required, *self.optional, *(step.symbol for step in self.steps if step.override)]
        names += [other for other, target in STAND_INS.items() if target in names]
        return tuple(dict.fromkeys(names))

    def range_text(self, system: System = "SI") -> str:
        """The range of the model's tests, or the code's scope, in words."""
        parts = [f"{limit.label} {limit.span(system)}" for limit in self.ranges]
        return "; ".join([*parts, *self.conditions, *(f"no {_word(thing)}" for thing in self.ignores)])

    def bounds_text(self, system: System = "SI") -> str:
        """The outer bounds in words."""
        parts = [f"{limit.label} {limit.span(system)}" for limit in self.bounds]
        return "; ".join(filter(None, [self.kind_of_beam, *parts]))

    @cached_property
    def ignored(self) -> tuple[Input, ...]:
        """The shared inputs that could matter, and that this model does not use."""
        handled = {*self.inputs, *FACE_INPUTS}
        return tuple(spec for spec in INPUTS.values() if spec.effect and not spec.written and spec.name not in handled)


def _word(thing: str) -> str:
    return "links" if thing == "stirrups" else thing
