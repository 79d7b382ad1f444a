"""The resistance by Model Code 2010's compression field method.

Plain concrete follows 7.3.3: Level II without the minimum links and Level III with them. Fibre concrete follows the
commentary to 7.7.3.2.
"""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.mc2010_mcft import equations
from shearxl.codes.parts import axial, eurocode, fibres, links, model_code, strain, thin_wall, torsion, truss
from shearxl.codes.parts.branches import Branch, sum_of, up_to_crushing
from shearxl.codes.parts.links import Least, Links
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import cotangent, factor, partial_factor, setting, stated_shear
from shearxl.codes.rules import reaches, recalled
from shearxl.codes.working import Working, either, row, row_of
from shearxl.core.arrays import Array, Value, anywhere, clip, everywhere, fill, known, maximum, minimum, scalar, where
from shearxl.core.status import Status
from shearxl.core.units import DEGREES, FORCE, LENGTH, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import aggregate_size, steel_modulus
from shearxl.models.record import constant

TINY = 1e-9
COMMENTARY = recalled("7.7.3.2")


@dataclass(kw_only=True)
class Web(Working):
    """The web's strengths, each as a force on b z, and which method each beam follows."""

    k_dg: Array = row(NUMBER, "Aggregate factor", "Eq. 7.3-20", "k_dg")
    k_f: Array = row_of(constant("k_f", NUMBER, "Fibre dispersion factor", "0.8 (7.7.3.2, unconfirmed)", 0.1, 1))
    gamma_F: Array = row_of(partial_factor("gamma_F", "the fibres", 1.5, "5.6.6"))
    z: Array
    concrete: Array  # √fck/γc
    ties: Array  # ρv fywd
    struts: Array  # ηfc fck/γc
    slope: links.Slope
    with_fibres: Array
    tied: Array  # where the links reach the minimum for plain concrete

    def size(self) -> Array:
        """The crack spacing's part of kv without the minimum links (Eq. 7.3-21)."""
        return strain.size_effect(self.k_dg * self.z)

    def crushing(self, eps_x: Array, cot: Value) -> Array:
        """VRd,max (Eq. 7.3-26)."""
        return truss.VRdmax(equations.k_eps(eps_x, cot) * self.struts, cot, self.slope)


@dataclass(kw_only=True)
class Shares(Working):
    """The resistance at one strain. What a beam's method lacks is blank."""

    theta_min: Array = row(DEGREES, "Flattest strut", "Eq. 7.3-39", "θ_min")
    V_flattest: Array = row(FORCE, "Crushing limit at the flattest strut", "Eq. 7.3-26", "V_Rd,max(θ_min)")
    cot_balanced: Array = row(NUMBER, "cot θ at which links and struts fail together", "7.3.3.3", "cot θ_bal")
    theta: Array = row(DEGREES, "Strut angle", "7.3.3.3; 7.7.3.2", "θ")
    cot_strut: Array = row(NUMBER, "Cotangent of the strut angle", printed="cot θ")
    kv: Array = row(NUMBER, "Factor on the concrete's share", "Eqs. 7.3-21 and 7.3-43", "k_v")
    VRdc: Array = row(FORCE, "Share of the concrete", "Eq. 7.3-17", "V_Rd,c")
    wu: Array = row(LENGTH, "Crack width", COMMENTARY, "w_u")
    fFtuk: Array = row(STRESS, "Residual tensile strength", "Eq. 5.6-6", "f_Ftuk")
    VRdf: Array = row(FORCE, "Share of the fibres", COMMENTARY, "V_Rd,f")
    VRds: Array = row(FORCE, "Resistance of the links", "Eq. 7.3-29", "V_Rd,s")
    k_eps: Array = row(NUMBER, "Factor on the struts for the strain", "Eqs. 7.3-40 and 7.3-41", "k_ε")
    VRdmax: Array = row(FORCE, "Crushing limit of the struts", "Eq. 7.3-26", "V_Rd,max")
    V: Array
    branch: Array


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    materials: model_code.Materials
    web: Web
    strain: strain.Strain
    shares: Shares
    VRdc_bare: Array  # the concrete's share without the minimum links
    bare: Array  # the resistance without them
    crushing: Array
    links: Links
    least: Least
    s_max: Array

    def relies_on_links(self, beam: Beam) -> Array:
        """Where the links may ease the bars or the torsion."""
        return links.relied_on(beam, self.links, self.least, self.s_max, abs(beam.VEd) > self.bare)


