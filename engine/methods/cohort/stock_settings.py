"""The settings of the stock's biology, its oldest ages and its last year."""

from engine.core import FRACTION, Bounds, Message, Setting, Settings
from engine.core.limits import MAX_YEARS
from engine.methods.cohort.projection_settings import AN_AGE, OR_ESTIMATED, PER_YEAR, YEARS
from engine.methods.cohort.sheets import weight_blocks

_AN_F = Bounds(above=0, maximum=10)
_AS_STOCK = Message("los del stock", "those of the stock")


def _is_tied(settings: Settings) -> bool:
    return settings["f_edad_mayor"] == "ligada"


BIOLOGY = (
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
        bounds=Bounds(above=0, maximum=1e15),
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

OLDEST_AGES = (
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

LAST_YEAR = (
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
