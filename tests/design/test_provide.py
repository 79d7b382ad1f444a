"""What to provide. Every answer is held to the verdict itself, and the choice to a plain search of the stock."""

import re

import numpy as np
import pytest
from beams import row

from shearxl import InputError, check
from shearxl.codes import MODELS
from shearxl.codes.verdict import checked
from shearxl.sizing.provide import provide
from shearxl.sizing.stock import Stock
from shearxl.udfs import SHEAR_PROVIDE, SHEAR_VERDICT

DRAWN = "b=300; h=600; cover=30; bars=4H25; concrete=C30/37"
WITH_TORSION = [
    code.id for code in MODELS if code.id != "mc2010" and "torsion_links" in {rule.name for rule in checked(code).rules}
]  # mc2010 is for fibre concrete, and these beams have none


def beams(count, seed):
    rng = np.random.default_rng(seed)
    b, h = rng.choice([250.0, 300, 400, 600], count), rng.choice([400.0, 550, 700, 900], count)
    VEd = b * h * rng.uniform(0.2, 2.2, count) / 1000
    section = {"b": b, "h": h, "cover": np.full(count, 30.0), "db": np.full(count, 25.0), "Asl": 0.014 * b * h}
    materials = {"fy": np.full(count, 420.0), "fyv": np.full(count, 420.0), "fc": rng.uniform(25, 45, count)}
    moments = {"MEd": VEd * h * 0.5 / 1000, "MEd_max": VEd * h * 0.8 / 1000, "Asc": 0.005 * b * h, "dsc": h / 10}
    return section | materials | moments | {"VEd": VEd, "TEd": b**2 * h * rng.uniform(0, 0.9, count) / 1e6}


def area_per_length(code, inputs, texts):
    found = check(code, **inputs, links=[text if "@" in text.split(" ")[0] else "none" for text in texts])
    values = found.result.blocks[0].values
    return np.nan_to_num(values["Asv"] / values["s"])


@pytest.mark.parametrize("code", WITH_TORSION)
def test_torsion_gets_closed_links_and_side_bars_that_pass_and_never_less_steel(code):
    inputs = beams(120, 1)
    plain = inputs | {"TEd": np.zeros(120)}
    texts, untwisted = provide(code, inputs, fibres=False), provide(code, plain, fibres=False)
    good = np.array(["@" in text.split(" ")[0] and "no pass" not in text for text in texts])
    assert good.sum() > 60
    links = [text.split(" ")[0] if passes else "none" for text, passes in zip(texts, good, strict=True)]
    sides = [next(iter(re.findall(r"side bars (\S+ EF)", text)), "") for text in texts]
    assert any(sides)
    assert (check(code, **inputs, links=links, side_bars=sides).verdict == "pass")[good].all()
    assert (area_per_length(code, inputs, texts) >= area_per_length(code, plain, untwisted) * (1 - 1e-9))[good].all()


@pytest.mark.parametrize("code", WITH_TORSION[::2])
def test_one_beam_a_list_and_a_member_of_many_rows_get_the_same_answer(code):
    inputs = beams(60, 2)
    texts = provide(code, inputs)
    assert texts[:12] == [provide(code, {name: values[row] for name, values in inputs.items()})[0] for row in range(12)]
    repeated = {name: np.repeat(values, 6) for name, values in inputs.items()}
    share = np.tile([0.5, 0.8, 1, 0.9, 0.7, 0.6], 60)
    lighter = repeated | {name: repeated[name] * share for name in ("VEd", "TEd", "MEd")}
    heads = [text.split(":")[0] for text in provide(code, lighter, np.repeat(np.arange(60), 6))]
    assert heads == [text.split(":")[0] for text in texts]


def hard_beams(count, seed):
    """From narrow to wide and from idle to crushed, half of them with torsion."""
    rng = np.random.default_rng(seed)
    inputs = beams(count, seed)
    return inputs | {
        "b": inputs["b"] * rng.choice([0.7, 1, 1, 2], count),
        "cover": rng.choice([25.0, 40, 40, np.nan], count),
        "d": inputs["h"] - 70,
        "VEd": inputs["VEd"] * rng.uniform(0.3, 2.5, count),
        "TEd": inputs["TEd"] * rng.choice([0, 0, 0.4, 1], count),
    }


@pytest.mark.parametrize("code", WITH_TORSION)
def test_a_long_list_gets_each_beam_s_own_answer_where_links_are_hard_to_find(code):
    inputs = hard_beams(200, 3)
    assert provide(code, inputs) == [provide(code, row(inputs, one))[0] for one in range(200)]


