"""Imports run one way, also those inside functions."""

import ast
import graphlib
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "shearxl"
# From the bottom up. Modules that are not listed are plain helpers.
LAYERS = (
    "core", "helpers", "inputs", "materials", "models", "codes", "catalogue", "result", "engine", "data", "validation",
    "working", "checking", "sizing", "members", "compare", "tracing", "lists", "frames", "udfs",
    "workbooks", "designing", "shearxl", "reports", "hosts", "cli", "__main__",
)  # fmt: skip


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module_name(path): path for path in PACKAGE.rglob("*.py")}


def imports(module):
    found = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            whole = (f"{node.module}.{alias.name}" for alias in node.names)
            found |= {name if name in MODULES else node.module for name in whole}
    return (found & MODULES.keys()) - {module}


def layer(module):
    part = module.split(".")[:2][-1]  # the package itself has a few names for users' scripts
    return LAYERS.index(part if part in LAYERS else "helpers")


def test_no_module_imports_from_a_higher_layer():
    assert [(module, other) for module in MODULES for other in imports(module) if layer(other) > layer(module)] == []


def test_every_package_has_its_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} <= set(LAYERS)


def test_no_modules_import_each_other():
    """The sorter raises CycleError, which names the modules."""
    order = list(graphlib.TopologicalSorter({module: imports(module) for module in MODULES}).static_order())
    assert set(order) == set(MODULES)
