"""Invented inputs of any size for `everything.py`. Every beam differs, and a seed gives the same ones again."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

Beams = list[dict[str, Any]]


def _section(random: np.random.Generator) -> dict[str, Any]:
    b, h = 25 * int(random.integers(8, 15)), 25 * int(random.integers(16, 27))
    d = h - int(random.integers(45, 65))
    span = round(d * random.uniform(2.6, 3.8))
    return {"b": b, "h": h, "d": d, "a": span, "Asl": round(b * d * random.uniform(0.018, 0.03)), "fy": 500}


def fibre_beams(count: int, seed: int) -> Beams:
    """Beams with hooked steel fibres and no links."""
    random = np.random.default_rng(seed)
    return [
        _section(random)
        | {"fc": round(random.uniform(36, 70), 1), "Vf": round(random.uniform(0.5, 1.5), 2), "lf": 50, "df": 0.75}
        for _ in range(count)
    ]


def linked_beams(count: int, seed: int) -> Beams:
    """Beams of ordinary concrete with links."""
    random = np.random.default_rng(seed)
    return [
        _section(random)
        | {"fc": round(random.uniform(30, 55), 1), "Asv": 157, "s": int(random.integers(150, 250)), "fyv": 500}
        for _ in range(count)
    ]


def powder_beams(count: int, seed: int) -> Beams:
    """Small beams of reactive powder concrete with links."""
    random = np.random.default_rng(seed)
    return [
        {"b": 150, "h": 250, "d": 200, "a": int(random.integers(320, 580)), "Asl": 1964, "fy": 550}
        | {"fc": round(random.uniform(118, 126), 1), "Asv": 56.5, "s": int(random.integers(120, 220)), "fyv": 460}
        for _ in range(count)
    ]


def drawn_beams(count: int, seed: int) -> Beams:
    """Beams as a drawing gives them, with a design shear. Some fail."""
    random = np.random.default_rng(seed)
    beams = []
    for _ in range(count):
        b, h = 50 * int(random.integers(6, 10)), 50 * int(random.integers(9, 17))
        bars, links = f"{random.integers(3, 5)}H{random.choice([20, 25])}", f"H10@{25 * random.integers(5, 12)}"
        concrete, shear = str(random.choice(["C30/37", "C35/45", "C40/50"])), b * h * random.uniform(0.6, 2) / 1000
        beams.append(
            {"b": b, "h": h, "cover": 35, "bars": bars, "links": links, "concrete": concrete, "VEd": round(shear, 1)}
        )
    return beams


def tested_beams(count: int, seed: int) -> Beams:
    """Fibre beams, each with a measured strength."""
    random = np.random.default_rng(seed + 1)
    return [
        beam | {"V_test": round(beam["b"] * beam["d"] * random.uniform(1.9, 2.9) / 1000, 1)}
        for beam in fibre_beams(count, seed)
    ]


def beam_list(beams: Beams) -> list[list[Any]]:
    """The beams as rows under a header, each with a mark."""
    return [["id", *beams[0]], *([f"B{number}", *beam.values()] for number, beam in enumerate(beams, 1))]


def pairs(beam: dict[str, Any]) -> list[str]:
    """One beam as `name=value` texts."""
    return [f"{name}={value}" for name, value in beam.items()]


def frame(count: int, seed: int, links: bool) -> tuple[list[list[Any]], list[list[Any]]]:
    """An export of continuous beams, with 6 combinations at 9 stations, and their schedule."""
    random = np.random.default_rng(seed)
    export: list[list[Any]] = [
        ["Story", "Beam", "Output Case", "Case Type", "Station", "P", "V2", "V3", "T", "M2", "M3"],
        ["", "", "", "", "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"],
    ]
    schedule = [["Story", "Mark", "b", "h", "Cover", "Top bars", "Bottom bars", "Concrete", *["Links"] * links]]
    for number, beam in enumerate(drawn_beams(count, seed)):
        place, span = [f"L{number // 40 + 1}", f"B{number % 40 + 1}"], round(random.uniform(5, 8), 1)
        section = [beam["b"], beam["h"], beam["cover"], "4H25", "4H25", beam["concrete"]]
        schedule.append([*place, *section, *[beam["links"]] * links])
        torque = random.uniform(0, 25 if number % 6 == 0 else 1)
        for case in range(1, 7):
            load = random.uniform(3, 6) * (beam["h"] - 60) / span**2
            for x in np.linspace(0, span, 9).tolist():
                forces = (0, load * (x - span / 2), 0, torque, 0, load * (x * (span - x) / 2 - span**2 / 12))
                export.append([*place, f"ULS{case}", "Combination", round(x, 3), *(round(f, 2) for f in forces)])
    return export, schedule


def bending_record(points: int, seed: int) -> list[list[Any]]:
    """A notched prism's CMOD and load, with a little noise, as a testing machine logs them."""
    random = np.random.default_rng(seed)
    opening = np.linspace(0, 4, points)
    load = np.interp(opening, [0, 0.02, 0.05, 0.15, 0.5, 1.5, 2.5, 4], [0, 11, 14.5, 12.5, 13, 14, 13.2, 11])
    load *= random.normal(1, 0.004, points)
    return [["CMOD (mm)", "Load (kN)"], *np.column_stack([opening.round(5), load.round(3)]).tolist()]


def save(path: Path, rows: Iterable[Sequence[Any]]) -> Path:
    """Write rows to a CSV file or a workbook, as the extension says."""
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return path
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return path
