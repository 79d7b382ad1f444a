"""Bars and stirrups as text. Areas are from published bar tables: nominal metric, ASTM A615 and CSA G30.18."""

import numpy as np
import pytest

from shearxl import InputError
from shearxl.catalogue import find_model
from shearxl.engine import as_numbers
from shearxl.lists import evaluate_list, read_cells
from shearxl.lists.request import Request


def number(beams, name):
    """What the engine makes of the first beam's texts."""
    return as_numbers(beams.beam(0), find_model("ec2_2004"))[name]


@pytest.mark.parametrize("heading", ["Bars", "As", "Bottom reinforcement", "As [cm2]"])
@pytest.mark.parametrize(
    ("text", "area", "diameter"),
    [
        ("4D25", 1963, 25),
        ("4Ø20", 1257, 20),
        ("4 φ 20", 1257, 20),
        ("4-N20", 1257, 20),
        ("4x20", 1257, 20),
        ("3T16", 603, 16),
        ("3 No. H16", 603, 16),
        ("4#8", 2039, 25.4),
        ("4 - #25", 2039, 25.4),
        ("4-25M", 2000, 25.2),
        ("2D25 + 2D20", 1610, 22.78),
    ],
)
def test_bars(read, heading, text, area, diameter):
    beams = read({heading: text}, without=["Asl"])
    assert (number(beams, "Asl"), number(beams, "db")) == pytest.approx((area, diameter), rel=1e-3)


@pytest.mark.parametrize("text", ["D25", "4D250", "425", "4 25", "4-25", "425M", "4#15", "0D25", "4D25+", 4])
def test_doubtful_bars_fail_their_row(read, text):
    outcome = evaluate_list(read({"Bars": [text, "4D25"]}, without=["Asl"]), ["flexure"])
    assert outcome.bad.tolist() == [True, False]


@pytest.mark.parametrize(
    ("heading", "text", "Asv", "s"),
    [
        ("Stirrups", "C6@150", 56.5, 150),
        ("Links", "R10-200", 157, 200),
        ("Asv", "Ø8/150", 100.5, 150),
        ("Stirrups", "8@150", 100.5, 150),
        ("Stirrups", "12mm @ 150 c/c", 226, 150),
        ("Shear reinforcement", "4T10@150", 314, 150),
        ("Stirrups", "4L-T10 @ 150", 314, 150),
        ("Stirrups", "T10@150(4)", 314, 150),
        ("Stirrups", "3 legs H10 at 150", 235.6, 150),
        ("Stirrups [cm]", "Ø8/15", 100.5, 150),
        ("Stirrups", "Ø8/15cm", 100.5, 150),
        ("Stirrups", "#3@6", 141.9, 152.4),
        ("Stirrups", '#4 @ 8"', 258, 203.2),
        ("Stirrups", "10M@200", 200, 200),
    ],
)
def test_stirrups(read, heading, text, Asv, s):
    beams = read({heading: text})
    assert (number(beams, "Asv"), number(beams, "s")) == pytest.approx((Asv, s), rel=1e-3)


@pytest.mark.parametrize("text", ["Ø8/15", "yes", "#10@200", "2T10@150(4)", "R10", "R10@0", "#REF!", 157])
def test_doubtful_stirrups_fail_their_row(read, text):
    outcome = evaluate_list(read({"Stirrups": [text, "R10-200", "none", "R8-200"], "fyv": [500] * 4}), ["aci318"])
    assert outcome.bad.tolist() == [True, False, False, False]


def test_legs_come_from_a_column_or_from_a_value_for_every_row(read):
    links = {"Links": "R10-200"}
    for beams in (read(links | {"Legs": 4}), read(links, sets={"legs": 4})):
        assert number(beams, "Asv") == pytest.approx(314.2, rel=1e-3)
    assert number(read(links, sets={"s": 150}), "s") == 150


def test_counts_and_diameters(read):
    apart = read({"No. of bars": 4, "Bar dia": 25, "Link dia": 10, "Link spacing": 200, "fyv": 500}, without=["Asl"])
    drawn = read({"Bars": "4H25", "Links": "H10@200"}, without=["Asl"])
    first, second = (evaluate_list(beams, ["aci318"]).runs[0].V for beams in (apart, drawn))
    assert first == pytest.approx(second)


@pytest.mark.parametrize(("heading", "cell"), [("Asv (mm²/m)", 500), ("Asw/s [cm2/m]", 5), ("Asv/s mm2/mm", 0.5)])
def test_stirrups_per_length(read, heading, cell):
    """500 mm²/m is 100 mm² at 200 mm."""
    per_length, plain = read({heading: cell, "fyv": 500}), read({"Asv": 100, "s": 200, "fyv": 500})
    assert evaluate_list(per_length, ["ec2_2004"]).runs[0].V == pytest.approx(
        evaluate_list(plain, ["ec2_2004"]).runs[0].V
    )


def test_stirrups_per_length_need_their_unit(read):
    with pytest.raises(InputError, match="cm²/m"):
        read({"Asw/s": 5})


def test_a_number_that_contradicts_the_drawing_is_an_error(read):
    areas = read({"Asl": [1000, None], "Bars": ["4D25", "4D25"]})
    spacings = read({"Stirrups": ["R10-200", "R10"], "Spacing": [300, 150]})
    for beams in (areas, spacings):
        assert evaluate_list(beams, ["aci318"]).bad.tolist() == [True, False]


def test_bars_in_us_units():
    beams = read_cells([["b", "d", "fc", "Bars", "Ties"], [12, 20, 4, "4#8", "#3@6"]], Request(sets={"units": "US"}))
    assert [number(beams, name) for name in ("Asl", "db", "Asv", "s")] == pytest.approx([3.16, 1, 0.22, 6])


def test_fibre_shapes(read):
    beams = read({"Fibre type": ["Hooked-end", "corrugated steel", "Straight.", "steel", "none", "polypropylene"]})
    np.testing.assert_array_equal(beams.numbers("fibre")[:5], [0, 1, 2, np.nan, np.nan])
    assert evaluate_list(beams, ["flexure"]).bad.tolist() == [False] * 5 + [True]
