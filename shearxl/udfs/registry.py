"""The one record per worksheet function, from which every host's glue and the reference are generated."""

import functools
import inspect
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, cast

from shearxl.core.status import InputError
from shearxl.inputs.table import INPUTS, Input
from shearxl.udfs.cells import VALUE, CellError
from shearxl.udfs.ranges import StrayCell, refusal, trimmed

F = TypeVar("F", bound=Callable[..., Any])

SHARED_HELP = {
    "table": "The beam list with its header, one beam to a row",
    "options": 'Other inputs by name: text such as "fct=3.2; units=US", or a name/value range',
    "inputs": 'The inputs by name: a name/value range in two columns or two rows, or text such as "b=300; h=550"',
    "model": "A model id, such as segmental or csmf. SHEAR_MODELS() lists them",
}


# Words that VBA or LibreOffice Basic keeps for itself, and that an engineer might give to an argument.
BASIC_WORDS = re.compile(
    "abs|and|array|as|base|call|case|circle|close|currency|date|dim|do|double|each|else|empty|end|error|fix|for|format"
    "|get|if|in|input|int|is|len|let|line|load|local|lock|long|loop|me|mod|name|new|next|not|on|open|option|or|output"
    "|print|put|random|read|scale|select|set|shared|single|spc|step|stop|string|sub|tab|text|then|time|to|type|with",
    re.IGNORECASE,
)


class Argument(NamedTuple):
    name: str
    help: str
    optional: bool

    @property
    def identifier(self) -> str:
        """The name in VBA and Basic."""
        return f"{self.name}_" if BASIC_WORDS.fullmatch(self.name) else self.name


@dataclass(frozen=True)
class Function:
    name: str
    summary: str  # at most 255 characters, which is all that Excel's function wizard shows
    arguments: tuple[Argument, ...]
    example: tuple[Any, ...]  # arguments that work; a list of rows stands for a range
    table: bool  # always returns several cells
    call: Callable[..., Any]


FUNCTIONS: dict[str, Function] = {}


def worksheet_function(example: tuple[Any, ...], table: bool = False, **helps: str) -> Callable[[F], F]:
    """Register a function, whose docstring is its help. An argument named after an input needs no entry in `helps`.

    InputError becomes `#VALUE!`, and CellError the error that it carries.
    """

    def register(function: F) -> F:
        @functools.wraps(function)
        def call(*args: Any, **kwargs: Any) -> Any:
            try:
                return function(*(trimmed(args) if list in map(type, args) else args), **kwargs)
            except InputError:
                return VALUE
            except CellError as passed:
                return passed.args[0]
            except StrayCell as stray:
                return refusal(stray.args[0], table)

        named = SHARED_HELP | helps
        arguments = tuple(
            Argument(name, named.get(name) or input_help(INPUTS[name]), parameter.default is not parameter.empty)
            for name, parameter in inspect.signature(function).parameters.items()
        )
        summary = " ".join((function.__doc__ or "").split())
        FUNCTIONS[function.__name__] = Function(function.__name__, summary, arguments, example, table, call)
        if "xlwings.udfs" in sys.modules:  # only in the Python that Excel for Windows starts
            from shearxl.udfs.marks import mark

            mark(call, summary, [(argument.name, argument.identifier, argument.help) for argument in arguments])
        return cast(F, call)

    return register


def input_help(spec: Input) -> str:
    """The input's meaning, with its SI unit in brackets if it has one."""
    return f"{spec.meaning} ({spec.kind.si.label})" if spec.kind.si.label else spec.meaning
