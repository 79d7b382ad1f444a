"""The AFGC recommendations for ultra-high-performance fibre concrete (2013). Every formula here is unconfirmed."""

from shearxl.codes.afgc.checks import CHECKS
from shearxl.codes.afgc.resistance import STRONGEST_CONCRETE, STRONGEST_LINKS, Shares
from shearxl.codes.parts import eurocode, links, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, partial_factor
from shearxl.core.units import NUMBER
from shearxl.models.record import Model, Range, constant

MODEL = Model(
    id="afgc",
    title="French recommendations for ultra-high-performance fibre concrete",
    source="AFGC (2013)",
    standard="AFGC Ultra high performance fibre-reinforced concretes: Recommendations (2013)",
    solve=CHECKS.resistance,
    required=("b", "d", "fc"),
    optional=("Asl", "a", "NEd", "fR1", "fR3", "ff", *links.INPUTS, *torsion.THRESHOLD_INPUTS),
    steps=(
        *eurocode.material_factors("unconfirmed"),
        partial_factor("gamma_F", "the fibres", 1.3, "unconfirmed"),
        constant("K_fibre", NUMBER, "Fibre orientation factor K", "1.25, for global effects", 1, 3),
        eurocode.LONG_TERM._replace(equation="0.85"),
        truss.LEVER_ARM,
        truss.ANGLE._replace(equation="1, the angle of the principal stress without prestress; at most √3"),
        *Shares.steps(),
        links.detailing_steps("", "0.75 d (ours)")[1],
        *thin_wall.THRESHOLD_STEPS,
        GOVERNS,
    ),
    ranges=(concrete_range(150, STRONGEST_CONCRETE), links.grade(STRONGEST_LINKS)),
    bounds=(Range("fc", 110, None),),
    kind_of_beam="UHPC whose fibres carry at least 3 MPa across a crack; no axial tension",
    instead="it has no size effect, so use mc2010 or ec2_2023 for ordinary concrete",
    conditions=(spans.SLENDER, "fibres from ff or residual strengths"),
    equation="VRdc + VRdf + VRds, at most VRdmax",
    basis="design",
    checks=CHECKS,
)
