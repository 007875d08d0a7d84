"""The season's answer."""

import numpy as np

from engine.core import Card, Headline, Message, Result, Text, template
from engine.methods.acoustic.headline import LIMITS
from engine.methods.season.labels import LIMITED_BY, RISK

_QUOTA = Message(
    "Cuota recomendada: {quota:about} t en el escenario {scenario}, limitada por {limit}, con F = "
    "{f:.3f} como {reading}.",
    "Advised quota: {quota:about} t in the scenario {scenario}, limited by {limit}, with "
    "F\u00a0=\u00a0{f:.3f} as {reading}.",
)
_CLOSED = Message(
    "No se recomienda abrir la temporada en el escenario {scenario}: aun sin pesca, el riesgo ({risk:.1%}) supera el "
    "aceptado. En las tablas, F es {reading}.",
    "Opening the season is not advised in the scenario {scenario}: even without fishing, the risk ({risk:.1%}) is "
    "above the accepted. In the tables, F is {reading}.",
)
_READINGS = {
    "horizonte": Message(
        "promedio de las {weeks} semanas hasta el desove", "the mean over the {weeks} weeks to spawning"
    ),
    "temporada": Message("promedio de las {open} semanas de pesca", "the mean over the {open} weeks of fishing"),
}
_OTHER_READING = Message(
    "Con F como {reading}, la cuota sería de {quota:about} t. El protocolo no dice cuál lectura vale.",
    "With F as {reading}, the quota would be {quota:about} t. The protocol does not say which reading holds.",
)


def reading_of_f(result: Result, other: bool = False) -> Message:
    relative_f = result.details.season.relative_f
    words = next(words for key, words in _READINGS.items() if (key != result.settings["f_referido_a"]) == other)
    return words(weeks=len(relative_f), open=np.count_nonzero(relative_f))


def headline(result: Result) -> Headline:
    values, settings = result.values, result.settings
    closed = values["limited_by"] == "closed"
    sentence = _CLOSED if closed else _QUOTA(limit=LIMITED_BY.codes[values["limited_by"]])
    cards = [
        Card(
            Message("Cuota recomendada", "Advised quota"),
            template("{quota:about} t", **values),
            Message("temporada cerrada", "season closed")
            if closed
            else LIMITS(low=values["quota_low"], high=values["quota_high"]),
            "bad" if closed else "ink",
        ),
        Card(
            Message("Tasa de explotación", "Exploitation rate"),
            template("{exploitation_rate:.3f}", **values),
            Message("extrae el {harvest_fraction:.1%} de la biomasa", "takes {harvest_fraction:.1%} of the biomass")(
                **values
            ),
        ),
        Card(
            Message("Desovante que queda", "Spawning biomass left"),
            template("{ssb:about} t", **values),
            Message("referencia: {pbr:,.0f} t", "reference: {pbr:,.0f} t")(pbr=settings["pbr"]),
        ),
        Card(
            RISK.label,
            template("{risk:.1%}", **values),
            Message("aceptado: {limit:.1%}", "accepted: {limit:.1%}")(limit=settings["riesgo_max"]),
            "bad" if closed else "good",
        ),
    ]
    if values["quota"] > 0:
        weight = Message("en número; {juvenile_weight:.1%} en peso", "by number; {juvenile_weight:.1%} by weight")
        label = Message("Juveniles en la captura", "Juveniles in the catch")
        cards.append(Card(label, template("{juvenile_number:.1%}", **values), weight(**values)))
    notes: list[Text] = []
    if abs(values["quota_other_reading"] - values["quota"]) > 0.005 * values["quota"]:
        notes.append(_OTHER_READING(reading=reading_of_f(result, other=True), quota=values["quota_other_reading"]))
    return Headline(sentence(reading=reading_of_f(result), **values), cards, notes)
