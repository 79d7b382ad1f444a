"""The rules of CSA A23.3."""

from dataclasses import dataclass

from shearxl.codes.csa_a23 import equations
from shearxl.codes.csa_a23.resistance import Section, resist
from shearxl.codes.parts import chords, links, section, strain, torsion
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import cotangent, design_shear, is_beam
from shearxl.codes.rules import Clause, Outcome, recalled
from shearxl.codes.verdict import Checks
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, minimum, where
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
NEGLECTED_TORSION = torsion.NEGLECTED.at(Clause("11.2.9.1"))


@dataclass(kw_only=True)
class Bare(Working):
    """The section without links."""

    beta_bare: Array = row(NUMBER, "β without links", "11.3.6.4", "β")
    V_compulsory: Array = row(FORCE, "Shear above which the minimum links are required", "11.2.8.1", "V_c")


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, and to the torsion that may be neglected."""
    shear = found.section
    shares = shear.shares
    VEd = design_shear(beam)
    beta_bare = equations.beta(shear.eps_x, shear.sze_bare)
    bare = Bare(beta_bare=beta_bare, V_compulsory=shares.Vc * beta_bare / shares.beta)
    bare.show(beam)
    cot = cotangent(shares.theta)
    limits = section.Limits(
        crushing=shares.Vr_max,
        bare=bare.V_compulsory,
        compulsory=is_beam(beam) & (beam.h > 750),
        least=shear.least.ratio,
        s_max=shear.s_max,
        across=minimum(beam.d, 600.0),
        cot=cot,
        links_used=section.share_needed(VEd - shares.Vc, shares.Vs),
    )
    relied_on = links.relied_on(beam, shear.links, shear.least, shear.s_max, VEd > bare.V_compulsory)
    pull = chords.pull_with_links(VEd, where(relied_on, shares.Vs, 0.0), cot)
    bars = chords.forces(beam, shear.dv, pull, shear.phi_s, M_span=strain.moment_from_span(beam))
    return [
        *section.check(beam, SECTION, found, limits, bars),
        torsion.check_neglected(NEGLECTED_TORSION, found.torsion),
    ]


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, NEGLECTED_TORSION),
    steps=(*Bare.steps(), *section.STEPS),
    inputs=section.INPUTS,
    printed={"VEd": "V_f", "MEd": "M_f", "fc": "f′_c", "Asv": "A_v", "strength_demand": "V_f", "strength_limit": "V_r"},
)
