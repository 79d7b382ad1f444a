"""RILEM TC 162-TDF (2003), the σ-ε design method. Every formula here is unconfirmed."""

from shearxl.codes.parts import eurocode, fibres, links, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range
from shearxl.codes.rilem.checks import CHECKS
from shearxl.codes.rilem.resistance import METHOD, STRONGEST_CONCRETE, STRONGEST_LINKS, Fibres, Shares
from shearxl.models.record import Model, Range

MODEL = Model(
    id="rilem",
    title="RILEM σ-ε method for steel-fibre concrete",
    source="RILEM TC 162-TDF (2003)",
    standard="RILEM TC 162-TDF: Test and design methods for steel fibre reinforced concrete, σ-ε design method (2003)",
    solve=CHECKS.resistance,
    required=("b", "d", "Asl", "fc"),
    optional=("a", "NEd", "MEd", "fR1", "fR3", "bf", "tf", *links.INPUTS, *torsion.THRESHOLD_INPUTS),
    steps=(
        *eurocode.material_factors("as Eurocode 2"),
        *eurocode.Size.steps(k=METHOD, rho_l=METHOD),
        fibres.FR4,
        *Fibres.steps(),
        truss.LEVER_ARM,
        eurocode.STRUT_FACTOR._replace(equation="0.7 − fck/200, at least 0.5"),
        *Shares.steps(),
        *links.detailing_steps("0.08 √fck/fyv (ours); 0 if fR4 ≥ 1 MPa", "0.75 d (ours)"),
        *thin_wall.THRESHOLD_STEPS,
        GOVERNS,
    ),
    ranges=(concrete_range(12, STRONGEST_CONCRETE), links.grade(STRONGEST_LINKS)),
    bounds=(Range("fc", 10, 100),),
    kind_of_beam="no axial tension",
    instead="use mc2010, or afgc for UHPC",
    conditions=(spans.SLENDER, "fibres from residual strengths, with fR4 at least 1 MPa"),
    equation="Vcd + Vfd + Vwd, at most VRd2",
    basis="design",
    checks=CHECKS,
)
