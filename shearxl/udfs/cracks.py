"""The crack laws of Araújo et al. (2023)."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

import numpy as np

from shearxl.core.arrays import Array, scalar
from shearxl.core.status import InputError, Status
from shearxl.core.units import LENGTH, NUMBER, PERCENT, STRESS, TEXT, System
from shearxl.engine import unit_system
from shearxl.inputs.reading import read_bounded, read_options
from shearxl.inputs.table import INPUTS, Input
from shearxl.materials import concrete, dilatancy, retention
from shearxl.models.fe.settings import STEPS
from shearxl.udfs.cells import NA, VALUE, Cells, error_in, is_empty, rows_of, single
from shearxl.udfs.options import read_pairs
from shearxl.udfs.registry import worksheet_function

STRAIN = Input("strain", NUMBER, "Strain normal to the crack", -0.01, 0.1)
WIDTH = Input("w", LENGTH, "Crack width", 0.001, 20)
SLIP = Input("slip", LENGTH, "Slip along the crack", -20, 20)
CROSSING_STEEL = Input("rho", PERCENT, "Steel ratio across the crack, in per cent", 0.05, 6, "value")
WHICH_STRESS = Input("stress", TEXT, "The stress to return", choices=("shear", "normal", "check"))
EXTRAPOLATE = INPUTS["extrapolate"]

# The laws' constants: the names that the finite-element models give them, and the short names that serve here too.
SHORT_NAMES = {"retention_beta": "beta", "retention_strain": "ultimate_strain", "retention_k": "k"}
CONSTANTS = {
    step.symbol: replace(step.override, name=SHORT_NAMES[step.symbol])
    for step in STEPS
    if step.override and step.symbol in SHORT_NAMES
}
ALIASES = {
    "proposed": "araujo",
    "rots_blaauwendraad": "rots",
    "gambarova": "gambarova_karakoc",
    "li": "li_maekawa",
    "contact_density": "li_maekawa",
    "walraven_two_phase": "two_phase",
    "tau": "shear",
    "sigma": "normal",
}


def _word(typed: object, choices: Collection[str]) -> str:
    """`Gambarova and Karakoç` is `gambarova_karakoc`."""
    plain = unicodedata.normalize("NFKD", str(typed).lower())
    words = re.findall(r"[a-z0-9]+", "".join(letter for letter in plain if not unicodedata.combining(letter)))
    name = "_".join(word for word in words if word not in ("and", "et") and (word != "al" or "et" not in words))
    name = ALIASES.get(name, name)
    if name not in choices:
        raise InputError(f'"{typed}" is not one of {", ".join(choices)}')
    return name


def _each(function: Callable[..., float | str], system: System, *arguments: tuple[Input, Cells]) -> Cells:
    """A value or a spreadsheet error for each cell, in the shape of the arguments."""

    def one(*cells: object) -> float | str:
        for error in filter(None, map(error_in, cells)):
            return error
        try:
            return function(
                *(read_bounded(spec, cell, system) for (spec, _), cell in zip(arguments, cells, strict=True))
            )
        except InputError:
            return VALUE

    try:
        grids = [np.array(rows_of(cells), dtype=object) for _, cells in arguments]
        shaped = (
            grid.reshape(() if grid.size == 1 else np.shape(cells))
            for grid, (_, cells) in zip(grids, arguments, strict=True)
        )
        grids = list(np.broadcast_arrays(*shaped))
    except ValueError:
        raise InputError("The ranges' sizes do not match") from None
    values = [one(*cells) for cells in zip(*(grid.flat for grid in grids), strict=True)]
    return np.array(values, dtype=object).reshape(grids[0].shape).tolist()


def _extrapolates(named: dict[str, Cells]) -> bool:
    """Take the option `extrapolate` out of `named`."""
    word = named.pop("extrapolate", None)
    return word is True or not (is_empty(word) or word is False or _word(word, EXTRAPOLATE.choices) == "no")


def _holding(reasons: Mapping[str, Array]) -> str:
    return "; ".join(reason for reason, holds in reasons.items() if holds)


def _cracking_strain(given: Mapping[str, float]) -> float:
    if "fc" in given:
        fc = scalar(given["fc"])
        return float(given.get("fct", concrete.cracking_strength(fc)) / given.get("Ec", concrete.elastic_modulus(fc)))
    if ("fct" in given) != ("Ec" in given):
        raise InputError("Give both fct and Ec, or fc")
    return given["fct"] / given["Ec"] if "fct" in given else retention.Constants.cracking_strain


@worksheet_function(
    example=("araujo", 0.001),
    law=", ".join(retention.LAWS),
    strain="Strain normal to the crack, as a plain number such as 0.001",
    options='Text such as "k=2", or a name/value range: beta (constant, 0.05); ultimate_strain (0.0045) and k (1); rho '
    "in per cent (cervenka, 0); fct and Ec, or fc (al_mahaidi, 4.13 and 39,040 MPa)",
)
def SHEAR_RETENTION(law: Cells, strain: Cells, options: Cells = None) -> Cells:
    """Shear retention factor of a smeared crack, from 0.01 to 1, by a law in Araújo et al. (2023). cervenka
    gives #N/A for over 2 % of steel, unless the options have extrapolate=yes."""
    name = _word(single(law, "law"), retention.LAWS)
    own = {spec.name: spec for spec in CONSTANTS.values()}
    pairs = read_pairs(options, own)
    named = {SHORT_NAMES.get(option, option): cell for option, cell in pairs.items()}
    if len(named) < len(pairs):
        raise InputError("A constant is given under both its names")
    system = unit_system(named.pop("units", None))
    extrapolates = _extrapolates(named)
    shared = {option: INPUTS[option] for option in ("fc", "fct", "Ec")}
    given = read_options(named, own | shared | {"rho": CROSSING_STEEL}, system)
    chosen = {option: value for option, value in given.items() if option not in shared}
    constants = retention.Constants(cracking_strain=_cracking_strain(given), **chosen)
    applies = extrapolates or not _holding(retention.beyond_bounds(name, constants))

    def factor(strain: float) -> float | str:
        return float(retention.retention(name, strain, constants)) if applies else NA

    return _each(factor, system, (STRAIN, strain))


