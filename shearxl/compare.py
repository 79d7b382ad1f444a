"""Every model that applies to one beam, with design resistances and mean predictions in separate columns."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from shearxl.catalogue import models
from shearxl.checking import Check
from shearxl.codes.verdict import checked
from shearxl.core.status import InputError, Status
from shearxl.engine import assess_each
from shearxl.inputs.reading import is_blank
from shearxl.models.record import Model
from shearxl.result import Result
from shearxl.validation import accuracy, spread
from shearxl.validation.like_tests import kind_of

FLEXURE = "the shear at which the section fails in bending, from mean strengths"


def compared_models() -> list[Model]:
    """The models that answer at once: codes first, then the mean models, then the flexural limit."""
    quick = [model for model in models().values() if not model.slow]
    return sorted(quick, key=lambda model: (model.basis != "design", model.id == "flexure"))


def compare(inputs: Mapping[str, Any], no_value: str) -> list[list[Any]]:
    """A table with its header. `no_value` marks a model that fails. Raises InputError if none has a value."""
    given = {name: value for name, value in inputs.items() if not is_blank(value)}
    for_mean = {name: value for name, value in given.items() if name != "basis"}
    chosen = compared_models()
    resistances = assess_each([checked(model) for model in chosen if model.checks], given, Status.NOT_APPLICABLE)
    checks = {result.model.id: Check(result) for result in resistances}
    results = resistances + assess_each([one for one in chosen if not one.checks], for_mean, Status.NOT_APPLICABLE)
    if results[0].shape:
        raise InputError("This is for one beam: give one value for each input")
    if all(result.codes >= Status.NOT_APPLICABLE for result in results):
        raise InputError(Counter(result.note for result in results).most_common(1)[0][0])
    bending = results[-1].V
    shown = (result for result in results if result.codes != Status.NOT_APPLICABLE)
    return [_header(results[0].unit), *(_row(one, checks.get(one.model.id), bending, no_value) for one in shown)]


def _header(unit: str) -> list[Any]:
    return [
        *("Model", "Basis", f"Design resistance [{unit}]", f"Mean strength [{unit}]", "Utilisation", "Status"),
        *("Governs", "Tests in range", "Mean test/value", "COV", "Share unsafe", "Note", "Verdict", "Reason"),
        *(f"90 % of like tests from [{unit}]", f"90 % of like tests to [{unit}]"),
    ]


def _row(result: Result, found: Check | None, bending: float, no_value: str) -> list[Any]:
    V = result.V if result.V == result.V else no_value
    strengths = (V, "") if result.basis == "design" else ("", V)
    utilisation, verdict, reason = _verdict(found)
    governs = result.blocks[0].steps.get("governs")  # `result.steps` would convert the whole working
    return [
        *(result.model.id, result.basis, *strengths, utilisation, result.status),
        *(governs.text() if governs and V != no_value else "", *_measured(result), _note(result, bending, verdict)),
        *(verdict, reason, *_like_tests(result)),
    ]


def _verdict(found: Check | None) -> tuple[Any, str, str]:
    """Only a design resistance with VEd has a utilisation and a verdict."""
    if found is None or found.utilisation != found.utilisation:
        return "", "", ""
    return found.utilisation, found.verdict, found.reason


def _measured(result: Result) -> tuple[Any, ...]:
    """The figures for the value shown, from the shipped tests of the beam's kind of concrete."""
    if result.model.id == "flexure":
        return ("",) * 4
    fibres, _ = kind_of(result)
    for found in accuracy(result.model.id):
        if found.fibres == fibres:
            figures = found.design if found.design and result.basis == "design" else found.mean
            return found.tests, figures.mean, figures.cov if figures.n > 1 else "", figures.unsafe
    return f"no {'fibre' if fibres else 'plain'} tests", "", "", ""


def _like_tests(result: Result) -> tuple[Any, Any]:
    if result.basis == "mean" and result.codes == Status.OK and result.model.id != "flexure":
        found = spread(result)
        if found.enough:
            return found.low * result.V, found.high * result.V
    return "", ""


def _note(result: Result, bending: float, verdict: str) -> str:
    extra = FLEXURE if result.model.id == "flexure" else "over the flexural limit" * (result.V > bending * 1.001)
    return "; ".join(filter(None, ("the beam fails this code" * (verdict == "fail"), extra, result.note)))
