"""The statements that we can obey in a sentence: signs, values of inputs, grades and units.

Each function takes folded English, adds what it says to a `Prose`, and gives the rest of the text.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from shearxl.inputs.classes import has_low_ductility, read_class
from shearxl.inputs.measures import Measure, find_measure, fits
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import INPUTS
from shearxl.inputs.written import CYLINDER_OVER_CUBE
from shearxl.lists.columns import words
from shearxl.lists.columns.vocabulary import meaning, spec_of
from shearxl.lists.columns.words import any_of, whole

# What prose may say, beside the values of inputs. A strength that is `unnamed` may be that of a cube.
SIGNS = ("axial sign", "moment sign", "sagging", "pressed", "unnamed", "brittle", "")
KNOWN = re.compile(rf"{any_of(f'{words.SUBJECTS} {words.WEAK_SUBJECTS} {words.PLAIN}')}|\W+")

_IS = r"(~(moments?|forces?))?\W+((is|are|taken|shown|as)\W+)*"
_OF_AXIAL = r"(axial(~(forces?|loads?))?\W+)?"
_PHRASES = {
    whole(patterns): said
    for patterns, said in {
        rf"{_OF_AXIAL}(tension{_IS}(positive|\+(ve)?)|compression{_IS}(negative|-ve))": ("axial sign", "-1"),
        rf"{_OF_AXIAL}(compression{_IS}(positive|\+(ve)?)|tension{_IS}(negative|-ve))": ("axial sign", "1"),
        rf"(hogging{_IS}(positive|\+(ve)?)|sagging{_IS}(negative|-ve))": ("moment sign", "-1"),
        rf"(sagging{_IS}(positive|\+(ve)?)|hogging{_IS}(negative|-ve))": ("moment sign", "1"),
        "hog(ging)?": ("sagging", "-1"),
        "sag(ging)?": ("sagging", "1"),
        r"cantilever\w* overhang porte.a.faux console": ("sagging", "0"),
        "(single|one|1)~leg(s|ged)?": ("legs", "1"),
        "(two|2)~leg(s|ged)?": ("legs", "2"),
        "(four|4)~leg(s|ged)?": ("legs", "4"),
        "(two|2)~layers?": ("layers", "2"),
        r"high~(yield|tensile)(?!.*\d) normal~weight nwc closed (at.)?28~days?": ("", ""),
        r"(r.?(=|denotes|indicates).?mild~steel(.round)?(.bars?)?|mild~steel.\(r\))(\W+250.(mpa|n/mm2))?": (
            "",
            "",
        ),
        r"[hnty].?(=|denotes|indicates) \([hty]\)(?=.bars)": ("", ""),
    }.items()
}
_COMBINATION = re.compile(rf"(\b\w+( \w+)? ?= ?)?{words.COMBINATION}")
_CLASS = (  # what may be one
    r"mild steel|(r?c ?\d\d ?/ ?\d{2,3}|ha-?\d\d(/\w+)*)([ ,/(-]+(x[a-z0]\d?|dc-?\d)\)?)*|[nms]-?\d\d"
    r"|(grade\.? ?|[a-z]{1,3}[ -]?)?([2-6]\d[05]|[4-8][05])"
)
_CLASSES = [re.compile(rf"({_CLASS}){ending}(?![\w/])") for ending in (r" ?[a-z]{1,2}[ -](t|sd)", " ?[a-z]{1,2}", "")]
_NUMBER = re.compile(
    r'(\d+[ -])?\d/\d"|\d+([.,]\d+)?(,? ?(n/mm2|kgf?/cm2|[mkg]pa|[pk]si|[cm]m|m|in|inch|inches|%|")(?![\w/]))?'
    r"(?![\w@/-]|[.,]\d| (kn|t|kips?)\b)"
)
_UNIT_FIRST = re.compile(r"[(\[](mm|cm|in|mpa|n/mm2|[pk]si)[)\]][,:= ]*(\d[\d.,]*)")  # as in a cell beside its label
_STATED = {*INPUTS, "gamma_c", "gamma_s", "alpha_cc", "cot_theta"}  # what prose may give a value to
_OF_LINKS = whole(r"links ties transverse shear(?=.re[ib]|\)) fy[vwts]k? fsy.f")
_OF_BARS = whole("main longitudinal tension top bottom bars fy[kl]? fsy")
_OF_STEEL = whole("steel rebars? reinforcement yield tensile")
_OF_BOTH = whole("all and including & et y e en og i ja ve es")
_OF_OTHERS = re.compile(rf"(?!.*\bbeams?\b).*\b{any_of(words.OTHER_MEMBERS)}\b")
_BEFORE_UNIT = {"in", "en", "em", ":", "=", "(", "[", "-"}
_NOT_OF_INPUTS = re.compile(r"(levels?|storey|spans?|lengths?|weights?|mass|elevations?|koten)$")


@dataclass
class Prose:
    """`said` has values as text, by the input's name, and `units` has units by their dimension."""

    said: dict[str, str] = field(default_factory=dict)
    units: dict[str, Measure] = field(default_factory=dict)
    stops: bool = False  # it says something, or may, that is not in `said` or `units`
    names_inputs: bool = False  # it has a word for an input, a unit or a load
    is_obscure: bool = False  # it is harmless as a title, but not beside a beam

    @property
    def bears(self) -> bool:
        """Whether a list would be read otherwise without it."""
        unusual = {unit.label for unit in self.units.values()} - {"mm", "kN", "kN·m", "MPa"}
        return bool(self.said or self.stops or unusual)

    @property
    def lessens(self) -> bool:
        """Whether it gives the forces a smaller unit than kN."""
        return "kN" in self.units and self.units["kN"].size < 1000

    def add(self, name: str, value: str) -> None:
        """Note a statement. Two that differ stop a pass."""
        self.stops |= self.said.setdefault(name, value) != value


