"""Building the LibreOffice extension."""

import json
import os
import sys
import zipfile
from pathlib import Path

from shearxl.files import replacing
from shearxl.hosts.basic import LIMITS, NOTICE, literal, module, source
from shearxl.hosts.calc import messages
from shearxl.udfs import FUNCTIONS
from shearxl.version import __version__

IDENTIFIER = "shearxl.calc"
COPIED = (
    "META-INF/manifest.xml",
    "Events.xcu",
    "launch.py",
    "shearxl/Start.xba",
    "shearxl/script.xlb",
    "shearxl/dialog.xlb",
)


def _wrapper(name: str) -> str:
    """The worker counts the arguments, because Basic meets a missing one with a dialog and not with #VALUE!."""
    return f'Function {name}(ParamArray given())\n    {name} = ShearxlCall("{name}", given)\nEnd Function'


def functions_module() -> str:
    """The Basic source that declares the shared constants and wraps each worksheet function."""
    constants = {
        **{name: ord(getattr(messages, name)) for name in ("ARGUMENT", "ROW", "CELL", "END")},
        **{name: getattr(messages, name) for name in ("FRAME", "SHORT")},
        **LIMITS,
    }
    declared = "\n".join(f"Const SHEARXL_{name} = {value}" for name, value in constants.items())
    return module([NOTICE, declared, *map(_wrapper, sorted(FUNCTIONS))])


def _settings_module() -> str:
    windowless = Path(sys.executable).with_name("pythonw.exe")
    settings = {
        "ShearxlPython": str(windowless) if windowless.is_file() else sys.executable,
        "ShearxlVersion": __version__,
        "ShearxlCallPattern": rf"\b({'|'.join(FUNCTIONS)})\(",
    }
    return module(f"Function {name}()\n    {name} = {literal(value)}\nEnd Function" for name, value in settings.items())


def _environment() -> dict[str, str]:
    """What the worker needs to find shearxl as this process did."""
    folders = [str(Path(folder).absolute()) for folder in os.environ.get("PYTHONPATH", "").split(os.pathsep) if folder]
    return {"PYTHONPATH": os.pathsep.join(folders)} if folders else {}


def build_oxt(target: Path) -> None:
    """An extension that calculates in the Python that is running now."""
    head, call, worker = (source(f"libreoffice/{name}.bas") for name in ("Head", "Call", "Worker"))
    files = {name: source(f"libreoffice/{name}") for name in COPIED} | {
        "description.xml": source("libreoffice/description.xml").replace("{version}", __version__),
        "environment.json": json.dumps(_environment()),
        "shearxl.bas": "\n".join((head, functions_module(), call, worker, _settings_module())),
    }
    with replacing(target) as draft, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as package:
        for name, text in files.items():
            package.writestr(name, text)
