"""The settings of the daily egg production method."""

from engine.core import NOT_NEGATIVE, POSITIVE, Bounds, Group, Message, Setting, Settings
from engine.core.common_settings import SEED, replicates

PER_DAY = Message("por día", "per day")
ESTIMATORS = {
    "glm": Message("GLM (cuasi-Poisson)", "GLM (quasi-Poisson)"),
    "nls": Message("Mínimos cuadrados", "Least squares"),
    "informe": Message("Regresión de INIDEP", "INIDEP's regression"),
}
SCHEMES = {"media": Message("Media de lances", "Mean of hauls"), "un_lance": Message("Un solo lance", "Single haul")}
AREA_UNITS = {"mn2": Message("mn²", "nmi²"), "km2": Message("km²", "km²")}


def _from_stations(settings: Settings) -> bool:
    return settings["origen_p0"] != "estratos"


_PRODUCTION = (
    Setting(
        "origen_p0",
        "choice",
        Message("Origen de P0", "Source of P0"),
        Message(
            "La producción diaria de huevos (P0) se estima con la hoja Estaciones, o se toma de la hoja Estratos.",
            "Daily egg production (P0) is estimated from the sheet Estaciones, or taken from the sheet Estratos.",
        ),
        automatic=Message("estaciones, si las hay", "stations, if any"),
        choices={"estaciones": Message("Estaciones", "Stations"), "estratos": Message("Dada por estrato", "Given")},
    ),
    Setting(
        "estimador_p0",
        "choice",
        Message("Estimador de P0 y Z", "Estimator of P0 and Z"),
        Message(
            "El GLM usa todas las cohortes. Los mínimos cuadrados dependen más de las estaciones muy densas. La "
            "regresión de INIDEP ignora las cohortes vacías, lo que eleva P0. Los tres se muestran siempre.",
            "The GLM uses every cohort. Least squares leans more on the densest stations. INIDEP's regression ignores "
            "empty cohorts, which raises P0. All three are always shown.",
        ),
        default="glm",
        choices=ESTIMATORS,
        applies=_from_stations,
    ),
    Setting(
        "tipo_area",
        "choice",
        Message("Área de los estratos", "Area of the strata"),
        Message(
            "De desove: las estaciones sin huevos quedan fuera del área. Prospectada: el área las incluye, y bajan P0.",
            "Spawning: stations without eggs lie outside the area. Surveyed: the area includes them, and they lower "
            "P0.",
        ),
        default="desove",
        choices={"desove": Message("De desove", "Spawning"), "prospectada": Message("Prospectada", "Surveyed")},
        applies=_from_stations,
    ),
    Setting(
        "z",
        "number",
        Message("Mortalidad Z dada", "Given mortality Z"),
        Message(
            "Mortalidad de los huevos, por día, para usarla en vez de estimarla.",
            "Egg mortality, per day, to be used instead of estimating it.",
        ),
        automatic=Message("se estima", "estimated"),
        unit=PER_DAY,
        bounds=Bounds(minimum=-5, maximum=10),
        applies=_from_stations,
    ),
    Setting(
        "z_de",
        "number",
        Message("Desvío de la Z dada", "SD of the given Z"),
        Message(
            "Desviación estándar de la Z dada. Con 0 se toma como exacta.", "SD of the given Z. 0 takes it as exact."
        ),
        default=0.0,
        unit=PER_DAY,
        bounds=Bounds(minimum=0, maximum=5),
        applies=lambda settings: _from_stations(settings) and settings["z"] is not None,
    ),
    Setting(
        "z_aleatoria",
        "yes_no",
        Message("Incluir el error de Z", "Include the error of Z"),
        Message(
            "Si la incertidumbre de Z entra en el método delta y en el resultado principal. Las tablas dan ambos "
            "casos.",
            "Whether the uncertainty of Z enters the delta method and the headline. The tables give both cases.",
        ),
        default=True,
    ),
)

_ADULTS = (
    Setting(
        "ponderacion",
        "choice",
        Message("Ponderación de lances", "Weighting of hauls"),
        Message(
            "Acústica: por SA, Lc, Pm y W. Por columna: Ponderador o, si falta, Hembras. Si no se indica, se usa la "
            "primera que permitan las columnas de Lances.",
            "Acoustic: by SA, Lc, Pm and W. By column: Ponderador, or else Hembras. Left blank, the first that the "
            "columns of Lances allow is used.",
        ),
        automatic=Message("según las columnas", "from the columns"),
        choices={
            "acustica": Message("Acústica", "Acoustic"),
            "columna": Message("Por columna", "By column"),
            "igual": Message("Todos iguales", "All equal"),
        },
    ),
    Setting(
        "adultos",
        "choice",
        Message("Medias de adultos", "Adult means"),
        Message(
            "Cada estrato usa sus lances, o todos los lances forman un grupo que sirve a todos los estratos.",
            "Each stratum uses its own hauls, or all hauls form one group that serves every stratum.",
        ),
        default="estrato",
        choices={"estrato": Message("Por estrato", "By stratum"), "conjunto": Message("En conjunto", "Pooled")},
    ),
)

