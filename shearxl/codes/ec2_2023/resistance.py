"""The resistance by EN 1992-1-1:2023: shear (8.2), torsion (8.3), struts and ties (8.5), and steel fibres (Annex L)."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from shearxl.codes.ec2_2023 import equations
from shearxl.codes.parts import axial, deep, eurocode, fibres, links, near_load, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import Branch, choose
from shearxl.codes.parts.links import Least, Links
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, design_shear, factor, partial_factor, setting
from shearxl.codes.rules import reaches, recalled
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import BLANK, ZERO, Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Status
from shearxl.core.units import FORCE, LENGTH, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import aggregate_size
from shearxl.models.record import constant

STRONGEST_CONCRETE, STRONGEST_STEEL = 100.0, 700.0  # MPa
HIGHEST_CLASS = 10.4  # MPa, of fR3 (Table L.2)
SHARED_TRUSS = "the rule that adds the fibres to the links' truss"
ORIENTATION = "1, for beams and slabs of consistence S2 to S5 (Annex L, unconfirmed); else 0.5"


@dataclass(kw_only=True)
class Materials(Working):
    """The factors and design strengths."""

    fcd: Array = row(STRESS, "Design compressive strength", "5.1.6", "f_cd")
    fck: Array
    gamma_V: Array
    gamma_c: Array
    gamma_s: Array
    nu: Array


@dataclass(kw_only=True)
class Axial(Working):
    """What axial force does to the concrete's strength."""

    a_cs: Array = row(LENGTH, "Effective shear span, M/V and at least d", "8.2.2, Eq. 8.30", "a_cs")
    k_vp: Array = row(NUMBER, "Factor on d for the axial force", "8.2.2, Eq. 8.31", "k_vp")


@dataclass(kw_only=True)
class Fibres(Working):
    """The fibres' share. Without fibres its stresses are 0."""

    fFtu: Array = row(STRESS, "Residual tensile strength", "Annex L", "f_Ftu")
    kappa_O: Array = row_of(constant("kappa_O", NUMBER, "Fibre orientation factor", ORIENTATION, 0.1, 1.7))
    kappa_G: Array = row_of(
        constant("kappa_G", NUMBER, "Size factor on the fibre stress", "1 (ours; Eq. L.6 allows up to 1.5)", 1, 1.7)
    )
    fFtu_ef: Array = row(STRESS, "Effective residual strength", "Annex L", "f_Ftu,ef")
    gamma_SF: Array = row_of(partial_factor("gamma_SF", "the fibres", 1.5, "Table L.1"))
    fFtud: Array = row(STRESS, "Design residual strength", "Annex L", "f_Ftud")
    eta: Value = row(NUMBER, "Share of the concrete beside the fibres", "Eq. L.20", "η")


@dataclass(kw_only=True)
class Concrete(Working):
    """The member without links (8.2.2)."""

    ddg: Array = row(LENGTH, "Roughness of the crack", "8.2.1(4)", "d_dg")
    tau_c: Array = row(STRESS, "Shear strength of the concrete", "8.2.2, Eq. 8.27", "τ_Rd,c")
    tau_min: Array = row(STRESS, "Least shear strength of the concrete", "8.2.1(4), Eq. 8.20", "τ_Rdc,min")
    VRdc: Array = row(FORCE, "Resistance without links", "Eqs. 8.27 and L.19", "V_Rd,c")
    V_crush: Array = row(FORCE, "Crushing limit at 45°", "Eq. 8.44 (ours without links)", "V_Rd,max")
    V: Array
    branch: Array


