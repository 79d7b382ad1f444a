"""What a title, a note or a remark says about the beams.

References and the statements that we can obey are taken out of each sentence. What is left is harmless in only two
ways: every word is one that we know to be so, or it is a mere name, with no verb and nothing about the beams. So a
sentence in words that we have never seen stops a pass.
"""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from shearxl.inputs.classes import read_concrete
from shearxl.inputs.notation import is_stirrups, read_bars
from shearxl.lists.columns import words
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.statements import KNOWN, Prose, take_statements
from shearxl.lists.columns.words import any_of, fold, whole

UNPLACED = "elsewhere: "  # begins a line among the beams or in another table, of which we cannot tell how far it holds
UNRELATED = "in another table: "  # begins a row that has nothing to say of the beams, unless it names one
LONGEST = 2000  # characters that are read of one text
LONGEST_NAME = 7  # words
MOST_STRANGE = 2  # words that we do not know, in a name that stands beside a beam
MATERIALS = ("fc", "fcu", "fy", "fyv", "ag", "cover", "unnamed", "brittle")

FORCE = re.compile(r"(?i)\d ?(kn(?!/m[2²]\b)|kips?\b|tonf)")  # which stops a pass, whatever the words around it
SUBJECT = whole(words.SUBJECTS)
_SUBJECT = any_of(f"{words.SUBJECTS} {words.WEAK_SUBJECTS}")
_DOCUMENT = any_of(words.DOCUMENTS)
_HARMLESS_PHRASE = whole(  # the names of documents, such as "shear check", and other set phrases
    rf"{words.SET_PHRASES} ({_SUBJECT}\W+(and.|&.)?){{1,4}}({any_of(words.MEMBER)}\W+)?(design.)?({_DOCUMENT}|design$) "
    rf"{_DOCUMENT}(.(of|for|de|du|di|a|a.l|al|au|por)\W+(({_SUBJECT}|{any_of(words.MEMBER)})\W?){{0,4}}){{1,3}}"
)
_NAMED_DETAIL = re.compile(rf"\b{any_of(words.OF_JOB)}( \w+)?\.? ?[:,] ?(?P<name>((?! - )[^,;(\[])*)")
_CODE = r"([a-z]{0,4}[-/. ]?\d[\w/.:+-]*|[a-z]\b[\w/.-]*)(?![\w/*]| ?=| ?(mm|cm|kn|mpa|t)\b)"
_REFERENCE = re.compile(
    rf"\b{any_of(words.TITLE_BLOCK)}\b( (no|nr|number|ref|en)\b)?[ .:,#°]*{_CODE}( (to|and|&|of) \d+\b(?! ?[a-z]))?"
)
_DATE_OR_MARK = re.compile(
    rf"\b\d\d?(st|nd|rd|th)?\.? {any_of(words.MONTHS)}\b|\b(tel|phone|fax)\b[\W\d]{{7,}}|\b\d+(st|nd|rd|th|er|o)\b|"
    r"\d+[-/.]\d+[-/.]\d+[\d:t ]*|\b(19|20)\d\d\b|\b(\d\d?/?)?(?!x)[a-z]{1,4}[-/+]?\d[\w/-]*(\.\d+)*|"
    r"\+ ?(?=uk)|\bx[acdfs]\d\b|\S+\.(xls[xm]?|pdf|dwg|rvt|edb)\b"
)
_ITEM = re.compile(r"^\W*([A-Z]?\d\d?|[a-z])[.),-]\s")  # the number of a note
_DOTTED = re.compile(r"(?i)\b(?!i\.s\.)([a-z]\.){2,}|\b(max|min|gr|incl|conc|reinf)\.")
_SIGNED = re.compile(r"(?i)\b(by|check\w*|chk|approved|reviewed|designed|drawn)\b|\d+[-/.]\d+[-/.]\d+")
_INITIALS = re.compile(r"(?:(?<=[:,/] )|(?<=by ))[A-Z]{2}(?=,|$| /)")
_OPENING = re.compile(r"(?:^[\W\d]*|[:,.;\d-] |\b[A-Z] )([^\W\d_]+)(?=[\W\d]*([^\W\d_]*))")  # it has a capital anyway
_TOPIC = any_of(words.TOPICS)
_QUANTITY = r"\d[\d.,/x]*( ?(%|x|mm|cm|in|ft|\"))?"
_OF_TOPIC = re.compile(
    rf"\b{_TOPIC}\W+([a-z]+\W+){{0,2}}?{_QUANTITY}( [a-z]+){{0,2}}|{_QUANTITY} ?((?!at )[a-z]+ )??{_TOPIC}\b"
)
_MEASURE = r"( ?(x|%|mm|cm|kn|mpa|t|tons?|kips?|[pk]si|dp|diameter|thk|c/c)\b| [+@] ?\d)"
_MEASURED = re.compile(rf"\d{_MEASURE}")
_AMOUNT = re.compile(  # what looks like a spacing, a strength, a factor or a bar, whatever the words around it
    r"(?<![\w.,/-])([5-9]\d|\d{3}|[12][.,]\d\d?)(?![\w/-]|[.,]\d)"
    rf"|\b[x*] ?\d|^\W*(t|1 ?l)\W*$|\d{_MEASURE}"
)
_ARITHMETIC = re.compile(r"(?<![\w.,/-])\d\d(?![\w/-])|(?<![\w.+-])\d\.\d|[=+] ?[a-z]|= ?\d|\bper (m|metre|meter)\b")
_FOREIGN = re.compile(r"(?i)[^\W\d_a-zàáâãäçèéêëìíîïñòóôõöùúûüßøφϕºª²³]")  # a letter of no language that we know well
_BAR_SIZE = re.compile(r"(\b[hrty]|phi ?)(6|8|10|12|16|20|25|32)\b|\b(cc?|[kes]) ?=? ?[1-6][05]0\b")
_PARTICIPLE = re.compile(r"\w{3,}(ed|ées?|és?|[ai]d[oa]s?|at[oa])|\w*ge\w{3,}(t|en|d)|\w*(oke|ole|or|aw|alle|oze)n")
_AFTER_VERB = {"to", "by", "in", "at", "on", "for", "from", "with", "near", "and", "de", "em", "en", "por", "apos"}
_MARKER = re.compile(rf"(?<![\w'-])(?<!of )(?<!in )(?<!at )(?<!over ){any_of(words.MARKERS)}(?![\w-])")


