"""The verdict as a user meets it, and what must hold of it on any beam."""

import re

import numpy as np
import pytest
from beams import row

from shearxl import InputError, check, engine, evaluate
from shearxl.checking import judge
from shearxl.cli import main
from shearxl.codes import MODELS
from shearxl.core.status import Verdict
from shearxl.sizing.trials import UNCHECKED, Trials
from shearxl.udfs import (
    SHEAR_CHECK,
    SHEAR_CODE,
    SHEAR_COMPARE,
    SHEAR_STEPS,
    SHEAR_VERDICT,
)

EVERY = pytest.mark.parametrize("code", [model.id for model in MODELS])
BEAM = {"b": 300, "h": 550, "d": 500, "Asl": 2500, "fy": 500, "fc": 30}
LINKS = {"Asv": 157, "s": 200, "fyv": 500}
DRAWN = "b=300; h=600; cover=30; bars=4H25; concrete=C30/37"


def varied(code, n, seed, links=True):
    """Beams and slabs on both sides of every rule."""
    rng = np.random.default_rng(seed)

    def some(share, values):
        return np.where(rng.random(n) < share, values, np.nan)

    uhpc = code in ("afgc", "aashto_uhpc")
    b, h = rng.uniform(150, 700, n), rng.uniform(200, 1200, n)
    d = h - rng.uniform(45, 70, n)
    VEd = b * d * np.exp(rng.uniform(-2, 1.5, n)) / 1000 * (6 if uhpc else 1)
    beams = {"b": b, "h": h, "d": d, "Asl": b * d * rng.uniform(0.004, 0.03, n) * (3 if uhpc else 1), "VEd": VEd}
    beams |= {
        "fy": some(1 if code == "ec2_2023" else 0.9, 500),
        "fc": rng.uniform(150, 200, n) if uhpc else rng.uniform(25, 75, n),
    }
    beams |= {"MEd": VEd * d * rng.uniform(0, 2.5, n) / 1000, "member": rng.choice(["beam", "beam", "slab"], n)}
    beams |= {"MEd_max": some(0.5, beams["MEd"] * rng.uniform(1, 2, n)), "cover": some(0.7, 25)}
    beams |= {"NEd": some(0.2, VEd * rng.uniform(-2, 2, n)), "TEd": some(0.2, b * b * h * rng.uniform(0, 2e-7, n))}
    fR1 = some(
        1 if code in ("mc2010", "afgc") else 0.4, rng.uniform(10, 14, n) if code == "afgc" else rng.uniform(2.5, 5, n)
    )
    beams |= {"fR1": fR1, "fR3": fR1 * rng.uniform(0.6, 1.2, n), "fyv": np.full(n, 500.0)}
    if code == "aashto_uhpc":
        beams |= {
            "phi_f": np.full(n, 0.9),
            "ft_cr": np.full(n, 6.0),
            "ft_loc": rng.uniform(6, 9, n),
            "eps_loc": rng.uniform(0.003, 0.006, n),
        }
    if code == "ec2_2004":
        beams["annex"] = rng.choice(["", "DE", "DK", "IT", "NO", "UK"], n)
    if links:
        s = np.maximum(d * rng.uniform(0.15, 0.9, n), 40)  # any closer is questioned
        beams |= {"s": s, "Asv": some(0.8, 12 + b * s * np.exp(rng.uniform(-7.5, -4, n))), "legs": some(0.7, 3)}
    return beams


@EVERY
def test_no_verdict_improves_with_more_shear_or_fewer_links(code):
    beams = varied(code, 4000, 1)
    before = check(code, **beams).codes
    assert set(before.tolist()) == set(Verdict)
    twisted = beams["TEd"] > 0  # there a thinner link also moves the wall outwards
    worse = [{"VEd": beams["VEd"] * scale} for scale in (1.03, 1.3, 3)]
    worse += [{"Asv": beams["Asv"] * np.where(twisted, 1, scale)} for scale in (0.9, 0.5, 0)]
    worse += [{"s": beams["s"] * scale} for scale in (1.1, 2)]
    for change in worse:
        after = check(code, **beams | change)
        better = np.flatnonzero((after.codes < before) & (after.result.status != "error"))
        assert not len(better), (list(change), len(better), row(beams, better[0]), after.reason[better[0]])


