"""The value of one input that just carries VEd.

A resistance may jump, or fall, as the input grows, so the whole range is scanned and no root finder is trusted.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import input_name, named_inputs
from shearxl.checking import Check
from shearxl.codes.common import TOO_FEW, TOO_WIDE
from shearxl.codes.strain import OVERSTRAINED
from shearxl.codes.verdict import checked
from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Status, Verdict
from shearxl.core.units import FORCE, number_text
from shearxl.engine import as_numbers, assess, unit_system
from shearxl.inputs.reading import is_blank, read_number
from shearxl.inputs.table import FIBRE_DOSAGE, INPUTS, RESIDUALS
from shearxl.models.record import ROUNDING, Model
from shearxl.result import Result

SCAN, ZOOM, ZOOMS = 400, 33, 5  # points over the whole range; then points in, and the number of, closer looks
FIBRES = (*FIBRE_DOSAGE, *RESIDUALS, "ff", "dosage", "tension_curve", "fcflk_L2")
STIRRUPS = ("Asv", "s", "rho_v", "legs")
FAILS = "a rule of the verdict"
RULES = (TOO_FEW, TOO_WIDE, OVERSTRAINED, FAILS)  # a beam that breaks one gets no number, whatever the cause


class Search(NamedTuple):
    """From the least reinforcement or concrete to the most, in SI user units."""

    lean: float
    generous: float
    replaces: tuple[str, ...] = ()  # stand-ins that would contradict the input
    reinforcement: tuple[str, ...] = ()  # the inputs to leave out, to see whether any is needed


SEARCHES = {
    "fR3": Search(0.01, 60, reinforcement=FIBRES),
    "fR4": Search(0.01, 60, reinforcement=FIBRES),
    "ff": Search(0.01, 25, reinforcement=FIBRES),
    "Vf": Search(0.08, 8, ("dosage",), FIBRES),
    "s": Search(20_000, 20, ("rho_v",), STIRRUPS),
    "Asv": Search(5, 50_000, ("rho_v", "dbv"), STIRRUPS),
    "b": Search(20, 20_000),
}


class Requirement(NamedTuple):
    """`value` is in the user's units. It is None where `verdict` is the whole answer."""

    value: float | None
    verdict: str
    note: str = ""  # the model's own, for the beam with that value

    def __str__(self) -> str:
        return f"{self.verdict}; {self.note}" if self.note else self.verdict


class Scan(NamedTuple):
    result: Result
    carries: Array
    breaches: dict[object, Array]  # for each of the model's limits, the beams that are outside it

    def limits_always_broken(self) -> set[object]:
        solved = np.isfinite(self.result.V)
        return {limit for limit, outside in self.breaches.items() if (outside | ~solved).all()}


@dataclass(frozen=True)
class Problem:
    model: Model
    name: str
    inputs: Mapping[str, Any]
    VEd: float
    excused: frozenset[object] = frozenset()  # limits that the beam breaks whatever the value, such as a short span

    @property
    def varied(self) -> tuple[str, ...]:
        return ("fR1", "fR3") if self.name == "fR3" and "fR1" not in self.inputs else (self.name,)

    def at(self, values: Array | float) -> Scan:
        return self.run({**self.inputs, **dict.fromkeys(self.varied, values)})

    def run(self, inputs: Mapping[str, Any]) -> Scan:
        result = assess(self.model, inputs, Status.ERROR)
        V = np.atleast_1d(result.V)
        breaches: dict[object, Array] = {}
        for finding in result.blocks[0].findings:
            if finding.status == Status.OUTSIDE_RANGE:
                breaches.setdefault(finding.text, np.zeros(len(V), bool))[finding.beams(len(V))[1]] = True
        carries = V >= self.VEd
        if self.model.rules:
            breaches[FAILS] = _fails_other_rules(result, carries)
        return Scan(result, carries, breaches)

    def lawful(self, scan: Scan) -> Array:
        within = np.atleast_1d(np.isfinite(scan.result.V))
        for limit in scan.breaches.keys() - self.excused:
            within = within & ~scan.breaches[limit]
        return within

    def passes(self, scan: Scan) -> Array:
        return scan.carries & self.lawful(scan)

    def edge(self, fails: float, passes: float) -> float:
        """The passing value next to a failing one. A limit such as 375 mm comes back as that round number."""
        for _ in range(ZOOMS):
            values = np.linspace(fails, passes, ZOOM)
            first = int(np.argmax(self.passes(self.at(values[1:]))))
            fails, passes = values[first], values[first + 1]
        tidy = float(f"{passes:.5g}")
        if abs(tidy / passes - 1) < 3 * ROUNDING and self.passes(self.at(tidy))[0]:
            return tidy
        return float(2 * passes - fails)  # a hair further, as one beam and a row of many can differ in the last digit


def _fails_other_rules(result: Result, carries: Array) -> Array:
    """Where the bars or the legs fail. Too few stirrups, or too far apart, are outside the range as well."""
    failed = np.zeros(len(carries), bool)
    for name in ("tension", "leg_spacing"):
        failed |= result.steps.get(f"{name}_verdict", "") == Verdict.FAIL.label
    return failed & carries


def _note(result: Result) -> str:
    """The model's note, after the verdict unless that is a pass."""
    found = Check(result) if result.model.rules else None
    verdict = f"the verdict is then {found}" if found is not None and found.codes != Verdict.PASS else ""
    return "; ".join(filter(None, (verdict, *(part for part in result.note.split("; ") if part not in verdict))))


