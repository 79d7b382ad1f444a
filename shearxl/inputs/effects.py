"""What becomes of a beam that has an input which its model does not use. No model needs a line for this."""

from collections.abc import Iterable

import numpy as np

from shearxl.core.arrays import Array, anywhere, fill, known, where
from shearxl.core.status import Verdict
from shearxl.inputs.bars import MILD_STEEL
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import SLACK, Effect, Input


def flag_ignored(beam: Beam, model: str, ignored: Iterable[Input]) -> None:
    """Stop a pass wherever one of the `ignored` inputs has an effect, and leave no number that it could lower."""
    for spec in ignored:
        if spec.name not in beam.values or spec.effect is None:
            continue
        effect = spec.effect
        value = beam.values[spec.name]
        below, acts = _off_neutral(beam, spec, effect, value)
        if not anywhere(acts):
            continue
        shown = f"{spec.name} = {{value}}" if spec.is_number else spec.name
        amounts = {"value": spec.kind(value)} if spec.is_number else {}
        if effect.cause:
            text = f"{model} does not allow for {effect.cause} ({shown})"
            lowers = below if effect.lowers == "below" else acts
            beam.beyond(lowers, f"{text}, which could lower the strength: {effect.instead}", **amounts)
            beam.outside(acts & np.logical_not(lowers), text, **amounts)
        elif beam.basis == "design":
            text = f"{model} has no rule for {shown}, which could change the verdict"
            beam.limit_verdict(Verdict.INCOMPLETE, acts, text, **amounts)


def _off_neutral(beam: Beam, spec: Input, effect: Effect, value: Array) -> tuple[Array, Array]:
    """Where the value is below those that have no effect, and where it is off them either way."""
    if effect.neutral is None:
        return known(value), known(value)
    size = fill(beam.given(effect.per), beam.d) if effect.per else spec.kind.si.size
    low, high = effect.neutral
    below = value < low / SLACK * size
    return below, below if high == np.inf else below | (value > high * SLACK * size)


def assume_mild_links(beam: Beam) -> None:
    """For a verdict, links of no stated grade are the weakest: a pass then holds, and a fail is only `incomplete`."""
    blank = beam.has_stirrups & np.logical_not(known(beam.fyv))
    if anywhere(blank):
        beam.grade_assumed = blank
        beam.values["fyv"] = where(blank, MILD_STEEL, beam.fyv)
        beam.note_beside_pass(blank, "fyv is blank, so the links are taken as mild steel of 250 MPa")
