"""The constant stress `ff` that fibres carry across a crack, from the first source that the user gives."""

from collections.abc import Callable

import numpy as np

from shearxl.core.arrays import (
    BLANK,
    NO_BEAM,
    ZERO,
    Array,
    anywhere,
    clip,
    engine_only,
    everywhere,
    fill,
    known,
    maximum,
    pick,
    scalar,
    where,
)
from shearxl.core.units import LENGTH, NUMBER, STRESS, TEXT
from shearxl.inputs.beam import Beam, Words
from shearxl.inputs.reading import Curve
from shearxl.materials import concrete, fibres
from shearxl.models.defaults import FIBRE, fibre_shape
from shearxl.models.record import Step, constant, default

SOURCES = ("given", "tension_curve", "fR1 and fR3", "dosage", "no fibres")
INPUTS = ("ff", "tension_curve", "fR1", "fR3", "Vf", "lf", "df", "fibre", "fct")
BOND_STEPS = (
    FIBRE,
    constant("beta_tau", NUMBER, "Fibre bond over fct", "2.5 hooked; 1.8 crimped, 1.2 straight (unconfirmed)", 0.1, 10),
    Step("F_tau", NUMBER, "Fibre factor βτ Vf lf/df", "Spinella Eq. 9"),
)
UHPC_FROM, UHPC_IN_FULL = 100.0, 115.0  # MPa (ours): between them one law gives way to the other, without a jump
MOST_TESTED, MOST_CREDIBLE = 0.6, 0.25  # ff/√fc and ff/fc (ours). The shipped tests reach 0.46 √fc
TESTED, CREDIBLE = "ff at most 0.6 √fc", "ff at most 0.25 fc"
DOSAGE_STEPS = (
    *BOND_STEPS,
    Step("nu_f", NUMBER, "Mean fibre stress to 1.5 mm, over fct", "Spinella Eq. 8, integrated exactly (ours)"),
)
SOURCE_STEPS = (
    constant("w_matrix", LENGTH, "Crack width from which a tension_curve counts", "0.3 mm (ours)", 0, 5),
    Step("ff_source", TEXT, "Where the fibre stress comes from", "the first that is given (ours)"),
    default(
        "ff",
        "the curve's post-cracking mean; 0.64 (0.06 fR1 + 0.3 fR3); or from the dosage (ours)",
    ),
)
STEPS = (
    *DOSAGE_STEPS,
    constant(
        "uhpc_share", NUMBER, "How far the law for UHPC counts", "0 to 1, as fc goes from 100 to 115 MPa (ours)", 0, 1
    ),
    Step("ff_uhpc", STRESS, "Fibre stress in UHPC", "Voo and Foster: 0.5 Vf (lf/df) 0.6 √fc (unconfirmed)"),
    *SOURCE_STEPS,
)


def fibre_factor(beam: Beam) -> Array:
    """Fτ (Spinella et al. 2010, Eq. 9), for beams that have a fibre volume."""
    for name in ("lf", "df"):
        beam.need(name, reason="with a fibre volume")
    beta_tau = beam.default("beta_tau", pick(fibres.BOND_RATIO, fibre_shape(beam)))
    F_tau = beta_tau * beam.Vf * beam.lf / beam.df
    beam.record(F_tau=F_tau)
    return F_tau


def ordinary_stress(beam: Beam) -> Array:
    """ff from the dosage by the law for ordinary fibre concrete, whatever the concrete's strength."""
    fct = fill(beam.fct, concrete.cracking_strength(beam.fc))
    nu_f = fibres.mean_fibre_ratio(beam.lf, beam.df, fibre_factor(beam))
    beam.record(nu_f=nu_f)
    return nu_f * fct


def uhpc_share(beam: Beam) -> Array:
    """0 for ordinary concrete and 1 for UHPC."""
    return beam.default("uhpc_share", clip((beam.fc - UHPC_FROM) / (UHPC_IN_FULL - UHPC_FROM), 0.0, 1.0))


def _from_dosage(beam: Beam) -> Array:
    """Hooked fibres may give more by the ordinary law, and then keep it."""
    ff_ordinary = ordinary_stress(beam)
    share = uhpc_share(beam)
    if not anywhere(share > 0):
        return ff_ordinary
    ff_uhpc = fibres.uhpc_stress(beam.fc, beam.Vf, beam.lf / beam.df)
    beam.record(ff_uhpc=where(share > 0, ff_uhpc, BLANK))
    return ff_ordinary + share * maximum(ff_uhpc - ff_ordinary, 0.0)


