"""What every code does with torsion: it neglects a little, and above that asks for closed links and more bars.

Only a solid web's rectangle counts, and it takes all of the torsion. Fibres count for nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from shearxl.codes.parts import axial, links
from shearxl.codes.parts.chords import Chords
from shearxl.codes.parts.settings import withhold
from shearxl.codes.rules import Clause, Outcome, Rule, reaches
from shearxl.codes.working import Working, row
from shearxl.core.arrays import (
    BLANK,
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
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, AREA_PER_LENGTH, LENGTH, MOMENT, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FLANGES, TORSION_KINDS

Obstacle: TypeAlias = tuple[Array, str]  # the beams that cannot be checked, and what to do about it

TOPIC = "torsion"
THRESHOLD_INPUTS = ("TEd", "VEd", "h")  # of a code that only neglects torsion
INPUTS = (*THRESHOLD_INPUTS, "torsion_kind", "cover", "dbv", "legs", "db", "db_max", "fy", *FLANGES)
BAR_INPUTS = ("Asl_T", "side_count", "bar_count")  # only the rules read these
UNKNOWN = "we do not have this code's rules for torsion"
GIVE_BAR_SIZE = "whether the section carries the torsion depends on the size of its corner bars: give db, or bars"
USUAL_LINK = 10.0  # mm: the size for which a beam without links is told what it needs
THINNEST_BAR, THICKEST_BAR = 12.0, 32.0  # mm: what a blank db may stand for

NEGLECTED = Rule(
    "torsion",
    MOMENT,
    "Torsion small enough to neglect",
    "Design torsion",
    "Torsion that may be neglected",
    "TEd = {demand} is over the {limit} that may be neglected",
    TOPIC,
    ("T_Ed", "T_0"),
)
CLOSED_LINKS = Rule(
    "closed_links",
    NUMBER,
    "Closed links for torsion",
    "Legs of a closed link",
    "Upright legs provided",
    "torsion needs closed links, square to the axis, with a leg on each face {clause}",
    TOPIC,
)
CRUSHING = Rule(
    "torsion_crushing",
    NUMBER,
    "Crushing under shear and torsion",
    "Share of the crushing limit that is used",
    "Whole limit",
    "shear and torsion together crush the web: they take {demand} of its limit {clause}",
    TOPIC,
)
OUTER_LEGS = Rule(
    "torsion_links",
    AREA_PER_LENGTH,
    "Outer legs for shear and torsion",
    "Area required in one outer leg, at the strut angle of the check",
    "Area provided in one outer leg",
    "shear and torsion need {demand} in each outer leg, and the links give {limit} {clause}",
    TOPIC,
    ("(A_t/s)_req", "A_t/s"),
)
SPACING = Rule(
    "torsion_spacing",
    LENGTH,
    "Spacing of the links for torsion",
    "Spacing of the links",
    "Greatest spacing with torsion",
    "s = {demand} is over the {limit} that torsion allows {clause}",
    TOPIC,
    ("s", "s_T,max"),
)
BARS = Rule(
    "torsion_bars",
    AREA,
    "Longitudinal bars for torsion",
    "Bars to add for torsion, after the spare capacity of the top and bottom bars",
    "Bars provided for torsion",
    "torsion needs {demand} of longitudinal bars beyond those for bending, and there are {limit} {clause}",
    TOPIC,
    ("A_sl,T,req", "A_sl,T"),
)
BAR_SPACING = Rule(
    "side_spacing",
    LENGTH,
    "Spacing of the side bars",
    "Spacing of the bars down each face",
    "Greatest spacing of bars for torsion",
    "the side bars are {demand} apart, over the {limit} that torsion allows {clause}",
    TOPIC,
)


class Rules(NamedTuple):
    """A code's rules for torsion."""

    neglected: Rule
    closed_links: Rule
    crushing: Rule
    outer_legs: Rule
    spacing: Rule
    bars: Rule
    bar_spacing: Rule


def rules(*, neglected: Clause, crushing: Clause, links: Clause, bars: Clause, detailing: Clause) -> Rules:
    """The rules, each at the code's own clause."""
    return Rules(
        NEGLECTED.at(neglected),
        CLOSED_LINKS.at(detailing),
        CRUSHING.at(crushing),
        OUTER_LEGS.at(links),
        SPACING.at(detailing),
        BARS.at(bars),
        BAR_SPACING.at(detailing),
    )


