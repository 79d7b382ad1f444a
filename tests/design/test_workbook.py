"""The design check, recalculated by IronCalc and by LibreOffice, against the engine."""

import subprocess

import numpy as np
import pytest
from recalculation import as_inputs, in_ironcalc, in_libreoffice, need, render

import shearxl
from shearxl.codes import MODELS
from shearxl.compare import compared_models
from shearxl.core.status import Status
from shearxl.engine import assess
from shearxl.workbooks.catalogue import templates

PATH = templates()["design-check"].path
CODES = [model.id for model in MODELS]
FACTORS = {"gamma_c": 1.4, "gamma_s": 1.1, "gamma_V": 1.3, "gamma_SF": 1.2, "gamma_F": 1.35, "alpha_cc": 0.9}
FACTORS |= {"cot_theta_max": 2.0, "phi_v": 0.8, "phi_c": 0.7, "phi_s": 0.9}


def varied_beam(rng, code):
    def maybe(share, value):
        return value if rng.random() < share else None

    b, d = rng.uniform(200, 400), rng.uniform(300, 900)
    fc = 160 if code in ("afgc", "aashto_uhpc") else rng.choice([25, 35, 48])
    fR1, s = maybe(0.6, rng.uniform(2, 6)), rng.uniform(80, 300)
    VEd = b * d * np.exp(rng.uniform(-0.7, 1)) / 1000 * rng.choice([-1, 1])
    beam = {"b": b, "h": d + 60, "d": d, "a": d * rng.uniform(1.8, 3.5), "Asl": b * d * rng.uniform(0.015, 0.035)}
    beam |= {"fy": 500, "fc": fc, "VEd": VEd, "MEd": maybe(0.5, VEd * d / 1000 * rng.uniform(0, 2))}
    beam |= {"Asv": maybe(0.6, b * s * np.exp(rng.uniform(-7.3, -5))), "s": s, "fyv": rng.choice([400, 500])}
    beam |= {"fR1": fR1, "fR3": fR1 and fR1 * rng.uniform(0.6, 1.2), "ag": maybe(0.5, 20)}
    beam |= {"Vf": maybe(0.5, rng.uniform(0.4, 1.5)), "lf": 35, "df": 0.55, "ft_cr": 7, "ft_loc": 7.5, "eps_loc": 0.004}
    beam |= {"ff": 6} if code == "afgc" else {}
    beam |= {name: maybe(0.15, value) for name, value in FACTORS.items()}
    return {name: value.item() if isinstance(value, np.generic) else value for name, value in beam.items()}


@pytest.fixture(scope="module")
def cases():
    rng = np.random.default_rng(6)
    beams = [(code, varied_beam(rng, code)) for _ in range(2) for code in CODES]
    sheets = in_ironcalc(PATH, [as_inputs({**beam, "code": code}) for code, beam in beams])
    given = [(code, {name: value for name, value in beam.items() if value is not None}) for code, beam in beams]
    return [(code, beam, sheet) for (code, beam), sheet in zip(given, sheets, strict=True)]


def test_libreoffice_gives_the_same(cases):
    some = cases[: len(CODES)]
    entries = [
        {name: value if value != "" else None for name, value in sheet.items() if name.startswith("in_")}
        for _, _, sheet in some
    ]
    for (_, _, first), second in zip(some, in_libreoffice(PATH, entries), strict=True):
        names = [name for name in first if name.startswith("out_")]
        alike = {name: first[name] if isinstance(first[name], str) else pytest.approx(first[name]) for name in names}
        assert {name: second[name] for name in names} == alike
        assert second["errors"] == []


def test_every_model_agrees_with_the_engine(cases):
    for _, beam, sheet in cases:
        assert sheet["errors"] == []
        for model in (model for model in compared_models() if not model.slow):
            V = assess(model, beam, Status.ERROR).V
            assert sheet[f"out_{model.id}"] == (pytest.approx(V, rel=1e-5) if V > 0 else "no result"), (model.id, beam)


def test_the_chosen_code_gives_its_verdict(cases):
    for code, beam, sheet in cases:
        found = shearxl.check(code, **beam)
        assert sheet["out_verdict"] == found.verdict, (code, beam)
        if found.V != found.V:
            assert sheet["out_design"] == "no result"
            continue
        assert (sheet["out_design"], sheet["out_utilisation"]) == pytest.approx((found.V, found.utilisation))
        doubted = "out of range" if found.result.status == "outside range" else "INCOMPLETE"
        assert sheet["out_check"] == (doubted if found.verdict == "incomplete" else found.verdict.upper())
    assert {sheet["out_verdict"] for _, _, sheet in cases} == {"pass", "incomplete", "fail"}


def fails(code, beam):
    return shearxl.check(code, **beam).verdict == "fail"


def test_the_links_required_just_do(cases):
    numbers = 0
    for code, beam, sheet in cases:
        required, close = sheet["out_Asv_s"], beam | {"s": 50, "legs": 100}
        if required == "no result":
            continue
        assert (required == "none needed") == (not fails(code, beam | {"Asv": 0})), (code, beam)
        if isinstance(required, float):
            assert not fails(code, close | {"Asv": required * 0.05})
            assert fails(code, close | {"Asv": required * 0.05 * 0.999}), (code, beam)
            numbers += 1
    assert numbers > 7


def test_the_fibres_required_just_do(cases):
    numbers = 0
    for code, beam, sheet in cases:
        required = sheet["out_fR3"]
        assert (required == "no fibre term") == (code in ("ec2_2004", "aci318", "csa_a23", "aashto_uhpc", "is456"))
        if isinstance(required, float):
            assert not fails(code, beam | {"ff": None, "fR1": required, "fR3": required})
            assert required == 1 or not shearxl.check(
                code, **beam | {"ff": None, "fR1": required * 0.999, "fR3": required * 0.999}
            )
            numbers += 1
    assert numbers > 2


def test_bad_input_shows_no_number_and_says_why():
    slips = [
        ({"in_d": 600}, "less than h"),
        ({"in_b": 0.3}, "another unit"),
        ({"in_VEd": None}, "VEd is blank"),
        ({"in_code": "bs8110"}, "code must be"),
        ({"in_fR1": None}, "fR1"),
        ({"in_Asv": 100}, "spacing"),
        ({"in_gamma_c": 0.15}, "gamma_c"),
        ({"in_fc": "C30"}, "not a number"),
    ]
    for sheet, (_, cause) in zip(in_ironcalc(PATH, [case for case, _ in slips]), slips, strict=True):
        assert (sheet["out_verdict"], sheet["errors"]) == ("incomplete", [])
        assert cause in sheet["out_reason"]
        assert {sheet[f"out_{name}"] for name in ("design", "utilisation", "check", "Asv_s", "fR3")} == {"no result"}


def test_a_correct_eurocode_design_passes_as_the_workbook_comes():
    (sheet,) = in_ironcalc(PATH, [{"in_code": "ec2_2004", "in_Asv": 157, "in_s": 200}])
    assert (sheet["out_check"], sheet["out_s_max"]) == ("PASS", 375)
    assert sheet["out_Asv_s_min"] == pytest.approx(0.08 * 35**0.5 / 500 * 300 * 1000)


def test_only_the_chosen_code_is_printed(tmp_path):
    need("pdftotext")
    (pdf,) = render([PATH], tmp_path)
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True).stdout
    assert text.count("\f") <= 3
    assert "Eq. 7.7-5" in text
    assert not [code for code in CODES if f"Model {code}" in text and code != "mc2010"]
