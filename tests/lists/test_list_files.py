"""Each file format gives the same beams, and hides no error."""

import datetime
import re
import shutil
import subprocess
import sys
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.comments import Comment

from shearxl import InputError
from shearxl.lists import Request, evaluate_list, read_file
from shearxl.lists.read import grid, opened

HEADER = ["id", "b", "d", "As [mm²]", "fc", "ag"]
ROWS = [HEADER, ["Träger 1", 200, 400, 1960.5, 45, 10], ["B2", 250, 500, 2450, 38.5, 20]]
TEXT = "id,b,d,As [mm²],fc,ag\nTräger 1,200,400,1960.5,45,10\nB2,250,500,2450,38.5,20\n"
EUROPEAN = TEXT.replace(",", ";").replace(".", ",")


def rewrite(path, change, part="xl/worksheets/sheet1.xml"):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = change(parts[part].decode())
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("cp1252"),
        TEXT.replace(",", "\t").encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace(",", ", ").encode(),
        TEXT.replace(",", "|").encode(),
        EUROPEAN.replace("1960", "1.960").replace("2450", "2.450").encode(),
        f"sep=;\r\n{EUROPEAN}".encode(),
        f"Beams, level 3, east, west, north, south, roof\n\n{EUROPEAN}".encode(),
        TEXT.replace("2450", '"2,450"').encode(),
    ],
)
def test_text_files(tmp_path, data):
    (path := tmp_path / "beams.txt").write_bytes(data)
    beams = read_file(path)
    assert (beams.names, beams.numbers("Asl").tolist()) == (["Träger 1", "B2"], [1960.5, 2450])


def test_a_comma_inside_a_value_does_not_shift_the_row(tmp_path):
    (path := tmp_path / "beams.csv").write_text(TEXT.replace("38.5", "38,5"), encoding="utf-8")
    outcome = evaluate_list(read_file(path), ["ec2_2004"])
    assert outcome.bad.tolist() == [False, True] and "7 values under 6 headings" in outcome.runs[0].notes[1]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (TEXT.replace("Träger", '"Träger').encode(), "row 2 has a quotation mark"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"<html><table>", "neither a workbook nor"),
        (b'[\n{"b": [200]}]', "neither a workbook nor"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)) + bytes(9), "neither a workbook nor"),
    ],
)
def test_unusable_files(tmp_path, data, message):
    (path := tmp_path / "beams.xlsx").write_bytes(data)
    with pytest.raises(InputError, match=message):
        read_file(path)


