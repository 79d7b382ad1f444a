"""The shipped workbook of named formulas, in IronCalc, against the engine and the add-in's functions."""

import re
import zipfile
from xml.etree import ElementTree

import ironcalc
import numpy as np
import openpyxl
import pytest
from beams import random_beams, row

import shearxl
from shearxl import udfs
from shearxl.core.status import Status
from shearxl.engine import assess
from shearxl.workbooks.named import TEMPLATES
from shearxl.workbooks.named.functions import BUDGET, CODE, FURTHER, MODEL_OF, Signature, codes

PATH = TEMPLATES[0].path
COUNT = 80
BEAM = {"b": 250, "h": 550, "d": 500, "a": 1500, "Asl": 3750, "fy": 500, "fc": 40, "Vf": 1, "lf": 60, "df": 0.8}
PLAIN = {name: BEAM[name] for name in ("b", "h", "d", "a", "Asl", "fy", "fc")}


def calculated(formulas, cells=()):
    """Each formula's block of five rows and four columns. `cells` are rows of values, from Z1."""
    model = ironcalc.load_from_xlsx(str(PATH))
    for sheet in (1, 0):  # the workbook's own examples take time
        for _, line, column in (cell for cell in model.get_all_cells() if cell[0] == sheet):
            if model.get_cell_formula(sheet, line, column) and not (
                sheet == 0 and "hinge_points(" in model.get_cell_formula(sheet, line, column)
            ):
                model.clear_cell_contents(sheet, line, column)
    for line, values in enumerate(cells, start=1):
        for column, value in enumerate(values, start=26):
            if value is not None:
                model.set_user_input(1, line, column, str(value))
    for place, formula in enumerate(formulas):
        model.set_user_input(1, 1 + 5 * place, 50, f"={formula}")
    model.evaluate()
    return [
        [[model.get_cell_value(1, 1 + 5 * place + down, 50 + across) for across in range(4)] for down in range(5)]
        for place in range(len(formulas))
    ]


def values(formulas, cells=()):
    return [block[0][0] for block in calculated(formulas, cells)]


def call(name, beam, ending=""):
    """The function on a beam, with what is not an argument in its options."""
    arguments = Signature.of(name).arguments
    beam = {key: value for key, value in beam.items() if value == value}
    beam["options"] = "; ".join(f"{key}={value}" for key, value in beam.items() if key not in arguments)
    given = [beam.get(key, "") for key in arguments]
    return f"SX.{name}{ending}({','.join(f'{chr(34)}{x}{chr(34)}' if isinstance(x, str) else repr(x) for x in given)})"


def beams_for(name, count=COUNT):
    beams, rng = random_beams(count, seed=len(name)), np.random.default_rng(2)
    beams["Asl"] *= rng.choice([0.4, 1], count)
    if name == "SHEAR_SEGMENTAL":
        beams["ff"] = np.where(rng.random(count) < 0.5, rng.uniform(0.3, 3, count), np.nan)
        beams["bf"] = np.where(rng.random(count) < 0.2, 2 * beams["b"], np.nan)
        beams["tf"] = beams["bf"] * 0 + 70
    if name[-3:] in ("INE", "TIC", "STM"):  # reactive powder concrete
        scale = np.minimum(450 / beams["d"], 1)
        beams |= {size: beams[size] * scale for size in ("h", "d", "a")} | {"fc": 105 + beams["fc"] / 2}
        beams["Asl"] = 0.045 * beams["b"] * beams["d"]
    dropped = (
        ("Asv", "s", "fyv")
        if name.startswith("CSMF")
        else ("Vf", "lf", "df")
        if name[-3:] in ("INE", "TIC", "NTS")
        else ()
    )
    return [{key: value for key, value in row(beams, i).items() if key not in dropped} for i in range(count)]


def as_cell(result):
    return (
        pytest.approx(result.V, rel=1e-6)
        if result.V == result.V
        else "#VALUE!"
        if result.codes == Status.ERROR
        else "#N/A"
    )


