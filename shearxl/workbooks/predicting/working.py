"""The sheet Working: tables with a beam in each row, whose columns are traced from the models' own code."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from openpyxl import Workbook

from shearxl.catalogue import find_model
from shearxl.core.status import Status
from shearxl.core.units import TEXT, Kind
from shearxl.inputs.table import INPUTS
from shearxl.tracing import Case, Cell, Program, entered, needed
from shearxl.workbooks.kit import Column, Page, searches, style
from shearxl.workbooks.kit.formulas import translate
from shearxl.workbooks.predicting import notation

FAILED = "error: the formulas fail for this beam"
TRACED = "traced."  # before the models' own symbols, which a table's other columns might share
CODES = ("ec2_2023", "mc2010", "ec2_2004")  # to compare with
ALWAYS_NEEDED = ("b", "h", "d", "Asl", "fy", "fc")


class Sheet(Page):
    """A page whose symbols each keep one meaning, so that pages can use each other's."""

    settled = True

    def flag_outside(self, rows: range, flags: Mapping[str, str]) -> None:
        """Turn cells amber in the rows where a column of Working is TRUE. `flags` has those by the cells' letters.

        The flags are copied beside the page, because a conditional format cannot see another sheet in every program.
        """
        beside = len(self.widths) + 2
        self.put(beside, "Whether each value is outside its model's range (not printed)", style.ASIDE, row=rows[0] - 1)
        for place, (letters, source) in enumerate(flags.items(), start=beside):
            for number, row in enumerate(rows, start=1):
                flag = self.put(place, f"={source}.{number}", style.ASIDE, row=row)
            left, _, right = letters.partition(":")
            cells, shown = f"{left}{rows[0]}:{right or left}{rows[-1]}", f"ISNUMBER(${left}{rows[0]})"
            self.highlight(cells, f"AND({shown},${flag.column_letter}{rows[0]})", style.WARNING)


def finish_together(*pages: Page) -> None:
    """Finish pages whose formulas use each other's symbols."""
    own = [{symbol: page.cells(symbol) for symbol in page.symbols} for page in pages]
    for page, mine in zip(pages, own, strict=True):
        others = {symbol: place for found in own if found is not mine for symbol, place in found.items()}
        page.symbols = others | page.symbols
        page.finish()


def columns_of(formulas: Mapping[str, str | Sequence[str]]) -> dict[str, Column]:
    """Columns that are headed by their symbols. Each has one formula, or one for each row, without the `=`."""
    return {
        key: Column(key, f"={each}" if isinstance(each, str) else [f"={one}" for one in each], "General")
        for key, each in formulas.items()
    }


def with_notation(raw: Mapping[str, str | Sequence[str]]) -> dict[str, str | Sequence[str]]:
    """Formulas for `in_<name>`, from those for what was typed, in which bars and links may be written as drawn."""
    drawn = {name: f"raw.{name}" for name in notation.TYPED if name in raw}
    return {drawn.get(name, f"in_{name}"): formula for name, formula in raw.items()} | notation.reading(drawn)


class Beams:
    """Models traced on a row of inputs, which the table holds as `in_<name>`. Declare what is wanted, then `columns`.

    `labels` are the names that the user knows some inputs by, such as `fcm` for `fc`, and that messages then use.
    """

    def __init__(
        self,
        ids: Iterable[str],
        names: Iterable[str],
        labels: Mapping[str, str] | None = None,
        basis: str = "mean",
        required: Iterable[str] = ALWAYS_NEEDED,
    ) -> None:
        self.labels = {name: (labels or {}).get(name, name) for name in names}
        specs = [replace(INPUTS[name], name=label) for name, label in self.labels.items()]
        filled = [self.labels[name] for name in required]
        program = Program("SI")
        inputs = dict(zip(self.labels, entered(program, specs, filled, "row").values(), strict=True))
        self.case = Case(program, [find_model(model) for model in ids], inputs, basis, working=False)
        self._wanted: list[Cell] = list(self.case.faults.values())
        self._outputs: dict[str, str] = {}

    def _use(self, cell: Cell) -> str:
        self._wanted.append(cell)
        return f"{TRACED}{cell.name}"

    def strengths(self, notes: Collection[str] = ()) -> None:
        """For each model `V.<id>`, which is a number or empty text, and `outside.<id>`, which is TRUE or FALSE.

        Those in `notes` also get `note.<id>`: the status, then a colon and the note if there is one.
        """
        case = self.case
        for model, run in self.case.runs.items():
            V = self._use(run.V)
            self._outputs[f"V.{model}"] = f'IF(ISNUMBER({V}),{V},"")'
            masks = [case.node(f.mask) for f in run.beam.findings if f.status == Status.OUTSIDE_RANGE]
            outside = self._use(case.declare(case.graph.either(*masks), f"outside_{model}"))
            self._outputs[f"outside.{model}"] = f"IF(ISNUMBER({V}),IFERROR({outside},TRUE),FALSE)"
            if model in notes:
                self._outputs[f"note.{model}"] = f'IFERROR({self._use(run.check)},"{FAILED}")'

    def value(self, key: str, value: Any, kind: Kind = TEXT, shown: str = "TRUE") -> None:
        """A column `key` for a further value, which is empty unless the formula `shown` holds."""
        run = next(iter(self.case.runs.values()))
        name = self._use(self.case.declare(run.beam.node(value), key.replace(".", "_"), kind))
        test = "ISTEXT" if kind is TEXT else "ISNUMBER"
        self._outputs[key] = f'IF(AND({shown},{test}({name})),{name},"")'

    def estimate_steps(self, *symbols: str) -> None:
        """`step.<symbol>` for these steps of the estimate."""
        run = self.case.runs["estimate"]
        kinds = {step.symbol: step.kind for step in run.model.steps}
        for symbol in symbols:
            self.value(f"step.{symbol}", run.beam.steps[symbol], kinds[symbol], "ISNUMBER(V.estimate)")

    def slip(self, places: Mapping[str, str], otherwise: str) -> str:
        """A formula for the first input that is unsound by itself, with its cell and the likely cause.

        `places` are formulas for the words that name the inputs' cells, such as `"cell D7"`.
        """
        for name, place in reversed(list(places.items())):
            fault = self._use(self.case.faults[self.labels[name]])
            more = "&drawn.help" if name in notation.TYPED else ""
            otherwise = f'IF({fault}<>"",{place}&": "&MID({fault},3,999){more},{otherwise})'
        return otherwise

    def columns(self) -> dict[str, Column]:
        """The working, and then what was declared."""
        self.case.program.cells()
        traced = searches.as_columns(needed(self._wanted), quick=True)
        symbols = {f"in_{label}": f"in_{name}" for name, label in self.labels.items()}
        symbols |= {key: f"{TRACED}{key}" for key in traced}
        columns = {
            symbols[key]: column._replace(
                cells=translate(str(column.cells), symbols),
                fmt=column.fmt if column.fmt == style.RESIDUAL else "General",
            )
            for key, column in traced.items()
        }
        return columns | columns_of(self._outputs)


