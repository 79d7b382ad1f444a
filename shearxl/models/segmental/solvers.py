"""Which solution serves which beam. Only the plain closed form can be written as formulas."""

from collections.abc import Callable

import numpy as np

from shearxl.core.arrays import BLANK, NO_BEAM, Array, anywhere, engine_only, fill, is_nan, known, where
from shearxl.core.roots import find_root
from shearxl.core.units import LENGTH
from shearxl.inputs.beam import Beam, Words
from shearxl.inputs.reading import Curve
from shearxl.materials import fibres
from shearxl.models.defaults import peak_strain, steel_modulus
from shearxl.models.fibre_stress import by_curves, fibre_stress, matrix_width, the_curve
from shearxl.models.flexure import compression_steel, flexural_shear
from shearxl.models.section import Section
from shearxl.models.segmental import closed_form, numerical
from shearxl.models.segmental.segment import Segment, make_segment
from shearxl.models.segmental.strength import (
    SOLUTIONS,
    check_range,
    closed_strength,
    governing,
    record,
    within_flange_limit,
)
from shearxl.models.segmental.trial_cracks import Curves, Materials

NUMERICAL_ONLY = ("compression_curve", "shear_curve")
MOST_STIRRUPS = 200  # in a shear span, when they are taken one by one
Solver = Callable[[Beam, Segment, Array, Curve | None], Array]


def analytical_strength(beam: Beam) -> Array:
    """The shear in N by the closed form, with separate routes for special inputs and for a beam with no root."""
    special = _discrete(beam)
    for name in ("tension_curve", *NUMERICAL_ONLY):
        if name in beam.values:
            special = special | known(beam.values[name])
    V = beam.on(np.logical_not(special), _plain)
    if anywhere(special):
        V = where(special, beam.on(special, _special), V)
    unsolved = beam.live & is_nan(V)
    return where(unsolved, beam.on(unsolved, _without_root), V) if anywhere(unsolved) else V


def numerical_strength(beam: Beam) -> Array:
    """The shear in N by the numerical solution, with the beams solved in groups."""
    return _in_groups(beam, _numerical)


def _discrete(beam: Beam) -> Array:
    if "stirrup_layout" not in beam.values:
        return NO_BEAM
    return (beam.choice("stirrup_layout", "smeared") == 1) & beam.has_stirrups


def _plain(beam: Beam) -> Array:
    return closed_strength(beam, *_prepare(beam, None))


@engine_only("a sheet cannot take measured curves or discrete links")
def _special(beam: Beam) -> Array:
    return _in_groups(beam, _closed_if_possible)


@engine_only("the closed form has no admissible root, and a sheet has no numerical solution")
def _without_root(beam: Beam) -> Array:
    beam.note_beside_pass(beam.live, "solved numerically, because the closed form has no admissible root")
    return numerical_strength(beam)


def _in_groups(beam: Beam, solver: Solver) -> Array:
    """Solve together the beams that share their curves and their kind of links. A given ff overrides a curve."""

    def split(group: Beam, mask: Array, function: Callable[[Beam, bool], Array]) -> Array:
        chosen = group.on(mask, lambda part: function(part, True))
        return where(mask, chosen, group.on(~mask, lambda part: function(part, False)))

    def alike(group: Beam, curve: Curve | None, discrete: bool) -> Array:
        return solver(group, *_prepare(group, curve, discrete), curve)

    def with_curve(group: Beam, measured: bool) -> Array:
        curve = the_curve(group, "tension_curve") if measured else None
        return split(group, _discrete(group), lambda part, discrete: alike(part, curve, discrete))

    return by_curves(beam, lambda group: split(group, known(group.tension_curve) & ~known(group.ff), with_curve))


def _prepare(beam: Beam, curve: Curve | None, discrete: bool = False) -> tuple[Segment, Array]:
    """The segment, and the shear at flexural failure."""
    section = Section.of(beam)
    ff = fibre_stress(beam)
    V_flexure = flexural_shear(beam, section, ff)

    def segment_with(ff: Array) -> Segment:
        segment = make_segment(beam, section, ff)
        return _place_stirrups(beam, segment) if discrete else segment

    if curve:
        ff = fill(_matching_stress(beam, segment_with, curve), ff)
    segment = segment_with(ff)
    beam.record(ff=ff, V_flexure=V_flexure)
    check_range(beam, segment)
    return segment, V_flexure