@pytest.fixture(scope="module")
def saved_by_calc(tmp_path_factory):
    """One workbook with every awkward kind of cell, calculated and saved by LibreOffice in each format."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice (soffice) is not installed")
    folder = tmp_path_factory.mktemp("formats")
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Beams")
    for row in (
        ["Level 3"],
        [],
        [None, "id", "b", "d", "As", "fc", "Vf [%]", "ag", "fct", "cast"],
        [None, "B  1", 200, "=2*C4", 1960, 45, 0.0075, 10, 3, datetime.date(2024, 3, 14)],
        [None, "B2", 250, 500, 2450, 38, 0.75, None, '=IF(C5>0,"",3)'],
        [None, "B3", 250, 500, 2450, 38, 0.75, 20, "=1/0"],
    ):
        sheet.append(row)
    sheet["G4"].number_format = "0.000%"
    sheet["F4"].number_format = '0.0 "MPa"'
    sheet["C4"].comment = Comment("checked on site", "")
    sheet.merge_cells("H4:H5")
    sheet.row_dimensions[5].hidden = True
    book.save(folder / "beams.xlsx")
    for suffix in ("xlsx", "xlsm:Calc MS Excel 2007 VBA XML", "xls", "ods"):
        command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to"]
        subprocess.run([*command, suffix, "--outdir", folder / "out", folder / "beams.xlsx"], check=True, timeout=180)
    return folder / "out"


@pytest.mark.parametrize("suffix", ["xlsx", "xlsm", "xls", "ods"])
def test_workbooks(saved_by_calc, suffix):
    beams = read_file(saved_by_calc / f"beams.{suffix}")
    assert (beams.names, beams.row_numbers) == (["B 1", "B2", "B3"], [4, 5, 6])
    assert [beams.numbers(name).tolist() for name in ("d", "Vf", "ag")] == [[400, 500, 500], [0.75] * 3, [10, 10, 20]]
    assert str(beams.cells[-1][0]).startswith("2024-03-14")
    assert beams.report.warnings == ["The results include 1 hidden or filtered row"]
    outcome = evaluate_list(beams, ["ec2_2004"])
    assert outcome.bad.tolist() == [False, False, True] and "#DIV/0!" in outcome.runs[0].notes[2]


def test_a_formula_with_no_saved_value_is_an_error(save):
    outcome = evaluate_list(read_file(save([*ROWS, [*ROWS[1][:-1], "=F2"]], "beams.xlsx")), ["ec2_2004"])
    assert outcome.bad.tolist() == [False, False, True] and "no saved value" in outcome.runs[0].notes[2]


def test_a_formula_saved_with_a_stand_in_zero_is_an_error(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "beams.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER, "VEd"])
        sheet.write_row(1, 0, [*ROWS[1], "=2*B2"])
    assert "no saved value" in evaluate_list(read_file(tmp_path / "beams.xlsx"), ["ec2_2004"]).runs[0].notes[0]


@pytest.mark.parametrize("error", ["#N/A", "#SPILL!", "#CALC!"])
def test_error_cells_old_and_new(save, error):
    path = save([*ROWS, [*ROWS[1][:-1], "#REF!"]], "beams.xlsx")
    rewrite(path, lambda xml: xml.replace("#REF!", error))
    outcome = evaluate_list(read_file(path), ["ec2_2004"])
    assert outcome.bad.tolist() == [False, False, True] and error in outcome.runs[0].notes[2]


def test_sheets_from_other_writers_may_have_prefixes_and_no_addresses(save):
    path = save([*ROWS, [*ROWS[1][:-1], "#REF!"]], "beams.xlsx")
    rewrite(
        path, lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", re.sub(r' r="\w+"', "", xml)).replace("xmlns=", "xmlns:x=")
    )
    assert evaluate_list(read_file(path), ["ec2_2004"]).bad.tolist() == [False, False, True]


def test_the_format_is_told_from_the_content(save):
    path = save(ROWS, "beams.xlsx")
    assert read_file(path.rename(path.with_suffix(".xls"))).size == 2


def test_several_sheets(save):
    def add_sheets(first):
        first.title, first.sheet_state = "Old", "hidden"
        for title, rows in (("Notes", [["Read me"]]), ("Level 1", ROWS), ("Level 2", ROWS[:2]), ("End", [])):
            sheet = first.parent.create_sheet(title)
            for row in rows:
                sheet.append(row)

    path = save(ROWS[:2], "beams.xlsx", add_sheets)
    assert read_file(path).size == 3
    assert [read_file(path, Request(sheet=sheet)).size for sheet in ("level 2", "3", "Old")] == [1, 2, 1]
    with pytest.raises(InputError, match="Its sheets are Old, Notes, Level 1, Level 2"):
        read_file(path, Request(sheet="Roof"))


@pytest.mark.parametrize(("row", "where"), [(1_048_576, "row 1,048,576"), (400_000, "row 400,000 and column XFD")])
def test_a_stray_cell_far_away_is_refused_before_memory_is_set_aside(save, row, where):
    path = save(ROWS, "beams.xlsx", lambda sheet: sheet.cell(row, 16_384, "x"))
    with pytest.raises(InputError, match=f"{where}, past the limit"):
        read_file(path)


def test_formatted_empty_cells_far_away_do_not_count(save):
    path = save(ROWS, "beams.xlsx", lambda sheet: setattr(sheet.cell(1_048_576, 16_384), "number_format", "0%"))
    assert read_file(path).size == 2


def test_a_decimal_comma_is_no_separator_where_no_input_is_named(tmp_path):
    (path := tmp_path / "curve.csv").write_text("CMOD (mm);Load (kN)\n0,5;12,3\n1,5;11,0")
    with opened(path) as book:
        assert book.grid("").rows[1] == ["0,5", "12,3"]


def test_a_library_that_does_not_load_is_named(save, monkeypatch):
    path = save([HEADER], "beams.xlsx")
    monkeypatch.delitem(sys.modules, "shearxl.lists.read.xlsx", raising=False)
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(InputError, match="the library python_calamine does not load"):
        read_file(path)


def test_limits(save, monkeypatch):
    with pytest.raises(InputError, match="past the limit of 500,000 rows"):
        read_file(save([HEADER, *[[1]] * grid.MAX_ROWS]))
    path = save(ROWS, "beams.xlsx")
    monkeypatch.setattr("shearxl.lists.read.MAX_UNPACKED", path.stat().st_size + 1)
    with pytest.raises(InputError, match="unpacked, past the limit"):
        read_file(path)


def cells(path):
    with opened(path) as book:
        return book.grid(book.names(None)[-1])


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_unit_in_a_number_format_and_a_comment_reach_the_grid(saved_by_calc, suffix):
    found = cells(saved_by_calc / f"beams.{suffix}")
    assert [(column, row) for column, codes in found.formats.items() for row in codes] == [(5, 3)]
    assert grid.format_words(found.formats[5][3]) == "MPa" and found.comments == {(3, 2): "checked on site"}


@pytest.mark.parametrize(
    ("code", "words"),
    [('0.0 "tonf"', "tonf"), (r"0\ \k\N", "kN"), ('0.0"%"', "%"), ('_(* #,##0_);_(* "-"_)', ""), ("[Red]0.00E+00", "")],
)
def test_the_words_of_a_number_format(code, words):
    assert grid.format_words(code) == words


@pytest.mark.parametrize("mode", ["auto", "manual"])
def test_each_formula_that_was_never_calculated_is_noticed(tmp_path, mode):
    with xlsxwriter.Workbook(tmp_path / "beams.xlsx") as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet()
        sheet.write_formula("A1", "=1+1", None, 2)
        sheet.write_formula("B1", "=2*A1")
        sheet.write_array_formula("A2:B2", "{=2*A1:B1}")
        sheet.write_row("A3", [0, 0])
    assert cells(tmp_path / "beams.xlsx").rows == [[2, "=(formula)"], ["=(formula)"] * 2, [0, 0]]


def test_a_stray_value_inside_the_limits_is_refused_too(save):
    with pytest.raises(InputError, match="row 499,999 and column AM, but only 19 cells are filled"):
        read_file(save(ROWS, "beams.xlsx", lambda sheet: sheet.cell(499_999, 39, 1)))


def test_too_wide_a_text_file_is_refused_before_it_is_decoded(tmp_path, monkeypatch):
    (path := tmp_path / "wide.csv").write_bytes((b"," * 207 + b"\n") * 100_000)
    monkeypatch.setattr("shearxl.lists.read.text.from_bytes", None)
    with pytest.raises(InputError, match="past the limit"):
        read_file(path)


def test_an_impossible_date_is_a_message_that_names_the_file(save):
    path = save(ROWS, "beams.xlsx", lambda sheet: setattr(sheet.cell(2, 8, -1e13), "number_format", "yyyy-mm-dd"))
    with pytest.raises(InputError, match=r"beams\.xlsx.*date"):
        read_file(path)


def test_running_out_of_memory_is_not_called_damage(save, monkeypatch):
    def no_memory(*_, **__):
        raise MemoryError

    monkeypatch.setattr("shearxl.lists.read.text.from_bytes", no_memory)
    with pytest.raises(MemoryError):
        read_file(save(ROWS))


@pytest.mark.parametrize("text", ["−20", "３００", "梁", "Балка", "Ø", "×", "≤ ½″", "\u00a0", "φ10–200"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_unicode_is_never_taken_for_a_code_page(tmp_path, text, encoding):
    (path := tmp_path / "beams.csv").write_text(f"b,d,fc,VEd\n300,500,30,x{text}\n", encoding=encoding)
    assert cells(path).rows[1][-1] == f"x{text}"
