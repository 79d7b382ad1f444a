"""`shearxl models`: the catalogue."""

import argparse

from shearxl.catalogue import find_model, models
from shearxl.cli import Commands
from shearxl.cli.text import format_table
from shearxl.codes.verdict import checked
from shearxl.validation import summary


def register(commands: Commands) -> None:
    """Add `models` and its argument to the command line."""
    parser = commands.add_parser(
        "models",
        help="list the models and design codes, or describe one",
        description="List the design codes, and the models that predict a mean strength. Name one to see its inputs, "
        "defaults, range and accuracy.",
        epilog="Example: shearxl models ec2_2004",
    )
    parser.add_argument("model", nargs="?", help="the model or code to describe, such as estimate or ec2_2004")
    parser.set_defaults(command=show)


def show(options: argparse.Namespace) -> int:
    """Print the table of all models, or one model's source, range, inputs and rules."""
    if options.model is None:
        rows = [(model.id, model.basis, model.title, model.source) for model in models().values()]
        print(format_table([("Model", "Basis", "Title", "Source"), *rows]))
        print("\nA mean prediction is not a design resistance. `shearxl models ID` gives a model's inputs and range.")
        return 0
    model = find_model(options.model)
    rules = {step.symbol: step.equation for step in model.steps if step.override}
    rules |= dict.fromkeys(model.required, "needed")
    print(f"{model.id}: {model.title}\nSource: {model.source}\nBasis: {model.basis}")
    print(f"Range: {model.range_text() or 'any beam'}")
    print(f"Outer bounds, beyond which it gives no number: {model.bounds_text() or 'none'}")
    print(f"Accuracy: {summary(model.id)}\n")
    inputs = [
        (name, model.specs[name].kind.si.label, model.specs[name].meaning, rules.get(name, "")) for name in model.inputs
    ]
    print(format_table([("Input", "Unit", "Meaning", "Default"), *inputs]))
    if model.checks:
        record = checked(model)
        print("\n" + format_table([("Rule", "Clause"), *((rule.meaning, rule.clause) for rule in record.rules)]))
        print(f"\nThe verdict also takes {', '.join(name for name in record.inputs if name not in model.inputs)}.")
    return 0
