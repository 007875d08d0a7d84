"""Spawning biomass by the daily egg production method."""

from engine.core import Example, Message, Method, deferred
from engine.methods.depm.labels import QUANTITIES, TABLES
from engine.methods.depm.settings import GROUPS
from engine.methods.depm.sheets import SHEETS

METHOD = Method(
    id="depm",
    order=2,
    name=Message("Huevos (MPDH)", "Eggs (DEPM)"),
    title=Message("Biomasa reproductiva por producción diaria de huevos", "Spawning biomass by daily egg production"),
    description=Message(
        "Estima la biomasa de reproductores como los huevos puestos en un día divididos por los que pone un gramo de "
        "adultos. Necesita el área de cada estrato, las estaciones de plancton (o la producción ya estimada) y los "
        "lances de adultos (o sus medias).",
        "Estimates the biomass of spawners as the eggs laid in a day over those that a gram of adults lays. It needs "
        "each stratum's area, the plankton stations (or the production already estimated) and the adult hauls (or "
        "their means).",
    ),
    procedure=Message(
        "La biomasa reproductiva de cada estrato es la producción diaria de huevos (P0) por el área, dividida por la "
        "fecundidad diaria específica de los adultos (Parker, 1980, según lo aplican Pájaro et al., 2009, INIDEP, "
        "Informe Técnico Oficial 29/2009). Si hay estaciones, P0 es la densidad a la edad cero de una curva de "
        "mortalidad exponencial con una Z común a los estratos; si no, se toma como dato. La varianza se obtiene por "
        "el método delta, y los intervalos por percentiles de un remuestreo, con Z fija y con Z aleatoria. Si hay "
        "lances, se remuestrean de dos maneras: promediando tantos como tiene cada grupo, y tomando uno solo, como "
        "ese informe. Sin réplicas, los intervalos son los del método delta.",
        "Each stratum's spawning biomass is its daily egg production (P0) times its area, over the adults' daily "
        "specific fecundity (Parker, 1980, as applied by Pájaro et al., 2009, INIDEP, Informe Técnico Oficial "
        "29/2009). With stations, P0 is the density at age zero of an exponential mortality curve with one Z for all "
        "strata; without them it is given. The variance is by the delta method, and the intervals are bootstrap "
        "percentiles, with Z fixed and with Z random. Hauls, if any, are resampled in two ways: averaging as many as "
        "each group has, and taking a single one, as that report does. Without replicates, the intervals are "
        "those of the delta method.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=(
        Example(
            "anchoita-estaciones.xlsx",
            Message("Anchoíta con estaciones", "Anchoíta with stations"),
            Message(
                "Estratos y lances de la campaña de 2008, con 141 estaciones de plancton simuladas.",
                "Strata and hauls of the 2008 survey, with 141 simulated plankton stations.",
            ),
        ),
        Example(
            "anchoita-2008.xlsx",
            Message("Anchoíta bonaerense, 2008", "Buenos Aires anchoíta, 2008"),
            Message(
                "Las tablas publicadas por INIDEP: P0 dada por estrato y 23 lances.",
                "The tables that INIDEP published: P0 given by stratum, and 23 hauls.",
            ),
        ),
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "figures.exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
)
