"""The calculation for a code, recalculated by LibreOffice and by IronCalc, against `shearxl.check`."""

import re
import subprocess

import numpy as np
import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText
from recalculation import as_inputs, each_in_libreoffice, in_ironcalc, in_libreoffice, need, places, render

import shearxl
from shearxl.codes import MODELS
from shearxl.sizing.provide import provide
from shearxl.workbooks.catalogue import templates
from shearxl.workbooks.design.steps import END
from shearxl.workbooks.kit.cache import with_values
from shearxl.workbooks.sheet import Heading, calculation

CODES = [model.id for model in MODELS]
COUNT = 20
UHPC = {"ft_cr": 7.0, "ft_loc": 7.5, "eps_loc": 0.004}


def drawn_beam(code, rng, whole=False):
    """The inputs of the engine, and the same beam as the sheet's cells. A `whole` beam has every input."""

    def maybe(share, value):
        return value if whole or rng.random() < share else None

    def one_of(*values):
        return values[rng.integers(len(values))]

    if code in ("aci318", "aashto_uhpc"):
        b, h, size, link = one_of(10, 12, 16, 30), one_of(16, 20, 24, 36), one_of("#8", "#9"), one_of("#3", "#4")
        count, legs, s, scale = one_of(3, 4, 6), one_of(2, 2, 4), maybe(0.7, one_of(4, 6, 8, 14)), 0.145
        cells = {"b": b, "h": h, "cover": 1.5, "fy": 60, "fyv": 60}
        cells |= {name: value * (1 if name == "eps_loc" else scale) for name, value in UHPC.items() if code != "aci318"}
        cells |= {"concrete": one_of("4000 psi", "6000 psi")} if code == "aci318" else {"fc": one_of(18, 22)}
        texts = {"units": "US", "bars": f"{count}{size}", "links": s and f"{legs}L-{link}@{s}"}
        parts = {"bar_count": count, "bar_size": size, "link_size": s and link, "legs": s and legs, "s": s}
        force, moment = b * h * scale, b * h * h * scale / 12
    else:
        b, h, s = one_of(200, 300, 400, 750), one_of(300, 450, 600, 900), maybe(0.65, one_of(75, 150, 250, 400))
        cells = {"b": b, "h": h, "cover": one_of(25, 40), "bar_count": one_of(3, 4, 6), "db": one_of(20, 25, 32)}
        cells |= {"fy": 500, "dbv": s and one_of(8, 10, 12), "legs": s and one_of(2, 2, 4), "s": s}
        cells |= {"fyv": one_of(500, 500, 550), "member": maybe(0.2, "slab")}
        cells |= {"fc": 160} if code == "afgc" else {"concrete": one_of("C25/30", "C35/45", "C60/75")}
        if code == "afgc":
            cells["ff"] = one_of(4, 6, 8)
        elif code not in ("ec2_2004", "csa_a23", "is456"):
            cells["fibre_class"] = maybe(0.85 if code == "mc2010" else 0.5, one_of("2b", "3c", "6d"))
        if code == "is456":
            cells["concrete"] = one_of("M25", "M40")
        if code == "ec2_2004":
            cells["annex"] = maybe(0.6, one_of("DE", "DK", "IT", "NO", "UK"))
        texts, parts, force, moment = {}, {}, b * h / 1000, b * h * h / 1e6
    VEd = force * np.exp(rng.uniform(-1.6, 1.2)) * (3 if code in ("afgc", "aashto_uhpc") else 1)
    MEd = moment * rng.uniform(0.05, 1.2)
    cells |= {"VEd": float(VEd) * one_of(1, -1), "MEd": MEd, "MEd_max": maybe(0.6, MEd * 1.5)}
    if code in ("ec2_2004", "aci318", "mc2010", "as3600"):
        cells["NEd"] = maybe(0.3, force * rng.uniform(-0.5, 2))
    return {name: value for name, value in (cells | texts).items() if value is not None}, cells | parts


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    """For a code: a sheet that was made for one beam, and other beams to enter in it."""
    folder, made = tmp_path_factory.mktemp("calculations"), {}

    def make(code):
        if code not in made:
            rng = np.random.default_rng(CODES.index(code))
            path = folder / f"{code}.xlsx"
            path.write_bytes(calculation(code, drawn_beam(code, rng, whole=True)[0]))
            made[code] = path, [drawn_beam(code, rng) for _ in range(COUNT)]
        return made[code]

    return make


