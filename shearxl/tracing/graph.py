"""The record of a model's arithmetic: a graph in which each distinct value stands once.

It keeps numpy's meaning. A blank spreads through arithmetic and fails every comparison, and to divide by a value that
a choice has made zero gives a blank.
"""

import math
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from shearxl.inputs.table import Input
from shearxl.tracing.spans import ANY, Span, span_of
from shearxl.tracing.truth import ALWAYS, NEVER, Truths

Sort = Literal["number", "logic", "text"]
COMPARISONS = ("<", "<=", "=", "<>")
MOST_PARTS = 12  # in one AND or OR
KEEP_ZERO = ("held", "neg", "abs", "sqrt", "cbrt", "radians", "degrees", "sin", "tan", "tanh", "arctan")


class Untraceable(Exception):
    """The code does something that a formula cannot."""


class Slot(NamedTuple):
    """An input that the spreadsheet will supply. One with a `table` has its own value in each row of that."""

    spec: Input
    size: float  # of the unit in which it is entered
    required: bool
    table: str
    strict: bool = False  # whether a 0 that it cannot be is an error, because a blank would fall back on other inputs

    @property
    def zero_is_blank(self) -> bool:
        """A link to an empty cell gives 0, so an optional input that cannot be 0 takes that for a blank."""
        return self.spec.zero == "blank" or (self.spec.zero == "error" and self.spec.low > 0 and not self.strict)


class Entry(NamedTuple):
    """A fact that can be read straight off an input's cell: it is `filled`, is `nonzero`, or `is` a word."""

    slot: Slot
    test: str
    word: str | None = None


def is_entry(key: Hashable) -> bool:
    """Whether a fact is about what was entered in an input's cell."""
    return isinstance(key, Entry)


@dataclass(eq=False, slots=True)
class Node:
    op: str
    args: "tuple[Node, ...]"
    data: Any
    sort: Sort
    index: int  # its arguments' are lower
    scope: "frozenset[str | Node]"  # the tables and the unknowns of root searches on which it depends
    span: Span = ANY
    truth: int = ALWAYS  # where a condition holds, or where a number is not blank
    nonzero: int = ALWAYS  # where a number is not a zero that a choice has put there
    hint: str = ""  # what the model's code calls it


