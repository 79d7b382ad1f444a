"""Each rule of each code, just inside and just outside. The limits of docs/codes are worked by hand."""

from math import cbrt, radians, sqrt, tan

import pytest

from shearxl import check, evaluate
from shearxl.codes import MODELS

BEAM = {"b": 300, "h": 550, "d": 500, "Asl": 3000, "fy": 500, "fc": 30, "VEd": 200, "MEd": 150, "ag": 16}
LINKS = {"Asv": 157, "s": 100, "fyv": 500, "legs": 2, "dbv": 10, "cover": 25}
OWN = {  # what brings the beam into a code's scope, with too little to stand in for links
    "mc2010": {"ff": 0.25},
    "afgc": {"fc": 150, "ff": 3, "VEd": 560},
    "aashto_uhpc": {
        "fc": 130,
        "ft_cr": 5,
        "ft_loc": 5,
        "eps_loc": 0.004,
        "Ec": 45_000,
        "VEd": 1300,
        "Asl": 9000,
        "phi_f": 0.9,
    },
}
CODES = [model.id for model in MODELS]
EUROPEAN = ["ec2_2004", "ec2_2023", "mc2010", "mc2010_mcft", "afgc", "rilem", "dafstb"]
ROOT, Z, FCTM = sqrt(30), 450, 0.3 * 30 ** (2 / 3)
TIES = 1.57 * Z * 500 / 1.15 / 1000  # kN at cot θ = 1
EPS = (150e6 / Z + 200e3) / (2 * 200_000 * 3000)
KV, COT = 0.4 / (1 + 1500 * EPS), 1 / tan(radians(29 + 7000 * EPS))


def beam_for(code, **changes):
    beam = BEAM | LINKS | OWN.get(code, {}) | changes
    return {name: value for name, value in beam.items() if value is not None}


def bare(code, **changes):
    return beam_for(code, **dict.fromkeys(LINKS) | changes)


def assert_limit(code, rule, beam, name, limit, holds_below=True, breach="fail"):
    """The rule holds 0.2 % to one side of the limit, and is broken 0.2 % to the other."""
    below, above = (check(code, **beam | {name: limit * scale}) for scale in (0.998, 1.002))
    inside, outside = (below, above) if holds_below else (above, below)
    assert inside.verdict == "pass", inside.reason
    assert (outside.verdict, outside.rule(rule).verdict) == (breach, breach), outside.reason
    assert outside.rule(rule).demand > outside.rule(rule).limit
    assert outside.rule(rule).clause
    return outside


@pytest.mark.parametrize("code", CODES)
def test_strength(code):
    beam = beam_for(code, Asl=9000, Asv=101, s=100 if code != "aashto_uhpc" else 60)
    limit = evaluate(code, **beam | {"VEd": None}).V
    if code == "dafstb":  # the angle follows VEd: 1.2 VRd,s at 45° + VRd,cc
        limit = (1.2 * 1.01 * 500 / 1.15 + 0.24 * cbrt(30) * 300) * 435 / 1000
    if code == "mc2010":  # the strut flattens to 30° if VEd needs it
        limit = evaluate(code, **beam, cot_theta=sqrt(3)).V
    assert "over the resistance" in assert_limit(code, "strength", beam, "VEd", limit).reason


@pytest.mark.parametrize("code", CODES)
def test_crushing(code):
    beam = beam_for(code, Asl=20_000, Asv=1200, s=50, legs=6, dbv=16, ft_loc=12, eps_loc=0.008)
    limit = evaluate(code, **beam | {"VEd": None}).V
    if code == "afgc":
        limit = 2.28 * 0.85 / 1.5 * 150 ** (2 / 3) * 300 * Z * sqrt(3) / 4 / 1000
        beam["cot_theta"] = sqrt(3)
    assert "crushes the web" in assert_limit(code, "crushing", beam, "VEd", limit).reason


def aashto_pull():
    steps = evaluate("aashto_uhpc", **beam_for("aashto_uhpc")).steps
    return (1300 - 0.5 * 0.9 * steps["Vs"]) / tan(radians(steps["theta"])) - 0.9 * 5 * 300 * 275 / 1000


# The tension from the shear in kN, the lever arm, and the bars' design strength over fy.
PULLS = {
    "ec2_2004": (100, Z, 1 / 1.15),  # the links carry VEd at 45°
    "ec2_2023": (100, Z, 1 / 1.15),
    "mc2010": (100, Z, 1 / 1.15),
    "mc2010_mcft": (100, Z, 1 / 1.15),
    "rilem": (100, Z, 1 / 1.15),
    "dafstb": (100, Z, 1 / 1.15),
    "afgc": (280, Z, 1 / 1.15),
    "as3600": (0.5 * (200 + 0.75 * KV * ROOT * 135) * COT, Z, 0.85),
    "csa_a23": (100 * COT, Z, 0.85),
}


