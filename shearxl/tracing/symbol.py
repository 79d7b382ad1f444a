"""What a model computes with while it is traced: values that write their arithmetic into a graph."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from shearxl.core.arrays import Traced
from shearxl.tracing.graph import Graph, Node, Untraceable

FUNCTIONS = "sqrt cbrt exp log log10 sin cos tan tanh arctan arcsin arccos radians degrees floor ceil sign"
OPERATIONS = {name: name for name in FUNCTIONS.split()} | {
    "add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "^", "negative": "neg", "minimum": "min",
    "maximum": "max", "absolute": "abs", "fabs": "abs", "deg2rad": "radians", "rad2deg": "degrees",
}  # fmt: skip
OTHERS: dict[str, Callable[..., Node]] = {
    "less": lambda graph, x, y: graph.compare("<", x, y),
    "less_equal": lambda graph, x, y: graph.compare("<=", x, y),
    "greater": lambda graph, x, y: graph.compare("<", y, x),
    "greater_equal": lambda graph, x, y: graph.compare("<=", y, x),
    "equal": lambda graph, x, y: graph.compare("=", x, y),
    "not_equal": lambda graph, x, y: graph.compare("<>", x, y),
    "isfinite": Graph.known,
    "isnan": lambda graph, x: graph.opposite(graph.known(x)),
    "positive": lambda graph, x: x,
    "square": lambda graph, x: graph.apply("*", x, x),
    "log1p": lambda graph, x: graph.apply("log", graph.apply("+", graph.number(1), x)),
    "hypot": lambda graph, x, y: graph.apply("sqrt", graph.apply("+", graph.apply("*", x, x), graph.apply("*", y, y))),
    "arctan2": lambda graph, y, x: _angle(graph, y, x),
    "fmin": lambda graph, x, y: _skipping_blanks(graph, "min", x, y),
    "fmax": lambda graph, x, y: _skipping_blanks(graph, "max", x, y),
}
LOGIC: dict[str, Callable[..., Node]] = {
    name: function
    for names, function in (
        (("logical_and", "bitwise_and"), Graph.both),
        (("logical_or", "bitwise_or"), Graph.either),
        (("logical_not", "invert"), Graph.opposite),
        (("logical_xor", "bitwise_xor"), lambda graph, x, y: graph.compare("<>", x, y)),
    )
    for name in names
}
MACHINERY = ("shearxl.tracing", "shearxl.core.arrays", "shearxl.core.roots", "numpy")
SAYS_NOTHING = {"value", "chosen", "mask", "given", "first", "second", "result", "found", "step", "part", "other", "_"}


def _skipping_blanks(graph: Graph, op: str, x: Node, y: Node) -> Node:
    return graph.where(graph.known(x), graph.where(graph.known(y), graph.apply(op, x, y), x), y)


def _angle(graph: Graph, y: Node, x: Node) -> Node:
    """numpy's arctan2, by the quadrant."""
    zero, half_turn = graph.number(0), graph.number(np.pi)
    slope = graph.apply("arctan", graph.apply("/", y, x))
    below = graph.compare("<", y, zero)
    behind = graph.where(below, graph.apply("-", slope, half_turn), graph.apply("+", slope, half_turn))
    upright = graph.apply("*", graph.apply("sign", y), graph.number(np.pi / 2))
    other = graph.where(graph.compare("<", x, zero), behind, graph.where(graph.known(x), upright, graph.blank))
    return graph.where(graph.compare("<", zero, x), slope, other)


def _interpolated(x: Any, xp: Sequence[float], fp: Sequence[Any], left: Any = None, right: Any = None) -> Any:
    """numpy's interp, as a choice between the table's segments, so that a sheet shows only the one that applies."""
    found = np.where(x == x, fp[-1] if right is None else right, np.nan)
    for at in reversed(range(len(xp) - 1)):
        line = fp[at] + (fp[at + 1] - fp[at]) * (x - xp[at]) / (xp[at + 1] - xp[at])
        found = np.where(x <= xp[at + 1], line, found)
    return np.where(x < xp[0], fp[0] if left is None else left, found)


def _selected(condlist: Sequence[Any], choicelist: Sequence[Any], default: Any = 0) -> Any:
    """numpy's select: the choice of the first condition that holds."""
    found = default
    for condition, chosen in reversed(list(zip(condlist, choicelist, strict=True))):
        found = np.where(condition, chosen, found)
    return found