def _place_stirrups(beam: Beam, segment: Segment) -> Segment:
    """Take the links one by one, as the paper does, at their distances dst from the tip of the crack."""
    assert segment.stirrups
    count = beam.a / beam.s
    beam.not_applicable(count > MOST_STIRRUPS, f"over {MOST_STIRRUPS} links in the span: leave them smeared")
    beam.note_beside_pass(beam.live, "discrete links make the strength jump as one enters or leaves the crack")
    first = beam.default("first_stirrup", beam.s / 2) - segment.Scr / 2
    most = int(np.max(where(count <= MOST_STIRRUPS, count, 0.0))) + 1
    places = tuple(first + index * beam.s for index in range(most))
    return segment._replace(stirrups=segment.stirrups._replace(places=places))


def _matching_stress(beam: Beam, segment_with: Callable[[Array], Segment], curve: Curve) -> Array:
    """The ff that equals the mean of the curve's post-cracking branch up to the crack width that it leads to."""
    w_matrix = matrix_width(beam)
    beam.note_beside_pass(
        fibres.measured_stress(curve, w_matrix) != fibres.measured_stress(curve, w_matrix * 0),
        "the tension_curve counts from {w} on, so that the concrete's own softening is not taken for fibres",
        w=LENGTH(w_matrix),
    )

    def mismatch(ff: Array) -> Array:
        crack = closed_form.critical_crack(segment_with(ff))
        width = closed_form.forces(crack, closed_form.solve(crack)).crack_width(beam.h)
        return fibres.mean_post_cracking_stress(curve, fill(width, fibres.DESIGN_WIDTH), w_matrix) - ff

    return find_root(mismatch, 0.0, float(curve.y.max()) * (1 + 1e-9), 1e-9)


def _closed_if_possible(beam: Beam, segment: Segment, V_flexure: Array, curve: Curve | None) -> Array:
    ignored = [name for name in NUMERICAL_ONLY if the_curve(beam, name)]
    for name in ignored:
        beam.note_beside_pass(beam.live, f"solved numerically, because the closed form ignores {name}")
    if not ignored:
        return closed_strength(beam, segment, V_flexure)
    beam.note_beside_pass(beam.live, "the change of solution alone can move the result by 15 % or more")
    return _numerical(beam, segment, V_flexure, curve)


def _numerical(beam: Beam, segment: Segment, V_flexure: Array, curve: Curve | None) -> Array:
    w_matrix = matrix_width(beam) if curve else BLANK
    eps0 = peak_strain(beam, segment.Ec)
    Es = steel_modulus(beam)
    materials = Materials(beam.fc, eps0, Es, compression_steel(beam), w_matrix, V_flexure)
    curves = Curves(curve, the_curve(beam, "compression_curve"), the_curve(beam, "shear_curve"))
    fixed = np.radians(beam.default("crack_angle", BLANK)) if "crack_angle" in beam.values else BLANK
    beam.note_beside_pass(known(fixed), "the crack is at the given angle, which may not be the weakest")
    beam.outside(np.tan(fixed) < segment.h / segment.a, "a crack at crack_angle would start beyond the support")
    state = numerical.solve(segment, materials, curves, fixed, beam.size)
    if "rotation" in beam.values:
        theta = beam.default("rotation", BLANK)
        V = numerical.shear_at(segment, materials, curves, state.beta, theta, beam.size or 1)
        beam.record(V_rotation=where(theta > state.theta * (1 + 1e-6), BLANK, V if beam.size else V[0]))
    beam.record(solution=Words(SOLUTIONS, 1))
    record(beam, state)
    V = state.V_sliding
    if segment.section.overhangs:
        V_web = numerical.solve(segment.web_alone(), materials, curves, fixed, beam.size).V_sliding
        V = within_flange_limit(beam, V, V_web, V_flexure)
    return governing(beam, V, V_flexure)
