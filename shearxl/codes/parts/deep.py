"""A deep beam, checked as one strut and one tie between a simple support and a point load.

The geometry is ours. The load causes all of the shear, the bearings are as wide as the web, and no confinement counts.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.codes.parts import axial, links
from shearxl.codes.parts.settings import design_shear, withhold
from shearxl.codes.rules import Clause, Outcome, Rule, reaches
from shearxl.codes.working import Working, only, row
from shearxl.core.arrays import NO_BEAM, Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.roots import find_root
from shearxl.core.status import Verdict
from shearxl.core.units import AREA_PER_LENGTH, DEGREES, FORCE, LENGTH, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import LOADINGS
from shearxl.models.record import Step

TOPIC = "deep beams"
INPUTS = ("span", "support_width", "h", "a", "loading", "support_plate", "load_plate", "fy", "VEd", "MEd", "NEd")
BAR_INPUTS = ("Ash", "sh")  # only the rules read these
LENGTHS = "the distance to the load, and the lengths of the support's bearing and the load's plate"
DEEP = "this is a deep beam"


def _stress_rule(name: str, meaning: str, place: str) -> Rule:
    failure = f"the stress {place} is {{demand}}, over the limit of {{limit}} {{clause}}"
    return Rule(name, STRESS, meaning, f"Stress {place}", "Design strength there", failure, TOPIC, ("σ_Ed", "σ_Rd,max"))


def _web_rules(name: str, bars: str) -> tuple[Rule, Rule]:
    area = f"a deep beam needs {{demand}} of {bars} on each face, and has {{limit}} {{clause}}"
    apart = f"the {bars} are {{demand}} apart, over the {{limit}} that a deep beam may have {{clause}}"
    return (
        Rule(
            name,
            AREA_PER_LENGTH,
            f"Least {bars} in a deep web",
            "Least area on each face",
            "Area on each face",
            area,
            TOPIC,
        ),
        Rule(
            f"{name}_spacing",
            LENGTH,
            f"Spacing of the {bars} in a deep web",
            "Spacing",
            "Greatest spacing",
            apart,
            TOPIC,
        ),
    )


TIE = Rule(
    "tie",
    FORCE,
    "Tie",
    "Force in the tie",
    "Design strength of the tie",
    "the tie needs {demand}, and its bars carry {limit} {clause}",
    TOPIC,
    ("F_t", "F_Rd"),
)
STRUT_FOOT = _stress_rule("strut_foot", "Strut at the support", "in the strut at the support")
STRUT_HEAD = _stress_rule("strut_head", "Strut under the load", "in the strut under the load")
TOP_NODE = _stress_rule("top_node", "Node under the load", "in the compression chord under the load")
BEARING = _stress_rule("bearing", "Bearing at the support", "on the support's bearing")
PLATE = _stress_rule("plate", "Bearing under the load", "under the load's plate")
TIE_FACE = _stress_rule("tie_face", "Node at the support, behind the tie", "behind the tie's anchorage")
VERTICAL, VERTICAL_SPACING = _web_rules("web_vertical", "links")
HORIZONTAL, HORIZONTAL_SPACING = _web_rules("web_horizontal", "horizontal bars")


class PanelRules(NamedTuple):
    """A code's rules for the strut and tie. One whose `Strengths` have a `tie_face` adds `check_tie_face`."""

    tie: Rule
    strut_foot: Rule
    strut_head: Rule
    top_node: Rule
    bearing: Rule
    plate: Rule


class WebRules(NamedTuple):
    """A code's rules for the bars in a deep web."""

    vertical: Rule
    vertical_spacing: Rule
    horizontal: Rule
    horizontal_spacing: Rule


def panel_rules(*, tie: Clause, strut: Clause, nodes: Clause) -> PanelRules:
    """The rules for the panel, each at the code's own clause."""
    return PanelRules(
        TIE.at(tie), STRUT_FOOT.at(strut), STRUT_HEAD.at(strut), TOP_NODE.at(nodes), BEARING.at(nodes), PLATE.at(nodes)
    )


