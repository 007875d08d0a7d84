"""Can the index be trusted? With thousands of trips any test rejects, so these lines ask how large a departure is."""

import math

import numpy as np

from engine.core import Check, Message, Status
from engine.methods.cpue.design import Factor, Floats
from engine.methods.cpue.estimable import FEW_ROWS, thin_levels
from engine.methods.cpue.model import MixedFit
from engine.methods.cpue.read import MANY_ZEROS
from engine.methods.cpue.trips import CpueData
from engine.numerics import checks

_LARGE_CV = 0.5
_SKEWNESS, _KURTOSIS = 0.5, 2.0
_BIAS_FROM_SPREAD = 0.1  # on the log scale
_ROWS_FOR_SPREAD = 30
_INTERACTION = 0.05  # share of the residual variance
_ERRORS = 3.5  # standard errors that a departure must also exceed, so that chance does not raise it


def checklist(data: CpueData, fit: MixedFit, cv: Floats, converged: bool, at_zero: list[str]) -> list[Check]:
    simpler = Message("Pruebe con menos factores.", "Try fewer factors.")
    return [
        checks.convergence(converged, advice=simpler),
        *([_variances(at_zero)] if data.random else []),
        _coverage(data, cv),
        _zeros(data),
        _normality(fit.residuals),
        _equal_spread(data.positive.time, fit),
        *(
            _same_trend(data.positive.time, factor, fit.residuals)
            for factor in data.positive.fixed[1:]
            if factor.size > 1
        ),
        checks.given([]),
    ]


def _variances(at_zero: list[str]) -> Check:
    if not at_zero:
        return checks.bounds([])
    detail = Message(
        "La varianza de {names} quedó en cero: los datos no muestran diferencias entre sus niveles. Puede quitarlo "
        "sin que cambie el índice.",
        "The variance of {names} is at zero: the data show no differences among its levels. It can be dropped, and "
        "the index will not change.",
    )
    return checks.line("bounds", "doubtful", detail(names=[f"«{name}»" for name in at_zero]))


def _coverage(data: CpueData, cv: Floats) -> Check:
    time, thin = data.positive.time, set(thin_levels(data))
    weak = [level for level, error in zip(time.levels, cv, strict=True) if level in thin or not error <= _LARGE_CV]
    if not weak:
        detail = Message(
            "Cada nivel de «{name}» tiene al menos {few} viajes, y el mayor CV es {cv:.2f}.",
            "Every level of “{name}” has at least {few} trips, and the largest CV is {cv:.2f}.",
        )
        return checks.line("identifiability", "passed", detail(name=time.name, few=FEW_ROWS, cv=cv.max()))
    detail = Message(
        "Con menos de {few} viajes o un CV mayor que {limit:.1f}: {levels}. No use esos valores del índice, o "
        "agrupe niveles.",
        "With fewer than {few} trips or a CV above {limit:.1f}: {levels}. Leave those values out, or group levels.",
    )(few=FEW_ROWS, limit=_LARGE_CV, levels=checks.listed(weak))
    return checks.line("identifiability", "failed" if len(weak) > time.size / 2 else "doubtful", detail)


def _zeros(data: CpueData) -> Check:
    label, many = Message("Viajes sin captura", "Zero catches"), data.zero_share > MANY_ZEROS and not data.with_zeros
    if not data.n_zero:
        detail = Message("Ningún viaje tiene captura cero.", "No trip has a zero catch.")
    elif data.with_zeros:
        detail = Message(
            "Son el {share:.1%}, y entran en el modelo delta.", "They are {share:.1%}, and the delta model has them."
        )
    elif not many:
        detail = Message("Se excluyeron, y son sólo el {share:.1%}.", "They were dropped, and are only {share:.1%}.")
    else:
        detail = Message(
            "Se excluyeron y son el {share:.1%}: el índice no refleja sus cambios. Pruebe `ceros = delta`.",
            "They were dropped and are {share:.1%}: the index misses any change in them. Try `ceros = delta`.",
        )
    return Check("zeros", label, "doubtful" if many else "passed", detail(share=data.zero_share))


