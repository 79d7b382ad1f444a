"""What Excel expects of a file's XML, and openpyxl does not write."""

import re
from collections.abc import Iterable

FONT_ORDER = (
    *("b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign", "sz", "color", "name", "rFont"),
    *("family", "charset", "scheme"),
)
METADATA = (
    '<metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" '
    'xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">'
    '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" '
    'pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" '
    'coerce="1" cellMeta="1"/></metadataTypes>'
    '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">'
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>'
    '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>'
)
METADATA_TYPE = (
    '<Override PartName="/xl/metadata.xml" '
    'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"/>'
)
METADATA_LINK = (
    '<Relationship Id="rIdMetadata" Target="metadata.xml" '
    'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata"/>'
)
_FONT = re.compile(r"<(font|rPr)>(.*?)</\1>")
_ELEMENT = re.compile(r"<(\w+)[^>]*?(?:/>|></\1>)")


def with_ordered_fonts(xml: str) -> str:
    """A part of the file, with each font's properties in the order that Microsoft's schema requires."""

    def ordered(font: re.Match[str]) -> str:
        elements = sorted(_ELEMENT.finditer(font[2]), key=lambda element: FONT_ORDER.index(element[1]))
        return f"<{font[1]}>{''.join(element[0] for element in elements)}</{font[1]}>"

    return _FONT.sub(ordered, xml)


def mark_spilling(parts: dict[str, str], sheet: str, places: Iterable[str]) -> None:
    """Mark array formulas of the part `sheet` as dynamic, and add the metadata that such a mark refers to."""
    for place in places:
        parts[sheet] = parts[sheet].replace(f'<c r="{place}"', f'<c r="{place}" cm="1"', 1)
        if "xl/metadata.xml" not in parts:
            parts["xl/metadata.xml"] = METADATA
            for name, end, entry in (
                ("[Content_Types].xml", "</Types>", METADATA_TYPE),
                ("xl/_rels/workbook.xml.rels", "</Relationships>", METADATA_LINK),
            ):
                parts[name] = parts[name].replace(end, entry + end)
