"""The yellow cells of one beam, in two blocks side by side, and the banner above them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.worksheet.datavalidation import DataValidation

from shearxl.inputs.table import INPUTS
from shearxl.tracing.graph import Slot
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.kit import style
from shearxl.workbooks.kit.entries import validation
from shearxl.workbooks.predicting.working import Sheet

WIDTHS = (11.6,) * 10
BLOCK = 5  # columns: three for the label, one for the value and one for the unit
SMALL = style.WORDS._replace(size=8)


class Field(NamedTuple):
    """A cell named `in_<name>`. It has the unit and the checks of the engine's input `like`, or of its own name."""

    name: str
    label: str
    like: str = ""

    @property
    def input(self) -> str:
        """The engine's name for it."""
        return self.like or self.name


B, H, D = Field("b", "Web width, b"), Field("h", "Overall depth, h"), Field("d", "Effective depth, d")
SPAN = (
    Field("loading", "Load: point or uniform"),
    Field("a", "For a point load: shear span, a"),
    Field("span", "For a uniform load: span"),
)
FLANGE = (Field("bf", "Top flange, if any: width, bf"), Field("tf", "Top flange: thickness, tf"))
BARS = Field("Asl", "Bars, such as 4H25, or their area")
LINKS = (
    Field("Asv", "Links, such as H8@200, or their area"),
    Field("s", "Links given by area: spacing, s"),
    Field("fyv", "Links' strength; blank for H is 500"),
)
FIBRES = (
    Field("dosage", "Steel fibres: dosage"),
    Field("lf", "Fibre length, lf"),
    Field("df", "Fibre diameter, df"),
    Field("fibre", "Shape; blank is hooked if 25 mm or more"),
)
MEANS = (
    Field("fcm", "Mean cylinder strength, fcm", "fc"),
    Field("fym", "Mean yield strength of the bars, fym", "fy"),
    Field("fR1m", "Mean fR1, if it is known", "fR1"),
    Field("fR3m", "Mean fR3", "fR3"),
)
DRAWN = ("Asl", "Asv")  # which may hold text
UNIFORM = 'IFERROR(typed.loading="uniform",FALSE)'


class FormSheet(Sheet):
    """Formulas call a field's cell `typed.<name>`."""

    def __init__(self, book: Workbook, tab: str, widths: Sequence[float] = WIDTHS, landscape: bool = False) -> None:
        super().__init__(book, tab, widths, landscape)
        self.addresses: dict[str, str] = {}

    def job_line(self) -> None:
        """Cells for the user's own reference, which a printed page needs."""
        for column, label, span in ((1, "Job", 4), (6, "Made by", 2), (9, "Date", 1)):
            self.put(column, label, style.HEADER._replace(edge="box"))
            self.put(column + 1, None, style.INPUT._replace(align="left", size=9), "@", span)
        self.row += 1
        self.gap()

    def banner(self, name: str, formula: str, lines: int) -> Cell:
        """A named line that is red if it starts with No, green if it starts with The, and otherwise amber."""
        self.make_room(lines, style.BANNER.size)
        cell = self.line(f"={formula}", style.BANNER)
        self.name(cell, name, everywhere=True)
        self.highlight(cell.coordinate, f'LEFT($A${cell.row},3)="No "', style.BAD)
        self.highlight(cell.coordinate, f'LEFT($A${cell.row},4)<>"The "', style.WARNING)
        return cell

    def entry(self, name: str, value: Any, column: int, row: int | None = None, choices: Sequence[str] = ()) -> Cell:
        """A yellow cell named `in_<name>`, with a drop-down if it has `choices`."""
        cell = self.put(column, value, style.INPUT._replace(wrap=False), row=row)
        self.symbols[f"typed.{name}"] = self.name(cell, f"in_{name}", everywhere=True)
        self.addresses[name] = cell.coordinate
        if choices:
            self.check(cell, DataValidation(type="list", formula1=quoted(",".join(choices)), showErrorMessage=True))
        return cell

    def check(self, cell: Cell, rule: DataValidation) -> None:
        """Refuse a slip as it is typed."""
        rule.add(cell)
        self.sheet.add_data_validation(rule)

    def asks(
        self, name: str, label: str, value: Any, unit: str = "", choices: Sequence[str] = (), side: int = 0
    ) -> Cell:
        """A label, a yellow cell and its unit in the present row, in the left (0) or right (1) block."""
        first = 1 + BLOCK * side
        self.put(first, label, style.WORDS, span=3)
        self.put(first + 4, unit, style.WORDS)
        return self.entry(name, value, first + 3, choices=choices)

    def fields(self, left: Sequence[Field | str], right: Sequence[Field | str], values: Mapping[str, Any]) -> None:
        """Two blocks of fields. A text among them is a heading."""
        top = self.row
        for side, block in enumerate((left, right)):
            for row, field in enumerate(block, start=top):
                self.row = row
                if isinstance(field, str):
                    self.put(1 + BLOCK * side, field, style.HEADER, span=BLOCK)
                    continue
                spec = INPUTS[field.input]
                cell = self.asks(field.name, field.label, values.get(field.name), spec.kind.si.label, side=side)
                if field.input not in DRAWN:
                    self.check(cell, validation(Slot(spec, spec.kind.si.size, False, ""), cell.coordinate))
        self.row = top + max(len(left), len(right))

    def places(self, fields: Sequence[Field]) -> dict[str, str]:
        """Formulas for the words that name these fields' cells, by the engine's names."""
        return {field.input: quoted(f"cell {self.addresses[field.name]}") for field in fields}

    def mark_slip(self, fields: Sequence[Field], banner: Cell) -> None:
        """Turn a field red while the banner names its cell."""
        for address in (self.addresses[field.name] for field in fields):
            self.highlight(address, f'ISNUMBER(FIND("cell {address}:",$A${banner.row}))', style.BAD)


def giving_way(dosage: float, rivals: Iterable[str]) -> str:
    """An example's dosage, which clears itself when the user describes the fibres by any of these other inputs."""
    return f'=IF(COUNT({",".join(f"typed.{name}" for name in rivals)})>0,"",{dosage:g})'


def prompt(title: str, text: str) -> DataValidation:
    """Advice that shows while a cell is selected. The cell takes any entry."""
    return DataValidation(type="custom", formula1="TRUE", showInputMessage=True, promptTitle=title, prompt=text)


def as_typed(fields: Sequence[Field]) -> dict[str, str]:
    """Formulas for the fields' values, by the engine's names. Of `a` and `span`, only the loading's own is used."""
    found = {field.input: f'IF(ISBLANK(typed.{field.name}),"",typed.{field.name})' for field in fields}
    return found | {"a": f'IF({UNIFORM},"",{found["a"]})', "span": f'IF({UNIFORM},{found["span"]},"")'}


def labels_of(fields: Sequence[Field]) -> dict[str, str]:
    """What messages should call the engine's inputs."""
    return {field.like: field.name for field in fields if field.like}
