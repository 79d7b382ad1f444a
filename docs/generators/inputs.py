"""Blocks from the table of inputs."""

from shearxl.core.units import number_text
from shearxl.inputs.table import GROUPS, INPUTS, Input


def _plausible(spec: Input) -> str:
    if not spec.is_number:
        return ""
    low, high = number_text(spec.low), number_text(spec.high)
    span = f"±{high}" if spec.low < 0 else f"from {low}" if spec.high > 1e9 else f"{low} to {high}"
    return f"{span} {spec.kind.si.label}".strip()


def _row(spec: Input) -> str:
    symbols = ", ".join(f"`{alias}`" for alias in spec.aliases if " " not in alias and len(alias) < 8)
    return f"| `{spec.name}` | {spec.meaning} | {_plausible(spec)} | {symbols} |"


def grouped() -> str:
    header = "| Name | Meaning | Plausible values | Also written |\n| --- | --- | --- | --- |"
    return "\n\n".join("\n".join([f"### {title}\n", header, *map(_row, specs)]) for title, specs in GROUPS.items())


def weakening() -> list[list[object]]:
    rows: list[list[object]] = [["Input", "What it describes", "It has no effect at", "No number is given"]]
    for spec in INPUTS.values():
        if spec.effect and spec.effect.cause and spec.effect.neutral:
            low, high = spec.effect.neutral
            neutral = f"{number_text(low)} {spec.kind.si.label}".strip() + " or more" * (high > low)
            where = "below that" if spec.effect.lowers == "below" or high > low else "at any other value"
            rows.append([f"`{spec.name}`", spec.effect.cause, neutral, where])
    return rows


BLOCKS = {"input-groups": grouped, "weakening-inputs": weakening}
