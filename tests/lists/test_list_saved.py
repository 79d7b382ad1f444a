"""Results that releases 1.0.0 and 1.1.0 wrote, with `--models ec2_2004,csm`, open whole and give the same strengths."""

import json
from pathlib import Path

import openpyxl
import pytest

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "json"])
@pytest.mark.parametrize("release", ["format-1", "format-2"])
def test_released_results_run_again(run, tmp_path, release, suffix):
    saved = DATA / release / "results"
    done = run(saved / f"results.{suffix}", "--models", "ec2_2004,csm", "-o", tmp_path / "again.json")
    before, after = (json.loads(path.read_text("utf-8")) for path in (saved / "results.json", tmp_path / "again.json"))
    assert done.code == 1 and len(after) == len(before) == 4
    for old, new in zip(before, after, strict=True):
        assert [name for name in new if name in old] == list(old)
        kept = {
            name: None if value == "" else value
            for name, value in old.items()
            if not name.endswith(("_note", "_check", "_reason", "_provide"))
        }
        if suffix == "csv" and kept["Remarks"] == "=checked":
            kept["Remarks"] = "'=checked"
        assert {name: None if new[name] == "" else new[name] for name in kept} == pytest.approx(kept)


def test_released_results_of_a_join_run_again_without_the_forces(run):
    path = DATA / "format-2" / "results" / "joined.xlsx"
    header, *lines = openpyxl.load_workbook(path)["Results"].values
    before = [dict(zip(header, line, strict=True)) for line in lines]
    after = run(path, "--models", "ec2_2004", "-o", "-").rows
    assert [(row["Mark"], row["ec2_2004_check"]) for row in after] == [(r["Mark"], r["ec2_2004_check"]) for r in before]
    for old, new in zip(before, after, strict=True):
        shear = float(new["ec2_2004_utilisation"]) * float(new["ec2_2004_kN"])
        assert shear == pytest.approx(abs(old["Governing VEd [kN]"]))
        assert old["ec2_2004_check"] != "pass" or float(new["ec2_2004_kN"]) == pytest.approx(old["ec2_2004_kN"])


def test_a_list_with_both_faces_names_the_one_that_governs_as_the_last_release_did(run):
    rows = run(DATA.parents[1] / "docs" / "examples" / "schedule.csv", "--models", "ec2_2004", "-o", "-").rows
    assert [row["ec2_2004_case"] for row in rows[-2:]] == ["bottom bars", "top bars"]