_UNITS = (
    Setting(
        "unidad_area",
        "choice",
        Message("Unidad de área", "Unit of area"),
        Message(
            "De la hoja Estratos: millas náuticas cuadradas o kilómetros cuadrados.",
            "Of the sheet Estratos: square nautical miles or square kilometres.",
        ),
        default="mn2",
        choices={
            "mn2": Message("Millas náuticas²", "Nautical miles²"),
            "km2": Message("Kilómetros²", "Kilometres²"),
        },
    ),
    Setting(
        "densidad_m2",
        "number",
        Message("Huevos por cada", "Eggs per"),
        Message(
            "Toda densidad y toda P0, en los datos y en los resultados, es de huevos por esta cantidad de m².",
            "Every density and P0, in the data and in the results, is eggs per this many m².",
        ),
        default=10.0,
        unit="m²",
        bounds=POSITIVE,
    ),
)

_AGES = (
    Setting(
        "edad_min",
        "number",
        Message("Edad mínima", "Youngest age"),
        Message(
            "No se usan las cohortes más jóvenes, que suelen estar mal muestreadas.",
            "Younger cohorts, which are often poorly sampled, are not used.",
        ),
        default=0.0,
        unit="h",
        bounds=NOT_NEGATIVE,
        applies=_from_stations,
    ),
    Setting(
        "edad_max",
        "number",
        Message("Edad máxima", "Oldest age"),
        Message(
            "No se usan las cohortes más viejas, que pueden haber empezado a eclosionar.",
            "Older cohorts, which may have begun to hatch, are not used.",
        ),
        automatic=Message("sin límite", "no limit"),
        unit="h",
        bounds=POSITIVE,
        applies=_from_stations,
    ),
    Setting(
        "umbral_atipicos",
        "number",
        Message("Umbral de atípicos", "Outlier limit"),
        Message(
            "En la regresión de INIDEP, en desviaciones estándar de los residuos. Con 0 no se quita ninguno.",
            "In INIDEP's regression, in standard deviations of the residuals. 0 removes none.",
        ),
        default=3.0,
        bounds=NOT_NEGATIVE,
        applies=lambda settings: _from_stations(settings) and settings["z"] is None,
    ),
    Setting(
        "hora_puesta",
        "number",
        Message("Hora de puesta", "Spawning hour"),
        Message(
            "Hora del máximo de puesta, en el reloj de la columna Hora (22,5 son las 22:30). Se necesita con huevos "
            "por estadio.",
            "Hour of peak spawning, on the clock of the column Hora (22.5 is 22:30). Needed with eggs by stage.",
        ),
        unit="h",
        bounds=Bounds(minimum=0, maximum=24),
        clock=True,
        applies=_from_stations,
    ),
    Setting(
        "curva_desarrollo",
        "number",
        Message("Curva de desarrollo", "Development curve"),
        Message(
            "a; b; c; d: a T °C, el estadio i tiene a·exp(bT + ci)·i^d horas. Reemplaza a la hoja Desarrollo.",
            "a; b; c; d: at T °C, stage i is a·exp(bT + ci)·i^d hours old. It replaces the sheet Desarrollo.",
        ),
        many=True,
        count=4,
        applies=_from_stations,
    ),
)

_BOOTSTRAP = (
    Setting(
        "remuestreo",
        "choice",
        Message("Remuestreo principal", "Headline resampling"),
        Message(
            "El esquema del resultado principal; ambos se calculan siempre. El de un solo lance sobrestima la "
            "biomasa: sirve para continuar la serie de INIDEP.",
            "The scheme in the headline; both are always computed. The single-haul one overestimates biomass: it is "
            "there to continue INIDEP's series.",
        ),
        default="media",
        choices=SCHEMES,
    ),
    Setting(
        "s_reemplazo",
        "number",
        Message("Reemplazo de S nula", "Stand-in for S = 0"),
        Message(
            "Sólo en el remuestreo de un solo lance, que no puede dividir por cero: el valor que reemplaza a una S "
            "nula o faltante.",
            "Only in single-haul resampling, which cannot divide by zero: the value that stands for a zero or missing "
            "S.",
        ),
        automatic=Message("media de los lances", "mean of the hauls"),
        bounds=Bounds(above=0, maximum=1),
    ),
    replicates(9000),
    SEED,
    Setting(
        "confianza",
        "number",
        Message("Nivel de confianza", "Confidence level"),
        Message(
            "De todos los intervalos, como fracción: 0,95 es 95 %.", "Of every interval, as a fraction: 0.95 is 95 %."
        ),
        default=0.95,
        bounds=Bounds(above=0, below=1),
    ),
)

GROUPS = (
    Group(Message("Producción de huevos", "Egg production"), _PRODUCTION),
    Group(Message("Adultos", "Adults"), _ADULTS),
    Group(Message("Unidades", "Units"), _UNITS),
    Group(Message("Edad de los huevos", "Age of the eggs"), _AGES, folded=True),
    Group(Message("Remuestreo", "Resampling"), _BOOTSTRAP, folded=True),
)
