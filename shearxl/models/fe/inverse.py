"""Inverse analysis: from a prism's bending test, or its residual strengths, to a `tension_curve`."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array, scalar
from shearxl.core.status import InputError
from shearxl.core.units import LENGTH, MODULUS, NUMBER, STRESS, TEXT, System
from shearxl.inputs.bending_test import GAUGES, Record, Specimen
from shearxl.inputs.reading import Curve, is_blank, read_options
from shearxl.inputs.table import INPUTS, RESIDUALS, Input
from shearxl.materials import concrete, fibres
from shearxl.materials.prism import CrackedPrism, Prism, fit_record, fit_residuals, samples
from shearxl.models.fe.inputs import matrix_energy, matrix_strength

NUMBERS = {
    spec.name: spec
    for spec in (
        Input("prism_b", LENGTH, "Width of the prism", 25, 1000),
        Input("prism_h", LENGTH, "Depth of the prism", 40, 1000),
        Input("notch", LENGTH, "Depth of the notch", 3, 500),
        Input("prism_span", LENGTH, "Span of the prism", 100, 5000),
        Input("knife", LENGTH, "From the soffit down to the gauge", 0, 20),
        Input("orientation", NUMBER, "Factor on the stresses after cracking", 0.2, 1.5),
        Input("f600", STRESS, "Residual strength of ASTM C1609 at a deflection of span/600", 0, 50),
        Input("f150", STRESS, "Residual strength of ASTM C1609 at a deflection of span/150", 0, 50),
    )
}
OWN = NUMBERS | {"test": Input("test", TEXT, "The bending test: en14651 or c1609", 0, 0)}
SPECS = NUMBERS | {name: INPUTS[name] for name in ("fc", "fct", "Ec", *RESIDUALS)}
SIZES = ("prism_b", "prism_h", "notch", "prism_span", "knife")
FEWEST_POINTS = 12
POOR_FIT, NO_FIT = 0.05, 0.10  # root mean square errors, over the greatest load
STIFFNESS_RATIOS = (1 / 3, 2.5)  # of a record before cracking to what fc suggests


class Standard(NamedTuple):
    """A bending test: its usual prism, and the inputs that only it takes."""

    title: str
    sizes: tuple[float, ...]  # in the order of `SIZES`
    strengths: tuple[str, ...]
    needed: tuple[str, str]  # of the strengths, where there is no record
    others: tuple[str, ...] = ()


STANDARDS = {
    "en14651": Standard("EN 14651", (150, 150, 25, 500, 0), tuple(RESIDUALS), ("fR1", "fR3"), ("notch", "knife")),
    "c1609": Standard("ASTM C1609", (150, 150, 0, 450, 0), ("f600", "f150"), ("f600", "f150")),
}


class Fit(NamedTuple):
    """One specimen, in the engine's units. The measured and fitted stresses are flexural, on the ligament."""

    name: str
    curve: Curve  # with the orientation factor, which `fitted` is without
    prism: Prism
    measured: Curve  # stress against the gauge's reading, as it was fitted
    fitted: Curve
    misfit: float  # the root mean square error over the greatest stress
    notes: tuple[str, ...]


class Inverse(NamedTuple):
    """The fits of all the specimens."""

    test: str
    orientation: float
    fits: list[Fit]
    from_record: bool

    @property
    def curve(self) -> Curve:
        """The mean of the specimens' curves, as far as all of them reach."""
        widths = np.mean([fit.curve.x for fit in self.fits], axis=0)
        widths *= min(fit.curve.x[-1] for fit in self.fits) / widths[-1]
        return Curve(widths, np.mean([np.interp(widths, *fit.curve) for fit in self.fits], axis=0).round(2))

    @property
    def misfit(self) -> float:
        """The worst specimen's."""
        return max(fit.misfit for fit in self.fits)

    @property
    def notes(self) -> list[str]:
        """Each note once. One that does not hold for every specimen names those that it is about."""
        about: dict[str, list[str]] = {}
        for fit in self.fits:
            for note in fit.notes:
                about.setdefault(note, []).append(fit.name)
        return [
            note if len(names) == len(self.fits) else f"{', '.join(names)}: {note}" for note, names in about.items()
        ]


