"""The rules of CSA A23.3."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.csa_a23 import equations
from shearxl.codes.csa_a23.resistance import Section, resist
from shearxl.codes.parts import chords, deep, hoop, links, section, strain, torsion
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, leans_on
from shearxl.codes.rules import Clause, Outcome, reaches, recalled
from shearxl.codes.verdict import Checks
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, anywhere, fill, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER
from shearxl.inputs.beam import Beam

SECTION = section.rules(
    strength=Clause("11.3.1"),
    crushing=Clause("11.3.3"),
    tension=recalled("11.3.9.2"),
    other_face=recalled("11.3.9.3"),
    least_links=Clause("11.2.8"),
    spacing=Clause("11.3.8"),
    leg_spacing=Clause("taken from ACI 318-19, Table 9.7.6.2.2"),
)
TORSION = torsion.rules(
    neglected=Clause("11.2.9.1"),
    crushing=recalled("11.3.10.4"),
    links=recalled("11.3.10.3"),
    bars=recalled("11.3.10.6"),
    detailing=recalled("11.2.7; 11.3.8.3"),
)
BAR_SIZE = hoop.BAR_SIZE.at(recalled("11.2.7"))
PANEL = deep.panel_rules(tie=recalled("11.4.3"), strut=recalled("11.4.2"), nodes=recalled("11.4.4"))
TIE_FACE = deep.TIE_FACE.at(recalled("11.4.4"))
DEEP_WEB = deep.web_rules(area=recalled("11.4.5"), spacing=recalled("11.4.5"))


@dataclass(kw_only=True)
class Bare(Working):
    """The section without links."""

    beta_bare: Array = row(NUMBER, "β without links", "11.3.6.4", "β")
    V_compulsory: Array = row(FORCE, "Shear above which the minimum links are required", "11.2.8.1", "V_c")


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    shear = found.section
    shares = shear.shares
    VEd = design_shear(beam)
    bare = _bare(shear, shear.sze_bare)
    bare.show(beam)
    limits = section.Limits(
        crushing=shares.Vr_max,
        bare=bare.V_compulsory,
        compulsory=is_beam(beam) & (beam.h > 750),
        least=shear.least.ratio,
        s_max=shear.s_max,
        across=minimum(beam.d, 600.0),
        cot=shares.cot,
        links_used=section.share_needed(VEd - shares.Vc, shares.Vs),
    )
    relied_on = links.relied_on(beam, shear.links, shear.least, shear.s_max, VEd > bare.V_compulsory)
    pull = chords.pull_with_links(VEd, where(relied_on, shares.Vs_upright, 0.0), shares.cot)
    bars = chords.forces(beam, shear.dv, pull, shear.materials.phi_s, M_span=strain.moment_from_span(beam))
    outcomes = section.check(beam, SECTION, found, limits, bars)
    if "TEd" in beam.values:
        outcomes += hoop.check_chords(beam, TORSION, found.torsion, minimum(0.35 * shear.dv, 300.0), bars)
        outcomes.append(hoop.check_bar_size(beam, BAR_SIZE, found.torsion.torque, beam.s / 16, beam.db))
    if anywhere(found.span.deep):
        outcomes += _deep_beam(beam, found)
    if anywhere(beam.ag != beam.ag):
        _doubt_aggregate(beam, found)
    leans_on(beam, shear.materials.lambda_c < 1, "the factor λ for lightweight concrete (8.6.5)")
    leans_on(beam, links.is_inclined(beam), "the rule for inclined links (11.3.5)")
    return outcomes


def _bare(shear: Section, sze: Array) -> Bare:
    beta = equations.beta(shear.eps_x, sze)
    return Bare(beta_bare=beta, V_compulsory=shear.shares.Vc * beta / shear.shares.beta)


def _deep_beam(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    span = found.span
    each_face = 0.002 * beam.b / 2
    return [
        *deep.check_panel(beam, PANEL, span.panel),
        *([] if span.panel is None else [deep.check_tie_face(beam, TIE_FACE, span.panel)]),
        *deep.check_web(beam, DEEP_WEB, deep.WebBars(each_face, each_face, 300.0, 300.0, inner_legs=True), span.deep),
    ]


def _doubt_aggregate(beam: Beam, found: Resistance[Section]) -> None:
    """Unless the links meet the code's minimum and spacing, the concrete alone must carry VEd."""
    shear = found.section
    sze = fill(beam.given("sze"), equations.crack_spacing(shear.dv, section.FINEST_AGGREGATE, beam.fc))
    kept = _bare(shear, sze).V_compulsory / maximum(shear.shares.V, 1.0)
    section.doubt_aggregate(beam, found, kept, np.logical_not(shear.least.met & reaches(shear.s_max, beam.s)))


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *TORSION, BAR_SIZE, *PANEL, TIE_FACE, *DEEP_WEB),
    steps=(*Bare.steps(), *section.STEPS),
    inputs=(*section.INPUTS, *torsion.BAR_INPUTS, "db_side", *deep.BAR_INPUTS),
    printed={
        "fc": "f′_c",
        "Asl": "A_s",
        "Asv": "A_v",
        "ag": "a_g",
        "fyv": "f_yv",
        "fyv_usable": "f_yv,eff",
        "VEd": "V_f",
        "MEd": "M_f",
        "NEd": "N_f",
        "TEd": "T_f",
        "phi_c": "φ_c",
        "phi_s": "φ_s",
        "dv": "d_v",
        "sze": "s_ze",
        "rho_v_min": "ρ_v,min",
        "s_max": "s_max",
        "links_required": "A_v/s",
        "T_design": "T_f",
        "q_T": "(A_t/s)",
        "q_V": "(A_v/s)",
        "sigma_strut": "f_cu,r",
        "strength_demand": "V_f",
        "strength_limit": "V_r",
        "crushing_demand": "V_f",
        "crushing_limit": "V_r,max",
        "tension_demand": "F_lt",
        "tension_limit": "φ_s A_s f_y",
        "other_face_demand": "F_lc",
        "least_stirrups_demand": "A_v,min/s",
        "least_stirrups_limit": "A_v/s",
        "spacing_limit": "s_max",
        "torsion_demand": "T_f",
        "torsion_limit": "0.25T_cr",
    },
)
