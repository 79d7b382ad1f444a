"""beam-list.xlsx without the add-in, against the engine."""

import csv

import ironcalc
import numpy as np
import openpyxl
import pytest
from recalculation import places

from shearxl.cli import main
from shearxl.engine import assess
from shearxl.workbooks import beam_list
from shearxl.workbooks.catalogue import templates

PATH = templates()["beam-list"].path
ADDED = ("New", None, 200, 400, 350, 1000, "2T25+2T16", 500, 40, "T8@200", 460, 30, 50, 0.8)
BEAMS = {name: dict(zip(beam_list.NAMES, values, strict=False)) for name, _, *values in (*beam_list.BEAMS, ADDED)}


def estimates(changes):
    """The banner and each beam's row of the sheet Estimates, once these cells of the sheet Beams are typed."""
    model, (sheet, banner, _) = ironcalc.load_from_xlsx(str(PATH)), places(PATH)["estimates_status"]
    for (row, column), value in changes.items():
        model.set_user_input(0, row, column, "" if value is None else str(value))
    model.evaluate()
    rows = [[model.get_cell_value(sheet, row, column) for column in range(1, 12)] for row in range(banner + 1, 99)]
    return rows[0][0], {row[0]: row[1:] for row in rows if row[0]}


def test_the_estimates_are_the_engines():
    _, found = estimates({(30, column): value for column, value in enumerate(ADDED, start=1)})
    for name, beam in BEAMS.items():
        best, *others = (assess(model, beam) for model in ("estimate", "segmental", "csmf", "ec2_2023"))
        steps = [best.steps.get(symbol, "") for symbol in ("V_low", "V_high", "governs")]
        expected = [best.V, *steps, *(result.V if result.V > 0 else "" for result in others)]
        expected = [cell if isinstance(cell, str) else pytest.approx(cell, rel=1e-3) for cell in expected]
        assert found[name][:7] == expected, name


def test_so_are_those_of_a_full_list_of_random_beams():
    """The sheet's roots take fewer steps than the engine's, so this looks for a beam that they miss."""
    rng, beams = np.random.default_rng(5), {}
    for number in range(beam_list.ROOM):
        b, h = 50 * rng.integers(3, 10), 50 * rng.integers(5, 22)
        beam = {"b": b, "h": h, "d": h - 50, "a": round(h * rng.uniform(1, 5)), "fy": 500, "fc": rng.integers(25, 150)}
        beam["bars"] = f"{max(round(b * h * rng.uniform(0.004, 0.05) / 491), 2)}H25"
        beam |= {"links": "H8@150"} if number % 3 == 0 else {}
        beam |= {"dosage": rng.integers(15, 160), "lf": 50, "df": 0.8} if number % 5 else {}
        beams[f"R{number}"] = beam | ({"bf": 3 * b, "tf": h / 8} if number % 4 == 0 else {})
    lines = ((name, None, *map(beam.get, beam_list.NAMES)) for name, beam in beams.items())
    rows = enumerate(lines, start=beam_list.TOP + 1)
    _, found = estimates({(row, column): cell for row, line in rows for column, cell in enumerate(line, start=1)})
    for name, beam in beams.items():
        for model, place in (("estimate", 0), ("segmental", 4), ("csmf", 5)):
            V = assess(model, beam).V
            assert found[name][place] == (pytest.approx(V, rel=1e-3) if V > 0 else ""), (model, beam)


def test_a_slip_takes_away_that_beams_numbers_and_names_its_cell():
    status, found = estimates({(6, 3 + beam_list.NAMES.index("dosage")): 0.5})
    assert "cell L6: dosage = 0.5" in status and "a volume" in status
    assert (set(found["B102"][:8]), found["B101"][0] > 0) == ({""}, True)


def test_a_column_that_the_sheet_cannot_use_takes_away_every_number():
    column = 3 + len(beam_list.NAMES)
    status, found = estimates({(beam_list.TOP, column): "NEd [kN]", (5, column): -300})
    assert status.startswith("No result") and "NEd [kN]" in status
    assert {row[0] for name, row in found.items() if name in BEAMS} == {""}


def test_shearxl_run_reads_it_with_a_row_added(tmp_path):
    book = openpyxl.load_workbook(PATH)
    for column, value in enumerate(ADDED, start=1):
        book["Beams"].cell(30, column, value)
    book.save(tmp_path / "list.xlsx")
    main(["run", str(tmp_path / "list.xlsx"), "--models", "estimate", "-o", str(tmp_path / "out.csv")])
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        found = {row["id"]: float(row["estimate_kN"]) for row in csv.DictReader(file) if row["id"]}
    assert found == pytest.approx({name: assess("estimate", beam).V for name, beam in BEAMS.items()})