@worksheet_function(
    example=("walraven_reinhardt", 0.3, 0.5, 30),
    law=", ".join(dilatancy.LAWS),
    w="Crack width (mm)",
    slip="Slip along the crack (mm)",
    options='Text such as "stress=normal", or a name/value range: stress (shear, normal or check), fcu (fc/0.85), '
    "ag (16 mm), extrapolate, units",
)
def CRACK_STRESS(law: Cells, w: Cells, slip: Cells, fc: Cells, options: Cells = None) -> Cells:
    """Shear stress (MPa) that aggregate interlock carries across a crack. With the option stress=normal, the
    compression that goes with it. #N/A if the law is not for such a crack: stress=check says why."""
    name = _word(single(law, "law"), dilatancy.LAWS)
    named = read_pairs(options, {"stress": WHICH_STRESS})
    system = unit_system(named.pop("units", None))
    which = named.pop("stress", None)
    which = "shear" if is_empty(which) else _word(which, WHICH_STRESS.choices)
    extrapolates = _extrapolates(named)
    given = read_options(named, {option: INPUTS[option] for option in ("fcu", "ag")}, system)

    def stress(w: float, slip: float, fc: float) -> float | str:
        mix = dilatancy.Mix(fc, given.get("fcu", fc / concrete.CUBE_RATIO), given.get("ag", concrete.AGGREGATE_SIZE))
        reason = _holding(dilatancy.beyond_bounds(name, w, slip, mix))
        status = Status.OK if not reason else Status.OUTSIDE_RANGE if extrapolates else Status.NOT_APPLICABLE
        if which == "check":
            return f"{status.label}: {reason}" if reason else status.label
        if status == Status.NOT_APPLICABLE:
            return NA
        tau, sigma = dilatancy.crack_stress(name, w, slip, mix)
        return float(tau if which == "shear" else sigma) / STRESS.unit(system).size + 0.0

    return _each(stress, system, (WIDTH, w), (SLIP, slip), (INPUTS["fc"], fc))
