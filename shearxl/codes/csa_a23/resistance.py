"""The resistance by CSA A23.3: shear and torsion (11.3), and struts and ties (11.4)."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from shearxl.codes.csa_a23 import equations
from shearxl.codes.parts import axial, chords, deep, hoop, links, spans, strain, support, torsion
from shearxl.codes.parts.branches import sum_of, up_to_crushing
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, cotangent, design_shear, factor, setting
from shearxl.codes.rules import reaches, recalled
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.units import DEGREES, FORCE, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import aggregate_size, steel_modulus

STRONGEST_CONCRETE, STRONGEST_STEEL, USUAL_LINKS = 80.0, 500.0, 400.0  # MPa (8.6.1.1 and 8.5.1)


@dataclass(kw_only=True)
class Materials(Working):
    """The factors and strengths."""

    lambda_c: Array = row(NUMBER, "Factor for lightweight concrete", recalled("8.6.5"), "λ")
    fc: Array  # as far as it counts
    phi_c: Array
    phi_s: Array


@dataclass(kw_only=True)
class Shares(Working):
    """The resistance at one strain."""

    beta: Array = row(NUMBER, "Factor on the concrete's share", "11.3.4; 11.3.6.4, Eq. 11-11", "β")
    theta: Array = row(DEGREES, "Strut angle", "11.3.6.4, Eq. 11-12", "θ")
    Vc: Array = row(FORCE, "Share of the concrete", "11.3.4, Eq. 11-6", "V_c")
    Vs: Array = row(FORCE, "Share of the links", "11.3.5, Eq. 11-7", "V_s")
    Vr_max: Array = row(FORCE, "Crushing limit", "11.3.3, Eq. 11-5", "V_r,max")
    cot: Array
    Vs_upright: Array  # the links' share if they were square to the axis
    V: Array
    branch: Array


@dataclass(kw_only=True)
class Section:
    """The section in shear, at the strain that any torsion adds to."""

    materials: Materials
    dv: Array
    sze_bare: Array  # the crack spacing without the minimum links
    eps_x: Array
    shares: Shares
    least: links.Least
    links: links.Links
    s_max: Array


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, of its span if that is deep, and beside any torsion."""
    materials = _materials(beam)
    is_deep = support.deep_beams(beam, partial(_is_deep, beam))
    twist = torsion.NONE
    if "TEd" in beam.values:
        link = hoop.hoop(beam)
        torque = _torque(beam, materials, link)
        section = _section(beam, materials, is_deep, hoop.equivalent_shear(torque, link))
        twist = _torsion(beam, section, torque, link)
    else:
        section = _section(beam, materials, is_deep, None)
    strengths = partial(_strut_and_tie, beam, materials)
    span = spans.assess(beam, section.shares.V, is_deep, strengths, special=materials.lambda_c < 1)
    axial.flag_column(beam)
    return conclude(beam, section, section.shares.branch, span, twist)


def _materials(beam: Beam) -> Materials:
    found = Materials(
        lambda_c=fill(beam.lambda_, equations.lightweight_factor(beam.density)),
        fc=capped(beam, "fc", beam.fc, STRONGEST_CONCRETE),
        phi_c=factor(beam, "phi_c", 0.65),
        phi_s=factor(beam, "phi_s", 0.85),
    )
    found.show(beam, lambda_c=found.lambda_c < 1)
    if "density" in beam.values:
        sanded = (beam.density > equations.LOW_DENSITY) & (found.lambda_c < 1) & np.logical_not(known(beam.lambda_))
        beam.note_beside_pass(sanded, "λ = 0.85 is for natural sand: with any other fine aggregate, give lambda=0.75")
    return found


