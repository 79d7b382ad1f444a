"""A formula as a spreadsheet takes it, with the functions of Excel 2016 and no needless brackets."""

import math
from collections.abc import Callable
from decimal import Decimal

from shearxl.core.units import PERCENT, number_text
from shearxl.inputs.table import Input
from shearxl.tracing.cells import Cell, Term
from shearxl.tracing.graph import Slot
from shearxl.tracing.scaling import digits, fraction, number, tidy

DASH = "–"  # what a cell shows for a blank
LONGEST_TEXT = 255  # Excel's limit on a quoted text within a formula
COMPARING, JOINING, ADDING, MULTIPLYING, RAISING, WHOLE = range(6)  # how tightly each kind of formula binds
FUNCTIONS = {"log": "LN", "arctan": "ATAN", "arcsin": "ASIN", "arccos": "ACOS", "floor": "INT", "where": "IF"}
MIRRORED = {"<": ">", "<=": ">=", "=": "=", "<>": "<>"}

CAUSES = {"Vf": "a fraction, or a dosage in kg/m³?", "dosage": "a volume in per cent? 1 % is 78.5 kg/m³"}  # of a slip

Refer = Callable[[Cell], str]


def quoted(text: str) -> str:
    """A text within a formula, in several parts if it is too long for one."""
    parts = [text[start : start + LONGEST_TEXT // 2] for start in range(0, len(text), LONGEST_TEXT // 2)]
    whole = len(text.replace('"', '""')) <= LONGEST_TEXT
    return "&".join('"' + part.replace('"', '""') + '"' for part in ([text] if whole else parts))


def numeral(value: float) -> str:
    """A constant to 15 figures, with an exponent only if it is long and very large or very small."""
    plain = format(Decimal(f"{value:.15g}"), "f")
    return plain if len(plain) <= 8 or 1e-4 <= abs(value) < 1e7 else f"{Decimal(f'{value:.15g}').normalize():E}"


def plainer(term: Term) -> Term:
    """The term as an engineer would write it, with powers for roots of powers and fractions for long decimals."""
    if term.op == "number":
        if ratio := fraction(term.data):
            return Term("product", (number(ratio.numerator), number(ratio.denominator)), (1, -1))
        for turn in (1, -1) if digits(term.data) > 7 else ():
            share = term.data / math.pi**turn
            if digits(share) <= 4 or fraction(share):
                return Term("product", (number(share), Term("pi")), (1, turn))
    if term.op in ("sqrt", "cbrt"):
        inner = term.args[0]
        power = 1 / 2 if term.op == "sqrt" else 1 / 3
        if inner.op == "sqrt":
            return Term("^", (inner.args[0], number(power / 2)))
        if term.op == "cbrt":
            squared = inner.op == "product" and inner.data == (2,)
            squared = squared or (inner.op == "^" and inner.args[1] == number(2.0))
            return Term("^", (inner.args[0], number(2 / 3)) if squared else (inner, number(power)))
    return term


def sides(product: Term) -> tuple[bool, list[Term], list[Term]]:
    """Whether a product is negative, and its factors above and below the line."""
    negative = False
    above = list[Term]()
    below = list[Term]()
    for factor, power in zip(product.args, product.data, strict=True):
        if factor.op == "number":
            negative = negative != (factor.data**power < 0)
            factor = plainer(number(abs(factor.data)))
            power = 1 if factor.data == 1 else power
        if factor.op == "product" and abs(power) == 1:
            minus, top, bottom = sides(factor)
            negative = negative != minus
        else:
            top, bottom = [factor if abs(power) == 1 else Term("^", (factor, number(abs(power))))], []
        above += top if power > 0 else bottom
        below += bottom if power > 0 else top
    one = number(1.0)
    return negative, [part for part in above if part != one], [part for part in below if part != one]


def signed(term: Term) -> tuple[bool, Term]:
    """Whether a term starts with a minus, and the term without it."""
    if term.op == "number" and term.data < 0:
        return True, number(-term.data)
    if term.op == "product" and sides(term)[0]:
        return True, Term("product", (number(-1.0), *term.args), (1, *term.data))
    return False, term


def _zero_is_blank(cell: Cell) -> bool:
    return cell.node.op == "input" and bool(cell.node.data.zero_is_blank)


def _joined_parts(term: Term) -> list[Term]:
    parts: list[Term] = []
    for part in (part for arg in term.args for part in (_joined_parts(arg) if arg.op == "&" else [arg])):
        if parts and parts[-1].op == part.op == "text":
            part = Term("text", data=parts.pop().data + part.data)
        parts.append(part)
    return parts


def spell(term: Term, refer: Refer) -> str:
    """The formula's text, without the equals sign. `refer` gives the text for each cell in it."""
    return _Speller(refer).within(term, COMPARING)


class _Speller:
    def __init__(self, refer: Refer) -> None:
        self.refer = refer

    def within(self, term: Term, binding: int) -> str:
        text, own = self.spell(plainer(term))
        return text if own >= binding else f"({text})"

    def spell(self, term: Term) -> tuple[str, int]:
        op = term.op
        args = term.args
        within = self.within
        match op:
            case "cell":
                return self.refer(term.data), WHOLE
            case "number" | "unit":
                return numeral(term.data), WHOLE if term.data >= 0 else ADDING
            case "text" | "none":
                text = quoted(DASH if op == "none" else term.data)
                return text, WHOLE if len(text) <= LONGEST_TEXT + 2 else JOINING
            case "flag":
                return str(term.data).upper(), WHOLE
            case "+" | "-":
                negative, right = signed(args[1])
                minus = negative != (op == "-")
                second = within(right, MULTIPLYING if minus else ADDING)
                return f"{within(args[0], ADDING)}{'-' if minus else '' if second[0] == '-' else '+'}{second}", ADDING
            case "product":
                return self._product(term)
            case "^":
                return f"{within(args[0], WHOLE)}^{within(args[1], WHOLE)}", RAISING
            case "<" | "<=" | "=" | "<>":
                if args[0].op == "number":
                    op = MIRRORED[op]
                    args = args[::-1]
                return f"{within(args[0], JOINING)}{op}{within(args[1], JOINING)}", COMPARING
            case "&":
                return "&".join(within(part, JOINING) for part in _joined_parts(term)), JOINING
            case "is" | "empty":
                return f"{within(args[0], JOINING)}={quoted(term.data or '')}", COMPARING
            case "filled":
                cell = args[0].data
                if _zero_is_blank(cell):
                    return f"N({self.refer(cell)})>0", COMPARING
                return f"ISNUMBER({self.refer(cell)})", WHOLE
            case "nonzero":
                return f"N({self.refer(args[0].data)}){'>' if args[0].data.node.span[0] >= 0 else '<>'}0", COMPARING
            case "not" if args[0].op == "nonzero" or (args[0].op == "filled" and _zero_is_blank(args[0].args[0].data)):
                return f"N({self.refer(args[0].args[0].data)})=0", COMPARING
            case "not" if args[0].op in ("is", "empty"):
                return f"{within(args[0].args[0], JOINING)}<>{quoted(args[0].data or '')}", COMPARING
            case "fault":
                return fault(args[0].data.node.data, self.refer(args[0].data)), WHOLE
            case "shown":
                return f"ROUND({within(args[0], COMPARING)},{term.data[1]})", WHOLE
            case "rest":
                return f"MID({within(args[0], COMPARING)},{term.data + 1},9999)", WHOLE
            case "ceil":
                return f"-INT(-{within(args[0], WHOLE)})", ADDING
        if op in ("min", "max"):
            while nested := [arg for arg in args if arg.op == op]:
                args = tuple(part for arg in args for part in (arg.args if arg in nested else (arg,)))
        return f"{FUNCTIONS.get(op, op.upper())}({','.join(within(arg, COMPARING) for arg in args)})", WHOLE

    def _product(self, term: Term) -> tuple[str, int]:
        negative, above, below = sides(term)
        if len(above) == 1 and not below and not negative:
            return self.spell(plainer(above[0]))
        text = "*".join(self.within(part, RAISING) for part in above) or "1"
        if below:
            under = "*".join(self.within(part, RAISING) for part in below)
            text += f"/{under}" if len(below) == 1 else f"/({under})"
        if not negative:
            return text, MULTIPLYING
        raised = above and plainer(above[0]).op == "^"  # Excel reads -x^2 as (-x)^2
        return f"-({text})" if raised else f"-{text}", ADDING


# An input as it was entered.


def limits(slot: Slot) -> tuple[float, float]:
    """An input's bounds in its cell's unit, rounded outwards."""
    low, high = (tidy(bound * slot.spec.kind.si.size / slot.size) for bound in (slot.spec.low, slot.spec.high))
    return _outwards(low, math.floor), _outwards(high, math.ceil)


def _outwards(value: float, rounding: Callable[[float], int]) -> float:
    step = 10.0 ** (math.floor(math.log10(abs(value))) - 3) if value else 1.0
    return value if digits(value) <= 4 else tidy(rounding(value / step) * step)


def allowed(slot: Slot) -> str:
    """What an input may be, in words."""
    spec: Input = slot.spec
    if spec.choices:
        return " or ".join(filter(None, (", ".join(spec.choices[:-1]), spec.choices[-1])))
    low, high = limits(slot)
    upper = f"to {number_text(high)}" if spec.high < 1e12 else "or more"
    zero = "0, or " if spec.zero != "error" and low > 0 else ""
    unit = next((unit.label for unit in (spec.kind.si, spec.kind.us) if unit.size == slot.size), "")
    return f"{zero}{number_text(low)} {upper} {unit}".rstrip()


def within_limits(slot: Slot, cell: str) -> str:
    """The formula that tests whether the cell holds a value that the input allows."""
    low, high = limits(slot)
    within = f"AND({cell}>={numeral(low)},{cell}<={numeral(high)})"
    return f"OR({cell}=0,{within})" if low > 0 and slot.spec.zero == "value" else within


def fault(slot: Slot, cell: str) -> str:
    """A formula for what is wrong with an input, after a semicolon, or else empty text."""
    spec = slot.spec
    name = f"; {slot.spec.name}"
    if spec.choices:
        known = ",".join(f"{cell}={quoted(choice)}" for choice in spec.choices)
        verdict = f'IF(OR({known}),"",{quoted(f"{name} must be {allowed(slot)}")})'
    else:
        cause = CAUSES.get(spec.name, "a fraction, not per cent?" if spec.kind is PERCENT else "another unit?")
        beyond = f'"{name} = "&{cell}&{quoted(f" must be {allowed(slot)} ({cause})")}'
        verdict = f'IF(ISNUMBER({cell}),IF({within_limits(slot, cell)},"",{beyond}),"{name} is not a number")'
    zero = not slot.required and (slot.zero_is_blank or spec.choices)
    empty = f'OR(TRIM({cell})="",{cell}=0)' if zero else f'TRIM({cell})=""'
    blank = quoted(f"{name} is blank, but it is needed" if slot.required else "")
    return f'IF(ISERROR({cell}),"{name} holds an error",IF({empty},{blank},{verdict}))'
