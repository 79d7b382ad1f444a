"""What Jin et al. (2024) print, and which of it their equations give. Nothing here is tuned."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from shearxl.data import DATASETS
from shearxl.engine import evaluate

JIN_SUMMARY = (
    "The paper's equations give its printed strengths only in part, because the authors' inputs vary from row to row. "
    "For the first batch (LL, LP and LH) they used mix 1 and fyv = 441 MPa, though Table 5's note says mix 2: that is "
    "why LP2 and LZ2 are printed with different strengths. With those inputs the rows shown reproduce. We have not "
    "reproduced the others. Our data follows the note, and nothing is tuned to the printed values."
)
MIX_1 = {"fc": 117.2, "fcu": 127.1, "Ec": 42_000, "fct": 6.89, "fyv": 441}  # Table 3, with its splitting strength
PRINTED_STIRRUPS = {"LL2": 0.17, "LL3": 0.25, "LL4": 0.58}  # per cent, as Table 5 rounds them


class Reproduced(NamedTuple):
    """A printed value in kN, and ours: the model on `inputs`, less the model on `less` if that is given."""

    label: str
    model: str
    printed: float
    ours: float
    inputs: Mapping[str, Any]
    less: Mapping[str, Any] | None = None


def _as_the_authors_took(name: str) -> tuple[dict[str, Any], float]:
    data = DATASETS["jin-2024"]
    row = list(data.columns["id"]).index(name)
    beam = {key: column[row] for key, column in data.inputs.items() if column[row] == column[row]} | MIX_1
    if name in PRINTED_STIRRUPS:
        beam["Asv"] = PRINTED_STIRRUPS[name] / 100 * beam["b"] * beam["s"]
    return beam, float(data.columns["printed_plastic"][row])


def jin_reproduced() -> list[Reproduced]:
    """The values of Table 6 that `plastic` gives from the authors' own inputs."""
    rows = []
    for name in ("LP2", "LL1"):
        beam, printed = _as_the_authors_took(name)
        rows.append(Reproduced(name, "plastic", printed, evaluate("plastic", **beam).V, beam))
    base, printed_base = _as_the_authors_took("LL2")
    for name in ("LL3", "LL4"):
        beam, printed = _as_the_authors_took(name)
        gain = evaluate("plastic", **beam).V - evaluate("plastic", **base).V
        rows.append(
            Reproduced(f"{name} less LL2: the added links", "plastic", printed - printed_base, gain, beam, base)
        )
    return rows
