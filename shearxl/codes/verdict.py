"""Whether beams satisfy a code: one verdict over whatever rules the code has."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from shearxl.codes.parts import fibres, torsion
from shearxl.codes.rules import Outcome, Rule
from shearxl.codes.working import only
from shearxl.core.arrays import EVERY_BEAM, Array, anywhere, everywhere, is_array, maximum, minimum, take, where
from shearxl.core.status import VERDICTS, Finding, InputError, Verdict
from shearxl.core.units import NUMBER, TEXT
from shearxl.inputs.beam import Beam, Words
from shearxl.models.record import Model, Step

OUTCOMES = (*VERDICTS, "")  # of one rule; the last is for one that does not apply
SHEAR = "strength_demand"  # the step that holds |VEd|
UTILISATION = Step("utilisation", NUMBER, "Design shear force over the design resistance", "")
VERDICT = Step("verdict", TEXT, "Whether the beam satisfies the code", "")
NO_RESISTANCE = 999.0  # the greatest utilisation, which stands for a resistance of nothing
LONG_LIST = 3000  # beams, from which the memory that findings hold matters more than the time to trim them


class Resistance(Protocol):
    """What a code works out for some beams. `V` is the shear resistance, and the rest is the code's own."""

    @property
    def V(self) -> Array:
        """The shear resistance, in N."""


Found = TypeVar("Found", bound=Resistance)


@dataclass(frozen=True)
class Checks(Generic[Found]):
    """How a code checks a beam: `resist` works out the resistance, and `check` holds what it found to the `rules`."""

    resist: Callable[[Beam], Found]
    check: Callable[[Beam, Found], Sequence[Outcome]]
    rules: tuple[Rule, ...]
    steps: tuple[Step, ...] = ()  # those that `check` shows; a clause such as "{tension}" is that rule's
    inputs: tuple[str, ...] = ()  # those that only `check` reads
    printed: Mapping[str, str] = field(default_factory=dict)  # the standard's symbols, by an input's or a step's name

    def resistance(self, beam: Beam) -> Array:
        """The resistance alone, for the `solve` of the code's record."""
        return self.resist(beam).V


@dataclass(frozen=True)
class CheckedCode(Model):
    """A code's record whose run goes on to the rules, and ends in a verdict."""

    def run(self, beam: Beam) -> Array:
        """The resistance. The verdict comes last, because every finding before it may stop a pass."""
        V = super().run(beam)
        failed = beam.has_verdict(Verdict.FAIL)
        if beam.keeps_words:
            fibres.explain_uncounted(beam, self, failed)
        doubted = beam.has_verdict(Verdict.INCOMPLETE)
        verdict = where(failed, int(Verdict.FAIL), where(doubted, int(Verdict.INCOMPLETE), int(Verdict.PASS)))
        beam.record(verdict=Words(VERDICTS, verdict))
        if "torsion_kind" in beam.values and "torsion_kind" in self.inputs:
            torsion.repeat_kind(beam, failed, doubted)
        if beam.size and beam.size > LONG_LIST and not beam.keeps_working:
            beam.findings[:] = map(_compact, beam.findings)
        return V


def _compact(finding: Finding) -> Finding:
    """A finding that holds amounts only for the beams that it is about, which spares memory in a long list."""
    if finding.rows is not None or not (finding.amounts and is_array(finding.mask)):
        return finding
    rows = np.flatnonzero(finding.mask)
    amounts = {name: kind(take(value, rows)) for name, (value, kind) in finding.amounts.items()}
    return replace(finding, mask=EVERY_BEAM, amounts=amounts, rows=rows)


_CHECKED: dict[int, tuple[Model, Model]] = {}  # by the id() of a code, which is held so that the id stays its own


def checked(code: Model) -> Model:
    """A code's record with its rules, their steps and the verdict. Raises InputError for a mean model."""
    if code.rules:
        return code
    if code.checks is None:
        raise InputError(f"{code.id} predicts mean strength and gives no verdict: use a code")
    if id(code) not in _CHECKED:
        _CHECKED[id(code)] = code, _with_rules(code, code.checks)
    return _CHECKED[id(code)][1]


