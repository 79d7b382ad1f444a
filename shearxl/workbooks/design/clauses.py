"""A clause as it is printed beside a step or a rule: the reference alone, and only for the beam's own annex."""

import re
from typing import Any

from shearxl.codes.rules import Clause
from shearxl.core.arrays import NO_BEAM, known
from shearxl.core.units import TEXT
from shearxl.tracing import Run
from shearxl.tracing.spelling import quoted

_REFERENCE = re.compile(
    r"\(((?:Eqs?\.|Table|Annex|German|[A-Z1-9]\d?\.\d+[.;,]?\d*(?! [+−])|ours)(?:[^()]|\(\w+\))*)\)"
)
_DOUBT = re.compile(r" ?\(?(?:, )?(?:and )?unconfirmed for ((?:[A-Z]{2}(?:, | and )?)+)\)?")
_PARTS = re.compile(r"; (?![^(]*\))")  # at the semicolons that are not within brackets
MARK = " (unconfirmed)"


def as_formula(text: str) -> str:
    """A cell's text, or its formula, as a part of another formula."""
    return text[1:] if text.startswith("=") else quoted(text)


def for_annex(text: str, annex: str, annexes: tuple[str, ...]) -> str:
    """The text without what it says of other annexes."""
    text = _DOUBT.sub(lambda doubt: MARK if annex in doubt[1] else "", text)
    kept = []
    for part in _PARTS.split(text):
        named = set(re.findall(r"\b[A-Z]{2}\b(?! 199)", part.replace("German annex", "DE"))) & set(annexes[1:])
        if annex in named or not named:
            kept.append(part)
    return "; ".join(kept)


def reference_in(rule: str) -> str:
    """The clauses in the rule for a default, such as `0.9 d (6.2.3(1))`, whose formula the sheet shows itself."""
    references = "; ".join(dict.fromkeys(_REFERENCE.findall(rule)))
    return (references + (MARK if "unconfirmed" in rule and "unconfirmed" not in references else "")).strip()


def _annexes(run: Run) -> tuple[str, ...]:
    spec = run.model.specs.get("annex")
    return spec.choices if spec else ("",)


def clause_formula(source: Clause | str, run: Run, default: bool = False) -> str:
    """The clause as text, or a formula if it depends on the annex. With `default`, `source` is a default's rule."""
    annexes = _annexes(run)

    def text(annex: str) -> str:
        own = str(source)
        if default:  # brackets may hold the references of several annexes
            own = re.sub(r"\(([^()]*;[^()]*)\)", lambda inner: f"({for_annex(inner[1], annex, annexes)})", own)
        own = for_annex(own, annex, annexes)
        return re.sub(r"\bours\b", "our own rule", reference_in(own) if default else own)

    usual = formula = quoted(text(annexes[0]))
    for annex in annexes[1:] if "annex" in run.beam.values else ():
        if quoted(text(annex)) != usual:
            formula = f'IF(TRIM(in_annex)="{annex}",{quoted(text(annex))},{formula})'
    return text(annexes[0]) if formula == usual else f"={formula}"


def shortened(clause: str) -> str:
    """A step's clause, without a sentence that follows it and that the table of rules has room for."""
    first = re.split(r"(?<!Eq)(?<!Eqs)\. (?=[A-Z])", clause)[0]
    return first + MARK * (len(first) < len(clause) and "unconfirmed" in clause[len(first) :])


def step_clause(source: Clause | str, run: Run, default: bool = False) -> str:
    """`clause_formula`, with the parts for slabs, for fibres or for beams without links shown only for those beams."""
    cells = run.beam.graph.entered
    tests = {
        "in slabs": 'TRIM(in_member)="slab"' if "member" in cells else "",
        "without links": "N(in_s)=0" if "s" in cells else "",
        "with fibres": "+".join(f"N(in_{name})" for name in ("fR1", "fR3", "ff") if name in cells),
    }
    parts = [] if default else _PARTS.split(str(source))
    special = {part: start for part in parts[1:] for start in tests if part.startswith(start)}
    usual = clause_formula("; ".join(part for part in parts if part not in special) or source, run, default)
    more = [f'&IF({tests[start]},{quoted(f"; {part}")},"")' for part, start in special.items() if tests[start]]
    return f"={as_formula(usual)}{''.join(more)}" if more else usual


def leans_on_unconfirmed(run: Run) -> Any:
    """Where an unconfirmed rule applies, or a step with an unconfirmed clause has a value."""
    beam = run.beam
    found = NO_BEAM
    for rule in run.model.rules:
        found = found | (known(beam.step(rule.symbols[0])) & rule.source.is_recalled(beam))
    sides = {symbol for rule in run.model.rules for symbol in rule.symbols}
    for step in (step for step in run.model.steps if step.symbol not in sides):
        if step.kind is not TEXT and "unconfirmed" in for_annex(step.equation, _annexes(run)[0], _annexes(run)):
            found = found | known(beam.step(step.symbol))
    return found
