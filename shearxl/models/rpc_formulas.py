"""Three earlier formulas for reactive powder concrete, from Table 1 of Jin et al. (2024), without prestress."""

import numpy as np

from shearxl.core.arrays import Array, clip, known, minimum, where
from shearxl.core.units import AREA, FORCE, LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models import ceilings, rpc
from shearxl.models.advice import USE_ESTIMATE, name_a_better_model
from shearxl.models.defaults import FCU, cube_strength
from shearxl.models.record import Model, Step, constant, default

TABLE = "Table 1 of Jin et al. (2024)"


def _sum(beam: Beam, Vc: Array, Vs: Array) -> Array:
    beam.record(Vc=Vc, Vs=Vs)
    return ceilings.noted(beam, Vc + Vs)


def _chen(beam: Beam) -> Array:
    span = clip(rpc.span_ratio(beam), 1.5, 3.0)
    web = beam.b * beam.d
    Vc = (1.5 / span + 0.5) * beam.default("alpha1", 1.0) * np.sqrt(cube_strength(beam)) * web
    return _sum(beam, Vc, beam.stirrup_stress() * web)


def _kang(beam: Beam) -> Array:
    span = rpc.span_ratio(beam)
    web = beam.b * beam.d
    flange = beam.default("A_flange", where(beam.bf > beam.b, (beam.bf - beam.b) * beam.tf, 0.0))
    Vc = 2.53 / (span + 0.89) * (1.31 + 5.38 * beam.rho) * (1 + flange / web) * rpc.tensile_strength(beam) * web
    return _sum(beam, Vc, (1.26 + 0.15 * span) * beam.stirrup_stress() * web)


def _jin_2019(beam: Beam) -> Array:
    span = rpc.span_ratio(beam)
    fc = beam.fc
    beam.not_applicable(span < 0.999, "the formula needs a/d of at least 1: it has a pole at 0.852")
    stated = known(beam.given("beta_f"))
    beam.need("Vf", stated, "with beta_f")
    beam.note_beside_pass(
        ~stated, "the source does not give the fibre coefficient beta_f, so the fibre factor is taken as 1"
    )
    beta_f = beam.default("beta_f", 0.0)
    fibres, shape = 1 + where(stated, beta_f * beam.Vf, 0.0), 0.755 + 0.054 * minimum(span, 2.5)
    beam.record(fibre_gain=fibres, shape_factor=shape)
    Vc = (0.07 / (span - 0.852) + 49.086 * beam.rho / fc) * fc * beam.b * beam.d * fibres * shape
    return _sum(beam, Vc, beam.stirrup_stress() * beam.b * beam.default("z", 0.9 * beam.d))


SHARES = (
    Step("Vc", FORCE, "Share of the concrete", TABLE),
    Step("Vs", FORCE, "Share of the links", TABLE),
    *ceilings.STEPS,
)
TITLE = "Empirical formula for reactive powder concrete"

MODELS = (
    Model(
        id="chen",
        title=TITLE,
        source=f"Chen (2007), from {TABLE}",
        solve=_chen,
        required=("b", "d", "a", "fc"),
        optional=(*STIRRUPS, *ceilings.INPUTS),
        steps=(rpc.SPAN, constant("alpha1", NUMBER, "Flange factor", "1 without prestress", 1, 1.5), FCU, *SHARES),
        ranges=rpc.RANGES,
        bounds=rpc.NARROW_BOUNDS,
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        equation="Vc + Vs",
    ),
    Model(
        id="kang",
        title=TITLE,
        source=f"Kang (2012), from {TABLE}",
        solve=_kang,
        required=("b", "d", "a", "Asl", "fc"),
        optional=(*STIRRUPS, "bf", "tf", "fy"),
        steps=(
            rpc.SPAN,
            constant("A_flange", AREA, "Effective area of the top flange", "(bf − b) tf (ours)", 0, 1e7),
            default("fct", "0.05 fc (ours)"),
            *SHARES,
        ),
        ranges=rpc.RANGES,
        bounds=rpc.BOUNDS,
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        equation="Vc + Vs",
    ),
    Model(
        id="jin_2019",
        title=TITLE,
        source=f"Jin (2019), from {TABLE}",
        solve=_jin_2019,
        required=("b", "d", "a", "Asl", "fc"),
        optional=(*STIRRUPS, "Vf", "fy"),
        steps=(
            rpc.SPAN,
            constant("beta_f", NUMBER, "Fibre coefficient, on Vf as a fraction", "0: the source gives none", 0, 200),
            Step("fibre_gain", NUMBER, "Factor for the fibres", TABLE),
            Step("shape_factor", NUMBER, "Shape factor", TABLE),
            constant("z", LENGTH, "Lever arm", "0.9 d (ours)", 15, 10_000),
            *SHARES,
        ),
        ranges=rpc.RANGES,
        bounds=rpc.BOUNDS,
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        equation="Vc + Vs",
    ),
)
