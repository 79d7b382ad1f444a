"""Headings and notes in plain English words, so that the rest of the reader needs only one language."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib import resources
from itertools import product

LONGEST_ENDING = 3
_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ł": "l", "ı": "i", "đ": "d"})  # which have no accent to take off
_WORD = re.compile(r"(?<![^\W\d_])[^\W\d_]{2,}|[\u3040-\u9fff]")
_UNSPACED = re.compile(r"[\u3040-\u9fff\uac00-\ud7af]")  # scripts with no spaces between their words


def without_accents(text: str) -> str:
    """In lower case, too."""
    letters = unicodedata.normalize("NFD", text.casefold())
    return unicodedata.normalize("NFC", "".join(letter for letter in letters if not unicodedata.combining(letter)))


@cache
def _spellings(section: str) -> dict[str, str]:
    entries = tomllib.loads(resources.files(__package__).joinpath("glossary.toml").read_text("utf-8"))[section]
    return {
        without_accents(spelling): meaning for meaning, spellings in entries.items() for spelling in spellings.split()
    }


def _whole(word: str) -> str:
    known = _spellings("anywhere")
    forms = (word, *(f"{word[: len(word) - cut]}*" for cut in range(LONGEST_ENDING + 1)))
    return next((known[one] for form in forms for one in (form, f"+{form}") if one in known), "")


def _compound(word: str) -> str:
    """Two parts or more that we know, or else a part that counts wherever it is, beside the rest as it stands."""
    first_part, last_part = (1, 1) if _UNSPACED.search(word) else (3, 4)  # the fewest letters
    for read_rest, cut in product((_whole, _compound), range(first_part, len(word) - last_part + 1)):
        if (first := _whole(word[:cut])) and (rest := read_rest(word[cut:])):
            return f"{first} {rest}"
    for spelling, meaning in _spellings("anywhere").items():
        if (spelling[0] == "+" or _UNSPACED.match(spelling)) and (part := spelling.strip("+*")) in word:
            return word.replace(part, f" {meaning} ").strip()
    return ""


@lru_cache(maxsize=4096)
def _translated(word: str, is_heading: bool) -> str:
    plain = without_accents(word).translate(_LETTERS)
    own = _spellings("headings").get(plain) if is_heading else ""
    may_be_compound = len(plain) < 40 and (len(plain) > 7 or _UNSPACED.match(plain))
    return own or _whole(plain) or (may_be_compound and _compound(plain)) or word


def in_english(text: str, is_heading: bool = False) -> str:
    """The text with each word that the glossary has in its English, in lower case. Other words stay as they are."""
    return _WORD.sub(lambda match: _translated(match[0], is_heading), text)
