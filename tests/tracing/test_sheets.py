"""A sheet that was made for one beam must give the engine's value and status for others, in two spreadsheet engines."""

import re

import numpy as np
import openpyxl
import pytest
from beams import SLIDING, SPINELLA, random_beams, row
from recalculation import as_inputs, each_in_libreoffice, in_ironcalc, places

from shearxl.catalogue import models
from shearxl.core.roots import find_root
from shearxl.core.status import InputError, Status
from shearxl.core.units import LENGTH, NUMBER, STRESS
from shearxl.engine import assess
from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model, Range, Step, constant
from shearxl.workbooks.sheet import Heading, calculation

IDS = [model.id for model in models().values() if model.in_cells and not model.slow]
COUNT = 24
EXCEL_2016 = """ABS ACOS AND ASIN ATAN CHAR CHOOSE COS COUNT DEGREES EXP FIND IF IFERROR INDEX INT ISERROR ISNUMBER LEFT
    LEN LN LOG10 MATCH MAX MID MIN MOD N NA NOT OR PI RADIANS ROUND ROUNDUP SIGN SIN SQRT SUBSTITUTE SUM
    TAN TANH TRIM EXACT SEARCH"""


def _reactive(beams):
    scale = np.minimum(450 / beams["d"], 1)
    smaller = {name: beams[name] * scale for name in ("h", "d", "a")}
    return smaller | {"fc": 105 + beams["fc"] / 2, "Asl": 0.045 * beams["b"] * smaller["d"], "Vf": beams["Vf"] * 0 + 2}


WITHIN_BOUNDS = {  # so that most of a model's beams are of the kind that it is for
    **dict.fromkeys(("rankine", "kang", "jin_2019", "plastic", "stm", "chen"), _reactive),
    "voo": lambda beams: {"fc": beams["fc"] + 110, "Vf": beams["Vf"] * 0 + 1.5},
    "csm": lambda beams: {"fc": np.minimum(beams["fc"], 48)},
    "imam": lambda beams: {"a": np.maximum(beams["a"], 2.5 * beams["d"])},
}


def varied(model, units):
    """Beams of every kind, with each optional input blank for some. The first has them all."""
    rng = np.random.default_rng(11)
    beams = random_beams(COUNT + 1, seed=5)

    def some(share, values):
        return np.where((rng.random(COUNT + 1) < share) | (np.arange(COUNT + 1) == 0), values, np.nan)

    area = beams["b"] * beams["d"]
    beams["Asv"][0], beams["Vf"][0] = 157, 1
    beams["a"] *= rng.choice([0.55, 1, 1, 1], COUNT + 1) ** (np.arange(COUNT + 1) > 0)
    beams["Asl"] *= rng.choice([0.4, 1, 1], COUNT + 1) ** (np.arange(COUNT + 1) > 0)
    beams["fR1"] = some(0.5, rng.uniform(2, 7, COUNT + 1))
    beams["fR3"] = beams["fR1"] * rng.uniform(0.6, 1.2, COUNT + 1)
    beams["bf"] = some(0.3, beams["b"] * rng.uniform(1.5, 3, COUNT + 1))
    beams["tf"] = beams["bf"] * 0 + rng.uniform(50, 90, COUNT + 1)
    beams["bf2"] = some(0.2, beams["b"] * 1.5)
    beams["tf2"] = beams["bf2"] * 0 + 80
    beams["ag"] = some(0.5, rng.choice([10, 20], COUNT + 1))
    if model.basis == "design":
        beams["Vf"] = beams["Vf"] * 0
        beams["VEd"] = some(0.7, area * rng.uniform(0.3, 3, COUNT + 1) / 1000)
        beams["MEd"] = some(0.5, area * beams["d"] * rng.uniform(0.2, 2, COUNT + 1) / 1e6)
        beams["NEd"] = some(0.3, area * rng.uniform(-1, 3, COUNT + 1) / 1000)
    if model.id in ("afgc", "aashto_uhpc"):
        beams |= {"fc": beams["fc"] + 100, "ff": some(0.8, 6.0), "ft_loc": some(1, 7.5), "ft_cr": some(1, 7.0)}
        beams["eps_loc"] = some(1, 0.004)
    if model.id in WITHIN_BOUNDS:
        beams |= WITHIN_BOUNDS[model.id](beams)
    beams = {
        name: value / INPUTS[name].kind.unit(units).size * INPUTS[name].kind.si.size for name, value in beams.items()
    }
    beams["fibre"] = rng.choice(["hooked", "crimped", "straight"], COUNT + 1).astype(object)
    return [{name: np.asarray(value[i]).item() for name, value in beams.items()} for i in range(COUNT + 1)]


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    """For a model and a system of units: the file, and the other beams."""
    folder, made = tmp_path_factory.mktemp("sheets"), {}

    def make(model, units="SI"):
        if (model, units) not in made:
            first, *others = varied(models()[model], units)
            path = folder / f"{model}-{units}.xlsx"
            path.write_bytes(calculation(model, first | {"units": units}))
            names = places(path)
            made[model, units] = path, [{k: v for k, v in beam.items() if f"in_{k}" in names} for beam in others]
        return made[model, units]

    return make