@dataclass(kw_only=True)
class Torque(Working):
    """The torsion on some beams, and what the code asks about it."""

    T_cr: Array = row(MOMENT, "Cracking torque", printed="T_cr")
    T_design: Array = row(MOMENT, "Torsion that is designed for", printed="T_Ed")
    T: Array  # |TEd|, or 0
    threshold: Array
    over: Array  # where the torsion may be neither neglected nor dropped
    designed: Array = NO_BEAM  # where it is over, and no obstacle keeps it from being designed for
    dropped: Array = NO_BEAM  # where it is compatibility torsion that the code lets one leave out
    obstacles: Sequence[Obstacle] = ()


@dataclass(kw_only=True)
class Demand(Working):
    """What shear and torsion together ask of a section, at one strut angle."""

    q_T: Array = row(AREA_PER_LENGTH, "Links that torsion needs, in one outer leg", printed="q_T")
    q_V: Array = row(AREA_PER_LENGTH, "Links that shear needs, in all legs", printed="q_V")
    crushing_sum: Array = row(NUMBER, "Share of the crushing limit that shear and torsion use", printed="U_c")
    Asl_T_required: Array = row(AREA, "Whole area of longitudinal bars that torsion needs", printed="ΣA_sl")
    fyd: Array  # the design strength at which those bars count
    cot: Value  # of the strut angle
    V_left: Array  # the shear resistance that is left beside the torsion
    concrete: Value = 0.0  # the part of VEd that q_V leaves to the concrete and fibres

    def outer_leg(self, beam: Beam) -> Array:
        """The area per length that one outer leg needs."""
        return self.q_T + self.q_V / links.leg_count(beam)


class Torsion(NamedTuple):
    """What a code found of the torsion on some beams."""

    torque: Torque
    demand: Demand | None = None  # None if no beam is designed for torsion
    kindest: Demand | None = None  # the same with the kindest size of bar, if a blank db matters
    V_plain: Array = ZERO  # the shear that the section carries beside the torsion without closed links
    eased: Value = 0.0  # the shear resistance that a neglected torsion takes, where no VEd shows room for it

    @property
    def closed(self) -> Array:
        """Where the beam needs closed links."""
        torque = self.torque
        return torque.designed if torque.dropped is NO_BEAM else torque.designed | torque.dropped

    def without(self, beams: Array, why: str) -> "Torsion":
        """The same, but for these `beams` torsion is neither designed for nor dropped."""
        torque = self.torque
        over = torque.over | (torque.dropped & beams)
        if not anywhere(beams & over):
            return self
        rest = np.logical_not(beams)
        obstacles = [(beams, why), *torque.obstacles]
        changed = replace(
            torque, over=over, designed=torque.designed & rest, dropped=torque.dropped & rest, obstacles=obstacles
        )
        return self._replace(torque=changed)


NONE = Torsion(Torque(T=ZERO, threshold=BLANK, over=NO_BEAM))


@once
def magnitude(beam: Beam) -> Array:
    """|TEd|, or 0 where it is blank."""
    return fill(abs(beam.TEd), 0.0) if "TEd" in beam.values else ZERO


def is_compatibility(beam: Beam) -> Array:
    """Where the user says that the structure stands without the torsion."""
    return beam.torsion_kind == TORSION_KINDS.index("compatibility") if "torsion_kind" in beam.values else NO_BEAM


def cracking_torque(beam: Beam, strength: Array) -> Array:
    """`strength` Acp²/pcp of the web's rectangle, lowered by any axial tension."""
    h = axial.depth(beam)
    return strength * (beam.b * h) ** 2 / (2 * (beam.b + h)) * axial.cracking_share(beam, strength)


@once
def link_size(beam: Beam) -> Array:
    """The diameter of the links, or that of the usual one for a beam that has none yet."""
    return fill(links.bar_size(beam), USUAL_LINK)


def corner(beam: Beam, blank_bar: float) -> Array:
    """c1, from a face to the centre of a corner bar. `blank_bar` stands for a blank db."""
    return beam.cover + link_size(beam) + fill(fill(beam.db_max, beam.db), blank_bar) / 2


@once
def has_closed_links(beam: Beam) -> Array:
    """Where the links could be closed ones: upright, and with two legs or more."""
    closed = (links.leg_count(beam) >= 2) & np.logical_not(links.is_inclined(beam))
    return beam.has_stirrups if everywhere(closed) else beam.has_stirrups & closed


