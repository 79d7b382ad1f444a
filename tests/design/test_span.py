"""A span: its statics against a numerical integration, and its sheet against `shearxl.check`."""

import math
import re
import zipfile

import numpy as np
import openpyxl
import pytest
from openpyxl.utils import range_to_tuple
from openpyxl.workbook.defined_name import DefinedName
from recalculation import as_inputs, in_ironcalc, in_libreoffice

import shearxl
from shearxl.cli import main
from shearxl.codes import MODELS
from shearxl.members.supports import REACH
from shearxl.sizing.span import PointLoad, Span, link_mass
from shearxl.workbooks.catalogue import templates
from shearxl.workbooks.kit.cache import with_values

CODES = {"links": "ec2_2004", "fibres": "mc2010", "both": "mc2010"}


def integrated(L, w, loads, ends=(0, 0)):
    """Positions a millimetre apart, with the shear just past each and the moment, which hogs by `ends`."""
    x = np.arange(round(L) + 1.0)
    V = -w * x - sum(P * (x >= round(a)) for P, a in loads)
    M = np.concatenate([[0], np.cumsum(V[:-1] - w / 2)])
    slope = (ends[0] - ends[1] - M[-1]) / L
    return x, V + slope, M + slope * x - ends[0]


def test_the_statics_agree_with_an_integration():
    rng = np.random.default_rng(1)
    for _ in range(40):
        L, w = float(rng.integers(2000, 12_000)), rng.uniform(1, 80)
        loads = [PointLoad(rng.uniform(0, 3e5), float(rng.integers(1, L))) for _ in range(rng.integers(4))]
        ends = rng.uniform(0, w * L * L / 8, 2) * rng.integers(2, size=2)
        span, (x, V, M) = Span(L, w, tuple(loads), *ends), integrated(L, w, loads, ends)
        assert span.shear(x) == pytest.approx(V, abs=1e-3)
        assert span.moment(x) == pytest.approx(M, abs=1)
        assert span.reaction + span.mirrored.reaction == pytest.approx(w * L + sum(P for P, _ in loads))
        assert span.moment(span.reach(0.0)) == pytest.approx(M.max(), rel=1e-6)
        level = rng.uniform(0, 1.2) * V[0]
        assert span.reach(level) == pytest.approx(x[np.argmax(V <= level)], abs=1)


def test_a_links_mass_is_its_length_of_bar():
    """An 8 mm bar weighs 0.395 kg/m. Around 230 × 530 mm, with two hooks of 80 mm, there are 1.68 m."""
    assert link_mass(300, 600, 35, 8, 2) == pytest.approx(1.68 * 0.395, rel=2e-3)
    assert link_mass(300, 600, 35, 8, 3) == pytest.approx((1.68 + 0.69) * 0.395, rel=2e-3)


def varied_span(rng):
    L = float(rng.choice([4, 5.5, 7, 9]))
    span = {"L": L, "support": rng.choice([0, 200, 400]), "gk": rng.uniform(30, 220) / L, "qk": rng.uniform(0, 150) / L}
    for n in range(1, rng.integers(5)):
        span |= {f"x_{n}": round(rng.uniform(0.15, 0.85) * L, 2), f"Gk_{n}": rng.uniform(0, 50), f"Qk_{n}": 30}
    span |= {"b": rng.choice([300, 400]), "h": rng.choice([500, 700]), "bar_count": 4, "db": 32}
    span |= {"dbv": rng.choice([8, 10]), "fR1": 3.2, "fR3": rng.uniform(1.7, 4), "dosage": 35}
    span = {name: float(value) for name, value in span.items()}
    return span | {"annex": str(rng.choice(["EN", "EN", "DE", "UK"]))}


SPANS = [varied_span(np.random.default_rng(seed)) for seed in range(20)]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    """The template, with a name for each point of the first line of its diagram."""
    path = tmp_path_factory.mktemp("span") / "span.xlsx"
    with zipfile.ZipFile(templates()["span"].path) as archive:
        charts = [archive.read(name).decode() for name in archive.namelist() if name.startswith("xl/charts/chart")]
    book = openpyxl.load_workbook(templates()["span"].path)
    ranges = re.findall(r"<(?:c:)?f>(.*?)</", next(chart for chart in charts if "Shear force" in chart))
    for axis, cells in zip("xV", ranges, strict=False):
        tab, (column, top, _, bottom) = range_to_tuple(cells)
        for point, row in enumerate(range(top, bottom + 1)):
            address = f"{tab}!${openpyxl.utils.get_column_letter(column)}${row}"
            book.defined_names[f"drawn_{axis}_{point}"] = DefinedName(f"drawn_{axis}_{point}", attr_text=address)
    path.write_bytes(with_values(book))
    return path


