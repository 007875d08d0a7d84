"""The settings of the analysis, and the groups of the form."""

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Group, Message, Setting, Settings
from engine.core.common_settings import DIAGNOSTICS, SEED, SENSITIVITY, replicates
from engine.core.limits import MAX_YEARS
from engine.methods.cohort import projection_settings as projection
from engine.methods.cohort import scenario_settings as scenario
from engine.methods.cohort import stock_settings as stock
from engine.methods.cohort.projection_settings import AN_AGE, OR_ESTIMATED, PER_YEAR, YEARS

NATURAL_MORTALITY = Bounds(minimum=0, maximum=10)
_FROM_INDICES = Message("hoja Indices", "sheet Indices")


def _is_fitted(settings: Settings) -> bool:
    return settings["ajustar"]


_MODEL = (
    Setting(
        "m",
        "number",
        Message("M natural", "Natural M"),
        Message(
            "Un valor para todas las edades, o uno por edad. Vacío: se lee la hoja Mortalidad.",
            "One value for all ages, or one for each. Blank: the sheet Mortalidad is read.",
        ),
        automatic=Message("hoja Mortalidad", "sheet Mortalidad"),
        unit=PER_YEAR,
        bounds=NATURAL_MORTALITY,
        many=True,
    ),
    Setting(
        "ecuacion",
        "choice",
        Message("Ecuación de cohortes", "Cohort equation"),
        Message(
            "Pope sitúa toda la captura a mitad de año. Mertz y Myers la reparte en los períodos de la hoja Capturas.",
            "Pope takes the whole catch at mid-year. Mertz and Myers spread it over the periods of the sheet Capturas.",
        ),
        default="pope",
        choices={"pope": Message("Pope", "Pope"), "mertz_myers": Message("Mertz y Myers", "Mertz and Myers")},
    ),
    Setting(
        "edades_estimadas",
        "integer",
        Message("Edades con F estimada", "Ages with estimated F"),
        Message(
            "Cada edad cuya F del último año es un parámetro, como 2;4. Vacío: las de cohortes vistas por un índice de "
            "una sola edad.",
            "Every age whose F in the last year is a parameter, as 2;4. Blank: those whose cohort an index of one age "
            "has seen.",
        ),
        automatic=Message("según los índices", "from the indices"),
        bounds=AN_AGE,
        many=True,
    ),
    Setting(
        "ajustar",
        "yes_no",
        Message("Ajustar a los índices", "Fit to the indices"),
        Message(
            "Sin ajuste, las F iniciales se toman como finales y no hay bootstrap ni análisis retrospectivo.",
            "Without a fit, the starting F are taken as final, and there is no bootstrap or retrospective.",
        ),
        default=True,
    ),
)

_FIT = (
    Setting(
        "ponderaciones",
        "number",
        Message("Ponderaciones", "Index weights"),
        Message(
            "Una por índice, en el orden de la hoja Indices. Con 0, el índice no interviene en el ajuste.",
            "One for each index, in the order of the sheet Indices. With 0, the index has no say in the fit.",
        ),
        automatic=_FROM_INDICES,
        bounds=NOT_NEGATIVE,
        many=True,
    ),
    Setting(
        "q_fijos",
        "number",
        Message("Capturabilidades (q)", "Catchabilities (q)"),
        Message(
            "Una por índice: un número la fija (1: índice absoluto) y «estimar» la deja libre.",
            "One for each index: a number fixes it (1: an absolute index) and “estimar” frees it.",
        ),
        automatic=_FROM_INDICES,
        bounds=POSITIVE,
        many=True,
        choices=OR_ESTIMATED,
    ),
    Setting(
        "sigma_minimo",
        "number",
        Message("σ mínimo de un índice", "Least σ of an index"),
        Message(
            "Piso del desvío de un índice lognormal. Impide que un índice ajustado exactamente domine a los demás.",
            "Floor of a log-normal index's standard deviation. It stops an exactly fitted index from ruling the rest.",
        ),
        default=0.1,
        bounds=Bounds(minimum=0, maximum=10),
    ),
    Setting(
        "aporte_maximo",
        "number",
        Message("Aporte máximo de un índice", "Largest share of an index"),
        Message(
            "Avisa si un índice aporta más que esta fracción de la función objetivo.",
            "Warns when an index makes up more than this fraction of the objective.",
        ),
        default=1.0,
        bounds=FRACTION,
    ),
    Setting(
        "arranques",
        "integer",
        Message("Arranques", "Starts"),
        Message(
            "Número de valores iniciales desde los que se ajusta. Se informa el mejor.",
            "Number of starting values to fit from. The best is reported.",
        ),
        default=10,
        bounds=Bounds(minimum=1, maximum=1000),
        applies=_is_fitted,
    ),
)

_PEELS = Setting(
    "retrospectivo",
    "integer",
    Message("Años del retrospectivo", "Retrospective years"),
    Message(
        "Cuántos años finales se quitan, de a uno, para reajustar. Con 0 no se hace.",
        "How many last years are removed, one by one, to refit. 0 skips it.",
    ),
    default=5,
    unit=YEARS,
    bounds=Bounds(minimum=0, maximum=MAX_YEARS),
    applies=_is_fitted,
)

GROUPS = (
    Group(Message("Modelo", "Model"), _MODEL),
    Group(Message("Riesgo y CBA", "Risk and ABC"), projection.RISK),
    Group(Message("Reclutamiento futuro", "Future recruitment"), scenario.RECRUITMENT, folded=True),
    Group(Message("Biología y unidades", "Biology and units"), stock.BIOLOGY, folded=True),
    Group(Message("Edades mayores", "Oldest ages"), stock.OLDEST_AGES, folded=True),
    Group(Message("Último año", "Last year"), stock.LAST_YEAR, folded=True),
    Group(Message("Índices y ajuste", "Indices and fit"), _FIT, folded=True),
    Group(Message("Selección", "Selectivity"), scenario.SELECTIVITY, folded=True),
    Group(Message("Proyección", "Projection"), projection.PROJECTION, folded=True),
    Group(
        Message("Incertidumbre", "Uncertainty"), (replicates(1000), _PEELS, SEED, DIAGNOSTICS, SENSITIVITY), folded=True
    ),
)
