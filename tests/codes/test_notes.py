"""A design value that could mislead comes with a word, although its status is ok."""

import pytest

from shearxl import evaluate
from shearxl.codes import MODELS
from shearxl.engine import assess

BEAM = {"b": 300, "h": 550, "d": 500, "a": 1500, "Asl": 2500, "fy": 500, "fc": 35}
FIBRES = {"fR1": 3, "fR3": 2.7}
LINKS = {"Asv": 101, "s": 200, "fyv": 500}
HEAVY = LINKS | {"Asv": 500, "s": 100}
SHALLOW = {"d": 100, "h": 130, "Asl": 1800, "fc": 60}


@pytest.mark.parametrize(
    ("code", "quiet", "change", "words"),
    [
        ("ec2_2004", {"gamma_c": 1.6}, {"gamma_c": 1.2}, "gamma_c = 1.2 is less cautious than the default, 1.5"),
        ("ec2_2004", {"CRdc": 0.12}, {"CRdc": 0.18}, "CRdc = 0.18 is less cautious than the default, 0.12"),
        ("ec2_2004", LINKS, {"s": 450, "Asv": 200, "s_max": 600}, "s_max = 600 mm is less cautious"),
        ("aci318", {"phi_v": 0.6}, {"phi_v": 0.85}, "phi_v = 0.85 is less cautious"),
        ("aci318", {"VEd": 55}, {"VEd": 56}, "over 55.24 kN"),  # 0.75 × 0.083 √35 b d
        ("mc2010", FIBRES | {"fct": 4}, {"fct": 2}, "fct = 2 MPa is less cautious"),
        ("mc2010", FIBRES, {"ff": 2}, "used in place of the residual flexural strengths"),
        ("mc2010_mcft", FIBRES, {"ff": 2}, "used in place of the residual flexural strengths"),
        ("dafstb", {"fcflk_L2": 1.2}, {"ff": 1}, "used in place of fcflk_L2"),
        ("mc2010", {"fR1": 3, "fR3": 3.9}, {"fR3": 9}, "over 1.3 fR1"),
        ("ec2_2023", FIBRES, {"fR1": None}, "fR1 is blank"),
        ("ec2_2023", {}, {"gamma_c": 2}, "takes gamma_V"),
        ("ec2_2023", FIBRES, LINKS, "unconfirmed"),
        ("ec2_2023", FIBRES | LINKS, {"fR1": 4, "fR3": 4, "Asv": 50}, "too few to act with the fibres"),
        ("ec2_2023", SHALLOW, {"fR1": 3.5, "fR3": 3.5}, "the fibres lower the resistance"),
        ("mc2010_mcft", FIBRES | LINKS | {"VEd": 200}, HEAVY, "plain concrete give more"),
        ("as3600", LINKS | {"VEd": 300}, HEAVY | {"Asv": 800}, "check near the support"),
        ("csa_a23", {"VEd": 100, "MEd": 560}, {"MEd": 565}, "would yield the tension steel"),  # Asl fy dv is 562.5
    ],
)
def test_the_note_comes_with_its_cause(code, quiet, change, words):
    before, after = evaluate(code, **BEAM | quiet), evaluate(code, **BEAM | quiet | change)
    assert words not in before.note
    assert "less cautious" not in before.note
    assert (after.status, words in after.note) == ("ok", True), after.note


def test_the_note_gives_the_resistance_without_the_fibres():
    beam = BEAM | HEAVY | {"VEd": 200}
    plain, with_fibres = evaluate("mc2010_mcft", **beam), evaluate("mc2010_mcft", **beam, **FIBRES)
    assert with_fibres.V < plain.V
    assert f"{plain.V:.4g} kN without the fibres" in with_fibres.note


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.id)
def test_no_constant_raises_a_design_value_without_a_word(model):
    measured = (
        "Es",
        "ag",
        "Ec",
        "eps_cr",
        "fR2",
        "fR4",
        "fcflk_L2",
        "cot_theta",
    )  # the beam's own, or free within the code's limits
    for steel in ({}, FIBRES, LINKS, FIBRES | LINKS, FIBRES | HEAVY):
        steel = steel | ({"ft_cr": 7, "ft_loc": 8, "eps_loc": 0.004} if model.id == "aashto_uhpc" else {})
        usual = evaluate(model.id, **BEAM | steel)
        for step in model.steps:
            if step.override and step.symbol in usual.steps and step.symbol not in measured:
                for scale in (0.95, 1.05):
                    value = usual.steps[step.symbol] * scale
                    found = assess(model, BEAM | steel | {step.symbol: value})
                    assert not found.V > usual.V * 1.001 or step.symbol in found.note, (step.symbol, scale, steel)
