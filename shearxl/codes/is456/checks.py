"""The rules of IS 456:2000."""

import numpy as np

from shearxl.codes.is456 import bending, deep, equations, torsion
from shearxl.codes.is456.resistance import Web, resist
from shearxl.codes.is456.section import Section
from shearxl.codes.parts import axial, eurocode, links, near_load, section, spans
from shearxl.codes.parts.chords import Chords
from shearxl.codes.parts.deep import BAR_INPUTS as WEB_INPUTS
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, leans_on
from shearxl.codes.parts.torsion import BAR_INPUTS
from shearxl.codes.rules import OURS, Clause, Outcome, recalled
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import ZERO, minimum
from shearxl.inputs.beam import Beam

SECTION = section.rules(
    strength=Clause("40.4"),
    crushing=Clause("40.2.3", more="in slabs 40.2.3.1 (unconfirmed)"),
    tension=bending.TENSION.source,
    other_face=OURS,
    least_links=Clause("26.5.1.6"),
    spacing=Clause("26.5.1.5"),
    leg_spacing=Clause("9.2.2(8)").borrowed_from(eurocode.STANDARD),
)._replace(tension=bending.TENSION, other_face=bending.OTHER_FACE)
NEAR_LOAD = near_load.Rules(near_load.REDUCED_SHEAR.at(recalled("40.5")))


def check(beam: Beam, found: Resistance[Web]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    shear, arch = found.section
    concrete = shear.concrete
    VEd = design_shear(beam)
    limits = section.Limits(
        crushing=concrete.V_max,
        bare=minimum(concrete.Vc, concrete.V_max),
        compulsory=is_beam(beam),
        least=shear.least.ratio,
        s_max=shear.s_max,
        across=eurocode.leg_spacing(beam),
        links_used=section.share_needed(VEd - concrete.Vc, shear.Vus),
    )
    bars = _unloaded_chords(beam, shear)
    outcomes = [
        *section.check(beam, SECTION, found, limits, bars),
        *bending.check(beam, shear, np.logical_not(found.span.deep)),
        *spans.check_near_load(beam, NEAR_LOAD, found.span, bars),
    ]
    if "TEd" in beam.values:
        outcomes += torsion.check(beam, shear, found.torsion, bars)
    if arch is not None:
        outcomes += deep.check(beam, arch, found.span.deep)
    leans_on(beam, axial.matters(beam) & (concrete.delta > 1), "the factor δ for axial compression (40.2.2)")
    leans_on(beam, links.is_inclined(beam), "the rule for inclined links (40.4)")
    return outcomes


def _unloaded_chords(beam: Beam, shear: Section) -> Chords:
    """The shared rules take only the lever arm and the bars' strength from these, as `bending` checks the moments."""
    face = bending.tension_face(beam, shear)
    z = equations.lever_arm(beam.d, face.axis(beam.Asl))
    steel = minimum(face.carries(beam.Asl) / (z * beam.Asl * face.fyd), 1.0) * shear.phi_s
    return Chords(
        F_shear=ZERO,
        F_moment=abs(beam.MEd) / z,
        F_axial=ZERO,
        z=z,
        steel=steel,
        helped=0.0,
        tension=ZERO,
        least_tension=ZERO,
    )


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *torsion.RULES, torsion.ALL_LINKS, bending.LIMITING_MOMENT, *NEAR_LOAD, *deep.RULES),
    steps=(*bending.Moments.steps(), *torsion.SideBars.steps(), *section.STEPS),
    inputs=(*section.INPUTS, "dsc", *BAR_INPUTS, *WEB_INPUTS, "dbh"),
    printed={
        "b": "b",
        "h": "D",
        "fcu": "f_ck",
        "fyv": "f_yv",
        "fyv_usable": "f_yv,eff",
        "Asl": "A_st",
        "Asv": "A_sv",
        "s": "s_v",
        "VEd": "V_u",
        "MEd": "M_u",
        "NEd": "P_u",
        "TEd": "T_u",
        "phi_s": "φ_s",
        "Ac": "A_g",
        "sigma_cp": "σ_c",
        "rho_v_min": "ρ_v,min",
        "s_max": "s_v,max",
        "links_required": "A_sv/s_v",
        "T_design": "T_u",
        "strength_demand": "V_u",
        "strength_limit": "V_uR",
        "crushing_demand": "V_u",
        "crushing_limit": "V_u,max",
        "least_stirrups_demand": "(A_sv/s_v)_min",
        "least_stirrups_limit": "A_sv/s_v",
        "spacing_demand": "s_v",
        "spacing_limit": "s_v,max",
        "torsion_demand": "T_u",
    },
)