def web_rules(*, area: Clause, spacing: Clause) -> WebRules:
    """The rules for the web bars, each at the code's own clause."""
    return WebRules(
        VERTICAL.at(area), VERTICAL_SPACING.at(spacing), HORIZONTAL.at(area), HORIZONTAL_SPACING.at(spacing)
    )


class Strengths(NamedTuple):
    """A code's design strengths for a strut-and-tie model."""

    strut: Callable[[Array, Array], Array]  # from cot θ and the force in the tie
    ccc: Array  # of a node without a tie
    cct: Array | None  # of a node that anchors one; None if it is that of the strut
    tie: Array  # the force that the bars carry
    least_angle: float  # in degrees, between the strut and the tie
    tie_face: bool = False  # whether the node at the support is also checked behind the tie
    most: Array | None = None  # a limit on the shear itself


@dataclass(kw_only=True)
class Panel(Working):
    """The strut and tie, for one depth of the node under the load."""

    tie_height: Array = row(LENGTH, "Height of the tie, 2 (h − d)", "ours", "u_t")
    plate_used: Array = row(LENGTH, "Length of the load's plate that serves this span", "ours", "l_p")
    x_node: Array = row(LENGTH, "Depth of the node under the load: the least that works", "ours", "x")
    z_panel: Array = row(LENGTH, "Lever arm, d − x/2", "ours", "z")
    theta_panel: Array = row(DEGREES, "Angle of the strut", "ours", "θ")
    w_foot: Array = row(LENGTH, "Width of the strut at the support", "ours", "w_1")
    w_head: Array = row(LENGTH, "Width of the strut under the load", "ours", "w_2")
    F_tie: Array = row(FORCE, "Force in the tie, to be anchored at the support", "ours", "F_t")
    F_strut: Array = row(FORCE, "Force in the strut", "ours", "F_c")
    sigma_strut: Array = row(STRESS, "Design strength of the strut", printed="σ_strut")
    sigma_CCC: Array = row(STRESS, "Design strength of the node under the load", printed="σ_CCC")
    sigma_CCT: Array = row(STRESS, "Design strength of the node at the support", printed="σ_CCT")
    tie: Array  # the force that the bars carry
    V_head: Array  # the shear that the top of the panel carries, which grows with x
    V_foot: Array  # the shear that the rest carries


class Deep(NamedTuple):
    """The panels of the deep beams that one strut and tie can represent."""

    modelled: Array
    V: Array
    panel: Panel


def steps(rules: PanelRules) -> tuple[Step, ...]:
    """The steps of `solve`, with the clauses of the code's rules."""
    return Panel.steps(
        sigma_strut=rules.strut_foot.source, sigma_CCC=rules.plate.source, sigma_CCT=rules.bearing.source
    )


def depth(beam: Beam) -> Array:
    """h, or without it a generous guess, so that no deep beam is taken for a slender one."""
    return fill(beam.h, maximum(1.25 * beam.d, beam.d + 120))


def clear_span(beam: Beam) -> Array:
    """The span between the supports' faces, as far as their width is known."""
    return beam.span - fill(beam.support_width, fill(beam.support_plate, 0.0))


def representable(beam: Beam, deep: Array, special: Array = NO_BEAM) -> Array:
    """The deep beams that one panel can represent. Each of the others is told why it cannot pass."""
    lengths = beam.h + beam.a + beam.support_plate + beam.load_plate
    obstacles = (
        (beam.h != beam.h, "this may be a deep beam: give h"),
        (beam.hogging, f"{DEEP} in hogging, which one strut and tie cannot represent: it needs a fuller model"),
        (
            axial.matters(beam),
            f"{DEEP} with axial force, which one strut and tie cannot represent: it needs a fuller model",
        ),
        (
            special | links.is_inclined(beam),
            f"{DEEP}, and we have no rules for one of this concrete or with inclined links",
        ),
        (beam.span < beam.h, f"{DEEP} whose span is under its depth, which one strut and tie cannot represent"),
        (
            beam.loading == LOADINGS.index("uniform"),
            f"{DEEP} under a uniform load, which one strut and tie cannot represent: it needs a fuller model",
        ),
        (np.logical_not(known(lengths)), f"{DEEP}: give a, bearing and plate for its strut and tie ({LENGTHS})"),
        (beam.fy != beam.fy, f"{DEEP}: give fy for its tie"),
    )
    for beams, text in obstacles:
        _leave_unchecked(beam, deep & beams, text)
        deep = deep & np.logical_not(beams)
    return deep


