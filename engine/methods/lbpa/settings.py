"""The settings of LBPA."""

from dataclasses import replace

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Group, Message, Setting, Settings
from engine.core.common_settings import SEED, SENSITIVITY, replicates
from engine.core.limits import MAX_AGES

# In the order of `model.Parameters`, which is also that of the authors' files.
PARAMETER_KEYS = ("l50", "pendiente", "f", "lr", "a0", "cv")
SD_KEYS = tuple(f"sd_{key}" for key in PARAMETER_KEYS)
BIOLOGY_KEYS = ("linf", "k", "m", "ln_a", "b_peso", "l50_madurez", "l95_madurez", "momento_desove")

PER_YEAR = Message("1/año", "1/year")


def _fits(settings: Settings) -> bool:
    return bool(settings["ajustar"])


_BIOLOGY = (
    Setting(
        "linf",
        "number",
        Message("Talla asintótica L∞", "Asymptotic length L∞"),
        Message(
            "L∞ de von Bertalanffy, en la unidad de las clases de talla. El resultado es muy sensible a ella.",
            "Von Bertalanffy's L∞, in the unit of the length classes. The result is very sensitive to it.",
        ),
        required=True,
        bounds=POSITIVE,
    ),
    Setting(
        "k",
        "number",
        Message("Crecimiento k", "Growth k"),
        Message("Coeficiente de crecimiento de von Bertalanffy.", "Von Bertalanffy's growth coefficient."),
        required=True,
        unit=PER_YEAR,
        bounds=POSITIVE,
    ),
    Setting(
        "m",
        "number",
        Message("M natural", "Natural M"),
        Message("Mortalidad natural, igual en todas las edades.", "Natural mortality, the same at every age."),
        required=True,
        unit=PER_YEAR,
        bounds=POSITIVE,
    ),
    Setting(
        "ln_a",
        "number",
        Message("Talla-peso: ln a", "Length-weight: ln a"),
        Message(
            "Logaritmo natural de a en peso = a · talla^b. Fija la unidad de la biomasa y del rendimiento.",
            "The natural logarithm of a in weight = a · length^b. It sets the unit of biomass and yield.",
        ),
        required=True,
        bounds=Bounds(minimum=-50, maximum=50),
    ),
    Setting(
        "b_peso",
        "number",
        Message("Talla-peso: b", "Length-weight: b"),
        Message("Exponente b en peso = a · talla^b; cercano a 3.", "The exponent b in weight = a · length^b; near 3."),
        required=True,
        bounds=Bounds(above=0, maximum=10),
    ),
    Setting(
        "l50_madurez",
        "number",
        Message("Talla de madurez 50 %", "Length at 50 % maturity"),
        Message(
            "Talla a la que la mitad de los peces está madura, en la unidad de las clases.",
            "The length at which half of the fish are mature, in the unit of the classes.",
        ),
        required=True,
        bounds=POSITIVE,
    ),
    Setting(
        "l95_madurez",
        "number",
        Message("Talla de madurez 95 %", "Length at 95 % maturity"),
        Message(
            "Talla a la que el 95 % está maduro. Es una talla, no la diferencia con la del 50 %.",
            "The length at which 95 % are mature. It is a length, not the difference from that at 50 %.",
        ),
        automatic=Message("1,05 × la del 50 %", "1.05 × that at 50 %"),
        bounds=POSITIVE,
    ),
    Setting(
        "momento_desove",
        "number",
        Message("Momento del desove", "Time of spawning"),
        Message(
            "Fracción del año transcurrida al desove, de 0 a 1.", "The fraction of the year gone at spawning, 0 to 1."
        ),
        default=0.0,
        bounds=FRACTION,
    ),
)

