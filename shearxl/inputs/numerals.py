"""Numbers typed as text, with either decimal mark, thousands separators and perhaps a unit."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from shearxl.inputs.measures import Measure, find_measure

_NUMBER_AND_UNIT = re.compile(r"([+-]?[.,]?\d[\d.,' ]*(?:[eE][+-]?\d+)?)(.*)", re.ASCII)
_ACCOUNTANTS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_FEET_AND_INCHES = re.compile(
    r"((?P<feet>\d{1,3})' ?-? ?)?(?P<inches>\d{1,3}(\.\d+)?)([ -](?P<over>\d\d?)/(?P<under>2|4|8|16))?\"", re.ASCII
)
_PRIMES = str.maketrans("’′”″", "''\"\"")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(\d+|[1-9]\d{{0,2}}([ '{group}])\d{{3}}(\2\d{{3}})*|[1-9]\d?(,\d\d)+,\d{{3}}(?!,)|(?=[{mark}]\d))"
        rf"([{mark}]\d*)?([eE][+-]?\d+)?"
    )
    for mark, group in (".,", ",.")
}
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "\u200b": "", "\ufeff": ""})
PLAIN = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?", re.ASCII)  # loses nothing by becoming a number, unlike 007


class Numeral(NamedTuple):
    """A text's value if the decimal mark is a point, and if it is a comma. `1,250` has both."""

    point: float | None
    comma: float | None
    unit: Measure | None


def _read_inches(text: str) -> Numeral | None:
    """Such as `5'-6"` or `21 1/2"`."""
    match = _FEET_AND_INCHES.fullmatch(text.strip().translate(_PRIMES))
    if not match or not (match["feet"] or match["over"]):
        return None
    inches = float(match["inches"]) + (int(match["over"]) / int(match["under"]) if match["over"] else 0)
    inches += 12 * int(match["feet"] or 0)
    return Numeral(inches, inches, find_measure("in"))


def read_numeral(text: str) -> Numeral | None:
    """The text's value with a decimal point and with a decimal comma, and its unit. None if it is no number."""
    if text.endswith(('"', "”", "″")) and (inches := _read_inches(text)):
        return inches
    if not text.isascii():
        if re.search(r"\d[²³¹⁰-⁹¼-¾]", text):  # a footnote mark or a fraction, which would turn into a digit
            return None
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    text = text.strip()
    if negative := text.endswith((")", "-")) and _ACCOUNTANTS.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    match = _NUMBER_AND_UNIT.fullmatch(text)
    if not match:
        return None
    digits = match[1].strip()
    unit = find_measure(match[2], certain=True) if match[2] else None
    point, comma = _value(digits, "."), _value(digits, ",")
    unclear = match[2] == "k" and digits == match[1]  # 12k is as likely to be twelve thousand as twelve kips
    if (point is None and comma is None) or (match[2] and unit is None) or unclear:
        return None
    return Numeral(point, comma, unit)


def _value(digits: str, mark: str) -> float | None:
    if not _FORMS[mark].fullmatch(digits):
        return None
    return float(re.sub(r"[ ',]" if mark == "." else r"[ '.]", "", digits).replace(",", "."))


def marks_in(cells: Iterable[object]) -> set[str]:
    """The decimal marks that texts prove: `12,5` proves a comma, but `1,250` proves nothing."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or ("." in cell and "." not in marks)):
            numeral = read_numeral(cell)
            if numeral and (numeral.point is None or numeral.comma is None):
                marks.add("," if numeral.point is None else ".")
    return marks
