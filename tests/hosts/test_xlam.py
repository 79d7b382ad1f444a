"""The built add-in, read back and linted by tools other than the one that wrote it."""

import json
import re
import subprocess
import sys
import zipfile
from importlib.metadata import version
from xml.etree import ElementTree

import pytest
from oletools.olevba import VBA_Parser

from shearxl.cli import main
from shearxl.files import shipped
from shearxl.hosts.excel.xlam import RIBBON


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("built") / "shearxl.xlam"
    assert main(["addin", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def code(addin):
    return {name: text.replace("\r\n", "\n") for *_, name, text in VBA_Parser(str(addin)).extract_macros()}


def test_it_holds_the_readable_vba_and_names_the_installed_dll(code):
    for path in (*shipped("addin").glob("excel/*.bas"), *shipped("addin").glob("excel/*.cls")):
        assert code[path.name].endswith(path.read_text(encoding="ascii").replace("{version}", version("xlwings")))
    assert f"xlwings64-{version('xlwings')}.dll" in code["ShearxlWindows.bas"]
    assert not re.search(r"WScript|CreateObject|\bShell\b|\bKill\b|cmd\.exe", "".join(code.values()))  # scanners' words
    assert max(len(line) for text in code.values() for line in text.splitlines()) < 1024  # VBA's limit


def test_it_lints_clean(addin):
    lint = [sys.executable, "-m", "pyvbaanalysis", "--format", "json", addin]
    (report,) = json.loads(subprocess.run(lint, capture_output=True, check=False).stdout)
    assert "ShearxlFunctions" in [module["module"] for module in report["modules"]]
    assert [(module["module"], finding) for module in report["modules"] for finding in module["diagnostics"]] == []


def test_the_package_is_an_add_in_with_a_working_ribbon(addin, code):
    with zipfile.ZipFile(addin) as package:
        parts = {name: ElementTree.fromstring(package.read(name)) for name in package.namelist() if name[-3:] != "bin"}
    assert any("addin.macroEnabled" in entry.get("ContentType") for entry in parts["[Content_Types].xml"])
    assert RIBBON in {link.get("Target") for link in parts["_rels/.rels"]} <= set(parts)
    controls = [control for control in parts[RIBBON].iter() if control.get("id")]
    assert len({control.get("id") for control in controls}) == len(controls)
    callbacks = set(re.findall(r"Public Sub (\w+)\(ByVal control As Object\)", "".join(code.values())))
    assert {control.get("onAction") for control in controls} - {None} == callbacks


def test_an_unknown_ending_and_a_missing_folder_are_explained(tmp_path, capsys):
    assert main(["addin", str(tmp_path / "shearxl.docx")]) == main(["addin", str(tmp_path / "no" / "a.oxt")]) == 2
    assert re.search(r"must end in .*\.xlam.*\n.*does not exist", capsys.readouterr().err)
    assert list(tmp_path.iterdir()) == []


def test_the_workbook_of_named_formulas_never_replaces_a_users_file(tmp_path, capsys):
    target = tmp_path / "functions.xlsx"
    assert main(["addin", str(target)]) == 0
    assert "SX.CSMF" in zipfile.ZipFile(target).read("xl/workbook.xml").decode()
    target.write_bytes(b"my schedule")
    assert main(["addin", str(target)]) == 2
    assert "already there" in capsys.readouterr().err
    assert target.read_bytes() == b"my schedule"
