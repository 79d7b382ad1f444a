"""EN 1992-1-1:2004, with its recommended values or a national annex."""

from shearxl.codes.ec2_2004 import annexes
from shearxl.codes.ec2_2004.checks import CHECKS, PANEL
from shearxl.codes.ec2_2004.resistance import STRONGEST_CONCRETE, STRONGEST_LINKS, Concrete, Materials
from shearxl.codes.parts import axial, deep, eurocode, german, links, near_load, spans, thin_wall, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, partial_factor
from shearxl.codes.parts.truss import Truss
from shearxl.models.record import Model, Range

MODEL = Model(
    id="ec2_2004",
    title="Eurocode 2, first generation",
    source="EN 1992-1-1:2004",
    standard="EN 1992-1-1:2004 Eurocode 2: Design of concrete structures, Part 1-1",
    solve=CHECKS.resistance,
    required=("b", "d", "Asl", "fc"),
    optional=(
        *("a", "fy", *links.INPUTS, *axial.INPUTS, *german.INPUTS, "member", "link_angle", "density", "lambda"),
        *(*torsion.INPUTS, *near_load.INPUTS, *deep.INPUTS),
    ),
    steps=(
        annexes.STEP,
        partial_factor("gamma_c", "concrete", 1.5, "Table 2.1N; DK 1.45"),
        partial_factor("gamma_s", "steel", 1.15, "Table 2.1N; DK 1.2"),
        eurocode.LONG_TERM._replace(
            equation="1 (3.1.6(1)); 0.85 for DE and if lightweight, and unconfirmed for IT and NO"
        ),
        *Materials.steps(),
        *eurocode.Size.steps(k="6.2.2(1)", rho_l="6.2.2(1)"),
        *axial.AxialStress.steps(sigma_cp="6.2.2(1)"),
        *Concrete.steps(
            CRdc="0.18/γc (6.2.2(1)), or the annex's; 0.15/γc if lightweight",
            v_min="0.035 k^1.5 √fck (Eq. 6.3N), or the annex's; 0.028 η1 k^1.5 √fck if lightweight",
            nu_strut="0.6 (1 − fck/250) (Eq. 6.6N), or the annex's; 0.5 η1 (1 − fck/250) if lightweight",
        ),
        *german.Cover.steps(),
        *german.Friction.steps(),
        *Truss.steps(
            lever_arm="0.9 d (6.2.3(1)); less for DE, by the cover",
            cot_theta_max="2.5 (Eq. 6.7N); DK 2; DE from VEd; UK and NO 1.25 in axial tension",
            cot_theta="the best from 1 to cot_theta_max (6.2.3(2))",
            VRds="6.2.3, Eq. 6.8 or 6.13",
            VRdmax="6.2.3, Eq. 6.9 or 6.14",
        ),
        *links.detailing_steps(
            "0.08 √fck sin α/fyv (9.2.2(5)); DE 0.16 fctm sin α/fyv", "0.75 d (1 + cot α) (9.2.2(6)); DE Table NA.9.1"
        ),
        *near_load.Relief.steps(beta_near="6.2.2(6)", VRd_near="Eq. 6.2 or 6.19", V_limit="Eq. 6.5 or 6.9"),
        *deep.steps(PANEL),
        *thin_wall.steps(
            wall="6.3.2(1)", angle="6.3.2(2)", crushing="Eqs. 6.29 and 6.30", links="6.3.2(2)", bars="Eq. 6.28"
        ),
        GOVERNS,
    ),
    ranges=(concrete_range(12, STRONGEST_CONCRETE), links.grade(STRONGEST_LINKS)),
    bounds=(Range("fc", 10, 120),),
    instead="for UHPC, use afgc or aashto_uhpc",
    conditions=(spans.SLENDER_OR_SPAN,),
    ignores=("fibres",),
    equation="6.2: the greater of VRdc and min(VRds, VRdmax)",
    basis="design",
    checks=CHECKS,
)
