"""Torsion by the thin-walled tube of Eurocode 2 and the Model Code. Equation numbers are those of EN 1992-1-1:2004."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.codes.parts import axial, links, torsion
from shearxl.codes.parts.chords import STRONGEST, WEAKEST
from shearxl.codes.parts.settings import design_shear, withhold
from shearxl.codes.parts.torsion import THICKEST_BAR, THINNEST_BAR, Demand, Detailing, Torque, Torsion
from shearxl.codes.rules import reaches
from shearxl.codes.working import Working, only, row
from shearxl.core.arrays import NO_BEAM, Array, Value, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.record import ROUNDING, Step

TINY = 1e-9
USUAL_GRADE = 500.0  # MPa: the steel for which a beam without links is told what it needs
BARS_APART = 350.0  # mm (9.2.3(4))
CRACKING = "EN 1992-1-1:2004, 6.3.2(5)"
NO_CORE = "the wall that carries it leaves no core, so the section is too small: widen it"


@dataclass(kw_only=True)
class Wall(Working):
    """The wall of the tube that stands for the solid section."""

    t_ef: Array = row(LENGTH, "Wall thickness for torsion", printed="t_ef")
    Ak: Array = row(AREA, "Area within the wall's centre line", printed="A_k")
    uk: Array = row(LENGTH, "Length of the wall's centre line", printed="u_k")
    modulus: Array  # 2 Ak tef: the torque for a unit shear stress in the wall
    hollow: Array  # where the wall leaves a core


def wall(b: Array, h: Array, t_ef: Array) -> Wall:
    """The wall of thickness `t_ef` in a rectangle (6.3.2(1))."""
    Ak = (b - t_ef) * (h - t_ef)
    return Wall(t_ef=t_ef, Ak=Ak, uk=2 * (b + h - 2 * t_ef), modulus=2 * Ak * t_ef, hollow=2 * t_ef < minimum(b, h))


def thickness(b: Array, h: Array, corner: Array) -> Array:
    """tef = A/u, and at least twice the distance to the corner bars' centre (6.3.2(1))."""
    return maximum(b * h / (2 * (b + h)), fill(2 * corner, 0.0))


class Walls(NamedTuple):
    """The wall to design with, and the kindest that a blank db allows, if there is such a blank."""

    cautious: Wall
    kindest: Wall | None


def walls(beam: Beam, around: Callable[[Array], Wall]) -> Walls:
    """The wall `around` bars at a distance from the faces. A thicker bar costs steel, but helps against crushing."""
    thick = around(torsion.corner(beam, THICKEST_BAR))
    if not anywhere(known(beam.cover) & (beam.db != beam.db)):
        return Walls(thick, None)
    thin = around(torsion.corner(beam, THINNEST_BAR))
    thick.modulus, thin.modulus = minimum(thick.modulus, thin.modulus), maximum(thick.modulus, thin.modulus)
    return Walls(thick, thin)


def plain_wall(beam: Beam) -> Wall:
    """The wall of thickness A/u, for the threshold of a code that borrows Eurocode 2's. Without h, d stands for it."""
    h = axial.depth(beam)
    return wall(beam.b, h, beam.b * h / (2 * (beam.b + h)))


class Threshold(NamedTuple):
    """The torsion that may be neglected."""

    T: Array
    T_cr: Array
    V_plain: Array  # the shear that the uncracked section carries beside the torsion
    eased: Value  # what a neglected torsion takes from the resistance, where VEd is blank


def threshold(beam: Beam, tube: Wall, fctd: Array, VRdc: Array, VRd: Array, german: Array = NO_BEAM) -> Threshold:
    """The torsion that satisfies TEd/TRd,c + VEd/VRd,c ≤ 1 (Eq. 6.31), or the German annex's two conditions.

    That allows none once links are needed. So the other codes' quarter of the cracking torque is neglected too, as far
    as the resistance `VRd` has room for the shear that the torsion adds to the web's two faces.
    """
    T = torsion.magnitude(beam)
    VEd = abs(beam.VEd)
    T_cr = maximum(tube.modulus, 0.0) * fctd * axial.cracking_share(beam, fctd)
    uncracked = T_cr * (1 - VEd / (VRdc + TINY))
    V_plain = maximum(VRdc - VRdc * T / (T_cr + TINY), 0.0)
    if anywhere(german):
        uncracked = where(german, minimum(minimum(VEd, VRdc - VEd) * beam.b / 4.5, T_cr), uncracked)
        V_plain = where(german, 0.0, V_plain)
    arm = maximum(beam.b - tube.t_ef, TINY)
    quarter = 0.25 * T_cr
    slight = where(reaches(VRd, VEd), minimum(quarter, (VRd - VEd) * arm), quarter)  # else shear alone fails
    neglected = reaches(slight, T)
    if beam.keeps_words:
        text = (
            "TEd = {T} is neglected by our own rule: under a quarter of the cracking torque, with resistance to spare"
        )
        beam.limit_verdict(Verdict.PASS, neglected & (T > uncracked) & (T > 0.01 * T_cr), text, T=MOMENT(T))
    eased = where(unloaded & neglected, T / arm, 0.0) if anywhere(unloaded := VEd != VEd) else 0.0
    return Threshold(maximum(maximum(fill(uncracked, 0.0), slight), 0.0), T_cr, V_plain, eased)


