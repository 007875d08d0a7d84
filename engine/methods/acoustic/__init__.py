"""Abundance and biomass by length from an acoustic survey."""

from engine.core import Example, Message, Method, deferred
from engine.methods.acoustic.handover import TO_SEASON
from engine.methods.acoustic.labels import QUANTITIES, TABLES
from engine.methods.acoustic.legacy import read_export
from engine.methods.acoustic.settings import GROUPS
from engine.methods.acoustic.sheets import SHEETS

METHOD = Method(
    id="acoustic",
    order=3,
    name=Message("Acústica", "Acoustics"),
    title=Message("Abundancia y biomasa de un crucero acústico", "Abundance and biomass from an acoustic survey"),
    description=Message(
        "Convierte la ecointegración y las tallas de los lances en abundancia y biomasa por talla y estrato, con su "
        "incertidumbre. Necesita el NASC por intervalo, las áreas de los estratos, las tallas y pesos de los lances y "
        "la fuerza de blanco.",
        "Turns echo integration and the lengths of the hauls into abundance and biomass by length and stratum, with "
        "their uncertainty. It needs the NASC by interval, the areas of the strata, the lengths and weights of the "
        "hauls, and the target strength.",
    ),
    procedure=Message(
        "Se siguió el primer paso del protocolo del IMARPE para la anchoveta (Oliveros-Ramos y Díaz 2015). En cada "
        "estrato, el NASC medio de sus intervalos se dividió por 4π veces la sección retrodispersante media de los "
        "peces de sus lances y se multiplicó por su área. La abundancia se repartió por tallas según esos lances, y se "
        "llevó a biomasa con una relación talla-peso de exponente común. Los límites son los percentiles 2,5 y 97,5 de "
        "un remuestreo de unidades de muestreo y lances dentro de cada estrato, y de peces dentro de cada lance.",
        "The first step of IMARPE's anchoveta protocol (Oliveros-Ramos and Díaz 2015) was followed. In each stratum, "
        "the mean NASC of its intervals was divided by 4π times the mean backscattering cross-section of the fish in "
        "its hauls, and multiplied by its area. Abundance was split by length as in those hauls, and turned into "
        "biomass by a length-weight relation with a common exponent. Limits are the 2.5 and 97.5 percentiles of a "
        "resampling of sampling units and hauls within each stratum, and of fish within each haul.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=(
        Example(
            "crucero-simulado.xlsx",
            Message("Crucero de anchoveta (simulado)", "Anchoveta survey (simulated)"),
            Message(
                "Un crucero simulado frente al Perú: 112 estratos, 4038 intervalos y 140 lances.",
                "A simulated survey off Peru: 112 strata, 4,038 intervals and 140 hauls.",
            ),
        ),
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "figures.exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
    legacy=(read_export,),
    handovers=(TO_SEASON,),
)
