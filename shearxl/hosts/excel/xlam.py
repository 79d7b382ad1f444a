"""Building shearxl.xlam, without Excel."""

import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import quoteattr

from pyopenvba import ExcelFile

from shearxl.files import replacing, shipped
from shearxl.hosts.basic import source
from shearxl.hosts.excel.vba import modules

RIBBON = "customUI/customUI14.xml"
RIBBON_LINK = (
    '<Relationship Id="ribbon" Type="http://schemas.microsoft.com/office/2007/relationships/ui/extensibility" '
    f'Target="{RIBBON}"/>'
)
TEMPLATES_MARK = "<!-- one button for each template -->"


def ribbon() -> str:
    """The XML of the add-in's tab, with a button for each shipped workbook."""
    buttons = [
        f'<button id="shearxlTemplate{number}" label={quoteattr(path.stem.replace("-", " ").capitalize())} '
        f'tag={quoteattr(path.name)} onAction="ShearxlOpenTemplate"/>'
        for number, path in enumerate(sorted(shipped("templates").glob("[!~.]*.xlsx")))
    ]
    return source("excel/ribbon.xml").replace(TEMPLATES_MARK, "".join(buttons))


def build_xlam(target: Path) -> None:
    """Write the Excel add-in, with its VBA and its ribbon, to `target`."""
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder) / "shearxl.xlam"
        with ExcelFile.create_new(plain) as book:
            project = book.vba_project()
            project.delete_module("Module1")
            for name, code in modules().items():
                write = book.set_module if name in book.module_names() else project.add_module
                write(name, code.replace("\n", "\r\n"))
            book.save()
        with zipfile.ZipFile(plain) as package:
            parts = {name: package.read(name) for name in package.namelist()}
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(b"</Relationships>", f"{RIBBON_LINK}</Relationships>".encode())
    parts["docProps/core.xml"] = source("excel/properties.xml").encode()
    parts[RIBBON] = ribbon().encode()
    with replacing(target) as draft, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)


def is_current(path: Path) -> bool:
    """Whether a file has the VBA and the ribbon that `build_xlam` would give it now."""
    expected = modules()
    try:
        with ExcelFile(path) as book, zipfile.ZipFile(path) as package:
            found = {name: book.get_module(name).replace("\r\n", "\n") for name in expected}
            tab = package.read(RIBBON).decode()
    except Exception:  # a damaged file can fail in any of three file formats
        return False
    return tab == ribbon() and all(found[name].strip().endswith(code.strip()) for name, code in expected.items())
