"""The ways in which each country's drawings write bars and links, each brought to the one that `notation` reads.

Texts are in capitals, with Ø for every sign of a diameter. Words that might change the meaning are left in place.
"""

import re

from shearxl.core.units import INCH

_SIZES = {
    r"\b(ROND|FI|PHI)(?= ?\d)|(?<=\d)(ROND|FI)(?= ?\d)|ØR(?=\d)": "Ø",
    r"# ?(?=(12|20|28|40)(?!\d)|\d\d? ?CO\b)": "Ø",  # no American bar has these numbers, or the Polish word for "at"
    r"(?<![\d.,])(\d\d?) ?(MM)? ?(#(?! ?\d)|TOR\b|RTS\b|DIA\b\.?|Ø(?! ?\d))": r"Ø\1",  # India
}
_INCH_BAR = re.compile(r'(?:Ø ?|^)(\d)/(\d)"?(?: ?Ø)?(?!\d)|Ø ?1"')  # Latin America
_BAR_WORDS = re.compile(r" (BARS?|CONT\.?|CONTINUOUS|THROUGH(OUT)?|THRU|STRAIGHT)(?= |$)")
_BAR_MARK = re.compile(r"^(\d+ ?[A-Z]\d\d)-\d\d?(?= |$)")  # Britain, as in 4H25-01

_LINKS = {
    r"^1 ?(?=(E|CAD\w*)\.? ?([Ø#]|HA))": "",  # one closed link
    r"^([EC]|B[ÜU]|BGL?S?|ST|EST|CAD|CADRES?)\.? ?(?=[Ø#]|HA)|(?<=\d)'?S(?= ?[-@]| AT )": "",
    r"\b(LINKS?|STIRRUPS?|TIES|LIGS|RINGS|HOOPS|CLOSED|THROUGHOUT|FULL LENGTH|MAX|TYP)\b\.?": "",
    r"^\d+ ?([A-Z]\d\d?)-\d\d?-(?=\d{3}\b|75\b)": r"\1@",  # Britain: the number of links, the size, a bar mark
    r"(?<=[\dØM]) ?(//|C/|[CKAÀÁ]|CADA|PASSO|PR\.|TOUS LES|OM DE|ALLE|EVERY|H\.O\.H\.) ?(?=\d)": "@",
    r" ?(O/C|CTRS|CENTRES|CENTERS|C-C|C\.C\.|CRS\.|CTS\.)$": "",
}
_LEGS = re.compile(
    r"\(?(?<![\w#.])(\d\d?)[ -]?(?:L|LEGS?|LEGGED|SCHNITTIG|SNEDIG|BR\.?|BRACCI|BRINS|RAM[AO]S|R(?= ?Ø))(?![A-Z])\)?"
)
_METRES = re.compile(r"(?<=[@=/ ])(?:0[.,]|[.,](?=\d\d))(\d{1,3})(?!\d)(?! ?[MC])")
_SPACING = r'(\d+(?:\.\d+)?) ?("|MM|CM)?'
_RUNS = re.compile(  # the Americas, as in #4: 1@2", 8@6", rest @10". Without the rest, the middle may have no links
    rf"[:,]? ?@?(?<![#\dØ])((\d+ ?@ ?{_SPACING}[,;+] ?)+(BAL|BALANCE|REST|RESTO|RTO|R|REMAINDER)\.? ?@ ?{_SPACING})"
    r"( O\.?C\.?)?,?( \(?(EA\.?|EACH) END\)?| E\.?E\.?| C/EXT\.?)?$"
)


def _replaced(text: str, customs: dict[str, str]) -> str:
    for pattern, ours in customs.items():
        text = re.sub(pattern, ours, text)
    return " ".join(text.split())


def _sizes(text: str) -> str:
    in_mm = _INCH_BAR.sub(lambda bar: f"Ø{INCH * int(bar[1] or 1) / (int(bar[2] or 1) or 1):.2f}", text)
    return _replaced(in_mm if '"' in text else text, _SIZES)


def bars_as_ours(text: str) -> str:
    """One group of bars, such as `3-16#`, `4Ø3/4"` or `4H25-01`."""
    return _BAR_MARK.sub(r"\1", _BAR_WORDS.sub("", _sizes(text)))


def links_as_ours(text: str) -> str:
    """Such as `8 dia 2 legged @ 150`, `eØ8 c/15`, `Ø8//0.15` or `31H10-04-200`."""
    text = _replaced(_sizes(text), _LINKS)
    text = _METRES.sub(lambda spacing: f"{float(f'0.{spacing[1]}') * 1000:g}MM", text)
    if runs := _RUNS.search(text):
        spacings = re.findall(rf"@ ?{_SPACING}", runs[1])
        if len(units := {unit for _, unit in spacings} - {""}) < 2:
            text = f"{text[: runs.start()]}@{'/'.join(value for value, _ in spacings[-5:])}{''.join(units)}"
    if legs := _LEGS.search(text):
        before, after = text[: legs.start()].strip(" -,"), text[legs.end() :].strip(" -,")
        text = f"{legs[1]}L-{before}{'@' if before and after[:1].isdigit() else ' ' * bool(before)}{after}".strip()
    return text
