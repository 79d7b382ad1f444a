"""Bars, stirrups and sections as people write them. Results are in mm, mm² and MPa."""

import math
import re
import unicodedata
from typing import NamedTuple

from shearxl.core.status import InputError
from shearxl.core.units import INCH
from shearxl.inputs.bars import ASTM, CLOSEST, CSA, GRADES, Bar, round_bar
from shearxl.inputs.customs import bars_as_ours, links_as_ours
from shearxl.inputs.measures import Measure, find_measure

_DECIMAL = r"\d{1,4}(?:[.,]\d{1,2})?"
_SIZE = (
    rf"(?:# ?(?P<number>{'|'.join(map(str, ASTM))})(?!\d| ?CO\b)|(?P<csa>\d5|\d0)M(?!M)"
    rf"|(?:(?P<letter>HA|HD|HR|DB|RB|[ABCDHNRTYØ]) ?|(?<![\d.,]))(?P<mm>{_DECIMAL})(?: ?MM)?(?: ?(?:Ø|DIA\.?))?)"
)
_BARS = re.compile(
    rf"\(?(?P<count>\d{{1,3}})\)? ?(?:NOS?\.? ?(?=\D)|NOS?\.?(?= ?\d\d ?[MØD]))?"
    rf"(?:[-/] ?(?=\D)|[X*] ?|(?:- ?| )(?=\d\d ?[MØD])|(?=[^\d ])){_SIZE}"
    r"(?: \(?(?:(?P<face>[BT])(?P<layer>[1-3])|(?:IN )?(?P<layers>[1-9]) LAYERS?)\)?)?"
)
_STIRRUPS = re.compile(
    rf"(?:(?P<legs>\d\d?) ?(?P<word>L)?(?: ?[-X*] ?| |(?=\D)))??{_SIZE}"
    rf"(?: ?(?:[-@/]|AT|[ES] ?=|S(?= ?\d)|CO|ESP\.?) ?(?P<spacing>{_DECIMAL}(?: ?/ ?{_DECIMAL}){{0,4}})"
    r" ?(?P<unit>MM|CM|M|IN\.?|\"|'')?"
    r"(?: ?(?:C/C|CC|CRS|CTS|O\.?C\.?))?)?"
    r"(?:,? ?\((?P<after>\d\d?)\))?"
)
_DIMENSION = r"(\d[\d.,]*) ?(MM|CM|M|IN|\")?"
_SECTION = re.compile(rf"{_DIMENSION} ?[X*/] ?{_DIMENSION}")
_EACH_FACE = re.compile(r" ?\(?(E\.?F\.?|E/F|(ON )?(EACH|PER) (FACE|SIDE))\)?$")
_PROVIDED = re.compile(  # how the remarks begin that SHEAR_PROVIDE adds to its links
    r" \((OR FIBRE CLASS|NO FIBRE CLASS|NO LINKS ARE NEEDED|NO FYV IS GIVEN|NO PASS YET:|CLOSED\b|WITH SIDE BARS).*\)$"
)
_BETWEEN_GROUPS = re.compile(r" ?(?:[+&;]|, | AND ) ?")
_SIGNS = str.maketrans(dict.fromkeys("øφϕΦ⌀∅Фф", "Ø") | dict.fromkeys("–—−", "-") | {"×": "X", "”": '"'})
MOST_LEGS = 6  # a larger count with no word for legs is the number of links along the beam


class Bars(NamedTuple):
    diameter: float  # of mixed sizes, the equivalent one (EN 1992-1-1:2004, Eq. 7.12)
    area: float
    number: int
    largest: float  # diameter
    layers: float  # NaN where they are not given
    letter: str  # one of GRADES, if all the bars have it


class Stirrups(NamedTuple):
    leg: float  # the area of one leg
    legs: float  # NaN where they are not given
    spacing: float  # the widest; NaN where it is not given
    counted: bool  # over two legs, from a count that could be the number of links
    diameter: float
    zoned: bool  # several spacings are given
    letter: str  # one of GRADES, or empty


