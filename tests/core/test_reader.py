"""Taking a beam as an engineer has it. Expected values are worked by hand, or are the same beam in plain numbers."""

import math
import random

import numpy as np
import pytest

from shearxl import InputError, check, evaluate, udfs
from shearxl.cli import main
from shearxl.core.units import INCH, KIP, KSI
from shearxl.engine import as_numbers, assess
from shearxl.inputs import written
from shearxl.inputs.bars import STOCK_LINKS, format_links
from shearxl.inputs.origins import origins
from shearxl.inputs.written import read_written

DRAWN = {"b": 300, "h": 550, "cover": 30, "bars": "4H25", "links": "H10@275", "concrete": "C35/45"}
PLAIN = {"b": 300, "h": 550, "d": 497.5, "Asl": 625 * math.pi, "fc": 35, "Asv": 50 * math.pi, "s": 275, "fyv": 500}


def seen(**changes):
    """What the model sees of the drawn beam, in N and mm, and the note."""
    result = evaluate("ec2_2004", **DRAWN | changes)
    return result.blocks[0].values, result.note


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, PLAIN | {"db": 25, "dbv": 10, "legs": 2, "fy": 500, "fcu": 45}),
        ({"bars": "2H25+2H20"}, {"Asl": 1610.07, "d": 497.5, "db": 22.778}),
        ({"bars": "3#8"}, {"Asl": 3 * 0.79 * INCH**2, "d": 497.3}),
        ({"bars": "6H25"}, {"d": 497.5 - 50 * 2 / 6}),  # four fit, and two lie 50 mm higher
        ({"bars": "6H25", "bf2": 600, "tf2": 150}, {"d": 497.5}),
        ({"bars": "6H25", "layers": 1}, {"d": 497.5}),
        ({"bars": "4H25 (2 layers)"}, {"d": 472.5}),
        ({"bars": "9H25"}, {"d": 497.5 - 50 * (4 + 2) / 9}),
        ({"bars": None, "bar_count": 4, "db": "H25"}, {"Asl": PLAIN["Asl"], "d": 497.5}),
        ({"bars": None, "Asl": 1500}, {"d": 494}),  # 32 mm bars
        ({"bars": None, "Asl": "4H25"}, {"Asl": PLAIN["Asl"], "d": 497.5}),
        ({"links": "none"}, {"d": 507.5, "Asv": math.nan}),
        ({"links": "none (no links are needed)"}, {"Asv": math.nan}),
        ({"links": "4L-#3@8", "fyv": "Grade 60"}, {"Asv": 0.44 * INCH**2, "s": 8 * INCH, "fyv": 60 * KSI}),
        ({"links": "T10@100/200", "fyv": "B500B"}, {"s": 200}),
        ({"links": "Ø10 s200", "fyv": 500}, {"s": 200}),
        ({"links": "Ø10 co 20 cm", "fyv": 500}, {"s": 200}),
        ({"legs": 4}, {"Asv": 100 * math.pi}),
        ({"links": "R8-150"}, {"fyv": 250, "d": 499.5}),
        ({"links": "H10", "s": 200}, {"Asv": PLAIN["Asv"], "s": 200}),
        ({"links": None, "dbv": 10, "s": 200, "fyv": 500}, {"Asv": PLAIN["Asv"], "legs": 2}),
        ({"links": None, "dbv": 10, "s": 200, "Asv": 314, "fyv": 500}, {"Asv": 314, "legs": 4}),
        ({"links": None, "dbv": 10, "s": 200, "Asv": 0}, {"Asv": math.nan, "d": 497.5}),
        ({"links": None, "dbv": 10}, {"Asv": math.nan, "d": 497.5}),
        ({"concrete": "RC32/40"}, {"fc": 32, "fcu": 40}),
        ({"concrete": "C30/37 - XC4/XF1 - Dmax 16 - S3"}, {"fc": 30, "ag": 16}),
        ({"concrete": "M30"}, {"fc": 24, "fcu": 30}),
        ({"concrete": None, "fc": "5,000 psi"}, {"fc": 5 * KSI}),
        ({"concrete": None, "f'c": "210 kgf/cm²"}, {"fc": 20.594}),
        ({"concrete": "LC30/33 D1,8"}, {"fc": 30, "density": 1800}),
        ({"concrete": None, "fck": "LC30/33"}, {"fc": 30, "lambda": 0.75}),
        ({"side_bars": "2H16 EF"}, {"Asl_T": 256 * math.pi, "side_count": 4, "db_side": 16}),
        ({"web_bars": "H12@200 each face"}, {"Ash": 72 * math.pi, "sh": 200, "dbh": 12}),
        ({"links": "T10@200", "fyv": "B500A"}, {"fyv": 500, "link_ductility": 1}),
        ({"bearing": 200, "plate": 150}, {"support_plate": 200, "load_plate": 150}),
        ({"links": "H10@150 (closed, with side bars 2H16 EF)"}, {"s": 150, "Asl_T": 256 * math.pi}),
        ({"links": "#3@8 (no fyv is given, so 60 ksi is assumed)"}, {"fyv": 60 * KSI}),
        ({"lambda_": 0.85}, {"lambda": 0.85}),
        ({"fibre_class": "3c"}, {"fR1": 3, "fR3": 2.7}),
        ({"fR1": "2.5b"}, {"fR1": 2.5, "fR3": 1.75}),
        ({"fibre": "65/60"}, {"lf": 60, "df": 60 / 65}),
        ({"fibres": "crimped 50/1.0"}, {"lf": 50, "df": 1, "fibre": 1}),
        ({"Vu": "20 tonf", "Mu": "5 t.m", "Nu": "1 kip"}, {"VEd": 196_133, "MEd": 49.033e6, "NEd": KIP}),
        ({"b": "0.3 m", "h": "1'-10\""}, {"b": 300, "h": 22 * INCH}),
    ],
)
def test_what_the_model_sees(changes, expected):
    values, _ = seen(**changes)
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-4, nan_ok=True)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "fyv = 500 MPa is assumed from the letter H"),
        ({}, "d = 497.5 mm follows from the cover, with the bars in one layer"),
        ({"bars": "6H25"}, "in 2 layers"),
        ({"bars": None, "Asl": 1500}, "32 mm bars are assumed for d"),
        ({"links": None, "rho_v": 0.2, "s": 200, "fyv": 500}, "16 mm links are assumed for d"),
        ({"links": "H10@100/200"}, "the wider spacing"),
        ({"links": "R10@200", "fyv": 500}, "although the letter R (mild steel) suggests 250 MPa"),
        ({"Asl": 2000}, "Asl = 2000 mm² is used in place of bars = 4H25, which gives 1963 mm²"),
        ({"Asv": 0}, "Asv = 0 mm² contradicts links = H10@275"),
        ({"d": 520}, "the cover leaves at most 497.5 mm"),
        ({"concrete": None, "fcm": 43}, "fcm is a mean strength"),
    ],
)
def test_what_is_assumed_or_in_doubt_is_said(changes, words):
    assert words in seen(**changes)[1]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"Asl": 3000}, "Asl = 3000 mm² contradicts bars = 4H25"),
        ({"s": 200}, "s = 200 mm contradicts links"),
        ({"Asv": 314}, "Asv = 314 mm² contradicts links"),
        ({"links": "none", "Asv": 157}, "contradicts links = none"),
        ({"fc": 45}, "fc = 45 MPa contradicts concrete = C35/45"),
        ({"concrete": "lightweight 30"}, "lightweight"),
        ({"concrete": "LC30/33", "density": 2400}, "lightweight, but density"),
        ({"bars": None, "bars_top": "2H16 T1 + 4H25 B1"}, "both top and bottom bars"),
        ({"links": "H10@200 (no links at midspan)"}, "is not links"),
        ({"links": None, "dbv": "#8", "s": 200}, "an inch bar or 8 mm"),
        ({"links": None, "dbv": 10, "s": 200, "legs": 2.5}, "not a whole number"),
        ({"a": 3000, "span": 2500}, "must be less than span"),
        ({"span": 2800, "bearing": 3000}, "leaves no clear span"),
        ({"a": 1200, "plate": 2600}, "reaches past the centre"),
        ({"span": 6}, "metres"),
        ({"VEd": 100, "VEd_near": 150}, "a part of VEd"),
        ({"link_angle": 0.785}, "radians"),
        ({"density": 18}, "kN/m³"),
        ({"fcm": 28}, "cannot be under fc"),
        ({"M/V": 900}, "loading=uniform"),
        ({"side_bars": "some"}, "is not bars such as 2H16 EF"),
        ({"concrete": "C30"}, "not a class such as C35/45"),
        ({"concrete": "C30/37 foamed"}, "not a class"),
        ({"concrete": "C45/35"}, "swapped"),
        ({"links": "T10@200"}, "fyv .* is needed"),
        ({"links": "H10@200 (single leg)"}, "is not links"),
        ({"links": "H10@20"}, "could be in cm"),
        ({"links": "H10"}, "without a spacing"),
        ({"bars": "four"}, "is not bars"),
        ({"fibre_class": "3z"}, "not a class such as 3c"),
        ({"fibre": "polypropylene 65/60"}, "not a steel fibre"),
        ({"h": None}, "to get d from the cover"),
        ({"b": "12 furlongs"}, '"furlongs" is not a known unit'),
        ({"b": "300 kN"}, "not a unit of b"),
        ({"VEd": "1,250 kN"}, "could be 1250 or 1.25"),
        ({"bw": 300}, "b is given twice"),
        ({"P": 100}, "NEd, which is positive in compression"),
        ({"caveats": "none"}, "no input"),
    ],
)
def test_what_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        seen(**changes)


