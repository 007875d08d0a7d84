"""The stages of a run."""

from dataclasses import replace

from engine.core import Message, Progress, Result, Settings
from engine.methods.lbpa.analysis import Analysis
from engine.methods.lbpa.cautions import cautions
from engine.methods.lbpa.checks import checklist
from engine.methods.lbpa.fit import build_objective, distinct_minima, estimates, fit_from_starts
from engine.methods.lbpa.labels import with_length_unit
from engine.methods.lbpa.model import Parameters
from engine.methods.lbpa.read import LbpaData
from engine.methods.lbpa.results import result_tables, result_values
from engine.methods.lbpa.uncertainty import bootstrap, sensitivity

_REPLICATES_A_FIT = 30  # a fit from every start costs about as much as this many replicates


def run(data: LbpaData, settings: Settings, progress: Progress) -> Result:
    analysis = _fitted(data, settings, progress) if settings["ajustar"] else Analysis(data, data.given)
    values = result_values(analysis)
    return Result(
        values,
        result_tables(analysis),
        converged=analysis.converged,
        warnings=list(cautions(analysis, settings)),
        checks=checklist(analysis),
        derived=data.derived,
        quantities=with_length_unit(data.length_unit),
        details=analysis,
    )


def _fitted(data: LbpaData, settings: Settings, progress: Progress) -> Analysis:
    scenarios = settings["sensibilidad"] * len(settings["factores_mk"]) * len(settings["factores_linf"])
    fitting, resampling, varying = progress.split(
        (Message("Ajuste", "Fit"), 2),
        (Message("Bootstrap", "Bootstrap"), settings["replicas"] / _REPLICATES_A_FIT),
        (Message("Sensibilidad", "Sensitivity"), scenarios),
    )
    objective = build_objective(data)
    fits = fit_from_starts(objective, data, data.stock, fitting)
    parameters = Parameters(*estimates(data, fits[0].parameters).tolist())
    analysis = Analysis(data, parameters, tuple(fits), tuple(distinct_minima(data, fits)))
    if settings["replicas"] and analysis.converged:
        analysis = replace(analysis, bootstrap=bootstrap(data, fits[0], settings, resampling))
    if scenarios:
        analysis = replace(analysis, sensitivity=sensitivity(objective, data, settings, varying))
    return analysis
