"""The checklist, and the warnings that only a run can give. docs/methods/depm.md lists the thresholds."""

import math

import numpy as np

from engine.core import Check, Message, Settings, Status, Text, joined
from engine.methods.depm.bootstrap import Replicates, headline_key
from engine.methods.depm.eggs import EggFit
from engine.methods.depm.model import Estimate
from engine.methods.depm.read import FEWEST_HAULS
from engine.methods.depm.survey import PARAMETERS, SQUARE_METRES, GivenProduction
from engine.numerics import checks
from engine.numerics.resampling import quantile_error

DROPPED_SHARE = (0.01, 0.1)  # doubtful and failed above these
ESTIMATOR_SPREAD = (0.25, 1.0)
STATION_INFLUENCE = (0.15, 0.4)
PLAUSIBLE_FECUNDITY = (0.5, 500)  # eggs per gram and day
DENSEST_STOCK = 1000  # t/km²

_Z_NOT_POSITIVE = Message(
    "Z = {z:z.3f} por día: los huevos no disminuyen con la edad, lo que es imposible y baja la biomasa.",
    "Z = {z:z.3f} per day: the eggs do not decline with age, which is impossible and lowers the biomass.",
)
_Z_UNCERTAIN = Message(
    "Z = {z:.3f} por día no llega al doble de su error estándar ({se:.3f}): está mal determinada.",
    "Z = {z:.3f} per day is under twice its standard error ({se:.3f}): it is poorly determined.",
)
_GIVE_Z = Message(
    "Considere dar en `z` un valor de otras campañas.", "Consider giving in `z` a value from other surveys."
)
_DROPPED = Message(
    "Se descartaron {count:,} réplicas ({share:.1%}) con alguna media nula o indefinida: el límite superior queda "
    "demasiado bajo, y la media y el CV del remuestreo son inestables.",
    "{count:,} replicates ({share:.1%}) were dropped for a mean that was zero or undefined: the upper limit is too "
    "low, and the bootstrap's mean and CV are unstable.",
)
_REPLACED = Message(
    "Valores nulos o faltantes reemplazados en el remuestreo de un solo lance: {count} ({names}). Los demás "
    "resultados usan los datos tal como están.",
    "Zero or missing values replaced in single-haul resampling: {count} ({names}). The other results use the data "
    "as they are.",
)
_SINGLE_HAUL = Message(
    "El resultado principal es la media del remuestreo de un solo lance, que sobrestima la biomasa. Úselo sólo para "
    "continuar la serie de INIDEP.",
    "The headline is the mean of single-haul resampling, which overestimates biomass. Use it only to continue "
    "INIDEP's series.",
)
_NO_SINGLE_HAUL = Message(
    "El remuestreo de un solo lance necesita más `replicas`: el resultado principal es la estimación de Parker.",
    "Single-haul resampling needs more `replicas`: the headline is Parker's estimate.",
)
_POOL = Message("Pruebe con `adultos=conjunto`.", "Try `adultos=conjunto`.")


def run_warnings(estimate: Estimate, replicates: Replicates, settings: Settings) -> list[Message]:
    survey, fit, warnings = estimate.survey, estimate.production.fit, []
    if fit and (mortality := _mortality(fit)).status != "passed":
        warnings.append(mortality.detail)
    if not settings["replicas"]:
        return [*warnings, _NO_SINGLE_HAUL] if settings["remuestreo"] == "un_lance" else warnings
    if (share := replicates.dropped / settings["replicas"]) > DROPPED_SHARE[0]:
        warnings.append(_DROPPED(count=replicates.dropped, share=share))
    replaced = {name: int(np.sum(~(survey.sampled[name] > 0))) for name in survey.powers if name in survey.sampled}
    if count := sum(replaced.values()):
        warnings.append(_REPLACED(count=count, names=[PARAMETERS[name] for name in replaced if replaced[name]]))
    if settings["remuestreo"] == "un_lance":
        warnings.append(_SINGLE_HAUL if replicates.give_intervals else _NO_SINGLE_HAUL)
    return warnings


def checklist(estimate: Estimate, replicates: Replicates, settings: Settings) -> list[Check]:
    fit = estimate.production.fit
    return [
        *(_egg_checks(estimate, fit) if fit else []),
        _hauls(estimate, settings),
        _resampling(replicates, settings),
        _scale(estimate, settings),
        _monte_carlo(replicates, settings),
        _given(estimate, settings),
    ]