def test_mu_keeps_its_released_meaning():
    beam = {"b": 150, "h": 250, "d": 200, "a": 450, "Asl": 1964, "fy": 556, "fc": 126.2}
    assert evaluate("plastic", **beam, Mu=0.6).steps["mu"] == 0.6


@pytest.mark.parametrize("system", ["SI", "US"])
def test_links_read_back_as_they_were_written(system):
    draw = random.Random(1)
    for _ in range(300):
        bar = draw.choice([bar for bars in STOCK_LINKS.values() for bar in bars])
        spacing = draw.randrange(2, 61) * INCH if system == "US" else draw.randrange(25, 900, 5)
        legs, fyv = draw.randint(1, 12), draw.choice([250, 420, 500])
        text = format_links(bar, spacing, legs, fyv, inches=system == "US")
        links = read_written("links", text, system)
        found = links.leg, links.stated["s"], links.stated.get("legs", 2), links.implied.get("fyv", fyv)
        assert found == pytest.approx((bar.area, spacing, legs, fyv)), text


def dressed(draw):
    """A random beam in plain numbers, and in a random dress."""
    b, h, cover = draw.randrange(300, 600, 25), draw.randrange(400, 900, 50), draw.choice([25, 30, 40])
    count, db, legs, dbv = draw.randint(2, 4), draw.choice([16, 20, 25]), draw.choice([2, 4]), draw.choice([8, 10, 12])
    s, (fc, fcu), VEd = draw.randrange(100, 300, 25), draw.choice([(25, 30), (35, 45), (50, 60)]), draw.uniform(50, 400)
    d, Asl, Asv = h - cover - dbv - db / 2, count * math.pi / 4 * db**2, legs * math.pi / 4 * dbv**2
    plain = {"b": b, "h": h, "d": d, "Asl": Asl, "Asv": Asv, "s": s, "fc": fc, "VEd": VEd, "fR1": 3, "fR3": 2.7}
    ways = [
        [{"b": b}, {"bw": f"{b / 1000} m"}, {"web_width": f"{b / 10} cm"}],
        [{"h": h}, {"height": f"{h / INCH:.9f} in"}],
        [{"d": d}, {"cover": cover}, {"cnom": f"{cover}mm"}, {"deff": d, "cover": cover}],
        [{"bars": f"{count}H{db}"}, {"As": f"{count}Ø{db}"}, {"bar_count": count, "db": db}, {"Ast": Asl, "db": db}],
        [
            {"links": f"{legs}L-H{dbv}@{s}"},
            {"stirrups": f"ø{dbv}/{s / 10} cm", "legs": legs},
            {"Asw": f"T{dbv}-{s} ({legs} legs)"},
            {"dbv": dbv, "legs": legs, "sv": s},
        ],
        [{"fck": fc}, {"concrete": f"C{fc}/{fcu}"}, {"fc": f"c{fc}/{fcu} XC3"}, {"f'c": f"{1000 * fc / KSI:.7f} psi"}],
        [{"Vu": VEd}, {"V*": f"{VEd / 9.80665:.9f} tonf"}, {"VEd": f"{1000 * VEd / KIP:.9f} kips"}],
        [{"fibre_class": "3c"}, {"fR1k": 3, "fR3k": "2.7 N/mm2"}],
    ]
    rest = {"a": 2500, "fy": 500, "fyv": 500}
    return plain | rest, {name: value for way in ways for name, value in draw.choice(way).items()} | rest


