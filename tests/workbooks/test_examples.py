"""The worked examples' cell formulas against the engine, in two spreadsheet programs."""

import itertools
import re
import zipfile
from functools import cache
from typing import NamedTuple

import ironcalc
import numpy as np
import openpyxl
import pytest
from beams import random_beams, row
from recalculation import as_inputs, each_in_libreoffice, in_ironcalc, places

from shearxl.core.status import Status
from shearxl.engine import assess
from shearxl.inputs.table import BEAM
from shearxl.workbooks.catalogue import templates

TOLERANCE = 1e-5  # far inside the 0.5 % that the sheets' own comparison allows


class Example(NamedTuple):
    template: str
    tab: str
    models: tuple[str, ...]

    @property
    def path(self):
        return templates()[self.template].path


STUDY = Example("segmental", "Study beam", ("segmental",))
SLIDING = Example("crack-sliding", "Crack sliding", ("csmf", "csmf_simple"))
RPC = Example("reactive-powder", "Reactive powder concrete", ("plastic", "stm", "rankine"))
EXAMPLES = (STUDY, SLIDING, RPC)
each_example = pytest.mark.parametrize("example", EXAMPLES, ids=[example.tab for example in EXAMPLES])

SOUND = {"b": 200, "h": 400, "d": 350, "a": 1050, "Asl": 1500, "fy": 500, "fc": 45, "Vf": 1, "lf": 50, "df": 0.8}
DRAWN = {"b": 200, "h": 400, "d": 350, "loading": "uniform", "span": 4000, "Asl": "4H32+2H25", "fy": 500, "fc": 120}
DRAWN |= {"Asv": "H8@200", "dosage": 120, "lf": 30, "df": 0.5}
# Few ordinary beams have steel that yields before they slide. These do, and the last never slides.
YIELDING = [
    dict(zip((*BEAM, "ff", "Asv", "s", "fyv"), values, strict=False))
    for values in (
        (220, 326, 269, 426, 640, 485, 127, 1.17, 101, 139, 250),
        (208, 561, 501, 1390, 999, 595, 140, 0.8, 101, 121, 278),
        (264, 1210, 1120, 8000, 2750, 400, 113),
        (186, 1850, 1750, 13400, 1120, 565, 62.6, 1.9, 57, 256, 495),
    )
]
SLIPS = (
    ({"b": None}, "b is blank"),
    ({"fc": "C40"}, "fc is not a number"),
    ({"b": 0.2}, "b = 0.2"),
    ({"a": -1050}, "a = -1050"),
    ({"fc": 4000}, "fc = 4000"),
    ({"Vf": 0.01}, "a fraction"),
    ({"d": 400}, "must be less than h"),
    ({"d": 50}, "under 0.4 of h"),
    ({"Asl": 15}, "% of b d"),
    ({"lf": None}, "lf"),
    ({"lf": 5}, "lf/df"),
    ({"fc": 45, "fct": 20}, "fct = 20 MPa is over"),
    ({"fibre": "twisted"}, "fibre must be"),
    ({"Asv": 100, "fyv": 500}, "without a spacing"),
    ({"Asv": 100, "s": 200}, "fyv .* needed with links"),
    ({"Asv": 1000, "s": 20, "fyv": 500}, "% of the web"),
    ({"Vf": None, "fR1": 3}, "fR3 .* needed with fR1"),
    ({"bf": 100, "tf": 50}, "narrower"),
    ({"bf": 400}, "without a thickness"),
    ({"fcu": 20}, "does not go with"),
)


@cache
def inputs_of(example):
    return [name.removeprefix("in_") for name in places(example.path) if name.startswith("in_")]


def varied_beams(example, n=16):
    """Light to heavy steel, short to slender spans, and each optional input in some."""
    rng = np.random.default_rng(2)

    def sometimes(low, high, share=0.2):
        return np.where(rng.random(n) < share, rng.uniform(low, high, n), np.nan)

    beams = random_beams(n, seed=1, fibres=0.6 if example is STUDY else 1)
    beams |= {
        "Asl": beams["b"] * beams["d"] * np.exp(rng.uniform(np.log(0.005), np.log(0.08), n)),
        "a": beams["d"] * rng.uniform(1.2, 4.5, n),
        "fc": rng.uniform(105 if example is RPC else 25, 140, n),
        "fyv": rng.uniform(240, 520, n),
        "fibre": rng.choice(["hooked", "crimped", "straight"], n),
        "Delta_form": rng.choice(["derived", "printed"], n),
        "ff": sometimes(0.3, 5),
        "fct": sometimes(2, 6),
        "Ec": sometimes(25_000, 50_000),
        "Es": sometimes(190_000, 210_000),
        "db": sometimes(12, 32),
        "ag": sometimes(8, 25),
        "c": sometimes(2, 6, 0.1),
        "m": sometimes(0.8, 1.5, 0.1),
        "Scr": sometimes(40, 200, 0.1),
        "load_plate": sometimes(80, 250),
        "fR1": sometimes(2, 9),
        "bf": sometimes(450, 800, 0.4),
        "bf2": sometimes(450, 600),
        "stirrup_action": rng.choice(["sliding", "yield"], n),
    }
    beams |= {
        "fR3": 0.9 * beams["fR1"],
        "tf": beams["bf"] / 8,
        "tf2": beams["bf2"] / 8,
        "fcu": beams["fc"] * sometimes(1.1, 1.3),
    }
    special = YIELDING if example.template == "segmental" else []
    return [complete(example, beam) for beam in (*(row(beams, index) for index in range(n)), *special)]


