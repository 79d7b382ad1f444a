"""Install, upgrade, doctor and uninstall for Excel, in a Windows-like profile."""

import json
import runpy
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path

import pytest
from hosts.cases import NUMBERS, STRENGTH
from hosts.excel import Excel
from hosts.pythons import ON_LINUX, PROJECT, RELEASE_1, clean_environment, copy_project
from packaging.specifiers import SpecifierSet

from shearxl.cli import main
from shearxl.hosts.excel import vba, windows
from shearxl.hosts.excel.install import places
from shearxl.hosts.excel.settings import read_settings

pytestmark = ON_LINUX


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def add_others(profile):
    for name in ("AppData/Roaming/Microsoft/Excel/XLSTART/xlwings.xlam", ".xlwings/xlwings.conf"):
        (profile / name).parent.mkdir(parents=True, exist_ok=True)
        (profile / name).write_bytes(b"theirs")


@pytest.mark.parametrize("crowded", [False, True])
def test_uninstall_undoes_exactly_what_install_did(profile, crowded, capsys):
    if crowded:
        add_others(profile)
    before = contents(profile)
    assert main(["install"]) == main(["install"]) == 0
    assert before.items() <= contents(profile).items()
    added = {
        path.relative_to(profile).as_posix() for path in contents(profile) if path not in before and path.is_file()
    }
    start = "AppData/Roaming/Microsoft/Excel/XLSTART"
    assert added == {f"{start}/shearxl.xlam", ".shearxl/shearxl.conf", ".shearxl/installed.json"}
    assert main(["uninstall"]) == main(["uninstall"]) == 0
    assert contents(profile) == before
    assert capsys.readouterr().out.endswith("is not installed\n")


def test_what_others_add_later_stays(profile):
    main(["install"])
    add_others(profile)
    main(["uninstall"])
    assert [path.name for path in places().addin.parent.iterdir()] == ["xlwings.xlam"]


def test_settings_are_as_vba_reads_them_and_keep_the_users_own(profile, monkeypatch):
    theirs = b'"SHOW CONSOLE","True"\r\n"Interpreter_Win","old"\r\n'
    places().settings.parent.mkdir()
    places().settings.write_bytes(theirs)
    monkeypatch.setattr(sys, "executable", "C:\\Users\\José Müller\\python.exe")
    main(["install"])
    assert places().settings.read_bytes() == (
        b'"SHOW CONSOLE","True"\r\n"INTERPRETER_WIN","C:\\Users\\Jos\xe9 M\xfcller\\python.exe"\r\n'
    )
    main(["uninstall"])
    assert places().settings.read_bytes() == theirs


@pytest.mark.parametrize(
    ("attribute", "value", "cause"),
    [
        ("executable", "C:\\Users\\王\\python.exe", "plainly named folder"),
        ("base_prefix", "C:\\Program Files\\WindowsApps\\PythonSoftwareFoundation.Python.3.13", "Microsoft Store"),
    ],
)
def test_a_python_that_excel_cannot_use_is_refused(profile, monkeypatch, capsys, attribute, value, cause):
    before = contents(profile)
    monkeypatch.setattr(sys, attribute, value)
    assert main(["install"]) == 2
    assert cause in capsys.readouterr().err
    assert contents(profile) == before


def test_an_open_excel_is_named_and_nothing_changes(profile, monkeypatch, capsys):
    main(["install"])
    before, unlink = contents(profile), Path.unlink

    def locked(path, **options):
        if path == places().addin:
            raise PermissionError
        unlink(path, **options)

    monkeypatch.setattr(Path, "unlink", locked)
    assert main(["install"]) == main(["uninstall"]) == 2
    assert capsys.readouterr().err.count("Close every Excel window") == 2
    assert contents(profile) == before


def test_without_windows_install_names_the_other_hosts(monkeypatch, capsys):
    monkeypatch.delenv("APPDATA", raising=False)
    assert main(["install"]) == 2
    assert "--libreoffice" in capsys.readouterr().err


def older_xlwings(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(vba, "xlwings_version", lambda: "0.1")
        main(["install"])


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda _: places().addin.unlink(), "is missing"),
        (lambda _: places().addin.write_bytes(b"PK"), "is damaged"),
        (older_xlwings, "another shearxl or xlwings"),
        (lambda _: places().settings.unlink(), "name no Python"),
        (lambda _: places().settings.write_text('"INTERPRETER_WIN","C:\\gone.exe"'), "Python is gone"),
        (lambda _: places().settings.write_text('"INTERPRETER_WIN","/bin/false"'), "cannot load"),
    ],
)
def test_doctor_names_each_fault(profile, monkeypatch, capsys, damage, cause):
    main(["install"])
    damage(monkeypatch)
    assert main(["doctor"]) == 1
    said = capsys.readouterr().out
    assert cause in said
    assert "run: shearxl install" in said


def test_installing_again_mends_an_old_add_in(profile, monkeypatch):
    older_xlwings(monkeypatch)
    places().settings.write_text('"INTERPRETER_WIN","C:\\gone.exe"')
    assert main(["install"]) == main(["doctor"]) == 0