_TARGET = (
    Setting(
        "objetivo",
        "number",
        Message("SPR objetivo", "Target SPR"),
        Message(
            "Fracción de la biomasa desovante virginal que se quiere conservar: 0,4 es el 40 %.",
            "The fraction of the unfished spawning biomass to be kept: 0.4 is 40 %.",
        ),
        default=0.4,
        bounds=Bounds(above=0, below=1),
    ),
    Setting(
        "h",
        "number",
        Message("Escarpamiento h", "Steepness h"),
        Message(
            "Escarpamiento (steepness) de Beverton y Holt. Con 1, el reclutamiento no depende de los desovantes.",
            "Of the Beverton-Holt stock-recruit curve. At 1, recruitment does not depend on the spawners.",
        ),
        default=1.0,
        bounds=Bounds(above=0.2, maximum=1),
    ),
)

_PARAMETERS = (
    Setting(
        "l50",
        "number",
        Message("L50 de selectividad", "Selectivity L50"),
        Message("Talla a la que el arte retiene el 50 % de los peces.", "The length at which the gear keeps 50 %."),
        automatic=Message("0,9 × talla media", "0.9 × mean length"),
        bounds=POSITIVE,
    ),
    Setting(
        "pendiente",
        "number",
        Message("Pendiente d", "Slope d"),
        Message(
            "Distancia entre las tallas de 50 % y de 95 % de selectividad.",
            "The distance between the lengths at 50 % and at 95 % selectivity.",
        ),
        automatic=Message("0,2 × L50", "0.2 × L50"),
        bounds=POSITIVE,
    ),
    Setting(
        "f",
        "number",
        Message("F de pesca", "Fishing F"),
        Message(
            "Mortalidad por pesca de las edades totalmente seleccionadas.",
            "The fishing mortality of the fully selected ages.",
        ),
        default=0.5,
        unit=PER_YEAR,
        bounds=POSITIVE,
    ),
    Setting(
        "lr",
        "number",
        Message("Talla del recluta Lr", "Recruit length Lr"),
        Message("Talla media de la primera edad; menor que L∞.", "The mean length of the first age; below L∞."),
        automatic=Message("0,75 × talla media", "0.75 × mean length"),
        bounds=POSITIVE,
    ),
    Setting(
        "a0",
        "number",
        Message("Dispersión fija a0", "Constant spread a0"),
        Message(
            "Parte constante del desvío de la talla a la edad: desvío = a0 + CV · talla media.",
            "The constant part of the deviation of length at age: deviation = a0 + CV · mean length.",
        ),
        default=0.0,
        bounds=NOT_NEGATIVE,
    ),
    Setting(
        "cv",
        "number",
        Message("CV de la talla", "CV of length"),
        Message(
            "Parte proporcional del desvío de la talla a la edad: desvío = a0 + CV · talla media.",
            "The proportional part of the deviation of length at age: deviation = a0 + CV · mean length.",
        ),
        default=0.1,
        bounds=NOT_NEGATIVE,
    ),
)


def _penalty(parameter: Setting, default: float) -> Setting:
    return Setting(
        f"sd_{parameter.key}",
        "number",
        Message("{label}: desvío", "{label}: deviation")(label=parameter.label),
        Message(
            "Desvío, en escala logarítmica, de la penalización por alejarse del valor inicial; los autores lo llaman "
            "CV. Con 0,1 el parámetro queda cerca de su valor, y con 10 queda libre.",
            "The deviation, on the log scale, of the penalty for leaving the starting value; the authors call it a "
            "CV. At 0.1 the parameter stays near its value, and at 10 it is free.",
        ),
        default=default,
        bounds=POSITIVE,
        applies=lambda settings: _fits(settings) and parameter.key in settings["estimar"],
    )


_STARTS = tuple(
    setting
    for parameter, sd in zip(_PARAMETERS, (0.1, 0.2, 0.5, 0.1, 10.0, 0.5), strict=True)
    for setting in (parameter, _penalty(parameter, sd))
)

