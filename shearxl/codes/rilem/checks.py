"""The rules for RILEM's σ-ε method. It has only a resistance, so the others are taken from Eurocode 2."""

from shearxl.codes.parts import chords, eurocode, section, torsion, truss
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, leans_on
from shearxl.codes.rilem.resistance import METHOD, Section, resist
from shearxl.codes.rules import Outcome
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import EVERY_BEAM
from shearxl.inputs.beam import Beam

SECTION = section.rules(**eurocode.BORROWED | {"strength": METHOD, "crushing": METHOD})
NEGLECTED_TORSION = torsion.NEGLECTED.at(eurocode.NEGLECTED_TORSION.borrowed_from(eurocode.STANDARD))


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, and to the torsion that may be neglected."""
    shear = found.section
    shares = shear.shares
    VEd = design_shear(beam)
    concrete = shares.Vcd + shares.Vfd
    leans_on(beam, EVERY_BEAM, "our reading of the RILEM method")
    limits = section.Limits(
        crushing=shares.VRd2,
        bare=shear.bare,
        compulsory=is_beam(beam),
        least=shear.least.ratio,
        s_max=shear.s_max,
        across=eurocode.leg_spacing(beam),
        cot=1.0,
        links_used=section.share_needed(VEd - concrete, shares.Vwd),
    )
    pull = truss.added_pull(beam, VEd, shear.z, concrete, shares.Vwd, 1.0, shear.relies_on_links(beam))
    bars = chords.forces(beam, shear.z, pull, 1 / shear.gamma_s)
    return [
        *section.check(beam, SECTION, found, limits, bars),
        torsion.check_neglected(NEGLECTED_TORSION, found.torsion),
    ]


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, NEGLECTED_TORSION),
    steps=section.STEPS,
    inputs=section.INPUTS,
    printed=eurocode.SYMBOLS,
)
