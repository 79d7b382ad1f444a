"""`shearxl hinge`, as a user runs it. Expected numbers come from the engine and from the worksheet function."""

import csv
import io

import openpyxl
import pytest

import shearxl
from shearxl.cli import main
from shearxl.udfs import HINGE_FAILURE

H50 = {"b": 200, "h": 400, "d": 351, "a": 1080, "Asl": 2098, "fy": 500, "fc": 49.9, "Asv": 100.6, "s": 210, "fyv": 540}
PAIRS = [f"{name}={value}" for name, value in H50.items()]
LIST = """\
Mark,b,h,d,a,Asl,fy,fc,Asv,s,fyv,Span [m],asce_V,asce_a,asce_b,asce_c
=1+1,200,400,351,1080,2098,500,49.9,100.6,210,540,3,170,0.003,0.012,0.2
B2,0.3,500,450,1350,1100,483,37,,,,,,,,
B3,300,500,450,1350,1100,483,120,,,,,,,,
B3,300,500,450,1350,1100,483,37,,,,long,,,,
"""


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beams.csv").write_text(LIST)

    def command(*arguments):
        return main(["hinge", *arguments]), *capsys.readouterr()

    return command


def rows_in(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_one_beam_prints_its_points_and_its_failure(run):
    code, out, err = run(*PAIRS)
    assert code == 0
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert "failure mode shear" in lines
    assert f"peak load [kN] {2 * shearxl.evaluate('hinge', **H50).V:.5g}" in lines
    assert "hinge from each load [mm] 315.9" in lines
    assert "not design resistances" in err


def test_the_sap_table_is_rigid_plastic_and_symmetric(run):
    rows = rows_in(run(*PAIRS, "-o", "-", "--export-units", "kN,m")[1])
    assert [row["point"] for row in rows] == ["E-", "D-", "C-", "B-", "A", "B", "C", "D", "E"]
    V = [float(row["Force/SF"]) * float(row["Force SF [kN]"]) for row in rows]
    slip = [float(row["Disp/SF"]) * float(row["Disp SF [m]"]) for row in rows]
    assert V == [-force for force in reversed(V)]
    assert slip == [-value for value in reversed(slip)] == sorted(slip)
    assert slip[3:6] == [0, 0, 0]
    steps = shearxl.evaluate("hinge", **H50).steps
    elastic = steps["delta_fcr"] / steps["V_fcr"]
    assert V[6:] == pytest.approx([steps["V_u"], steps["V_f"], 0])
    assert slip[6:8] == pytest.approx([(steps[f"delta_{k}"] - elastic * steps[f"V_{k}"]) / 1000 for k in "uf"])


def test_us_inputs_give_us_exports(run):
    us = {"b": 12, "h": 24, "d": 21.5, "a": 66, "Asl": 4, "fy": 60, "fc": 5, "units": "US"}
    rows = rows_in(run(*(f"{name}={value}" for name, value in us.items()), "--table", "points")[1])
    steps = shearxl.evaluate("hinge", **us).steps
    assert (float(rows[-2]["V [kip]"]), float(rows[-2]["displacement [in]"])) == pytest.approx(
        (steps["V_u"], steps["delta_u"])
    )


def test_a_list_keeps_going_past_its_bad_rows(run):
    code, out, err = run("beams.csv", "--table", "summary")
    rows = rows_in(out)
    assert code == 1
    assert [row["beam"] for row in rows] == ["'=1+1", "B2", "B3 (row 4)", "B3 (row 5)"]
    assert [row["status"] for row in rows] == ["ok", "error", "outside range", "error"]
    for row, cause in zip(rows[1:], ("metres", "20 to 100 MPa", '"long"'), strict=True):
        assert cause in row["note"]
        assert cause in err
    expected = dict(HINGE_FAILURE(*H50.values(), 3000, None, 170, 0.003, 0.012, 0.2))
    for name in ("deflection at peak [mm]", "loads", "ASCE 41-style peak load [kN]"):
        assert float(rows[0][name]) == pytest.approx(expected[name])


def test_pairs_after_a_list_hold_for_every_row(run):
    rows = rows_in(run("beams.csv", "span=5000", "b=300", "--table", "summary")[1])
    assert [row["span [mm]"] for row in rows] == ["5000"] * 4


def test_every_format_from_a_list(run, tmp_path):
    code, out, _ = run("beams.csv", "-o", "h.tcl", "-o", "h.py", "-o", "h.csv", "-o", "h.xlsx", "--first-tag", "11")
    assert (code, out) == (1, "")
    assert [line.split()[2] for line in (tmp_path / "h.tcl").read_text().splitlines() if "MinMax" in line] == [
        "11",
        "13",
    ]
    assert "    14: {" in (tmp_path / "h.py").read_text()
    assert len(rows_in((tmp_path / "h.csv").read_text(encoding="utf-8-sig"))) == 2 * 9 + 2
    book = openpyxl.load_workbook(tmp_path / "h.xlsx")
    assert book.sheetnames == ["Summary", "Points", "SAP2000 and ETABS", "Curves", "Notes"]
    assert [(sheet["A2"].value, sheet["A2"].data_type) for sheet in book.worksheets[:4]] == [("=1+1", "s")] * 4
    assert book["Curves"].max_row == 1 + 2 * 50 + 2
    assert "has not been tried" in " ".join(cell.value for cell in book["Notes"]["A"])


def test_a_picture_takes_any_name(run, tmp_path):
    assert run(*PAIRS, "--name", "$x^$ 梁", "-o", "beam.png")[0] == 0
    assert (tmp_path / "beam.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        (["beams.csv", "-o", "beams.csv"], 2, "an input is never replaced"),
        (["beams.csv", "-o", "h.png"], 2, "for one beam"),
        (["beams.csv", "-o", "h.s2k"], 2, "must end in"),
        (["missing.csv"], 2, "no such file"),
        ([*PAIRS, "spam=3"], 2, 'no input "spam"'),
        ([*PAIRS, "span=3000", "SPAN=4000"], 2, "twice"),
        ([*PAIRS, "basis=design"], 2, "no design basis"),
        ([*PAIRS, "--export-units", "t,m"], 2, "such as kN,m"),
        ([*PAIRS, "--first-tag", "0", "-o", "h.py"], 2, "--first-tag"),
        ([*PAIRS[1:], "-o", "h.py"], 1, "b (web width) is needed"),
        ([*PAIRS, "span=3", "-o", "h.png"], 1, "metres"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(run, tmp_path, arguments, code, cause):
    outcome, out, err = run(*arguments)
    assert (outcome, out) == (code, "")
    assert cause in err
    assert [path.name for path in tmp_path.iterdir()] == ["beams.csv"]
    assert (tmp_path / "beams.csv").read_text() == LIST


def test_the_workbook_shows_few_digits_and_prints_each_note_once(run, tmp_path):
    run("beams.csv", "-o", "h.xlsx")
    book = openpyxl.load_workbook(tmp_path / "h.xlsx")
    for sheet in book.worksheets[:4]:
        numbers = [cell for row in sheet.iter_rows(min_row=2) for cell in row if isinstance(cell.value, float)]
        assert numbers
        assert all(cell.number_format.startswith("0") for cell in numbers)
        last = sheet.cell(1, openpyxl.utils.range_boundaries(sheet.print_area.split("!")[1])[2]).value
        assert last == ("note" if sheet.title == "Summary" else "status")
