"""The printed working of many beams, as text: the code is traced once, and its formulas are worked out for each."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from openpyxl.utils import range_to_tuple

from shearxl.core.units import System
from shearxl.models.record import Model
from shearxl.tracing import Case, Program, entered, specs_of
from shearxl.workbooks.design.form import FACTORS, Form
from shearxl.workbooks.design.page import DesignSheet
from shearxl.workbooks.design.steps import Entry, listed
from shearxl.workbooks.design.words import symbols_for
from shearxl.workbooks.design.working import RISE, Steps, for_sheets, name_parts, steps_of
from shearxl.workbooks.kit import new_book
from shearxl.workbooks.kit.cache import calculator


class PrintedStep(NamedTuple):
    """`equation` has the marks that `kit.typesetting.in_type` sets. A step in words has them as its `numbers`."""

    meaning: str
    equation: str
    numbers: str
    value: float | None
    unit: str
    clause: str


class PrintedWorking:
    """A code's working for beams whose inputs are among `names`. Tracing takes a second or two, and a beam far less."""

    def __init__(self, code: Model, names: Collection[str], system: System) -> None:
        record = for_sheets(code)
        program = Program(system)
        specs = [
            spec
            for name, spec in record.specs.items()
            if name in {*names, *FACTORS} and (spec.is_number or spec.choices)
        ]
        case = Case(program, [record], entered(program, specs_of([record], (spec.name for spec in specs))))
        run = case.runs[record.id]
        name_parts(case, run)
        form = Form(dict.fromkeys(case.inputs), set(), {}, system)
        wanted = [*run.steps.values(), *case.derived.values(), run.strength]
        book = new_book()
        sheet = DesignSheet(book, "Working", case, form, wanted, symbols_for(record))
        sheet.inputs({})
        sheet.told[RISE.symbol] = "From the layers of bars"
        listed(sheet, "Steps", "steps", Steps(sheet, run).entries(steps_of(case, run), factors=True))
        sheet.finish()
        self._inputs = {name: sheet.places[cell] for name, cell in sheet.entries.items()}
        self._columns = [range_to_tuple(sheet.cells(f"steps.own.{key}"))[1] for key in Entry._fields]
        self._model = calculator(book)

    def of(self, beam: Mapping[str, Any]) -> list[PrintedStep]:
        """The steps that apply to one beam, whose inputs are as `engine.as_numbers` gives them."""
        model = self._model
        for name, place in self._inputs.items():
            value = beam.get(name)
            if value is None or value != value:
                model.clear_cell_contents(0, place.row, place.column)
            elif isinstance(value, str):
                model.update_cell_with_text(0, place.row, place.column, value)
            else:
                model.update_cell_with_number(0, place.row, place.column, float(value))
        model.evaluate()
        _, top, _, bottom = self._columns[0]
        assert top and bottom
        lines = (
            [model.get_cell_value(0, row, column[0]) for column in self._columns] for row in range(top, bottom + 1)
        )
        return [
            PrintedStep(
                meaning, equation or "", numbers or "", None if value in ("", None) else value, unit or "", clause or ""
            )
            for shown, meaning, equation, numbers, value, unit, clause in lines
            if shown is True
        ]
