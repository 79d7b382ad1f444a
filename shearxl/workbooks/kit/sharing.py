"""Saving a column of like formulas once, as Excel itself does. openpyxl would write out every one of them."""

import itertools
import re

_CELL = re.compile(r'<c r="(?P<column>[A-Z]+)(?P<row>\d+)"(?P<attributes>[^>]*)><f>(?P<formula>[^<]*)</f>')
_MOVING_ROW = re.compile(r'"[^"]*"|(?<![\w$.])(?P<letters>\$?[A-Z]{1,3})(?P<row>\d+)(?![\w(])')


def _pattern(cell: re.Match[str]) -> str:
    """A cell's formula, with each relative row as a distance from its own."""
    row = int(cell["row"])
    return _MOVING_ROW.sub(
        lambda part: f"{part['letters']}[{int(part['row']) - row}]" if part["row"] else part[0], cell["formula"]
    )


def with_shared_formulas(xml: str) -> str:
    """A worksheet's XML, in which each run of like formulas down a column is one shared formula."""
    runs: dict[tuple[str, int, str], list[re.Match[str]]] = {}  # by the cell that would come next
    for cell in _CELL.finditer(xml):
        column = cell["column"]
        row = int(cell["row"])
        pattern = _pattern(cell)
        runs[column, row + 1, pattern] = [*runs.pop((column, row, pattern), []), cell]
    elements = {}
    for number, (first, *others) in zip(itertools.count(), (run for run in runs.values() if len(run) > 1)):
        cells = f"{first['column']}{first['row']}:{first['column']}{others[-1]['row']}"
        elements[first.start()] = f'<f t="shared" ref="{cells}" si="{number}">{first["formula"]}</f>'
        elements |= dict.fromkeys((cell.start() for cell in others), f'<f t="shared" si="{number}"/>')

    def shared(cell: re.Match[str]) -> str:
        start = f'<c r="{cell["column"]}{cell["row"]}"{cell["attributes"]}>'
        return start + elements[cell.start()] if cell.start() in elements else cell[0]

    return _CELL.sub(shared, xml)
