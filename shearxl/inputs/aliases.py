"""Comparing names, whatever their case, spaces, stops and Greek letters."""

import re
import unicodedata
from functools import lru_cache

GREEK = {"ρ": "rho", "γ": "gamma", "α": "alpha", "β": "beta", "θ": "theta", "ν": "nu", "τ": "tau", "ε": "eps"}
_SIGNS = str.maketrans(
    {letter: f" {name} " for letter, name in GREEK.items()}
    | dict.fromkeys("φϕΦØø⌀∅", " phi ")
    | {"×": "x"}
    | dict.fromkeys("’‘′`´ʹ", "'")
    | dict.fromkeys("$\\{}\ufeff\u200b", "")
)


@lru_cache(maxsize=4096)
def tidy(text: str) -> str:
    """A heading with its Greek letters spelt out and one kind of prime."""
    return " ".join(unicodedata.normalize("NFKC", text.translate(_SIGNS)).split())


def words_of(text: str) -> list[str]:
    """The parts of a name between its spaces, underscores, stops, brackets and dashes."""
    return re.findall(r"[^\s_,.:;()\[\]–-]+", text)


@lru_cache(maxsize=4096)
def key_of(text: str) -> str:
    """The name in lower case without separators, so that its spellings compare equal."""
    return "".join(words_of(text)).lower()
