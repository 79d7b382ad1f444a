"""Checking beams against a code. Verdicts, reasons and rules are put together when they are first read."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import find_model, named_inputs
from shearxl.codes.verdict import NO_RESISTANCE, SHEAR, VERDICT, checked
from shearxl.core.arrays import BLANK, NO_BEAM, Array, anywhere
from shearxl.core.status import VERDICTS, Finding, InputError, Status, Verdict
from shearxl.core.units import FORCE
from shearxl.engine import assess
from shearxl.inputs.reading import is_blank
from shearxl.models.record import Model
from shearxl.result import Block, Result

LABELS = np.array(VERDICTS, dtype=object)


def check(code: str, /, **inputs: Any) -> "Check":
    """Whether one beam, or each of arrays of beams, satisfies a code in shear.

    It takes the inputs of `evaluate`. A bad scalar call raises InputError; in an array call a bad row is
    `incomplete`, with the error as its reason.

    >>> c = check("ec2_2004", b=300, d=500, Asl=1500, fy=500, fc=30, VEd=80)
    >>> c.verdict, round(c.utilisation, 2)
    ('fail', 0.88)
    >>> c.reason
    'the code requires stirrups here, and its minimum is 262.9 mm²/m (9.2.2(5) and 6.2.1(4), unconfirmed)'
    """
    found = judge(code, inputs)
    if not found.result.shape and found.result.codes == Status.ERROR:
        raise InputError(found.result.note)
    return found


def judge(
    code: str | Model, inputs: Mapping[str, Any], when_absent: Status | None = None, working: bool = True
) -> "Check":
    """`check` for the edges, as `assess` is for `evaluate`: a bad beam is `incomplete`, and never an exception.

    Without `working` it is quicker, and the steps and the rules are worked out again if they are read.
    """
    return Check(assess(checked(code if isinstance(code, Model) else find_model(code)), inputs, when_absent, working))


def loaded_check(model: Model, inputs: Mapping[str, Any]) -> "Check | None":
    """The check of one beam, if the model is a code on its design basis and VEd is given."""
    if not model.checks or is_blank(named_inputs(inputs.items()).get("VEd")):
        return None
    found = judge(model, inputs, Status.ERROR)
    return found if not found.result.shape and found.utilisation == found.utilisation else None


class RuleResult(NamedTuple):
    """One rule, in the user's units. Where it does not apply, `demand` and `limit` are NaN and `verdict` is empty."""

    name: str
    meaning: str
    demand: Any
    limit: Any
    unit: str
    clause: str
    verdict: Any

    @property
    def applies(self) -> Any:
        """Where the rule applies."""
        return self.verdict != ""

    @property
    def holds(self) -> Any:
        """True where the rule is met, or does not apply."""
        return (self.verdict == "") | (self.verdict == Verdict.PASS.label)


