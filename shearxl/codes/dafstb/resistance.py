"""The resistance by the DAfStb guideline, which adds the fibres to that of DIN EN 1992-1-1."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.parts import axial, eurocode, fibres, german, links, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import Branch, choose, up_to_crushing
from shearxl.codes.parts.links import Least, Links
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, factor, partial_factor, setting, stated_shear, stronger_than
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import EVERY_BEAM, ZERO, Array, anywhere, known, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.models.record import constant

STRONGEST_CONCRETE, STRONGEST_LINKS = 100.0, 500.0  # MPa
BETA_U = 0.37  # the tensile strength over the class L2
LOWEST_CLASS, HIGHEST_CLASS = 0.6, 3.0  # MPa
L2_OVER_FR4 = 0.73  # L2 is 0.51 of the mean fR4, and the characteristic fR4 about 0.7 of it
NEEDS = "fcflk_L2, fR4, or fR1 and fR3"


@dataclass(kw_only=True)
class Fibres(Working):
    """The fibres' share, which is 0 without them."""

    fct0u: Array = row(STRESS, "Basic residual tensile strength", "performance classes", "f_ct0,u")
    kappa_G: Array = row_of(
        constant("kappa_G", NUMBER, "Size factor on the fibre stress", "1 + 0.5 b d in m², at most 1.7", 1, 1.7)
    )
    kappa_F: Array = row_of(constant("kappa_F", NUMBER, "Fibre orientation factor", "0.5", 0.1, 1))
    fctRu: Array = row(STRESS, "Residual tensile strength", "6.2", "f_ctR,u")
    gamma_F: Array = row_of(partial_factor("gamma_F", "the fibres", 1.25, "the guideline"))
    VRdcf: Array = row(FORCE, "Share of the fibres", "6.2", "V_Rd,cf")