def without_numbers(text):
    return sorted(set(re.sub(r"-?\d[\d.e+-]*", "#", text).split("; ")))


def assert_as_engine(code, beams, outcomes):
    assert len(outcomes) == COUNT
    for (inputs, _), cells in zip(beams, outcomes, strict=True):
        found = shearxl.check(code, **inputs)
        assert (cells["out_verdict"], cells["errors"]) == (found.verdict, []), (inputs, cells["status"], found)
        assert without_numbers(cells["out_reason"]) == without_numbers(found.reason), inputs
        assert cells[f"out_{code}"] == pytest.approx(found.V, rel=1e-6), inputs
        assert cells["out_utilisation"] == pytest.approx(found.utilisation, rel=1e-6), inputs
        assert without_reasons(cells["out_provide"]) == without_reasons(provide(code, inputs)[0]), inputs
    assert {"pass", "fail"} <= {cells["out_verdict"] for cells in outcomes}


def without_reasons(links):
    return re.sub(r"(no links will do|no pass yet|no links can be chosen yet).*", r"\1", links)


@pytest.mark.parametrize("code", CODES)
def test_ironcalc_agrees_with_check_and_provide(sheets, code):
    path, beams = sheets(code)
    assert_as_engine(code, beams, in_ironcalc(path, [as_inputs(cells) for _, cells in beams]))


def test_libreoffice_agrees_too(sheets):
    made = [sheets(code) for code in CODES]
    outcomes = each_in_libreoffice({path: [as_inputs(cells) for _, cells in beams] for path, beams in made})
    for code, (_, beams), outcome in zip(CODES, made, outcomes, strict=True):
        assert_as_engine(code, beams, outcome)


def test_what_is_provided_passes_when_it_is_entered(sheets):
    path, beams = sheets("ec2_2004")
    cases = [as_inputs(cells) for _, cells in beams]
    answers = [
        re.match(r"(?:(\d+)L-)?\D(\d+)@(\d+)(?! \(no pass)\b", cells["out_provide"])
        for cells in in_ironcalc(path, cases)
    ]
    entered = [
        case | {"in_legs": int(links[1] or 2), "in_dbv": int(links[2]), "in_s": int(links[3])}
        for case, links in zip(cases, answers, strict=True)
        if links
    ]
    assert len(entered) > 7
    assert {cells["out_verdict"] for cells in in_ironcalc(path, entered)} == {"pass"}


def printed(path):
    """The printed rows' values, as they were saved."""
    sheet = openpyxl.load_workbook(path, data_only=True).active
    return [list(row) for row in sheet.iter_rows(1, int(sheet.print_area.rpartition("$")[2]), 1, 13, values_only=True)]


def working(path):
    """Each printed step's meaning, equation, numbers, value and clause."""
    rows = printed(path)
    rows = rows[[row[0] for row in rows].index("Working") + 2 :]
    steps = [
        (first[0], first[4], second[4], second[9], first[11])
        for first, second in zip(rows[::2], rows[1::2], strict=True)
    ]
    return steps[: [step[0] for step in steps].index(END)]


@pytest.mark.parametrize("code", CODES)
def test_each_step_applies_and_reads_as_an_equation(sheets, code):
    steps = working(sheets(code)[0])
    assert len(steps) > 12
    for meaning, equation, numbers, value, _ in steps:
        assert meaning
        assert isinstance(value, float | int) or (numbers and not equation), meaning
        assert not re.search(r"_|\^|m(in|ax)\(m(in|ax)\(|demand|limit", equation or ""), equation


BEAM = {"b": 300, "d": 540, "Asl": 2000, "fy": 500, "fc": 30, "Asv": 157, "s": 200, "fyv": 500, "VEd": 250}


