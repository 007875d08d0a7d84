"""One assessment from start to end: the fit, its errors and advice, then the refits that were asked for."""

from collections.abc import Callable
from typing import NamedTuple

from engine.core import InputError, Message, Progress, Result, Settings
from engine.methods.mestock import diagnostics, priors, results
from engine.methods.mestock.checks import checklist, fit_warnings, monte_carlo_check, reference_warnings
from engine.methods.mestock.comparison import compare
from engine.methods.mestock.diagnostics import Findings
from engine.methods.mestock.fit import Model, Solution, best_of
from engine.methods.mestock.parameters import prior_value
from engine.methods.mestock.reference_points import ReferencePoints, reference_points
from engine.methods.mestock.sensitivity import sensitivity
from engine.methods.mestock.series import WEIGHT_KEYS
from engine.methods.mestock.stock import FEWEST_YEARS, Data, Details
from engine.methods.mestock.uncertainty import Errors, decision_tables, simulate, simulation_tables
from engine.numerics import cores
from engine.numerics.battery import JITTERED_STARTS, PEELS
from engine.numerics.checks import LABELS, NEEDS_DIAGNOSTICS, NO_FIT

_FIT = Message("Ajuste", "Fit")
_ERRORS = Message("Errores y proyección", "Errors and projection")
_NO_VALUE = Message(
    "Con los valores de Estimados el modelo no se puede calcular. Revise que sean logaritmos.",
    "The model cannot be computed at the values of Estimados. Check that they are logarithms.",
)
_NO_SIMULATION = Message(
    "No hay proyección estocástica: el ajuste no da errores utilizables para sus parámetros.",
    "There is no stochastic projection: the fit gives no usable errors for its parameters.",
)
_LOST_REPLICATES = Message(
    "{lost:,} de {total:,} réplicas de la proyección no dieron un número y quedaron fuera.",
    "{lost:,} of {total:,} replicates of the projection gave no number and were left out.",
)
_NO_INDEX = Message("No hay CPUE ni biomasa acústica que predecir.", "There is no CPUE or survey biomass to forecast.")


class Basis(NamedTuple):
    solution: Solution
    reference: ReferencePoints
    errors: Errors


class Extra(NamedTuple):
    label: Message
    cost: float  # in fits
    work: Callable[[Basis, Progress], list[Findings]]


def run(data: Data, settings: Settings, progress: Progress) -> Result:
    extras = _extras(data, settings)
    fitting, summing, *parts = progress.split((_FIT, 1), (_ERRORS, 0.4), *((one.label, one.cost) for one in extras))
    fitting.report()
    model = Model(data.stock, settings)
    optima = model.fit_from_usual_starts(fitting) if settings["ajustar"] else {}
    solution = best_of(list(optima.values())) if optima else model.evaluate(data.given)
    if not optima and not solution.is_finite:
        raise InputError(_NO_VALUE)

    summing.report()
    reference, errors = reference_points(solution), Errors(solution, summing)
    result = Result(
        values=results.values_of(solution, reference, errors) | {"layout": data.layout},
        tables={
            "years": results.years_table(solution, reference, errors),
            **decision_tables(solution, errors, summing),
            **results.detail_tables(solution, reference),
            "optima": results.optima_table(optima),
        },
        converged=solution.converged,
        warnings=[*fit_warnings(solution, list(optima.values())), *reference_warnings(reference)],
        checks=checklist(solution, list(optima.values()), errors),
        derived=_derived(data, settings),
        details=Details(data.stock, data.other.name if data.other else "", []),
    )
    with cores.team(_megabytes(model)):
        for extra, part in zip(extras if solution.is_finite else [], parts, strict=False):
            part.report()
            for found in extra.work(Basis(solution, reference, errors), part):
                _add(found, result)
    reason = (
        NO_FIT if not optima else _NO_INDEX if settings["diagnosticos"] and solution.is_finite else NEEDS_DIAGNOSTICS
    )
    result.checks += diagnostics.unrun_checks(result.checks, reason)
    return result