def curve_text(curve: Curve, system: System) -> str:
    """As the input `tension_curve` takes it."""
    widths, stresses = curve.x / LENGTH.unit(system).size, curve.y / STRESS.unit(system).size
    return " ".join(f"{_brief(w)}:{_brief(stress)}" for w, stress in zip(widths, stresses, strict=True))


def described(found: Inverse, system: System) -> str:
    """The test and the prism that were assumed, as a sentence."""
    prism = found.fits[0].prism
    b, h, notch, span, knife = (LENGTH.show(size, system) for size in prism[:5])
    cut = f", with a notch of {notch}" * bool(prism.notch) + f" and the gauge {knife} below it" * bool(prism.knife)
    return f"{STANDARDS[found.test].title}: a prism {b} wide and {h} deep, on a span of {span}{cut}."


def _brief(value: float) -> str:
    return np.format_float_positional(value, 3, fractional=False, trim="-")


def stated_test(named: Mapping[str, Any]) -> str | None:
    """The test that the inputs name, or that one of them belongs to. Raises InputError."""
    given = {name: cell for name, cell in named.items() if not is_blank(cell)}
    if "test" not in given:
        return next((test for test, one in STANDARDS.items() if given.keys() & {*one.strengths, *one.others}), None)
    typed = "".join(filter(str.isalnum, str(given["test"]).lower())).removeprefix("astm")
    if typed not in STANDARDS:
        raise InputError(f'The test "{given["test"]}" is unknown: use en14651 (notched) or c1609 (unnotched)')
    return typed


def inverse(
    named: Mapping[str, Any],
    system: System,
    record: Record | None = None,
    progress: Callable[[str], None] = lambda name: None,
) -> Inverse:
    """Fit each specimen of the record, or else the residual strengths in `named`. Raises InputError."""
    test = record.test if record else stated_test(named) or "en14651"
    given = read_options({name: cell for name, cell in named.items() if name != "test"}, SPECS, system)
    beam = CrackedPrism(_prism(test, given))
    orientation = given.get("orientation", 1.0)
    if not record:
        return Inverse(test, orientation, [_fit_strengths(beam, STANDARDS[test], given, system)], from_record=False)
    for name in given.keys() & {"fct", *STANDARDS[test].strengths}:
        raise InputError(f"{name} follows from the test's readings: leave it out")
    fits = []
    for specimen in record.specimens:
        progress(specimen.name)
        try:
            fits.append(_fit_specimen(beam, specimen, GAUGES[test], given, system))
        except InputError as fault:
            raise InputError(f"{specimen.name}: {fault}" if len(record.specimens) > 1 else str(fault)) from None
    return Inverse(test, orientation, fits, from_record=True)


def _prism(test: str, given: Mapping[str, float]) -> Prism:
    standard = STANDARDS[test]
    for other in (other for other in STANDARDS.values() if other is not standard):
        for name in sorted(given.keys() & {*other.strengths, *other.others}):
            raise InputError(f"{name} belongs to {other.title}, and this is a test to {standard.title}: leave it out")
    if "fc" not in given:
        raise InputError("fc (the concrete's cylinder strength) is needed")
    sizes = [given.get(name, usual) for name, usual in zip(SIZES, standard.sizes, strict=True)]
    prism = Prism._make([*sizes, given.get("Ec", float(concrete.elastic_modulus(scalar(given["fc"]))))])
    if prism.notch and not 0.05 <= prism.notch / prism.h <= 0.6:
        raise InputError("notch must be from 0.05 to 0.6 of prism_h")
    if prism.span < 2 * prism.h:
        raise InputError("prism_span must be at least twice prism_h")
    return prism


