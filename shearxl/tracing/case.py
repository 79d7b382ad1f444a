"""Models traced on one set of inputs: their steps, their results, and the words for their status, all as cells."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from string import Formatter
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.status import Finding, Status, Verdict
from shearxl.core.units import FORCE, TEXT, Kind
from shearxl.engine import solve
from shearxl.inputs.checks import complete
from shearxl.inputs.table import INPUTS, Input
from shearxl.models.record import Model
from shearxl.tracing.beam import TracedBeam, symbol_for
from shearxl.tracing.cells import Cell
from shearxl.tracing.graph import COMPARISONS, Node, Slot, beneath
from shearxl.tracing.program import Program
from shearxl.tracing.reads import where_read
from shearxl.tracing.symbol import Symbol, node_of

# The decimal places of an amount in a message.
PLACES = {"kN": 1, "kip": 2, "mm": 1, "mm²": 0, "MPa": 2, "psi": 0, "kN·m": 1, "kip·ft": 1, "°": 1, "mm²/m": 1}
ABOUT_BLANKS = {"input", "number", "flag", "known", "is", "and", "or", "not", "where", "blank", *COMPARISONS}
SEPARATOR = "; "
SIMPLE = 18  # branches in the diagram of a condition that is still written out as one formula
DRAWN = ("d", "Asl")  # a 0 typed for one of these must not give way in silence to the cover or the bars


class Run(NamedTuple):
    """One model's cells."""

    model: Model
    beam: TracedBeam  # whose `steps` are symbols to calculate further with
    steps: dict[str, Cell]  # in the order of the model's record
    strength: Cell  # as the equations give it
    V: Cell  # the same, but blank where the engine gives none
    fault: Node  # why there is no value, after the status; or else empty text
    check: Cell  # the status, then a colon and the note if there is one
    warnings: Node  # the part of the note that puts the beam outside the range
    verdict: Cell | None  # for a record with rules: the verdict, then a colon and the reason if there is one


def entered(
    program: Program, specs: Iterable[Input], required: Collection[str] = (), table: str = ""
) -> dict[str, Any]:
    """Symbols for inputs that stand in cells, in the user's units; with `table`, in each row of that table."""
    symbols = {}
    for spec in specs:
        node = program.graph.input(
            Slot(spec, spec.kind.unit(program.system).size, spec.name in required, table, spec.name in DRAWN)
        )
        program.input(node)
        symbols[spec.name] = symbol_for(program.graph, node)
    return symbols


