"""The hinge workbook's native formulas, recalculated in two spreadsheet engines, against the Python engine."""

import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from beams import random_beams, row
from hosts.libreoffice import new_user
from recalculation import as_inputs, in_ironcalc, in_libreoffice

import shearxl
from shearxl.data import DATASETS
from shearxl.frames.deflection import analyse
from shearxl.frames.members import hinged_beams
from shearxl.inputs.table import BEAM, STIRRUPS
from shearxl.models.hinge.points import POINTS
from shearxl.workbooks.catalogue import templates

PATH = templates()["shear-hinge"].path
PLAIN = dict.fromkeys(STIRRUPS)
H50 = row(DATASETS["tabkhi-2021"].inputs, 10)
VARIED = {name: column for name, column in random_beams(16, seed=11, stirrups=0.7).items() if name in BEAM + STIRRUPS}
ASCE = {"asce_V": 170, "asce_a": 0.003, "asce_b": 0.012, "asce_c": 0.2}
CASES = [  # a beam, and the Deflection sheet's inputs
    *((row(DATASETS["tabkhi-2021"].inputs, index), {}) for index in range(12)),
    *((row(VARIED, index), {"span": 3 * VARIED["a"][index].item()} if index % 2 else {}) for index in range(16)),
    (H50 | {"Asv": 6, "s": 400, "Asl": 500}, {}),  # stirrups that the model leaves out
    (H50 | {"Asv": 200, "s": 100, "Asl": 5000, "fc": 25}, {"fu": 500}),  # the concrete crushes first
    (H50 | {"Asv": 226, "s": 100, "Asl": 150}, {"span": 3000}),  # the bars reach their limit
    (H50 | PLAIN | {"b": 1000, "Asl": 200}, {}),  # less steel than the cracking moment needs
    (H50 | PLAIN | {"a": 500}, {}),
    (row(DATASETS["tabkhi-2021"].inputs, 0) | {"Asv": 30}, {"span": 2750}),  # shear after flexural yield
    (H50 | {"Es": 190_000, "Ec": 36_000, "fct": 3.4, "alpha_M": 3.5, "hinge_length": 400}, ASCE),
    (H50, ASCE | {"asce_V": 400}),
    (H50, ASCE | {"asce_a": 0, "asce_c": 0}),
]
REFUSED = [
    (H50 | {"b": 0.2}, {}, "b = 0.2"),
    (H50 | {"fc": None}, {}, "fc is blank"),
    (H50 | {"s": None}, {}, "without a spacing"),
    (H50 | {"d": 420}, {}, "less than h"),
    (H50 | PLAIN | {"h": 4000, "d": 1600, "Asl": 40_000, "a": 20_000}, {}, "beyond the model's equations"),
    (H50, {"span": 1500}, "less than twice a"),
    (H50, {"fu": 300}, "1 to 2 times fy"),
    (H50, {"asce_V": 170}, "needs all of"),
]


@pytest.fixture(scope="module", params=[in_libreoffice, in_ironcalc])
def answers(request):
    cases = [as_inputs(beam) | as_inputs(extras, "curve_") for beam, extras, *_ in CASES + REFUSED]
    answers = request.param(PATH, cases)
    assert [answer["errors"] for answer in answers] == [[]] * len(cases)
    return answers


def test_the_cases_reach_every_branch():
    results = [shearxl.evaluate("hinge", **beam) for beam, _ in CASES]
    assert len({result.steps["governs"] for result in results}) == 3
    assert any("out of order" in result.note for result in results)
    analyses = [analyse(hinged_beams(beam)[0], extras).analysis for beam, extras in CASES]
    assert len({analysis.with_hinge.mode for analysis in analyses}) == 3
    assert len({analysis.bending.limit for analysis in analyses}) == 4


def test_the_five_points(answers):
    for (beam, _), answer in zip(CASES, answers, strict=False):
        result = shearxl.evaluate("hinge", **beam)
        assert answer["out_hinge"] == pytest.approx(result.V, rel=1e-6)
        assert answer["status"].startswith("Outside") == (result.status == "outside range")
        for key, quantity in ((key, quantity) for key in POINTS for quantity in ("V", "gamma", "delta")):
            kept = f"delta_{key}" in result.steps
            expected = pytest.approx(result.steps[f"{quantity}_{key}"], rel=1e-6) if kept else ""
            assert answer[f"point_{key}_{quantity}"] == expected, (beam, key, quantity)


def test_the_load_deflection_curve(answers):
    """The sheet integrates the section exactly at fixed top strains; the engine sums fibres at fixed curvatures."""
    for (beam, extras), answer in zip(CASES, answers, strict=False):
        hinged, plain, asce41 = analyse(hinged_beams(beam)[0], extras).analysis.curves
        assert answer["curve_mode"] == hinged.mode, beam
        assert answer["curve_out_peak_load"] == pytest.approx(hinged.peak_load / 1000, rel=0.005), beam
        assert answer["Deflection!_V_flexure"] == pytest.approx(plain.peak_load / 2000, rel=0.005), beam
        assert answer["Deflection!_at_peak"] == pytest.approx(hinged.peak_deflection, rel=0.005), beam
        assert answer["curve_end_peak"] == pytest.approx(hinged.deflection[-1], rel=0.005), beam
        if asce41:
            assert answer["Deflection!_at_asce"] == pytest.approx(asce41.peak_deflection, rel=0.005), extras
            assert answer["curve_end_asce"] == pytest.approx(asce41.deflection[-1], rel=0.005), extras


def test_a_case_that_is_not_covered_has_a_message_and_no_number(answers):
    for (beam, extras, cause), answer in zip(REFUSED, answers[len(CASES) :], strict=True):
        assert cause in answer["curve_status" if extras else "status"]
        assert answer["curve_status"].startswith("No result")
        assert (answer["curve_out_peak_load"], answer["curve_mode"], answer["curve_end_peak"]) == ("no result", "", "")
        if not extras:
            assert np.isnan(hinged_beams(beam)[0].values.get("V_u", np.nan))
            assert (answer["out_hinge"], answer["point_u_V"], answer["point_fcr_delta"]) == ("no result", "", "")


def test_the_add_in_agrees_in_libreoffice():
    """With the extension installed, both sheets agree with it."""
    with new_user("ordinary") as user:
        assert user.shearxl("install", "--libreoffice").returncode == 0
        copy, saved = Path(shutil.copy(PATH, user.home)), user.home / "saved.xlsx"
        copy.chmod(0o666)  # the user is not its owner
        with user.calc() as calc:
            calc("open", copy)
            for name, value in (
                as_inputs({"Asv": 0, "Ec": 36_000}) | as_inputs(ASCE | {"span": 3000}, "curve_")
            ).items():
                assert calc("type", name, str(value)) == value
            calc("save", saved)
        book = openpyxl.load_workbook(saved, data_only=True)
    cells = [str(cell) for sheet in book.worksheets for row in sheet.values for cell in row]
    verdicts = sorted(cell[:5] for cell in cells if cell.startswith(("Agree", "DIFFER", "Not compared")))
    assert verdicts == ["Agree"] * 7 + ["Not c"] * 2  # without stirrups there is no yield point and no failure point