@EVERY
def test_links_that_pass_with_torsion_pass_without_it(code):
    """The search for links relies on this. The bars are apart: torsion may steepen the strut, which eases them."""
    beams = varied(code, 4000, 4)
    passes = (check(code, **beams).codes == Verdict.PASS) & (beams["TEd"] > 0)
    assert passes.any()
    for rule in check(code, **beams | {"TEd": 0.0}).rules:
        assert rule.name in ("tension", "other_face") or rule.holds[passes].all(), rule.name


@EVERY
def test_a_trial_without_words_has_the_check_s_verdict(code):
    beams = varied(code, 600, 5)
    found = check(code, **beams)
    expected = np.where(np.isnan(found.utilisation), UNCHECKED, found.codes)
    trials = Trials.of(code, beams)
    assert (trials.each(np.arange(600), {}) == expected).all()
    assert [trials.each(np.array([one]), {})[0] for one in range(40)] == expected[:40].tolist()


@EVERY
def test_a_verdict_follows_from_its_rules_and_leaves_the_result_alone(code):
    beams = varied(code, 600, 2)
    found, plain = check(code, **beams), evaluate(code, **beams)
    assert np.array_equal(found.V, plain.V, equal_nan=True)
    assert (list(found.result.status), list(found.result.note)) == (list(plain.status), list(plain.note))
    broken = np.any([rule.verdict == "fail" for rule in found.rules], axis=0)
    assert np.array_equal(broken, found.verdict == "fail")
    passed = found.verdict == "pass"
    assert (found.utilisation[passed] <= 1).all()
    for rule in found.rules:
        assert rule.holds[passed].all()
        assert (rule.demand <= rule.limit * (1 + 1e-5))[passed & rule.applies].all()
    assert all(reason and not re.search(r"\bnan\b|\binf\b", reason) for reason in found.reason[~passed])


@EVERY
def test_a_row_of_many_equals_the_single_beam(code, monkeypatch):
    monkeypatch.setattr(engine, "BLOCK", 16)
    beams = varied(code, 40, 3)
    beams["d"][5] = 5000
    many = check(code, **beams)
    for index in range(40):
        one = judge(code, row(beams, index))
        assert (many.verdict[index], many.reason[index]) == (one.verdict, one.reason)
        assert many.utilisation[index] == pytest.approx(one.utilisation, nan_ok=True)
    assert (many.verdict[5], "less than h" in many.reason[5]) == ("incomplete", True)


@pytest.mark.parametrize(
    ("code", "changes", "verdict", "words"),
    [
        ("ec2_2004", {}, "pass", ""),
        ("ec2_2004", {"VEd": 0}, "pass", ""),
        ("ec2_2004", {"VEd": -200, "MEd": 10}, "pass", ""),  # a small M/V is no short span
        ("as3600", {"MEd": 10}, "pass", ""),
        ("ec2_2004", {"a": 900}, "incomplete", "give span"),
        ("ec2_2004", {"a": 3000}, "pass", "check bending"),
        ("csa_a23", {"a": 3000}, "fail", "for the moment"),
        ("ec2_2004", {"VEd": None}, "incomplete", "VEd is not given"),
        ("ec2_2004", {"VEd": None, "s": 400}, "fail", "greatest spacing"),
        ("ec2_2004", {"basis": "mean"}, "incomplete", "not a design"),
        ("ec2_2004", {"fc": 100, "s": 150}, "incomplete", "outside the model's range"),
        ("ec2_2004", {"gamma_s": 1}, "pass", "less cautious"),
        ("ec2_2004", {"Vf": 0.5}, "pass", "does not count the fibres"),
        ("ec2_2023", {"dosage": 30, "Asv": 0}, "fail", "Ask the supplier"),
        ("ec2_2023", {"fibre_class": "3c"}, "pass", ""),
        ("ec2_2023", {"fibre_class": "4d", "VEd": 400}, "pass", "unconfirmed"),
        ("rilem", {}, "pass", "unconfirmed"),
        ("mc2010_mcft", {"MEd": 50, "fibre_class": "3c", "Asv": 0}, "pass", "unconfirmed"),
        ("aci318", {"dosage": 60, "Asv": 0, "VEd": 80}, "pass", "C1609"),
        ("ec2_2004", {"fy": None}, "pass", ""),
        ("ec2_2004", {"fy": None, "Asl": 500}, "pass", "fy is not given"),
        ("ec2_2004", {"fy": None, "Asl": 300}, "incomplete", "fy is not given"),
        ("ec2_2004", {"fy": None, "Asl": 150}, "fail", "the bars need"),
        ("ec2_2004", {"member": "slab", "VEd": 50, "s": 900}, "pass", "no links are needed"),
        ("ec2_2004", {"Asv": None, "s": None, "rho_v": 0.3}, "incomplete", "s = d/2 is assumed"),
    ],
)
def test_verdicts_and_their_reasons(code, changes, verdict, words):
    found = check(code, **BEAM | LINKS | {"VEd": 200} | changes)
    assert (found.verdict, bool(found)) == (verdict, verdict == "pass"), found.reason
    assert words in found.reason if words else not found.reason


