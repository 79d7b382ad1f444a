"""All the templates. A module of this package adds its own in `TEMPLATES`."""

import importlib
import pkgutil
from functools import cache

import shearxl.workbooks
from shearxl.workbooks.kit import Template


@cache
def templates() -> dict[str, Template]:
    """Every template by name, gathered from this package's modules."""
    names = [module.name for module in pkgutil.iter_modules(shearxl.workbooks.__path__) if module.name != "__main__"]
    modules = [importlib.import_module(f"shearxl.workbooks.{name}") for name in names]
    return {template.name: template for module in modules for template in getattr(module, "TEMPLATES", ())}
