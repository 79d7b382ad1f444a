"""Published formulas for the mean strength of steel-fibre beams without links, as secondary sources give them."""

from collections.abc import Callable

import numpy as np

from shearxl.core.arrays import Array, clip, known, maximum, pick, where
from shearxl.core.units import NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FIBRE_DOSAGE, FIBRES
from shearxl.materials import concrete
from shearxl.models import ceilings, crack_sliding
from shearxl.models.advice import USE_ESTIMATE
from shearxl.models.defaults import AG, FCU, FIBRE, aggregate_size, cube_strength, fibre_shape
from shearxl.models.record import Model, Range, Step, constant, default

BOND = (1.0, 0.75, 0.5)  # hooked, crimped, straight
AL_TAAN_BOND = (1.2, 1.3, 1.0)
IMAM_SHORTEST, IMAM_HEAVIEST = 2.4, 0.2  # a/d and ω (ours), beyond which it gives up to three times a test
NOT_PLAIN = "the formula is for fibre concrete: use estimate"
WITHOUT_BARS = ("khuntia", "sharma")  # the formulas in which ρ does not appear


def _dosed(beam: Beam) -> Array:
    """Where there is a fibre volume. Fibres known only by their residual strength cannot be used."""
    dosed = beam.Vf > 0
    beam.not_applicable(beam.has_fibres & ~dosed, "the formula needs a dosage with lf and df: use estimate")
    beam.beyond(~dosed, NOT_PLAIN)
    return dosed


def _fibre_factor(beam: Beam, bond: tuple[float, ...] = BOND) -> Array:
    """F, or 0 for plain concrete."""
    dosed = _dosed(beam)
    aspect = beam.lf_df
    for name in ("lf", "df"):
        beam.need(name, dosed & (aspect != aspect), "with a fibre volume, unless lf_df is given")
    F = where(dosed, beam.Vf * aspect * beam.default("bond_factor", pick(bond, fibre_shape(beam))), 0.0)
    beam.record(F=F)
    return F


def _pull_out(beam: Beam, F: Array) -> Array:
    vb = 0.41 * beam.default("tau_fibre", 4.15) * F
    beam.record(vb=vb)
    return vb


def _splitting_strength(beam: Beam, F: Array) -> Array:
    return beam.default("fsp", cube_strength(beam) / (20 - np.sqrt(F)) + 0.7 + np.sqrt(F))


def _arch(beam: Beam, value: Array) -> Array:
    beam.record(arch=value)
    return value


def _narayanan(beam: Beam) -> Array:
    F = _fibre_factor(beam)
    d_a = beam.d / beam.a
    arch = _arch(beam, maximum(2.8 * d_a, 1.0))
    return arch * (0.24 * _splitting_strength(beam, F) + 80 * beam.rho * d_a) + _pull_out(beam, F)


def _kwak(beam: Beam) -> Array:
    F = _fibre_factor(beam)
    d_a = beam.d / beam.a
    arch = _arch(beam, maximum(3.4 * d_a, 1.0))
    return 3.7 * arch * np.cbrt(_splitting_strength(beam, F) ** 2 * beam.rho * d_a) + 0.8 * _pull_out(beam, F)


def _ashour(beam: Beam) -> Array:
    F = _fibre_factor(beam)
    a_d = beam.a_d
    v0 = (2.11 * np.cbrt(beam.fc) + 7 * F) * np.cbrt(beam.rho / a_d)
    beam.record(v0=v0)
    return v0 * _arch(beam, maximum(2.5 / a_d, 1.0)) + _pull_out(beam, F) * maximum(2.5 - a_d, 0.0)


def _khuntia(beam: Beam) -> Array:
    return (0.167 * _arch(beam, clip(2.5 / beam.a_d, 1.0, 3.0)) + 0.25 * _fibre_factor(beam)) * np.sqrt(beam.fc)


def _sharma(beam: Beam) -> Array:
    beam.beyond(~beam.has_fibres, NOT_PLAIN)
    beam.note_beside_pass(
        beam.has_fibres & ~known(beam.given("fsp")), "the fibre dosage has no effect unless fsp is given"
    )
    return 2 / 3 * beam.default("fsp", 0.79 * np.sqrt(beam.fc)) * np.sqrt(np.sqrt(beam.d / beam.a))


