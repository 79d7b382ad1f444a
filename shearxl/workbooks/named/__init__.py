"""The workbook that carries the worksheet functions as named formulas, and so needs nothing installed."""

from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

from shearxl.workbooks.kit import Template, new_book
from shearxl.workbooks.named.functions import definitions
from shearxl.workbooks.named.pages import help_page, schedule_page
from shearxl.workbooks.named.syntax import in_file


def build() -> Workbook:
    """The workbook with every named formula, the help sheet and the beam schedule."""
    book = new_book()
    for name, formula, comment in definitions():  # none is hidden, because Excel's Document Inspector deletes those
        book.defined_names[name] = DefinedName(name, comment or None, attr_text=in_file(formula))
    help_page(book)
    schedule_page(book)
    return book


TEMPLATES = (Template("functions", "The shear functions as named formulas, for Excel 365 and 2024", build),)


def functions_file() -> bytes:
    """The workbook as it is shipped: tracing every code afresh would take most of a minute."""
    return TEMPLATES[0].path.read_bytes()
