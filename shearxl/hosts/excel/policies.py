"""What Windows' registry says against the add-in: no Excel, Office's settings, and Defender's rules."""

import sys
from collections.abc import Callable, Iterator
from contextlib import suppress

from shearxl.hosts.findings import Finding

Values = Callable[[str], dict[str, object]]  # a key's values by lower-case name. The key starts with HKCU or HKLM

OFFICE = r"Microsoft\Office\16.0"  # every Excel since 2016
OWN = rf"HKCU\Software\{OFFICE}"
IMPOSED = (
    rf"HKCU\Software\Policies\{OFFICE}",
    r"HKCU\Software\Policies\Microsoft\Cloud\Office\16.0",
    rf"HKLM\Software\Policies\{OFFICE}",
    rf"HKLM\Software\{OFFICE}",
    rf"HKLM\Software\WOW6432Node\{OFFICE}",
)
BARRIERS = (
    (r"Common", "VBAOff", "VBA is switched off"),
    (r"Excel\Security", "DisableAllAddins", "All add-ins are disabled"),
    (r"Excel\Security", "RequireAddinSig", "Add-ins must be signed, and this one is not"),
    (r"Excel\Security\Trusted Locations", "AllLocationsDisabled", "Trusted locations, such as XLSTART, are disabled"),
)
EXCEL = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "stops Office from starting other programs, such as Python",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "stops macros from calling Windows, which the add-in does to reach Python",
}
BLOCKING = ("1", "6")  # block, and warn. The others are off and audit


def registry_values(key: str) -> dict[str, object]:
    """The values under a key, by lower-case name. There are none if it cannot be read, or off Windows."""
    values: dict[str, object] = {}
    if sys.platform == "win32":
        import winreg

        hive, _, path = key.partition("\\")
        root = winreg.HKEY_LOCAL_MACHINE if hive == "HKLM" else winreg.HKEY_CURRENT_USER
        with suppress(OSError), winreg.OpenKey(root, path) as opened:
            for index in range(winreg.QueryInfoKey(opened)[1]):
                name, value, _ = winreg.EnumValue(opened, index)
                values[name.lower()] = value
    return values


def check_policies(values: Values, addin_name: str) -> Iterator[Finding]:
    """The findings on Excel, Office, Defender and Command Prompt, from the registry as `values` reads it."""
    yield from _check_excel(values)
    yield from _check_office(values, addin_name)
    yield from _check_defender(values)
    if any(
        values(rf"{hive}\Software\Policies\Microsoft\Windows\System").get("disablecmd") for hive in ("HKCU", "HKLM")
    ):
        yield Finding(
            "Command Prompt is disabled. The add-in does without it, but install.cmd and xlwings' Import Functions "
            "may not",
            blocks=True,
        )


def _check_excel(values: Values) -> Iterator[Finding]:
    program = str(values(rf"HKCU\{EXCEL}").get("") or values(rf"HKLM\{EXCEL}").get("") or "")
    if "windowsapps" in program.lower():
        yield Finding(
            "This Excel is from the Microsoft Store, and is reported not to connect to Python",
            "If Self-test fails, install Office from office.com instead",
            blocks=True,
        )
    elif not program and not values(r"HKLM\Software\Classes\Excel.Application\CLSID"):
        yield Finding(
            "Excel is not installed on this computer",
            "Install Excel. For LibreOffice Calc run: shearxl install --libreoffice",
            blocks=True,
        )


def _check_office(values: Values, addin_name: str) -> Iterator[Finding]:
    for key, name, text in BARRIERS:
        if any(values(rf"{root}\{key}").get(name.lower()) == 1 for root in IMPOSED):
            yield Finding(
                f"{text}, by your organisation's policy ({name})",
                "Ask your IT department to allow the add-in",
                blocks=True,
            )
        elif values(rf"{OWN}\{key}").get(name.lower()) == 1:
            yield Finding(text, "Change it in Excel under File > Options > Trust Center > Trust Center Settings")
    for item in values(rf"{OWN}\Excel\Resiliency\DisabledItems").values():
        if isinstance(item, bytes) and addin_name.encode("utf-16-le") in item.lower():
            yield Finding(
                "Excel has disabled the add-in after a crash",
                "Enable it under File > Options > Add-ins > Manage: Disabled Items",
            )


def _check_defender(values: Values) -> Iterator[Finding]:
    """Group policy overrides Intune, which overrides this computer's own setting."""
    rules = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    intune = str(values(r"HKLM\Software\Policies\Microsoft\Windows Defender\Policy Manager").get("asrrules", ""))
    modes = {
        **values(rf"HKLM\Software\{rules}"),
        **dict(entry.partition("=")[::2] for entry in intune.lower().split("|")),
        **values(rf"HKLM\Software\Policies\{rules}"),
    }
    for rule, effect in DEFENDER_RULES.items():
        if str(modes.get(rule, modes.get(f"{{{rule}}}"))).strip() in BLOCKING:
            yield Finding(
                f"Microsoft Defender's rule {rule} {effect}",
                "Unless Self-test passes, ask your IT department to exempt the add-in",
                blocks=True,
            )
