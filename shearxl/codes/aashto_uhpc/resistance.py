"""The resistance by AASHTO's guide specifications for UHPC. The strains are confirmed; the resistance is not."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.codes.aashto_uhpc import equations
from shearxl.codes.parts import axial, fibres, links, spans, strain, torsion
from shearxl.codes.parts.branches import sum_of, up_to_crushing
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, factor, setting
from shearxl.codes.rules import Clause, recalled
from shearxl.codes.working import Working, row
from shearxl.core.arrays import BLANK, ZERO, Array, anywhere, clip, fill, minimum, where
from shearxl.core.units import DEGREES, FORCE, INCH, LENGTH, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import steel_modulus

STRAINS = Clause("7.3.4")
RESISTANCE = recalled("7.3.3")
STRONGEST_CONCRETE, STRONGEST_LINKS = 250.0, 690.0  # MPa
WIDEST = 24 * INCH
LOCALISED = "the bars' strain reaches the localisation strain, so the tension steel cannot carry these actions"


@dataclass(kw_only=True)
class Shares(Working):
    """The resistance at one strain."""

    eps_s: Array = row(NUMBER, "Strain of the tension bars", STRAINS, "ε_s")
    fv: Array = row(STRESS, "Stress in the links as the crack localises", STRAINS, "f_v")
    cot_strut: Array = row(NUMBER, "cot θ, from the strains of the web", STRAINS, "cot θ")
    theta: Array = row(DEGREES, "Strut angle", STRAINS, "θ")
    dv_UHPC: Array = row(LENGTH, "Shear depth for the UHPC's share: dv, at most d", recalled("7.2.8"), "d_v")
    V_UHPC: Array = row(FORCE, "Share of the UHPC", RESISTANCE, "V_UHPC")
    Vs: Array = row(FORCE, "Share of the links", RESISTANCE, "V_s")
    Vn_max: Array = row(FORCE, "Crushing limit", RESISTANCE, "V_n,max")
    V: Array
    branch: Array


class Section(NamedTuple):
    """The section in shear alone."""

    phi: Array
    phi_f: Array
    gamma_u: Array
    dv: Array
    Act: Array
    web: equations.Web
    shares: Shares
    links: links.Links
    s_max: Array


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, beside any torsion that may be neglected."""
    section = _section(beam)
    twist = torsion.NONE
    if "TEd" in beam.values:
        T_cr = torsion.cracking_torque(beam, minimum(section.gamma_u * beam.ft_cr, 0.33 * np.sqrt(beam.fc)))
        twist = torsion.undesigned(beam, 0.25 * section.phi * T_cr, T_cr)
    axial.flag_column(beam)
    return conclude(beam, section, section.shares.branch, spans.slender_only(beam, section.shares.V), twist)


def _tension_side(beam: Beam) -> Array:
    """Act: the half of the section that is in tension, with its flange."""
    width = where(beam.hogging, beam.bf, beam.bf2)
    thickness = where(beam.hogging, beam.tf, beam.tf2)
    return beam.b * beam.h / 2 + fill((width - beam.b) * minimum(thickness, beam.h / 2), 0.0)


def _section(beam: Beam) -> Section:
    phi = factor(beam, "phi_v", 0.9)
    gamma_u = beam.default("gamma_u", 1.0)
    dv = strain.shear_depth(beam)
    dv_UHPC = minimum(dv, beam.d)
    Ec = beam.default("Ec", equations.elastic_modulus(beam.fc))
    Es = steel_modulus(beam)
    Act = setting(beam, "Act", _tension_side(beam))
    eps_cr = beam.default("eps_cr", beam.ft_cr / Ec)
    web = equations.Web(gamma_u * beam.eps_loc, 2 * beam.ft_loc / Ec, Ec, Es)
    widest = minimum(0.25 * dv * web.cotangent(ZERO, ZERO), WIDEST)  # at the flattest strut that the web can have
    steel = links.counted(beam, links.covered_strength(beam, STRONGEST_LINKS), widest)
    Vn_max = 0.25 * capped(beam, "fc", beam.fc, STRONGEST_CONCRETE) * beam.b * dv

    def shares_at(actions: strain.Actions) -> Shares:
        cracked = (actions.chord - gamma_u * beam.ft_cr * Act) / (Es * beam.Asl)
        eps_s = clip(where(cracked < eps_cr, actions.chord / (Es * beam.Asl + Ec * Act), cracked), 0.0, web.eps_t)
        fv = web.link_stress(eps_s, beam.rho_v, steel.fy) if anywhere(steel.counted) else BLANK
        ties = where(steel.counted, beam.rho_v * fv, 0.0)
        cot = web.cotangent(eps_s, ties)
        V_UHPC = gamma_u * beam.ft_loc * beam.b * dv_UHPC * cot
        Vs = ties * beam.b * dv * cot
        Vn, branch = up_to_crushing(V_UHPC + Vs, sum_of(steel.counted, fibres=True), Vn_max)
        return Shares(
            eps_s=eps_s,
            fv=fv,
            cot_strut=cot,
            theta=np.degrees(np.arctan(1 / cot)),
            dv_UHPC=dv_UHPC,
            V_UHPC=V_UHPC,
            Vs=Vs,
            Vn_max=Vn_max,
            V=phi * Vn,
            branch=branch,
        )

    _, shares = strain.at_the_actions(beam, dv, shares_at, least_span=dv)
    shares.show(beam, fv=steel.counted, dv_UHPC=dv_UHPC < dv, Vs=steel.counted)
    strain.beyond_the_method(beam, shares.eps_s >= web.eps_t, LOCALISED)
    fibres.at_least(beam, "ft_loc", beam.ft_loc, beam.ft_cr, "the cracking strength ft_cr, which UHPC must sustain")
    s_max = links.greatest_spacing(beam, minimum(0.25 * dv * shares.cot_strut, WIDEST), "7.2.6")
    return Section(phi, factor(beam, "phi_f", 0.75), gamma_u, dv, Act, web, shares, steel, s_max)