@pytest.mark.parametrize("release", [RELEASE_1, PROJECT / "tests/data/format-2/addin"], ids=["1.0.0", "1.1.0"])
def test_an_earlier_add_in_upgrades_with_its_settings_whole(release, profile, monkeypatch, capsys):
    """The user had two settings of their own before that release was installed."""
    before = contents(profile)
    for path in places():
        path.parent.mkdir(parents=True, exist_ok=True)
        stored = (release / path.name).read_bytes()
        path.write_bytes(stored.replace(rb"C:/Users/Jos\u00e9", json.dumps(str(profile))[1:-1].encode()))
    old, receipt = read_settings(places().settings.read_bytes()), places().receipt.read_bytes()
    assert (old["PYTHONPATH"], old["SHOW CONSOLE"]) == ("%USERPROFILE%\\Büro, tools", "True")
    assert main(["doctor"]) == 1
    assert "built for another shearxl" in capsys.readouterr().out

    monkeypatch.delenv("PYTHONPATH", raising=False)
    assert main(["install"]) == main(["doctor"]) == 0
    assert read_settings(places().settings.read_bytes()) == old | {"INTERPRETER_WIN": sys.executable}
    assert places().receipt.read_bytes() == receipt
    excel = Excel(places().addin, monkeypatch)
    assert excel.call("CSMF", *NUMBERS) == [[STRENGTH]]
    excel.end()
    (command,) = excel.windows.pythons
    assert command.endswith(f'"{profile}\\Büro, tools;" /showconsole')

    assert main(["uninstall"]) == 0
    theirs = json.loads(receipt)["settings"].encode("latin-1")
    assert contents(profile) == before | {places().settings.parent: False, places().settings: theirs}


def test_a_missing_dll_is_named(tmp_path):
    (tmp_path / "xlwings64-1.0.dll").touch()
    (missing,) = windows.check_dlls(tmp_path / "Scripts" / "python.exe", "1.0")
    assert missing.text.startswith("xlwings32-1.0.dll")


@pytest.mark.parametrize(
    ("platform", "free_threaded", "cause"),
    [("win-amd64", 0, None), ("win32", 0, "win32"), ("win-arm64", 0, "win-arm64"), ("win-amd64", 1, "free-threaded")],
)
def test_the_installer_takes_only_a_python_that_has_the_libraries(monkeypatch, platform, free_threaded, cause):
    monkeypatch.setenv("LOCALAPPDATA", "Local")
    fault = runpy.run_path(str(PROJECT / "addin" / "installer.py"))["fault"]
    with monkeypatch.context() as patch:
        patch.setattr(sysconfig, "get_platform", lambda: platform)
        patch.setattr(sysconfig, "get_config_var", {"Py_GIL_DISABLED": free_threaded}.get)
        patch.setattr(sys, "platform", "win32")
        found = fault()
    assert cause in found if cause else found is None


@pytest.mark.parametrize("minor", range(10, 17))
def test_the_installer_takes_the_versions_that_the_project_allows(monkeypatch, minor):
    monkeypatch.setenv("LOCALAPPDATA", "Local")
    fault = runpy.run_path(str(PROJECT / "addin" / "installer.py"))["fault"]
    allowed = SpecifierSet(tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))["project"]["requires-python"])
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, minor, 0))
        found = fault()
    assert (found is None) == allowed.contains(f"3.{minor}.0")


def test_the_double_click_installer_builds_the_wheel_and_installs_from_it(profile, tmp_path):
    """All but install.cmd, which only finds a Python. This environment lends its packages, so no network is used."""
    download, lent = profile / "Downloads" / "shearxl (1)", tmp_path / "lent"
    copy_project(download, "addin", "shearxl", "templates", "pyproject.toml", "README.md", "docs/LICENSE")
    lent.mkdir()
    for package in Path(sysconfig.get_path("purelib")).iterdir():
        if "shearxl" not in package.name and not package.name.startswith(("pip", "setuptools")):
            (lent / package.name).symlink_to(package)
    local = profile / "AppData" / "Local"
    local.mkdir()
    offline = {"PIP_NO_INDEX": 1, "PIP_NO_BUILD_ISOLATION": 0, "PIP_NO_CACHE_DIR": 1}  # pip reads the 0 as "do without"
    environment = clean_environment(HOME=tmp_path, LOCALAPPDATA=local, PYTHONPATH=lent, **offline)
    before = contents(profile)

    def installer(action):
        subprocess.run([sys.executable, download / "addin" / "installer.py", action], env=environment, check=True)

    installer("install")
    assert str(local / "shearxl").encode("cp1252") in places().settings.read_bytes()
    assert list(local.glob("shearxl/**/site-packages/shearxl/templates/*.xlsx"))
    for ending in ("oxt", "py"):
        command = [local / "shearxl/bin/shearxl", "addin", tmp_path / f"built.{ending}"]
        subprocess.run(command, env=environment, check=True)
    installer("uninstall")
    assert contents(profile) == before
    for script in download.glob("addin/*.cmd"):
        assert script.read_bytes().count(b"\r\n") == script.read_bytes().count(b"\n")  # or cmd.exe loses its labels
