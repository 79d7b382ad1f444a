"""What the design takes for the cover, the bars and the grades that a list does not give. The schedule states each."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.units import AREA, LENGTH, STRESS
from shearxl.inputs.faces import TENSION_STEEL
from shearxl.inputs.reading import is_blank
from shearxl.lists import BeamList
from shearxl.members import Stations
from shearxl.models.record import Model
from shearxl.sizing.stock import Stock
from shearxl.sizing.trials import Trials

COVER = {"SI": 40.0, "US": 1.5}
AREA_STEP = {"SI": 10.0, "US": 0.02}
FACES = ("As_bottom", "As_top")  # in the order of the engine's `face`
LEAST_RATIO = 0.002  # of b h: about the least tension steel of any code
MOST_RATIO = 0.04
ROUNDS = 5


def with_inputs(beams: BeamList, values: Mapping[str, Array]) -> BeamList:
    """The same list, with some inputs for the beams at which their values are not NaN."""

    def merged(section: dict[str, Array]) -> dict[str, Array]:
        return section | {n: np.where(np.isnan(new), section.get(n, np.nan), new) for n, new in values.items()}

    sections = {zone: merged(section) for zone, section in beams.cases.sections.items()}
    return replace(beams, cases=replace(beams.cases, sections=sections))


def _lacking(beams: BeamList, *names: str) -> Array:
    """The beams that have a section, and none of some inputs. A cell that cannot be read is not a blank."""
    given = (np.array(beams.inputs[name], object) for name in names if name in beams.inputs)
    blank = [np.fromiter(map(is_blank, np.broadcast_to(cells, beams.size)), bool) for cells in given]
    found: Array = np.all([beams.numbers("b") > 0, *blank], axis=0)
    return found


def faces_without_bars(beams: BeamList) -> dict[str, Array]:
    """For each face, the beams that give no bars for it."""
    return {name: _lacking(beams, name, name.replace("As", "bars"), *TENSION_STEEL) for name in FACES}


def usual_values(beams: BeamList, stock: Stock) -> dict[str, Array]:
    """The cover, and the grades that no bar's letter will give, for the beams that lack them."""
    grade = round(stock.fyv / STRESS.unit(beams.system).size, 6)
    no_bars = np.all(list(faces_without_bars(beams).values()), axis=0)
    wanted = {
        "cover": (_lacking(beams, "cover", "d", "d_bottom", "d_top"), COVER[beams.system]),
        "fy": (_lacking(beams, "fy") & no_bars, grade),
        "fyv": (_lacking(beams, "fyv") & (stock.fyv != 500 or any(bar.name for bar in stock.bars)), grade),
    }
    return {name: np.where(rows, value, np.nan) for name, (rows, value) in wanted.items() if rows.any()}


def least_bars(stations: Stations, code: Model, stock: Stock, lacking: Mapping[str, Array]) -> dict[str, Array]:
    """For the faces in `lacking`, each member's least area of bars that carries its moments and its shear's pull.

    The pull is that beside light links, which is the greatest. Less steel would fail, and more would only add to the
    concrete's strength in shear, so this is on the safe side of any bars that pass.
    """
    stations = stations.take(np.flatnonzero(np.any(list(lacking.values()), axis=0)[stations.member]))
    if not len(stations):
        return {}
    system, member, count = stations.system, stations.member, len(lacking[FACES[0]])
    trials = Trials(Trials.of(code, stations.inputs).without(["TEd"]).job, member, count)
    size, step = LENGTH.unit(system).size, AREA_STEP[system] * AREA.unit(system).size
    h = np.fmax(stations.numbers("h"), stations.numbers("d")) * size
    gross = trials.greatest(stations.numbers("b") * size * h)
    M = np.nan_to_num(stations.in_engine_units(member, {"MEd": stations.numbers("MEd")})["MEd"])
    given = {name: stations.numbers(name) * AREA.unit(system).size for name in FACES}
    areas = {  # a first guess, below what any code asks for
        name: np.maximum(LEAST_RATIO * gross, trials.greatest(sign * M / (h * 700), 0))
        for name, sign in zip(FACES, (1, -1), strict=True)
    }
    light = stock.links(np.zeros(len(h), int), np.full(len(h), 2), np.maximum(np.nan_to_num(h) // (2 * stock.step), 1))
    light |= {"fyv": np.full(len(h), stock.fyv), "dbv": np.full(len(h), stock.bars[-1].diameter)}  # for the least d
    for _ in range(ROUNDS):
        areas = {
            name: np.ceil(np.minimum(area, MOST_RATIO * gross) / step - 1e-6) * step for name, area in areas.items()
        }
        changes = {name: np.where(lacking[name][member], areas[name][member], given[name]) for name in FACES}
        found = trials.values(np.arange(len(h)), light | changes, "tension_demand", "tension_limit", "face")
        used = found["tension_demand"] / found["tension_limit"]
        top = np.where(np.isnan(found["face"]), M < 0, found["face"] == 1)
        short = {name: trials.greatest(used * (top == bool(face)), 1) for face, name in enumerate(FACES)}
        if not any((short[name][lacking[name]] > 1).any() for name in FACES):
            break
        areas = {name: area * np.where(short[name] > 1, 1.03 * short[name], 1) for name, area in areas.items()}
    rounded = {name: np.ceil(np.minimum(area, MOST_RATIO * gross) / step - 1e-6) for name, area in areas.items()}
    return {
        name: np.where(lacking[name], (steps * AREA_STEP[system]).round(2), np.nan)
        for name, steps in rounded.items()
        if lacking[name].any()
    }
