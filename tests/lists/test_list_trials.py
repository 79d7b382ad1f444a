"""The invented, model-labelled lists of `trial-lists.txt`.

Each starts with `=== S` if it is sound or `=== F` if a beam fails, and then has its file's name and its code. Cells are
separated by `|`. `--- Name` starts a sheet, `{...}` is a number format, and `[[...]]` is a comment.
"""

import csv
import re
from pathlib import Path

import openpyxl
from openpyxl.comments import Comment

from shearxl import InputError
from shearxl.lists import Request, evaluate_list, read_file

TRIALS = Path(__file__).parents[1] / "data" / "lists" / "trial-lists.txt"


def save_workbook(path, lines):
    book = openpyxl.Workbook()
    sheet = book.active
    row = 0
    for line in lines:
        row += 1
        if line.startswith("--- "):
            sheet = book.create_sheet(line[4:])
            row = 0
            continue
        for column, typed in enumerate(line.split("|"), start=1):
            text, code, comment = re.fullmatch(r"(.*?)(?:\{(.*)\})?(?:\[\[(.*)\]\])?", typed).groups()
            cell = sheet.cell(
                row, column, float(text) if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", text) else text or None
            )
            cell.number_format = code or "General"
            cell.comment = comment and Comment(comment, "")
    book.save(path)


def verdicts(kind, folder):
    """For each list of a kind, its name, its beams' verdicts, and how many beams it is said to have."""
    for block in re.split(r"(?m)^=== ", TRIALS.read_text(encoding="utf-8"))[1:]:
        head, *lines = (line for line in block.splitlines() if not line.startswith("# why"))
        label, name, count, *_, code = head.split()
        if label != kind:
            continue
        path = folder / name.rstrip(";")
        if path.suffix == ".xlsx":
            save_workbook(path, lines)
        else:
            with path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, delimiter=";" if name.endswith(";") else ",").writerows(x.split("|") for x in lines)
        try:
            columns = evaluate_list(read_file(path, Request(models=(code,))), [code]).columns
        except InputError:
            columns = []
        yield name, next((column.cells for column in columns if column.kind == "check"), ["refused"]), count


def test_most_sound_lists_pass_with_no_option_and_none_fails(tmp_path):
    found = list(verdicts("S", tmp_path))
    assert not [name for name, checks, _ in found if "fail" in checks]
    assert sum(checks == ["pass"] * int(count) for _, checks, count in found) >= 0.8 * len(found) > 0


def test_no_failing_list_passes(tmp_path):
    found = list(verdicts("F", tmp_path))
    assert found and not [name for name, checks, _ in found if set(checks) == {"pass"}]
