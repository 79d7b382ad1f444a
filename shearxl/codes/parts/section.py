"""The rules for an ordinary section, which most codes state alike: strength, crushing, the bars and the links.

The minimum links and their spacing are held only where links are needed, so adding some never spoils a beam.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from shearxl.codes.parts import axial, chords, links, torsion
from shearxl.codes.parts.chords import Chords
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear
from shearxl.codes.parts.truss import Truss
from shearxl.codes.rules import Clause, Outcome, Rule, reaches
from shearxl.codes.working import Working, only, row
from shearxl.core.arrays import BLANK, EVERY_BEAM, Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import AREA_PER_LENGTH, DEGREES, FORCE, LENGTH
from shearxl.inputs.beam import Beam

INPUTS = ("VEd", "member", "h", "legs", "dbv", "cover", *chords.INPUTS)
THINNEST_COVER, USUAL_COVER, THICKEST_COVER = 25.0, 35.0, 50.0  # mm: what a blank cover may stand for
CLOSEST_LINKS = 40.0  # mm: in any but a small beam, a closer spacing may be a slip, such as cm for mm
FINEST_AGGREGATE = 10.0  # mm: what a blank ag may stand for

STRENGTH = Rule(
    "strength",
    FORCE,
    "Shear strength",
    "Design shear force",
    "Design resistance",
    "VEd = {demand} is over the resistance of {limit}",
    printed=("V_Ed", "V_Rd"),
)
CRUSHING = Rule(
    "crushing",
    FORCE,
    "Crushing of the web",
    "Design shear force",
    "Crushing limit",
    "VEd = {demand} crushes the web, whose limit is {limit}",
    printed=("V_Ed", "V_Rd,max"),
)
LEAST_LINKS = Rule(
    "least_stirrups",
    AREA_PER_LENGTH,
    "Minimum links",
    "Minimum links",
    "Links provided",
    "links of {limit} are under the minimum of {demand} {clause}",
    printed=("(A_sw/s)_min", "A_sw/s"),
)
SPACING = Rule(
    "spacing",
    LENGTH,
    "Spacing along the beam",
    "Spacing of the links",
    "Greatest spacing along the beam",
    "s = {demand} is over the greatest spacing of {limit} {clause}",
    printed=("s", "s_l,max"),
)
LEG_SPACING = Rule(
    "leg_spacing",
    LENGTH,
    "Spacing across the web",
    "Spacing of the legs",
    "Greatest spacing across the web",
    "the legs are {demand} apart across the web, over the limit of {limit} {clause}",
    printed=("s_t", "s_t,max"),
)


class Rules(NamedTuple):
    """A code's rules for an ordinary section."""

    strength: Rule
    crushing: Rule
    tension: Rule
    other_face: Rule
    least_links: Rule
    spacing: Rule
    leg_spacing: Rule


def rules(
    *,
    strength: Clause,
    crushing: Clause,
    tension: Clause,
    other_face: Clause,
    least_links: Clause,
    spacing: Clause,
    leg_spacing: Clause,
) -> Rules:
    """The rules, each at the code's own clause."""
    return Rules(
        STRENGTH.at(strength),
        CRUSHING.at(crushing),
        chords.TENSION.at(tension),
        chords.OTHER_FACE.at(other_face),
        LEAST_LINKS.at(least_links),
        SPACING.at(spacing),
        LEG_SPACING.at(leg_spacing),
    )


class Limits(NamedTuple):
    """What a code allows these beams."""

    crushing: Array  # the shear that crushes the web
    bare: Array  # the resistance without links
    compulsory: Array  # where the minimum links are needed although `bare` would do
    least: Array  # the least ρv, after any help from the fibres
    s_max: Array
    across: Array  # the greatest spacing of the legs across the web
    cot: Value = BLANK  # of the strut in the resistance, for the summary
    links_used: Array = BLANK  # the share of the links provided that the strength needs, at that angle
    least_closed: Value = 0.0  # the least ρv where there is torsion, which the fibres do not lower
    spares_slabs: bool = True  # from the minimum links, where the concrete alone will do

    def with_truss(self, truss: Truss, counted: Array, shear: Array, crushing: Array) -> "Limits":
        """The same limits for beams with a truss, whose `counted` links are left with this `shear`."""
        return self._replace(
            crushing=crushing, cot=only(counted, truss.cot_theta), links_used=share_needed(shear, truss.VRds)
        )


