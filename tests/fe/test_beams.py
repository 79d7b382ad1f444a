"""Whole beams on coarse meshes, through `evaluate` and `shearxl fe`. benchmarks/fe_beams.py measures the accuracy."""

import csv
import math
import subprocess
import sys
import zipfile
from dataclasses import replace
from functools import partial

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shearxl import evaluate
from shearxl.catalogue import find_model
from shearxl.cli import main
from shearxl.cli.fe import study
from shearxl.engine import assess
from shearxl.models.fe import analysis, solver, strength
from shearxl.reports.fe import report

BEAM = {"b": 200, "h": 400, "d": 350, "a": 1050, "Asl": 1800, "fy": 500, "fc": 35, "element_size": 66}
STIRRUPS = {"Asv": 100, "s": 150, "fyv": 500}
PAIRS = [f"{name}={value}" for name, value in BEAM.items()]


@pytest.fixture(autouse=True)
def one_process(monkeypatch):
    """Starting others takes longer than these analyses. The script without a main guard tests them."""
    monkeypatch.setattr(strength, "one_to_a_core", lambda function, jobs: [function(*job) for job in jobs])


@pytest.fixture
def no_pictures(monkeypatch):
    monkeypatch.setattr(report, "_insert_picture", lambda sheet, row, *_: row)


@pytest.fixture(scope="module")
def plain():
    return study("plain", "fe_smeared", BEAM)


def test_a_beam_without_stirrups_fails_in_shear_on_an_inclined_crack(plain):
    found = plain.analysis
    assert found.ending == "peak"
    assert found.shear[-1] < 0.9 * found.strength
    assert found.at_peak.bar_stress < BEAM["fy"]
    assert 20 < found.critical_crack()[0] < 60
    assert plain.V == pytest.approx(evaluate("ec2_2004", **BEAM, basis="mean").V, rel=0.35)
    assert "too coarse" in plain.note


@pytest.mark.parametrize("change", [{"a": 1029}, {"load_step": 6}])
def test_the_strength_is_steady(plain, change):
    assert evaluate("fe_smeared", **BEAM | change).V == pytest.approx(plain.V, rel=0.06)


def problem_of(model="fe_smeared", **changes):
    """What would be analysed."""

    def stop(problem):
        raise LookupError(problem)

    record = find_model(model)
    with pytest.raises(LookupError) as stopped:
        assess(replace(record, solve=partial(record.solve, runner=stop)), BEAM | changes)
    return stopped.value.args[0]


@pytest.mark.parametrize(
    ("changes", "last_opening"),
    [
        ({}, 0.4),
        ({"a": 840}, 0.4),
        ({"ff": 0.1}, 0.4),
        ({"ff": 0.5}, 1.5),
        ({"ff": 0.5, "a": 500}, 1.5),
        ({"ff": 4, "fc": 120}, 1.5),
        ({"a": 800}, math.inf),
        (STIRRUPS, math.inf),
    ],
)
def test_an_arch_counts_only_in_a_short_beam_or_with_stirrups(changes, last_opening):
    assert problem_of(**changes).last_opening == last_opening


@pytest.mark.parametrize(
    ("changes", "rotating"),
    [
        ({}, False),
        ({"ff": 0.5, "a": 500}, False),
        ({"a": 700}, True),
        ({"a": 700, "ff": 0.1}, True),
        ({"a": 700, **STIRRUPS}, True),
        ({"a": 710}, None),
        (STIRRUPS, None),
        ({"a": 700, "ff": 0.5, **STIRRUPS}, None),
        ({"fc": 120, "ff": 4}, None),
        ({"a": 700, "preset": "araujo"}, None),
    ],
)
def test_each_kind_of_beam_gets_its_cracks(changes, rotating):
    """None is a crack band."""
    averaging = problem_of(**changes).averaging
    assert (averaging and averaging.rotating) is rotating


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({"a": 800, "crack_model": "nonlocal"}, "outside range", "underestimate short beams"),
        ({"crack_model": "nonlocal", **STIRRUPS}, "outside range", "those with links"),
        ({"a": 800, "crack_model": "rotating"}, "outside range", "can overestimate"),
        ({"a": 700, "ff": 1, "crack_model": "rotating"}, "outside range", "can overestimate"),
        ({"a": 800, "ff": 1}, "ok", "without fibres can come out stronger"),
        (STIRRUPS, "ok", "try a second element_size"),
        ({"a": 700, "interlock_spacing": 100}, "ok", "has no effect"),
    ],
)
def test_the_note_gives_the_weakness_of_the_cracks(monkeypatch, plain, changes, status, words):
    monkeypatch.setattr(analysis, "analyse", lambda *_: plain.analysis)
    result = assess("fe_smeared", BEAM | {"element_size": None} | changes)
    assert result.status == status
    assert words in result.note


