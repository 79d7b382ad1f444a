"""Kinds of quantity, and their units in the two systems that users choose between.

The engine works in N, mm and MPa, with ratios as fractions and angles in degrees unless a kind says radians.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from shearxl.core.arrays import Array, Value, is_array

System: TypeAlias = Literal["SI", "US"]

INCH = 25.4
KIP = 4448.2216152605
KSI = KIP / INCH**2
PSI = KSI / 1000
LB_PER_YD3 = 0.45359237 / 0.9144**3


class Unit(NamedTuple):
    label: str
    size: float  # one of this unit, in the engine's units


@dataclass(frozen=True)
class Kind:
    """A kind of quantity. `mistakes` are units that people use by accident, to name in an error."""

    si: Unit
    us: Unit
    mistakes: tuple[Unit, ...] = ()

    def unit(self, system: System) -> Unit:
        """The unit in which users of this system type and read the quantity."""
        return self.si if system == "SI" else self.us

    def show(self, value: float, system: System) -> str:
        """An engine value as a user reads it, such as `300 mm`."""
        label, size = self.unit(system)
        return f"{number_text(value / size)} {label}".rstrip()

    def show_each(self, values: Value, entries: Array, system: System) -> list[str]:
        """`show` for some entries of an array, or for a scalar that stands for them all."""
        if not is_array(values):
            return [self.show(float(values), system)] * len(entries)
        label, size = self.unit(system)
        suffix = f" {label}".rstrip()
        return [number_text(value) + suffix for value in (np.asarray(values)[entries] / size).tolist()]

    def __call__(self, value: Value) -> "Amount":
        """A value in the engine's units, tagged with this kind so that a message can show it in the user's."""
        return tuple.__new__(Amount, (value, self))  # twice as quick as Amount(), and made for every note


class Amount(NamedTuple):
    """A value for a note, which is written in the user's units when the note is read."""

    value: Value
    kind: Kind


def number_text(value: float) -> str:
    """Four significant figures, without an exponent for ordinary large numbers."""
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e12 else f"{value + 0.0:.4g}"


def same_in_both(label: str, size: float = 1.0, mistakes: tuple[Unit, ...] = ()) -> Kind:
    """A kind of quantity whose unit does not differ between SI and US."""
    return Kind(Unit(label, size), Unit(label, size), mistakes)


LENGTH = Kind(
    Unit("mm", 1), Unit("in", INCH), (Unit("metres", 1000), Unit("cm", 10), Unit("inches", INCH), Unit("mm", 1))
)
AREA = Kind(Unit("mm²", 1), Unit("in²", INCH**2), (Unit("cm²", 100), Unit("in²", INCH**2), Unit("m²", 1e6)))
AREA_PER_LENGTH = Kind(Unit("mm²/m", 1e-3), Unit("in²/ft", INCH / 12))
STRESS = Kind(
    Unit("MPa", 1),
    Unit("ksi", KSI),
    (Unit("psi", PSI), Unit("ksi", KSI), Unit("MPa", 1), Unit("kPa", 1e-3), Unit("Pa", 1e-6)),
)
STRESS_IN_PSI = Kind(STRESS.si, Unit("psi", PSI))  # for working that is written in psi
MODULUS = Kind(STRESS.si, STRESS.us, (Unit("GPa", 1000), *STRESS.mistakes))
FORCE = Kind(Unit("kN", 1000), Unit("kip", KIP), (Unit("N", 1), Unit("lb", KIP / 1000)))
MOMENT = Kind(Unit("kN·m", 1e6), Unit("kip·ft", KIP * 12 * INCH), (Unit("N·mm", 1),))
STIFFNESS = Kind(Unit("N/mm", 1), Unit("kip/in", KIP / INCH))  # also energy per unit area
PER_LENGTH = Kind(Unit("1/mm", 1), Unit("1/in", 1 / INCH))
DOSAGE = Kind(Unit("kg/m³", 1), Unit("lb/yd³", LB_PER_YD3), (Unit("a volume in per cent", 78.5),))
DENSITY = Kind(Unit("kg/m³", 1), Unit("lb/ft³", 27 * LB_PER_YD3), (Unit("kN/m³", 101.97), Unit("t/m³", 1000)))
LINE_LOAD = Kind(Unit("kN/m", 1), Unit("kip/ft", KIP / (12 * INCH)))
PERCENT = same_in_both("%", 0.01, (Unit("a fraction", 1),))
NUMBER = same_in_both("")
DEGREES = same_in_both("°", mistakes=(Unit("radians", 57.29577951308232),))
RADIANS = same_in_both("rad")
TEXT = same_in_both("")
