"""Torsion on the centre line of the closed links, as ACI 318, CSA A23.3 and AS 3600 take it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.codes.parts import axial, links, torsion
from shearxl.codes.parts.chords import STRONGEST, WEAKEST, Chords
from shearxl.codes.parts.section import THICKEST_COVER
from shearxl.codes.parts.settings import design_shear
from shearxl.codes.parts.torsion import Demand, Detailing, Obstacle, Torque, Torsion
from shearxl.codes.rules import Clause, Outcome, Rule, reaches
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, LENGTH, STRESS
from shearxl.inputs.beam import Beam
from shearxl.models.record import Step

BARS_APART = 300.0  # mm: ACI's limit, which we take for the codes whose own we do not have
BAR_SIZE = Rule(
    "torsion_bar_size",
    LENGTH,
    "Size of the bars for torsion",
    "Least diameter",
    "Diameter of the thinnest bar",
    "the bars for torsion must be at least {demand} thick, and the thinnest is {limit} {clause}",
    torsion.TOPIC,
    ("d_b,min", "d_b"),
)


@dataclass(kw_only=True)
class Hoop(Working):
    """The centre line of the outer link."""

    Aoh: Array = row(AREA, "Area within the centre line of the links", printed="A_oh")
    ph: Array = row(LENGTH, "Length of the centre line of the links", printed="p_h")
    Ao: Array = row(AREA, "Area within the path of the shear flow, 0.85 Aoh", printed="A_o")
    short_side: Array

    @property
    def obstacle(self) -> Obstacle:
        """The sections in which no link fits."""
        return self.short_side <= 0, "the cover leaves no room for a closed link, so check cover"

    def flow(self, T: Array) -> Array:
        """The shear flow round the section, T/(2 Ao), in N/mm."""
        return T / (2 * self.Ao)

    def stress(self, T: Array) -> Array:
        """The shear stress from torsion in a solid section, T ph/(1.7 Aoh²)."""
        return T * self.ph / (1.7 * self.Aoh * self.Aoh)


def hoop(beam: Beam) -> Hoop:
    """The outer link of the web's rectangle. A blank cover is taken as a thick one."""
    inset = 2 * fill(beam.cover, THICKEST_COVER) + torsion.link_size(beam)
    x1 = beam.b - inset
    y1 = axial.depth(beam) - inset
    Aoh = maximum(x1, 1.0) * maximum(y1, 1.0)
    return Hoop(Aoh=Aoh, ph=2 * maximum(x1 + y1, 2.0), Ao=0.85 * Aoh, short_side=minimum(x1, y1))


class Outline(NamedTuple):
    """The outside of the concrete that cracks in torsion."""

    area: Array  # Acp
    modulus: Array  # Acp²/pcp


def web_outline(beam: Beam) -> Outline:
    """The web's rectangle."""
    h = axial.depth(beam)
    return Outline(beam.b * h, (beam.b * h) ** 2 / (2 * (beam.b + h)))


def flanged_outline(beam: Beam) -> Outline:
    """The web with a slab on each side for min(h − tf, 4 tf), unless that lowers Acp²/pcp (ACI 318-19, 9.2.4.4)."""
    web = web_outline(beam)
    if "bf" not in beam.values and "bf2" not in beam.values:
        return web
    h = axial.depth(beam)
    on_top = beam.bf > beam.b
    tf = where(on_top, beam.tf, beam.tf2)
    overhang = minimum(where(on_top, beam.bf, beam.bf2) - beam.b, minimum(2 * (h - tf), 8 * tf))
    area = web.area + overhang * tf
    modulus = area * area / (2 * (beam.b + h + overhang))
    counts = modulus > web.modulus
    return Outline(where(counts, area, web.area), where(counts, modulus, web.modulus))


def note_missing_slab(beam: Beam, torque: Torque) -> None:
    """A slab raises the torque that compatibility torsion is reduced to, so a pass says where none is counted."""
    text = "the torque that TEd is reduced to counts no slab: if one is cast with the beam, give bf and tf"
    beam.limit_verdict(Verdict.PASS, (torque.T_design < torque.T) & np.logical_not(beam.has_flanges), text)


def equivalent_shear(torque: Torque, link: Hoop) -> Array | None:
    """0.9 T ph/(2 Ao), which joins the shear in the strain. It is None if no torsion is designed for."""
    if not anywhere(torque.designed):
        return None
    return where(torque.designed, 0.9 * link.flow(torque.T_design) * link.ph, 0.0)


def bar_strength(beam: Beam) -> Array:
    """The longitudinal bars' fy, or the weakest usual grade's where it is blank."""
    return minimum(fill(beam.fy, WEAKEST), STRONGEST)


