"""A traced calculation as a spreadsheet will hold it: cells, each with a formula that refers to earlier cells."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shearxl.tracing.graph import Node, Sort

BISECTIONS = 30  # they narrow a bracket to a thousand-millionth


class Term(NamedTuple):
    """A formula. Unlike a node it has a spreadsheet's meaning, so it tests for blanks where it has to.

    Its operations are those of the graph, and `cell` (a reference), `none` (what a cell shows for a blank), `filled`
    (whether a cell holds a number), `product` (with `data` for the factors' powers) and `unit` (a conversion).
    """

    op: str
    args: "tuple[Term, ...]" = ()
    data: Any = None

    def cells(self, tests: bool = True) -> "list[Cell]":
        """The cells that it refers to, in order. Without `tests`, those that only choose a branch are left out."""
        if self.op == "cell":
            return [self.data]
        args = self.args[1:] if self.op == "where" and not tests else self.args
        return list(dict.fromkeys(cell for arg in args for cell in arg.cells(tests)))

    def operations(self) -> set[str]:
        """The name of every operation in the formula, at any depth."""
        return {self.op}.union(*(arg.operations() for arg in self.args))


NONE, EMPTY, TRUE, FALSE = Term("none"), Term("text", data=""), Term("flag", data=True), Term("flag", data=False)


def choice(test: Term, yes: Term, no: Term) -> Term:
    """IF(test, yes, no), or a simpler formula that means the same."""
    if test.op == "flag" or yes == no:
        return no if test == FALSE else yes
    if {yes, no} == {TRUE, FALSE}:
        return test if yes == TRUE else opposite(test)
    return Term("where", (test.args[0], no, yes) if test.op == "not" else (test, yes, no))


def joined(op: str, tests: Iterable[Term]) -> Term:
    """All of the tests (`and`), or any of them (`or`)."""
    neutral = TRUE if op == "and" else FALSE
    parts = (part for test in tests for part in (test.args if test.op == op else (test,)))
    kept = tuple(dict.fromkeys(part for part in parts if part != neutral))
    if opposite(neutral) in kept:
        return opposite(neutral)
    return Term(op, kept) if len(kept) > 1 else kept[0] if kept else neutral


def opposite(test: Term) -> Term:
    """NOT(test), as the reversed comparison where there is one."""
    if test.op in ("<", "<="):
        return Term("<=" if test.op == "<" else "<", test.args[::-1])
    if test.op in ("=", "<>"):
        return Term("=" if test.op == "<>" else "<>", test.args)
    if test.op == "flag":
        return FALSE if test.data else TRUE
    return test.args[0] if test.op == "not" else Term("not", (test,))


@dataclass(eq=False)
class Search:
    """A root search by bisection. `cells` are worked out for each trial of `unknown`, and the last is the residual."""

    unknown: "Cell"
    low: Term = NONE
    high: Term = NONE
    cells: "list[Cell]" = field(default_factory=list)


@dataclass(eq=False)
class Cell:
    """An input (which has no formula), a declared value, or a value that several formulas share."""

    node: Node
    name: str  # unique, even to a program that ignores case
    label: str  # the symbol, which several models may share
    size: float | None = None  # of its unit; an undeclared cell takes the one that suits its formula
    about: Any = None  # whatever it was declared with, such as its `Step`
    gates: tuple[Node, ...] = ()  # it is blank unless these hold
    formula: Term | None = None
    search: Search | None = None
    twin: "Cell | None" = None  # a step that shows this value, but not for every beam
    filled: int = 0  # where it holds a number

    @property
    def sort(self) -> Sort:
        """Whether the cell holds a number, a condition or text."""
        return self.node.sort

    @property
    def table(self) -> str:
        """The table in whose rows it stands, or empty text for a cell that stands once."""
        return max((name for name in self.node.scope if isinstance(name, str)), default="")

    @property
    def reference(self) -> Term:
        """The formula that points at this cell."""
        return Term("cell", data=self)

    def needs(self) -> "list[Cell]":
        """The cells that must be worked out first."""
        if not self.search:
            return self.formula.cells() if self.formula else []
        search = self.search
        outer = search.low.cells() + search.high.cells() + [cell for own in search.cells for cell in own.needs()]
        return [cell for cell in dict.fromkeys(outer) if cell is not search.unknown and cell not in search.cells]
