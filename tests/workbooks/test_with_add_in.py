"""The templates in a LibreOffice that has the add-in. Expected values are the engine's."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from hosts.libreoffice import new_user
from recalculation import need_libreoffice

from shearxl import check, evaluate
from shearxl.workbooks import beam_list
from shearxl.workbooks.catalogue import templates


@pytest.fixture(scope="module")
def user():
    need_libreoffice()
    with new_user("ordinary") as user:
        done = user.shearxl("install", "--libreoffice")
        assert done.returncode == 0, done.stderr
        yield user


@pytest.fixture(scope="module")
def calc(user):
    with user.calc() as calc:
        yield calc


@pytest.fixture
def opened(user, calc):
    """Opens a template and changes named or first-sheet cells. Returns the values of what is then saved."""

    def recalculated(name, **typed):
        book = openpyxl.load_workbook(templates()[name].path)
        for place, value in typed.items():
            named = book.defined_names.get(place)
            tab, cell = next(named.destinations) if named else (book.sheetnames[0], place)
            book[tab][cell] = value
        book.save(user.home / f"{name}.xlsx")  # which drops the cached values, so LibreOffice calculates them all
        calc("open", user.home / f"{name}.xlsx")
        calc("save", user.home / "saved.xlsx")
        return openpyxl.load_workbook(user.home / "saved.xlsx", data_only=True)

    return recalculated


@pytest.mark.parametrize(("name", "results"), [("segmental", 2), ("crack-sliding", 2), ("reactive-powder", 3)])
def test_a_worked_example_agrees_with_the_add_in(opened, name, results):
    book = opened(name, in_fct=4, in_a=700, in_Vf=1.5, in_lf=30, in_df=0.5)
    cells = [cell for sheet in book for row in sheet.values for cell in row]
    assert cells.count("Agree, within 0.5%") == results


def results_of(book):
    rows = list(book["Results"].values)
    return {row[0]: row for row in rows if row[0]}


def test_the_beam_list_shows_each_beams_results(opened):
    last = 4 + beam_list.ROOM
    slip = zip("ACDEFGHI", ("Last", 0.3, 500, 450, 1400, "4H25", 500, 35), strict=True)
    results = results_of(opened("beam-list", **{f"{letter}{last}": value for letter, value in slip}))
    assert "Failing: 1 of 10 beams. Not shown to pass: 2 more." in results
    for name, _, *values in beam_list.BEAMS:
        beam = dict(zip(beam_list.NAMES, values, strict=True))
        design, mean = evaluate("mc2010", **beam), evaluate("segmental", **beam)
        assert results[name][1:4] == pytest.approx((design.V, "design", beam["VEd"] / design.V))
        assert results[name][7:9] == pytest.approx((mean.V, "mean"))
        assert (results[name][11] or "").startswith("outside range") == (mean.status == "outside range")
        assert results[name][4] == check("mc2010", **beam).verdict
    assert not results["Last"][1]
    assert results["Last"][4:6] == ("incomplete", results["Last"][11].removeprefix("error: "))
    assert "b = 0.3" in results["Last"][5]


def test_the_beam_list_opens_with_its_tally(user, calc):
    copy = Path(shutil.copy(templates()["beam-list"].path, user.home / "as shipped.xlsx"))
    copy.chmod(0o666)  # the user is not its owner
    calc("open", copy)
    assert calc("read", "status").startswith("Failing: 1 of 9 beams")


@pytest.mark.parametrize(
    ("typed", "words"),
    [({"options": "colour=red"}, 'no input "colour"'), ({f"A{5 + beam_list.ROOM}": "One more"}, "Not all beams")],
)
def test_the_beam_list_says_what_is_wrong(opened, typed, words):
    assert any(words in first for first in results_of(opened("beam-list", **typed)))
