"""`shearxl run`. Strengths are compared with `shearxl.evaluate`, which has its own tests against references."""

import csv
import datetime
import json
import zipfile
from contextlib import closing
from importlib import resources
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.utils.escape import unescape

import shearxl
from shearxl.catalogue import models
from shearxl.cli.listing import ProgressLine
from shearxl.data import DATASETS
from shearxl.lists import evaluate_list, read_cells, read_file
from shearxl.lists.output import write

HEADER = ["id", "b", "h", "d", "a", "Asl", "fy", "fc"]
B1, B2 = ["B1", 200, 450, 400, 1200, 1960, 500, 45], ["B2", 250, 550, 500, 1500, 2450, 500, 38]
SWAPPED = ["B3", 250, 500, 550, 1500, 2450, 500, 38]


def records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def text_of(sheet):
    return "\n".join(" | ".join(str(cell) for cell in row if cell is not None) for row in sheet.values)


def test_the_shipped_tests_end_to_end(run, tmp_path):
    data = DATASETS["spinella-2010"]
    (path := tmp_path / "tests.csv").write_text(data.text, encoding="utf-8")
    done = run(path)
    assert (done.code, done.out) == (0, "")
    book = openpyxl.load_workbook(tmp_path / "tests-shear.xlsx")
    assert book.sheetnames == ["Results", "Strengths", "Reading", "Summary", "Record"]
    rows, V = records(book["Results"]), shearxl.evaluate("csmf", **data.inputs).V
    assert list(rows[0])[:17] == data.text.splitlines()[0].split(",")
    assert [row["csmf_kN"] for row in rows] == pytest.approx(V)
    assert [row["csmf_ratio"] for row in rows] == pytest.approx(data.columns["V_test"] / V)
    assert [row["tau_printed"] for row in rows] == data.columns["tau_printed"].tolist()
    assert not any(f"{model.id}_kN" in rows[0] for model in models().values() if model.slow)
    assert book["Results"].freeze_panes == "B2" and book["Results"].auto_filter.ref.endswith("106")
    assert book["Results"].conditional_formatting and len(book["Summary"]._charts) == 1
    assert "fibre 1.0" in text_of(book["Summary"]) and "not a design resistance" in text_of(book["Summary"])
    for part in (f"shearxl {shearxl.__version__}", '"Asl [mm2]" as Asl [mm²]', "Es | 200,000 MPa | every row"):
        assert part in text_of(book["Record"])


@pytest.mark.parametrize("name", DATASETS)
def test_every_shipped_list_is_read_as_it_is(run, name):
    done = run(resources.files("shearxl.data") / f"{name}.csv", "-o", "-", "--models", "flexure")
    assert done.code == 0 and "Warning" not in done.said
    V = shearxl.evaluate("flexure", **DATASETS[name].inputs).V
    assert [float(row["flexure_kN"]) for row in done.rows] == pytest.approx(V)


def test_a_research_database_with_no_units(run, save):
    header = ["#", "Author", "h", "d", "b", "a", "a_d", "fck", "rho", "fy", "rho_v", "fyv", "rho_h", "V", None]
    rows = [
        [1, "A [57]", 350, 292, 250, 580, 1.99, 89.4, 0.028, 452, 0.0016, 569, 0.002, 476.7],
        [2, "B [44]", 700, 642, 160, 706, 1.1, 29, 0.0122, 522, 0, 0, 0, 361],
    ]
    done = run(save([header, *rows], "deep.xlsx"), "-o", "-", "--models", "csm", "--map", "V_test=V")
    V = shearxl.evaluate("csm", h=350, d=292, b=250, a=580, fc=89.4, rho=2.8, fy=452, rho_v=0.16, fyv=569).V
    assert done.code == 0 and float(done.rows[0]["csm_ratio"]) == pytest.approx(476.7 / V)
    assert "rho_h" in done.rows[0]["list_unread"]


def test_one_bad_row_stops_no_other(run, save):
    done = run(save([HEADER, B1, SWAPPED, B2]), "-o", "-")
    assert done.code == 1 and "row 3 (B3): d = 550 mm must be less than h" in done.said
    assert [(row["flexure_status"], bool(row["flexure_kN"])) for row in done.rows] == [
        ("ok", True),
        ("error", False),
        ("ok", True),
    ]


def test_a_list_of_nothing_but_bad_rows_is_still_written(run, save):
    done = run(save([HEADER, SWAPPED]), "-o", "-")
    assert done.code == 1 and done.rows[0]["ec2_2004_status"] == "error"


def test_an_empty_column_that_a_model_needs_is_an_error(run, save):
    done = run(save([HEADER, [*B1[:-1], None]]), "-o", "-", "--models", "flexure")
    assert done.code == 1 and "fc (cylinder strength of the concrete) is blank" in done.said


def test_a_text_file_keeps_its_digits(run, save):
    row = run(save([[*HEADER, "clause"], [*B1[:-1], "45.50", "6.10"]]), "-o", "-", "--models", "flexure").rows[0]
    assert (row["fc"], row["clause"]) == ("45.50", "6.10")