class Web(NamedTuple):
    """A code's web in shear, as torsion meets it. Its strengths include the code's factors."""

    depth: Array  # d or dv
    cot: Value
    fywd: Array  # the links' strength; for a beam without links, that of the usual grade
    counted: Array  # where the links count
    beside: Array  # the share of the concrete and any fibres
    crushing: Array  # the greatest shear stress


@dataclass(kw_only=True)
class WebStress(Working):
    """The stress that crushes the web."""

    v_web: Array = row(STRESS, "Shear stress from shear and torsion together", printed="v")
    v_web_max: Array = row(STRESS, "Greatest shear stress", printed="v_max")


def steps(
    *, threshold: Clause, compatibility: Clause, crushing: Clause, links: Clause, bars: Clause
) -> tuple[Step, ...]:
    """The steps of a design for torsion, with the code's clauses."""
    return (
        *Torque.steps(T_cr=threshold, T_design=compatibility),
        *Hoop.steps(Aoh=links, ph=links, Ao=links),
        *WebStress.steps(v_web=crushing, v_web_max=crushing),
        *Demand.steps(q_T=links, q_V=links, crushing_sum=crushing, Asl_T_required=bars),
    )


def links_for(T: Array, link: Hoop, web: Web) -> Array:
    """The area per length that a torque needs in one outer leg."""
    return link.flow(T) / (web.fywd * web.cot)


def design(beam: Beam, torque: Torque, link: Hoop, web: Web, bars: Array, fyd: Array) -> Torsion:
    """What shear and torsion ask of the web. `bars` is the area of longitudinal bars that the code asks, at `fyd`."""
    VEd = design_shear(beam)
    area = beam.b * web.depth
    twisting = link.stress(torque.T_design)
    stress = WebStress(v_web=np.sqrt((VEd / area) ** 2 + twisting**2), v_web_max=web.crushing)
    link.show(beam, torque.designed)
    stress.show(beam, torque.designed)

    q_T = links_for(torque.T_design, link, web)
    per_link_area = web.fywd * web.depth * web.cot
    provided = where(web.counted, beam.Asv / beam.s, 0.0)
    taken = q_T * links.leg_count(beam)
    by_links = where(reaches(provided, taken), web.beside + (provided - taken) * per_link_area, 0.0)
    by_struts = area * np.sqrt(maximum(web.crushing * web.crushing - twisting * twisting, 0.0))
    demand = Demand(
        q_T=q_T,
        q_V=maximum(VEd - web.beside, 0.0) / per_link_area,
        crushing_sum=stress.v_web / web.crushing,
        Asl_T_required=bars,
        fyd=fyd,
        cot=web.cot,
        V_left=minimum(by_links, by_struts),
    )
    return Torsion(torque, demand)


def check_chords(beam: Beam, rules: torsion.Rules, found: Torsion, s_max: Array, bars: Chords) -> list[Outcome]:
    """`torsion.check`, for a code in which shear as well as torsion pulls on the compression face's bars."""
    lacking: Value = 0.0
    least: Value = 0.0
    if found.demand is not None:
        lacking = 2 * maximum(bars.other_tension() - bars.other_strength(beam), 0.0) / found.demand.fyd
        least = where(lacking > 0, found.demand.Asl_T_required + lacking, 0.0)
    outcomes = torsion.check(beam, rules, found, Detailing(s_max, BARS_APART, least), bars)
    for outcome in outcomes:
        if outcome.rule is rules.bars:
            text = "with the torsion, the bars of the compression face are in tension too: give their area as Asc"
            outcome.unsure_if((beam.Asc != beam.Asc) & reaches(outcome.limit, outcome.demand - lacking), text)
    return outcomes


def doubt_cover(beam: Beam, rules: torsion.Rules, outcomes: list[Outcome]) -> None:
    """Compatibility torsion is dropped without a cover, although the spacing that it allows depends on one."""
    for outcome in outcomes:
        if outcome.rule is rules.spacing:
            outcome.unsure_if(beam.cover != beam.cover, "the spacing that torsion allows depends on the cover: give it")


def check_bar_size(beam: Beam, rule: Rule, torque: Torque, least: Array, thinnest: Array) -> Outcome:
    """Hold the bars whose size is given to the `least`. A pass states it where the size is not given."""
    text = "the bars for torsion are taken to be at least {least} thick"
    unsized = (thinnest != thinnest) | ((beam.Asl_T > 0) & (beam.db_side != beam.db_side))
    beam.limit_verdict(Verdict.PASS, torque.designed & unsized, text, least=LENGTH(least))
    return rule.compare(least, thinnest, torque.designed & known(thinnest) & known(least))
