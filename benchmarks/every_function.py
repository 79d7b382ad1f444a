"""The worksheet functions' rows of `everything.py`, called through `shearxl.udfs` with what a spreadsheet passes."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import invented
import numpy as np
from timing import Row, Timing, best_time

from shearxl.udfs import FUNCTIONS

Calls = Callable[[int, int], list[tuple[Any, ...]]]  # the arguments of each cell's call, from a size and a seed
Make = Callable[[int, int], invented.Beams]


class Case(NamedTuple):
    """A function on one kind of input."""

    function: str
    job: str
    size: int
    calls: Calls


def _by_position(function: str, make: Make, size: int, seed: int) -> list[tuple[Any, ...]]:
    """A cell for each beam. The inputs that are not arguments go in the options."""
    names = [argument.name for argument in FUNCTIONS[function].arguments]
    calls = []
    for beam in make(size, seed):
        options = "; ".join(invented.pairs({name: value for name, value in beam.items() if name not in names}))
        given = {name: float(value) for name, value in beam.items()} | {"code": "ec2_2004", "options": options or None}
        calls.append(tuple(given.get(name) for name in names))
    return calls


def _as_ranges(cells: Calls, size: int, seed: int) -> list[tuple[Any, ...]]:
    """One call in place of many, with a column for each argument that is a number."""
    columns = zip(*cells(size, seed), strict=True)
    return [tuple([[cell] for cell in column] if type(column[0]) is float else column[0] for column in columns)]


def _as_text(make: Make, *first: str, without: tuple[str, ...] = ()) -> Calls:
    def calls(size: int, seed: int) -> list[tuple[Any, ...]]:
        beams = ({name: value for name, value in beam.items() if name not in without} for beam in make(size, seed))
        return [(*first, "; ".join(invented.pairs(beam))) for beam in beams]

    return calls


def _as_rows(make: Make, *first: str) -> Calls:
    def calls(size: int, seed: int) -> list[tuple[Any, ...]]:
        header, *beams = invented.beam_list(make(size, seed))
        return [(*first, [header], [beam]) for beam in beams]

    return calls


def _table(make: Make, models: str | None) -> Calls:
    return lambda size, seed: [(invented.beam_list(make(size, seed)), models)]


def _loaded(size: int, seed: int) -> invented.Beams:
    return [beam | {"VEd": beam["b"] * beam["d"] / 500} for beam in invented.linked_beams(size, seed)]


def _twisted(size: int, seed: int) -> invented.Beams:
    return [beam | {"TEd": round(beam["VEd"] / 15, 1)} for beam in invented.drawn_beams(size, seed)]


def _tests(size: int, seed: int) -> list[tuple[Any, ...]]:
    random = np.random.default_rng(seed)
    predicted = random.uniform(80, 400, (size, 1))
    return [((predicted * random.lognormal(0.05, 0.15, (size, 1))).tolist(), predicted.tolist())]


def _strains(size: int, seed: int) -> list[tuple[Any, ...]]:
    return [("araujo", strain) for strain in np.random.default_rng(seed).uniform(3e-4, 3e-3, size).tolist()]


def _cracks(size: int, seed: int) -> list[tuple[Any, ...]]:
    cracks = np.random.default_rng(seed).uniform((0.1, 0.1, 25), (0.9, 1.5, 45), (size, 3))
    return [("walraven_reinhardt", *crack) for crack in cracks.tolist()]


def _cells_and_range(function: str, cells: Calls) -> tuple[Case, Case]:
    return Case(function, "cells", 50, cells), Case(function, "rows of a range", 1000, partial(_as_ranges, cells))


STRENGTHS = {
    "SHEAR_SEGMENTAL": invented.fibre_beams,
    "CSMF": invented.fibre_beams,
    "CSMF_SIMPLE": invented.fibre_beams,
    "SHEAR_RANKINE": invented.powder_beams,
    "SHEAR_PLASTIC": invented.powder_beams,
    "SHEAR_STM": invented.powder_beams,
    "SHEAR_CODE": invented.linked_beams,
}
CASES = (
    *(case for name, make in STRENGTHS.items() for case in _cells_and_range(name, partial(_by_position, name, make))),
    *_cells_and_range("SHEAR_RETENTION", _strains),
    *_cells_and_range("CRACK_STRESS", _cracks),
    *(
        Case(name, "cells", 10, partial(_by_position, name, invented.linked_beams))
        for name in ("HINGE_POINTS", "HINGE_CURVE", "HINGE_FAILURE")
    ),
    *(
        Case(name, "cells", 20, _as_text(invented.fibre_beams, "csmf"))
        for name in ("SHEAR_MODEL", "SHEAR_CHECK", "SHEAR_STEPS")
    ),
    Case("SHEAR_MODEL", "cells, each on a list's row", 20, _as_rows(invented.fibre_beams, "segmental")),
    Case("SHEAR_ESTIMATE", "cells", 20, _as_text(invented.fibre_beams)),
    Case("SHEAR_COMPARE", "cells", 5, _as_text(invented.fibre_beams)),
    Case("SHEAR_VERDICT", "cells", 50, _as_text(invented.drawn_beams, "ec2_2004")),
    Case("SHEAR_VERDICT", "cells, each on a list's row", 20, _as_rows(invented.drawn_beams, "ec2_2004")),
    Case("SHEAR_PROVIDE", "cells, with torsion", 10, _as_text(_twisted, "ec2_2004", without=("links",))),
    Case("SHEAR_PROVIDE", "cells", 20, _as_text(invented.drawn_beams, "ec2_2004", without=("links",))),
    *(
        Case(name, "cells", 10, _as_text(_loaded, "ec2_2004", "s", without=("s",)))
        for name in ("SHEAR_REQUIRED", "SHEAR_REQUIRED_NOTE")
    ),
    Case("SHEAR_TABLE", "fibre beams, default models", 200, _table(invented.fibre_beams, None)),
    Case("SHEAR_TABLE", "beams to a code", 500, _table(invented.drawn_beams, "ec2_2004")),
    Case("SHEAR_CALIBRATE", "tests", 100, _tests),
    Case("SHEAR_MODELS", "cells", 2, lambda size, seed: [()] * size),
    Case(
        "TENSION_CURVE", "points of a record", 500, lambda size, seed: [("fc=45", invented.bending_record(size, seed))]
    ),
)


def uncovered() -> set[str]:
    """The functions that have no case."""
    return FUNCTIONS.keys() - {case.function for case in CASES}


def _run(case: Case, size: int, seed: int) -> Timing:
    """The best of three runs, each on new beams, so that nothing remembered of one can serve the next."""
    function, times = FUNCTIONS[case.function].call, []
    for run in range(3):
        calls, results = case.calls(size, seed + 10 * size + run), []
        times.append(best_time(lambda: results.extend(function(*call) for call in calls), 1))  # noqa: B023
        if refused := [text for text in map(repr, results) if "#VALUE!" in text or text.startswith("'error")]:
            raise RuntimeError(refused[0][:300])
    return Timing(min(times))


def rows(seed: int, wanted: Callable[[str], bool]) -> Iterator[Row]:
    """A row for each case of the wanted functions."""
    for case in CASES:
        if wanted(case.function):
            yield Row(case.function, case.job, case.size, partial(_run, case, seed=seed))
