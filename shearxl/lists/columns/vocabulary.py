"""What the words of a heading mean. A heading is understood only if every one of its words is."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from shearxl.catalogue import all_inputs
from shearxl.core.units import AREA_PER_LENGTH, DEGREES, FORCE, LENGTH, MOMENT, NUMBER, STRESS
from shearxl.inputs.aliases import GREEK, words_of
from shearxl.inputs.table import INPUTS, Input
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.words import CONNECTORS, MARK, MEMBER, PROGRAMS, STOREY, any_of, fold, key

# Columns that are no input themselves, but from which inputs or doubts are worked out.
INGREDIENTS = {
    spec.name: spec
    for spec in (
        Input("section", LENGTH, "Width and overall depth, such as 300x600"),
        Input("Asv_s", AREA_PER_LENGTH, "Area of the links per length of beam", 5, 1e5),
        Input("fy_all", STRESS, "Yield strength of the bars and the links alike", 150, 2500),
        Input("effective_cover", LENGTH, "Cover to the centre of the bars", 15, 400),
        Input("closed_links", NUMBER, "Number of closed links in a set, each with two legs", 1, 50),
        Input("strut_angle", DEGREES, "Angle of the struts", 10, 65),
        Input("length_left", LENGTH, "Length of the left zone of links", 0, 1e5),
        Input("length_right", LENGTH, "Length of the right zone of links", 0, 1e5),
        Input("other_shear", FORCE, "A shear force that may not be a design action", -1e5, 1e5),
        Input("side_shear", FORCE, "Shear force across the width", -1e5, 1e5),
        Input("side_moment", MOMENT, "Moment about the minor axis", -1e6, 1e6),
    )
}
ACTIONS = ("VEd", "MEd", "NEd", "TEd", "other_shear", "side_shear", "side_moment")  # a list may have several of each
FACED = {  # the engine's names for what a column gives of one face
    ("bars", "top"): "bars_top",
    ("bars", "bottom"): "bars_bottom",
    ("Asl", "top"): "As_top",
    ("Asl", "bottom"): "As_bottom",
    ("d", "top"): "d_top",
    ("d", "bottom"): "d_bottom",
    ("cover", "top"): "cover_top",
}
BARS = ("bars", "Asl", "rho", "bar_count", "db")
LINKS = ("links", "Asv", "Asv_s", "rho_v", "dbv", "s", "legs", "closed_links")
WEB = ("bw", "webwidth", "ribwidth", "stemwidth", "webthickness")  # headings of b that are no flange

HEADINGS = {  # beside each input's own aliases, which the functions take too
    "b": "rib width; stem width; b0",
    "d": "eff d; effective d; d effective; depth steel",
    "cover": "cover links; nom cover",
    "effective_cover": "effective cover",
    "concrete": "grade; concrete class; strength class; class; material; materials; structural material; mix; "
    "concrete mix; concrete strength class",
    "fy_all": "steel grade; rebar grade; reinforcement grade; steel class; reinforcement steel; steel type",
    "s": "St",
    "h": "t overall depth",
    "legs": "number legs",
    "fc": "f'c cylinder; fck cylinder",
    "bars": "flexural; top and bottom reinforcement; top & bottom reinforcement; top & bottom; top and bottom",
    "ag": "aggregate; maximum aggregate; aggregate max; coarse aggregate",
    "span": "effective span; span length",
    "lambda": "λ",
    "Asv_s": "Asv/s; Asw/s; Av/s; Asv/sv",
    "section": "width x depth; depth x width; width x height; breadth x depth; dimension; "
    "b x h; b x D; W x D; b/h; h x b; D x b; D x W; W x H; size; section size; section name; "
    "section property; design section; DesignSect; analysis section; cross section; dimensions",
    "strut_angle": "theta",
    "side_bars": "side face bars; face bars; skin bars",
}
# Names with more than one meaning, which the cells or the other columns may settle.
AMBIGUOUS = {("h", "d"): "depth", ("rho_v", "rho"): "rho w; rho t", ("a", "Asv"): "av", ("df", "tf"): "df"}
BY_CASE = {"D": ("h", "d"), "Av": ("Asv",), "av": ("a",), "pt": ("rho",), "df": ("df",)}

# The parts of a beam, as a heading or the group above it names them, and what plain words mean there.
_PARTS = {
    "links": r"(shear~)?links transverse ((vertical~)?web|shear)(?=.(re[ib]|steel|bar))",
    "fibres": r"fib(re|er)s?",
    "bottom flange": r"(bottom|lower)~flange",
    "flange": r"((top|upper)~)?flange",
    "compression": r"compression",
    "top": "top upper hogging",
    "bottom": "bottom lower sagging",
    "bars": r"tension (tensile|flexural)(?=.(re[ib]|steel|bar)) long(itudinal)? main (re)?bars?",
    "section": r"^(size|section|dimensions|geometry|formwork)(?=.\w+$)",
}
_YIELD = "fy; fyk; fsy; yield; yield strength; yield stress; grade; class"
_DIAMETER = "db; ds; diameter; phi"
_COUNT = "n; no; nos; number; no of; number of; count; quantity"
_BARS = {
    "bars": "; T&B; T&B each",
    "Asl": "A; As; area",
    "db": f"{_DIAMETER}; size",
    "bar_count": _COUNT,
    "d": "d",
    "cover": "cover",
}
_WITHIN = {
    "links": {
        "links": "; each end; closed; closed links",
        "Asv": "A; As; Av; area",
        "Asv_s": "Asv/s",
        "s": "sl; sw; c/c; spacing each end",
        "fyv": f"{_YIELD}; strength",
        "rho_v": "rho; rho w; rho t; ratio",
        "dbv": f"{_DIAMETER}; d; size; phi w",
        "legs": "n; number legs; no legs",
        "closed_links": "ns",
        "link_angle": "angle; alpha; inclination",
    },
    "fibres": {
        "fibre": "; type; shape",
        "Vf": "V; volume; vol; fraction; volume content; volume ratio",
        "dosage": "content; dose",
        "lf": "l; length",
        "df": f"{_DIAMETER}; d",
        "lf_df": "l/d; aspect",
        "ff": "stress",
    },
    "flange": {"bf": "b; width", "tf": "t; h; D; thickness; depth"},
    "bottom flange": {"bf2": "b; bf; width", "tf2": "t; tf; h; hf; thickness; depth"},
    "compression": {"Asc": "; A; As; Asl; area", "fyc": _YIELD, "dsc": "d; depth"},
    "top": _BARS | {"fyc": _YIELD},
    "bottom": _BARS | {"rho": "rho w; ratio", "fy": _YIELD},
    "bars": _BARS | {"rho": "rho w; ratio", "fy": _YIELD, "layers": "layers"},
    "section": {"b": "W", "h": "h", "d": "deff"},
}
_FILLER = re.compile(r"\b(provided|cont(inuous)?|nominal|governing|beams?(?! spacing)|(at )?28 ?d(ays?)?)\b", re.I)
_ALL_STEEL = re.compile(r" (of |for )?(all (the |el )?((re)?bars?|steel|reinforcement)|bars (and|&|et) links)$", re.I)
_STEEL = any_of(rf"steel reinforcement rebars? bars? details properties data long(itudinal)? main tension {CONNECTORS}")
_PLACES = {
    "left": "left lh start end~[i1a] support~[1a]",
    "right": "right rh end~[j2b] support~[2b]",
    "mid": r"mid(dle)?(~span)? cent(re|er|ro) (?<!shear.)span feld balance remainder",
    "support": "supports? ends?",
}
_ANY_PLACE = "|".join(f"(?P<{zone}>{any_of(patterns)})" for zone, patterns in _PLACES.items())
_PLACE = re.compile(rf"\b((at|in) (the )?)?({_ANY_PLACE})( (end|support|zones?))?\b", re.IGNORECASE)
_LAYER = re.compile(r"\b(?:(?:layer|row) ?([1-3])|([1-3])(?:st|nd|rd) (?:layer|row)|([BT])([1-3]))\b", re.I)
_NUMBERED = re.compile(r"\b(n|db) ?([1-4])$", re.IGNORECASE)  # n1 and n2 lie in the first layer, n3 and n4 in the next
_COMMON = re.compile(  # a bare Greek letter, a bar's diameter, or what a list is likely to hold as a result
    rf"({'|'.join(GREEK.values())}|mu|phi|eta|delta|lambda|kappa|psi|xi|zeta|omega)\d?"
    r"|phi_[sv]|act|.*_m(in|ax)|crack_angle|retention"
)
ROLES = {  # by the key of the heading
    "mark": rf"(?=.)({any_of(MEMBER)}|unit|piece)?{any_of(MARK)}?(?<!unit)|({any_of(MARK)}|type){any_of(MEMBER)}"
    rf"|({any_of(MEMBER)}|pret)/(node|point|noeud|wezel).*",
    "analysis_mark": rf"({any_of(PROGRAMS)}|analysis|model|fem?){any_of(MEMBER)}?{any_of(MARK)}?s?",
    "storey": rf"(reference)?{any_of(STOREY)}(name|no)?",
    "case": r"(output|load|governing|critical){0,2}(case|combination|l/?c)(/?combination)?(no|name)?|load|caso?"
    r"|lastfall|(shear|v|load)?combination|limitstate",
    "case_type": "casetype|resultfor",
    "step": "steptype",
    "station": r"(governing|distance)?station|sectionat|dist(ance)?m?|loc|d?x",
    "place": "location|node|joint|jt|part",
}


class Meaning(NamedTuple):
    """The inputs that a heading may stand for, and where in the beam. A layer of 1.5 is a second group in the first."""

    names: tuple[str, ...] = ()
    zone: str = ""
    face: str = ""
    layer: float = 0


def spec_of(name: str) -> Input:
    """The record of an input or an ingredient."""
    return INGREDIENTS.get(name) or all_inputs()[name]


def meaning_of(name: str) -> str:
    """An input in a few words, for a message."""
    meaning = re.split(r"[;,:]| \(", spec_of(name).meaning)[0]
    return meaning[0].lower() + meaning[1:]


@lru_cache(maxsize=4096)
def role_of(words: str) -> str:
    """What a heading that names no input may stand over: marks, storeys, cases and the like."""
    return next((role for role, pattern in ROLES.items() if re.fullmatch(pattern, key(words))), "")


def split_zone(text: str) -> tuple[str, str]:
    """Where along the beam a heading holds (left, right, mid or support), if it says, and its other words."""
    spaced = " ".join(words_of(text))
    match = _PLACE.search(spaced)
    if not match:
        return "", spaced
    return next(zone for zone in _PLACES if match[zone]), f"{spaced[: match.start()]} {spaced[match.end() :]}".strip()


@lru_cache(maxsize=4096)
def split_part(text: str) -> tuple[str, str]:
    """The part of the beam that a heading names, if any, and its other words."""
    spaced = " ".join(words_of(text))
    for part, patterns in _PARTS.items():
        rest, found = re.subn(rf"\b{any_of(patterns)}\b", "", fold(spaced))
        if found:
            kept = [word for word in rest.split() if (len(word) == 1 and word != "i") or not re.fullmatch(_STEEL, word)]
            return part, " ".join(word for word in spaced.split() if fold(word) in kept)
    return "", spaced


def _unordered(text: str) -> str:
    """A name of several words, in whatever order and without the small words that join them."""
    found = [word for word in words_of(fold(text)) if len(word) < 2 or word not in CONNECTORS.split()]
    return " ".join(sorted(found)) if found and all(len(word) > 1 for word in found) else key(text)


def _by_key(names: dict[str, str]) -> dict[str, tuple[str, ...]]:
    aliases = [(alias, name) for name, spellings in names.items() for alias in spellings.split(";")]
    aliases = [(in_english(alias), name) for alias, name in aliases] + aliases
    return {form(alias): (name,) for form in (_unordered, key) for alias, name in aliases}


_KEYS_WITHIN = {part: _by_key(names) for part, names in _WITHIN.items()}


@cache
def _index() -> dict[str, tuple[str, ...]]:
    """A column `c` is more likely to be the cover than a model's constant, but `gamma_c` can only be one thing."""
    constants = {name: name for name in all_inputs() if len(key(name)) > 2 and not _COMMON.fullmatch(name.lower())}
    own = {name: ";".join((name, *spec.aliases)) for name, spec in (INPUTS | INGREDIENTS).items()}
    unsure = {key(alias): names for names, spellings in AMBIGUOUS.items() for alias in spellings.split(";")}
    index = _by_key(constants) | _by_key(own) | _by_key(HEADINGS) | unsure
    return {spelling: names for spelling, names in index.items() if names[0] not in FACED.values()}


