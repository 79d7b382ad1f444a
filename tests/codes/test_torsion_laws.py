"""Laws that a verdict with torsion obeys, in the codes that take it on the closed links or as an equivalent shear."""

import numpy as np
import pytest

from shearxl import check
from shearxl.udfs import SHEAR_PROVIDE

pytestmark = pytest.mark.parametrize("code", ["aci318", "csa_a23", "as3600", "is456"])
SIZE = 1500


def twisted_beams():
    rng = np.random.default_rng(26)
    b = rng.uniform(250, 600, SIZE)
    h = b * rng.uniform(1, 2.2, SIZE)
    d = h - 60
    dbv = rng.choice([8.0, 10.0, 12.0], SIZE)
    legs = rng.choice([2.0, 2.0, 4.0], SIZE)
    VEd = b * d * rng.uniform(0.1, 2.5, SIZE) / 1000
    beams = {
        "b": b,
        "h": h,
        "d": d,
        "cover": 30.0,
        "db": 20.0,
        "dbv": dbv,
        "legs": legs,
        "Asv": legs * np.pi * dbv**2 / 4,
        "ag": 20.0,
    }
    beams |= {"s": rng.uniform(60, 250, SIZE), "fc": rng.uniform(20, 60, SIZE), "fy": 420.0, "fyv": 420.0, "VEd": VEd}
    beams |= {"Asl": b * d * rng.uniform(0.006, 0.02, SIZE), "Asc": b * d * rng.uniform(0.002, 0.01, SIZE)}
    beams |= {"MEd": VEd * d * rng.uniform(0, 1.5, SIZE) / 1000, "Asl_T": b * h * rng.uniform(0.001, 0.008, SIZE)}
    return beams | {"TEd": b * b * h * rng.uniform(0, 7e-7, SIZE)}


def passes(code, beams):
    return check(code, **beams).verdict == "pass"


def test_a_pass_is_within_the_resistance_that_the_torsion_leaves(code):
    beams = twisted_beams()
    found = check(code, **beams)
    passed = found.verdict == "pass"
    assert 0.15 < passed.mean() < 0.85
    assert (beams["VEd"] <= found.result.V * (1 + 1e-6))[passed].all()


def test_torsion_never_raises_the_resistance(code):
    beams = twisted_beams()
    assert (check(code, **beams).result.V <= check(code, **beams | {"TEd": 0.0}).result.V * (1 + 1e-9)).all()


def test_closer_links_and_more_side_bars_keep_a_pass(code):
    beams = twisted_beams()
    more = beams | {"s": 0.8 * beams["s"], "Asl_T": 1.2 * beams["Asl_T"]}
    assert passes(code, more)[passes(code, beams)].all()


def test_compatibility_torsion_never_leaves_less_than_equilibrium_torsion(code):
    beams = twisted_beams()
    relieved = check(code, **beams, torsion_kind="compatibility").result.V
    assert (relieved >= check(code, **beams).result.V * (1 - 1e-9)).all()


def test_one_beam_agrees_with_many_whatever_the_signs(code):
    beams = twisted_beams()
    many = check(code, **beams)
    for row in range(25):
        one = {name: np.broadcast_to(value, SIZE)[row] for name, value in beams.items()}
        found = check(code, **one | {"TEd": -one["TEd"], "VEd": -one["VEd"]})
        assert (found.verdict, found.reason) == (many.verdict[row], many.reason[row])


def test_what_is_provided_passes(code):
    beam = "b=350; h=650; cover=35; bars=4H25; concrete=C30/37; fyv=420; VEd=220; MEd=180; TEd=35"
    links = SHEAR_PROVIDE(code, beam)
    assert "closed" in links
    assert check(code, **dict(part.split("=") for part in beam.split("; ")), links=links).verdict == "pass"