@dataclass(kw_only=True)
class Concrete(Working):
    """The concrete's share."""

    v_c: Array = row(STRESS, "Shear strength of the concrete", "6.2.2(1)", "v_Rd,c")
    v_min: Array = row_of(eurocode.LEAST_STRESS._replace(equation="(0.0525 to 0.0375)/γc k^1.5 √fck, by d"))
    fcd: Array = row(STRESS, "Design compressive strength", "3.1.6", "f_cd")
    VRdc: Array = row(FORCE, "Share of the concrete", "6.2.2(1)", "V_Rd,c")
    fck: Array
    gamma_c: Array
    sigma_cp: Array


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    gamma_s: Array
    fctm: Array
    fibres: Fibres
    bare: Array  # the resistance without links
    links: Links
    least: Least
    s_max: Array
    truss: truss.Truss

    def relies_on_links(self, beam: Beam) -> Array:
        """Where the links may ease the bars or the torsion."""
        return links.relied_on(beam, self.links, self.least, self.s_max, abs(beam.VEd) > self.bare)


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of a slender beam whose torsion may be neglected."""
    share = _fibres(beam)
    concrete = _concrete(beam)
    gamma_s = factor(beam, "gamma_s", 1.15)
    fyw = links.covered_strength(beam, STRONGEST_LINKS)
    steel = links.counted(
        beam, fyw, german.spacing(beam, 0.0), allowed=eurocode.thick_enough_for_links(beam, concrete.VRdc + share.VRdcf)
    )
    web = _truss(beam, concrete, share, steel, gamma_s)

    with_fibres = share.fctRu > 0
    plain = choose(concrete.v_min > concrete.v_c, Branch.MINIMUM, Branch.CONCRETE)
    by_links = choose(with_fibres, Branch.FIBRES_AND_LINKS, Branch.LINKS)
    branch = choose(web.VRds > concrete.VRdc, by_links, choose(with_fibres, Branch.CONCRETE_AND_FIBRES, plain))
    V, branch = up_to_crushing(maximum(concrete.VRdc, web.VRds) + share.VRdcf, branch, web.VRdmax)

    fctm = eurocode.mean_tensile_strength(beam, beam.fc)
    used = german.share_of_crushing(beam, web, V, share.VRdcf)
    section = Section(
        gamma_s=gamma_s,
        fctm=fctm,
        fibres=share,
        bare=concrete.VRdc + share.VRdcf,
        links=steel,
        least=links.least(beam, steel, maximum(german.LEAST * fctm - share.fctRu, 0.0), "9.2.2"),
        s_max=links.greatest_spacing(beam, german.spacing(beam, used), "9.2.2"),
        truss=web,
    )
    twist = torsion.NONE
    if "TEd" in beam.values:
        fctd = eurocode.fctd(concrete.fck, concrete.gamma_c, german.ALPHA)
        room = where(section.relies_on_links(beam), V, section.bare)
        twist = thin_wall.undesigned(beam, fctd, section.bare, room, german=EVERY_BEAM)
    axial.flag_column(beam)
    return conclude(beam, section, branch, spans.slender_only(beam, V), twist)


def _from_class(beam: Beam) -> Array:
    given = beam.given("fcflk_L2")
    text = "the class L2, which comes from another test, is estimated as 0.73 fR4: give fcflk_L2"
    beam.note_beside_pass(given != given, text)
    L2 = beam.default("fcflk_L2", L2_OVER_FR4 * beam.on(given != given, fibres.fourth))
    fibres.at_least(beam, "L2", L2, LOWEST_CLASS, "the lowest class for beams")
    fibres.at_most(beam, "L2", L2, HIGHEST_CLASS, "the highest class")
    return BETA_U * L2


def _fibres(beam: Beam) -> Fibres:
    fibres.check_direct(beam, BETA_U * LOWEST_CLASS, BETA_U * HIGHEST_CLASS)
    has_class = known(beam.given("fcflk_L2"))
    beam.note_beside_pass(has_class & known(beam.ff), "ff = {ff} was used in place of fcflk_L2", ff=STRESS(beam.ff))
    classed = has_class & (beam.ff != beam.ff)
    basic = beam.on(classed, _from_class)
    basic = where(
        classed, basic, beam.on(np.logical_not(classed), lambda part: fibres.tensile_strength(part, _from_class, NEEDS))
    )
    if not anywhere(basic > 0):
        return Fibres(fctRu=ZERO, VRdcf=ZERO)
    basic = capped(beam, "the fibres' residual strength", basic, BETA_U * HIGHEST_CLASS)
    tension_zone = beam.b * minimum(beam.d, 1500.0) / 1e6  # in m²
    kappa_G = setting(beam, "kappa_G", minimum(1 + 0.5 * tension_zone, 1.7))
    kappa_F = setting(beam, "kappa_F", 0.5)
    fctRu = kappa_F * kappa_G * basic
    gamma_F = factor(beam, "gamma_F", 1.25)
    VRdcf = 0.85 * fctRu * beam.b * beam.h / gamma_F
    found = Fibres(fct0u=basic, kappa_G=kappa_G, kappa_F=kappa_F, fctRu=fctRu, gamma_F=gamma_F, VRdcf=VRdcf)
    found.show(beam, basic > 0)
    text = "the guideline covers fibre concrete up to fc = {most}"
    fibres.beyond_scope(beam, (basic > 0) & stronger_than(beam.fc, 50), text, most=STRESS(50.0))
    text = "we do not have the guideline's rule for fibres under axial tension: leave the fibres out"
    beam.beyond((basic > 0) & axial.pulls(beam), text)
    return found


def _concrete(beam: Beam) -> Concrete:
    fck = capped(beam, "fc", beam.fc, STRONGEST_CONCRETE)
    gamma_c = factor(beam, "gamma_c", 1.5)
    size = eurocode.size(beam)
    v_c = setting(beam, "CRdc", 0.15 / gamma_c) * size.stress(fck)
    v_min = setting(beam, "v_min", size.least_stress(fck, german.least_coefficient(beam.d, gamma_c)))
    fcd = setting(beam, "alpha_cc", german.ALPHA) * fck / gamma_c
    sigma_cp = axial.stress(beam, 0.2 * fcd)
    VRdc = maximum(maximum(v_c, v_min) + 0.12 * sigma_cp, 0.0) * beam.b * beam.d
    found = Concrete(v_c=v_c, v_min=v_min, fcd=fcd, VRdc=VRdc, fck=fck, gamma_c=gamma_c, sigma_cp=sigma_cp)
    found.show(beam)
    return found


def _truss(beam: Beam, concrete: Concrete, share: Fibres, steel: Links, gamma_s: Array) -> truss.Truss:
    z = truss.lever_arm(beam, german.lever_arm(beam, EVERY_BEAM))
    friction = german.friction(beam, concrete.fck, z, concrete.sigma_cp / concrete.fcd)
    friction.show(beam, steel.counted & known(stated_shear(beam)))
    most = setting(beam, "cot_theta_max", friction.flattest(stated_shear(beam)))
    ties = steel.stress / gamma_s * beam.b * z
    struts = beam.b * z * setting(beam, "nu_strut", german.strut_factor(concrete.fck)) * concrete.fcd
    best = where(steel.counted, truss.best_angle_beside(beam, ties, share.VRdcf, struts, most), 1.0)
    found = truss.at_angle(z, ties, struts, truss.strut_angle(beam, best, most), most)
    found.show(beam, cot_theta_max=steel.counted, VRds=steel.counted)
    return found
