"""Inverse analysis: from a notched beam's test, or its residual strengths, to a `tension_curve`."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array, scalar
from shearxl.core.status import InputError
from shearxl.core.units import LENGTH, NUMBER, STRESS, System
from shearxl.inputs.reading import Curve, read_options
from shearxl.inputs.table import INPUTS, RESIDUALS, Input
from shearxl.materials import concrete, fibres, notched_beam
from shearxl.materials.notched_beam import NotchedBeam, Prism
from shearxl.models.fe.inputs import matrix_energy, matrix_strength

OWN = {
    spec.name: spec
    for spec in (
        Input("prism_b", LENGTH, "Width of the prism", 25, 1000),
        Input("prism_h", LENGTH, "Depth of the prism", 40, 1000),
        Input("notch", LENGTH, "Depth of the notch", 3, 500),
        Input("prism_span", LENGTH, "Span of the prism", 100, 5000),
        Input("knife", LENGTH, "From the soffit down to the gauge", 0, 20),
        Input("orientation", NUMBER, "Factor on the stresses after cracking", 0.2, 1.5),
    )
}
SPECS = OWN | {name: INPUTS[name] for name in ("fc", "fct", "Ec", *RESIDUALS)}
EN_14651 = {"prism_b": 150.0, "prism_h": 150.0, "notch": 25.0, "prism_span": 500.0, "knife": 0.0}
CMODS = dict(zip(RESIDUALS, (0.5, 1.5, 2.5, 3.5), strict=True))
FEWEST_POINTS = 12
POOR_FIT = 0.05


class Inverse(NamedTuple):
    """In the engine's units. The stresses are flexural, on the ligament."""

    curve: Curve
    prism: Prism
    orientation: float  # which the curve includes, and the fit does not
    measured: Curve  # stress against CMOD, as it was fitted
    fitted: Curve
    misfit: float  # the root mean square error over the greatest stress
    notes: tuple[str, ...]

    def text(self, system: System) -> str:
        """As the input `tension_curve` takes it."""
        widths, stresses = self.curve.x / LENGTH.unit(system).size, self.curve.y / STRESS.unit(system).size
        return " ".join(f"{_brief(w)}:{_brief(stress)}" for w, stress in zip(widths, stresses, strict=True))


def _brief(value: float) -> str:
    return np.format_float_positional(value, 3, fractional=False, trim="-")


def inverse(named: Mapping[str, Any], system: System, record: tuple[Array, Array] | None = None) -> Inverse:
    """`record` is CMOD and load. Without one, `named` must hold residual strengths. Raises InputError."""
    given = read_options(named, SPECS, system)
    if "fc" not in given:
        raise InputError("fc (the concrete's cylinder strength) is needed")
    fc, sizes = scalar(given["fc"]), EN_14651 | given
    prism = Prism._make([*(sizes[name] for name in EN_14651), given.get("Ec", float(concrete.elastic_modulus(fc)))])
    if not 0.05 <= prism.notch / prism.h <= 0.6:
        raise InputError("notch must be from 0.05 to 0.6 of prism_h")
    if prism.span < 2 * prism.h:
        raise InputError("prism_span must be at least twice prism_h")
    fct = given.get("fct", float(matrix_strength(fc)))
    beam = NotchedBeam(prism)
    if record:
        for name in given.keys() & {"fct", *RESIDUALS}:
            raise InputError(f"{name} follows from the test's points: leave it out")
        measured = _sampled(prism, *record, system)
        curve = notched_beam.fit_record(beam, *measured, fct)
    else:
        measured = _residuals(given)
        curve = notched_beam.fit_residuals(beam, *measured, fct, 0.8 * fct * fct / float(matrix_energy(fc)))
    error = beam.stress_at(curve, measured.x) - measured.y
    misfit = float(np.sqrt(np.mean(error**2)) / measured.y.max())
    cmod = np.r_[0, measured.x[-1] * np.linspace(0.01, 1, 150) ** 2]
    fitted = Curve(cmod, beam.stress_at(curve, cmod))
    notes = _notes(curve, misfit, fct, "orientation" in given, system)
    orientation = given.get("orientation", 1.0)
    stresses: Array = np.r_[curve.y[0], orientation * curve.y[1:]].round(2)
    if stresses.max() > 25:
        raise InputError("The stresses across the crack would be over 25 MPa: check the units and the prism's size")
    return Inverse(Curve(curve.x, stresses), prism, orientation, measured, fitted, misfit, notes)


def _residuals(given: Mapping[str, float]) -> Curve:
    names = [name for name in RESIDUALS if name in given]
    if "fR1" not in names or "fR3" not in names:
        raise InputError("Give the test's points of CMOD and load, or else fR1 and fR3, with any fR2 and fR4")
    if not max(given[name] for name in names):
        raise InputError("The residual strengths are all zero, so they give no curve")
    return Curve(np.array([CMODS[name] for name in names]), np.array([given[name] for name in names]))


def _sampled(prism: Prism, cmod: Array, load: Array, system: System) -> Curve:
    """The record as flexural stress, without the loops in which the beam was unloaded."""
    greatest = load.max() / prism.load_per_stress
    if not 0.1 <= cmod.max() <= prism.h / 10:
        raise InputError(
            f"CMOD reaches {LENGTH.show(cmod.max(), system)}, which is not plausible for a whole test: "
            "check the columns' order and their units"
        )
    if not 1 <= greatest <= 80:
        raise InputError(
            f"The greatest load is a flexural stress of {STRESS.show(greatest, system)}, which is not plausible: "
            "check its unit and the prism's size"
        )
    kept = (cmod > 0) & (cmod >= np.maximum.accumulate(cmod) - 0.002)
    if cmod[kept].max() < 0.7 * cmod.max() or cmod[-1] < 0.3 * cmod.max() or len(np.unique(cmod[kept])) < FEWEST_POINTS:
        raise InputError(f"The test needs at least {FEWEST_POINTS} points in order of rising CMOD")
    sampled = Curve(*notched_beam.samples(cmod[kept], load[kept] / prism.load_per_stress))
    if len(sampled.x) < FEWEST_POINTS or (sampled.x < prism.h / 1000).sum() < 3:
        first = LENGTH.show(prism.h / 1000, system)
        raise InputError(f"The test needs {FEWEST_POINTS} well-spread points, three of them below a CMOD of {first}")
    return sampled


def _notes(curve: Curve, misfit: float, usual_fct: float, oriented: bool, system: System) -> tuple[str, ...]:
    fct, after = curve.y[0], curve.y[1:].max()
    conditions = {
        "the fit is poor, so do not rely on the curve": misfit > POOR_FIT,
        f"the tensile strength is far from the {STRESS.show(usual_fct, system)} that fc suggests: check the zero of "
        "CMOD, the units and the prism's size": not 0.5 < fct / usual_fct < 2,
        "the curve rises above the tensile strength, so the prism may have had several cracks, which makes it too "
        "high": after > 1.05 * fct,
        f"the models take no stress beyond its last width, and average ff up to "
        f"{LENGTH.show(fibres.DESIGN_WIDTH, system)}": curve.x[-1] < fibres.DESIGN_WIDTH and curve.y[-1] > 0.1 * fct,
        f"this is the prism's own curve, and fibres in a beam are less well aligned: orientation={fibres.ORIENTATION} "
        "allows for that as the models do with fR1 and fR3": not oriented and curve.y[-2] > 0.1 * fct,
    }
    return tuple(note for note, holds in conditions.items() if holds)
