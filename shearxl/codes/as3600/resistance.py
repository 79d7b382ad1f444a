"""The resistance by AS 3600:2018: shear and torsion (8.2), steel fibres (section 16), struts and ties (section 7)."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from shearxl.codes.as3600 import equations
from shearxl.codes.parts import axial, deep, fibres, hoop, links, spans, strain, support, torsion
from shearxl.codes.parts.branches import Branch, sum_of, up_to_crushing
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, cotangent, factor, setting
from shearxl.codes.rules import reaches
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import BLANK, ZERO, Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.units import DEGREES, FORCE, LENGTH, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import aggregate_size
from shearxl.models.record import constant

STRONGEST_CONCRETE, STRONGEST_LINKS, USUAL_LINKS = 100.0, 600.0, 500.0  # MPa
PHI_BARE, PHI_TIED, PHI_BARS, PHI_STRUT = 0.7, 0.75, 0.85, 0.65


@dataclass(kw_only=True)
class Prisms(Working):
    """The residual strength that is worked out from flexural tests on the way to f′1.5."""

    f_05: Array = row(STRESS, "Residual tensile strength at 0.5 mm", "16.3.3.5", "f′_0.5")


@dataclass(kw_only=True)
class Fibres(Working):
    """The fibres across the crack."""

    f_w: Array = row(STRESS, "Residual tensile strength at 1.5 mm", "16.3.3.5", "f′_1.5")
    k_g: Array = row_of(
        constant("k_g", NUMBER, "Size factor on the fibre stress", "1 + 0.0067 b dv/15,600, at most 1.6", 1, 1.6)
    )
    counted: Array
    force: Array  # their share for each unit of cot θ
    least: Array  # what Vus + Vuf must reach; also the least cap on Vuf

    def share(self, cot: Array, Vuc: Array) -> Array:
        """Vuf, beside this share of the concrete."""
        return minimum(self.force * cot, maximum(Vuc, self.least))


@dataclass(kw_only=True)
class Shares(Working):
    """The resistance at one strain."""

    k_dg: Array = row(NUMBER, "Aggregate factor", "8.2.4.2", "k_dg")
    kv: Array = row(NUMBER, "Factor on the concrete's share", "8.2.4.2", "k_v")
    theta: Array = row(DEGREES, "Strut angle", "8.2.4.2", "θ_v")
    Vuc: Array = row(FORCE, "Share of the concrete", "8.2.4", "V_uc")
    Vuf_max: Array = row(FORCE, "Cap on the fibres' share", "Section 16", "V_uf,max")
    Vuf: Array = row(FORCE, "Share of the fibres", "Section 16", "V_uf")
    Vus: Array = row(FORCE, "Share of the links", "8.2.5", "V_us")
    Vu_max: Array = row(FORCE, "Crushing limit of the struts", "8.2.3.3", "V_u,max")
    cot: Array
    v_max: Array  # the stress that crushes the web under shear and any torsion
    Vuc_tied: Array  # Vuc with the minimum links, which remove the size effect
    V: Array
    branch: Array


@dataclass(kw_only=True)
class Spacing(Working):
    """What decides the greatest spacing."""

    Vu_min: Array = row(FORCE, "Strength with the minimum links", "8.3.2.2", "V_u,min")


class Basis(NamedTuple):
    """What does not depend on the strain."""

    fc: Array  # as far as it counts
    dv: Array
    phi: Array
    phi_crush: Array
    links: links.Links
    least: links.Least
    fibres: Fibres


class Section(NamedTuple):
    """The section in shear, at the strain that any torsion adds to."""

    basis: Basis
    shares: Shares
    s_max: Array


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, of its span if that is deep, and beside any torsion."""
    basis = _basis(beam)
    is_deep = support.deep_beams(beam, partial(_is_deep, beam))
    if "span" in beam.values:
        support.note_if_continuous(beam, deep.clear_span(beam) < 4 * beam.h, is_deep)
    twist = torsion.NONE
    if "TEd" in beam.values:
        link = hoop.hoop(beam)
        T_cr = torsion.cracking_torque(beam, cracking_stress(basis))
        torque = torsion.screen(beam, 0.25 * basis.phi * T_cr, T_cr, obstacles=[link.obstacle])
        section = _section(beam, basis, is_deep, hoop.equivalent_shear(torque, link))
        twist = _torsion(beam, section, torque, link)
    else:
        section = _section(beam, basis, is_deep, None)
    span = spans.assess(beam, section.shares.V, is_deep, partial(_strut_and_tie, beam, basis))
    text = "the crushing limit is lower where the moment is smaller: check near the support too, with its MEd"
    beam.note_beside_pass((section.shares.branch == Branch.CRUSHING) & np.logical_not(span.deep), text)
    axial.flag_column(beam)
    return conclude(beam, section, section.shares.branch, span, twist)


