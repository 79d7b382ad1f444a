"""Traced cells as named formulas.

One formula could not hold a model, so the cells are worked out in stages. Each stage takes a row of the values so far,
and gives it back with its own added. They are called one after another, because calls within calls would soon reach
the limit of Excel's stack.
"""

import itertools
import string
from collections.abc import Iterable, Iterator, Sequence

from shearxl.tracing import Cell, needed, spell
from shearxl.tracing.cells import BISECTIONS, NONE
from shearxl.tracing.spelling import fault
from shearxl.workbooks.named.syntax import LONGEST_FORMULA, MOST_NAMES, Definition, in_file, let

ROW = "v"  # the row of values. Its name is short, as it stands thousands of times
FRAME = 80  # characters of a stage, beside those of its values


def _short_names() -> Iterator[str]:
    """`a_`, `b_` and so on to `aa_`. The ending keeps them from being addresses."""
    for length in itertools.count(1):
        yield from ("".join(letters) + "_" for letters in itertools.product(string.ascii_lowercase, repeat=length))


class InputChecks:
    """The check of each input as it was entered, as a named formula that all the models share."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}  # by the formula

    def name_for(self, entry: Cell) -> str:
        """The name of the formula that says what is wrong with this input, or gives empty text."""
        formula = f"LAMBDA(one,{fault(entry.node.data, 'one')})"
        return self._names.setdefault(formula, f"SX_input_{len(self._names) + 1}")

    @property
    def definitions(self) -> list[Definition]:
        """A named formula for each distinct check that has been asked for."""
        return [Definition(name, formula) for formula, name in self._names.items()]


class Stages:
    """The row starts as the values of `inputs`. `wanted` are all the cells that `reach` will be asked for."""

    def __init__(self, prefix: str, inputs: Sequence[Cell], wanted: Sequence[Cell], checks: InputChecks) -> None:
        self.prefix = prefix
        self.checks = checks
        self.definitions: list[Definition] = []
        self._places = {cell: place for place, cell in enumerate(inputs, start=1)}
        self._done = set(inputs)
        self._wanted = set(wanted)
        self._names: dict[Cell, str] = {}
        self._free_names = _short_names()
        self._users: dict[Cell, set[Cell]] = {}
        self._residuals: dict[Cell, str] = {}
        for cell in self._pending(wanted):
            for other in cell.needs():
                self._users.setdefault(other, set()).add(cell)

    def reach(self, cells: Sequence[Cell], row: str) -> str:
        """A formula that takes a row on until it holds these cells."""
        pending = self._pending(cells)
        while pending:
            stage = pending[: self._fitting(pending)]
            pending = pending[len(stage) :]
            name = f"{self.prefix}_{len(self.definitions) + 1}"
            self.definitions.append(Definition(name, self._stage(stage)))
            self._places |= {cell: place for place, cell in enumerate(self._kept(stage), len(self._places) + 1)}
            self._done.update(stage)
            row = f"{name}({row})"
        return row

    def read(self, cell: Cell, row: str = ROW) -> str:
        """A formula for a cell's value, from a row that has reached it."""
        return f"INDEX({row},1,{self._places[cell]})"

    def _pending(self, cells: Sequence[Cell]) -> list[Cell]:
        return needed(cells, self._done)

    def _residual(self, cell: Cell) -> str:
        """A search's residual. One that is long has stages of its own, on a row of the values that it needs."""
        assert cell.search
        *inner, last = cell.search.cells
        if cell not in self._residuals:
            residual = let({self._name(own): self._formula(own) for own in inner}, self._formula(last))
            if len(in_file(residual)) > LONGEST_FORMULA / 2:
                given = [cell.search.unknown, *cell.needs()]
                own = Stages(f"{self.prefix}_root{len(self._residuals) + 1}", given, [last], self.checks)
                residual = own.read(last, own.reach([last], f"HSTACK({','.join(map(self._name, given))})"))
                self.definitions += own.definitions
            self._residuals[cell] = residual
        return self._residuals[cell]

    def _name(self, cell: Cell) -> str:
        if cell not in self._names:
            self._names[cell] = next(self._free_names)
        return self._names[cell]

    def _formula(self, cell: Cell) -> str:
        assert cell.formula
        if cell.formula.op == "fault":
            (entry,) = cell.needs()
            return f"{self.checks.name_for(entry)}({self._name(entry)})"
        search = cell.search
        if not search:
            return spell(cell.formula, self._name)
        trial = "LAMBDA(at,trial,at+IF(first*residual_(at)>0,1,-1)*(high-low)/2^(trial+1))"
        root = f"REDUCE((low+high)/2,SEQUENCE({BISECTIONS - 1}),{trial})"
        none = spell(NONE, self._name)
        bindings = {
            "residual_": f"LAMBDA({self._name(search.unknown)},{self._residual(cell)})",
            "low": spell(search.low, self._name),
            "high": spell(search.high, self._name),
            "first": "residual_(low)",
            "last": "residual_(high)",
        }
        return let(bindings, f"IF(AND(ISNUMBER(first),ISNUMBER(last)),IF(first*last<=0,{root},{none}),{none})")

    def _kept(self, stage: Sequence[Cell]) -> list[Cell]:
        return [cell for cell in stage if cell in self._wanted or self._users.get(cell, set()) - set(stage)]

    def _earlier(self, stage: Iterable[Cell]) -> list[Cell]:
        return list(dict.fromkeys(other for cell in stage for other in cell.needs() if other in self._done))

    def _stage(self, stage: Sequence[Cell]) -> str:
        bindings = {self._name(cell): self.read(cell) for cell in self._earlier(stage)}
        bindings |= {self._name(cell): self._formula(cell) for cell in stage}
        kept = ",".join(map(self._name, self._kept(stage)))
        return f"LAMBDA({ROW},{let(bindings, f'HSTACK({ROW},{kept})')})"

    def _fitting(self, pending: Sequence[Cell]) -> int:
        """How many of these cells the next stage has room for."""
        length = FRAME
        named: set[Cell] = set()
        for count, cell in enumerate(pending):
            earlier = [other for other in self._earlier([cell]) if other not in named]
            parts = [f"{self._name(other)},{self.read(other)}," for other in earlier]
            length += len(in_file("".join(parts) + f"{self._name(cell)},{self._formula(cell)},{self._name(cell)},"))
            named.update(earlier, [cell])
            if length > LONGEST_FORMULA or len(named) >= MOST_NAMES:
                return max(count, 1)
        return len(pending)