@dataclass(kw_only=True)
class Twisted(Working):
    """The strain with torsion."""

    eps_T: Array = row(
        NUMBER, "Strain at mid-depth with the torsion", "Eq. 7.3-16, with a term for torsion (ours)", "ε_x"
    )


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, of its span if that is short, and beside any torsion."""
    section = _section(beam)
    span = model_code.span(beam, section.materials, section.shares.V, section.bare, section.crushing)
    twist = _torsion(beam, section, span.V) if "TEd" in beam.values else torsion.NONE
    axial.flag_column(beam)
    return conclude(beam, section, section.shares.branch, span, twist)


def _web(beam: Beam, materials: model_code.Materials, steel: Links) -> Web:
    z = truss.lever_arm(beam)
    with_fibres = (beam.ff > 0) | fibres.sources(beam, "fR1 and fR3")[1]
    fibres.check_direct(beam, model_code.LEAST_FF)
    if anywhere(with_fibres):
        fibres.first_and_third(beam, with_fibres & np.logical_not(known(beam.ff)))
        model_code.check_class(beam)
    least = fill(beam.given("rho_v_min"), eurocode.least_link_stress(beam.fc) / steel.fy)
    found = Web(
        k_dg=equations.k_dg(aggregate_size(beam), beam.fc),
        k_f=setting(beam, "k_f", 0.8),
        gamma_F=factor(beam, "gamma_F", 1.5),
        z=z,
        concrete=strain.root_of_strength(materials.fck) / materials.gamma_c * beam.b * z,
        ties=steel.stress / materials.gamma_s * beam.b * z,
        struts=materials.struts * beam.b * z,
        slope=steel.slope,
        with_fibres=with_fibres,
        tied=steel.counted & reaches(beam.rho_v, least),
    )
    found.show(beam, k_dg=np.logical_not(found.tied), k_f=with_fibres, gamma_F=with_fibres)
    return found


def _level_two(web: Web, eps_x: Array) -> Shares:
    kv = strain.interlock(eps_x) * web.size()
    return Shares(kv=kv, VRdc=kv * web.concrete, V=kv * web.concrete, branch=scalar(Branch.CONCRETE))


def _level_three(web: Web, at: strain.Strain) -> Shares:
    """Where the links alone would crush the web at the flattest strut, this is Level II's truss at its best angle."""
    eps_x = at.eps_x
    theta_min = equations.theta_min(eps_x)
    flattest = cotangent(theta_min)
    V_flattest = web.crushing(eps_x, flattest)
    balanced = equations.balanced_angle(eps_x, web.struts / maximum(web.ties * web.slope.sin, TINY))
    cot = clip(balanced, 1.0, flattest)
    steeper = cot < flattest
    kv = where(steeper, 0.0, equations.kv_with_links(eps_x, at.actions.V_strain, V_flattest))
    VRdc = kv * web.concrete
    VRds = truss.VRds(web.ties, cot, web.slope)
    VRdmax = web.crushing(eps_x, cot)
    V, branch = up_to_crushing(VRdc + VRds, scalar(Branch.CONCRETE_AND_LINKS), VRdmax)
    return Shares(
        theta_min=theta_min,
        V_flattest=V_flattest,
        cot_balanced=balanced,
        theta=np.degrees(np.arctan(1 / cot)),
        cot_strut=cot,
        kv=kv,
        VRdc=VRdc,
        VRds=VRds,
        k_eps=equations.k_eps(eps_x, cot),
        VRdmax=VRdmax,
        V=V,
        branch=where(steeper & (cot > 1), Branch.LINKS_AND_CRUSHING, branch),
    )


def _with_fibres(beam: Beam, web: Web, eps_x: Array) -> Shares:
    wu = equations.crack_width(eps_x)
    theta = strain.crack_angle(eps_x)
    cot = cotangent(theta)
    fFtuk = fill(beam.ff, fibres.linear_law(beam.fR1, beam.fR3, wu))
    kv = strain.interlock(eps_x) * where(web.tied, 1.0, web.size())
    VRdc = kv * web.concrete
    VRdf = web.k_f / web.gamma_F * beam.b * web.z * fFtuk * cot
    VRds = truss.VRds(web.ties, cot, web.slope)
    VRdmax = web.crushing(eps_x, cot)
    V, branch = up_to_crushing(VRdc + VRdf + VRds, sum_of(web.ties > 0, fibres=True), VRdmax)
    return Shares(
        theta=theta,
        cot_strut=cot,
        kv=kv,
        VRdc=VRdc,
        wu=wu,
        fFtuk=fFtuk,
        VRdf=VRdf,
        VRds=VRds,
        k_eps=equations.k_eps(eps_x, cot),
        VRdmax=VRdmax,
        V=V,
        branch=branch,
    )


def _shares(beam: Beam, web: Web, at: strain.Strain) -> Shares:
    return either(
        web.with_fibres,
        lambda: _with_fibres(beam, web, at.eps_x),
        lambda: either(web.tied, lambda: _level_three(web, at), lambda: _level_two(web, at.eps_x)),
    )


