"""The columns that were not read. In a design schedule each is a doubt, unless it is plainly harmless."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import all_inputs
from shearxl.core.arrays import Array
from shearxl.inputs.aliases import words_of
from shearxl.inputs.classes import is_lightweight, read_class
from shearxl.inputs.measures import CUBE
from shearxl.inputs.notation import is_stirrups, read_bars
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import INPUTS, RESIDUALS
from shearxl.lists.layout.forces import read_force
from shearxl.lists.layout.headings import REQUIRED, parse
from shearxl.lists.layout.vocabulary import is_analysis_mark, is_mark, spec_of
from shearxl.lists.meanings.actions import is_schedule, is_table_of_tests, names_specimens
from shearxl.lists.meanings.column import Column, number_in
from shearxl.lists.report import Doubt, Report, RowNote, some
from shearxl.lists.request import Request


class Topic(NamedTuple):
    """`covered_by` are the inputs that say enough about it. One with none is something that we do not model."""

    what: str
    pattern: str
    covered_by: tuple[str, ...] = ()


ACTION = Topic(
    "a design action",
    r"shear(?! (span|re[io]|steel|link))|moment|tors|tor[cq]|skrec|wring|burul|xoan|force|kraft|reaction|"
    r"required strength|cortante|tranchant|taglio|effort"
    r"|esfuerzo|^(tension|compression|tracc?[ct]?ion|trazione|tracao|zug|druck)$|[力矩]|сил|момент|круч"
    r"|^([vmnpt] ?(ed|sd|[udxyz*])|[vmnp]|f ?[xz])\b",
    ("b",),
)
STIRRUPS = Topic(
    "stirrups",
    r"stirrup|\blinks?\b|\bties\b|transverse|(shear|web) (re[io]|steel)|bugel|estribo|etrier|staffe|cadres"
    r"|^(a ?s ?[vw]|a ?v\b|rho ?[vwt])",
    ("Asv", "rho_v"),
)
STEEL = Topic(
    "reinforcement",
    r"^(rho|a ?s ?([lct\d]|req|min|top|bot|$)|(n|db) ?\d)|\b(re)?bars?\b|reinf|\bsteel\b|armad|armat|bewehr",
    ("Asl", "rho"),
)
HORIZONTAL = Topic("horizontal web steel, which no model uses", r"^(rho ?s?h|a ?[sv] ?h)\b|horizontal|\bskin\b")
PRESTRESS = Topic(
    "prestress, which no model uses",
    r"^(p ?(e|0|m|eff|inf|/ ?t)|a ?ps?|f ?(pe|se|pu|pk))$|pre ?stress|tendon|strand|post ?tension|spann(gl|kr|st)|litze"
    r"|vorspann|precontr|preten|presfor",
)
_DENSITY = "lambda|λ|densi[td]|dichte|unit (weight|wt)"
LIGHT = Topic("lightweight concrete, which no model covers", rf"light ?weight|\blwa?c\b|leicht|{_DENSITY}")
AXIAL = Topic("an axial force", r"axial|^(σ|sigma) ?cp")
HOLES = Topic(
    "a hole in the web, which no model covers",
    r"opening|\b(hole|duct|void|sleeve|hueco)s?\b|penetration|notch|offnung|aussparung|abertura|ouverture",
)
TOPICS = (
    HORIZONTAL,
    PRESTRESS,
    AXIAL,
    LIGHT,
    HOLES,
    STIRRUPS,
    Topic(
        "fibres",
        r"fib(re|er|ra)|faser|dosage|residual|^(v ?f|rho ?f|f ?r ?\d|f ?ftu)",
        ("Vf", "dosage", "ff", *RESIDUALS),
    ),
    Topic("a flange", r"flange", ("bf", "bf2")),
    STEEL,
    Topic("a material's strength", r"^f ?'?[cy]|^(concrete )?grade$", ("fc",)),
    ACTION,
    Topic("the units, which are set for the whole list", r"^units?$", ("b",)),
)

_REMARKS = re.compile(
    r"\b(remarks?|comments?|notes?|description|bemerkung\w*|kommentar|anmerkung\w*|observa\w+|remarques?|notas?"
    r"|comentarios?|opmerking\w*|uwagi|примечани\w|备注|guid)\b"
    r"|(\bcomb|combos?|combination|case|\bl/c)\W*(no|nr|number|name|id|ref|type|key|uls|for \w+|a ?[tls])?\W*$"
)
_RESISTANCE = re.compile(
    r"capacit(?!y (design )?shear)|resist|widerstand|tragf|(?<!required )(shear|moment|flexural) strength|allowable"
    r"|^(phi |φ )?([vmtn] ?(r ?[sc]? ?[dk]|r$|cap)|[vmt] ?(n|c|s|uc|us|[cw]d|cr|u?,? ?lim)$)|^phi ?[vmt]"
)
_RESULT = re.compile(
    r"utili[sz]|\butil\b|\b(uc|ur|dcr|d/c|ok|pass|check(ed)?|status|result|verdict|warn\w*|err\w*)\b|ausnutz|deflect"
    r"|crack width|^f ?(cd|yd|ywd|ctd|cm|ctk)$|^(rho|a ?s\w*|s)\b.*\b(min|max)$|^a ?s ?min|\b(side|face) (bars|cover)"
    r"|\bhanger bars"
)
_HARMLESS = re.compile(
    r"\b(level|lvl|floor|store?y|elev\w*|grid\w*|axis|line|bay|zone|block|building|phase|pour|location|station|position"
    r"|span|length|len|spacing of beams|beam spacing|trib\w*|dist\w*|offset|camber|from|to|node|joint|step"
    r"|id|name|mark|label|ref\w*|tag|no|nr|index|item|element|elem|frame|member|group|type|code|layer name|project|job"
    r"|qty|quantity|count|off|rev\w*|version|sheet|drawing|dwg|drg|page|date|by|engineer|cost|price|rate|volume|vol"
    r"|weight|mass|formwork|carbon|co2e?|fire|frl|rei|exposure|finish|lap|anchorage|udl|slab|bearing|inertia|[cm]m4"
    r"|toc|ssl|ffl|ratio|age|slump|w/c|life|amount|cement|support width|point|perimeter|year|preis|prix|precio|m3"
    r"|top of (beam|concrete)|total links|min(imum)? cover"
    r"|geschoss|ebene|etage|niveau|nivel|piso|planta|piano|livello|pavimento|verdieping|poziom|kat|этаж|楼层|层"
    r"|achse|eje|\w*lange|\w*weite|longueur|portee|longitud|luz|lunghezza|luce|comprimento|vao|lengte|długosc|длина"
    r"|пролет|长度|跨度|anzahl|stuck|menge|cantidad|quantite|quantita|datum|fecha|gewicht|peso|poids|kosten)\b"
    r"|[€£$]|^((start|end|(left |right )?supports?)( [12ab]| [xyz])?"
    r"|[xyz] (start|end)|l ?(n|0|o|eff|c|x|y)?|[xyz] ?[12ij]?|[ij]"
    r"|s/n|#|(elem|obj|frame|step|unique)\w+)$"
)
_UNUSUAL_MEMBER = re.compile(
    r"\b(circ(le|ular)?|round|pile|hollow\w*|void(ed)?|p/?t|psc|lytag|leca|liapor|haunch\w*|taper\w*|rund|kreis)\b"
    r"|pre-?stress|(post|pre)-?tension|spannbeton",
    re.IGNORECASE,
)
_SYMBOL_OF_ACTION = re.compile(r"[fmnpqrtv] ?(e?d|u|max|min)? (at |in )?(mid ?)?(span|node|joint)\b")
_EXTRA_BARS = re.compile(r"\b(extra|add(itional|l)?|curtail\w*|zulage\w*|bastones)\b")
_OF_MASS = re.compile(r"weight|\bwt\b|mass|gewicht|peso|poids|co2|carbon|steel|rebar|tonnage")
_OUR_UNITS = re.compile(r"\W*((si|metric|kn|knm|mm|m|mpa|c)\W*)+", re.IGNORECASE)
UNUSUAL = "a kind of member or concrete that no model covers"
LONG = 1500  # mm: a length above this is along the beam, not across its section
SMALL_COUNT = 12  # whole numbers up to this under a word are storeys, quantities and the like
SMALL_RATIO = 5  # under which a shear ratio is no force
LIGHTEST = 2200  # kg/m³: concrete above this is of normal weight (EN 1992-1-1:2004, 11.1.1)


def _words(column: Column) -> str:
    letters = unicodedata.normalize("NFD", " ".join(words_of(column.heading.words)).lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def topic_of(column: Column) -> Topic | None:
    words = _words(column)
    if topic := next((topic for topic in TOPICS if re.search(topic.pattern, words)), None):
        return topic
    texts = column.texts()
    if is_mark(column.heading.words) or _HARMLESS.search(words):
        return None
    if all(read_class("fc", text) or not re.search(r"[^\d ,./-]", text) for text in texts):
        return None  # C30/37 and 30/60 have the form of stirrups
    if all(re.search("[@Øøφ]", text) and is_stirrups(text) for text in texts):
        return STIRRUPS
    if column.heading.index and all(map(is_stirrups, texts)) and len(set(texts)) <= (len(texts) + 1) / 2:
        return STIRRUPS  # marks such as B10-200 look the same, but come first or do not repeat
    return STEEL if column.heading.index and all(map(read_bars, texts)) else None


def holds_forces(column: Column) -> bool:
    """Whether its heading or its cells have a unit of force or moment."""
    units = [*column.heading.units, *(n.unit for text in column.texts() if (n := read_numeral(text)) and n.unit)]
    return any(unit.dimension in ("kN", "kN·m") for unit in units)


def _is_known_harmless(column: Column, words: str, topic: Topic | None) -> bool:
    """Remarks, the user's own results and requirements, and loads that are spread, from which the actions follow."""
    unit = column.heading.unit
    if _REMARKS.search(words) or _RESISTANCE.search(words) or topic is HORIZONTAL:
        return True
    if unit and (unit.dimension == "N/mm" or unit.label in ("kPa", "tonf/m²")):
        return True
    if topic in (ACTION, AXIAL):
        stress = unit and unit.dimension == "MPa" and re.match("v|shear|tau", words)
        ratio = (_RESULT.search(words) or "ratio" in words) and (column.typical() < SMALL_RATIO or "util" in words)
        ratio = ratio and topic is ACTION  # an axial load ratio is the force itself
        return bool(stress or ratio or re.search("reinf|steel|links|stirrup", words) or np.isnan(column.typical()))
    return bool(_RESULT.search(words) or re.search(rf"\b({REQUIRED})\b", words))


