"""Names that users have saved in workbooks and scripts are only ever added to.

`data/interface.json` is the released interface. To add to it: `python tests/test_interface.py`.
"""

import argparse
import json
from pathlib import Path

import openpyxl

from shearxl import udfs
from shearxl.catalogue import models
from shearxl.cli import build_parser

RELEASED = Path(__file__).parent / "data" / "interface.json"
TEMPLATES = Path(__file__).parents[1] / "templates"
LIST = [["b", "h", "d", "a", "Asl", "fy", "fc", "VEd", "V_test"], [300, 550, 500, 1500, 2500, 500, 35, 100, 200]]


def interface():
    """Each part's names. Those of a function are in order."""
    commands = next(a for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction)).choices
    parts = {f"function {name}": [a.name for a in f.arguments] for name, f in udfs.FUNCTIONS.items()}
    parts |= {f"model {name}": sorted(model.inputs) for name, model in models().items()}
    parts |= {f"command {name}": sorted(parser._option_string_actions) for name, parser in commands.items()}
    parts["columns"] = udfs.SHEAR_TABLE(LIST, "csm, ec2_2004")[0]
    for path in sorted(TEMPLATES.glob("*.xlsx")):
        names = openpyxl.load_workbook(path, read_only=True).defined_names
        parts[f"workbook {path.name}"] = sorted(name for name in names if name.startswith(("in_", "out_")))
    return parts


def test_every_released_name_is_still_there():
    current = interface()
    for part, text in json.loads(RELEASED.read_text(encoding="utf-8")).items():
        names = text.split()
        if part.startswith("function"):
            assert current[part][: len(names)] == names
        else:
            assert set(names) <= set(current[part]), part


if __name__ == "__main__":
    if RELEASED.exists():
        test_every_released_name_is_still_there()
    released = {part: " ".join(names) for part, names in interface().items()}
    RELEASED.write_text(json.dumps(released, indent=1) + "\n", encoding="utf-8")
