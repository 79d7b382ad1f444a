"""The links: which of them count, at what strength, and the code's least amount and greatest spacing."""

from typing import NamedTuple

import numpy as np

from shearxl.codes.parts.settings import capped, is_beam, setting
from shearxl.codes.rules import reaches
from shearxl.codes.working import only
from shearxl.core.arrays import (
    BLANK,
    EVERY_BEAM,
    NO_BEAM,
    ZERO,
    Array,
    Value,
    anywhere,
    everywhere,
    fill,
    known,
    maximum,
    minimum,
    once,
    where,
)
from shearxl.core.status import Status
from shearxl.core.units import AREA, LENGTH, PERCENT, STRESS
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import DUCTILITIES
from shearxl.models.record import Range, Step, constant

INPUTS = ("Asv", "s", "fyv")
TOO_FEW = "Asv = {Asv} is under the minimum of {least} at this spacing"
TOO_WIDE = "s = {s} is over the greatest spacing of {most}"


class Slope(NamedTuple):
    """The links' angle α to the beam's axis."""

    sin: Value = 1.0
    cot: Value = 0.0

    def across(self, cot_theta: Value) -> Array:
        """(cot θ + cot α) sin α, which replaces cot θ in the links' share."""
        return (cot_theta + self.cot) * self.sin  # type: ignore[return-value]


UPRIGHT = Slope()


def slope(beam: Beam) -> Slope:
    """The slope of the links, for a code that lists `link_angle` among its inputs."""
    if "link_angle" not in beam.values:
        return UPRIGHT
    leaning = is_inclined(beam)
    text = "the inclined steel is taken as links, not bent-up bars, that lean across the cracks of a one-way shear"
    beam.note_beside_pass(leaning, text)
    alpha = np.radians(beam.link_angle)
    return Slope(where(leaning, np.sin(alpha), 1.0), where(leaning, 1 / np.tan(alpha), 0.0))


def is_inclined(beam: Beam) -> Array:
    """Where there are links, and they are not square to the axis."""
    return beam.has_stirrups & (beam.link_angle < 90) if "link_angle" in beam.values else NO_BEAM


def is_brittle(beam: Beam) -> Array:
    """Where the links are of low ductility: class A in Europe, or L in Australia."""
    return beam.link_ductility == DUCTILITIES.index("low") if "link_ductility" in beam.values else NO_BEAM


class Links(NamedTuple):
    """The links of some beams, as a code counts them."""

    counted: Array  # where there are links that count
    fy: Array  # the strength that counts; blank without links
    stress: Array  # ρv fy of those that count, and else 0
    slope: Slope = UPRIGHT


def counted(beam: Beam, fy: Array, widest: Value, slope: Slope = UPRIGHT, allowed: Array = EVERY_BEAM) -> Links:
    """The links at the strength `fy`, where the code has `allowed` them.

    Those further apart than `widest`, the most that the code ever allows, count for nothing: a crack can miss them.
    """
    given = beam.has_stirrups
    if not anywhere(given):
        return Links(given, BLANK, ZERO, slope)
    beam.need("fyv", given, "with links")
    if "s_max" in beam.values:
        widest = maximum(widest, fill(beam.given("s_max"), 0.0))
    apart = given & np.logical_not(reaches(widest, beam.s))
    if anywhere(apart):
        apart = apart & np.logical_not(beam.extrapolates)
        beam.note_only(Status.OUTSIDE_RANGE, apart, "the links are too far apart to count")
    count = given & np.logical_not(apart) & allowed
    return Links(count, fy, where(count, beam.Asv / (beam.b * beam.s) * fy, 0.0), slope)


def covered_strength(beam: Beam, most: float) -> Array:
    """The links' strength, for a code whose scope ends at `most`. Put `grade(most)` among its ranges."""
    return capped(beam, "fyv", only(beam.has_stirrups, beam.fyv), most)


def grade(most: float) -> Range:
    """The range of the links' strength."""
    return Range("fyv", None, most, value=lambda beam: only(beam.has_stirrups, beam.fyv))


