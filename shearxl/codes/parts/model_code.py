"""What the two forms of fib Model Code 2010 share."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shearxl.codes.parts import axial, deep, eurocode, fibres, links, near_load, spans, thin_wall, torsion
from shearxl.codes.parts.chords import Chords
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import capped, concrete_range, factor, leans_on
from shearxl.codes.rules import Clause, Outcome, recalled
from shearxl.codes.working import Working, only, row
from shearxl.core.arrays import Array, anywhere, clip, fill, known, maximum, minimum
from shearxl.core.status import Verdict
from shearxl.core.units import NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.materials.concrete import fctm
from shearxl.models.record import Range

SOURCE = "fib Model Code 2010"
STANDARD = "fib Model Code for Concrete Structures 2010"
STRONGEST_CONCRETE, STRONGEST_LINKS = 120.0, 600.0  # MPa
RANGES = (concrete_range(12, STRONGEST_CONCRETE), links.grade(STRONGEST_LINKS))
BOUNDS = (Range("fc", 10, 150),)
INSTEAD = "for UHPC, use afgc or aashto_uhpc"
FIBRE_CONDITION = "fibres from fR1 and fR3, with fR1 at least 1 MPa and 0.4 fL, and fR3 at least 0.5 fR1"
LEAST_FF = 0.21  # MPa: what fR1 = 1 and fR3 = 0.5 give at wu = 1.5 mm
INPUTS = ("fR1", "fR3", "fL", "ff", *links.INPUTS, "link_angle", *torsion.INPUTS, *near_load.INPUTS, *deep.INPUTS)

CLAUSES = {
    "tension": Clause("7.3.3, as in Model Code 2020"),
    "other_face": eurocode.BORROWED["other_face"],
    "least_links": Clause("7.13.5; Eq. 7.7-14"),
    "spacing": recalled("7.13.5"),
    "leg_spacing": eurocode.BORROWED["leg_spacing"],
}
TORSION = torsion.rules(
    neglected=eurocode.NEGLECTED_TORSION.borrowed_from(eurocode.STANDARD),
    crushing=Clause("7.3.4, Eq. 7.3-56"),
    links=Clause("7.3.4, Eq. 7.3-53"),
    bars=Clause("7.3.4, Eq. 7.3-53"),
    detailing=eurocode.TORSION_DETAILING.borrowed_from(eurocode.STANDARD),
)
NEAR_LOAD = near_load.Rules(near_load.REDUCED_SHEAR.at(recalled("7.3.3.1")))
PANEL = deep.panel_rules(tie=recalled("7.3.6"), strut=recalled("7.3.6"), nodes=recalled("7.3.6"))
DEEP_WEB = deep.web_rules(
    area=eurocode.WEB_BARS.borrowed_from(eurocode.STANDARD),
    spacing=eurocode.WEB_SPACING.borrowed_from(eurocode.STANDARD),
)
FURTHER_RULES = (*TORSION, *NEAR_LOAD, *PANEL, *DEEP_WEB)


@dataclass(kw_only=True)
class Materials(Working):
    """The factors and design strengths."""

    eta_fc: Array = row(NUMBER, "Brittleness factor", "Eq. 7.3-28", "η_fc")
    fck: Array
    gamma_c: Array
    gamma_s: Array
    struts: Array  # ηfc fck/γc, to be multiplied by the strain's factor kε


def materials(beam: Beam) -> Materials:
    """The factors, and the strength of the struts."""
    fck = capped(beam, "fc", beam.fc, STRONGEST_CONCRETE)
    gamma_c = factor(beam, "gamma_c", 1.5)
    eta_fc = minimum(np.cbrt(30 / fck), 1.0)
    found = Materials(
        eta_fc=eta_fc, fck=fck, gamma_c=gamma_c, gamma_s=factor(beam, "gamma_s", 1.15), struts=eta_fc * fck / gamma_c
    )
    found.show(beam)
    return found


def check_class(beam: Beam) -> None:
    """Fibres may replace bars only if they reach the lowest class, and 0.4 of the limit of proportionality."""
    fibres.check_class(beam, "5.6.3")
    fR1 = only(np.logical_not(known(beam.ff)), beam.fR1)
    fibres.at_least(beam, "fR1", fR1, 0.4 * beam.fL, "0.4 fL, which structural fibre concrete must pass (Eq. 5.6-2)")
    estimate = only(beam.fL != beam.fL, 0.7 * fctm(beam.fc) / 0.64)
    reason = (
        "0.4 of the limit of proportionality that this concrete is likely to have (Eq. 5.6-2): give fL if it is lower"
    )
    fibres.at_least(beam, "fR1", fR1, 0.4 * estimate, reason)


def note_weak_tests(beam: Beam, by_fibres: Array, VRd: Array) -> None:
    """Beside a close pass, recall the tests of fibre beams without links that fell short of the design value."""
    text = (
        "tests of like fibre beams without links failed at down to 0.93 of the Model Code's design value, with their "
        "mean strengths: check it to ec2_2023 too, which was safe for them"
    )
    beam.limit_verdict(Verdict.PASS, by_fibres & (beam.d >= 400) & (abs(beam.VEd) > 0.9 * VRd), text)


def widest_spacing(beam: Beam) -> Array:
    """The greatest spacing along the beam (7.13.5)."""
    return minimum(0.75 * beam.d, 500.0)


def counted_links(beam: Beam) -> links.Links:
    """The links that count."""
    return links.counted(beam, links.covered_strength(beam, STRONGEST_LINKS), widest_spacing(beam), links.slope(beam))


@dataclass(kw_only=True)
class LeastStress(Working):
    """The minimum links beside fibres."""

    least_stress: Array = row(
        STRESS, "Stress that the minimum links must give, beside the fibres", "7.13.5, Eq. 7.7-14", "σ_w,min"
    )


def least_links(beam: Beam, steel: links.Links, fFtuk: Array) -> links.Least:
    """The minimum links, helped by the fibres."""
    found = LeastStress(least_stress=maximum(eurocode.least_link_stress(beam.fc) - fFtuk, 0.0))
    found.show(beam)
    return links.least(beam, steel, found.least_stress, "7.13.5")


LATER_STEPS = (
    *LeastStress.steps(),
    *links.detailing_steps("(0.08 √fck − fFtuk)/fyv (7.13.5, Eq. 7.7-14)", "min(0.75 d, 500 mm) (7.13.5)"),
    *near_load.Relief.steps(beta_near=NEAR_LOAD.shear.source),
    *deep.steps(PANEL),
)
TORSION_STEPS = thin_wall.steps(
    wall="7.3.4", angle="7.3.4", crushing="Eq. 7.3-56", links="Eq. 7.3-53", bars="Eq. 7.3-53"
)


def span(beam: Beam, strength: Materials, V: Array, bare: Array, crushing: Array) -> spans.Span:
    """The span of beams whose section carries `V`, or `bare` without links. A deep one is as in Eurocode 2 (ours)."""

    def strut_and_tie() -> deep.Strengths:
        node = strength.struts
        tie = eurocode.tie_strength(beam, strength.gamma_s)
        return deep.Strengths(lambda cot, tie_force: 0.55 * node, node, 0.75 * node, tie, least_angle=25)

    def ways(site: near_load.Site) -> tuple[near_load.Way, near_load.Way]:
        beta = clip(site.av / (2 * beam.d), 0.5, 1.0)
        return near_load.Way(beta, minimum(bare, V), crushing), near_load.Way(beta, V, crushing)

    return spans.assess(beam, V, eurocode.is_deep(beam), strut_and_tie, ways)


def walls(beam: Beam) -> thin_wall.Walls:
    """An eighth of the least side, and at least twice the distance to the corner bars' centre (7.3.4)."""
    h = axial.depth(beam)
    return thin_wall.walls(
        beam, lambda corner: thin_wall.wall(beam.b, h, maximum(minimum(beam.b, h) / 8, fill(2 * corner, 0.0)))
    )


def threshold(beam: Beam, strength: Materials, bare: Array, room: Array) -> thin_wall.Threshold:
    """Eurocode 2's (ours)."""
    fctd = eurocode.fctd(strength.fck, strength.gamma_c)
    return thin_wall.threshold(beam, thin_wall.plain_wall(beam), fctd, bare, room)


def check_further(beam: Beam, found: Resistance[Any], bars: Chords) -> list[Outcome]:
    """Hold the beams to the rules for torsion, a near load and a deep beam."""
    outcomes = []
    if "TEd" in beam.values:
        outcomes += torsion.check(beam, TORSION, found.torsion, thin_wall.detailing(beam), bars)
        leans_on(beam, found.torsion.torque.dropped, "leaving out compatibility torsion (7.3.4)")
    spans.note_weak_tests(beam, found.span)
    outcomes += spans.check_near_load(beam, NEAR_LOAD, found.span, bars)
    if anywhere(found.span.deep):
        outcomes += deep.check_panel(beam, PANEL, found.span.panel)
        outcomes += deep.check_web(beam, DEEP_WEB, eurocode.web_bars(beam), found.span.deep)
    return outcomes