def test_beams_of_different_kinds_in_one_call_are_each_analysed_as_if_alone(monkeypatch, plain):
    asked = []
    monkeypatch.setattr(analysis, "analyse", lambda problem, _: asked.append(problem) or plain.analysis)
    kinds = {"a": [600, 700, 1000, 1000], "ff": [0, 1, 0.1, 4], "fc": [35, 35, 35, 120]}
    evaluate("fe_smeared", **BEAM | kinds)
    alone = [problem_of(**dict(zip(kinds, row, strict=True))) for row in zip(*kinds.values(), strict=True)]
    assert list(map(repr, asked)) == list(map(repr, alone))


def test_a_short_beam_is_steady():
    V = evaluate("fe_smeared", **BEAM | {"a": [515, 525, 525], "load_step": [3, 3, 6]}).V
    assert V.max() < 1.06 * V.min()


@pytest.mark.parametrize(
    ("last_opening", "ending", "V"),
    [
        (0.4, "peak", 10),
        (0.4, "not converged", 10),
        (1.5, "peak", 11),
        (math.inf, "peak", 14),
        (9, "no peak", math.nan),
    ],
)
def test_the_strength_is_read_where_the_web_has_opened(plain, last_opening, ending, V):
    curve = {"shear": [0, 10, 8, 14, 2], "opening": [0, 0.2, 1, 2, 6], "deflection": range(5)}
    problem = replace(plain.analysis.problem, last_opening=last_opening)
    found = replace(plain.analysis, problem=problem, ending=ending, **{k: np.array(v) for k, v in curve.items()})
    assert found.web_failure == (1, 10)
    assert found.strength == pytest.approx(V, nan_ok=True)


def test_a_short_beam_says_where_its_web_fails_and_that_an_arch_carries_the_rest(plain):
    result = evaluate("fe_smeared", **BEAM | {"a": 450, "web_opening": 0.1})
    assert result.V == result.steps["V_peak"] > 1.05 * result.steps["V_web"]
    assert result.V > 1.2 * plain.V
    assert "the web fails at" in result.note


def test_the_preset_gives_the_papers_settings():
    """Table 5's beam V-0-0, and Section 4."""
    problem = problem_of("fe_discrete", preset="araujo", fc=46.3, fct=3.7, element_size=None, crack_angle=42)
    concrete = problem.concrete
    assert (concrete.softening.G_tension, concrete.G_crush) == pytest.approx((0.146, 14.6), rel=0.005)
    assert (problem.element_size, concrete.poisson, concrete.band_ratio, problem.crack.fct) == (10, 0.3, 1, 3.7)
    assert (concrete.interlock_width, concrete.softening.bilinear, problem.last_opening) == (None, False, math.inf)


def test_the_command_compares_the_retention_laws_in_one_chart(tmp_path, monkeypatch, plain, no_pictures):
    asked = []
    monkeypatch.setattr(strength, "run", lambda problem, _: asked.append(problem.concrete) or plain.analysis)
    assert main(["fe", *PAIRS, "--laws", "-o", str(tmp_path / "laws.xlsx")]) == 0
    assert len({(concrete.retention, concrete.constants.beta) for concrete in asked}) == 9
    with zipfile.ZipFile(tmp_path / "laws.xlsx") as archive:
        assert archive.read("xl/charts/chart1.xml").count(b"<c:ser>") == 9


@pytest.mark.parametrize(("model", "more"), [("fe_smeared", {}), ("fe_discrete", {"crack_angle": 40, "fe_span": 2100})])
def test_a_lightly_reinforced_beam_with_stirrups_reaches_its_plastic_moment(model, more):
    """Equilibrium gives V a = Asl fy z, and z lies between 0.85 d and d. Under a central plate, a is to its edge."""
    result = evaluate(
        model, **BEAM | {"Asl": 400, "Asv": 157, "s": 100, "fyv": 500, "load_plate": 100, "load_step": 8} | more
    )
    assert 0.85 < result.V * 1000 * (1000 if more else 1050) / (400 * 500 * 350) < 1.05
    assert result.steps["bar_stress"] == 500
    assert "yields" in result.note


@pytest.mark.parametrize(
    "more",
    [STIRRUPS, {"fR1": 5, "fR3": 5}, {"tension_curve": "0:2 0.1:1.2 8:0"}],
    ids=["stirrups", "residual strengths", "bilinear curve"],
)
def test_stirrups_and_fibres_each_add_strength(plain, more):
    assert evaluate("fe_smeared", **BEAM | more).V > 1.2 * plain.V


