"""Measured accuracy, and `shearxl validate`."""

import csv
import io
import json
import math
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from shearxl import evaluate
from shearxl.catalogue import models
from shearxl.cli import main
from shearxl.data import DATASETS
from shearxl.validation import accuracy, statistics, summary
from shearxl.validation.calibration import calibrate
from shearxl.validation.plots import figure
from shearxl.validation.trials import rows, run_trials, shipped_series

OWN = """id,b,h,d,a,Asl,fy,fc,V_test,VEd
=1+1,300,550,500,1500,1500,500,30,150,10
B2,300,550,500,1500,1500,500,30,120,10
B3,300,550,500,700,1500,500,30,300,10
B4,300,550,500,1500,1500,500,30,,10
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.csv").write_text(OWN)
    return tmp_path


def printed(capsys, *arguments, code=0):
    assert main(["validate", *arguments, "-o", "-"]) == code
    lines = csv.DictReader(io.StringIO(capsys.readouterr().out))
    return {(line["Model"], line["Basis"], line["Range"]): line for line in lines}


def test_a_list_s_own_factors_stay_out_of_the_mean_basis(folder, capsys):
    usual, own = (printed(capsys, "own.csv", "--models", "ec2_2004", *more) for more in ([], ["--set", "gamma_c=1.2"]))
    assert own["ec2_2004", "mean", "inside"] == usual["ec2_2004", "mean", "inside"]
    mean, design = (float(own["ec2_2004", basis, "inside"]["Mean"]) for basis in ("mean", "design"))
    assert design == pytest.approx(1.2 * mean)


def test_statistics_of_known_ratios():
    found = statistics(np.array([0.5, 1.0, 1.5, np.nan]))
    assert found == pytest.approx((3, 1.0, 0.5, 0.5, 1 / 3))
    assert math.isnan(statistics(np.array([1.2])).cov)
    assert statistics(np.array([])).n == 0


@pytest.mark.parametrize(
    ("model", "tests", "expected"),
    [
        ("csmf", "spinella-2010", (97, 1.04, 0.22, 0.63)),
        ("csm", "sarkhosh-2014", (258, 1.07, 0.17, 0.48)),
        ("rankine", "jin-2024", (21, 1.08, 0.12, 0.91)),
    ],
)
def test_figures_match_a_separate_implementation(model, tests, expected):
    found = [row for row in rows(run_trials([models()[model]], shipped_series())) if row.series == tests][-1].figures
    assert (found.n, found.mean, found.cov, found.lowest) == pytest.approx(expected, abs=0.006)


def test_the_safe_share_counts_tests_that_carried_the_design_value():
    data = DATASETS["sarkhosh-2014"]
    result = evaluate("ec2_2004", **data.inputs)
    inside = result.status == "ok"
    [found] = accuracy("ec2_2004")
    assert (found.design.n, found.safe) == (inside.sum(), (data.columns["V_test"] >= result.V)[inside].sum())
    assert f"safe for {found.safe}" in summary("ec2_2004")


def test_the_advice_in_the_docs_still_follows_from_the_figures():
    """docs/choosing.md names the codes whose design value some test in range did not reach."""
    codes = [model.id for model in models().values() if model.basis == "design"]
    unsafe = {(code, found.fibres) for code in codes for found in accuracy(code) if found.design.unsafe}
    assert unsafe == {("ec2_2004", False), ("is456", False), ("mc2010", True), ("mc2010_mcft", True)}


def test_every_model_has_a_short_summary():
    assert all(20 < len(summary(model)) < 255 for model in models())
    assert accuracy("flexure") == accuracy("fe_smeared") == accuracy("afgc") == ()


def test_the_shipped_report(folder, capsys):
    assert main(["validate", "--models", "mc2010,csmf", "--plots", "pictures"]) == 0
    assert "factor_d" not in capsys.readouterr().out  # which only a user's own tests give
    book = openpyxl.load_workbook(folder / "shearxl-validation.xlsx")
    assert len(book["Plots"]._charts) == 3 * 8  # csmf, and mc2010 on both bases
    header, *tests = book["Tests"].values
    assert ("assumed" in header, len(tests)) == (True, 415)
    assert sum(test[header.index("Counted")] == "no" for test in tests) == 10
    assert any("Cuenca" in str(row[0]) for row in book["Summary"].values)
    assert {path.name for path in (folder / "pictures").iterdir()} == {"mc2010.png", "csmf.png"}


def test_the_plots_show_each_counted_test_against_depth_strength_and_span():
    [series] = [one for one in shipped_series() if one.name == "jin-2024"]
    data, plots = DATASETS["jin-2024"], figure(run_trials([models()["rankine"]], [series])).axes
    expected = data.columns["d"], data.columns["fc"], data.columns["a"] / data.columns["d"]
    for axes, values in zip(plots, expected, strict=True):
        assert list(axes.collections[0].get_offsets()[:, 0]) == pytest.approx(values[data.sound])


def test_a_list_of_your_own(folder, capsys):
    table = printed(capsys, "own.csv", "--models", "ec2_2004,csa_a23")
    inside = table["ec2_2004", "design", "inside"]
    assert (inside["n"], float(inside["Mean"])) == ("2", pytest.approx(135 / 91.304, rel=1e-4))
    assert float(table["ec2_2004", "mean", "inside"]["Unsafe"]) == 0.5  # 137 kN with factors of 1
    assert table["ec2_2004", "mean", "outside"]["COV"] == ""
    at_failure = evaluate("csa_a23", b=300, h=550, d=500, a=1500, Asl=1500, fc=30).V  # and not at VEd
    assert float(table["csa_a23", "design", "inside"]["Lowest"]) == pytest.approx(120 / at_failure)


def test_a_shipped_set_read_as_a_list_gives_the_same_figures(folder, capsys):
    (folder / "copy.csv").write_text(DATASETS["jin-2024"].text)
    line = printed(capsys, "copy.csv", "--models", "rankine")["rankine", "mean", "inside"]
    assert (int(line["n"]), float(line["Mean"])) == pytest.approx(accuracy("rankine")[0].mean[:2])


def test_the_report_keeps_text_as_text_and_never_replaces_a_file_unasked(folder):
    for _ in range(2):
        assert main(["validate", "own.csv", "--models", "aci318"]) == 0
    cell = openpyxl.load_workbook(folder / "own-validation-2.xlsx")["Tests"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert main(["validate", "own.csv", "-o", "own.csv"]) == 2
    assert (folder / "own.csv").read_text() == OWN
    assert main(["validate", "own.csv", "--models", "aci318", "-o", "out.json"]) == 0
    assert json.loads((folder / "out.json").read_text())[1]["COV"] is None


def test_a_bad_row_is_named_and_the_others_count(folder, capsys):
    (folder / "own.csv").write_text(OWN + "B5,300,550,600,1500,1500,500,30,150,10\n")
    assert main(["validate", "own.csv", "--models", "aci318", "-o", "-"]) == 1
    out, err = capsys.readouterr()
    assert "Error in B5: d = 600 mm" in err
    assert "aci318,mean,your list,inside,2," in out
    assert main(["validate", "own.csv", "--models", "aci318", "--apply", "b=300"]) == 2
    assert "while a test has an error" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["untested.csv"], "no measured strengths"),
        (["own.csv", "--models", "csmf"], "No model gives a value"),
        (["missing.csv"], "missing.csv"),
        (["--models", "nothing"], "no model"),
        (["--set", "fy=500"], "for a LIST"),
        (["own.csv", "--v-inputs", "10"], "write 10 % as 0.10"),
        (["own.csv", "--apply", "b=0.2"], "--apply: b = 0.2"),
        (["-o", "out.docx"], "must end in"),
    ],
)
def test_an_unusable_request(folder, capsys, arguments, words):
    (folder / "untested.csv").write_text("b,h,d,a,Asl,fy,fc\n300,550,500,1500,1500,500,30\n")
    assert main(["validate", *arguments]) == 2
    assert words in capsys.readouterr().err


EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "tests.csv"
NEW_BEAM = "b=200; h=500; d=445; a=1350; bars=4H25; fy=550; fc=53; lf=60; df=0.9; dosage="


def test_own_tests_give_the_factors_of_their_shear_failures_and_keep_their_columns(folder, capsys):
    beams = ["--apply", f"{NEW_BEAM}40", "--apply", f"{NEW_BEAM}80"]
    assert main(["validate", str(EXAMPLE), "--models", "estimate", "-o", "out.xlsx", *beams]) == 0
    assert "Left out as flexural failures: 1" in capsys.readouterr().err
    book = openpyxl.load_workbook(folder / "out.xlsx")
    header, *tests = book["Tests"].values
    assert (header[:2], tests[5][:2]) == (("id", "cast"), ("T6", "April"))
    pairs = [(test[header.index("V_test, kN")], test[header.index("estimate mean: kN")]) for test in tests]
    expected = calibrate(*np.array(pairs[:5] + pairs[6:]).T)
    [factors] = [row for row in book["Factors"].values if row[0] == "estimate"]
    assert factors[1:9] == pytest.approx(expected, rel=1e-4)
    inside, beyond = (row for row in book["New beams"].values if row[1] == "estimate")
    assert inside[4:] == (pytest.approx(expected.factor_d * inside[2], rel=1e-4), "rests on your 11 tests")
    assert beyond[3:] == (None, None, "outside the range of the tests: Dosage, kg/m³ is 80, not 30 to 60")


def test_too_few_tests_give_no_factor(folder, capsys):
    line = printed(capsys, "own.csv", "--models", "ec2_2004")["ec2_2004", "mean", "all"]
    assert (line["n"], bool(line["factor_k"]), line["factor_d"]) == ("3", True, "")


def test_a_picture_that_is_not_ours_is_not_replaced(folder):
    (folder / "aci318.png").write_text("mine")
    assert main(["validate", "own.csv", "--models", "aci318", "--plots", "."]) == 2
    assert (folder / "aci318.png").read_text() == "mine"


def test_a_column_that_may_matter_stops_a_design_strength(folder, capsys):
    header, *tests = EXAMPLE.read_text().splitlines()
    (folder / "more.csv").write_text("\n".join([f"{header},Prestress [kN]", *(f"{test},300" for test in tests)]))
    command = ["validate", "more.csv", "--models", "estimate", "--apply", f"{NEW_BEAM}40"]
    assert (main(command), "Prestress" in capsys.readouterr().err.splitlines()[-1]) == (2, True)
    assert main([*command, "--ignore-rest"]) == 0


def test_a_whole_load_given_as_the_shear_is_queried(folder, capsys):
    assert main(["validate", str(EXAMPLE), "--models", "csmf", "--set", "V_test=400", "-o", "-"]) == 0
    assert "not the whole load" in capsys.readouterr().err
