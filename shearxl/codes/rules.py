"""A code's rules, the clauses that they come from, and what comparing a beam with one of them gives."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import EVERY_BEAM, NO_BEAM, Array, Value, anywhere, both
from shearxl.core.status import Verdict
from shearxl.core.units import Amount, Kind
from shearxl.inputs.beam import Beam
from shearxl.models.record import ROUNDING


def reaches(value: Value, least: Value) -> Array:
    """Whether a value is at least a limit, forgiving the rounding of one that was worked out to sit on it."""
    return value >= least * (1 - ROUNDING)  # type: ignore[return-value]


@dataclass(frozen=True)
class Clause:
    """Where a rule stands in its standard, and whether we could confirm it against a source."""

    number: str
    confirmed: bool = True
    recalled_for: tuple[str, ...] = ()  # the annexes under which a confirmed clause is only recalled
    more: str = ""  # what a table of rules adds, and a reason leaves out

    def __str__(self) -> str:
        mark = "" if self.confirmed else " (unconfirmed)"
        if self.recalled_for:
            mark = f" (unconfirmed for {' and '.join(self.recalled_for)})"
        return f"{self.number}{mark}; {self.more}" if self.more else f"{self.number}{mark}"

    @cached_property
    def cited(self) -> str:
        """The clause in brackets, for a reason."""
        return f"({self.number.replace('; ', ' and ')}{'' if self.confirmed else ', unconfirmed'})"

    def is_recalled(self, beam: Beam) -> Array:
        """The beams for which the clause is unconfirmed."""
        found = NO_BEAM if self.confirmed else EVERY_BEAM
        for annex in self.recalled_for if "annex" in beam.values else ():
            found = found | (beam.given("annex") == beam.specs["annex"].choices.index(annex))
        return found

    def borrowed_from(self, standard: str) -> "Clause":
        """The clause as another code cites it, where we have no rule of that code's own."""
        return replace(self, number=f"taken from {standard}, {self.number}")


def recalled(number: str) -> Clause:
    """A clause that we could not check against any source."""
    return Clause(number, confirmed=False)


OURS = Clause("ours")  # a rule of our own, where the code leaves a gap


@dataclass(frozen=True)
class Rule:
    """A rule of a code, which holds where its demand is at most its limit.

    A pass that rests on an unconfirmed rule with a `topic` says so. The rules that every beam meets have no topic.
    """

    name: str
    kind: Kind
    meaning: str
    demand: str  # what the demand is, in words
    limit: str
    failure: str  # the reason for a fail, with {demand}, {limit} and perhaps {clause}
    topic: str = ""  # such as "torsion"
    printed: tuple[str, str] = ("", "")  # the standard's symbols for the demand and the limit
    source: Clause = OURS

    def at(self, source: Clause) -> "Rule":
        """The same rule, at a code's own clause."""
        return replace(self, source=source)

    @property
    def clause(self) -> str:
        """The clause as it is printed, with its mark."""
        return str(self.source)

    @cached_property
    def symbols(self) -> tuple[str, str, str]:
        """The steps for the demand, the limit and the rule's own verdict. They are blank where it does not apply."""
        return f"{self.name}_demand", f"{self.name}_limit", f"{self.name}_verdict"

    def compare(self, demand: Value, limit: Value, applies: Array = EVERY_BEAM) -> "Outcome":
        """Hold the beams to which the rule `applies` to it. A blank demand or limit breaks it."""
        return Outcome(self, demand, limit, applies)


class Reason(NamedTuple):
    """Words for some beams' verdict, with `{name}` for each amount."""

    verdict: Verdict
    beams: Array
    text: str
    amounts: dict[str, Amount]


class Outcome:
    """How the beams fare under one rule. Those over the limit fail, by default in the rule's own words."""

    __slots__ = ("_unexplained", "_words", "applies", "broken", "demand", "limit", "rule", "unsure")

    def __init__(self, rule: Rule, demand: Value, limit: Value, applies: Array) -> None:
        self.rule = rule
        self.demand = demand
        self.limit = limit
        self.applies = applies
        self.broken = self._unexplained = both(applies, np.logical_not(reaches(limit, demand)))
        self.unsure = NO_BEAM
        self._words: list[Reason] = []

    def unsure_if(self, beams: Array, text: str, **amounts: Amount) -> "Outcome":
        """Of the beams over the limit, these may hold after all: they are `incomplete`. Call this before `fails_as`.

        With no text, an earlier finding must already have stopped their pass.
        """
        doubted = both(beams, self.broken)
        if anywhere(doubted):
            self.unsure = self.unsure | doubted
            self.broken = self._unexplained = self.broken & np.logical_not(beams)
            if text:
                self._words.append(Reason(Verdict.INCOMPLETE, doubted, text, amounts))
        return self

    def fails_as(self, beams: Array, text: str, **amounts: Amount) -> "Outcome":
        """Of the beams that fail, give these another reason. With no text, another rule's reason speaks for them."""
        explained = both(beams, self._unexplained)
        if anywhere(explained):
            self._unexplained = self._unexplained & np.logical_not(beams)
            if text:
                self._words.append(Reason(Verdict.FAIL, explained, text, amounts))
        return self

    def reasons(self, worded: bool = True) -> list[Reason]:
        """Why beams fail the rule or are in doubt. Any text may hold {demand}, {limit} and {clause}.

        Unless they are to be `worded`, those are not filled in.
        """
        rule, words = self.rule, self._words
        if anywhere(self._unexplained):
            words = [*words, Reason(Verdict.FAIL, self._unexplained, rule.failure, {})]
        if not (words and worded):
            return words
        own = {"demand": rule.kind(self.demand), "limit": rule.kind(self.limit)}
        return [
            Reason(
                verdict,
                beams,
                text.replace("{clause}", rule.source.cited),
                {name: amount for name, amount in (own | amounts).items() if f"{{{name}}}" in text},
            )
            for verdict, beams, text, amounts in words
        ]
