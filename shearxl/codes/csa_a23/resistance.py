"""The resistance by CSA A23.3, 11.3."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.csa_a23 import equations
from shearxl.codes.parts import axial, links, spans, strain, torsion
from shearxl.codes.parts.branches import sum_of, up_to_crushing
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import cotangent, factor, setting
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, fill, minimum, where
from shearxl.core.units import DEGREES, FORCE, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import aggregate_size

STRONGEST = 500.0  # MPa: the most that links count for (8.5.1)


@dataclass(kw_only=True)
class Shares(Working):
    """The resistance at one strain."""

    beta: Array = row(NUMBER, "Factor on the concrete's share", "11.3.4; 11.3.6.4, Eq. 11-11", "β")
    theta: Array = row(DEGREES, "Strut angle", "11.3.6.4, Eq. 11-12", "θ")
    Vc: Array = row(FORCE, "Share of the concrete", "11.3.4, Eq. 11-6", "V_c")
    Vs: Array = row(FORCE, "Share of the links", "11.3.5, Eq. 11-7", "V_s")
    Vr_max: Array = row(FORCE, "Crushing limit", "11.3.3, Eq. 11-5", "V_r,max")
    V: Array
    branch: Array


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    phi_c: Array
    phi_s: Array
    dv: Array
    sze_bare: Array  # the crack spacing without the minimum links
    eps_x: Array
    shares: Shares
    links: links.Links
    least: links.Least
    s_max: Array


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, beside any torsion."""
    section = _section(beam)
    twist = torsion.NONE
    if "TEd" in beam.values:
        T_cr = torsion.cracking_torque(beam, 0.38 * section.phi_c * np.sqrt(beam.fc))
        twist = torsion.undesigned(beam, 0.25 * T_cr, T_cr)
    axial.flag_column(beam)
    return conclude(beam, section, section.shares.branch, spans.slender_only(beam, section.shares.V), twist)


def _section(beam: Beam) -> Section:
    dv = strain.shear_depth(beam)
    phi_c = factor(beam, "phi_c", 0.65)
    phi_s = factor(beam, "phi_s", 0.85)
    web = beam.b * dv
    widest = minimum(0.7 * dv, 600.0)
    steel = links.counted(beam, links.usable_strength(beam, STRONGEST), widest)
    least = links.least(beam, steel, 0.06 * np.sqrt(beam.fc), "11.2.8", STRONGEST)
    sze_bare = equations.crack_spacing(dv, aggregate_size(beam), beam.fc)
    sze = setting(beam, "sze", where(least.met, 300.0, sze_bare))
    concrete = phi_c * strain.root_of_strength(beam.fc) * web
    ties = phi_s * steel.stress * web
    Vr_max = 0.25 * phi_c * beam.fc * web

    def shares_at(at: strain.Strain) -> Shares:
        beta = equations.beta(at.eps_x, sze)
        theta = strain.crack_angle(at.eps_x)
        Vc = beta * concrete
        Vs = ties * cotangent(theta)
        V, branch = up_to_crushing(Vc + Vs, sum_of(steel.counted), Vr_max)
        return Shares(beta=beta, theta=theta, Vc=Vc, Vs=Vs, Vr_max=Vr_max, V=V, branch=branch)

    at, shares = strain.at_mid_depth(beam, dv, shares_at, least_span=dv, capped=True)
    shares.show(beam, Vs=steel.counted)
    heavy = fill(abs(beam.VEd), shares.V) > Vr_max / 2
    return Section(
        phi_c=phi_c,
        phi_s=phi_s,
        dv=dv,
        sze_bare=fill(beam.given("sze"), sze_bare),
        eps_x=at.eps_x,
        shares=shares,
        links=steel,
        least=least,
        s_max=links.greatest_spacing(beam, widest * where(heavy, 0.5, 1.0), "11.3.8"),
    )
