"""A code's working as a checker reads it: the code's own steps and symbols, and only the branch that governs."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from shearxl.codes.parts import deep
from shearxl.codes.verdict import UTILISATION, VERDICT, checked
from shearxl.core.units import LENGTH, NUMBER, PERCENT
from shearxl.inputs.derive import bar_layout
from shearxl.models.record import Model, Step
from shearxl.tracing import Case, Cell, Run
from shearxl.tracing.cells import NONE, Term
from shearxl.tracing.display import Pieces, forked, in_numbers, in_symbols, merged, text_formula
from shearxl.tracing.graph import beneath, unmasked
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.design.clauses import as_formula, shortened, step_clause
from shearxl.workbooks.design.equations import opened, where_given
from shearxl.workbooks.design.form import FACTORS, SIZES
from shearxl.workbooks.design.page import DesignSheet, RuleLine
from shearxl.workbooks.design.steps import Entry, rounded
from shearxl.workbooks.design.words import symbols_for
from shearxl.workbooks.kit import labels, style
from shearxl.workbooks.kit.typesetting import marked

RHO = Step("rho", NUMBER, "Ratio of the tension steel", "")
RISE = Step("e_bars", LENGTH, "Rise of the bars' centroid", "")
UNSHOWN = (UTILISATION.symbol, VERDICT.symbol, "annex", "legs", "s", "Vf", "fyv", "crushing_limit")
PANEL_STEPS = {step.symbol for step in deep.Panel.steps()}
LEGIBLE = 115  # characters of a formula with its numbers, beyond which it would shrink too far to be read


def for_sheets(code: Model) -> Model:
    """The code with its rules. Ratios are plain numbers, as in its equations."""

    def plain(step: Step) -> Step:
        meaning = step.meaning.removesuffix(", in per cent")
        return step._replace(kind=NUMBER, meaning=meaning) if step.kind is PERCENT else step

    record = checked(code)
    return replace(record, steps=tuple(map(plain, record.steps)))


def name_parts(case: Case, run: Run) -> None:
    """Make steps of the values that belong to the beam and not to the code."""
    if "d" in case.derived:
        case.declare(bar_layout(run.beam).rise, RISE.symbol, RISE.kind, RISE)
    if "rho_l" not in run.steps:
        case.declare(run.beam.rho, RHO.symbol, RHO.kind, RHO)


def steps_of(case: Case, run: Run, rules: bool = True) -> list[Cell]:
    """In order: the inputs that follow from others, the resistance, and what the rules need."""
    words = {rule.symbols[2] for rule in run.model.rules}
    words |= {"strut_angle"} if "theta" in run.steps else set()
    cells = list(case.derived.values())
    for symbol, cell in run.steps.items():
        if symbol == "governs":
            cells.append(run.strength)
            if not rules:
                break
        if symbol not in words:
            cells.append(cell)
    return [cell for cell in cells if cell.label not in UNSHOWN and cell.node.span != (0, 0)]


def rule_lines(run: Run, sheet: DesignSheet, when: str = "TRUE") -> list[RuleLine]:
    """Each rule that may apply to a beam of this sheet. It is shown while it does, and the formula `when` holds."""
    lines = []
    for rule in run.model.rules:
        if all(symbol in run.steps for symbol in rule.symbols):
            demand, limit, word = (run.steps[symbol].name for symbol in rule.symbols)
            meaning = ", ".join(filter(None, (rule.meaning, rule.kind.unit(sheet.system).label)))
            clause = step_clause(rule.source, run)
            lines.append(
                RuleLine(f'=IF({when},{word}<>"",FALSE)', meaning, f"={demand}", f"={limit}", f"={word}", clause)
            )
    return lines


class Steps:
    """The lines of one run's working, for `steps.Working`."""

    def __init__(self, sheet: DesignSheet, run: Run, symbols: Mapping[str, str] | None = None) -> None:
        self.sheet, self.run = sheet, run
        self.symbols = symbols_for(run.model) | dict(symbols or {})
        self.key = f"equation_{next(sheet.numbers)}"  # which starts the symbols of its equations
        self.about = {step.symbol: step for step in run.model.steps}  # codes may share a cell, but not its words
        self.sides = {symbol: rule for rule in run.model.rules for symbol in rule.symbols}
        self.is_deep = f"ISNUMBER({run.steps['theta_panel'].name})" if "theta_panel" in run.steps else ""
        of_panel = [cell.node for symbol, cell in run.steps.items() if self._is_of_panel(symbol)]
        self.of_panel = {*beneath(map(unmasked, of_panel)), run.strength.node}  # all that a deep beam's check needs
        self._opened: dict[Cell, Term] = {}
        self.in_psi = {where_given(cell.formula or NONE): cell for cell in sheet.traced if cell.label == "fc_psi"}

    def entries(self, cells: Iterable[Cell], when: str = "TRUE", factors: bool = False) -> list[Entry]:
        """These steps, each after those in its formula. They are shown while the formula `when` holds.

        What stands among the inputs is not repeated, unless it is one of the `factors`.
        """
        sheet = self.sheet
        listed = {SIZES[name][2] for name in sheet.form.listings if name in SIZES}
        asked = {*(() if factors else FACTORS), *UNSHOWN, *listed} & sheet.entries.keys()
        found: list[Entry] = []
        seen: set[Cell] = set()

        def add(cell: Cell, user: Cell | None) -> None:
            if not cell.formula or cell in seen or cell in sheet.places or cell.label in asked:
                return
            seen.add(cell)
            for part in self._parts(cell):
                if not isinstance(part.about, Model):  # the resistance keeps its place after its shares
                    add(part, cell)
            if not (cell.label in self.sides and self._repeats_a_value(cell)):
                found.append(self._entry(cell, when, None if cell.about else user))

        for cell in cells:
            add(cell, None)
        return found

    def _is_of_panel(self, symbol: str) -> bool:
        rule = self.sides.get(symbol)
        return rule.topic == deep.TOPIC and symbol != rule.symbols[2] if rule else symbol in PANEL_STEPS

    def symbol(self, cell: Cell) -> str:
        """A cell's symbol, with its subscript marked."""
        return marked(self.symbols.get(cell.label) or style.printed(cell.label))

    def _formula(self, cell: Cell) -> Term:
        assert cell.formula
        if cell not in self._opened:
            self._opened[cell] = NONE if cell.label in self.sheet.told else opened(cell.formula, cell, self.in_psi)
        return self._opened[cell]

    def _parts(self, cell: Cell) -> list[Cell]:
        parts = self._formula(cell).cells(tests=False) if cell.sort == "number" else []
        return [part.twin or part for part in parts if not part.search]

    def _repeats_a_value(self, cell: Cell) -> bool:
        """Whether a side of a rule is only an input or another step, which the table of rules shows well enough."""

        def plain(term: Term) -> bool:
            if term.op == "where":
                return all(map(plain, term.args[1:]))
            return term.op in ("cell", "none", "number") or (term.op == "abs" and plain(term.args[0]))

        return plain(self._formula(cell))

    def _entry(self, cell: Cell, when: str, user: Cell | None) -> Entry:
        """An unnamed part of a formula is shown only while the branch that `user` shows has it."""
        sheet = self.sheet
        name = cell.name
        step = self.about.get(cell.label) if cell.about and not isinstance(cell.about, Model) else None
        meaning = step.meaning.partition("; ")[0] if step else labels.meaning_of(cell)
        if user and not meaning:
            meaning = labels.part_of(self.symbols.get(user.label) or style.printed(user.label))
        source = step.equation if step else labels.source_of(cell).partition(":")[0]
        in_words = bool(step.override) if step else " + " in source  # so that its clause stands in brackets
        clause = (
            ""
            if cell.label in self.sides
            else step_clause(source if in_words else shortened(source), self.run, in_words)
        )
        if cell.label in self.sides and cell.label not in self.symbols:
            meaning = f"{self.sides[cell.label].meaning}: {meaning[0].lower()}{meaning[1:]}"
        if self.is_deep and isinstance(cell.about, Model):
            clause = f'=IF({self.is_deep},"",{as_formula(clause)})'
        elif self.is_deep and not user and cell.label != "governs" and unmasked(cell.node) not in self.of_panel:
            when = f"AND({when},NOT({self.is_deep}))"
        if cell.sort != "number":
            return Entry(f'=IF({when},{name}<>"",FALSE)', meaning.partition(": ")[0], numbers=f"={name}", clause=clause)
        shown = f"N({name})>0" if cell.label == RISE.symbol else f"ISNUMBER({name})"
        if cell.label == "strength_limit":  # which is the resistance again, unless torsion has taken some of that
            shown = f"ABS(N({name})-N({self.run.strength.name}))>0.000001*N({name})"
            shown = f"AND(ISNUMBER({name}),{shown})"
        if user:
            shown = f"AND({shown},ISNUMBER(FIND({quoted(self.symbol(cell))},{self.key}.{user.name})))"
        elif cell.label in sheet.form.values and cell in sheet.case.derived.values():
            shown = f'AND({shown},TRIM(typed.{cell.label})="")'
        equation, numbers = self._words(cell)
        shown = f"IF({when},{shown},FALSE)"
        sheet.aside(f"{self.key}.{name}", f'IF({shown},{equation},"")', named=False)
        sheet.aside(f"{self.key}.numbers.{name}", f'IF({shown},{numbers},"")', named=False)
        numbers = f'IF(LEN({self.key}.numbers.{name})>{LEGIBLE},"With the values above",{self.key}.numbers.{name})'
        unit = step.kind.unit(sheet.system).label if step else labels.unit_of(cell, sheet.system)
        return Entry(
            f"={shown}",
            meaning,
            f"={self.key}.{name}",
            f"={numbers}",
            f'=IF(own.shown,{rounded(name)},"")',
            unit,
            clause,
        )

    def _words(self, cell: Cell) -> tuple[str, str]:
        """Formulas for a step's equation, and for the same with its numbers."""
        own = "" if cell.label in self.sides.keys() - self.symbols.keys() else self.symbol(cell)
        told = self.sheet.told.get(cell.label)
        if told:
            return quoted(own), as_formula(told)

        def given(term: Term) -> bool:
            return term.op == "cell" and term.data.label == cell.label

        def equation(term: Term) -> Pieces:
            if term.op == "root" or not term.cells() or given(term):
                return (own,)
            right = in_symbols(term, self.symbol, marks=True)
            return right if right == (own,) or not own else merged(f"{own} = ", right)

        def numbers(term: Term) -> Pieces:
            if term.op == "root" or (term.op == "cell" and term.data.search):
                return ("Found by trial, below the printed part",)
            if given(term):
                return ("As given" if term.data.node.op == "input" else "",)
            return merged("= ", in_numbers(term)) if term.cells() and term.op != "cell" else ()

        term = self._formula(cell)
        sheet = self.sheet
        first, second = (
            text_formula(forked(term, leaf), sheet.test, sheet.shown, sheet.brief) for leaf in (equation, numbers)
        )
        return first, second
