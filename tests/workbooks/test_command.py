"""`shearxl templates`, and the beam list that it writes in the hands of `shearxl run`."""

import pytest

from shearxl.cli import main
from shearxl.workbooks.catalogue import templates


def test_writes_every_template_into_a_new_folder(tmp_path):
    folder = tmp_path / "Büro" / "new folder"
    assert main(["templates", str(folder)]) == 0
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == {
        template.path.name: template.path.read_bytes() for template in templates().values()
    }


def test_never_overwrites(tmp_path, capsys):
    mine = tmp_path / "segmental.xlsx"
    mine.write_text("my work")
    assert main(["templates", str(tmp_path)]) == 0
    assert mine.read_text() == "my work"
    assert "Kept" in capsys.readouterr().err
    assert len(list(tmp_path.iterdir())) == len(templates())


@pytest.mark.parametrize("folder", ["file", "file/below"])
def test_explains_a_folder_that_cannot_be_made(tmp_path, capsys, folder):
    (tmp_path / "file").write_text("")
    assert main(["templates", str(tmp_path / folder)]) == 2
    assert "Cannot make the folder" in capsys.readouterr().err