def _imam(beam: Beam) -> Array:
    omega = beam.rho * (1 + 4 * _fibre_factor(beam))
    ag = aggregate_size(beam)
    beam.beyond(
        (beam.a_d < IMAM_SHORTEST) | (omega > IMAM_HEAVIEST),
        "the formula's arch term is far too high in a short or heavily reinforced span: use estimate",
    )
    psi = (1 + np.sqrt(5.08 / ag)) / np.sqrt(1 + beam.d / (25 * ag))
    beam.record(omega=omega, psi=psi)
    return 0.6 * psi * np.cbrt(omega) * (beam.fc**0.44 + 275 * np.sqrt(omega / beam.a_d**5))


def _al_taan(beam: Beam) -> Array:
    F = _fibre_factor(beam, AL_TAAN_BOND)
    d_a = beam.d / beam.a
    return (1.6 * np.sqrt(beam.fc) + 960 * beam.rho * d_a * _arch(beam, maximum(2.5 * d_a, 1.0)) + 8.5 * F) / 9


def _voo(beam: Beam) -> Array:
    beam.not_applicable(np.logical_not(beam.Vf > 0), "the model needs a fibre volume Vf")
    fct = beam.default("fct", concrete.cracking_strength(beam.fc))
    ft = beam.default("ft", beam.default("nu_tension", 0.8) * fct)
    beam.note_beside_pass(beam.Vf > 0, "the fibre dosage has no effect: the effectiveness factors are constant")
    fc_ef = beam.default("nu_compression", 0.8) * beam.fc
    beam.record(fc_ef=fc_ef)
    projection = crack_sliding.crossing(beam, fc_ef, ft)
    return crack_sliding.strength(beam, projection, crack_sliding.sliding_stress(fc_ef, projection))


# Ours: the papers' own ranges could not be read, so these span the tests in Spinella et al. (2010).
RANGES = (
    Range("Vf", None, 2),
    Range("lf_df", None, 133.4),
    Range("d", 100, 600),
    Range("rho", None, 7),
    Range("a_d", 1, 6),
    Range("fc", 20, 112),
)
BOUNDS = (Range("Vf", None, 4), Range("d", 50, 1500), Range("a_d", 0.9, 10), Range("fc", 15, 200))
PULL_OUT = (
    constant("tau_fibre", STRESS, "Bond stress of the fibres", "4.15 MPa", 0.5, 30),
    Step("vb", STRESS, "Pull-out stress across the crack", "0.41 τ F"),
)


def _fibre_steps(bond: tuple[float, ...]) -> tuple[Step, ...]:
    rule = ", ".join(f"{factor:g} {shape}" for factor, shape in zip(bond, FIBRES, strict=True))
    factor = constant("bond_factor", NUMBER, "Bond factor of the fibres", rule, 0.1, 2)
    return FIBRE, factor, Step("F", NUMBER, "Fibre factor", "Vf (lf/df) × bond factor")


def _splitting_step(rule: str) -> Step:
    return constant("fsp", STRESS, "Splitting strength of the fibre concrete", rule, 0.5, 40)


def _arch_step(rule: str) -> Step:
    return Step("arch", NUMBER, "Arch factor for short spans", rule)


def _formula(name: str, source: str, stress: Callable[[Beam], Array], equation: str, *steps: Step) -> Model:
    def solve(beam: Beam) -> Array:
        v = stress(beam)
        beam.record(v=v)
        return ceilings.noted(beam, v * beam.b * beam.d)

    return Model(
        id=name,
        title="Empirical formula for steel-fibre concrete",
        source=source,
        solve=solve,
        required=("b", "d", "a", "fc") if name in WITHOUT_BARS else ("b", "d", "a", "Asl", "fc"),
        optional=(*(FIBRE_DOSAGE if FIBRE in steps else ()), *ceilings.INPUTS),
        steps=(*steps, Step("v", STRESS, "Shear stress on b d", equation), *ceilings.STEPS),
        ranges=RANGES,
        bounds=BOUNDS,
        kind_of_beam="fibre concrete" + ", with a/d at least 2.4 and ω at most 0.2" * (name == "imam"),
        instead=USE_ESTIMATE,
        ignores=("stirrups", "flanges"),
        equation="v b d",
    )