class Check:
    """A `verdict` (`pass`, `incomplete` or `fail`) with its `reason`, `utilisation` and `rules`.

    `result` has the resistance, with its status and working. For arrays of beams, each is an array of their shape.
    """

    def __init__(self, result: Result) -> None:
        self.result = result
        self._size = sum(block.size or 1 for block in result.blocks)
        self._added: list[Finding] = []
        self._codes = np.concatenate([verdicts_of(block) for block in result.blocks] or [np.empty(0, np.int8)])

    def __repr__(self) -> str:
        code = self.result.model.id
        shape = self.result.shape
        return f"<{code}: verdicts, shape {shape}>" if shape else f"<{code}: {self}>"

    def __str__(self) -> str:
        if self.result.shape:
            return repr(self)
        return f"{self.verdict}: {self.reason}" if self.reason else str(self.verdict)

    def __bool__(self) -> bool:
        """So that `if check(...)` is true only where every beam passes."""
        return self._size > 0 and not self._codes.any()

    def add(self, verdict: Verdict, mask: Array | bool, text: str) -> None:
        """Give the beams in `mask` this verdict at best, for a reason that the engine cannot see."""
        flat = np.broadcast_to(mask, self.result.shape).ravel()
        self._added.append(Finding(Status.OK, flat, lambda _: text, verdict=verdict, in_note=False))
        self._codes = np.where(flat, np.maximum(self._codes, verdict), self._codes).astype(np.int8)
        for name in ("verdict", "reason"):
            self.__dict__.pop(name, None)

    @property
    def codes(self) -> Any:
        """The verdict as a `Verdict`, or an array of their numbers."""
        return self._codes.reshape(self.result.shape) if self.result.shape else Verdict(self._codes[0])

    @cached_property
    def verdict(self) -> Any:
        """The verdict in words."""
        return LABELS.take(self.codes) if self.result.shape else VERDICTS[self._codes[0]]

    @property
    def V(self) -> Any:
        """The design resistance."""
        return self.result.V

    @cached_property
    def utilisation(self) -> Any:
        """|VEd| over the design resistance, or NaN. A beam can fail another rule with less than 1."""
        result = self.result
        VEd = result.gather([block.steps.get(SHEAR, BLANK) for block in result.blocks]) / FORCE.unit(result.units).size
        ratio = np.minimum(VEd / np.maximum(result.V, 1e-12), NO_RESISTANCE if result.basis == "design" else np.nan)
        return ratio if result.shape else float(ratio)

    @cached_property
    def reason(self) -> Any:
        """Why the beam fails or is incomplete. For a pass it is empty, or says what the pass relies on."""
        if not (self.result.shape or self._added or self._has_words()):
            return ""
        reasons = self.reasons(np.arange(self._size))
        return np.array(reasons, dtype=object).reshape(self.result.shape) if self.result.shape else reasons[0]

    def _has_words(self) -> bool:
        return any(finding.verdict is not None for finding in self.result.blocks[0].findings)

    def reasons(self, rows: Array | Sequence[int]) -> list[str]:
        """The reasons of some beams alone, by their flat positions."""
        positions = np.asarray(rows, dtype=int)
        wanted = np.zeros(self._size, bool)
        wanted[positions] = True
        found: dict[int, str] = {}
        for row, text in self._words(wanted):
            before = found.get(row)
            found[row] = text if before is None else before if text in before else f"{before}; {text}"
        return [found.get(row, "") for row in positions.tolist()]

    def _words(self, wanted: Array) -> Iterator[tuple[int, str]]:
        """A beam that could not be checked gets only the reasons for that."""
        start = 0
        system = self.result.units
        for block in self.result.blocks:
            size = block.size or 1
            here = wanted[start : start + size]
            verdicts = self._codes[start : start + size]
            if anywhere(here):
                statuses = block.codes() if anywhere(unchecked := _unchecked(block)) else None
                solved = here & np.logical_not(unchecked)
                for finding in block.findings:
                    if finding.verdict is None:
                        continue
                    if finding.status >= Status.NOT_APPLICABLE:
                        beams = here & (statuses == int(finding.status))
                    else:
                        beams = solved & (verdicts == int(finding.verdict))
                    yield from ((start + row, text) for row, text in finding.notes(size, system, beams))
            start += size
        for finding in self._added:
            yield from finding.notes(self._size, system, wanted & (self._codes == finding.verdict))

    @cached_property
    def rules(self) -> tuple[RuleResult, ...]:
        """For one beam, the rules that apply to it. For arrays, those that apply to any."""
        result = self._with_working()
        found = []
        for rule in result.model.rules:
            demand, limit, verdict = (result.steps.get(symbol) for symbol in rule.symbols)
            if verdict is not None and np.any(verdict != ""):
                unit = rule.kind.unit(result.units).label
                found.append(RuleResult(rule.name, rule.meaning, demand, limit, unit, rule.clause, verdict))
        return tuple(found)

    def _with_working(self) -> Result:
        """A result shows no steps without a resistance, but one whose resistance is withheld was held to the rules."""
        result = self.result
        unchecked = result.gather([_unchecked(block) for block in result.blocks], bool)
        if np.array_equal(unchecked, result.V != result.V):
            return result
        shown = copy(result)
        vars(shown).pop("steps", None)
        shown.V = np.where(unchecked, np.nan, 0.0)[()]
        return shown

    def rule(self, name: str) -> RuleResult | None:
        """The rule of this name, or None if it applies to none of the beams."""
        return next((rule for rule in self.rules if rule.name == name), None)


def verdicts_of(block: Block) -> Array:
    """Each beam's verdict, as its number."""
    words = block.steps.get(VERDICT.symbol)
    verdicts = np.empty(block.size or 1, np.int8)
    verdicts[:] = int(Verdict.INCOMPLETE) if words is None else words.index - (len(words.choices) - len(VERDICTS))
    if anywhere(unchecked := _unchecked(block)):
        verdicts[unchecked] = Verdict.INCOMPLETE
    return verdicts


def _unchecked(block: Block) -> Array:
    """The beams that could not be held to the rules. One whose resistance is only withheld has been."""
    found = NO_BEAM
    for finding in block.findings:
        if finding.status >= Status.NOT_APPLICABLE and finding.verdict is not None:
            found = found | finding.covers(block.size)
    return found
