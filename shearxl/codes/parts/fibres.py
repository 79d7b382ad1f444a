"""The fibres' residual strengths, as the codes take them."""

from collections.abc import Callable

import numpy as np

from shearxl.codes.working import only
from shearxl.core.arrays import (
    EVERY_BEAM,
    NO_BEAM,
    ZERO,
    Array,
    Value,
    anywhere,
    clip,
    everywhere,
    fill,
    known,
    maximum,
    where,
)
from shearxl.core.status import Status, Verdict
from shearxl.core.units import DOSAGE, STRESS, Amount
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import RESIDUALS, STEEL_DENSITY
from shearxl.models.record import ROUNDING, Model, default

ASK = "Ask the supplier for the mix's characteristic fR1 and fR3 to EN 14651, or its class, such as 3c"
MOST_PER_DOSAGE = 0.2  # MPa per kg/m³; 27 of the 28 dosed beams of Cuenca et al. (2018) have means under 0.18
FR2 = default("fR2", "(fR1 + fR3)/2 (ours)")
FR4 = default("fR4", "on the line through fR1 and fR3, from 0 to fR3 (ours)")


def measured(beam: Beam) -> Array:
    """The beams with a residual flexural strength above zero."""
    found = NO_BEAM
    for name in RESIDUALS:
        if name in beam.values:
            found = found | (beam.values[name] > 0)
    return found


def flag_ignored(beam: Beam, counted: Array, needs: str) -> None:
    """Note the fibres that are not `counted`, and what the code `needs` to count them."""
    if not everywhere(counted):
        text = f"the fibres were ignored: this code counts them only from {needs}. {ASK}"
        beam.note_only(Status.OUTSIDE_RANGE, beam.has_fibres & np.logical_not(counted), text)


def explain_uncounted(beam: Beam, code: Model, failed: Array) -> None:
    """Fibres that do not count can only add to a resistance, so they stop no pass. The reason mentions them."""
    if "fibres" in code.ignores:
        uncounted = beam.has_fibres
        text = "this code's resistance does not count the fibres"
    elif "Vf" in beam.values and "fR3" in code.inputs:
        stated = measured(beam) | known(beam.given("fcflk_L2")) | (known(beam.ff) & ("ff" in code.inputs))
        uncounted = (beam.Vf > 0) & np.logical_not(stated)
        text = f"a dosage alone does not count. {ASK}"
    else:
        return
    if anywhere(uncounted):
        beam.limit_verdict(Verdict.PASS, uncounted, text)
        beam.limit_verdict(Verdict.FAIL, uncounted & failed, text)


def doubt_dosage(beam: Beam) -> None:
    """A residual strength that the dosage could hardly give stops a pass: one of the two is wrong."""
    if "Vf" in beam.values:
        dosage = beam.Vf * STEEL_DENSITY
        for name in ("fR1", "fR3"):
            fR = beam.given(name)
            text = f"{name} = {{fR}} is more than {{dosage}} of steel fibres is likely to give: ask the supplier"
            beam.stop_pass((dosage > 0) & (fR > MOST_PER_DOSAGE * dosage), text, fR=STRESS(fR), dosage=DOSAGE(dosage))


def sources(beam: Beam, needs: str) -> tuple[Array, Array]:
    """The beams whose fibres count from `ff`, and those whose fibres count from flexural tests."""
    direct = known(beam.ff)
    tested = measured(beam)
    doubt_dosage(beam)
    flag_ignored(beam, direct | tested, f"{needs}, or ff")
    if anywhere(both := direct & tested):
        beam.note_beside_pass(
            both, "ff = {ff} was used in place of the residual flexural strengths", ff=STRESS(beam.ff)
        )
    return direct, tested & np.logical_not(direct)


def tensile_strength(beam: Beam, from_flexure: Callable[[Beam], Array], needs: str) -> Array:
    """The residual tensile strength: `ff` if given, or else the code's rule for flexural tests, or else 0."""
    direct, tested = sources(beam, needs)
    if anywhere(tested):
        return where(tested, beam.on(tested, from_flexure), fill(beam.ff, 0.0))
    return fill(beam.ff, 0.0) if anywhere(direct) else ZERO


