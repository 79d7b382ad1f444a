"""The cells in which a user enters an input."""

from openpyxl.worksheet.datavalidation import DataValidation

from shearxl.tracing.graph import Slot
from shearxl.tracing.spelling import allowed, limits, numeral, quoted, within_limits


def validation(slot: Slot, cell: str) -> DataValidation:
    """Refuses a slip as it is typed into `cell`, or into a range that starts there. A paste gets past it."""
    spec = slot.spec
    low, high = limits(slot)
    if spec.choices:
        rule = DataValidation(type="list", formula1=quoted(",".join(spec.choices)))
    elif spec.zero != "error" and low > 0:
        rule = DataValidation(type="custom", formula1=f"AND(ISNUMBER({cell}),OR({cell}=0,{within_limits(slot, cell)}))")
    else:
        rule = DataValidation(type="decimal", operator="between", formula1=numeral(low), formula2=numeral(high))
    rule.allow_blank = rule.showErrorMessage = True
    rule.errorTitle = f"Check {spec.name}"[:32]
    rule.error = f"{spec.name} must be {allowed(slot)}."[:225]
    return rule