@pytest.mark.parametrize("code", [*PULLS, "aashto_uhpc"])
def test_tension_in_the_bars(code):
    pull, z, factor = PULLS.get(code) or (aashto_pull(), Z, 0.9)
    beam = beam_for(code)
    fy = (150e3 / z + pull) * 1000 / factor / beam["Asl"]
    assert_limit(code, "tension", beam | {"MEd_max": 5000}, "fy", fy, holds_below=False)
    doubt = assert_limit(code, "tension", beam, "fy", fy, holds_below=False, breach="incomplete")
    assert "MEd_max" in doubt.reason


def test_aci_holds_the_bars_to_the_moment():
    moment = 0.9 * 1000 * 500 * (500 - 1000 * 500 / (1.7 * 30 * 300)) / 1e6
    assert "for the moment" in assert_limit("aci318", "tension", beam_for("aci318", Asl=1000), "MEd", moment).reason


def test_each_share_alone_fails_and_the_greatest_moment_caps_the_sum():
    beam = beam_for("ec2_2004", Asl=1000)
    assert_limit("ec2_2004", "tension", beam | {"MEd_max": 195}, "MEd", 1000 / 2.3 * Z / 1000)
    assert_limit("ec2_2004", "tension", beam | {"MEd": 180}, "MEd_max", 1000 / 2.3 * Z / 1000)
    assert_limit("ec2_2004", "tension", beam | {"MEd": 0}, "VEd", sqrt(2 * TIES * 1000 / 2.3))  # V² /(2 ties)
    tension = 2 * (1000 / 2.3 - 100)
    assert_limit("ec2_2004", "tension", beam | {"MEd": 0, "Asc": 1500}, "NEd", -tension)


def test_a_steeper_strut_is_taken_where_the_bars_need_it():
    beam = beam_for("ec2_2004", Asl=600, MEd=None, VEd=350)
    found = check("ec2_2004", **beam)
    assert (found.verdict, found.result.steps["cot_bars"]) == ("pass", pytest.approx(350 / TIES))
    assert check("ec2_2004", **beam, cot_theta=found.result.steps["cot_theta"]).verdict == "fail"


@pytest.mark.parametrize(
    ("code", "changes", "stress"),
    [
        ("ec2_2004", {}, 0.08 * ROOT),
        ("ec2_2004", {"annex": "DE"}, 0.16 * FCTM),
        ("ec2_2023", {}, 0.08 * ROOT),
        ("mc2010", {}, 0.08 * ROOT - 0.25),
        ("mc2010_mcft", {}, 0.08 * ROOT),
        ("rilem", {}, 0.08 * ROOT),
        ("dafstb", {}, 0.16 * FCTM),
        ("as3600", {"VEd": 90}, 0.08 * ROOT),
        ("csa_a23", {"h": 760}, 0.06 * ROOT),
        ("aci318", {"fyv": 420}, 0.35),
        ("aci318", {"fyv": 420, "fc": 49, "VEd": 90}, 0.062 * 7),
    ],
)
def test_least_links(code, changes, stress):
    beam = beam_for(code, **{"VEd": 60, "s": 200, "dbv": None} | changes)
    found = assert_limit(code, "least_stirrups", beam, "Asv", stress * 300 * 200 / beam["fyv"], holds_below=False)
    assert "under the minimum" in found.reason


@pytest.mark.parametrize("code", sorted(set(EUROPEAN) - {"afgc"}))
def test_a_european_beam_needs_links_and_a_slab_does_not(code):
    beam = bare(code, VEd=20)
    assert "requires links" in check(code, **beam).reason
    assert (check(code, **beam).verdict, check(code, **beam, member="slab").verdict) == ("fail", "pass")


ACI_FIBRES = {"dosage": 61, "VEd": 80}


