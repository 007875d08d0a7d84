"""The answer: the biomass, with both bootstrap schemes and the delta method beside it."""

from typing import Any

from engine.core import Card, Headline, Message, Result, Text, Tone, template
from engine.methods.depm.bootstrap import headline_key

WHY_SCHEMES_DIFFER = Message(
    "Los dos remuestreos difieren porque el publicado por INIDEP sortea un solo lance por estrato en vez de "
    "promediarlos; en campañas simuladas sobrestimó la biomasa entre 44 y 50 %.",
    "The two bootstraps differ because the one that INIDEP published draws a single haul per stratum instead of "
    "averaging them; in simulated surveys it overestimated biomass by 44 to 50 %.",
)
_SENTENCE = Message(
    "Biomasa reproductiva{how}: {biomass:about} t (CV {cv:.0%}; intervalo del {level:.4g} %: {low:about} a "
    "{high:about} t).",
    "Spawning biomass{how}: {biomass:about} t (CV {cv:.0%}; {level:.4g} % interval: {low:about} to {high:about} t).",
)
_NOT_RESAMPLED = Message(
    "Sin remuestreo: el CV y el intervalo son los del método delta.",
    "Without resampling: the CV and the interval are those of the delta method.",
)
_BIOMASS = Message("Biomasa", "Biomass")
_ESTIMATED = Message("error estándar {se:.2f}", "standard error {se:.2f}")


def bootstrap_rows(result: Result, scheme: str, z_mode: str) -> dict[str, list[Any]]:
    """The table `bootstrap` for one scheme and treatment of Z: the strata and then the total."""
    table = result.tables["bootstrap"]
    rows = [at for at, key in enumerate(zip(table["scheme"], table["z_mode"], strict=True)) if key == (scheme, z_mode)]
    return {name: [column[at] for at in rows] for name, column in table.items()}


def headline(result: Result) -> Headline:
    return _by_resampling(result) if result.details.replicates.give_intervals else _by_delta_method(result)


def _by_delta_method(result: Result) -> Headline:
    biomass, cv, low, high = (result.values[name] for name in ("biomass", "cv_delta", "delta_low", "delta_high"))
    sentence = _SENTENCE(how="", biomass=biomass, cv=cv, level=100 * result.settings["confianza"], low=low, high=high)
    parker = Message("estimación de Parker", "Parker's estimate")
    card = Card(_BIOMASS, template("{biomass:about} t", biomass=biomass), parker)
    return Headline(sentence, [card, _delta_card(result), _egg_card(result)], [_NOT_RESAMPLED])


def _by_resampling(result: Result) -> Headline:
    values = result.values
    scheme, z_mode = headline_key(result.settings)
    single_haul = scheme == "single_haul"
    sentence = _SENTENCE(
        how=Message(" por remuestreo de un solo lance", " by single-haul resampling") if single_haul else "",
        biomass=values["boot_mean" if single_haul else "biomass"],
        cv=values["boot_cv"],
        level=100 * result.settings["confianza"],
        low=values["boot_low"],
        high=values["boot_high"],
    )
    has_hauls = result.details.estimate.survey.hauls is not None
    mean = {name: column[-1] for name, column in bootstrap_rows(result, "mean", z_mode).items()}
    label = Message("Con la media de lances", "With the mean of hauls") if has_hauls else _BIOMASS
    cards = [_card(label, values["biomass"], mean["cv"], mean["low"], mean["high"])]
    if has_hauls:
        one = {name: column[-1] for name, column in bootstrap_rows(result, "single_haul", z_mode).items()}
        label = Message("Con un solo lance", "With a single haul")
        card = _card(label, one["mean"], one["cv"], one["low"], one["high"], "warning" if single_haul else "muted")
        cards.insert(0 if single_haul else 1, card)
    cards += [_delta_card(result), _egg_card(result)]
    return Headline(sentence, cards, [WHY_SCHEMES_DIFFER] if has_hauls else [])


def _card(label: Text, biomass: float, cv: float, low: float, high: float, tone: Tone = "ink") -> Card:
    detail = template("{low:about} – {high:about} t · CV {cv:.0%}", low=low, high=high, cv=cv)
    return Card(label, template("{biomass:about} t", biomass=biomass), detail, tone)


def _delta_card(result: Result) -> Card:
    values = result.values
    limits = template("{low:about} – {high:about} t", low=values["delta_low"], high=values["delta_high"])
    return Card(Message("Método delta", "Delta method"), template("CV {cv:.0%}", cv=values["cv_delta"]), limits)


def _egg_card(result: Result) -> Card:
    values = result.values
    if values["z"] is None:
        mean = float(result.tables["strata"]["p0"] @ (area := result.tables["strata"]["area"]) / area.sum())
        return Card(
            Message("P0 media, dada", "Mean P0, given"), template("{p0}", p0=mean), result.quantities["p0"].unit
        )
    given = result.settings["z"] is not None
    detail = Message("dada; DE {se:.2f}", "given; SD {se:.2f}") if given else _ESTIMATED
    value = Message("{z:z.2f} por día", "{z:z.2f} per day")(z=values["z"])
    return Card(Message("Mortalidad de huevos, Z", "Egg mortality, Z"), value, detail(se=values["z_se"]))
