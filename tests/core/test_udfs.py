"""The worksheet functions, given what spreadsheets really pass."""

import subprocess
import sys

import pytest
from beams import SLIDING, SPINELLA
from hypothesis import given, settings
from hypothesis import strategies as st

from shearxl import evaluate, udfs

ARGUMENTS = tuple(map(float, SPINELLA.values()))
BEAM = tuple(map(float, SLIDING.values()))[:7]
PAIRS = [list(pair) for pair in SLIDING.items()]
CELL = st.sampled_from(
    [None, "", "x", "#REF!", True, 0.0, -1.0, 40.0, 500.0, 1e308, "csmf", "b", "b=1", "=", -2146826243]
)
RANGE = st.integers(1, 3).flatmap(
    lambda width: st.lists(st.lists(CELL, min_size=width, max_size=width), min_size=1, max_size=3)
)


def csmf(**changes):
    return udfs.CSMF(**SPINELLA | changes)


@pytest.mark.parametrize(
    ("name", "model"), [("SHEAR_RANKINE", "rankine"), ("SHEAR_PLASTIC", "plastic"), ("SHEAR_STM", "stm")]
)
def test_functions_with_stirrups_equal_the_engine(name, model):
    beam = {
        "b": 150,
        "h": 250,
        "d": 200,
        "a": 450,
        "Asl": 1964,
        "fy": 556,
        "fc": 126.2,
        "Asv": 56.5,
        "s": 150,
        "fyv": 466,
    }
    assert getattr(udfs, name)(*beam.values()) == evaluate(model, **beam).V


def test_fibre_functions_equal_the_engine():
    assert udfs.CSMF(*ARGUMENTS, "Crimped ") == evaluate("csmf", **SPINELLA, fibre="crimped").V
    assert udfs.CSMF_SIMPLE(*ARGUMENTS) == evaluate("csmf_simple", **SPINELLA).V
    assert udfs.SHEAR_SEGMENTAL(*BEAM, 1.75) == evaluate("segmental", **SLIDING).V


@pytest.mark.parametrize("blank", [None, "", 0.0, [[None]], -2147352572])
def test_a_blank_optional_argument_takes_its_default(blank):
    assert csmf(fibre=blank, options=blank) == csmf()
    assert udfs.SHEAR_SEGMENTAL(*BEAM, blank, blank, blank, blank, "ff=1.75") == udfs.SHEAR_SEGMENTAL(*BEAM, 1.75)


@pytest.mark.parametrize("bad", [None, "", 0.0, True, "strong", 0.47])
def test_a_bad_required_argument_is_an_error_even_if_the_model_could_do_without(bad):
    assert csmf(fy=bad) == "#VALUE!"


def test_a_blank_argument_may_be_given_by_a_stand_in():
    assert csmf(a=None, options="a_d=4") == csmf()


def test_no_fibres_is_not_applicable():
    assert csmf(Vf=None, lf=None, df=None) == "#N/A"


@pytest.mark.parametrize(("cell", "error"), [("#DIV/0!", "#DIV/0!"), ("#N/A", "#N/A"), (-2146826243, "#SPILL!")])
def test_an_error_cell_passes_through(cell, error):
    assert csmf(fc=cell) == csmf(fibre=[[cell]]) == csmf(options=[["fct", cell]]) == error
    assert udfs.HINGE_POINTS(*BEAM, cell) == udfs.SHEAR_CHECK("csm", [["b", cell]]) == error


def test_ranges_keep_their_shape_and_fail_cell_by_cell():
    V = csmf()
    assert csmf(b=[[125.0]]) == V
    assert csmf(b=[125.0, 0.125]) == [V, "#VALUE!"]
    assert csmf(b=[[125.0], ["#REF!"], [None]]) == [[V], ["#REF!"], ["#VALUE!"]]
    assert csmf(b=[[125.0], [True]], Vf=[[1.0, 0.0]]) == [[V, "#N/A"], ["#VALUE!", "#VALUE!"]]
    assert csmf(b=[[125.0], [125.0]], h=[[250.0]] * 3) == "#VALUE!"