def complete(example, beam):
    """A value or a blank for each of the sheet's inputs, so that none is left from the example supplied."""
    return {name: beam.get(name) for name in inputs_of(example)}


def sound(example):
    return SOUND | {"fc": 120, "Asl": 4500, "Vf": 2} if example is RPC else SOUND


def slips_of(example):
    return [(slip, words) for slip, words in SLIPS if slip.keys() <= set(inputs_of(example))]


def beams_of(example):
    slips = [complete(example, sound(example) | slip) for slip, _ in slips_of(example)]
    return [*varied_beams(example), complete(example, DRAWN), *slips]


@cache
def outcomes_in(engine):
    """Of the varied beams and then the slips. The two segmental sheets take turns, to halve the recalculations."""
    cases = {example.path: [as_inputs(beam) for beam in beams_of(example)] for example in (SLIDING, RPC)}
    beams = beams_of(STUDY)
    pairs = itertools.zip_longest(beams[0::2], beams[1::2], fillvalue={})
    cases[STUDY.path] = [as_inputs(first) | as_inputs(second, "two_") for first, second in pairs]
    found = each_in_libreoffice(cases) if engine == "LibreOffice" else [in_ironcalc(*job) for job in cases.items()]
    outcomes = dict(zip(cases, found, strict=True))
    turns = [outcome for both in outcomes[STUDY.path] for outcome in (both, both | as_on_the_first_sheet(both))]
    return outcomes | {STUDY.path: turns[: len(beams)]}


def as_on_the_first_sheet(cells):
    second = (name for name in cells if name.startswith(("two_", "With links!")))
    return {name.removeprefix("two_").replace("With links!", "Study beam!"): cells[name] for name in second}


def recalculated(example, engine):
    """The outcomes of the varied beams, those of the slips, and that of the beam as drawn."""
    outcomes, count = outcomes_in(engine)[example.path], len(varied_beams(example))
    return outcomes[:count], outcomes[count + 1 :], outcomes[count]


both_engines = pytest.mark.parametrize("engine", ["LibreOffice", "IronCalc"])


@each_example
@both_engines
def test_gives_the_engines_strength_and_range(example, engine):
    for beam, outcome in zip(varied_beams(example), recalculated(example, engine)[0], strict=True):
        results = [assess(model, beam) for model in example.models]
        status = outcome["status"]
        assert outcome["errors"] == []
        for result in results:
            expected = pytest.approx(result.V, rel=TOLERANCE) if result.V > 0 else "no result"
            assert outcome[f"out_{result.model.id}"] == expected, beam
        worst = max(result.codes for result in results)
        assert status.startswith("Outside") == (worst == Status.OUTSIDE_RANGE), beam
        assert not (status.startswith("The inputs are sound") and any(result.note for result in results)), beam


def test_segmental_sliding_is_the_engines_whichever_steel_yields():
    example, met = STUDY, set()
    for beam, outcome in zip(varied_beams(example), recalculated(example, "LibreOffice")[0], strict=True):
        steps = assess("segmental", beam).steps
        sliding = pytest.approx(steps["V_sliding"], rel=TOLERANCE) if "V_sliding" in steps else "–"
        assert outcome[f"{example.tab}!_V_sliding"] == sliding
        assert outcome[f"{example.tab}!_V_flexure"] == pytest.approx(steps["V_flexure"], rel=TOLERANCE)
        met |= {steps["governs"], steps["ff_source"]}
        met |= {name for name in ("bf", "bf2") if beam[name] and beam[name] > beam["b"]}
        if "V_sliding" not in steps:
            met.add("never slides")
        if steps.get("Frt", 0) > 0.999999 * beam["Asl"] * beam["fy"] / 1000:
            met.add("bars yield")
        if steps.get("Fst", 0) != assess("segmental", beam | {"fyv": 2500}).steps.get("Fst", 0):
            met.add("stirrups yield")
    assert met >= {"sliding", "flexure", "never slides", "bars yield", "stirrups yield", "bf", "bf2"}
    assert met >= {"given", "fR1 and fR3", "dosage", "no fibres"}


@each_example
@both_engines
def test_a_slip_gets_a_message_and_no_number(example, engine):
    for (slip, words), outcome in zip(slips_of(example), recalculated(example, engine)[1], strict=True):
        beam = complete(example, sound(example) | slip)
        assert any(assess(model, beam).status == "error" for model in example.models), slip
        assert re.match(f"No result: .*{words}", outcome["status"])
        assert outcome["errors"] == []
        for model in (model for model in example.models if assess(model, beam).status == "error"):
            assert outcome[f"out_{model}"] == "no result"