def test_a_model_that_does_not_apply_is_no_error(run, save):
    path = save([[*HEADER, "Vf", "lf", "df"], [*B1, 1, 50, 0.8], [*B2, None, None, None]])
    done = run(path, "-o", "-")
    assert done.code == 0 and done.rows[1]["csmf_status"] == "not applicable"


def test_a_default_run_says_what_it_left_out(run, save):
    path = save([HEADER, B1])
    done = run(path, "-o", "-")
    assert "csmf_kN" not in done.rows[0] and "Left out csmf, csmf_simple: " in done.said
    named = run(path, "-o", "-", "--models", "csmf")
    assert named.rows[0]["csmf_status"] == "not applicable" and "No value from csmf: " in named.said


def test_a_slow_model_runs_when_named(run, save):
    done = run(save([HEADER, B1]), "-o", "-", "--models", "segmental_numerical")
    assert float(done.rows[0]["segmental_numerical_kN"]) > 0 and "Running segmental_numerical" in done.said


def test_only_design_results_are_checked_against_the_demand(run, save):
    """EC2:2004 gives 91.30 kN for this section, by hand."""
    rows = [[300, 550, 500, 1500, 1500, 500, 30, VEd] for VEd in (-45.65, 100, None)]
    path = save([[*HEADER[1:], "VEd"], *rows])
    done = run(path, "-o", "-", "--models", "ec2_2004,segmental", "--set", "member=slab")
    assert float(done.rows[0]["ec2_2004_utilisation"]) == pytest.approx(0.5, rel=1e-3)
    assert [row["ec2_2004_check"] for row in done.rows] == ["pass", "fail", "incomplete"] and done.code == 0
    assert "3 beams: 1 pass, 1 fail, 0 incomplete, 1 not checked" in done.said
    assert (done.rows[0]["ec2_2004_basis"], done.rows[0]["segmental_basis"]) == ("design", "mean")
    assert "segmental_utilisation" not in done.rows[0]
    mean = run(path, "-o", "-", "--models", "ec2_2004,segmental", "--basis", "mean").rows[0]
    assert float(mean["ec2_2004_kN"]) == pytest.approx(1.5 * 91.3, rel=1e-3) and mean["ec2_2004_basis"] == "mean"
    assert not any(name.endswith(("_utilisation", "_check")) for name in mean)


def test_a_beam_outside_the_range_does_not_pass(run, save):
    done = run(save([HEADER, [*B1[:-1], 140]]), "-o", "-", "--models", "ec2_2004", "--set", "VEd=10; member=slab")
    assert done.rows[0]["ec2_2004_check"] == "incomplete"