def without_numbers(note):
    return sorted(set(re.sub(r"-?\d[\d.e+-]*", "#", note).split("; ")))


def assert_as_engine(model, units, beams, outcomes):
    assert len(outcomes) >= 20
    solved = 0
    for beam, cells in zip(beams, outcomes, strict=True):
        result = assess(model, beam | {"units": units}, Status.ERROR)
        status, _, note = cells[f"check_{model}"].partition(": ")
        assert (status, cells["errors"]) == (result.status, []), (beam, note, result.note)
        if result.V == result.V:
            solved += 1
            assert cells[f"out_{model}"] == pytest.approx(result.V, rel=1e-5, abs=1e-9), beam
            assert without_numbers(note) == without_numbers(result.note), beam
        else:
            assert cells[f"out_{model}"] == "no result"
    assert solved >= 12


@pytest.mark.parametrize(
    ("model", "units"),
    [(model, "SI") for model in IDS]
    + [(model, "US") for model in ("segmental", "csmf", "hinge", "ec2_2004", "aci318")],
)
def test_ironcalc_gives_the_engines_value_status_and_note(sheets, model, units):
    path, beams = sheets(model, units)
    assert_as_engine(model, units, beams, in_ironcalc(path, map(as_inputs, beams)))


@pytest.mark.parametrize("group", [IDS[0::2], IDS[1::2]], ids=["even", "odd"])
def test_libreoffice_does_too(sheets, group):
    made = [sheets(model) for model in group]
    outcomes = each_in_libreoffice({path: map(as_inputs, beams) for path, beams in made})
    for model, (_, beams), outcome in zip(group, made, outcomes, strict=True):
        assert_as_engine(model, "SI", beams, outcome)


@pytest.mark.parametrize("model", ["segmental", "hinge", "mc2010_mcft"])
def test_formulas_keep_to_excel_2016(sheets, model):
    cells = [cell for line in openpyxl.load_workbook(sheets(model)[0]).active for cell in line if cell.data_type == "f"]
    formulas = [re.sub(r'"(?:[^"]|"")*"', '""', cell.value) for cell in cells]
    assert {name for formula in formulas for name in re.findall(r"([A-Z][A-Z0-9.]*)\(", formula)} <= set(
        EXCEL_2016.split()
    )
    assert max(len(cell.value) for cell in cells) <= 8192
    traced = [formula for formula in formulas if "_sketch_size" not in formula]
    assert not [formula for formula in traced if re.search(r"\(\([\w.]+\)|[*/+(,-]\([\w.]+\)", formula)]


def saved(file, tmp_path, values=True):
    (tmp_path / "sheet.xlsx").write_bytes(file)
    book = openpyxl.load_workbook(tmp_path / "sheet.xlsx", data_only=values)
    return [cell.value for line in book.active for cell in line if cell.value is not None]


def test_a_step_reads_as_the_paper_prints_it(tmp_path):
    """Spinella's Eq. 4 needs r, which is 100 Asl/(b h) = 3.939 for the worked example."""
    file = calculation("csmf", SPINELLA)
    assert "= 100 Asl/(b h) = 100 × 1231/(125 × 250)" in saved(file, tmp_path)
    assert '=IF(_sound,100*in_Asl/(in_b*in_h),"–")' in saved(file, tmp_path, values=False)


