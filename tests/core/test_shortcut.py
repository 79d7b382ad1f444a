"""The compiled short cut gives what the engine gives. The expected values are the engine's."""

import random

import pytest
from beams import SPINELLA, random_beams

from shearxl import udfs
from shearxl.catalogue import models
from shearxl.engine import assess
from shearxl.inputs.table import INPUTS
from shearxl.udfs import shortcut as module
from shearxl.udfs.shortcut import shortcut

QUICK = [model for model in models().values() if not model.slow]


@pytest.fixture(autouse=True)
def compiled_at_once(monkeypatch):
    monkeypatch.setattr(module, "OFTEN", 1)
    module._question.cache_clear()
    yield
    module._question.cache_clear()


def single_beams(count, **shares):
    beams = {name: values.tolist() for name, values in random_beams(count, **shares).items()}
    return [{name: v[row] for name, v in beams.items() if v[row] and v[row] == v[row]} for row in range(count)]


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("model", QUICK, ids=lambda model: model.id)
def test_it_gives_the_engine_s_strength_or_nothing(model, system):
    draw, answered = random.Random(4), 0
    for beam in single_beams(20, stirrups=1, fibres=1) + single_beams(20, stirrups=0, fibres=0):
        if "ft_loc" in model.inputs:
            beam |= {"fc": 150, "ft_loc": 7, "ft_cr": 7, "eps_loc": 0.004}
        if model.basis == "design":
            beam |= {"VEd": draw.uniform(20, 600), "NEd": draw.uniform(-500, 900)}
        beam = {
            name: value * INPUTS[name].kind.si.size / INPUTS[name].kind.unit(system).size
            for name, value in beam.items()
        }
        if draw.random() < 0.4:
            beam[draw.choice(list(beam))] *= draw.choice([0, -1, 0.01, 0.2, 3, 1000, float("nan")])
        if draw.random() < 0.1:
            beam[draw.choice(["a", "fy", "s"])] = None
        beam |= {"fibre": "crimped", "units": system}
        if quick := shortcut(model.id, beam):
            answered += 1
            assert quick[0] == pytest.approx(assess(model, beam).V, rel=1e-12), beam
    assert answered >= 5


def test_the_engine_answers_what_cannot_be_traced(monkeypatch):
    def refuse(*arguments):
        raise RuntimeError

    monkeypatch.setattr("shearxl.tracing.compiled.compile_model", refuse)
    assert udfs.SHEAR_MODEL("csmf", SPINELLA) == assess("csmf", SPINELLA).V


@pytest.mark.parametrize("options", [None, "units=US", "basis=mean; VEd=200", "fct=3; fibre=straight", "units=x"])
def test_functions_answer_alike_before_and_after_compiling(monkeypatch, options):
    beam = (12, 22, 20, 60, 4, 60, 5) if options == "units=US" else (300, 550, 500, 1500, 2500, 500, 35)
    links = (0.22, 8, 60) if options == "units=US" else (101, 200, 500)

    def answers():
        cells = [udfs.SHEAR_CODE(code, *beam, None, None, *links, options) for code in ("aci318", "csa_a23")]
        for points in (udfs.HINGE_POINTS(*beam, *links, options), udfs.HINGE_POINTS(*beam, options=options)):
            cells += [points] if isinstance(points, str) else [cell for point in points for cell in point]
        return cells

    quick = answers()
    module._question.cache_clear()
    monkeypatch.setattr(module, "OFTEN", 10**9)
    assert quick == [cell if isinstance(cell, str) else pytest.approx(cell, rel=1e-12) for cell in answers()]