def plain(beam: Beam) -> Array:
    """The beams with no fibres, or with fibres that are said to carry nothing."""
    return np.logical_not(beam.has_fibres) | (beam.ff == 0)


def first_and_third(beam: Beam, mask: Array = EVERY_BEAM) -> tuple[Array, Array]:
    """fR1 and fR3, which the beams in `mask` must have."""
    for name in ("fR1", "fR3"):
        beam.need(name, mask, "for the fibres' share")
    return beam.fR1, beam.fR3


def second(beam: Beam) -> Array:
    """fR2, or else the mean of fR1 and fR3."""
    fR1, fR3 = first_and_third(beam, beam.fR2 != beam.fR2)
    return beam.default("fR2", (fR1 + fR3) / 2)


def fourth(beam: Beam) -> Array:
    """fR4. A curve that rises to fR3 is not assumed to go on rising."""
    blank = beam.fR4 != beam.fR4
    fR1, fR3 = first_and_third(beam, blank)
    fR4 = beam.default("fR4", clip(1.5 * fR3 - 0.5 * fR1, 0.0, fR3))
    beam.note_beside_pass(blank, "fR4 = {fR4} was estimated from fR1 and fR3", fR4=STRESS(fR4))
    return fR4


def linear_law(fR1: Array, fR3: Array, wu: Value) -> Array:
    """fFtu at the crack width wu (Model Code 2010, Eq. 5.6-6)."""
    return maximum(0.45 * fR1 - wu / 2.5 * (0.65 * fR1 - 0.5 * fR3), 0.0)


def beyond_scope(beam: Beam, mask: Array, text: str, **amounts: Amount) -> None:
    """Fibre concrete that the code does not cover. It still counts, so the links are not checked on their own."""
    if anywhere(mask):
        beam.outside(mask, text, **amounts)
        beam.limit_verdict(
            Verdict.INCOMPLETE, mask & beam.has_stirrups, "to check the links alone, leave the fibres out"
        )


def at_least(beam: Beam, label: str, value: Array, least: Value, reason: str) -> None:
    """Flag fibre concrete that falls short of a minimum performance. A blank is not checked."""
    if anywhere(short := value < least * (1 - ROUNDING)):
        text = f"{label} = {{value}} is under {{least}}, {reason}"
        beyond_scope(beam, short, text, value=STRESS(value), least=STRESS(least))


def at_most(beam: Beam, label: str, value: Array, most: float, reason: str) -> None:
    """Flag fibre concrete that is stronger than the code covers."""
    if anywhere(over := value > most * (1 + ROUNDING)):
        text = f"{label} = {{value}} is over {{most}}, {reason}"
        beyond_scope(beam, over, text, value=STRESS(value), most=STRESS(most))


def check_class(beam: Beam, clause: str) -> None:
    """The lowest class of structural fibre concrete, in Model Code 2010 and in Annex L."""
    tested = measured(beam) & np.logical_not(known(beam.ff))
    fR1 = only(tested, beam.fR1)
    fR3 = only(tested, beam.fR3)
    at_least(beam, "fR1", fR1, 1.0, f"the lowest strength class ({clause})")
    at_least(beam, "fR3", fR3, 0.5 * fR1, f"half of fR1, which structural fibre concrete must reach ({clause})")
    at_least(beam, "fR3", only(fR1 != fR1, fR3), 0.5, f"the least in any class ({clause})")
    beam.note_beside_pass(
        fR3 > 1.3 * (1 + ROUNDING) * fR1,
        "fR3 = {fR3} is over 1.3 fR1, the ratio of the highest class: check that the mix reaches it",
        fR3=STRESS(fR3),
    )


def check_direct(beam: Beam, least: float, most: float = np.inf) -> None:
    """Hold a fibre stress that is given as `ff` to what the code's lowest and highest classes give."""
    if "ff" in beam.values:
        at_least(beam, "ff", only(beam.ff > 0, beam.ff), least, "which the lowest class gives")
        at_most(beam, "ff", beam.ff, most, "which the highest class gives")
