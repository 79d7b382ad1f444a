"""The names that engineers give to columns."""

import re
from functools import cache

from shearxl.catalogue import all_inputs
from shearxl.core.units import AREA, DEGREES, FORCE, INCH, LENGTH, MOMENT, NUMBER, STRESS, Kind, Unit
from shearxl.inputs import aliases
from shearxl.inputs.aliases import GREEK, key_of, words_of
from shearxl.inputs.table import INPUTS, Input

AREA_PER_LENGTH = Kind(Unit("mm²/m", 1e-3), Unit("in²/ft", INCH / 12))

# Columns that are no input themselves, but from which inputs are worked out.
INGREDIENTS = {
    spec.name: spec
    for spec in (
        Input("bars", AREA, "Tension bars, such as 4D25"),
        Input("top_bars", AREA, "Compression bars, such as 2D16"),
        Input("stirrups", LENGTH, "Stirrups, such as R10-200; a unit is that of the spacing"),
        Input("top_bar_count", NUMBER, "Number of compression bars", 1, 500),
        Input("top_bar_diameter", LENGTH, "Diameter of the compression bars", 4, 75),
        Input("section", LENGTH, "Width and overall depth, such as 300x600"),
        Input("d_top", LENGTH, "Effective depth to the top bars", 20, 10_000),
        Input("top_cover", LENGTH, "Cover at the top", 5, 200),
        Input("strut_angle", DEGREES, "Angle of the struts", 10, 65),
        Input("other_fc", STRESS, "A second strength of the concrete", 8, 300),
        Input("other_shear", FORCE, "A shear force that may not be a design action", -1e5, 1e5),
        Input("side_shear", FORCE, "Shear force across the width", -1e5, 1e5),
        Input("side_moment", MOMENT, "Moment about the minor axis", -1e6, 1e6),
        Input("Asv_s", AREA_PER_LENGTH, "Stirrup area per length of beam", 5, 1e5),
    )
}

# Inputs and released names of --map that a list reads as another name.
READ_AS = {"links": "stirrups", "concrete": "fc", "stirrup_diameter": "dbv"}

_HEADINGS = {  # beside the aliases that functions take too
    "b": "rib width; stem width; base; ancho; largeur; larghezza; largura",
    "h": "hauteur; altezza; altura; canto; peralte",
    "d": "eff d; effective d; hauteur utile; altezza utile; altura útil; canto útil; peralte efectivo",
    "cover": "cover to links; cover to stirrups; enrobage; recubrimiento; copriferro; cobrimento",
    "Asv_s": "Asv/s; Asw/s; Av/s; Asv/sv",
    "section": "b x h; b x D; W x D; b/h; h x b; D x b; D x W; size; section size; Querschnitt; section name; "
    "section property; design section; DesignSect; analysis section; cross section; dimensions; Sección; Sezione",
}
ALIASES = aliases.ALIASES | {
    name: "; ".join(filter(None, (aliases.ALIASES.get(name), more))) for name, more in _HEADINGS.items()
}

CLASSES = (  # read only over cells such as C30/37
    "concrete; grade; concrete grade; class; material; Beton; Betongüte; Betonklasse; Béton; Hormigón; Calcestruzzo"
)

# Names with more than one meaning, which the unit or the other columns may settle.
AMBIGUOUS = {
    ("h", "d"): "depth",
    ("V_test", "VEd"): "V; Vu; Vmax; Vult; Vz; shear; shear force; shear strength; Querkraft",
    ("rho_v", "rho"): "rho w; rho t",
    ("a", "Asv"): "av",
    ("fc",): CLASSES,
}
BY_CASE = {"D": ("h", "d"), "A": ("a",), "Av": ("Asv",), "av": ("a",), "pt": ("rho",)}