def _from_flexure(beam: Beam) -> Array:
    k_3Db = setting(beam, "k_3Db", equations.wall_effect(fill(beam.lf, 60.0)))
    fR4 = fibres.fourth(beam)
    f_05, f_15 = equations.residual_strengths(fibres.second(beam), fR4, beam.fc, k_3Db)
    Prisms(f_05=f_05).show(beam)
    return f_15


def _fibres(beam: Beam, dv: Array) -> Fibres:
    f_w = fibres.tensile_strength(beam, _from_flexure, "fR2 and fR4, or fR1 and fR3")
    counted = f_w > 0
    if not anywhere(counted):
        return Fibres(counted=counted, force=ZERO, least=ZERO)
    k_g = setting(beam, "k_g", equations.fibre_size_factor(beam.b * dv))
    least = equations.least_fibre_stress(beam.fc) * beam.b * beam.d
    found = Fibres(f_w=f_w, k_g=k_g, counted=counted, force=0.64 * k_g * f_w * beam.b * dv, least=least)
    found.show(beam, counted)
    text = "the fibre stress at 1.5 mm holds only up to h = {h}"
    fibres.beyond_scope(beam, counted & (beam.h > 1000), text, h=LENGTH(1000.0))
    fibres.at_least(beam, "f′1.5", where(counted, f_w, BLANK), 0.4, "the lowest grade (16.3.3)")
    fibres.at_most(beam, "f′1.5", f_w, 2.0, "the highest grade (16.3.3)")
    return found


def _basis(beam: Beam) -> Basis:
    dv = strain.shear_depth(beam)
    fyv = links.covered_strength(beam, STRONGEST_LINKS)
    steel = links.counted(beam, fyv, minimum(0.75 * beam.h, 500.0), links.slope(beam))
    least = links.least(beam, steel, equations.least_link_stress(beam.fc), "8.2.1.6 and 8.2.1.7", USUAL_LINKS)
    phi = factor(beam, "phi_v", where(least.met & np.logical_not(links.is_brittle(beam)), PHI_TIED, PHI_BARE))
    phi_crush = setting(beam, "phi_crush", minimum(phi, 0.7) if beam.basis == "design" else phi)
    return Basis(capped(beam, "fc", beam.fc, STRONGEST_CONCRETE), dv, phi, phi_crush, steel, least, _fibres(beam, dv))


def _section(beam: Beam, basis: Basis, is_deep: Array, twist: Array | None) -> Section:
    dv = basis.dv
    steel = basis.links
    web = beam.b * dv
    k_dg = equations.aggregate_factor(aggregate_size(beam), beam.fc)
    size = where(basis.least.met, 1.0, strain.size_effect(k_dg * dv))
    concrete = strain.root_of_strength(beam.fc) * web
    cot_alpha = where(steel.counted, steel.slope.cot, 0.0)
    summed = sum_of(steel.counted, basis.fibres.counted)

    def shares_at(at: strain.Strain) -> Shares:
        interlock = strain.interlock(at.eps_x)
        theta = strain.crack_angle(at.eps_x)
        cot = cotangent(theta)
        Vuc = interlock * size * concrete
        Vus = steel.stress * web * steel.slope.across(cot)
        Vuf = basis.fibres.share(cot, Vuc) if anywhere(basis.fibres.counted) else ZERO
        v_max = v_alone = equations.crushing_stress(basis.fc, cot, cot_alpha)
        if twist is not None:
            v_alone = equations.crushing_stress(basis.fc, _cotangent_in_shear_alone(beam, dv, at), cot_alpha)
        Vu_max = v_alone * web
        V, branch = up_to_crushing(basis.phi * (Vuc + Vus + Vuf), summed, basis.phi_crush * Vu_max)
        return Shares(
            k_dg=k_dg,
            kv=interlock * size,
            theta=theta,
            Vuc=Vuc,
            Vuf_max=maximum(Vuc, basis.fibres.least),
            Vuf=Vuf,
            Vus=Vus,
            Vu_max=Vu_max,
            cot=cot,
            v_max=v_max,
            Vuc_tied=interlock * concrete,
            V=V,
            branch=branch,
        )

    _, shares = strain.at_mid_depth(beam, dv, shares_at, least_span=dv, capped=True, twist=twist, deep=is_deep)
    with_fibres = basis.fibres.counted
    shares.show(beam, k_dg=np.logical_not(basis.least.met), Vuf_max=with_fibres, Vuf=with_fibres, Vus=steel.counted)
    return Section(basis, shares, _greatest_spacing(beam, basis, shares) if anywhere(beam.has_stirrups) else BLANK)


