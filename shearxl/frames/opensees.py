"""Hinges as OpenSees materials, in Tcl and Python. Users' text goes only into escaped strings, never into comments."""

import re
import textwrap
from collections.abc import Sequence

from shearxl.frames.backbone import Backbone, Point
from shearxl.frames.conventions import INNER_TAGS, ExportUnits, opensees_conventions
from shearxl.frames.members import Member

PYTHON_FUNCTION = f'''

def define_hinges():
    """Add the materials to the current model, and return each beam's material tag by its name."""
    tags = {{}}
    for tag, hinge in HINGES.items():
        if hinge["status"] != "ok":
            print("Shear hinge", tag, ascii(hinge["name"]), hinge["status"], ascii(hinge["note"]), file=sys.stderr)
        if hinge["points"]:
            backbone, lost = tag + {INNER_TAGS}, hinge["points"][-1][0]
            envelope = [value for displacement, shear in hinge["points"] for value in (shear, displacement)]
            mirrored = [-value for value in envelope]
            ops.uniaxialMaterial("HystereticSM", backbone, "-posEnv", *envelope, "-negEnv", *mirrored)
            ops.uniaxialMaterial("MinMax", tag, backbone, "-min", -lost, "-max", lost)
            tags[hinge["name"]] = tag
    return tags


if __name__ == "__main__":
    print(ascii(define_hinges()))
'''


def _points(backbone: Backbone, units: ExportUnits) -> list[tuple[float, float]]:
    return [(_rounded(p.delta / units.length.size), _rounded(p.V / units.force.size)) for p in _envelope(backbone)]


def _envelope(backbone: Backbone) -> tuple[Point, ...]:
    """HystereticSM stops the program unless its first two lines rise, so a single one is cut in two."""
    first, second, *_ = points = backbone.to_zero
    return points if second.V > first.V else (Point(f"half way to {first.name}", first.delta / 2, first.V / 2), *points)


def _rounded(value: float) -> float:
    return float(f"{value:.10g}")  # enough to keep apart any two points that the model keeps


def _fields(member: Member, units: ExportUnits) -> dict[str, str | float]:
    fields: dict[str, str | float] = {"name": member.name, "status": member.status.label, "note": member.note}
    if member.backbone:
        fields["offset"] = _rounded(member.offset / units.length.size)
    return fields


def tagged(members: Sequence[Member], first_tag: int) -> list[tuple[int, Member]]:
    """A beam's tag follows from its place in the list, so that a bad row does not shift the others."""
    return [(first_tag + (index if m.place is None else m.place), m) for index, m in enumerate(members)]


def _heading(units: ExportUnits, use: str) -> list[str]:
    paragraphs = [*opensees_conventions(units), use]
    return [textwrap.fill(text, 110, initial_indent="# ", subsequent_indent="#   ") for text in paragraphs]


def python_script(members: Sequence[Member], units: ExportUnits, first_tag: int = 1) -> str:
    """A module for openseespy."""
    lines = _heading(units, "Use: import this file, and call define_hinges() after ops.model(...).")
    lines += ["", "import sys", "", "import openseespy.opensees as ops", ""]
    lines += [f'UNITS = {{"force": "{units.force.label}", "length": "{units.length.label}"}}', "HINGES = {"]
    for tag, member in tagged(members, first_tag):
        lines += [f"    {tag}: {{", *(f'        "{key}": {value!a},' for key, value in _fields(member, units).items())]
        if member.backbone:
            lines.append(f'        "points": [  # displacement ({units.length.label}), shear ({units.force.label})')
            for pair, point in zip(_points(member.backbone, units), _envelope(member.backbone), strict=True):
                lines.append(f"            {pair},  # {point.name}")
            lines.append("        ],")
        else:
            lines.append('        "points": [],')
        lines.append("    },")
    return "\n".join([*lines, "}"]) + "\n" + PYTHON_FUNCTION


def _tcl_word(value: str | float) -> str:
    """A number, or a quoted string in which nothing is substituted and no brace can end a block."""
    if isinstance(value, float):
        return repr(value)

    def escaped(match: re.Match[str]) -> str:
        digits = match[0].encode("utf-16-be", "surrogatepass").hex()
        return "".join(f"\\u{digits[start : start + 4]}" for start in range(0, len(digits), 4))

    return '"' + re.sub(r'[^ -~]|[\\"$\[\]{}]', escaped, value) + '"'


def tcl_script(members: Sequence[Member], units: ExportUnits, first_tag: int = 1) -> str:
    """The same materials and tags as `python_script`."""
    lines = _heading(units, "Use: source this file after the model command. The dict shearHinges describes each tag.")
    for tag, member in tagged(members, first_tag):
        lines.append("")
        lines += [f"dict set shearHinges {tag} {key} {_tcl_word(v)}" for key, v in _fields(member, units).items()]
        if member.status:
            lines.append(f'puts stderr "Shear hinge {tag}: [dict get $shearHinges {tag}]"')
        if member.backbone:
            points = _points(member.backbone, units)
            lost = points[-1][0]
            positive, negative = ("  ".join(f"{s * V!r} {s * delta!r}" for delta, V in points) for s in (1, -1))
            lines.append(f"uniaxialMaterial HystereticSM {tag + INNER_TAGS} -posEnv {positive} -negEnv {negative}")
            lines.append(f"uniaxialMaterial MinMax {tag} {tag + INNER_TAGS} -min {-lost!r} -max {lost!r}")
    return "\n".join(lines) + "\n"
