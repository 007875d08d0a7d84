"""The settings of future recruitment and selectivity."""

from collections.abc import Callable

from engine.core import NOT_NEGATIVE, POSITIVE, Bounds, Message, Setting, Settings, Text
from engine.methods.cohort.projection_settings import AN_AGE, FROM_FIT, OR_ESTIMATED, projects


def _under(*models: str) -> Callable[[Settings], bool]:
    return lambda settings: projects(settings) and settings["reclutamiento"] in models


def _by_scenario(key: str, label: Message, what: Message, bounds: Bounds, *models: str, unit: Text = "") -> Setting:
    help = Message(
        "{what} Un valor, o uno por escenario. Vacío o «estimar»: el del ajuste.",
        "{what} One value, or one for each scenario. Blank or “estimar”: that of the fit.",
    )
    return Setting(
        key,
        "number",
        label,
        help(what=what),
        automatic=FROM_FIT,
        unit=unit,
        bounds=bounds,
        many=True,
        choices=OR_ESTIMATED,
        applies=_under(*models),
    )


RECRUITMENT = (
    Setting(
        "reclutamiento",
        "choice",
        Message("Modelo de reclutamiento", "Recruitment model"),
        Message(
            "Lognormal alrededor de la media del período; lo mismo, con el desvío tomado del rango; o alrededor de una "
            "curva de Ricker.",
            "Log-normal about the period's mean; the same, with its spread taken from the range; or about a Ricker "
            "curve.",
        ),
        default="lognormal",
        choices={
            "lognormal": Message("Lognormal", "Log-normal"),
            "rango": Message("Según el rango", "From the range"),
            "ricker": Message("Ricker", "Ricker"),
        },
        applies=projects,
    ),
    Setting(
        "años_reclutamiento",
        "period",
        Message("Períodos (escenarios)", "Periods (scenarios)"),
        Message(
            "Un período por escenario, como 1985-2006;1996-2006: los años cuyos reclutas representan el futuro.",
            "One period for each scenario, as 1985-2006;1996-2006: the years whose recruits stand for the future.",
        ),
        automatic=Message("sin los 2 últimos años", "all but the last 2 years"),
        many=True,
        applies=projects,
    ),
    _by_scenario(
        "r_medio",
        Message("Reclutamiento medio", "Mean recruitment"),
        Message("En la unidad de la hoja Capturas.", "In the unit of the sheet Capturas."),
        NOT_NEGATIVE,
        "lognormal",
        "rango",
    ),
    _by_scenario(
        "r_minimo",
        Message("Reclutamiento mínimo", "Least recruitment"),
        Message("Con el máximo, da el desvío.", "With the largest, it gives the spread."),
        POSITIVE,
        "rango",
    ),
    _by_scenario(
        "r_maximo",
        Message("Reclutamiento máximo", "Largest recruitment"),
        Message("Con el mínimo, da el desvío.", "With the least, it gives the spread."),
        POSITIVE,
        "rango",
    ),
    _by_scenario(
        "r_sigma",
        Message("σ del reclutamiento", "σ of recruitment"),
        Message("Desvío del logaritmo de los reclutas.", "Standard deviation of log recruits."),
        Bounds(minimum=0, maximum=10),
        "lognormal",
        "rango",
        "ricker",
    ),
    _by_scenario(
        "ricker_alfa",
        Message("α de Ricker", "Ricker α"),
        Message(
            "Reclutas, en la unidad de la hoja Capturas, por tonelada de reproductores a baja biomasa.",
            "Recruits, in the unit of the sheet Capturas, per tonne of spawners at low biomass.",
        ),
        POSITIVE,
        "ricker",
    ),
    _by_scenario(
        "ricker_beta",
        Message("β de Ricker", "Ricker β"),
        Message(
            "Inversa de la biomasa reproductora que da más reclutas.",
            "Inverse of the spawning biomass that gives most recruits.",
        ),
        NOT_NEGATIVE,
        "ricker",
        unit="1/t",
    ),
)

SELECTIVITY = (
    Setting(
        "seleccion",
        "number",
        Message("Patrón de selección", "Selectivity at age"),
        Message(
            "Un valor por edad. Vacío o «estimar»: el del ajuste.",
            "One value for each age. Blank or “estimar”: that of the fit.",
        ),
        automatic=FROM_FIT,
        bounds=NOT_NEGATIVE,
        many=True,
        choices=OR_ESTIMATED,
    ),
    Setting(
        "años_seleccion",
        "period",
        Message("Período de la selección", "Period of selectivity"),
        Message("Años cuyas F dan el patrón, como 1993-2006.", "Years whose F give the pattern, as 1993-2006."),
        automatic=Message("todos los años", "all years"),
    ),
    Setting(
        "edad_seleccion",
        "integer",
        Message("Edad de referencia", "Reference age"),
        Message(
            "Edad con selección 1. La F de la curva de riesgo es la de esta edad.",
            "The age with selectivity 1. The F of the risk curve is this age's.",
        ),
        automatic=Message("la de mayor F", "that of largest F"),
        bounds=AN_AGE,
    ),
    Setting(
        "promedio_seleccion",
        "choice",
        Message("Promedio de la selección", "Averaging of selectivity"),
        Message(
            "La suma de F de cada edad sobre la de la edad de referencia, o la media de esa razón año por año.",
            "Each age's summed F over that of the reference age, or the mean of that ratio year by year.",
        ),
        default="sumas",
        choices={
            "sumas": Message("Razón de sumas", "Ratio of sums"),
            "razones": Message("Media de razones", "Mean of ratios"),
        },
    ),
    Setting(
        "seleccion_plana",
        "yes_no",
        Message("Selección plana", "Flat-topped"),
        Message(
            "La selección estimada vale 1 por encima de la edad de referencia.",
            "The estimated selectivity is 1 above the reference age.",
        ),
        default=False,
    ),
)