def plain(text: str) -> str:
    """In capitals, with single spaces and one sign each for a diameter, a dash and times."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_SIGNS).upper().split())


def quoted(cell: object) -> str:
    """The cell in quotation marks for a message, cut to 40 characters."""
    text = str(cell)
    return f'"{text[:40]}…"' if len(text) > 40 else f'"{text}"'


def _bar(match: re.Match[str]) -> Bar | None:
    if match["mm"]:
        diameter = float(match["mm"].replace(",", "."))
        return round_bar(diameter) if 3 <= diameter <= 60 else None
    return ASTM.get(int(match["number"])) if match["number"] else CSA.get(int(match["csa"]))


def _letter(*matches: re.Match[str]) -> str:
    letters = {match["letter"] for match in matches}
    return letters.pop() if len(letters) == 1 and letters <= GRADES.keys() else ""


def ambiguous_size(text: str) -> int | None:
    """The number in a size such as `#8`, which is an inch bar in America, and a diameter in mm in Asia or Poland."""
    match = re.search(r"# ?(6|8|10|14|18)(?!\d)", text)
    return int(match[1]) if match else None


def read_faces(text: str) -> tuple[str, int]:
    """A text less any `EF` or `each face`, and how many faces it then stands for."""
    bars, found = _EACH_FACE.subn("", plain(text))
    return bars, 1 + found


def read_bar(text: str) -> Bar | None:
    """One size, such as `H16`, `#8` or `25M`."""
    match = re.fullmatch(_SIZE, plain(text))
    return _bar(match) if match else None


def read_bars(text: str) -> Bars | None:
    """Such as `4H25`, `3#8` or `2D25+2D20 (2 layers)`. The bars of two faces in one text are not read."""
    matches, groups = [], []
    for group in _BETWEEN_GROUPS.split(plain(text)):
        match = _BARS.fullmatch(group) or _BARS.fullmatch(bars_as_ours(group))
        bar = _bar(match) if match else None
        if not (match and bar and int(match["count"])):
            return None
        matches.append(match)
        groups.append((int(match["count"]), bar))
    if len({match["face"] for match in matches} - {None}) > 1:
        return None
    layers = [int(layer) for match in matches if (layer := match["layer"] or match["layers"])]
    return Bars(
        sum(n * bar.diameter**2 for n, bar in groups) / sum(n * bar.diameter for n, bar in groups),
        sum(n * bar.area for n, bar in groups),
        sum(n for n, _ in groups),
        max(bar.diameter for _, bar in groups),
        max(layers, default=math.nan),
        _letter(*matches),
    )


def split_faces(text: str) -> tuple[str, str] | None:
    """The top and the bottom bars of a text such as `2H16 T1 + 4H25 B1`, if it has both and says where each lies."""
    faces: dict[str, list[str]] = {"T": [], "B": []}
    for group in _BETWEEN_GROUPS.split(plain(text)):
        if not (match := re.fullmatch(r"(.+) \(?(T|TOP|B|BOT\.?|BTM|BOTTOM)([1-3]?)\)?", group)):
            return None
        face = match[2][0]
        faces[face].append(f"{match[1]} {face}{match[3]}" if match[3] else match[1])
    return (" + ".join(faces["T"]), " + ".join(faces["B"])) if all(faces.values()) else None


def _without_remark(text: str) -> str:
    """`plain`, less what SHEAR_PROVIDE adds to its answer. Other words in brackets might change the meaning."""
    return _PROVIDED.sub("", plain(text))


def is_nothing(text: str) -> bool:
    """Whether a text says that there are no stirrups, or no fibres."""
    return _without_remark(text) in ("NONE", "NO", "NIL", "0", "-", "N/A", "NO LINKS", "NO STIRRUPS")


def _match_links(text: str) -> re.Match[str] | None:
    text = _without_remark(text)
    match = _STIRRUPS.fullmatch(text)
    return (
        match if match and not re.match(r"0[.,]", match["spacing"] or "") else _STIRRUPS.fullmatch(links_as_ours(text))
    )


def widest_spacing(text: str) -> str:
    """The number and any unit in a spacing such as `200 c/c` or `100/200`. Any other text is left as it is."""
    match = _match_links(f"H10@{text.lstrip('@ ')}")
    if not (match and match["spacing"]) or any(match.group("legs", "after")):
        return text
    return max(match["spacing"].split("/"), key=lambda part: float(part.replace(",", "."))) + (match["unit"] or "")


def is_stirrups(text: str) -> bool:
    """Whether a text gives both a size and a spacing."""
    match = _match_links(text)
    return bool(match and match["spacing"] and _bar(match) and not _only_digits(match[0], 3))


def _only_digits(text: str, parts: int) -> bool:
    """Whether a text is so many numbers and no more, as a date is."""
    return re.fullmatch(r"[\d.,/ -]+", text) is not None and len(re.split("[/-]", text)) >= parts


def read_stirrups(text: str, unit: Measure | None = None, in_cm: bool = False) -> Stirrups:
    """Such as `R10-200`, `4L-H10@150`, `T10@100/200` or `#3@6`. Raises InputError.

    `unit` is that of a bare spacing. Without it, a small spacing is in cm if the section is (`in_cm`).
    """
    match = _match_links(text)
    bar = _bar(match) if match else None
    counts = {int(count) for count in match.group("legs", "after") if count} if match else set()
    if not (match and bar) or len(counts) > 1 or 0 in counts or _only_digits(match[0], 1):
        raise InputError(f"{quoted(text)} is not links such as R10-200, 4T10@150 or #3@6")
    if match["number"] == "10":
        raise InputError(f'"{text}" could be the inch bar #10 or the metric one: write #3 for the metric bar')
    count = 0 if match["word"] else int(match["legs"] or 0)
    if count > MOST_LEGS:
        raise InputError(f'{count} in "{text}" could be the number of links: leave it out, or write {count}L for legs')
    spacings = [float(part.replace(",", ".")) for part in (match["spacing"] or "nan").split("/")]
    spacing = max(spacings)
    measure = find_measure(match["unit"] or "") or unit
    in_inches = measure.label == "in" if measure else not spacing >= CLOSEST
    if measure:
        spacing *= measure.size
    elif spacing < CLOSEST and in_cm:
        spacing *= 10
    elif spacing < CLOSEST and match["number"]:
        spacing *= INCH
    elif spacing < CLOSEST:
        raise InputError(f'the spacing in "{text}" could be in cm: write its unit')
    if match["number"] in ("6", "8") and not in_inches:
        raise InputError(f'"{text}" could be an inch bar or a diameter in mm: write Ø{match["number"]}, or its area')
    if 0 in spacings:
        raise InputError(f'the spacing in "{text}" is zero')
    legs = counts.pop() if counts else math.nan
    return Stirrups(bar.area, legs, spacing, count > 2, bar.diameter, len(set(spacings)) > 1, _letter(match))


def read_section(text: str) -> tuple[str, str] | None:
    """The two dimensions in a text such as `300x600` or `30/60 cm`, each with any unit."""
    match = _SECTION.fullmatch(plain(text))
    if not match:
        return None
    first, unit, second, last_unit = match.groups("")
    return f"{first} {unit or last_unit}".strip(), f"{second} {last_unit or unit}".strip()
