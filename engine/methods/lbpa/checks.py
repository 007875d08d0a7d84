"""The checklist of LBPA."""

import numpy as np

from engine.core import Check, Message, Status, Text
from engine.methods.lbpa.analysis import FEWEST_EXPECTED, MOST_DEVIATIONS, MOST_OUTSIDE, Analysis
from engine.methods.lbpa.labels import PARAMETER_NAMES
from engine.numerics import checks
from engine.numerics.resampling import quantile_error, share_error

_UNDETERMINED_ERROR = 1.0  # on the log scale: the 95 % interval then spans a factor of 50
_UNINFORMED = 0.9  # error over the deviation of the penalty: the lengths add next to nothing
_NEGLIGIBLE_SPREAD = 0.01
_FEWEST_REPLICATES = 100  # with fewer the tails are not reached, and the interval would look steadier than it is
_SIZE_EXCESS = (1.5, 4.0)  # given over implied sample size: doubtful and failed above these
_F_OVER_M = (0.02, 10.0)
_MOST_FAILED_REPLICATES = 0.05

_PENALTIES = Message("Acuerdo con los valores iniciales", "Agreement with the starting values")
_CLASSES = Message("Cobertura de las clases", "Coverage of the classes")
_SIZE = Message("Tamaño efectivo de muestra", "Effective sample size")
_SENSITIVITY = Message("Sensibilidad a M/k y L∞", "Sensitivity to M/k and L∞")
_NOT_CONVERGED = Message("El ajuste no convergió.", "The fit did not converge.")
_MISFIT = Message(
    "Revise `linf` y `k`, y busque cohortes fuertes o cambios de selectividad entre las muestras.",
    "Check `linf` and `k`, and look for strong cohorts or changes of selectivity among the samples.",
)


def checklist(analysis: Analysis) -> list[Check]:
    of_fit = _of_fit(analysis) if analysis.fits else [checks.not_run("convergence", checks.NO_FIT)]
    of_residuals = _of_residuals(analysis) if len(analysis.data.samples) else []
    of_refits = [_monte_carlo(analysis), _sensitivity(analysis)] if analysis.fits else []
    return [*of_fit, _plausible(analysis), _classes(analysis), *of_residuals, *of_refits, _given(analysis)]


def _of_fit(analysis: Analysis) -> list[Check]:
    ends = [(minimum.objective, minimum.spr) for minimum in analysis.minima for _ in range(minimum.starts)]
    ends += [(np.nan, np.nan)] * (len(analysis.fits) - len(ends))
    objectives, sprs = np.transpose(ends)
    advice = Message(
        "Si conoce la talla de reclutamiento, indíquela en `lr` con un desvío pequeño.",
        "If you know the length at recruitment, give it in `lr` with a small deviation.",
    )
    return [
        checks.convergence(analysis.converged),
        checks.starts(objectives, sprs, "SPR", advice),
        _identifiability(analysis),
        _penalties(analysis),
    ]


def _identifiability(analysis: Analysis) -> Check:
    best, parameters, spread = analysis.fits[0], analysis.parameters, analysis.at_age.sd.min()
    # A part of the spread that is as good as zero has a wide error on the log scale, and no effect.
    parts = parameters.a0, parameters.cv * parameters.lr
    matters = np.array([True] * 4 + [part > _NEGLIGIBLE_SPREAD * spread for part in parts])
    loose = np.flatnonzero((best.parameter_errors > _UNDETERMINED_ERROR) & matters)
    held = np.flatnonzero((best.parameter_errors > _UNINFORMED * analysis.data.penalty_sd) & matters)
    if len(held) and not len(loose):
        detail = Message(
            "Las tallas casi no informan sobre: {names}. Su valor lo fija el inicial, que debe estar bien fundado.",
            "The lengths say next to nothing of: {names}. The starting value sets it, and must be well founded.",
        )
        return checks.line("identifiability", "doubtful", detail(names=[PARAMETER_NAMES[at] for at in held]))
    advice = Message(
        "Dé un desvío menor a su valor inicial, o quítelo de `estimar`.",
        "Give its starting value a smaller deviation, or take it out of `estimar`.",
    )
    return checks.identifiability([PARAMETER_NAMES[at] for at in loose], not best.positive_definite, advice)


