"""MESTOCK: an age-structured model fitted to landings, indices and length compositions."""

from engine.core import Example, Message, Method, deferred, template
from engine.methods.mestock.dat_file import read_dat
from engine.methods.mestock.handover import TO_EFFORT
from engine.methods.mestock.labels import QUANTITIES, TABLES
from engine.methods.mestock.priors import imply_priors
from engine.methods.mestock.settings import GROUPS
from engine.methods.mestock.sheets import SHEETS, consolidate

_EXAMPLE = Message(
    "Series del IPIAP para Ecuador, {first}-2022, con tallas simuladas.",
    "IPIAP's series for Ecuador, {first}-2022, with simulated lengths.",
)
_FIRST_YEARS = {
    "macarela": 1974,
    "botella": 1997,
    "chuhueco": 1981,
    "picudillo": 2004,
    "pinchagua": 1974,
    "sardina-redonda": 1990,
}

METHOD = Method(
    id="mestock",
    order=5,
    name=template("MESTOCK"),
    title=Message("Modelo integrado por edades con datos de tallas", "Integrated age model fitted to lengths"),
    description=Message(
        "Estima la biomasa, la mortalidad por pesca y el estado de un stock, y proyecta distintos niveles de esfuerzo. "
        "Necesita los desembarques de cada año, el crecimiento, la madurez y M; se ajusta a la CPUE, la biomasa "
        "acústica y las composiciones de tallas que haya. También abre los archivos .dat de MESTOCK.",
        "Estimates a stock's biomass, fishing mortality and status, and projects several levels of effort. It needs "
        "each year's landings, growth, maturity and M, and is fitted to whatever CPUE, acoustic biomass and length "
        "compositions there are. It also opens MESTOCK's .dat files.",
    ),
    procedure=Message(
        "Se usó el modelo MESTOCK de Canales, con el que el IPIAP evalúa los pelágicos pequeños del Ecuador (Canales "
        "y Jurado, 2023). La población se sigue por edades, con reclutamiento de Beverton y Holt y desvíos anuales, y "
        "se lleva a tallas con una clave de crecimiento de von Bertalanffy. Los parámetros minimizan una "
        "log-verosimilitud negativa penalizada: lognormal para desembarques e índices, y multinomial para las tallas. "
        "Los errores estándar provienen del método delta. Como sustituto del RMS se toma la F que, en equilibrio, "
        "deja la fracción objetivo de la biomasa desovante virginal.",
        "Canales's MESTOCK model was used, with which IPIAP assesses Ecuador's small pelagic fish (Canales and Jurado, "
        "2023). The population is followed by age, with Beverton-Holt recruitment and yearly deviations, and is turned "
        "into lengths by a von Bertalanffy growth key. The parameters minimise a penalised negative log-likelihood: "
        "lognormal for landings and indices, multinomial for lengths. Standard errors come from the delta method. The "
        "proxy for MSY is the F that, in equilibrium, leaves the target fraction of the unfished spawning biomass.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=tuple(
        Example(f"{name}.xlsx", template(name.replace("-", " ").capitalize()), _EXAMPLE(first=first))
        for name, first in _FIRST_YEARS.items()
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "figures.all_exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
    legacy=(read_dat,),
    implied_settings=imply_priors,
    consolidate=consolidate,
    handovers=(TO_EFFORT,),
    combine=deferred(__name__, "stocks.combine"),
)
