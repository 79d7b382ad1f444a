"""What the codes built on the modified compression field theory share: the strain at mid-depth, and its solution."""

from collections.abc import Callable

import numpy as np

from shearxl.codes import axial
from shearxl.codes.common import demand, setting
from shearxl.core.arrays import Array, Value, anywhere, clip, everywhere, fill, known, maximum, minimum, where
from shearxl.core.roots import find_root
from shearxl.core.status import Status, Verdict
from shearxl.core.units import FORCE, LENGTH, MOMENT, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import ES, steel_modulus
from shearxl.models.record import Step, constant

INPUTS = ("a", "VEd", "MEd", "NEd", "fy")  # fy only tells whether the bars yield
GREATEST = 0.003
OVERSTRAINED = "the strain at mid-depth reaches 0.003, so the tension steel cannot carry these actions"
SHEAR_DEPTH = constant("dv", LENGTH, "Effective shear depth", "max(0.9 d, 0.72 h)", 15, 10_000)


def action_steps(clause: str) -> tuple[Step, ...]:
    return (
        ES,
        Step("V_strain", FORCE, "Shear for the strain: VEd, or else the resistance", clause),
        Step("M_strain", MOMENT, "Moment for the strain: MEd, or else from a", clause),
    )


def steps(clause: str) -> tuple[Step, ...]:
    return *action_steps(clause), Step("eps_x", NUMBER, "Strain at mid-depth", clause)


def shear_depth(beam: Beam) -> Array:
    usual = maximum(0.9 * beam.d, 0.72 * beam.h)
    dv = setting(beam, "dv", usual)
    beam.error(dv > maximum(usual, beam.d), "dv = {dv} is over d = {d}", dv=LENGTH(dv), d=LENGTH(beam.d))
    return dv


def interlock(eps_x: Array) -> Array:
    """The strain's part of kv, or β."""
    return 0.4 / (1 + 1500 * eps_x)


def size_effect(crack_spacing: Array) -> Array:
    """The crack spacing's part of kv, or β."""
    return 1300 / (1000 + crack_spacing)


def crack_angle(eps_x: Array) -> Array:
    """θ in degrees."""
    return 29 + 7000 * minimum(eps_x, GREATEST)


def root_of_strength(fc: Array) -> Array:
    return minimum(np.sqrt(fc), 8.0)


def cracked_through(beam: Beam) -> Array:
    """The factor on εx: 2 where axial tension cracks the compression face too, and else 1."""
    M = fill(abs(beam.MEd), fill(demand(beam) * beam.a, 0.0))
    face = -axial.force(beam) / axial.area(beam) - 6 * M / (beam.b * beam.h**2)
    cracked = face > 0.36 * np.sqrt(beam.fc)
    beam.note_beside_pass(cracked, "the axial tension cracks the compression face, so the strain is doubled")
    return where(cracked, 2.0, 1.0)


def at_the_actions(beam: Beam, z: Array, resistance: Callable[[Array, Array], Array], least_span: Value) -> Array:
    """`resistance(V, M/z + V + N/2)` at VEd, or else at the shear that equals it. Its last call is the one that counts.

    The moment is MEd, or else V a, and at least V times `least_span`. N is positive in tension.
    """
    MEd, half_tension = abs(beam.MEd), -0.5 * axial.force(beam)
    beam.need("a", MEd != MEd, "for the moment, unless MEd is given. Under a uniform load, give MEd")

    def moment(V: Array) -> Array:
        return maximum(fill(MEd, V * beam.a), V * least_span)

    def chord(V: Array) -> Array:
        return moment(V) / z + V + half_tension if "NEd" in beam.values else moment(V) / z + V

    V = demand(beam)
    if anywhere(beam.live) and not everywhere(known(V)):
        crushed = beam.fc * beam.b * z  # more than any code allows
        V = where(known(V), V, find_root(lambda V: resistance(V, chord(V)) - V, 0 * crushed, crushed))
    beam.record(V_strain=V, M_strain=moment(V))
    return resistance(V, chord(V))


def at_mid_depth(
    beam: Beam, z: Array, resistance: Callable[[Array, Array], Array], least_span: Value = 0.0, capped: bool = False
) -> Array:
    """`at_the_actions` for a `resistance(V, εx)`. `capped` is for the codes that take εx as at most 0.003."""
    stiffness = 2 * steel_modulus(beam) * beam.Asl
    if capped and "NEd" in beam.values:
        stiffness = stiffness / cracked_through(beam)

    def with_strain(V: Array, chord: Array) -> Array:
        eps_x = clip(chord / stiffness, 0.0, GREATEST) if capped else maximum(chord / stiffness, 0.0)
        beam.record(eps_x=eps_x)
        return resistance(V, eps_x)

    V = at_the_actions(beam, z, with_strain, least_span)
    eps_x, M = beam.step("eps_x"), beam.step("M_strain")
    beyond_the_method(beam, eps_x >= GREATEST, OVERSTRAINED)
    beam.note_only(
        Status.OK,
        (M > beam.Asl * beam.fy * z) & (eps_x < GREATEST),
        "M = {M} would yield the tension steel, which the strain takes to be elastic: check bending",
        M=MOMENT(M),
    )
    return V


def beyond_the_method(beam: Beam, mask: Array, text: str) -> None:
    """A strain that the method does not cover. It bears on a verdict only if VEd caused it."""
    beam.note_only(Status.OUTSIDE_RANGE, mask, text)
    beam.limit_verdict(Verdict.INCOMPLETE, mask & known(demand(beam)), text)
