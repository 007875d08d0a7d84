"""Lines of the checklist that need no refit. docs/diagnostics.md gives the thresholds and their sources.

`advice` is the method's own sentence on what to try; it is added only when the line does not pass.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from engine.core.result import Check, Status
from engine.core.text import Message, Text, joined, template
from engine.numerics.residuals import finite, normality_p, runs_test

SIGNIFICANCE = 0.05
STRONG_SIGNIFICANCE = 0.01
FEWEST_FOR_RUNS = 6
EQUALLY_GOOD = 2.0  # units of negative log-likelihood
SAME_OPTIMUM = 0.01
STARTS_SPREAD = (0.05, 0.2)  # doubtful and failed above these
MONTE_CARLO_ERROR = (0.02, 0.05)
_NAMES_LISTED = 8

LABELS = {
    "convergence": Message("Convergencia", "Convergence"),
    "bounds": Message("Parámetros en sus cotas", "Parameters on a bound"),
    "starts": Message("Acuerdo entre arranques", "Agreement between starts"),
    "identifiability": Message("Parámetros determinados", "Identifiability"),
    "scale": Message("Escala plausible", "Plausible scale"),
    "runs": Message("Rachas de residuos", "Runs of residuals"),
    "normality": Message("Normalidad de residuos", "Normality of residuals"),
    "monte_carlo": Message("Error de Monte Carlo", "Monte Carlo error"),
    "given": Message("Valores dados, no estimados", "Given, not estimated"),
    "jitter": Message("Arranques perturbados", "Jittered starts"),
    "retrospective": Message("Patrón retrospectivo", "Retrospective pattern"),
    "hindcast": Message("Capacidad predictiva", "Prediction skill"),
    "profile": Message("Perfil de la escala", "Profile of the scale"),
    "leave_one_out": Message("Dependencia de un índice", "Reliance on one index"),
}
NO_FIT = Message(
    "No hubo ajuste: los parámetros se tomaron como dados.", "There was no fit: the parameters were given."
)
NEEDS_DIAGNOSTICS = Message("Se evalúa con `diagnosticos = sí`.", "Run with `diagnosticos = sí` to check this.")
NEEDS_REPLICATES = Message("Se evalúa con `replicas` mayor que 1.", "Run with `replicas` above 1 to check this.")


def line(kind: str, status: Status, detail: Message, advice: Text = "", *, of: str = "", label: Text = "") -> Check:
    """A line of one of the kinds in `LABELS`; `of` names the series that it is about, and `label` shows that name."""
    title = template("{kind}: {series}", kind=LABELS[kind], series=label or of) if of else LABELS[kind]
    said = joined([detail, advice]) if advice and status in ("doubtful", "failed") else detail
    return Check(f"{kind}:{of}" if of else kind, title, status, said)


def not_run(kind: str, reason: Message = NEEDS_DIAGNOSTICS) -> Check:
    return line(kind, "not_run", reason)


def graded(value: float, limits: tuple[float, float]) -> Status:
    """Passed up to the first limit and doubtful up to the second. NaN fails."""
    return "passed" if value <= limits[0] else "doubtful" if value <= limits[1] else "failed"


def listed(names: Sequence[Text]) -> Message:
    shown = joined(list(names[:_NAMES_LISTED]), ", ")
    more = Message("{shown} y {count} más", "{shown} and {count} more")
    return more(shown=shown, count=len(names) - _NAMES_LISTED) if len(names) > _NAMES_LISTED else shown


def convergence(converged: bool, max_gradient: float | None = None, advice: Text = "") -> Check:
    gradient = Message(" (gradiente máximo {value:.1e})", " (largest gradient {value:.1e})")
    if converged:
        detail = Message("El ajuste llegó a un óptimo{gradient}.", "The fit reached an optimum{gradient}.")
    else:
        detail = Message(
            "El ajuste no llegó a un óptimo{gradient}: sus números no son estimaciones.",
            "The fit did not reach an optimum{gradient}: its numbers are not estimates.",
        )
    advice = advice or Message(
        "Pruebe otros valores iniciales o estime menos parámetros.",
        "Try other starting values, or estimate fewer parameters.",
    )
    detail = detail(gradient="" if max_gradient is None else gradient(value=max_gradient))
    return line("convergence", "passed" if converged else "failed", detail, advice)


def bounds(on_bound: Sequence[Text], advice: Text = "") -> Check:
    if not on_bound:
        return line("bounds", "passed", Message("Ningún parámetro quedó en una cota.", "No parameter is on a bound."))
    detail = Message(
        "En una cota: {names}. Ese valor lo fija la cota, no los datos.",
        "On a bound: {names}. The bound sets that value, not the data.",
    )
    advice = advice or Message("Revise los datos, o fije el parámetro.", "Check the data, or fix the parameter.")
    return line("bounds", "doubtful", detail(names=listed(on_bound)), advice)


def starts(objectives: ArrayLike, outcomes: ArrayLike, what: Text, advice: Text = "", kind: str = "starts") -> Check:
    """Whether the starts that fit about equally well agree on `what`. NaN marks a start that failed.

    Of the kind `jitter`, the first is the reported fit: it is compared with the others, and is not counted.
    """
    objective, outcome = np.asarray(objectives, float), np.asarray(outcomes, float)
    total, ended = len(objective), np.isfinite(objective) & np.isfinite(outcome)
    if total < 2:
        return not_run(kind, Message("Hubo un solo arranque.", "There was only one start."))
    advice = advice or Message("Estime menos parámetros.", "Estimate fewer parameters.")
    if not ended.any():
        return line(kind, "failed", Message("Ningún arranque convergió.", "No start converged."), advice)
    excess, outcome = objective[ended] - objective[ended].min(), outcome[ended]
    rivals, at_best = outcome[excess <= EQUALLY_GOOD], int(np.sum(excess <= SAME_OPTIMUM))
    spread = float(np.ptp(rivals)) / max(float(np.abs(rivals).min()), 1e-300)
    status = graded(spread, STARTS_SPREAD)
    reported = int(kind == "jitter")
    reached = Message(
        "Arranques que llegan al mejor ajuste: {best} de {total}.", "Starts that reach the best fit: {best} of {total}."
    )(best=int(np.sum(excess[reported:] <= SAME_OPTIMUM)), total=total - reported)
    if status != "passed":
        meaning = Message(
            "Entre ajustes casi igual de buenos, «{what}» difiere en {spread:,.0%}: hay más de una respuesta.",
            "Among fits about equally good, “{what}” differs by {spread:,.0%}: the data allow several answers.",
        )(what=what, spread=spread)
    elif at_best == 1:
        status = "doubtful"
        meaning = Message(
            "Ningún otro lo confirma, y puede haber uno mejor.", "No other confirms it, and there may be a better one."
        )
    else:
        meaning = Message("Ningún ajuste comparable da otra respuesta.", "No comparable fit gives a different answer.")
    return line(kind, status, joined([reached, meaning]), advice)


def identifiability(undetermined: Sequence[Text], singular: bool = False, advice: Text = "") -> Check:
    """`undetermined` names the parameters whose standard error is too large; `singular` is that there are no errors."""
    if undetermined:
        detail = Message(
            "Los datos no determinan: {names}. Valores muy distintos ajustan casi igual.",
            "The data do not determine: {names}. Very different values fit almost as well.",
        )(names=listed(undetermined))
    elif singular:
        detail = Message(
            "Los datos no determinan alguna combinación de parámetros, y no hay errores estándar.",
            "The data leave some combination of parameters undetermined, and there are no standard errors.",
        )
    else:
        detail = Message("Los datos determinan todos los parámetros.", "The data determine every parameter.")
    advice = advice or Message("Fije algún parámetro o agregue datos.", "Fix some parameter, or add data.")
    return line("identifiability", "failed" if undetermined or singular else "passed", detail, advice)


def plausible_scale(largest_share: float, advice: Text = "", limits: tuple[float, float] = (0.01, 0.001)) -> Check:
    """From the largest yearly catch over biomass: doubtful and failed below `limits`."""
    status = graded(-largest_share, (-limits[0], -limits[1]))
    if status == "passed":
        detail = Message(
            "La captura llega al {share} % de la biomasa: alcanza para informar sobre su tamaño.",
            "The catch reaches {share} % of the biomass: enough to tell of its size.",
        )
    else:
        detail = Message(
            "La captura nunca pasa del {share} % de la biomasa: casi no informa sobre su tamaño, que puede ser irreal.",
            "The catch never exceeds {share} % of the biomass: it says little of its size, which may be unreal.",
        )
    advice = advice or Message(
        "Revise las unidades, o fije la capturabilidad de un índice.",
        "Check the units, or fix one index's catchability.",
    )
    return line("scale", status, detail(share=100 * largest_share), advice)


def runs(residuals: ArrayLike, of: str = "", label: Text = "", advice: Text = "") -> Check:
    """Of residuals in time order, with NaN for gaps."""
    test = runs_test(residuals)
    if test is None or np.count_nonzero(finite(residuals)) < FEWEST_FOR_RUNS:
        return line("runs", "not_run", _TOO_FEW, of=of, label=label)
    status = _significant(test.p)
    if status == "passed":
        detail = Message("Los residuos no muestran tendencias ({p}).", "The residuals show no trends ({p}).")
    else:
        detail = Message(
            "Los residuos forman rachas largas ({count}, frente a {expected:.0f} esperadas; {p}): el modelo no sigue "
            "la serie.",
            "The residuals form long runs ({count}, against {expected:.0f} expected; {p}): the model misses the trend.",
        )
    advice = advice or Message(
        "Busque un cambio de capturabilidad o un conflicto con otros datos.",
        "Look for a change in catchability, or a conflict with other data.",
    )
    detail = detail(count=test.count, expected=test.expected, p=_p_text(test.p))
    return line("runs", status, detail, advice, of=of, label=label)


def normality(residuals: ArrayLike, of: str = "", label: Text = "", advice: Text = "") -> Check:
    """Never worse than doubtful: it bears on the intervals more than on the estimates."""
    p = normality_p(residuals)
    if p is None:
        return line("normality", "not_run", _TOO_FEW, of=of, label=label)
    if p >= SIGNIFICANCE:
        detail = Message(
            "Los residuos son compatibles con una normal (Shapiro-Wilk, {p}).",
            "The residuals are consistent with a normal (Shapiro-Wilk, {p}).",
        )
    else:
        detail = Message(
            "Los residuos se apartan de la normal (Shapiro-Wilk, {p}): los intervalos pueden ser inexactos.",
            "The residuals depart from the normal (Shapiro-Wilk, {p}): the intervals may be inexact.",
        )
    advice = advice or Message("Busque valores atípicos entre los residuos.", "Look for outliers among the residuals.")
    status: Status = "passed" if p >= SIGNIFICANCE else "doubtful"
    return line("normality", status, detail(p=_p_text(p)), advice, of=of, label=label)


def monte_carlo(estimate: float, error: float, replicates: int, what: Text) -> Check:
    """`error` is the Monte Carlo standard error of `estimate`; see `resampling`."""
    if replicates < 2:
        return not_run("monte_carlo", NEEDS_REPLICATES)
    relative = 0.0 if error == 0 else error / abs(estimate) if estimate else math.nan
    if not math.isfinite(relative):
        unknown = Message(
            "Con {count:,} réplicas no se puede medir cuánto depende «{what}» de la semilla. Aumente `replicas`.",
            "With {count:,} replicates, how much “{what}” depends on the seed cannot be measured. Raise `replicas`.",
        )
        return line("monte_carlo", "doubtful", unknown(count=replicates, what=what))
    detail = Message(
        "Con {count:,} réplicas, otra semilla cambiaría «{what}» en cerca de {relative:.1%}.",
        "With {count:,} replicates, another seed would change “{what}” by about {relative:.1%}.",
    )(count=replicates, what=what, relative=relative)
    needed = 100 * math.ceil(1.5 * replicates * (relative / MONTE_CARLO_ERROR[0]) ** 2 / 100)
    advice = Message("Aumente `replicas` a unas {needed:,}.", "Raise `replicas` to about {needed:,}.")(needed=needed)
    return line("monte_carlo", graded(relative, MONTE_CARLO_ERROR), detail, advice)


def given(names: Sequence[Text], decisive: Sequence[Text] = (), advice: Text = "") -> Check:
    """`names` are the usual assumptions, such as M. `decisive` ones set the answer by themselves, as a given q does."""
    parts: list[Text] = []
    if decisive:
        rests = Message(
            "El resultado depende directamente de valores dados: {names}.",
            "The result rests directly on given values: {names}.",
        )
        parts.append(rests(names=listed(decisive)))
    if names:
        exact = Message(
            "Se toman como exactos, y su error no está en los intervalos: {names}.",
            "Taken as exact, so that their error is not in the intervals: {names}.",
        )
        parts.append(exact(names=listed(names)))
    none = Message("Todo se estima a partir de los datos.", "Everything is estimated from the data.")
    return line("given", "doubtful" if decisive else "passed", joined(parts) if parts else none, advice)


_TOO_FEW = Message(
    "La prueba necesita al menos 6 residuos distintos de cero.",
    "The test needs at least 6 residuals that are not zero.",
)


def _significant(p: float) -> Status:
    return "passed" if p >= SIGNIFICANCE else "doubtful" if p >= STRONG_SIGNIFICANCE else "failed"


def _p_text(p: float) -> Message:
    return template("p < {p:.3f}", p=0.001) if p < 0.001 else template("p = {p:.3f}", p=p)
