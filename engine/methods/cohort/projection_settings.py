"""The settings of the projection and its risk curve."""

from collections.abc import Callable

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Message, Setting, Settings, Text
from engine.core.limits import MAX_REPLICATES, MAX_YEARS

PER_YEAR = Message("por año", "per year")
YEARS = Message("años", "years")
AN_AGE = Bounds(minimum=0, maximum=999)
OR_ESTIMATED = {"estimar": Message("estimar", "estimate")}
_FROM_FIT = Message("del ajuste", "from the fit")
_A_TRIAL_F = Bounds(minimum=0, maximum=100)


def _projects(settings: Settings) -> bool:
    return settings["proyectar"]


def _under(*models: str) -> Callable[[Settings], bool]:
    return lambda settings: _projects(settings) and settings["reclutamiento"] in models


def _steps_f(settings: Settings) -> bool:
    return _projects(settings) and not settings["f_valores"]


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
        automatic=_FROM_FIT,
        unit=unit,
        bounds=bounds,
        many=True,
        choices=OR_ESTIMATED,
        applies=_under(*models),
    )


RISK = (
    Setting(
        "proyectar",
        "yes_no",
        Message("Proyectar", "Project"),
        Message(
            "Proyecta el stock y calcula la curva de riesgo y la CBA.",
            "Projects the stock, and gives the risk curve and the ABC.",
        ),
        default=True,
    ),
    Setting(
        "brl",
        "number",
        Message("Biomasa límite (BRL)", "Limit biomass (BRL)"),
        Message(
            "Biomasa reproductora límite; puede haber varias. Vacío o «estimar»: una fracción de la mayor estimada.",
            "Limit spawning biomass; there may be several. Blank or “estimar”: a fraction of the largest estimated.",
        ),
        automatic=Message("según su fracción", "from its fraction"),
        unit="t",
        bounds=NOT_NEGATIVE,
        many=True,
        choices=OR_ESTIMATED,
        applies=_projects,
    ),
    Setting(
        "brl_fraccion",
        "number",
        Message("BRL como fracción", "BRL as a fraction"),
        Message(
            "Fracción de la mayor biomasa reproductora estimada; puede haber varias.",
            "Fraction of the largest estimated spawning biomass; there may be several.",
        ),
        default=(0.33,),
        bounds=NOT_NEGATIVE,
        many=True,
        applies=lambda settings: _projects(settings) and "estimar" in (settings["brl"] or ("estimar",)),
    ),
    Setting(
        "riesgo_max",
        "number",
        Message("Riesgo aceptado", "Accepted risk"),
        Message(
            "Probabilidad aceptada de que la biomasa reproductora quede bajo la BRL: 0,1 es el 10 %.",
            "Accepted probability of the spawning biomass falling below the limit: 0.1 is 10 %.",
        ),
        default=0.1,
        bounds=Bounds(above=0, below=1),
        applies=_projects,
    ),
    Setting(
        "tipo_riesgo",
        "choice",
        Message("Definición del riesgo", "Definition of risk"),
        Message(
            "Cuándo cuenta estar bajo la BRL: en el último año proyectado, en al menos uno, o en la media de los años.",
            "When being below the limit counts: in the last projected year, in at least one, or on average over the "
            "years.",
        ),
        default="final",
        choices={
            "final": Message("Último año", "Last year"),
            "alguno": Message("Algún año", "Any year"),
            "promedio": Message("Media de los años", "Mean of the years"),
        },
        applies=_projects,
    ),
    Setting(
        "horizonte",
        "integer",
        Message("Horizonte", "Horizon"),
        Message("Años proyectados después del último de los datos.", "Years projected after the last of the data."),
        default=20,
        unit=YEARS,
        bounds=Bounds(minimum=1, maximum=MAX_YEARS),
        applies=_projects,
    ),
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
        applies=_projects,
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
        applies=_projects,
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
        automatic=_FROM_FIT,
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

PROJECTION = (
    Setting(
        "simulaciones",
        "integer",
        Message("Simulaciones", "Simulations"),
        Message("Proyecciones con cada valor de F.", "Projections at each value of F."),
        default=2000,
        bounds=Bounds(minimum=1, maximum=MAX_REPLICATES),
        applies=_projects,
    ),
    Setting(
        "f_max",
        "number",
        Message("F máxima de la curva", "Largest F of the curve"),
        Message("La curva de riesgo va de F = 0 a este valor.", "The risk curve runs from F = 0 to this value."),
        default=1.0,
        unit=PER_YEAR,
        bounds=Bounds(above=0, maximum=100),
        applies=_steps_f,
    ),
    Setting(
        "f_paso",
        "number",
        Message("Paso de F", "Step of F"),
        Message("Distancia entre los valores de F de la curva.", "Distance between the curve's values of F."),
        default=0.01,
        unit=PER_YEAR,
        bounds=POSITIVE,
        applies=_steps_f,
    ),
    Setting(
        "f_valores",
        "number",
        Message("Lista de valores de F", "List of F values"),
        Message(
            "Valores crecientes, como 0;0,05;0,1, que reemplazan a la serie regular.",
            "Rising values, as 0;0.05;0.1, that replace the regular series.",
        ),
        unit=PER_YEAR,
        bounds=_A_TRIAL_F,
        many=True,
        applies=_projects,
    ),
    Setting(
        "f_primer_anio",
        "choice",
        Message("Pesca del último año", "Fishing in the last year"),
        Message(
            "La proyección parte del 1 de enero del último año de datos. En ese año rige la F estimada, la que da su "
            "captura, o la F que se prueba.",
            "The projection starts on 1 January of the last year of data. That year has the estimated F, the F that "
            "yields its catch, or the F under trial.",
        ),
        default="estimada",
        choices={
            "estimada": Message("F estimada", "Estimated F"),
            "captura": Message("Su captura", "Its catch"),
            "estrategia": Message("F que se prueba", "F under trial"),
        },
        applies=_projects,
    ),
    Setting(
        "n_inicial",
        "number",
        Message("Números iniciales", "Starting numbers"),
        Message(
            "Números por edad al 1 de enero del último año, en la unidad de la hoja Capturas. Vacío o «estimar»: los "
            "del ajuste.",
            "Numbers at age on 1 January of the last year, in the unit of the sheet Capturas. Blank or “estimar”: "
            "those of the fit.",
        ),
        automatic=_FROM_FIT,
        bounds=NOT_NEGATIVE,
        many=True,
        choices=OR_ESTIMATED,
        applies=_projects,
    ),
    Setting(
        "cv_inicial",
        "number",
        Message("CV de la biomasa inicial", "CV of starting biomass"),
        Message(
            "Un número, o «bootstrap» para usar el CV de la biomasa del último año.",
            "A number, or “bootstrap” for the CV of the last year's biomass.",
        ),
        default="bootstrap",
        bounds=NOT_NEGATIVE,
        choices={"bootstrap": Message("bootstrap", "bootstrap")},
        applies=_projects,
    ),
    Setting(
        "años_biologia",
        "integer",
        Message("Años de biología media", "Years of mean biology"),
        Message(
            "Los pesos, la madurez y M de la proyección son la media de estos últimos años.",
            "The projection's weights, maturity and M are the mean of this many last years.",
        ),
        default=3,
        unit=YEARS,
        bounds=Bounds(minimum=1, maximum=MAX_YEARS),
        applies=_projects,
    ),
    Setting(
        "factor_descarte",
        "number",
        Message("Factor de descarte", "Discard factor"),
        Message(
            "Captura total sobre captura retenida. La CBA es de captura retenida.",
            "Total catch over retained catch. The ABC is of retained catch.",
        ),
        default=1.0,
        bounds=POSITIVE,
        applies=_projects,
    ),
    Setting(
        "inmaduros",
        "number",
        Message("Juveniles por edad", "Juveniles at age"),
        Message("Fracción juvenil de la captura de cada edad.", "Juvenile share of each age's catch."),
        automatic=Message("1 − madurez", "1 − maturity"),
        bounds=FRACTION,
        many=True,
        applies=_projects,
    ),
    Setting(
        "limite_juveniles",
        "number",
        Message("Límite de juveniles", "Juvenile limit"),
        Message(
            "Fracción de la captura en número. El riesgo de superarla se informa, pero no limita la CBA.",
            "Share of the catch in numbers. The risk of passing it is reported, and does not limit the ABC.",
        ),
        default=0.2,
        bounds=FRACTION,
        applies=_projects,
    ),
)
