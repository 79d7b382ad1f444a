"""The installed .xlam's VBA, run through xlwings' real server. Expected values are the Python functions'."""

import re
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
from hosts import cases
from hosts.cases import BEAM, NUMBERS, STRENGTH
from hosts.excel import SERVER, Anything, to_vba
from hosts.pythons import ON_LINUX
from pyopenvba.interpreter import MISSING, VBAArray, VBAErrorValue

from shearxl.files import shipped
from shearxl.hosts.excel.install import places
from shearxl.udfs import FUNCTIONS, SHEAR_CHECK, SHEAR_TABLE

pytestmark = ON_LINUX


def test_every_function_agrees_with_the_engine(excel, tmp_path):
    places = cases.write_workbook(tmp_path / "calls.xlsx", with_formulas=False)
    excel.app.open_workbook(tmp_path / "calls.xlsx")
    results = []
    for case, (references, _) in zip(cases.CASES, places, strict=True):
        given = zip(references, case.values, strict=True)
        arguments = [excel.range(at, "given") if at else MISSING if v is None else to_vba(v) for at, v in given]
        results.append(excel.call(case.name, *arguments))
    cases.assert_agree(results, lambda cell: f"{cell[:254]}…" if len(str(cell)) > 255 else cell)
    assert excel.windows.attempts == 1


def test_awkward_arguments(excel):
    rest = NUMBERS[1:]
    assert excel.call("CSMF", excel.range("A1,A2"), *rest) == [["#VALUE!"]]
    assert excel.call("CSMF", True, *rest) == [["#VALUE!"]]
    assert excel.call("CSMF", VBAErrorValue(2045), *rest) == [["#SPILL!"]]
    assert excel.call("CSMF", to_vba([125.0, VBAErrorValue(2023)]), *rest) == [[STRENGTH, "#REF!"]]
    assert excel.call("CSMF", *NUMBERS, MISSING, "units=SI") == [[STRENGTH]]
    long = SHEAR_CHECK("x" * 300, "b=1")
    assert len(long) > 300
    assert excel.call("SHEAR_CHECK", "x" * 300, "b=1") == [[long]]


def test_whole_columns_and_rows_end_with_their_data(excel):
    rows = [["id", *BEAM], ["B1", *NUMBERS], ["B2", *NUMBERS]]
    excel.fill("A1", rows)
    excel.fill("N900000", [["beside the list, not in it"]])
    excel.range("B800000").vba_set("NumberFormat", "0.0")
    table = SHEAR_TABLE(rows, "csmf")
    assert [row[:2] for row in excel.call("SHEAR_TABLE", excel.range("A:K"), "csmf")] == [row[:2] for row in table]
    columns = [excel.range(f"{letter}2:{letter}500000") for letter in "BCDEFGHIJKL"]  # the last is empty
    assert excel.call("CSMF", *columns) == [[STRENGTH], [STRENGTH]]
    assert excel.call("SHEAR_MODEL", "csmf", excel.range("B1:XFD2")) == [[STRENGTH]]
    ((error, cause),) = excel.call("SHEAR_TABLE", excel.range("A:N"), "csmf")
    assert (error, cause[:40]) == ("#VALUE!", "Row 900,000 of the range holds a stray c")
    assert excel.call("CSMF", excel.range("N:N"), *NUMBERS[1:]) == [[error], [cause]]


def test_the_wizard_has_help(excel):
    described, state = {}, {"IsAddin": True}

    def macro_options(macro, description, category, helps):
        assert not state["IsAddin"]
        described[macro] = [description, *(helps.elements() if isinstance(helps, VBAArray) else [])]

    excel.supply(
        excel.application, "MacroOptions", macro_options, "Macro", "Description", "Category", "ArgumentDescriptions"
    )
    excel.supply(excel.addin, "IsAddin", None, setter=lambda _, value: state.update(IsAddin=value))
    excel.app.run("ThisWorkbook.Workbook_Open")
    assert state["IsAddin"]
    assert described == {
        f"'shearxl.xlam'!{name}": [function.summary, *(argument.help for argument in function.arguments)]
        for name, function in FUNCTIONS.items()
    }
    assert excel.windows.attempts == 0


def test_cells_calculate_while_a_workbook_opens(excel):
    """The New command is then disabled, as in the wizard: https://github.com/xlwings/xlwings/issues/1574"""
    excel.supply(excel.application, "CommandBars", lambda *_: Anything(Controls=Anything(Enabled=False)))
    assert excel.call("CSMF", *NUMBERS) == [[STRENGTH]]


def test_the_self_test_notices_a_wrong_number(excel):
    assert excel.press("ShearxlSelfTest", False) == [f"All {len(FUNCTIONS) + 4} checks pass."]
    excel.app.add_module("Function CSMF(ParamArray given()): CSMF = 1#: End Function", name="Impostor")
    excel.app.interpreter.module("ShearxlFunctions").procedures.pop("csmf")
    assert excel.press("ShearxlSelfTest", False)[0].startswith("5 checks fail")


