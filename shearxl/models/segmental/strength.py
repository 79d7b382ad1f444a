"""The strength of a beam by the closed form, and what both solutions share: range, notes and the flexural limit."""

import numpy as np

from shearxl.core.arrays import BLANK, Array, anywhere, is_nan, known, maximum, minimum, scalar, where
from shearxl.core.units import LENGTH, STRESS
from shearxl.inputs.beam import Beam, Words
from shearxl.models import ceilings
from shearxl.models.fibre_stress import check_tested
from shearxl.models.segmental import closed_form
from shearxl.models.segmental.segment import STEEPEST, Segment, Sliding

SOLUTIONS = ("closed form", "numerical")
BRANCHES = ("flexure", "sliding", "sliding, with the links at yield", "web crushing")
STEEPEST_SLOPE = np.tan(STEEPEST)
FLANGE_GAIN = 1.3  # ours: the T-beams of Jin et al. (2024) carried up to 27 % more than their webs alone
LEAST_FIBRE_STRESS = 0.3  # MPa (ours): about what the paper's least dosage, 0.29 %, gives
DEEPEST = 700  # mm, of the paper's tests
NORMAL_CONCRETE = 100  # MPa, above which the paper changes its bond law


def check_range(beam: Beam, segment: Segment) -> None:
    """Flag the beams that the model cannot solve or was not validated on, and note defaults that may not suit."""
    beam.not_applicable(
        segment.h >= segment.a * STEEPEST_SLOPE,
        "the shear span is too short for a diagonal crack, with cracks {Scr} apart",
        Scr=LENGTH(segment.Scr),
    )
    beam.not_applicable(segment.m <= 0, "the cohesion c is too high for fc: it makes the friction m negative")
    ff = segment.ff
    check_tested(beam, ff)
    if not beam.keeps_words:
        return
    if anywhere(ff < LEAST_FIBRE_STRESS):
        beam.outside(ff == 0, "the model was validated on beams with fibres, and this one has none: use estimate")
        beam.outside(
            (ff > 0) & (ff < LEAST_FIBRE_STRESS),
            "ff = {ff} is less than the fibres gave in the beams that the model was validated on (about {least})",
            ff=STRESS(ff),
            least=STRESS(LEAST_FIBRE_STRESS),
        )
    beam.note_beside_pass(
        beam.h > DEEPEST, "the model has no real size effect, so it is likely to overestimate a deep beam"
    )
    beam.note_beside_pass(
        (beam.fc > NORMAL_CONCRETE) & is_nan(beam.given("tau_max")),
        "the default bond law is for normal concrete: for UHPC give tau_max, delta1 and alpha",
    )


def record(beam: Beam, state: Sliding) -> None:
    """Put a crack's state into the working, for the beams whose crack slides."""
    steps = state._asdict() | {"beta": np.degrees(state.beta), "wD": state.crack_width(beam.h)}
    slides = known(state.V_sliding)
    beam.record(**{symbol: where(slides, value, BLANK) for symbol, value in steps.items()})


def within_flange_limit(beam: Beam, V_sliding: Array, V_web: Array, V_flexure: Array) -> Array:
    """Sliding with no more gain from the flanges than tests support. `V_web` is that of the web alone."""
    limit = where(beam.has_flanges, FLANGE_GAIN * V_web, BLANK)
    beam.record(V_flange_limit=limit)
    over = (limit < V_flexure) & ~(V_sliding <= limit)
    beam.note_beside_pass(
        over & ~beam.extrapolates,
        "the flanges are held to a gain of 30 % over the web alone (ours), as tests support no more: "
        "extrapolate=yes gives the paper's value",
    )
    beam.outside(over & beam.extrapolates, "the flanges add over 30 % to the web alone, which no test supports")
    return where(over & ~beam.extrapolates, limit, V_sliding)


def governing(beam: Beam, V: Array, V_flexure: Array) -> Array:
    """The lesser of sliding, V, and flexure. With `stirrup_action=yield`, the links' strength is added."""
    branch = scalar(1)
    stirrups = beam.has_stirrups
    if anywhere(stirrups) and (beam.keeps_words or beam.keeps_working or "stirrup_action" in beam.values):
        at_yield = (beam.choice("stirrup_action", "sliding") == 1) & stirrups
        beam.note_beside_pass(
            stirrups & np.logical_not(at_yield),
            "the paper's model stops as sliding starts, so it counts almost nothing for links: "
            "stirrup_action=yield adds their strength (ours)",
        )
        if anywhere(at_yield):
            Vs = where(at_yield, beam.stirrup_stress() * beam.b * ceilings.LEVER_ARM * beam.d, BLANK)
            V_yield = V + Vs
            V_crushing = where(at_yield, ceilings.crushing_shear(beam), BLANK)
            beam.record(Vs=Vs, V_yield=V_yield, V_crushing=V_crushing)
            beam.note_beside_pass(at_yield, "stirrup_action=yield is ours, not the paper's")
            crushes = at_yield & (V_yield > V_crushing) & (V_crushing > V)
            branch = where(crushes, 3, where(at_yield, 2, 1))
            V = where(at_yield, minimum(V_yield, maximum(V_crushing, V)), V)
            beam.note_beside_pass(crushes & (V < V_flexure), "web crushing governs")
    in_shear = V < V_flexure
    V = where(in_shear, V, V_flexure)
    if beam.keeps_words or beam.keeps_working:
        beam.note_beside_pass(np.logical_not(in_shear) & known(V_flexure), "flexure governs")
        beam.record(governs=Words(BRANCHES, where(in_shear, branch, 0)))
        ceilings.note_crushing(beam, V)
    return V


def closed_strength(beam: Beam, segment: Segment, V_flexure: Array) -> Array:
    """The strength, or NaN where the closed form has no admissible root."""
    crack = closed_form.critical_crack(segment)
    root = closed_form.solve(crack)
    V = closed_form.sliding_shear(crack, root)
    slides = known(V)
    never = root.yielded & is_nan(root.dNA)
    beam.note_beside_pass(never, "the bars yield, and the crack never slides")
    beam.note_beside_pass(
        slides & known(beam.Asc), "Asc counts in flexure alone: the paper's closed form neglects it in sliding"
    )
    if beam.keeps_working:
        state = closed_form.forces(crack, root)
        steps = state._asdict() | {"wD": state.crack_width(beam.h)} | closed_form.coefficients(crack, root)
        rooted = known(root.dNA)
        beam.record(**{symbol: where(rooted, value, BLANK) for symbol, value in steps.items()})
        beam.record(solution=Words(SOLUTIONS, 0), beta=np.degrees(crack.beta))
    V_flexure = where(slides | never, V_flexure, BLANK)
    if segment.section.overhangs:
        V = within_flange_limit(beam, V, closed_form.elastic_sliding(segment.web_alone()), V_flexure)
    return governing(beam, V, V_flexure)