def test_the_numbers_in_the_working_follow_the_inputs(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(calculation("csmf", SPINELLA))
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    ((_, place),) = book.active.defined_names["_r"].destinations
    book.defined_names["words"] = openpyxl.workbook.defined_name.DefinedName(
        "words", attr_text=f"Calculation!$E${place.split('$')[-1]}"
    )
    book.save(tmp_path / "b.xlsx")
    (cells,) = in_ironcalc(tmp_path / "b.xlsx", [{"in_Asl": 900}])
    assert cells["words"] == "= 100 Asl/(b h) = 100 × 900/(125 × 250)"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"in_b": 0.25}, "b = 0.25 must be"),
        ({"in_fc": None}, "fc is blank"),
        ({"in_fc": "C30"}, "fc is not a number"),
        ({"in_d": 600, "in_h": 550}, "must be less than h"),
        ({"in_Asv": 100}, "without a spacing"),
        ({"in_fibre": "twisted"}, "fibre must be hooked, crimped or straight"),
        ({"in_Vf": 0.01}, "a fraction"),
    ],
)
def test_bad_input_gives_a_message_and_no_number(sheets, change, words):
    path, _ = sheets("segmental")
    (cells,) = in_ironcalc(path, [{"in_Asv": None, "in_s": None} | change])
    assert cells["status"].startswith("No result: ")
    assert words in cells["status"]
    assert cells["out_segmental"] == "no result"
    assert cells["errors"] == []
    assert not [name for name, value in cells.items() if name.endswith(("_Ec", "_Scr", "_Mu")) and value != "–"]


def test_an_input_that_is_overridden_says_so(tmp_path):
    ignored = "Not used for this beam"
    assert ignored not in saved(calculation("segmental", SLIDING), tmp_path)
    assert saved(calculation("segmental", SLIDING | {"Vf": 1, "lf": 60, "df": 0.8}), tmp_path).count(ignored) >= 2


def test_an_area_follows_the_bars_that_it_came_from(tmp_path):
    beam = {name: value for name, value in SLIDING.items() if name != "Asl"}
    (tmp_path / "a.xlsx").write_bytes(calculation("segmental", beam | {"bars": "4H25"}))
    (cells,) = in_ironcalc(tmp_path / "a.xlsx", [{"in_bar_count": 3}])
    assert cells["out_segmental"] == pytest.approx(assess("segmental", beam | {"bars": "3H25"}).V, rel=1e-6)


def test_a_users_words_stay_text(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(calculation("csmf", SPINELLA, Heading("=1+1", "=B1\x07")))
    cells = {cell.value: cell.data_type for line in openpyxl.load_workbook(tmp_path / "a.xlsx").active for cell in line}
    assert cells["=1+1"] == cells["=B1 "] == "s"


@pytest.mark.parametrize(
    ("model", "inputs", "words"),
    [
        ("segmental_numerical", SLIDING, "solved numerically"),
        ("fe_smeared", SLIDING, "solved numerically"),
        ("segmental", SLIDING | {"b": 0.3}, "b = 0.3"),
        ("segmental", SLIDING | {"tension_curve": "0:2 1:1"}, "measured curve"),
        ("csmf", SLIDING, "fibre volume"),
    ],
)
def test_what_a_sheet_cannot_do_is_refused(model, inputs, words):
    with pytest.raises(InputError, match=words):
        calculation(model, inputs)


def test_a_new_model_needs_only_its_record(tmp_path):
    def solve(beam):
        v = beam.default("fct", 0.2 * np.sqrt(beam.fc)) + beam.stirrup_stress()
        x = find_root(lambda x: x * x * x + x - beam.d, 0.0, beam.d)
        beam.record(v=v, x=x)
        beam.note_beside_pass(beam.b > 350, "b = {b} is wide", b=LENGTH(beam.b))
        return beam.default("share", 0.8) * v * beam.b * (beam.d - x)

    steps = (
        constant("share", NUMBER, "A share", "0.8", 0.1, 1),
        Step("v", STRESS, "A stress", "Eq. 1"),
        Step("x", LENGTH, "A depth", "Eq. 2"),
    )
    toy = Model("toy", "A toy", "Nowhere", solve, ("b", "d", "fc"), ("Asv", "s", "fyv"), steps, (Range("fc", 20, 60),))
    first, *others = (row(random_beams(21, seed=3), index) for index in range(21))
    (tmp_path / "toy.xlsx").write_bytes(calculation(toy, first))
    beams = [{name: beam[name] for name in toy.required + toy.optional} for beam in others]
    for beam, cells in zip(
        beams, in_ironcalc(tmp_path / "toy.xlsx", [as_inputs(b) | {"in_h": None} for b in beams]), strict=True
    ):
        result = assess(toy, beam)
        assert cells["out_toy"] == pytest.approx(result.V, rel=1e-6)
        assert cells["check_toy"].startswith(result.status)
