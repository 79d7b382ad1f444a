"""The width of a support, in the codes that define a deep beam from the support's face."""

from collections.abc import Callable

import numpy as np

from shearxl.codes.parts import deep
from shearxl.core.arrays import NO_BEAM, Array, Value, anywhere, fill
from shearxl.core.status import Verdict
from shearxl.core.units import LENGTH
from shearxl.inputs.beam import Beam

WIDEST = 0.5  # of h: what a blank width may stand for (ours)


def note_if_continuous(beam: Beam, deep_if_continuous: Array, is_deep: Array) -> None:
    """Where a code's limit depends on continuity, which only a hogging moment shows, a pass says what it takes."""
    text = "the span is taken as simply supported: if it is continuous, it is a deep beam, and this check does not hold"
    beam.limit_verdict(Verdict.PASS, deep_if_continuous & np.logical_not(is_deep), text)


def deep_beams(beam: Beam, is_deep: Callable[[Value], Array]) -> Array:
    """The beams that are deep on their supports. Without a width, one that a wide support would make deep cannot pass.

    `is_deep` is the code's definition, for supports of a given width.
    """
    if "span" not in beam.values and "a" not in beam.values:
        return NO_BEAM
    given = fill(beam.support_width, beam.support_plate)
    found = is_deep(fill(given, 0.0))
    if anywhere(blank := (given != given) & np.logical_not(found)):
        wide = WIDEST * deep.depth(beam)
        text = "on supports {wide} wide this would be a deep beam: give support_width"
        beam.limit_verdict(Verdict.INCOMPLETE, blank & is_deep(wide), text, wide=LENGTH(wide))
    return found