def _penalties(analysis: Analysis) -> Check:
    far = [PARAMETER_NAMES[at] for at in np.flatnonzero(np.abs(analysis.deviations) > MOST_DEVIATIONS)]
    if not far:
        detail = Message(
            "Ningún parámetro se aleja más de {most} desvíos de su valor inicial.",
            "No parameter is more than {most} deviations from its starting value.",
        )
    else:
        detail = Message(
            "A más de {most} desvíos de su valor inicial: {names}. La penalización tira del resultado: revise el "
            "valor o aumente su desvío.",
            "More than {most} deviations from the starting value: {names}. The penalty pulls on the result: check the "
            "value, or raise its deviation.",
        )
    return Check("penalties", _PENALTIES, "doubtful" if far else "passed", detail(most=MOST_DEVIATIONS, names=far))


def _plausible(analysis: Analysis) -> Check:
    stock, parameters = analysis.data.stock, analysis.parameters
    realised = parameters.f * analysis.at_age.selectivity.max() / stock.m
    status: Status = "doubtful"
    if not (parameters.lr < stock.linf and analysis.spr > 0):
        status = "failed"
        detail = Message(
            "Una población así no puede estar en equilibrio: no se repone, o sus reclutas superan L∞.",
            "Such a population cannot be in equilibrium: it does not replace itself, or its recruits exceed L∞.",
        )
    elif analysis.at_age.selectivity.max() < 0.5:
        detail = Message(
            "Ninguna edad llega al 50 % de selectividad: F no es la mortalidad de ningún pez.",
            "No age reaches 50 % selectivity: F is not the mortality of any fish.",
        )
    elif not _F_OVER_M[0] <= realised <= _F_OVER_M[1]:
        detail = Message(
            "F es {ratio} veces M, un valor extremo que suele indicar un error en L∞ o en M/k.",
            "F is {ratio} times M, an extreme value that often points to an error in L∞ or M/k.",
        )
    else:
        status = "passed"
        detail = Message("F es {ratio} veces M, y Lr es menor que L∞.", "F is {ratio} times M, and Lr is below L∞.")
    advice = Message("Revise `linf`, `k`, `m` y `h`.", "Check `linf`, `k`, `m` and `h`.")
    return checks.line("scale", status, detail(ratio=realised), advice)


def _classes(analysis: Analysis) -> Check:
    outside = max(analysis.outside.max(), 0)
    status: Status = "doubtful"
    if len(analysis.unexplained_lengths):
        detail = Message(
            "Hay peces en clases que el modelo no puede explicar. Revise esos datos, `linf` y `lr`.",
            "There are fish in classes that the model cannot explain. Check those data, `linf` and `lr`.",
        )
    elif not outside <= MOST_OUTSIDE:
        detail = Message(
            "Hasta el {outside:.0%} de una edad queda fuera de las clases. Agregue clases vacías en ese extremo para "
            "ver cuánto cambia el resultado.",
            "Up to {outside:.0%} of an age lies outside the classes. Add empty classes at that end to see how much "
            "the result changes.",
        )
    else:
        status = "passed"
        detail = Message(
            "Las clases cubren todas las edades: a lo sumo el {outside:.1%} de una queda fuera.",
            "The classes cover every age: at most {outside:.1%} of one lies outside.",
        )
    return Check("classes", _CLASSES, status, detail(outside=outside))


def _of_residuals(analysis: Analysis) -> list[Check]:
    samples = analysis.data.samples
    pooled = (samples.pooled - analysis.predicted)[samples.counts.sum() * analysis.predicted >= FEWEST_EXPECTED]
    each = analysis.residuals[samples.weights > 0][:, analysis.is_testable]
    return [checks.runs(pooled, advice=_MISFIT), checks.normality(each, advice=_MISFIT), _sample_size(analysis)]


def _sample_size(analysis: Analysis) -> Check:
    given, implied = analysis.data.samples.size, analysis.implied_size
    status = checks.graded(given / implied if implied else np.nan, _SIZE_EXCESS)
    if status == "passed":
        detail = Message(
            "La dispersión de las muestras equivale a {implied:,.0f} peces, y se supusieron {given:,.0f}: los errores "
            "estándar no son optimistas por esa causa.",
            "The scatter of the samples is that of {implied:,.0f} fish, and {given:,.0f} were assumed: the standard "
            "errors are not optimistic on that account.",
        )
    else:
        detail = Message(
            "La dispersión de las muestras equivale a {implied:,.0f} peces, y se supusieron {given:,.0f}: los errores "
            "estándar son optimistas. Baje `n_efectivo`, o guíese por el bootstrap.",
            "The scatter of the samples is that of {implied:,.0f} fish, and {given:,.0f} were assumed: the standard "
            "errors are optimistic. Lower `n_efectivo`, or go by the bootstrap.",
        )
    return Check("sample_size", _SIZE, status, detail(implied=implied, given=given))


