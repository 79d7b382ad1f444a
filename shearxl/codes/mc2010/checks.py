"""The rules of Model Code 2010 for fibre concrete in the Eurocode form."""

import numpy as np

from shearxl.codes.mc2010.resistance import Section, resist
from shearxl.codes.parts import chords, deep, eurocode, model_code, section, thin_wall, torsion, truss
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, leans_on
from shearxl.codes.rules import Clause, Outcome
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import anywhere
from shearxl.inputs.beam import Beam

SECTION = section.rules(strength=Clause("7.7.3.2"), crushing=Clause("Eq. 7.3-26"), **model_code.CLAUSES)


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    shear = found.section
    web = shear.truss
    VEd = design_shear(beam)
    VRdF = shear.concrete.VRdF
    limits = section.Limits(
        crushing=web.VRdmax,
        bare=shear.bare,
        compulsory=is_beam(beam),
        least=shear.least.ratio,
        least_closed=eurocode.least_link_ratio(beam) if "TEd" in beam.values else 0.0,
        s_max=shear.s_max,
        across=eurocode.leg_spacing(beam),
    ).with_truss(web, shear.links.counted, VEd - VRdF, web.crushing_limit(beam, VEd <= shear.V))
    if anywhere(flatter := shear.links.counted & (web.cot_theta > 1)):
        at_45 = VRdF + truss.VRds(web.ties, 1.0, web.slope)
        leans_on(beam, flatter & (VEd > at_45), "a strut flatter than 45° beside the whole of VRd,F")
    model_code.note_weak_tests(beam, np.logical_not(shear.links.counted), shear.V)
    pull = truss.added_pull(beam, VEd, web.lever_arm, VRdF, web.VRds, web.cot_theta, shear.relies_on_links(beam))
    bars = chords.forces(
        beam, web.lever_arm, thin_wall.pull(beam, found.torsion, VEd, pull), 1 / shear.materials.gamma_s
    )
    return section.check(beam, SECTION, found, limits, bars) + model_code.check_further(beam, found, bars)


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *model_code.FURTHER_RULES),
    steps=section.STEPS,
    inputs=(*section.INPUTS, *torsion.BAR_INPUTS, *deep.BAR_INPUTS),
    printed=eurocode.SYMBOLS | {"wu": "w_u"},
)