def _from_residuals(beam: Beam) -> Array:
    beam.need("fR1", reason="with fR3")
    beam.need("fR3", reason="with fR1")
    return fibres.stress_from_residuals(beam.fR1, beam.fR3)


def matrix_width(beam: Beam) -> Array:
    """The crack width in mm from which a tension curve counts, as given or else 0.3."""
    return beam.default("w_matrix", fibres.MATRIX_WIDTH)


def _from_curve(beam: Beam) -> Array:
    curve = the_curve(beam, "tension_curve")
    assert curve
    return fibres.mean_post_cracking_stress(curve, scalar(fibres.DESIGN_WIDTH), matrix_width(beam))


@engine_only("a sheet cannot take a tension_curve: give ff")
def _from_curves(beam: Beam) -> Array:
    return by_curves(beam, _from_curve)


def comes_from_dosage(beam: Beam) -> Array:
    """The beams whose fibres are known by their dosage alone."""
    measured = known(beam.ff) | known(beam.tension_curve) | (known(beam.fR1) & known(beam.fR3))
    return (beam.Vf > 0) & ~measured


def fibre_stress(beam: Beam, from_dosage: Callable[[Beam], Array] = _from_dosage) -> Array:
    """ff, with a measured curve taken as its mean up to 1.5 mm."""
    ff = beam.ff
    source = ZERO
    if everywhere(known(ff)):
        beam.record(ff=ff, ff_source=Words(SOURCES, 0))
        return ff
    dosed = beam.Vf > 0
    one_residual = known(beam.fR1) | known(beam.fR3)
    both_residuals = known(beam.fR1) & known(beam.fR3)
    choices: tuple[tuple[Array, Callable[[Beam], Array]], ...] = (
        (known(beam.tension_curve), _from_curves),
        (both_residuals | (one_residual & ~dosed), _from_residuals),
        (dosed, from_dosage),
    )
    for index, (available, function) in enumerate(choices, start=1):
        chosen = available & (ff != ff) & beam.live
        if anywhere(chosen):
            ff, source = where(chosen, beam.on(chosen, function), ff), where(chosen, index, source)
    none = ff != ff
    if "fR2" in beam.values or "fR4" in beam.values:
        for name in ("fR1", "fR3"):
            beam.need(name, none & ((beam.fR2 > 0) | (beam.fR4 > 0)), "for the fibre stress")
    ff = where(none, 0.0, ff)
    beam.record(ff=ff, ff_source=Words(SOURCES, where(none, len(SOURCES) - 1, source)))
    return ff


def check_tested(beam: Beam, ff: Array) -> Array:
    """Flag the beams whose fibres carry more than in any test, and return them."""
    most = MOST_TESTED * np.sqrt(beam.fc)
    if not anywhere(ff > most):
        return NO_BEAM
    beam.beyond(
        ff > MOST_CREDIBLE * beam.fc,
        "ff = {ff} is over 0.25 fc, which fibres cannot carry in such concrete: check ff, the dosage and fc",
        ff=STRESS(ff),
    )
    beam.outside(
        ff > most,
        "ff = {ff} is more than the fibres gave in any test (0.6 √fc = {most})",
        ff=STRESS(ff),
        most=STRESS(most),
    )
    return ff > most


def by_curves(beam: Beam, function: Callable[[Beam], Array]) -> Array:
    """Run `function` on each group of beams that share their measured curves."""
    if not beam.curves or beam.size is None:
        return function(beam)
    keys = np.array([np.broadcast_to(fill(beam.given(name), -1.0), beam.size) for name in beam.curves])
    result = BLANK
    for key in np.unique(keys, axis=1).T:
        group = (keys == key[:, None]).all(axis=0)
        result = where(group, beam.on(group, function), result)
    return result


def the_curve(beam: Beam, name: str) -> Curve | None:
    """The curve that a group from `by_curves` shares, if it has one."""
    if name not in beam.curves:
        return None
    index = np.ravel(beam.given(name))[0]
    return beam.curves[name][int(index)] if index == index else None
