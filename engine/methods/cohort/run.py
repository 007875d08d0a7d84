"""The stages of a run: fit, bootstrap, retrospective, risk curves, and on request the battery and the sensitivity."""

from typing import Any

from engine.core import Message, Progress, Result, Settings
from engine.methods.cohort import refits
from engine.methods.cohort.bootstrap import bootstrap
from engine.methods.cohort.cautions import cautions
from engine.methods.cohort.checks import checklist
from engine.methods.cohort.data import Stock
from engine.methods.cohort.design import design_of, estimated_ages, ratio_ages
from engine.methods.cohort.fit import analyse
from engine.methods.cohort.labels import QUANTITIES, quantities_of
from engine.methods.cohort.outcome import Outcome
from engine.methods.cohort.recruitment import periods_of
from engine.methods.cohort.results import tables_of, values_of
from engine.methods.cohort.risk import f_series, outlook_of
from engine.methods.cohort.selectivity import selectivity_of
from engine.methods.cohort.sensitivity import sensitivity
from engine.numerics.battery import PEELS


def run(stock: Stock, settings: Settings, progress: Progress) -> Result:
    is_fitted = settings["ajustar"] and stock.is_tuned
    diagnose = is_fitted and settings["diagnosticos"]
    peel_count = max(settings["retrospectivo"], PEELS if diagnose else 0) if is_fitted else 0
    stage = _stages(stock, settings, peel_count, progress)
    quantities = quantities_of(stock, settings)
    labels = QUANTITIES | quantities

    fit = analyse(stock, settings, stage["fit"])
    outcome = Outcome(settings, fit, selectivity_of(fit, settings))
    if is_fitted and settings["replicas"]:
        outcome.bootstrap = bootstrap(fit, settings["replicas"], settings["semilla"], stage["bootstrap"])
    if peel_count:
        peels = refits.peeled_fits(fit, settings, peel_count, stage["retrospective"])
        outcome.retrospective = refits.retrospective(fit, peels, labels)
        outcome.loose_peels = tuple(peel for peel, one in peels.done.items() if not one.identified)
    if settings["proyectar"]:
        cv = settings["cv_inicial"]
        if cv == "bootstrap":
            cv = outcome.bootstrap.biomass_cv if outcome.bootstrap else 0.0
        outcome.outlook = outlook_of(fit, settings, outcome.selectivity.used, cv, stage["risk"])
    if diagnose:
        jitter = refits.jitter(fit, settings, labels, stage["jitter"])
        profile = refits.profile(fit, labels, stage["profile"])
        left_out = refits.leave_one_out(fit, settings, labels, stage["leave_one_out"])
        outcome.battery = (jitter, refits.hindcast(fit, peels), profile, left_out)
        quantities |= profile.quantities
    if settings["sensibilidad"] and outcome.outlook:
        outcome.sensitivity = sensitivity(fit, settings, outcome.outlook.cv, stage["sensitivity"])
        quantities |= outcome.sensitivity.quantities
    return Result(
        values_of(outcome),
        tables_of(outcome),
        converged=fit.converged,
        warnings=cautions(outcome),
        checks=checklist(outcome),
        derived=_derived(outcome),
        quantities=quantities,
        details=outcome,
    )


def _stages(stock: Stock, settings: Settings, peels: int, progress: Progress) -> dict[str, Progress]:
    """Costs are in about a millisecond each, from the numbers that each stage handles."""
    is_fitted = settings["ajustar"] and stock.is_tuned
    cells = stock.catch.size + 3 * sum(len(index.rows) for index in stock.indices)
    one_start = is_fitted * 2e-4 * cells * (len(design_of(stock, settings).parameters) + 1)
    one_fit = is_fitted * (1.5 * len(stock.years) + 2 * settings["arranques"] * one_start)
    curve = 0.0
    if settings["proyectar"]:
        curve = (
            len(f_series(settings)) * settings["horizonte"] * (0.02 + 2e-6 * settings["simulaciones"] * len(stock.ages))
        )
    diagnose, vary = settings["diagnosticos"], settings["sensibilidad"] and settings["proyectar"]
    stages = {
        "fit": (Message("Ajuste", "Fit"), one_fit + 1),
        "bootstrap": (Message("Bootstrap", "Bootstrap"), settings["replicas"] * one_start),
        "retrospective": (Message("Retrospectivo", "Retrospective"), peels * one_fit),
        "risk": (Message("Curva de riesgo", "Risk curve"), curve * len(periods_of(stock.years, settings))),
        "jitter": (Message("Arranques perturbados", "Jittered starts"), diagnose * (one_fit + 100 * one_start)),
        "profile": (Message("Perfil de la escala", "Profile of the scale"), diagnose * 3 * one_fit),
        "leave_one_out": (Message("Sin cada índice", "Without each index"), diagnose * len(stock.indices) * one_fit),
        "sensitivity": (Message("Sensibilidad", "Sensitivity"), vary * (5 * one_fit + 12 * curve)),
    }
    return dict(zip(stages, progress.split(*stages.values()), strict=True))


def _derived(outcome: Outcome) -> dict[str, Any]:
    """The value that each automatic setting took."""
    stock, settings, selectivity = outcome.fit.stock, outcome.settings, outcome.selectivity
    stock_block = settings["pesos_stock"] or stock.weight_blocks[0] or None
    taken = {
        "edad_plus": stock.ages[-1],
        "edades_estimadas": estimated_ages(stock, settings),
        "edades_razon": ratio_ages(stock.ages, settings),
        "edades_fbar": ratio_ages(stock.ages, settings),
        "momento_desove": None if stock.f_before_spawning.any() or stock.m_before_spawning.any() else 0.0,
        **dict.fromkeys(("pesos_stock", "pesos_desove", "pesos_captura"), stock_block),
        "años_seleccion": selectivity.period,
        "edad_seleccion": selectivity.reference_age,
        "seleccion": tuple(selectivity.used.round(4).tolist()),
    }
    if outcome.outlook:
        taken["años_reclutamiento"] = periods_of(stock.years, settings)
        taken["brl"] = tuple(float(round(limit)) for limit in outcome.outlook.limits)
    return {key: value for key, value in taken.items() if value is not None and settings[key] is None}
