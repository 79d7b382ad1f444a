"""Blocks from the models' records."""

from shearxl.catalogue import models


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


BLOCKS = {"ranges": ranges, "defaults": defaults}
