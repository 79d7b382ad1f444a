"""Every model that applies to one beam, with design resistances and mean predictions in separate columns."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from shearxl.catalogue import models
from shearxl.checking import Check, judge
from shearxl.core.status import InputError, Status
from shearxl.engine import assess
from shearxl.inputs.reading import is_blank
from shearxl.models.record import Model
from shearxl.result import Result
from shearxl.validation import accuracy, spread
from shearxl.validation.trials import has

FLEXURE = "the shear at which the section fails in bending, from mean strengths"


def compared_models() -> list[Model]:
    """Codes first, then the mean models, then the flexural limit."""
    quick = [model for model in models().values() if model.in_cells]
    return sorted(quick, key=lambda model: (model.basis != "design", model.id == "flexure"))


def compare(inputs: Mapping[str, Any], no_value: str) -> list[list[Any]]:
    """A table with its header. `no_value` marks a model that fails. Raises InputError if none has a value."""
    given = {name: value for name, value in inputs.items() if not is_blank(value)}
    for_mean = {name: value for name, value in given.items() if name != "basis"}
    checks = {model.id: judge(model, given, Status.NOT_APPLICABLE) for model in compared_models() if model.checks}
    results = [
        checks[model.id].result if model.checks else assess(model, for_mean, Status.NOT_APPLICABLE)
        for model in compared_models()
    ]
    if results[0].shape:
        raise InputError("This is for one beam: give one value for each input")
    if all(result.codes >= Status.NOT_APPLICABLE for result in results):
        raise InputError(Counter(result.note for result in results).most_common(1)[0][0])
    unit, bending, fibres = results[0].unit, results[-1].V, bool(has("fibres", for_mean))
    rows: list[list[Any]] = [
        [
            *("Model", "Basis", f"Design resistance [{unit}]", f"Mean strength [{unit}]", "Utilisation", "Status"),
            *("Governs", "Tests in range", "Mean test/value", "COV", "Share unsafe", "Note", "Verdict", "Reason"),
            *(f"90 % of like tests from [{unit}]", f"90 % of like tests to [{unit}]"),
        ]
    ]
    for result in results:
        if result.codes == Status.NOT_APPLICABLE:
            continue
        V, design = result.V if result.V == result.V else no_value, result.basis == "design"
        utilisation, verdict, reason = _verdict(checks.get(result.model.id))
        rows.append(
            [
                *(result.model.id, result.basis, *((V, "") if design else ("", V)), utilisation, result.status),
                *(result.steps.get("governs", ""), *_measured(result, fibres), _note(result, bending, verdict)),
                *(verdict, reason, *_like_tests(result, given)),
            ]
        )
    return rows


def _verdict(found: Check | None) -> tuple[Any, str, str]:
    """Only a design resistance with VEd has a utilisation and a verdict."""
    if found is None or found.utilisation != found.utilisation:
        return "", "", ""
    return found.utilisation, found.verdict, found.reason


def _measured(result: Result, fibres: bool) -> tuple[Any, ...]:
    """The figures for the value shown, from the shipped tests of the beam's kind of concrete."""
    if result.model.id == "flexure":
        return ("",) * 4
    for found in accuracy(result.model.id):
        if found.fibres == fibres:
            figures = found.design if found.design and result.basis == "design" else found.mean
            return found.tests, figures.mean, figures.cov if figures.n > 1 else "", figures.unsafe
    return f"no {'fibre' if fibres else 'plain'} tests", "", "", ""


def _like_tests(result: Result, inputs: Mapping[str, Any]) -> tuple[Any, Any]:
    if result.basis == "mean" and result.codes == Status.OK and result.model.id != "flexure":
        found = spread(result, inputs)
        if found.enough:
            return found.low * result.V, found.high * result.V
    return "", ""


def _note(result: Result, bending: float, verdict: str) -> str:
    extra = FLEXURE if result.model.id == "flexure" else "over the flexural limit" * (result.V > bending * 1.001)
    return "; ".join(filter(None, ("the beam fails this code" * (verdict == "fail"), extra, result.note)))