def _leave_unchecked(beam: Beam, beams: Array, text: str) -> None:
    """The section's resistance is no guide to a beam whose span is deep. One that only has a near load keeps it."""
    withhold(beam, beams & known(beam.span), text)
    beam.outside(beams & (beam.span != beam.span), text)


def solve(beam: Beam, beams: Array, strengths: Strengths) -> Deep:
    """The greatest shear that the panel carries, and the panel with the least node that carries VEd."""
    d = only(beams, beam.d)
    VEd = abs(beam.VEd)
    x_flattest = 2 * (d - beam.a * np.tan(np.radians(strengths.least_angle)))
    x_least = d - np.sqrt(d * d - 2 * VEd * beam.a / (strengths.ccc * beam.b))
    flat = beams & ((x_flattest <= 0) | (x_least > x_flattest))
    text = f"{DEEP} whose strut would be flatter than {strengths.least_angle:g}°: it needs a model with more ties"
    _leave_unchecked(beam, flat, text)
    modelled = beams & np.logical_not(flat)
    x_most = only(modelled, minimum(d / 2, x_flattest))

    def surplus(x: Array) -> Array:
        panel = _panel(beam, strengths, x, VEd)
        return panel.V_head - panel.V_foot

    def carried(x: Array) -> Array:
        panel = _panel(beam, strengths, x, VEd)
        return minimum(panel.V_head, panel.V_foot)

    x = x_best = fill(find_root(surplus, 0 * x_most, x_most), x_most)
    V_best = carried(x_best)
    V = V_best
    if anywhere(VEd > 0):
        x_needed = fill(find_root(lambda x: _panel(beam, strengths, x, VEd).V_head - VEd, 0 * x_most, x_most), x_most)
        V_needed = carried(x_needed)
        x = where((VEd > 0) & (reaches(V_needed, VEd) | (V_best < VEd)), x_needed, x_best)
        V = maximum(V_best, V_needed)
    panel = _panel(beam, strengths, x, fill(VEd, V))
    panel.show(beam, modelled)
    return Deep(modelled, V if strengths.most is None else minimum(V, strengths.most), panel)


def _panel(beam: Beam, strengths: Strengths, x: Array, V: Array) -> Panel:
    """The panel whose top node is `x` deep, under the shear `V`. A blank V stands for all that the chords carry."""
    b = beam.b
    tie_height = 2 * (beam.h - beam.d)
    plate = beam.load_plate * fill(1 - beam.a / beam.span, 0.5)
    z = beam.d - x / 2
    cot = beam.a / z
    sin = 1 / np.sqrt(1 + cot * cot)
    w_foot = (beam.support_plate + tie_height * cot) * sin
    w_head = (plate + x * cot) * sin
    F_chord = strengths.ccc * b * x
    sigma_strut = strengths.strut(cot, fill(V * cot, minimum(F_chord, strengths.tie)))
    cct = sigma_strut if strengths.cct is None else strengths.cct
    F_anchored = minimum(strengths.tie, cct * b * tie_height) if strengths.tie_face else strengths.tie
    V_bearings = b * minimum(cct * beam.support_plate, strengths.ccc * plate)
    V_foot = minimum(F_anchored / cot, minimum(sigma_strut, cct) * b * w_foot * sin)
    return Panel(
        tie_height=tie_height,
        plate_used=plate,
        x_node=x,
        z_panel=z,
        theta_panel=np.degrees(np.arctan(1 / cot)),
        w_foot=w_foot,
        w_head=w_head,
        F_tie=V * cot,
        F_strut=V / sin,
        sigma_strut=sigma_strut,
        sigma_CCC=strengths.ccc,
        sigma_CCT=cct,
        tie=strengths.tie,
        V_head=minimum(F_chord / cot, minimum(sigma_strut, strengths.ccc) * b * w_head * sin),
        V_foot=minimum(V_foot, V_bearings),
    )


