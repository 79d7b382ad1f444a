"""The softened strut-and-tie method of Jin et al. (2024). Equation numbers are the paper's."""

import numpy as np

from shearxl.core.arrays import Array, known, maximum, minimum, where
from shearxl.core.units import DEGREES, FORCE, LENGTH, NUMBER, TEXT
from shearxl.inputs.beam import Beam, Words
from shearxl.inputs.table import STIRRUPS
from shearxl.models import ceilings, rpc
from shearxl.models.advice import USE_ESTIMATE, name_a_better_model
from shearxl.models.defaults import EC, ES, STEEL_BARS, concrete_modulus, steel_modulus
from shearxl.models.record import Model, Step, constant, option


def _strut(beam: Beam) -> Array:
    """The lesser of the strengths of the strut's two ends (Eq. 38)."""
    b = beam.b
    d = beam.d
    fc = beam.fc
    Es = steel_modulus(beam)
    n_rho = Es / concrete_modulus(beam) * beam.rho
    k = np.sqrt(n_rho * n_rho + 2 * n_rho) - n_rho
    da = 0.45 * k * d
    empirical = (beam.choice("theta_form", "geometric") == 1) & beam.has_stirrups
    beam.note_beside_pass(empirical, "Eq. 29b flattens the strut, so the beam can be weaker with links than without")
    theta = np.arctan(where(empirical, 0.51 * beam.h, d - da / 2) / beam.a)
    sin, cos = np.sin(theta), np.cos(theta)
    wt = beam.default("load_plate", 130.0) * sin + da * cos
    wb = beam.default("support_plate", 150.0) * sin + 2 * (beam.h - d) * cos
    Vt = 0.6 * fc * b * wt * sin
    strain = fc * b * wb * cos / (2 * beam.Asl * Es * sin * sin) + 0.003 * (cos / sin) ** 2
    Vb = 2 * fc * b * wb * sin / (0.8 + np.sqrt(0.64 + 680 * strain))
    governs = Words(("top of the strut", "bottom of the strut"), Vb < Vt)
    beam.record(
        n_rho=n_rho, k=k, da=da, theta=np.degrees(theta), wt=wt, wb=wb, Vt=Vt, eps_b=strain, Vb=Vb, governs=governs
    )
    return minimum(Vt, Vb)


def _solve(beam: Beam) -> Array:
    span = rpc.span_ratio(beam)
    alpha1 = rpc.flange_factor(beam)
    dosed = beam.Vf > 0
    for name in ("lf", "df"):
        beam.need(name, dosed & np.logical_not(known(beam.lf_df)), "with a fibre volume")
    beam.outside(np.logical_not(known(beam.Vf)), "no fibre volume Vf is given, so the fibre term is left out")
    lambda_f = where(dosed, beam.Vf * beam.lf_df, 0.0)
    k_lambda = maximum(-2.57 * span * span + 14.38 * span - 18.92, 0.0)
    beam.outside(beam.has_stirrups & (k_lambda == 0), "the model ignores the links unless a/d is between 2.12 and 3.48")
    Vs = k_lambda * beam.stirrup_stress() * beam.b * beam.a
    beam.record(lambda_f=lambda_f, k_lambda=k_lambda, Vs=Vs)
    return ceilings.noted(beam, alpha1 * ((1 + beam.default("beta_v", 0.5) * lambda_f) * _strut(beam) + Vs))


MODELS = (
    Model(
        id="stm",
        title="Softened strut-and-tie method for reactive powder concrete",
        source=rpc.SOURCE,
        solve=_solve,
        required=("b", "h", "d", "a", "Asl", "fc"),
        optional=("Vf", "lf", "df", *STIRRUPS, "bf", "tf", "fy"),
        steps=(
            *rpc.STEPS,
            ES,
            EC,
            Step("n_rho", NUMBER, "Modular ratio times steel ratio", "Eq. 31"),
            Step("k", NUMBER, "Elastic neutral axis depth over d", "Eq. 31"),
            Step("da", LENGTH, "Depth of the top node", "Eq. 30"),
            option(
                "theta_form",
                "Angle of the strut with links: geometric (Eq. 29a) or empirical (Eq. 29b)",
                "geometric (ours)",
                ("geometric", "empirical"),
            ),
            Step("theta", DEGREES, "Angle of the strut", "Eq. 29a or 29b"),
            constant("load_plate", LENGTH, "Length of the loading plate", "130 mm", 5, 3000),
            constant("support_plate", LENGTH, "Length of the support plate", "150 mm", 5, 3000),
            Step("wt", LENGTH, "Width of the strut at the top", "Eq. 32a"),
            Step("wb", LENGTH, "Width of the strut at the bottom", "Eq. 32b"),
            Step("Vt", FORCE, "Strength of the strut's top", "Eq. 34"),
            Step("eps_b", NUMBER, "Strain term that softens the bottom", "Eq. 37"),
            Step("Vb", FORCE, "Strength of the strut's bottom", "Eq. 37"),
            Step("governs", TEXT, "The weaker end", "Eq. 38"),
            constant("beta_v", NUMBER, "Fibre coefficient", "0.5", 0, 2),
            Step("lambda_f", NUMBER, "Fibre index Vf lf/df", "Eq. 40b"),
            Step("k_lambda", NUMBER, "Share of the links that yields", "Eq. 42, at least 0 (ours)"),
            Step("Vs", FORCE, "Share of the links", "Eq. 43"),
            *ceilings.STEPS,
        ),
        ranges=(*rpc.NARROW_RANGES, STEEL_BARS),
        bounds=rpc.NARROW_BOUNDS,
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        equation="Eq. 44",
    ),
)
