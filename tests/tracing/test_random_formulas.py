"""Random arithmetic with blanks, choices and mixed units: its formulas must give what numpy gives."""

import random

import ironcalc
import numpy as np
import pytest

from shearxl.core.arrays import fill, known, maximum, minimum, where
from shearxl.core.units import FORCE, LENGTH, NUMBER, PERCENT, STRESS
from shearxl.inputs.table import INPUTS
from shearxl.tracing import Case, Program, Untraceable, entered, spell

NAMES = {"b": (100, 500), "fc": (20, 80), "s": (50, 300), "Vf": (0.2, 2), "VEd": (-300, 300), "ff": (0.1, 3)}
REQUIRED, MAY_BE_ZERO = ("b", "fc"), ("Vf", "VEd", "ff")


def random_values(seed, inputs):
    """The same seed does the same sums, on numbers and on symbols."""
    rng, values = random.Random(seed), list(inputs.values())

    def test():
        x, y = rng.choice(values), rng.choice(values)
        simple = rng.choice([known(x), x > 0, x < 1.37 * y + 0.11, x >= 40.3])
        return rng.choice([simple, np.logical_not(simple), simple & known(y), simple | (y > 3.7)])

    for _ in range(25):
        x, y, constant = rng.choice(values), rng.choice(values), rng.choice([0.35, -2.0, 1000.0, 2 / 3, 25.4])
        values.append(
            rng.choice(
                [
                    lambda x, y, c: x + c * y,
                    lambda x, y, c: c - x * y / 1000,
                    lambda x, y, c: -(x * x) / (abs(y) + 1),
                    lambda x, y, c: x - (y + c),
                    lambda x, y, c: np.sqrt(abs(x)) * np.cbrt(y * y + 1),
                    lambda x, y, c: minimum(x, maximum(y, c)),
                    lambda x, y, c: fill(x, y),
                    lambda x, y, c: np.interp(x, (0.5, 30, 200), (1, c, 7)),
                    lambda x, y, c: np.select([test(), test()], [x, y], c),
                    lambda x, y, c: np.arctan2(x + 0.123, y + 0.321),
                    lambda x, y, c: where(test(), x, c),
                    lambda x, y, c: where(test(), x, np.nan),
                    lambda x, y, c: np.degrees(np.arctan(x / 100)),
                ]
            )(x, y, constant)
        )
    return values[len(inputs) :]


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("seed", range(30))
def test_formulas_give_what_numpy_gives(seed, system):
    program = Program(system)
    symbols = entered(program, [INPUTS[name] for name in NAMES], REQUIRED)
    case, rng = Case(program, [], symbols), random.Random(seed)
    declared = {
        place: (case.declare(value, f"y{place}", kind := rng.choice([NUMBER, LENGTH, FORCE, STRESS, PERCENT])), kind)
        for place, value in enumerate(random_values(seed, symbols))
        if rng.random() < 0.5
    }
    rows = {cell: row for row, cell in enumerate([*program.inputs.values(), *program.cells()], start=1)}
    book = ironcalc.create("book", "en", "UTC")
    for cell in program.cells():
        book.set_user_input(0, rows[cell], 1, "=" + spell(cell.formula, lambda other: f"A{rows[other]}"))
    for _ in range(12):
        numbers = {}
        for cell, (name, span) in zip(program.inputs.values(), NAMES.items(), strict=True):
            choices = [rng.uniform(*span)] * 2 + [np.nan] * (name not in REQUIRED) + [0.0] * (name in MAY_BE_ZERO)
            numbers[name] = value = np.float64(rng.choice(choices) * INPUTS[name].kind.si.size)
            if value == value:
                book.update_cell_with_number(0, rows[cell], 1, value / cell.size)
            else:
                book.clear_cell_contents(0, rows[cell], 1)
        book.evaluate()
        expected = random_values(seed, numbers)
        for place, (cell, kind) in declared.items():
            value = expected[place] / kind.unit(system).size
            found = book.get_cell_value(0, rows[cell], 1)
            assert found == (pytest.approx(value, rel=1e-5, abs=1e-7) if value == value else "–"), (cell.name, numbers)


def test_a_branch_on_a_beams_value_is_refused():
    program = Program()
    with pytest.raises(Untraceable, match="use `where`"):
        bool(entered(program, [INPUTS["b"]])["b"] > 300)
