"""Beams and ways of typing them that could bring a wrong pass, a wrong fail or a needless doubt."""

from math import pi

import pytest

from shearxl import InputError, check, evaluate
from shearxl.udfs import SHEAR_MODEL, SHEAR_STEPS, SHEAR_VERDICT

BEAM = {"b": 300, "h": 600, "d": 550, "Asl": 2000, "fy": 500, "fc": 30, "links": "H10@200", "VEd": 250}
SLAB = {"b": 1000, "h": 250, "cover": 30, "concrete": "C30/37", "VEd": 100}


def ec2(**changes):
    return check("ec2_2004", **BEAM | changes)


@pytest.mark.parametrize("name", ["M", "Mu", "MU"])
@pytest.mark.parametrize("moment", [0, 0.8, 300])
def test_a_capital_m_beside_a_shear_is_the_moment(name, moment):
    beam = BEAM | {"a": 3000}
    found, wanted = check("csa_a23", **{name: moment} | beam), check("csa_a23", **beam, MEd=moment)
    assert (found.V, str(found)) == (wanted.V, str(wanted))


def test_a_capital_m_is_still_the_constant_where_the_moment_has_its_own_name():
    beam = {"b": 150, "h": 250, "d": 200, "a": 600, "Asl": 1500, "fy": 500, "fc": 120, "VEd": 50, "MEd": 20}
    assert evaluate("plastic", **beam, Mu=0.6).steps["mu"] == 0.6
    with pytest.raises(InputError, match="MEd is given twice"):
        evaluate("plastic", **beam, Mu=60)


@pytest.mark.parametrize(
    ("name", "value", "meant"), [("z", 300, "lever_arm"), ("mu", 600, "MEd"), ("m", 600, "MEd"), ("c", 75, "cover")]
)
def test_another_models_constant_that_was_meant_for_the_check_stops_a_pass(name, value, meant):
    found = ec2(**{name: value})
    assert found.verdict == "incomplete"
    assert f"write {meant}" in found.reason


def test_other_models_constants_as_such_stop_no_pass():
    assert ec2(m=1.2, c=3, mu=0.5, z=None).verdict == "pass"


def test_bars_that_are_not_steel_do_not_pass():
    assert ec2(Es=195_000).verdict == "pass"
    assert "not steel" in ec2(Es=50_000).reason
    assert ec2(Es=50_000).verdict == "incomplete"


def test_a_pass_may_not_rely_on_the_strength_of_strand():
    assert ec2(fy=1600, Asl=800).verdict == "pass"  # they carry 230 kN, at 290 MPa
    found = ec2(fy=1600, Asl=800, MEd=200)
    assert (found.verdict, "700 MPa" in found.reason) == ("incomplete", True)


def test_a_greatest_moment_under_the_moment_caps_nothing():
    assert ec2(MEd=400, MEd_max=400).verdict == ec2(MEd=400, Mmax=395).verdict == "pass"
    for most in (0, 300):
        found = ec2(MEd=400, MEd_max=most)
        assert (found.verdict, "MEd_max is under MEd" in found.reason) == ("incomplete", True)
    assert str(ec2(MEd=100, MEd_max=50)) == "pass: MEd_max = 50 kN·m is under MEd, so it is set aside"


def test_a_depth_that_the_cover_rules_out_does_not_pass():
    assert ec2(cover=35, db=25).verdict == "pass"  # which leaves 542.5
    found = ec2(cover=35, db=25, d=590)
    assert (found.verdict, "cover" in found.reason) == ("incomplete", True)


def test_an_ordinary_web_needs_no_cover_to_pass_with_two_legs():
    beam = {"b": 400, "h": 500, "d": 450, "Asl": 2000, "fy": 500, "fc": 30, "fyv": 500, "VEd": 200}
    found = check("ec2_2004", **beam, Asv=157.1, s=200)  # (400 − 10 − 0.75 × 450)/2 = 26.25
    assert str(found) == "pass: the legs are close enough across the web if the cover is at least 26.25 mm"
    assert check("ec2_2004", **beam | {"b": 450}, Asv=157.1, s=200).verdict == "incomplete"