def _normality(residuals: Floats) -> Check:
    n, squares = len(residuals), residuals * residuals
    variance = squares.mean()
    skewness, kurtosis = squares @ residuals / n / variance**1.5, squares @ squares / n / variance**2 - 3
    skewed = abs(skewness) > max(_SKEWNESS, _ERRORS * math.sqrt(6 / n))
    heavy = abs(kurtosis) > max(_KURTOSIS, _ERRORS * math.sqrt(24 / n))
    if skewed or heavy:
        detail = Message(
            "Los residuos se apartan de la normal (asimetría {skewness:z.2f}; exceso de curtosis {kurtosis:z.2f}). "
            "Busque capturas mal anotadas, en otra unidad o limitadas por la bodega.",
            "The residuals depart from the normal (skewness {skewness:z.2f}; excess kurtosis {kurtosis:z.2f}). Look "
            "for catches that are mistyped, in another unit or capped by the hold.",
        )
    else:
        detail = Message(
            "Los residuos no se apartan mucho de la normal (asimetría {skewness:z.2f}; exceso de curtosis "
            "{kurtosis:z.2f}).",
            "The residuals are not far from normal (skewness {skewness:z.2f}; excess kurtosis {kurtosis:z.2f}).",
        )
    status: Status = "doubtful" if skewed or heavy else "passed"
    return checks.line("normality", status, detail(skewness=skewness, kurtosis=kurtosis))


def _equal_spread(time: Factor, fit: MixedFit) -> Check:
    """A mean is exp(σ²/2) times the geometric mean that the index follows, so σ² must not change with time."""
    label, rows = Message("Varianza constante", "Constant variance"), time.sums()
    enough = rows >= _ROWS_FOR_SPREAD
    if enough.sum() < 2:
        detail = Message(
            "Hacen falta dos niveles de «{name}» con {rows} viajes o más.",
            "It takes two levels of “{name}” with {rows} trips or more.",
        )
        return Check("equal_variance", label, "not_run", detail(name=time.name, rows=_ROWS_FOR_SPREAD))
    squares = fit.residuals**2
    departure = np.abs(time.sums(squares) / rows - squares.mean())
    uneven = enough & (departure * fit.residual_variance / 2 > _BIAS_FROM_SPREAD)
    uneven &= departure > _ERRORS * squares.std() / np.sqrt(rows)
    if not uneven.any():
        detail = Message(
            "La dispersión de los residuos es parecida en todos los niveles de «{name}».",
            "The residuals have a similar spread at every level of “{name}”.",
        )
        return Check("equal_variance", label, "passed", detail(name=time.name))
    detail = Message(
        "La dispersión de los residuos es distinta en {levels}: allí el índice se aparta más de un 10 % de la CPUE "
        "media. Busque un cambio en la flota o en el registro.",
        "The residuals have another spread in {levels}: there the index is over 10 % away from the mean CPUE. Look "
        "for a change in the fleet or in the recording.",
    )
    levels = checks.listed([time.levels[at] for at in np.flatnonzero(uneven).tolist()])
    return Check("equal_variance", label, "doubtful", detail(levels=levels))


def _same_trend(time: Factor, factor: Factor, residuals: Floats) -> Check:
    """The share of the residual variance that an interaction with time would take, beyond what chance gives it."""
    name = f"interaction:{factor.name}"
    label = Message("Misma tendencia: {name}", "Same trend: {name}")(name=factor.name)
    rows, totals = time.crossed(factor), time.crossed(factor, residuals)
    cells = int((rows > 0).sum())
    added, left = cells - (time.size + factor.size - 1), len(residuals) - cells
    if added < 1 or left < FEW_ROWS:
        detail = Message("No hay viajes suficientes para comparar.", "There are too few trips to compare.")
        return Check(name, label, "not_run", detail)
    total, between = residuals @ residuals, (totals**2 / np.maximum(rows, 1)).sum()
    within = (total - between) / left
    excess = between - added * within
    if excess / total > _INTERACTION and excess > _ERRORS * within * math.sqrt(2 * added * (1 + added / left)):
        detail = Message(
            "La tendencia cambia según «{name}» (explicaría el {share:.0%} de la varianza residual), y el índice "
            "depende de dónde hubo más viajes. Estandarice sus niveles por separado y compare.",
            "The trend differs with “{name}” (it would explain {share:.0%} of the residual variance), so the index "
            "depends on where most trips were. Standardise its levels apart, and compare.",
        )
        return Check(name, label, "doubtful", detail(name=factor.name, share=excess / total))
    detail = Message(
        "Los niveles de «{name}» siguen una tendencia parecida.", "The levels of “{name}” follow a similar trend."
    )
    return Check(name, label, "passed", detail(name=factor.name))
