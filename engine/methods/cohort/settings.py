"""The settings of the analysis, and the groups of the form."""

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Group, Message, Setting, Settings
from engine.core.common_settings import DIAGNOSTICS, SEED, SENSITIVITY, replicates
from engine.core.limits import MAX_YEARS
from engine.methods.cohort import projection_settings as projection
from engine.methods.cohort.projection_settings import AN_AGE, OR_ESTIMATED, PER_YEAR, YEARS
from engine.methods.cohort.sheets import weight_blocks

NATURAL_MORTALITY = Bounds(minimum=0, maximum=10)
_AN_F = Bounds(above=0, maximum=10)
_AS_STOCK = Message("los del stock", "those of the stock")
_FROM_INDICES = Message("hoja Indices", "sheet Indices")


def _is_fitted(settings: Settings) -> bool:
    return settings["ajustar"]


def _is_tied(settings: Settings) -> bool:
    return settings["f_edad_mayor"] == "ligada"


_MODEL = (
    Setting(
        "m",
        "number",
        Message("Mortalidad natural (M)", "Natural mortality (M)"),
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

_BIOLOGY = (
    Setting(
        "madurez",
        "number",
        Message("Madurez", "Maturity"),
        Message(
            "Proporción de maduros: un valor, o uno por edad. Vacío: se lee la hoja Madurez.",
            "Proportion mature: one value, or one for each age. Blank: the sheet Madurez is read.",
        ),
        automatic=Message("hoja Madurez", "sheet Madurez"),
        bounds=FRACTION,
        many=True,
    ),
    Setting(
        "momento_desove",
        "number",
        Message("Momento del desove", "Time of spawning"),
        Message(
            "Fracción de F y de M anterior al desove: 0,79 es el 15 de octubre. Vacío: las hojas de F y M antes del "
            "desove, o 0.",
            "Fraction of F and of M before spawning: 0.79 is 15 October. Blank: the sheets of F and M before spawning, "
            "or 0.",
        ),
        automatic=Message("sus hojas, o 0", "its sheets, or 0"),
        bounds=FRACTION,
    ),
    Setting(
        "unidad_numeros",
        "number",
        Message("Unidad de los números", "Unit of numbers"),
        Message(
            "Ejemplares por unidad de la hoja Capturas: 1000 si son miles, 1000000 si son millones.",
            "Fish per unit of the sheet Capturas: 1000 for thousands, 1000000 for millions.",
        ),
        default=1000.0,
        bounds=POSITIVE,
    ),
    Setting(
        "unidad_pesos",
        "choice",
        Message("Unidad de los pesos", "Unit of weights"),
        Message(
            "Unidad de la hoja Pesos. Las biomasas se dan siempre en toneladas.",
            "Unit of the sheet Pesos. Biomass is always given in tonnes.",
        ),
        default="kg",
        choices={"kg": Message("Kilogramos", "Kilograms"), "g": Message("Gramos", "Grams")},
    ),
    Setting(
        "pesos_stock",
        "text",
        Message("Pesos del stock", "Stock weights"),
        Message(
            "Bloque de la hoja Pesos con los pesos a principio de año.",
            "Block of the sheet Pesos with the weights at the start of the year.",
        ),
        automatic=Message("el primer bloque", "the first block"),
        options=weight_blocks,
    ),
    Setting(
        "pesos_desove",
        "text",
        Message("Pesos en el desove", "Spawning weights"),
        Message(
            "Bloque de la hoja Pesos con los pesos en el desove.",
            "Block of the sheet Pesos with the weights at spawning.",
        ),
        automatic=_AS_STOCK,
        options=weight_blocks,
    ),
    Setting(
        "pesos_captura",
        "text",
        Message("Pesos en la captura", "Catch weights"),
        Message(
            "Bloque de la hoja Pesos con los pesos en la captura.",
            "Block of the sheet Pesos with the weights in the catch.",
        ),
        automatic=_AS_STOCK,
        options=weight_blocks,
    ),
)

_OLDEST_AGES = (
    Setting(
        "edad_plus",
        "integer",
        Message("Edad del grupo plus", "Age of the plus group"),
        Message(
            "Une esta edad y las mayores: suma sus capturas y promedia sus pesos según la captura.",
            "Joins this age and the older ones: catches add, and weights are averaged by catch.",
        ),
        automatic=Message("la última edad", "the last age"),
        bounds=AN_AGE,
    ),
    Setting(
        "grupo_plus",
        "choice",
        Message("Grupo plus", "Plus group"),
        Message(
            "Separado: las cohortes terminan en la edad anterior, y el grupo plus comparte su F. Como cohorte: "
            "terminan en el grupo plus, como en los informes del INIDEP.",
            "Separate: cohorts end at the age before, and the plus group shares its F. As a cohort: they end in the "
            "plus group, as in INIDEP's reports.",
        ),
        default="separado",
        choices={"separado": Message("Separado", "Separate"), "cohorte": Message("Como cohorte", "As a cohort")},
    ),
    Setting(
        "f_edad_mayor",
        "choice",
        Message("F de la edad mayor", "F of the oldest age"),
        Message(
            "Ligada: proporcional a la F de edades menores. Libre: un parámetro por año, que los datos rara vez "
            "determinan.",
            "Tied: proportional to the F of younger ages. Free: one parameter a year, which the data seldom determine.",
        ),
        default="ligada",
        choices={"ligada": Message("Ligada", "Tied"), "libre": Message("Libre", "Free")},
    ),
    Setting(
        "razon_f",
        "number",
        Message("Razón de F (φ)", "F ratio (φ)"),
        Message(
            "F de la edad mayor sobre la F media de las edades a las que se liga. Un número, o «estimar».",
            "F of the oldest age over the mean F of the ages that it is tied to. A number, or “estimar”.",
        ),
        default=1.0,
        bounds=Bounds(above=0, maximum=100),
        choices=OR_ESTIMATED,
        applies=_is_tied,
    ),
    Setting(
        "edades_razon",
        "integer",
        Message("Edades a las que se liga", "Ages it is tied to"),
        Message(
            "Primera y última edad, como 5;9, menores que la edad mayor.",
            "First and last age, as 5;9, below the oldest age.",
        ),
        automatic=Message("las tres anteriores", "the three before"),
        bounds=AN_AGE,
        many=True,
        count=2,
    ),
    Setting(
        "f_mayor",
        "number",
        Message("F inicial de la edad mayor", "Starting F, oldest age"),
        Message("Un valor, o uno por año.", "One value, or one for each year."),
        default=(0.2,),
        unit=PER_YEAR,
        bounds=_AN_F,
        many=True,
        applies=lambda settings: not _is_tied(settings),
    ),
)

_LAST_YEAR = (
    Setting(
        "f_terminal",
        "number",
        Message("F inicial del último año", "Starting F, last year"),
        Message(
            "Un valor, o uno por edad estimada. Sin ajuste, es el valor final.",
            "One value, or one for each estimated age. Without a fit, it is the final value.",
        ),
        default=(0.2,),
        unit=PER_YEAR,
        bounds=_AN_F,
        many=True,
    ),
    Setting(
        "años_media",
        "integer",
        Message("Años para la F media", "Years for the mean F"),
        Message(
            "En el último año, las edades jóvenes no estimadas toman la media de su F en estos años anteriores.",
            "In the last year, young ages that are not estimated take the mean of their F over this many earlier "
            "years.",
        ),
        default=4,
        unit=YEARS,
        bounds=Bounds(minimum=1, maximum=MAX_YEARS),
    ),
    Setting(
        "recluta_final",
        "choice",
        Message("Último reclutamiento", "Last recruitment"),
        Message(
            "Si ningún índice ve a los últimos reclutas, conviene la media geométrica de los años anteriores.",
            "If no index sees the last recruits, the geometric mean of the earlier years is safer.",
        ),
        default="f",
        choices={"f": Message("Según su F", "From its F"), "media": Message("Media geométrica", "Geometric mean")},
    ),
    Setting(
        "edades_fbar",
        "integer",
        Message("Edades de la F media", "Ages of the mean F"),
        Message(
            "Primera y última edad de la F media que se informa, como 3;5.",
            "First and last age of the mean F that is reported, as 3;5.",
        ),
        automatic=Message("las de la razón de F", "those of the F ratio"),
        bounds=AN_AGE,
        many=True,
        count=2,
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
        bounds=POSITIVE,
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
    Group(Message("Reclutamiento futuro", "Future recruitment"), projection.RECRUITMENT, folded=True),
    Group(Message("Biología y unidades", "Biology and units"), _BIOLOGY, folded=True),
    Group(Message("Edades mayores", "Oldest ages"), _OLDEST_AGES, folded=True),
    Group(Message("Último año", "Last year"), _LAST_YEAR, folded=True),
    Group(Message("Índices y ajuste", "Indices and fit"), _FIT, folded=True),
    Group(Message("Selección", "Selectivity"), projection.SELECTIVITY, folded=True),
    Group(Message("Proyección", "Projection"), projection.PROJECTION, folded=True),
    Group(
        Message("Incertidumbre", "Uncertainty"), (replicates(1000), _PEELS, SEED, DIAGNOSTICS, SENSITIVITY), folded=True
    ),
)
