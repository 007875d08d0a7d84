"""The settings of the effort rule. It accepts those of MESTOCK too."""

from engine.core import NOT_NEGATIVE, POSITIVE, Bounds, Group, Message, Setting

# Each key, and the value of a MESTOCK result that stands for it when it is not given.
REFERENCE_KEYS = {"cpue_rms": "cpue_msy", "rms": "msy"}

_FROM_FIT = Message("del ajuste de MESTOCK", "from the MESTOCK fit")

_REFERENCES = (
    Setting(
        "cpue_rms",
        "number",
        Message("CPUE en el RMS", "CPUE at MSY"),
        Message(
            "CPUE que corresponde al rendimiento máximo sostenido, en las unidades de la serie. Si la CPUE se vuelve a "
            "estandarizar, hay que recalcularla.",
            "The CPUE at the maximum sustainable yield, in the units of the series. It must be worked out again when "
            "the CPUE is restandardised.",
        ),
        automatic=_FROM_FIT,
        bounds=POSITIVE,
    ),
    Setting(
        "rms",
        "number",
        Message("RMS", "MSY"),
        Message(
            "Rendimiento máximo sostenido, o el del punto de referencia que lo aproxima.",
            "The maximum sustainable yield, or the yield at the reference point that stands for it.",
        ),
        automatic=_FROM_FIT,
        unit="t",
        bounds=POSITIVE,
    ),
)

_DECISION = (
    Setting(
        "año_decision",
        "integer",
        Message("Año de la decisión", "Year of the decision"),
        Message(
            "Año cuyo esfuerzo se decide, con la CPUE y los desembarques de los dos anteriores.",
            "The year whose effort is decided, from the CPUE and landings of the two before it.",
        ),
        automatic=Message("último año + 1", "last year + 1"),
        bounds=Bounds(minimum=-1e6, maximum=1e6),
    ),
    Setting(
        "esfuerzo",
        "number",
        Message("Esfuerzo del año anterior", "Effort of the year before"),
        Message(
            "En cualquier unidad, como viajes o días. Si se deja vacío, sólo se calcula el multiplicador.",
            "In any unit, such as trips or days. If it is left blank, only the multiplier is worked out.",
        ),
        bounds=NOT_NEGATIVE,
    ),
)

GROUPS = (
    Group(Message("Valores de referencia", "Reference values"), _REFERENCES),
    Group(Message("Decisión", "Decision"), _DECISION),
)