def first_of(cases: Mapping[str, str], otherwise: str) -> str:
    """A formula that gives the formula of the first condition that holds."""
    for condition, formula in reversed(list(cases.items())):
        otherwise = f"IF({condition},{formula},{otherwise})"
    return otherwise


def place_among(cell: str, words: Iterable[str]) -> str:
    """A formula for which of the words a cell holds, from 1, or else 0."""
    cases = {f'{cell}="{word}"': str(place) for place, word in enumerate(words, start=1)}
    return f"IFERROR({first_of(cases, '0')},0)"


def of_code(key: str) -> str:
    """A formula for the column `<key>.<code>` of the code in the cell `typed.code`."""
    otherwise = {"V": '""', "outside": "FALSE", "note": '"error: choose a code from the list"'}[key]
    return f"CHOOSE(1+{place_among('typed.code', CODES)},{otherwise},{','.join(f'{key}.{code}' for code in CODES)})"


def error_in(note: str) -> str:
    """A formula for the words of a note whose status is an error, or else empty text."""
    start = f"{Status.ERROR.label}: "
    return f'IF(LEFT({note},{len(start)})="{start}",MID({note},{len(start) + 1},999),"")'


def in_words(note: str, most: int) -> str:
    """A formula for a note as a reader wants it, in at most about this many characters."""
    text = f'IF({note}="ok","",IF(LEFT({note},4)="ok: ",MID({note},5,9999),{note}))'
    return f'UPPER(LEFT({text},1))&MID({text},2,{most})&IF(LEN({text})>{most + 1},"…","")'


class Working(Sheet):
    """Nothing on it is printed but its title."""

    def __init__(self, book: Workbook) -> None:
        super().__init__(book, "Working", [12] * 10, landscape=True)
        self.sheet.sheet_format.defaultColWidth = 12
        self.title("Working", "The other sheets take their results from here. There is nothing to fill in.")
        self.note(
            "Each row of a table is one beam, and the models' formulas in it are generated from the same code as the "
            "add-in's. To see a model's working line by line, use its worked example or the command shearxl sheet."
        )
        self.unprinted("The tables")

    def add(self, name: str, heading: str, columns: Mapping[str, Column], rows: int | None = None) -> range:
        """A table under a heading. Formulas take the row's `number` from a cell, and so are alike in every row."""
        self.line(heading, style.HEADING)
        count = rows or max(len(column.cells) for column in columns.values() if not isinstance(column.cells, str))
        numbered = {"number": Column("Row", range(1, count + 1), "0"), **columns}
        plain = {key: column._replace(look=style.ASIDE) for key, column in numbered.items()}
        body = self.table(name, plain, rows)
        self.row += 1
        return body

    def values(self, heading: str, formulas: Mapping[str, str]) -> None:
        """Single values, one to a row, each under its symbol."""
        self.line(heading, style.HEADING)
        for symbol, formula in formulas.items():
            self.put(1, symbol, style.ASIDE)
            self.symbols[symbol] = f"$C${self.put(3, f'={formula}', style.ASIDE).row}"
            self.row += 1
        self.row += 1
