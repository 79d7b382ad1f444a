"""What every worksheet function must satisfy for the hosts. The limits are Excel's."""

import math
import re
import socket
import subprocess
import sys

import psutil
import pytest
from hosts import cases
from hypothesis import given, settings
from hypothesis import strategies as st
from pyopenvba.formula._calc.catalog import is_excel_function
from pyopenvba.interpreter import Interpreter

from shearxl.hosts.basic import literal
from shearxl.hosts.calc.messages import ARGUMENT, CELL, ROW, read_request, write_reply
from shearxl.hosts.calc.worker import _connection_from, reply_to
from shearxl.hosts.generate import stale_files
from shearxl.udfs import CSMF, FUNCTIONS
from shearxl.udfs.cells import rows_of
from shearxl.udfs.ranges import LONG_RANGE, trimmed


def test_the_generated_files_are_up_to_date():
    assert list(stale_files()) == [], "Run: python -m shearxl.hosts.generate"


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_names_and_help_suit_excel(function):
    assert re.fullmatch(r"[A-Z][A-Z0-9_]+", function.name)
    assert not re.fullmatch(r"[A-Z]{1,3}\d+", function.name), "that is a cell address"
    assert not is_excel_function(function.name)
    names = [argument.identifier.lower() for argument in function.arguments]
    assert len({*names, "surplus"}) == len(names) + 1
    assert len(",".join(names)) < 255
    for text in (function.summary, *(argument.help for argument in function.arguments)):
        assert 0 < len(text) <= 255


@pytest.mark.parametrize("name", FUNCTIONS)
def test_no_blank_text_or_error_becomes_a_number(name):
    """Each host is tested to give these same results."""
    for case in (case for case in cases.CASES if case.name == name):
        rows = case.expected
        cells = [cell for row in rows for cell in row]
        assert len({len(row) for row in rows}) == 1, case
        assert all(isinstance(cell, str) or math.isfinite(cell) for cell in cells), case
        if case.kind in ("typed", "cells"):
            assert not cases.is_error(cells[0]), case
        elif case.kind == "error" and name != "SHEAR_TABLE":  # there it is a list of one cell, which has no header
            assert cases.ERROR in cells, case
        elif name == "SHEAR_CODE" and None in rows_of(case.values[4])[:2][-1]:  # this code does not use a
            assert set(filter(cases.is_number, cells)) == {FUNCTIONS[name].call(*FUNCTIONS[name].example)}
        elif case.kind == "range":
            assert cases.is_number(cells[0]), case
            assert len(cells) == 2 or all(map(cases.is_error, cells[1:3])), case
        elif name == "SHEAR_TABLE" and case.kind == "gap":
            assert [row[0] for row in rows[1:3]] == ["#VALUE!", ""]
        elif name == "SHEAR_STEPS":  # it repeats the inputs that were given
            assert not any(row[0] == "V" and cases.is_number(row[1]) for row in rows), case
        else:
            assert not any(map(cases.is_number, cells)), case


@given(st.text(max_size=40))
def test_any_text_survives_as_a_vba_literal(text):
    vba = Interpreter()
    vba.add_module(f"Function Said(): Said = {literal(text)}: End Function", name="Module1")
    assert literal(text).isascii()
    assert vba.run("Said").encode("utf-16", "surrogatepass") == text.encode("utf-16")


TEXTS = st.text(st.characters(exclude_characters=ARGUMENT + ROW + CELL + "#"))


@given(st.lists(st.lists(st.floats(allow_nan=False, allow_infinity=False) | TEXTS, min_size=3, max_size=3), min_size=1))
def test_cells_survive_the_messages_for_calc(rows):
    assert read_request(f"F{ARGUMENT}{write_reply(rows)}{ARGUMENT}") == ("F", [rows, None])


@given(st.lists(st.sets(st.integers(0, 3 * LONG_RANGE - 1), max_size=4), min_size=1, max_size=3))
@settings(max_examples=20, derandomize=True, deadline=None)
def test_long_ranges_keep_one_shape_and_every_value_or_are_refused(filled):
    columns = [[[1.0 if row in rows else None] for row in range(3 * LONG_RANGE)] for rows in filled]
    last = max(set().union(*filled), default=0) + 1
    if last > LONG_RANGE:
        assert CSMF(*columns, *cases.NUMBERS[len(columns) :])[1][0].startswith(f"Row {last:,} ")
    else:
        assert trimmed((*columns, [[None], [None]])) == (*(rows[:last] for rows in columns), [[None], [None]])


def test_a_long_list_is_kept_whole():
    assert CSMF([[125.0]] * 2 * LONG_RANGE + [[""]], *cases.NUMBERS[1:]) == [[cases.STRENGTH]] * 2 * LONG_RANGE


def test_the_worker_answers_a_fault_with_an_error():
    """521 and 503 are Calc's numbers for #NULL! and #NUM!."""
    assert reply_to(f"NO_SUCH_FUNCTION{ARGUMENT}") == "e521"
    assert write_reply(math.inf) == write_reply(math.nan) == "e503"


def test_the_worker_answers_only_the_process_that_started_it():
    """This process stands for Calc. Another one connects first, and is sent away."""
    with socket.create_server(("127.0.0.1", 0)) as door:
        call = f"import socket; s = socket.create_connection({door.getsockname()}); print(flush=True); print(s.recv(1))"
        with subprocess.Popen([sys.executable, "-c", call], stdout=subprocess.PIPE, text=True) as stranger:
            stranger.stdout.readline()
            with (
                socket.create_connection(door.getsockname()) as calc,
                _connection_from([psutil.Process()], door) as link,
            ):
                assert link.getpeername() == calc.getsockname()
            assert stranger.stdout.read() == "b''\n"
