"""The settings of the projection and its risk curve."""

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Message, Setting, Settings
from engine.core.limits import MAX_REPLICATES, MAX_YEARS

PER_YEAR = Message("por año", "per year")
YEARS = Message("años", "years")
AN_AGE = Bounds(minimum=0, maximum=999)
OR_ESTIMATED = {"estimar": Message("estimar", "estimate")}
FROM_FIT = Message("del ajuste", "from the fit")
_A_TRIAL_F = Bounds(minimum=0, maximum=100)


def projects(settings: Settings) -> bool:
    return settings["proyectar"]


def _steps_f(settings: Settings) -> bool:
    return projects(settings) and not settings["f_valores"]


RISK = (
    Setting(
        "proyectar",
        "yes_no",
        Message("Proyectar", "Project"),
        Message(
            "Proyecta el stock y calcula la curva de riesgo y la CBA.",
            "Projects the stock, and gives the risk curve and the ABC.",
        ),
        default=True,
    ),
    Setting(
        "brl",
        "number",
        Message("Biomasa límite, BRL", "Limit biomass, BRL"),
        Message(
            "Biomasa reproductora límite; puede haber varias. Vacío o «estimar»: una fracción de la mayor estimada.",
            "Limit spawning biomass; there may be several. Blank or “estimar”: a fraction of the largest estimated.",
        ),
        automatic=Message("según su fracción", "from its fraction"),
        unit="t",
        bounds=NOT_NEGATIVE,
        many=True,
        choices=OR_ESTIMATED,
        applies=projects,
    ),
    Setting(
        "brl_fraccion",
        "number",
        Message("BRL como fracción", "BRL as a fraction"),
        Message(
            "Fracción de la mayor biomasa reproductora estimada; puede haber varias.",
            "Fraction of the largest estimated spawning biomass; there may be several.",
        ),
        default=(0.33,),
        bounds=Bounds(minimum=0, maximum=10),
        many=True,
        applies=lambda settings: projects(settings) and "estimar" in (settings["brl"] or ("estimar",)),
    ),
    Setting(
        "riesgo_max",
        "number",
        Message("Riesgo aceptado", "Accepted risk"),
        Message(
            "Probabilidad aceptada de que la biomasa reproductora quede bajo la BRL: 0,1 es el 10 %.",
            "Accepted probability of the spawning biomass falling below the limit: 0.1 is 10 %.",
        ),
        default=0.1,
        bounds=Bounds(above=0, below=1),
        applies=projects,
    ),
    Setting(
        "tipo_riesgo",
        "choice",
        Message("Definición del riesgo", "Definition of risk"),
        Message(
            "Cuándo cuenta estar bajo la BRL: en el último año proyectado, en al menos uno, o en la media de los años.",
            "When being below the limit counts: in the last projected year, in at least one, or on average over the "
            "years.",
        ),
        default="final",
        choices={
            "final": Message("Último año", "Last year"),
            "alguno": Message("Algún año", "Any year"),
            "promedio": Message("Media de los años", "Mean of the years"),
        },
        applies=projects,
    ),
    Setting(
        "horizonte",
        "integer",
        Message("Horizonte", "Horizon"),
        Message("Años proyectados después del último de los datos.", "Years projected after the last of the data."),
        default=20,
        unit=YEARS,
        bounds=Bounds(minimum=1, maximum=MAX_YEARS),
        applies=projects,
    ),
)

