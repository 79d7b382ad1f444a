"""Named formulas as a workbook's file must spell them, and Excel's limits on them."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

LONGEST_FORMULA = 7500  # characters. Excel takes 8,192, and its other languages have longer names for functions
MOST_NAMES = 126  # in one LET
LONGEST_COMMENT = 255
NEWER = ("LAMBDA", "LET", "ISOMITTED", "MAKEARRAY", "REDUCE", "SEQUENCE", "HSTACK", "VSTACK", "NUMBERVALUE")

_TOKEN = re.compile(
    r'"(?:[^"]|"")*"|#[A-Z/]+!?|\d+\.?\d*(?:E[-+]?\d+)?|\[(?P<optional>\w+)\]|(?P<word>[A-Za-z_][\w.]*)(?P<called>\()?'
)
_TEXT = re.compile(r'"(?:[^"]|"")*"')
SHORT_TEXT = 40  # characters in a text that is not worth a name
_ADDRESS = re.compile(r"[A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*|Z\d*(S\d*)?|S\d*", re.IGNORECASE)


class Definition(NamedTuple):
    name: str
    formula: str  # as Excel shows it
    comment: str = ""


def parameter(name: str) -> str:
    """`fR1` is the address of a cell, and so is `s` in German Excel, so neither can be a parameter's name."""
    return f"{name}_" if _ADDRESS.fullmatch(name) else name


def in_file(formula: str) -> str:
    """The formula with the prefixes that mark newer functions and parameters. A local function's name ends in `_`."""

    def prefixed(token: re.Match[str]) -> str:
        word = token["word"]
        if token["optional"]:
            return f"_xlop.{token['optional']}"
        if not word or word in ("TRUE", "FALSE"):
            return token[0]
        if token["called"] and not word.endswith("_"):
            return f"_xlfn.{token[0]}" if word in NEWER else token[0]
        return f"_xlpm.{token[0]}"

    return _TOKEN.sub(prefixed, formula)


def with_shared_texts(definitions: Sequence[Definition]) -> list[Definition]:
    """The same, with a name for each long text that stands in several places, as the codes' messages do."""
    counts = Counter(text for one in definitions for text in _TEXT.findall(one.formula) if len(text) > SHORT_TEXT)
    names = {text: f"SX_text_{n}()" for n, text in enumerate((text for text in counts if counts[text] > 2), start=1)}
    shorter = [
        one._replace(formula=_TEXT.sub(lambda text: names.get(text[0], text[0]), one.formula)) for one in definitions
    ]
    return shorter + [Definition(name.removesuffix("()"), f"LAMBDA({text})") for text, name in names.items()]


def let(bindings: dict[str, str], result: str) -> str:
    """A LET formula that names these values for the result, or the bare result if there are none."""
    return f"LET({','.join(f'{name},{value}' for name, value in bindings.items())},{result})" if bindings else result
