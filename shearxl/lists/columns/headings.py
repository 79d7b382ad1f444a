"""One heading taken apart: its words, its unit, and the input or the action that it names."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from shearxl.catalogue import all_inputs
from shearxl.inputs.aliases import tidy
from shearxl.inputs.measures import Measure, find_measure, fits
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.vocabulary import ACTIONS, meaning, spec_of, split_zone
from shearxl.lists.columns.words import COMBINATION, any_of, key

LONGEST = 120  # characters: anything longer is a sentence
# What a heading may state of all its beams, as a note would: a grade of steel, or the legs of the links.
STATED = re.compile(
    r"(?i)\((?:[a-z]{1,5}\.? ?-?[2-6]\d[05]? ?[a-z]{0,2}|(?:[24]|two|four)[ -]?(?:legs|legged))\)|(?: a)? [24] legs$"
)
_SIZE_AND_SPACING = re.compile(r"[(\[][Øø]? ?(mm)? ?/ ?cm[)\]]")  # over links such as Ø8/15
_BRACKETS = str.maketrans("（）［］", "()[]")

_WORDS = {
    "VEd": "shears? transverse(?=force) (?<=force)transverse",
    "TEd": "torsion(al)?(moment)? momenttorsion torque twist(ing)?(moment)?",
    "MEd": "(bending)?moments?(moment)? bending bm",
    "NEd": "axial normal(?=force) (?<=force)normal thrust",
}
_SYMBOLS = {"VEd": "v|sf|q(?=[yz]|e?d)|f(?=[yz])", "TEd": "t|mt|mx", "MEd": "m", "NEd": "n|p|fx"}
_SERVICE = "(?<![a-z])[gq]k|sls|service|serv|char(acteristic)?|unfactored|dead|live|dl|ll"
_BEFORE = (
    rf"{_SERVICE}|max(imum)?|min(imum)?|abs(olute)?|design|factored|ultimate|ul[st]|applied|governing|envelope|force|"
    r"total|critical|beam|major|minor|hog(ging)?|sag(ging)?|neg(ative)?|pos(itive)?|\+?ve|\|"
)
_AFTER = (
    rf"{_BEFORE}|atsection|forces?|loads?|demand|env|ed|sd|[udf*+]|"
    r"(at|@)(the)?(face|d)|face|top|bottom|(?<=ed)links|value"
)
_ENDS = {"VEd": "[abijl1-4]|r(?!s?d)|[egq]?k|[gq]", "MEd": "[abijl1-4]|[egq]?k|[gq]", "TEd": "x", "NEd": "x"}
_ACTIONS = {
    name: re.compile(
        rf"(?:{_BEFORE}){{0,3}}(?:{any_of(words)}(?:{_AFTER}){{0,2}}(?:{_SYMBOLS[name]})?|(?P<symbol>{_SYMBOLS[name]}))"
        rf"(?:{_AFTER}){{0,2}}?(?P<axis>{'[yz]|22?|33?' if name in ('VEd', 'MEd') else ''})?"
        rf"(?:{_AFTER}){{0,2}}(?P<end>{_ENDS[name]})?(?:{_AFTER}){{0,2}}"
    )
    for name, words in _WORDS.items()
}
_HOGGING = re.compile(r"hog|neg|[-−–] ?ve\b|[-−–]\W*$|^[-−–]|\(-\)|top", re.IGNORECASE)
_SAGGING = re.compile(r"sag|pos|\+|bot", re.IGNORECASE)
_ZONES = {"l": "left", "i": "left", "a": "left", "r": "right", "j": "right", "b": "right"}


class Force(NamedTuple):
    """What a heading such as `Vmax`, `Shear at left` or `-ve Moment` says of an action."""

    name: str  # VEd, MEd, NEd or TEd
    axis: str  # y, z, 2, 3, major or minor, if it says
    zone: str
    face: int  # of a moment: 1 if it is named as sagging, and -1 as hogging
    service: bool  # not factored
    small: bool  # a symbol in small letters, which as often means a thickness, a count or a stress


@lru_cache(maxsize=4096)
def read_force(words: str) -> Force | None:
    """`words` is a tidy heading without its unit."""
    zone, rest = split_zone(re.sub(r"(?<=[A-Za-z])(?=(?i:left|right|mid|start|supp|span|end)\w*$)", " ", words))
    rest = re.sub(r"(?i)\b(of|de|di|du)\b", "", rest)
    names = meaning(rest).names
    spelt = names[0].lower() if names and names[0] in _WORDS else key(rest)
    for name, pattern in _ACTIONS.items():
        if len(spelt) < 50 and (match := pattern.fullmatch(key(rest)) or pattern.fullmatch(spelt)):
            end = match["end"] or ""
            face = (bool(_SAGGING.search(words)) - bool(_HOGGING.search(words))) * (name == "MEd")
            axis = (match["axis"] or "")[:1] or next((word for word in ("major", "minor") if word in spelt), "")
            service = bool(re.search(_SERVICE, spelt)) or end.endswith(("k", "g", "q"))
            small = bool(match["symbol"]) and not re.search(rf"(?<![A-Za-z]){match['symbol'][0].upper()}", rest)
            return Force(name, axis, zone or _ZONES.get(end, ""), face, service, small)
    return None


@dataclass(eq=False)
class Heading:
    """`label` is the heading on one line, with any unit and group that it needs in order to be read again."""

    index: int
    label: str
    text: str  # as typed, without its group or its row of units
    aside: str = ""  # words above it that are not part of its label

    def __post_init__(self) -> None:
        self.read_as(self.label)

    def read_as(self, text: str) -> None:
        """Take its words, its units and the inputs that it may stand for from a text. Two units are a contradiction."""
        self.words, self.units = parse(text)
        self.unit = self.units[-1] if self.units else None
        self.names = names_of(text)


def split_brackets(text: str) -> tuple[str, tuple[Measure, ...]]:
    """A heading without the units in its brackets, and those units."""
    units: dict[tuple[str, float], Measure] = {}

    def take_unit(match: re.Match[str]) -> str:
        words, _, last = match[0][:-1].rpartition(",")
        if words and find_measure(words[1:]):  # the unit comes first
            words, last = words[0] + last, words[1:]
        if measure := find_measure(match[0]) or (words and find_measure(last)):
            units[measure.dimension, measure.size] = measure
        return match[0] if not measure else f"{words}{match[0][-1]}" if words else " "

    return " ".join(re.sub(r"\[[^][]*\]|\([^()]*\)", take_unit, text.translate(_BRACKETS)).split()), tuple(
        units.values()
    )


@lru_cache(maxsize=4096)
def parse(text: str) -> tuple[str, tuple[Measure, ...]]:
    """The words, in English, and the units of a heading such as `f'c (psi)`, `b_mm` or `Nutzhöhe d [cm]`."""
    if len(text) > LONGEST:
        return text, ()
    words, units = split_brackets(re.sub(r",k\b", "k", _SIZE_AND_SPACING.sub("(cm)", text).replace("N°", "No")))
    words = re.sub(
        r"(?i)\b(r/f|reinf't|o/a|req'd|h\.o\.h|f\.r\.r|s\.no)(?!\w)", lambda m: re.sub(r"\W", "", m[0]), words
    )
    words = re.sub(rf"(?i)=? ?\(?{COMBINATION}\)?", "factored", words)
    english = words if _is_input(words) else in_english(words, is_heading=True)
    words = tidy(STATED.sub("", english)).removeprefix("# ")
    words = re.sub(r"^(\w{4,}) ?/ ?\1$", r"\1", words)  # in two languages
    words = re.sub(r"^'(?=[-+=@])", "", words)  # the apostrophe that keeps a heading as text in CSV
    if not meaning(words).names:
        for gap in re.finditer(r"[\s_,/]+|(?=%)", words):
            if unit := _unit_after(words[: gap.start()], words[gap.end() :], bool(read_force(words))):
                return words[: gap.start()], (*(own for own in units if own[1:] != unit[1:]), unit)
        if (inner := re.fullmatch(r"(.+) (\w\w+) (\(.*\))", words)) and not units:  # shear kN (factored)
            rest = f"{inner[1]} {inner[3]}"
            if _names(rest) and (unit := _unit_after(rest, inner[2], True)):
                return rest, (unit,)
    return words, units


def _is_input(words: str) -> bool:
    """Whether it is an input's own name, such as `lever_arm`, which must not be taken for another language."""
    return words.lower().replace(" ", "_") in all_inputs()


def _unit_after(name: str, tail: str, is_action: bool) -> Measure | None:
    """The unit at the end of a heading. One that is also a symbol must suit the name: `Vu_t`, but not `Torsion_T`."""
    unit = find_measure(tail, certain=True)
    if not unit or not name or re.search(r"[(\[ ][x×*]? ?10\S*$", name):  # (×10 kN) is not in kN
        return None
    if any(fits(unit, spec_of(one)) for one in _names(name)) and len(name) + len(tail) > 2 * is_action:
        return unit
    return unit if len(tail) > 1 and find_measure(tail) and not is_action else None


def _names(words: str) -> tuple[str, ...]:
    names = meaning(words).names
    force = read_force(words)
    return (force.name,) if force and (not names or names[0] in ACTIONS) else names


def names_of(text: str) -> tuple[str, ...]:
    """The inputs or the action that a heading may stand for."""
    return _names(parse(text)[0]) if len(text) <= LONGEST else ()
