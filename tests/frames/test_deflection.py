"""The load-deflection analysis against the laws of mechanics, and the worksheet functions."""

from dataclasses import replace

import numpy as np
import pytest
from beams import random_beams
from hypothesis import given
from hypothesis import strategies as st

import shearxl
from shearxl.core.status import Status
from shearxl.frames.backbone import asce41_backbone
from shearxl.frames.deflection import CURVE_POINTS, analyse
from shearxl.frames.members import hinged_beams
from shearxl.udfs import HINGE_CURVE, HINGE_FAILURE

H50 = (200, 400, 351, 1080, 2098, 500, 49.9, 100.6, 210, 540)
ASCE = {"asce_V": 170, "asce_a": 0.003, "asce_b": 0.012, "asce_c": 0.2}


def outcome_of(beam, **extras):
    return analyse(hinged_beams(beam)[0], extras)


@pytest.mark.parametrize("span", [2700, 4000])
def test_the_uncracked_beam_follows_elastic_theory(tested, span):
    """Δ = V a (3 L² − 4 a²)/(24 EI) on the transformed section, plus V/(G b dv) over the hinge's 1.5 h."""
    Ec, b, h, d, a, Asl = 3320 * 37**0.5 + 6900, 300, 500, 450, 1350, 1100
    steel = 200_000 / Ec * Asl
    inertia = b * h**3 / 12 + b * h * steel / (b * h + steel) * (d - h / 2) ** 2
    bending, shear = a * (3 * span**2 - 4 * a**2) / (24 * Ec * inertia), 1.5 * h / (Ec / 2.4 * b * 0.9 * d)
    analysis = outcome_of(tested["BN50"], span=span).analysis
    for curve, flexibility in ((analysis.without_hinge, bending), (analysis.with_hinge, bending + shear)):
        assert curve.deflection[1] == pytest.approx(curve.load[1] / 2 * flexibility, rel=0.002)


def test_the_bars_yield_near_the_cracked_elastic_moment(tested):
    ratio = 200_000 / (3320 * 37**0.5 + 6900) * 1100 / (300 * 450)
    k = (ratio**2 + 2 * ratio) ** 0.5 - ratio
    expected = 1100 * 483 * 450 * (1 - k / 3)
    assert outcome_of(tested["BN50"]).analysis.bending.M_yield == pytest.approx(expected, rel=0.025)


@pytest.mark.parametrize("extra", [{}, {"bf": 900, "tf": 120}, {"Asc": 1000}, {"bf2": 500, "tf2": 100}])
def test_without_hardening_the_strength_is_the_stress_block(tested, extra):
    beam = tested["H50/4"] | extra
    strength = outcome_of(beam, fu=500).analysis.without_hinge.peak_load / 2000
    assert strength == pytest.approx(shearxl.evaluate("flexure", **beam).V, rel=0.02)


def test_the_three_modes(tested):
    """ST-6's bars yield at a shear of about 66 kN and it fails in flexure at 70 kN; fewer stirrups weaken the hinge."""
    outcomes = [outcome_of(tested["ST-6"] | {"Asv": Asv}) for Asv in (200, 30, 12)]
    assert [o.analysis.with_hinge.mode for o in outcomes] == ["flexure", "shear after flexural yield", "shear"]
    assert "either may govern" in outcomes[1].note
    assert "either may govern" not in outcomes[0].note


def test_the_limits_in_flexure(tested):
    cases = {
        "cannot carry the cracking moment": {"Asl": 70},
        "reach a strain of 0.05": {"Asl": 300, "fc": 60},
        "crushes after the bars yield": {},
        "crushes before the bars yield": {"Asl": 9000},
    }
    for limit, change in cases.items():
        assert limit in outcome_of(tested["BN50"] | change).analysis.bending.limit


def test_a_brittle_beam_drops_and_a_ductile_one_softens(tested):
    brittle, ductile = (outcome_of(tested[name]).analysis.with_hinge for name in ("BN50", "H50/4"))
    assert brittle.load[-2:] == pytest.approx([brittle.peak_load, 0])
    assert brittle.deflection[-2:] == pytest.approx([brittle.peak_deflection] * 2)
    assert ductile.load[-3:] == pytest.approx(ductile.peak_load * np.array([1, 0.8, 0]))
    one_hinge = (10.964 - 4.270) / 2  # a slip in one shear span moves midspan by half as much
    assert 0.6 * one_hinge < ductile.deflection[-1] - ductile.peak_deflection < one_hinge


def test_the_asce41_shape(tested):
    curve = outcome_of(tested["H50/4"], **ASCE).analysis.asce41
    assert curve.load[-5:] / 2000 == pytest.approx([170, 170, 34, 34, 0])
    assert curve.deflection[-4] - curve.deflection[-5] == pytest.approx(0.003 * 1080)
    assert outcome_of(tested["H50/4"], **ASCE | {"asce_V": 400}).analysis.asce41.mode == "flexure"
    brittle = outcome_of(tested["H50/4"], **ASCE | {"asce_a": 0, "asce_b": 0, "asce_c": 0}).analysis.asce41
    assert brittle.load[-2:] / 2000 == pytest.approx([170, 0])


@pytest.mark.parametrize(
    ("extras", "cause"),
    [
        ({"span": 2.7}, "metres"),
        ({"span": 2000}, "less than twice a"),
        ({"span": "long"}, "not a number"),
        ({"fu": 400}, "1 to 2 times fy"),
        ({"asce_V": 100}, "also needs asce_a, asce_b, asce_c"),
        (ASCE | {"asce_b": 0.001}, "swapped"),
        (ASCE | {"asce_c": 20}, "above 1"),
    ],
)
def test_bad_extras_name_their_cause(tested, extras, cause):
    outcome = outcome_of(tested["BN50"], **extras)
    assert (outcome.analysis, outcome.status) == (None, Status.ERROR)
    assert cause in outcome.note


