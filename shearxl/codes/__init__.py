"""Design codes. Each is a folder whose `MODEL` takes the strengths as characteristic values.

A new folder is found by itself. `parts/` has what codes share, and `verdict.py` turns any code's rules into a verdict.
"""

import importlib
import pkgutil

from shearxl.models.record import Model

# The order in which codes are listed to users. Any other follows them.
ORDER = (
    *("ec2_2004", "ec2_2023", "mc2010", "mc2010_mcft", "as3600", "afgc", "rilem", "dafstb"),
    *("aci318", "csa_a23", "aashto_uhpc"),
)

_FOLDERS = [module.name for module in pkgutil.iter_modules(__path__) if module.ispkg and module.name != "parts"]
MODELS: tuple[Model, ...] = tuple(
    importlib.import_module(f"{__name__}.{name}").MODEL for name in dict.fromkeys((*ORDER, *_FOLDERS))
)
