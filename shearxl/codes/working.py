"""A code's intermediate results: typed values that are also the rows of its printed working.

Working a value out and printing it are separate. A function returns a `Working`, later functions read its fields, and
`show` copies the fields into the beam's working.
"""

from collections.abc import Callable
from dataclasses import field, fields
from typing import Any, TypeVar

from shearxl.codes.rules import Clause
from shearxl.core.arrays import BLANK, EVERY_BEAM, MANY, NO_BEAM, Array, Value, anywhere, everywhere, where
from shearxl.core.units import Kind
from shearxl.inputs.beam import Beam
from shearxl.models.record import Step


def only(beams: Array, value: Value) -> Array:
    """A value for these beams, and a blank for the rest."""
    if type(value) in MANY and everywhere(beams):
        return value  # type: ignore[return-value]
    return where(beams, value, BLANK)


def row(kind: Kind, meaning: str, clause: Clause | str = "", printed: str = "") -> Any:
    """A field that is a row of the working, under the field's name. `printed` is the standard's symbol for it."""
    return row_of(Step("", kind, meaning, str(clause), printed=printed))


def row_of(step: Step) -> Any:
    """A field for a step that is declared elsewhere, such as a constant that the user may override."""
    return field(default=BLANK, metadata={"step": step})


class Working:
    """The base of a `@dataclass(kw_only=True)` whose `row` fields are printed, in order. Other fields are not."""

    @classmethod
    def steps(cls, **own: Clause | str | None) -> tuple[Step, ...]:
        """The rows, for a code's record. By a row's name, give the code's own clause, or None to leave the row out."""
        rows = _rows(cls)
        assert own.keys() <= rows.keys(), f"{cls.__name__} has no row {own.keys() - rows.keys()}"
        clauses = {name: own.get(name, step.equation) for name, step in rows.items()}
        return tuple(rows[name]._replace(equation=str(text)) for name, text in clauses.items() if text is not None)

    def show(self, beam: Beam, beams: Array = EVERY_BEAM, **narrower: Array) -> None:
        """Put the rows into the working of these `beams`. By a row's name, give a mask of fewer beams still."""
        if not beam.keeps_working:
            return
        if not anywhere(beams):
            for name in _rows(type(self)):
                beam.steps.pop(name, None)  # a constant records itself
            return
        for name in _rows(type(self)):
            value = getattr(self, name)
            if narrower.get(name) is NO_BEAM:
                beam.steps.pop(name, None)
            elif value is not BLANK:
                mask = beams & narrower[name] if name in narrower else beams
                beam.steps[name] = value if mask is EVERY_BEAM else only(mask, value)


Kept = TypeVar("Kept", bound=Working)


def either(beams: Array, one: Callable[[], Kept], other: Callable[[], Kept]) -> Kept:
    """For these `beams` the fields of `one` working, and for the rest those of the `other`. Neither is made in vain."""
    if everywhere(beams):
        return one()
    if not anywhere(beams):
        return other()
    first = one()
    second = other()
    return type(first)(**{name: where(beams, value, getattr(second, name)) for name, value in vars(first).items()})


_ROWS: dict[type, dict[str, Step]] = {}


def _rows(working: Any) -> dict[str, Step]:
    if working not in _ROWS:
        rows = (one for one in fields(working) if one.metadata)
        _ROWS[working] = {one.name: one.metadata["step"]._replace(symbol=one.name) for one in rows}
    return _ROWS[working]
