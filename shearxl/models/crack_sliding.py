"""The crack sliding models of Spinella, Colajanni and Recupero (2010). Equation numbers are the paper's."""

import numpy as np

from shearxl.core.arrays import Array, Value, known, minimum, where
from shearxl.core.roots import find_root
from shearxl.core.units import LENGTH, NUMBER, STIFFNESS, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FIBRE_DOSAGE
from shearxl.materials import concrete, fibres
from shearxl.models import ceilings
from shearxl.models.advice import USE_ESTIMATE, name_a_better_model
from shearxl.models.defaults import AG, aggregate_size
from shearxl.models.fibre_stress import BOND_STEPS, fibre_factor
from shearxl.models.record import Model, Range, Step, constant, default, option

SOURCE = "Spinella, Colajanni and Recupero (2010)"
FORMS = ("arch", "zhang", "plastic", "simple")
ARCH_SPAN = 2.6  # a/h, up to which the paper keeps the arch factor
SHORTEST_SIMPLE = 1.4  # a/h (ours): Eq. 12 grows without limit as the span shortens, and Eq. 3 does not
NORMAL_STRENGTH, DEEPEST_STRONG = 50.0, 700.0  # MPa and mm (ours): cracks in stronger concrete are too smooth to scale


def effectiveness(fc: Array, h: Array, steel_percent: Array) -> Array:
    """Effectiveness factor in compression, ν0 (Eq. 5)."""
    size = 0.27 * (1 + 1 / np.sqrt(h / 1000))  # the paper's h is in metres
    return 5.6 / np.sqrt(fc) * size * (0.15 * steel_percent + 0.58)


def arch_factor(a_h: Array) -> Array:
    """The last term of Eq. 1."""
    return 1 + 0.17 * (a_h - ARCH_SPAN) ** 2


def sliding_stress(fc_ef: Array, projection: Array) -> Array:
    """τu (Eq. 3), for a crack whose horizontal projection over h is (a − x)/h."""
    return fc_ef / 2 / (np.sqrt(1 + projection * projection) + projection)  # √(1 + p²) − p, without the loss of digits


def cracking_stress(ft: Array, projection: Array, a_h: Array) -> Array:
    """τcr (Eq. 4)."""
    return ft / 2 * (1 + projection * projection) / a_h


def simple_sliding_stress(tau_c: Array, projection: Array) -> Array:
    """τu (Eq. 12)."""
    return 2 * tau_c / projection


def crossing(beam: Beam, fc_ef: Array, ft: Array) -> Array:
    """(a − x)/h where Eqs. 3 and 4 cross, or at the support if they do not."""
    a_h = beam.a / beam.h

    def surplus(projection: Array) -> Array:
        return sliding_stress(fc_ef, projection) - cracking_stress(ft, projection, a_h)

    return where(surplus(a_h) >= 0, a_h, find_root(surplus, 0.0, a_h))


def _simple_crossing(beam: Beam, tau_c: Array, ft: Array) -> tuple[Array, Array]:
    """q, and (a − x)/h where Eqs. 12 and 4 cross. Without any tensile strength the crack reaches the support."""
    a_h = beam.a / beam.h
    cracks = ft > 0
    q = where(cracks, -4 * tau_c / ft * a_h, np.nan)
    cardano = np.cbrt(np.sqrt(q * q / 4 + 1 / 27) - q / 2)  # the paper's Eq. 14 for the real root of Eq. 13
    beam.record(u=cardano)
    return q, where(cracks, minimum(cardano - 1 / (3 * cardano), a_h), a_h)


def strength(beam: Beam, projection: Array, tau: Array) -> Array:
    """The shear in N from the mean stress `tau` on b h. A beam with no crack projection is `not applicable`."""
    beam.not_applicable(~known(projection), "no diagonal crack forms before the section's sliding strength")
    beam.record(projection=projection, tau=tau)
    return ceilings.noted(beam, tau * beam.b * beam.h)


def _nu0(beam: Beam, arch: Array, scale: Value = 1.0) -> Array:
    r = 100 * beam.Asl / (beam.b * beam.h)
    beam.record(r=r, arch=arch)
    return beam.default("nu0", scale * effectiveness(beam.fc, beam.h, r) * arch)


def _note_dosage(beam: Beam, projection: Array) -> None:
    beam.note_beside_pass(
        projection >= beam.a / beam.h,
        "the crack reaches the support, so the dosage has no effect on this result: use estimate to compare dosages",
    )


def fibre_tension(beam: Beam) -> Array:
    """The effective tensile strength of fibre concrete: the tension law at the crack width wm."""
    measured = (beam.fR1 > 0) | (beam.fR3 > 0)
    beam.not_applicable(
        ~(beam.Vf > 0) & ~measured,
        "the model needs a fibre volume or dosage with lf and df, or fR1 and fR3: use estimate for plain concrete",
    )
    by_dosage = (beam.Vf > 0) & (known(beam.lf / beam.df) | ~measured)
    beam.note_beside_pass(
        by_dosage & measured, "the paper's law goes by the dosage: leave the dosage blank to use fR1 and fR3"
    )
    ft = beam.on(beam.live & by_dosage, _tension_law)
    return where(by_dosage, ft, beam.on(beam.live & measured & ~by_dosage, _measured_law))


