"""From the engine's N and mm to the units of the cells, with as few conversions in a formula as will do."""

import math
from collections.abc import Iterator
from fractions import Fraction

from shearxl.core.units import INCH, KSI, System
from shearxl.tracing.cells import Cell, Term
from shearxl.tracing.graph import COMPARISONS

ALIKE = ("+", "-", "min", "max", "abs")  # their operands share the result's unit
AWKWARD = 1.0  # the cost of a conversion that shows, against which the others are set
Factors = list[tuple[Term, int]]


def number(value: float) -> Term:
    """A constant as a formula, rid of the noise that converting units leaves."""
    return Term("number", data=tidy(value))


def tidy(value: float) -> float:
    """Without the dust that a change of units leaves."""
    short = float(f"{value:.9g}")
    return short if math.isclose(short, value, rel_tol=1e-13) else value


def digits(value: float) -> int:
    """How many significant figures it takes to write a number."""
    return len(f"{abs(tidy(value)):.14e}".split("e")[0].replace(".", "").rstrip("0"))


def fraction(value: float) -> Fraction | None:
    """The simple fraction that a long decimal stands for."""
    ratio = Fraction(value).limit_denominator(400) if math.isfinite(value) else Fraction(0)
    simple = (
        ratio and ratio.denominator % 127 and abs(ratio.numerator) < 400 and math.isclose(ratio, value, rel_tol=1e-13)
    )
    return ratio if simple and digits(value) > 7 else None


def _is_one(value: float) -> bool:
    return math.isclose(value, 1, rel_tol=1e-12)


