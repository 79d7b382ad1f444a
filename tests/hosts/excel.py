"""An installed add-in, running in pyOpenVBA's model of Excel.

Our VBA runs as it is, except the module that calls Windows. Replaced with it are the DLL that starts Python, and COM.
So are the few members of Excel that the model lacks.
"""

import os
import pickle
import re
import subprocess
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.formula._calc import nodes, registry, values
from pyopenvba.formula._calc.cells import CellError
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, VBARuntimeError, method
from pyopenvba.interpreter._objects import MemberSpec

from shearxl.udfs import FUNCTIONS
from shearxl.udfs.cells import ERROR_BASE, ERRORS, OMITTED

SERVER = Path(__file__).with_name("xlwings_server.py")
ERROR_TEXTS = {number: text for text, number in ERRORS.items()}
RPC_SERVER_UNAVAILABLE = 462
WINDOWS_MODULE = """
Public Windows As Object
Public Const BRIDGE_NAME = "xlwings.dll"
Function LoadsLibrary(path): LoadsLibrary = Windows.LoadsLibrary(path): End Function
Function EnvironmentValue(variable): EnvironmentValue = Windows.Environ(variable): End Function
Function ShortProfileFolder(): ShortProfileFolder = Windows.ShortProfile(): End Function
Function IsFile(path): IsFile = Windows.IsFile(path): End Function
Function FileText(path): FileText = Windows.FileText(path): End Function
Sub EmptyFile(path): Windows.EmptyFile path: End Sub
Function Activates(commandLine, result)
    result = Windows.Activate(commandLine)
    Activates = result = ""
    If Activates Then Set result = Windows.Server(commandLine)
End Function
"""


def to_com(value):
    """A VBA value as pywin32 hands it to Python."""
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(map(to_com, value.elements()))
        return tuple(tuple(to_com(value.get([row, column])) for column in spans[1]) for row in spans[0])
    if isinstance(value, VBAErrorValue):
        return ERROR_BASE + value.number
    assert not isinstance(value, VBAObject), "Python would have to call back into Excel"
    if isinstance(value, int) and not isinstance(value, bool):
        return int(value)
    return None if value is EMPTY else OMITTED if value is MISSING else value


