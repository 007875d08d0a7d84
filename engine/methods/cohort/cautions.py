"""The warnings that only a finished run can give."""

from collections.abc import Iterator

import numpy as np

from engine.core import Message, Text, joined
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.labels import parameter_label
from engine.methods.cohort.model import MOST_RECRUIT_F
from engine.methods.cohort.outcome import Outcome
from engine.methods.cohort.results import index_shares
from engine.methods.cohort.risk import Advice, Outlook
from engine.numerics.checks import listed

FEWER_PARAMETERS = Message(
    "Pruebe `f_edad_mayor = ligada`, menos `edades_estimadas`, o dé la q de un índice.",
    "Try `f_edad_mayor = ligada`, fewer `edades_estimadas`, or give one index's q.",
)
_NOT_IDENTIFIED = Message(
    "Los datos no determinan este ajuste: {reasons}. {advice}",
    "The data do not determine this fit: {reasons}. {advice}",
)
_ON_BOUND = Message("en una cota, {names}", "on a bound, {names}")
_UNDETERMINED = Message("con un error muy grande, {names}", "with a very large error, {names}")
_DISAGREE = Message(
    "arranques que ajustan casi igual dan una biomasa reproductora final de {low:about} a {high:about} t",
    "starts that fit about as well give a last spawning biomass from {low:about} to {high:about} t",
)
_ON_FLOOR = Message(
    "El σ de {names} quedó en su piso, `sigma_minimo` ({floor}): ese valor decide su peso en el ajuste.",
    "The σ of {names} is on its floor, `sigma_minimo` ({floor}): that value decides its weight in the fit.",
)
_LARGE_SHARE = Message(
    "El índice «{name}» aporta el {share:.0%} de la función objetivo, más que `aporte_maximo`.",
    "The index “{name}” makes up {share:.0%} of the objective, more than `aporte_maximo`.",
)
_RECRUITS_CAUGHT = Message(
    "La captura de reclutas del último año agota el reclutamiento medio. Use `recluta_final = f`.",
    "The last year's catch of recruits exhausts the mean recruitment. Use `recluta_final = f`.",
)
_BOOTSTRAP = Message(
    "De {total:,} réplicas del bootstrap, {failed:,} fallaron y se omitieron, y {unsettled:,} no terminaron de "
    "converger.",
    "Of {total:,} bootstrap replicates, {failed:,} failed and were left out, and {unsettled:,} did not fully converge.",
)
_PEELS_FAILED = Message(
    "El análisis retrospectivo no pudo ajustar los recortes {peels}. El ρ de Mohn usa los demás.",
    "The retrospective could not fit the peels {peels}. Mohn's ρ uses the others.",
)
_PEELS_LOOSE = Message(
    "Los datos no determinan el ajuste de los recortes retrospectivos {peels}: tome el ρ de Mohn con cautela.",
    "The data do not determine the fit of the retrospective peels {peels}: treat Mohn's ρ with care.",
)
_NO_CV = Message(
    "Sin bootstrap, la proyección toma la biomasa inicial como exacta y subestima el riesgo. Dé un número a "
    "`cv_inicial`.",
    "With no bootstrap, the projection takes the starting biomass as exact and understates the risk. Give `cv_inicial` "
    "a number.",
)
_NO_RICKER = Message(
    "Escenario {scenario}: el β de Ricker no es positivo, y se usó un reclutamiento lognormal.",
    "Scenario {scenario}: Ricker's β is not positive, and log-normal recruitment was used.",
)
_CATCH_UNREACHED = Message(
    "En el {share:.1%} de las simulaciones el stock no alcanza para la captura del último año, y se usó F = 5.",
    "In {share:.1%} of the simulations the stock cannot yield the last year's catch, and F = 5 was used.",
)
_WHICH = Message("Escenario {scenario}, BRL de {limit:,.0f} t. ", "Scenario {scenario}, limit of {limit:,.0f} t. ")
_RISKY_UNFISHED = Message(
    "{which}El riesgo supera el aceptado aun sin pesca: la F segura y la CBA son 0.",
    "{which}The risk exceeds the accepted one even with no fishing: the safe F and the ABC are 0.",
)
_NOT_BRACKETED = Message(
    "{which}Entre F = {low} y {high} el riesgo no cruza el aceptado, y no hay CBA. Amplíe la serie con `f_max` o "
    "`f_valores`.",
    "{which}From F = {low} to {high} the risk does not cross the accepted one, so there is no ABC. Widen the series "
    "with `f_max` or `f_valores`.",
)
_UNSEEN_F = Message(
    "{which}La F segura ({f}) es más del doble de la mayor F estimada para la edad {age} ({largest}): la CBA es una "
    "extrapolación.",
    "{which}The safe F ({f}) is over twice the largest F estimated at age {age} ({largest}): the ABC is an "
    "extrapolation.",
)
_NEEDS_FIT = Message(
    "No se hizo el diagnóstico completo, que necesita un ajuste.", "The full diagnostics need a fit, and were not run."
)
_NEEDS_PROJECTION = Message(
    "No se hizo la sensibilidad de la CBA, que necesita `proyectar = sí`.",
    "The sensitivity of the ABC needs `proyectar = sí`, and was not run.",
)