class Graph:
    def __init__(self) -> None:
        self.truths = Truths()
        self.nodes: list[Node] = []
        self._made: dict[Hashable, Node] = {}
        self.true = self._node("flag", (), True, "logic")
        self.false = self._node("flag", (), False, "logic", truth=NEVER)
        self.blank = self._node("blank", truth=NEVER)
        self.nothing = self.text("")
        self.entered: set[str] = set()  # the inputs that have cells of their own, outside any table
        self.roots: dict[Hashable, Node] = {}  # the first root that was sought with each residual's code
        self.reused: Collection[str] = ()  # the modules whose searches give that root again, and are not repeated

    def _node(self, op: str, args: tuple[Node, ...] = (), data: Any = None, sort: Sort = "number", **more: Any) -> Node:
        key = op, args, data
        if key not in self._made:
            scope = more.pop("scope", frozenset().union(*(arg.scope for arg in args)))
            self._made[key] = Node(op, args, data, sort, len(self.nodes), scope, **more)
            self.nodes.append(self._made[key])
        return self._made[key]

    # Leaves.

    def number(self, value: float) -> Node:
        """The node of a constant, which is the blank for NaN."""
        if value != value:
            return self.blank
        return self._node("number", (), value + 0.0, span=(value, value), nonzero=int(value != 0))

    def held(self, name: str, value: Node) -> Node:
        """A constant that keeps its name in the formulas."""
        return self._node("held", (value,), name, span=value.span, nonzero=value.nonzero)

    def input(self, slot: Slot) -> Node:
        """The node of an input's cell, with what its limits tell about its value."""
        spec = slot.spec
        size = slot.spec.kind.si.size
        if not slot.table:
            self.entered.add(spec.name)
        low = min(spec.low, 0) if spec.zero == "value" else max(spec.low, 1e-9) if spec.zero == "blank" else spec.low
        return self._node(
            "input",
            (),
            slot,
            scope=frozenset([slot.table] if slot.table else []),
            span=(low * size * (1 - 1e-6), spec.high * size * (1 + 1e-6)) if low >= 0 else ANY,
            truth=ALWAYS if slot.required else self.truths.fact(Entry(slot, "filled")),
            nonzero=ALWAYS if low > 0 else self.truths.fact(Entry(slot, "nonzero")),
        )

    def unknown(self) -> Node:
        """What a root search varies."""
        node = self._node("unknown", (), len(self.nodes))
        node.scope = frozenset([node])
        return node

    # Numbers.

    def apply(self, op: str, *args: Node) -> Node:
        """Arithmetic, or a function under numpy's name for it."""
        args = tuple(map(self.as_number, args))
        if self.blank in args:
            return self.blank
        if (op, args, None) in self._made:
            return self._made[op, args, None]
        if shorter := self._identity(op, *args):
            return shorter
        truths = self.truths
        known = truths.both(*(arg.truth for arg in args), *(arg.nonzero for arg in divisors(op, args)))
        span = span_of(op, [arg.span for arg in args])
        node = self._node(op, args, span=span, truth=truths.bounded(known))
        node.nonzero = ALWAYS if span[0] > 0 else truths.bounded(self._nonzero(node))
        return node

    def _identity(self, op: str, first: Node, second: Node | None = None) -> Node | None:
        if second is None:
            undone = {"degrees": "radians", "radians": "degrees", "neg": "neg"}.get(op)
            return first.args[0] if first.op == undone else first if op == "abs" and first.span[0] >= 0 else None
        left, right = (arg.data if arg.op == "number" else None for arg in (first, second))
        if right == {"+": 0, "-": 0, "*": 1, "/": 1, "^": 1}.get(op, math.nan):
            return first
        if left == {"+": 0, "*": 1}.get(op, math.nan):
            return second
        if op == "-" and left == 0:
            return self.apply("neg", second)
        if (op == "*" and 0 in (left, right)) or (op == "/" and left == 0 and second.nonzero == ALWAYS):
            return self.where(self.known(second if left == 0 else first), self.number(0), self.blank)
        if op == "/" and right == 0:
            return self.blank
        if op in ("min", "max") and (first is second or right == (math.inf if op == "min" else -math.inf)):
            return first
        return None

    def _nonzero(self, node: Node) -> int:
        """A difference that happens to be zero is not foreseen: the sheet shows its error, and gives no result."""
        truths = self.truths
        each = [arg.nonzero for arg in node.args]
        if node.op in (*KEEP_ZERO, "/", "^"):
            return each[0]
        if node.op == "*" or (node.op == "min" and node.span[0] >= 0):
            return truths.both(*each)
        if node.op in ("+", "-") or (node.op == "max" and all(arg.span[0] >= 0 for arg in node.args)):
            return truths.either(*each)
        return ALWAYS if node.op not in ("min", "max") or set(each) == {ALWAYS} else truths.fact(("nonzero", node))

    def as_number(self, node: Node) -> Node:
        """A condition as 1 or 0. Any other node is left as it is."""
        return self.where(node, self.number(1), self.number(0)) if node.sort == "logic" else node

    def where(self, test: Node, yes: Node, no: Node) -> Node:
        """`yes` if the test holds and `no` if not, with any choice that is already settled left out."""
        if yes.sort != no.sort:
            yes, no = self.as_number(yes), self.as_number(no)
        if test.op == "not":
            test, yes, no = test.args[0], no, yes
        yes = yes.args[1] if yes.op == "where" and yes.args[0] is test else yes
        no = no.args[2] if no.op == "where" and no.args[0] is test else no
        if test is self.true or yes is no:
            return yes
        if test is self.false:
            return no
        if yes.op == "flag":
            return self.either(test, no) if yes.data else self.both(self.opposite(test), no)
        if no.op == "flag":
            return self.either(self.opposite(test), yes) if no.data else self.both(test, yes)
        truths = self.truths
        truth = truths.bounded(truths.choose(test.truth, yes.truth, no.truth))
        if yes.sort == "logic":
            return self._condition("where", (test, yes, no), truth)
        if truth == NEVER:
            return self.blank
        sides = [side for side in (yes, no) if side is not self.blank]
        span = min(side.span[0] for side in sides), max(side.span[1] for side in sides)
        nonzero = truths.bounded(truths.choose(test.truth, yes.nonzero, no.nonzero))
        return self._node("where", (test, yes, no), None, yes.sort, span=span, truth=truth, nonzero=nonzero)

    def root(self, unknown: Node, residual: Node, low: Node, high: Node) -> Node:
        """The value of `unknown` between `low` and `high` at which `residual` changes sign, or a blank."""
        scope = (residual.scope | low.scope | high.scope) - {unknown}
        if any(isinstance(other, Node) for other in scope):
            raise Untraceable("One root search lies within another")
        truth = self.truths.both(low.truth, high.truth, self.truths.fact(("found", unknown)))
        span = min(low.span[0], high.span[0]), max(low.span[1], high.span[1])
        return self._node("root", (low, high, residual), unknown, scope=scope, span=span, truth=truth)

    # Conditions. None of them is ever blank.

    def _condition(self, op: str, args: tuple[Node, ...], truth: int, data: Any = None) -> Node:
        if truth in (ALWAYS, NEVER):
            return self.true if truth == ALWAYS else self.false
        same = next((arg for arg in args if arg.sort == "logic" and arg.truth == truth), None)
        return same or self._node(op, args, data, "logic", truth=self.truths.bounded(truth))

    def known(self, node: Node) -> Node:
        """The condition that the value is not blank."""
        return self._condition("known", (node,), node.truth) if node.sort == "number" else self.true

    def is_nonzero(self, node: Node) -> Node:
        """Whether a number is there, and is not a zero that a choice has put there."""
        if node.nonzero == ALWAYS:
            return self.known(node)
        op = "<" if node.span[0] >= 0 else "<>"
        return self._condition(op, (self.number(0), node), self.truths.both(node.truth, node.nonzero), "foreseen")

    def is_word(self, choice: Node, word: str, others: Iterable[str]) -> Node:
        """Whether an input holds this word, and so none of the `others`."""
        truths = self.truths
        facts = [truths.opposite(truths.fact(Entry(choice.data, "is", other))) for other in others]
        return self._condition("is", (choice,), truths.both(truths.fact(Entry(choice.data, "is", word)), *facts), word)

    def compare(self, op: str, left: Node, right: Node) -> Node:
        """The condition `left op right`, settled at once where it can be. With a blank, only `<>` holds."""
        truths = self.truths
        if left.sort == right.sort == "logic" and op in ("=", "<>"):
            same = self.where(left, right, self.opposite(right))
            return same if op == "=" else self.opposite(same)
        left, right = self.as_number(left), self.as_number(right)
        if op == "<>":
            return self.opposite(self.compare("=", left, right))
        known = self.both(self.known(left), self.known(right))
        if op == "=" and left.op == "number":
            left, right = right, left
        if left is right:
            return self.false if op == "<" else known
        if op == "=":
            apart = left.span[1] < right.span[0] or right.span[1] < left.span[0]
            holds = NEVER if apart else truths.fact((op, left, right))
            if right.span == (0, 0) and self._zero_is_foreseen(left):
                holds = truths.opposite(left.nonzero)
        else:
            holds = self._less(left, right) if op == "<" else truths.opposite(self._less(right, left))
        if holds in (ALWAYS, NEVER):
            return known if holds else self.false
        return self._condition(op, (left, right), truths.both(known.truth, holds))

    def _less(self, left: Node, right: Node) -> int:
        if left.span[1] < right.span[0] or math.inf in (right.span[0], -left.span[1]):
            return ALWAYS
        if left.span[0] >= right.span[1]:
            return NEVER
        if left.span == (0, 0) and right.span[0] >= 0 and self._zero_is_foreseen(right):
            return right.nonzero
        return self.truths.fact(("<", left, right))

    def _zero_is_foreseen(self, node: Node) -> bool:
        """Whether `nonzero` tells of every zero of this node."""
        if node.span[0] > 0 or node.op in ("input", "number", "blank"):
            return True
        if node.op in ("where", "*", "/", "sqrt", "abs", "held") or (node.op == "min" and node.span[0] >= 0):
            parts = node.args[1:] if node.op == "where" else node.args[:1] if node.op == "/" else node.args
            return all(map(self._zero_is_foreseen, parts))
        return node.op == "max" and node.nonzero == self.truths.fact(("nonzero", node))

    def both(self, *parts: Node) -> Node:
        """The condition that all the parts hold."""
        return self._combined("and", _flat("and", parts, self.true), self.truths.both, ALWAYS)

    def either(self, *parts: Node) -> Node:
        """The condition that at least one of the parts holds."""
        return self._combined("or", _flat("or", parts, self.false), self.truths.either, NEVER)

    def _combined(self, op: str, parts: tuple[Node, ...], combine: Callable[[int, int], int], truth: int) -> Node:
        if len(parts) > MOST_PARTS:  # a named group can have a cell of its own, so that no formula grows too long
            group = self._combined(op, parts[:MOST_PARTS], combine, truth)
            group.hint = group.hint or ("all" if op == "and" else "any")
            parts = (group, *parts[MOST_PARTS:])
            return self._combined(op, parts, combine, truth)
        for part in parts:
            truth = self.truths.bounded(combine(truth, part.truth))
        return self._condition(op, parts, truth)

    def opposite(self, node: Node) -> Node:
        """The condition that this one does not hold."""
        return node.args[0] if node.op == "not" else self._condition("not", (node,), self.truths.opposite(node.truth))

    def about_entries(self, truth: int) -> bool:
        """Whether a condition depends only on which inputs are filled in, are zero, or hold which word."""
        return self.truths.possible(truth, is_entry) == truth

    def of_entries(self, truth: int, like: Node) -> Node:
        """A condition of that sort, about the inputs of another node."""
        if truth in (ALWAYS, NEVER):
            return self.true if truth else self.false
        return self._node("entries", (), truth, "logic", truth=truth, scope=like.scope)

    def gate(self, test: Node, earlier: int, implied: Iterable[int]) -> Node:
        """A condition that later cells wait for. What it is known to imply need not be tested again."""
        truth = self.truths.with_some(self.truths.both(test.truth, earlier), implied)
        return self._node("gate", (test,), None, "logic", truth=truth)

    # Text.

    def text(self, words: str) -> Node:
        """The node of some fixed words."""
        return self._node("text", (), words, "text")

    def shown(self, value: Node, size: float, places: int) -> Node:
        """A number in a message."""
        if value.op in ("number", "blank"):
            return self.text("blank" if value is self.blank else f"{round(value.data / size, places):g}")
        return self._node("shown", (value,), (size, places), "text")

    def fault(self, cell: Node) -> Node:
        """What is wrong with an input as it was entered, or empty text."""
        return self._node("fault", (cell,), None, "text")

    def join(self, *parts: Node) -> Node:
        """The texts one after another, with fixed words at the start run together."""
        whole = self.nothing
        for part in parts:
            if whole.op == part.op == "text":
                whole = self.text(whole.data + part.data)
            elif part is not self.nothing:
                whole = part if whole is self.nothing else self._node("&", (whole, part), None, "text")
        return whole

    def without_start(self, text: Node, count: int) -> Node:
        """The text less its first `count` characters."""
        return self.text(text.data[count:]) if text.op == "text" else self._node("rest", (text,), count, "text")

    def is_empty(self, text: Node) -> Node:
        """The condition that the text has no characters."""
        truth = int(text is self.nothing) if text.op == "text" else self.truths.fact(("empty", text))
        return self._condition("empty", (text,), truth)


def divisors(op: str, args: tuple[Node, ...]) -> tuple[Node, ...]:
    """The arguments that may not be zero."""
    if op == "log" or (op == "^" and args[1].span[1] < 0):
        return args[:1]
    return args[1:] if op == "/" else ()


def _flat(op: str, parts: Iterable[Node], neutral: Node) -> tuple[Node, ...]:
    """A part that the code has named stays whole, so that it may get a cell."""
    each = (inner for part in parts for inner in (part.args if part.op == op and not part.hint else (part,)))
    return tuple(dict.fromkeys(part for part in each if part is not neutral))


def beneath(nodes: Iterable[Node]) -> Iterator[Node]:
    """These nodes and all that they depend on, each once."""
    pending = list(nodes)
    seen = set()
    while pending:
        node = pending.pop()
        if node not in seen:
            seen.add(node)
            pending += node.args
            yield node


def unmasked(node: Node) -> Node:
    """A step's value, without the tests that leave it blank for the beams to which it does not apply."""
    while node.op == "where" and "blank" in (node.args[1].op, node.args[2].op):
        node = node.args[1 if node.args[2].op == "blank" else 2]
    return node