def _suspicion(column: Column, is_label: bool) -> tuple[str, Array] | None:
    """What a column of a design schedule may be, and the rows in which that matters. None if it is harmless."""
    words, unit, topic = _words(column), column.heading.unit, topic_of(column)
    if holds_forces(column) and not (_REMARKS.search(words) and not unit):
        mass = _OF_MASS.search(words) and unit and unit.label in ("tonf", "tonne", "kgf", "lb")
        return None if mass or _RESISTANCE.search(words) else ("an action", column.filled())
    if is_label or is_analysis_mark(column.heading.words) or _is_known_harmless(column, words, topic):
        return None
    if topic is LIGHT and (not unit or unit.dimension == "kg/m³") and not re.search("/m\\b|steel|rebar|reinf", words):
        return topic.what, column.filled() & column.where(lambda cell: _is_light(cell, words))
    if topic is LIGHT:
        return None
    if _UNUSUAL_MEMBER.match(words) and np.isnan(column.typical()):  # a column of yes and no
        return UNUSUAL, column.filled()
    if topic and (not topic.covered_by or topic is ACTION):
        return topic.what, column.filled()
    if words in ("unit", "units"):
        return "other units", column.filled() & column.where(lambda cell: not _OUR_UNITS.fullmatch(str(cell)))
    unusual = column.where(lambda c: isinstance(c, str) and (is_lightweight(c) or _UNUSUAL_MEMBER.search(c)))
    if unusual.any() and not is_mark(column.heading.words):
        return UNUSUAL, unusual
    if (re.search(r"\bloads?\b", words) or _SYMBOL_OF_ACTION.match(words)) and not np.isnan(column.typical()):
        return ACTION.what, column.filled()
    if _HARMLESS.search(words) or is_mark(column.heading.words) or (topic is STEEL and unit and "kg" in unit.label):
        return None
    if re.search(r"angle|alpha|inclin|theta|θ|\b(cot|ctg|cotg)\b", words):
        return "an angle that changes the resistance", column.filled() & column.where(lambda c: number_in(c) != 90)
    if topic:
        return topic.what, column.filled() & column.where(lambda cell: re.search(r"\d", str(cell)))
    if np.isnan(column.typical()) or _is_plain_number(column, words):
        return None
    return "an action or a property of the beam", column.filled()