def made(tmp_path, code, inputs, heading=None):
    (tmp_path / "sheet.xlsx").write_bytes(calculation(code, inputs, heading))
    return tmp_path / "sheet.xlsx"


def test_typed_numbers_stand_in_their_cells_and_recalculate(tmp_path):
    changes = {"d": 500, "Asl": 900, "fc": 50, "Asv": 0, "s": 300, "VEd": 500}
    path = made(tmp_path, "ec2_2004", BEAM)
    start, *others = in_ironcalc(path, [{}, *({f"in_{name}": value} for name, value in changes.items())])
    assert {name: start[f"in_{name}"] for name in BEAM} == BEAM
    for (name, value), cells in zip(changes.items(), others, strict=True):
        found = shearxl.check("ec2_2004", **BEAM | {name: value})
        assert (cells["out_verdict"], cells["out_ec2_2004"]) == (found.verdict, pytest.approx(found.V))


@pytest.mark.parametrize(
    ("template", "change", "verdict", "words"),
    [
        ("eurocode", {"in_Asv": 0}, "fail", "is over the resistance"),
        ("eurocode", {"in_concrete": "LC30/33"}, "incomplete", "fc is not a number"),
        ("eurocode", {"in_concrete": None}, "incomplete", "fc is blank"),
        ("eurocode", {"in_cover": None}, "incomplete", "d (effective depth) is blank"),
        ("eurocode", {"in_cover": None, "in_d": 544.5}, "pass", ""),
        ("eurocode", {"in_VEd": None}, "incomplete", "VEd is not given"),
        ("eurocode", {"in_h": 0.6}, "incomplete", "another unit"),
        ("fibres", {"in_fR1": 3}, "incomplete", "fR3"),
        ("fibres", {"in_fR1": 1.5, "in_fR3": 0.8, "in_VEd": 350}, "fail", "is over the resistance"),
        ("fibres", {"in_fR1": 0, "in_fR3": 0}, "fail", "is over the resistance"),
        ("eurocode", {"in_Asl": 0}, "incomplete", "Asl = 0 must be"),
        ("aci", {"in_link_size": None}, "fail", "is over the resistance"),
        ("aci", {"in_bar_size": "#12"}, "incomplete", "not a number"),
        ("aci", {"in_fc": 4000}, "incomplete", "another unit"),
    ],
)
def test_a_template_says_what_stops_a_pass(template, change, verdict, words):
    start, cells = in_ironcalc(templates()[f"calculation-{template}"].path, [{}, change])
    assert (start["out_verdict"], cells["out_verdict"], cells["errors"]) == ("pass", verdict, [])
    assert words in cells["out_reason"]


def test_an_input_that_is_ignored_says_so_beside_itself(tmp_path):
    rows = printed(made(tmp_path, "ec2_2004", BEAM | {"fR3": 2, "Ec": 30_000}))
    unused = [row[1] for row in rows if str(row[6]).startswith("Not used")]
    assert unused == ["Residual strength, CMOD 2.5 mm", "Elastic modulus of the concrete"]


@pytest.mark.parametrize(
    "more",
    [
        {"Es": 170_000},
        {"fyv": None},
        {"gamma_V": 1.2},
        {"fcu": 31},
        {"h": 600, "cover": 75},
        {"a": 700},
        {"a": 700, "span": 6000},
    ],
    ids=str,
)
def test_a_sheet_has_the_engines_verdict_and_doubts(tmp_path, more):
    found = shearxl.check("ec2_2004", **BEAM | more)
    (cells,) = in_ironcalc(made(tmp_path, "ec2_2004", BEAM | more), [{}])
    assert (cells["out_verdict"], without_numbers(cells["out_reason"])) == (
        found.verdict,
        without_numbers(found.reason),
    )


