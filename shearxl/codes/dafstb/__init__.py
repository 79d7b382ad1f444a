"""The DAfStb guideline for steel-fibre concrete (2012), on DIN EN 1992-1-1 with the German annex."""

from shearxl.codes.dafstb.checks import CHECKS
from shearxl.codes.dafstb.resistance import STRONGEST_CONCRETE, STRONGEST_LINKS, Concrete, Fibres
from shearxl.codes.parts import axial, eurocode, fibres, german, links, spans, thin_wall, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range
from shearxl.codes.parts.truss import Truss
from shearxl.core.units import STRESS
from shearxl.models.record import Model, Range, constant

MODEL = Model(
    id="dafstb",
    title="German guideline for steel-fibre concrete",
    source="DAfStb Richtlinie Stahlfaserbeton (2012)",
    standard="DAfStb-Richtlinie Stahlfaserbeton (2012), with DIN EN 1992-1-1 and its national annex",
    solve=CHECKS.resistance,
    required=("b", "h", "d", "Asl", "fc"),
    optional=(
        "a",
        "fR1",
        "fR3",
        "ff",
        *links.INPUTS,
        *axial.INPUTS,
        *german.INPUTS,
        "member",
        *torsion.THRESHOLD_INPUTS,
    ),
    steps=(
        *eurocode.material_factors("DIN EN 1992-1-1"),
        *eurocode.Size.steps(k="6.2.2", rho_l="6.2.2"),
        eurocode.COEFFICIENT._replace(equation="0.15/γc"),
        eurocode.LONG_TERM._replace(equation="0.85"),
        *axial.AxialStress.steps(sigma_cp="6.2.2(1)"),
        *Concrete.steps(),
        fibres.FR4,
        constant("fcflk_L2", STRESS, "Characteristic residual flexural strength, class L2", "0.73 fR4", 0.1, 60),
        *Fibres.steps(),
        *german.Cover.steps(),
        *german.Friction.steps(),
        eurocode.STRUT_FACTOR._replace(equation="0.75 min(1.1 − fck/500, 1)"),
        *Truss.steps(
            lever_arm=german.LEVER_ARM,
            cot_theta_max=german.FLATTEST,
            cot_theta="the best from 1 to cot_theta_max",
            VRds="6.2.3(3)",
            VRdmax="6.2",
        ),
        eurocode.FCTM,
        *links.detailing_steps("(0.16 fct − fctR,u)/fyv (unconfirmed)", german.SPACING),
        *thin_wall.THRESHOLD_STEPS,
        GOVERNS,
    ),
    ranges=(concrete_range(12, STRONGEST_CONCRETE), links.grade(STRONGEST_LINKS)),
    bounds=(Range("fc", 10, 130),),
    instead="for UHPC, use afgc or aashto_uhpc",
    conditions=(spans.SLENDER, "fibres from residual strengths, with L2 0.6 to 3 MPa and fc at most 50 MPa"),
    equation="max(VRdc, VRds) + VRdcf, at most VRdmax",
    basis="design",
    checks=CHECKS,
)
