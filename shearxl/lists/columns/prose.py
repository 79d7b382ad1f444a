"""What a title, a note or a remark says about the beams.

The statements that we can obey are taken out of each sentence. What is left must either say nothing about the beams,
or consist of words that we know to be plain. So new wording about a beam's inputs, units or loads stops a pass.
"""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from shearxl.inputs.classes import read_class
from shearxl.inputs.measures import Measure, find_measure
from shearxl.inputs.notation import is_stirrups, read_bars
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import INPUTS
from shearxl.inputs.written import CYLINDER_OVER_CUBE
from shearxl.lists.columns import words
from shearxl.lists.columns.vocabulary import meaning, spec_of
from shearxl.lists.columns.words import any_of, fold, whole

_SUBJECT, _PLAIN, _DOCUMENT = map(any_of, (words.SUBJECTS, words.PLAIN, words.DOCUMENTS))
ALARM = re.compile(f"{whole(words.ALARMS).pattern}|{words.ALARMS_WITHIN}")
SUBJECT = re.compile(f"{whole(words.SUBJECTS).pattern}|{words.SUBJECTS_WITHIN}")
OF_LINKS = re.compile(f"{whole(words.OF_LINKS).pattern}|箍")
_KNOWN = re.compile(rf"{_SUBJECT}|{_PLAIN}|\W+")
_OF_SIZES = whole(words.OF_SIZES)
_OF_FORCES = whole(words.OF_FORCES)

# Phrases, with what each says: an input's value, a sign, or nothing that changes a beam.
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
        r"cantilever\w* overhang krag(arm|trager) voladizo mensula sbalzo porte.a.faux console": ("sagging", "0"),
        "(single|one|1)~leg(ged)? einschnittig": ("legs", "1"),
        "(two|2)~leg(s|ged)? zweischnittig": ("legs", "2"),
        "(four|4)~leg(s|ged)? vierschnittig": ("legs", "4"),
        "(two|2)~layers": ("layers", "2"),
        "mild~steel": ("steel", "250 MPa"),
        "high~(yield|tensile) normal~weight nwc closed": ("", ""),
    }.items()
}
_ABOUT = rf"(?:{_SUBJECT}|{any_of(words.MEMBER)})"
_HARMLESS_PHRASE = whole(  # the names of documents, such as "shear check", and other set phrases
    rf"({_SUBJECT}\W+(and.|&.)?){{1,4}}({any_of(words.MEMBER)}\W+)?({_DOCUMENT}|design$) "
    rf"{_DOCUMENT}(.(of|for|des?|du|di|a|a.l|al|au|por)\W+({_ABOUT}\W?){{0,4}}){{1,3}} {words.SET_PHRASES}"
)
_COMBINATION = re.compile(
    r"1[.,][2-5]\d? ?[x*]? ?(dead|[a-z]{1,2})\b( ?\+ ?[01][.,]\d\d? ?[x*]? ?(live|[a-z]{1,2})\b)+"
)
_NAMED_DETAIL = re.compile(rf"\b{any_of(words.OF_JOB)}( \w+)?\.? ?[:,] ?(?P<name>((?! - )[^,;(\[])*)")
_CODE = r"([a-z]{0,4}[-/. ]?\d[\w/.:-]*|[a-z]\b[\w/.-]*)"
_REFERENCE = re.compile(
    rf"\b{any_of(words.TITLE_BLOCK)}\b( (no|nr|number|ref)\b)?[ .:,#°]*{_CODE}(?! ?(mm|cm|kn|mpa|t)\b)"
)
_DATE_OR_MARK = re.compile(
    rf"\b\d\d?(st|nd|rd|th)?\.? {any_of(words.MONTHS)}\b|\b(tel|phone|fax)\b[\W\d]{{7,}}|"
    r"\d+[-/.]\d+[-/.]\d+[\d:t ]*|\b(19|20)\d\d\b|^\W*\d\d?[.),]\s|\b(?!x)[a-z]{1,4}[-/]?\d[\w/-]*(\.\d+)?"
)
_SIGNED = re.compile(r"(?i)\b(by|checked|approved)\b|\d+[-/.]\d+[-/.]\d+")  # as a title block or a revision is
_INITIALS = re.compile(r"(?:(?<=[:,] )|(?<=by ))[A-Z]{2}(?=,|$)")
_NUMBER = r"-?\d+(?:[.,]\d+)?(?: ?(?:n/mm2|kgf?/cm2|[mkg]pa|[pk]si|[cm]m2?|kn[-.·]?m?|m|%)(?![\w/]))?"
_VALUE = re.compile(
    rf"(?P<name>(?:[^\W\d][\w'/]* ){{0,2}}[^\W\d][\w'/]*)(?P<gap> ?[=:,] ?| )(?P<value>{_NUMBER})(?![\w@/-])"
)
_VALUE_FIRST = re.compile(rf"(?P<value>{_NUMBER})(?P<gap> )(?P<name>cover|aggregate)\b")
_CLASS = re.compile(r"\b(r?c ?\d\d ?/ ?\d{2,3}|[nms]\d\d|(bst|b|fe|d) ?[2-6]\d[05][a-dn]?|gr(ade|\.)? ?\d\d)\b")
_AMOUNT = (  # what looks like a spacing, a strength, a factor or a bar, whatever the words around it
    r"(?<![\w.,/-])([5-9]\d|\d{3}|[12][.,]\d\d?)(?![\w/-]|[.,]\d)"
    r"|\b[x*] ?\d|^\W*(t|1 ?l)\W*$|\d ?(x|%|mm|cm|kn|mpa|t|tons?)\b"
)
_TELLING = re.compile("|".join((ALARM.pattern, whole(words.RESTRICTIONS).pattern, _AMOUNT)))
_ARITHMETIC = re.compile(r"(?<![\w.,/-])\d\d(?![\w/-])|(?<![\w.+-])\d\.\d|[=+] ?[a-z]|= ?\d|\bper (m|metre|meter)\b")
_FOREIGN = re.compile(r"(?i)[^\W\d_a-zàáâãäçèéêëìíîïñòóôõöùúûüßøφϕºª²³]")  # a letter of no language that we know well
_BAR_SIZE = re.compile(r"(\b[hrty]|phi ?)(6|8|10|12|16|20|25|32)\b|\b(cc?|[kes]) ?=? ?[1-6][05]0\b")
_STATED = {*INPUTS, "gamma_c", "gamma_s", "alpha_cc", "cot_theta"}  # what prose may give a value to
SIGNS = ("axial sign", "moment sign", "sagging", "pressed", "")  # what prose may say, beside the values of inputs
UNPLACED = "elsewhere: "  # begins a line among the beams or in another table, of which we cannot tell how far it holds
LONGEST = 2000  # characters that are read of one text
_BEFORE_UNIT = {"in", "en", "em", ":", "=", "(", "[", "-"}
_NOT_OF_INPUTS = re.compile(r"(levels?|spans?|lengths?|weights?|mass|elevations?|niveaux|niveles|koten)$")