def test_what_the_reason_asks_for_has_a_cell(tmp_path):
    path = made(tmp_path, "ec2_2004", BEAM | {"h": 600, "a": 700})
    asked, given = in_ironcalc(path, [{}, {"in_span": 6000}])
    assert (asked["out_verdict"], "give span" in asked["out_reason"], given["out_verdict"]) == (
        "incomplete",
        True,
        "pass",
    )


def test_a_fail_is_incomplete_while_a_doubt_may_hide_steel(tmp_path):
    path = made(tmp_path, "ec2_2004", BEAM | {"VEd": 600}, Heading(doubts=["links were not read"], hides_steel=True))
    assert [cells["out_verdict"] for cells in in_ironcalc(path, [{}, {"in_doubt_1": "settled"}])] == [
        "incomplete",
        "fail",
    ]


def test_a_beam_without_a_resistance_gets_no_sheet():
    with pytest.raises(shearxl.InputError, match="not steel"):
        calculation("ec2_2004", BEAM | {"Es": 50_000})


def test_a_sheet_that_would_disagree_is_not_written(monkeypatch):
    monkeypatch.setattr("shearxl.workbooks.design.section._doubted", lambda program, code, caveats: (code, {}))
    with pytest.raises(shearxl.InputError, match="it would say pass, and the verdict is incomplete"):
        calculation("ec2_2004", BEAM, Heading(doubts=["a column was not read"]))


def test_the_examples_values_are_listed_until_they_are_typed_over():
    cases = [{}, {"in_VEd": 150}, {"in_VEd": 150, "in_MEd": 142.5}]
    path = templates()["calculation-eurocode"].path
    left = [cells["Calculation!_example_left"].split(", ") for cells in in_ironcalc(path, cases)]
    assert ["MEd" in names for names in left] == [False, True, False]


def test_a_uk_beam_cites_no_other_annex_and_an_aci_page_has_its_own_symbols(tmp_path):
    words = " ".join(str(cell) for row in printed(made(tmp_path, "ec2_2004", BEAM | {"annex": "UK"})) for cell in row)
    assert not re.search(r"\b(DE|DK|IT|NO|German)\b|Does not apply|Too few tests", words)
    words = " ".join(str(cell) for row in printed(templates()["calculation-aci"].path) for cell in row)
    assert all(symbol in words for symbol in ("Vu", "φVn", "Av"))
    assert not re.search(r"Ftd|FRd|VEd|VRd", words)


def test_the_summary_has_the_strut_angle_and_the_links_required():
    """By hand: 182.6 kN over 0.9 × 544.5 mm × 434.8 MPa × cot θ of 2.5."""
    (cells,) = in_ironcalc(templates()["calculation-eurocode"].path, [{}])
    assert (cells["out_theta"], cells["out_Asv_s"]) == pytest.approx((21.8, 342.8), rel=1e-3)


DRAWN = {
    "b": 300,
    "h": 600,
    "cover": 35,
    "bar_count": 4,
    "db": 25,
    "fy": 500,
    "dbv": 8,
    "legs": 2,
    "s": 275,
    "fyv": 500,
}
DRAWN |= {"concrete": "C30/37", "VEd": 182.6, "MEd": 142.5, "MEd_max": 398.7}
PLATES = {"support_plate": 300, "load_plate": 300}
SITUATIONS = [
    {"TEd": 0.5},
    {"TEd": 30},
    {"TEd": 30, "s": 100, "dbv": 10, "Asl_T": 1200, "side_count": 6},
    {"TEd": 30, "torsion_kind": "compatibility", "s": 150},
    {"TEd": 200},
    {"a": 800, "span": 6000, "VEd_near": 150, "VEd": 230, **PLATES},
    {"link_angle": 45},
    {"density": 1700},
    {
        "h": 1500,
        "a": 1500,
        "span": 3000,
        "VEd": 500,
        "MEd": None,
        "MEd_max": None,
        "s": 150,
        "Ash": 226,
        "sh": 200,
        **PLATES,
    },
    {"h": 1500, "a": 1500, "span": 3000, "VEd": 1500, "MEd": None, "MEd_max": None, "s": 150, **PLATES},
]


