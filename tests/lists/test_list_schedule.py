"""The Schedule sheet, and what the command says, for the example that the README runs."""

from pathlib import Path

import openpyxl
import pytest

import shearxl
from shearxl.udfs import SHEAR_TABLE

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "schedule.csv"
GREEN, RED = "FFE2F0D9", "FFFFC7CE"


@pytest.fixture
def checked(run, tmp_path):
    def checked(*options):
        done = run(EXAMPLE, "-o", tmp_path / "out.xlsx", *options)
        done.book = openpyxl.load_workbook(tmp_path / "out.xlsx")
        return done

    return checked


def lines_of(sheet):
    header = sheet[sheet.auto_filter.ref][0]
    names = [cell.value for cell in header]
    return [dict(zip(names, row, strict=True)) for row in sheet[sheet.auto_filter.ref][1:]]


def test_the_workbook_opens_on_the_schedule(checked):
    done = checked("--models", "ec2_2004")
    sheet = done.book.active
    assert done.book.sheetnames[:2] == ["Results", "Schedule"] and sheet.title == "Schedule"
    assert sheet["A1"].value == "Riverside Clinic: first-floor beams" and sheet.sheet_properties.pageSetUpPr.fitToPage
    line = {name: cell.value for name, cell in lines_of(sheet)[1].items()}
    beam = {"b": 300, "h": 550, "cover": 30, "bars": "3H25", "concrete": "C30/37", "VEd": 245}
    expected = shearxl.check("ec2_2004", **beam, links="H8@250")
    assert (line["Mark"], line["Section (mm)"], line["Verdict"], line["Reason"]) == (
        "B2",
        "300 × 550",
        "fail",
        expected.reason,
    )
    assert line["Utilisation"] == pytest.approx(expected.utilisation)
    assert shearxl.check("ec2_2004", **beam, links=line["Provide"]).verdict == "pass"
    assert "8 beams: 4 pass, 4 fail" in done.said and len(done.said.splitlines()) < 20 and "Warning" not in done.said


def test_nothing_is_green_beside_a_failure(checked):
    lines = lines_of(checked("--models", "ec2_2004,aci318").book.active)
    for mark in {line["Mark"].value for line in lines}:
        fills = {cell.fill.fgColor.rgb for line in lines if line["Mark"].value == mark for cell in line.values()}
        assert (GREEN in fills) != (RED in fills)


def test_without_a_code_the_result_is_short_and_says_how_to_choose(checked):
    done = checked("--set", "a=2000")
    assert "--models ec2_2004" in done.said and "--models ec2_2004" in done.book.active["A3"].value
    assert len(done.said.splitlines()) < 30 and done.book.active.max_column < 16
    assert {"segmental_kN", "aci318_check"} < {cell.value for cell in done.book["Results"][1]}
    assert done.book["Results"].print_area


def test_the_function_gives_the_same(run):
    rows = [line.split(",") for line in EXAMPLE.read_text("utf-8").splitlines()]
    _, header, *table = SHEAR_TABLE(rows, "ec2_2004")
    done = run(EXAMPLE, "-o", "-", "--models", "ec2_2004")
    for name in ("ec2_2004_check", "ec2_2004_reason", "ec2_2004_provide"):
        assert [row[header.index(name)] for row in table] == [row[name] for row in done.rows]
