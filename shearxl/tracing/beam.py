"""A beam whose inputs are symbols, so that running a model on it records the model's formulas."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from shearxl.core.arrays import BLANK, Array, Traced, Value, anywhere, everywhere, where
from shearxl.core.status import Finding
from shearxl.inputs.beam import Beam, Words
from shearxl.tracing.graph import Graph, Node
from shearxl.tracing.symbol import Choice, Symbol, chosen_by, node_of


class TracedBeam(Traced, Beam):
    """It is always `live`: the formulas report the first fault, and give no result while there is one."""

    __slots__ = ("graph", "hold")
    graph: Graph
    hold: bool  # whether a constant default keeps its name in the formulas

    def scratch(self, values: dict[str, Array] | None = None) -> "TracedBeam":
        """A copy for trial working, which writes into the same graph."""
        twin = super().scratch(values)
        assert isinstance(twin, TracedBeam)
        twin.graph, twin.hold = self.graph, self.hold
        return twin

    def __getattribute__(self, name: str) -> Any:
        """What a beam works out on request, such as `rho_v`, goes by that name."""
        value = super().__getattribute__(name)
        if isinstance(value, Symbol) and not value.node.hint:
            value.node.hint = name
        return value

    def default(self, name: str, value: Value) -> Array:
        """The given value or else the default. With `hold`, a constant keeps its name in the formulas."""
        chosen: Any = super().default(name, value)
        if self.hold and not isinstance(chosen, Symbol) and chosen == chosen:
            chosen = self.steps[name] = Symbol(self.graph, self.graph.held(name, node_of(self.graph, chosen)))
        return chosen

    def add(self, finding: Finding) -> None:
        """What is found during a root search is found again at the root."""
        if not any(isinstance(unknown, Node) for unknown in node_of(self.graph, finding.mask).scope):
            self.findings.append(finding)

    def on(self, mask: Array, function: Callable[[Beam], Array]) -> Array:
        """Trace the function for every beam, and let its result, steps and findings count only under the mask."""
        if not anywhere(mask):
            return BLANK
        if everywhere(mask):
            return function(self)
        part = self.scratch(dict(self.values))
        part.findings = list(self.findings)  # a verdict takes in the earlier ones
        result = function(part)
        for name, step in part.steps.items():
            before = self.steps.get(name)
            if isinstance(step, Words):
                before = before or Words(("",), 0)
                index = where(mask, step.index + 0.0 + len(before.choices), before.index)
                self.steps[name] = Words(before.choices + step.choices, index)
            else:
                self.steps[name] = where(mask, step, BLANK if before is None else before)
        found = (replace(finding, mask=mask & finding.mask) for finding in part.findings[len(self.findings) :])
        self.findings += [finding for finding in found if anywhere(finding.mask)]
        return where(mask, result, BLANK)

    def node(self, value: Any) -> Node:
        """A number, a mask or `Words` as a node."""
        graph = self.graph
        if isinstance(value, Words):
            return _words(graph, value.index, [graph.text(word) for word in value.choices])
        return node_of(graph, value)


def _words(graph: Graph, index: Any, texts: list[Node]) -> Node:
    if isinstance(index, Choice):
        words = index.source.data.spec.choices
        chosen = texts[int(index.values[-1])]
        for place, value in enumerate(index.values[:-1]):
            chosen = graph.where(graph.is_word(index.source, words[place], words[:place]), texts[int(value)], chosen)
        return chosen
    return chosen_by(graph, node_of(graph, index), texts)


def symbol_for(graph: Graph, entry: Node) -> Symbol:
    """What a model should see for an input."""
    words = entry.data.spec.choices
    return Choice(graph, entry, [*map(float, range(len(words))), BLANK]) if words else Symbol(graph, entry)
