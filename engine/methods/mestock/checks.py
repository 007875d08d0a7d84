"""Whether a fit can be trusted: its checklist and its warnings."""

import math
from collections.abc import Iterator

import numpy as np

from engine.core import Check, Message, Text
from engine.fishery.growth import class_shares
from engine.methods.mestock.fit import IMPLAUSIBLE_BELOW, Solution
from engine.methods.mestock.labels import COMPONENTS, QUANTITIES
from engine.methods.mestock.parameters import LABELS
from engine.methods.mestock.reference_points import LARGEST_F, ReferencePoints
from engine.methods.mestock.uncertainty import Errors, Simulation
from engine.numerics import checks
from engine.numerics.resampling import quantile_error

UNDETERMINED_ERROR = 2.0  # of a logarithm: its 95 % interval then spans a factor of 2500
UNDETERMINED_CV = 1.0  # of the last spawning biomass
_LANDINGS_MISSED = 3  # CVs
_B0_UNDERSTATED = 0.02
_OUTSIDE_THE_CLASSES = 0.9  # of the fish of one age

_WHAT_TO_TRY = Message(
    "Fije esos parámetros (fase negativa), déles una prior más estrecha o use menos bloques.",
    "Fix those parameters (a negative phase), give them a narrower prior or use fewer blocks.",
)
_AT_FAULT = Message("Parámetros responsables: {names}. {advice}", "Parameters at fault: {names}. {advice}")
_NO_VALUE = Message(
    "El modelo no se puede calcular con estos valores: revise el crecimiento, la selectividad y las unidades.",
    "The model cannot be computed at these values: check growth, selectivity and the units.",
)
_NOT_CONVERGED = Message("El ajuste no convergió. {why}", "The fit did not converge. {why}")
_AT_BOUND = Message("Parámetros en una cota: {names}.", "Parameters on a bound: {names}.")
_F_AT_BOUND = Message(
    "Revise los desembarques de esos años, o cambie `f_max`.", "Check those years' landings, or change `f_max`."
)
_OPTIMA = Message(
    "Los arranques terminaron en óptimos distintos (función objetivo: {objectives:,.2f}); se conservó el menor. Con "
    "ellos, la biomasa desovante final va de {low:about} a {high:about} t.",
    "The starts ended at different optima (objective: {objectives:,.2f}); the lowest was kept. Across them, the last "
    "spawning biomass ranges from {low:about} to {high:about} t.",
)
_OPTIMA_ADVICE = Message(
    "Decida con datos de edad qué edad tiene la primera moda, y fije `lr`.",
    "Use age data to decide the age of the first mode, and fix `lr`.",
)
_ONE_START = Message(
    "Con `lr` fija hay un solo arranque. Para probar más, use `diagnosticos = sí`.",
    "With `lr` fixed there is only one start. To try more, use `diagnosticos = sí`.",
)
_MISSED = Message(
    "El modelo se aparta más de 3 CV de los desembarques de: {years}.",
    "The model misses by more than 3 CVs the landings of: {years}.",
)
_IMPLAUSIBLE = Message(
    "Biomasa inverosímil: la pesca nunca extrae ni una milésima del stock, y las capturas no informan sobre su tamaño.",
    "Implausible biomass: fishing never takes a thousandth of the stock, so the catches say nothing of its size.",
)
_SCALE_ADVICE = Message(
    "Revise las unidades y R₀, o dé una prior a `q_crucero`.", "Check the units and R₀, or give `q_crucero` a prior."
)
_LOW_B0 = Message(
    "Con `version = 2022`, B₀ incluye la pesca del primer año y queda {share:.0%} por debajo de la virginal "
    "({b0:about} frente a {unfished:about} t): el stock parece menos reducido de lo que está. Use `version = 2025`.",
    "With `version = 2022`, B₀ includes the first year's fishing and is {share:.0%} below the unfished one ({b0:about} "
    "against {unfished:about} t): the stock looks less depleted than it is. Use `version = 2025`.",
)
_END_OF_GRID = Message(
    "{what} ({f:.3f}) es el último punto de la rejilla: la verdadera es mayor. Use `puntos_referencia = exacto`.",
    "{what} ({f:.3f}) is the last point of the grid: the true one is higher. Use `puntos_referencia = exacto`.",
)
_NO_ROOT = Message(
    "No hay {what}: ninguna F hasta {most:.0f} reduce tanto la biomasa, porque los peces desovan antes de ser "
    "pescados.",
    "There is no {what}: no F up to {most:.0f} lowers the biomass that far, as the fish spawn before they are caught.",
)
_AGES_OUTSIDE = Message(
    "Más del 90 % de los peces de estas edades queda fuera de las clases de talla: {ages}. Su peso y su madurez salen "
    "de las clases extremas; revise el crecimiento, o agregue clases con ceros.",
    "Over 90 % of the fish of these ages lie outside the length classes: {ages}. Their weight and maturity come from "
    "the end classes; check growth, or add classes of zeros.",
)


def _on_a_bound(solution: Solution) -> list[Text]:
    held = np.flatnonzero(solution.fit.at_bound).tolist() if solution.fit else []
    return [solution.model.parameters.label(position) for position in held]


