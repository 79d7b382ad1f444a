"""EN 1992-1-1:2023, with the steel fibres of the 2022 draft of Annex L."""

from shearxl.codes.ec2_2023.checks import CHECKS, PANEL
from shearxl.codes.ec2_2023.resistance import (
    STRONGEST_CONCRETE,
    STRONGEST_STEEL,
    Axial,
    Concrete,
    Fibres,
    Materials,
    Ties,
)
from shearxl.codes.parts import deep, eurocode, links, near_load, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, partial_factor
from shearxl.core.units import NUMBER
from shearxl.models.defaults import AG
from shearxl.models.record import Model, Range, constant, default

SUSTAINED = "0.85; 1 if loaded after three months (5.1.6)"

MODEL = Model(
    id="ec2_2023",
    title="Eurocode 2, second generation, with steel fibres",
    source="EN 1992-1-1:2023; fibres from the 2022 draft of Annex L",
    standard="EN 1992-1-1:2023 Eurocode 2: Design of concrete structures, Part 1-1, with the 2022 draft of Annex L",
    solve=CHECKS.resistance,
    required=("b", "d", "Asl", "fy", "fc"),
    optional=(
        *("a", "fR1", "fR3", "ff", *links.INPUTS, "NEd", "VEd", "MEd", "link_angle", "link_ductility"),
        *(*torsion.INPUTS, *near_load.INPUTS, *deep.INPUTS),
    ),
    steps=(
        partial_factor("gamma_V", "shear without links", 1.4, "4.3.3"),
        *eurocode.material_factors("4.3.3"),
        constant("k_tc", NUMBER, "Factor for sustained load and age", SUSTAINED, 0.5, 1),
        *Materials.steps(),
        eurocode.STRUT_FACTOR._replace(equation="0.5 (8.2.3(6))"),
        truss.LEVER_ARM,
        default("fct", "fctm = 0.3 fck^(2/3); above 50 MPa, 1.1 fck^(1/3)"),
        eurocode.FCTK,
        *Fibres.steps(),
        AG,
        *Axial.steps(),
        *Concrete.steps(),
        *Ties.steps(),
        *truss.Truss.steps(
            lever_arm=None,
            cot_theta_max="2.5; in tension 2.5 − 0.1 N/V; a fifth less for links of class A; at least 1 (8.2.3(4))",
            cot_theta="the best from 1 to cot_theta_max (Eq. 8.41)",
            VRds="8.2.3, Eq. 8.42 or 8.59",
            VRdmax="8.2.3, Eq. 8.44 or 8.60",
        ),
        *links.detailing_steps(
            "0.08 √fck sin α/fyv (12.2); 0 if fFtu,ef ≥ 0.08 √fck (Eq. L.32)", "0.75 d (1 + cot α) (12.3)"
        ),
        *near_load.Relief.steps(beta_near="the ordinary resistance over that of Eq. 8.29 or 8.55 (ours)"),
        *deep.steps(PANEL),
        *thin_wall.steps(
            wall="8.3.2", angle="Eq. 8.85", crushing="Eqs. 8.84 and 8.86", links="Eq. 8.82", bars="Eq. 8.83"
        ),
        GOVERNS,
    ),
    ranges=(concrete_range(12, STRONGEST_CONCRETE), Range("fy", None, STRONGEST_STEEL), links.grade(STRONGEST_STEEL)),
    bounds=(Range("fc", 10, 130),),
    instead="for UHPC, use afgc or aashto_uhpc",
    conditions=(
        spans.SLENDER_OR_SPAN,
        "fibres from fR3, with fR1 at least 1 MPa and 0.5 fctk, and fR3 from 0.5 fR1 to 10.4 MPa",
    ),
    equation="8.2: the greater of VRdc and min(VRds, VRdmax)",
    basis="design",
    checks=CHECKS,
)