def _note_plain_rules(beam: Beam, web: Web, at: strain.Strain, V: Array) -> None:
    """The rules for fibres take a steeper strut, so with heavy links Level III can give more than `V`."""
    flattest = cotangent(equations.theta_min(at.eps_x))
    at_most = strain.interlock(at.eps_x) * web.concrete + truss.VRds(web.ties, flattest, web.slope)
    if not anywhere(beams := web.with_fibres & web.tied & (at_most > V)):
        return
    if everywhere(known(stated_shear(beam))):
        plain = _level_three(web, at)
    else:
        plain = strain.at_mid_depth(beam.scratch(), web.z, lambda at: _level_three(web, at))[1]
    text = "the rules for plain concrete give more: {V} without the fibres"
    beam.note_beside_pass(beams & (plain.V > V), text, V=FORCE(plain.V))


def _section(beam: Beam) -> Section:
    materials = model_code.materials(beam)
    steel = model_code.counted_links(beam)
    web = _web(beam, materials, steel)
    at, shares = strain.at_mid_depth(beam, web.z, lambda at: _shares(beam, web, at), deep=eurocode.is_deep(beam))
    shares.show(beam, VRds=steel.counted)
    if anywhere(web.with_fibres):
        _note_plain_rules(beam, web, at, shares.V)
    # The minimum guards against a sudden failure, so its fibres take no credit for a light load.
    least = model_code.least_links(beam, steel, fill(beam.ff, fill(fibres.linear_law(beam.fR1, beam.fR3, 1.5), 0.0)))
    ignored = steel.counted & np.logical_not(web.with_fibres | least.met)
    beam.note_only(Status.OUTSIDE_RANGE, ignored, "the links were ignored")
    VRdc_bare = strain.interlock(at.eps_x) * web.size() * web.concrete
    crushing = fill(shares.VRdmax, web.crushing(at.eps_x, 1.0))
    return Section(
        materials=materials,
        web=web,
        strain=at,
        shares=shares,
        VRdc_bare=VRdc_bare,
        bare=where(web.with_fibres, minimum(VRdc_bare + shares.VRdf, crushing), VRdc_bare),
        crushing=crushing,
        links=steel,
        least=least,
        s_max=links.greatest_spacing(beam, model_code.widest_spacing(beam), "7.13.5"),
    )


def _twisted_share(beam: Beam, web: Web, eps_x: Array, V: Array) -> Array:
    """The share of the concrete and any fibres at a strain, beside the minimum links."""
    V_flattest = web.crushing(eps_x, cotangent(equations.theta_min(eps_x)))
    plain = equations.kv_with_links(eps_x, V, V_flattest) * web.concrete
    if not anywhere(web.with_fibres):
        return plain
    shares = _with_fibres(beam, web, eps_x)
    return where(web.with_fibres, shares.VRdc + shares.VRdf, plain)


def _torsion(beam: Beam, section: Section, VRd: Array) -> torsion.Torsion:
    """With fibres the strut keeps the commentary's angle. Without them it may lie from θmin to 45°."""
    materials = section.materials
    web = section.web
    tubes = model_code.walls(beam)
    V = fill(abs(beam.VEd), section.strain.actions.V_strain)
    M = fill(abs(beam.MEd), V * beam.a)
    twist = torsion.magnitude(beam) * tubes.cautious.uk / (2 * tubes.cautious.Ak)
    chord = M / web.z + np.sqrt(V * V + twist * twist) - 0.5 * axial.force(beam)
    strained = Twisted(eps_T=maximum(chord / (2 * steel_modulus(beam) * beam.Asl), 0.0))
    eps_x = strained.eps_T

    def walled(tube: thin_wall.Wall) -> thin_wall.Web:
        fixed = cotangent(strain.crack_angle(eps_x))
        return thin_wall.Web(
            z=web.z,
            fyw=section.links.fy,
            gamma_s=materials.gamma_s,
            flattest=where(web.with_fibres, fixed, cotangent(equations.theta_min(eps_x))),
            steepest=where(web.with_fibres, fixed, 1.0),
            crushing=lambda cot: web.crushing(eps_x, cot),
            wall_strength=lambda cot: equations.k_eps(eps_x, cot) * materials.struts,
            squared=True,
            softens=True,
            beside=_twisted_share(beam, web, eps_x, V),
        )

    room = where(section.relies_on_links(beam) | (VRd != section.shares.V), VRd, section.bare)
    found = thin_wall.design(beam, model_code.threshold(beam, materials, section.bare, room), tubes, walled)
    strained.show(beam, found.torque.designed)
    strain.beyond_the_method(beam, found.torque.designed & (eps_x >= strain.GREATEST), strain.OVERSTRAINED)
    return found
