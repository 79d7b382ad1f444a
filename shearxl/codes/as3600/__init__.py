"""AS 3600:2018 with Amendment 2: the general method of 8.2, and the steel fibres of section 16."""

from shearxl.codes.as3600.checks import CHECKS, PANEL, TORSION
from shearxl.codes.as3600.resistance import STRONGEST_CONCRETE, STRONGEST_LINKS, Fibres, Prisms, Shares, Spacing
from shearxl.codes.parts import deep, fibres, hoop, links, strain, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, resistance_factor
from shearxl.core.units import NUMBER
from shearxl.models.defaults import AG
from shearxl.models.record import Model, Range, constant

MODEL = Model(
    id="as3600",
    title="Australian standard, general method, with steel fibres",
    source="AS 3600:2018, Amendment 2",
    standard="AS 3600:2018 Concrete structures, with Amendment 2",
    solve=CHECKS.resistance,
    required=("b", "h", "d", "Asl", "fc"),
    optional=(
        *(*strain.INPUTS, "fR1", "fR3", "ff", "lf", *links.INPUTS, "link_ductility", "link_angle"),
        *(*torsion.INPUTS, *deep.INPUTS),
    ),
    steps=(
        resistance_factor(
            "phi_v", "shear and torsion", "0.75 with the minimum links in Class N, else 0.7", "Table 2.2.2"
        ),
        resistance_factor("phi_crush", "web crushing", "the lesser of phi_v and 0.7", "Table 2.2.2"),
        strain.SHEAR_DEPTH,
        *strain.steps("8.2.4.2"),
        AG,
        fibres.FR2,
        fibres.FR4,
        constant("k_3Db", NUMBER, "Wall effect of the prism", "1/(1 + 0.19 lf/150); lf = 60 mm if blank", 0.5, 1),
        *Prisms.steps(),
        *Fibres.steps(),
        *Shares.steps(),
        *Spacing.steps(),
        *links.detailing_steps(
            "0.08 √f′c/fyv (8.2.1.7)", "min(0.5 h, 300 mm); min(0.75 h, 500 mm) up to φ Vu_min (8.3.2.2)"
        ),
        *deep.steps(PANEL),
        *hoop.steps(
            threshold=TORSION.neglected.source,
            compatibility=TORSION.neglected.source,
            crushing=TORSION.crushing.source,
            links=TORSION.outer_legs.source,
            bars=TORSION.bars.source,
        ),
        GOVERNS,
    ),
    ranges=(concrete_range(20, STRONGEST_CONCRETE), links.grade(STRONGEST_LINKS)),
    bounds=(Range("fc", 10, 120),),
    instead="for UHPC, use afgc or aashto_uhpc",
    conditions=(
        "in a deep beam, one point load on a simple span",
        "fibres from residual strengths, with f′1.5 0.4 to 2 MPa and h at most 1000 mm",
        "εx under 0.003",
    ),
    equation="8.2.3: φ (Vuc + Vuf + Vus), at most φ Vu_max",
    basis="design",
    checks=CHECKS,
)
