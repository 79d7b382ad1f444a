"""Formulas written in symbols, such as `5.6/SQRT(fc)`, and how they become a spreadsheet's."""

import re
from collections.abc import Mapping

from shearxl.tracing import Untraceable
from shearxl.tracing.spelling import LONGEST_TEXT

LONGEST_FORMULA = 8192
_TOKEN = re.compile(
    r"""(?P<text>"(?:[^"]|"")*")
    |(?:'[^']+'!)?\$[A-Z]+\$?\d+(?::\$[A-Z]+\$?\d+)?  # an address, which needs its $
    |\d+\.?\d*(?:[Ee][-+]?\d+)?
    |[A-Z][A-Z0-9_.]*\(|TRUE\b|FALSE\b
    |(?P<symbol>[A-Za-z_][\w.]*)
    |(?P<space>\s+)""",
    re.VERBOSE,
)


def translate(formula: str, symbols: Mapping[str, str]) -> str:
    """The formula with each symbol replaced by its name or address, and without spaces, which are operators."""

    def replace(token: re.Match[str]) -> str:
        if token["text"] and len(token["text"]) - 2 > LONGEST_TEXT:
            raise ValueError(f"Excel refuses a text of over {LONGEST_TEXT} characters: {token['text']}")
        if token["symbol"] and token["symbol"] not in symbols:
            raise ValueError(f"There is no symbol {token['symbol']} for {formula}")
        if token[0] == "ISFORMULA(":  # a file spells the functions of Excel 2013 so
            return f"_xlfn.{token[0]}"
        return "" if token["space"] else symbols[token["symbol"]] if token["symbol"] else token[0]

    translated = "=" + _TOKEN.sub(replace, formula.removeprefix("="))
    if len(translated) > LONGEST_FORMULA:
        raise Untraceable(f"Excel refuses a formula of over {LONGEST_FORMULA} characters: {translated[:80]}…")
    return translated