@lru_cache(maxsize=4096)
def read_prose(text: str) -> Prose:
    """What a line of text says. The result is shared, and must not be changed."""
    if len(text) > LONGEST:
        return Prose(stops=True, names_inputs=True)
    text = _ITEM.sub("", _INITIALS.sub("", text) if _SIGNED.search(text) else text)
    text = _DOTTED.sub(lambda match: match[0].replace(".", ""), text).replace("SANS", "BS")  # which is no French
    typed = re.findall(r"[^\W\d_]+", text)
    names = set() if text.isupper() else {fold(word) for word in typed if not word.islower()}
    names -= {fold(first) for first, after in _OPENING.findall(text) if after.islower() or len(typed) < 2}
    verbs = {fold(word) for word in typed if _PARTICIPLE.fullmatch(word.lower())}
    english = in_english(text)
    plain = _REFERENCE.sub(" ", _NAMED_DETAIL.sub(_without_name, fold(english)))
    prose = _read_sentences(plain, frozenset(names), frozenset(verbs))
    if FORCE.search(text):
        return replace(prose, stops=True, names_inputs=True)
    return replace(prose, is_obscure=True) if _FOREIGN.search(english) else prose


@lru_cache(maxsize=4096)  # remarks that differ only in a drawing's number are read once
def _read_sentences(text: str, names: frozenset[str], verbs: frozenset[str]) -> Prose:
    """`names` are the words that have capitals, and `verbs` those that look like participles."""
    prose = Prose()
    for sentence in re.split(r"; ?|(?<=\w{3})\. | \| ", text):
        own = Prose()
        rest = take_statements(sentence, own)
        rest = _OF_TOPIC.sub(_without_amount, rest)
        drawn = is_notation(rest.replace("phi ", "ø")) or _BAR_SIZE.search(rest)
        rest = _DATE_OR_MARK.sub(" ", _HARMLESS_PHRASE.sub(" ", rest))
        restricted = bool(whole(words.RESTRICTIONS).search(rest))
        about_beams = bool(own.said.items() - {("sagging", "0")} or own.lessens or SUBJECT.search(rest))
        own.stops |= bool(drawn or restricted or whole(words.ALARMS).search(rest))
        prose.names_inputs |= about_beams or bool(drawn)
        for clause in re.split(r"[,:] | - ", rest):
            _judge(clause, own, about_beams, names, verbs)
        for name, value in own.said.items():  # a grade fills a blank, even where the user must vouch for the rest
            if not own.stops or "=" in sentence or (name in MATERIALS and not restricted):
                prose.add(name, value)
        for dimension, unit in own.units.items():
            own.stops |= prose.units.setdefault(dimension, unit).size != unit.size
        prose.stops |= own.stops
        prose.is_obscure |= own.is_obscure
    return prose


