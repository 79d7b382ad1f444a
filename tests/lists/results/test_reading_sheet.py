"""The sheet Reading, and how the words that were not read reach the checker."""

import openpyxl
import pytest

import shearxl

HEADER = ["Level", "Mark", "b", "h", "cover", "Bars", "Links", "Concrete"]
BEAM = ["L1", "B1", 300, 600, 30, "4H25", "H10@200", "C30/37"]
INPUTS = {"b": 300, "h": 600, "cover": 30, "bars": "4H25", "links": "H10@200", "concrete": "C30/37"}
CODE = ("--models", "ec2_2004")


def lines_of(sheet):
    header, *rows = sheet[sheet.auto_filter.ref]
    return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]


def text_of(sheet):
    return "\n".join(str(cell) for row in sheet.values for cell in row if cell is not None)


def choices(sheet, cell):
    (rule,) = (rule for rule in sheet.data_validations.dataValidation if cell.coordinate in rule.sqref)
    return [row[0].value for row in sheet[rule.formula1.replace("$", "")]]


def test_a_reading_that_is_corrected_in_the_workbook_is_obeyed(run, save, tmp_path):
    path, results = save([[*HEADER, "VEd", "Qq"], [*BEAM, 100, 50]]), tmp_path / "beams-shear.xlsx"
    run(path, *CODE)
    book = openpyxl.load_workbook(results)
    assert lines_of(book["Schedule"])[0]["Verdict"].value == "incomplete"
    *_, shear, unknown = lines_of(book["Reading"])
    assert (unknown["Heading"].value, unknown["Sample values"].value) == ("Qq", "50")
    for cell, choice in ((shear["Read as"], "ignore"), (unknown["Read as"], "VEd"), (unknown["Unit"], "tonf")):
        assert choice in choices(book["Reading"], cell)
        cell.value = choice
    book.save(results)
    assert "beams-shear-2.xlsx" in run(path, *CODE, "--reading", results).said
    line = lines_of(openpyxl.load_workbook(tmp_path / "beams-shear-2.xlsx")["Schedule"])[0]
    assert line["Utilisation"].value == pytest.approx(shearxl.check("ec2_2004", **INPUTS, VEd=50 * 9.80665).utilisation)
    assert line["Verdict"].value == "fail"


def test_a_reading_that_is_left_as_it_was_changes_nothing(run, save, tmp_path):
    path = save([[*HEADER, "VEd", "Qq"], [*BEAM, 100, 50]])
    run(path, *CODE)
    assert (
        run(path, *CODE, "-o", "-", "--reading", tmp_path / "beams-shear.xlsx").out == run(path, *CODE, "-o", "-").out
    )


def test_a_workbook_with_no_reading_is_refused(run, save):
    path = save([HEADER, BEAM], "beams.xlsx")
    done = run(path, "--reading", path)
    assert done.code == 2 and 'no sheet "Reading"' in done.said


def test_the_schedule_prints_what_was_not_read_and_what_was_vouched_for(run, save, tmp_path):
    rows = [[*HEADER, "VEd", "Qq", "Remarks"], [*BEAM, 100, 50, "see drawing S-201"], ["L2", *BEAM[1:], 100, 60, ""]]
    run(save(rows), *CODE, "--ignore-rest")
    book = openpyxl.load_workbook(tmp_path / "beams-shear.xlsx")
    first, second = lines_of(book["Schedule"])
    assert first["Verdict"].value == second["Verdict"].value == "pass"
    assert "S-201" in first["Not read"].value and "S-201" in lines_of(book["Results"])[0]["list_unread"].value
    assert any("--ignore-rest" in line and "Qq" in line for line in text_of(book["Schedule"]).splitlines())


def test_a_beam_that_is_not_checked_is_counted_and_named_with_its_storey(run, save, tmp_path):
    done = run(save([[*HEADER, "VEd"], [*BEAM, 100], ["L2", *BEAM[1:], None], ["L3", *BEAM[1:], 900]]), *CODE)
    printed = text_of(openpyxl.load_workbook(tmp_path / "beams-shear.xlsx")["Schedule"])
    assert "1 pass, 1 fail, 0 incomplete, 1 not checked" in printed
    assert "Not checked: B1 (L2)" in printed and "Fail: B1 (L3)" in printed and "B1 (L3)" in done.said


def test_a_job_in_inches_is_answered_in_inches(run, save, tmp_path):
    header = ["Mark", "b (in)", "h (in)", "d (in)", "Bars", "Stirrups", "f'c (psi)", "fyt (ksi)", "Vu (kip)"]
    run(save([header, ["B1", 12, 24, 21.5, "4#8", "#3@10", 4000, 60, 70]]), "--models", "aci318")
    line = lines_of(openpyxl.load_workbook(tmp_path / "beams-shear.xlsx")["Schedule"])[0]
    assert (line["Section (in)"].value, line["Shear VEd (kip)"].value) == ("12 × 24", pytest.approx(70))
    assert "#" in line["Provide"].value and "kip" in line["Reason"].value
