"""Root finding and safe writing."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shearxl import InputError
from shearxl.core.arrays import where
from shearxl.core.roots import find_root
from shearxl.files import replacing


@given(st.lists(st.floats(0.01, 0.99), min_size=1, max_size=5), st.floats(0.3, 3))
def test_roots_of_powers(roots, power):
    target = np.array(roots)
    with np.errstate(all="ignore"):
        assert find_root(lambda x: x**power - target**power, 0.0, 1.0) == pytest.approx(target, abs=1e-6)


def test_no_sign_change_gives_no_root():
    assert np.isnan(find_root(lambda x: x * x + 1, -1.0, 1.0))


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    target = tmp_path / "résultats.xlsx"
    target.write_text("old")

    def locked(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="open in Excel"), replacing(target) as draft:
        draft.write_text("new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_where_on_many_beams_is_numpy_s():
    draw = np.random.default_rng(0)
    mask, (first, second) = draw.random(5000) < 0.5, draw.choice([np.nan, np.inf, -0.0, -1.5, 1e-310, 3.0], (2, 5000))
    for yes, no in [
        (first, second),
        (first, 0),
        (np.nan, second[::-1]),
        (1.0, 2.0),
        (1, 2),
        (mask, first),
        (mask, True),
    ]:
        ours, numpy_s = where(mask, yes, no), np.where(mask, yes, no)
        assert (ours.dtype, ours.tobytes()) == (numpy_s.dtype, numpy_s.tobytes())
