"""The upper-bound plastic method of Jin et al. (2024). Equation numbers are the paper's."""

import numpy as np

from shearxl.core.arrays import Array, clip, known
from shearxl.core.units import FORCE, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models import ceilings, rpc
from shearxl.models.advice import USE_ESTIMATE, name_a_better_model
from shearxl.models.defaults import FCU, cube_strength
from shearxl.models.record import Model, Range, Step, constant, default

SOFTENING = 0.009  # of μ, for each MPa of fcu (Eq. 10)


def _solve(beam: Beam) -> Array:
    span = rpc.span_ratio(beam)
    alpha1 = rpc.flange_factor(beam)
    fct = rpc.tensile_strength(beam)
    fcu = cube_strength(beam)
    mu = beam.default("mu", clip(1 - SOFTENING * fcu + 0.155 * 100 * beam.rho, 0.0, 1.0))
    web = beam.b * beam.d
    diagonal = np.sqrt(1 + span * span)
    sigma_crushing, sigma_splitting = beam.fc * (diagonal - span), fct * (diagonal + span)
    V_compression, V_tension = web / 2 * mu * sigma_crushing, web / 2 * (1 - mu) * sigma_splitting
    Vs = beam.stirrup_stress() * span * web
    beam.record(V_compression=V_compression, V_tension=V_tension, Vs=Vs)

    mixed = mu * sigma_crushing + (1 - mu) * sigma_splitting

    # Steel raises μ and fcu lowers it, so the sign of dV/dμ says where the formula runs against the tests.
    free = (mu < 1) & ~known(beam.given("mu"))
    beam.note_beside_pass(
        free & (sigma_crushing < sigma_splitting),
        "at this a/d the formula gives less strength for more tension steel, unlike the tests (Section 7.5)",
    )
    beam.note_beside_pass(
        free & (SOFTENING * fcu * (sigma_crushing - sigma_splitting) > mixed),
        "at this a/d the formula gives less strength for stronger concrete",
    )
    return ceilings.noted(beam, alpha1 * (V_compression + V_tension + Vs))


MODELS = (
    Model(
        id="plastic",
        title="Plastic theory for reactive powder concrete",
        source=rpc.SOURCE,
        solve=_solve,
        required=("b", "d", "a", "Asl", "fc"),
        optional=(*STIRRUPS, "bf", "tf", "fy"),
        steps=(
            *rpc.STEPS,
            FCU,
            default("fct", "0.05 fc"),
            constant("mu", NUMBER, "Plastic coefficient", "Eq. 10, held within 0 to 1 (ours)", 0, 1),
            Step("V_compression", FORCE, "Share of the compressive strength", "Eq. 15, first term"),
            Step("V_tension", FORCE, "Share of the tensile strength", "Eq. 15, second term"),
            Step("Vs", FORCE, "Share of the links", "Eq. 15, third term"),
            *ceilings.STEPS,
        ),
        ranges=rpc.NARROW_RANGES,
        bounds=(Range("fc", 100, 140), *rpc.SMALL_AND_HEAVY),
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        equation="α1 × Eq. 15",
    ),
)
