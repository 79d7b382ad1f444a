"""The add-in's VBA: the modules in `addin/excel`, and the two generated from the registry."""

from importlib.metadata import PackageNotFoundError, version

from shearxl.core.status import InputError
from shearxl.hosts.basic import LIMITS, NOTICE, literal, module, source
from shearxl.udfs import FUNCTIONS
from shearxl.udfs.cells import ERRORS
from shearxl.udfs.registry import Function

WRITTEN = ("Windows", "Python", "Ranges", "Engine", "Ribbon", "Lists", "SelfTests")
STATUS = "Public Function SHEARXL_STATUS()\n    SHEARXL_STATUS = PythonStatus()\nEnd Function"


def _wrapper(function: Function) -> str:
    names = [argument.identifier for argument in function.arguments]
    declared = [f"{'Optional ' * argument.optional}{argument.identifier}" for argument in function.arguments]
    return (
        f"Public Function {function.name}({', '.join(declared)})\n"
        f'    {function.name} = CellResult("{function.name}", Array({", ".join(names)}))\n'
        "End Function"
    )


def _description(function: Function) -> str:
    helps = "".join(f"    helps.Add {literal(argument.help)}\n" for argument in function.arguments)
    describe = f'DescribeFunction "{function.name}", {literal(function.summary)}, helps'
    return f"    Set helps = New Collection\n{helps}    {describe}"


def _error_numbers() -> str:
    cases = "".join(f'        Case "{text}": ErrorNumber = {number}\n' for text, number in ERRORS.items())
    return (
        "Public Function ErrorNumber(ByVal shown As String) As Long\n"
        f"    Select Case shown\n{cases}    End Select\n"
        "End Function"
    )


def generated_modules() -> dict[str, str]:
    """The VBA source of the function wrappers and of the tables that they use, by module name."""
    functions = sorted(FUNCTIONS.values(), key=lambda function: function.name)
    return {
        "ShearxlFunctions": module(
            [f'Attribute VB_Name = "ShearxlFunctions"\n{NOTICE}\nOption Explicit', *map(_wrapper, functions), STATUS]
        ),
        "ShearxlTables": module(
            [
                f'Attribute VB_Name = "ShearxlTables"\n{NOTICE}\nOption Explicit\nOption Private Module',
                f'Public Const FUNCTION_NAMES As String = "{" ".join(sorted(FUNCTIONS))}"',
                "\n".join(f"Public Const {name} As Long = {value}" for name, value in LIMITS.items()),
                "Public Sub DescribeFunctions()\n    Dim helps As Collection",
                *map(_description, functions),
                "End Sub",
                _error_numbers(),
            ]
        ),
    }


def xlwings_version() -> str:
    """It is in the name of the DLL that the add-in loads."""
    try:
        return version("xlwings")
    except PackageNotFoundError:
        raise InputError(
            "xlwings is not installed in this Python. Install shearxl again, with its dependencies"
        ) from None


def modules() -> dict[str, str]:
    """Every module of the add-in by name, as it would be built now."""
    written = {f"Shearxl{name}": source(f"excel/Shearxl{name}.bas") for name in WRITTEN}
    written["ShearxlWindows"] = written["ShearxlWindows"].replace("{version}", xlwings_version())
    return {"ThisWorkbook": source("excel/ThisWorkbook.cls"), **written, **generated_modules()}
