"""`shearxl calc` and `shearxl models`."""

import os
import subprocess
import sys

from beams import SPINELLA

from shearxl import evaluate
from shearxl.catalogue import models
from shearxl.cli import main

ARGUMENTS = [f"{name}={value}" for name, value in SPINELLA.items()]


def test_calc_prints_the_working_the_basis_and_the_range(capsys):
    assert main(["calc", "csmf", *ARGUMENTS]) == 0
    out = capsys.readouterr().out
    assert f"V = {evaluate('csmf', **SPINELLA).V:.1f} kN" in out
    for words in ("nu0", "Eq. 11", "default", "Test/model", "not a design resistance", "a/d = 4 is outside"):
        assert words in out


def test_calc_explains_bad_input_on_standard_error(capsys):
    assert main(["calc", "csmf", "b=0.125", *ARGUMENTS[1:]]) == 1
    assert main(["calc", "csmf", "girth=125"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert "metres" in err
    assert 'no input "girth"' in err


def test_models_lists_and_describes_every_model(capsys):
    assert main(["models"]) == 0
    listing = capsys.readouterr().out
    for name, model in models().items():
        assert f"\n{name} " in listing
        assert main(["models", name]) == 0
        assert model.title in capsys.readouterr().out


def test_output_survives_a_legacy_code_page():
    command = [sys.executable, "-m", "shearxl", "calc", "csmf", *ARGUMENTS]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True)
    assert "√fc" in done.stdout.decode("utf-8")