def test_a_slabs_bars_are_read_by_their_spacing():
    found = check("ec2_2004", **SLAB, bars="H16@150", member="slab")
    assert found.verdict == "pass"
    assert found.V == pytest.approx(evaluate("ec2_2004", b=1000, d=212, fc=30, Asl=pi * 64 * 1000 / 150).V)
    mixed = evaluate("ec2_2004", **SLAB | {"b": [500, 1000]}, bars=["H16-150", "5H16"]).V
    assert mixed[0] == pytest.approx(found.V / 2)
    assert mixed[1] == pytest.approx(evaluate("ec2_2004", **SLAB, bars="5H16").V)
    strip = "b=12; h=10; cover=0.75; bars=#5@6; fc=4; units=US"
    assert SHEAR_MODEL("aci318", strip) == pytest.approx(
        SHEAR_MODEL("aci318", "b=12; d=8.9375; Asl=0.62; fc=4; units=US")
    )
    assert any(row[0] == "Asl" and "derived" in row for row in SHEAR_STEPS("aci318", strip))


@pytest.mark.parametrize("text", ["4H16@150", "H16@100/200", "H16@150 (2 legs)", "4-25", "16-150", "H16"])
def test_bars_that_could_be_read_two_ways_are_refused(text):
    assert SHEAR_VERDICT("ec2_2004", SLAB | {"bars": text}).startswith("error: bars")


def test_a_strip_of_slab_that_fails_as_a_beam_is_told_of_member():
    assert "member=slab" in check("ec2_2004", **SLAB, bars="H16@150").reason
    assert "member=slab" not in check("ec2_2004", **SLAB, bars="H16@150", member="beam").reason
    assert "member=slab" not in check("ec2_2004", **SLAB | {"VEd": 200}, bars="H16@150").reason
    assert "member=slab" not in check("as3600", **SLAB | {"h": 800, "b": 4000}, bars="H25@100", MEd=10).reason


def test_acis_exemptions_by_depth_are_in_doubt_without_h():
    shallow = {"b": 180, "d": 190, "Asl": 600, "fy": 420, "fc": 30, "VEd": 15}
    fibrous = {"b": 300, "d": 450, "Asl": 2500, "fy": 420, "fc": 30, "VEd": 70, "dosage": 60}
    for beam, within, beyond in ((shallow, 250, 260), (fibrous, 600, 610)):
        found = check("aci318", **beam, h=[within, None, beyond])
        assert list(found.verdict) == ["pass", "incomplete", "fail"]
        assert "give h" in found.reason[1]
        assert list(check("aci318", **beam, links=["H10@75", "H10@400"]).verdict) == ["pass", "incomplete"]


@pytest.mark.parametrize("fibres", [{"dosage": 40}, {"fibre_class": "4c"}, {"dosage": 60, "fibre": "straight"}])
def test_aci_says_what_fibres_would_stand_in_for_links(fibres):
    found = check("aci318", b=300, h=500, d=450, Asl=2500, fy=420, fc=30, VEd=70, **fibres)
    assert (found.verdict, "at least 60 kg/m³" in found.reason) == ("fail", True)


@pytest.mark.parametrize(
    ("code", "changes"),
    [
        ("as3600", {"fibre_class": "2a"}),
        ("rilem", {"fibre_class": "1a"}),
        ("dafstb", {"fibre_class": "3c", "NEd": -50}),
    ],
)
def test_fibres_outside_the_scope_say_how_to_check_the_links(code, changes):
    beam = BEAM | {"VEd": 200, "MEd": 100, "cover": 25} | changes
    found = check(code, **beam)
    assert (found.verdict, "leave the fibres out" in found.reason) == ("incomplete", True)
    assert check(code, **beam | {"fibre_class": None}).verdict == "pass"


def test_an_area_that_the_counted_bars_do_not_give_stops_a_pass():
    links = {"links": None, "s": 200, "fyv": 500, "dbv": 10, "legs": 2}
    assert ec2(**links, Asv=157).verdict == ec2(**links, Asv=130).verdict == "pass"
    assert str(ec2(**links, Asv=785)).startswith("incomplete: Asv is more than dbv gives")  # the area per metre
    assert ec2(bar_count=4, db=25).verdict == "pass"
    assert str(ec2(bar_count=2, db=25)).startswith("incomplete: Asl is more than bar_count gives")


def test_a_spacing_in_centimetres_is_questioned():
    links = {"links": None, "Asv": 101, "fyv": 500, "VEd": 400}
    assert ["too close to build" in ec2(**links, s=s).reason for s in (20, 30, 40)] == [True, True, False]
    assert check("ec2_2004", b=60, d=100, Asl=150, fy=500, fc=30, Asv=14, s=25, fyv=500, VEd=10).reason == ""
