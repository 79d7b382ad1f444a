"""SHEAR_CODE, SHEAR_COMPARE and SHEAR_REQUIRED. Answers are checked by running the engine on them."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shearxl import evaluate
from shearxl.codes import MODELS
from shearxl.udfs import SHEAR_CODE, SHEAR_COMPARE, SHEAR_REQUIRED, SHEAR_REQUIRED_NOTE
from shearxl.validation import accuracy

CODES = [model.id for model in MODELS if model.id != "aashto_uhpc"]
BEAM = {"b": 300, "h": 550, "d": 500, "a": 1500, "Asl": 2500, "fy": 500, "fc": 35}
STIRRUPS = {"Asv": 101, "s": 200, "fyv": 500}
FIBRES = {"fR1": 4, "fR3": 3.6, "Vf": 0.6, "lf": 60, "df": 0.9}


def text(**inputs):
    return "; ".join(f"{name}={value}" for name, value in (BEAM | inputs).items())


def test_code_takes_its_arguments_in_order():
    expected = evaluate("mc2010", **BEAM, **STIRRUPS, fR1=4, fR3=3.6, gamma_c=1.4).V
    assert SHEAR_CODE(" MC2010 ", *BEAM.values(), 4, 3.6, 101, 200, 500, "gamma_c=1.4") == expected
    assert SHEAR_CODE("ec2_2004", *BEAM.values(), 0, 0, 0, 0, 0, 0) == evaluate("ec2_2004", **BEAM).V
    widths = SHEAR_CODE("aci318", [[300], [0.3]], *list(BEAM.values())[1:])
    assert widths == [[evaluate("aci318", **BEAM).V], ["#VALUE!"]]


def test_code_refuses_a_mean_model():
    assert SHEAR_CODE("segmental", *BEAM.values()) == SHEAR_CODE("bs8110", *BEAM.values()) == "#VALUE!"
    assert SHEAR_CODE("#REF!", *BEAM.values()) == "#REF!"


def compared(**inputs):
    header, *rows = SHEAR_COMPARE(text(**inputs))
    return {row[0]: dict(zip(header, row, strict=True)) for row in rows}


def test_compare_keeps_design_and_mean_apart():
    table = compared(**FIBRES, VEd=-180)
    codes = [code for code in CODES if code != "afgc"]  # which is for UHPC
    assert list(table)[: len(codes)] == codes
    assert list(table)[-1] == "flexure"
    assert "fe_smeared" not in table
    for model, row in table.items():
        V = evaluate(model, **BEAM, **FIBRES, VEd=180).V
        shown = row["Basis"], row["Design resistance [kN]"], row["Mean strength [kN]"], row["Utilisation"]
        assert shown == (("design", V, "", 180 / V) if model in CODES else ("mean", "", V, ""))
    assert "voo" not in table  # it is for reactive powder concrete


def test_compare_quotes_tests_of_the_same_kind_of_concrete():
    with_fibres, plain = accuracy("ec2_2023")
    assert compared(**FIBRES)["ec2_2023"]["Mean test/value"] == with_fibres.design.mean
    assert compared()["ec2_2023"]["Mean test/value"] == plain.design.mean
    assert compared(basis="mean")["ec2_2023"]["Mean test/value"] == plain.mean.mean
    assert compared(**FIBRES)["ec2_2004"]["Tests in range"] == "no fibre tests"


def test_compare_leaves_out_what_does_not_apply_and_names_a_slip():
    assert "csmf" not in compared(basis="design")
    assert compared(basis="mean", VEd=100)["aci318"]["Utilisation"] == ""
    assert "csm" not in {
        row[0] for row in SHEAR_COMPARE([["b", 300], ["d", 500], ["Asl", 900], ["fc", 30], ["a", None]])
    }
    assert compared(gamma_c=0.1)["ec2_2004"]["Design resistance [kN]"] == "#VALUE!"
    [[error, reason]] = SHEAR_COMPARE(text(b=0.3))
    assert (error, "metres" in reason) == ("#VALUE!", True)


@pytest.mark.parametrize(
    ("model", "name", "inputs"),
    [
        ("mc2010", "fR3", {"fR1": 3, "VEd": 190}),
        ("rilem", "fR4", {"VEd": 170}),
        ("afgc", "ff", {"fc": 160, "VEd": 900}),
        ("ec2_2004", "s", STIRRUPS | {"VEd": -300}),
        ("csa_a23", "Asv", STIRRUPS | {"VEd": 300}),
        ("aci318", "b", {"VEd": 120}),
        ("csmf", "Vf", {"lf": 60, "df": 0.8, "VEd": 260}),
        ("csmf", "dosage", {"lf": 60, "df": 0.8, "VEd": 260}),
    ],
)
def test_the_required_value_just_carries_the_shear(model, name, inputs):
    value = SHEAR_REQUIRED(model, name, text(**inputs))
    assert abs(inputs["VEd"]) <= evaluate(model, **BEAM | inputs | {name: value}).V <= abs(inputs["VEd"]) * (1 + 1e-5)


def test_required_stirrups_by_the_truss_formula_in_both_units():
    assert SHEAR_REQUIRED("ec2_2004", "Asv", text(**STIRRUPS, VEd=300)) == pytest.approx(
        300e3 * 200 / (450 * 500 / 1.15 * 2.5), rel=1e-5
    )
    us = "units=US; b=12; d=20; Asl=4; fc=5; Asv=0.22; fyv=60; VEd=60"
    assert SHEAR_REQUIRED("ec2_2004", "s", us) == pytest.approx(0.22 * 18 * 60 / 1.15 * 2.5 / 60, rel=1e-5)


def test_the_code_s_limits_set_the_value_where_strength_does_not():
    assert SHEAR_REQUIRED("ec2_2004", "s", text(Asv=157, fyv=500, VEd=130)) == 375
    least = 0.08 * 35**0.5 / 500 * 300 * 200
    assert SHEAR_REQUIRED("ec2_2004", "Asv", text(s=200, fyv=500, VEd=120)) == pytest.approx(least, rel=1e-5)
    assert SHEAR_REQUIRED("mc2010", "fR3", text(fR1=5, VEd=150)) == 2.5
    assert "a limit" in SHEAR_REQUIRED_NOTE("mc2010", "fR3", text(fR1=5, VEd=150))


@pytest.mark.parametrize(("model", "name"), [("csmf", "Vf"), ("segmental", "b")])
def test_a_value_from_a_mean_model_is_said_not_to_be_a_design(model, name):
    assert "mean strength, not a design" in SHEAR_REQUIRED_NOTE(model, name, text(**FIBRES, VEd=260))


def test_a_step_in_the_resistance():
    """ACI's concrete term jumps at the minimum stirrups, so no value gives exactly VEd."""
    inputs = {"d": 1400, "h": 1500, "a": 5000, "s": 200, "fyv": 420, "VEd": 330}
    assert SHEAR_REQUIRED("aci318", "Asv", text(**inputs)) == pytest.approx(0.062 * 35**0.5 / 420 * 60_000, rel=1e-5)