def take_statements(text: str, prose: Prose) -> str:
    """All that a sentence states."""
    text = _UNIT_FIRST.sub(r"\2 \1", _COMBINATION.sub(" loads ", text))
    for pattern, (name, value) in _PHRASES.items():
        text, found = pattern.subn(" ", text)
        if found:
            prose.add(name, value)
    return _take_units(_take_values(text, prose), prose)


def _values_in(text: str) -> list[re.Match[str]]:
    """Its classes, and its numbers with their units."""
    found: list[re.Match[str]] = []
    for word in re.finditer(r"(?<![\w.,/@#-])\w", text):
        if not found or word.start() >= found[-1].end():
            classes = (match for form in _CLASSES if (match := form.match(text, word.start())) and _class_of(match[0]))
            found += filter(None, [next(classes, None) or _NUMBER.match(text, word.start())])
    return found


def _class_of(text: str) -> tuple[str, float] | None:
    """Whether a class is of concrete or of steel, and its strength."""
    concrete = read_class("fc", text) or CYLINDER_OVER_CUBE * (read_class("fcu", text) or 0)
    strength = concrete or (250 if text == "mild steel" else read_class("fy", text))
    return ("fc" if concrete else "steel", strength) if strength else None


def _take_values(text: str, prose: Prose) -> str:
    """Each value goes with the words before it, and with those after it as far as the next value's."""
    values = _values_in(text)
    cuts = [0]
    for value, following in pairwise(values):
        gap = re.match(r".*(?:, | - |\))|", text[value.end() : following.start()])
        cuts.append(value.end() + (gap.end() if gap else 0))
    parts = []
    for value, start, end in zip(values, cuts, [*cuts[1:], len(text)], strict=False):
        before, after = text[start : value.start()], text[value.end() : end]
        taken = _take_value(value[0], before, after, prose)
        parts.append(f"{before}{value[0]}{after}" if taken is None else f"{taken} {after}")
    return "".join(parts) or text


def _take_value(value: str, before: str, after: str, prose: Prose) -> str | None:
    """Gives what is left of the words `before` it, or None if it is no statement. An action is never one."""
    around = f"{before} {after}"
    numeral = read_numeral(value := value.replace(", ", " "))
    unit = numeral.unit if numeral else None
    name, strength = _class_of(value) or ("", 0)
    if (
        name == "steel"
        and re.fullmatch(r"[abdr]\W?\d+", value)
        and not (_OF_STEEL.search(around) or _OF_BARS.search(around))
    ):
        return None  # B500 may be a beam, and D400 a depth
    if not name:
        name, before = _input_before(before, unit)
    if not name and unit and unit.dimension == "mm":
        found = re.findall(r"\b(cover|aggregate|stone)\b", around)
        name = ("cover" if found[0] == "cover" else "ag") if len(set(found)) == 1 else ""
    elif not name and unit and unit.dimension == "MPa":
        is_steel = any(pattern.search(around) for pattern in (_OF_LINKS, _OF_BARS, _OF_STEEL))
        name = "concrete" if re.search(r"\bconcrete\b", around) else "steel" * is_steel
    elif not name and re.match(r" ?cover\b", after):
        name = "cover"
    if not name:
        return None
    if name in ("cover", "fc", "concrete") and _OF_OTHERS.match(around):
        return re.sub(r"\bcover\b", "", f"{before} ,")  # it is of the slabs or the columns
    if name == "concrete" and "cube" in around:
        name = "fcu"
    elif name == "concrete" and "cylinder" not in around:
        prose.add("unnamed", "1")
    text = f"{strength:g} MPa" if strength else value
    for target in _steels(around) if name in ("steel", "fy", "fyv") else ("fc" if name == "concrete" else name,):
        prose.add(target, text)
        if target == "fyv" and has_low_ductility(value):
            prose.add("brittle", "1")
    return before