def usable_strength(beam: Beam, most: float) -> Array:
    """The links' strength, for a code that allows stronger steel than `most` but does not count on it."""
    fyv = only(beam.has_stirrups, beam.fyv)
    fyt = only(beam.has_stirrups, setting(beam, "fyv_usable", minimum(fyv, most)))
    beam.error(fyt > fyv, "fyv_usable = {fyt} is over fyv = {fyv}", fyt=STRESS(fyt), fyv=STRESS(fyv))
    beam.record(fyv_usable=fyt)
    return fyt


def usable_strength_step(rule: str) -> Step:
    """The step that `usable_strength` records."""
    return constant("fyv_usable", STRESS, "Usable strength of the links", rule, 150, 700)


@once
def leg_count(beam: Beam) -> Array:
    """The legs of one link. A link that is given only by its area has at least two."""
    return fill(beam.legs, USUAL_LEGS)


@once
def bar_size(beam: Beam) -> Array:
    """The diameter of the links' bar, or blank without links."""
    if everywhere(known(beam.dbv)):
        return beam.dbv
    return fill(beam.dbv, np.sqrt(4 / np.pi * beam.Asv / leg_count(beam)))


class Least(NamedTuple):
    """The code's minimum links."""

    ratio: Array  # ρv; for a beam without links, in the usual grade
    met: Array


def least(beam: Beam, links: Links, stress: Array, clause: str, usual: float = 500.0) -> Least:
    """The minimum links, which give ρv fy = `stress`. Whether the beam needs any is for the rules to say."""
    given = beam.has_stirrups
    if beam.keeps_words:
        text = f"no links: check whether the member needs the code's minimum ({clause})"
        beam.note_only(Status.OK, np.logical_not(given) & (stress > 0) & is_beam(beam), text)
    if not anywhere(given):
        return Least(stress / minimum(fill(beam.fyv, usual), usual), given)
    ratio = setting(beam, "rho_v_min", stress / links.fy)  # blank without links, as their strength is
    if "rho_v_min" in beam.values:
        ratio = only(given, ratio)
    beam.record(rho_v_min=ratio)
    enough = reaches(beam.Asv / (beam.b * beam.s), ratio)
    if beam.keeps_words and anywhere(short := given & np.logical_not(enough) & known(ratio)):
        amounts = {"Asv": AREA(beam.Asv), "least": AREA(ratio * beam.b * beam.s)}
        beam.note_only(Status.OUTSIDE_RANGE, short, f"{TOO_FEW} ({clause})", **amounts)
    if not everywhere(given):
        ratio = fill(ratio, stress / minimum(fill(beam.fyv, usual), usual))
    return Least(ratio, links.counted & enough)


def greatest_spacing(beam: Beam, most: Array, clause: str) -> Array:
    """The greatest spacing along the beam: the user's, or else `most`. It is blank without links."""
    given = beam.has_stirrups
    if not anywhere(given):
        return BLANK
    s_max = only(given, setting(beam, "s_max", only(given, most) if "s_max" in beam.values else most))
    beam.record(s_max=s_max)
    if beam.keeps_words and anywhere(wide := given & np.logical_not(reaches(s_max, beam.s))):
        beam.note_only(Status.OUTSIDE_RANGE, wide, f"{TOO_WIDE} ({clause})", s=LENGTH(beam.s), most=LENGTH(s_max))
    return s_max


def detailing_steps(least: str, spacing: str) -> tuple[Step, Step]:
    """The steps that `least` and `greatest_spacing` record, with the code's formula for each."""
    return (
        constant("rho_v_min", PERCENT, "Least ratio of links, in per cent", least, 0.02, 2),
        constant("s_max", LENGTH, "Greatest spacing of the links", spacing, 20, 10_000),
    )


def relied_on(beam: Beam, links: Links, least: Least, s_max: Array, needed: Array) -> Array:
    """Where links may ease the bars or the torsion. Those that the shear has not `needed` must be well detailed."""
    return links.counted & (needed | (least.met & reaches(s_max, beam.s)))
