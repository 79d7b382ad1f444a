"""What the codes share: factors, the governing branch, and the rules for stirrups."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

import numpy as np

from shearxl.core.arrays import NO_BEAM, ZERO, Array, Value, anywhere, everywhere, fill, is_array, known, minimum, where
from shearxl.core.status import Status, Verdict
from shearxl.core.units import AREA, LENGTH, NUMBER, PERCENT, STRESS, TEXT
from shearxl.inputs.beam import Beam, Words
from shearxl.inputs.table import MEMBERS
from shearxl.models.record import ROUNDING, Range, Step, constant


class Branch(IntEnum):
    """What sets a resistance."""

    CONCRETE = 0
    MINIMUM = 1
    CONCRETE_AND_FIBRES = 2
    STIRRUPS = 3
    CONCRETE_AND_STIRRUPS = 4
    FIBRES_AND_STIRRUPS = 5
    ALL_THREE = 6
    STIRRUPS_AND_CRUSHING = 7
    CRUSHING = 8


BRANCHES = (
    "concrete",
    "minimum concrete resistance",
    "concrete and fibres",
    "stirrups",
    "concrete and stirrups",
    "fibres and stirrups",
    "concrete, fibres and stirrups",
    "stirrups and crushing together",
    "crushing",
)
GOVERNS = Step("governs", TEXT, "What sets the resistance", "")
SLENDER = "a/d at least 2"
SAFETY_FACTORS = ("gamma_c", "gamma_s", "gamma_V", "gamma_F", "gamma_SF", "phi_v", "phi_c", "phi_s", "phi_crush")
SAFER_WHEN_HIGHER = ("gamma_", "K_fibre", "rho_v_min", "sze", "fct", "wu", "c_vl")  # by how the name starts
TOO_FEW = "Asv = {Asv} is under the minimum of {least} at this spacing"
TOO_WIDE = "s = {s} is over the greatest spacing of {most}"


def partial_factor(name: str, meaning: str, value: float, clause: str) -> Step:
    return constant(name, NUMBER, f"Partial factor for {meaning}", f"{value:g}; 1 with basis=mean ({clause})", 1, 3)


def resistance_factor(name: str, meaning: str, rule: str, clause: str) -> Step:
    return constant(name, NUMBER, f"Resistance factor for {meaning}", f"{rule}; 1 with basis=mean ({clause})", 0.3, 1)


def setting(beam: Beam, name: str, value: Value) -> Array:
    """A constant of the code: the user's, or else `value`. A design that leans on a bolder one says so."""
    chosen = beam.default(name, value)
    if name in beam.values and beam.basis == "design":
        bolder = (
            chosen * (1 + ROUNDING) < value if name.startswith(SAFER_WHEN_HIGHER) else chosen > value * (1 + ROUNDING)
        )
        kind = beam.specs[name].kind
        text = f"{name} = {{given}} is less cautious than the default, {{usual}}"
        beam.note_beside_pass(bolder, text, given=kind(chosen), usual=kind(value))
    return chosen


def factor(beam: Beam, name: str, value: Value) -> Array:
    """A safety factor: the user's on either basis, or else the code's for design and 1 for a mean."""
    return setting(beam, name, value if beam.basis == "design" else 1.0)


def governs(beam: Beam, branch: Array | int) -> None:
    beam.record(governs=Words(BRANCHES, branch))


def sum_of(stirrups: Array | bool, fibres: Array | bool = False) -> Array:
    """The branch where the concrete's share is added to those of any stirrups and fibres."""
    with_stirrups = where(fibres, Branch.ALL_THREE, Branch.CONCRETE_AND_STIRRUPS)
    return where(stirrups, with_stirrups, where(fibres, Branch.CONCRETE_AND_FIBRES, Branch.CONCRETE))


def up_to_crushing(beam: Beam, V: Array, branch: Array, V_max: Array) -> Array:
    governs(beam, where(V_max < V, Branch.CRUSHING, branch))
    return minimum(V, V_max)


def only(mask: Array, value: Value) -> Array:
    """A step for the beams in `mask`, and blank for the rest."""
    return value if is_array(value) and everywhere(mask) else where(mask, value, np.nan)  # type: ignore[return-value]


def cotangent(degrees: Array) -> Array:
    return 1 / np.tan(np.radians(degrees))


def reaches(value: Value, least: Value) -> Array:
    """Whether a value is at least a limit, forgiving the rounding of one that was worked out to sit on it."""
    return value >= least * (1 - ROUNDING)  # type: ignore[return-value]


def short_span(beam: Beam) -> None:
    if "a" in beam.values:
        beam.outside(
            beam.a < 2 * (1 - ROUNDING) * beam.d,
            "a/d = {a_d} is under 2: this is a check for slender beams, and a short span needs a strut-and-tie model",
            a_d=NUMBER(beam.a_d),
        )


def is_slab(beam: Beam) -> Array:
    return fill(beam.member, 0.0) == MEMBERS.index("slab") if "member" in beam.values else NO_BEAM


def is_beam(beam: Beam) -> Array:
    return np.logical_not(is_slab(beam))