FIBRE_STEPS = _fibre_steps(BOND)
SPLITTING = (*FIBRE_STEPS, FCU, _splitting_step("fcu/(20 − √F) + 0.7 + √F"), *PULL_OUT)
MODELS = (
    _formula(
        "kwak",
        "Kwak, Eberhard, Kim and Kim (2002)",
        _kwak,
        "3.7 e fsp^(2/3) (ρ d/a)^(1/3) + 0.8 vb",
        *SPLITTING,
        _arch_step("e = 3.4 d/a, at least 1"),
    ),
    _formula(
        "narayanan",
        "Narayanan and Darwish (1987)",
        _narayanan,
        "e (0.24 fsp + 80 ρ d/a) + vb",
        *SPLITTING,
        _arch_step("e = 2.8 d/a, at least 1"),
    ),
    _formula(
        "ashour",
        "Ashour, Hasanain and Wafa (1992)",
        _ashour,
        "e v0 + vb max(2.5 − a/d, 0)",
        *FIBRE_STEPS,
        *PULL_OUT,
        Step("v0", STRESS, "Strength of a slender beam", "(2.11 fc^(1/3) + 7 F)(ρ d/a)^(1/3)"),
        _arch_step("e = 2.5 d/a, at least 1"),
    ),
    _formula(
        "khuntia",
        "Khuntia, Stojadinovic and Goel (1999)",
        _khuntia,
        "(0.167 e + 0.25 F) √fc",
        *FIBRE_STEPS,
        _arch_step("e = 2.5 d/a, from 1 to 3"),
    ),
    _formula("sharma", "Sharma (1986)", _sharma, "(2/3) fsp (d/a)^0.25", _splitting_step("0.79 √fc")),
    _formula(
        "imam",
        "Imam, Vandewalle and Mortelmans (1998)",
        _imam,
        "0.6 ψ ω^(1/3) [fc^0.44 + 275 √(ω/(a/d)⁵)]",
        *FIBRE_STEPS,
        AG,
        Step("omega", NUMBER, "Bars and fibres together", "ρ (1 + 4 F)"),
        Step("psi", NUMBER, "Size factor", "(1 + √(5.08/ag))/√(1 + d/(25 ag))"),
    ),
    _formula(
        "al_taan",
        "Al-Ta'an and Al-Feel (1990)",
        _al_taan,
        "(1.6 √fc + 960 ρ (d/a) e + 8.5 F)/9",
        *_fibre_steps(AL_TAAN_BOND),
        _arch_step("e = 2.5 d/a, at least 1"),
    ),
    Model(
        id="voo",
        title="Crack sliding model with constant effectiveness factors",
        source="Voo, Foster and Gilbert (2006), as applied by Spinella et al. (2010)",
        solve=_voo,
        required=("b", "h", "d", "a", "fc"),
        optional=("Vf", *ceilings.INPUTS),
        steps=(
            constant("nu_compression", NUMBER, "Effectiveness factor in compression", "0.8", 0.05, 1),
            constant("nu_tension", NUMBER, "Effectiveness factor in tension", "0.8", 0.05, 5),
            default("fct", "0.33 √fc"),
            constant("ft", STRESS, "Effective tensile strength", "nu_tension × fct", 0.05, 25),
            *crack_sliding.CROSSING_STEPS,
            *ceilings.STEPS,
        ),
        ranges=(Range("Vf", 1.5, 2.5), Range("d", 150, 650), Range("a_d", 1.5, 3.5), Range("fc", 117, 180)),
        bounds=(Range("Vf", 1, 4), Range("d", 50, 1500), Range("a_d", 0.9, 6), Range("fc", 115, 220)),
        kind_of_beam="UHPC",
        instead=USE_ESTIMATE,
        ignores=("stirrups", "flanges"),
        equation="τ b h",
    ),
)
