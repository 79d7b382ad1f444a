"""A list's hinges, face by face. Expected strengths are the engine's, for the tension bars given alone."""

import openpyxl
import pytest

import shearxl
from shearxl.files import Output
from shearxl.frames import sap
from shearxl.frames.members import hinged_beams
from shearxl.frames.opensees import tagged
from shearxl.lists import read_cells
from shearxl.reports import hinge as report

HEADER = ["Mark", "b", "h", "cover", "Top bars", "Bottom bars", "Links", "fy", "fc"]
BEAM = ["H1", 300, 600, 30, "3H20", "4H25", "H8@250", 550, 38]
SECTION = {"b": 300, "h": 600, "cover": 30, "links": "H8@250", "fy": 550, "fc": 38, "a": 2700}


def strength(bars):
    return pytest.approx(shearxl.evaluate("hinge", **SECTION, bars=bars).V)


def export_of(headings, *rows):
    return report.Export.of_list(read_cells([[*HEADER, *headings], *rows]))


def peaks(export):
    return {member.name: member.backbone and member.backbone.peak.V / 1000 for member in export.members}


@pytest.mark.parametrize(("MEd", "bars"), [(-150, "3H20"), (150, "4H25")])
def test_the_moment_chooses_the_face(MEd, bars):
    export = export_of(["a", "MEd"], [*BEAM, 2700, MEd])
    assert peaks(export) == {"H1": strength(bars)}
    assert ("top bars are in tension" in export.members[0].note) == (MEd < 0)


def test_without_a_moment_unlike_faces_get_a_hinge_each():
    export = export_of(["a"], [*BEAM, 2700], ["H2", *BEAM[1:4], "4H25", *BEAM[5:], 2700])
    assert peaks(export) == {"H1 hogging": strength("3H20"), "H1 sagging": strength("4H25"), "H2": strength("4H25")}
    assert [tag for tag, _ in tagged(export.members, 1)] == [3, 1, 2]


def test_moments_of_both_signs_get_a_hinge_each():
    export = export_of(["a", "VEd", "M hog", "M sag"], [*BEAM, 2700, 100, 150, 200])
    assert peaks(export) == {"H1 hogging": strength("3H20"), "H1 sagging": strength("4H25")}


def test_one_beam_without_a_moment_takes_its_weaker_face():
    (member,) = hinged_beams(SECTION | {"bars_top": "3H20", "bars_bottom": "4H25"})
    assert member.backbone.peak.V / 1000 == strength("3H20")


def test_a_hogging_t_beam_bends_as_if_turned_over():
    flanged = ["a", "bf", "tf", "MEd"]
    hogging = export_of(flanged, [*BEAM, 2700, 1200, 150, -1]).outcomes[0].analysis
    turned = export_of(["a", "bf2", "tf2", "MEd"], [*BEAM[:4], "4H25", "3H20", *BEAM[6:], 2700, 1200, 150, 1])
    assert hogging.without_hinge.peak_load == pytest.approx(turned.outcomes[0].analysis.without_hinge.peak_load)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (["Clear span [m]"], [5.4]),
        (["span", "support_width"], [5800, 400]),
        (["span"], [5400]),
        (["a", "clear_span"], [2700, 9000]),
    ],
)
def test_the_shear_span_is_half_the_clear_span_unless_it_is_given(headings, cells):
    export = export_of(headings, [*BEAM, *cells])
    assert peaks(export) == {"H1 hogging": strength("3H20"), "H1 sagging": strength("4H25")}
    assert ("double curvature" in export.members[0].note) == ("a" not in headings)
    assert export.outcomes[0].analysis.loading.loads == 1


def test_a_bad_clear_span_fails_its_own_row():
    export = export_of(["clear_span", "MEd"], [*BEAM, "long", 1], ["H2", *BEAM[1:], 5400, 1])
    assert peaks(export) == {"H1": None, "H2": strength("4H25")}
    assert "clear_span" in export.members[0].note


def test_the_hinge_element_is_ten_times_as_stiff_as_the_steepest_fall(tested):
    """A cantilever's flexibility is L³/(3 EI) + L/(G As)."""
    for beam in tested.values():
        (member,) = hinged_beams(beam)
        _, C, D, E = points = member.backbone.rigid_plastic()
        slope = max((C.V - D.V) / (D.delta - C.delta), (D.V - E.V) / (E.delta - D.delta))
        v, length = member.values, sap.element_length(member, points)
        EI = 0.35 * v["Ec"] * v["b"] * v["h"] ** 3 / 12
        assert 0.1 / (length**3 / (3 * EI) + length / (v["G"] * v["b"] * v["dv"])) == pytest.approx(slope)
        assert 0.9 * length < sap.relative_length(member, length) * 2 * v["a"] <= length


def test_a_long_list_s_workbook_is_brief_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(report, "MOST_IN_FULL", 1)
    export = export_of(["a"], [*BEAM, 2700])
    report.write(export, Output(tmp_path / "hinges.xlsx"))
    book = openpyxl.load_workbook(tmp_path / "hinges.xlsx")
    assert [cell.value for cell in book["SAP2000 and ETABS"]["B"]][1:] == list("BCDEBCDE")
    loads = [row[2] for row in book["Curves"].values if row[0] == "H1 hogging"]
    assert max(loads) == pytest.approx(export.outcomes[0].analysis.with_hinge.peak_load / 1000)
    notes = " ".join(cell.value for cell in book["Notes"]["A"])
    assert all(words in notes for words in ("tables are brief", "Fibres are not counted", "Hinge Overwrites"))
