"""The Rankine-criterion method of Jin et al. (2024). Equation numbers are the paper's."""

from shearxl.core.arrays import Array, clip, where
from shearxl.core.units import LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models import ceilings, rpc
from shearxl.models.advice import USE_ESTIMATE, name_a_better_model
from shearxl.models.record import Model, Range, Step, constant, option


def _solve(beam: Beam) -> Array:
    span = rpc.span_ratio(beam)
    alpha1 = rpc.flange_factor(beam)
    fc = beam.fc
    f_v = beam.stirrup_stress()
    mix = clip((fc - 117.2) / (126.2 - 117.2), 0.0, 1.0)  # between the paper's two mixes, and held outside
    A = beam.default("A_rankine", 0.146 + mix * (0.1475 - 0.146))  # positive, because compression is positive
    B = beam.default("B_rankine", 0.0705 + mix * (0.0719 - 0.0705))
    omega = beam.rho * beam.fy / fc
    omega_v = f_v / fc
    derived = 0.6 * span * omega_v + 0.36 * B * span * span * omega_v / omega
    printed = 0.6 * omega_v + 0.36 * B * f_v
    stirrup_term = where(beam.choice("Delta_form", "derived") == 0, derived, printed)
    Delta = (2 * B + A * omega + stirrup_term) / (1 + 2 * B * span / omega)
    size = 1.2 - 0.2 * beam.a / 1000  # the paper's a is in metres
    beam.not_applicable(size <= 0, "the size factor 1.2 − 0.2 a leaves no strength at a = {a}", a=LENGTH(beam.a))
    beam.record(t_mix=mix, omega=omega, omega_v=omega_v, Delta_v=stirrup_term, Delta=Delta, size_factor=size)
    return ceilings.noted(beam, alpha1 * size * Delta * fc * beam.b * beam.d)


MODELS = (
    Model(
        id="rankine",
        title="Rankine criterion for reactive powder concrete",
        source=rpc.SOURCE,
        solve=_solve,
        required=("b", "d", "a", "Asl", "fy", "fc"),
        optional=(*STIRRUPS, "bf", "tf"),
        steps=(
            *rpc.STEPS,
            Step("t_mix", NUMBER, "Place between the paper's two mixes", "0 at 117.2 MPa, 1 at 126.2 MPa (ours)"),
            constant("A_rankine", NUMBER, "Slope A of the failure line", "Eq. 52: 0.146 to 0.1475, by fc", 0, 1),
            constant("B_rankine", NUMBER, "Intercept B of the failure line", "Eq. 52: 0.0705 to 0.0719", 0.005, 0.5),
            Step("omega", NUMBER, "Mechanical ratio of the bars", "Eq. 58"),
            Step("omega_v", NUMBER, "Mechanical ratio of the links", "Eq. 66"),
            option(
                "Delta_form",
                "Which Δ to use: derived from Eqs. 59 to 62, or printed in Eq. 66",
                "derived (ours)",
                ("derived", "printed"),
            ),
            Step("Delta_v", NUMBER, "The links' term of Δ", "Eqs. 59 to 62, or Eq. 66"),
            Step("Delta", NUMBER, "Shear strength over fc b d", "Eqs. 59 to 62, or Eq. 66"),
            Step("size_factor", NUMBER, "Size factor, with a in metres", "Eq. 68"),
            *ceilings.STEPS,
        ),
        ranges=rpc.RANGES,
        # Eq. 68 was fitted up to a = 700 mm, and leaves nothing at 6 m.
        bounds=(*rpc.BOUNDS, Range("a", None, 4500)),
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        equation="Eq. 69",
    ),
)
