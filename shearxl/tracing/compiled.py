"""A model's trace as a Python function of plain floats, for a worksheet that asks for one beam at a time.

The engine spends most of a single call on what only arrays, notes and working need. This does the arithmetic alone.
It answers only for a sound beam, and leaves every other to the engine.
"""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any, cast

import numpy as np

from shearxl.core.arrays import BLANK, Array, scalar
from shearxl.core.roots import find_root
from shearxl.core.status import Status
from shearxl.core.units import FORCE, System
from shearxl.engine import solve
from shearxl.inputs.checks import complete
from shearxl.models.record import Model
from shearxl.tracing.beam import TracedBeam
from shearxl.tracing.graph import Graph, Node, Slot, beneath
from shearxl.tracing.symbol import Symbol

Compiled = Callable[..., tuple[float, ...] | None]

# Each operation in Python. Any other is numpy's function of that name, so that the last digit is the engine's too.
FORMS = {op: f"({{0}} {op} {{1}})" for op in ("+", "-", "*", "/", "<", "<=")} | {
    "=": "({0} == {1})",
    "^": "power({0}, {1})",
    "neg": "(-{0})",
    "abs": "abs({0})",
    "sqrt": "sqrt({0})",
    "not": "(not {0})",
    "where": "({1} if {0} else {2})",
    "known": "({0} == {0})",
    "min": "({0} if {0} <= {1} or {0} != {0} else {1})",
    "max": "({0} if {0} >= {1} or {0} != {0} else {1})",
}
REPEATING = ("known", "min", "max")  # their forms repeat an argument, which must then be a name
DEEPEST = 30  # Python's parser limits the nesting of brackets


def compile_model(
    model: Model,
    names: Sequence[str],
    fixed: Mapping[str, Array],
    system: System,
    basis: str,
    steps: Sequence[str] = (),
) -> Compiled:
    """A function of the inputs in `names` that gives the strength and `steps`, or None for a beam without a strength.

    Both are in the user's units, and the `fixed` inputs in the engine's. It may raise ArithmeticError or ValueError
    where numpy would carry on. Raises Untraceable.
    """
    graph, specs = Graph(), model.specs
    inputs = [graph.input(Slot(specs[name], specs[name].kind.unit(system).size, True, "")) for name in names]
    values: dict[str, Any] = {name: Symbol(graph, node) for name, node in zip(names, inputs, strict=True)}
    beam = TracedBeam(values | dict(fixed), None, specs, {}, basis, Status.ERROR, system)
    beam.graph, beam.hold = graph, False
    with np.errstate(all="ignore"):
        complete(beam)
        wanted = {"V": solve(model, beam)} | {symbol: beam.steps.get(symbol, BLANK) for symbol in steps}
    kinds = {step.symbol: step.kind for step in model.steps} | {"V": FORCE}
    results = [(beam.node(value), kinds[symbol].unit(system).size) for symbol, value in wanted.items()]
    faults = [beam.node(finding.mask) for finding in beam.findings if finding.status >= Status.NOT_APPLICABLE]
    scope = {"nan": math.nan, "inf": math.inf, "sqrt": math.sqrt, "power": math.pow, "np": np, "root": _root}
    exec(_Source(inputs, faults, results).text(), scope)  # it holds our own operations and numbers, and no user's text
    return cast(Compiled, scope["beam"])


def _root(residual: Callable[[float], float], low: float, high: float) -> float:
    with np.errstate(all="ignore"):
        return float(find_root(lambda x: scalar(residual(float(x))), low, high))


def _guards(nodes: Sequence[Node], ends: Sequence[Node]) -> dict[Node, list[tuple[Node, bool]]]:
    """For each root search, the earlier tests that must come out true or false for its answer to be used."""
    needs: dict[Node, frozenset[tuple[Node, bool]]] = dict.fromkeys(ends, frozenset())
    for node in reversed(nodes):
        for place, arg in enumerate(node.args):
            need = needs[node]
            if place and node.op in ("where", "and"):
                need |= {(node.args[0], node.op == "and" or place == 1)}
            needs[arg] = needs.get(arg, need) & need
    roots = (node for node in nodes if node.op == "root")
    return {root: [(test, holds) for test, holds in needs[root] if test.index < root.index] for root in roots}


class _Source:
    """A value that is used once stays inside its user's expression, so that a side not chosen costs nothing."""

    def __init__(self, inputs: Sequence[Node], faults: Sequence[Node], results: Sequence[tuple[Node, float]]) -> None:
        self.inputs, self.faults, self.results = inputs, faults, results
        ends = [*faults, *(node for node, _ in results)]
        self.nodes = sorted(beneath(ends), key=lambda node: node.index)
        self.uses = Counter(ends)
        for node in self.nodes:
            for arg in node.args:
                outside_search = arg.scope != node.scope and node.op != "root"
                self.uses[arg] += 2 if node.op in REPEATING or outside_search else 1
        self.guards = _guards(self.nodes, ends)
        self.uses.update(test for guard in self.guards.values() for test, _ in guard)
        self.texts: dict[Node, tuple[str, int]] = {}  # each node's expression, and its depth
        self.lines: dict[frozenset[Any], list[str]] = {frozenset(): []}  # by the root search that they are in

    def text(self) -> str:
        lines = self.lines[frozenset()]
        for node in self.inputs:
            spec, name = node.data.spec, f"x{node.index}"
            low, high = spec.bounds
            lines.append(f"{name} *= {float(node.data.size)!r}")
            lines.append(f"if not ({low!r} <= {name} <= {high!r} and {name}): return None")
        for node in self.nodes:
            self._write(node)
        lines += [f"if {self.texts[fault][0]}: return None" for fault in self.faults]
        lines.append(f"return {''.join(f'{self.texts[node][0]} / {size!r}, ' for node, size in self.results)}")
        return "\n    ".join([f"def beam({', '.join(f'x{node.index}' for node in self.inputs)}):", *lines])

    def _write(self, node: Node) -> None:
        name, args = f"x{node.index}", [self.texts[arg][0] for arg in node.args]
        if not args:
            self.texts[node] = (
                {"blank": "nan", "number": f"({node.data!r})", "flag": str(node.data)}.get(node.op, name),
                0,
            )
            return
        if node.op == "root":
            body = [*self.lines.get(frozenset([node.data]), ()), f"return {args[2]}"]
            self.lines[node.scope] += [f"def f{node.index}(x{node.data.index}):", *(f"    {line}" for line in body)]
            tests = [f"{'' if holds else 'not '}{self.texts[test][0]}" for test, holds in self.guards[node]]
            text = f"(root(f{node.index}, {args[0]}, {args[1]}) if {' and '.join(tests) or True} else nan)"
        elif node.op in ("and", "or"):
            text = f"({f' {node.op} '.join(args)})"
        else:
            text = (FORMS.get(node.op) or f"float(np.{getattr(np, node.op).__name__}({{0}}))").format(*args)
        depth = 1 + max(self.texts[arg][1] for arg in node.args)
        if self.uses[node] > 1 or depth > DEEPEST:
            self.lines.setdefault(node.scope, []).append(f"{name} = {text}")
            text, depth = name, 0
        self.texts[node] = text, depth