BOTTOM = r"bottom|btm|bott?|lower|inf(eriore?|érieures?)?|unten|sagging"
# The parts of a beam, as a heading or the group above it names them, and what plain words mean there.
PARTS = {
    "stirrups": r"stirrups?|(shear )?links?|ties|ligs|ligatures?|fitments?"
    r"|bügel|estribos?|staffe|cadres|étriers|transverse"
    r"|((vertical )?web|shear) (?=re[io]|steel)",
    "fibres": r"fib(re|er)s?",
    "bottom flange": r"(bottom|lower) flange",
    "flange": r"(top |upper )?flange",
    "top": r"top|upper|sup(eriore?|érieures?)?|oben|hogging|compression",
    "tension": rf"{BOTTOM}|tension|(tensile|flexural) (?=re[io]|steel|bar)|long(itudinal)?|main|(re)?bars?"
    r"|aciers",
    "section": r"^(size|section)(?= \w+$|$)",
}
_YIELD = "fy; fyk; fsy; yield; yield strength; yield stress"
_DIAMETER = "d; db; dia; diam; diameter; phi; size"
_COUNT = "n; no; nos; number; no of; number of; count; qty"
_FLANGE_WIDTH, _FLANGE_THICKNESS = "b; bf; width", "t; tf; h; hf; thickness; depth"
WITHIN = {
    "stirrups": {
        "stirrups": "",
        "Asv": "A; As; Av; area",
        "s": "sl; sw; pitch; centres; c/c; crs; cts",
        "fyv": f"{_YIELD}; strength",
        "rho_v": "rho; rho w; rho t; ratio",
        "dbv": f"{_DIAMETER}; dbs; ds; dsw; phi w",
        "legs": "n",
    },
    "fibres": {
        "fibre": "; type; shape",
        "Vf": "V; volume; vol; fraction; volume content; volume ratio",
        "dosage": "content; dose",
        "lf": "l; length",
        "df": _DIAMETER.removesuffix("; size"),
        "lf_df": "l/d; aspect",
        "ff": "stress",
    },
    "flange": {"bf": _FLANGE_WIDTH, "tf": _FLANGE_THICKNESS},
    "bottom flange": {"bf2": _FLANGE_WIDTH, "tf2": _FLANGE_THICKNESS},
    "top": {
        "top_bars": "",
        "Asc": "A; As; Asl; Ast; area",
        "fyc": _YIELD,
        "dsc": "d; depth; effective depth; eff depth; deff",
        "top_cover": "cover",
        "top_bar_count": _COUNT,
        "top_bar_diameter": _DIAMETER.removeprefix("d; "),
    },
    "tension": {
        "bars": "",
        "Asl": "A; As; area",
        "rho": "rho; rho w; ratio",
        "fy": _YIELD,
        "db": _DIAMETER.removeprefix("d; "),
        "bar_count": _COUNT,
        "d": "d; effective depth",
        "cover": "cover",
    },
    "section": {"b": "W"},
}
# What may change along a beam.
ZONED = {"bars", "top_bars", "Asl", "Asc", "bar_count", "db", "top_bar_count", "top_bar_diameter"}
ZONED |= {"stirrups", "Asv", "s", "dbv", "legs", "Asv_s", "rho_v"}
GENERIC = {"b", "h", "d", "Asl", "rho", "fy", "db", "bars", "Es", "Ec", "fct"}  # mean something else under a part

_FILLER = re.compile(
    r"\b(prov|provided|vorh|cont(inuous)?|nominal|governing|beam(?! spacing)|(at )?28 ?d(ays?)?)\b", re.IGNORECASE
)
_PART_FILLER = re.compile(
    r"\b(steel|reinforcement|reinf|reo|rebars?|bars?|details|properties|data|long(itudinal)?|main|bewehrung"
    r"|arma[dt]ur[ae]s?|aciers?|aceros?|refuerzos?)\b",
    re.IGNORECASE,
)
_COMMON = re.compile(  # a bare Greek letter, a bar's diameter, or what a list is likely to hold as a result
    rf"({'|'.join(GREEK.values())}|mu|phi|eta|delta|lambda|kappa|psi|xi|zeta|omega)\d?"
    r"|phi_[sv]|act|.*_m(in|ax)|crack_angle|retention|lever_arm"
)


_PLACES = {
    "left": r"left|lhs?|start|end ?[i1a]",
    "right": r"right|rhs?|end ?[j2b]",
    "mid": r"mid(dle)?( ?span)?|cent(re|er)|(?<!shear )span|feld",
    "support": r"supports?|supp|ends?|auflager",
}
_ANY_PLACE = "|".join(f"(?P<{zone}>{pattern})" for zone, pattern in _PLACES.items())
_PLACE = re.compile(rf"\b(at (the )?)?({_ANY_PLACE})( (end|support|zone))?\b", re.IGNORECASE)
_LAYER = re.compile(
    r"\b(?:(?:layer|row|lage) ?([1-3])|([1-3])(?:st|nd|rd) (?:layer|row)|[BTL]([1-3]))\b", re.IGNORECASE
)
_MEMBER = (
    "beam|member|specimen|test|element|frame|bar(re|ra)?|girder|unique|stab|träger|balken|unterzug|viga|poutre|trave"
)
_MARK = re.compile(rf"({_MEMBER})?(id|name|mark|label|ref|reference|tag|no|nr|number|#|pos|position|marca|repère)?")
_IN_ANALYSIS = re.compile(
    rf"(etabs|sap(2000)?|robot|staad(pro)?|scia|midas|analysis|analytical|model|fem?)({_MEMBER})?s?"
    r"(ids?|names?|marks?|labels?|refs?|nos?|numbers?)?"
)
_COMPOUND_KEY = re.compile(rf"({_MEMBER}|pręt)/.+")


