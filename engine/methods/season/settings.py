"""The settings of the season."""

from dataclasses import replace

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Group, Message, Setting
from engine.core.common_settings import SEED, SENSITIVITY, replicates
from engine.methods.acoustic.settings import CLASSES, WEIGHT_A, WEIGHT_B
from engine.methods.season.scenarios import scenario_names

_WEEKS = Bounds(minimum=1, maximum=520)
_CV = Bounds(minimum=0, maximum=5)
_PER_YEAR = Message("1/año", "1/year")
_FROM_SURVEY = Message("del crucero", "from the survey")
_WEIGHT_HELP = Message(
    "De peso = a·talla^b, en g y cm. Con la hoja Abundancia es obligatorio; con las hojas del crucero, se ajusta si "
    "queda en blanco.",
    "Of weight = a·length^b, in g and cm. Required with the sheet Abundancia; with the survey's sheets, it is fitted "
    "when left blank.",
)
_MATURITY_HELP = Message(
    "Fracción madura = 1 / (1 + exp(a − b·talla)). Cambia de un crucero a otro; con 21,01 y 1,88 madura la mitad a "
    "los 11,18 cm.",
    "Share mature = 1 / (1 + exp(a − b·length)). It changes from survey to survey; with 21.01 and 1.88, half are "
    "mature at 11.18 cm.",
)

F_READING = Setting(
    "f_referido_a",
    "choice",
    Message("F es la media de", "F is the mean over"),
    Message(
        "Si F es el promedio de todas las semanas hasta el desove, o sólo de las de pesca. El protocolo no lo dice, y "
        "la cuota cambia mucho cuando la temporada es corta.",
        "Whether F is the mean over all the weeks to spawning, or over the fishing weeks alone. The protocol does not "
        "say, and the quota changes much when the season is short.",
    ),
    default="horizonte",
    choices={
        "horizonte": Message("Todas las semanas", "All the weeks"),
        "temporada": Message("Semanas de pesca", "Fishing weeks"),
    },
)