def test_the_self_test_reports_on_what_only_excel_can_settle(excel):
    elsewhere, add = excel.range("B2"), type(excel.application.workbooks_)._vba_members["add"]

    def opened(path=None):
        book = add.getter(excel.application.workbooks_, None)
        if isinstance(path, str):
            assert "addin_csmf" in openpyxl.load_workbook(path).defined_names
            book.active_sheet.vba_get("Range", ["A1"]).vba_set("Value2", 439.9)
            book.vba_get("Names").vba_get("Add", ["addin_csmf", f"={book.active_sheet.name}!$A$1"])
        return book

    excel.supply(excel.application.workbooks_, "Add", opened, "Template")
    excel.press("ShearxlSelfTest", elsewhere)
    first = len(FUNCTIONS) + 7
    assert [excel.range(f"B{first + row}").vba_get("Value2") for row in range(3)] == ["yes"] * 3


def test_each_template_opens_as_a_new_workbook(excel):
    opened = []
    excel.fill("A1", [[1.0, 2.0]])
    excel.supply(excel.application.workbooks_, "Add", lambda path: opened.append(path) or excel.app.workbook)
    ribbon = zipfile.ZipFile(places().addin).read("customUI/customUI14.xml").decode()
    for tag in re.findall(r'tag="(.*?)"', ribbon):
        assert excel.press("ShearxlOpenTemplate", Tag=tag) == []
    assert [Path(path).read_bytes() for path in opened] == [
        path.read_bytes() for path in sorted(shipped("templates").glob("*.xlsx"))
    ]
    assert opened


def test_a_templates_calls_are_entered_again(excel):
    plain, table = f"=1+CSMF({','.join(f'{n:g}' for n in NUMBERS)})", '=IFERROR(SHEAR_TABLE(A1:B2),"")'
    excel.fill("B2", [["Type CSMF(", 1.0]])
    excel.range("C3").vba_set("Formula", "=SUM(C2)")
    excel.range("B3").vba_set("Formula", plain)
    excel.range("B4").vba_set("Formula", plain.replace("CSMF", "SX.CSMF"))
    excel.range("D4:E5").vba_set("FormulaArray", table)
    entered, cells = [], type(excel.range("A1"))
    excel.monkeypatch.setattr(
        cells, "vba_set", lambda at, name, value, *_, **__: entered.append((at.vba_get("Address"), name, value))
    )
    excel.supply(excel.application.workbooks_, "Add", lambda _: excel.app.workbook)
    assert excel.press("ShearxlOpenTemplate", Tag="beam-list.xlsx") == []
    assert entered == [("$B$3", "Formula", plain), ("$D$4:$E$5", "FormulaArray", table)]


def test_repair_links_changes_only_ours(excel):
    changed, theirs = [], "C:\\Users\\Ann\\AppData\\Roaming\\Microsoft\\Excel\\XLSTART\\ShearXL.xlam"
    book = excel.app.workbook
    excel.supply(book, "LinkSources", lambda _: to_vba(["C:\\loads.xlsx", "C:\\notshearxl.xlam", theirs]))
    excel.supply(book, "ChangeLink", lambda old, new, _: changed.append((old, new.replace("\\", "/"))))
    excel.supply(excel.application, "CalculateFullRebuild", lambda: None)
    assert excel.press("ShearxlRepairLinks")[0].startswith("Links mended: 1.")
    assert changed == [(theirs, str(places().addin))]


def test_import_functions_writes_valid_wrappers(tmp_path):
    """xlwings' own route: its generator on addin/shearxl_udfs.py, and a call to that module."""
    code = f"""
import io, types
sys.path.insert(0, {str(shipped("addin"))!r})
sys.dont_write_bytecode = True
from xlwings import com_server, udfs
print(com_server.XLPython().CallUDF("shearxl_udfs", "CSMF", {NUMBERS}))
udfs.generate_vba_wrapper("shearxl_udfs", sys.modules["shearxl_udfs"], sys.stdout, types.SimpleNamespace(Name="a.xlsm"))
"""
    strength, _, wrappers = subprocess.check_output([sys.executable, SERVER, code], text=True).partition("\n")
    assert float(strength) == STRENGTH
    assert set(re.findall(r"(?m)^Function (\w+)", wrappers)) == set(FUNCTIONS)
    assert "CommandBars" not in wrappers  # xlwings' test for the wizard makes each cell 0 as a workbook opens
    (tmp_path / "xlwings_udfs.bas").write_text(wrappers)
    lint = [sys.executable, "-m", "pyvbaanalysis", "--fail-level", "error", tmp_path / "xlwings_udfs.bas"]
    assert subprocess.run(lint, check=False).returncode == 0
