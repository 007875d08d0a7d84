"""The checklist: how far the fit and the advice can be trusted."""

import math

import numpy as np

from engine.core import Check, Message, Text
from engine.methods.cohort.cautions import FEWER_PARAMETERS, parameter_names
from engine.methods.cohort.data import Array
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.given import given_numbers, names_of
from engine.methods.cohort.labels import QUANTITIES
from engine.methods.cohort.landings import sop_ratio, sop_warning
from engine.methods.cohort.outcome import Outcome
from engine.methods.cohort.risk import crossing
from engine.numerics import checks
from engine.numerics.resampling import share_error

_SLIGHT_BIAS = 0.05
_BATTERY = ("jitter", "hindcast", "profile", "leave_one_out")
_NEEDS_PEELS = Message("Se evalúa con `retrospectivo` mayor que 0.", "Run with `retrospectivo` above 0 to check this.")


def checklist(outcome: Outcome) -> list[Check]:
    fit = outcome.fit
    # Against the mean biomass: one year on a bound would make any scale look plausible.
    share = float(fit.stock.catch_tonnes.max() / fit.series["biomass"].mean())
    lines = [*_of_the_fit(fit), checks.plausible_scale(share), _sum_of_products(fit)]
    for index, one in zip(fit.stock.indices, fit.indices, strict=True):
        lines += [checks.runs(one.residuals[:, 0], index.name), checks.normality(one.residuals[:, 0], index.name)]
        lines += [_given_q(index.name, one.residuals[:, 0])] if index.q and index.weighting else []
    if not outcome.retrospective:
        lines.append(checks.not_run("retrospective", _NEEDS_PEELS if fit.starts else checks.NO_FIT))
    lines += [line for part in outcome.diagnostics for line in part.checks]
    if not outcome.battery:
        lines += [checks.not_run(kind, checks.NEEDS_DIAGNOSTICS if fit.starts else checks.NO_FIT) for kind in _BATTERY]
    return [*lines, _monte_carlo(outcome), _given(outcome)]


def _of_the_fit(fit: Fit) -> list[Check]:
    if fit.starts is None:
        return [checks.not_run(kind, checks.NO_FIT) for kind in ("convergence", "bounds", "starts", "identifiability")]
    return [
        checks.convergence(fit.converged),
        checks.bounds(parameter_names(fit, fit.on_bound), FEWER_PARAMETERS),
        checks.starts(fit.starts.nll, fit.starts.ssb_last, QUANTITIES["ssb"].label, FEWER_PARAMETERS),
        checks.identifiability(parameter_names(fit, fit.undetermined), advice=FEWER_PARAMETERS),
    ]


def _sum_of_products(fit: Fit) -> Check:
    name, label, ratio = "sum_of_products", Message("Suma de productos", "Sum of products"), sop_ratio(fit.stock)
    if np.isnan(ratio).all():
        return Check(
            name,
            label,
            "not_run",
            Message("Se evalúa con la hoja Desembarques.", "Add the sheet Desembarques to check this."),
        )
    if warning := sop_warning(fit.stock):
        # Every year far off is a wrong unit, and then every tonne is wrong.
        return Check(name, label, "doubtful" if 0.5 < np.nanmedian(ratio) < 2 else "failed", warning)
    detail = Message(
        "Las capturas por sus pesos dan entre {low:.2f} y {high:.2f} veces los desembarques.",
        "Catches times their weights give {low:.2f} to {high:.2f} times the landings.",
    )
    return Check(name, label, "passed", detail(low=np.nanmin(ratio), high=np.nanmax(ratio)))


def _given_q(name: str, residuals: Array) -> Check:
    """An estimated q centres the residuals. Under a given one, their mean shows whether the other data accept it."""
    label = Message("q dada: {name}", "Given q: {name}")(name=name)
    mean, error = residuals.mean(), residuals.std(ddof=1) / math.sqrt(len(residuals))
    detail = Message(
        "En promedio, el índice difiere en {bias:+z.0%} de lo predicho con la q dada.{meaning}",
        "On average, the index differs by {bias:+z.0%} from what the given q predicts.{meaning}",
    )(bias=np.expm1(mean), meaning="")
    if abs(mean) <= max(2 * error, _SLIGHT_BIAS):
        return Check(f"given_q:{name}", label, "passed", detail)
    conflict = Message(
        " Los demás datos piden otra escala: compare con esa q estimada (`q_fijos`).",
        " The other data ask for another scale: compare with that q estimated (`q_fijos`).",
    )
    return Check(f"given_q:{name}", label, "doubtful", detail(meaning=conflict))


def _monte_carlo(outcome: Outcome) -> Check:
    """The binomial error of the accepted risk, read as catch along the curve."""
    if not outcome.outlook:
        return checks.not_run(
            "monte_carlo", Message("Se evalúa con `proyectar = sí`.", "Run with `proyectar = sí` to check this.")
        )
    advice, accepted, count = (
        outcome.outlook.advice[0],
        outcome.settings["riesgo_max"],
        outcome.settings["simulaciones"],
    )
    if not advice.abc > 0:
        return checks.not_run("monte_carlo", Message("No hay una CBA mayor que cero.", "There is no ABC above zero."))
    catches, risks, error = advice.curve["catch_next"], advice.curve["risk"], share_error(accepted, count)
    # Two errors each way, since one would feel every step of the curve.
    low = 0.0 if risks[0] > accepted - 2 * error else crossing(catches, risks, accepted - 2 * error)
    high = crossing(catches, risks, accepted + 2 * error)
    relative = (abs(high - low) / 4 if math.isfinite(high) else abs(advice.abc - low) / 2) / advice.abc
    detail = Message(
        "Con {count:,} simulaciones, otra semilla cambiaría la CBA en cerca de {relative:.1%}.",
        "With {count:,} simulations, another seed would change the ABC by about {relative:.1%}.",
    )(count=count, relative=relative)
    needed = 1000 * math.ceil(1.5 * count * (relative / checks.MONTE_CARLO_ERROR[0]) ** 2 / 1000)
    more = Message("Aumente `simulaciones` a unas {needed:,}.", "Raise `simulaciones` to about {needed:,}.")
    return checks.line("monte_carlo", checks.graded(relative, checks.MONTE_CARLO_ERROR), detail, more(needed=needed))


def _given(outcome: Outcome) -> Check:
    numbers = given_numbers(outcome)
    usual: list[Text] = [Message("capturas", "catches"), Message("pesos", "weights"), Message("madurez", "maturity")]
    usual += names_of([one for one in numbers if not one.decisive])
    advice: Text = ""
    if outcome.outlook and not outcome.sensitivity:
        advice = Message(
            "Vea cuánto pesan con `sensibilidad = sí`.", "See how much they matter with `sensibilidad = sí`."
        )
    return checks.given(usual, names_of([one for one in numbers if one.decisive]), advice)