def test_bars_that_cannot_hold_the_truss():
    beam = {"b": 300, "d": 550, "Asl": 1000, "fy": 500, "fc": 35, "Asv": 226, "s": 150, "fyv": 500}
    assert "into bars that carry 434.8 kN" in evaluate("ec2_2004", **beam).note
    tension = check("ec2_2004", **beam, VEd=688.9).rule("tension")
    assert (tension.verdict, round(tension.demand), round(tension.limit)) == ("fail", 732, 435)


def test_bad_calls_and_shapes():
    with pytest.raises(InputError, match="metres"):
        check("ec2_2004", **BEAM | {"b": 0.3})
    with pytest.raises(InputError, match="use a code"):
        check("csmf", **BEAM)
    found = check("ec2_2004", **BEAM | LINKS | {"VEd": [[100], [900]], "s": [200, 400]})
    assert found.verdict.tolist() == [["pass", "fail"], ["fail", "fail"]]
    assert found.rule("spacing").holds.tolist() == [[True, False]] * 2


def test_a_caller_s_own_doubts():
    found = judge("ec2_2004", BEAM | LINKS | {"VEd": [100, 100, 900]})
    found.add(Verdict.INCOMPLETE, np.array([False, True, True]), "column P was not read")
    assert found.verdict.tolist() == ["pass", "incomplete", "fail"]
    assert found.reasons([1, 0]) == ["column P was not read", ""]


def test_the_functions_agree():
    beam = f"{DRAWN}; links=H10@300; VEd=600"
    verdict = SHEAR_VERDICT("ec2_2004", beam)
    assert verdict.startswith("fail: VEd = 600 kN is over")
    assert SHEAR_VERDICT("ec2_2004", f"{DRAWN}; links=H10@300; VEd=200") == "pass"
    assert SHEAR_VERDICT("ec2_2004", "b=0.3; d=500; Asl=900; fc=30").startswith("error: b = 0.3 mm")
    assert SHEAR_CHECK("ec2_2004", beam).startswith(f"ok: but the verdict is {verdict}")
    assert ["verdict", "fail"] in [line[:2] for line in SHEAR_STEPS("ec2_2004", beam)]
    header, first, *_ = SHEAR_COMPARE(beam)
    assert f"{first[header.index('Verdict')]}: {first[header.index('Reason')]}" == verdict
    names, cells = zip(*(pair.strip().split("=") for pair in beam.split(";")), strict=True)
    assert SHEAR_VERDICT("ec2_2004", [list(names)], [list(cells)]) == verdict


def test_a_code_needs_no_point_load():
    assert SHEAR_CODE("as3600", 300, 550, 500, None, 2500, 500, 30, options="MEd=50") == pytest.approx(
        evaluate("as3600", **BEAM, MEd=50).V
    )


def test_mean_predictions_come_with_the_range_of_like_tests():
    beam = f"{DRAWN}; a=1600"
    header, *rows = SHEAR_COMPARE(beam)
    csm = next(line for line in rows if line[0] == "csm")
    assert csm[-2] < csm[header.index("Mean strength [kN]")] < csm[-1]
    assert any(line[0] == "spread" and "90 %" in line[3] for line in SHEAR_STEPS("csm", beam))


def test_calc_leads_with_the_verdict_and_shows_no_ok_beside_a_failure(capsys):
    assert main(["calc", "ec2_2004", *DRAWN.split("; "), "links=H10@375", "VEd=350"]) == 0
    out = capsys.readouterr().out
    assert out.startswith("verdict: fail: VEd = 350 kN")
    assert "provide: H10@225" in out
    assert not re.search(r"\b(ok|pass)\b", out, re.IGNORECASE)
