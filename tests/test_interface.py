"""Names that users have saved in workbooks and scripts are only ever added to.

`data/interface.json` is the released interface. To add to it: `python tests/test_interface.py`.
"""

import argparse
import json
from pathlib import Path

import openpyxl
from recalculation import in_ironcalc

from shearxl import udfs
from shearxl.catalogue import models
from shearxl.cli import build_parser
from shearxl.workbooks.kit import Calculation, Template, new_book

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


def test_a_template_written_from_the_released_manual_still_builds(tmp_path):
    def build():
        book = new_book()
        sheet = Calculation(book, "Stress", "Mean shear stress", "A small example")
        sheet.inputs({"b": 300, "d": 450, "V_test": 180})
        sheet.step("v", "1000*V_test/(b*d)", "Shear stress", "MPa", "V/(b d)")
        sheet.finish()
        return book

    (tmp_path / "stress.xlsx").write_bytes(Template("stress", "Mean shear stress", build).content())
    sound, slip = in_ironcalc(tmp_path / "stress.xlsx", [{"in_d": 400}, {"in_b": 0.3}])
    assert sound["Stress!_v"] == 1.5
    assert slip["status"].startswith("No result: b = 0.3")
    assert slip["Stress!_v"] == "–"


if __name__ == "__main__":
    if RELEASED.exists():
        test_every_released_name_is_still_there()
    released = {part: " ".join(names) for part, names in interface().items()}
    RELEASED.write_text(json.dumps(released, indent=1) + "\n", encoding="utf-8")