@given(
    h=st.floats(100, 3000),
    width=st.floats(0.2, 5),
    depth=st.floats(0.5, 0.97),
    a_d=st.floats(0.5, 12),
    rho=st.floats(0.1, 8),
    fc=st.floats(10, 200),
    fy=st.floats(200, 1800),
    rho_v=st.sampled_from([0, 0.05, 0.2, 1, 3]),
    flange=st.sampled_from([1, 5]),
    spans=st.sampled_from([2, 3.5]),
)
def test_any_beam_gives_a_sound_curve_or_a_reason(h, width, depth, a_d, rho, fc, fy, rho_v, flange, spans):
    b, d = width * h, depth * h
    beam = {"b": b, "h": h, "d": d, "a_d": a_d, "rho": rho, "fc": fc, "fy": fy, "rho_v": rho_v, "fyv": 500}
    outcome = outcome_of(beam | {"bf": flange * b, "tf": 0.15 * h}, span=spans * a_d * d, **ASCE)
    if outcome.analysis is None:
        assert outcome.status >= Status.NOT_APPLICABLE and outcome.note
        return
    for curve in outcome.analysis.curves:
        assert curve.load.shape == curve.deflection.shape == (CURVE_POINTS,)
        assert curve.load[0] == curve.deflection[0] == 0
        assert np.all(np.diff(curve.deflection) >= -1e-9)
        assert curve.load.max() == pytest.approx(curve.peak_load)
        assert np.interp(curve.peak_deflection * (1 - 1e-9), curve.deflection, curve.load) > 0.999 * curve.peak_load
    hinged, plain, _ = outcome.analysis.curves
    assert hinged.peak_load == pytest.approx(min(plain.peak_load, 2 * outcome.member.backbone.peak.V))
    assert (hinged.mode == "flexure") == (outcome.analysis.margin < 1) == (hinged.load[-1] > 0)


def test_rigid_plastic_points_keep_the_peak_and_the_energy():
    for member in hinged_beams(random_beams(300, seed=3, fibres=0), ["beam"] * 300):
        backbone = member.backbone
        B, C, D, E = backbone.rigid_plastic()
        assert B.delta == 0 < C.delta < D.delta < E.delta
        assert 0 == E.V <= D.V < C.V >= B.V > 0
        assert (C.delta + C.V / backbone.stiffness, C.V) == pytest.approx(backbone.peak[1:])
        delta, V = backbone.rising_branch()
        work = np.diff(delta) @ (V[1:] + V[:-1]) / 2
        assert (B.V + C.V) / 2 * C.delta + C.V**2 / backbone.stiffness / 2 == pytest.approx(work)


@pytest.mark.parametrize("kept", [[3], [3, 4], [0, 3]])
def test_rigid_plastic_points_of_short_backbones(tested, kept):
    backbone = hinged_beams(tested["H50/4"])[0].backbone
    B, C, D, E = replace(backbone, points=tuple(backbone.points[index] for index in kept)).rigid_plastic()
    assert B.delta == 0 < C.delta < D.delta < E.delta
    assert 0 == E.V <= D.V < C.V >= B.V > 0


def test_an_elastic_plastic_hinge_has_B_at_its_yield():
    B, C, _, _ = asce41_backbone(100.0, 0.002, 0.002, 0, 1000.0, 50.0).rigid_plastic()
    assert (B.V, C.V, C.delta) == pytest.approx((100, 100, 2))


def test_the_functions_keep_their_size_whatever_the_beam():
    for beam, last in ((H50, 0.0), ((0.2, *H50[1:]), "#VALUE!"), ((*H50, 1000), "#VALUE!")):
        table = HINGE_CURVE(*beam)
        assert [len(row) for row in table] == [6] * 51
        assert table[-1][1] == last
        assert [len(row) for row in HINGE_FAILURE(*beam)] == [2] * 14
    assert {type(cell) for row in HINGE_CURVE(*H50, 0, 0, 170, 0.003, 0.012, 0)[1:] for cell in row} == {float}
    assert HINGE_CURVE(*H50)[1][4:] == ["#N/A"] * 2


def test_the_functions_say_what_is_wrong():
    assert "metres" in dict(HINGE_FAILURE(0.2, *H50[1:]))["note"]
    assert "no input" in dict(HINGE_FAILURE(*H50, options="fcc=3"))["note"]
    assert "also needs asce_V" in dict(HINGE_FAILURE(*H50, asce_a=0.003))["note"]
    assert dict(HINGE_FAILURE(*H50, options="Vf=1; lf=60; df=0.8"))["status"] == "outside range"
    assert HINGE_CURVE(*H50, "#REF!") == HINGE_FAILURE("#REF!", *H50[1:]) == "#REF!"


def test_empty_cells_from_calc_are_blanks():
    assert HINGE_CURVE(*H50, *[0.0] * 7) == HINGE_CURVE(*H50)


def test_us_units_give_the_same_beam():
    inch, ksi, kip = 25.4, 6.894757293, 4.448221615
    sizes = (inch, inch, inch, inch, inch**2, ksi, ksi, inch**2, inch, ksi, inch, ksi, kip, 1, 1, 1)
    arguments = (*H50, 3000, 600, *ASCE.values())
    us = HINGE_CURVE(*(value / size for value, size in zip(arguments, sizes, strict=True)), "units=US")
    assert us[0][:2] == ["deflection with hinge [in]", "load with hinge [kip]"]
    assert np.array(us[1:]) * ([inch, kip] * 3) == pytest.approx(np.array(HINGE_CURVE(*arguments)[1:]), rel=1e-5)