def undesigned(beam: Beam, fctd: Array, VRdc: Array, VRd: Array, german: Array = NO_BEAM) -> Torsion:
    """The torsion in a code that takes its threshold from Eurocode 2, and whose design we do not have."""
    tube = plain_wall(beam)
    least = threshold(beam, tube, fctd, VRdc, VRd, german)
    found = torsion.undesigned(beam, least.T, least.T_cr, least.eased)
    tube.show(beam, found.torque.T > 0, Ak=NO_BEAM, uk=NO_BEAM)
    return found


class Web(NamedTuple):
    """A code's truss, as torsion meets it."""

    z: Array
    fyw: Array  # the links' strength that counts; blank without links
    gamma_s: Array
    flattest: Value  # the greatest cot θ
    crushing: Callable[[Array], Array]  # VRd,max at a cot θ
    wall_strength: Callable[[Array], Array]  # ν fcd in the wall, at a cot θ
    squared: Array | bool = False  # whether the two shares of the crushing limit are squared before they are added
    beside: Value = 0.0  # the share of the concrete and fibres, which reduces the links for shear
    steepest: Value = 1.0  # the least cot θ
    softens: bool = False  # whether a flatter strut is of weaker concrete


@dataclass(kw_only=True)
class Struts(Working):
    """The struts under shear and torsion together."""

    cot_T_max: Value = row(NUMBER, "Greatest cot θ with torsion", printed="cot θ_max")
    cot_T: Array = row(
        NUMBER,
        "cot θ for shear and torsion: the least at which the links will do",
        printed="cot θ",
    )
    TRdmax: Array = row(MOMENT, "Crushing limit in torsion alone", printed="T_Rd,max")
    VRdmax_T: Array = row(FORCE, "Crushing limit in shear alone, at that angle", printed="V_Rd,max")


def steps(*, wall: str, angle: str, crushing: str, links: str, bars: str) -> tuple[Step, ...]:
    """The steps of `design`, with the code's clauses."""
    return (
        *Wall.steps(t_ef=wall, Ak=wall, uk=wall),
        *Torque.steps(T_cr=CRACKING, T_design=wall),
        *Struts.steps(cot_T_max=angle, cot_T=angle, TRdmax=crushing, VRdmax_T=crushing),
        *Demand.steps(q_T=links, q_V=links, crushing_sum=crushing, Asl_T_required=bars),
    )


THRESHOLD_STEPS = (
    *Wall.steps(t_ef="EN 1992-1-1:2004, 6.3.2(1)", Ak=None, uk=None),
    *Torque.steps(T_cr=CRACKING, T_design=None),
)  # of `undesigned`


def design(beam: Beam, least: Threshold, tubes: Walls, web: Callable[[Wall], Web]) -> Torsion:
    """Design for the torsion that is over the threshold. Compatibility torsion may be dropped."""
    tube = tubes.cautious
    solid = np.logical_not(tube.hollow)
    obstacles = [(solid, NO_CORE)]
    if tubes.kindest is not None:
        obstacles.insert(0, (solid & tubes.kindest.hollow, torsion.GIVE_BAR_SIZE))
    torque = torsion.screen(beam, least.T, least.T_cr, obstacles=obstacles)
    tube.show(beam, torque.T > 0, Ak=torque.designed, uk=torque.designed)
    if not anywhere(torque.designed):
        return Torsion(torque, eased=least.eased)
    kindest = None if tubes.kindest is None else _demand(beam, torque.T, tubes.kindest, web(tubes.kindest))[1]
    struts, demand = _demand(beam, torque.T, tube, web(tube))
    struts.show(beam, torque.designed)
    if "cot_theta" in beam.values:
        flat = torque.designed & (struts.cot_T > struts.cot_T_max * (1 + ROUNDING))
        withhold(
            beam, flat, "cot_theta is over the {most} that the code allows with torsion", most=NUMBER(struts.cot_T_max)
        )
    return Torsion(torque, demand, kindest, least.V_plain, least.eased)


