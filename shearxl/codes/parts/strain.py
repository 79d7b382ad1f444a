"""What the codes built on the modified compression field theory share: the strain at mid-depth, and its solution."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeVar

import numpy as np

from shearxl.codes.parts import axial
from shearxl.codes.parts.settings import setting, stated_shear
from shearxl.codes.working import Working, row
from shearxl.core.arrays import NO_BEAM, Array, Value, anywhere, clip, everywhere, fill, known, maximum, minimum, where
from shearxl.core.roots import find_root
from shearxl.core.status import Status, Verdict
from shearxl.core.units import FORCE, LENGTH, MODULUS, MOMENT, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import ES, steel_modulus
from shearxl.models.record import Step, constant

INPUTS = ("a", "VEd", "MEd", "NEd", "fy")  # fy only tells whether the bars yield
GREATEST = 0.003
SOFTEST = 160_000.0  # MPa: the least modulus of any steel bar
OVERSTRAINED = "the strain at mid-depth reaches 0.003, so the tension steel cannot carry these actions"
SHEAR_DEPTH = constant("dv", LENGTH, "Effective shear depth", "max(0.9 d, 0.72 h)", 15, 10_000)


class Resisting(Protocol):
    """A code's working at one strain. `V` is the resistance."""

    @property
    def V(self) -> Array:
        """The shear resistance at this strain, in N."""


Found = TypeVar("Found", bound=Resisting)


@dataclass(kw_only=True)
class Actions(Working):
    """The actions that strain the section."""

    V_strain: Array = row(FORCE, "Shear for the strain: VEd, or else the resistance", printed="V")
    M_strain: Array = row(MOMENT, "Moment for the strain: MEd, or else from a", printed="M")
    chord: Array  # M/z + V + N/2, with N positive in tension


@dataclass(kw_only=True)
class Strain(Working):
    """The strain at mid-depth."""

    eps_x: Array = row(NUMBER, "Strain at mid-depth", printed="ε_x")
    actions: Actions


def action_steps(clause: str) -> tuple[Step, ...]:
    """The steps of `at_the_actions`."""
    return ES, *Actions.steps(V_strain=clause, M_strain=clause)


def steps(clause: str) -> tuple[Step, ...]:
    """The steps of `at_mid_depth`."""
    return *action_steps(clause), *Strain.steps(eps_x=clause)


def shear_depth(beam: Beam) -> Array:
    """dv."""
    usual = maximum(0.9 * beam.d, 0.72 * beam.h)
    dv = setting(beam, "dv", usual)
    if "dv" in beam.values:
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
    """√fc as far as it counts."""
    return minimum(np.sqrt(fc), 8.0)


def _cracked_through(beam: Beam) -> Array:
    """The factor on εx: 2 where axial tension cracks the compression face too, and else 1."""
    M = fill(abs(beam.MEd), fill(stated_shear(beam) * beam.a, 0.0))
    face = -axial.force(beam) / axial.area(beam) - 6 * M / (beam.b * beam.h**2)
    cracked = face > 0.36 * np.sqrt(beam.fc)
    beam.note_beside_pass(cracked, "the axial tension cracks the compression face, so the strain is doubled")
    return where(cracked, 2.0, 1.0)


def at_the_actions(
    beam: Beam, z: Array, resistance: Callable[[Actions], Found], least_span: Value, twist: Array | None = None
) -> tuple[Actions, Found]:
    """The actions and their `resistance` at VEd, or else at the shear that equals it. `resistance` must be pure.

    The moment is MEd, or else V a, and at least V times `least_span`. `twist` is the shear that stands for any torsion:
    it joins V as the root of the sum of their squares.
    """
    MEd = abs(beam.MEd)
    if "Es" in beam.values:
        text = "Es = {Es} is not that of steel, and the code does not cover other bars"
        beam.beyond(beam.Es < SOFTEST, text, Es=MODULUS(beam.Es))
    beam.need("a", MEd != MEd, "for the moment, unless MEd is given. Under a uniform load, give MEd")

    def actions(V: Array) -> Actions:
        V_equivalent = V if twist is None else np.sqrt(V * V + twist * twist)
        M = maximum(fill(MEd, V * beam.a), V_equivalent * least_span)
        chord = M / z + V_equivalent
        return Actions(V_strain=V, M_strain=M, chord=chord - 0.5 * axial.force(beam) if "NEd" in beam.values else chord)

    V = stated_shear(beam) if twist is None else where(twist > 0, abs(beam.VEd), stated_shear(beam))
    if anywhere(beam.live) and not everywhere(known(V)):
        crushed = beam.fc * beam.b * z  # more than any code allows
        V = where(known(V), V, find_root(lambda V: resistance(actions(V)).V - V, 0 * crushed, crushed))
    found = actions(V)
    found.show(beam)
    return found, resistance(found)


def at_mid_depth(
    beam: Beam,
    z: Array,
    resistance: Callable[[Strain], Found],
    least_span: Value = 0.0,
    capped: bool = False,
    twist: Array | None = None,
    deep: Array = NO_BEAM,
) -> tuple[Strain, Found]:
    """`at_the_actions`, for a resistance that depends on εx. A `capped` code takes that as at most 0.003.

    The strain does not limit a `deep` beam, which has other rules.
    """
    stiffness = 2 * steel_modulus(beam) * beam.Asl
    if capped and "NEd" in beam.values:
        stiffness = stiffness / _cracked_through(beam)

    def strained(actions: Actions) -> Strain:
        eps_x = actions.chord / stiffness
        return Strain(eps_x=clip(eps_x, 0.0, GREATEST) if capped else maximum(eps_x, 0.0), actions=actions)

    actions, found = at_the_actions(beam, z, lambda actions: resistance(strained(actions)), least_span, twist)
    strain = strained(actions)
    strain.show(beam)
    beyond_the_method(beam, (strain.eps_x >= GREATEST) & np.logical_not(deep), OVERSTRAINED)
    text = "M = {M} would yield the tension steel, which the strain takes to be elastic: check bending"
    yields = (actions.M_strain > beam.Asl * beam.fy * z) & (strain.eps_x < GREATEST)
    beam.note_only(Status.OK, yields, text, M=MOMENT(actions.M_strain))
    return strain, found


def moment_from_span(beam: Beam) -> Array:
    """VEd a, which these codes take for a blank MEd."""
    return fill(abs(beam.VEd), 0.0) * beam.a


def beyond_the_method(beam: Beam, beams: Array, text: str) -> None:
    """A strain that the method does not cover. It bears on a verdict only if VEd caused it."""
    if anywhere(beams):
        beam.note_only(Status.OUTSIDE_RANGE, beams, text)
        beam.limit_verdict(Verdict.INCOMPLETE, beams & known(stated_shear(beam)), text)