@pytest.mark.parametrize("name", [name for name in MODEL_OF if name != "HINGE_POINTS"])
def test_a_strength_is_the_engines(name):
    beams = beams_for(name, COUNT + 60 * name.startswith("CSMF"))
    results = [assess(MODEL_OF[name], beam) for beam in beams]
    found = values([call(name, beam) for beam in beams] + [call(name, beam, ".CHECK") for beam in beams[:25]])
    numerical = [result.steps.get("solution") == "numerical" for result in results]
    assert found[: len(beams)] == ["#N/A" if hard else as_cell(r) for r, hard in zip(results, numerical, strict=True)]
    assert sum(isinstance(value, float) for value in found) >= COUNT / 3  # the rest are beyond the model's bounds
    assert [text.split(":")[0] for text in found[len(beams) :]] == [result.status for result in results[:25]]


def test_the_hinges_points_are_the_add_ins():
    beams = beams_for("HINGE_POINTS")
    for beam, table in zip(beams, calculated([call("HINGE_POINTS", beam) for beam in beams]), strict=True):
        for ours, theirs in zip(table, udfs.HINGE_POINTS(**beam), strict=True):
            assert ours == [part if isinstance(part, str) else pytest.approx(part, rel=1e-6) for part in theirs], beam


@pytest.mark.parametrize("code", [code.id for code in codes()])
def test_a_codes_resistance_and_verdict_are_the_engines(code):
    rng, beams = np.random.default_rng(4), []
    for place, beam in enumerate(beams_for(code, 10)):
        beam = {key: value for key, value in beam.items() if key not in ("Vf", "lf", "df")}
        beam["VEd"] = beam["b"] * beam["d"] * rng.uniform(0.3, 2) / 1000
        beam |= {"a": np.nan, "MEd": beam["VEd"] * rng.uniform(0.2, 1)} if place % 2 else {}
        beam |= {"fR1": rng.uniform(3, 6), "fR3": rng.uniform(3, 4)} if place % 3 == 0 else {}
        beam |= [{}, {"member": "slab"}, {"NEd": rng.uniform(-200, 500)}, {"TEd": 15, "legs": 2}, {}][place % 5]
        beam |= {
            "afgc": {"fc": 160, "ff": 6},
            "aashto_uhpc": {"fc": 150, "ft_loc": 7, "ft_cr": 7, "eps_loc": 0.004},
        }.get(code, {})
        beams.append(beam)
    found = values([call(CODE, {"code": code} | beam, ending) for beam in beams for ending in ("", ".VERDICT")])
    assert found[0::2] == [as_cell(assess(code, beam)) for beam in beams]
    assert sum(isinstance(value, float) for value in found) >= 7
    assert [text.split(":")[0] for text in found[1::2]] == [shearxl.check(code, **beam).verdict for beam in beams]


def test_aci_in_inches():
    """The check of 53.97 kip is by hand: 0.75 (2 √5000 × 12 × 21.5 + 0.22 × 60,000 × 21.5/8) lb."""
    beam = {
        "code": "aci318",
        "b": 12,
        "h": 24,
        "d": 21.5,
        "Asl": 3,
        "fc": 5,
        "Asv": 0.22,
        "s": 8,
        "fyv": 60,
        "units": "US",
    }
    assert values([call(CODE, beam), call(CODE, beam | {"code": "ec2_2004"})]) == [
        pytest.approx(53.97, abs=0.01),
        "#VALUE!",
    ]


@pytest.mark.parametrize("name", [*MODEL_OF, CODE])
def test_an_absurd_beam_gives_a_real_error_and_its_cause(name):
    sound = (BEAM if name.startswith("CSMF") else PLAIN) | ({"code": "ec2_2004"} if name == CODE else {})
    changes = [{"b": 0.25}, {"b": -250}, {"fc": 4000}, {"d": 600}, {"fc": ""}, {"Asl": "4H25"}, {"nonsense": 1}]
    found = values([call(name, sound | change, ending) for change in changes for ending in ("", ".CHECK")])
    assert found[0::2] == ["#VALUE!"] * len(changes)
    for text, cause in zip(
        found[1::2], ("b = 0.25", "b = -250", "fc = 4000", "swapped", "blank", "not a number", "options"), strict=True
    ):
        assert text.startswith("error: ")
        assert cause in text