@dataclass
class Prose:
    """`said` has values as text, by the input's name, and `units` has units by their dimension."""

    said: dict[str, str] = field(default_factory=dict)
    units: dict[str, Measure] = field(default_factory=dict)
    stops: bool = False  # it says something about the beams that is not in `said` or `units`
    is_obscure: bool = False  # it has a number or a sum that we cannot place, or is in a language that we do not know

    @property
    def bears(self) -> bool:
        """Whether a list would be read otherwise without it."""
        return bool(
            self.said or self.stops or {unit.label for unit in self.units.values()} - {"mm", "kN", "kN·m", "MPa"}
        )

    @property
    def lessens(self) -> bool:
        """Whether it gives the forces a smaller unit than kN."""
        return any(map(_lessens, self.units.values()))

    def add(self, name: str, value: str) -> None:
        """Note a statement. Two that differ stop a pass."""
        self.stops |= self.said.setdefault(name, value) != value


@lru_cache(maxsize=4096)
def read_prose(text: str) -> Prose:
    """What a line of text says. The result is shared, and must not be changed."""
    if len(text) > LONGEST:
        return Prose(stops=True)
    if _SIGNED.search(text):
        text = _INITIALS.sub("", text)
    prose = _read_sentences(_REFERENCE.sub(" ", _NAMED_DETAIL.sub(_without_name, fold(text))))
    return replace(prose, is_obscure=True) if _FOREIGN.search(text) else prose


@lru_cache(maxsize=4096)  # remarks that differ only in a drawing's number are read once
def _read_sentences(text: str) -> Prose:
    prose = Prose()
    for sentence in re.split(r"; ?|(?<=\w{3})\. | \| ", text):
        _read_sentence(sentence, prose)
    return prose


def alarms(text: str) -> bool:
    """Whether a name or a label holds a word that changes a beam."""
    return bool(ALARM.search(fold(text)))


def is_notation(text: str) -> bool:
    """Whether a text holds bars, links or a size, as a drawing gives them."""
    parts = [text, *re.split(r"[\s,;()]+", text)]
    links = any(is_stirrups(part) and re.match(r"(?i)\d*[hrtyø#φ]", part) for part in parts)
    return links or bool(re.search(r"@ ?\d|\d\d ?[x×] ?\d\d", text)) or any(map(read_bars, parts))


