"""A calculation sheet whose formulas are traced from the models' own code."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell as Place

from shearxl.models.record import Model, Step
from shearxl.tracing import Case, Cell, Run, spell
from shearxl.tracing.cells import Term
from shearxl.tracing.display import Pieces, forked, in_numbers, in_symbols, longest, merged, text_formula
from shearxl.tracing.spelling import DASH, allowed, quoted
from shearxl.workbooks.kit import labels, searches, style
from shearxl.workbooks.kit.entries import validation
from shearxl.workbooks.kit.example_values import CHANGED, ExampleValues
from shearxl.workbooks.kit.page import Page
from shearxl.workbooks.kit.style import Look

WIDTHS = (8.5, 8.5, 8.5, 8.5, 9.5, 9.5, 9, 9, 9, 10, 7, 5, 6)
SYMBOL, MEANING, WORKING, REMARK, VALUE, UNIT, SOURCE = 1, 2, 5, 7, 10, 11, 12  # columns
NO_RESULT, NOTED = "no result", "Within the range, but note"
MOST_PARTS = 5  # rows of unnamed values that one step may bring on to the printed page
OUTRANKING = ("ff", "fct", "fcu", "Ec", "Es")  # inputs that are used in place of others
LEFT_OVER = "these cells still hold the example's values, so type over or clear them: "
CUT = "… (the rest is to the right of the page)"
LONGEST_WORKING = 6000  # characters in the formula for a step's words; Excel takes 8,192


class LiveSheet(Page):
    """Declare every value in the case first. Then lay out what is to be printed; `finish` puts the rest below it.

    A hand-written formula may use any cell by its `name`. Inputs are named `in_<input>` and results `out_<model>`,
    after a `prefix` that a workbook's second example needs.
    """

    settled = True
    lowest = 13.75

    def __init__(
        self, book: Workbook, tab: str, case: Case, prefix: str = "", widths: Sequence[float] = WIDTHS
    ) -> None:
        super().__init__(book, tab, widths)
        self.case = case
        self.prefix = prefix
        self.system = case.program.system
        self.traced = [cell for cell in case.program.cells() if not cell.table]
        self.entries = {cell.label: cell for cell in case.program.inputs.values() if not cell.table}
        self.places: dict[Cell, Place] = {}
        self._printed = labels.symbols_of([*self.entries.values(), *self.traced])
        self._papers = all(run.model.basis == "mean" for run in case.runs.values())  # as against codes
        self._waiting: set[Cell] = set()  # for the rows of their parts
        self._shown: dict[Cell, None] = {}  # the cells whose values stand in the working's words
        self._highlights: list[tuple[str, Cell, str, Look]] = []
        self.example: ExampleValues | None = None
        self.beside = len(self.widths) + 2  # the column of what stands to the right of the page

    def start_with_example(self, values: Mapping[str, Any]) -> None:
        """Say that the inputs start as a worked example, so that none survives unseen. Call it before `head`.

        `values` is then what the inputs' cells hold, whatever `input` and `field` are given.
        """
        steps = (cell for run in self.case.runs.values() for cell in run.steps.values())
        defaults = [cell.label for cell in steps if getattr(cell.about, "override", None)]
        numbers = [name for name in (*OUTRANKING, *defaults) if not isinstance(values.get(name), str)]
        required = [name for name, cell in self.entries.items() if cell.node.data.required]
        self.example = ExampleValues(dict.fromkeys(self.entries) | dict(values), required, numbers)

    def _watch_example(self) -> None:
        """Lay out `example.left`, the list of the example's values in a changed beam, and tint their cells."""
        assert self.example
        example = self.example._replace(
            values={name: value for name, value in self.example.values.items() if f"typed.{name}" in self.symbols}
        )
        self.line("What is left of the worked example", style.HEADING)
        rows = {CHANGED: example.changed(), "example.left": example.left()}
        rows |= {f"left.{name}": example.is_left(name) for name in example.values if example.stays(name)}
        for key, formula in rows.items():
            self.put(1, key, style.ASIDE, span=2)
            place = self.put(3, f"={formula}", style.ASIDE)
            self.symbols[key] = f"$C${place.row}"
            if key == "example.left":
                self.name(place, "_example_left")
            self.row += 1
            if key.startswith("left."):
                entry = self.cells(key.replace("left.", "typed.", 1)).rpartition("!")[2].replace("$", "")
                self.highlight(entry, self.symbols[key], style.LEFT_OVER)

    # The head of the page.

    def head(self, title: str, subtitle: str, job: str = "", member: str = "") -> None:
        """The title and the title block, which each page repeats."""
        self.title(title, subtitle)
        field = style.INPUT._replace(align="left", size=9)
        last = len(self.widths)
        for first, words, second in (("Job", job, "Made by"), ("Member", member, "Checked")):
            for column, label in ((1, first), (last - 5, second), (last - 2, "Date")):
                self.put(column, label, style.HEADER._replace(edge="box"))
            self.put_text(2, words, field, last - 7)
            self.put(last - 4, None, field, "@", 2)
            self.put(last - 1, None, field, "yyyy-mm-dd", 2)
            self.make_room(1, 13)
            self.row += 1
        self.gap()
        self.repeat(1, self.row - 1)

    def banner(self, runs: Sequence[Run], lines: int = 4, remarks: str = "", check: str = "") -> Place:
        """The inputs' fault, or else each model's warnings and notes. It is green only if there are none.

        `remarks` is a formula for more notes, each after a semicolon. `check` is a status that stands in for the runs'.
        """
        checks = [run.check.name for run in runs] or [check]
        same = ",".join(f"{checks[0]}={other}" for other in checks[1:])
        idle = [f'IF({cell.name},"; {name} is not used","")' for name, cell in self.case.idle.items()]
        left = f'IF(example.left="","","; {LEFT_OVER}"&MID(example.left,3,999))' if self.example else ""
        more = "&".join(filter(None, [left, *idle, remarks])) or '""'

        def any_starts(*starts: str) -> str:
            tests = [f"LEFT({one},{len(start)})={quoted(start)}" for start in starts for one in checks]
            return f"OR({','.join(tests)})"

        words = f'MID({checks[0]},FIND(":",{checks[0]}&":")+2,9999)'
        if same:
            each = "&".join(f'IF({run.check.name}="ok",""," {run.model.id}, "&{run.check.name}&".")' for run in runs)
            words = f'IF(AND({same}),{words},SUBSTITUTE(MID({each},2,LEN({each})-2),", ok:",":"))'
        lead = f'IF({any_starts("error", "not")},"No result",IF({any_starts("outside")},"Outside the range","{NOTED}"))'
        sound = "AND(" + ",".join(f'{one}="ok"' for one in checks) + ")"
        status = (
            f'IF({sound},IF({more}="","The inputs are sound and within the range.","{NOTED}: "&MID({more},3,9999)&"."),'
            f'{lead}&": "&{words}&{more}&".")'
        )
        whole = self.put(
            len(self.widths) + 2, f'=IFERROR({status},"No result: the formulas fail for this beam.")', style.ASIDE
        )
        self.symbols["own.status"] = self.name(whole, f"{self.prefix}status", everywhere=True)
        most = self.room_for(lines, style.BANNER.size)
        cell = self.line(
            f'=IF(LEN(own.status)>{most},LEFT(own.status,{most - len(CUT)})&"{CUT}",own.status)', style.BANNER
        )
        self.highlight(cell.coordinate, f'LEFT($A${cell.row},2)="No"', style.BAD)
        self.highlight(cell.coordinate, f'LEFT($A${cell.row},3)<>"The"', style.WARNING)
        return cell

    def columns(self, middle: str = "Formula, and with the numbers", last: str = "Source") -> None:
        """The headers of the rows that follow."""
        self.entry(
            "Symbol", "Meaning", middle, "Value", "Unit", last, style.HEADER._replace(align="right"), words=style.HEADER
        )

    def entry(
        self,
        symbol: str,
        meaning: str,
        working: Any,
        value: Any,
        unit: str = "",
        source: str = "",
        look: Look = style.NUMBER,
        fmt: str = style.FOUR_FIGURES,
        words: Look = style.WORDS,
    ) -> Place:
        """One row, with the place of its value."""
        self.put(SYMBOL, style.subscripted(symbol, words), words)
        self.put(MEANING, meaning, words, span=WORKING - MEANING)
        self.put(WORKING, working, words, span=VALUE - WORKING)
        place = self.put(VALUE, value, look, fmt)
        self.put(UNIT, unit, words)
        self.put(
            SOURCE,
            source,
            style.SOURCE._replace(size=8) if words is style.WORDS else words,
            span=len(self.widths) - UNIT,
        )
        self.row += 1
        return place

    # Inputs.

    def starting(self, name: str, value: Any) -> Any:
        """What an input's cell starts with."""
        return self.example.entry(name) if self.example and self.example.values.get(name) is not None else value

    def field(self, name: str, value: Any, column: int, row: int | None = None) -> Place:
        """An input's cell alone: marked, validated, named, and red while it is unsound."""
        cell = self.entries[name]
        place = self.places[cell] = self.put(column, self.starting(name, value), style.INPUT, row=row)
        rule = validation(cell.node.data, place.coordinate)
        rule.add(place)
        self.sheet.add_data_validation(rule)
        self.symbols[cell.name] = self.name(place, f"{self.prefix}in_{name}", everywhere=True)
        self.symbols[f"typed.{name}"] = self.symbols[cell.name]
        if name in self.case.faults:
            self._highlights.append((place.coordinate, self.case.faults[name], '{}<>""', style.BAD))
        return place

    def remark(self, name: str, words: str, cells: str) -> str:
        """What stands beside an input: these words (or this formula), or a warning while the input is being ignored."""
        if name not in self.case.idle:
            return words
        self._highlights.append((cells, self.case.idle[name], "{}", style.WARNING))
        otherwise = words[1:] if words.startswith("=") else quoted(words)
        return f'=IF({self.case.idle[name].name},"Not used for this beam",{otherwise})'

    def input(self, name: str, value: Any, remark: str | None = None, meaning: str = "") -> None:
        """Write an input's row: its symbol, meaning, remark, the cell to fill in and its unit."""
        cell = self.entries[name]
        row = self.row
        symbol = "" if cell.about.choices else self._printed[name]
        self.put(SYMBOL, style.subscripted(symbol, style.WORDS), style.WORDS)
        self.put(MEANING, meaning or labels.meaning_of(cell), style.WORDS, span=REMARK - MEANING)
        remark = self._advice(cell, value) if remark is None else remark
        if self.example and self.example.clears(name):
            usual = remark[1:] if remark.startswith("=") else quoted(remark)
            remark = f'=IF(AND(ISFORMULA({cell.name}),NOT({CHANGED})),"Clears when you change the beam",{usual})'
        words = self.remark(name, remark, f"G{row}")
        self.put(REMARK, words, style.SOURCE, span=VALUE - REMARK)
        self.field(name, value, VALUE)
        self.put(UNIT, labels.unit_of(cell, self.system), style.WORDS, span=len(self.widths) - VALUE)
        self.row += 1

    def _advice(self, cell: Cell, value: Any) -> str:
        """An entry that stays in force when the rest of the beam changes says so."""
        if cell.about.choices:
            words = allowed(cell.node.data)
            return f"{cell.label}: {words}" if "_" in cell.label else words.capitalize()  # as a note would name it
        ranked = {"ff", "fR1", "Vf"} <= self.entries.keys() and any(
            "ff_source" in run.steps for run in self.case.runs.values()
        )
        if cell.label in labels.FIBRE_ADVICE and ranked:
            return labels.FIBRE_ADVICE[cell.label]
        if cell.label in self.case.derived:
            return f'=IF(N({cell.name})>0,"Given, so not worked out","Blank to work it out")'
        if any(cell.label in run.steps for run in self.case.runs.values()):
            return f'=IF(ISNUMBER({cell.name}),"Given, in place of the default","Blank for the default")'
        more = labels.ADVICE.get(cell.label) or cell.about.meaning.partition("; ")[2].capitalize()
        return more or ("Optional" if value is None and not cell.node.data.required else "")

    def inputs(self, values: Mapping[str, Any]) -> None:
        """Every input that has no place yet, with these values."""
        for name, cell in self.entries.items():
            if cell not in self.places:
                self.input(name, values.get(name))

    # The working.

    def steps(self, cells: Iterable[Cell], most: int | None = MOST_PARTS) -> None:
        """A row for each cell, after rows for the values in its formula that have no place yet.

        Where a step has over `most` unnamed ones, they are left for below the printed part.
        """
        for cell in cells:
            if cell not in self.places and cell not in self._waiting and cell.formula:
                self._waiting.add(cell)
                parts = self._parts(cell)
                self.steps((part for part in parts if part.about), most)
                unnamed = [part for part in parts if not part.about and part not in self.places]
                if unnamed and self._papers and cell.label in labels.IN_WORDS:
                    self._step(cell, f'=IF(ISNUMBER({cell.name}),{quoted(labels.IN_WORDS[cell.label])},"")')
                    continue
                for part in unnamed if most is None or len(unnamed) <= most else ():
                    self._step(part, user=cell)
                self._step(cell)

    def working(self, run: Run, most: int | None = MOST_PARTS) -> None:
        """A model's steps, and the strength that they lead to."""
        steps = [cell for cell in run.steps.values() if isinstance(cell.about, Step)]
        headings = labels.SECTIONS.get(run.model.id, {})
        for cell in (*self.case.derived.values(), *steps, run.strength):
            if cell.label in headings:
                self.make_room(1, 13)
                self.line(headings[cell.label], style.SUBHEADING)
            self.steps([cell], most)

    def _parts(self, cell: Cell) -> list[Cell]:
        """The values that a cell's formula shows, each unnamed one after its own."""
        found: list[Cell] = []
        for part in self._formula(cell).cells(tests=False) if cell.sort == "number" else ():
            part = part.twin or part
            if part.formula and not part.search and part not in self.places:
                found += [*([] if part.about else self._parts(part)), part]
        return list(dict.fromkeys(found))

    def _formula(self, cell: Cell) -> Term:
        """A step that only repeats its twin, or the strength, shows that one's formula."""

        def opened(term: Term) -> Term:
            if term.op == "where":
                return Term("where", (term.args[0], *map(opened, term.args[1:])))
            other = term.data if term.op == "cell" and not term.data.search else None
            own = other and (other.twin is cell or (other.node is cell.node and isinstance(other.about, Model)))
            return opened(term.data.formula) if own else term

        assert cell.formula
        return opened(cell.formula)

    def _step(self, cell: Cell, words: str = "", user: Cell | None = None) -> None:
        look = style.NUMBER if cell.sort == "number" else style.WORDS._replace(align="right")
        look = style.RESULT if cell in (run.strength for run in self.case.runs.values()) else look
        meaning = labels.meaning_of(cell)
        unit = labels.unit_of(cell, self.system)
        source = labels.source_of(cell)
        if self._papers:
            if user and not (meaning or self._end):
                meaning = labels.part_of(self._printed[user.label])
            source = labels.citation(source)
            if source and cell.label in self.entries and getattr(cell.about, "override", None):
                source = f'=IF({self.entries[cell.label].name}="",{quoted(source)},"")'
        symbol = self._printed[cell.label]
        formula = searches.formula(cell)
        if cell.sort == "number":
            place = self.entry(symbol, meaning, words or self.words(cell, self.row), formula, unit, source, look)
            if not self._formula(cell).cells(tests=False) and (self.system == "SI" or cell.size == 1):
                place.number_format = "General"
        else:
            self.entry("", meaning, formula, None, "", source)
            place = self.sheet.cell(self.row - 1, WORKING)  # type: ignore[assignment]
        self.settle(cell, place)
        self.highlight(
            f"A{place.row}:M{place.row}",
            f'OR(${place.column_letter}${place.row}="{DASH}",${place.column_letter}${place.row}="")',
            style.FADED,
        )

    def settle(self, cell: Cell, place: Place) -> None:
        """Make `place`, which holds a cell's formula, the one that other formulas refer to."""
        self.places[cell] = place
        self.symbols[cell.name] = self.name(place, f"_{cell.name}")

    def shown(self, cell: Cell) -> str:
        """The symbol for a cell's value as a formula with its numbers shows it."""
        self._shown[cell] = None
        return f"shown.{cell.name}"

    def words(self, cell: Cell, row: int, room: float | None = None) -> str | None:
        """A formula for the text of a cell's formula, in symbols and then in numbers. It makes `row` high enough."""
        room = room or sum(self.widths[WORKING - 1 : VALUE - 1]) * 1.3

        source = labels.source_of(cell)
        sought = f"By bisection on {source}, below" if source.endswith("equilibrium") else "By bisection, below"

        def name(other: Cell) -> str:
            return style.in_line(self._printed[other.label])

        def leaf(term: Term) -> Pieces:
            if term.op == "root":
                return (sought,)
            if term.op == "cell":
                given = term.data.node.op == "input" and term.data.label == cell.label
                return ("As given" if given else sought if term.data.search else f"= {name(term.data)}",)
            if not term.cells():
                default = f"Default: {source}" if self._papers and "; " in source and len(source) < 90 else "Default"
                return (default,) if getattr(cell.about, "override", None) else ()
            first = in_symbols(term, name)
            second = in_numbers(term)
            return merged("= ", first, " = " if len(longest(first + second)) + 5 <= room else "\n= ", second)

        pieces = forked(self._formula(cell), leaf)
        text = text_formula(pieces, lambda test: spell(test, lambda other: other.name), self.shown)
        if not pieces or len(text) > LONGEST_WORKING:
            return None
        self.make_room(sum(-(-len(line) // int(room)) for line in longest(pieces).split("\n")), style.WORDS.size, row)
        return f'=IF(ISNUMBER({cell.name}),{text},"")'

    # Results.

    def result(self, run: Run, meaning: str = "", working: Any = None) -> Place:
        """`out_<model>`: the strength, or no number."""
        unit = labels.unit_of(run.strength, self.system)
        words = style.WORDS._replace(bold=True)
        value = f'=IF(ISNUMBER({run.V.name}),{run.V.name},"{NO_RESULT}")'
        symbol = self._printed[run.strength.label]
        meaning = meaning or labels.meaning_of(run.strength)
        place = self.entry(symbol, meaning, None, value, unit, "", style.RESULT, "0.0", words)
        self.put(WORKING, working, style.WORDS, row=place.row)
        self.symbols[f"out_{run.model.id}"] = self.name(place, f"{self.prefix}out_{run.model.id}", everywhere=True)
        return place

    # The rest.

    def unprinted(self, heading: str) -> None:
        """End the printed part, with a note if some values are worked out only below it."""
        if not self._end and any(cell not in self.places and not cell.twin and not cell.search for cell in self._shown):
            self.note("Values that have no row here are worked out below the printed part of the sheet.")
        super().unprinted(heading)

    def finish(self) -> None:
        """Put whatever has no place yet below the printed part: other values, root searches and checks."""
        self.unprinted("Other values")
        for cell in self.traced:
            if cell not in self.places and cell.sort == "number":
                self._step(cell)
        if self.example:
            self._watch_example()
        self.line("Checks and messages", style.HEADING)
        for cell in (cell for cell in self.traced if cell not in self.places):
            self.put(1, cell.name, style.ASIDE, span=2)
            self.settle(cell, self.put(3, searches.formula(cell), style.ASIDE))
            self.row += 1
        for run in self.case.runs.values():
            self.name(self.places[run.check], f"{self.prefix}check_{run.model.id}", everywhere=True)
        for cell in (cell for cell in self.traced if cell.search):
            self.line(
                f"{cell.label} by bisection: each trial halves the step towards a residual of zero", style.HEADING
            )
            self.table(cell.name, searches.trials(cell))
        self._show_values()
        for cells, cell, condition, look in self._highlights:
            place = self.places[cell]
            self.highlight(cells, condition.format(f"${place.column_letter}${place.row}"), look)
        super().finish()

    def _show_values(self) -> None:
        """Beside each value that the working's words show, its rounded text."""
        used: dict[int, int] = {}
        self.put(self.beside + 4, "As the working shows it", style.ASIDE, row=1)
        for cell in self._shown:
            row = self.places[cell].row
            x = cell.name
            used[row] = used.get(row, self.beside + 3) + 1  # the columns before it have other uses
            power = f"INT(LOG10(ABS({x})))"
            more = 5 if cell.node.op == "input" else 3
            plain = f"ROUND({x},MAX({more}-{power},0))"
            size = f'IF(AND(ABS({x})>=0.0001,ABS({x})<1E+7),{plain},ROUND({x}/10^{power},3)&"E"&{power})'
            text = f'=IF(ISNUMBER({x}),IF({x}=0,0,IF({x}<0,"(","")&{size}&IF({x}<0,")","")),"{DASH}")'
            self.symbols[f"shown.{x}"] = f"${self.put(used[row], text, style.ASIDE, row=row).column_letter}${row}"