@dataclass(kw_only=True)
class Ties(Working):
    """What ties the truss."""

    tie_stress: Array = row(STRESS, "Stress of the ties", recalled("8.2.3; with fibres Annex L"), "ρ_w f_ywd")
    shared: Array  # where the fibres act with the links


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    V: Array
    branch: Array
    z: Array
    materials: Materials
    fibres: Fibres
    concrete: Concrete
    links: Links
    least: Least
    s_max: Array
    truss: truss.Truss | None  # None if no beam has links or torsion

    def relies_on_links(self, beam: Beam) -> Array:
        """Where the links may ease the bars or the torsion."""
        return links.relied_on(beam, self.links, self.least, self.s_max, abs(beam.VEd) > self.concrete.V)

    def link_ties(self, beam: Beam) -> Array:
        """ρw fywd b z: the ties without any fibres."""
        return self.links.stress / self.materials.gamma_s * beam.b * self.z

    def without_links(self, beam: Beam, tau_c: Array, tau_min: Array) -> Array:
        """The resistance without links, for other strengths of the concrete."""
        return minimum(_bare(self.fibres, tau_c, tau_min) * beam.b * self.z, self.concrete.V_crush)


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, of its span if that is short, and beside any torsion."""
    section = _section(beam)
    strengths = partial(_strut_and_tie, beam, section.materials)
    span = spans.assess(beam, section.V, eurocode.is_deep(beam), strengths, partial(_near_load, beam, section))
    twist = _torsion(beam, section, span.V) if "TEd" in beam.values else torsion.NONE
    axial.flag_column(beam)
    return conclude(beam, section, section.branch, span, twist)


def _materials(beam: Beam) -> Materials:
    fck = capped(beam, "fc", beam.fc, STRONGEST_CONCRETE)
    gamma_c = factor(beam, "gamma_c", 1.5)
    if "gamma_c" in beam.values:
        text = "gamma_c acts only on crushing: the concrete's shear takes gamma_V"
        beam.note_beside_pass(known(beam.given("gamma_c")), text)
    found = Materials(
        fcd=equations.fcd(fck, setting(beam, "k_tc", 0.85), gamma_c),
        fck=fck,
        gamma_V=factor(beam, "gamma_V", 1.4),
        gamma_c=gamma_c,
        gamma_s=factor(beam, "gamma_s", 1.15),
        nu=setting(beam, "nu_strut", 0.5),
    )
    found.show(beam)
    return found


def _from_flexure(beam: Beam) -> Array:
    beam.need("fR3", reason="for the fibres' share")
    fctk = beam.default("fctk", 0.7 * beam.default("fct", equations.fctm(beam.fc)))
    fibres.check_class(beam, "Table L.2")
    fibres.at_least(beam, "fR1", beam.fR1, 0.5 * fctk, "half of fctk, which Annex L requires (Eq. L.1)")
    fibres.at_most(beam, "fR3", beam.fR3, HIGHEST_CLASS, "the highest class (Table L.2)")
    text = "fR1 is blank, so Annex L's rules for the least fibres were not all checked"
    beam.note_beside_pass(beam.fR1 != beam.fR1, text)
    return 0.33 * beam.fR3


def _fibres(beam: Beam) -> Fibres:
    fFtu = fibres.tensile_strength(beam, _from_flexure, "fR3")
    fibres.check_direct(beam, 0.33 * 0.5, 0.33 * HIGHEST_CLASS)
    if not anywhere(fFtu > 0):
        return Fibres(fFtu=ZERO, fFtu_ef=ZERO, fFtud=ZERO, eta=1.0)
    fFtu = capped(beam, "the fibres' residual strength", fFtu, 0.33 * HIGHEST_CLASS)
    kappa_O = setting(beam, "kappa_O", 1.0)
    kappa_G = setting(beam, "kappa_G", 1.0)
    gamma_SF = factor(beam, "gamma_SF", 1.5)
    fFtu_ef = kappa_O * kappa_G * fFtu
    found = Fibres(
        fFtu=fFtu,
        kappa_O=kappa_O,
        kappa_G=kappa_G,
        fFtu_ef=fFtu_ef,
        gamma_SF=gamma_SF,
        fFtud=fFtu_ef / gamma_SF,
        eta=equations.eta(fFtu_ef),
    )
    found.show(beam, fFtu > 0)
    return found


def _tension_over_shear(beam: Beam) -> Array:
    """N/|V|, positive in tension."""
    N = axial.force(beam)
    beam.need("VEd", N != 0, "with axial force")
    return -N / maximum(design_shear(beam), 1.0)


def _shear_span(beam: Beam) -> Array:
    """M/V, or else a, or else blank."""
    return fill(abs(beam.MEd) / maximum(abs(beam.VEd), 1.0), beam.a)


def _effective_depth(beam: Beam) -> Array:
    """kvp d. Where the moment is not known, tension gets the shortest shear span and compression does not count."""
    if "NEd" not in beam.values:
        return beam.d
    ratio = _tension_over_shear(beam)
    span = _shear_span(beam)
    uncounted = (ratio < 0) & (span != span)
    beam.note_beside_pass(uncounted, "the axial compression is not counted, as MEd is not given")
    a_cs = maximum(fill(span, 0.0), beam.d)
    found = Axial(a_cs=a_cs, k_vp=where(uncounted, 1.0, equations.k_vp(ratio, beam.d, a_cs)))
    found.show(beam, ratio != 0, a_cs=np.logical_not(uncounted))
    return found.k_vp * beam.d


def _bare(share: Fibres, tau_c: Array, tau_min: Array) -> Array:
    """The shear stress that a member without links carries (Eq. L.19)."""
    return share.eta * maximum(tau_c, tau_min) + share.fFtud


def _concrete(beam: Beam, materials: Materials, share: Fibres, z: Array) -> Concrete:
    fck = materials.fck
    ddg = equations.ddg(aggregate_size(beam), fck)
    tau_c = equations.tau_c(beam.rho, fck, ddg, _effective_depth(beam), materials.gamma_V)
    tau_min = equations.tau_min(fck, ddg, beam.fy / materials.gamma_s, beam.d, materials.gamma_V)
    VRdc = _bare(share, tau_c, tau_min) * beam.b * z
    V_crush = 0.5 * materials.nu * materials.fcd * beam.b * z
    plain = choose(tau_min > tau_c, Branch.MINIMUM, Branch.CONCRETE)
    found = Concrete(
        ddg=ddg,
        tau_c=tau_c,
        tau_min=tau_min,
        VRdc=VRdc,
        V_crush=V_crush,
        V=minimum(VRdc, V_crush),
        branch=choose(V_crush < VRdc, Branch.CRUSHING, choose(share.fFtu > 0, Branch.CONCRETE_AND_FIBRES, plain)),
    )
    found.show(beam)
    return found


def _ties(beam: Beam, materials: Materials, share: Fibres, steel: Links) -> Ties:
    """The fibres join upright links that reach the minimum. A token link makes no truss (ours)."""
    alone = steel.stress / materials.gamma_s
    least = eurocode.least_link_stress(beam.fc)
    enough = reaches(steel.stress, least)
    text = "the links are too few to act with the fibres, which takes ρv fyv of {least}"
    beam.note_beside_pass(steel.counted & (share.fFtu > 0) & np.logical_not(enough), text, least=STRESS(least))
    together = 0.75 * alone + share.fFtud
    shared = enough & (together > alone) & np.logical_not(links.is_inclined(beam))
    found = Ties(tie_stress=where(shared, together, alone), shared=shared)
    found.show(beam, steel.counted)
    return found


def _flattest_strut(beam: Beam) -> Array:
    """8.2.3(4): less in axial tension, and a fifth less for links of class A."""
    usual = 2.5 - 0.1 * maximum(_tension_over_shear(beam), 0.0) if "NEd" in beam.values else 2.5
    return setting(beam, "cot_theta_max", maximum(usual * where(links.is_brittle(beam), 0.8, 1.0), 1.0))


def _section(beam: Beam) -> Section:
    materials = _materials(beam)
    z = truss.lever_arm(beam)
    share = _fibres(beam)
    concrete = _concrete(beam, materials, share, z)
    slope = links.slope(beam)
    s_max = 0.75 * beam.d * (1 + slope.cot)
    steel = links.counted(beam, links.covered_strength(beam, STRONGEST_STEEL), s_max, slope)

    V = concrete.V
    branch = concrete.branch
    web = None
    if anywhere(beam.has_stirrups) or "TEd" in beam.values:
        ties = _ties(beam, materials, share, steel)
        struts = materials.nu * materials.fcd * beam.b * z
        web, how = truss.best(beam, z, ties.tie_stress * beam.b * z, struts, _flattest_strut(beam), slope)
        web.show(beam, steel.counted)
        beam.record(lever_arm=z)  # the concrete's share takes it too
        truss.note_weak_bars(beam, web, materials.gamma_s)
        beam.note_only(Status.OK, ties.shared & (web.V > V), f"{SHARED_TRUSS} is unconfirmed")
        branch = choose(web.V > V, choose(ties.shared & (how == Branch.LINKS), Branch.FIBRES_AND_LINKS, how), branch)
        V = maximum(V, web.V)
    if anywhere(share.fFtu > 0):
        V_plain = maximum(concrete.tau_c, concrete.tau_min) * beam.b * z
        lowered = V < minimum(V_plain, concrete.V_crush) * (1 - 1e-9)
        beam.note_beside_pass(lowered, "the fibres lower the resistance, from {V}", V=FORCE(V_plain))
    least_stress = eurocode.least_link_stress(beam.fc)
    least_stress = where(reaches(share.fFtu_ef, least_stress), 0.0, least_stress * slope.sin)  # Eq. L.32
    return Section(
        V=V,
        branch=branch,
        z=z,
        materials=materials,
        fibres=share,
        concrete=concrete,
        links=steel,
        least=links.least(beam, steel, least_stress, "12.2"),
        s_max=links.greatest_spacing(beam, s_max, "12.3"),
        truss=web,
    )


def _near_load(beam: Beam, section: Section, site: near_load.Site) -> tuple[near_load.Way, near_load.Way]:
    """Eq. 8.29 without links, and Eq. 8.55 with upright ones. The shear span is at least a (ours)."""
    concrete = section.concrete
    a_cs = maximum(maximum(_shear_span(beam), beam.a), beam.d)
    gain = where(axial.matters(beam), 1.0, np.cbrt(beam.d / equations.mechanical_span(a_cs, beam.d)))
    raised = section.without_links(beam, concrete.tau_c * gain, concrete.tau_min)
    bare = near_load.Way.raising(concrete.V, raised, concrete.V_crush)
    if (web := section.truss) is None:
        return bare, bare
    cot_beta = site.av / section.z
    steep = section.links.counted & (cot_beta < web.cot_theta) & np.logical_not(links.is_inclined(beam))
    raised = equations.near_load(web.struts, section.link_ties(beam), web.cot_theta, cot_beta)
    return bare, near_load.Way.raising(where(steep, web.V, BLANK), raised, web.VRdmax)


def _strut_and_tie(beam: Beam, materials: Materials) -> deep.Strengths:
    """The node at the support is as strong as the strut that meets the tie there."""

    def strut(cot: Array, tie_force: Array) -> Array:
        return equations.nu_strut(cot) * materials.fcd

    return deep.Strengths(strut, materials.fcd, None, eurocode.tie_strength(beam, materials.gamma_s), least_angle=20)


def _torsion(beam: Beam, section: Section, VRd: Array) -> torsion.Torsion:
    materials = section.materials
    shear = section.truss
    assert shear is not None
    h = axial.depth(beam)
    side = minimum(beam.b, h)
    spalled = where(maximum(beam.b, h) < 1.5 * side, maximum(fill(beam.cover, 0.0) - 0.07 * side, 0.0), 0.0)  # 8.3.4(5)
    b_left = beam.b - 2 * spalled
    h_left = h - 2 * spalled
    tubes = thin_wall.walls(
        beam, lambda corner: thin_wall.wall(b_left, h_left, thin_wall.thickness(b_left, h_left, corner - spalled))
    )

    def strength(cot: Array) -> Array:
        return equations.nu_torsion(cot, beam.fy / materials.gamma_s) * materials.fcd

    web = thin_wall.Web(
        section.z, section.links.fy, materials.gamma_s, shear.cot_theta_max, shear.crushing_at, strength, softens=True
    )
    room = where(section.relies_on_links(beam) | (VRd != section.V), VRd, section.concrete.V)
    fctd = eurocode.fctd(materials.fck, materials.gamma_c)
    least = thin_wall.threshold(beam, thin_wall.plain_wall(beam), fctd, section.concrete.V, room)
    return thin_wall.design(beam, least, tubes, lambda tube: web)
