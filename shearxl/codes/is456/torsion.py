"""Torsion by IS 456:2000, clause 41, which turns it into an equivalent shear and an equivalent moment."""

from dataclasses import dataclass, replace

from shearxl.codes.is456 import bending, equations
from shearxl.codes.is456.section import Section
from shearxl.codes.parts import hoop, links, torsion
from shearxl.codes.parts.chords import Chords
from shearxl.codes.parts.section import THICKEST_COVER
from shearxl.codes.parts.settings import design_shear, leans_on
from shearxl.codes.parts.torsion import THICKEST_BAR, THINNEST_BAR, Torsion
from shearxl.codes.rules import Clause, Outcome, Rule, reaches, recalled
from shearxl.codes.working import Working, row
from shearxl.core.arrays import BLANK, Array, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, AREA_PER_LENGTH, FORCE, LENGTH, STRESS
from shearxl.inputs.beam import Beam

RULES = torsion.rules(
    neglected=recalled("41.3.2"),
    crushing=Clause("41.3.1"),
    links=Clause("41.4.3"),
    bars=Clause("41.4.2", more="side bars by 26.5.1.7 (unconfirmed)"),
    detailing=Clause("26.5.1.7"),
)
ALL_LINKS = Rule(
    "torsion_all_links",
    AREA_PER_LENGTH,
    "All legs for the equivalent shear",
    "Links required, (τve − τc) b/(0.87 fy)",
    "Links provided",
    "shear and torsion need links of {demand} in all, and there are {limit} {clause}",
    torsion.TOPIC,
    ("(A_sv/s_v)_req", "A_sv/s_v"),
    Clause("41.4.3"),
)
NO_CORE = "the cover and the corner bars leave no core in so small a section"


@dataclass(kw_only=True)
class Equivalent(Working):
    """The shear that stands for shear and torsion together, and the core that carries them."""

    Ve: Array = row(FORCE, "Equivalent shear, Vu + 1.6 Tu/b", "41.3.1", "V_e")
    tau_ve: Array = row(STRESS, "Equivalent shear stress", "41.3.1", "τ_ve")
    b1: Array = row(LENGTH, "Distance between the corner bars, across the width", "41.4.3", "b_1")
    d1: Array = row(LENGTH, "Distance between the corner bars, down the depth", "41.4.3", "d_1")


@dataclass(kw_only=True)
class SideBars(Working):
    """The bars on the side faces."""

    Asl_T_min: Array = row(AREA, "Least side bars, where b or h is over 450 mm", recalled("26.5.1.7"), "A_side")


@dataclass(kw_only=True)
class Demand(torsion.Demand):
    """What shear and torsion ask of the links."""

    def outer_leg(self, beam: Beam) -> Array:
        """The two legs of the outer link carry all of 41.4.3, however many legs there are."""
        return self.q_T + self.q_V / 2


def design(beam: Beam, shear: Section) -> Torsion:
    """The code has no threshold, but asks for nothing more while the concrete carries the equivalent shear."""
    concrete = shear.concrete
    added = equations.torsion_as_shear(torsion.magnitude(beam), beam.b)
    threshold = fill(maximum(concrete.Vc - abs(beam.VEd), 0.0), 0.0) * beam.b / 1.6
    inset = 2 * torsion.corner(beam, THICKEST_BAR)
    torque = torsion.screen(beam, threshold, BLANK, obstacles=[(minimum(beam.b, beam.h) <= inset, NO_CORE)])
    eased = where(torque.dropped, 0.0, added)
    Ve = abs(beam.VEd) + added
    equivalent = Equivalent(Ve=Ve, tau_ve=Ve / (beam.b * beam.d), b1=beam.b - inset, d1=beam.h - inset)
    equivalent.show(beam, eased > 0, b1=torque.designed, d1=torque.designed)
    if not anywhere(torque.designed):
        return Torsion(torque, eased=eased)
    kindest = None
    if anywhere(known(beam.cover) & (beam.db != beam.db)):
        kindest = _demand(beam, shear, torque.T, 2 * torsion.corner(beam, THINNEST_BAR))
    return Torsion(torque, _demand(beam, shear, torque.T, inset), kindest, maximum(concrete.Vc - added, 0.0), eased)


def _demand(beam: Beam, shear: Section, T: Array, inset: Array) -> Demand:
    d1 = beam.h - inset
    added = equations.torsion_as_shear(T, beam.b)
    q_T = T / (2 * (beam.b - inset) * d1 * shear.fywd)
    per_link_area = 2.5 * d1 * shear.fywd
    one_leg = where(shear.links.counted, beam.Asv / beam.s / links.leg_count(beam), 0.0)
    return Demand(
        q_T=q_T,
        q_V=design_shear(beam) / per_link_area,
        crushing_sum=(design_shear(beam) + added) / shear.concrete.V_max,
        fyd=shear.fyd(beam.fy),
        cot=BLANK,
        V_left=maximum(minimum(2 * (one_leg - q_T) * per_link_area, shear.V - added), 0.0),
    )


def check(beam: Beam, shear: Section, found: Torsion, bars: Chords) -> list[Outcome]:
    """Hold the beams to the rules for torsion."""
    torque = found.torque
    inset = 2 * fill(beam.cover, THICKEST_COVER) + torsion.link_size(beam)
    x1 = minimum(beam.b, beam.h) - inset
    s_max = minimum(minimum(x1, (beam.b + beam.h - 2 * inset) / 4), 300.0)
    sides = SideBars(Asl_T_min=where(reaches(450.0, maximum(beam.b, beam.h)), 0.0, 0.001 * beam.b * beam.h))
    own = []
    if found.demand is not None:
        limiting, to_add = bending.check_with_torsion(beam, shear, torque)
        kindest = found.kindest and replace(found.kindest, Asl_T_required=to_add)
        found = found._replace(demand=replace(found.demand, Asl_T_required=to_add), kindest=kindest)
        Ve = design_shear(beam) + found.eased
        provided = fill(beam.Asv / beam.s, 0.0)
        own = [limiting, ALL_LINKS.compare((Ve - shear.concrete.Vc) / (shear.fywd * beam.d), provided, torque.designed)]
        sided = torque.designed & (sides.Asl_T_min > 0)
        sides.show(beam, sided)
        leans_on(beam, sided, "the least side bars for torsion (26.5.1.7)")
        text = "MEd is not given, so the compression zone is checked for the torsion's moment alone"
        beam.limit_verdict(Verdict.PASS, torque.designed & (beam.MEd != beam.MEd), text)
    unspared = replace(bars, F_moment=BLANK)  # Me1 and Me2 have already counted what the bars have to spare
    outcomes = torsion.check(beam, RULES, found, torsion.Detailing(s_max, hoop.BARS_APART, sides.Asl_T_min), unspared)
    hoop.doubt_cover(beam, RULES, outcomes)
    leans_on(beam, torque.dropped, "leaving out torsion where the analysis ignored torsional stiffness (41.1)")
    return outcomes + own
