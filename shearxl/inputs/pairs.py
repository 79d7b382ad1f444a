"""Named inputs typed as text, such as `fct=3.2; Ec=36000`."""

import re

from shearxl.core.status import InputError

# A comma separates only when a name follows, because it is also a decimal mark.
SEPARATOR = re.compile(r"[;\n]|[,\s](?=\s*[A-Za-z][\w'*]*\s*=)")


def split_pairs(text: str) -> list[tuple[str, str]]:
    """Each name with its value, as text. A part that is not name=value raises an InputError."""
    pairs = []
    for part in SEPARATOR.split(text):
        name, equals, value = part.partition("=")
        if equals and name.strip():
            pairs.append((name.strip(), value.strip()))
        elif part.strip():
            raise InputError(f'"{part.strip()}" is not name=value')
    return pairs