def _demand(beam: Beam, T: Array, tube: Wall, web: Web) -> tuple[Struts, Demand]:
    """The steepest strut at which the links will do eases crushing and the bars, so it works if any angle does."""
    VEd = design_shear(beam)
    fywd = fill(web.fyw, USUAL_GRADE) / web.gamma_s
    fyd = minimum(fill(beam.fy, WEAKEST), STRONGEST) / web.gamma_s
    flow = 0.5 * T / tube.Ak
    V_links = maximum(VEd - web.beside, 0.0)
    V_twist = flow * web.z * links.leg_count(beam)  # the shear that loads every leg as torsion loads the outer ones
    ties = fill(beam.Asv / beam.s, 0.0) * fywd * web.z + TINY
    cot_needed = (V_links + V_twist) / ties
    cot = _unless_chosen(beam, clip(cot_needed, web.steepest, web.flattest))
    # Where there are too few links, the web is said to crush only if it would with more of them.
    cot_struts = _unless_chosen(beam, where(reaches(web.flattest, cot_needed), cot, web.steepest))
    struts = _struts(tube, web, cot_struts)
    crushing_sum = used = T / struts.TRdmax + VEd / struts.VRdmax_T  # Eq. 6.29
    if anywhere(web.squared):
        crushing_sum = where(web.squared, (T / struts.TRdmax) ** 2 + (VEd / struts.VRdmax_T) ** 2, used)
        used = where(web.squared, np.sqrt(crushing_sum), used)

    def shear_left(at: Struts) -> Array:
        share_left = 1 - T / at.TRdmax
        if anywhere(web.squared):
            share_left = where(web.squared, np.sqrt(maximum(share_left * (2 - share_left), 0.0)), share_left)
        spare = ties * at.cot_T - V_twist
        return maximum(minimum(web.beside + spare, at.VRdmax_T * share_left), 0.0) * (spare > 0)

    together = (cot_struts + 1 / cot_struts) * cot_needed / (used + TINY)  # 1 + cot²θ where links and struts are spent
    cot_best = _unless_chosen(beam, clip(np.sqrt(maximum(together - 1, 0.0)), web.steepest, web.flattest))
    V_left = shear_left(_struts(tube, web, cot_best))
    if web.softens:  # that angle is then only near the best
        V_left = maximum(V_left, shear_left(struts))
    if anywhere(web.beside > 0):  # the concrete's share loads the bars, so it counts only as far as the links need it
        V_links = clip(ties * cot - V_twist, V_links, VEd)
    struts.cot_T = cot
    return struts, Demand(
        q_T=flow / (fywd * cot),
        q_V=V_links / (web.z * fywd * cot),
        crushing_sum=crushing_sum,
        Asl_T_required=flow * tube.uk * cot / fyd,  # Eq. 6.28
        fyd=fyd,
        cot=cot,
        V_left=V_left,
        concrete=VEd - V_links,
    )


def _unless_chosen(beam: Beam, cot: Array) -> Array:
    return fill(beam.given("cot_theta"), cot)


def _struts(tube: Wall, web: Web, cot: Array) -> Struts:
    TRdmax = web.wall_strength(cot) * tube.modulus / (cot + 1 / cot)  # Eq. 6.30
    return Struts(cot_T_max=web.flattest, cot_T=cot, TRdmax=TRdmax, VRdmax_T=web.crushing(cot))


def detailing(beam: Beam) -> Detailing:
    """Links at most u/8 and the least side apart (9.2.3(3)), and bars at most 350 mm apart."""
    h = axial.depth(beam)
    return Detailing(minimum((beam.b + h) / 4, minimum(beam.b, h)), BARS_APART)


def pull(beam: Beam, found: Torsion, VEd: Array, usual: Array) -> Array:
    """The tension that shear adds to the bars: the `usual` one, or that at the angle which it shares with torsion."""
    if found.demand is None:
        return usual
    if "cot_bars" in beam.steps:  # the angle for shear alone no longer serves
        beam.record(cot_bars=only(np.logical_not(found.torque.designed), beam.steps["cot_bars"]))
    return where(found.torque.designed, 0.5 * (VEd + found.demand.concrete) * found.demand.cot, usual)