@lru_cache(maxsize=4096)
def is_plain(text: str) -> bool:
    """Whether every word of a folded text is one that we know not to change a beam."""
    return all(_KNOWN.fullmatch(word) for word in re.findall(r"f'c|[\w*]+", text.replace("c/c", "")))


def _read_sentence(text: str, prose: Prose) -> None:
    own = Prose()
    rest = _take_statements(text, own)
    drawn = is_notation(rest.replace("phi ", "ø")) or _BAR_SIZE.search(rest)
    rest = _DATE_OR_MARK.sub(" ", _HARMLESS_PHRASE.sub(" ", rest))
    bears = SUBJECT.search(rest) or own.said.items() - {("sagging", "0")} or own.lessens
    own.stops |= bool(drawn or _TELLING.search(rest) or (bears and not is_plain(rest)))
    prose.is_obscure |= bool(_ARITHMETIC.search(rest))
    steels = ("fyv",) if OF_LINKS.search(text) else ("fy",) if re.search("main|longitud|bars", text) else ("fy", "fyv")
    for name, value in own.said.items() if "=" in text or not own.stops else ():
        for target in steels if name == "steel" else (name,):
            prose.add(target, value)
    for dimension, unit in own.units.items():
        own.stops |= prose.units.setdefault(dimension, unit).size != unit.size
    prose.stops |= own.stops


def _take_statements(text: str, prose: Prose) -> str:
    """Put what a sentence states into `prose`, and give the rest of it."""
    text = _COMBINATION.sub(" loads ", text)
    for pattern, (name, value) in _PHRASES.items():
        text, found = pattern.subn(" ", text)
        if found:
            prose.add(name, value)
    text = _CLASS.sub(lambda match: _take_class(match[0], prose), text)
    for pattern in (_VALUE, _VALUE_FIRST):
        text = pattern.sub(lambda match: _take_value(match, prose), text)
    return _take_units(text, prose)


def _without_name(match: re.Match[str]) -> str:
    """A client may be called Acme Steel, but any other word about the beams stays to be read."""
    name = re.sub("steel|concrete", "", match["name"])
    return match[0] if SUBJECT.search(name) or ALARM.search(name) else " "


def _take_class(text: str, prose: Prose) -> str:
    concrete = read_class("fc", text) or CYLINDER_OVER_CUBE * (read_class("fcu", text) or 0)
    if strength := concrete or read_class("fy", text):
        prose.add("fc" if concrete else "steel", f"{strength:g} MPa")
    return " " if strength else text


def _take_value(match: re.Match[str], prose: Prose) -> str:
    """Such as `fyv = 250` or `nominal cover is 30 mm`. An action is never taken from prose."""
    before = match["name"].split()
    while before[1:] and before[-1] in ("is", "of", "be", "to", "links"):
        before.pop()
    for start in range(len(before)):
        name = " ".join(before[start:])
        names = meaning("ag" if name == "aggregate" else name)
        if len(names.names) != 1 or names.zone or names.face or (len(name) < 2 and "=" not in match["gap"]):
            continue
        spec = spec_of(names.names[0])
        if spec.is_number and spec.name in _STATED and not spec.kind.si.label.startswith("kN"):
            prose.add(spec.name, match["value"])
            return f" {' '.join(before[:start])} "
    return match[0]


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
        while kept and (_KNOWN.fullmatch(kept[-1]) or _NOT_OF_INPUTS.match(kept[-1])):
            lead.append(kept.pop())
        what = what if after_unit else " ".join(lead)
        after_unit = True
        if not any(map(_NOT_OF_INPUTS.match, lead)) or _OF_SIZES.search(what):
            _note_unit(unit, what, prose)
    return " ".join(kept)


def _note_unit(unit: Measure, what: str, prose: Prose) -> None:
    """`what` are the words before the unit. One that would lessen the forces must plainly be about them."""
    of_material = re.search("steel|re[ib][na]|concrete|stahl|acier|acero", what)
    if unit.dimension == "mm" and not _OF_SIZES.search(what):
        prose.stops |= unit.label != "mm"  # of some lengths, and we cannot tell which
    elif unit.label in ("kPa", "Pa", "tonf/m²", "m²") or unit.dimension not in ("mm", "mm²", "MPa", "kN", "kN·m"):
        prose.stops |= bool(
            re.search(r"shear|force|valu|v(ed|u)|link|stirrup|as[vw]|strength", what)
        )  # such as per metre
    elif unit.dimension != "kN" or not of_material:
        prose.stops |= prose.units.setdefault(unit.dimension, unit).size != unit.size
        prose.stops |= _lessens(unit) and not _OF_FORCES.search(what)


def _lessens(unit: Measure) -> bool:
    return unit.dimension == "kN" and unit.size < 1000
