"""Standardised catch per unit of effort, by a linear mixed model of trip records."""

from engine.core import Example, Message, Method, deferred
from engine.methods.cpue.handover import TO_MESTOCK
from engine.methods.cpue.labels import QUANTITIES, TABLES
from engine.methods.cpue.settings import GROUPS
from engine.methods.cpue.sheets import SHEETS

METHOD = Method(
    id="cpue",
    order=7,
    name=Message("CPUE", "CPUE"),
    title=Message("Estandarización de la CPUE", "CPUE standardisation"),
    description=Message(
        "Convierte los registros de viajes en un índice de abundancia relativa, separando el efecto del año de los de "
        "la zona y el buque. Necesita una tabla, en Excel o CSV, con una fila por viaje.",
        "Turns trip records into an index of relative abundance, by separating the effect of the year from those of "
        "zone and vessel. It needs one table, in Excel or CSV, with a row for each trip.",
    ),
    procedure=Message(
        "El logaritmo de la captura por unidad de esfuerzo de los viajes con captura se describió con un modelo lineal "
        "con el tiempo y los demás factores fijos, y un intercepto por cada factor aleatorio, ajustado por máxima "
        "verosimilitud restringida (REML), como en la evaluación de pelágicos pequeños del Ecuador (Canales y Jurado, "
        "2023). El índice es la exponencial del efecto del tiempo; su CV y su intervalo corresponden a la serie con "
        "media geométrica 1. Con la opción delta, se multiplica por la proporción de viajes con captura que estima "
        "una regresión logística con los mismos factores fijos.",
        "The logarithm of the catch per unit of effort of the trips with catch was described by a linear model with "
        "time and the other fixed factors, and an intercept for each random factor, fitted by restricted maximum "
        "likelihood (REML), as in the assessment of Ecuador's small pelagic fish (Canales and Jurado, 2023). The index "
        "is the exponential of the effect of time; its CV and interval are those of the series with geometric mean 1. "
        "With the delta option, it is multiplied by the share of trips with catch, from a logistic regression on the "
        "same fixed factors.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=(
        Example(
            "macarela.xlsx",
            Message("Macarela, 42 396 viajes", "Chub mackerel, 42,396 trips"),
            Message(
                "Viajes simulados de 1982 a 2022, con tres zonas y cuatro clases de buque.",
                "Simulated trips from 1982 to 2022, with three zones and four classes of vessel.",
            ),
        ),
        Example(
            "sardina.xlsx",
            Message("Sardina redonda, 3047 viajes", "Round herring, 3,047 trips"),
            Message(
                "Viajes simulados sin diferencias entre buques: su varianza se estima en cero.",
                "Simulated trips with no differences among vessels: their variance is estimated at zero.",
            ),
        ),
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "figures.exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
    handovers=(TO_MESTOCK,),
)
