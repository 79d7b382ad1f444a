"""Beams with their shear hinges, one by one, from the inputs of one beam or of a list."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import Status
from shearxl.core.units import System
from shearxl.engine import assess
from shearxl.frames.backbone import Backbone, Point
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import BEAM, COMPRESSION_STEEL, FLANGES, INPUTS
from shearxl.materials.concrete import CRUSHING_STRAIN
from shearxl.models import flexure, hinge
from shearxl.models.hinge.points import POINTS
from shearxl.models.record import Step
from shearxl.result import Result

SECTION = (*BEAM, *FLANGES, "Asc", "span")
HOGGING = "the top bars are in tension"


def _solve(beam: Beam) -> Array:
    beam.record(**{name: beam.given(name) for name in SECTION})
    beam.note_only(Status.OK, beam.hogging, HOGGING)
    flexure.compression_steel(beam)
    beam.default("eps_cu", CRUSHING_STRAIN)
    return hinge.MODELS[0].solve(beam)


# The hinge model, with the section that bending needs added to its working.
MODEL = replace(
    hinge.MODELS[0],
    solve=_solve,
    optional=(*hinge.MODELS[0].optional, *FLANGES, *COMPRESSION_STEEL, "span"),
    steps=(
        *hinge.STEPS,
        *(step for step in flexure.STEPS if step.symbol in ("dsc", "fyc", "eps_cu")),
        *(Step(name, INPUTS[name].kind, INPUTS[name].meaning, "") for name in SECTION),
    ),
)


@dataclass(frozen=True)
class Member:
    """A beam and its hinge. One whose status has no value has no backbone, and its note says why."""

    name: str
    status: Status
    note: str
    system: System
    values: Mapping[str, float]  # the section and the hinge's working, in N and mm; a blank is left out
    backbone: Backbone | None
    place: int | None = None  # among a list's OpenSees tags, counted from 0

    @property
    def length(self) -> float:
        """Of the frame member: its span if that is given, or else 2 a."""
        return self.values.get("span", 2 * self.values["a"])

    def noted(self, text: str) -> "Member":
        """With one more remark on its hinge."""
        return replace(self, note="; ".join(filter(None, (self.note, text)))) if self.backbone else self

    @property
    def offset(self) -> float:
        """From the section of greatest moment to the hinge: dv, or (ours) the middle of a span shorter than 2 dv."""
        return min(self.values["dv"], self.values["a"] / 2)


def hinged_beams(inputs: Mapping[str, Any], names: Sequence[str] = ("beam",)) -> list[Member]:
    """A member for each name. `inputs` are those of `evaluate`; a bad beam gets a status and raises nothing."""
    return members_of(assess(MODEL, inputs, Status.ERROR), names)


def members_of(result: Result, names: Sequence[str]) -> list[Member]:
    """The beams of a result of `MODEL`."""

    def each(value: Any) -> list[Any]:
        return np.broadcast_to(np.ravel(value), len(names)).tolist()

    columns = {
        step.symbol: each(result.steps[step.symbol] * step.kind.unit(result.units).size)
        for step in MODEL.steps
        if step.symbol in result.steps and step.symbol != "governs"
    }
    members = []
    for row, (name, code, note) in enumerate(zip(names, each(result.codes), each(result.note), strict=True)):
        values = {symbol: value for symbol, column in columns.items() if (value := column[row]) == value}
        members.append(Member(name, Status(code), note, result.units, values, _backbone(values) if values else None))
    return members


def _backbone(values: Mapping[str, float]) -> Backbone:
    kept = {key: name for key, name in POINTS.items() if f"delta_{key}" in values}
    points = tuple(Point(name, values[f"delta_{key}"], values[f"V_{key}"]) for key, name in kept.items())
    return Backbone(points, values["G"] * values["b"] * values["dv"] / values["hinge_length"])
