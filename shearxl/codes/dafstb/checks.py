"""The rules of the DAfStb guideline, which are those of DIN EN 1992-1-1 but for the minimum links."""

from shearxl.codes.dafstb.resistance import Section, resist
from shearxl.codes.parts import chords, eurocode, german, section, torsion, truss
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, leans_on
from shearxl.codes.rules import Clause, Outcome, recalled
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import anywhere, fill
from shearxl.inputs.beam import Beam

SECTION = section.rules(**eurocode.CLAUSES | {"spacing": Clause("Table NA.9.1"), "leg_spacing": Clause("Table NA.9.2")})
NEGLECTED_TORSION = torsion.NEGLECTED.at(recalled("German annex, 6.3.2(5)"))


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, and to the torsion that may be neglected."""
    shear = found.section
    web = shear.truss
    VEd = design_shear(beam)
    VRdcf = shear.fibres.VRdcf
    german.check_guesses(beam, shear.links.counted & (VEd > shear.bare), web, VEd, found.V_shear)
    if anywhere(VRdcf > 0):
        eased = fill(beam.rho_v * beam.fyv, 0.0) < german.LEAST * (shear.fctm - shear.fibres.fctRu)
        required = is_beam(beam) | (VEd > shear.bare)
        leans_on(
            beam, (VRdcf > 0) & eased & required, "the fibres' whole stress standing in for the minimum links (9.2.2)"
        )
    limits = section.Limits(
        crushing=web.VRdmax,
        bare=shear.bare,
        compulsory=is_beam(beam),
        least=shear.least.ratio,
        s_max=shear.s_max,
        across=german.leg_spacing(beam, german.share_of_crushing(beam, web, found.V_shear, VRdcf)),
    ).with_truss(web, shear.links.counted, VEd - VRdcf, web.crushing_limit(beam, VEd <= found.V_shear))
    z = fill(beam.given("lever_arm"), 0.9 * beam.d)  # the limit on the truss does not shorten it for the moment
    pull = truss.pull(beam, web, VEd, z, shear.bare, shear.relies_on_links(beam), VRdcf)
    bars = chords.forces(beam, z, pull, 1 / shear.gamma_s)
    return [
        *section.check(beam, SECTION, found, limits, bars),
        torsion.check_neglected(NEGLECTED_TORSION, found.torsion),
    ]


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, NEGLECTED_TORSION),
    steps=(*truss.BarsAngle.steps(), *section.STEPS),
    inputs=section.INPUTS,
    printed=eurocode.SYMBOLS | {"kappa_G": "κ_G", "kappa_F": "κ_F", "fcflk_L2": "f_cflk,L2"},
)
