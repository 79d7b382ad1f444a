"""A list without a design shear. The figures are compared with `shearxl.evaluate`, which has its own tests."""

import openpyxl
import pytest

import shearxl

HEADER = ["Level", "Mark", "b", "h", "d", "a", "Asl", "fy", "fc", "Vf", "lf", "df"]
SOUND = ["L1", "B1", 200, 450, 400, 1200, 2400, 500, 45, 0.75, 50, 0.8]
LIGHT = ["L2", "B1", 200, 450, 400, 1200, 200, 500, 45, 0.75, 50, 0.8]


def lines_of(sheet):
    header, *rows = sheet[sheet.auto_filter.ref]
    return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]


def test_the_workbook_opens_on_the_estimates(run, save, tmp_path):
    done = run(save([HEADER, SOUND, LIGHT]))
    book = openpyxl.load_workbook(tmp_path / "beams-shear.xlsx")
    assert book.active.title == "Strengths" and len(book.active._charts) == 1
    sound, light = lines_of(book.active)
    expected = shearxl.evaluate("estimate", **dict(zip(HEADER[2:], SOUND[2:], strict=True)))
    figures = [expected.steps["V_low"], expected.V, expected.steps["V_high"]]
    assert [sound[f"{name} (kN)"].value for name in ("Low", "Estimate", "High")] == pytest.approx(figures)
    saved = lines_of(book["Results"])[0]
    assert [saved[f"estimate{name}_kN"].value for name in ("_low", "", "_high")] == pytest.approx(figures)
    assert (light["Storey"].value, light["Fails in"].value, sound["Fails in"].value) == ("L2", "flexure", "shear")
    assert light["Estimate (kN)"].fill.fgColor.rgb == "FFFFE5B4" and "rho = 0.25" in light["Why a cell is amber"].value
    assert "segmental\nmean" in sound and "B1 (L2)" in done.said and "design resistance" in done.said


def test_a_long_list_s_schedule_keeps_the_failures(run, save, tmp_path, monkeypatch):
    monkeypatch.setattr("shearxl.lists.output.schedule.MOST_BEAMS", 3)
    monkeypatch.setattr("shearxl.lists.output.schedule.EXTRACT", 2)
    rows = [[f"B{n}", 300, 600, 30, "4H25", "H10@200", "C30/37", VEd] for n, VEd in enumerate([99, 99, 99, 900])]
    run(save([["Mark", "b", "h", "cover", "Bars", "Links", "Concrete", "VEd"], *rows]), "--models", "ec2_2004")
    book = openpyxl.load_workbook(tmp_path / "beams-shear.xlsx")
    assert [line["Mark"].value for line in lines_of(book["Schedule"])] == ["B0", "B3"]
    assert any("Only 2 of the 4 beams" in str(cell.value) for cell in book["Schedule"]["A"])
    assert len(lines_of(book["Results"])) == 4
