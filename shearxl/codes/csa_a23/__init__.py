"""CSA A23.3, by the general method of 11.3.6.4. Clause numbers are those of the 2004 edition."""

from shearxl.codes.csa_a23.checks import CHECKS
from shearxl.codes.csa_a23.resistance import Shares
from shearxl.codes.parts import links, spans, strain, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, resistance_factor
from shearxl.core.units import LENGTH
from shearxl.models.defaults import AG
from shearxl.models.record import Model, constant

CRACK_SPACING = "300 mm with the minimum links, else max(35/(15 + ag), 0.85) dv; ag falls to 0 from 60 to 70 MPa"

MODEL = Model(
    id="csa_a23",
    title="Canadian standard, general method",
    source="CSA A23.3",
    standard="CSA A23.3 Design of concrete structures",
    solve=CHECKS.resistance,
    required=("b", "h", "d", "Asl", "fc"),
    optional=(*strain.INPUTS, *links.INPUTS, *torsion.THRESHOLD_INPUTS),
    steps=(
        resistance_factor("phi_c", "concrete", "0.65", "8.4.2"),
        resistance_factor("phi_s", "steel", "0.85", "8.4.3"),
        strain.SHEAR_DEPTH,
        *strain.steps("11.3.6.4, Eq. 11-13"),
        AG,
        constant("sze", LENGTH, "Crack spacing", f"{CRACK_SPACING} (11.3.6.4)", 15, 30_000),
        links.usable_strength_step("fyv, at most 500 MPa (8.5.1)"),
        *Shares.steps(),
        *links.detailing_steps("0.06 √f′c/fyt (11.2.8)", "min(0.7 dv, 600 mm), halved above Vr_max/2 (11.3.8)"),
        *torsion.Torque.steps(T_cr="11.2.9.1", T_design=None),
        GOVERNS,
    ),
    ranges=(concrete_range(20, 80),),
    conditions=(spans.SLENDER, "εx under 0.003"),
    ignores=("fibres",),
    equation="11.3.3: Vc + Vs, at most Vr_max",
    basis="design",
    checks=CHECKS,
)