def test_the_discrete_crack_takes_its_line_from_a_smeared_analysis(monkeypatch):
    done, analyse = [], analysis.analyse
    monkeypatch.setattr(analysis, "analyse", lambda *given: done.append(analyse(*given)) or done[-1])
    found = study("", "fe_discrete", BEAM).analysis
    angle, offset = done[0].critical_crack()
    (x1, y1), (x2, y2) = found.crack_line[-2:]
    assert (x2, y2) == (pytest.approx(1000 - offset, abs=20), 400)  # the loading plate's edge is at 1000
    assert math.degrees(math.atan2(y2 - y1, x2 - x1)) == pytest.approx(angle, abs=1)
    assert found.ending == "peak"


@pytest.mark.parametrize(("crack_fct", "opens"), [(1, True), (20, False)])
def test_a_weak_discrete_crack_opens_and_the_note_says_when_a_strong_one_does_not(crack_fct, opens):
    result = evaluate("fe_discrete", **BEAM | {"a": 600, "crack_angle": 45, "load_step": 8, "crack_fct": crack_fct})
    assert (result.steps["w_discrete"] > 0.1) == opens
    assert ("smeared cracks are over twice as wide" in result.note) != opens


def stop_early(monkeypatch, why):
    if why == "did not converge":
        monkeypatch.setattr(solver, "ITERATIONS", 4)
    else:
        monkeypatch.setattr(analysis, "LATEST_END", 0.001)


@pytest.mark.parametrize("why", ["did not converge", "not passed a peak"])
@pytest.mark.parametrize("model", ["fe_smeared", "fe_discrete"])
def test_an_unfinished_analysis_gives_no_strength(monkeypatch, model, why):
    stop_early(monkeypatch, why)
    result = evaluate(model, **BEAM)
    assert math.isnan(result.V)
    assert result.status == "not applicable"
    assert why in result.note


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({"fe_span": 2000}, "error", "less than twice a"),
        ({"element_size": 200}, "error", "over a quarter of h"),
        ({"element_size": 2}, "not applicable", "give a larger element_size"),
        ({"load_plate": 2000}, "not applicable", "no clear span"),
        ({"crack_angle": 15}, "not applicable", "the flattest that fits is 20.22"),
        ({"crack_offset": 100}, "error", "crack_angle"),
        ({"crack_angle": 45, "crack_offset": 2000}, "not applicable", "past the support"),
        ({"Asv": 100, "s": 150}, "error", "fyv"),
        ({"Vf": 1}, "error", "lf"),
        ({"retention": "rotating"}, "error", "not one of"),
    ],
)
def test_a_beam_that_cannot_be_analysed_says_why(changes, status, words):
    result = assess("fe_discrete", BEAM | changes)
    assert (result.status, math.isnan(result.V)) == (status, True)
    assert words in result.note


@settings(max_examples=3)
@given(
    st.sampled_from([None, 50, 70]),
    st.floats(0.6, 3),
    st.floats(0.7, 0.98),
    st.floats(12, 150),
    st.sampled_from(["constant", "al_mahaidi", "figueiras", "rots", "cervenka"]),
    st.sampled_from(
        [{}, {"ff": 3}, {"rho_v": 0.5, "fyv": 400, "Asc": 300}, {"bf": 500, "tf": 70, "bf2": 300, "tf2": 55}]
    ),
)
def test_any_beam_gets_a_reason_or_a_strength_that_equilibrium_allows(angle, a_d, d_h, fc, law, more):
    beam = BEAM | {"d": 400 * d_h, "a": 400 * d_h * a_d, "fc": fc, "element_size": 100, "retention": law} | more
    beam["load_step"] = 8
    result = assess("fe_discrete" if angle else "fe_smeared", beam | {"crack_angle": angle})
    all_in_tension = (1800 + 300) * 500 * beam["d"] + max(0.33 * fc**0.5, 3) * 300 * 400 * 400 / 2
    assert result.note if math.isnan(result.V) else 0 < result.V * 1000 * (beam["a"] - 50) < all_in_tension


def test_a_script_without_a_main_guard_runs_its_beams_in_parallel(tmp_path, plain):
    """A process that starts afresh, as on Windows, must not run the script again."""
    script = tmp_path / "script.py"
    beams = BEAM | {"d": [350, 450, 350]}
    script.write_text(f"import shearxl\nr = shearxl.evaluate('fe_smeared', **{beams})\nprint(*r.V, r.status[1])\n")
    printed = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout
    first, bad, last, status = printed.split()
    assert (float(first), float(last)) == pytest.approx((plain.V, plain.V), rel=0.05)
    assert (bad, status) == ("nan", "error")