PROJECTION = (
    Setting(
        "simulaciones",
        "integer",
        Message("Simulaciones", "Simulations"),
        Message("Proyecciones con cada valor de F.", "Projections at each value of F."),
        default=2000,
        bounds=Bounds(minimum=1, maximum=MAX_REPLICATES),
        applies=projects,
    ),
    Setting(
        "f_max",
        "number",
        Message("F máxima de la curva", "Largest F of the curve"),
        Message("La curva de riesgo va de F = 0 a este valor.", "The risk curve runs from F = 0 to this value."),
        default=1.0,
        unit=PER_YEAR,
        bounds=Bounds(above=0, maximum=100),
        applies=_steps_f,
    ),
    Setting(
        "f_paso",
        "number",
        Message("Paso de F", "Step of F"),
        Message("Distancia entre los valores de F de la curva.", "Distance between the curve's values of F."),
        default=0.01,
        unit=PER_YEAR,
        bounds=POSITIVE,
        applies=_steps_f,
    ),
    Setting(
        "f_valores",
        "number",
        Message("Lista de valores de F", "List of F values"),
        Message(
            "Valores crecientes, como 0;0,05;0,1, que reemplazan a la serie regular.",
            "Rising values, as 0;0.05;0.1, that replace the regular series.",
        ),
        unit=PER_YEAR,
        bounds=_A_TRIAL_F,
        many=True,
        applies=projects,
    ),
    Setting(
        "f_primer_anio",
        "choice",
        Message("Pesca del último año", "Fishing in the last year"),
        Message(
            "La proyección parte del 1 de enero del último año de datos. En ese año rige la F estimada, la que da su "
            "captura, o la F que se prueba.",
            "The projection starts on 1 January of the last year of data. That year has the estimated F, the F that "
            "yields its catch, or the F under trial.",
        ),
        default="estimada",
        choices={
            "estimada": Message("F estimada", "Estimated F"),
            "captura": Message("Su captura", "Its catch"),
            "estrategia": Message("F que se prueba", "F under trial"),
        },
        applies=projects,
    ),
    Setting(
        "n_inicial",
        "number",
        Message("Números iniciales", "Starting numbers"),
        Message(
            "Números por edad al 1 de enero del último año, en la unidad de la hoja Capturas. Vacío o «estimar»: los "
            "del ajuste.",
            "Numbers at age on 1 January of the last year, in the unit of the sheet Capturas. Blank or “estimar”: "
            "those of the fit.",
        ),
        automatic=FROM_FIT,
        bounds=NOT_NEGATIVE,
        many=True,
        choices=OR_ESTIMATED,
        applies=projects,
    ),
    Setting(
        "cv_inicial",
        "number",
        Message("CV de la biomasa inicial", "CV of starting biomass"),
        Message(
            "Un número, o «bootstrap» para usar el CV de la biomasa del último año.",
            "A number, or “bootstrap” for the CV of the last year's biomass.",
        ),
        default="bootstrap",
        bounds=NOT_NEGATIVE,
        choices={"bootstrap": Message("bootstrap", "bootstrap")},
        applies=projects,
    ),
    Setting(
        "años_biologia",
        "integer",
        Message("Años de biología media", "Years of mean biology"),
        Message(
            "Los pesos, la madurez y M de la proyección son la media de estos últimos años.",
            "The projection's weights, maturity and M are the mean of this many last years.",
        ),
        default=3,
        unit=YEARS,
        bounds=Bounds(minimum=1, maximum=MAX_YEARS),
        applies=projects,
    ),
    Setting(
        "factor_descarte",
        "number",
        Message("Factor de descarte", "Discard factor"),
        Message(
            "Captura total sobre captura retenida. La CBA es de captura retenida.",
            "Total catch over retained catch. The ABC is of retained catch.",
        ),
        default=1.0,
        bounds=POSITIVE,
        applies=projects,
    ),
    Setting(
        "inmaduros",
        "number",
        Message("Juveniles por edad", "Juveniles at age"),
        Message("Fracción juvenil de la captura de cada edad.", "Juvenile share of each age's catch."),
        automatic=Message("1 − madurez", "1 − maturity"),
        bounds=FRACTION,
        many=True,
        applies=projects,
    ),
    Setting(
        "limite_juveniles",
        "number",
        Message("Límite de juveniles", "Juvenile limit"),
        Message(
            "Fracción de la captura en número. El riesgo de superarla se informa, pero no limita la CBA.",
            "Share of the catch in numbers. The risk of passing it is reported, and does not limit the ABC.",
        ),
        default=0.2,
        bounds=FRACTION,
        applies=projects,
    ),
)