@pytest.mark.parametrize(
    ("code", "changes", "name", "limit", "holds_below"),
    [
        ("mc2010", {"VEd": 60}, "ff", 0.08 * ROOT, False),
        ("mc2010_mcft", {"VEd": 60}, "ff", 0.08 * ROOT, False),
        ("ec2_2023", {"VEd": 60}, "ff", 0.08 * ROOT, False),
        ("csa_a23", {"VEd": 20}, "h", 750, True),
        ("as3600", {"VEd": 20}, "h", 750, True),
        ("as3600", {"VEd": 20, "h": 800, "k_g": 1}, "ff", None, False),
        ("aci318", {}, "VEd", 0.75 * 0.083 * ROOT * 150, True),
        ("aci318", {"d": 210, "Asl": 1260, "MEd": 20, "VEd": 40}, "h", 250, True),
        ("aci318", ACI_FIBRES, "dosage", 60, False),
        ("aci318", ACI_FIBRES, "h", 600, True),
        ("aci318", ACI_FIBRES, "fc", 40.04, True),  # which forgives the rounding of 5,800 psi
        ("aci318", ACI_FIBRES | {"Asl": 6000}, "VEd", 0.75 * 0.17 * ROOT * 150, True),
    ],
)
def test_when_links_become_compulsory(code, changes, name, limit, holds_below):
    beam = bare(code, **changes)
    if limit is None:  # the fibres' share must reach 0.6 b d
        steps = evaluate(code, **beam, ff=0.5).steps
        limit = 0.5 * 0.6 * 150 / steps["Vuf"]
    assert "requires links" in assert_limit(code, "least_stirrups", beam, name, limit, holds_below).reason


@pytest.mark.parametrize(("code", "share"), [("as3600", 450 / 700), ("csa_a23", 1)])
def test_the_shear_that_makes_links_compulsory(code, share):
    beam, VEd = bare(code), 80
    for _ in range(30):
        VEd = share * evaluate(code, **beam | {"VEd": VEd}).V
    assert_limit(code, "least_stirrups", beam, "VEd", VEd)


def test_fibres_that_stand_in_for_links_in_rilem_and_dafstb():
    assert check("rilem", **bare("rilem", VEd=60, fR4=1)).verdict == "pass"
    assert check("rilem", **bare("rilem", VEd=60, fR4=0.99)).verdict == "fail"
    least = (0.16 * FCTM - 0.5 * 1.075 * 0.37 * 1) * 300 * 200 / 500
    beam = beam_for("dafstb", VEd=60, s=200, dbv=None, fcflk_L2=1)
    assert_limit("dafstb", "least_stirrups", beam, "Asv", least, holds_below=False)


DEEP = {"h": 1500, "d": 1400, "Asl": 9000}


@pytest.mark.parametrize(
    ("code", "changes", "most"),
    [
        *((code, {}, 375) for code in ("ec2_2004", "ec2_2023", "mc2010", "mc2010_mcft", "rilem", "afgc")),
        ("mc2010", DEEP, 500),
        ("dafstb", {}, 300),
        ("dafstb", {"VEd": 300}, 275),
        ("dafstb", {"VEd": 550}, 137.5),
        ("ec2_2004", {"annex": "DE", "VEd": 300}, 275),
        ("as3600", {"VEd": 150}, 412.5),
        ("as3600", {"VEd": 300}, 275),
        ("as3600", DEEP, 500),
        ("as3600", DEEP | {"VEd": 900}, 300),
        ("csa_a23", {}, 315),
        ("csa_a23", {"VEd": 340}, 157.5),
        ("csa_a23", DEEP, 600),
        ("aci318", {}, 250),
        ("aci318", {"VEd": 330}, 125),
        ("aci318", DEEP, 600),
    ],
)
def test_spacing_along_the_beam(code, changes, most):
    beam = beam_for(code, Asv=600, dbv=None, **changes)
    assert "greatest spacing" in assert_limit(code, "spacing", beam, "s", most).reason


@pytest.mark.parametrize(
    ("code", "changes", "most"),
    [
        *((code, {}, 375) for code in ("ec2_2004", "ec2_2023", "mc2010", "mc2010_mcft", "rilem")),
        ("afgc", {"VEd": 750}, 375),
        ("ec2_2004", DEEP, 600),
        ("ec2_2004", {"member": "slab", "VEd": 400}, 750),
        ("dafstb", {}, 550),
        ("as3600", {}, 550),
        ("csa_a23", {}, 500),
        ("aci318", {}, 500),
        ("aci318", {"VEd": 335, "s": 70}, 250),
        ("aashto_uhpc", {"VEd": 2200, "Asl": 16_000}, 500),
    ],
)
def test_spacing_across_the_web(code, changes, most):
    found = assert_limit(code, "leg_spacing", beam_for(code, **changes), "b", most + 2 * 25 + 10)
    assert "across the web" in found.reason


def test_uncounted_legs_are_in_doubt_only_where_two_would_not_do():
    beam = beam_for("ec2_2004", legs=None, dbv=None, cover=None)
    assert "give legs" in assert_limit("ec2_2004", "leg_spacing", beam, "b", 455, breach="incomplete").reason
    assert "give cover" in check("ec2_2004", **beam | {"b": 470, "legs": 2}).reason
    assert check("ec2_2004", **beam | {"b": 490, "legs": 2}).verdict == "fail"