class Symbol(Traced, NDArrayOperatorsMixin):
    """A value for any beam. What turns out to be the same for all of them becomes an ordinary numpy scalar."""

    ndim = 1
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, graph: Graph, node: Node) -> None:
        self.graph, self.node = graph, node

    def __bool__(self) -> bool:
        raise Untraceable("An `if` tests a beam's value: use `where`, or ask `anywhere`")

    def __float__(self) -> float:
        raise Untraceable("A beam's value is used as a plain number")

    def __array__(self, *args: Any, **kwargs: Any) -> Any:
        raise Untraceable("A beam's value is made into an array")

    def any(self) -> bool:
        """Always true, so that the model takes every branch that some beam might need."""
        return True

    def all(self) -> bool:
        """Always false, so that the model takes no short cut that needs every beam."""
        return False

    def astype(self, kind: type) -> Any:
        """For `bool`, the condition that a number is not zero. Otherwise the symbol is unchanged."""
        return self != 0 if kind is bool and self.node.sort == "number" else self

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        """An operation in place gives a new value, as it would on a numpy scalar."""
        graph = self.graph
        name = ufunc.__name__
        _note_names()
        if method != "__call__" or not (name in OPERATIONS or name in OTHERS or name in LOGIC):
            raise Untraceable(f"There is no formula for numpy's {name}")
        if by_choice := _for_each_choice(ufunc, inputs):
            return by_choice[0]
        if name in LOGIC:
            return value_of(graph, LOGIC[name](graph, *(condition_of(graph, part) for part in inputs)))
        nodes = [node_of(graph, part) for part in inputs]
        return value_of(graph, OTHERS[name](graph, *nodes) if name in OTHERS else graph.apply(OPERATIONS[name], *nodes))

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        graph = self.graph
        _note_names()
        if function is np.where:
            if by_choice := _for_each_choice(function, args):
                return by_choice[0]
            return value_of(graph, graph.where(condition_of(graph, args[0]), *(node_of(graph, x) for x in args[1:])))
        if function is np.choose:
            index, table = args
            if by_choice := _for_each_choice(lambda at: table[int(at)] if at == at else np.nan, (index,)):
                return by_choice[0]
            return value_of(graph, chosen_by(graph, node_of(graph, index), [node_of(graph, x) for x in table]))
        if function is np.interp:
            return _interpolated(*args, **kwargs)
        if function is np.select:
            return _selected(*args, **kwargs)
        if function is np.clip:
            return np.minimum(np.maximum(args[0], args[1]), args[2])
        raise Untraceable(f"There is no formula for numpy's {function.__name__}")

    def root_between(self, function: Callable[[Any], Any], low: Any, high: Any) -> Any:
        """The value between the limits at which the function is zero, recorded as a search for the sheet to do."""
        graph = self.graph
        code = getattr(function, "__code__", function)
        if function.__module__ in graph.reused and code in graph.roots:
            return value_of(graph, graph.roots[code])
        unknown = graph.unknown()
        residual = node_of(graph, function(Symbol(graph, unknown)))
        root = graph.root(unknown, residual, node_of(graph, low), node_of(graph, high))
        graph.roots.setdefault(code, root)
        return value_of(graph, root)


class Choice(Symbol):
    """A value that depends only on the word in one input: `values` has one for each word, and a last for a blank."""

    def __init__(self, graph: Graph, source: Node, values: Sequence[Any]) -> None:
        self.source, self.values = source, values
        words = source.data.spec.choices
        tests = [graph.is_word(source, word, words[:place]) for place, word in enumerate(words)]
        *nodes, otherwise = (node_of(graph, value) for value in values)
        node = otherwise
        for each in reversed(dict.fromkeys(nodes)):
            if each is not otherwise:
                test = graph.either(*(test for test, own in zip(tests, nodes, strict=True) if own is each))
                node = graph.where(test, each, node)
        super().__init__(graph, node)


def _for_each_choice(function: Callable[..., Any], inputs: Sequence[Any]) -> tuple[Any] | None:
    """The function's value for each word, if nothing but one input's word matters."""
    symbols = [part for part in inputs if isinstance(part, Symbol)]
    lead = symbols[0]
    if not (isinstance(lead, Choice) and all(getattr(part, "source", None) is lead.source for part in symbols)):
        return None
    cases = zip(
        *(part.values if isinstance(part, Choice) else [part] * len(lead.values) for part in inputs), strict=True
    )
    choice = Choice(lead.graph, lead.source, [np.asarray(function(*case))[()] for case in cases])
    return (choice if choice.node.args else value_of(lead.graph, choice.node),)


def chosen_by(graph: Graph, index: Node, table: Sequence[Node]) -> Node:
    """The entry of `table` at `index`. Most indices are choices between constants, and those choices are kept."""
    index = graph.as_number(index)
    if index.op == "where":
        return graph.where(index.args[0], *(chosen_by(graph, side, table) for side in index.args[1:]))
    chosen = graph.nothing if table[0].sort == "text" else graph.blank
    if index.op in ("number", "blank"):
        return chosen if index is graph.blank else table[int(index.data)]
    for place in reversed(range(len(table))):
        chosen = graph.where(graph.compare("=", index, graph.number(place)), table[place], chosen)
    return chosen


def node_of(graph: Graph, value: Any) -> Node:
    """The node behind a symbol, or that of a constant. An array of constants cannot be traced."""
    if isinstance(value, Symbol):
        return value.node
    if np.ndim(value):
        raise Untraceable("An array of constants meets a beam's value")
    if np.asarray(value).dtype == bool:
        return graph.true if value else graph.false
    return graph.number(float(value))


def condition_of(graph: Graph, value: Any) -> Node:
    """The node of a value used as a test. A number holds where it is not zero."""
    if not isinstance(value, Symbol):
        return graph.true if value else graph.false
    return value.node if value.node.sort == "logic" else graph.compare("<>", value.node, graph.number(0))


def value_of(graph: Graph, node: Node) -> Any:
    """What a model computes with: a numpy scalar if the node is constant, and otherwise a symbol."""
    if node.op == "flag":
        return np.bool_(node.data)
    return (
        np.float64(np.nan if node is graph.blank else node.data)
        if node.op in ("number", "blank")
        else Symbol(graph, node)
    )


def _note_names() -> None:
    """Give each value the name of the first variable that holds it in the code being traced."""
    frame = inspect.currentframe()
    depth = 0
    while frame and depth < 2:  # a function's last value is seen only in its caller
        if not frame.f_globals.get("__name__", "").startswith(MACHINERY):
            depth += 1
            for name, value in frame.f_locals.items():
                if isinstance(value, Symbol) and not value.node.hint and name not in SAYS_NOTHING:
                    value.node.hint = name
        frame = frame.f_back
