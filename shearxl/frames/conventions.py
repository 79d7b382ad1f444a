"""The units of an export, and the statements that travel with it."""

from typing import NamedTuple

from shearxl.core.status import InputError
from shearxl.core.units import FORCE, INCH, KIP, LENGTH, System, Unit
from shearxl.frames.backbone import LOST_AT
from shearxl.version import __version__

FORCES = (Unit("N", 1), FORCE.si, Unit("lb", KIP / 1000), FORCE.us)
LENGTHS = (LENGTH.si, Unit("m", 1000), LENGTH.us, Unit("ft", 12 * INCH))

# Each hinge is a MinMax material, which fails for good, around a HystereticSM one whose tag is higher by this much.
# That reloads towards the furthest point that it has reached, so it never passes its backbone. A kinematic material
# such as MultiLinear would gain in one direction the strength that it has lost in the other.
INNER_TAGS = 1_000_000

BASIS = "Mean values, not design resistances"
FIBRES = "Fibres are not counted: these are the hinges of the same beams in plain reinforced concrete."
SOURCE = f"Shear hinges of Tabkhi Wayghan and Sadeghian (2021), written by shearxl {__version__}. {BASIS}."
POSITION = (
    "Position: one hinge in each shear span, at its offset (dv) from the section of greatest moment, which is the "
    "load or the column face."
)
SIGN = (
    "Sign: shear and displacement have the same sign, and each hinge is symmetric. Use a beam's hogging hinge where "
    "its top bars are in tension, its sagging hinge where the bottom bars are, and the weaker of the two where the "
    "moment reverses. The backbone is for monotonic loading without axial force."
)
OVERWRITES = (
    "SAP2000 and ETABS limit a hinge's falling slope to 10 % of its element's elastic stiffness, which would make a "
    "brittle failure look ductile. So select the member, choose Assign > Frame > Hinge Overwrites, tick the option to "
    "subdivide it at its hinges, and enter the relative length from the table. That is for the member length beside "
    "it: for another member, divide the longest hinge element by its length."
)
LOSS = f"After the last point the shear falls to zero at {LOST_AT} times that point's displacement, and stays there."


class ExportUnits(NamedTuple):
    force: Unit
    length: Unit

    @classmethod
    def of(cls, system: System) -> "ExportUnits":
        """The units of force and length that this system uses."""
        return cls(FORCE.unit(system), LENGTH.unit(system))

    @classmethod
    def read(cls, text: str) -> "ExportUnits":
        """From text such as `kN,m`. Raises InputError."""
        for force in FORCES:
            for length in LENGTHS:
                if text.lower().replace(",", " ").replace("-", " ").split() == [force.label.lower(), length.label]:
                    return cls(force, length)
        forces, lengths = (", ".join(unit.label for unit in units) for units in (FORCES, LENGTHS))
        raise InputError(f'"{text}" is not a force ({forces}) and a length ({lengths}), such as kN,m')

    @property
    def statement(self) -> str:
        """The sentence that tells an export's reader its units."""
        return f"Units: force in {self.force.label} and length in {self.length.label}."


def opensees_conventions(units: ExportUnits) -> list[str]:
    """The paragraphs that say how to use the exported materials in an OpenSees model."""
    return [
        SOURCE,
        FIBRES,
        f"{units.statement} The model must use the same.",
        "Each material is a shear force against the transverse displacement across the hinge. Give it to a "
        "zeroLength element in the member's transverse direction, and tie the nodes' other degrees of freedom.",
        POSITION,
        SIGN,
        LOSS,
        "On reversal a hinge reloads towards the furthest point that it has reached, and never passes its backbone. "
        "Cycles do not weaken it further. It needs an OpenSees that has the HystereticSM material, such as 3.7.",
        f"Use the listed tags. Each wraps a backbone material whose tag is {INNER_TAGS} higher. A beam whose status is "
        "error or not applicable has no material, and its tag is left unused.",
    ]


def table_conventions(units: ExportUnits) -> list[str]:
    """The paragraphs that say how to read the exported tables and enter them in a frame program."""
    return [
        SOURCE,
        FIBRES,
        units.statement,
        POSITION,
        SIGN,
        LOSS,
        "SAP2000 and ETABS: define a deformation-controlled Shear V2 hinge of the force-displacement type, symmetric, "
        "that drops to zero beyond E. Clear the options that use the yield force and displacement, enter the two scale "
        "factors, and then Force/SF and Disp/SF. This table has not been tried in those programs.",
        OVERWRITES,
        "CSI advises one shear hinge to a member. Choose the Takeda hysteresis type, not Kinematic, which can gain in "
        "one direction the strength that it has lost in the other.",
        "Their hinges are rigid up to B, so the displacements from B to E are plastic: the elastic part is left to the "
        "frame element's shear area. B is the force that keeps the area under the backbone up to the peak, C.",
        "Curves: the total load on a simply supported beam against its deflection at midspan, without self-weight. "
        "Deflections have met only two tests, and at the peak were 39 % under one and 28 % over the other.",
    ]