def screen(
    beam: Beam, threshold: Array, T_cr: Array, compatible: Array | None = None, obstacles: Sequence[Obstacle] = ()
) -> Torque:
    """Sort the beams into those whose torsion is neglected, dropped or designed for.

    `compatible` is the most that the code asks of compatibility torsion, or None if it lets that be dropped.
    `obstacles` are the code's own reasons for not designing a section.
    """
    T = magnitude(beam)
    above = (T > 0) & np.logical_not(reaches(threshold, T))
    relieved = above & is_compatibility(beam)
    dropped = relieved if compatible is None else NO_BEAM
    designed = over = above & np.logical_not(dropped)
    obstacles = [one for one in (*_obstacles(beam), *obstacles) if anywhere(one[0])] if anywhere(over) else ()
    for lacking, _ in obstacles:
        designed = designed & np.logical_not(lacking)
    T_design = T if compatible is None else where(relieved, minimum(T, compatible), T)
    torque = Torque(
        T_cr=T_cr,
        T_design=T_design,
        T=T,
        threshold=threshold,
        over=over,
        designed=designed,
        dropped=dropped,
        obstacles=obstacles,
    )
    torque.show(beam, T > 0, T_design=designed)
    return torque


def undesigned(beam: Beam, threshold: Array, T_cr: Array, eased: Value = 0.0) -> Torsion:
    """The torsion in a code of which we have only the threshold."""
    T = magnitude(beam)
    over = (T > 0) & np.logical_not(reaches(threshold, T))
    torque = Torque(T_cr=T_cr, T=T, threshold=threshold, over=over, obstacles=((over, UNKNOWN),))
    torque.show(beam, T > 0)
    return Torsion(torque, eased=eased)


def _obstacles(beam: Beam) -> list[Obstacle]:
    return [
        (np.logical_not(known(beam.h) & known(beam.cover)), "give h and cover, so that it can be designed for"),
        (
            beam.has_stirrups & np.logical_not(known(beam.legs) | known(beam.dbv)),
            "give links, or legs beside Asv, so that it can be designed for",
        ),
        (
            (beam.bf > beam.b) & (beam.bf2 > beam.b),
            "a section with two flanges may be a box, and we design only solid ones",
        ),
    ]


def resistance(beam: Beam, found: Torsion, V_shear: Array) -> Array:
    """The shear resistance beside the torsion. Where that is not designed there is none."""
    torque = found.torque
    V = maximum(V_shear - found.eased, 0.0) if anywhere(found.eased > 0) else V_shear
    if not anywhere(torque.over):
        return V
    unknown = torque.over & np.logical_not(torque.designed)
    amounts = {"T": MOMENT(torque.T), "most": MOMENT(torque.threshold)}
    for beams, advice in torque.obstacles if anywhere(unknown) else ():
        withhold(beam, unknown & beams, f"TEd = {{T}} is over the {{most}} that may be neglected: {advice}", **amounts)
        unknown = unknown & np.logical_not(beams)
    if found.demand is None:
        return V
    found.demand.show(beam, torque.designed)
    left = maximum(found.demand.V_left * has_closed_links(beam), found.V_plain)
    return where(torque.designed, minimum(left, V_shear), V)


def repeat_kind(beam: Beam, failed: Array, doubted: Array) -> None:
    """Repeat beside any verdict that the user has called the torsion compatibility torsion."""
    stated = is_compatibility(beam) & (magnitude(beam) > 0)
    text = "TEd is compatibility torsion, as you state: design the adjoining members for the moment that it sheds"
    for verdict, beams in ((Verdict.PASS, stated), (Verdict.INCOMPLETE, doubted), (Verdict.FAIL, failed)):
        beam.limit_verdict(verdict, stated & beams, text)


class Detailing(NamedTuple):
    """A code's limits on the steel for torsion."""

    s_max: Array  # of the links
    bars_apart: Value  # the greatest spacing of the longitudinal bars round the link
    least_bars: Value = 0.0  # their least area


def check_neglected(rule: Rule, found: Torsion) -> Outcome:
    """The one rule of a code whose design for torsion we do not have."""
    torque = found.torque
    outcome = rule.compare(torque.T, torque.threshold, (torque.T > 0) & np.logical_not(found.closed))
    return outcome.unsure_if(torque.over, "")  # `resistance` has said why


