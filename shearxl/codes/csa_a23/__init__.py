"""CSA A23.3, by the general method of 11.3.6.4. Clause numbers are those of the 2004 edition."""

from shearxl.codes.csa_a23.checks import CHECKS, PANEL, TORSION
from shearxl.codes.csa_a23.resistance import STRONGEST_CONCRETE, Materials, Shares
from shearxl.codes.parts import deep, hoop, links, strain, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, resistance_factor
from shearxl.codes.rules import recalled
from shearxl.core.units import LENGTH
from shearxl.models.defaults import AG
from shearxl.models.record import Model, Range, constant

CRACK_SPACING = "300 mm with the minimum links, else max(35/(15 + ag), 0.85) dv; ag falls to 0 from 60 to 70 MPa"

MODEL = Model(
    id="csa_a23",
    title="Canadian standard, general method",
    source="CSA A23.3",
    standard="CSA A23.3 Design of concrete structures",
    solve=CHECKS.resistance,
    required=("b", "h", "d", "Asl", "fc"),
    optional=(*strain.INPUTS, *links.INPUTS, "link_angle", "density", "lambda", *torsion.INPUTS, *deep.INPUTS),
    steps=(
        resistance_factor("phi_c", "concrete", "0.65", "8.4.2"),
        resistance_factor("phi_s", "steel", "0.85", "8.4.3"),
        *Materials.steps(),
        strain.SHEAR_DEPTH,
        *strain.steps("11.3.6.4, Eq. 11-13"),
        AG,
        constant("sze", LENGTH, "Crack spacing", f"{CRACK_SPACING} (11.3.6.4)", 15, 30_000),
        links.usable_strength_step("fyv, at most 500 MPa (8.5.1)"),
        *Shares.steps(),
        *links.detailing_steps("0.06 √f′c/fyt (11.2.8)", "min(0.7 dv, 600 mm), halved above Vr_max/2 (11.3.8)"),
        *deep.steps(PANEL),
        *hoop.steps(
            threshold=TORSION.neglected.source,
            compatibility=recalled("11.2.9.2"),
            crushing=TORSION.crushing.source,
            links=TORSION.outer_legs.source,
            bars=TORSION.bars.source,
        ),
        GOVERNS,
    ),
    ranges=(concrete_range(20, STRONGEST_CONCRETE),),
    bounds=(Range("fc", 10, 120),),
    instead="for UHPC, use aashto_uhpc",
    conditions=("in a deep beam, one point load on a simple span", "εx under 0.003"),
    ignores=("fibres",),
    equation="11.3.3: Vc + Vs, at most Vr_max",
    basis="design",
    checks=CHECKS,
)