@pytest.fixture(scope="module", params=[in_ironcalc, in_libreoffice])
def designs(request, path):
    return list(zip(SPANS, request.param(path, [as_inputs(span) for span in SPANS]), strict=True))


def actions(span):
    """In kN and mm: the uniform load, the point loads, and the positions with their shears and moments."""
    w = (1.35 * span["gk"] + 1.5 * span["qk"]) / 1000
    loads = [
        (1.35 * span[f"Gk_{n}"] + 1.5 * span[f"Qk_{n}"], 1000 * span[f"x_{n}"]) for n in (1, 2, 3) if f"x_{n}" in span
    ]
    return w, loads, *integrated(1000 * span["L"], w, loads)


def test_the_diagram_agrees_with_statics(designs):
    for span, cells in designs:
        _, _, x, V, M = actions(span)
        drawn = [[cells[f"drawn_{axis}_{point}"] for point in range(8)] for axis in "xV"]
        between = x[:-1] + 0.5
        assert np.interp(between / 1000, *drawn) == pytest.approx(V[:-1], abs=0.1), span
        assert cells["Span!_M_max"] == pytest.approx(M.max() / 1000, rel=1e-6)
        assert cells["errors"] == []


def zones(cells, scheme):
    """The links of each zone, with where it ends."""
    found = [re.fullmatch(r"(.*) over (.*) m", cells[f"out_{zone}_{scheme}"]) for zone in ("left", "middle", "right")]
    found = [(match[1].replace("no links", "none"), 1000 * float(match[2])) for match in found if match]
    return [(links, sum(length for _, length in found[: place + 1])) for place, (links, _) in enumerate(found)]


def checked(span, cells, scheme, links, VEd, M):
    beam = {name: span[name] for name in ("b", "h", *(("annex",) if scheme == "links" else ("fR1", "fR3")))}
    beam |= {"d": cells["Span!_d"], "cover": 35, "bars": "4H32", "fc": 30, "fyv": 500, "links": links}
    return shearxl.check(CODES[scheme], **beam, VEd=VEd, MEd=M / 1000, MEd_max=np.max(M) / 1000)


def test_a_scheme_that_passes_does_so_at_every_section_and_no_wider_links_would(designs):
    seen = set()
    for span, cells in designs:
        w, loads, x, V, M = actions(span)
        critical, L = span["support"] / 2 + cells["Span!_d"], x[-1]
        VEd = np.clip(V, V[-1] + w * critical, V[0] - w * critical)
        short = any(min(a, L - a) < 2 * cells["Span!_d"] for _, a in loads)
        for scheme in CODES:
            verdict, start = cells[f"out_verdict_{scheme}"], 0
            seen.add((scheme, verdict))
            if not zones(cells, scheme):
                assert verdict == "fail"
                continue
            worst = set()
            for links, end in zones(cells, scheme):
                inside = np.flatnonzero((x > start + 5) & (x < end - 5))[::20]
                worst |= set(checked(span, cells, scheme, links, VEd[inside], M[inside] * 0 + M.max()).verdict)
                start = end
            assert verdict == ("fail" if "fail" in worst else "incomplete" if short else "pass"), (span, scheme)
            size, _, spacing = zones(cells, scheme)[0][0].partition("@")
            if spacing and verdict != "fail" and cells[f"out_left_{scheme}"] != "–":
                wider = f"{size}@{int(spacing) + 25}"
                assert checked(span, cells, scheme, wider, VEd[0], M.max()).verdict == "fail"
    assert {("links", "pass"), ("fibres", "pass"), ("fibres", "fail"), ("both", "pass")} <= seen


def test_the_kilograms_follow_from_the_zones_and_the_dosage(designs):
    for span, cells in designs:
        fibres = span["b"] * span["h"] * span["L"] * 35 / 1e6
        for scheme in CODES:
            if not zones(cells, scheme):
                continue
            links, ends = zip(*zones(cells, scheme), strict=True)
            least = sum(
                length / int(own.split("@")[1])
                for own, length in zip(links, np.diff([0, *ends]), strict=True)
                if "@" in own
            )
            count = cells[f"out_count_{scheme}"]
            assert math.floor(least) <= count <= least + 4
            mass = count * link_mass(span["b"], span["h"], 35, span["dbv"], 2) + fibres * (scheme != "links")
            assert cells[f"out_kg_{scheme}"] == pytest.approx(mass)


