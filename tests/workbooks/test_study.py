"""study.xlsx against the engine. Its roots take fewer steps than the engine's, which the tolerance allows for."""

import math
import re

import ironcalc
import pytest
from recalculation import as_inputs, in_ironcalc, in_libreoffice, places

from shearxl.engine import assess
from shearxl.udfs import SHEAR_REQUIRED
from shearxl.workbooks.catalogue import templates
from shearxl.workbooks.predicting import curves, study

PATH = templates()["study"].path
TOLERANCE = 1e-3
FIELDS = (*study.FOR_MODELS, *study.CHARACTERISTIC)
BASE = {"b": 250, "h": 550, "d": 490, "a": 1500, "Asl": "4H25+2H20", "fcm": 48, "fym": 550, "fck": 40, "fyk": 500}
DOSED = BASE | {"dosage": 35, "lf": 50, "df": 0.75, "fR1k": 2.5, "fR3k": 2.8}
BEAMS = (
    DOSED,
    DOSED | {"fR1m": 3.6, "fR3m": 4.2, "Asv": "H8@250", "bf": 800, "tf": 120},
    BASE | {"loading": "uniform", "span": 6400, "Asv": 157, "s": 175, "fyv": 500},
    {"b": 150, "h": 300, "d": 250, "a": 600, "Asl": 2400, "fcm": 125, "fym": 550, "dosage": 157, "lf": 13, "df": 0.2},
)
CODES = ("ec2_2023", "mc2010", "ec2_2004", "mc2010")


def typed(beam, **more):
    return as_inputs({field.name: beam.get(field.name) for field in FIELDS} | more)


def for_engine(beam, fields):
    inputs = {field.input: beam[field.name] for field in fields if field.name in beam}
    return inputs | {"a": None} if "span" in inputs else inputs


def means(beam):
    return for_engine(beam, study.FOR_MODELS)


def characteristic(beam):
    return for_engine(beam, (*study.SECTION, *study.CHARACTERISTIC))


def strength(result, none="no result"):
    return pytest.approx(result.V, rel=TOLERANCE) if result.V > 0 else none


@pytest.mark.parametrize("engine", [in_ironcalc, in_libreoffice])
def test_the_models_take_the_means_and_the_code_the_characteristic_strengths(engine):
    cases = [typed(beam, code=code, V=260) for beam, code in zip(BEAMS, CODES, strict=True)]
    for beam, code, cells in zip(BEAMS, CODES, engine(PATH, cases), strict=True):
        assert cells["errors"] == []
        for model in study.MODELS:
            assert cells[f"out_{model}"] == strength(assess(model, means(beam))), (beam, model)
        assert cells["out_code"] == strength(assess(code, characteristic(beam))), beam


def test_the_dosage_is_the_next_whole_one_above_shear_requireds():
    loads = (150, 250, 300, 380, 900)
    inputs = "; ".join(f"{name}={value}" for name, value in means(DOSED).items() if name != "dosage")
    for load, cells in zip(loads, in_ironcalc(PATH, [typed(DOSED, V=load) for load in loads]), strict=True):
        for model, least in (("estimate", 0), ("segmental", 20), ("csmf", 20)):
            needed = SHEAR_REQUIRED(model, "dosage", f"{inputs}; VEd={load}")
            if isinstance(needed, str):
                assert cells[f"out_dosage_{model}"] == ("none" if needed.startswith("no value") else least), needed
            else:
                assert cells[f"out_dosage_{model}"] == max(math.ceil(needed), least), (model, load)
        if (low := cells["out_dosage_low"]) not in ("none", 0):
            less, enough = (assess("estimate", means(DOSED) | {"dosage": x}).steps["V_low"] for x in (low - 1, low))
            assert less < load <= enough


def test_a_uniform_load_is_carried_by_the_reaction():
    beam = DOSED | {"loading": "uniform", "span": 6000}
    by_load, by_shear = in_ironcalc(PATH, [typed(beam, V=None, w=100), typed(beam, V=300)])
    assert by_load["out_dosage_estimate"] == by_shear["out_dosage_estimate"] > 0


def varied(beam, variable, x):
    """The engine's inputs at one point of a curve, as the sheet says that it varies them."""
    area = math.pi / 4 * (4 * 25**2 + 2 * 20**2)
    bars, deeper = {"db": (4 * 25**2 + 2 * 20**2) / (4 * 25 + 2 * 20)}, (x - 60) / 490
    scaled = {name: beam[name] * x / beam["fR3m"] for name in ("fR1m", "fR3m", "fR1k", "fR3k")}
    changes = {
        "dosage": {"dosage": x, "fR1m": None, "fR3m": None, "fck": None},
        "fR3": scaled,
        "depth": {"h": x, "d": x - 60, "a": 1500 * deeper, "Asl": area * deeper},
        "a/d": {"a": 490 * x},
        "bars": {"Asl": x / 100 * 250 * 490},
        "links": {"Asv": math.pi / 2 * 8**2, "s": x, "fyv": 500},
    }[variable]
    return means(beam | changes) | (bars if "Asl" in changes else {}), characteristic(beam | changes)


def test_each_curve_is_the_engines_with_its_parts_outside_the_range():
    model, named, beam = ironcalc.load_from_xlsx(str(PATH)), places(PATH), BEAMS[1]
    top = named["in_dosage_from"][1] + 1
    for variable in curves.VARIABLES:
        for name, value in typed(beam, variable=variable).items():
            model.set_user_input(0, named[name][1] + 1, named[name][2] + 1, "" if value is None else str(value))
        model.evaluate()
        for row in range(top, top + curves.POINTS, 3):
            x, *strengths = (model.get_cell_value(0, row, column) for column in range(1, 8))
            mean, design = varied(beam, variable, x)
            results = [*(assess(name, mean) for name in curves.MODELS), assess("ec2_2023", design)]
            assert strengths == [strength(result, "") for result in results], (variable, x)
            outside = [model.get_cell_value(0, row, column) for column in range(12, 18)]
            assert outside == [result.status == "outside range" for result in results], (variable, x)


SLIPS = (
    ("b", None, "b is blank"),
    ("a", None, "a is blank"),
    ("fcm", "C40", "fcm is not a number"),
    ("dosage", 0.5, "a volume in per cent"),
    ("Asl", "4 of 25", "write bars such as 4H25"),
    ("fcm", 35, "cannot be under fck"),
)


def test_a_slip_gets_its_cell_and_its_cause_and_no_number():
    found = in_ironcalc(PATH, [typed(DOSED | {name: value}, V=250) for name, value, _ in SLIPS])
    for (name, _, words), cells in zip(SLIPS, found, strict=True):
        _, row, column = places(PATH)[f"in_{name}"]
        assert re.match(f"No result: cell {'ABCDEFGHIJ'[column]}{row + 1}: .*{words}", cells["status"])
        assert {value for key, value in cells.items() if key.startswith("out_")} == {"no result"}
        assert cells["errors"] == []


def test_no_value_of_the_example_survives_unseen():
    (cells,) = in_ironcalc(PATH, [{"in_b": 300}])
    assert cells["status"].endswith("type over or clear them: dosage, lf, df.")
    assert (cells["out_code"], cells["out_dosage_estimate"]) == ("no result", "no result")