def _monte_carlo(analysis: Analysis) -> Check:
    if (bootstrap := analysis.bootstrap) is None:
        return checks.not_run("monte_carlo", checks.NEEDS_REPLICATES if analysis.converged else _NOT_CONVERGED)
    spr = bootstrap["spr"]
    if bootstrap.failed > _MOST_FAILED_REPLICATES * (len(spr) + bootstrap.failed):
        detail = Message(
            "Fallaron {failed:,} de {total:,} réplicas, y el intervalo puede estar sesgado. Estime menos parámetros.",
            "{failed:,} of {total:,} replicates failed, and the interval may be biased. Estimate fewer parameters.",
        )
        return checks.line(
            "monte_carlo", "doubtful", detail(failed=bootstrap.failed, total=len(spr) + bootstrap.failed)
        )
    advice = Message("Aumente `replicas`.", "Raise `replicas`.")
    if len(spr) < _FEWEST_REPLICATES:
        detail = Message(
            "Son pocas réplicas para un intervalo del 95 %.", "These are few replicates for a 95 % interval."
        )
        return checks.line("monte_carlo", "doubtful", detail, advice)
    target = analysis.data.stock.target
    limits = max(quantile_error(spr, 0.025), quantile_error(spr, 0.975))
    detail = Message(
        "Con {count:,} réplicas, otra semilla movería los límites del SPR en cerca de {limits:.3f}, y el riesgo, en "
        "{risk:.1f} puntos.",
        "With {count:,} replicates, another seed would move the limits of SPR by about {limits:.3f}, and the risk by "
        "{risk:.1f} points.",
    )(count=len(spr), limits=limits, risk=100 * share_error(float(np.mean(spr < target)), len(spr)))
    return checks.line("monte_carlo", checks.graded(limits / target, checks.MONTE_CARLO_ERROR), detail, advice)


def _sensitivity(analysis: Analysis) -> Check:
    if analysis.sensitivity is None:
        how = Message("Se evalúa con `sensibilidad = sí`.", "Run with `sensibilidad = sí` to check this.")
        return Check("sensitivity", _SENSITIVITY, "not_run", how)
    spr, target = np.append(analysis.sensitivity["spr"], analysis.spr), analysis.data.stock.target
    status: Status = "doubtful"
    if np.isnan(spr).any():
        detail = Message(
            "Algunas combinaciones no se pudieron ajustar. Revise `factores_mk` y `factores_linf`.",
            "Some combinations could not be fitted. Check `factores_mk` and `factores_linf`.",
        )
    elif spr.min() < target <= spr.max():
        detail = Message(
            "El SPR va de {low:.2f} a {high:.2f}, a ambos lados del objetivo: el diagnóstico depende de M/k y de L∞. "
            "Infórmelo como un rango.",
            "SPR runs from {low:.2f} to {high:.2f}, on both sides of the target: the status depends on M/k and L∞. "
            "Report it as a range.",
        )
    else:
        status = "passed"
        detail = Message(
            "El SPR va de {low:.2f} a {high:.2f}, siempre del mismo lado del objetivo.",
            "SPR runs from {low:.2f} to {high:.2f}, always on the same side of the target.",
        )
    return Check("sensitivity", _SENSITIVITY, status, detail(low=spr.min(), high=spr.max()))


def _given(analysis: Analysis) -> Check:
    estimated = analysis.data.estimated
    fixed = [name for name, is_free in zip(PARAMETER_NAMES, estimated, strict=True) if not is_free]
    decisive = [name for name in fixed if name == "F"]
    names: list[Text] = ["L∞", "k", "M", "h", Message("madurez", "maturity")]
    advice = Message(
        "Estime F para que el diagnóstico salga de las tallas.", "Estimate F, so that the lengths tell it."
    )
    return checks.given([*names, *(name for name in fixed if name not in decisive)], decisive, advice)
