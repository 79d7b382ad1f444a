"""The rules of a code that still states them as one `Limits` record."""

from collections.abc import Callable
from dataclasses import replace

from shearxl.codes import torsion as thresholds
from shearxl.codes.parts import chords, section, torsion
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear
from shearxl.codes.parts.spans import Span
from shearxl.codes.rules import Clause, Outcome
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import BLANK, Array, known, where
from shearxl.inputs.beam import Beam
from shearxl.models.record import Model


def adapted(code: Model) -> Model:
    """The record with `Checks` of today's form."""
    old = code.checks
    clauses = {
        name: Clause(text.replace(" (unconfirmed)", ""), "(unconfirmed)" not in text)
        for name, text in old.clauses.items()
    }
    neglected = replace(torsion.NEGLECTED, topic="").at(clauses.pop("torsion"))
    rules = section.rules(least_links=clauses.pop("least_stirrups"), other_face=clauses["tension"], **clauses)
    solve: Callable[[Beam], Array] = code.solve

    def resist(beam: Beam) -> Resistance[None]:
        V = solve(beam)
        return Resistance(V, V, None, Span(V), torsion.NONE)

    def check(beam: Beam, found: Resistance[None]) -> list[Outcome]:
        VEd = design_shear(beam)
        was = old.limits(beam, VEd, found.V)
        limits = section.Limits(was.crushing, was.bare, was.compulsory, was.least, beam.step("s_max"), was.across)
        M_span = where(known(beam.step("M_strain")), VEd * beam.a, BLANK)
        bars = chords.forces(beam, was.z, was.pull, was.steel, was.helped, M_span)
        outcomes = section.check(beam, rules, found, limits._replace(spares_slabs=old.spares_slabs), bars)
        if "TEd" in beam.values:
            outcomes.append(torsion.check_neglected(neglected, torsion.undesigned(beam, was.torsion, BLANK)))
        return outcomes

    steps = (*old.steps, *section.STEPS, *thresholds.STEPS)
    return replace(
        code, checks=Checks(resist, check, (*rules, neglected), steps, (*old.inputs, *section.INPUTS, "TEd"))
    )