def test_us_results_are_labelled_kip(run, save):
    inputs = {"b": 12, "h": 24, "d": 21, "a": 63, "Asl": 3.16, "fy": 60, "fc": 4}
    row = run(save([inputs, inputs.values()]), "-o", "-", "--models", "aci318", "--set", "units=US").rows[0]
    assert float(row["aci318_kip"]) == pytest.approx(shearxl.evaluate("aci318", **inputs, units="US").V)
    assert "aci318_kN" not in row


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--models", "csfm"], "Did you mean csm"),
        (["--map", "VEd=Shear"], 'no column is headed "Shear"'),
        (["--map", "width"], "not name=header"),
        (["--map", "colour=id"], 'no input "colour"'),
        (["--set", "Vf=0.01"], "a fraction?"),
        (["--set", "fc=strong"], "not a number"),
        (["--set", "fc=30", "--set", "fc=40"], "twice"),
        (["--set", "basis=best"], "not mean or design"),
        (["--sheet", "Beams"], "no sheets"),
        (["-o", "out.pdf"], "must end in .xlsx, .csv or .json"),
        (["-o", "nowhere/out.csv"], "does not exist"),
    ],
)
def test_an_unusable_request_writes_nothing(run, save, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    done = run(save([HEADER, B1]), *arguments)
    assert done.code == 2 and message in done.said
    assert [path.name for path in tmp_path.iterdir()] == ["beams.csv"]


def test_a_missing_file(run, tmp_path):
    done = run(tmp_path / "beams.csv")
    assert done.code == 2 and "no such file" in done.said


def test_the_list_is_never_overwritten(run, save, tmp_path):
    path = save([HEADER, B1])
    before = path.read_bytes()
    (tmp_path / "link.csv").hardlink_to(path)
    for target in (path, tmp_path / ".." / tmp_path.name / "beams.csv", tmp_path / "link.csv"):
        assert run(path, "-o", target).code == 2
    assert path.read_bytes() == before


def test_default_results_are_replaced_unless_someone_has_worked_in_them(run, save, tmp_path):
    path, results = save([HEADER, B1]), tmp_path / "beams-shear.xlsx"
    for model in ("csm", "flexure"):
        run(path, "--models", model)
    book = openpyxl.load_workbook(results)
    assert "flexure_kN" in records(book["Results"])[0]
    book["Results"]["A3"] = "checked"
    book.save(results)
    assert "beams-shear-2.xlsx" in run(path, "--models", "csm").said
    assert openpyxl.load_workbook(results)["Results"]["A3"].value == "checked"


def test_results_that_are_open_in_excel(run, save, tmp_path, monkeypatch):
    path, target = save([HEADER, B1]), tmp_path / "out.xlsx"
    target.write_bytes(b"earlier")

    def locked(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "replace", locked)
    done = run(path, "-o", target, "--models", "flexure", "--force")
    assert done.code == 2 and "open in Excel" in done.said
    assert target.read_bytes() == b"earlier" and len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_our_own_results_can_be_run_again(run, save, tmp_path, suffix):
    rows = [["Beams"], [*HEADER, "Vf", "Links", "fyv"], [None, "cm", "mm", "mm", "mm"]]
    rows += [["B1", 20, *B1[2:], 0.0075, "R10-200", 500], ["B2", 25, *B2[2:], "#N/A", "-", "-"]]
    path = save(rows, "beams.xlsx", lambda sheet: setattr(sheet["I4"], "number_format", "0.00%"))
    run(path, "-o", tmp_path / f"out.{suffix}")
    first, again = (run(source, "-o", "-", "--models", "aci318") for source in (path, tmp_path / f"out.{suffix}"))
    assert (again.code, again.out) == (1, first.out) and "Only the sheet" not in again.said


AWKWARD = ["=cmd|' /C calc'!A0", "+B1", "-B1", "@SUM(A1)", "<r>x</r>", "_x0041_", "http://example.com", "007", "1E5"]


def test_text_stays_text(run, save, tmp_path):
    path = save([[*HEADER, "=1+1"], *([name, *B1[1:], -5] for name in AWKWARD)])
    run(path, "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert not any(cell.data_type == "f" or cell.hyperlink for sheet in book for row in sheet for cell in row)
    assert [cell.value for cell in book["Results"]["A"][1:]] == AWKWARD
    run(path, "-o", tmp_path / "out.csv", "--models", "flexure")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows] == [f"'{name}" for name in AWKWARD[:4]] + AWKWARD[4:]
    assert rows[0]["'=1+1"] == "-5"


def test_the_workbook_is_valid_whatever_the_text(run, save, tmp_path):
    path = save([[*HEADER, "note\x01"], ["B\x00\x0b\uffff1", *B1[1:], "x" * 40_000]])
    assert run(path, "-o", tmp_path / "out.xlsx").code == 0
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        parts = [ElementTree.fromstring(archive.read(name)) for name in archive.namelist()]
    assert max(len(unescape(element.text or "")) for part in parts for element in part.iter()) == 32_767


def test_dates_and_booleans_keep_their_types(run, save, tmp_path):
    cells = [datetime.datetime(2024, 3, 14), datetime.datetime(2024, 3, 14, 9, 30), datetime.time(9, 30), True]
    path = save([[*HEADER, "cast", "tested", "at", "checked"], [*B1, *cells]], "beams.xlsx")
    run(path, "-o", tmp_path / "out.xlsx", "--models", "flexure")
    assert (
        list(next(openpyxl.load_workbook(tmp_path / "out.xlsx")["Results"].iter_rows(2, values_only=True))[8:12])
        == cells
    )
    row = run(path, "-o", "-", "--models", "flexure").rows[0]
    assert list(row.values())[8:12] == ["2024-03-14", "2024-03-14 09:30:00", "09:30:00", "TRUE"]


def test_json(run, save, tmp_path):
    path = save([[*HEADER, "note", "note"], [*B1, "one", "two"], SWAPPED])
    run(path, "-o", tmp_path / "out.JSON", "--models", "flexure")
    good, bad = json.loads((tmp_path / "out.JSON").read_text(encoding="utf-8"))
    assert (good["b"], good["note"], good["note (10)"]) == (200, "one", "two") and good["flexure_kN"] > 0
    assert (bad["flexure_kN"], bad["flexure_status"]) == (None, "error")


def test_progress_shows_only_once_a_run_is_long(capsys):
    progress = ProgressLine()
    progress("Writing", 0, 9000)
    progress.due = 0
    progress("Writing", 2000, 9000)
    progress.clear()
    assert capsys.readouterr().err.startswith("\rWriting: 2,000 of 9,000")


def test_any_cell_comes_back_from_the_workbook(beam, tmp_path):
    """openpyxl and calamine, two separate readers, must find what went in."""
    cells = ["a<b>&c", " padded ", "<r>x</r>", "two\nlines", "𝑥²", True, 7, 1e-20]
    cells += [datetime.time(8, 30), datetime.datetime(2024, 1, 2, 3)]
    hard = ["bell\x07", "_x0041_", "y" * 40_000]
    rows = [[*beam, "Remark"], *([*beam.values(), cell] for cell in (*cells, *hard))]
    write(evaluate_list(read_cells(rows), ["flexure"]), tmp_path / "out.xlsx")
    with closing(openpyxl.load_workbook(tmp_path / "out.xlsx", read_only=True)) as book:
        assert book["Results"].max_row == len(rows)
        assert [row[7] for row in book["Results"].values][1 : len(cells) + 1] == cells
    back = read_file(tmp_path / "out.xlsx").cells[7]
    assert list(back[-3:]) == [*hard[:2], "y" * 32_767]