def test_a_resistance_that_falls_before_it_rises():
    """Annex L takes more from strong shallow concrete than the first fibres give back."""
    beam = BEAM | {"d": 100, "h": 130, "Asl": 1800, "fc": 60, "ag": 16}

    def V(fR):
        return evaluate("ec2_2023", **beam, fR1=fR, fR3=fR).V

    assert V(4) < V(0) < V(2) < V(9)
    inputs = text(**beam, VEd=V(2) * 0.99)
    assert 1 < SHEAR_REQUIRED("ec2_2023", "fR3", inputs) < 2
    assert "more generous values carry less" in SHEAR_REQUIRED_NOTE("ec2_2023", "fR3", inputs)


def test_a_value_just_inside_a_model_s_range_is_found():
    beam = BEAM | {"lf": 60, "df": 0.8}
    inputs = text(**beam, VEd=evaluate("csmf", **beam, Vf=1.9995).V)
    assert SHEAR_REQUIRED("csmf", "Vf", inputs) == pytest.approx(1.9995, rel=1e-5)


@pytest.mark.parametrize(
    ("model", "name", "inputs", "cause"),
    [
        ("csa_a23", "s", {"Asv": 400, "fyv": 400, "VEd": 600, "MEd": 1400}, "cannot carry these actions"),
        ("csa_a23", "b", {"VEd": 600, "MEd": 1400}, "cannot carry these actions"),
        ("ec2_2004", "Asv", STIRRUPS | {"s": 450, "VEd": 260}, "greatest spacing"),
    ],
)
def test_no_number_for_a_beam_that_breaks_a_rule_whatever_the_value(model, name, inputs, cause):
    assert SHEAR_REQUIRED(model, name, text(**inputs)).startswith("no value will do")
    assert cause in SHEAR_REQUIRED_NOTE(model, name, text(**inputs))


