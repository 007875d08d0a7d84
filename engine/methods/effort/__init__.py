"""IPIAP's effort control rule: whether next year's effort rises, stays or falls."""

from engine.core import Example, Message, Method, deferred
from engine.methods.effort.labels import QUANTITIES, TABLES
from engine.methods.effort.settings import GROUPS
from engine.methods.effort.sheets import SHEETS
from engine.methods.mestock import METHOD as MESTOCK

METHOD = Method(
    id="effort",
    order=8,
    name=Message("Regla de esfuerzo", "Effort rule"),
    title=Message("Regla de control del esfuerzo", "Effort control rule"),
    description=Message(
        "Indica si el esfuerzo de pesca del próximo año aumenta, se mantiene o disminuye. Necesita la CPUE y los "
        "desembarques de la especie de referencia en los dos últimos años, y sus valores en el rendimiento máximo "
        "sostenido (RMS), que pueden darse o tomarse de un ajuste de MESTOCK.",
        "Says whether next year's fishing effort rises, stays or falls. It needs the reference species' CPUE and "
        "landings in the last two years, and their values at the maximum sustainable yield (MSY), which may be given "
        "or taken from a MESTOCK fit.",
    ),
    procedure=Message(
        "Se aplicó la regla de control del esfuerzo del IPIAP para la flota de pelágicos pequeños (Canales y Jurado, "
        "2023). La CPUE media de los dos años anteriores se divide por la CPUE en el RMS (ρ), y el desembarque medio, "
        "por el RMS (φ). El esfuerzo se multiplica por ρ si ρ > 1 y φ < 1, o si ρ < 1 y φ > 1; en cualquier otro caso "
        "se mantiene.",
        "IPIAP's effort control rule for the small-pelagic fleet was applied (Canales and Jurado, 2023). The mean CPUE "
        "of the two previous years is divided by the CPUE at MSY (ρ), and the mean landings by MSY (φ). Effort is "
        "multiplied by ρ if ρ > 1 and φ < 1, or if ρ < 1 and φ > 1; in any other case it stays.",
    ),
    groups=GROUPS,
    sheets=SHEETS,
    examples=(
        Example(
            "esfuerzo.xlsx",
            Message("Macarela, decisión de 2023", "Chub mackerel, 2023 decision"),
            Message(
                "Desembarques y CPUE de macarela de Ecuador, 1974-2022, con los valores de referencia dados.",
                "Landings and CPUE of chub mackerel off Ecuador, 1974-2022, with the reference values given.",
            ),
        ),
    ),
    read=deferred(__name__, "read.read"),
    run=deferred(__name__, "run.run"),
    headline=deferred(__name__, "headline.headline"),
    exhibits=deferred(__name__, "figures.exhibits"),
    tables=TABLES,
    quantities=QUANTITIES,
    builds_on=MESTOCK,
)
