"""One file for xlwings Lite, the Office add-in that runs Python in Excel for Mac and the web."""

import base64
import io
import textwrap
import zipfile
from pathlib import Path
from string import Template

import shearxl
from shearxl.files import replacing
from shearxl.hosts.basic import source
from shearxl.udfs import FUNCTIONS
from shearxl.udfs.registry import Function

LEFT_OUT = {"addin", "cli", "hosts", "reports", "templates", "workbooks", "__main__.py"}  # no cell reaches these


def packed_engine() -> bytes:
    """The package's code and data as a zip that Python can import."""
    package = Path(shearxl.__file__).parent
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path in sorted(package.rglob("*")):
            inside = path.relative_to(package)
            if path.is_file() and inside.parts[0] not in LEFT_OUT and "__pycache__" not in inside.parts:
                entry = zipfile.ZipInfo(f"shearxl/{inside.as_posix()}")  # undated, so that builds are alike
                archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED, 9)
    return packed.getvalue()


def _wrapper(function: Function) -> str:
    names = [argument.name for argument in function.arguments]
    declared = [argument.name + "=None" * argument.optional for argument in function.arguments]
    return (
        "@func\n"
        + "".join(f"@arg({argument.name!r}, doc={argument.help!r}, **AS_CELLS)\n" for argument in function.arguments)
        + f"def {function.name}({', '.join(declared)}):\n"
        f"    {function.summary!r}\n"
        f"    return udfs.{function.name}({', '.join(names)})\n"
    )


def build_lite(target: Path) -> None:
    """Write the script to `target`, with the engine packed into it and a wrapper for each function."""
    text = Template(source("lite/main.py.in")).substitute(
        version=shearxl.__version__,
        functions="\n\n".join(map(_wrapper, FUNCTIONS.values())),
        engine="\n".join(textwrap.wrap(base64.b64encode(packed_engine()).decode(), 4000)),
    )
    with replacing(target) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
