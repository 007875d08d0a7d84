"""The answer: the acceptable catch, and the state of the stock."""

import math

from engine.core import Card, Headline, Message, Result, Text, Tone, joined, template
from engine.methods.cohort.given import given_numbers, names_of
from engine.methods.cohort.labels import age_label
from engine.methods.cohort.outcome import Outcome
from engine.methods.cohort.risk import Advice, Outlook

RISK_MEANS = {
    "final": Message("en {last}", "in {last}"),
    "alguno": Message("en algún año hasta {last}", "in some year up to {last}"),
    "promedio": Message("en un año cualquiera hasta {last}", "in any one year up to {last}"),
}
_TONNES = template("{value:about} t")
_INTERVAL = Message("90 %: {low:about} – {high:about}", "90 %: {low:about} – {high:about}")


def headline(result: Result) -> Headline:
    outcome: Outcome = result.details
    outlook, year = outcome.outlook, outcome.fit.stock.years[-1]
    ssb = _biomass_card(outcome, "ssb", Message("Reproductores {year}", "Spawning biomass {year}")(year=year))
    biomass = _biomass_card(outcome, "biomass", Message("Biomasa total {year}", "Total biomass {year}")(year=year))
    if outlook is None:
        sentence = Message(
            "La biomasa reproductora de {year} se estima en {ssb:about} t, el {share:.0%} de la mayor de la serie.",
            "The spawning biomass of {year} is estimated at {ssb:about} t, {share:.0%} of the largest of the series.",
        )(year=year, ssb=result.values["ssb_last"], share=result.values["ssb_last"] / result.values["ssb_max"])
        return Headline(sentence, [ssb, biomass, _fishing_card(outcome)], _notes(outcome))
    advice = outlook.advice[0]
    cards = [*_advice_cards(outcome, advice), ssb, _limit_card(outcome, advice), _fishing_card(outcome)]
    return Headline(_sentence(outcome, advice), cards, _notes(outcome))


def risk_means(outcome: Outcome) -> Message:
    last = outcome.fit.stock.years[-1] + outcome.settings["horizonte"]
    return RISK_MEANS[outcome.settings["tipo_riesgo"]](last=last)


def _sentence(outcome: Outcome, advice: Advice) -> Message:
    if math.isnan(advice.abc):
        sentence = Message(
            "No hay CBA para {year}: el riesgo no cruza el {risk} % entre los valores de F probados.",
            "There is no ABC for {year}: the risk does not cross {risk} % among the values of F tried.",
        )
    elif advice.f_safe == 0:
        sentence = Message(
            "La CBA de {year} es 0 t: aun sin pesca, el riesgo de quedar bajo {limit:,.0f} t de reproductores {when} "
            "supera el {risk} %.",
            "The ABC for {year} is 0 t: even unfished, the risk of spawners being below {limit:,.0f} t {when} exceeds "
            "{risk} %.",
        )
    else:
        sentence = Message(
            "La captura biológicamente aceptable (CBA) de {year} es de {abc:about} t, con un riesgo del {risk} % de "
            "quedar bajo {limit:,.0f} t de reproductores {when}.",
            "The acceptable biological catch (ABC) for {year} is {abc:about} t, with a {risk} % risk of spawners being "
            "below {limit:,.0f} t {when}.",
        )
    year, risk = outcome.fit.stock.years[-1] + 1, round(100 * outcome.settings["riesgo_max"], 6)
    return sentence(year=year, abc=advice.abc, risk=risk, limit=advice.limit, when=risk_means(outcome))


