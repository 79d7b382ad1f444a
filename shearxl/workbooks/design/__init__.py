"""The design templates: one section's calculation, a whole span, and the check of one beam to any code."""

from functools import partial
from typing import Any

from openpyxl import Workbook

from shearxl.catalogue import find_model
from shearxl.codes.verdict import checked
from shearxl.engine import as_numbers, unit_system
from shearxl.inputs.caveats import Caveats
from shearxl.workbooks.design import check, section, span
from shearxl.workbooks.design.form import form_for
from shearxl.workbooks.kit import Template

BEAM = {"b": 300, "h": 600, "cover": 35, "bars": "4H25", "concrete": "C30/37", "fyv": 500}
BEAM |= {"VEd": 182.6, "MEd": 142.5, "MEd_max": 398.7}
IN_INCHES = {"units": "US", "b": 12, "h": 24, "cover": 1.5, "bars": "3#9", "fy": 60, "concrete": "4000 psi", "fyv": 60}
EXAMPLES: dict[str, tuple[str, dict[str, Any]]] = {
    "calculation-eurocode": ("ec2_2004", BEAM | {"links": "H8@275", "annex": "EN"}),
    "calculation-fibres": ("mc2010", BEAM | {"fibre_class": "3c", "links": "H8@400"}),
    "calculation-aci": ("aci318", IN_INCHES | {"links": "#3@10", "VEd": 32, "MEd": 82.2, "MEd_max": 237.6}),
}
FURTHER = ("layers", "a", "NEd", "dosage")  # blank cells that a template has, as far as its code uses them


def _calculation(code: str, example: dict[str, Any]) -> Workbook:
    model = find_model(code)
    record = checked(model)
    given = dict.fromkeys(name for name in FURTHER if name in (*record.inputs, "layers")) | as_numbers(example)
    form = form_for(record, given, (), unit_system(example.get("units")))
    return section.build(model, form, section.Heading(), Caveats())


TEMPLATES = (
    *(
        Template(name, section.title_of(find_model(code)), partial(_calculation, code, example))
        for name, (code, example) in EXAMPLES.items()
    ),
    Template("span", "Shear design of a simply supported span, with links, fibres or both", span.build),
    Template("design-check", "Design check of one beam to any of the codes", check.build),
)