@pytest.mark.parametrize("code", WITH_TORSION)
def test_passing_links_are_the_first_that_pass_when_the_whole_stock_is_tried_in_order(code):
    """This is for the beams that get two legs and have no torsion, for which the side bars would vary too."""
    inputs, stock = hard_beams(60, 4) | {"TEd": None}, Stock.of(code, "SI")
    answers = [provide(code, row(inputs, one), fibres=False)[0] for one in range(60)]
    simple = [one for one, text in enumerate(answers) if re.fullmatch(r"[^ L]+@\d+", text)]
    assert len(simple) > 10
    texts = [
        stock.text(size, 2 + extra, steps, 420)
        for size, extra, closest in stock.candidates()
        for steps in range(stock.steps, closest - 1, -1)
        if not extra
    ]
    for one in simple:
        passes = check(code, **row(inputs, one), links=["none", *texts]).verdict == "pass"
        assert answers[one] == texts[passes.argmax() - 1]


def test_a_list_finds_thin_links_where_thick_ones_would_leave_no_core_for_torsion():
    beam = {"b": 300, "h": 250, "cover": 40, "bars": "2H25", "fc": 50, "MEd": 10.4, "TEd": 9.8, "Asc": 900}
    assert set(provide("ec2_2004", beam | {"VEd": np.full(100, 65.1)})) == {"3L-H8@125 (closed)"}
    assert check("ec2_2004", **beam, VEd=65.1, links="3L-H8@125", Asl_T=0)


def test_unreadable_side_bars_stay_an_error_beside_a_beam_with_torsion():
    beam = dict(pair.split("=") for pair in DRAWN.split("; ")) | {"VEd": 250, "side_bars": "some"}
    twisted, plain = provide("ec2_2004", beam | {"TEd": [20, 0]})
    assert (twisted[0], plain) == ("H", provide("ec2_2004", beam)[0]) == ("H", "")


def test_a_deep_web_with_torsion_gets_side_bars_although_the_other_bars_have_room():
    """EN 1992-1-1, 9.2.3(4): bars for torsion are at most 350 mm apart, and the corner bars here are 600 apart."""
    beam = "b=350; h=700; cover=30; bars_top=5H25; bars_bottom=5H25; concrete=C32/40; VEd=120; MEd=50; TEd=25"
    assert SHEAR_PROVIDE("ec2_2004", beam) == "H8@250 (closed, with side bars 1H12 EF)"


def test_a_deep_beam_gets_its_horizontal_bars():
    """EN 1992-1-1, 9.7: 0.1 % on each face is 300 mm²/m, at most 300 mm apart."""
    beam = "b=300; h=1500; cover=30; bars=6H25; concrete=C30/37; span=3600; a=1800; bearing=400; plate=500; VEd=500"
    text = SHEAR_PROVIDE("ec2_2004", beam)
    assert text == "H8@150 (with side bars H10@250 EF)"
    assert SHEAR_VERDICT("ec2_2004", f"{beam}; links=H8@150; side_bars=H10@250 EF").startswith("pass")


@pytest.mark.parametrize(
    ("code", "more", "pattern"),
    [
        ("csa_a23", "VEd=280; MEd=200; fyv=500", r"10M@\d+"),
        ("aci318", "VEd=200", r"#3@\d+ \(no fyv is given, so 420 MPa is assumed\)"),
        ("aci318", "VEd=200; fyv=500; link_sizes=10 12", r"H10@\d+"),
        ("ec2_2004", "VEd=290; link_sizes=12 16", "H12@400"),
        ("ec2_2004", "VEd=290; link_sizes=10; spacing_step=10", "H10@290"),
        ("ec2_2004", "VEd=290; spacing_min=300", "H12@400"),
        ("ec2_2004", "VEd=700; link_sizes=8; spacing_min=200", "no links will do: the stock sizes cannot be placed.*"),
        ("ec2_2004", "VEd=290; link_sizes=R8", 'error: link_sizes: "R8" is not a bar.*'),
        ("ec2_2004", "VEd=290; spacing_step=0", "error: spacing_step = 0 is not a length from 1 mm to 200 mm"),
    ],
)
def test_the_code_s_own_bars_and_the_office_s_preferences(code, more, pattern):
    assert re.fullmatch(pattern, SHEAR_PROVIDE(code, f"{DRAWN}; {more}"))


def test_bare_numbers_are_the_code_s_own_bars_where_they_can_be():
    def names(code, system, sizes):
        return [bar.name or bar.diameter for bar in Stock.of(code, system, {"link_sizes": sizes}).bars]

    assert names("aci318", "US", "4, 3") == ["#3", "#4"]
    assert names("csa_a23", "SI", "10 15") == ["10M", "15M"]
    assert names("csa_a23", "SI", "10 12") == names("ec2_2004", "SI", [12.0, 10.0]) == [10, 12]
    with pytest.raises(InputError, match="the same for every beam"):
        Stock.of("ec2_2004", "SI", {"spacing_step": [25, 50]})


def test_a_beam_that_cannot_be_checked_is_never_told_none():
    text = SHEAR_PROVIDE("ec2_2004", f"{DRAWN}; member=slab; VEd=50; a=600")
    assert text.startswith("no links can be chosen yet: a/d")
