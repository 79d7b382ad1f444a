"""What the reading of a beam leaves to be said. It travels among the inputs, so that no result can lose it."""

from dataclasses import dataclass, fields, replace

from shearxl.core.arrays import EVERY_BEAM
from shearxl.core.status import Finding
from shearxl.inputs.beam import Beam

CAVEATS = "caveats"  # their name among the inputs


@dataclass(frozen=True)
class Caveats:
    """A doubt could change the answer, so it makes the status `outside range` and keeps a verdict from passing."""

    doubts: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    design_doubts: tuple[str, ...] = ()  # doubts about a design resistance alone
    findings: tuple[Finding, ...] = ()  # that hold for every beam

    def __or__(self, other: "Caveats") -> "Caveats":
        return Caveats(*(getattr(self, part.name) + getattr(other, part.name) for part in fields(self)))

    def __str__(self) -> str:
        return "; ".join(self.doubts + self.design_doubts + self.remarks)

    def flag(self, beam: Beam) -> None:
        """Add these doubts, remarks and findings to the beam's own."""
        for text in self.doubts + (self.design_doubts if beam.basis == "design" else ()):
            beam.outside(EVERY_BEAM, text)
        for text in self.remarks:
            beam.note_beside_pass(EVERY_BEAM, text)
        for finding in self.findings:
            beam.add(replace(finding, text=finding.words(0, beam.system), amounts={}))