def _input_before(before: str, unit: Measure | None) -> tuple[str, str]:
    """The input that the last words name, as in `nominal cover to links is`, and the other words."""
    tokens = re.findall(r"[^\W\d][\w'/]*|[^\w\s]|\d+", before)
    end = len(tokens)
    while end and re.fullmatch(r"[=:,()]|is|are|of|for|be|to|shall|links|beams?|all|min(imum)?", tokens[end - 1]):
        end -= 1
    for start in range(max(end - 4, 0), end):
        phrase = " ".join(tokens[start:end])
        names, zone, face, _ = meaning(phrase)
        if len(names) != 1 or zone or face or not tokens[start][0].isalpha() or (len(phrase) < 2 and "=" not in before):
            continue
        spec = spec_of(names[0])
        of_links = spec.name == "db" and "links" in tokens[end:]
        if (
            spec.is_number
            and spec.name in _STATED
            and fits(unit, spec)
            and not ("kN" in spec.kind.si.label or of_links)
        ):
            return spec.name, " ".join(tokens[:start] + tokens[end:])
    return "", before


def _steels(around: str) -> tuple[str, ...]:
    """Which steel a grade is that of. The symbol fy is that of the bars, unless the words say more."""
    both = _OF_BOTH.search(around) or re.search(r"\bfyk? ?= ?fy[vwt]", around)
    if _OF_LINKS.search(around):
        return ("fy", "fyv") if both and (_OF_BARS.search(around) or _OF_STEEL.search(around)) else ("fyv",)
    is_main = re.search(r"main|longitudinal|tension|top|bottom", around)
    return ("fy",) if is_main or (_OF_BARS.search(around) and "all" not in around.split()) else ("fy", "fyv")


def _take_units(text: str, prose: Prose) -> str:
    """Such as `all dimensions in cm` or `units: tonf, m`, with the words that lead up to the unit."""
    kept: list[str] = []
    what = ""
    after_unit = False
    for token in re.findall(r"[:=,()\[\]]|(?:\d,\d|[^\s:=,()\[\]])+", text):
        last = kept[-1] if kept else ""
        unit = find_measure(token, certain=True) if token[0].isalpha() and not read_numeral(last) else None
        is_word = token.rstrip(".") in ("in", "dan", "kin", "um", "feet", "foot") or len(token.rstrip(".")) == 1
        if not unit or (is_word and not ((after_unit and token != "in") or last in _BEFORE_UNIT)):
            after_unit &= token in (",", "and", "&")
            kept.append(token)
            continue
        lead = []
        while kept and (KNOWN.fullmatch(kept[-1]) or _NOT_OF_INPUTS.match(kept[-1])):
            lead.append(kept.pop())
        what = what if after_unit else " ".join(lead)
        after_unit = True
        if not any(map(_NOT_OF_INPUTS.match, lead)) or whole(words.OF_SIZES).search(what):
            _note_unit(unit, what, prose)
    return " ".join(kept)


def _note_unit(unit: Measure, what: str, prose: Prose) -> None:
    """`what` are the words before the unit. One that would lessen the forces must plainly be about them."""
    if unit.dimension == "mm" and not whole(words.OF_SIZES).search(what):
        prose.stops |= unit.label != "mm"  # of some lengths, and we cannot tell which
    elif unit.label in ("kPa", "Pa", "tonf/m²", "m²") or unit.dimension not in ("mm", "mm²", "MPa", "kN", "kN·m"):
        prose.stops |= bool(re.search(r"shear|force|valu|v(ed|u)|link|as[vw]|strength", what))  # such as per metre
    elif unit.dimension != "kN" or not re.search(any_of(words.MATERIALS), what):
        prose.stops |= prose.units.setdefault(unit.dimension, unit).size != unit.size
        prose.stops |= prose.lessens and unit.dimension == "kN" and not whole(words.OF_FORCES).search(what)
