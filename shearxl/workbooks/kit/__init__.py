"""What the workbooks are built with. docs/development.md shows how to add one."""

from shearxl.workbooks.kit.book import new_book
from shearxl.workbooks.kit.charts import Axis, Series, bar_chart, scatter_chart
from shearxl.workbooks.kit.live import LiveSheet
from shearxl.workbooks.kit.page import Column, Page
from shearxl.workbooks.kit.style import SCIENTIFIC
from shearxl.workbooks.kit.template import Template

__all__ = [
    "SCIENTIFIC",
    "Axis",
    "Column",
    "LiveSheet",
    "Page",
    "Series",
    "Template",
    "bar_chart",
    "new_book",
    "scatter_chart",
]