@dataclass(kw_only=True)
class Summary(Working):
    """What an engineer looks for first."""

    strut_angle: Array = row(DEGREES, "Strut angle", "{strength}", "θ")
    links_required: Array = row(
        AREA_PER_LENGTH, "Links required at that angle, and at least the minimum", "{strength}", "A_sw/s"
    )


STEPS = (*Chords.steps(), *Summary.steps())


def check(beam: Beam, rules: Rules, found: Resistance[Any], limits: Limits, bars: Chords) -> list[Outcome]:
    """Hold the beams to the rules. A deep beam has its own instead, and torsion makes links necessary."""
    VEd = design_shear(beam)
    ordinary = np.logical_not(found.span.deep)
    closed = found.torsion.closed
    if anywhere(closed):
        limits = limits._replace(least=where(closed, maximum(limits.least, limits.least_closed), limits.least))
    if found.span.relief is not None:
        limits = limits._replace(
            bare=where(found.span.relieved, maximum(limits.bare, found.span.relief.bare), limits.bare)
        )
    needed = ordinary & ((limits.compulsory & (limits.least > 0)) | (VEd > limits.bare) | closed)
    loaded = known(beam.VEd) & ordinary

    crushing = rules.crushing.compare(VEd, maximum(limits.crushing, found.V_shear), loaded)
    outcomes = [
        _strength(beam, rules.strength, found, VEd, crushing.broken),
        crushing,
        chords.check_tension(beam, rules.tension, bars, ordinary),
        _least_links(beam, rules.least_links, limits, needed),
    ]
    if anywhere(axial.pulls(beam)):
        outcomes.append(chords.check_other_face(beam, rules.other_face, bars, ordinary))
    if anywhere(beam.has_stirrups):
        held = needed & beam.has_stirrups
        outcomes += [_spacing(beam, rules.spacing, limits, held), _leg_spacing(beam, rules.leg_spacing, limits, held)]
        if beam.keeps_words and anywhere(spare := beam.has_stirrups & ordinary & np.logical_not(needed)):
            lax = np.logical_not(reaches(beam.rho_v, limits.least) & reaches(limits.s_max, beam.s))
            text = "no links are needed, so those given are not held to the minimum or the spacing"
            beam.limit_verdict(Verdict.PASS, spare & lax, text)
    if beam.keeps_working:
        _summary(beam, found, limits, needed).show(beam, loaded)
    return outcomes


def _strength(beam: Beam, rule: Rule, found: Resistance[Any], VEd: Array, crushed: Array) -> Outcome:
    applies = known(beam.VEd) & (np.logical_not(found.span.deep) | found.span.modelled)
    twist = found.torsion
    if twist.demand is None:
        return rule.compare(VEd, found.V_shear, applies).fails_as(crushed, "")
    outcome = rule.compare(VEd, where(twist.torque.designed, found.V, found.V_shear), applies)
    by_torsion = reaches(found.V_shear, VEd)
    if twist.kindest is not None:
        may_hold = by_torsion & torsion.has_closed_links(beam) & reaches(twist.kindest.V_left, VEd)
        outcome.unsure_if(may_hold, torsion.GIVE_BAR_SIZE)
    outcome.fails_as(by_torsion & np.logical_not(torsion.has_closed_links(beam)), "")  # their own rule fails
    outcome.fails_as(by_torsion, "VEd = {demand} is over the {limit} that the torsion leaves")
    text = "VEd = {demand} is over the resistance of {limit} that the beam would have even without the torsion"
    return outcome.fails_as(crushed, "").fails_as(twist.torque.designed, text, limit=FORCE(found.V_shear))