def test_loading_the_catalogue_loads_no_solver():
    code = "import sys, shearxl.udfs, shearxl.models.fe; print(*{'scipy', 'skfem', 'joblib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"


def rows_of(sheet):
    return {row[0]: row[1:] for row in sheet.iter_rows(values_only=True)}


def test_the_command_writes_the_strength_the_curve_and_the_cracks(tmp_path, monkeypatch, capsys, plain):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam-fe.xlsx").write_text("someone's work")
    assert main(["fe", *PAIRS]) == 0
    assert (tmp_path / "beam-fe.xlsx").read_text() == "someone's work"
    (sheet,) = openpyxl.load_workbook(tmp_path / "beam-fe-2.xlsx").worksheets
    cells = rows_of(sheet)
    assert cells["Strength"][:2] == (pytest.approx(plain.V), "kN")
    assert (cells["retention"][0], cells["retention"][4]) == ("araujo", "default")
    shear = [cell.value for cell in sheet["J"] if isinstance(cell.value, int | float)]
    assert shear == pytest.approx(plain.analysis.shear / 1000)
    with zipfile.ZipFile(tmp_path / "beam-fe-2.xlsx") as archive:
        assert {"xl/charts/chart1.xml", "xl/media/image1.png"} <= set(archive.namelist())
    assert "not a design resistance" in capsys.readouterr().err


def test_the_workbook_of_an_unfinished_analysis_shows_no_strength(tmp_path, monkeypatch):
    stop_early(monkeypatch, "did not converge")
    assert main(["fe", *PAIRS, "-o", str(tmp_path / "out.xlsx")]) == 1
    cells = rows_of(openpyxl.load_workbook(tmp_path / "out.xlsx").active)
    assert (cells["Strength"][0], cells["V"][0]) == ("no strength", "none")


@pytest.fixture
def beam_list(tmp_path):
    path = tmp_path / "beams.csv"
    path.write_text(
        "id,b,h,d,a,Asl,fy,fc,V_test\n=1+1,200,400,350,1050,1800,500,35,100\nB/2,200,400,450,1050,1800,500,35,100\n"
    )
    return path


def test_a_list_gets_a_summary_and_a_sheet_for_each_beam(beam_list, plain, no_pictures):
    assert main(["fe", str(beam_list), "element_size=66"]) == 1
    summary, *sheets = openpyxl.load_workbook(beam_list.with_name("beams-fe.xlsx")).worksheets
    good, bad = summary[5], summary[6]
    assert (good[0].value, good[0].data_type) == ("=1+1", "s")
    assert good[5].value == pytest.approx(100 / plain.V, rel=0.05)
    assert (bad[2].value, bad[6].value) == (None, "error")
    assert [sheet.title for sheet in sheets] == ["1 1+1 smeared", "2 B 2 smeared"]


def test_run_takes_the_models_by_name_and_us_units_describe_the_same_beam(beam_list, capsys, plain):
    assert main(["run", str(beam_list), "--models", "fe_smeared", "--set", "element_size=66", "-o", "-"]) == 1
    good, bad = csv.DictReader(capsys.readouterr().out.splitlines())
    assert (float(good["fe_smeared_kN"]), bad["fe_smeared_status"]) == (pytest.approx(plain.V, rel=1e-3), "error")
    sizes = np.array([25.4] * 4 + [25.4**2, 6.894757, 6.894757, 25.4])
    us = dict(zip(BEAM, np.array(list(BEAM.values())) / sizes, strict=True))
    assert evaluate("fe_smeared", **us, units="US").V * 4.448222 == pytest.approx(plain.V, rel=0.05)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["b=200", "h=400"], "is needed"),
        ([*PAIRS, "-o", "out.csv"], "must end in .xlsx"),
        ([*PAIRS, "-o", "absent/out.xlsx"], "does not exist"),
        ([*PAIRS, "retention=rots", "--laws"], "leave it out"),
        (["beams.csv", "--laws"], "for one beam"),
        ([*PAIRS, "--beam", "B1"], "for a list"),
        (["beams.csv", "--beam", "B9"], 'no beam "B9"'),
    ],
)
def test_an_unusable_request_writes_nothing(beam_list, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(beam_list.parent)
    assert main(["fe", *arguments]) == 2
    assert words in capsys.readouterr().err
    assert list(beam_list.parent.iterdir()) == [beam_list]
