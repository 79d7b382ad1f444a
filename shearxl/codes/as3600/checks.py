"""The rules of AS 3600:2018."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.as3600 import equations, resistance
from shearxl.codes.as3600.resistance import PHI_BARE, PHI_BARS, USUAL_LINKS, Section, resist
from shearxl.codes.parts import chords, deep, hoop, links, section, strain, torsion
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, leans_on
from shearxl.codes.rules import Clause, Outcome, reaches, recalled
from shearxl.codes.verdict import Checks
from shearxl.codes.working import Working, row
from shearxl.core.arrays import ZERO, Array, anywhere, fill, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, LENGTH, NUMBER
from shearxl.inputs.beam import Beam

SECTION = section.rules(
    strength=Clause("8.2.3.1"),
    crushing=Clause("8.2.3.3"),
    tension=Clause("8.2.7; 8.2.8", more="with φ = 0.85 (unconfirmed)"),
    other_face=Clause("8.2.8"),
    least_links=Clause("8.2.1.6; 8.2.1.7", more="with fibres section 16; with torsion 8.2.5.5 (unconfirmed)"),
    spacing=Clause("8.3.2.2"),
    leg_spacing=Clause("8.3.2.2"),
)
TORSION = torsion.rules(
    neglected=Clause("8.2.1.2"),
    crushing=Clause("8.2.3.4"),
    links=Clause("8.2.5.6"),
    bars=Clause("8.2.7", more="with uo = 0.92 ph (unconfirmed)"),
    detailing=recalled("8.3.3"),
)
PANEL = deep.panel_rules(tie=Clause("7.3.2"), strut=Clause("7.2.3"), nodes=Clause("7.4.2"))


@dataclass(kw_only=True)
class Bare(Working):
    """The section without the minimum links."""

    Vuf_bare: Array = row(FORCE, "Share of the fibres without the minimum links", "Section 16", "V_uf")
    k_s: Array = row(NUMBER, "Factor for the depth", "8.2.1.6", "k_s")
    V_compulsory: Array = row(FORCE, "Shear above which the minimum links are required", "8.2.1.6", "V_lim")
    phi: Array
    Vuc: Array

    @property
    def V(self) -> Array:
        """The resistance of the concrete and any fibres."""
        return self.phi * (self.Vuc + self.Vuf_bare)


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    basis, shares, _ = found.section
    bare = _bare(beam, found.section, shares.k_dg)
    bare.show(beam, Vuf_bare=basis.fibres.counted)
    limits = _limits(beam, found, bare)
    bars = _chords(beam, found.section, bare)
    outcomes = section.check(beam, SECTION, found, limits, bars)
    if "TEd" in beam.values:
        s_max = minimum(0.12 * hoop.hoop(beam).ph, 300.0)
        outcomes += hoop.check_chords(beam, TORSION, found.torsion, s_max, bars)
        hoop.doubt_cover(beam, TORSION, outcomes)
        leans_on(beam, found.torsion.torque.dropped, "leaving out compatibility torsion (8.2.1.2)")
    if anywhere(found.span.deep):
        outcomes += deep.check_panel(beam, PANEL, found.span.panel)
        text = "this is a deep beam, and we do not check its web bars for the strut's bursting force: do so by 7.2.4"
        beam.limit_verdict(Verdict.INCOMPLETE, found.span.modelled, text)
    if anywhere(beam.ag != beam.ag):
        _doubt_aggregate(beam, found, limits)
    leans_on(beam, links.is_inclined(beam), "the rule for inclined links (8.2.5.2)")
    return outcomes


def _bare(beam: Beam, shear: Section, k_dg: Array) -> Bare:
    basis, shares, _ = shear
    phi = fill(beam.given("phi_v"), PHI_BARE if beam.basis == "design" else 1.0)
    Vuc = shares.Vuc_tied * strain.size_effect(k_dg * basis.dv)
    k_s = equations.depth_factor(beam.h)
    Vuf = basis.fibres.share(shares.cot, Vuc) if anywhere(basis.fibres.counted) else ZERO
    return Bare(Vuf_bare=Vuf, k_s=k_s, V_compulsory=k_s * phi * Vuc, phi=phi, Vuc=Vuc)


def _chords(beam: Beam, shear: Section, bare: Bare) -> chords.Chords:
    """Fibres that carry the shear without the minimum links leave the concrete its smaller share."""
    basis, shares, _ = shear
    VEd = design_shear(beam)
    concrete = basis.phi * shares.Vuc
    if anywhere(basis.fibres.counted):
        lesser = basis.fibres.counted & (VEd <= bare.V + bare.phi * shares.Vus)
        concrete = where(lesser, minimum(bare.phi * bare.Vuc, concrete), concrete)
    pull = chords.pull_with_concrete(VEd, concrete, shares.cot)
    return chords.forces(beam, basis.dv, pull, PHI_BARS, M_span=strain.moment_from_span(beam))


def _limits(beam: Beam, found: Resistance[Section], bare: Bare) -> section.Limits:
    basis, shares, s_max = found.section
    VEd = design_shear(beam)
    least = basis.least.ratio
    if anywhere(basis.fibres.counted):
        per_ratio = beam.b * basis.dv * shares.cot * fill(basis.links.fy, fill(beam.fyv, USUAL_LINKS))
        beside_fibres = maximum(basis.fibres.least - bare.Vuf_bare, 0.0) / per_ratio
        least = where(basis.fibres.counted, fill(beam.given("rho_v_min"), beside_fibres), least)
    crushing = basis.phi_crush * shares.Vu_max
    return section.Limits(
        crushing=crushing,
        bare=minimum(bare.V, crushing),
        compulsory=(VEd > bare.V_compulsory) | (beam.h >= 750),
        least=least,
        s_max=s_max,
        across=minimum(beam.h, 600.0),
        cot=shares.cot,
        links_used=section.share_needed(VEd / basis.phi - shares.Vuc - shares.Vuf, shares.Vus),
        least_closed=_least_closed(beam, found.section) if anywhere(found.torsion.closed) else 0.0,
        spares_slabs=False,
    )


def _least_closed(beam: Beam, shear: Section) -> Array:
    """The least ρv for shear, and enough for the outer link to carry a quarter of the cracking torque (8.2.5.5)."""
    T_cr = resistance.cracking_stress(shear.basis) * hoop.flanged_outline(beam).modulus
    one_leg = hoop.links_for(0.25 * T_cr, hoop.hoop(beam), resistance.web_in_torsion(beam, shear))
    return maximum(shear.basis.least.ratio, one_leg * links.leg_count(beam) / beam.b)


def _doubt_aggregate(beam: Beam, found: Resistance[Section], limits: section.Limits) -> None:
    """Without the minimum links, a fine aggregate lowers both the resistance and the shear that calls for them."""
    basis, shares, s_max = found.section
    fine = _bare(beam, found.section, equations.aggregate_factor(section.FINEST_AGGREGATE, beam.fc))
    kept = (fine.V + fine.phi * shares.Vus) / maximum(shares.V, 1.0)
    section.doubt_aggregate(beam, found, kept, np.logical_not(basis.least.met))
    detailed = reaches(beam.rho_v, limits.least) & reaches(s_max, beam.s)
    spared = (beam.ag != beam.ag) & (limits.least > 0) & np.logical_not(detailed | found.span.deep)
    text = "if the aggregate is as fine as {size}, the minimum links are required above {V}: give ag"
    amounts = {"size": LENGTH(section.FINEST_AGGREGATE), "V": FORCE(fine.V_compulsory)}
    beam.limit_verdict(Verdict.INCOMPLETE, spared & (design_shear(beam) > fine.V_compulsory), text, **amounts)


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *TORSION, *PANEL),
    steps=(*Bare.steps(), *section.STEPS),
    inputs=(*section.INPUTS, *torsion.BAR_INPUTS),
    printed={
        "b": "b_v",
        "h": "D",
        "fc": "f′_c",
        "fy": "f_sy",
        "fyv": "f_sy.f",
        "Asl": "A_st",
        "Asv": "A_sv",
        "ag": "d_g",
        "VEd": "V*",
        "MEd": "M*",
        "NEd": "N*",
        "TEd": "T*",
        "phi_v": "φ",
        "phi_crush": "φ_crush",
        "dv": "d_v",
        "k_3Db": "k_3Db",
        "k_g": "k_g",
        "rho_v_min": "ρ_v,min",
        "s_max": "s_max",
        "links_required": "A_sv/s",
        "T_design": "T*",
        "ph": "u_h",
        "F_shear": "ΔF_td",
        "strength_demand": "V*",
        "strength_limit": "φV_u",
        "crushing_demand": "V*",
        "crushing_limit": "φV_u,max",
        "tension_demand": "T_td",
        "tension_limit": "φA_st f_sy",
        "least_stirrups_demand": "A_sv,min/s",
        "least_stirrups_limit": "A_sv/s",
        "spacing_limit": "s_max",
        "torsion_demand": "T*",
        "torsion_limit": "0.25φT_cr",
        "torsion_links_demand": "(A_sw/s)_req",
        "torsion_links_limit": "A_sw/s",
    },
)