def required(model: Model, typed: str, inputs: Mapping[str, Any]) -> Requirement:
    """The value that just carries |VEd| and keeps within the model's limits. Raises InputError for bad input."""
    problem = _problem(model, input_name(typed), inputs)
    name, search = problem.name, SEARCHES[problem.name]
    if name not in model.inputs:
        return Requirement(None, f"no value will do: {model.id} does not use {name}")
    kind, system = INPUTS[name].kind, unit_system(inputs.get("units"))
    values = np.geomspace(search.lean, search.generous, SCAN) * kind.si.size / kind.unit(system).size
    scan = problem.at(values)
    if np.isnan(scan.result.V).all():
        raise InputError(Counter(scan.result.note).most_common(1)[0][0])
    found = _answer(problem, values, scan)
    if scan.result.basis == "design":
        return found
    return found._replace(verdict=f"{found.verdict} (mean strength, not a design)")


def _problem(model: Model, name: str, inputs: Mapping[str, Any]) -> Problem:
    if name not in SEARCHES:
        raise InputError(f"{name} cannot be solved for: choose from {', '.join(SEARCHES)}")
    dropped = (name, *SEARCHES[name].replaces)
    given = {key: value for key, value in named_inputs(inputs.items()).items() if key != name and not is_blank(value)}
    if isinstance(inputs.get(name), str) and "@" in inputs[name]:
        given["links"] = inputs[name]
    kept = {key: value for key, value in as_numbers(given).items() if key not in dropped}
    VEd = abs(read_number(INPUTS["VEd"], kept.get("VEd")))
    if not VEd > 0:
        raise InputError("VEd (design shear force) is needed, and must not be zero")
    partner = {"s": "Asv", "Asv": "s"}.get(name)
    if partner and not read_number(INPUTS[partner], kept.get(partner)) > 0:
        raise InputError(f"{partner} is needed to find {name}")
    if name == "fR3" and read_number(INPUTS["fR1"], kept.get("fR1")) == 0:
        del kept["fR1"]
    designed = model.checks and str(kept.get("basis", "")).strip().lower() != "mean"
    return Problem(checked(model) if designed else model, name, kept, VEd)


def _answer(problem: Problem, values: Array, scan: Scan) -> Requirement:
    excused, left_out = scan.limits_always_broken(), SEARCHES[problem.name].reinforcement
    bare = problem.run({key: value for key, value in problem.inputs.items() if key not in left_out})
    if left_out and np.isfinite(bare.result.V):
        problem = replace(problem, excused=frozenset(excused & bare.limits_always_broken() - {FAILS}))
        if problem.passes(bare)[0]:
            thing = "fibres" if left_out == FIBRES else "stirrups"
            verdict = f"none needed for strength: without {thing} the beam carries {_force(bare.result.V, bare.result)}"
            if problem.model.rules and Check(bare.result).codes == Verdict.FAIL:
                verdict += ", but the code requires stirrups"
                if thing == "stirrups" and problem.passes(scan).any():
                    return Requirement(None, f"{verdict}: {_first_passing(problem, values, scan).verdict}")
            return Requirement(None, verdict, _note(bare.result))
    else:
        problem = replace(problem, excused=frozenset(excused))

    strict = replace(problem, excused=frozenset(limit for limit in problem.excused if not str(limit).startswith(RULES)))
    name, V = problem.name, scan.result.V
    if np.nanmax(V) == np.nanmin(V) and (strict.passes(scan) == scan.carries).all():
        answer = "any value will do" if scan.carries.any() else "no value will do"
        return Requirement(None, f"{answer}: {name} does not change the strength with these inputs")
    if not scan.carries.any():
        best, branch = int(np.nanargmax(V)), scan.result.steps.get("governs")
        most = _force(V[best], scan.result) + ("" if branch is None else f", set by {branch[best]}")
        return Requirement(None, f"no value will do: the most that any {name} gives is {most}")
    if strict.passes(scan).any():
        return _first_passing(strict, values, scan)
    found = _first_passing(replace(problem, excused=frozenset(scan.breaches)), values, scan)
    if found.value is not None and strict.passes(strict.at(found.value))[0]:
        return found  # so near a limit that no scanned value lay between the two
    return Requirement(None, f"no value will do within the model's limits: {found.verdict}", found.note)


def _first_passing(problem: Problem, values: Array, scan: Scan) -> Requirement:
    first = int(np.argmax(problem.passes(scan)))
    value = problem.edge(values[first - 1], values[first]) if first else float(values[0])
    check = problem.at(value)
    result = check.result
    label = INPUTS[problem.name].kind.unit(result.units).label
    verdict = f"{' = '.join(problem.varied)} = {number_text(value)} {label} gives {_force(result.V, result)}"
    if not problem.passes(check)[0]:
        return Requirement(None, f"no value could be confirmed: {verdict}", result.note)
    if result.V > problem.VEd * 1.001:
        verdict += ", which is more than VEd because a limit or a step in the rules sets the value"
    if (problem.lawful(scan) & ~scan.carries)[first:].any():
        verdict += "; some more generous values carry less than VEd, so check the one that you choose"
    return Requirement(value, verdict, _note(result))


def _force(value: float, result: Result) -> str:
    return FORCE.show(value * FORCE.unit(result.units).size, result.units)
