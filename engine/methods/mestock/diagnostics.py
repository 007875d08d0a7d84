"""Refits under other data, starts or assumptions. One that does not converge is counted and named."""

import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from engine.core import Check, Columns, Figure, Message, Progress, Quantity
from engine.fishery.catch import baranov_catch
from engine.methods.mestock.fit import TERMS, Model, Solution, best_of
from engine.methods.mestock.labels import COMPONENTS, QUANTITIES
from engine.methods.mestock.projection import expected_recruits, next_numbers
from engine.methods.mestock.stock import Array, Stock
from engine.numerics import checks
from engine.numerics.battery import (
    JITTERED_STARTS,
    Estimate,
    Hindcast,
    IndexForecast,
    Jitter,
    LeaveOneOut,
    Profile,
    Retrospective,
)
from engine.numerics.refits import Refits, share_refits

PROFILE_FACTORS = (0.5, 0.6, 0.7, 0.8, 0.9, 1.1, 1.25, 1.5, 1.75, 2.0)
SCENARIOS = {"S2": ("log_k", "log_Lo"), "S3": ("log_M",), "S4": ("log_h",)}  # what each estimates besides
_JITTER, _JITTER_OF_R0 = 0.3, 0.7  # standard deviations, in logarithms

_FAILED_PEELS = Message(
    "Recortes retrospectivos que no convergieron y quedaron fuera ({count} de {total}): {names}.",
    "Retrospective peels that did not converge and were left out ({count} of {total}): {names}.",
)
_FAILED_POINTS = Message(
    "Factores del perfil de R₀ cuyo ajuste no convergió ({count} de {total}): {names}.",
    "Factors of the R₀ profile whose fit did not converge ({count} of {total}): {names}.",
)
_SCENARIO_FAILED = Message("El escenario {name} no convergió.", "Scenario {name} did not converge.")
_SCENARIO_IMPLAUSIBLE = Message(
    "El escenario {name} da una biomasa inverosímil ({ssb:,.0f} t) y no se dibuja.",
    "Scenario {name} gives an implausible biomass ({ssb:,.0f} t) and is not drawn.",
)
_JITTER_ADVICE = Message(
    "Vea la tabla de arranques, y pruebe otra `lr` u otra moda de la selectividad.",
    "See the table of starts, and try another `lr` or another mode of selectivity.",
)


@dataclass
class Findings:
    """What a diagnostic adds to the result."""

    tables: dict[str, Columns]
    checks: list[Check] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    values: dict[str, float] = field(default_factory=dict)
    quantities: dict[str, Quantity] = field(default_factory=dict)


def _findings(part: Jitter | Hindcast | Profile | Retrospective | LeaveOneOut) -> Findings:
    return Findings(part.tables, part.checks, part.figures)


def _estimate(solution: Solution) -> Estimate:
    series = {name: solution[name] for name in ("ssb", "f", "recruits")}
    return Estimate(solution.model.stock.years, series, solution.objective, solution.terms)


def _if_converged(solution: Solution) -> Estimate | None:
    return _estimate(solution) if solution.converged else None


def _failures(message: Message, refits: Refits) -> list[Message]:
    return [message(count=len(refits.failed), total=refits.count, names=refits.failed)] if refits.failed else []


def jitter(base: Solution, progress: Progress) -> Findings:
    refit = partial(_jittered, base.model, base.x if base.converged else None)
    refits = share_refits(range(1, JITTERED_STARTS + 1), refit, progress)
    return _findings(Jitter(_estimate(base), refits, QUANTITIES, _JITTER_ADVICE))


def _jittered(model: Model, optimum: Array | None, start: int, progress: Progress) -> Estimate | None:
    parameters, generator = model.parameters, np.random.default_rng([model.settings["semilla"], start])
    # A start is not thrown further than its prior allows. F and q follow from the rest.
    spread = np.where(parameters.cv > 0, np.minimum(2 * parameters.cv, _JITTER), _JITTER)
    spread *= parameters.free & ~parameters.mask("log_F", "log_qflo", "log_Ro")
    x = np.clip(generator.normal(parameters.centre, spread), parameters.lower, parameters.upper)
    x = np.where(parameters.free, x, parameters.centre)
    solution = model.fit_from(model.start(x, generator.lognormal(0, _JITTER_OF_R0)), progress)
    # Back at the reported optimum, whose Hessian is known, half the cost of a fit is spared.
    is_back = optimum is not None and np.allclose(solution.x, optimum, rtol=0, atol=1e-5)
    return _estimate(solution) if is_back else _if_converged(solution)


def peels(base: Solution, count: int, with_hindcast: bool, progress: Progress) -> list[Findings]:
    stock, removed = base.model.stock, range(1, count + 1)
    done = share_refits(removed, partial(_peeled, base.model), progress).done
    refits = Refits.of({peel: done[peel][0] if peel in done else None for peel in removed})
    forecasts = {
        name: {int(stock.years[-peel]): indices[name] for peel, (_, indices) in done.items() if name in indices}
        for name in stock.indices
    }
    retrospective = Retrospective(_estimate(base), refits, QUANTITIES)
    found = [_findings(retrospective)]
    found[0].values, found[0].warnings = retrospective.values, _failures(_FAILED_PEELS, refits)
    if with_hindcast and stock.indices:
        indices = [
            IndexForecast(name, stock.years, stock.series[name].values, forecasts[name], COMPONENTS[name])
            for name in stock.indices
        ]
        found.append(_findings(Hindcast(indices, refits.failed, count)))
    return found


