"""The value of one input that just carries VEd. For a code, the test is its verdict, as it is for what to provide.

A resistance may jump, or fall, as the input grows, so the whole range is scanned and no root finder is trusted.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from shearxl.catalogue import input_name, named_inputs
from shearxl.checking import Check
from shearxl.codes.verdict import checked
from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Status, Verdict
from shearxl.core.units import FORCE, number_text
from shearxl.engine import as_numbers, assess, unit_system
from shearxl.inputs.reading import is_blank, read_number
from shearxl.inputs.table import FIBRE_DOSAGE, INPUTS, MEANS, RESIDUALS
from shearxl.models.record import ROUNDING, Model
from shearxl.result import Result
from shearxl.sizing.stock import AMPLE_SIDE_RATIO, FIBRES, LINKS

SCAN = 400  # points over the whole range
ZOOM = 33  # points in a closer look
ZOOMS = 5
ANY_FIBRES = (*FIBRE_DOSAGE, *FIBRES, "dosage", "tension_curve", *(name for name in MEANS if MEANS[name] in RESIDUALS))
LEAST_LINKS = "least_stirrups"  # the name of that rule
NO_VALUE = "no value will do"

Doubt: TypeAlias = tuple[Status, str]  # a limit of the range, or with the status OK something else that stops a pass


class Unknown(NamedTuple):
    """An input to find, from the least reinforcement or concrete to the most, in SI user units."""

    lean: float
    generous: float
    replaces: tuple[str, ...] = ()  # inputs that would contradict it
    reinforcement: tuple[str, ...] = ()  # the inputs to leave out, to see whether any is needed


UNKNOWNS = {
    "fR3": Unknown(0.01, 60, ("fR3m",), ANY_FIBRES),
    "fR4": Unknown(0.01, 60, ("fR4m",), ANY_FIBRES),
    "ff": Unknown(0.01, 25, (), ANY_FIBRES),
    "Vf": Unknown(0.08, 8, ("dosage",), ANY_FIBRES),
    "dosage": Unknown(6.3, 628, ("Vf",), ANY_FIBRES),
    "s": Unknown(20_000, 20, ("rho_v",), LINKS),
    "Asv": Unknown(5, 50_000, ("rho_v", "dbv"), LINKS),
    "b": Unknown(20, 20_000),
}


class Requirement(NamedTuple):
    """`value` is in the user's units. It is None where `verdict` is the whole answer."""

    value: float | None
    verdict: str
    note: str = ""  # the model's own, for the beam with that value

    def __str__(self) -> str:
        return f"{self.verdict}; {self.note}" if self.note else self.verdict


class Scan(NamedTuple):
    """The beam with each of some values."""

    result: Result
    carries: Array
    fails: Array  # a rule of a code
    doubts: dict[Doubt, Array]  # the beams that each is for

    @property
    def solved(self) -> Array:
        """The beams that have a strength."""
        return np.atleast_1d(np.isfinite(self.result.V))

    def general_doubts(self) -> frozenset[Doubt]:
        """Those that hold whatever the value."""
        return frozenset(doubt for doubt, beams in self.doubts.items() if beams[self.solved].all())