@pytest.mark.parametrize("name", ["Vf", "dosage"])
@pytest.mark.parametrize("extrapolate", ["no", "yes"])
def test_a_load_out_of_reach_is_told_the_most_within_the_model_s_range(name, extrapolate):
    most = evaluate("csmf", **BEAM, lf=60, df=0.8, Vf=2).V
    for VEd in (most * 1.02, most * 5):
        answer = SHEAR_REQUIRED("csmf", name, text(lf=60, df=0.8, VEd=VEd, extrapolate=extrapolate))
        assert answer.startswith("no value will do")
        assert float(re.search(r"gives is ([\d.]+) kN", answer)[1]) == pytest.approx(most, rel=0.005)


@pytest.mark.parametrize("code", CODES)
def test_torsion_never_gets_the_spacing_for_no_torsion(code):
    beam = "b=400; h=700; cover=30; bars=5H25; concrete=C30/37; links=H12@100; VEd=300; MEd=100"
    plain, twisted = (SHEAR_REQUIRED(code, "s", f"{beam}; TEd={TEd}") for TEd in (0, 60))
    assert isinstance(twisted, str) or twisted < plain


def test_a_beam_outside_the_scope_still_gets_its_number():
    inputs = text(**STIRRUPS, a=900, VEd=300)
    assert SHEAR_REQUIRED("ec2_2004", "s", inputs) == pytest.approx(101 * 450 * 500 / 1.15 * 2.5 / 300e3, rel=1e-5)
    assert "deep beam" in SHEAR_REQUIRED_NOTE("ec2_2004", "s", inputs)


@pytest.mark.parametrize(
    ("model", "name", "inputs", "words"),
    [
        ("ec2_2004", "s", STIRRUPS | {"VEd": 2000}, "no value will do: the most that any s gives is 812.7 kN"),
        ("ec2_2004", "fR3", {"VEd": 150}, "no value will do: ec2_2004 does not use fR3"),
        ("mc2010", "Vf", {"VEd": 150}, "no value will do"),
        ("dafstb", "fR3", {"VEd": 190}, "the most that any fR3 in the model's range gives"),
        ("ec2_2004", "Asv", STIRRUPS | {"s": 450, "VEd": 300}, "no value will do"),
        ("mc2010", "fR3", {"ff": 1, "VEd": 150}, "does not change the strength"),
        ("ec2_2004", "Asv", STIRRUPS | {"VEd": 80}, "none needed"),
        ("ec2_2023", "fR3", FIBRES | {"VEd": 80}, "none needed"),
    ],
)
def test_required_answers_in_words(model, name, inputs, words):
    answer = SHEAR_REQUIRED(model, name, text(**inputs))
    assert words in answer
    assert len(answer) < 255


@pytest.mark.parametrize(
    ("name", "inputs", "cause"),
    [
        ("s", STIRRUPS, "VEd"),
        ("s", {"VEd": 200}, "Asv is needed"),
        ("Asv", {"s": 200, "VEd": 200}, "fyv"),
        ("fc", {"VEd": 200}, "cannot be solved for"),
        ("b", {"VEd": 200, "d": 600}, "less than h"),
        ("b", {"VEd": "much"}, "not a number"),
    ],
)
def test_required_gives_an_error_for_bad_input(name, inputs, cause):
    assert SHEAR_REQUIRED("ec2_2004", name, text(**inputs)) == "#VALUE!"
    assert cause in SHEAR_REQUIRED_NOTE("ec2_2004", name, text(**inputs))


@given(st.sampled_from(CODES), st.sampled_from(["fR3", "s", "Asv", "b"]), st.floats(30, 900), st.floats(20, 90))
def test_any_number_from_required_carries_the_shear(code, name, VEd, fc):
    inputs = BEAM | STIRRUPS | {"fR1": 3, "fR3": 3, "VEd": VEd, "fc": fc}
    value = SHEAR_REQUIRED(code, name, text(**inputs))
    if isinstance(value, str):
        assert value.startswith(("no value will do", "none needed", "any value will do"))
    else:
        assert evaluate(code, **inputs | {name: value}).V >= VEd