def _with_rules(code: Model, checks: Checks[Any]) -> Model:
    printed = checks.printed
    rules = tuple(
        replace(rule, printed=(printed.get(demand, rule.printed[0]), printed.get(limit, rule.printed[1])))
        for rule in checks.rules
        for demand, limit, _ in [rule.symbols]
    )
    clauses = {f"{{{rule.name}}}": rule.clause for rule in rules}
    own = (step._replace(equation=clauses.get(step.equation, step.equation)) for step in checks.steps)
    steps = (*code.steps, *own, *(step for rule in rules for step in _steps_of(rule)), UTILISATION, VERDICT)
    inputs = dict.fromkeys((*code.optional, *checks.inputs))
    return replace(
        CheckedCode(**{one.name: getattr(code, one.name) for one in fields(code)}),
        solve=partial(_judge, checks),
        optional=tuple(name for name in inputs if name not in code.required),
        steps=tuple(step._replace(printed=printed.get(step.symbol, step.printed)) for step in steps),
        rules=rules,
        kept=(SHEAR, VERDICT.symbol),
    )


def _steps_of(rule: Rule) -> tuple[Step, Step, Step]:
    demand, limit, verdict = rule.symbols
    return (
        Step(demand, rule.kind, rule.demand, rule.clause, printed=rule.printed[0]),
        Step(limit, rule.kind, rule.limit, rule.clause, printed=rule.printed[1]),
        Step(verdict, TEXT, rule.meaning, rule.clause),
    )


def _judge(checks: Checks[Any], beam: Beam) -> Array:
    """The resistance, with a finding for each rule that a beam breaks or leaves in doubt."""
    found = checks.resist(beam)
    outcomes = [outcome for outcome in checks.check(beam, found) if anywhere(outcome.applies)]
    for outcome in outcomes:
        for verdict, beams, text, amounts in outcome.reasons(beam.keeps_words):
            beam.limit_verdict(verdict, beams, text, **amounts)
        if beam.keeps_working:
            _show(beam, outcome)
    if beam.keeps_words:
        _name_recalled(beam, outcomes)

    VEd = beam.steps[SHEAR] = abs(beam.VEd)
    beam.limit_verdict(Verdict.INCOMPLETE, VEd != VEd, "VEd is not given, so the strength is not checked")
    if beam.basis != "design":
        text = "basis=mean sets the code's factors to 1, which is not a design"
        beam.limit_verdict(Verdict.INCOMPLETE, EVERY_BEAM, text)
    elif beam.keeps_working:
        beam.record(utilisation=minimum(VEd / maximum(found.V, 1e-9), NO_RESISTANCE))
    return found.V


def _show(beam: Beam, outcome: Outcome) -> None:
    demand, limit, verdict = outcome.rule.symbols
    broken = Verdict.FAIL if beam.grade_assumed is None else where(beam.grade_assumed, Verdict.INCOMPLETE, Verdict.FAIL)
    word = where(outcome.broken, broken, where(outcome.unsure, Verdict.INCOMPLETE, Verdict.PASS))
    if not everywhere(outcome.applies):
        word = where(outcome.applies, word, len(VERDICTS))
    beam.steps[demand] = only(outcome.applies, outcome.demand)
    beam.steps[limit] = only(outcome.applies, outcome.limit)
    beam.steps[verdict] = Words(OUTCOMES, word)


def _name_recalled(beam: Beam, outcomes: Sequence[Outcome]) -> None:
    """Beside a pass, name each topic in which it rests on an unconfirmed rule."""
    leaning: dict[str, Array] = {}
    for outcome in outcomes:
        topic = outcome.rule.topic
        if topic and anywhere(recalled := outcome.rule.source.is_recalled(beam)):
            beams = outcome.applies if everywhere(recalled) else outcome.applies & recalled
            leaning[topic] = leaning[topic] | beams if topic in leaning else beams
    for topic, beams in leaning.items():
        beam.limit_verdict(Verdict.PASS, beams, f"it relies on rules for {topic} that are unconfirmed")
