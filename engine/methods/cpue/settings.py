"""The settings: which column plays each part in the model."""

from engine.core import Group, Message, Setting
from engine.methods.cpue.columns import factor_columns, table_columns, time_levels

_COLUMNS = (
    Setting(
        "respuesta",
        "text",
        Message("Captura", "Catch"),
        Message(
            "Columna con la captura de cada viaje, en cualquier unidad.", "Column of each trip's catch, in any unit."
        ),
        default="Captura",
        options=table_columns,
    ),
    Setting(
        "esfuerzo",
        "text",
        Message("Esfuerzo", "Effort"),
        Message(
            "Columna con el esfuerzo: horas (también h:mm), lances, anzuelos. Sin ella, la CPUE es la "
            "captura por viaje.",
            "Column of the effort: hours (h:mm too), sets, hooks. Without one, CPUE is the catch per trip.",
        ),
        options=table_columns,
    ),
    Setting(
        "fecha",
        "text",
        Message("Fecha", "Date"),
        Message(
            "Columna de fechas (día/mes/año). Agrega las columnas Año, Mes y Trimestre, si la tabla no las tiene.",
            "Column of dates (day/month/year). Adds the columns Año, Mes and Trimestre, unless the table has them.",
        ),
        options=table_columns,
    ),
)

_MODEL = (
    Setting(
        "tiempo",
        "text",
        Message("Tiempo", "Time"),
        Message(
            "Factor fijo cuyos niveles forman el índice; por lo general, el año.",
            "The fixed factor whose levels make the index; usually the year.",
        ),
        default="Año",
        options=factor_columns,
    ),
    Setting(
        "factores",
        "text",
        Message("Factores fijos", "Fixed factors"),
        Message(
            "Otras columnas cuyo efecto se descuenta, como la zona o el mes. Los números son niveles, no pendientes.",
            "Further columns whose effect is taken out, such as zone or month. Numbers are levels, never slopes.",
        ),
        many=True,
        options=factor_columns,
    ),
    Setting(
        "aleatorios",
        "text",
        Message("Factores aleatorios", "Random factors"),
        Message(
            "Columnas con un intercepto aleatorio cada una, como el buque; pueden ser cruzadas o anidadas. Sin "
            "ninguna, el ajuste es por mínimos cuadrados.",
            "Columns with a random intercept each, such as the vessel; crossed or nested. With none, the fit is "
            "least squares.",
        ),
        many=True,
        options=factor_columns,
    ),
    Setting(
        "ceros",
        "choice",
        Message("Viajes sin captura", "Zero catches"),
        Message(
            "Se excluyen y se cuentan, o el modelo delta estima además la proporción de viajes con captura.",
            "They are dropped and counted, or the delta model also estimates the share of trips with catch.",
        ),
        default="excluir",
        choices={"excluir": Message("Excluir", "Drop"), "delta": Message("Modelo delta", "Delta model")},
    ),
    Setting(
        "referencia",
        "text",
        Message("Nivel de referencia", "Reference level"),
        Message(
            "Año (o nivel del tiempo) en que el índice relativo vale 1. No cambia el índice escalado ni su CV.",
            "The year (or level of time) at which the relative index is 1. The scaled index and its CV do not change.",
        ),
        automatic=Message("el primero", "the first"),
        options=time_levels,
    ),
)

_SHEET = Setting(
    "hoja",
    "text",
    Message("Hoja de los viajes", "Sheet of the trips"),
    Message("Hoja del libro que tiene la tabla de viajes.", "The workbook's sheet that holds the table of trips."),
    automatic=Message("Viajes, o la primera", "Viajes, or the first"),
    options=lambda inputs: list(inputs.assessment.sheets),
    saved=False,
)

GROUPS = (
    Group(Message("Columnas", "Columns"), _COLUMNS),
    Group(Message("Modelo", "Model"), _MODEL),
    Group(Message("Tabla", "Table"), (_SHEET,), folded=True),
)