@pytest.mark.parametrize("engine", [in_ironcalc, in_libreoffice])
def test_the_template_takes_torsion_short_spans_inclined_links_and_lightweight_concrete(engine):
    sheets = engine(templates()["calculation-eurocode"].path, [as_inputs(more) for more in SITUATIONS])
    for more, cells in zip(SITUATIONS, sheets, strict=True):
        found = shearxl.check("ec2_2004", **DRAWN | more)
        assert (cells["out_verdict"], cells["errors"]) == (found.verdict, []), more
        assert cells["out_ec2_2004"] == pytest.approx(found.V, rel=1e-6), more
        assert without_numbers(cells["out_reason"]) == without_numbers(found.reason), more
        assert without_reasons(cells["out_provide"]) == without_reasons(provide("ec2_2004", DRAWN | more)[0]), more


def test_torsion_and_the_panel_are_printed_only_when_they_apply(tmp_path):
    def words(more):
        return " ".join(str(cell) for row in printed(made(tmp_path, "ec2_2004", DRAWN | more)) for cell in row)

    assert "Outer legs" in words(SITUATIONS[2])
    assert "Outer legs" not in words(SITUATIONS[0])
    deep = words(SITUATIONS[-2])
    assert ("Force in the tie" in deep, "Minimum links" in deep) == (True, False)
    (cells,) = in_ironcalc(tmp_path / "sheet.xlsx", [{}])
    assert cells["Calculation!_panel_tie_label_text"].startswith("Tie ")


def test_a_doubt_stops_a_pass_until_it_is_settled(tmp_path):
    path = made(tmp_path, "ec2_2004", BEAM, Heading(doubts=['the column "={x}" was not read']))
    doubted, settled, weak = in_ironcalc(path, [{}, {"in_doubt_1": "settled"}, {"in_VEd": 900}])
    assert (doubted["out_verdict"], doubted["out_reason"]) == ("incomplete", 'the column "={x}" was not read')
    assert (settled["out_verdict"], weak["out_verdict"]) == ("pass", "fail")


def test_the_readers_caveat_stops_a_pass(tmp_path):
    beam = {name.replace("fc", "fcm"): value for name, value in BEAM.items()}
    (cells,) = in_ironcalc(made(tmp_path, "ec2_2004", beam), [{}])
    assert (cells["out_verdict"], cells["out_reason"]) == ("incomplete", shearxl.check("ec2_2004", **beam).reason)


def test_a_mean_has_no_verdict(tmp_path):
    path = made(tmp_path, "ec2_2004", BEAM | {"basis": "mean"})
    assert not {"out_verdict", "out_provide", "out_utilisation"} & places(path).keys()
    assert not [cell for row in printed(path) for cell in row if re.search(r"\bpass", str(cell))]


def test_no_printed_page_is_blank(tmp_path):
    need("pdftotext")
    names = ("calculation-eurocode", "calculation-fibres", "calculation-aci", "span", "span-aci")
    for file in render([templates()[name].path for name in names], tmp_path):
        pages = subprocess.run(["pdftotext", file, "-"], capture_output=True, text=True, check=True).stdout.split("\f")[
            :-1
        ]
        assert 2 <= len(pages) <= 4, file.name
        assert min(map(len, pages)) > 330, file.name  # the title block alone has about 260 characters


def test_an_equation_that_is_out_of_date_gives_way_to_the_live_one(tmp_path):
    """Without links, the rows of the truss hold other steps, and each of those has its equation in plain letters."""
    book = openpyxl.load_workbook(made(tmp_path, "ec2_2004", BEAM), rich_text=True)
    assert any(isinstance(cell.value, CellRichText) for cell in book.active["E"])
    ((_, place),) = book.defined_names["in_Asv"].destinations
    book.active[place.replace("$", "")] = 0
    (tmp_path / "changed.xlsx").write_bytes(with_values(book))
    plain = [str(row[0]) for row in printed(tmp_path / "changed.xlsx")]
    assert any(text.startswith("VRd = ") and "VRd,c" in text for text in plain)
    assert "Resistance of the links" not in plain