def _megabytes(model: Model) -> float:
    """More than a process takes to refit this model: the libraries, the unrolled years, and the Hessians."""
    return 150 + 0.01 * model.settings["edades"] * len(model.stock.years) + 1.5e-4 * model.parameters.size**2


def _extras(data: Data, settings: Settings) -> list[Extra]:
    battery, other, extras = settings["diagnosticos"], data.other, []
    peels = settings["retrospectivo"] or (min(PEELS, len(data.stock.years) - FEWEST_YEARS) if battery else 0)
    factors = settings["perfil_r0"] or (diagnostics.PROFILE_FACTORS if battery else ())
    if settings["proyeccion_estocastica"]:
        label = Message("Proyección estocástica", "Stochastic projection")
        extras.append(Extra(label, settings["replicas"] / 1000, lambda on, part: [_stochastic(on.solution, part)]))
    if settings["escenarios"]:
        label = Message("Escenarios", "Scenarios")
        extras.append(Extra(label, 6, lambda on, part: [diagnostics.scenarios(on.solution, part)]))
    if battery:
        cost = JITTERED_STARTS * 0.4
        extras.append(Extra(LABELS["jitter"], cost, lambda on, part: [diagnostics.jitter(on.solution, part)]))
    if peels or battery:
        label = Message("Retrospectivo", "Retrospective")
        extras.append(Extra(label, peels, lambda on, part: diagnostics.peels(on.solution, peels, battery, part)))
    if factors:
        label, cost = Message("Perfil de R₀", "R₀ profile"), len(factors) * 0.4
        extras.append(Extra(label, cost, lambda on, part: [diagnostics.profile(on.solution, factors, part)]))
    if battery:
        label = Message("Sin cada índice", "Without each index")
        extras.append(Extra(label, 2, lambda on, part: [diagnostics.leave_one_out(on.solution, part)]))
    if settings["sensibilidad"]:
        label = Message("Sensibilidad", "Sensitivity")
        extras.append(Extra(label, 19, lambda on, part: [sensitivity(on.solution, on.reference, part)]))
    if not settings["ajustar"]:
        extras.clear()
    if other:
        label = Message("Comparación", "Comparison")
        extras.append(Extra(label, 1.4, lambda on, part: [compare(on.solution, on.errors, other, part)]))
    return extras


def _stochastic(solution: Solution, progress: Progress) -> Findings:
    simulation = simulate(solution, progress) if solution.fit and solution.fit.positive_definite else None
    total = solution.model.settings["replicas"]
    if simulation is None or len(simulation.b0) < total / 2:
        return Findings({}, warnings=[_NO_SIMULATION])
    warnings = [_LOST_REPLICATES(lost=lost, total=total)] if (lost := total - len(simulation.b0)) else []
    return Findings(simulation_tables(solution, simulation), [monte_carlo_check(simulation)], warnings=warnings)


def _add(found: Findings, result: Result) -> None:
    result.values |= found.values
    result.tables |= found.tables
    result.quantities |= found.quantities
    result.checks += found.checks
    result.warnings += found.warnings
    result.details.figures.extend(found.figures)


def _derived(data: Data, settings: Settings) -> dict[str, object]:
    years, classes = data.stock.years.tolist(), data.stock.classes.tolist()
    taken: dict[str, object] = {
        **{one.key: prior_value(one, settings) for one in priors.ALL_PRIORS if one.automatic},
        **dict.fromkeys(("bloques_flota", "bloques_crucero", "bloques_q"), (years[0],)),
        "ultimo_año": years[-1],
        "tallas": (classes[0], classes[-1], classes[1] - classes[0]),
    }
    derived = {key: value for key, value in taken.items() if settings[key] is None}
    # Where a column of Series took a key's place, its range is what the run used.
    yearly = [one.cv[one.seen] for one in data.stock.series.values()]
    yearly += [one.sample_sizes[one.seen] for one in data.stock.lengths.values()]
    for key, used in zip(WEIGHT_KEYS, yearly, strict=True):
        if (used != settings[key]).any():
            derived[key] = (float(used.min()), float(used.max())) if used.min() < used.max() else float(used[0])
    return derived
