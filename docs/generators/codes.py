"""Blocks from the codes' lists of rules."""

from shearxl.catalogue import models
from shearxl.codes import MODELS
from shearxl.codes.verdict import checked

TOPICS = {"Torsion": "torsion_kind", "Near loads": "VEd_near", "Deep beams": "span", "Inclined links": "link_angle"}
TOPICS |= {"Lightweight": "density"}


def rules(*ids: str) -> list[list[object]]:
    """Each rule of these codes, with its clause in each."""
    lists = [{rule.name: rule for rule in checked(models()[name]).rules} for name in ids]
    every = {name: rule for own in lists for name, rule in own.items()}
    rows = [
        [f"`{name}`", rule.meaning, *(own[name].clause if name in own else "" for own in lists)]
        for name, rule in every.items()
    ]
    return [["Rule", "What it checks", *(["Clause"] if len(ids) == 1 else [f"`{name}`" for name in ids])], *rows]


def coverage() -> list[list[object]]:
    """What each code can check beyond an ordinary section, by the inputs that it handles."""
    rows = [
        [
            f"`{code.id}`",
            code.source,
            "" if "fibres" in code.ignores else "yes",
            *("yes" if name in checked(code).inputs else "" for name in TOPICS.values()),
        ]
        for code in MODELS
    ]
    return [["Code", "Standard", "Fibres", *TOPICS], *rows]


BLOCKS = {"rules": rules, "code-coverage": coverage}
