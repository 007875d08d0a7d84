"""The values and tables of one solution."""

import math
from typing import Any

import numpy as np

from engine.core import Columns
from engine.fishery.selectivity import double_normal
from engine.methods.mestock.fit import Solution
from engine.methods.mestock.reference_points import ReferencePoints, target_by_year
from engine.methods.mestock.stock import Array
from engine.methods.mestock.uncertainty import Errors, chance_above

_WITH_ERRORS = ("ssb", "biomass", "recruits", "f", "depletion", "spr_dynamic")
_PARAMETERS = {
    "linf": "log_Linf",
    "k": "log_k",
    "lr": "log_Lo",
    "sd_a": "log_aedad",
    "sd_b": "log_bedad",
    "m": "log_M",
    "h": "log_h",
    "b_cpue": "log_b",
}
_CURVE_POINTS = 101


def values_of(solution: Solution, reference: ReferencePoints, errors: Errors) -> dict[str, Any]:
    return {
        "year": int(solution.model.stock.years[-1]),
        "status": reference.status if math.isfinite(reference.b_ratio[-1]) else None,
        **{name: solution.last(name) for name in ("ssb", "f", "depletion", "spr_dynamic")},
        "b_over_btarget": float(reference.b_ratio[-1]),
        "f_over_ftarget": float(reference.f_ratio[-1]),
        "p_overexploited": chance_above(reference.b_target - solution.last("ssb"), errors["ssb"][-1]),
        "p_overfishing": chance_above(solution.last("f") - reference.f_target, errors["f"][-1]),
        "implausible": solution.implausible,
        **{name: getattr(reference, name) for name in ("f_target", "f_limit", "b_target", "msy", "cpue_msy")},
        "r0": solution.last("r0"),
        "b0": solution.last("b0"),
        "b0_se": float(errors["b0"][0]),
        **{name: solution.value(parameter) for name, parameter in _PARAMETERS.items()},
        "q_cpue": float(solution.catchability[-1]),
        "q_survey": solution.value("log_qcru"),
        "neff_fleet": _effective_size(solution, "fleet"),
        "neff_survey": _effective_size(solution, "survey"),
        "objective": solution.objective,
        **{f"nll_{name}": term for name, term in solution.terms.items()},
        "n_parameters": int(solution.model.parameters.free.sum()),
        "max_gradient": solution.fit.max_gradient if solution.fit else math.nan,
        "version": int(solution.model.settings["version"]),
    }


def _compositions(solution: Solution) -> dict[str, tuple[np.ndarray, Array, Array]]:
    """Years, observed and predicted proportions, of the sources that have any."""
    stock = solution.model.stock
    return {
        source: (stock.years[one.seen], one.proportions[one.seen], solution[f"{source}_lengths"])
        for source, one in stock.lengths.items()
        if one.seen.any()
    }


def _effective_size(solution: Solution, source: str) -> float:
    if source not in (compositions := _compositions(solution)):
        return math.nan
    _, observed, predicted = compositions[source]
    yearly = np.sum(predicted * (1 - predicted), axis=1) / np.sum((observed - predicted) ** 2, axis=1)
    return float(np.exp(np.log(yearly).mean()))


def years_table(solution: Solution, reference: ReferencePoints, errors: Errors) -> Columns:
    table: dict[str, Any] = {"year": solution.model.stock.years}
    for name, series in solution.model.stock.series.items():
        table |= {name: series.values, f"{name}_fit": solution[f"{name}_fit"]}
    table["cpue_fit"] = np.where(np.isnan(solution.catchability), np.nan, table["cpue_fit"])
    for name in _WITH_ERRORS:
        table |= {name: solution[name], f"{name}_se": errors[name]}
    return table | {
        "recruit_dev": solution["recruit_dev"],
        "recruits_over_r0": solution["recruits"] / solution["r0"],
        "ssb_unfished": solution["ssb_unfished"],
        "f_over_ftarget": reference.f_ratio,
        "b_over_btarget": reference.b_ratio,
        "f_target_block": target_by_year(solution),
    }


