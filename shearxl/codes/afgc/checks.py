"""The rules for the AFGC recommendations. They need no links, and the other rules are taken from Eurocode 2."""

from shearxl.codes.afgc.resistance import SHEAR, Section, resist
from shearxl.codes.parts import chords, eurocode, section, torsion
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, leans_on
from shearxl.codes.rules import Outcome
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import EVERY_BEAM, NO_BEAM, ZERO
from shearxl.core.status import Verdict
from shearxl.inputs.beam import Beam

SECTION = section.rules(**eurocode.BORROWED | {"strength": SHEAR, "crushing": SHEAR})
NEGLECTED_TORSION = torsion.NEGLECTED.at(eurocode.NEGLECTED_TORSION.borrowed_from(eurocode.STANDARD))


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, and to the torsion that may be neglected."""
    shear = found.section
    shares = shear.shares
    VEd = design_shear(beam)
    leans_on(beam, EVERY_BEAM, "our reading of the AFGC recommendations")
    text = "there are no bars, and we do not check that the fibres alone carry MEd"
    beam.limit_verdict(Verdict.INCOMPLETE, (beam.Asl != beam.Asl) & (abs(beam.MEd) > 0), text)
    limits = section.Limits(
        crushing=shares.VRdmax,
        bare=shear.bare,
        compulsory=NO_BEAM,
        least=ZERO,
        s_max=shear.s_max,
        across=eurocode.leg_spacing(beam),
        cot=shear.cot,
        links_used=section.share_needed(VEd - shares.VRdc - shares.VRdf, shares.VRds),
    )
    bars = chords.forces(beam, shear.z, 0.5 * VEd * shear.cot, 1 / shear.gamma_s)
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
    printed=eurocode.SYMBOLS | {"K_fibre": "K"},
)