def _egg_checks(estimate: Estimate, fit: EggFit) -> list[Check]:
    lines = [checks.convergence(fit.mortality.converged, advice=_GIVE_Z)] if fit.refits_z else []
    lines += [_mortality(fit), _age_pattern(fit), _estimators(estimate, fit), _influence(estimate, fit)]
    # Only the report's regression takes its error of Z from a normal distribution.
    if fit.estimator == "informe" and not fit.z_given:
        lines.append(checks.normality(fit.mortality.residuals))
    return lines


def _mortality(fit: EggFit) -> Check:
    z, se = fit.mortality.z, fit.mortality.se
    advice = Message("Revise `z` y `z_de`.", "Check `z` and `z_de`.") if fit.z_given else _GIVE_Z
    status: Status = "failed" if z <= 0 else "passed" if z >= 2 * se else "doubtful"
    sound = Message(
        "Z = {z:.3f} por día es positiva y supera el doble de su error estándar ({se:.3f}).",
        "Z = {z:.3f} per day is positive and over twice its standard error ({se:.3f}).",
    )
    detail = sound if status == "passed" else joined([(_Z_UNCERTAIN if z > 0 else _Z_NOT_POSITIVE)(z=z, se=se), advice])
    return Check("mortality", Message("Mortalidad de los huevos", "Egg mortality"), status, detail(z=z, se=se))


def _age_pattern(fit: EggFit) -> Check:
    """Whether the eggs of neighbouring ages lie on one side of the curve, as when the youngest are missed."""
    eggs = fit.stations.eggs
    used = eggs.density > 0 if fit.estimator == "informe" else np.full(len(eggs.age), True)
    excess = fit.stations.weight[eggs.station] * (eggs.density - fit.fitted(fit.estimator))
    excess[np.abs(excess) < 1e-9 * eggs.density] = 0
    by_class = np.bincount(eggs.age_class[used], excess[used])
    advice = Message(
        "Las edades extremas pueden estar mal muestreadas: pruebe con `edad_min` y `edad_max`.",
        "The extreme ages may be poorly sampled: try `edad_min` and `edad_max`.",
    )
    return checks.runs(by_class[by_class != 0], advice=advice)


def _estimators(estimate: Estimate, fit: EggFit) -> Check:
    biomass = [estimate.total_with(fit.p0(name)) for name in fit.mortalities]
    spread = max(biomass) / min(biomass) - 1 if min(biomass) > 0 else math.inf
    status = checks.graded(spread, ESTIMATOR_SPREAD)
    detail = Message(
        "La mayor biomasa de los tres estimadores de P0 supera a la menor en {spread:,.0%}.{advice}",
        "The largest biomass of the three estimators of P0 exceeds the smallest by {spread:,.0%}.{advice}",
    )
    advice = Message(
        " Suele deberse a cohortes vacías o a pocas estaciones muy densas; el GLM es el menos afectado.",
        " That usually comes from empty cohorts or a few very dense stations; the GLM is the least affected.",
    )
    label = Message("Acuerdo entre estimadores", "Agreement between estimators")
    return Check("estimators", label, status, detail(spread=spread, advice="" if status == "passed" else advice))


def _influence(estimate: Estimate, fit: EggFit) -> Check:
    total, without = estimate.biomass.sum(), estimate.production.without_station
    changes = {station: estimate.total_with(p0) / total - 1 for station, p0 in without.items()}
    station = max(changes, key=lambda at: abs(changes[at]))
    status = checks.graded(abs(changes[station]), STATION_INFLUENCE)
    detail = Message(
        "La estación que más influye es la {name}: sin ella, la biomasa cambia {change:+,.0%}.{advice}",
        "The most influential station is {name}: without it, the biomass changes by {change:+,.0%}.{advice}",
    )(name=fit.stations.names[station], change=changes[station])
    advice = Message(" Revise sus recuentos, su volumen y sus edades.", " Check its counts, its volume and its ages.")
    label = Message("Influencia de una estación", "Influence of one station")
    return Check("station_influence", label, status, detail(advice="" if status == "passed" else advice))