def detail_tables(solution: Solution, reference: ReferencePoints) -> dict[str, Columns]:
    years, (_, ages) = solution.model.stock.years, solution["numbers"].shape
    return {
        "parameters": _parameters(solution),
        "ages": {
            "year": np.repeat(years, ages),
            "age": np.tile(np.arange(1, ages + 1), len(years)),
            "numbers": solution["numbers"].ravel(),
            "f": solution["f_at_age"].ravel(),
        },
        "lengths": _lengths(solution),
        "selectivity": _selectivity(solution),
        "equilibrium": _equilibrium(solution, reference),
    }


def optima_table(optima: dict[float, Solution]) -> Columns:
    return {
        "start": list(optima),
        "objective": [one.objective for one in optima.values()],
        "ssb": [one.last("ssb") for one in optima.values()],
        "lr": [one.value("log_Lo") for one in optima.values()],
        "converged": [one.converged for one in optima.values()],
    }


def _parameters(solution: Solution) -> Columns:
    """Those that a fit estimates, as logarithms."""
    parameters, fit, x = solution.model.parameters, solution.fit, solution.x.copy()
    x[parameters.at["dev_log_Ro"]] = solution["recruit_dev"]
    errors = fit.parameter_errors if fit else np.full(len(x), np.nan)
    if fit and solution.model.settings["suma_cero"] and parameters.is_estimated("dev_log_Ro"):
        is_deviation = parameters.mask("dev_log_Ro")
        centring = np.eye(len(x))[is_deviation] - is_deviation / is_deviation.sum()
        errors[is_deviation] = fit.errors(centring[:, fit.interior])
    free = np.flatnonzero(parameters.free)
    entries = [parameters.entries[position] for position in free]
    return {
        "name": [name for name, _ in entries],
        "index": [index + 1 for _, index in entries],
        "period": [tags[index] if (tags := parameters.parts[name].tags) else None for name, index in entries],
        "estimate": x[free],
        "se": errors[free],
        "value": np.exp(x[free]),
        "at_bound": (fit.at_bound if fit else np.zeros(len(x), bool))[free].tolist(),
    }


def _lengths(solution: Solution) -> Columns:
    classes = solution.model.stock.classes
    table: dict[str, list[Any]] = {name: [] for name in ("source", "year", "length", "observed", "predicted")}
    for source, (years, observed, predicted) in _compositions(solution).items():
        table["source"] += [source] * observed.size
        table["year"] += np.repeat(years, len(classes)).tolist()
        table["length"] += classes.tolist() * len(years)
        table["observed"] += observed.ravel().tolist()
        table["predicted"] += predicted.ravel().tolist()
    return table


def _selectivity(solution: Solution) -> Columns:
    stock, parameters = solution.model.stock, solution.model.parameters
    sources = [("fleet", "", parameters.fleet_blocks)]
    if stock.is_surveyed:
        sources.append(("survey", "c", parameters.survey_blocks))
    table: dict[str, list[Any]] = {name: [] for name in ("source", "block", "length", "selectivity")}
    for source, suffix, blocks in sources:
        shapes = [np.exp(solution.x[parameters.at[name + suffix]]) for name in ("log_L50", "log_sigma1", "log_sigma2")]
        for start, *shape in zip(blocks.starts, *shapes, strict=True):
            table["source"] += [source] * len(stock.classes)
            table["block"] += [start] * len(stock.classes)
            table["length"] += stock.classes.tolist()
            table["selectivity"] += double_normal(stock.classes, *shape).tolist()
    return table


def _equilibrium(solution: Solution, reference: ReferencePoints) -> Columns:
    equilibrium = reference.equilibrium
    reach = np.nanmax(
        [2 * equilibrium.m, 1.2 * reference.f_limit, 1.2 * reference.f_target, 1.2 * solution.last("f"), 0]
    )
    f = np.linspace(0, reach, _CURVE_POINTS)
    return {
        "f": f,
        "depletion": np.maximum(equilibrium.biomass(f) / equilibrium.unfished, 0),
        "catch": np.maximum(solution.last("r0") * equilibrium.catch(f), 0),
    }
