"""Blocks from the list reader's vocabulary."""

import re

from shearxl.inputs.measures import SPELLINGS
from shearxl.inputs.table import INPUTS
from shearxl.lists.columns.vocabulary import HEADINGS


def aliases() -> list[list[object]]:
    """Less the descriptions, which a reader would try anyway."""
    others = {name: [*spec.aliases] for name, spec in INPUTS.items()}
    for name, spellings in HEADINGS.items():
        others.setdefault(name, []).extend(map(str.strip, spellings.split(";")))
    described = re.compile(r"[^\W\d]{5}| .*\w{3}|\w{4} ")
    symbols = {name: [s for s in dict.fromkeys(found) if not described.search(s)] for name, found in others.items()}
    return [
        ["Name", "Also"],
        *([f"`{name}`", ", ".join(f"`{s}`" for s in found)] for name, found in symbols.items() if found),
    ]


def units() -> list[list[object]]:
    rows = [[ours, ", ".join(spellings.split()[0] for spellings in known)] for ours, known in SPELLINGS.items()]
    return [["For inputs in", "A list may use"], *rows]


BLOCKS = {"list-aliases": aliases, "list-units": units}