class Scaler:
    def __init__(self, system: System) -> None:
        self.system = system
        self._natural: dict[Term, float] = {}
        self._scaled: dict[tuple[Term, float], tuple[Term, float]] = {}

    def convert(self, cell: Cell) -> None:
        """Rewrite a cell's formula. The cells that it needs come first, so that their units are settled."""
        assert cell.formula
        if search := cell.search:
            cell.size = search.unknown.size = cell.size or self.natural(search.high)
            search.low, search.high = self.at(search.low, cell.size)[0], self.at(search.high, cell.size)[0]
            for own in search.cells:
                self.convert(own)
        else:
            cell.size = cell.size or self.natural(cell.formula)
            cell.formula = self.at(cell.formula, cell.size)[0]

    def natural(self, term: Term) -> float:
        """The unit in which a formula is simplest."""
        if term not in self._natural:
            if term.op == "cell":
                size = term.data.size
            elif term.op in (*ALIKE, "where"):
                size = min(self._sizes(term), key=lambda size: self._each_at(term, size)[1])
            elif term.op == "^" and term.args[1].op == "number" and float(term.args[1].data).is_integer():
                size = self.natural(term.args[0]) ** term.args[1].data
            elif term.op == "sqrt" and any(
                _is_one(self.natural(term.args[0]) / unit**2) for unit in self._squares(term)
            ):
                size = math.sqrt(self.natural(term.args[0]))
            elif term.op in ("*", "/", "neg"):
                size = self._factors(term)[1]
            else:
                size = 1.0
            self._natural[term] = tidy(size)
        return self._natural[term]

    def _squares(self, term: Term) -> Iterator[float]:
        return (cell.size for cell in term.cells() if cell.size and cell.size >= INCH)

    def _operands(self, term: Term) -> tuple[Term, ...]:
        return term.args[1:] if term.op == "where" else term.args

    def _sizes(self, term: Term) -> list[float]:
        own = [self.natural(arg) for arg in self._operands(term) if arg.op not in ("number", "none")]
        bare = term.op in COMPARISONS and {arg.op for arg in term.args} <= {"cell", "number"}  # it may hold a dash
        return list(dict.fromkeys(own if bare and own else [*own, 1.0]))

    def _each_at(self, term: Term, size: float) -> tuple[Term, float]:
        parts = [self.at(arg, size) for arg in self._operands(term)]
        test = (self.at(term.args[0], 1.0)[0],) if term.op == "where" else ()
        return Term(term.op, (*test, *(part for part, _ in parts))), sum(cost for _, cost in parts)

    def at(self, term: Term, size: float) -> tuple[Term, float]:
        """A formula for the value in a unit of this size, and how awkward it is."""
        if (term, size) not in self._scaled:
            self._scaled[term, size] = self._at(term, size)
        return self._scaled[term, size]

    def _at(self, term: Term, size: float) -> tuple[Term, float]:
        if term.op == "number":
            value = term.data / size
            long = digits(value) > 7 and not fraction(value)
            return number(value), 1.5 * AWKWARD if long else 0.4 * AWKWARD if value and size != 1 else 0.0
        if term.op == "none":
            return term, 0.0
        if term.op == "where":
            return self._each_at(term, size)
        if term.op in COMPARISONS:
            return min((self._each_at(term, size) for size in self._sizes(term)), key=lambda option: option[1])[0], 0.0
        if term.op in ALIKE:
            whole, cost = self._each_at(term, inner := self.natural(term))
            outside = _product([(whole, 1)], inner / size)
            return min(self._each_at(term, size), (outside[0], cost + outside[1]), key=lambda option: option[1])
        if term.op in ("*", "/", "neg"):
            factors, scale = self._factors(term)
            return _product(factors, scale / size)
        scale = self.natural(term)
        if term.op == "^":
            whole_power = term.args[1].op == "number" and float(term.args[1].data).is_integer()
            sizes = [self.natural(term.args[0]) if whole_power else 1.0, 1.0]
        elif term.op in ("filled", "nonzero"):
            sizes = [self.natural(term.args[0])]
        else:
            sizes = [term.data[0] if term.op == "shown" else scale**2 if term.op == "sqrt" else 1.0] * len(term.args)
        if term.op not in ("fault", "is"):
            term = Term(term.op, tuple(self.at(*pair)[0] for pair in zip(term.args, sizes, strict=True)), term.data)
        return _product([(term, 1)], scale / size)

    def _factors(self, term: Term) -> tuple[Factors, float]:
        """A product's factors, each with its power, and the unit in which they give it."""
        constants: dict[Term, int] = {}
        powers: dict[Term, int] = {}
        scale = 1.0
        for factor, power in _flattened(term, 1):
            if factor.op == "number":
                unit = self._unit_within(factor.data)
                factor = number(factor.data / unit)
                constants[factor] = constants.get(factor, 0) + power
            else:
                unit = self.natural(factor)
                factor = self.at(factor, unit)[0]
                powers[factor] = powers.get(factor, 0) + power
            scale *= unit**power
        return [(factor, power) for factor, power in (constants | powers).items() if power], scale

    def _unit_within(self, value: float) -> float:
        """A rule in inches and psi has their sizes among its constants."""
        if self.system == "US":
            for unit in (KSI / 1000 if abs(value) < KSI / 2 else KSI, INCH, INCH**2):
                if digits(value / unit) + 2 <= digits(value) and digits(value / unit) <= 4:
                    return unit
        return 1.0


def _flattened(term: Term, power: int) -> Iterator[tuple[Term, int]]:
    if term.op in ("*", "/"):
        yield from _flattened(term.args[0], power)
        yield from _flattened(term.args[1], power if term.op == "*" else -power)
    elif term.op == "neg":
        yield number(-1.0), 1
        yield from _flattened(term.args[0], power)
    else:
        yield term, power


def _product(factors: Factors, conversion: float) -> tuple[Term, float]:
    """The factors times a change of unit, which a constant takes up if that makes it no longer."""
    factors = [part for part in factors if part[0] != number(1.0)]
    cost = 0.0
    for place, (factor, power) in enumerate(factors):
        if factor.op == "number" and abs(power) == 1 and not _is_one(conversion):
            merged = factor.data * conversion**power
            if _is_one(abs(merged)) or (digits(conversion) > 1 and digits(merged) < digits(factor.data)):
                factors[place] = (number(merged), power)
                conversion = 1.0
    if not _is_one(conversion):
        inverse = (digits(1 / conversion), conversion) < (digits(conversion), 1)
        inverse = inverse or (conversion < 1 and digits(1 / conversion) > 7 and digits(conversion) > 7)
        shown = float(f"{1 / conversion if inverse else conversion:.9g}")
        factors.append((Term("unit", data=shown), -1 if inverse else 1))
        cost = AWKWARD
    factors = [part for part in factors if part[0] != number(1.0)]
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0], cost
    return (Term("product", *zip(*factors, strict=True)) if factors else number(1.0)), cost