def _hauls(estimate: Estimate, settings: Settings) -> Check:
    label, groups = Message("Cantidad de lances", "Number of hauls"), estimate.survey.groups
    if not groups:
        none = Message("Se evalúa con la hoja Lances.", "This is checked when there is a sheet Lances.")
        return Check("hauls", label, "not_run", none)
    fewest = min(len(group.hauls) for group in groups)
    if fewest >= FEWEST_HAULS:
        enough = Message(
            "Cada media de adultos viene de {count} lances o más.", "Each adult mean comes from {count} hauls or more."
        )
        return Check("hauls", label, "passed", enough(count=fewest))
    few = Message(
        "Hay medias de adultos que vienen de sólo {count} lances: los intervalos tienden a ser demasiado estrechos.",
        "Some adult means come from only {count} hauls: the intervals tend to be too narrow.",
    )(count=fewest)
    return Check("hauls", label, "doubtful", joined([few, _POOL]) if settings["adultos"] == "estrato" else few)


def _resampling(replicates: Replicates, settings: Settings) -> Check:
    label = Message("Remuestreo", "Resampling")
    if settings["replicas"] < 2:
        return Check("resampling", label, "not_run", checks.NEEDS_REPLICATES)
    if settings["remuestreo"] == "un_lance":
        return Check("resampling", label, "doubtful", _SINGLE_HAUL)
    share = replicates.dropped / settings["replicas"]
    status = checks.graded(share, DROPPED_SHARE)
    if status == "passed":
        detail = Message("Se usaron {kept:,} de las {total:,} réplicas.", "{kept:,} of {total:,} replicates were used.")
        detail = detail(kept=settings["replicas"] - replicates.dropped, total=settings["replicas"])
    else:
        detail = _DROPPED(count=replicates.dropped, share=share)
        detail = joined([detail, _POOL]) if settings["adultos"] == "estrato" else detail
    return Check("resampling", label, status, detail)


def _scale(estimate: Estimate, settings: Settings) -> Check:
    """Wide limits, meant for a slip in the units."""
    square_kilometres = estimate.survey.area * SQUARE_METRES[settings["unidad_area"]] / SQUARE_METRES["km2"]
    densest = float(np.max(estimate.biomass / square_kilometres))
    low, high = float(estimate.fecundity.min()), float(estimate.fecundity.max())
    plausible = PLAUSIBLE_FECUNDITY[0] <= low and high <= PLAUSIBLE_FECUNDITY[1] and densest <= DENSEST_STOCK
    detail = Message(
        "Los adultos ponen de {low} a {high} huevos por gramo y día, y hay hasta {densest} t/km² de reproductores.",
        "The adults lay {low} to {high} eggs per gram and day, and there are up to {densest} t/km² of spawners.",
    )(low=low, high=high, densest=densest)
    advice = Message(
        "No es verosímil: revise que W esté en gramos, y `densidad_m2`.",
        "That is not plausible: check that W is in grams, and `densidad_m2`.",
    )
    return checks.line("scale", "passed" if plausible else "failed", detail, advice)


def _monte_carlo(replicates: Replicates, settings: Settings) -> Check:
    """Of the upper limit, which is the least steady figure of the headline."""
    total, share = replicates.biomass[headline_key(settings)][:, -1], (1 + settings["confianza"]) / 2
    what = Message("Límite superior", "Upper limit")
    if len(total) * (1 - share) < 2:
        return checks.monte_carlo(math.nan, math.nan, settings["replicas"], what)
    return checks.monte_carlo(
        float(np.quantile(total, share)), quantile_error(total, share), settings["replicas"], what
    )


def _given(estimate: Estimate, settings: Settings) -> Check:
    survey, fit = estimate.survey, estimate.production.fit
    exact: list[Text] = [Message("las áreas", "the areas")]
    only_given = [name for name in survey.powers if name not in survey.sampled]
    exact += [PARAMETERS[name] for name in only_given if not survey.given[name].cv.all()]
    if fit:
        exact.append(Message("las edades de los huevos", "the ages of the eggs"))
    if isinstance(survey.production, GivenProduction):
        exact += [] if survey.production.cv_fixed.all() else ["P0"]
        z_varies = bool((survey.production.cv_random > survey.production.cv_fixed).any())
    else:
        z_varies = settings["z"] is None or settings["z_de"] > 0
    exact += [] if z_varies and settings["z_aleatoria"] else ["Z"]
    decisive = ["P0"] if fit is None else ["Z"] if fit.z_given else []
    decisive += [PARAMETERS[name] for name in survey.powers if name in survey.given]
    advice = Message("Indique su origen en el informe.", "State their source in the report.")
    return checks.given(exact, decisive, advice)