def cautions(outcome: Outcome) -> list[Message]:
    fit, settings = outcome.fit, outcome.settings
    found = [*_of_the_fit(outcome), *(_of_the_outlook(outcome, outcome.outlook) if outcome.outlook else ())]
    if settings["diagnosticos"] and not fit.starts:
        found.append(_NEEDS_FIT)
    if settings["sensibilidad"]:
        found += outcome.sensitivity.warnings if outcome.sensitivity else [_NEEDS_PROJECTION]
    return found


def parameter_names(fit: Fit, flagged: np.ndarray) -> list[Text]:
    return [parameter_label(one) for one, flag in zip(fit.design.parameters, flagged, strict=True) if flag]


def _of_the_fit(outcome: Outcome) -> Iterator[Message]:
    fit, floor = outcome.fit, outcome.fit.design.sigma_floor
    if fit.starts and not fit.identified:
        flags = ((_ON_BOUND, fit.on_bound), (_UNDETERMINED, fit.undetermined))
        reasons: list[Text] = [
            text(names=listed(parameter_names(fit, flagged))) for text, flagged in flags if flagged.any()
        ]
        if not fit.starts.agree:
            reasons.append(_DISAGREE(low=fit.starts.rivals.min(), high=fit.starts.rivals.max()))
        yield _NOT_IDENTIFIED(reasons=joined(reasons, "; "), advice=FEWER_PARAMETERS)
    pairs = zip(fit.stock.indices, fit.indices, strict=True)
    if floored := [f"«{index.name}»" for index, one in pairs if index.kind != "proportion" and one.sigma[0] <= floor]:
        yield _ON_FLOOR(names=listed(floored), floor=floor)
    for index, share in zip(fit.stock.indices, index_shares(fit), strict=True):
        if share > outcome.settings["aporte_maximo"]:
            yield _LARGE_SHARE(name=index.name, share=share)
    if fit.design.mean_recruit and np.isclose(fit.f[-1, 0], MOST_RECRUIT_F):
        yield _RECRUITS_CAUGHT
    if (spread := outcome.bootstrap) and (spread.failed or spread.unsettled > 0.05 * spread.replicates):
        yield _BOOTSTRAP(total=spread.replicates, failed=spread.failed, unsettled=spread.unsettled)
    if outcome.retrospective and outcome.retrospective.refits.failed:
        yield _PEELS_FAILED(peels=outcome.retrospective.refits.failed)
    if outcome.loose_peels and fit.identified:
        yield _PEELS_LOOSE(peels=outcome.loose_peels)


def _of_the_outlook(outcome: Outcome, outlook: Outlook) -> Iterator[Message]:
    settings = outcome.settings
    if settings["cv_inicial"] == "bootstrap" and not outcome.bootstrap:
        yield _NO_CV
    for number, scenario in enumerate(outlook.scenarios, start=1):
        if scenario.model != settings["reclutamiento"]:
            yield _NO_RICKER(scenario=number)
    if outlook.catch_unreached:
        yield _CATCH_UNREACHED(share=outlook.catch_unreached)
    for advice in outlook.advice:
        if caution := _of_the_advice(outcome, advice):
            yield caution(which=_WHICH(scenario=advice.scenario, limit=advice.limit) if outlook.advice[1:] else "")


def _of_the_advice(outcome: Outcome, advice: Advice) -> Message | None:
    age = outcome.selectivity.reference_age
    largest = outcome.fit.f[:, age - outcome.fit.stock.ages[0]].max()
    if np.isnan(advice.f_safe):
        return _NOT_BRACKETED(low=advice.curve["f"][0], high=advice.curve["f"][-1])
    if advice.f_safe == 0:
        return _RISKY_UNFISHED
    return _UNSEEN_F(f=advice.f_safe, age=age, largest=largest) if advice.f_safe > 2 * largest else None
