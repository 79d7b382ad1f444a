"""The values that are wanted from a graph, and which other values deserve cells of their own."""

import itertools
import re
from collections import Counter
from collections.abc import Container, Sequence
from typing import Any

from shearxl.codes.rules import Rule
from shearxl.core.units import System
from shearxl.tracing.cells import Cell
from shearxl.tracing.graph import Graph, Node, beneath
from shearxl.tracing.scaling import Scaler
from shearxl.tracing.truth import ALWAYS
from shearxl.tracing.writer import Holder, Plan, Writer

LEAVES = ("number", "blank", "flag", "text", "input", "unknown")
SHORT, LONG = 7, 60  # operands and operators in what is sooner repeated than named, and in the longest formula


class Program:
    """Declare every value that is wanted, and then call `cells`."""

    def __init__(self, system: System = "SI") -> None:
        self.graph = Graph()
        self.system = system
        self.inputs: dict[Node, Cell] = {}
        self._declared: list[Cell] = []
        self._holders: dict[Node, list[Holder]] = {}
        self._names = {"i"}  # a table's rows are numbered by that
        self._cells: list[Cell] | None = None

    def input(self, node: Node) -> Cell:
        """The cell in which this input is entered, made when it is first asked for."""
        if node not in self.inputs:
            spec, size = node.data.spec, node.data.size
            self.inputs[node] = Cell(node, self._free_name(f"in_{spec.name}"), spec.name, size, spec, filled=node.truth)
        return self.inputs[node]

    def declare(
        self, node: Node, label: str, size: float = 1.0, gates: Sequence[Node] = (), about: Any = None, name: str = ""
    ) -> Cell:
        """A cell for `node`, in a unit of this size. The same value under the same label is the same cell."""
        assert self._cells is None, "The formulas have been written"
        for cell in self._declared:
            if cell.node is node and (cell.label, cell.size) == (label, size):
                return cell
        gates = tuple(gate for gate in gates if gate.scope <= node.scope and gate is not self.graph.true)
        cell = Cell(node, self._free_name(name or label), label, size, about, gates)
        self._declared.append(cell)
        if not isinstance(about, Rule):  # a formula should not call VEd "the demand on the struts"
            self._hold(cell, node, ())
        return cell

    def cells(self) -> list[Cell]:
        """Every cell that has a formula, each after those that it needs."""
        if self._cells is None:
            writer = Writer(self.graph, Plan(self._holders, self._cuts(), self.input, self._free_name, self._declared))
            for cell in self._declared:
                writer.write(cell)
            self._cells = needed(self._declared)
            scaler = Scaler(self.system)
            for cell in self._cells:
                scaler.convert(cell)
        return self._cells

    def _free_name(self, wish: str) -> str:
        wish = re.sub(r"\W", "_", wish, flags=re.ASCII)
        names = itertools.chain([wish], (f"{wish}_{number}" for number in itertools.count(2)))
        name = next(name for name in names if name.lower().replace("_", "") not in self._names)  # B_2 looks like B2
        self._names.add(name.lower().replace("_", ""))
        return name

    def _hold(self, cell: Cell, node: Node, tests: tuple[Node, ...], in_degrees: bool = False) -> None:
        """Note that the cell holds this node where the tests hold: a step may be blank for some beams."""
        if node.op in LEAVES:
            return
        holders = self._holders.setdefault(node, [])
        holders.append(Holder(cell, tests, in_degrees))
        holders.sort(key=lambda holder: holder.cell.node is not node)
        if node.op == "degrees" and not in_degrees:
            self._hold(cell, node.args[0], tests, True)
        elif node.op == "where" and node.sort == "number":
            test, yes, no = node.args
            if any(side.truth != ALWAYS and side.op != "input" for side in (yes, no)):
                self._hold(cell, yes, (*tests, test), in_degrees)
                self._hold(cell, no, (*tests, self.graph.opposite(test)), in_degrees)

    def _cuts(self) -> set[Node]:
        """The nodes that get a cell if no declared one serves: those that are shared, and parts of long formulas."""
        nodes = beneath(node for cell in self._declared for node in (cell.node, *cell.gates))
        ordered = sorted(nodes, key=lambda node: node.index)
        uses = Counter(arg for node in ordered if node.op != "known" for arg in set(node.args))
        masked = (cell.node.args[1:] for cell in self._declared if cell.about and cell.node.op == "where")
        cuts = {side for sides in masked if self.graph.blank in sides for side in sides if side.op not in LEAVES}
        weights: dict[Node, int] = {}

        def weight(node: Node) -> int:
            return 1 if node in cuts or node in self._holders else weights[node]

        for node in ordered:
            while True:
                inner = 0 if node.op in ("known", "root") else sum(map(weight, node.args))
                weights[node] = 1 + inner + (len(node.data) // 20 if node.op == "text" else 0)
                parts = [arg for arg in node.args if weight(arg) > SHORT and arg.op != "text"]
                if weights[node] <= LONG or not parts:
                    break
                cuts.add(max(parts, key=lambda arg: weight(arg) * (2 if arg.hint else 1)))
            shared = uses[node] > 1 or node in self._holders
            short = SHORT // 2 + 1 if uses[node] > 3 else SHORT
            if node.op in ("root", "fault") or (shared and weights[node] > short and node.op != "text"):
                cuts.add(node)
        return cuts


def needed(cells: Sequence[Cell], known: Container[Cell] = ()) -> list[Cell]:
    """These cells and those with formulas that they need, each after its own needs, but for the `known`."""
    found: dict[Cell, None] = {}
    pending = [(cell, False) for cell in reversed(cells)]
    while pending:
        cell, ready = pending.pop()
        if ready:
            found[cell] = None
        elif cell not in found and cell not in known and cell.formula:
            pending += [(cell, True), *((other, False) for other in reversed(cell.needs()))]
    return list(found)