@dataclass(frozen=True)
class Problem:
    """A beam with one input to find. The `excused` doubts are reported, but do not rule out a value."""

    model: Model
    name: str
    inputs: Mapping[str, Any]
    VEd: float
    excused: frozenset[Doubt] = frozenset()

    @property
    def varied(self) -> tuple[str, ...]:
        """The inputs that take the value."""
        return ("fR1", "fR3") if self.name == "fR3" and not {"fR1", "fR1m"} & self.inputs.keys() else (self.name,)

    def with_value(self, values: Array | float) -> dict[str, Any]:
        """The beam's inputs, with one value or many."""
        return {**self.inputs, **dict.fromkeys(self.varied, values)}

    def at(self, values: Array | float) -> Scan:
        """The beam with one value or many."""
        return self.run(self.with_value(values))

    def run(self, inputs: Mapping[str, Any]) -> Scan:
        """Side bars that torsion needs are taken to be there, unless they are given: the note asks for them."""
        if self.model.rules and "TEd" in inputs and "h" in inputs and "Asl_T" not in inputs:
            area = AMPLE_SIDE_RATIO * inputs["h"] * np.minimum(inputs.get("b", np.nan), inputs["h"])
            inputs = {**inputs, "Asl_T": area}
        result = assess(self.model, inputs, Status.ERROR)
        V = np.atleast_1d(result.V)
        doubts: dict[Doubt, Array] = {}
        for finding in result.blocks[0].findings:
            if finding.status == Status.OUTSIDE_RANGE or (self.model.rules and finding.verdict == Verdict.INCOMPLETE):
                text = finding.text if isinstance(finding.text, str) else finding.text.__qualname__
                doubts.setdefault((finding.status, text), np.zeros(len(V), bool))[finding.beams(len(V))[1]] = True
        fails = _fails(Check(result), "Asv" in inputs or "s" in inputs) if self.model.rules else np.zeros(len(V), bool)
        return Scan(result, V >= self.VEd, fails, doubts)

    def in_range(self, scan: Scan) -> Array:
        """The beams with a strength, and within each limit of the range that is not excused."""
        return self._undoubted(scan, Status.OUTSIDE_RANGE)

    def _undoubted(self, scan: Scan, least: Status) -> Array:
        beams = [scan.doubts[doubt] for doubt in scan.doubts.keys() - self.excused if doubt[0] >= least]
        found: Array = scan.solved & ~np.any(beams, axis=0)
        return found

    def passes(self, scan: Scan) -> Array:
        """The beams whose value will do."""
        return scan.carries & ~scan.fails & self._undoubted(scan, Status.OK)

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

    def note(self, inputs: Mapping[str, Any]) -> str:
        """The model's note on a beam, after the verdict unless that is a pass."""
        result = assess(self.model, inputs, Status.ERROR)
        found = Check(result) if self.model.rules else None
        verdict = f"the verdict is then {found}" if found is not None and found.codes != Verdict.PASS else ""
        return "; ".join(filter(None, (verdict, *(part for part in result.note.split("; ") if part not in verdict))))


def _fails(found: Check, linked: bool) -> Array:
    """The beams that fail. Links are not the question where there are none, so the least of them are not asked for."""
    fails = np.atleast_1d(found.codes == Verdict.FAIL)
    if linked or not fails.any():
        return fails
    broken = {rule.name: np.atleast_1d(rule.verdict == Verdict.FAIL.label) for rule in found.rules}
    if LEAST_LINKS not in broken:
        return fails
    for_least_alone = broken.pop(LEAST_LINKS) & ~np.any(list(broken.values()), axis=0)
    kept: Array = fails & ~for_least_alone
    return kept


def required(model: Model, typed: str, inputs: Mapping[str, Any]) -> Requirement:
    """The value that just carries |VEd| and keeps within the model's limits. Raises InputError for bad input."""
    problem = _problem(model, input_name(typed), inputs)
    name = problem.name
    unknown = UNKNOWNS[problem.name]
    if (INPUTS[name].stands_for or name) not in model.inputs:
        advice = ": find fR3, and ask the supplier for a mix that reaches it" * ("fR3" in model.inputs)
        return Requirement(None, f"{NO_VALUE}: {model.id} does not use {name}{advice}")
    kind = INPUTS[name].kind
    system = unit_system(inputs.get("units"))
    values = np.geomspace(unknown.lean, unknown.generous, SCAN) * kind.si.size / kind.unit(system).size
    scan = problem.at(values)
    if not scan.solved.any():
        note = Counter(scan.result.note).most_common(1)[0][0]
        if np.median(scan.result.codes) != Status.NOT_APPLICABLE:
            raise InputError(note)
        return Requirement(None, f"{NO_VALUE}: {note}")
    found = _answer(problem, values, scan)
    if scan.result.basis == "design":
        return found
    return found._replace(verdict=f"{found.verdict} (mean strength, not a design)")


def _problem(model: Model, name: str, inputs: Mapping[str, Any]) -> Problem:
    if name not in UNKNOWNS:
        raise InputError(f"{name} cannot be solved for: choose from {', '.join(UNKNOWNS)}")
    dropped = (name, "extrapolate", *UNKNOWNS[name].replaces)
    given = {key: value for key, value in named_inputs(inputs.items()).items() if key != name and not is_blank(value)}
    if isinstance(inputs.get(name), str) and "@" in inputs[name]:
        given["links"] = inputs[name]
    kept = {key: value for key, value in as_numbers(given).items() if key not in dropped}

    def number(other: str) -> float:
        return read_number(INPUTS[other], kept.get(other))

    if not abs(number("VEd")) > 0:
        raise InputError("VEd (design shear force) is needed, and must not be zero")
    partner = {"s": "Asv", "Asv": "s"}.get(name)
    if partner and not number(partner) > 0:
        raise InputError(f"{partner} is needed to find {name}")
    if (partner or number("Asv") > 0) and not number("fyv") > 0:
        raise InputError("fyv (yield strength of the links) is needed")
    for unused in ("TEd", "Asv", "s", *(["fR1"] if name == "fR3" else [])):
        if number(unused) == 0:
            del kept[unused]
    designed = model.checks and str(kept.get("basis", "")).strip().lower() != "mean"
    return Problem(checked(model) if designed else model, name, kept, abs(number("VEd")))


