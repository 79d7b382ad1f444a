"""Nonlinear finite elements for a beam, after Araújo et al. (2023). docs/finite-elements.md gives the method."""

from functools import partial

from shearxl.inputs.table import BEAM, COMPRESSION_STEEL, FLANGES, STIRRUPS
from shearxl.models import fibre_stress
from shearxl.models.advice import USE_ESTIMATE
from shearxl.models.defaults import STEEL_BARS
from shearxl.models.fe import settings, strength
from shearxl.models.record import Model, Range

MODELS = tuple(
    Model(
        id=name,
        title=f"Nonlinear finite elements, {cracks}",
        source="Araújo, Siqueira Filho and Lobo (2023)",
        solve=partial(strength.strength, discrete=name == "fe_discrete"),
        required=BEAM,
        optional=(*fibre_stress.INPUTS, *STIRRUPS, *FLANGES, *COMPRESSION_STEEL),
        steps=(*settings.STEPS, *own_steps, *strength.STEPS),
        ranges=(Range("a_d", 0.5, 8), Range("fc", 12, 130), Range("h", 100, 2000), STEEL_BARS),
        bounds=(Range("a_d", 0.25, 15), Range("fc", 10, 250), Range("h", 60, 5000)),
        instead=USE_ESTIMATE,
        conditions=("s at most 0.75 d", "flanges at most 4 b wide"),
        equation="the greatest shear until the web has opened by last_opening, or else on the whole curve",
        slow=True,
        in_cells=False,
    )
    for name, cracks, own_steps in (
        ("fe_smeared", "with smeared cracks", settings.NONLOCAL_STEPS),
        ("fe_discrete", "with a discrete inclined crack", settings.CRACK_STEPS),
    )
)
