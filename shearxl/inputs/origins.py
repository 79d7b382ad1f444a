"""Where each input of one beam came from, for the working."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from shearxl.core.arrays import BLANK, Array
from shearxl.core.units import System, number_text
from shearxl.inputs.reading import Column
from shearxl.inputs.table import MEANS, Input

# The ways in which `derive` fills a blank, in its order: what must be given, what else counts, and the formula.
RULES: dict[str, tuple[tuple[str, tuple[str, ...], str], ...]] = {
    "Asl": (("bar_count", ("db",), "bar_count π db²/4"), ("rho", (), "rho b d")),
    "Asv": (("dbv", ("legs",), "legs π dbv²/4"), ("rho_v", (), "rho_v b s")),
    "legs": (("dbv", (), "2, or as many as give Asv"),),
    "s": (("rho_v", (), "Asv/(rho_v b), or else d/2"),),
    "d": (("cover", ("h", "dbv", "db", "db_max", "layers"), "h − cover − dbv − db/2, less the rise of any layers"),),
    "a": (("a_d", (), "a_d d"), ("span", ("loading",), "span/4 under a uniform load (ours)")),
    **{name: ((mean, (), mean),) for mean, name in MEANS.items()},
    "Vf": (("dosage", (), "dosage/(7850 kg/m³)"),),
    "df": (("lf_df", (), "lf/lf_df"),),
    "lf": (("lf_df", (), "df lf_df"),),
}


class Origin(NamedTuple):
    symbol: str
    value: float | str
    unit: str
    meaning: str
    equation: str
    source: str  # given or derived


def origins(
    names: Iterable[str],
    specs: Mapping[str, Input],
    given: Mapping[str, Column],
    values: Mapping[str, Array],
    system: System,
) -> dict[str, Origin]:
    """Those of `names` that are not blank, each after the inputs from which it was derived."""
    typed = {name: column for name, column in given.items() if column.values == column.values}
    found: dict[str, Origin] = {}

    def add(name: str) -> None:
        spec = specs[name]
        value = values.get(name, BLANK)
        if name in found or (value != value and not (spec.written and name in typed)):
            return
        label, size = spec.kind.unit(system)
        if name in typed and (typed[name].values != 0 or value == 0 or not spec.is_number):
            found[name] = Origin(name, _as_given(spec, typed[name], system), label, spec.meaning, "", "given")
            return
        grounds, equation = _grounds(name, specs, typed, values)
        for ground in grounds:
            add(ground)
        shown = spec.choices[int(value)] if spec.choices else float(value) / size
        found[name] = Origin(name, shown, label, spec.meaning, equation, "derived")

    for name in names:
        add(name)
    return found


def _grounds(
    name: str, specs: Mapping[str, Input], typed: Mapping[str, Column], values: Mapping[str, Array]
) -> tuple[tuple[str, ...], str]:
    for text, column in typed.items():
        if specs[text].written:
            item = column.items[int(column.values)]
            if name in item.stated or name in item.implied:
                return (text,), f"from {text}"
            if name == "Asl" and item.per_width > 0:
                return (text,), "the bar's area × b over the spacing"
            if name in ("Asv", "legs") and item.leg == item.leg:
                return ((text, "legs"), "legs × the bar's area") if name == "Asv" else ((text,), "a closed link")
    for ground, others, equation in RULES.get(name, ()):
        if (value := values.get(ground, BLANK)) == value:
            return (ground, *others), equation
    return (), ""


def _as_given(spec: Input, column: Column, system: System) -> float | str:
    if spec.choices:
        return spec.choices[int(column.values)]
    if spec.written:
        return str(column.items[0].text)
    if spec.axes:
        x, y = (v / axis.kind.unit(system).size for v, axis in zip(column.items[0], spec.axes, strict=True))
        return " ".join(f"{number_text(across)}:{number_text(up)}" for across, up in zip(x, y, strict=True))
    return float(column.values)