def _answer(problem: Problem, values: Array, scan: Scan) -> Requirement:
    name = problem.name
    left_out = UNKNOWNS[problem.name].reinforcement
    untwisted = replace(problem, inputs={key: value for key, value in problem.inputs.items() if key != "TEd"})
    excused = (untwisted.at(values) if "TEd" in problem.inputs else scan).general_doubts()  # torsion excuses nothing
    problem = replace(problem, excused=excused)
    if left_out:
        bare_inputs = {key: value for key, value in problem.inputs.items() if key not in left_out}
        bare = problem.run(bare_inputs)
        if bare.solved[0]:
            problem = replace(problem, excused=excused & bare.general_doubts())
            if problem.passes(bare)[0]:
                return _none_needed(problem, values, scan, bare_inputs)

    V = scan.result.V
    passes = problem.passes(scan)
    if np.nanmax(V) == np.nanmin(V) and (passes == scan.carries).all():
        answer = "any value will do" if passes.any() else NO_VALUE
        note = problem.note(problem.with_value(float(np.median(values[scan.solved]))))
        return Requirement(None, f"{answer}: {name} does not change the strength with these inputs", note)
    if passes.any():
        return _first_passing(problem, values, scan)
    within = problem.in_range(scan)
    if scan.carries.any():
        first = int(np.argmax(scan.carries))
        closer = np.linspace(values[max(first - 1, 0)], values[first], SCAN)  # the load may be reached near a limit
        if problem.passes(near := problem.at(closer)).any():
            return _first_passing(problem, closer, near)
        unbroken = np.flatnonzero(scan.carries & ~scan.fails)
        tried = float(values[unbroken[0] if unbroken.size else first])
        most = f": {_the_most(name, scan, within)}" if within.any() and not (within & scan.carries).any() else ""
        return Requirement(None, f"{NO_VALUE} within the model's limits{most}", problem.note(problem.with_value(tried)))
    if not within.any():
        return Requirement(None, f"{NO_VALUE}: no {name} carries VEd")
    return Requirement(None, f"{NO_VALUE}: {_the_most(name, scan, within)}")


def _the_most(name: str, scan: Scan, within: Array) -> str:
    best = int(np.argmax(np.where(within, scan.result.V, -1.0)))
    branch = scan.result.steps.get("governs")
    limited = " in the model's range" * bool(np.nanmax(scan.result.V) > scan.result.V[best] * (1 + ROUNDING))
    most = f"the most that any {name}{limited} gives is {_force(scan.result.V[best], scan.result)}"
    return most if branch is None else f"{most}, set by {branch[best]}"


def _none_needed(problem: Problem, values: Array, scan: Scan, bare_inputs: Mapping[str, Any]) -> Requirement:
    thing = "links" if problem.name in LINKS else "fibres"
    result = problem.run(bare_inputs).result
    verdict = f"none needed for strength: without {thing} the beam carries {_force(result.V, result)}"
    if problem.model.rules and Check(result).codes == Verdict.FAIL:
        verdict += ", but the code requires links"
        if thing == "links" and problem.passes(scan).any():
            return Requirement(None, f"{verdict}: {_first_passing(problem, values, scan).verdict}")
    return Requirement(None, verdict, problem.note(bare_inputs))


def _first_passing(problem: Problem, values: Array, scan: Scan) -> Requirement:
    first = int(np.argmax(problem.passes(scan)))
    value = problem.edge(values[first - 1], values[first]) if first else float(values[0])
    check = problem.at(value)
    result = check.result
    note = problem.note(problem.with_value(value))
    label = INPUTS[problem.name].kind.unit(result.units).label
    verdict = f"{' = '.join(problem.varied)} = {number_text(value)} {label} gives {_force(result.V, result)}"
    if not problem.passes(check)[0]:
        return Requirement(None, f"no value could be confirmed: {verdict}", note)
    if result.V > problem.VEd * 1.001:
        cause = "torsion, a limit" if "TEd" in problem.inputs else "a limit"
        verdict += f", which is more than VEd because {cause} or a step in the rules sets the value"
    if (problem.in_range(scan) & ~scan.carries)[first:].any():
        verdict += "; some more generous values carry less than VEd, so check the one that you choose"
    return Requirement(value, verdict, note)


def _force(value: float, result: Result) -> str:
    return FORCE.show(value * FORCE.unit(result.units).size, result.units)