def to_vba(value):
    if not isinstance(value, list | tuple):
        return EMPTY if value is None else value
    if not isinstance(value[0], list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(map(to_vba, value)))
    by_column = [to_vba(cell) for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


def shown(value):
    """What cells would show of a function's result, as rows. Text that imitates an error is marked."""

    def cell(item):
        if isinstance(item, VBAErrorValue):
            return ERROR_TEXTS[item.number]
        return f"text {item}" if item in ERRORS else item

    if not isinstance(value, VBAArray):
        return [[cell(value)]]
    height = 1 if value.dimensions == 1 else value.bounds[0][1] - value.bounds[0][0] + 1
    return [list(map(cell, value.elements()[row::height])) for row in range(height)]


def in_ansi(text):
    """What VBA's own file statements and Environ keep of a text, on a Western European Windows."""
    return text.encode("cp1252", errors="replace").decode("cp1252")


def on_linux(path):
    return Path(in_ansi(path).replace("\\", "/"))


class Python(VBAObject):
    def __init__(self, command):
        quoted = r'"([^"]*)"'
        found = re.fullmatch(f"{quoted} ([-A-Z ]+) -c {quoted} {quoted} {quoted}( /showconsole)?", command)
        interpreter, flags, code, *paths, _ = found.groups()
        self.process = subprocess.Popen(
            [on_linux(interpreter), *flags.split(), SERVER, code, *map(on_linux, paths)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
        )
        self.is_serving = self.process.stdout.read(1) == b"!"

    @method
    def CallUDF(self, module, function, arguments):
        try:
            self.process.stdin.write(pickle.dumps((module, function, to_com(arguments))))
            with open(self.process.stdout.fileno(), "rb", closefd=False) as replies:
                succeeded, result = pickle.load(replies)
        except (BrokenPipeError, EOFError):
            raise VBARuntimeError(RPC_SERVER_UNAVAILABLE, "The remote server is unavailable") from None
        if not succeeded:
            raise VBARuntimeError(440, "\n".join(reversed(result.splitlines())))  # as the DLL gives a traceback
        return to_vba(result)

    def end(self):
        with self.process:
            self.process.kill()


class Windows(VBAObject):
    """The messages are those of xlwings' DLL."""

    def __init__(self):
        self.pythons, self.attempts, self.has_dll = {}, 0, True

    @method
    def Environ(self, variable):
        return in_ansi(os.environ.get(variable, ""))

    @method
    def ShortProfile(self):
        short = Path(os.environ["USERPROFILE"]).with_name("USER~1")
        if not short.exists():
            short.symlink_to(os.environ["USERPROFILE"])
        return str(short)

    @method
    def LoadsLibrary(self, path):
        return self.has_dll

    @method
    def IsFile(self, path):
        return on_linux(path).is_file()

    @method
    def FileText(self, path):
        return on_linux(path).read_text(encoding="cp1252", errors="replace") if self.IsFile(path) else ""

    @method
    def EmptyFile(self, path):
        on_linux(path).write_bytes(b"")

    @method
    def Activate(self, command):
        """Keep one living Python for each distinct command. Returns why there is none."""
        self.attempts += 1
        if command not in self.pythons or self.pythons[command].process.poll() is not None:
            try:
                self.pythons[command] = Python(command)
            except PermissionError:
                return f"Could not create Python process.\nError message: Access is denied.\nCommand: {command}"
            if not self.pythons[command].is_serving:
                self.pythons[command].process.wait()
                return f"Python process exited before it was possible to create the interface object.\n{command}"
        return ""

    @method
    def Server(self, command):
        return self.pythons[command]


class Anything(VBAObject):
    """An object with the given members, each of which ignores its arguments."""

    def __init__(self, **members):
        self.members = members

    def vba_get(self, name, args=(), named=None):
        return self.members[name]


class Excel:
    def __init__(self, addin, monkeypatch):
        self.app, self.windows, self.monkeypatch = ExcelApplication(), Windows(), monkeypatch
        self.application = self.app.application
        self.addin = self.application._this_workbook = self.app.add_workbook()
        self.addin.path, self.addin.name = str(addin.parent), addin.name
        self.supply(self.application, "PathSeparator", lambda: "/")
        self.supply(self.application, "Visible", lambda: True)
        self.supply(self.application, "CalculateFull", lambda: None)
        add = type(self.application.workbooks_)._vba_members["add"].getter  # it opens no file, so a template is blank
        self.supply(self.application.workbooks_, "Add", lambda path: add(self.application.workbooks_), "Template")
        self.supply(self.addin, "IsAddin", lambda: True)
        with ExcelFile(addin) as book:
            for name, code in book.vba_modules().items():
                if name not in ("Sheet1", "ShearxlWindows"):
                    self.app.add_module(code, name=name, kind="document" if name == "ThisWorkbook" else "standard")
        parts = self.app.add_module(WINDOWS_MODULE, name="ShearxlWindows")
        parts.initialise()
        parts.variables["windows"].set(self.windows)
        for name in FUNCTIONS:
            monkeypatch.setitem(registry.FUNCTIONS, name, self._formula_function(name))
        self.app.add_workbook()
        self.supply(self.range("A1").vba_get("Columns"), "AutoFit", lambda: None)
        self.answers, self.prompts = [], []
        self.supply(self.application, "InputBox", self._input_box, "Prompt", "Title", "Default", "Type")

    def _input_box(self, prompt, title, default, kind):
        self.prompts.append((prompt, default))
        return self.answers.pop(0) if self.answers else False

    def supply(self, owner, name, getter, *parameters, setter=None):
        """Give Excel's model a member that it lacks."""
        spec = MemberSpec(
            name, "method", lambda _, *given: getter(*given), setter, None, False, parameters, not parameters
        )
        self.monkeypatch.setitem(type(owner)._vba_members, name.lower(), spec)

    def _formula_function(self, name):
        """Let formulas call a VBA function."""

        def argument(context, node):
            if isinstance(node, nodes.CellReference):
                return self.range(node.ref.a1)
            value = MISSING if isinstance(node, nodes.Missing) else context.evaluate(node)
            if isinstance(value, CellError):
                return VBAErrorValue(ERRORS[value.code])
            return to_vba(value.rows) if isinstance(value, values.Array) else value

        def call(context, *given):
            rows = self.call(name, *(argument(context, node) for node in given))
            rows = [[CellError(cell) if cell in ERRORS else cell for cell in row] for row in rows]
            return values.Array(rows) if rows[1:] or rows[0][1:] else rows[0][0]

        return registry.Function(name, call, (registry.LAZY,), 0, registry.MAX_ARGUMENTS)

    def range(self, address, sheet=None):
        book = self.app.workbook
        return (book.sheet_named(sheet) if sheet else book.active_sheet).vba_get("Range", [address])

    def call(self, name, *arguments):
        return shown(self.app.interpreter.run(name, arguments))

    def press(self, callback, *answers, **control):
        """Press a ribbon button, and answer its questions: False is Cancel. Returns the messages that it showed."""
        self.messages()
        self.answers = list(answers)
        self.app.run(callback, Anything(**control))
        return self.messages()

    def messages(self):
        """Those shown since this was last asked."""
        shown = [prompt for _, prompt, _, _ in self.app.dialogs]
        self.app.dialogs.clear()
        return shown

    def fill(self, corner, rows, sheet=None):
        self.range(corner, sheet).vba_get("Resize", [len(rows), len(rows[0])]).vba_set("Value2", to_vba(rows))

    def end(self):
        for python in self.windows.pythons.values():
            python.end()