def _advice_cards(outcome: Outcome, advice: Advice) -> list[Card]:
    fit = outcome.fit
    label = Message("CBA {year}", "ABC {year}")(year=fit.stock.years[-1] + 1)
    if math.isnan(advice.abc):
        return [Card(label, "—", Message("Amplíe la serie de F", "Widen the series of F"), "warning")]
    detail: Text = Message("Con su F, 90 %: {low:about} – {high:about}", "At its F, 90 %: {low:about} – {high:about}")(
        low=advice.trajectory["catch_low"][1], high=advice.trajectory["catch_high"][1]
    )
    tone: Tone = "ink" if advice.abc > 0 else "bad"
    if fit.starts and not fit.identified:
        detail, tone = Message("Los datos no determinan el ajuste", "The data do not determine the fit"), "bad"
    at_age = Message("Edad {age} · riesgo de juveniles {risk:.0%}", "Age {age} · juvenile risk {risk:.0%}")(
        age=age_label(outcome.selectivity.reference_age, fit.stock.ages), risk=advice.at_safe["juvenile_risk"]
    )
    return [
        Card(label, _TONNES(value=advice.abc), detail, tone),
        Card(Message("F segura", "Safe F"), template("{f:.3f}", f=advice.f_safe), at_age),
    ]


def _biomass_card(outcome: Outcome, name: str, label: Message) -> Card:
    spread = outcome.bootstrap
    detail: Text = Message("Sin intervalo", "No interval")
    if spread:
        detail = _INTERVAL(low=spread.low[name][-1], high=spread.high[name][-1])
    return Card(label, _TONNES(value=outcome.fit.series[name][-1]), detail)


def _limit_card(outcome: Outcome, advice: Advice) -> Card:
    ratio = outcome.fit.series["ssb"][-1] / (advice.limit or math.nan)
    detail = Message("BRL: {limit:,.0f} t", "Limit: {limit:,.0f} t")(limit=advice.limit)
    label = Message("Reproductores / BRL", "Spawners / limit")
    return Card(label, template("{ratio:.2f}", ratio=ratio), detail, "bad" if ratio < 1 else "ink")


def _fishing_card(outcome: Outcome) -> Card:
    stock, ages = outcome.fit.stock, outcome.fit.stock.ages[outcome.fit.design.fbar_ages]
    detail = Message("Edades {first}–{last} · captura {catch:about} t", "Ages {first}–{last} · catch {catch:about} t")(
        first=ages[0], last=age_label(ages[-1], stock.ages), catch=stock.catch_tonnes[-1]
    )
    label = Message("F media {year}", "Mean F {year}")(year=stock.years[-1])
    return Card(label, template("{f:.3f}", f=outcome.fit.series["fbar"][-1]), detail)


def _notes(outcome: Outcome) -> list[Text]:
    notes: list[Text] = [_other_advice(outcome.outlook)] if outcome.outlook and outcome.outlook.advice[1:] else []
    if outcome.sensitivity and (reached := [abc for abc in outcome.sensitivity.values if not math.isnan(abc)]):
        varied = Message(
            "Con otros supuestos, la CBA va de {low:about} a {high:about} t (vea Sensibilidad).",
            "Under other assumptions the ABC runs from {low:about} to {high:about} t (see Sensitivity).",
        )
        notes.append(varied(low=min(reached), high=max(reached)))
    if not outcome.fit.starts:
        notes.append(Message("No hubo ajuste a los índices.", "There was no fit to indices."))
    given = Message("Dados, no estimados: {names}.", "Given, not estimated: {names}.")
    parts: list[Text] = [given(names=names_of(given_numbers(outcome)))]
    if outcome.bootstrap:
        parts.append(
            Message(
                "Los intervalos no incluyen su error ni el de las capturas.",
                "The intervals include neither their error nor that of the catches.",
            )
        )
    return [*notes, joined(parts)]


def _other_advice(outlook: Outlook) -> Message:
    catches = [one.abc for one in outlook.advice if not math.isnan(one.abc)]
    first = Message(
        "Se muestra el primer escenario con la primera BRL.", "This is the first scenario with the first limit."
    )
    if len(set(catches)) < 2:
        return first
    return Message(
        "{first} Entre todos, la CBA va de {low:about} a {high:about} t.",
        "{first} Over all of them, the ABC runs from {low:about} to {high:about} t.",
    )(first=first, low=min(catches), high=max(catches))
