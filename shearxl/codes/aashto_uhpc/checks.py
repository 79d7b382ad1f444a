"""The rules of AASHTO's guide specifications for UHPC."""

from dataclasses import replace

import numpy as np

from shearxl.codes.aashto_uhpc.resistance import RESISTANCE, WIDEST, Section, resist
from shearxl.codes.parts import chords, section, strain, torsion
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, leans_on
from shearxl.codes.rules import Clause, Outcome, reaches, recalled
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import EVERY_BEAM, NO_BEAM, ZERO, Array, fill, known, minimum, where
from shearxl.inputs.beam import Beam

BARS = recalled("7.3.5")
SECTION = section.rules(
    strength=RESISTANCE,
    crushing=RESISTANCE,
    tension=BARS,
    other_face=BARS,
    least_links=Clause("none is required"),
    spacing=Clause("7.2.6"),
    leg_spacing=Clause("taken from ACI 318-19, Table 9.7.6.2.2"),
)
LOW_DUCTILITY = replace(
    SECTION.tension,
    name="tension_phi_f",
    meaning="Tension in the bars, with the resistance factor for bending",
    failure="with phi_f on the moment, the bars need {demand} and carry {limit} {clause}",
)
NEGLECTED_TORSION = torsion.NEGLECTED.at(recalled("7.2.1"))


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, and to the torsion that may be neglected."""
    shear = found.section
    shares = shear.shares
    VEd = design_shear(beam)
    alone = shear.gamma_u * beam.ft_loc * beam.b * shares.dv_UHPC * shear.web.cotangent(shares.eps_s, ZERO)
    limits = section.Limits(
        crushing=shear.phi * shares.Vn_max,
        bare=shear.phi * minimum(alone, shares.Vn_max),
        compulsory=NO_BEAM,
        least=ZERO,
        s_max=shear.s_max,
        across=minimum(beam.d, WIDEST),
        cot=shares.cot_strut,
        links_used=section.share_needed(VEd / shear.phi - shares.V_UHPC, shares.Vs),
    )
    relied_on = shear.links.counted & ((VEd > limits.bare) | reaches(shear.s_max, beam.s))
    pull = chords.pull_with_links(VEd, where(relied_on, shear.phi * shares.Vs, 0.0), shares.cot_strut)
    bars = _chords(beam, shear, shear.dv, pull)
    leans_on(beam, EVERY_BEAM, "our reading of the guide specification's resistance")
    return [
        *section.check(beam, SECTION, found, limits, bars),
        _check_bending_factor(beam, shear, bars),
        torsion.check_neglected(NEGLECTED_TORSION, found.torsion),
    ]


def _chords(beam: Beam, shear: Section, z: Array, pull: Array) -> chords.Chords:
    """The UHPC helps the bars only until its crack localises, so they count no further than that strain (7.3.5)."""
    reached = minimum(shear.web.Es * shear.web.eps_t / fill(beam.fy, chords.WEAKEST), 1.0)
    helped = shear.phi * shear.gamma_u * beam.ft_cr * shear.Act
    return chords.forces(beam, z, pull, shear.phi * reached, helped, strain.moment_from_span(beam))


def _check_bending_factor(beam: Beam, shear: Section, usual: chords.Chords) -> Outcome:
    """φ for bending runs from 0.75 to 0.9 with the ductility, which we do not work out. A pass holds at the least."""
    bars = _chords(beam.scratch(), shear, shear.dv * shear.phi_f / shear.phi, usual.F_shear)
    strength = bars.strength(beam)
    applies = known(bars.F_moment) & (bars.tension > usual.tension) & reaches(strength, usual.tension)
    outcome = LOW_DUCTILITY.compare(bars.tension, strength, applies)
    needs = "the bars need {demand} and carry {limit}"
    text = f"{needs} if φ for bending is 0.75: give phi_f, which is up to 0.9 for a ductile section"
    outcome.unsure_if(np.logical_not(known(beam.given("phi_f"))), text)
    outcome.unsure_if(beam.fy != beam.fy, f"with phi_f on the moment, {needs}: give fy")
    return outcome.unsure_if(
        reaches(strength, bars.least_tension), f"with phi_f on the moment, {needs}: give MEd_max, which caps this"
    )


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, LOW_DUCTILITY, NEGLECTED_TORSION),
    steps=section.STEPS,
    inputs=section.INPUTS,
    printed={
        "b": "b_v",
        "d": "d_e",
        "fc": "f′_c",
        "Asl": "A_s",
        "Asv": "A_v",
        "VEd": "V_u",
        "MEd": "M_u",
        "NEd": "N_u",
        "TEd": "T_u",
        "phi_v": "φ_v",
        "phi_f": "φ_f",
        "gamma_u": "γ_u",
        "dv": "d_v",
        "Act": "A_ct",
        "eps_cr": "ε_t,cr",
        "s_max": "s_max",
        "links_required": "A_v/s",
        "strength_demand": "V_u",
        "strength_limit": "φV_n",
        "crushing_demand": "V_u",
        "crushing_limit": "φV_n,max",
        "spacing_limit": "s_max",
        "torsion_demand": "T_u",
        "torsion_limit": "0.25φT_cr",
    },
)
