"""A quicker way to the engine's answer for one beam, once a worksheet has asked the same kind of question often."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from shearxl.catalogue import models
from shearxl.engine import basis_of, unit_system
from shearxl.inputs.reading import NUMERAL, read_column

OFTEN = 100  # calls: the engine answers this many in about the time that compiling takes

Part = str | tuple[str, str | None]  # the name of a number, or a name with its word or blank


@dataclass
class Question:
    """Calls that differ only in their numbers."""

    asked: int = 0
    function: Callable[..., tuple[float, ...] | None] | None = None


@lru_cache(maxsize=256)
def _question(model: str, steps: tuple[str, ...], parts: tuple[Part, ...]) -> Question:
    return Question()


def shortcut(model: str, inputs: Mapping[str, Any], steps: tuple[str, ...] = ()) -> tuple[float, ...] | None:
    """The strength and `steps` of one sound beam in plain numbers. None means that the engine must be asked."""
    numbers: list[float] = []
    parts: list[Part] = []
    for name, value in inputs.items():
        form = type(value)
        if form is float or form is int or (form is str and NUMERAL.fullmatch(value)):
            numbers.append(float(value) if form is str else value)
            parts.append(name)
        elif form is str or value is None:
            parts.append((name, value))
        else:
            return None
    question = _question(model, steps, tuple(parts))
    question.asked += 1
    if question.asked == OFTEN:
        with suppress(Exception):  # whatever cannot be traced, the engine answers
            question.function = _compile(model, steps, parts)
    try:
        return question.function(*numbers) if question.function else None
    except (ArithmeticError, ValueError):
        return None


def _compile(id: str, steps: tuple[str, ...], parts: list[Part]) -> Callable[..., tuple[float, ...] | None] | None:
    from shearxl.tracing.compiled import compile_model

    model = models()[id]
    names = [part for part in parts if isinstance(part, str)]
    words = dict(part for part in parts if not isinstance(part, str))
    system, basis = unit_system(words.pop("units", None)), basis_of(model, words.pop("basis", None))
    specs = model.specs
    if model.slow or not all(name in specs and specs[name].is_number for name in names):
        return None
    if not all(name in specs and (word is None or specs[name].choices) for name, word in words.items()):
        return None
    columns = {name: read_column(specs[name], word, system) for name, word in words.items() if not specs[name].written}
    if any(column.faults for column in columns.values()):
        return None
    return compile_model(model, names, {name: column.values for name, column in columns.items()}, system, basis, steps)
