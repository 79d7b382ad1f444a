"""fib Model Code 2010, 7.7.3.2: fibre concrete by the Eurocode form. Plain concrete belongs to `mc2010_mcft`."""

from shearxl.codes.mc2010.checks import CHECKS
from shearxl.codes.mc2010.resistance import Concrete
from shearxl.codes.parts import axial, eurocode, model_code, spans
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.truss import Truss
from shearxl.core.units import LENGTH
from shearxl.models.record import Model, constant

MODEL = Model(
    id="mc2010",
    title="Model Code 2010 for fibre concrete, Eurocode form",
    source=model_code.SOURCE,
    standard=model_code.STANDARD,
    solve=CHECKS.resistance,
    required=("b", "d", "Asl", "fc"),
    optional=("a", *axial.INPUTS, *model_code.INPUTS),
    steps=(
        *eurocode.material_factors("4.5.2"),
        *model_code.Materials.steps(),
        constant("wu", LENGTH, "Ultimate crack width", "1.5 mm (7.7.3.2.2)", 0.1, 2.5),
        eurocode.FCTM,
        eurocode.FCTK,
        *eurocode.Size.steps(k="7.7.3.2.2", rho_l="7.7.3.2.2"),
        *axial.AxialStress.steps(sigma_cp="7.7.3.2.2"),
        *Concrete.steps(),
        *Truss.steps(
            cot_theta_max=None,
            cot_theta="the least from 1 that carries VEd, up to √3, or 1.19 in tension (unconfirmed); 1 without VEd",
            VRds="Eq. 7.3-29",
            VRdmax="Eqs. 7.3-26 and 7.3-37",
        ),
        *model_code.LATER_STEPS,
        *model_code.TORSION_STEPS,
        GOVERNS,
    ),
    ranges=model_code.RANGES,
    bounds=model_code.BOUNDS,
    instead=model_code.INSTEAD,
    conditions=(spans.SLENDER_OR_SPAN, model_code.FIBRE_CONDITION, "not plain concrete"),
    equation="7.7.3.2: VRdF + VRds, at most VRdmax",
    basis="design",
    checks=CHECKS,
)
