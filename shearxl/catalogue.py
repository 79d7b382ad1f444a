"""All the models, and all the names that they understand."""

import difflib
import importlib
import pkgutil
from collections.abc import Collection, Iterable
from functools import cache
from typing import Any

import shearxl.codes
import shearxl.models
from shearxl.core.arrays import anywhere
from shearxl.core.status import InputError
from shearxl.inputs.aliases import key_of, tidy
from shearxl.inputs.caveats import CAVEATS, Caveats
from shearxl.inputs.reading import is_blank, read_column
from shearxl.inputs.table import INPUTS, PREFERENCES, Input
from shearxl.models.record import Model

# The order in which modules are listed to users. Any other module follows them.
ORDER = (
    "estimate",
    "segmental",
    "crack_sliding",
    "plastic",
    "stm",
    "rankine",
    "rpc_formulas",
    "hinge",
    "fe",
    "flexure",
    "formulas",
)
SETTINGS = ("units", "basis", CAVEATS, *PREFERENCES)

# Capitals that mean something else to many engineers, so that they must not be read as the small letter.
OTHER_MEANINGS = {"D": "h (overall depth) or d (effective depth)", "A": "a (shear span) or Asl (steel area)"}
OTHER_MEANINGS |= dict.fromkeys(("N", "P", "Pu", "N*", "Nf"), "NEd, which is positive in compression")
OTHER_MEANINGS |= {"V": "VEd (design shear force) or V_test (measured strength)", "depth": OTHER_MEANINGS["D"]}
OTHER_MEANINGS |= dict.fromkeys(("M/V", "M/Vd"), "a for a point load, or loading=uniform with span")
OTHER_MEANINGS |= {"T": "TEd (design torsion) or tf (flange thickness)"}

# Names that need their neighbours in a list, but have one meaning among a beam's inputs. Some go by their case.
OWN_ALIASES = {"Vu": "VEd", "Mf": "MEd", "Nu": "NEd", "Mmax": "MEd_max", "Mu max": "MEd_max", "λ": "lambda"}
BY_CASE = {"Av": "Asv", "av": "a"}
MOMENTS = ("M", "Mu", "MU")  # names ignore case, so these are also the constants m and mu


@cache
def models() -> dict[str, Model]:
    """Every model by id."""
    names = [module.name for module in pkgutil.iter_modules(shearxl.models.__path__)]
    names.sort(key=lambda name: ORDER.index(name) if name in ORDER else len(ORDER))
    modules = [importlib.import_module(f"shearxl.models.{name}") for name in names] + [shearxl.codes]
    return {model.id: model for module in modules for model in getattr(module, "MODELS", ())}


def find_model(name: object) -> Model:
    """The model with this id, in any case. An unknown id raises an InputError that suggests others."""
    model = models().get(str(name).strip().lower())
    if model is None:
        codes = ", ".join(each.id for each in models().values() if each.checks)
        others = ", ".join(each.id for each in models().values() if not each.checks)
        hint = did_you_mean(str(name), models()) or f" The design codes are {codes}. The mean models are {others}."
        raise InputError(f'There is no model "{name}".{hint}')
    return model


@cache
def all_inputs() -> dict[str, Input]:
    """The shared inputs and every model's constants."""
    found = dict(INPUTS)
    for model in models().values():
        found = found | {name: spec for name, spec in model.specs.items() if name not in found}
    return found


@cache
def _by_lower_case() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name in (*all_inputs(), *SETTINGS):
        names.setdefault(name.lower(), []).append(name)
    return names


@cache
def _by_alias() -> dict[str, str]:
    aliases = {alias: name for name, spec in INPUTS.items() for alias in spec.aliases}
    return {key_of(alias): name for alias, name in (aliases | OWN_ALIASES | {name: name for name in INPUTS}).items()}


def input_name(typed: str, own: Collection[str] = ()) -> str:
    """The proper spelling of an input, a constant or a setting, whatever its case or alias. Raises InputError.

    `own` has any further names that the caller knows, which come first.
    """
    name = typed.strip()
    matches = [other for other in own if other.lower() == name.lower()]
    matches = matches or _by_lower_case().get(name.lower().replace("fiber", "fibre"), [])
    if name in matches:
        return name
    if name in OTHER_MEANINGS:
        raise InputError(f'"{name}" is ambiguous: write {OTHER_MEANINGS[name]}')
    if len(matches) == 1:
        return matches[0]
    if not matches and (alias := BY_CASE.get(name) or _by_alias().get(key_of(tidy(name)).replace("fiber", "fibre"))):
        return alias
    hint = did_you_mean(name, [*own, *all_inputs(), *SETTINGS[:2], *PREFERENCES])
    raise InputError(f'There is no input "{name}".{hint}')


def did_you_mean(typed: str, names: Iterable[str]) -> str:
    """A question that offers up to two names like the one typed, with a leading space, or else an empty text."""
    lower = {name.lower(): name for name in names}
    close = difflib.get_close_matches(typed.lower(), lower, n=2)
    return f" Did you mean {' or '.join(lower[name] for name in close)}?" if close else ""


def named_inputs(pairs: Iterable[tuple[str, Any]], own: Collection[str] = ()) -> dict[str, Any]:
    """Values under their inputs' proper names. Raises InputError for an unknown or a repeated name."""
    named: dict[str, Any] = {}
    moments = []  # read last, as their meaning depends on the others
    for typed, value in pairs:
        if typed in INPUTS and typed not in named:
            named[typed] = value
            continue
        if typed in MOMENTS and typed.lower() not in own:
            moments.append((typed, value))
            continue
        name = typed if typed in INPUTS else input_name(typed, own)
        if name == CAVEATS and not isinstance(value, Caveats):
            raise InputError(f'There is no input "{typed}".')
        if name not in named:
            named[name] = value
        elif name == CAVEATS:
            named[name] |= value
        else:
            raise InputError(f"{name} is given twice")
    for typed, value in moments:
        name = _moment_or_constant(typed.lower(), value, named)
        if name in named:
            raise InputError(f"{name} is given twice")
        named[name] = value
    return named


def _moment_or_constant(constant: str, value: Any, named: Collection[str]) -> str:
    """Beside a design shear, a capital M is the moment. Else it is the constant, if its value could be that."""
    if "VEd" in named and "MEd" not in named:
        return "MEd"
    return constant if _is_plausible(constant, value) else "MEd"


def mistaken_for(constant: str, value: Any, code: Model) -> str | None:
    """The input of a code that was probably meant by another model's constant."""
    if constant == "z" and not is_blank(value):
        return next((name for name in ("lever_arm", "dv") if name in code.specs), None)
    meant = {"m": "MEd", "mu": "MEd", "c": "cover"}.get(constant)
    return meant if meant and not _is_plausible(constant, value) else None


def _is_plausible(name: str, value: Any) -> bool:
    """Whether a value could be that of a constant. Zero could not."""
    spec = all_inputs()[name]
    numbers, faults, _ = read_column(spec, value, "SI")
    return not (faults or anywhere((numbers < spec.low) | (numbers > spec.high) | (numbers == 0)))