def _usual_fct(given: Mapping[str, float]) -> float:
    return given.get("fct", float(matrix_strength(scalar(given["fc"]))))


def _fit_strengths(beam: CrackedPrism, standard: Standard, given: Mapping[str, float], system: System) -> Fit:
    if not given.keys() >= set(standard.needed):
        raise InputError(
            "Give the test's readings, or else its residual strengths: fR1 and fR3 for EN 14651, with any fR2 and fR4, "
            "or f600 and f150 for ASTM C1609"
        )
    span = beam.prism.span
    readings = {"fR1": 0.5, "fR2": 1.5, "fR3": 2.5, "fR4": 3.5, "f600": span / 600, "f150": span / 150}
    measured = Curve(*np.array([(readings[name], given[name]) for name in standard.strengths if name in given]).T)
    if not measured.y.any():
        raise InputError("The residual strengths are all zero, so they give no curve")
    fct = _usual_fct(given)
    curve = fit_residuals(beam, *measured, fct, 0.8 * fct * fct / float(matrix_energy(scalar(given["fc"]))))
    return _judged("Residual strengths", beam, curve, measured, given, system)


def _fit_specimen(
    beam: CrackedPrism, specimen: Specimen, gauge: str, given: Mapping[str, float], system: System
) -> Fit:
    prism = beam.prism
    stress = specimen.load / prism.load_per_stress
    _check_sizes(prism, float(np.ptp(specimen.gauge)), float(stress.max()), gauge, system)
    zero, compliance = _elastic_line(specimen.gauge, stress, _usual_fct(given), beam.compliance, gauge)
    measured = _sampled(prism, specimen.gauge - zero, stress, gauge, system)
    stiffness = beam.compliance / compliance if compliance > 0 else np.inf
    if STIFFNESS_RATIOS[0] <= stiffness <= STIFFNESS_RATIOS[1]:
        if "Ec" not in given:  # most of the reading at the first crack is elastic, so a guess would spoil fct
            beam = CrackedPrism(prism._replace(Ec=prism.Ec * stiffness))
    elif not prism.notch:
        raise InputError(
            f"This cannot be a C1609 test of this prism: before cracking it is {stiffness:.2g} times as stiff as "
            f"concrete with Ec = {MODULUS.show(prism.Ec, system)}. Check the prism's size and the units. The "
            "deflection must be the net one, from gauges on the prism, and not the travel of the machine's head"
        )
    return _judged(specimen.name, beam, fit_record(beam, *measured, _usual_fct(given)), measured, given, system)


def _check_sizes(prism: Prism, travel: float, greatest: float, gauge: str, system: System) -> None:
    if not 0.1 <= travel <= prism.h / 10:
        raise InputError(
            f"The {gauge} reaches {LENGTH.show(travel, system)}, which is not plausible for a whole test: "
            "check the columns' order and their units"
        )
    if not 1 <= greatest <= 80:
        raise InputError(
            f"The greatest load is a flexural stress of {STRESS.show(greatest, system)}, which is not plausible: "
            "check its unit and the prism's size"
        )


def _elastic_line(reading: Array, stress: Array, fct: float, usual: float, gauge: str) -> tuple[float, float]:
    """The reading at no load and its growth for 1 MPa, from the straight part before the prism cracks."""
    limit = min(0.6 * stress.max(), 0.8 * fct)
    end = int(np.argmax(stress > limit))
    if not end:
        raise InputError(f"The record must start before the prism cracks, and run in order of rising {gauge}")
    reading = reading[:end]
    stress = stress[:end]
    seated = stress > 0.3 * limit  # the first readings include the slack of the rig
    if seated.sum() >= 4:
        reading = reading[seated]
        stress = stress[seated]
    if np.ptp(stress) < 0.1 * limit:
        return float(reading[-1] - usual * stress[-1]), usual
    compliance, zero = np.polyfit(stress, reading, 1)
    return float(zero), float(compliance)


