"""Every kind of workbook that we write is valid by Microsoft's Open XML SDK, which `.ci/run` installs."""

import json
import subprocess
from pathlib import Path

import pytest
from recalculation import need

from shearxl.cli import main
from shearxl.files import shipped

EXAMPLES = Path(__file__).parents[1] / "docs" / "examples"
FRAME = "design {examples}/frame/forces.csv --beams {examples}/frame/beams.csv"
BEAM = "b=300 h=600 cover=30 bars=4H25 links=H10@200 concrete=C30/37"
COMMANDS = (
    "run {examples}/schedule.csv --models ec2_2004 -o out.xlsx",
    "run {examples}/fibre-beams.csv -o out.xlsx",
    "run {examples}/forces.csv --beams {examples}/schedule.csv --models ec2_2004,aci318 -o out.xlsx",
    f"{FRAME} --code ec2_2004 -o out.xlsx --pack pack.xlsx",
    f"sheet ec2_2004 {BEAM} VEd=200 TEd=20 -o out.xlsx",
    "sheet csmf b=200 h=400 d=350 a=1050 bars=4H25 fc=45 Vf=1 lf=60 df=0.8 -o out.xlsx",
    "validate --models csmf -o out.xlsx",
    f"hinge {BEAM} a=1800 -o out.xlsx",
    "fe b=150 h=250 d=219 a=600 Asl=600 fy=500 fc=40 -o out.xlsx",
    "inverse fR1=4 fR2=4.2 fR3=4 fR4=3.6 fc=40 -o out.xlsx",
    "addin out.xlam",
)


def faults(path):
    need("ooxml-validator")
    report = json.loads(subprocess.run(["ooxml-validator", path], capture_output=True, check=False).stdout)
    return [f"{error['path']}: {error['description']}" for error in report["errors"]]


@pytest.mark.parametrize("path", sorted(shipped("templates").glob("*.xlsx")), ids=lambda path: path.stem)
def test_each_template(path):
    assert faults(path) == []


@pytest.mark.parametrize(
    "command", COMMANDS, ids=lambda command: "-".join(command.split()[:2]).replace("{examples}/", "")
)
def test_each_command(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main([word.format(examples=EXAMPLES) for word in command.split()]) == 0
    written = list(tmp_path.glob("*.xl*"))
    assert written
    assert [fault for path in written for fault in faults(path)] == []
