"""Blocks from the registry of worksheet functions."""

from shearxl.core.units import number_text
from shearxl.hosts.selftest import example_call
from shearxl.inputs.table import BEAM, INPUTS
from shearxl.udfs import FUNCTIONS
from shearxl.udfs.registry import SHARED_HELP, Argument, Function, input_help


def _is_shared(argument: Argument) -> bool:
    """Whether the page's opening or the table of inputs says all that its help does."""
    if argument.name in INPUTS:
        return argument.help == input_help(INPUTS[argument.name])
    return argument.name in ("inputs", "row") or argument.help in (SHARED_HELP["options"], SHARED_HELP["model"])


def _signature(function: Function) -> str:
    names = ", ".join(f"[{a.name}]" if a.optional else a.name for a in function.arguments)
    return f"{function.name}({names.replace(', '.join(BEAM), 'BEAM')})"


def _outcome(function: Function) -> str:
    result = function.call(*function.example)
    if isinstance(result, list):
        if len(result) == 1:
            return f"a row of {len(result[0])} cells"
        return f"a table of {len(result)} rows and {len(result[0])} columns"
    return f'"{result}"' if isinstance(result, str) else number_text(result)


def _section(function: Function) -> str:
    own = [argument for argument in function.arguments if not _is_shared(argument)]
    helps = "".join(f"\n- `{argument.name}`: {argument.help}" for argument in own)
    example = f"`={example_call(function, ', ')}` gives {_outcome(function)}."
    return "\n\n".join(
        filter(None, (f"### {function.name}", f"`{_signature(function)}`", function.summary, helps.strip(), example))
    )


def index() -> str:
    return " · ".join(f"[`{name}`](#{name.lower()})" for name in sorted(FUNCTIONS))


def reference() -> str:
    return "\n\n".join(_section(function) for _, function in sorted(FUNCTIONS.items()))


BLOCKS = {"function-index": index, "functions": reference}