def _section(beam: Beam, materials: Materials, is_deep: Array, twist: Array | None) -> Section:
    dv = strain.shear_depth(beam)
    web = beam.b * dv
    widest = minimum(0.7 * dv, 600.0)
    steel = links.counted(beam, links.usable_strength(beam, STRONGEST_STEEL), widest, links.slope(beam))
    least = links.least(beam, steel, 0.06 * np.sqrt(beam.fc), "11.2.8", STRONGEST_STEEL)
    sze_bare = equations.crack_spacing(dv, aggregate_size(beam), beam.fc)
    sze = setting(beam, "sze", where(least.met, 300.0, sze_bare))
    concrete = materials.phi_c * materials.lambda_c * strain.root_of_strength(beam.fc) * web
    ties = materials.phi_s * steel.stress * web
    Vr_max = 0.25 * materials.phi_c * materials.fc * web

    def shares_at(at: strain.Strain) -> Shares:
        beta = equations.beta(at.eps_x, sze)
        theta = strain.crack_angle(at.eps_x)
        cot = cotangent(theta)
        Vc = beta * concrete
        Vs = ties * steel.slope.across(cot)
        V, branch = up_to_crushing(Vc + Vs, sum_of(steel.counted), Vr_max)
        return Shares(
            beta=beta, theta=theta, Vc=Vc, Vs=Vs, Vr_max=Vr_max, cot=cot, Vs_upright=ties * cot, V=V, branch=branch
        )

    at, shares = strain.at_mid_depth(beam, dv, shares_at, least_span=dv, capped=True, twist=twist, deep=is_deep)
    shares.show(beam, Vs=steel.counted)
    heavy = fill(abs(beam.VEd), shares.V) > materials.lambda_c * Vr_max / 2
    return Section(
        materials=materials,
        dv=dv,
        sze_bare=fill(beam.given("sze"), sze_bare),
        eps_x=at.eps_x,
        shares=shares,
        links=steel,
        least=least,
        s_max=links.greatest_spacing(beam, widest * where(heavy, 0.5, 1.0), "11.3.8"),
    )


def _is_deep(beam: Beam, width: Value) -> Array:
    """A clear span under 2 h (10.7). Ours: also a point load within 2 d of the support."""
    if "span" not in beam.values:
        return spans.is_short(beam)
    return spans.is_short(beam) | (known(beam.span) & np.logical_not(reaches(beam.span - width, 2 * beam.h)))


def _strut_and_tie(beam: Beam, materials: Materials) -> deep.Strengths:
    """11.4.2 to 11.4.4. The least angle is ACI's (ours)."""
    strength = materials.phi_c * materials.fc
    stiffness = steel_modulus(beam) * beam.Asl

    def strut(cot: Array, tie_force: Array) -> Array:
        return equations.strut_strength(strength, tie_force / stiffness, cot)

    tie = materials.phi_s * beam.Asl * minimum(beam.fy, STRONGEST_STEEL)
    return deep.Strengths(strut, 0.85 * strength, 0.75 * strength, tie, 25.0, tie_face=True)


def _torque(beam: Beam, materials: Materials, link: hoop.Hoop) -> torsion.Torque:
    """Axial tension lowers only the threshold, and a slab raises only the compatibility torque (ours)."""
    strength = 0.38 * materials.lambda_c * materials.phi_c * np.sqrt(materials.fc)
    T_cr = torsion.cracking_torque(beam, strength)
    compatible = 0.67 * strength * hoop.flanged_outline(beam).modulus
    return torsion.screen(beam, 0.25 * T_cr, T_cr, compatible, [link.obstacle])


def _torsion(beam: Beam, section: Section, torque: torsion.Torque, link: hoop.Hoop) -> torsion.Torsion:
    if not anywhere(torque.designed):
        return torsion.Torsion(torque)
    hoop.note_missing_slab(beam, torque)
    shares = section.shares
    phi_s = section.materials.phi_s
    web = hoop.Web(
        depth=section.dv,
        cot=shares.cot,
        fywd=phi_s * fill(section.links.fy, USUAL_LINKS),
        counted=section.links.counted,
        beside=shares.Vc,
        crushing=shares.Vr_max / (beam.b * section.dv),
    )
    VEd = design_shear(beam)
    flow = link.flow(torque.T_design)
    Vs = maximum(shares.Vs_upright - 2 * flow * section.dv, 0.0)  # of the links that the torsion leaves
    both = equations.chord_tension(chords.pull_with_links(VEd, Vs, 1.0), flow * link.ph, shares.cot)
    added = both - chords.pull_with_links(VEd, shares.Vs_upright, shares.cot)
    fyd = phi_s * hoop.bar_strength(beam)
    return hoop.design(beam, torque, link, web, 2 * added / fyd, fyd)