def leans_on(beam: Beam, mask: Array, rule: str) -> None:
    """Say beside a pass that it needs a rule that we could not check against a source."""
    beam.limit_verdict(Verdict.PASS, mask, f"it relies on {rule}, which is unconfirmed")


def stirrup_stress(beam: Beam) -> Array:
    """ρv fyv, or 0 without stirrups."""
    return beam.stirrup_stress() if "Asv" in beam.values else ZERO


def usable_strength_step(rule: str) -> Step:
    return constant("fyv_usable", STRESS, "Usable strength of the stirrups, fyt", rule, 150, 700)


def usable_strength(beam: Beam, most: float) -> Array:
    """The stirrups' strength, for a code that allows stronger steel but does not count on it."""
    fyv = only(beam.has_stirrups, beam.fyv)
    fyt = only(beam.has_stirrups, setting(beam, "fyv_usable", minimum(fyv, most)))
    beam.error(fyt > fyv, "fyv_usable = {fyt} is over fyv = {fyv}", fyt=STRESS(fyt), fyv=STRESS(fyv))
    beam.record(fyv_usable=fyt)
    return fyt


def stirrup_grade(most: float) -> Range:
    return Range("fyv", None, most, value=lambda beam: only(beam.has_stirrups, beam.fyv))


def detailing_steps(least: str, spacing: str) -> tuple[Step, Step]:
    return (
        constant("rho_v_min", PERCENT, "Least stirrup ratio, in per cent", least, 0.02, 2),
        constant("s_max", LENGTH, "Greatest stirrup spacing", spacing, 20, 10_000),
    )


def has_minimum_stirrups(beam: Beam, stress: Array, clause: str, fyv: Array | None = None) -> Array:
    """Where the stirrups give ρv fyv ≥ `stress`. Too few are outside the code. The verdict knows if any are needed."""
    stirrups = beam.has_stirrups
    beam.note_only(
        Status.OK,
        np.logical_not(stirrups) & (stress > 0) & is_beam(beam),
        f"no stirrups: check whether the member needs the code's minimum ({clause})",
    )
    if not anywhere(stirrups):
        return stirrups
    least = setting(beam, "rho_v_min", only(stirrups, stress / (beam.fyv if fyv is None else fyv)))
    beam.record(rho_v_min=only(stirrups, least))
    enough = stirrups & reaches(beam.rho_v, least)
    beam.note_only(
        Status.OUTSIDE_RANGE,
        stirrups & np.logical_not(enough) & known(least),
        f"{TOO_FEW} ({clause})",
        Asv=AREA(beam.Asv),
        least=AREA(least * beam.b * beam.s),
    )
    return enough


def least_ratio(beam: Beam, stress: Array, usual: float = 500.0) -> Array:
    """The least ρv: the working's, or for a beam without stirrups what ρv fyv = `stress` takes in the usual grade."""
    return fill(beam.step("rho_v_min"), stress / minimum(fill(beam.fyv, usual), usual))


def check_spacing(beam: Beam, most: Array, clause: str) -> None:
    stirrups = beam.has_stirrups
    if anywhere(stirrups):
        most = setting(beam, "s_max", only(stirrups, most))
        beam.record(s_max=only(stirrups, most))
        beam.note_only(
            Status.OUTSIDE_RANGE,
            stirrups & np.logical_not(reaches(most, beam.s)),
            f"{TOO_WIDE} ({clause})",
            s=LENGTH(beam.s),
            most=LENGTH(most),
        )


def stirrups_count(beam: Beam, VEd: Array, bare: Array) -> Array:
    """Where stirrups may ease the bars or the torsion. Those that the shear does not need must be well detailed."""
    detailed = reaches(beam.rho_v, fill(beam.step("rho_v_min"), 0.0)) & reaches(beam.step("s_max"), beam.s)
    return beam.has_stirrups & (detailed | (VEd > bare))


def pull_with_concrete(VEd: Array, concrete: Array, cot: Value) -> Array:
    """The tension that shear adds to the bars where the concrete has a share: 0.5 (V + Vc) cot θ, at most V cot θ."""
    return 0.5 * (VEd + minimum(concrete, VEd)) * cot


def pull_with_stirrups(beam: Beam, VEd: Array, bare: Array, stirrups: Array) -> Array:
    """The same from the stirrups' share: (V − 0.5 Vs) cot θ, with Vs at most V."""
    Vs = where(stirrups_count(beam, VEd, bare), minimum(stirrups, VEd), 0.0)
    return (VEd - 0.5 * Vs) * cotangent(beam.step("theta"))


def demand(beam: Beam) -> Array:
    """|VEd|, or blank. Zero counts as blank, because it would credit a beam with no strain at all."""
    return only(beam.VEd != 0, abs(beam.VEd))


@contextmanager
def steps_only_for(beam: Beam, mask: Array) -> Iterator[None]:
    """Keep the steps and findings of a block for the beams in `mask` alone. Unlike `Beam.on`, it copies no inputs."""
    steps, findings, live = set(beam.steps), len(beam.findings), beam.live
    yield
    if not everywhere(mask):
        beam.record(**{name: only(mask, step) for name, step in beam.steps.items() if name not in steps})
        for finding in beam.findings[findings:]:
            finding.mask = finding.mask & mask
        beam.live = (beam.live & mask) | (live & np.logical_not(mask))