class Case:
    """`inputs` are symbols, or numbers in the engine's units. Any other input is blank.

    No step is worked out while an input is unsound. `within` is a case whose inputs these vary, as in a table's rows.
    Without `working`, only the results are declared and constants lose their names. `guarded=False` trusts the inputs'
    cells to hold plausible numbers.
    """

    def __init__(
        self,
        program: Program,
        models: Sequence[Model],
        inputs: Mapping[str, Any],
        basis: str | None = None,
        working: bool = True,
        guarded: bool = True,
        within: "Case | None" = None,
    ) -> None:
        self.program = program
        self.graph = program.graph
        self.inputs = dict(inputs)
        self.gates: tuple[Node, ...] = within.gates if within else ()
        self.faults: dict[str, Cell] = {}  # what is wrong with each input as it was entered
        self._stops: list[tuple[Node, Node]] = list(within._stops) if within else []  # each gate, and why it is shut
        if guarded:
            self._guard_entries(within)
        read = self.gates
        with np.errstate(all="ignore"):
            traced = [self._trace(model, basis or model.basis, working) for model in models]
        early = self._early([(beam, checks) for beam, checks, _ in traced])
        steps = [beam.node(value) for beam, _, _ in traced for value in beam.steps.values()]
        results = [beam.node(V) for beam, _, V in traced]
        results += [beam.node(f.mask) for beam, checks, _ in traced for f in beam.findings[checks:]]
        self.used = set(beneath(steps + results))  # what the models read, beyond the checks of the inputs
        self.derived = self._derived(traced[0][0], read) if working and traced else {}
        self._gate("sound", self._first(early), *(self.graph.opposite(self.node(f.mask)) for f in early))
        self.idle = (
            self._idle(results) if working and guarded and traced else {}
        )  # where an input is filled in, but is not used
        self.each_run = [
            self._declare(model, beam, V, early, working) for model, (beam, _, V) in zip(models, traced, strict=True)
        ]
        self.runs = {run.model.id: run for run in self.each_run}

    def node(self, value: Any) -> Node:
        """The place of a symbol or a constant in this case's graph."""
        return node_of(self.graph, value)

    def declare(self, value: Any, label: str, kind: Kind = TEXT, about: Any = None, name: str = "") -> Cell:
        """A cell for a further value, which is blank while the inputs are unsound."""
        node = value if isinstance(value, Node) else self.node(value)
        return self.program.declare(node, label, kind.unit(self.program.system).size, self.gates, about, name)

    def symbol(self, cell: Cell) -> Any:
        """A cell's value, to calculate further with."""
        return Symbol(self.graph, cell.node)

    def message(self, text: str, amounts: Mapping[str, Any]) -> Node:
        """Words in which each `{name}` stands for an amount in the user's units."""
        graph = self.graph
        parts = []
        for words, name, _, _ in Formatter().parse(text) if amounts else [(text, None, None, None)]:
            parts.append(graph.text(words))
            if name:
                value, kind = amounts[name]
                label, size = kind.unit(self.program.system)
                unit = graph.text(f" {label}".rstrip())
                parts += [graph.shown(self.node(value), size, PLACES.get(label, 3)), unit]
        return graph.join(*parts)

    # Tracing.

    def _trace(self, model: Model, basis: str, hold: bool) -> tuple[TracedBeam, int, Any]:
        """The beam after the model has run, how many of its findings are about the inputs alone, and the strength."""
        values = {
            name: value if isinstance(value, Symbol) else np.float64(value) for name, value in self.inputs.items()
        }
        values = {name: value for name, value in values.items() if name in model.specs}
        beam = TracedBeam(values, None, model.specs, {}, basis, Status.ERROR, self.program.system)  # type: ignore[arg-type]
        beam.graph = self.graph
        beam.hold = hold
        complete(beam)
        checks = len(beam.findings)
        return beam, checks, solve(model, beam)

    def _early(self, traced: Sequence[tuple[TracedBeam, int]]) -> list[Finding]:
        """The faults that stop every model before it starts: inputs that conflict, or that are missing."""
        each = [
            {
                (self.node(finding.mask), finding.text): finding
                for place, finding in enumerate(beam.findings)
                if _stops_the_check(finding) and (place < checks or self._about_blanks(finding))
            }
            for beam, checks in traced
        ]
        return [finding for own in each[:1] for key, finding in own.items() if all(key in others for others in each)]

    def _about_blanks(self, finding: Finding) -> bool:
        shown = beneath(self.node(amount.value) for amount in finding.amounts.values())
        return self._simple(self.node(finding.mask)) and all(node.op in ABOUT_BLANKS for node in shown)

    def _simple(self, mask: Node) -> bool:
        return self.graph.about_entries(mask.truth) or all(node.op in ABOUT_BLANKS for node in beneath([mask]))

    def _derived(self, beam: TracedBeam, gates: Sequence[Node]) -> dict[str, Cell]:
        found = {}
        for name, value in beam.values.items():
            node = self.node(value)
            spec = beam.specs[name]
            if node in self.used and node.args and not spec.choices and value is not self.inputs.get(name):
                found[name] = self.program.declare(node, name, spec.kind.unit(self.program.system).size, gates, spec)
        return found

    def _idle(self, outputs: Sequence[Node]) -> dict[str, Cell]:
        truths = self.graph.truths
        found = {}
        sound = truths.both(*(gate.truth for gate in self.gates))
        read = where_read(self.graph, outputs)
        for name, cell in self.faults.items():
            entry = cell.node.args[0]
            idle = truths.both(self.node(self.inputs.get(name, np.nan)).truth, truths.opposite(read[entry]))
            idle = idle if entry.data.spec.choices else truths.both(idle, entry.nonzero)
            simple = self.graph.about_entries(idle) and truths.size(idle) <= SIMPLE
            if simple and not truths.excludes(sound, idle):
                found[name] = self.declare(self.graph.of_entries(idle, entry), f"idle_{name}")
        return found

    # Gates and words.

    def _guard_entries(self, within: "Case | None") -> None:
        graph = self.graph
        earlier = {cell.node for cell in within.faults.values()} if within else set()
        for node in sorted(beneath(map(self.node, self.inputs.values())), key=lambda node: node.index):
            if node.op == "input" and graph.fault(node) not in earlier:
                name = node.data.spec.name
                self.faults[name] = self.program.declare(graph.fault(node), f"check_{name}")
        faults = graph.join(*(cell.node for cell in self.faults.values()))
        self._gate("readable", faults)
        if self.faults:
            gate, _ = self._stops.pop()
            self._stops.append((gate, graph.join(graph.text("error: "), graph.without_start(faults, len(SEPARATOR)))))

    def _gate(self, label: str, fault: Node, *implied: Node) -> None:
        graph = self.graph
        if fault is not graph.nothing:
            self.declare(fault, f"not_{label}")
            simple = [node.truth for node in implied if self._simple(node)]
            gate = graph.gate(graph.is_empty(fault), graph.truths.both(*(gate.truth for gate in self.gates)), simple)
            gate.scope = gate.scope.union(*(earlier.scope for earlier in self.gates))
            self.declare(gate, label)
            self.gates += (gate,)
            self._stops.append((gate, fault))

    def _words(self, finding: Finding, before: str) -> Node:
        assert isinstance(finding.text, str)
        return self.graph.join(self.graph.text(before), self.message(finding.text, finding.amounts))

    def _first(self, findings: Sequence[Finding]) -> Node:
        text = self.graph.nothing
        for finding in reversed(findings):
            text = self.graph.where(self.node(finding.mask), self._words(finding, f"{finding.status.label}: "), text)
        return text

    def _listed(self, findings: Iterable[Finding], label: str) -> Node:
        """The words of each finding that holds, each after a semicolon."""
        graph = self.graph
        masks: dict[Node, Node] = {}
        for finding in findings:
            words = self._words(finding, SEPARATOR)
            masks[words] = graph.either(masks.get(words, graph.false), self.node(finding.mask))
        text = graph.join(*(graph.where(mask, words, graph.nothing) for words, mask in masks.items()))
        return self.declare(text, label).node if text.args else text

    def _with_reason(self, word: Node, reasons: Node) -> Node:
        graph = self.graph
        reason = graph.join(graph.text(": "), graph.without_start(reasons, len(SEPARATOR)))
        return graph.join(word, graph.where(graph.is_empty(reasons), graph.nothing, reason))

    def _unless_stopped(self, value: Node, late: Node, stopped: Callable[[Node], Node]) -> Node:
        graph = self.graph
        value = graph.where(graph.is_empty(late), value, stopped(late))
        for gate, fault in reversed(self._stops):
            value = graph.where(gate, value, stopped(fault))
        return value

    # A model's cells.

    def _declare(self, model: Model, beam: TracedBeam, V: Any, early: Sequence[Finding], working: bool) -> Run:
        graph, program = self.graph, self.program
        steps = {}
        rules = {symbol: rule for rule in model.rules for symbol in rule.symbols}
        for step in model.steps if working else ():
            node = beam.node(beam.steps[step.symbol]) if step.symbol in beam.steps else graph.blank
            if node not in (graph.blank, graph.nothing) and not any(isinstance(part, Node) for part in node.scope):
                steps[step.symbol] = self.declare(node, step.symbol, step.kind, rules.get(step.symbol, step))
        strength = self.declare(V, "V" if model.basis == "mean" else "VRd", FORCE, model, f"V_{model.id}")

        seen = {(self.node(finding.mask), finding.text) for finding in early}
        findings = [finding for finding in beam.findings if (self.node(finding.mask), finding.text) not in seen]
        late = self._first([finding for finding in findings if finding.status >= Status.NOT_APPLICABLE])
        late = self.declare(late, f"fault_{model.id}").node if late.args else late
        noted = [finding for finding in findings if finding.in_note]
        warnings = self._listed((f for f in noted if f.status == Status.OUTSIDE_RANGE), f"warnings_{model.id}")
        remarks = self._listed((f for f in noted if f.status == Status.OK), f"remarks_{model.id}")
        status = graph.where(graph.is_empty(warnings), graph.text("ok"), graph.text(Status.OUTSIDE_RANGE.label))
        check = self._unless_stopped(self._with_reason(status, graph.join(warnings, remarks)), late, lambda why: why)
        result = graph.where(graph.is_empty(late), strength.node, graph.blank)
        return Run(
            model,
            beam,
            steps,
            strength,
            self.declare(result, f"result_{model.id}", FORCE),
            self._unless_stopped(graph.nothing, late, lambda why: why),
            program.declare(check, f"check_{model.id}"),
            warnings,
            self._verdict(model, findings) if model.rules else None,
        )

    def _verdict(self, model: Model, findings: Sequence[Finding]) -> Cell:
        graph = self.graph
        late = self._first(list(filter(_stops_the_check, findings)))
        late = self.declare(late, f"fault_{model.id}").node if late.args else late
        text = graph.nothing
        for verdict in Verdict:
            own = [f for f in findings if f.verdict == verdict and f.status < Status.NOT_APPLICABLE]
            reasons = self._listed(own, f"{verdict.label}_{model.id}")
            words = self._with_reason(graph.text(verdict.label), reasons)
            text = graph.where(graph.is_empty(reasons), text, words) if verdict else words
        unchecked = graph.text(f"{Verdict.INCOMPLETE.label}: ")
        text = self._unless_stopped(text, late, lambda why: graph.join(unchecked, why))
        return self.program.declare(text, f"verdict_{model.id}")


def _stops_the_check(finding: Finding) -> bool:
    """A finding with no bearing on the verdict only withholds the resistance: the rules are still checked."""
    return finding.status >= Status.NOT_APPLICABLE and finding.verdict is not None


def specs_of(models: Sequence[Model], names: Iterable[str]) -> list[Input]:
    """The inputs of these names, be they shared or a model's own constants."""
    known = {name: spec for model in reversed(models) for name, spec in model.specs.items()}
    return [(known or INPUTS)[name] for name in names]