def _measured_law(beam: Beam) -> Array:
    beam.need("fR1", reason="with fR3")
    beam.need("fR3", reason="with fR1")
    ft = beam.default("ft", fibres.linear_stress(beam.fR1, beam.fR3, beam.default("wm", 0.01 * beam.h)))
    beam.note_beside_pass(beam.live, "ft comes from fR1 and fR3 by Model Code 2010's linear law (ours)")
    return ft


def _tension_law(beam: Beam) -> Array:
    fct = beam.default("fct", concrete.cracking_strength(beam.fc))
    Gc = beam.default("Gc", concrete.fracture_energy(beam.fc, aggregate_size(beam)))
    wm = beam.default("wm", 0.01 * beam.h)
    w1 = 2 * Gc / fct
    nu_m = fibres.matrix_ratio(wm, w1)
    nu_f = fibres.fibre_ratio(wm, beam.lf, beam.df, fibre_factor(beam))
    nu_t = nu_m + nu_f
    beam.outside(
        nu_t == 0,
        "the fibres carry nothing, because the crack width wm = {wm} reaches half their length",
        wm=LENGTH(wm),
    )
    beam.record(w1=w1, nu_m=nu_m, nu_f=nu_f, nu_t=nu_t)
    return beam.default("ft", nu_t * fct)


def _csm(beam: Beam) -> Array:
    form = beam.choice("csm_form", "arch")
    a_h = beam.a / beam.h
    zhang, plastic, simple = (form == FORMS.index(name) for name in ("zhang", "plastic", "simple"))
    beam.beyond(
        (beam.fc > NORMAL_STRENGTH) & ((beam.h > DEEPEST_STRONG) | (beam.a_d > 4)),
        "in concrete over {fc}, csm gives up to twice the strength of a deep or a slender beam: use estimate",
        fc=STRESS(NORMAL_STRENGTH),
    )
    beam.beyond(simple & (a_h < 1), "the simplified form is far too high under a/h = 1: leave csm_form blank")
    beam.outside(zhang & (a_h < 2), "without the arch factor the model is too low under a/h = 2")
    beam.outside(simple & (a_h < SHORTEST_SIMPLE), f"the simplified form is too high under a/h = {SHORTEST_SIMPLE}")
    arch = where(zhang, 1.0, arch_factor(where(plastic, a_h, minimum(a_h, ARCH_SPAN))))
    nu0 = _nu0(beam, arch, where(plastic, 3.5 / 5.6, 1.0))  # Eq. 1 has 3.5 where Eq. 5 has 5.6
    fc_ef = beam.default("nu_s", where(plastic, 1.0, 0.5)) * nu0 * beam.fc
    ft = beam.default("ft", 0.156 * np.cbrt(beam.fc**2) * (beam.h / 100) ** -0.3)
    tau_c = where(simple, beam.default("K", 0.059) * nu0 * beam.fc, np.nan)
    q, root = _simple_crossing(beam, tau_c, ft)
    projection = where(plastic, a_h, where(simple, root, crossing(beam, fc_ef, ft)))
    beam.record(fc_ef=where(simple, np.nan, fc_ef), tau_c=tau_c, q=q)
    return strength(
        beam, projection, where(simple, simple_sliding_stress(tau_c, projection), sliding_stress(fc_ef, projection))
    )


def _fibre_nu0(beam: Beam) -> Array:
    return _nu0(beam, arch_factor(minimum(beam.a / beam.h, ARCH_SPAN)))


def _csmf(beam: Beam) -> Array:
    fc_ef = beam.default("nu_s", 0.82) * _fibre_nu0(beam) * beam.fc
    projection = crossing(beam, fc_ef, fibre_tension(beam))
    beam.record(fc_ef=fc_ef)
    _note_dosage(beam, projection)
    return strength(beam, projection, sliding_stress(fc_ef, projection))


def _csmf_simple(beam: Beam) -> Array:
    tau_c = beam.default("K", 0.110) * _fibre_nu0(beam) * beam.fc
    q, projection = _simple_crossing(beam, tau_c, fibre_tension(beam))
    beam.record(tau_c=tau_c, q=q)
    _note_dosage(beam, projection)
    return strength(beam, projection, simple_sliding_stress(tau_c, projection))