def _why_not_converged(solution: Solution) -> Message:
    assert solution.fit is not None
    names = [solution.model.parameters.label(position) for position in solution.fit.at_fault()]
    has_value = math.isfinite(solution.fit.objective)
    advice = _SCALE_ADVICE if solution.implausible else _WHAT_TO_TRY
    return _AT_FAULT(names=checks.listed(names), advice=advice) if names and has_value else _NO_VALUE


def fit_warnings(solution: Solution, optima: list[Solution]) -> Iterator[Message]:
    stock = solution.model.stock
    if not solution.converged:
        yield _NOT_CONVERGED(why=_why_not_converged(solution))
    if solution.implausible:
        yield _IMPLAUSIBLE
    if names := _on_a_bound(solution):
        yield _AT_BOUND(names=checks.listed(names))
    ended = [one for one in optima if one.converged]
    if ended and np.ptp(objectives := [one.objective for one in ended]) > checks.SAME_OPTIMUM:
        biomasses = [one.last("ssb") for one in ended]
        yield _OPTIMA(objectives=objectives, low=min(biomasses), high=max(biomasses))
    if len(missed := stock.years[np.abs(solution.residuals("landings")) > _LANDINGS_MISSED]):
        yield _MISSED(years=checks.listed([str(year) for year in missed]))
    b0, unfished = solution.last("b0"), solution.last("unfished_b0")
    if b0 < (1 - _B0_UNDERSTATED) * unfished:
        yield _LOW_B0(share=1 - b0 / unfished, b0=b0, unfished=unfished)
    inside = class_shares(solution["mean_length"], solution["sd_length"], stock.classes).sum(axis=1)
    if len(ages := np.flatnonzero(inside < 1 - _OUTSIDE_THE_CLASSES) + 1):
        yield _AGES_OUTSIDE(ages=checks.listed([str(age) for age in ages]))


def reference_warnings(reference: ReferencePoints) -> Iterator[Message]:
    for name, f in (("f_target", reference.f_target), ("f_limit", reference.f_limit)):
        if math.isnan(f):
            yield _NO_ROOT(what=QUANTITIES[name].label, most=LARGEST_F)
        elif reference.equilibrium.on_grid and f == reference.equilibrium.grid[-1]:
            yield _END_OF_GRID(what=QUANTITIES[name].label, f=f)


def checklist(solution: Solution, optima: list[Solution], errors: Errors) -> list[Check]:
    """The lines that need no refit."""
    lines = _of_the_fit(solution, optima, errors)
    harvest = min(solution.largest_harvest, float(solution["f"].max()))
    lines.append(checks.plausible_scale(harvest, _SCALE_ADVICE, (10 * IMPLAUSIBLE_BELOW, IMPLAUSIBLE_BELOW)))
    for test in (checks.runs, checks.normality):
        lines += [test(solution.residuals(name), name, COMPONENTS[name]) for name in solution.model.stock.indices]
    return [*lines, _given(solution)]


def _of_the_fit(solution: Solution, optima: list[Solution], errors: Errors) -> list[Check]:
    fit, parameters, ssb = solution.fit, solution.model.parameters, QUANTITIES["ssb"].label
    if fit is None:
        return [checks.not_run(kind, checks.NO_FIT) for kind in ("convergence", "bounds", "starts", "identifiability")]
    loose = np.flatnonzero(fit.parameter_errors > UNDETERMINED_ERROR).tolist()
    if not fit.positive_definite and math.isfinite(fit.objective):
        loose = fit.at_fault()
    undetermined = [ssb] if errors["ssb"][-1] > UNDETERMINED_CV * solution.last("ssb") else []
    undetermined += [parameters.label(position) for position in loose]
    objectives = [one.objective if one.converged else math.nan for one in optima]
    agreement = checks.starts(objectives, [one.last("ssb") for one in optima], ssb, _OPTIMA_ADVICE)
    return [
        checks.convergence(fit.converged, fit.max_gradient, "" if fit.converged else _why_not_converged(solution)),
        checks.bounds(_on_a_bound(solution), _F_AT_BOUND if fit.at_bound[parameters.at["log_F"]].any() else ""),
        agreement if len(optima) > 1 else checks.not_run("starts", _ONE_START),
        checks.identifiability(undetermined, not fit.positive_definite, _WHAT_TO_TRY),
    ]


def _given(solution: Solution) -> Check:
    parameters = solution.model.parameters
    if solution.fit is None:
        return checks.given([], [Message("todos los parámetros", "all the parameters")])
    scales = ["log_Ro", *(["log_qcru"] if "survey" in solution.model.stock.indices else [])]
    assumed = ("log_M", "log_h", "log_Linf", "log_k", "log_Lo", "log_b")
    usual: list[Text] = [LABELS[name] for name in assumed if not parameters.is_estimated(name)]
    usual.append(Message("madurez y peso", "maturity and weight"))
    return checks.given(usual, [LABELS[name] for name in scales if not parameters.is_estimated(name)])


def monte_carlo_check(simulation: Simulation) -> Check:
    """Of the multiplier whose median is least certain."""
    depletion = simulation.ssb[:, -1] / simulation.b0
    medians = np.median(depletion, axis=1)
    errors = np.array([quantile_error(draws, 0.5) for draws in depletion])
    worst = int(np.argmax(np.nan_to_num(errors / medians) * (medians > 0.01)))
    what = Message("mediana de B/B₀ final", "median final B/B₀")
    return checks.monte_carlo(medians[worst], errors[worst], len(simulation.b0), what)