def _peeled(model: Model, peel: int, progress: Progress) -> tuple[Estimate, dict[str, float]] | None:
    """The run that `ultimo_año` would give, and its `next_indices`."""
    solution = Model(model.stock.until(model.stock.years[-1] - peel), model.settings).fit(progress)
    return (_estimate(solution), next_indices(solution, model.stock)) if solution.converged else None


def next_indices(peel: Solution, whole: Stock) -> dict[str, float]:
    """The indices that a peel expects in the year after its last, knowing only that year's landings."""
    settings, year = peel.model.settings, len(peel.model.stock.years)
    m, weight, selectivity = peel["m"], peel["weight"], peel["selectivity"][-1]
    recruits = expected_recruits(peel.report, list(peel["ssb"][:, None]), settings["desfase"] + 1)
    numbers = next_numbers(peel["last_numbers"], m + peel["last_f"], recruits)
    f, landings = peel.last("f"), whole.series["landings"].values[year]
    for _ in range(100):
        f = min(f * landings / (baranov_catch(numbers, f * selectivity, m) @ weight), settings["f_max"])
    z = m + f * selectivity
    vulnerable = numbers * selectivity * np.exp(-settings["momento_cpue"] * z) @ weight
    surveyed = numbers * peel["survey_selectivity"][-1] * np.exp(-settings["momento_crucero"] * z) @ weight
    has_new_q = whole.years[year] in whole.blocks(settings, "bloques_q").starts
    expected = {
        "cpue": math.nan if has_new_q else peel.catchability[-1] * vulnerable ** peel.value("log_b"),
        "survey": peel.value("log_qcru") * surveyed,
    }
    return {name: float(expected[name]) for name in peel.model.stock.indices}


def profile(base: Solution, factors: tuple[float, ...], progress: Progress) -> Findings:
    r0, refits = base.last("r0"), share_refits(factors, partial(_with_r0_held, base.model, base.x), progress)
    by_r0 = Refits.of({factor * r0: refits.done.get(factor) for factor in factors})
    part = Profile(_estimate(base), by_r0, r0, QUANTITIES["r0"], COMPONENTS)
    fits = [refits.done.get(factor) for factor in factors]
    table = {
        "factor": list(factors),
        "r0": [factor * r0 for factor in factors],
        "objective": [fit.objective if fit else math.nan for fit in fits],
        "ssb": [fit.last() if fit else math.nan for fit in fits],
        **{f"nll_{name}": [fit.sources[name] if fit else math.nan for fit in fits] for name in TERMS},
    }
    warnings = _failures(_FAILED_POINTS, refits)
    return Findings({"profile": table} | part.tables, part.checks, part.figures, warnings, quantities=part.quantities)


def _with_r0_held(model: Model, optimum: Array, factor: float, progress: Progress) -> Estimate | None:
    is_r0 = model.parameters.mask("log_Ro")
    return _if_converged(model.fit_from(optimum + math.log(factor) * is_r0, progress, model.parameters.free & ~is_r0))


def leave_one_out(base: Solution, progress: Progress) -> Findings:
    refits = share_refits(base.model.stock.indices, partial(_without, base.model), progress)
    return _findings(LeaveOneOut(_estimate(base), refits, QUANTITIES, COMPONENTS))


def _without(model: Model, index: str, progress: Progress) -> Estimate | None:
    return _if_converged(Model(model.stock.without(index), model.settings).fit(progress))


def scenarios(base: Solution, progress: Progress) -> Findings:
    """Each also starts from the optimum before it, so the objective never rises."""
    model, free, previous = base.model, base.model.parameters.free, base
    solutions = {"S1": base}
    for name in progress.each(list(SCENARIOS)):
        free, part = free | model.parameters.mask(*SCENARIOS[name]), progress.silent()
        fits = [model.fit_from(previous.x, part, free), *model.fit_from_usual_starts(part, free).values()]
        solutions[name] = previous = best_of(fits)
    found, years = solutions.values(), model.stock.years
    tables: dict[str, Columns] = {
        "scenarios": {
            "scenario": list(solutions),
            "objective": [one.objective for one in found],
            **{name: [one.last(name) for one in found] for name in ("ssb", "depletion", "m", "h")},
            "lr": [one.value("log_Lo") for one in found],
            "k": [one.value("log_k") for one in found],
            "implausible": [one.implausible for one in found],
            "converged": [one.converged for one in found],
        },
        "scenario_years": {
            "scenario": [name for name in solutions for _ in years],
            "year": np.tile(years, len(solutions)),
            **{name: np.concatenate([one[name] for one in found]) for name in ("ssb", "depletion")},
        },
    }
    warnings = [_SCENARIO_FAILED(name=name) for name, one in solutions.items() if not one.converged]
    warnings += [
        _SCENARIO_IMPLAUSIBLE(name=name, ssb=one.last("ssb")) for name, one in solutions.items() if one.implausible
    ]
    return Findings(tables, warnings=warnings)


def unrun_checks(done: list[Check], reason: Message) -> list[Check]:
    kinds = {check.name.partition(":")[0] for check in done}
    battery = ("jitter", "retrospective", "hindcast", "profile", "leave_one_out")
    return [checks.not_run(kind, reason) for kind in battery if kind not in kinds]