def _cotangent_in_shear_alone(beam: Beam, dv: Array, at: strain.Strain) -> Array:
    """Torsion steepens the strut, which would raise the crushing limit. Shear alone takes no such gain (ours)."""
    V = at.actions.V_strain
    chord = maximum(fill(abs(beam.MEd), V * beam.a) / dv, V) + V - 0.5 * axial.force(beam)
    return cotangent(strain.crack_angle(at.eps_x * maximum(chord, 0.0) / maximum(at.actions.chord, 1.0)))


def _greatest_spacing(beam: Beam, basis: Basis, shares: Shares) -> Array:
    found = Spacing(Vu_min=shares.Vuc_tied + equations.least_link_stress(beam.fc) * beam.b * basis.dv * shares.cot)
    found.show(beam, beam.has_stirrups)
    light = fill(abs(beam.VEd), shares.V) <= basis.phi * found.Vu_min
    most = where(light, minimum(0.75 * beam.h, 500.0), minimum(0.5 * beam.h, 300.0))
    return links.greatest_spacing(beam, most, "8.3.2.2")


def _is_deep(beam: Beam, width: Value) -> Array:
    """A clear span under 3 h, or 4 h where hogging shows that it is continuous (12.1.1). Ours: also a under 2 d."""
    if "span" not in beam.values:
        return spans.is_short(beam)
    slender = reaches(beam.span - width, where(beam.MEd < 0, 4.0, 3.0) * beam.h)
    return spans.is_short(beam) | (known(beam.span) & np.logical_not(slender))


def _strut_and_tie(beam: Beam, basis: Basis) -> deep.Strengths:
    """7.2.3, 7.3.2 and 7.4.2."""
    design = beam.basis == "design"
    node = (PHI_STRUT if design else 1.0) * 0.9 * basis.fc
    tie = (PHI_BARS if design else 1.0) * beam.Asl * hoop.bar_strength(beam)
    return deep.Strengths(lambda cot, tie_force: equations.strut_efficiency(cot) * node, node, 0.8 * node, tie, 30.0)


def cracking_stress(basis: Basis) -> Array:
    """The stress that cracks a section in torsion (8.2.1.2)."""
    return 0.33 * np.sqrt(basis.fc)


def web_in_torsion(beam: Beam, section: Section) -> hoop.Web:
    """The web as torsion meets it. Fibres reduce only the links for shear (ours)."""
    basis, shares, _ = section
    return hoop.Web(
        depth=basis.dv,
        cot=shares.cot,
        fywd=basis.phi * fill(basis.links.fy, USUAL_LINKS),
        counted=basis.links.counted,
        beside=basis.phi * (shares.Vuc + shares.Vuf),
        crushing=basis.phi_crush * shares.v_max,
    )


def _torsion(beam: Beam, section: Section, torque: torsion.Torque, link: hoop.Hoop) -> torsion.Torsion:
    if not anywhere(torque.designed):
        return torsion.Torsion(torque)
    fyd = PHI_BARS * hoop.bar_strength(beam)
    both_chords = link.flow(torque.T_design) * 0.92 * link.ph * section.shares.cot  # 8.2.7, with uo = 0.92 ph
    return hoop.design(beam, torque, link, web_in_torsion(beam, section), both_chords / fyd, fyd)
