"""A code's working as a checker reads it: the code's own steps, and no rows for values that it does not name."""

from collections.abc import Mapping
from dataclasses import replace

from shearxl.codes.verdict import UTILISATION, VERDICT, checked
from shearxl.core.units import LENGTH, NUMBER, PERCENT
from shearxl.inputs.derive import bar_layout
from shearxl.models.record import Model, Step
from shearxl.tracing import Case, Cell, Run
from shearxl.tracing.cells import NONE, Term
from shearxl.workbooks.design.words import clause_in

LONGEST_PART = 16  # values in a formula that is still shown in place of its name
FEW = 8  # values in a formula that may be tested and shown twice
ZERO = Term("number", data=0.0)
RHO = Step("rho", NUMBER, "Ratio of the tension steel", "")
RISE = Step("e_bars", LENGTH, "Rise of the bars' centroid", "")
UNSHOWN = (UTILISATION.symbol, VERDICT.symbol, "annex", "legs", "s", "Vf")
WORKED = ("tension", "least_stirrups", "leg_spacing")  # the rules whose demand is no input
RULE_STEPS = ("crushing_limit", "torsion_limit", *(f"{rule}_{side}" for rule in WORKED for side in ("demand", "limit")))


def for_sheets(code: Model) -> Model:
    """The code with its rules. Ratios are plain numbers, as in its equations, and a default has only its clause."""

    def plain(step: Step) -> Step:
        step = step._replace(equation=clause_in(step.equation)) if step.override else step
        meaning = step.meaning.removesuffix(", in per cent")
        return step._replace(kind=NUMBER, meaning=meaning) if step.kind is PERCENT else step

    record = checked(code)
    clause, colon, _ = record.equation.partition(":")
    return replace(record, steps=tuple(map(plain, record.steps)), equation=clause if colon else clause_in(clause))


def name_parts(case: Case, run: Run) -> None:
    """Make steps of the values that belong to the beam and not to the code."""
    if "d" in case.derived:
        case.declare(bar_layout(run.beam).rise, RISE.symbol, RISE.kind, RISE)
    if "rho_l" not in run.steps:
        case.declare(run.beam.rho, RHO.symbol, RHO.kind, RHO)


def steps_of(case: Case, run: Run) -> list[Cell]:
    """In order: the inputs that follow from others, the resistance, and what the rules need. Call it last."""
    about = {step.symbol: step for step in run.model.steps}
    cells = list(case.derived.values())
    for symbol, cell in run.steps.items():
        if symbol in RULE_STEPS:
            cell.about = about[symbol]._replace(equation="")  # the table of rules has the clause
        if symbol == "governs":
            cells.append(run.strength)
        if isinstance(cell.about, Step):
            cells.append(cell)
    return [cell for cell in cells if cell.label not in UNSHOWN and cell.node.span != (0, 0)]


def opened(term: Term, own: Cell, aliases: Mapping[Term, Cell], whole: bool = True) -> Term:
    """The formula with each unnamed value replaced by its own formula, unless that is long."""
    if term.op == "cell":
        part = term.data
        if part.formula and not (part.about or part.search) and part.twin in (None, own) and part.sort == "number":
            inner = opened(where_given(part.formula), own, aliases, whole)
            return inner if whole or part.twin or _size(inner) <= LONGEST_PART else term
        return term
    if term.op == "where":
        return Term("where", (term.args[0], *(opened(side, own, aliases, whole) for side in term.args[1:])))
    term = term._replace(args=tuple(opened(arg, own, aliases, False) for arg in term.args))
    term = {"product": _flattened, "+": _without_nothing, "abs": _if_negative, "max": _if_negative}.get(term.op, _same)(
        term
    )
    return aliases[term].reference if aliases.get(term, own) is not own else term


def where_given(term: Term) -> Term:
    while term.op == "where" and NONE in term.args[1:]:
        term = term.args[2 if term.args[1] == NONE else 1]
    return term


def _size(term: Term) -> int:
    if term.op == "where":
        return max(map(_size, term.args[1:]))
    return max(1, sum(map(_size, term.args)))


def _same(term: Term) -> Term:
    return term


def _if_negative(term: Term) -> Term:
    """|x| and max(x, 0) are shown as x where that is positive."""
    inner, *others = term.args
    plain = others in ([], [ZERO]) and len(inner.cells()) <= FEW
    return Term("where", (Term("<", (ZERO, inner)), inner, term)) if plain else term


def _without_nothing(total: Term) -> Term:
    """A sum, which leaves out a share such as the axial force's where there is none."""
    first, second = total.args
    parts = (
        [part for part, power in zip(second.args, second.data, strict=True) if power > 0]
        if second.op == "product"
        else [second]
    )
    shares = [part for part in parts if part.op == "cell" and part.data.twin]
    return Term("where", (Term("=", (shares[-1], ZERO)), first, total)) if shares else total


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