def _judge(clause: str, prose: Prose, about_beams: bool, names: frozenset[str], verbs: frozenset[str]) -> None:
    """Whether what is left of a clause stops a pass. It may be part of a sentence that is `about_beams`."""
    found = re.findall(r"[^\W\d_][^\W\d_']+'?s?", clause)
    strange = [word for word in found if not _is_everyday(word)]
    common = [word for word in strange if word not in names]
    if len(common) < len(strange):  # a name, perhaps with the number of its house or its plot
        clause = re.sub(rf"\b\d+\b(?![.,]\d|{_MEASURE})", "", clause)
    if SUBJECT.search(clause):
        prose.stops |= not is_plain(clause)
    elif about_beams:
        prose.stops |= bool(common or len(strange) == 1 or re.search(r"\d", clause))
    elif common:
        closing = (word for word, after in pairwise([*found, "to"]) if after in _AFTER_VERB and word in verbs)
        is_sentence = _MARKER.search(clause) or (names and set(closing).intersection(common))
        prose.stops |= bool(is_sentence or whole(words.WEAK_SUBJECTS).search(clause))
    prose.stops |= bool(_AMOUNT.search(clause))
    unclear = (
        len(common) > MOST_STRANGE or verbs.intersection(strange) or (common and whole(words.MARKERS).search(clause))
    )
    shorthand = any(len(word) < 3 for word in strange) or re.search(r"\b[a-z]/[a-z]\b(?<!c/c)", clause)
    prose.is_obscure |= bool(unclear or shorthand or _ARITHMETIC.search(clause))


@lru_cache(maxsize=4096)
def _is_everyday(word: str) -> bool:
    return bool(KNOWN.fullmatch(word) or re.fullmatch(any_of(words.EVERYDAY), word))


def _without_amount(match: re.Match[str]) -> str:
    """Such as `laps 40 diameters`. Any word about the beams stays to be read, with its number."""
    rest = re.sub(rf"\b({_TOPIC}|spacing)\b", "", match[0])
    return match[0] if SUBJECT.search(rest) or whole(f"{words.ALARMS} {words.RESTRICTIONS}").search(rest) else " "


def _without_name(match: re.Match[str]) -> str:
    """A client may be called Acme Steel, but a sentence, or any other word about the beams, stays to be read."""
    telling = (SUBJECT, whole(f"{words.ALARMS} {words.RESTRICTIONS}"), _MARKER, _MEASURED)
    is_name = len(match["name"].split()) <= LONGEST_NAME and not any(one.search(match["name"]) for one in telling)
    return " " if is_name else match["name"]


def class_in(text: str) -> str:
    """A cell of concrete as the engine takes it: a class, or the strength of one that stands among plain words."""
    if read_concrete(text):
        return text
    prose = read_prose(text)
    return prose.said["fc"] if prose.said.keys() == {"fc"} and not (prose.stops or prose.is_obscure) else ""


def alarms(text: str) -> bool:
    """Whether a name or a label holds a word that changes a beam."""
    return bool(whole(words.ALARMS).search(fold(in_english(text))))


def is_notation(text: str) -> bool:
    """Whether a text holds bars, links or a size, as a drawing gives them."""
    parts = [text, *re.split(r"[\s,;()]+", text)]
    links = any(is_stirrups(part) and re.match(r"(?i)\d*[hnrtyø#φ]", part) for part in parts)
    return links or bool(re.search(r"@ ?\d|\d\d ?[x×] ?\d\d", text)) or any(map(read_bars, parts))


@lru_cache(maxsize=4096)
def is_plain(text: str) -> bool:
    """Whether every word of a folded text is one that we know not to change a beam."""
    return all(KNOWN.fullmatch(word) for word in re.findall(r"f'c|[\w*]+", text.replace("c/c", "")))