def test_options_that_could_be_misread_are_refused():
    beam = PLAIN | {"code": "ec2_2004", "Asv": 157, "s": 200, "fyv": 500}
    start = call(CODE, beam, ".VERDICT").rsplit(",", len(FURTHER) + 1)[0]
    texts = (
        "VEd=120,5",
        "ved = 120.5;",
        "VEd=1,200",
        "VEd=100; VEd=900",
        "VEd=100; slab",
        "VEd=100 NEd=-900",
        "VEd=100; NEd=",
    )
    found = values([f'{start},"{text}")' for text in texts] + [f'{start},"VEd=100",900)'])
    assert [text.split(":")[0] for text in found] == ["pass"] * 2 + ["incomplete"] * 6


def test_ranges_spill_and_a_bad_row_fails_alone():
    cells = [[250, 40, 1500], [300, None, 2000], [0.3, 50, None], [350, "=1/0", None]]
    formulas = [
        "SX.SHEAR_RANKINE(Z1:Z4,550,500,1500,3750,500,AA1:AA4)",
        "SX.SHEAR_RANKINE(Z1:Z2,550,500,{1500,2000},3750,500,40)",
        "SX.SHEAR_RANKINE(Z1:Z4,550,500,AB1:AB2,3750,500,40)",
        "SX.SHEAR_RANKINE.CHECK(Z:Z,550,500,1500,3750,500,40)",
    ]
    column, grid, misfit, whole = calculated(formulas, cells)
    assert column[0][0] == pytest.approx(udfs.SHEAR_RANKINE(250, 550, 500, 1500, 3750, 500, 40))
    assert [line[0][0] for line in column[1:4]] == ["#"] * 3
    assert [line[:2] for line in grid[:2]] == [
        [pytest.approx(udfs.SHEAR_RANKINE(b, 550, 500, a, 3750, 500, 40)) for a in (1500, 2000)] for b in (250, 300)
    ]
    assert misfit[0][0] == "#VALUE!"
    assert "whole columns" in whole[0][0]


def test_the_schedule_checks_a_beam_as_it_is_added():
    model = ironcalc.load_from_xlsx(str(PATH))
    sheet = openpyxl.load_workbook(PATH)["Schedule"]
    header, *body = sheet[sheet.tables["Beams"].ref]
    assert [cell.value for cell in header] == sheet.tables["Beams"].column_names
    line = next(cells[0].row for cells in body if cells[0].value is None)
    for column, value in enumerate(["B9", 300, 500, 30, 3, 25, 500, 35, 2, 8, 250, 500, None, None, 320, 50], start=1):
        if value is not None:
            model.set_user_input(1, line, column, str(value))
    model.evaluate()
    check = shearxl.check("ec2_2004", b=300, h=500, cover=30, bars="3H25", fc=35, links="H8@250", VEd=320, MEd=50)
    V, utilisation, verdict = (model.get_cell_value(1, line, len(header) - back) for back in (2, 1, 0))
    assert (V, utilisation) == pytest.approx((check.result.V, check.utilisation))
    assert check.verdict == "fail"
    assert verdict.startswith("fail: VEd = 320 kN is over the resistance")
    assert not model.get_cell_value(1, line + 1, len(header))


def arguments_at(formula, start):
    """The arguments of the call whose bracket is at `start`."""
    depth, found = 0, [""]
    for character in formula[start:]:
        depth += (character == "(") - (character == ")")
        if depth == 0:
            return found
        if character == "," and depth == 1:
            found.append("")
        elif depth > 1 or character != "(":
            found[-1] += character
    raise AssertionError("a bracket is not closed")


