"""Running a model on the arguments of a worksheet function."""

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from shearxl.catalogue import find_model
from shearxl.core.status import InputError, Status
from shearxl.engine import assess
from shearxl.inputs.reading import Unreadable, is_blank
from shearxl.inputs.table import derivable
from shearxl.models.record import Model
from shearxl.result import Result
from shearxl.udfs.cells import NA, OMITTED, VALUE, CellError, Cells, error_in, is_empty, rows_of, single
from shearxl.udfs.options import read_pairs


def cell_model(model: Cells) -> Model:
    """The model that an argument names, provided that it may run in a cell."""
    record = find_model(single(model, "model"))
    if not record.in_cells:
        raise InputError(f"{record.id} takes too long for a cell: use shearxl fe or shearxl run")
    return record


class Call:
    """A model run on a function's own arguments and its `options`, which may be ranges of beams."""

    def __init__(self, required: Mapping[str, Cells], optional: Mapping[str, Cells], options: Cells) -> None:
        self.inputs: dict[str, Any] = {}
        self.errors: list[Any] = []  # for each argument with error cells: the error, or an array of them and None
        self.extra = read_pairs(options)
        for name, cells in required.items():
            self.inputs[name] = cells if type(cells) is float and cells > 0 else self._read(name, cells, required=True)
        for name, cells in optional.items():
            value = cells if type(cells) is float and cells > 0 else self._read(name, cells, required=False)
            if value is not None:
                self.inputs[name] = value
        for name, value in self.extra.items():
            if self.inputs.get(name) is None:
                self.inputs[name] = value
            elif not is_blank(value):
                raise InputError(f"{name} is given both as an argument and in the options")

    def _read(self, name: str, cells: Cells, required: bool) -> Any:
        if cells is None or (type(cells) in (float, int, str) and cells != OMITTED and not error_in(cells)):
            return self._cell(name, cells, required)
        rows = cells if type(cells) is list and set(map(type, cells)) == {list} else rows_of(cells)  # no copy
        if len(set(map(len, rows))) > 1:
            raise InputError(f"{name} has rows of different lengths")
        values = np.fromiter(chain.from_iterable(rows), object)
        odd = [place for place, cell in enumerate(values.tolist()) if not (type(cell) is float and cell > 0)]
        errors = np.full(values.size, None)
        errors[odd] = np.frompyfunc(error_in, 1, 1)(values[odd])
        values[odd] = np.frompyfunc(lambda cell: self._cell(name, cell, required), 1, 1)(values[odd])
        shape = () if values.size == 1 else (len(rows), len(rows[0])) if rows is cells else np.shape(cells)
        if errors[odd].any():
            self.errors.append(errors.reshape(shape))
        return values.reshape(shape)[()]

    def _cell(self, name: str, cell: object, required: bool) -> object:
        if not required:
            return None if is_empty(cell) else cell
        if is_empty(cell) and name in derivable(self.extra):
            return None
        return Unreadable("blank, but it is needed") if is_blank(cell) else cell

    def run(self, model: Model, words: bool = True) -> Result:
        """For one beam. Raises CellError if an argument holds an error."""
        result = assess(model, self.inputs, Status.ERROR, words=words)
        if result.shape:
            raise InputError("This function takes one beam, not ranges")
        if self.errors:
            raise CellError(self.errors[0].item())
        return result

    def steps(self, model: Model, symbols: tuple[str, ...]) -> tuple[float | str, ...]:
        """Numbers from one beam's working. One that it lacks is #N/A, or the beam's own error."""
        result = self.run(model, words=False)
        absent = VALUE if result.V != result.V and result.codes == Status.ERROR else NA
        found = result.steps_of_one(symbols)
        return tuple([found.get(symbol, absent) for symbol in symbols])

    def strengths(self, model: Model) -> Cells:
        """A strength or a spreadsheet error for each beam, in the shape of the arguments."""
        result = assess(model, self.inputs, Status.ERROR, working=False, words=False)
        if not result.shape and not self.errors:
            return shown(result)
        cells = np.array(result.V, dtype=object)
        for status, error in ((Status.NOT_APPLICABLE, NA), (Status.ERROR, VALUE)):
            cells = np.where(result.codes == status, error, cells)
        for errors in reversed(self.errors):
            cells = np.where(errors.astype(bool), errors, cells)
        return cells.tolist()


def shown(result: Result) -> float | str:
    """One beam's strength, or the spreadsheet error for its status."""
    if result.V == result.V:
        return result.V
    return NA if result.codes == Status.NOT_APPLICABLE else VALUE
