"""A traced formula, rewritten to read as the standard's equation does."""

from collections.abc import Mapping

from shearxl.tracing import Cell
from shearxl.tracing.cells import NONE, Term

LONGEST_PART = 11  # values in a formula that is still shown in place of its name
ZERO = Term("number", data=0.0)


def opened(term: Term, own: Cell, aliases: Mapping[Term, Cell], governing: bool, whole: bool = True) -> Term:
    """The formula of the step `own`, with each unnamed value replaced by its own formula, unless that is long.

    With `governing`, a min or a max becomes a choice of the side that governs. `aliases` are steps for some parts.
    """
    if term.op == "cell":
        part = term.data
        if part.formula and not (part.about or part.search) and part.twin in (None, own) and part.sort == "number":
            inner = opened(where_given(part.formula), own, aliases, governing, whole)
            return inner if whole or part.twin or _size(inner) <= LONGEST_PART else term
        return term
    if term.op == "where":
        return Term("where", (term.args[0], *(opened(side, own, aliases, governing, whole) for side in term.args[1:])))
    tests = term.args
    if term.op in ("min", "max") and governing and (not whole or any(map(_is_a_limit, tests))):
        sides = [opened(side, own, aliases, governing, whole) for side in tests]
        return Term("where", (Term("<=", tests if term.op == "min" else tests[::-1]), *sides))
    whole = whole and term.op == "product" and sum(part.op != "unit" for part in tests) == 1  # only a change of unit
    term = term._replace(args=tuple(opened(arg, own, aliases, governing, whole) for arg in term.args))
    if term.op == "product":
        term = _flattened(term)
    elif term.op in ("+", "-"):
        term = _without_nothing(term, tests)
    elif term.op == "abs" or (term.op == "max" and tests[1] == ZERO):
        term = Term("where", (Term("<", (ZERO, tests[0])), term.args[0], term))  # x stands for |x| and max(x, 0)
    return aliases[term].reference if aliases.get(term, own) is not own else term


def where_given(term: Term) -> Term:
    """The formula for the beams for which it has a value."""
    while term.op == "where" and NONE in term.args[1:]:
        term = term.args[2 if term.args[1] == NONE else 1]
    return term


def _size(term: Term) -> int:
    if term.op == "where":
        return max(map(_size, term.args[1:]))
    return max(1, sum(map(_size, term.args)))


def _is_a_limit(term: Term) -> bool:
    """Whether a side of a min or a max is itself one. A step that is the lesser of two plain values shows both."""
    term = where_given(term)
    if term.op == "cell" and term.data.formula and not (term.data.about or term.data.twin or term.data.search):
        return _is_a_limit(term.data.formula)
    if term.op == "product" and len(factors := [part for part in term.args if part.op != "unit"]) == 1:
        return _is_a_limit(factors[0])
    return term.op in ("min", "max")


def _without_nothing(total: Term, shares: tuple[Term, ...]) -> Term:
    """A sum, which leaves out a share that is nothing, as the axial force's often is. `shares` are not opened."""
    found = total
    for place in (0, 1) if total.op == "+" else (1,):
        if any(cell.node.span[0] <= 0 for cell in shares[place].cells(tests=False)):
            found = Term("where", (Term("=", (shares[place], ZERO)), total.args[1 - place], found))
    return found


def _flattened(product: Term) -> Term:
    """One product for each branch of a choice among its factors, without the factors that cancel."""
    factors: list[tuple[Term, int]] = []
    for factor, power in zip(product.args, product.data, strict=True):
        for part, own in zip(factor.args, factor.data, strict=True) if factor.op == "product" else [(factor, 1)]:
            if (part, -own * power) in factors:
                factors.remove((part, -own * power))
            else:
                factors.append((part, own * power))
    for part, power in factors:
        if part in (ZERO, NONE):
            return part if power > 0 else NONE
    choices = [place for place, (part, _) in enumerate(factors) if part.op == "where"]
    choices = [place for place in choices if ZERO in factors[place][0].args] or choices * (len(choices) == 1)
    factors = factors if choices else sorted(factors, key=lambda f: (f[0].op != "number", f[0].op == "unit"))
    parts, powers = zip(*factors or [(Term("number", data=1.0), 1)], strict=True)
    for place in choices:
        test, *sides = parts[place].args
        each = (Term("product", (*parts[:place], side, *parts[place + 1 :]), powers) for side in sides)
        return Term("where", (test, *map(_flattened, each)))
    return Term("product", parts, powers)
