"""A section with both faces gives what the same section gives when the face in tension is typed alone."""

import numpy as np
import pytest

from shearxl import InputError, check, evaluate
from shearxl.catalogue import find_model
from shearxl.engine import as_numbers

SECTION = {"b": 300, "h": 600, "cover": 30, "a": 2700, "links": "H8@250", "fy": 500, "fc": 38}
FACES = {"bars_top": "3H20", "bars_bottom": "4H25"}


def alone(model, bars, **more):
    return evaluate(model, **SECTION | more, bars=bars).V


@pytest.mark.parametrize(("moment", "bars"), [(-150, "3H20"), (150, "4H25"), (None, "3H20"), (0, "3H20")])
def test_the_moment_picks_the_face_and_without_one_the_weaker_governs(moment, bars):
    assert evaluate("hinge", **SECTION, **FACES, MEd=moment).V == pytest.approx(alone("hinge", bars))


def test_the_weaker_face_may_be_the_bottom_one():
    assert evaluate("hinge", **SECTION, bars_top="4H25", bars_bottom="3H20").V == pytest.approx(alone("hinge", "3H20"))


def test_rows_of_an_array_each_take_their_own_face():
    draw = np.random.default_rng(4)
    top, bottom = (draw.choice(["2H16", "3H20", "4H25", "6H25"], 40) for _ in range(2))
    moments = draw.choice([-100.0, 100.0, np.nan], 40)
    found = evaluate("hinge", **SECTION, bars_top=top, bars_bottom=bottom, MEd=moments).V
    hogging, sagging = alone("hinge", top), alone("hinge", bottom)
    expected = np.where(moments < 0, hogging, np.where(moments > 0, sagging, np.minimum(hogging, sagging)))
    assert found == pytest.approx(expected)


def test_bars_with_no_word_of_their_face_lie_on_the_other_one():
    found = evaluate("hinge", **SECTION, bars="4H25", As_top=942.5, db=20, MEd=[-1, 1]).V
    assert found[0] == pytest.approx(evaluate("hinge", **SECTION, Asl=942.5, db=20).V)


def test_the_other_face_is_the_compression_steel():
    values = evaluate("flexure", **SECTION, **FACES, MEd=100).blocks[0].values
    assert (values["Asc"], values["dsc"]) == pytest.approx((942.48, 30 + 8 + 10), rel=1e-4)


def test_a_hogging_moment_never_passes_on_bottom_bars():
    found = check("ec2_2004", **SECTION, bars_bottom="4H25", VEd=50, MEd=-20)
    assert (found.verdict, found.reason) == (
        "incomplete",
        "the top face is in tension, but only the bottom bars are given",
    )


def test_the_face_with_the_worse_verdict_governs():
    slab = {"b": 1000, "h": 300, "cover": 30, "fc": 30, "member": "slab", "VEd": 160}
    verdicts = [check("ec2_2004", **slab, bars=bars).verdict for bars in ("H25@150", "H12@200")]
    assert verdicts == ["pass", "fail"]
    assert check("ec2_2004", **slab, bars_bottom="H25@150", bars_top="H12@200").verdict == "fail"


def test_a_top_flange_is_not_compressed_in_hogging():
    flanged = {"bf": 1200, "tf": 150}
    assert alone("flexure", "4H25", **flanged, MEd=-100) == pytest.approx(alone("flexure", "4H25"))
    assert alone("flexure", "4H25", **flanged, MEd=100) > alone("flexure", "4H25")


def test_three_sets_of_bars_are_refused():
    with pytest.raises(InputError, match="both faces have their own bars"):
        evaluate("hinge", **SECTION, **FACES, Asl=2000)


def test_as_numbers_gives_the_face_that_governs():
    numbers = as_numbers(SECTION | FACES, find_model("hinge"))
    assert (numbers["Asl"], numbers["face"]) == (pytest.approx(942.48, rel=1e-4), "top")
    assert evaluate("hinge", **numbers).V == pytest.approx(alone("hinge", "3H20"))


def test_one_text_may_have_both_faces():
    texts = ["3H20 T1 + 4H25 B1", "4H25 (bottom), 3H20 (top)", "3H20"]
    assert evaluate("hinge", **SECTION, bars=texts).V == pytest.approx([alone("hinge", "3H20")] * 3)
    assert evaluate("hinge", **SECTION, bars=texts[0], MEd=10).V == pytest.approx(alone("hinge", "4H25"))
    assert as_numbers(SECTION | {"bars": texts[0]}, find_model("hinge"))["face"] == "top"


def test_torsion_takes_the_thicker_cover():
    beam = SECTION | FACES | {"a": None, "links": "H10@150", "VEd": 150, "MEd": 50, "TEd": 40}
    assert check("ec2_2004", **beam, cover_top=45).V == check("ec2_2004", **beam | {"cover": 45}).V
