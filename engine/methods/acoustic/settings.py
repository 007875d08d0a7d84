"""The settings of the acoustic survey."""

from engine.core import NOT_NEGATIVE, Bounds, Group, Message, Setting
from engine.core.common_settings import SEED, replicates
from engine.methods.acoustic.classes import LONGEST_MARK
from engine.methods.acoustic.hauls import species_found
from engine.methods.acoustic.intervals import classes_found

_CENTIMETRES = Bounds(above=0, maximum=LONGEST_MARK)
_FITTED = Message("ajustado", "fitted")
_ONLY_ONE = Message("la única que haya", "the only one")

JUVENILE_LENGTH = Setting(
    "talla_juvenil",
    "number",
    Message("Talla juvenil", "Juvenile length"),
    Message("Las marcas de clase menores que esta talla son juveniles.", "Class marks below this length are juvenile."),
    default=12.0,
    unit="cm",
    bounds=NOT_NEGATIVE,
)
WEIGHT_A = Setting(
    "peso_a",
    "number",
    Message("Factor a", "Factor a"),
    Message(
        "De peso = a·talla^b, en g y cm. Si se dan a y b no se ajusta nada.",
        "Of weight = a·length^b, in g and cm. With both a and b given, nothing is fitted.",
    ),
    automatic=_FITTED,
    bounds=Bounds(above=0, maximum=1000),
)
WEIGHT_B = Setting(
    "peso_b",
    "number",
    Message("Exponente b", "Exponent b"),
    Message(
        "De peso = a·talla^b. Si se da sólo b, se ajusta el factor a de cada lance.",
        "Of weight = a·length^b. With b alone, the factor a of each haul is fitted.",
    ),
    automatic=_FITTED,
    bounds=Bounds(above=0, maximum=10),
)

CLASSES = Group(
    Message("Clases de talla", "Length classes"),
    (
        Setting(
            "talla_min",
            "number",
            Message("Primera marca", "First mark"),
            Message("Centro de la primera clase de talla.", "Centre of the first length class."),
            default=2.0,
            unit="cm",
            bounds=_CENTIMETRES,
        ),
        Setting(
            "talla_max",
            "number",
            Message("Última marca", "Last mark"),
            Message("Centro de la última clase de talla.", "Centre of the last length class."),
            default=20.0,
            unit="cm",
            bounds=_CENTIMETRES,
        ),
        Setting(
            "talla_paso",
            "number",
            Message("Ancho de clase", "Class width"),
            Message("Distancia entre dos marcas de clase.", "Distance between two class marks."),
            default=0.5,
            unit="cm",
            bounds=Bounds(minimum=0.001, maximum=1000),
        ),
        JUVENILE_LENGTH,
    ),
    folded=True,
)

GROUPS = (
    Group(
        Message("Lances", "Hauls"),
        (
            Setting(
                "lances_minimos",
                "integer",
                Message("Lances mínimos", "Fewest hauls"),
                Message(
                    "Un estrato con menos lances se completa con los más cercanos. En blanco, no se prestan lances.",
                    "A stratum with fewer hauls is topped up with the nearest. When blank, no haul is borrowed.",
                ),
                automatic=Message("sin préstamo", "no borrowing"),
                bounds=Bounds(minimum=0, maximum=1000),
            ),
            Setting(
                "minimo_ejemplares",
                "number",
                Message("Mínimo de ejemplares", "Fewest fish"),
                Message(
                    "Los lances con menos ejemplares medidos se descartan, con sus pesos.",
                    "Hauls with fewer fish measured are dropped, with their weights.",
                ),
                default=1.0,
                bounds=NOT_NEGATIVE,
            ),
            Setting(
                "ponderacion_lances",
                "choice",
                Message("Ponderación", "Weighting"),
                Message(
                    "Cuánto pesa cada lance en la estructura de tallas de su estrato.",
                    "How much each haul counts in the length structure of its stratum.",
                ),
                default="igual",
                choices={
                    "igual": Message("Todos igual", "All alike"),
                    "medidos": Message("Por peces medidos", "By fish measured"),
                    "captura": Message("Por peces capturados", "By fish caught"),
                },
            ),
        ),
    ),
    Group(
        Message("Selección de datos", "Data to use"),
        (
            Setting(
                "rango_latitud",
                "number",
                Message("Rango de latitud", "Latitude range"),
                Message(
                    "Dos latitudes, negativas al sur, como -16;-3. Se descartan los intervalos y lances de fuera.",
                    "Two latitudes, negative to the south, such as -16;-3. Intervals and hauls outside are dropped.",
                ),
                automatic=Message("todo", "all"),
                unit="°",
                bounds=Bounds(minimum=-90, maximum=90),
                many=True,
                count=2,
            ),
            Setting(
                "especie",
                "text",
                Message("Especie", "Species"),
                Message(
                    "La especie que se toma de Tallas. Es obligatoria si hay varias.",
                    "The species to take from Tallas. Required when there are several.",
                ),
                automatic=_ONLY_ONE,
                options=species_found,
            ),
            Setting(
                "clases",
                "text",
                Message("Clases de región", "Region classes"),
                Message(
                    "Las clases de región de Echoview que son la especie, separadas con «;». "
                    "Obligatorio si hay varias.",
                    "Echoview's region classes that are the species, separated by “;”. Required when "
                    "there are several.",
                ),
                automatic=_ONLY_ONE,
                many=True,
                options=classes_found,
            ),
            Setting(
                "columna_nasc",
                "text",
                Message("Columnas de NASC", "NASC columns"),
                Message(
                    "Las columnas de Acustica que se suman, separadas con «;». En blanco, la primera que haya de: ANC; "
                    "ANCP + ANCG; PRC_NASC; NASC.",
                    "The columns of Acustica to add up, separated by “;”. When blank, the first present of: ANC; "
                    "ANCP + ANCG; PRC_NASC; NASC.",
                ),
                automatic=Message("según el encabezado", "from the header"),
                many=True,
            ),
        ),
    ),
    Group(
        Message("Remuestreo", "Resampling"),
        (
            Setting(
                "unidad_remuestreo",
                "choice",
                Message("Unidad de muestreo", "Sampling unit"),
                Message(
                    "Lo que se sortea en cada estrato. Los intervalos vecinos se parecen, así que por intervalo el CV "
                    "suele ser menor. Sin columna de transecto se usa el intervalo.",
                    "What is drawn in each stratum. Neighbouring intervals are alike, so the CV by interval tends to "
                    "be lower. Without a transect column the interval is used.",
                ),
                default="transecto",
                choices={"transecto": Message("Transecto", "Transect"), "intervalo": Message("Intervalo", "Interval")},
            ),
            replicates(1000, minimum=1),
            SEED,
        ),
    ),
    Group(Message("Relación talla-peso", "Length-weight relation"), (WEIGHT_A, WEIGHT_B), folded=True),
    CLASSES,
)
