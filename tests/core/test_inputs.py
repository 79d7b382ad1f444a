"""What `evaluate` accepts, and what it says about the rest."""

from decimal import Decimal

import numpy as np
import pytest
from beams import SLIDING, SPINELLA, random_beams

from shearxl import InputError, engine, evaluate


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"b": 0.3}, r"b = 0.3 mm .*metres"),
        ({"fc": 4000}, r"fc = 4000 MPa .*psi"),
        ({"fy": 60}, r"fy = 60 MPa .*ksi"),
        ({"Ec": 36}, r"Ec = 36 MPa .*GPa"),
        ({"Vf": 0.01}, r"Vf = 0.01 % .*a fraction"),
        ({"Vf": 40}, r"Vf = 40 % .*a dosage"),
        ({"Asl": None, "rho": 0.02}, r"rho = 0.02 % .*a fraction"),
        ({"Asl": 37.5}, r"Asl = 37.5 mm² is 0.03 % of b d"),
        ({"d": 550}, r"d = 550 mm must be less than h = 550 mm"),
        ({"Asv": 100}, r"Asv = 100 mm² is given without a spacing"),
        ({"Asv": 100, "s": 0, "fyv": 500}, r"without a spacing"),
        ({"Asv": 100, "s": 200}, r"fyv .* is needed with links"),
        ({"bf": 200, "tf": 100}, r"bf = 200 mm is narrower than b"),
        ({"bf": 600}, r"without a thickness tf"),
        ({"fc": None}, r"fc .* is blank"),
        ({"fc": ""}, r"fc .* is blank"),
        ({"fc": float("nan")}, r"fc .* is blank"),
        ({"fc": True}, r"fc is TRUE, not a number"),
        ({"fc": "C40"}, r'fc = "C40" is not a number'),
        ({"Ec": "36,000"}, r"not a number"),
        ({"fc": float("inf")}, r"fc = inf MPa is above"),
        ({"ff": -1}, r"cannot be negative"),
        ({"fct": 0}, r"cannot be zero"),
        ({"fibre": "twisted"}, r"not one of hooked, crimped, straight"),
        ({"tension_curve": "1:2 0:3"}, r"must start at 0 and rise"),
        ({"tension_curve": "soft"}, r"two or more points"),
        ({"fcc": 40}, r'no input "fcc". Did you mean'),
        ({"D": 550}, r"ambiguous"),
        ({"FC": 40}, r"fc is given twice"),
        ({"units": "imperial"}, r"not SI or US"),
        ({"b": [200, 250], "fc": [30, 40, 50]}, r"sizes do not match: b is 2, fc is 3"),
    ],
)
def test_the_cause_is_named(change, message):
    with pytest.raises(InputError, match=message):
        evaluate("segmental", **SLIDING | change)


def test_one_slip_gives_one_message():
    assert ";" not in engine.assess("segmental", SLIDING | {"h": 0.55}).note


def test_messages_are_in_the_user_s_units():
    beam = {"b": 12, "h": 24, "d": 21.5, "a": 65, "Asl": 4, "fy": 60, "units": "us"}
    assert "fc = 16 ksi is outside the model's range (16.97 to 18.42 ksi)" in evaluate("rankine", **beam, fc=16).note
    with pytest.raises(InputError, match=r"fc = 4000 ksi .*psi"):
        evaluate("rankine", **beam, fc=4000)


def test_an_unknown_model_is_named():
    with pytest.raises(InputError, match="Did you mean csmf"):
        evaluate("cmsf", **SPINELLA)


@pytest.mark.parametrize("fc", [" 93.8 ", "93,8", Decimal("93.8"), np.array(93.8), "9.38e1"])
def test_numbers_in_other_forms(fc):
    assert evaluate("CSMF", **SPINELLA | {"fc": fc}).V == evaluate("csmf", **SPINELLA).V


def test_stand_ins_give_the_same_beam():
    direct = SPINELLA | {"Asv": 100, "s": 200, "fyv": 500}
    stand_ins = {"rho": 100 * 1231 / 125 / 215, "a_d": 4, "lf_df": 75, "dosage": 78.5, "rho_v": 0.4}
    others = {name: value for name, value in direct.items() if name not in ("Asl", "a", "df", "Vf", "Asv")}
    for model in ("segmental", "estimate"):
        assert evaluate(model, **others, **stand_ins).V == pytest.approx(evaluate(model, **direct).V)


def test_a_stand_in_that_disagrees_is_remarked_on():
    assert "Asl = 3750 mm² was used, although rho gives 1250 mm²" in evaluate("segmental", **SLIDING, rho=1).note


def test_an_assumed_spacing_is_remarked_on():
    result = evaluate("segmental", **SLIDING, rho_v=0.2, fyv=500, s=[None, 250])
    assert ["so s = d/2 is assumed" in note for note in result.note] == [True, False]
    assert result.V[0] == result.V[1]


def test_only_the_bad_rows_fail():
    result = evaluate("segmental", **SLIDING | {"fc": [40, "x", None, True, 4000, 30]})
    assert list(result.status) == ["ok", "error", "error", "error", "error", "outside range"]
    assert list(np.isfinite(result.V)) == [True, False, False, False, False, True]


def test_a_masked_entry_is_blank():
    assert list(evaluate("segmental", **SLIDING | {"fc": np.ma.array([40, 50], mask=[0, 1])}).status) == ["ok", "error"]


def test_an_absent_column_is_not_applicable_but_an_absent_scalar_is_an_error():
    beam = {name: value for name, value in SLIDING.items() if name != "fy"}
    assert list(evaluate("segmental", **beam | {"b": [250, 300]}).status) == ["not applicable"] * 2
    with pytest.raises(InputError, match="fy"):
        evaluate("segmental", **beam)


def test_arrays_broadcast_and_faults_follow_them():
    result = evaluate("segmental", **SLIDING | {"b": [[250], ["wide"]], "fc": [40, 50, 60]})
    assert result.V.shape == result.note.shape == result.steps["dNA"].shape == (2, 3)
    assert result.status.tolist() == [["ok"] * 3, ["error"] * 3]
    assert evaluate("segmental", **SLIDING | {"b": []}).status.shape == (0,)


def test_blocks_do_not_show_and_inputs_are_neither_changed_nor_shared(monkeypatch):
    beams = random_beams(50)
    beams["fc"] = beams["fc"].astype(object)
    beams["fc"][31] = "?"
    whole, before = evaluate("segmental", **beams), beams["Asv"].copy()
    monkeypatch.setattr(engine, "BLOCK", 7)
    pieces = evaluate("segmental", **beams)
    np.testing.assert_array_equal(beams["Asv"], before)
    beams["b"][:] = 0
    assert list(pieces.note) == list(whole.note)
    np.testing.assert_allclose(pieces.V, whole.V)
    np.testing.assert_allclose(pieces.steps["dNA"], whole.steps["dNA"])
