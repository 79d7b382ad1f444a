"""Root finding and safe writing."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shearxl import InputError
from shearxl.catalogue import all_inputs
from shearxl.core.arrays import BLANK, anywhere, everywhere, where
from shearxl.core.roots import find_root
from shearxl.files import replacing
from shearxl.inputs.beam import Beam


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


@pytest.mark.parametrize("dtype", [bool, float, int])
def test_anywhere_and_everywhere_are_numpy_s(dtype):
    draw = np.random.default_rng(0)
    for size in range(9):
        for share in (0, 0.2, 0.8, 1):
            whole = (draw.random((size, 4)) < share).astype(dtype)
            for mask in (whole, whole[:, 1], whole.T[::2], np.broadcast_to(whole[:1], (3, *whole[:1].shape))):
                assert (anywhere(mask), everywhere(mask)) == (mask.any(), mask.all())


def test_no_input_or_constant_hides_a_part_of_the_beam():
    """A beam's values are its attributes, so one that was named like a method would take its place."""
    own = {name: part for name, part in vars(Beam).items() if part is not BLANK and not isinstance(part, property)}
    assert not own.keys() & all_inputs().keys()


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
