"""The weekly projection of a survey's fish to spawning, the decision table and the season's quota."""

from engine.core import Example, Message, Method, deferred
from engine.methods import acoustic
from engine.methods.season.labels import QUANTITIES, TABLES
from engine.methods.season.settings import GROUPS
from engine.methods.season.sheets import SHEETS

METHOD = Method(
    id="season",
    order=4,
    name=Message("Temporada", "Season"),
    title=Message("Tabla de decisión y cuota de la temporada", "Decision table and quota of the season"),
    description=Message(
        "Proyecta la abundancia por tallas semana a semana hasta el desove, y da la cuota, la biomasa desovante y el "
        "riesgo para cada escenario y cada F. Necesita la abundancia por tallas (o las hojas del crucero acústico), el "
        "calendario y el riesgo aceptado.",
        "Projects the numbers at length week by week to spawning, and gives the quota, spawning biomass and risk for "
        "each scenario and each F. It needs the numbers at length (or the acoustic survey's sheets), the calendar and "
        "the accepted risk.",
    ),
    procedure=Message(
        "Se siguieron los pasos segundo y tercero del protocolo del IMARPE para la anchoveta (Oliveros-Ramos y Díaz "
        "2015). Cada réplica de la abundancia por tallas se proyectó por semanas hasta el desove, sin reclutamiento: "
        "primero la mortalidad natural y por pesca, con la ecuación de Baranov y selectividad logística, y luego el "
        "crecimiento de von Bertalanffy. El riesgo es la fracción de réplicas cuya biomasa desovante termina bajo la "
        "de referencia. La cuota recomendada es la captura mediana con la mayor F que respeta la tasa de explotación "
        "máxima y el riesgo aceptado; el protocolo no fija esa regla.",
        "The second and third steps of IMARPE's anchoveta protocol (Oliveros-Ramos and Díaz 2015) were followed. Each "
        "replicate of the numbers at length was projected by weeks to spawning, without recruitment: first natural "
        "and fishing mortality, by Baranov's equation with logistic selectivity, and then von Bertalanffy growth. "
        "Risk is the share of replicates whose spawning biomass ends below the reference. The advised quota is the "
        "median catch at the largest F within the highest exploitation rate and the accepted risk; the protocol does "
        "not set that rule.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=(
        Example(
            "temporada-simulada.xlsx",
            Message("Temporada de anchoveta (simulada)", "Anchoveta season (simulated)"),
            Message(
                "Del crucero simulado a la cuota, con los tres escenarios del protocolo y 14 semanas de pesca.",
                "From the simulated survey to the quota, with the protocol's three scenarios and 14 weeks of fishing.",
            ),
        ),
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "figures.exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
    builds_on=acoustic.METHOD,
)