@pytest.mark.parametrize(
    ("change", "verdict", "words"),
    [
        ({"x_1": 0.8, "Qk_1": 10}, "incomplete", "a/d"),
        ({"M_A": 100}, "incomplete", "needs top bars"),
        ({"M_B": 400, "top_count": 2, "top_db": 16}, "fail", "top bars fail in bending"),
        ({"x_1": 7.5, "Qk_1": 10}, "incomplete", "within the span"),
        ({"Gk_2": 10}, "incomplete", "point load 2 needs a place"),
        ({"L": 7000}, "incomplete", "another unit"),
        ({"L": 1.7}, "incomplete", "deep beam"),
        ({"gk": "heavy"}, "incomplete", "gk is not a number"),
        ({"bar_count": 2}, "fail", "bottom bars fail in bending"),
        ({"L": 2.4, "support": 0, "gk": 560, "b": 300, "dbv": 12, "db": 32, "layers": 1}, "fail", "Face of support"),
        ({"L": 2.5}, "pass", "rule"),  # M/V is short at the support, but the span is not
    ],
)
def test_what_stops_a_span_is_said(path, change, verdict, words):
    (cells,) = in_ironcalc(path, [as_inputs(change)])
    assert (cells["out_verdict_links"], cells["errors"]) == (verdict, [])
    assert words in cells["out_reason_links"]


def test_without_a_dosage_there_is_no_total(path):
    (cells,) = in_ironcalc(path, [{"in_dosage": None}])
    assert (cells["out_kg_fibres_both"], cells["out_kg_both"]) == ("give the dosage", "–")
    assert cells["out_kg_links"] > 0


def test_bars_that_fail_in_bending_get_no_links(path):
    (cells,) = in_ironcalc(path, [{"in_bar_count": 2}])
    assert {cells[f"out_{zone}_{scheme}"] for zone in ("left", "middle", "right", "count") for scheme in CODES} == {"–"}


@pytest.mark.parametrize("code", [code.id for code in MODELS])
def test_a_continuous_span_to_any_code_passes_at_every_section(tmp_path, code):
    """The stations' actions come from the integration, and each is checked on the face that its moment pulls."""
    section = {"b": 300, "h": 600, "cover": 35, "fy": 420, "fyv": 420, "fc": 32}
    section |= {
        "afgc": {"fc": 160, "ff": 6},
        "aashto_uhpc": {"fc": 150, "ft_loc": 7, "ft_cr": 7, "eps_loc": 0.004},
    }.get(code, {})
    section |= {"fR1": 3, "fR3": 2.7, "fR4": 2.5} if code in ("rilem", "dafstb", "mc2010") else {}
    loads = {"L": 7, "support": 300, "gk": 30, "qk": 20, "gamma_G": 1.35, "gamma_Q": 1.5, "M_A": 280, "M_B": 120}
    pairs = section | loads | {"bar_count": 4, "db": 25, "dbv": 10, "top_count": 5, "top_db": 25, "layers": 1}
    assert main(["sheet", code, "--span", *(f"{k}={v}" for k, v in pairs.items()), "-o", str(tmp_path / "s.xlsx")]) == 0
    (cells,) = in_ironcalc(tmp_path / "s.xlsx", [{}])
    scheme = "both" if "fR1" in section or section["fc"] > 100 else "links"
    assert (cells[f"out_verdict_{scheme}"], cells["errors"]) == ("pass", []), cells[f"out_reason_{scheme}"]
    w, d, start = 0.0705, 542.5, 0
    x, V, M = integrated(7000, w, [], (280e3, 120e3))
    critical = 150 + REACH.get(code, 0) * d
    VEd = np.clip(V, V[-1] + w * critical, V[0] - w * critical)
    for links, end in zones(cells, scheme):
        at = np.flatnonzero((x > start + 5) & (x < end - 5))[::20]
        hogging = M[at] < 0
        steel = {"Asl": np.where(hogging, 5, 4) * 490.87, "MEd_max": np.where(hogging, 280, M.max() / 1000), "d": d}
        found = shearxl.check(code, **section, **steel, links=links, VEd=VEd[at], MEd=M[at] / 1000)
        assert set(found.verdict) == {"pass"}, (links, set(found.reason))
        start = end


def test_the_span_in_us_units_is_the_engines():
    """At d from the face of a 24 ft span under 3.3 kip/ft, Vu is 32.0 kip."""
    (cells,) = in_ironcalc(templates()["span-aci"].path, [{}])
    links = cells["out_left_links"].partition(" over ")[0]
    beam = {"units": "US", "b": 12, "h": 24, "cover": 1.5, "bars": "3#9", "fy": 60, "fyv": 60, "fc": 4, "VEd": 32.0}
    found = shearxl.check("aci318", **beam, links=links)
    assert (cells["out_verdict_links"], found.verdict, links) == ("pass", "pass", "#3@10")
    assert cells["out_utilisation_links"] == pytest.approx(found.utilisation, rel=2e-3)
