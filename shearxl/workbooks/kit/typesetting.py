"""Equations with subscripts and powers: marked within a text, set in type in a cell, or made plain by a formula."""

import re

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Color

from shearxl.tracing.display import RAISE, RAISE_END
from shearxl.workbooks.kit.style import FONT, Look

LOWER, LOWER_END = "⟨", "⟩"
PLAIN = {LOWER: "", LOWER_END: "", RAISE: "^(", RAISE_END: ")"}
_SUBSCRIPT = re.compile(r"_([\w,.]*\w)")
_MARK = re.compile(f"([{''.join(PLAIN)}])")


def marked(symbols: str) -> str:
    """Symbols such as `V_Rd,c` or `A_sw/s`, with marks around their subscripts."""
    return _SUBSCRIPT.sub(lambda lowered: LOWER + lowered[1].replace("_", ",") + LOWER_END, symbols)


def plain(text: str) -> str:
    """A marked text as it reads without subscripts."""
    return _MARK.sub(lambda mark: PLAIN[mark[0]], text)


def plain_formula(text: str) -> str:
    """A formula that does the same to another formula's text."""
    for mark, stand_in in PLAIN.items():
        text = f'SUBSTITUTE({text},"{mark}","{stand_in}")'
    return text


def in_type(text: str, look: Look) -> str | CellRichText:
    """A marked text as a cell's value. A subscript within a power stays on the power's line."""
    if not _MARK.search(text):
        return text
    runs: list[TextBlock] = []
    shifts: list[str] = []
    for part in filter(None, _MARK.split(text)):
        if part in (LOWER, RAISE):
            shifts.append("subscript" if part == LOWER else "superscript")
        elif part in PLAIN:
            shifts.pop()
        elif runs and not part.strip():  # Excel refuses a run of nothing but spaces
            runs[-1].text += part
        else:
            colour = Color(look.colour) if look.colour != "000000" else None  # so that a conditional format may set it
            font = InlineFont(rFont=FONT, sz=look.size + bool(shifts), b=look.bold, color=colour)
            font.vertAlign = shifts[0] if shifts else None  # type: ignore[assignment]
            runs.append(TextBlock(font, part))
    return CellRichText(runs)