def check_panel(beam: Beam, rules: PanelRules, found: Deep | None) -> list[Outcome]:
    """Hold the tie, the strut, both nodes and the bearings to the code's strengths."""
    if found is None:
        return []
    panel = found.panel
    beams = found.modelled & known(beam.VEd)
    VEd = design_shear(beam)
    M = maximum(fill(abs(beam.MEd), 0.0), fill(abs(beam.MEd_max), 0.0))
    F_tie = maximum(panel.F_tie, M / panel.z_panel)
    thrust = panel.F_strut / beam.b
    outcomes = [
        rules.tie.compare(F_tie, panel.tie, beams),
        rules.strut_foot.compare(thrust / panel.w_foot, minimum(panel.sigma_strut, panel.sigma_CCT), beams),
        rules.strut_head.compare(thrust / panel.w_head, minimum(panel.sigma_strut, panel.sigma_CCC), beams),
        rules.top_node.compare(panel.F_tie / (beam.b * panel.x_node), panel.sigma_CCC, beams),
        rules.bearing.compare(VEd / (beam.b * beam.support_plate), panel.sigma_CCT, beams),
        rules.plate.compare(VEd / (beam.b * panel.plate_used), panel.sigma_CCC, beams),
    ]
    text = (
        f"{DEEP}, taken as simply supported from below, with no openings, and with one point load on top that causes "
        "all of VEd; anchor its tie for {F} at the support; the least web bars stand in for a check of bursting"
    )
    beam.limit_verdict(Verdict.PASS, beams, text, F=FORCE(F_tie))
    text = f"{DEEP}, checked as one strut and tie: a model with more ties might do better"
    beam.limit_verdict(Verdict.FAIL, beams & np.logical_not(reaches(found.V, VEd)), text)
    return outcomes


def check_tie_face(beam: Beam, rule: Rule, found: Deep) -> Outcome:
    """Hold the node at the support to its strength behind the tie."""
    panel = found.panel
    return rule.compare(panel.F_tie / (beam.b * panel.tie_height), panel.sigma_CCT, found.modelled & known(beam.VEd))


class WebBars(NamedTuple):
    """The least bars in a deep web, as an area per length on each face, and their greatest spacings."""

    vertical: Value
    horizontal: Value
    vertical_apart: Value
    horizontal_apart: Value
    inner_legs: bool = False  # whether the links' inner legs count, half towards each face


def check_web(beam: Beam, rules: WebRules, least: WebBars, deep: Array) -> list[Outcome]:
    """Hold the links and the horizontal web bars to the code's least."""
    deep = deep & known(beam.h)
    horizontal = rules.horizontal.compare(least.horizontal, fill(beam.Ash / beam.sh, 0.0) / 2, deep)
    text = "a deep beam needs {demand} of horizontal bars on each face {clause}: give web_bars"
    legs = links.leg_count(beam)
    on_each_face = fill(beam.Asv / beam.s, 0.0) * (0.5 if least.inner_legs else where(legs < 2, 0.0, 1 / legs))
    return [
        rules.vertical.compare(least.vertical, on_each_face, deep),
        rules.vertical_spacing.compare(beam.s, least.vertical_apart, deep & beam.has_stirrups),
        horizontal.unsure_if(np.logical_not(known(beam.Ash / beam.sh) | (beam.Ash == 0)), text),
        rules.horizontal_spacing.compare(beam.sh, least.horizontal_apart, deep & (beam.Ash > 0) & known(beam.sh)),
    ]