@pytest.mark.parametrize(
    ("example", "change", "model", "words"),
    [
        (STUDY, {"a": 100}, "segmental", "beyond what segmental is for"),
        (STUDY, {"c": 25}, "segmental", "friction m negative"),
        (SLIDING, {"Vf": 0}, "csmf", "needs a fibre volume"),
        (RPC, {"fc": 45}, "rankine", "beyond what rankine is for"),
    ],
)
def test_a_beam_that_is_not_covered_gets_a_message_and_no_number(example, change, model, words):
    beam = complete(example, SOUND | change)
    (outcome,) = in_ironcalc(example.path, [as_inputs(beam)])
    assert assess(model, beam).status == "not applicable"
    assert (outcome[f"out_{model}"], outcome["errors"]) == ("no result", [])
    assert words in outcome["status"]


def test_the_examples_supplied_show_what_they_claim():
    (segmental,) = in_ironcalc(STUDY.path, [{}])
    assert (segmental["in_Asl"], segmental["two_in_Asv"]) == ("3H40", "H10@150")
    assert segmental["out_segmental"] == segmental["Study beam!_V_sliding"]
    assert segmental["two_out_segmental"] == segmental["With links!_V_sliding"]
    (sliding,) = in_ironcalc(SLIDING.path, [{}])
    assert sliding["out_csmf_simple"] == pytest.approx(3.65 * 125 * 250 / 1000, abs=0.16)  # Spinella's 3.65 MPa
    cells = openpyxl.load_workbook(SLIDING.path, data_only=True).active.values
    assert sum(line.count("Reproduced") for line in cells) == 7


def printed_texts(path, **typed):
    """What the first sheet's printed part says, by row, once these cells are typed in."""
    model, named = ironcalc.load_from_xlsx(str(path)), places(path)
    for name, value in typed.items():
        model.set_user_input(0, named[name][1] + 1, named[name][2] + 1, str(value))
    model.evaluate()
    with zipfile.ZipFile(path) as archive:
        end = int(re.search(r"Print_Area[^<]*\$(\d+)<", archive.read("xl/workbook.xml").decode())[1])
    return [" ".join(str(model.get_cell_value(0, line, at) or "") for at in range(1, 14)) for line in range(1, end + 1)]


OWN = {"b": 200, "h": 500, "d": 445, "a": 1350, "Asl": 1963, "fy": 550, "fc": 53, "fR1": 4.2, "fR3": 4.6}


@pytest.mark.parametrize("example", [STUDY, SLIDING])
def test_a_beam_typed_over_the_example_gets_its_own_strength_and_is_told_what_is_left(example):
    (outcome,) = in_ironcalc(example.path, [as_inputs(OWN)])
    for model in example.models:
        assert outcome[f"out_{model}"] == pytest.approx(assess(model, OWN).V, rel=TOLERANCE)
    assert "the example's values, so type over or clear them: lf, df" in outcome["status"]


def test_links_as_drawn_replace_the_examples_spacing_and_strength():
    (outcome,) = in_ironcalc(templates()["shear-hinge"].path, [{"in_Asv": "H10@150"}])
    beam = {name: outcome[f"in_{name}"] for name in BEAM}
    assert outcome["out_hinge"] == pytest.approx(assess("hinge", beam | {"links": "H10@150"}).V, rel=TOLERANCE)


@each_example
@both_engines
def test_takes_a_drawings_terms_and_a_uniform_load(example, engine):
    beam, outcome = complete(example, DRAWN), recalculated(example, engine)[2]
    for model in example.models:
        assert outcome[f"out_{model}"] == pytest.approx(assess(model, beam).V, rel=TOLERANCE)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("dosage", 0.75, "a volume in per cent"),
        ("Asl", "4 of 25", "write bars such as 4H25"),
        ("a", None, "a .*needed"),
    ],
)
def test_a_slip_is_named_by_its_cell(name, value, words):
    (outcome,) = in_ironcalc(STUDY.path, [{f"in_{name}": value}])
    assert re.match(f"No result: .*{words}", outcome["status"])
    assert f"see cell J{places(STUDY.path)[f'in_{name}'][1] + 1}" in outcome["status"]
    assert outcome["out_segmental"] == "no result"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("segmental", "parametric"),
        ("crack-sliding", "paper's worked"),
        ("reactive-powder", "LL3"),
        ("shear-hinge", "H50"),
    ],
)
def test_another_beams_page_says_nothing_of_the_papers_example(name, words):
    path = templates()[name].path
    assert words in " ".join(printed_texts(path))
    assert not re.search(f"{words}|Reproduced|3[.]65", " ".join(printed_texts(path, in_b=160)))


@pytest.mark.parametrize(("add_in", "differs"), [(107.3, False), (109, True), ("no result", False)])
def test_the_add_in_is_off_the_page_unless_it_differs(add_in, differs):
    rows = printed_texts(SLIDING.path, addin_csmf_simple=114.2, addin_csmf=add_in)
    assert [text for text in rows if "add-in" in text] == [rows[places(SLIDING.path)["status"][1]]] * differs