def check(beam: Beam, rules: Rules, found: Torsion, detailing: Detailing, bars: Chords) -> list[Outcome]:
    """Hold the beams to the rules for torsion. `bars` has the forces from bending and shear, at the same angle."""
    outcomes = [check_neglected(rules.neglected, found)]
    if not anywhere(found.closed):
        return outcomes
    closed = has_closed_links(beam)
    legs = links.leg_count(beam) * (beam.has_stirrups & np.logical_not(links.is_inclined(beam)))
    spacing = rules.spacing.compare(beam.s, detailing.s_max, found.closed & closed)
    outcomes += [
        rules.closed_links.compare(2.0, legs, found.closed),
        spacing.unsure_if(beam.h != beam.h, "the spacing that torsion allows depends on the depth: give h"),
    ]
    text = "for torsion, the links are taken to be closed with 135° hooks, and to have a bar in each corner"
    beam.limit_verdict(Verdict.PASS, found.closed, text)
    if found.demand is not None:
        outcomes += _check_design(beam, rules, found.torque.designed, found.demand, found.kindest, detailing, bars)
    return outcomes


def _check_design(
    beam: Beam,
    rules: Rules,
    designed: Array,
    demand: Demand,
    kindest: Demand | None,
    detailing: Detailing,
    bars: Chords,
) -> list[Outcome]:
    one_leg = where(has_closed_links(beam), beam.Asv / (links.leg_count(beam) * beam.s), 0.0)
    crushing = rules.crushing.compare(demand.crushing_sum, 1.0, designed)
    outer_legs = rules.outer_legs.compare(demand.outer_leg(beam), one_leg, designed)
    added = rules.bars.compare(_bars_to_add(beam, demand, detailing, bars), fill(beam.Asl_T, 0.0), designed)
    text = "torsion needs {demand} of longitudinal bars beyond those for bending {clause}: give side_bars, or Asl_T"
    added.unsure_if(beam.Asl_T != beam.Asl_T, text)
    added.unsure_if(beam.fy != beam.fy, "the bars for torsion may be too few, as fy is not given")
    if kindest is not None:
        text = GIVE_BAR_SIZE
        crushing.unsure_if(reaches(1.0, kindest.crushing_sum), text)
        outer_legs.unsure_if(reaches(one_leg, kindest.outer_leg(beam)), text)
        eased = abs(beam.VEd) * (demand.cot - kindest.cot)  # at most, in each chord, by the steeper strut
        added.unsure_if(reaches(added.limit, _bars_to_add(beam, kindest, detailing, bars, fill(eased, 0.0))), text)

    text = "the section is taken to be solid, with longitudinal bars at most {apart} apart round the links"
    beam.limit_verdict(Verdict.PASS, designed, text, apart=LENGTH(detailing.bars_apart))
    outcomes = [crushing, outer_legs.fails_as(beam.has_stirrups & np.logical_not(has_closed_links(beam)), ""), added]
    if "bar_count" in beam.values:
        across = (beam.b - 2 * corner(beam, THICKEST_BAR)) / maximum(beam.bar_count - 1, 1.0)
        text = "the tension bars are {across} apart across the width, and torsion allows {most}: use more of them"
        wide = designed & (across > detailing.bars_apart)
        beam.limit_verdict(Verdict.INCOMPLETE, wide, text, across=LENGTH(across), most=LENGTH(detailing.bars_apart))
    count = where(beam.Asl_T == 0, 0.0, beam.side_count)
    if anywhere(counted := designed & known(count)):
        apart = (beam.h - 2 * corner(beam, THICKEST_BAR)) / (np.floor(count / 2) + 1)
        outcome = rules.bar_spacing.compare(apart, detailing.bars_apart, counted)
        text = "torsion needs side bars, as the corner bars are {demand} apart and the limit is {limit} {clause}"
        outcomes.append(outcome.fails_as(count == 0, text))
    return outcomes


def _bars_to_add(beam: Beam, demand: Demand, detailing: Detailing, bars: Chords, eased: Value = 0.0) -> Array:
    """Half of the torsion's bars join each chord, less what the weaker chord has to spare where its moment is known."""
    spare = minimum(bars.strength(beam) - bars.tension, bars.other_strength(beam) - bars.other_tension())
    spare = maximum(spare + eased, 0.0) * known(bars.F_moment)
    whole = maximum(demand.Asl_T_required, detailing.least_bars)
    return maximum(whole - 2 * spare / demand.fyd, 0.0)