def _sampled(prism: Prism, reading: Array, stress: Array, gauge: str, system: System) -> Curve:
    """The record in at most 60 points, without the loops in which the prism was unloaded."""
    kept = (reading > 1e-6) & (reading >= np.maximum.accumulate(reading) - 0.002)
    if len(np.unique(reading[kept])) < FEWEST_POINTS or reading[-1] < 0.3 * reading.max():
        raise InputError(f"The test needs at least {FEWEST_POINTS} readings in order of rising {gauge}")
    sampled = Curve(*samples(reading[kept], stress[kept]))
    if len(sampled.x) < FEWEST_POINTS or (sampled.x < prism.h / 1000).sum() < 3:
        first = LENGTH.show(prism.h / 1000, system)
        raise InputError(
            f"The test needs {FEWEST_POINTS} well-spread readings, three of them below a {gauge} of {first}"
        )
    return sampled


def _judged(
    name: str, beam: CrackedPrism, curve: Curve, measured: Curve, given: Mapping[str, float], system: System
) -> Fit:
    """The fit with its error and its notes. Raises InputError if no concrete could have given the measurements."""
    error = beam.stress_at(curve, measured.x) - measured.y
    misfit = float(np.sqrt(np.mean(error**2)) / measured.y.max())
    if misfit > NO_FIT:
        raise InputError(
            f"No tension curve gives these results: the best misses them by {misfit:.0%} of the greatest load. "
            "Check that they are from this kind of test, and from one specimen"
        )
    stresses: Array = np.r_[curve.y[0], given.get("orientation", 1.0) * curve.y[1:]].round(2)
    if stresses.max() > 25:
        raise InputError("The stresses across the crack would be over 25 MPa: check the units and the prism's size")
    usual = _usual_fct(given)
    if not 1 / 3 < curve.y[0] / usual < 3:
        raise InputError(
            f"The prism would have cracked at {STRESS.show(curve.y[0], system)}, where fc suggests "
            f"{STRESS.show(usual, system)}. Check the kind of test, the units and the prism's size"
        )
    reading = np.r_[0, measured.x[-1] * np.linspace(0.01, 1, 150) ** 2]
    fitted = Curve(reading, beam.stress_at(curve, reading))
    hardens = not beam.prism.notch and fitted.y[reading > beam.prism.span / 900].max(initial=0) > 1.5 * curve.y[0]
    notes = _notes(curve, misfit, usual, hardens, "orientation" in given, system)
    return Fit(name, Curve(curve.x, stresses), beam.prism, measured, fitted, misfit, notes)


def _notes(curve: Curve, misfit: float, usual: float, hardens: bool, oriented: bool, system: System) -> tuple[str, ...]:
    fct = curve.y[0]
    conditions = {
        "the fit is poor, so compare it with the test on the workbook's chart before you use the curve": misfit
        > POOR_FIT,
        f"the tensile strength is far from the {STRESS.show(usual, system)} that fc suggests: check the units and the "
        "prism's size": not 0.5 < fct / usual < 2,
        "the load rose after the first crack, so the prism may have had several cracks. The curve's widths are then "
        "their sum, and one crack would lose its stress sooner": hardens or curve.y[1:].max() > 1.05 * fct,
        f"the models take no stress beyond the curve's last width, and average ff up to "
        f"{LENGTH.show(fibres.DESIGN_WIDTH, system)}": curve.x[-1] < fibres.DESIGN_WIDTH and curve.y[-1] > 0.1 * fct,
        f"this is the prism's own curve, and fibres in a beam are less well aligned: orientation={fibres.ORIENTATION} "
        "allows for that as the models do with fR1 and fR3": not oriented and curve.y[-2] > 0.1 * fct,
    }
    return tuple(note for note, holds in conditions.items() if holds)