def is_mark(words: str) -> bool:
    """Whether a heading stands over the beams' names."""
    key = key_of(words)
    return bool(key and (_MARK.fullmatch(key) or is_compound_key(words)))


def is_analysis_mark(words: str) -> bool:
    """Such as `ETABS label`: what the analysis calls a beam that the drawings mark otherwise."""
    return bool(_IN_ANALYSIS.fullmatch(key_of(words))) and key_of(words) not in ("model", "fe", "fem", "analysis")


def is_compound_key(words: str) -> bool:
    """Such as Robot's `Member/Node/Case`."""
    return bool(_COMPOUND_KEY.fullmatch(key_of(words)))


def split_zone(text: str) -> tuple[str, str]:
    """Where along the beam a heading holds (left, right, mid or support), if it says, and its other words."""
    spaced = " ".join(words_of(text))
    match = _PLACE.search(spaced)
    if not match:
        return "", spaced
    return next(zone for zone in _PLACES if match[zone]), f"{spaced[: match.start()]} {spaced[match.end() :]}".strip()


def split_layer(text: str) -> tuple[int, str]:
    """The layer of bars that a heading names, or 0, and its other words."""
    match = _LAYER.search(text)
    return (int(match[match.lastindex or 0]), _LAYER.sub("", text).strip()) if match else (0, text)


def spec_of(name: str) -> Input:
    return INGREDIENTS.get(name) or all_inputs()[name]


def is_distinctive(constant: str) -> bool:
    """A column `c` is more likely to be the cover than a model's constant, but `gamma_c` can only be one thing."""
    return len(key_of(constant)) > 2 and not _COMMON.fullmatch(constant.lower())


def _by_key(names: dict[str, str]) -> dict[str, tuple[str, ...]]:
    return {key_of(alias): (name,) for name, spellings in names.items() for alias in spellings.split(";")}


@cache
def _plain() -> dict[str, tuple[str, ...]]:
    own = [name for name in (*all_inputs(), *INGREDIENTS) if name in INPUTS or is_distinctive(name)]
    unsure = {key_of(alias): names for names, spellings in AMBIGUOUS.items() for alias in spellings.split(";")}
    return {key_of(name): (READ_AS.get(name, name),) for name in (*own, *READ_AS)} | _by_key(ALIASES) | unsure


_WITHIN = {part: _by_key(names) for part, names in WITHIN.items()}
_PARTS = {part: re.compile(rf"\b({pattern})(\b|(?<= ))", re.IGNORECASE) for part, pattern in PARTS.items()}


def split_part(text: str) -> tuple[str, str]:
    """The part of the beam that a heading names, if any, and its other words."""
    spaced = " ".join(words_of(text))
    for part, pattern in _PARTS.items():
        if pattern.search(spaced):
            return part, _PART_FILLER.sub("", pattern.sub("", spaced)).strip()
    return "", spaced


def meanings_within(part: str, text: str) -> tuple[str, ...]:
    """What a name means under a part of the beam: `fy` under the stirrups is `fyv`."""
    table = _WITHIN[part]
    own = {name for names in table.values() for name in names} | ({"h", "d"} if part == "section" else set())
    return table.get(key_of(text)) or tuple(name for name in _look_up(text) if name in own)


def _look_up(text: str) -> tuple[str, ...]:
    key = key_of(text)
    return BY_CASE.get("".join(words_of(text))) or _plain().get(key) or _plain().get(key.rstrip("*†")) or ()


def _whole(text: str) -> tuple[str, ...]:
    if names := _look_up(text):
        return names
    part, rest = split_part(text)
    return meanings_within(part, rest) if part else ()


def meanings(text: str) -> tuple[str, ...]:
    """The inputs that a tidy heading without its unit may stand for."""
    words = words_of(_FILLER.sub("", " ".join(words_of(text))))
    if not words or len(words) > 10:
        return ()
    phrase = " ".join(words)
    turned = " ".join(reversed(re.split(r"(?i) of(?: the)?\b", phrase, maxsplit=1)))  # "Spacing of stirrups"
    if names := _whole(phrase) or _whole(turned):
        return names
    for cut in range(1, len(words)):  # a description and a symbol, which must agree: "Effective depth, d"
        left, right = " ".join(words[:cut]), " ".join(words[cut:])
        for description, symbol in ((left, right), (right, left)):
            part, rest = split_part(description)
            others = meanings_within(part, symbol) if part and rest else ()
            if names := tuple(name for name in _whole(description) if name in (*_whole(symbol), *others)):
                return names
    return ()