def _look_up(text: str) -> tuple[str, ...]:
    forms = (key(text), _unordered(text), key(text).rstrip("*†"))
    return BY_CASE.get("".join(words_of(text))) or next(filter(None, map(_index().get, forms)), ())


def _within(part: str, text: str) -> tuple[str, ...]:
    """What a name means under a part of the beam: `fy` under the links is `fyv`."""
    own = _KEYS_WITHIN[part]
    return (
        own.get(key(text))
        or own.get(_unordered(text))
        or tuple(name for name in _look_up(text) if name in _WITHIN[part])
    )


def _whole(text: str) -> tuple[str, ...]:
    part, rest = split_part(text)
    return _look_up(text) or (_within(part, rest) if part else ())


def _names(words: list[str]) -> tuple[str, ...]:
    phrase = " ".join(words)
    if names := _whole(phrase):
        return names
    for cut in range(1, len(words)):  # a description and a symbol, which must agree: "Effective depth, d"
        left = " ".join(words[:cut])
        right = " ".join(words[cut:])
        for description, symbol in ((left, right), (right, left)):
            part, rest = split_part(description)
            others = _within(part, symbol) if part and rest else ()
            described, symbolised = _whole(description), _whole(symbol)
            if (described, symbolised) == (("concrete",), ("fc",)):
                return symbolised
            if names := tuple(name for name in described if name in (*symbolised, *others)):
                return names
    return tuple(name for name in _look_up(words[-1]) if words[1:] and _describes(words[:-1], name)) if words else ()


