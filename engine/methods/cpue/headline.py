"""The answer: where the index stands now, and on how many trips it rests."""

from engine.core import Card, Headline, Message, Result, Text, template
from engine.methods.cpue.trips import CpueData

_SENTENCE = Message(
    "En {time}, la CPUE estandarizada es {value:.2f} veces la media geométrica de la serie (IC 95\u00a0%: {low:.2f} "
    "a {high:.2f}).",
    "In {time}, the standardised CPUE is {value:.2f} times the series' geometric mean (95\u00a0% CI: {low:.2f} "
    "to {high:.2f}).",
)
_INDEPENDENT = Message(
    "El CV supone viajes independientes y suele ser menor que el error del índice como medida de abundancia.",
    "The CV takes trips as independent, and is usually below the index's error as a measure of abundance.",
)


def headline(result: Result) -> Headline:
    data: CpueData = result.details.data
    levels = data.positive.time.levels
    last = {name: column[-1] for name, column in result.tables["index"].items()}
    interval = Message("IC 95\u00a0%: {low:.2f} a {high:.2f}", "95\u00a0% CI: {low:.2f} to {high:.2f}")
    entered = len((data.with_zeros or data.positive).catch)
    cards = [
        Card(
            Message("Índice escalado {time}", "Scaled index {time}")(time=levels[-1]),
            template("{value:.2f}", value=last["scaled"]),
            interval(low=last["low"], high=last["high"]),
        ),
        Card(
            Message("Índice relativo {time}", "Relative index {time}")(time=levels[-1]),
            template("{value:.2f}", value=last["index"]),
            template("{reference} = 1", reference=levels[data.reference]),
        ),
        Card(
            Message("Nominal escalada {time}", "Scaled nominal {time}")(time=levels[-1]),
            template("{value:.2f}", value=last["nominal_scaled"]),
            Message("sin estandarizar", "not standardised"),
        ),
        Card(Message("Viajes usados", "Trips used"), template("{count:,}", count=entered), _dropped(data, entered)),
    ]
    sentence = _SENTENCE(time=levels[-1], value=last["scaled"], low=last["low"], high=last["high"])
    return Headline(sentence, cards, [_INDEPENDENT])


def _dropped(data: CpueData, entered: int) -> Text:
    causes = (
        (Message("{count:,} incompletos", "{count:,} incomplete"), data.n_missing),
        (Message("{count:,} sin captura", "{count:,} with no catch"), data.n_rows - data.n_missing - entered),
    )
    if dropped := [cause(count=count) for cause, count in causes if count]:
        return Message("fuera: {causes}", "dropped: {causes}")(causes=dropped)
    return Message("ninguno descartado", "none dropped")
