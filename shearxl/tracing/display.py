"""A formula as a checker reads it, in symbols or with the numbers put in. Only the branch that applies is shown."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from shearxl.tracing.cells import Cell, Term
from shearxl.tracing.scaling import digits, number
from shearxl.tracing.spelling import ADDING, MULTIPLYING, RAISING, WHOLE, Refer, plainer, quoted, sides, signed

FUNCTIONS = {"log": "ln", "arctan": "atan", "arcsin": "asin", "arccos": "acos", "degrees": "deg"}
RAISED = {2: "²", 3: "³", 4: "⁴"}
MINUS = "−"
POWERS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
RAISE, RAISE_END = "⟦", "⟧"  # the marks around a power that is to be set in type


class Fork(NamedTuple):
    test: Term
    yes: "Pieces"
    no: "Pieces"


Pieces: TypeAlias = "tuple[str | Cell | Fork, ...]"  # a cell stands for its value


def in_symbols(term: Term, name: Callable[[Cell], str], marks: bool = False) -> Pieces:
    """Changes of unit are left out, as they are in a printed equation. With `marks`, powers are marked to be raised."""
    return _Display(lambda cell: name(cell), " ", marks).within(term, ADDING)


def in_numbers(term: Term) -> Pieces:
    """The pieces of the formula with each cell left to be shown as its value, and × between factors."""
    return _Display(lambda cell: cell, " × ").within(term, ADDING)


def merged(*parts: "str | Cell | Fork | Pieces") -> Pieces:
    """The parts in one flat tuple, with neighbouring texts joined."""
    pieces: list[str | Cell | Fork] = []
    for piece in (piece for part in parts for piece in (part if type(part) is tuple else (part,))):
        if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
            pieces[-1] += piece
        elif piece != "":
            pieces.append(piece)  # type: ignore[arg-type]
    return tuple(pieces)


def forked(term: Term, leaf: Callable[[Term], Pieces]) -> Pieces:
    """What `leaf` makes of the branch that applies. A branch without a value is never shown, so it needs no test."""
    if term.op != "where":
        return leaf(term)
    test, yes, no = term.args
    if "none" in (yes.op, no.op):
        return forked(no if yes.op == "none" else yes, leaf)
    first, second = forked(yes, leaf), forked(no, leaf)
    return first if first == second else (Fork(test, first, second),)


def text_formula(pieces: Pieces, test: Callable[[Term], str], value: Refer, brief: Callable[[str], str] = str) -> str:
    """A formula for the text. `test` gives the formula for a fork's test, and `value` for a cell's value as shown.

    `brief` may put a long part of the formula into a cell of its own, and give the reference.
    """
    forks: dict[int, str] = {}  # by identity, as a fork may stand in many branches

    def part(piece: str | Cell | Fork) -> str:
        if isinstance(piece, Cell):
            return value(piece)
        if isinstance(piece, str):
            return "&CHAR(10)&".join(map(quoted, piece.split("\n"))).replace('""&CHAR', "CHAR")
        if id(piece) not in forks:
            yes, no = brief(whole(piece.yes)), brief(whole(piece.no))
            forks[id(piece)] = brief(f"IF({test(piece.test)},{yes},{no})")
        return forks[id(piece)]

    def whole(own: Pieces) -> str:
        return "&".join(map(part, own)) or '""'

    return whole(pieces)


def longest(pieces: Pieces) -> str:
    """A stand-in for the longest text that the pieces can give, to size a row by."""
    return "".join(
        max(map(longest, piece[1:]), key=len)
        if isinstance(piece, Fork)
        else "0.000"
        if isinstance(piece, Cell)
        else piece
        for piece in pieces
    )


def _after(sign: str, pieces: Pieces) -> Pieces:
    """Symbols side by side are multiplied, but a number needs a sign before it."""
    if not pieces:
        return pieces
    first = pieces[0]
    if sign == " " and isinstance(first, Fork):
        return (Fork(first.test, _after(sign, first.yes), _after(sign, first.no)), *pieces[1:])
    return merged(" × " if sign == " " and str(first)[0].isdigit() else sign, pieces)


def _figure(value: float) -> str:
    if (power := round(math.log10(value)) if value > 0 else 0) not in range(-4, 5) and math.isclose(value, 10.0**power):
        return "10" + str(power).translate(POWERS)
    return (f"{value:.10g}" if digits(value) <= 6 else f"{value:.5g}").replace("-", MINUS)


class _Display:
    def __init__(self, cell: Callable[[Cell], str | Cell], times: str, marks: bool = False) -> None:
        self.cell, self.times, self.marks = cell, times, marks
        self._shown: dict[tuple[int, int, bool], tuple[Term, Pieces]] = {}

    def within(self, term: Term, binding: int, factor: bool = False) -> Pieces:
        """In brackets if it binds less tightly than this. A `factor` that is a plain product needs none."""

        def leaf(branch: Term) -> Pieces:
            branch = plainer(branch)
            if branch.op == "product":
                negative, above, below = self._sides(branch)
                if len(above) == 1 and not (negative or below):
                    return self.within(above[0], binding, factor)
                if factor and not (negative or below):
                    return self._show(branch)[0]
            pieces, own = self._show(branch)
            return pieces if own >= binding else merged("(", pieces, ")")

        key = id(term), binding, factor  # by identity, as a term may stand in many branches and is slow to hash
        if key not in self._shown:
            self._shown[key] = term, forked(term, leaf)
        return self._shown[key][1]

    def _sides(self, product: Term) -> tuple[bool, list[Term], list[Term]]:
        negative, above, below = sides(product)
        if self.times == " ":
            above, below = ([part for part in side if part.op != "unit"] for side in (above, below))
        return negative, above, below

    def _factors(self, terms: Sequence[Term]) -> Pieces:
        """A factor that comes to 1 is left out."""

        def later(branch: Term) -> Pieces:
            return () if branch == number(1.0) else _after(self.times, self.within(branch, RAISING, True))

        return merged(self.within(terms[0], RAISING, True), *(forked(term, later) for term in terms[1:]))

    def _show(self, term: Term) -> tuple[Pieces, int]:
        op = term.op
        args = term.args
        within = self.within
        match op:
            case "cell":
                shown = self.cell(term.data)
                if isinstance(shown, str) and "/" in shown and not shown.startswith("("):
                    return (shown,), MULTIPLYING
                return (shown,), RAISING if isinstance(shown, str) and " " in shown else WHOLE  # (cot θ)²
            case "number" | "unit":
                return (_figure(term.data),), WHOLE if term.data >= 0 else ADDING
            case "pi" | "none":
                return ("π" if op == "pi" else "–",), WHOLE
            case "+" | "-":
                return merged(within(args[0], ADDING), forked(args[1], lambda term: self._added(op, term))), ADDING
            case "radians":
                return merged(within(args[0], WHOLE), "" if self.times == " " else "°"), WHOLE
            case "degrees" if args[0].op in ("arctan", "arcsin", "arccos"):
                return self._show(args[0])
            case "product":
                return self._product(term)
            case "^":
                power = RAISED.get(args[1].data) if args[1].op == "number" else None
                if self.marks and not power:
                    return merged(within(args[0], WHOLE), RAISE, within(args[1], ADDING), RAISE_END), RAISING
                return merged(within(args[0], WHOLE), power or merged("^", within(args[1], WHOLE))), RAISING
            case "sqrt":
                return merged("√", within(args[0], WHOLE)), RAISING
            case "abs":
                return merged("|", within(args[0], ADDING), "|"), WHOLE
        if op in ("min", "max"):
            while nested := [arg for arg in args if arg.op == op]:
                args = tuple(part for arg in args for part in (arg.args if arg in nested else (arg,)))
        if args[0].op == "radians" and self.times == " ":  # its brackets serve
            args = args[0].args
        return merged(f"{FUNCTIONS.get(op, op)}(", self._between(", ", args, ADDING), ")"), WHOLE

    def _added(self, op: str, term: Term) -> Pieces:
        negative, size = signed(term)
        minus = negative != (op == "-")
        shown = self.within(size, MULTIPLYING if minus else ADDING)
        return () if size == number(0.0) else merged(f" {MINUS if minus else '+'} ", shown)

    def _between(self, sign: str, terms: Sequence[Term], binding: int) -> Pieces:
        pieces: Pieces = ()
        for term in terms:
            shown = self.within(term, binding)
            pieces = merged(pieces, _after(sign, shown)) if pieces else shown
        return pieces

    def _product(self, term: Term) -> tuple[Pieces, int]:
        negative, above, below = self._sides(term)
        pieces = self._factors(above or [number(1.0)])
        if below:
            under = self.within(below[0], RAISING) if len(below) == 1 else merged("(", self._factors(below), ")")
            pieces = merged(pieces, "/", under)
        return (merged(MINUS, pieces), ADDING) if negative else (pieces, MULTIPLYING)
