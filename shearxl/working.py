"""One beam's result laid out for a checker: inputs, defaults, steps and outcome."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from shearxl.core.status import InputError
from shearxl.inputs.origins import origins
from shearxl.result import Result
from shearxl.validation import spread, summary

HEADER = ("Symbol", "Value", "Unit", "Meaning", "Equation", "Source")
BASIS_TEXT = {
    "mean": "A mean prediction, not a design resistance",
    "design": "A design resistance, with the code's factors; the strengths given are taken as characteristic",
}


class Line(NamedTuple):
    symbol: str
    value: float | str
    unit: str
    meaning: str
    equation: str
    source: str  # given, default, derived (from other inputs), calculated or not used


def working(result: Result, no_value: float | str = "none", inputs: Mapping[str, Any] | None = None) -> list[Line]:
    """The lines for one beam. `no_value` stands for the strength where there is none.

    With the `inputs` that gave it, a mean prediction also gets the range in which like tests fell.
    """
    if result.shape:
        raise InputError("The working is for one beam: give one value for each input")
    model = result.model
    system = result.units
    block = result.blocks[0]
    found = origins(model.inputs, model.specs, block.given, block.values, system)
    lines = [Line(*origin) for name, origin in found.items() if name not in result.steps]
    for step in model.steps:
        if step.symbol in result.steps:
            own = found.get(step.symbol) if step.override else None
            source = own.source if own else "default" if step.override else "calculated"
            unit = step.kind.unit(system).label
            equation = own.equation if own else step.equation
            lines.append(Line(step.symbol, result.steps[step.symbol], unit, step.meaning, equation, source))
    solved = result.V == result.V
    lines.append(
        Line("V", result.V if solved else no_value, result.unit, "Shear strength", model.equation, "calculated")
    )
    lines.append(Line("model", model.id, "", model.title, model.source, ""))
    lines.append(Line("basis", result.basis, "", BASIS_TEXT[result.basis], "", ""))
    lines.append(Line("accuracy", "", "", summary(model.id), "", ""))
    if inputs is not None and solved and result.basis == "mean" and model.id != "flexure":
        lines.append(Line("spread", "", "", spread(result).sentence(result.V, result.unit), "", ""))
    lines.append(Line("status", result.status, "", result.note, "", ""))
    given = {name for name, column in block.given.items() if column.values == column.values}
    unused = [
        name
        for name in result.names
        if name not in found and name not in model.inputs and (name in given or name not in model.specs)
    ]
    if unused:
        lines.append(Line("unused", ", ".join(unused), "", "Given, but not used by this model", "", "not used"))
    return lines