def test_any_dress_of_a_beam_gives_the_same_strength():
    draw = random.Random(2)
    for _ in range(150):
        plain, dress = dressed(draw)
        model = draw.choice(["ec2_2004", "mc2010", "aci318", "rilem"])
        expected = pytest.approx(evaluate(model, **plain).V, rel=1e-7)
        assert expected == evaluate(model, **dress).V, dress
        assert expected == evaluate(model, **as_numbers(dress)).V, dress
        assert expected == udfs.SHEAR_MODEL(model, "; ".join(f"{name}={value}" for name, value in dress.items()))
        assert expected == udfs.SHEAR_MODEL(model, [list(pair) for pair in dress.items()])


def test_an_array_of_texts_is_each_beam_alone_and_each_text_is_read_once(monkeypatch):
    draw, calls = random.Random(3), []
    options = {
        "bars": ["4H25", "7H20", "3#8", "x", None],
        "Asv": ["H10@200", "none", 157, "4L-H8@100/150", "?"],
        "s": [None, 200],
        "concrete": ["C30/37", "N40", "LC30/33"],
    }
    columns = {name: [draw.choice(cells) for _ in range(120)] for name, cells in options.items()}
    fixed = {"b": 300, "h": 550, "cover": 30, "fyv": 500}
    read_written.cache_clear()
    read_bars = written.read_bars
    monkeypatch.setattr(written, "read_bars", lambda text: calls.append(text) or read_bars(text))
    many = assess("ec2_2004", fixed | columns)
    assert len(calls) == 4
    for row in range(120):
        one = assess("ec2_2004", fixed | {name: cells[row] for name, cells in columns.items()})
        np.testing.assert_allclose(many.V[row], one.V)
        assert many.status[row] == one.status
        assert one.status == "error" or many.note[row] == one.note


