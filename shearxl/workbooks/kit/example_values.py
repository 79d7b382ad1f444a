"""The values of a worked example, entered so that none of them survives unseen into a user's own beam.

An optional input's value is written as a formula, such as `=157`, so the sheet can tell it from the same number typed
by the user. Once the beam has been changed, the sheet lists those that are left. A value that silently outranks other
inputs or a default, such as `ff` or `Ec`, goes further: its formula clears it.
"""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from shearxl.tracing.spelling import numeral, quoted

CHANGED = "example.changed"  # the symbol for whether the beam is no longer the example


def _literal(value: Any) -> str:
    return quoted(value or "") if value is None or isinstance(value, str) else numeral(value)


class ExampleValues(NamedTuple):
    """`values` has every input of the sheet, with None for a blank. Formulas call their cells `typed.<name>`."""

    values: Mapping[str, Any]
    required: Collection[str]
    outranking: Collection[str]

    def clears(self, name: str) -> bool:
        """Whether this input's cell empties itself when the beam is changed."""
        return name in self.outranking and name not in self.required and self.values.get(name) is not None

    def stays(self, name: str) -> bool:
        """Whether this input keeps the example's value, and is listed, until the user types over it."""
        return self.values.get(name) is not None and name not in self.required and not self.clears(name)

    def entry(self, name: str) -> Any:
        """What an input's cell starts with."""
        value = self.values.get(name)
        if self.clears(name):
            return f'=IF({CHANGED},"",{_literal(value)})'
        return f"={_literal(value)}" if self.stays(name) else value

    def changed(self) -> str:
        """The formula for `CHANGED`."""
        tests = [f"typed.{name}<>{_literal(value)}" for name, value in self.values.items() if not self.clears(name)]
        return f"IFERROR(OR({','.join(tests)}),TRUE)"

    def is_left(self, name: str) -> str:
        """A formula for whether a cell of a changed beam still holds the example's value."""
        return f"AND({CHANGED},ISFORMULA(typed.{name}),IFERROR(typed.{name}={_literal(self.values[name])},FALSE))"

    def left(self) -> str:
        """A formula for the names of such inputs, each after a comma and a space."""
        return "&".join(f'IF({self.is_left(name)},", {name}","")' for name in self.values if self.stays(name)) or '""'
