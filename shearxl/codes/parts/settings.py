"""A code's factors and constants, which the user may override, and the caps that it puts on strengths."""

from functools import cached_property

import numpy as np

from shearxl.core.arrays import BLANK, MANY, NO_BEAM, Array, Value, anywhere, fill, scalar, where
from shearxl.core.status import Status, Verdict
from shearxl.core.units import NUMBER, STRESS, Amount
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import MEMBERS
from shearxl.models.record import ROUNDING, Range, Step, constant

SAFETY_FACTORS = (
    *("gamma_c", "gamma_s", "gamma_V", "gamma_F", "gamma_SF"),
    *("phi_v", "phi_c", "phi_s", "phi_crush", "phi_f"),
)
SAFER_WHEN_HIGHER = ("gamma_", "K_fibre", "rho_v_min", "sze", "fct", "wu", "c_vl")  # by how the name starts
CONVERSION = 1.002  # a strength that is rounded in other units: 50 MPa is written 7.25 or 7.26 ksi


def partial_factor(name: str, meaning: str, value: float, clause: str) -> Step:
    """The step for a factor that divides a strength."""
    return constant(name, NUMBER, f"Partial factor for {meaning}", f"{value:g}; 1 with basis=mean ({clause})", 1, 3)


def resistance_factor(name: str, meaning: str, rule: str, clause: str) -> Step:
    """The step for a factor that multiplies a resistance."""
    return constant(name, NUMBER, f"Resistance factor for {meaning}", f"{rule}; 1 with basis=mean ({clause})", 0.3, 1)


def setting(beam: Beam, name: str, value: Value) -> Array:
    """A constant of the code: the user's, or else `value`. A design that leans on a bolder one says so."""
    if name not in beam.values and not beam.keeps_working:
        return value if type(value) in MANY else scalar(value)  # type: ignore[return-value]
    chosen = beam.default(name, value)
    if name in beam.values and beam.basis == "design":
        if name.startswith(SAFER_WHEN_HIGHER):
            bolder = chosen * (1 + ROUNDING) < value
        else:
            bolder = chosen > value * (1 + ROUNDING)
        kind = beam.specs[name].kind
        text = f"{name} = {{given}} is less cautious than the default, {{usual}}"
        beam.note_beside_pass(bolder, text, given=kind(chosen), usual=kind(value))
    return chosen


def factor(beam: Beam, name: str, value: Value) -> Array:
    """A safety factor: the user's on either basis, or else the code's for design and 1 for a mean."""
    return setting(beam, name, value if beam.basis == "design" else 1.0)


def stronger_than(fc: Array, limit: float) -> Array:
    """Where the concrete is over a limit at which a rule changes, forgiving the rounding of other units."""
    return fc > limit * CONVERSION


class _ForgivingRange(Range):
    @cached_property
    def limits(self) -> tuple[float, float]:
        low, high = Range(self.name, self.low, self.high).limits
        return low / CONVERSION, high * CONVERSION


def concrete_range(low: float, high: float | None) -> Range:
    """The strengths that a code covers, forgiving the rounding of other units."""

    return _ForgivingRange("fc", low, high)


def capped(beam: Beam, name: str, value: Array, most: float) -> Array:
    """A strength as far as the code covers it. With extrapolate=yes it is left whole."""
    over = stronger_than(value, most)
    if not anywhere(over):
        return value
    cut = over & np.logical_not(beam.extrapolates)
    beam.note_beside_pass(cut, f"{name} counts only up to {{most}}", most=STRESS(most))
    return where(cut, most, value)


def withhold(beam: Beam, beams: Array, text: str, **amounts: Amount) -> None:
    """Give these beams no resistance, unless extrapolating, and no pass. They may still fail one of the rules."""
    if anywhere(beams):
        beam.note_only(Status.OUTSIDE_RANGE, beams & beam.extrapolates, text, **amounts)
        beam.note_only(Status.NOT_APPLICABLE, beams & beam.live & np.logical_not(beam.extrapolates), text, **amounts)
        beam.limit_verdict(Verdict.INCOMPLETE, beams, text, **amounts)


def leans_on(beam: Beam, beams: Array, rule: str) -> None:
    """Say beside a pass that it needs a rule that we could not check against a source."""
    if anywhere(beams):
        beam.limit_verdict(Verdict.PASS, beams, f"it relies on {rule}, which is unconfirmed")


def is_slab(beam: Beam) -> Array:
    """Where the member is said to be a slab."""
    return fill(beam.member, 0.0) == MEMBERS.index("slab") if "member" in beam.values else NO_BEAM


def is_beam(beam: Beam) -> Array:
    """Where the member is not said to be a slab."""
    return np.logical_not(is_slab(beam))


def design_shear(beam: Beam) -> Array:
    """|VEd|, or 0 where it is blank."""
    return fill(abs(beam.VEd), 0.0)


def stated_shear(beam: Beam) -> Array:
    """|VEd|, or blank. Zero counts as blank, because it would credit a beam with no strain at all."""
    VEd = abs(beam.VEd)
    return where(VEd != 0, VEd, BLANK)


def cotangent(degrees: Value) -> Array:
    """The cotangent of an angle in degrees."""
    return 1 / np.tan(np.radians(degrees))
