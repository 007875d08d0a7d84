"""Tuned cohort analysis (ADAPT), with its bootstrap, risk curves and acceptable catch."""

from engine.core import Example, Message, Method, deferred
from engine.methods.cohort.labels import QUANTITIES, TABLES
from engine.methods.cohort.lowestoft import read_lowestoft
from engine.methods.cohort.settings import GROUPS
from engine.methods.cohort.sheets import SHEETS

METHOD = Method(
    id="cohort",
    order=1,
    name=Message("Cohortes", "Cohorts"),
    title=Message("Análisis de cohortes y captura aceptable", "Cohort analysis and acceptable catch"),
    description=Message(
        "Reconstruye la abundancia y la mortalidad por pesca a partir de la captura por edad, las calibra con índices "
        "de campañas y proyecta el riesgo para dar la CBA. Necesita capturas y pesos por año y edad, madurez, M e "
        "índices. También abre archivos de VPA en formato Lowestoft.",
        "Rebuilds abundance and fishing mortality from catch at age, tunes them to survey indices, and projects the "
        "risk to give the acceptable catch. It needs catches and weights by year and age, maturity, M and indices. It "
        "also opens Lowestoft VPA files.",
    ),
    procedure=Message(
        "Los números por edad se reconstruyen hacia atrás desde las capturas, con la aproximación de Pope o la de "
        "Mertz y Myers. Las F del último año y de la edad mayor se calibran por máxima verosimilitud con los índices "
        "(ADAPT), con errores lognormales y una verosimilitud robusta para las proporciones; los intervalos provienen "
        "de un bootstrap paramétrico. El stock se proyecta con F constante y reclutamiento al azar, y la CBA es la "
        "captura media del año siguiente con la F cuyo riesgo de quedar bajo la biomasa reproductora límite (BRL) "
        "iguala al aceptado. El procedimiento sigue los Informes Técnicos Oficiales 37/2009 y 5/2010 del INIDEP.",
        "Numbers at age are rebuilt backwards from the catches, by Pope's approximation or that of Mertz and Myers. "
        "The F of the last year and of the oldest age are tuned to the indices by maximum likelihood (ADAPT), with "
        "log-normal errors and a robust likelihood for proportions; intervals come from a parametric bootstrap. The "
        "stock is projected at constant F with random recruitment, and the ABC is next year's mean catch at the F "
        "whose risk of falling below the limit spawning biomass (BRL) equals the accepted one. The procedure follows "
        "INIDEP's Informes Técnicos Oficiales 37/2009 and 5/2010.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=(
        Example(
            "anchoita.xlsx",
            Message("Anchoíta bonaerense", "Argentine anchovy"),
            Message(
                "1990–2009: capturas por cuatrimestre, biomasa acústica y curva de Ricker. No es la evaluación "
                "oficial.",
                "1990–2009: catches by third of the year, acoustic biomass and a Ricker curve. Not the official "
                "assessment.",
            ),
        ),
        Example(
            "merluza.xlsx",
            Message("Merluza de cola", "Patagonian grenadier"),
            Message(
                "1985–2008: seis índices, dos escenarios y dos límites. No es la evaluación oficial.",
                "1985–2008: six indices, two scenarios and two limits. Not the official assessment.",
            ),
        ),
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "exhibits.exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
    legacy=(read_lowestoft,),
    consolidate=deferred(__name__, "consolidate.consolidate"),
)