def _summary(beam: Beam, found: Resistance[Any], limits: Limits, needed: Array) -> Summary:
    cot = limits.cot
    required = where(design_shear(beam) > limits.bare, limits.links_used * beam.rho_v, 0.0) * beam.b
    if (demand := found.torsion.demand) is not None:
        cot = where(found.torsion.torque.designed, demand.cot, cot)
        required = where(found.torsion.torque.designed, demand.outer_leg(beam) * links.leg_count(beam), required)
    if found.span.relief is not None:  # the relief has no such simple requirement
        required = only(np.logical_not(found.span.relies_on_relief(beam)), required)
    return Summary(
        strut_angle=np.degrees(np.arctan(1 / cot)),
        links_required=where(needed, maximum(required, limits.least * beam.b), 0.0),
    )


def _least_links(beam: Beam, rule: Rule, limits: Limits, needed: Array) -> Outcome:
    outcome = rule.compare(limits.least * beam.b, fill(beam.Asv / beam.s, 0.0), needed & (limits.least > 0))
    if anywhere(outcome.broken):
        none = np.logical_not(beam.has_stirrups)
        text = "the code requires links here, and its minimum is {demand} {clause}"
        if limits.spares_slabs:  # a strip of slab is taken for a beam unless `member` says otherwise
            wide = (beam.b >= 4 * beam.d) & (beam.member != beam.member) & (design_shear(beam) <= limits.bare)
            outcome.fails_as(none & wide, f"{text}; this is checked as a beam: give member=slab for a slab")
        outcome.fails_as(none, text)
    return outcome


def _spacing(beam: Beam, rule: Rule, limits: Limits, held: Array) -> Outcome:
    crowded = held & np.logical_not(reaches(beam.s, minimum(CLOSEST_LINKS, beam.d / 5)))
    if anywhere(crowded):
        beam.limit_verdict(
            Verdict.INCOMPLETE, crowded, "s = {s} is too close to build: check its unit", s=LENGTH(beam.s)
        )
    return rule.compare(beam.s, limits.s_max, held)


def _leg_spacing(beam: Beam, rule: Rule, limits: Limits, held: Array) -> Outcome:
    """A link whose legs are not counted has at least two, so only a web too wide for two is in doubt."""
    gaps = maximum(links.leg_count(beam) - 1, 1.0)
    within = beam.b - links.bar_size(beam)
    outcome = rule.compare(maximum(within - 2 * fill(beam.cover, USUAL_COVER), 0.0) / gaps, limits.across, held)
    if anywhere(outcome.broken):
        apart = "{demand} apart across the web, over the limit of {limit} {clause}"
        outcome.unsure_if(beam.legs != beam.legs, f"two legs would be {apart}: give legs, or links")
        closest = (within - 2 * fill(beam.cover, THICKEST_COVER)) / gaps
        outcome.unsure_if(reaches(limits.across, closest), f"the legs may be {apart}: give cover")
    if anywhere(uncovered := held & (beam.cover != beam.cover)):
        least_cover = (within - limits.across * gaps) / 2
        text = "the legs are close enough across the web if the cover is at least {cover}"
        beam.limit_verdict(Verdict.PASS, uncovered & (least_cover > THINNEST_COVER), text, cover=LENGTH(least_cover))
    return outcome


def share_needed(shear: Array, VRds: Array) -> Array:
    """The share of the links' resistance `VRds` that the `shear` left to them needs. It is blank without links."""
    return maximum(shear, 0.0) / only(VRds > 0, VRds)


def doubt_aggregate(beam: Beam, found: Resistance[Any], kept: Array, beams: Array = EVERY_BEAM) -> None:
    """Where ag is blank, a pass must hold with `FINEST_AGGREGATE`, which leaves the share `kept` of the resistance."""
    VRd = kept * found.V_shear
    short = beams & (beam.ag != beam.ag) & np.logical_not(found.span.deep | reaches(VRd, design_shear(beam)))
    text = "the resistance depends on the size of the aggregate, and is {V} if that is {size}: give ag"
    beam.limit_verdict(Verdict.INCOMPLETE, short, text, V=FORCE(VRd), size=LENGTH(FINEST_AGGREGATE))