def test_the_working_shows_what_was_derived_and_from_what():
    result = evaluate("ec2_2004", **DRAWN)
    block = result.blocks[0]
    found = origins(result.model.inputs, result.model.specs, block.given, block.values, "SI")
    assert found["bars"][1::4] == ("4H25", "given")
    assert all(found[name].source == "derived" and found[name].equation for name in ("d", "Asl", "Asv", "s", "fc"))
    assert list(found).index("cover") < list(found).index("d")


def test_functions_and_commands_take_the_same_text(capsys):
    V = evaluate("ec2_2004", **PLAIN).V
    arguments = (300, 550, None, 1500, "4H25", "B500B", "C35/45", None, None, "H10@275", None, None, "cover=30")
    assert udfs.SHEAR_CODE("ec2_2004", *arguments) == pytest.approx(V)
    labelled = [["bw [cm]", 30], ["h (m)", "0,55"], *(list(pair) for pair in list(DRAWN.items())[2:])]
    assert udfs.SHEAR_MODEL("ec2_2004", labelled) == pytest.approx(V)
    assert main(["calc", "ec2_2004", *(f"{name}={value}" for name, value in DRAWN.items())]) == 0
    assert f"{V:.1f} kN" in capsys.readouterr().out


HEADER = ["Mark", "bw (cm)", "d [mm]", "Bottom bars", "fc", "Remarks"]
ROW = ["B1", 30.0, 500.0, "4H25", 35.0, "by the stair"]


def test_a_header_with_a_row():
    V = pytest.approx(evaluate("ec2_2004", b=300, d=500, bars="4H25", fc=35).V)
    assert udfs.SHEAR_MODEL("ec2_2004", [HEADER], [ROW]) == V
    assert udfs.SHEAR_MODEL("ec2_2004", [[name] for name in HEADER], [[cell] for cell in ROW]) == V
    assert udfs.SHEAR_CHECK("ec2_2004", [HEADER], [ROW]).startswith("ok")
    assert ["V", V] in [line[:2] for line in udfs.SHEAR_STEPS("ec2_2004", [HEADER], [ROW])]
    assert udfs.SHEAR_MODEL("ec2_2004", [HEADER], [[*ROW[:4], "#REF!", ""]]) == "#REF!"


def test_an_unread_column_that_may_matter_is_named():
    assert "Prestress" in udfs.SHEAR_CHECK("ec2_2004", [[*HEADER, "Prestress"]], [[*ROW, 900.0]])
    header = [[*HEADER, "h", "member", "VEd", "Prestress"]]
    sound, stressed = (udfs.SHEAR_VERDICT("ec2_2004", header, [[*ROW, 550.0, "slab", 50.0, P]]) for P in (0.0, 900.0))
    assert sound.startswith("pass")
    assert stressed.startswith("incomplete: not read: Prestress")


@pytest.mark.parametrize(
    ("rows", "message"), [([ROW, ROW], "one beam"), ([ROW[:4]], "6 columns but the row has 4"), ([[None] * 6], "empty")]
)
def test_a_row_that_does_not_fit_its_header(rows, message):
    assert message in udfs.SHEAR_CHECK("ec2_2004", [HEADER], rows)


def test_a_name_that_the_code_does_not_use_is_said_beside_a_pass():
    assert "does not use c" in check("ec2_2004", **DRAWN, VEd=200, c=30).reason
    assert seen(M=300)[0]["MEd"] == 300e6
