"""The design templates: one section's calculation, a whole span, and the check of one beam to any code."""

from functools import partial
from typing import Any

from openpyxl import Workbook

from shearxl.catalogue import find_model
from shearxl.codes.verdict import checked
from shearxl.engine import as_numbers, unit_system
from shearxl.inputs.caveats import Caveats
from shearxl.workbooks.design import check, section, span
from shearxl.workbooks.design.form import form_for, further_inputs
from shearxl.workbooks.kit import Template

BEAM = {"b": 300, "h": 600, "cover": 35, "bars": "4H25", "concrete": "C30/37", "fyv": 500}
BEAM |= {"VEd": 182.6, "MEd": 142.5, "MEd_max": 398.7}
IN_INCHES = {"units": "US", "b": 12, "h": 24, "cover": 1.5, "bars": "3#9", "fy": 60, "concrete": "4000 psi", "fyv": 60}
EXAMPLES: dict[str, tuple[str, dict[str, Any]]] = {
    "calculation-eurocode": ("ec2_2004", BEAM | {"links": "H8@275", "annex": "EN"}),
    "calculation-fibres": ("mc2010", BEAM | {"fibre_class": "3c", "links": "H8@400"}),
    "calculation-aci": ("aci318", IN_INCHES | {"links": "#3@10", "VEd": 32, "MEd": 82.2, "MEd_max": 237.6}),
}
SPAN_INPUTS = {spec.name for spec in span.LOADS}
SCHEMES = {"links": "ec2_2004", "fibres": "mc2010", "both": "mc2010"}
SPAN = {name: value for name, value in BEAM.items() if not name.endswith(("Ed", "Ed_max"))}
SPAN |= {"links": "H8@100", "fibre_class": "3c", "dosage": 30, "L": 7, "support": 300, "gk": 26, "qk": 20}
US_SPAN = IN_INCHES | {"links": "#3@4", "L": 24, "support": 12, "gk": 1.15, "qk": 1.2}


def _calculation(code: str, example: dict[str, Any]) -> Workbook:
    model = find_model(code)
    record = checked(model)
    form = form_for(record, as_numbers(example), (), unit_system(example.get("units")), further_inputs(record))
    return section.build(model, form._replace(example=True), section.Heading(), Caveats())


def _span(codes: dict[str, str], example: dict[str, Any]) -> Workbook:
    section_inputs = {name: value for name, value in example.items() if name not in SPAN_INPUTS}
    given = as_numbers(section_inputs) | {name: example[name] for name in SPAN_INPUTS & example.keys()}
    system = unit_system(example.get("units"))
    schemes = {key: find_model(code) for key, code in codes.items()}
    return span.build(schemes, given, (), system, section.Heading(), example=True)


TEMPLATES = (
    *(
        Template(name, section.title_of(find_model(code)), partial(_calculation, code, example))
        for name, (code, example) in EXAMPLES.items()
    ),
    Template("span", "Shear design of a span, with links, fibres or both", partial(_span, SCHEMES, SPAN)),
    Template(
        "span-aci", "Shear design of a span to ACI 318, in US units", partial(_span, {"links": "aci318"}, US_SPAN)
    ),
    Template("design-check", "Design check of one beam to any of the codes", check.build),
)