@pytest.mark.parametrize(
    "options",
    [
        "fct=3.2; ag=10",
        "FCT = 3,2;AG = 10;",
        "fct=3.2, ag=10",
        "fct=3.2 ag=10",
        [["fct", 3.2], ["ag", 10.0]],
        [["fct", "ag"], [3.2, 10.0]],
        [["fct [MPa]", 3.2], [None, None], ["ag (mm)", 10.0], ["Gc", None]],
        [["fct", 0.0, "ag"], [3.2, 0.0, 10.0]],
        [["fct=3.2"], ["ag=10"], [None]],
    ],
)
def test_forms_of_options(options):
    assert csmf(options=options) == evaluate("csmf", **SPINELLA, fct=3.2, ag=10).V != csmf()


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ("b=300; b=200", "b is given twice"),
        ("b 300", '"b 300" is not name=value'),
        ([["b [kN]", 30.0]], "b is labelled kN, which is not one of its units"),
        ([["b", 300.0, "mm"]] * 3, "exactly two columns or two rows"),
        ([["b", 300.0], [None, 5.0], ["h", 500.0]], "The value 5.0 has no name"),
        (PAIRS[:-2], "fc (cylinder strength of the concrete) is needed"),
    ],
)
def test_check_names_the_cause_of_an_error(inputs, message):
    assert udfs.SHEAR_MODEL("segmental", inputs) == "#VALUE!"
    assert udfs.SHEAR_CHECK("segmental", inputs).startswith("error: ")
    assert message in udfs.SHEAR_CHECK("segmental", inputs)
    assert any(message in str(line[3]) for line in udfs.SHEAR_STEPS("segmental", inputs))


def test_check_says_when_a_constant_belongs_to_another_model():
    assert udfs.SHEAR_CHECK("segmental", PAIRS) == "ok"
    assert udfs.SHEAR_CHECK("segmental", [*PAIRS, ["ft", 3.2]]) == "ok: ft is not used by segmental"


def test_an_input_cannot_come_from_two_places():
    assert csmf(options="fc=40") == "#VALUE!"


def test_steps_mark_what_was_given_and_what_was_a_default():
    lines = {line[0]: line for line in udfs.SHEAR_STEPS("segmental", [*PAIRS, ["m", 1.1], ["nu_s", 0.5]])}
    assert (lines["m"][1], lines["m"][5], lines["c"][5], lines["dNA"][5]) == (1.1, "given", "default", "calculated")
    assert lines["V"][1:3] == [evaluate("segmental", **SLIDING, m=1.1).V, "kN"]
    assert "not a design resistance" in lines["basis"][3]
    assert lines["unused"][1] == "nu_s"


def test_hinge_points_always_has_five_rows():
    points, steps = udfs.HINGE_POINTS(*BEAM), evaluate("hinge", **SLIDING).steps
    assert points[3] == ["ultimate", steps["V_u"], steps["gamma_u"], pytest.approx(1.5 * 550 * steps["gamma_u"])]
    assert [point[1:] == ["#N/A"] * 3 for point in points] == [False, False, True, False, True]
    assert [point[1] for point in udfs.HINGE_POINTS(0.25, *BEAM[1:])] == ["#VALUE!"] * 5


def test_models_lists_the_catalogue():
    rows = {row[0]: row for row in udfs.SHEAR_MODELS()}
    assert rows["csmf"][2] == "mean"
    assert "Vf 0.25 to 2 %" in rows["csmf"][6]


@settings(max_examples=500)
@given(st.sampled_from([f for f in udfs.FUNCTIONS.values() if f.arguments]), st.data())
def test_any_cells_give_cells_back(function, data):
    arguments = [*function.example, *[None] * (len(function.arguments) - len(function.example))]
    for index in data.draw(st.sets(st.integers(0, len(arguments) - 1), max_size=2)):
        arguments[index] = data.draw(CELL | RANGE)
    result = function.call(*arguments)
    for cell in [cell for row in result for cell in row] if isinstance(result, list) else [result]:
        assert type(cell) in (str, float, int, bool)
        assert cell == cell


def test_importing_the_functions_loads_nothing_heavy():
    probe = "import sys, shearxl.udfs; print(*{'scipy', 'openpyxl', 'matplotlib'} & sys.modules.keys())"
    assert subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True).stdout == "\n"
