"""Settings that several methods declare, worded once."""

from engine.core.limits import MAX_REPLICATES
from engine.core.settings import NOT_NEGATIVE, Bounds, Setting
from engine.core.text import Message

SEED = Setting(
    "semilla",
    "integer",
    Message("Semilla", "Seed"),
    Message(
        "Inicia los números al azar: la misma semilla da los mismos resultados.",
        "Starts the random numbers: the same seed gives the same results.",
    ),
    default=1,
    bounds=NOT_NEGATIVE,
)

DIAGNOSTICS = Setting(
    "diagnosticos",
    "yes_no",
    Message("Diagnóstico completo", "Full diagnostics"),
    Message(
        "Reajusta el modelo: 50 arranques perturbados, 5 recortes retrospectivos, capacidad predictiva (MASE), perfil "
        "de la escala y cada índice excluido por turno.",
        "Refits the model: 50 jittered starts, 5 retrospective peels, hindcast skill (MASE), a profile of the scale, "
        "and each index left out in turn.",
    ),
    default=False,
    button=Message("Diagnóstico", "Diagnostics"),
)

SENSITIVITY = Setting(
    "sensibilidad",
    "yes_no",
    Message("Análisis de sensibilidad", "Sensitivity analysis"),
    Message(
        "Varía los supuestos principales y muestra cuánto cambia el resultado.",
        "Varies the main assumptions and shows how much the result changes.",
    ),
    default=False,
    button=Message("Sensibilidad", "Sensitivity"),
)

DECIMAL_MARK = Setting(
    "separador_decimal",
    "choice",
    Message("Separador decimal", "Decimal mark"),
    Message(
        "Sólo hace falta si hay números escritos como texto, como 1.210, y el archivo no muestra qué marca es decimal.",
        "Needed only when numbers are typed as text, such as 1.210, and the file does not show which mark is decimal.",
    ),
    automatic=Message("según los datos", "from the data"),
    choices={
        "coma": Message("Coma (1.234,5)", "Comma (1.234,5)"),
        "punto": Message("Punto (1,234.5)", "Point (1,234.5)"),
    },
)


def replicates(default: int, minimum: int = 0) -> Setting:
    none = Message(" Con 0 no se remuestrea.", " 0 skips the resampling.") if minimum == 0 else ""
    return Setting(
        "replicas",
        "integer",
        Message("Réplicas", "Replicates"),
        Message("Número de réplicas del remuestreo.{none}", "Number of resampling replicates.{none}")(none=none),
        default=default,
        bounds=Bounds(minimum=minimum, maximum=MAX_REPLICATES),
    )
