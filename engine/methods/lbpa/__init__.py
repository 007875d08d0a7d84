"""Length-based pseudo-cohort analysis: stock status from the length frequencies of the catch alone."""

from engine.core import Example, Message, Method, deferred
from engine.methods.lbpa.labels import QUANTITIES, TABLES
from engine.methods.lbpa.legacy import read_admb_file, read_r_workbook
from engine.methods.lbpa.settings import GROUPS
from engine.methods.lbpa.sheets import SHEETS

METHOD = Method(
    id="lbpa",
    order=6,
    name=Message("LBPA", "LBPA"),
    title=Message("Análisis de pseudocohortes por tallas (LBPA)", "Length-based pseudo-cohort analysis (LBPA)"),
    description=Message(
        "Estima la mortalidad por pesca, la selectividad y la reducción de la biomasa desovante cuando no hay series "
        "de captura ni de esfuerzo. Necesita frecuencias de tallas de la captura, por lo común de los últimos 3 a 5 "
        "años, y los parámetros de crecimiento, mortalidad natural y madurez. Abre también el .dat y el libro de R de "
        "los autores.",
        "Estimates fishing mortality, selectivity and the depletion of spawning biomass where there are no catch or "
        "effort series. It needs length frequencies of the catch, usually of the last 3 to 5 years, and the parameters "
        "of growth, natural mortality and maturity. It also opens the authors' .dat and R workbook.",
    ),
    procedure=Message(
        "Se aplicó el análisis de pseudocohortes basado en tallas (LBPA; Canales, Punt y Mardones, 2021, Fisheries "
        "Research 234: 105810). El modelo representa una población en equilibrio, estructurada por edades, con "
        "crecimiento de von Bertalanffy y selectividad logística, y lleva su captura a tallas mediante una clave "
        "edad-talla normal. El ajuste usa todas las muestras a la vez, con una verosimilitud multinomial penalizada y "
        "hasta diez arranques. El SPR es la biomasa desovante de equilibrio como fracción de la virginal, con "
        "reclutamiento de Beverton y Holt, y la F objetivo es la que lo iguala al objetivo de manejo.",
        "Length-based pseudo-cohort analysis was applied (LBPA; Canales, Punt and Mardones, 2021, Fisheries Research "
        "234: 105810). The model is an age-structured population in equilibrium, with von Bertalanffy growth and "
        "logistic selectivity, whose catch is turned into lengths by a normal age-length key. A fit uses all the "
        "samples at once, with a penalised multinomial likelihood and up to ten starts. SPR is the equilibrium "
        "spawning biomass as a fraction of the unfished one, with Beverton-Holt recruitment, and the target F is the "
        "one that makes it equal the management target.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=(
        Example(
            "auxis-rochei.xlsx",
            Message("Botella (Auxis rochei)", "Bullet tuna (Auxis rochei)"),
            Message(
                "Parámetros biológicos del IPIAP, con frecuencias de tallas simuladas para 2020-2023.",
                "IPIAP's biological parameters, with simulated length frequencies for 2020-2023.",
            ),
        ),
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "figures.exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
    legacy=(read_admb_file, read_r_workbook),
)