_FIT = (
    Setting(
        "ajustar",
        "yes_no",
        Message("Ajustar el modelo", "Fit the model"),
        Message(
            "Sin ajuste, el modelo se evalúa en los valores iniciales y bastan las marcas de clase.",
            "Without a fit the model is evaluated at the starting values, and the class midpoints are enough.",
        ),
        default=True,
    ),
    Setting(
        "estimar",
        "choice",
        Message("Parámetros a estimar", "Parameters to estimate"),
        Message("Los demás quedan fijos en su valor inicial.", "The others stay at their starting values."),
        default=("l50", "pendiente", "f", "lr", "cv"),
        many=True,
        choices={parameter.key: parameter.label for parameter in _PARAMETERS},
        applies=_fits,
    ),
    Setting(
        "n_efectivo",
        "number",
        Message("Tamaño efectivo", "Effective sample size"),
        Message(
            "Peces independientes que vale cada muestra, que suelen ser muchos menos que los medidos. Los errores "
            "estándar bajan con su raíz cuadrada.",
            "The independent fish that each sample is worth, usually far fewer than were measured. Standard errors "
            "fall with its square root.",
        ),
        default=500.0,
        bounds=Bounds(minimum=1, maximum=1e7),
    ),
    Setting(
        "ponderadores",
        "number",
        Message("Ponderadores", "Sample weights"),
        Message(
            "Un peso por muestra, en el orden de la tabla y separados con «;». No se reescalan; con 0 la muestra no "
            "cuenta en el ajuste.",
            "One weight a sample, in the table's order and separated by “;”. They are not rescaled; at 0 the sample "
            "does not count in the fit.",
        ),
        automatic=Message("todos 1", "all 1"),
        many=True,
        bounds=Bounds(minimum=0, maximum=1e7),
    ),
)

_STRUCTURE = (
    Setting(
        "edades",
        "integer",
        Message("Número de edades", "Number of ages"),
        Message(
            "Edades contadas desde el reclutamiento; la última acumula a las mayores.",
            "Ages counted from recruitment; the last is a plus group.",
        ),
        automatic=Message("según M y crecimiento", "from M and growth"),
        bounds=Bounds(minimum=2, maximum=MAX_AGES),
    ),
    Setting(
        "peso_madurez",
        "choice",
        Message("Peso y madurez por edad", "Weight, maturity at age"),
        Message(
            "El programa ADMB de los autores los promedia sobre la clave edad-talla; el de R usa la talla media.",
            "The authors' ADMB program averages them over the age-length key; their R one takes them at mean length.",
        ),
        default="clave",
        choices={
            "clave": Message("Según la clave", "Through the key"),
            "talla_media": Message("A la talla media", "At mean length"),
        },
    ),
)


def _factors(key: str, label: Message, help: Message, default: tuple[float, ...]) -> Setting:
    return Setting(
        key,
        "number",
        label,
        help,
        default=default,
        many=True,
        bounds=POSITIVE,
        applies=lambda settings: _fits(settings) and settings["sensibilidad"],
    )


_UNCERTAINTY = (
    replace(replicates(0), applies=_fits),
    replace(SEED, applies=lambda settings: _fits(settings) and settings["replicas"] > 0),
    replace(
        SENSITIVITY,
        help=Message(
            "Reajusta el modelo con otros valores de M/k y de L∞, que suelen ser la mayor incertidumbre.",
            "Refits the model with other values of M/k and L∞, which are usually the largest uncertainty.",
        ),
        applies=_fits,
    ),
    _factors(
        "factores_mk",
        Message("Factores de M/k", "Factors of M/k"),
        Message("Multiplican a M, con k fijo; separados con «;».", "They multiply M, with k fixed; separated by “;”."),
        (0.8, 1.0, 1.2),
    ),
    _factors(
        "factores_linf",
        Message("Factores de L∞", "Factors of L∞"),
        Message("Multiplican a L∞; separados con «;».", "They multiply L∞; separated by “;”."),
        (0.95, 1.0, 1.05),
    ),
)

GROUPS = (
    Group(Message("Biología", "Biology"), _BIOLOGY),
    Group(Message("Objetivo de manejo", "Management target"), _TARGET),
    Group(
        Message("Valores iniciales", "Starting values"),
        _STARTS,
        columns=(Message("Valor", "Value"), Message("Desvío", "Deviation")),
    ),
    Group(Message("Ajuste", "Fit"), _FIT),
    Group(Message("Incertidumbre", "Uncertainty"), _UNCERTAINTY),
    Group(Message("Estructura del modelo", "Model structure"), _STRUCTURE, folded=True),
)