def test_every_name_and_formula_keeps_to_excels_limits_and_file_syntax():
    with zipfile.ZipFile(PATH) as archive:
        defined = ElementTree.fromstring(archive.read("xl/workbook.xml")).findall(".//{*}definedName")
    lambdas = {name.get("name"): name for name in defined if name.get("name").startswith("SX")}
    assert len({name.lower() for name in lambdas}) == len(lambdas) > 100
    assert sum(len(element.text) for element in lambdas.values()) <= BUDGET
    address = re.compile(r"[A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*|Z\d*(S\d*)?|S\d*|TRUE|FALSE", re.IGNORECASE)
    classic = set(re.findall(r"\w+", """ABS ACOS AND ASIN ATAN COLUMNS COS DEGREES EXP FIND IF IFERROR INDEX INT ISBLANK
        ISERROR ISNUMBER LEFT LEN LN LOG10 MAX MID MIN N NA NOT OR PI RADIANS RIGHT ROUND ROWS SEARCH SIGN SIN SQRT
        SUBSTITUTE TAN TANH TRIM"""))  # fmt: skip
    newer = set(re.findall(r"\w+", "LAMBDA LET ISOMITTED MAKEARRAY REDUCE SEQUENCE HSTACK VSTACK NUMBERVALUE"))
    for name, element in lambdas.items():
        assert re.fullmatch(r"[A-Za-z_][\w.]{,254}", name)
        assert len(element.get("comment", "")) <= 255
        assert len(element.text) <= 7500
        assert all(len(text) <= 257 for text in re.findall(r'"(?:[^"]|"")*"', element.text))
        formula = re.sub(r'"(?:[^"]|"")*"', '""', element.text)
        assert formula.startswith("_xlfn.LAMBDA(")
        assert not re.search(r"[\s\[\]]", formula)
        assert np.cumsum([(c == "(") - (c == ")") for c in formula]).max() <= 64
        declared = []
        for opening in re.finditer(r"_xlfn\.(LET|LAMBDA)\(", formula):
            *names, _ = arguments_at(formula, opening.end() - 1)
            own = [one.lower().replace("_xlop.", "_xlpm.") for one in (names[0::2] if opening[1] == "LET" else names)]
            assert len(own) == len(set(own)) <= 126
            assert opening[1] == "LAMBDA" or len(names) % 2 == 0
            declared += own
        assert all(re.fullmatch(r"_xlpm\.[a-z_]\w*", one) and not address.fullmatch(one[6:]) for one in declared), name
        for word in set(re.findall(r"(?<![\w.#])[A-Za-z_][\w.]*", formula)) - {"TRUE", "FALSE"}:
            parameter = word.lower().replace("_xlop.", "_xlpm.") in declared
            assert parameter or word in classic or word in lambdas or (word[:6] == "_xlfn." and word[6:] in newer), word


def test_the_arguments_start_as_the_add_ins_do():
    for name in (*MODEL_OF, CODE):
        own = tuple(argument.name for argument in udfs.FUNCTIONS[name].arguments)
        formula = openpyxl.load_workbook(PATH, read_only=True).defined_names[f"SX.{name}"].attr_text
        *declared, _ = arguments_at(formula, len("_xlfn.LAMBDA"))
        assert tuple(one[6:].rstrip("_") for one in declared)[: len(own)] == own


def test_the_examples_spill_and_no_number_in_the_schedule_becomes_text():
    with zipfile.ZipFile(PATH) as archive:
        help_page, schedule = (archive.read(f"xl/worksheets/sheet{number}.xml").decode() for number in (1, 2))
        assert "XLDAPR" in archive.read("xl/metadata.xml").decode()
    assert help_page.count('cm="1"') == help_page.count("<f ") > 15
    options = openpyxl.load_workbook(PATH)["Schedule"].tables["Beams"].column_names.index("Options")
    assert set(re.findall(r"&amp;([A-Z]+)\d", schedule)) == {openpyxl.utils.get_column_letter(options + 1)}