REQUIRED = ("b", "h", "d", "a", "Asl", "fc")
COMPRESSION_STEPS = (
    Step("r", NUMBER, "Steel over the whole section, in per cent", "Eq. 1"),
    Step("arch", NUMBER, "Arch factor for a/h up to 2.6", "Eq. 1"),
    constant("nu0", NUMBER, "Effectiveness factor in compression", "Eq. 5, times the arch factor", 0.05, 5),
)
TENSION_STEPS = (
    default("fct", "0.33 √fc"),
    AG,
    constant("Gc", STIFFNESS, "Fracture energy of the matrix", "0.00375 fc^(2/3) ag^(1/4)", 0.005, 2),
    Step("w1", LENGTH, "Crack width at which the matrix carries nothing", "Eq. 10"),
    constant("wm", LENGTH, "Crack width at shear failure", "0.01 h", 0.01, 100),
    *BOND_STEPS,
    Step("nu_m", NUMBER, "Matrix's stress at wm, over fct", "Eq. 10"),
    Step("nu_f", NUMBER, "Fibres' stress at wm, over fct", "Eq. 8"),
    Step("nu_t", NUMBER, "Effectiveness factor in tension", "Eq. 11"),
    constant(
        "ft", STRESS, "Effective tensile strength", "νt fct; or Model Code 2010's linear law at wm (ours)", 0.05, 25
    ),
)
CROSSING_STEPS = (
    Step("fc_ef", STRESS, "Effective compressive strength", "Eq. 5"),
    Step("projection", NUMBER, "Projection of the critical crack, (a − x)/h", "Eq. 3 = Eq. 4, at most a/h"),
    Step("tau", STRESS, "Shear stress on b h at failure", "Eq. 3"),
)
CUBIC = (Step("q", NUMBER, "Constant term of the cubic", "Eq. 13"), Step("u", NUMBER, "Cardano's cube root", "Eq. 14"))
RANGES = (Range("h", 150, 600), Range("a_d", 1, 3.5), Range("fc", 20, 112), Range("rho", None, 7))
FIBRE_RANGES = (Range("Vf", 0.25, 2), Range("lf_df", 40, 133.4), Range("fR1", 1, 13), Range("fR3", 1, 13), *RANGES)
GEOMETRY_BOUNDS = (Range("h", 80, 2500), Range("a_d", 0.5, 10))
FIBRE_BOUNDS = (*GEOMETRY_BOUNDS, Range("fc", 15, 200))


def _span_over_depth(beam: Beam) -> Array:
    return beam.a / beam.h


def _sliding_factor(value: str) -> Step:
    return constant("nu_s", NUMBER, "Sliding reduction factor", value, 0.1, 1)


def _simple_steps(K: str) -> tuple[Step, ...]:
    coefficient = constant("K", NUMBER, "Coefficient of the simplified sliding curve", K, 0.01, 0.5)
    return coefficient, Step("tau_c", STRESS, "Sliding stress at a/h = 2", "Eq. 12")


MODELS = (
    Model(
        id="csm",
        title="Crack sliding model for plain concrete",
        source=SOURCE,
        solve=_csm,
        required=REQUIRED,
        optional=("fy",),
        steps=(
            option(
                "csm_form",
                "Which form: arch (the paper's), zhang (no arch factor), plastic (Eq. 1) or simple (Eq. 12)",
                "arch",
                FORMS,
            ),
            *COMPRESSION_STEPS,
            _sliding_factor("0.50; 1 in the plastic solution"),
            constant("ft", STRESS, "Effective tensile strength", "0.156 fc^(2/3) (h/100)^−0.3", 0.05, 25),
            *_simple_steps("0.059"),
            *CUBIC,
            *CROSSING_STEPS,
            *ceilings.STEPS,
        ),
        ranges=RANGES,
        bounds=(*GEOMETRY_BOUNDS, Range("fc", 10, 130)),
        kind_of_beam="above 50 MPa, h at most 700 mm and a/d at most 4",
        instead=USE_ESTIMATE,
        ignores=("stirrups", "fibres", "flanges"),
        equation="τ b h",
    ),
    Model(
        id="csmf",
        title="Crack sliding model for steel-fibre concrete",
        source=SOURCE,
        solve=_csmf,
        required=REQUIRED,
        optional=(*FIBRE_DOSAGE, "fR1", "fR3", "fy"),
        steps=(*COMPRESSION_STEPS, _sliding_factor("0.82"), *TENSION_STEPS, *CROSSING_STEPS, *ceilings.STEPS),
        ranges=FIBRE_RANGES,
        bounds=FIBRE_BOUNDS,
        kind_of_beam="fibre concrete",
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        ignores=("stirrups", "flanges"),
        equation="τ b h",
    ),
    Model(
        id="csmf_simple",
        title="Crack sliding model for steel-fibre concrete, in closed form",
        source=SOURCE,
        solve=_csmf_simple,
        required=REQUIRED,
        optional=(*FIBRE_DOSAGE, "fR1", "fR3", "fy"),
        steps=(
            *COMPRESSION_STEPS,
            *_simple_steps("0.110"),
            *TENSION_STEPS,
            *CUBIC,
            Step("projection", NUMBER, "Projection of the critical crack, (a − x)/h", "Eq. 14, at most a/h"),
            Step("tau", STRESS, "Shear stress on b h at failure", "Eq. 12"),
            *ceilings.STEPS,
        ),
        ranges=(*FIBRE_RANGES, Range("a/h", SHORTEST_SIMPLE, None, value=_span_over_depth)),
        bounds=(*FIBRE_BOUNDS, Range("a/h", 1, None, value=_span_over_depth)),
        kind_of_beam="fibre concrete",
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        ignores=("stirrups", "flanges"),
        equation="τ b h",
    ),
)