def _is_light(cell: object, words: str) -> bool:
    number = number_in(cell)
    if number is None or not re.search(_DENSITY, words):
        return True
    return number != 1 and not (22 <= number <= 27 or 135 <= number <= 165 or number > LIGHTEST)  # or kN/m³ or lb/ft³


def _is_plain_number(column: Column, words: str) -> bool:
    """A length along the beam, an area of formwork, a count, or the rows' own numbers."""
    if unit := column.heading.unit:
        return (unit.dimension == "mm" and column.typical() >= LONG) or unit.label == "m²"
    numbers = [number_in(cell) for cell in column.sample()]
    if len(numbers) > 2 and numbers == list(range(1, len(numbers) + 1)):
        return True
    worded = len(words) > 3 and not re.search(r"leg|layer|\d", words) and not column.doubt
    return worded and all(number is None or number in range(1, SMALL_COUNT + 1) for number in numbers)


def find_doubts(columns: Sequence[Column], label: Column | None, request: Request, report: Report) -> list[Doubt]:
    """The unread columns of a design schedule that keep its beams from passing."""
    doubts = []
    for column in columns:
        heading = column.heading.label
        if "required" in column.how and (over := column.where(lambda cell: str(cell).startswith("O/S"))).any():
            doubts.append(Doubt(over, f'"{heading}" is marked O/S: the analysis program finds it overstressed'))
        suspicion = _suspicion(column, column is label) if column.is_open else None
        if not suspicion or not suspicion[1].any():
            continue
        what, rows = suspicion
        named = heading or f"@{column.letter}"
        cure = nearly_read(column, request) if holds_forces(column) else column.doubt or nearly_read(column, request)
        if not cure and what == AXIAL.what:
            cure = f"If it is one, with compression positive: {request.how_to_map('NEd', named)}"
        elif not cure and what in ("an action", ACTION.what):
            moment = column.heading.unit and column.heading.unit.dimension == "kN·m"
            cure = f"To read it: {request.how_to_map('MEd' if moment else 'VEd', named)}, or "
            cure += "TEd" if moment else "NEd if it is axial with compression positive"
        cure = f"{cure[0].upper()}{cure[1:]}. " if cure else ""
        shown = f'"{heading}"' if heading else f"column {column.letter}"
        text = f"{shown} is not read, and may be {what}. {cure}If it changes nothing: {request.how_to_ignore(named)}"
        column.how, column.harmless = f"it may be {what}", True
        report.warnings.append(text)
        extra = _EXTRA_BARS.search(_words(column)) and all(map(read_bars, column.texts())) and what == STEEL.what
        doubts.append(Doubt(rows, text, _in_two_layers if extra else None))
    return doubts


