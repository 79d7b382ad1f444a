"""Bars and links as each country's drawings write them mean the same as they do in our own notation."""

import pytest

from shearxl import check
from shearxl.inputs.numerals import read_numeral
from shearxl.udfs import SHEAR_VERDICT

BEAM = {"b": 300, "h": 600, "cover": 30, "concrete": "C30/37", "fy": 500, "fyv": 500, "VEd": 250}


def utilisation(bars="4Ø25", links="Ø10@200"):
    return check("ec2_2004", **BEAM, bars=bars, links=links).utilisation


@pytest.mark.parametrize(
    ("typed", "ours"),
    [
        ("10 dia 2 legged @ 200", "Ø10@200"),
        ("10 dia 4 legged @ 200 c/c", "4L-Ø10@200"),
        ("eØ10 c/0.20", "Ø10@200"),
        ("Ø10//0.20", "Ø10@200"),
        ("Ø10//0.2", "Ø10@200"),
        ("1 cadre HA10 e=20 cm", "Ø10@200"),
        ("bgls Ø10-200", "Ø10@200"),
        ("#10 co 20 cm", "Ø10@200"),
        ("31H10-04-200", "H10@200"),
        ("H10 links @ 200 ctrs", "H10@200"),
        ('#3: 1@2", 8@6", rest @10"', '#3@10"'),
        ('Ø3/8" @ 200', "Ø9.52@200"),
    ],
)
def test_links(typed, ours):
    assert utilisation(links=typed) == pytest.approx(utilisation(links=ours), rel=1e-3)
    assert utilisation(links=ours) > 0.3


@pytest.mark.parametrize(
    ("typed", "ours"), [("4H25-01", "4H25"), ("4-25#", "4Ø25"), ("4H25 cont.", "4H25"), ("6#20", "6Ø20")]
)
def test_bars(typed, ours):
    assert utilisation(bars=typed) == utilisation(bars=ours) > 0.3


@pytest.mark.parametrize("typed", ['#3: 1@2", 8@6"', "H10@200 ends only", "H10@200 open"])
def test_links_with_words_that_change_them_are_refused(typed):
    assert SHEAR_VERDICT("ec2_2004", f"b=300; d=540; bars=4H25; fc=30; VEd=250; links={typed}").startswith(
        "error: links"
    )


@pytest.mark.parametrize("size", [10, 14, 18])
def test_bars_that_may_be_in_mm_do_not_pass_as_inch_bars(size):
    beam = f"b=300; h=600; cover=30; bars=6#{size}; fy=500; links=H10@200; fc=30; VEd=200; MEd=300"
    assert "could be inch bars or diameters in mm" in SHEAR_VERDICT("ec2_2004", beam)


def test_k_is_kips_only_after_a_space():
    assert read_numeral("31 k").unit.label == "kip"
    assert read_numeral("31k") is None
