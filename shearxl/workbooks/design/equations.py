"""A traced formula, rewritten to read as the standard's equation does."""

from collections.abc import Mapping

from shearxl.tracing import Cell
from shearxl.tracing.cells import NONE, Term

LONGEST_PART = 11  # values in a formula that is still shown in place of its name
ZERO = Term("number", data=0.0)


def opened(term: Term, own: Cell, aliases: Mapping[Term, Cell], whole: bool = True) -> Term:
    """The formula of the step `own`, with each unnamed value replaced by its own formula, unless that is long.

    A min or a max becomes a choice of the side that governs. `aliases` are steps for some parts.
    """
    if term.op == "cell":
        part = term.data
        if not part.formula or part.about or part.search or part.sort != "number":
            return term
        named = part.twin not in (None, own)  # as a step, which may be blank for a beam that still uses the value
        formula = where_given(part.formula)
        if named and not whole and _size(formula) > LONGEST_PART:
            return term
        inner = opened(formula, own, aliases, whole)
        if named and part.twin:
            return Term("where", (Term("filled", (part.twin.reference,)), term, inner))
        return inner if whole or part.twin or _size(inner) <= LONGEST_PART else term
    if term.op == "where":
        return Term("where", (term.args[0], *(opened(side, own, aliases, whole) for side in term.args[1:])))
    tests = term.args
    if term.op in ("min", "max") and (not whole or any(map(_is_a_limit, tests))):
        sides = [opened(side, own, aliases, whole) for side in tests]
        return Term("where", (Term("<=", tests if term.op == "min" else tests[::-1]), *sides))
    is_size = term.op == "abs" or (term.op == "max" and tests[1] == ZERO)
    converted = term.op == "product" and sum(part.op != "unit" for part in tests) == 1
    whole = whole and (is_size or converted)
    term = term._replace(args=tuple(opened(arg, own, aliases, whole) for arg in term.args))
    if term.op == "product":
        term = _flattened(term)
    elif term.op in ("+", "-"):
        term = _without_nothing(term, tests)
    elif is_size:
        term = Term("where", (Term("<", (ZERO, tests[0])), term.args[0], term))  # x stands for |x| and max(x, 0)
    return aliases[term].reference if aliases and aliases.get(term, own) is not own else term


def where_given(term: Term) -> Term:
    """The formula for the beams for which it has a value."""
    while term.op == "where" and NONE in term.args[1:]:
        term = term.args[2 if term.args[1] == NONE else 1]
    return term


def _is_named(term: Term) -> bool:
    """Whether a choice is between a step's symbol and, where that step is blank, its formula."""
    return (
        term.op == "where"
        and term.args[0].op == "filled"
        and term.args[1].op == "cell"
        and bool(term.args[1].data.twin)
    )


def _size(term: Term) -> int:
    if _is_named(term):
        return 1
    if term.op == "where":
        return max(map(_size, term.args[1:]))
    return max(1, sum(map(_size, term.args)))


def _is_a_limit(term: Term) -> bool:
    """Whether a side of a min or a max is itself one. A step that is the lesser of two plain values shows both."""
    if term.op == "where":
        return any(map(_is_a_limit, term.args[1:]))
    if term.op == "cell" and term.data.formula and not (term.data.about or term.data.search):
        return _is_a_limit(term.data.formula)
    if term.op == "product" and len(factors := [part for part in term.args if part.op != "unit"]) == 1:
        return _is_a_limit(factors[0])
    return term.op in ("min", "max")


def _without_nothing(total: Term, shares: tuple[Term, ...]) -> Term:
    """A sum, which leaves out a share that is nothing, as the axial force's often is. `shares` are not opened."""
    found = total
    for place in (0, 1) if total.op == "+" else (1,):
        share = shares[place]
        if ZERO in share.args or any(cell.node.span[0] <= 0 for cell in share.cells(tests=False)):
            found = Term("where", (Term("=", (share, ZERO)), total.args[1 - place], found))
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
    choices = [place for place, (part, _) in enumerate(factors) if part.op == "where" and not _is_named(part)]
    choices = [place for place in choices if ZERO in factors[place][0].args] or choices * (len(choices) == 1)
    factors = factors if choices else sorted(factors, key=lambda f: (f[0].op != "number", f[0].op == "unit"))
    parts, powers = zip(*factors or [(Term("number", data=1.0), 1)], strict=True)
    for place in choices:
        test, *sides = parts[place].args
        each = (Term("product", (*parts[:place], side, *parts[place + 1 :]), powers) for side in sides)
        return Term("where", (test, *map(_flattened, each)))
    return Term("product", parts, powers)
