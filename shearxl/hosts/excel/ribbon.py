"""What the ribbon's buttons ask of Python, apart from the work on lists."""

from shearxl.files import shipped
from shearxl.hosts import selftest
from shearxl.hosts.excel.server import expose_to_ribbon
from shearxl.udfs.cells import Table


@expose_to_ribbon
def templates_folder() -> str:
    """The folder that holds the workbooks."""
    return str(shipped("templates"))


@expose_to_ribbon
def self_test() -> Table:
    """The cells of the self-test."""
    return selftest.sheet()
