"""Writing each cell's formula.

A formula is written knowing what holds where it is worked out (`given`), so that it tests only what is still open.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from shearxl.tracing.cells import EMPTY, FALSE, NONE, TRUE, Cell, Search, Term, choice, joined, opposite
from shearxl.tracing.graph import COMPARISONS, Entry, Graph, Node, divisors, is_entry
from shearxl.tracing.truth import ALWAYS

BLANKS = {"number": NONE, "logic": FALSE, "text": EMPTY}
FEW = 5  # inputs in a test that needs no cell of its own
TESTS = ("filled", "nonzero", "is", "not", "and", "or", "empty", "where", "flag", *COMPARISONS)


class Holder(NamedTuple):
    """A cell that holds a node's value, where its gates and these tests hold."""

    cell: Cell
    tests: tuple[Node, ...] = ()
    in_degrees: bool = False


class Plan(NamedTuple):
    holders: dict[Node, list[Holder]]
    cuts: set[Node]
    input: Callable[[Node], Cell]
    free_name: Callable[[str], str]
    declared: Sequence[Cell]


class Writer:
    def __init__(self, graph: Graph, plan: Plan) -> None:
        self.graph = graph
        self.truths = graph.truths
        self.plan = plan
        self._open: list[Cell] = []
        self._searches: dict[Node, tuple[Search, int]] = {}  # by the unknown, with what holds within
        self._tests: dict[tuple[int, int], Term] = {}  # of the inputs' cells, by the truth and what is given
        self._gates = {gate for cell in plan.declared for gate in cell.gates if gate.op == "gate"}
        self._wanted: dict[Node, frozenset[Node]] = {}
        for node in graph.nodes:
            tests = {test for holder in plan.holders.get(node, ()) for test in (*holder.cell.gates, *holder.tests)}
            self._wanted[node] = frozenset(tests) if tests else self._wanted_below(node)

    def _wanted_below(self, node: Node) -> frozenset[Node]:
        """What must hold if this node's formula is to find its parts in the declared cells."""
        return frozenset().union(*(self._wanted.get(arg, ()) for arg in node.args))

    # Cells.

    def write(self, cell: Cell, search: bool = False) -> Cell:
        """Give the cell its formula, behind the tests that keep it blank, unless it already has one."""
        if cell.formula:
            return cell
        self._open.append(cell)
        node = cell.node
        within = next((self._searches[unknown] for unknown in node.scope if isinstance(unknown, Node)), None)
        gates, given = ([Term("filled", (within[0].unknown.reference,))], within[1]) if within else ([], ALWAYS)
        for gate in cell.gates:
            later = (other for other in cell.gates if other.op == "gate" and other.index > gate.index)
            if not any(self.truths.implies(other.truth, gate.truth) for other in later):
                gates.append(self._condition(gate, given))
                given = self.truths.both(given, gate.truth)
        cell.filled = self.truths.both(given, node.truth)

        def gated(formula: Term) -> Term:
            for gate in reversed(gates):  # nested, because AND would meet the errors that a gate is there to stop
                formula = choice(gate, formula, BLANKS[node.sort])
            return formula

        cell.formula = self._search(cell, given, gated) if search else gated(self._whole(node, given))
        self._open.pop()
        if within:
            within[0].cells.append(cell)
        return cell

    def _search(self, cell: Cell, given: int, gated: Callable[[Term], Term]) -> Term:
        graph = self.graph
        unknown = cell.node.data
        low, high, residual = cell.node.args
        label = unknown.hint or "x"
        search = cell.search = Search(Cell(unknown, self.plan.free_name(f"{label}_trial"), label, filled=ALWAYS))
        bracket = graph.both(graph.known(low), graph.known(high))
        ready = self._condition(bracket, given)
        inner = self.truths.both(given, bracket.truth)
        search.low, search.high = (gated(choice(ready, self._value(end, inner), NONE)) for end in (low, high))
        self._searches[unknown] = search, inner
        last = Cell(residual, self.plan.free_name(f"{label}_residual"), "residual")
        last.formula = choice(Term("filled", (search.unknown.reference,)), self._whole(residual, inner), NONE)
        for own in search.cells:
            del self.plan.holders[own.node]  # they serve this search alone
        search.cells.append(last)
        return Term("root")

    def _reference(self, node: Node, given: int) -> Term | None:
        """A reference to a cell that holds this node, if it should have one."""
        if node.op in ("input", "unknown"):
            return (self.plan.input(node) if node.op == "input" else self._searches[node][0].unknown).reference
        holders = self.plan.holders.get(node, ())
        own = self._open[-1]
        for cell, tests, in_degrees in holders:
            waiting = cell in self._open or (own.node is node and not cell.formula)
            tests = tests if node.op == "gate" else (*cell.gates, *tests)  # a gate is false if those before it are
            if not waiting and all(self.truths.implies(given, test.truth) for test in tests):
                reference = self.write(cell).reference
                return Term("radians", (reference,)) if in_degrees else reference
        inline = any(holder.cell is own for holder in holders) and node.op != "root"
        return self._shared(node, given).reference if node in self.plan.cuts and not inline else None

    def _shared(self, node: Node, given: int) -> Cell:
        wanted = self._wanted_below(node) if node.sort == "number" else ()
        tests = {test for test in wanted if test.index < node.index} | self._gates
        gates = [test for test in tests if test.scope <= node.scope and self.truths.implies(given, test.truth)]
        if any(isinstance(unknown, Node) for unknown in node.scope):
            gates = []
        gates.sort(key=lambda test: (test.op != "gate", test.index))
        hint = node.hint or (node.data.hint if node.op == "root" else "")
        if any(holder.in_degrees for holder in self.plan.holders.get(node, ())):
            hint = f"{hint or 'angle'}_rad"
        name = self.plan.free_name(hint or {"number": "u", "logic": "test", "text": "message"}[node.sort])
        cell = Cell(node, name, name, gates=tuple(gates))
        for step, _, in_degrees in self.plan.holders.get(node, ()):
            if step.about and not in_degrees and not cell.twin:
                cell.label = step.label
                cell.size = step.size
                cell.twin = step
        self.plan.holders.setdefault(node, []).append(Holder(cell))
        return self.write(cell, search=node.op == "root")

    # Values.

    def _whole(self, node: Node, given: int) -> Term:
        """The node's value, or a dash where it is blank."""
        truths = self.truths
        if node.sort != "number" or truths.implies(given, node.truth):
            return self._value(node, given)
        if truths.excludes(given, node.truth):
            return NONE
        reference = self._reference(node, given)
        size = self._open[-1].size  # without one, the cell may yet get another unit, and a dash cannot be converted
        if reference and reference.op == "cell" and node.op != "input" and size and reference.data.size == size:
            return reference
        if node.op == "where" and not reference:
            return self._branch(node, given, self._whole)
        return choice(self._known(node, given), self._value(node, truths.both(given, node.truth)), NONE)

    def _branch(self, node: Node, given: int, side: Callable[[Node, int], Term]) -> Term:
        truths = self.truths
        test, yes, no = node.args
        then, otherwise = truths.both(given, test.truth), truths.both(given, truths.opposite(test.truth))
        if not (then and otherwise):
            return side(yes if then else no, given)
        return choice(self._condition(test, given), side(yes, then), side(no, otherwise))

    def _value(self, node: Node, given: int) -> Term:
        """The node's value, for where it is not blank."""
        truths = self.truths
        if node.sort == "logic":
            return self._condition(node, given)
        if reference := self._reference(node, given):
            return reference
        if node.op == "where":
            test, yes, no = node.args
            for side, other, holds in ((yes, no, test.truth), (no, yes, truths.opposite(test.truth))):
                if truths.excludes(given, truths.both(truths.opposite(holds), other.truth)):
                    return self._value(side, truths.both(given, holds) or given)
            return self._branch(node, given, self._value)
        if node.op == "shown":
            (number,) = node.args
            shown = Term("shown", (self._value(number, truths.both(given, number.truth) or given),), node.data)
            return choice(self._condition(self.graph.known(number), given), shown, Term("text", data="blank"))
        if node.op in ("held", "blank"):
            return self._value(node.args[0], given) if node.args else NONE
        return Term(node.op, tuple(self._value(arg, given) for arg in node.args), node.data)

    # Conditions.

    def _condition(self, node: Node, given: int) -> Term:
        graph, truths = self.graph, self.truths
        if truths.implies(given, node.truth):
            return TRUE
        if truths.excludes(given, node.truth):
            return FALSE
        if node.op == "known":
            return self._known(node.args[0], given)
        if short := self._by_input(node, given) or self._reference(node, given):
            return short
        match node.op:
            case "and":
                return self._all(node.args, given)
            case "or":
                return joined("or", [self._condition(part, given) for part in node.args])
            case "not":
                return opposite(self._condition(node.args[0], given))
            case "where":
                return self._branch(node, given, self._condition)
            case "gate":
                return self._condition(node.args[0], given)
            case "is" | "empty":
                return Term(node.op, (self._value(node.args[0], given),), node.data)
        known = graph.both(*map(graph.known, node.args))
        sides = tuple(self._value(arg, truths.both(given, known.truth)) for arg in node.args)
        return self._in_turn([self._condition(known, given), Term(node.op, sides)], given)

    def _by_input(self, node: Node, given: int) -> Term | None:
        """A short test of the inputs' cells, if that is all that the node's `truth` comes to."""
        if not self.graph.about_entries(node.truth) or (
            node.op != "entries" and self.truths.size(node.truth) > 4 * FEW
        ):
            return None
        test = self._entries(node.truth, self.truths.possible(given, is_entry))
        scope = {cell.table for cell in test.cells()} - {""}
        short = len(test.cells()) <= FEW and scope <= node.scope and "is" not in test.operations()
        return test if short or node.op == "entries" else None

    def _entries(self, truth: int, given: int) -> Term:
        if (truth, given) not in self._tests:
            self._tests[truth, given] = self._test_of_entries(truth, given)
        return self._tests[truth, given]

    def _test_of_entries(self, truth: int, given: int) -> Term:
        truths = self.truths
        if truths.implies(given, truth) or truths.excludes(given, truth):
            return TRUE if truths.implies(given, truth) else FALSE
        entry, yes, no = truths.split(truth)
        assert isinstance(entry, Entry)
        for simpler in (yes, no):
            if truths.same(given, simpler, truth):
                return self._entries(simpler, given)
        fact = truths.fact(entry)
        cell = self.plan.input(self.graph.input(entry.slot)).reference
        test = Term(entry.test, (cell,), entry.word)
        then = self._entries(yes, truths.both(given, fact))
        otherwise = self._entries(no, truths.both(given, truths.opposite(fact)))
        nonzero = Term("nonzero", (cell,))  # which a blank cell is not
        if entry.test == "filled" and otherwise == FALSE and nonzero in (then, *(then.args * (then.op == "and"))):
            return then
        if (
            entry.test == "filled"
            and otherwise == TRUE
            and opposite(nonzero) in (then, *(then.args * (then.op == "or")))
        ):
            return then
        for side, other, holds in ((then, otherwise, test), (otherwise, then, opposite(test))):
            if other.op == "flag":
                return joined("or", [opposite(holds), side]) if other.data else joined("and", [holds, side])
        return choice(test, then, otherwise)

    def _known(self, node: Node, given: int) -> Term:
        graph = self.graph
        if short := self._by_input(node, given):
            return short
        if reference := self._reference(node, given):
            return Term("filled", (reference.cells()[0].reference,))
        if node.op == "where":
            return self._condition(graph.where(node.args[0], *map(graph.known, node.args[1:])), given)
        return self._all([*map(graph.known, node.args), *map(graph.is_nonzero, divisors(node.op, node.args))], given)

    def _all(self, parts: Iterable[Node], given: int) -> Term:
        terms = []
        within = given
        for part in parts:
            terms.append(self._condition(part, within))
            within = self.truths.both(within, part.truth)
        return self._in_turn(terms, given)

    def _in_turn(self, terms: Sequence[Term], given: int) -> Term:
        """AND works out all its tests, so one that could fail until the earlier ones hold goes into an IF."""
        whole = TRUE
        for term in terms:
            whole = choice(whole, term, FALSE) if self._may_fail(term, given) else joined("and", [whole, term])
        return whole

    def _may_fail(self, term: Term, given: int) -> bool:
        cells = term.cells()
        operations = term.operations()
        if operations <= {"cell", "number", "text", *TESTS} and term.op in TESTS and term.op not in COMPARISONS:
            return any(self._may_fail(arg, given) for arg in term.args if arg.op != "cell")
        bare = term.op in COMPARISONS and {arg.op for arg in term.args} <= {"cell", "number"}
        if bare and (len(cells) < 2 or (cells[0].size and cells[0].size == cells[1].size)):
            return False  # a dash compares without an error, as long as no unit is converted
        if not all(self.truths.implies(given, cell.filled) for cell in cells if cell.sort == "number"):
            return True
        nonzero = all(self.truths.implies(given, cell.node.nonzero) for cell in cells)
        return bool(operations & {"sqrt", "log", "^"}) or (
            "/" in operations and not (nonzero and operations.isdisjoint({"where", "max", "-"}))
        )
