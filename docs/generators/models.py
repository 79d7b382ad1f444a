"""Blocks from the table of inputs and the models' records."""

from shearxl.catalogue import models
from shearxl.core.units import number_text
from shearxl.inputs.table import INPUTS


def inputs() -> list[list[object]]:
    rows: list[list[object]] = [["Name", "Meaning", "Plausible"]]
    for spec in (spec for spec in INPUTS.values() if not spec.written):
        span = (
            f"from {number_text(spec.low)}" if spec.high > 1e9 else f"{number_text(spec.low)}–{number_text(spec.high)}"
        )
        span = f"±{number_text(spec.high)}" if spec.low < 0 else span
        rows.append([f"`{spec.name}`", spec.meaning, f"{span} {spec.kind.si.label}".strip() if spec.high else ""])
    return rows


def ranges(*ids: str) -> list[list[object]]:
    chosen = [models()[name] for name in ids]
    rows = [
        [f"`{model.id}`", ", ".join(model.required), model.range_text() or "any beam", model.bounds_text() or "none"]
        for model in chosen
    ]
    return [["Model", "Needs", "Range", "Outer bounds"], *rows]


def defaults(*ids: str) -> list[list[object]]:
    """What can be overridden by name, naming the models only where they differ."""
    users: dict[tuple[str, str, str, str], list[str]] = {}
    for name in ids:
        for step in models()[name].steps:
            if step.override:
                key = (f"`{step.symbol}`", step.meaning, step.kind.si.label, step.equation)
                users.setdefault(key, []).append(f"`{name}`")
    if all(len(names) == len(ids) for names in users.values()):
        return [["Name", "Meaning", "Unit", "Default"], *map(list, users)]
    rows = [[*key, "all" if len(names) == len(ids) else ", ".join(names)] for key, names in users.items()]
    return [["Name", "Meaning", "Unit", "Default", "Models"], *rows]


BLOCKS = {"inputs": inputs, "ranges": ranges, "defaults": defaults}