def _in_two_layers(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Bars that are not counted can do no harm but that of lessening the effective depth."""
    return {} if "d" in inputs else {"layers": np.fmax(inputs.get("layers", 2), 2)}


def find_shear(columns: Sequence[Column], request: Request) -> str:
    """Which column may hold the design shear of a list in which none was read, or empty text."""
    of_tests = names_specimens(columns) or (is_table_of_tests(columns) and not is_schedule(columns))
    if of_tests or any(column.name == "V_test" for column in columns):
        return ""
    unread = [c for c in columns if not (c.name or c.mapped or _RESISTANCE.search(_words(c))) and c.filled().any()]
    shears = [c for c in unread if re.search(r"^[vq]([ _,]|e?d|u|[yz2]|max|$)|shear(?! (span|re[io]))", _words(c))]
    column = next(iter(shears or (c for c in unread if c.heading.unit and c.heading.unit.dimension == "kN")), None)
    if not column:
        return ""
    if (force := read_force(column.heading.words)) and force.service:
        return f"no column is read as the design shear, and {column.title} is not factored: add a column VEd"
    known = column.heading.unit or force
    if not known and (aside := re.search(r"[\[(]([^])]{1,12})[])]$", column.heading.words)):
        how = request.how_to_map("VEd [unit]", column.heading.label)
        return f'"{aside[1]}" in {column.title} is not a unit that shearxl knows. If it is the design shear: {how}'
    how = request.how_to_map("VEd" if known else "VEd [kN]", column.heading.label)
    return f"no column is read as the design shear. If {column.title} is{'' if known else ', and is in kN'}: {how}"


def note_unread(columns: Sequence[Column], given: Collection[str], request: Request, report: Report) -> list[RowNote]:
    """Warn of the other columns that look as if they matter, and give what belongs in the notes of single beams."""
    notes, checked = [], "VEd" in given  # with a check, all that matters is already a doubt
    alike: dict[Topic, list[Column]] = {}
    for column in columns:
        unexplained = (column.is_open and not checked) or (column.doubt and not column.how)
        if not unexplained or not (filled := column.filled()).any():
            continue
        topic = None if checked else topic_of(column)
        column.how = column.doubt or ("" if checked else nearly_read(column, request))
        if column.how:
            report.warnings.append(f"{column.title} is not read: {column.how}")
        elif topic:
            column.how = f"it looks like {topic.what}"
            alike.setdefault(topic, []).append(column)
        elif (name := column.heading.words) in all_inputs() and name not in INPUTS and not request.in_cells:
            column.how = f"if it is the model constant {name}: {request.how_to_map(name, column.heading.label)}"
        if topic and not set(topic.covered_by) & set(given) and not (column.doubt and holds_forces(column)):
            notes.append(RowNote(filled, f'the column "{column.heading.label}" was not read'))
    for topic, unread in alike.items():
        titles, verb = some([column.title for column in unread]), "looks" if len(unread) == 1 else "look"
        how = "give it the input's name as its heading" if request.in_cells else "--map name=heading"
        cure = f". To read a column: {how}" if topic.covered_by else ""
        report.warnings.append(f"Not read, but {verb} like {topic.what}: {titles}{cure}")
    return notes


def nearly_read(column: Column, request: Request) -> str:
    """Why a heading such as `b (furlongs)` was not read, or empty text."""
    words = column.heading.words
    start = re.split(r"[\[(,]", words)[0]
    names = parse(start).names if start != words else ()
    names = ("VEd",) if "VEd" in names else names
    if len(names) != 1:
        return ""
    unit = "" if column.heading.unit or names[0] not in INPUTS else spec_of(names[0]).kind.si.label
    unit = CUBE if names == ("fc",) and "cube" in words.lower() else unit
    if unit in ("kN", "kN·m"):  # it may be a unit that we do not know, and we must not suggest another
        how = request.how_to_map(f"{names[0]} [unit]", column.heading.label)
        return f'"{words[len(start) :].strip(", ")}" is not understood. If it is {names[0]}, give its unit: {how}'
    how = request.how_to_map(f"{names[0]} [{unit}]" if unit else names[0], column.heading.label)
    return f'"{words[len(start) :].strip(", ")}" is not understood. If it is {names[0]}{unit and f" in {unit}"}: {how}'