def _describes(words: list[str], name: str) -> bool:
    """Whether the words before a symbol are all among those of its input's record, in any order."""
    own = words_of(fold(f"{meaning_of(name)} {' '.join(spec_of(name).aliases)} of the section cross"))
    return all(fold(word) in own for word in words) and any(len(word) > 3 for word in words)


def _is_of_all_steel(phrase: str) -> bool:
    """Such as `fy, all bars`, or `Grade of all steel`, where a grade alone would be the concrete's."""
    rest, found = _ALL_STEEL.subn("", phrase)
    return bool(found) and _whole(re.sub("(?i)^steel ", "", rest)) in (("fy",), ("concrete",))


@lru_cache(maxsize=4096)
def meaning(text: str) -> Meaning:
    """Of a tidy heading without its unit."""
    phrase = " ".join(words_of(_FILLER.sub("", " ".join(words_of(text)))))
    if not phrase or len(phrase.split()) > 10:
        return Meaning()
    if _is_of_all_steel(phrase):
        return Meaning(("fy_all",))
    part = split_part(phrase)[0]
    face = part if part in ("top", "bottom") and not re.search(r"(?i)top (and|&) bottom", phrase) else ""
    if names := _names(phrase.split()):
        return Meaning(names, face=face if names[0] in (*BARS, "d", "cover") else "")
    zone, rest = split_zone(phrase)
    if zone:
        found = meaning(rest)
        return found._replace(zone=zone) if found.names and found.names[0] in (*BARS, *LINKS) else Meaning()
    if (match := _NUMBERED.search(phrase)) and not split_part(phrase[: match.start()])[1]:
        return Meaning(("bar_count" if match[1] in "nN" else "db",), "", face, (int(match[2]) + 1) / 2)
    if match := _LAYER.search(phrase):
        side = {"B": "bottom", "T": "top"}.get((match[3] or "").upper(), "")
        found = meaning(f"{side} bars {_LAYER.sub('', phrase)}")
        if found.names and found.names[0] in ("bars", "bar_count", "db"):
            return found._replace(layer=int(match[1] or match[2] or match[4]))
    return Meaning()
