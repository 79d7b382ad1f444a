"""The spread about a prediction, the papers' trends, and the printed values of Jin et al."""

import numpy as np
import pytest
from beams import SLIDING, random_beams

from shearxl import evaluate
from shearxl.validation import spread, spreads
from shearxl.validation.like_tests import FEWEST, like_ratios, middle_range
from shearxl.validation.printed import jin_reproduced
from shearxl.validation.spinella import effectiveness_factors
from shearxl.validation.trends import TRENDS
from shearxl.validation.trials import default_models

PLAIN = SLIDING | {"ff": None}
SEPARATE = [model for model in default_models() if model.id != "estimate"]  # whose ranges have their own tests


@pytest.mark.parametrize("model", SEPARATE, ids=lambda model: model.id)
def test_a_range_covers_85_to_95_per_cent_of_the_tests_left_out_when_it_was_set(model):
    for basis in {"mean", model.basis}:
        for kind, ratios in like_ratios(model.id, basis).items():
            assert spreads(model.id, basis)[kind].enough == (ratios.size >= FEWEST)
            if ratios.size > FEWEST:
                low, high = np.transpose([middle_range(np.delete(ratios, left)) for left in range(ratios.size)])
                assert 0.85 <= ((ratios >= low) & (ratios <= high)).mean() <= 0.95


@pytest.mark.parametrize("n", [FEWEST, 30, 200])
def test_a_range_holds_nine_in_ten_of_a_skewed_population(n):
    rng = np.random.default_rng(n)
    low, high = np.transpose([middle_range(rng.exponential(size=n)) for _ in range(1000)])
    assert (np.exp(-low) - np.exp(-high)).mean() == pytest.approx(0.9, abs=0.01)


@pytest.mark.parametrize(
    ("model", "beam", "words"),
    [
        ("hinge", PLAIN, "plain tests without links carried"),
        ("segmental", SLIDING, "fibre tests without links carried"),
        ("hinge", PLAIN | {"Asv": 101, "s": 150, "fyv": 500}, "Too few tests to tell the spread: no plain tests with"),
        ("estimate", PLAIN | {"Asv": 101, "s": 150, "fyv": 500}, "90 % of 51 plain tests with links"),
        ("segmental", PLAIN, "outside the model's range"),
    ],
)
def test_the_sentence_is_of_the_beam_s_own_kind(model, beam, words):
    result = evaluate(model, **beam)
    found = spread(result)
    assert words in found.sentence()
    assert (f"{found.low * result.V:.0f} to" in found.sentence(result.V, "kN")) == found.enough


def test_the_spread_is_that_of_the_form_chosen():
    beam = PLAIN | {"csm_form": "simple"}
    assert spread(evaluate("csm", **beam)).low != spread(evaluate("csm", **PLAIN)).low


@pytest.mark.parametrize("paper", TRENDS)
def test_each_line_of_a_trend_follows_from_its_own_model_and_inputs(paper):
    for trend in TRENDS[paper]():
        for line in trend.lines:
            assert len(line.x) == len(line.y) >= np.isfinite(line.y).sum() > 0
            if line.model:
                result = evaluate(line.model, **line.inputs)
                value = result.V if line.step == "V" else result.steps[line.step]
                assert np.broadcast_to(value * np.array(line.scale), len(line.x)) == pytest.approx(line.y, nan_ok=True)


def test_the_crack_flattens_with_span_and_friction_as_sturm_s_text_says():
    beta = np.array([line.y for line in TRENDS["sturm"]()[0].lines])
    assert (np.diff(beta, axis=0) < 0).all()
    assert (np.diff(beta, axis=1) < 0).all()


def test_the_numerical_solution_is_the_least_over_the_angles_and_the_end_of_the_loading_curve():
    weakest = evaluate("segmental_numerical", **SLIDING)
    assert evaluate("segmental_numerical", **SLIDING, crack_angle=np.arange(22, 50)).V.min() == pytest.approx(
        weakest.V, rel=0.003
    )
    theta = weakest.steps["theta"] * np.array([0.5, 1, 1.1])
    half, whole, beyond = evaluate("segmental_numerical", **SLIDING, rotation=theta).steps["V_rotation"]
    assert half < whole == pytest.approx(weakest.V)
    assert np.isnan(beyond)


def test_the_authors_own_inputs_give_their_printed_values():
    for row in jin_reproduced():
        assert row.ours == pytest.approx(row.printed, rel=0.002), row.label


def test_the_rough_ranking_finds_the_weakest_crack_in_brittle_concrete():
    """Against every degree, each solved closely. The search's own grid is up to 2° apart."""
    beams = random_beams(30, 4, fibres=1)
    beams |= {"fc": beams["fc"] + 50, "Asl": 2.5 * beams["Asl"]}
    each = evaluate("segmental_numerical", **beams, crack_angle=np.arange(22.0, 45)[:, None])
    within_span = np.where(np.char.find(each.note.astype(str), "beyond the support") < 0, each.V, np.inf)
    assert (evaluate("segmental_numerical", **beams).V < 1.005 * within_span.min(axis=0)).all()


def test_spinella_s_conclusions_on_the_effectiveness_factors():
    """The text on Fig. 4: νs = 0.50 is far too safe, 0.82 has a mean of 1.01, and constant factors are unsafe."""
    too_safe, papers, constant = effectiveness_factors()
    for concrete in ("normal", "high"):
        assert getattr(too_safe, concrete).figures.mean > 1.4
        assert getattr(papers, concrete).figures.mean == pytest.approx(1.01, abs=0.07)
        assert getattr(constant, concrete).figures.mean < 0.9
    assert papers.high.figures.cov < papers.normal.figures.cov