GROUPS = (
    Group(
        Message("Recomendación", "Advice"),
        (
            Setting(
                "riesgo_max",
                "number",
                Message("Riesgo aceptado", "Accepted risk"),
                Message(
                    "Mayor probabilidad, de 0 a 1, de que la biomasa desovante quede bajo la de referencia. Es una "
                    "decisión de manejo: el protocolo no la fija.",
                    "The highest chance, from 0 to 1, that the spawning biomass ends below the reference. It is a "
                    "management decision: the protocol sets none.",
                ),
                required=True,
                bounds=FRACTION,
            ),
            Setting(
                "tasa_max",
                "number",
                Message("Tasa de explotación máx.", "Highest exploitation rate"),
                Message(
                    "Tope de E = F/(F+M)·(1 − exp(−F−M)), de 0 a 1. No es la fracción de la biomasa que se captura.",
                    "Ceiling of E = F/(F+M)·(1 − exp(−F−M)), from 0 to 1. It is not the share of the biomass caught.",
                ),
                default=0.35,
                bounds=FRACTION,
            ),
            Setting(
                "pbr",
                "number",
                Message("Biomasa de referencia", "Reference biomass"),
                Message(
                    "Punto biológico de referencia (PBR): la biomasa desovante que debe quedar al empezar el desove.",
                    "Biological reference point: the spawning biomass that must be left when spawning starts.",
                ),
                default=5_000_000.0,
                unit="t",
                bounds=NOT_NEGATIVE,
            ),
            Setting(
                "escenario",
                "text",
                Message("Escenario", "Scenario"),
                Message(
                    "El escenario ambiental de la recomendación principal. Se calculan todos.",
                    "The environmental scenario of the headline advice. All are computed.",
                ),
                automatic=Message("el primero", "the first"),
                options=scenario_names,
            ),
            SENSITIVITY,
        ),
    ),
    Group(
        Message("Calendario", "Calendar"),
        (
            Setting(
                "semanas_desove",
                "integer",
                Message("Semanas hasta el desove", "Weeks to spawning"),
                Message(
                    "Semanas enteras desde la fecha del crucero hasta el inicio del desove.",
                    "Whole weeks from the survey's date to the start of spawning.",
                ),
                required=True,
                bounds=_WEEKS,
            ),
            Setting(
                "semana_inicio",
                "integer",
                Message("Primera semana de pesca", "First week of fishing"),
                Message(
                    "La semana 1 empieza en la fecha del crucero. No se usa si está la hoja Semanas.",
                    "Week 1 starts on the survey's date. Not used when there is a sheet Semanas.",
                ),
                default=1,
                bounds=_WEEKS,
            ),
            Setting(
                "semanas_temporada",
                "integer",
                Message("Semanas de pesca", "Weeks of fishing"),
                Message(
                    "Duración de la temporada. Hace falta salvo que la hoja Semanas reparta la pesca.",
                    "Length of the season. It is needed unless the sheet Semanas spreads the fishing.",
                ),
                bounds=_WEEKS,
            ),
            F_READING,
        ),
    ),
    Group(
        Message("Incertidumbre", "Uncertainty"),
        (
            Setting(
                "cv_abundancia",
                "number",
                Message("CV de la abundancia", "CV of abundance"),
                Message(
                    "Error lognormal común a todas las tallas, que se suma al de las réplicas: 0,1 es un 10 %.",
                    "A lognormal error common to all lengths, added to that of the replicates: 0.1 is 10 %.",
                ),
                default=0.0,
                bounds=_CV,
            ),
            Setting(
                "cv_m",
                "number",
                Message("CV de M", "CV of M"),
                Message(
                    "Error lognormal de cada una de las tres mortalidades naturales.",
                    "Lognormal error of each of the three natural mortalities.",
                ),
                default=0.05,
                bounds=_CV,
            ),
            replace(
                replicates(1000, minimum=1),
                help=Message(
                    "Número de réplicas. Si Abundancia tiene varias columnas, cada una es una "
                    "réplica y esto no se usa.",
                    "Number of replicates. If Abundancia has several columns, each is a replicate "
                    "and this is not used.",
                ),
            ),
            SEED,
        ),
    ),
    Group(
        Message("Abundancia y peso", "Abundance and weight"),
        (
            Setting(
                "unidad_abundancia",
                "choice",
                Message("Unidad de Abundancia", "Unit of Abundancia"),
                Message(
                    "En qué están los números de la hoja Abundancia.", "What the numbers of the sheet Abundancia are."
                ),
                default="millones",
                choices={
                    "millones": Message("Millones", "Millions"),
                    "miles": Message("Miles", "Thousands"),
                    "individuos": Message("Individuos", "Individuals"),
                },
            ),
            replace(WEIGHT_A, help=_WEIGHT_HELP, automatic=_FROM_SURVEY),
            replace(WEIGHT_B, help=_WEIGHT_HELP, automatic=_FROM_SURVEY),
        ),
        folded=True,
    ),
    Group(
        Message("Selectividad, madurez y M", "Selectivity, maturity and M"),
        (
            Setting(
                "l50",
                "number",
                Message("Selectividad L50", "Selectivity L50"),
                Message("Talla a la que la pesca retiene la mitad.", "Length at which the fishery selects half."),
                default=11.5,
                unit="cm",
                bounds=NOT_NEGATIVE,
            ),
            Setting(
                "l75",
                "number",
                Message("Selectividad L75", "Selectivity L75"),
                Message("Talla a la que la pesca retiene el 75 %.", "Length at which the fishery selects 75 %."),
                default=12.5,
                unit="cm",
                bounds=POSITIVE,
            ),
            Setting("madurez_a", "number", Message("Madurez a", "Maturity a"), _MATURITY_HELP, default=21.01),
            Setting(
                "madurez_b",
                "number",
                Message("Madurez b", "Maturity b"),
                _MATURITY_HELP,
                default=1.88,
                unit="1/cm",
                bounds=POSITIVE,
            ),
            Setting(
                "tallas_m",
                "number",
                Message("Tallas de cambio de M", "Lengths where M changes"),
                Message(
                    "Primera marca de los reclutas y primera de los adultos, como 8;12.",
                    "First mark of the recruits and first of the adults, such as 8;12.",
                ),
                default=(8.0, 12.0),
                unit="cm",
                bounds=NOT_NEGATIVE,
                many=True,
                count=2,
            ),
        ),
        folded=True,
    ),
    Group(
        Message("Tabla de decisión", "Decision table"),
        (
            Setting(
                "f_max",
                "number",
                Message("F máxima", "Highest F"),
                Message(
                    "Donde termina la tabla. La recomendación nunca la supera.",
                    "Where the table ends. The advice never exceeds it.",
                ),
                default=1.0,
                unit=_PER_YEAR,
                bounds=Bounds(minimum=0, maximum=100),
            ),
            Setting(
                "f_paso",
                "number",
                Message("Paso de F", "Step of F"),
                Message(
                    "Distancia entre filas de la tabla. La recomendación se busca también entre ellas.",
                    "Distance between rows of the table. The advice is sought between them too.",
                ),
                default=0.05,
                unit=_PER_YEAR,
                bounds=Bounds(minimum=1e-6),
            ),
            Setting(
                "tasas",
                "number",
                Message("Tasas de explotación", "Exploitation rates"),
                Message(
                    "Las filas de la tabla por tasa, de 0 a 1, separadas con «;».",
                    "The rows of the table by rate, from 0 to 1, separated by “;”.",
                ),
                default=(0.0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4),
                bounds=FRACTION,
                many=True,
            ),
        ),
        folded=True,
    ),
    CLASSES,
)
