"""The keys of MESTOCK, in the order of the form."""

from collections.abc import Callable
from dataclasses import replace

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Group, Message, Setting, Settings, template
from engine.core.common_settings import DIAGNOSTICS, SEED, SENSITIVITY, replicates
from engine.core.limits import MAX_AGES, MAX_YEARS
from engine.methods.mestock import priors
from engine.methods.mestock.priors import PER_YEAR, PHASE_HELP, Prior

_YEARS = Message("años", "years")
_OPEN_FRACTION = Bounds(above=0, below=1)
_PRIOR_COLUMNS = (Message("Valor", "Value"), template("CV"), Message("Fase", "Phase"))


def _fits(settings: Settings) -> bool:
    return bool(settings["ajustar"])


def _prior_table(label: Message, rows: tuple[Prior, ...], folded: bool = False) -> Group:
    return Group(label, tuple(setting for row in rows for setting in row.settings), folded, _PRIOR_COLUMNS)


def _blocks(key: str, label: Message, what: Message) -> Setting:
    told = Message(
        "Primer año de cada período con su propia {what}, de menor a mayor.",
        "First year of each period with its own {what}, in rising order.",
    )
    return Setting(key, "integer", label, told(what=what), automatic=Message("un solo bloque", "one block"), many=True)


def _weight(key: str, label: Message, what: Message, default: float) -> Setting:
    told = Message(
        "{what} Una columna de Series con este nombre da un valor por año y prevalece, salvo que se escriba uno aquí.",
        "{what} A column of Series with this name gives a value a year and prevails, unless one is typed here.",
    )
    bounds = POSITIVE if key.startswith("cv") else NOT_NEGATIVE
    return Setting(key, "number", label, told(what=what), default=default, bounds=bounds)


def _moment(key: str, label: Message, default: float) -> Setting:
    told = Message("Fracción del año transcurrida: 0,5 es mitad de año.", "Fraction of the year gone: 0.5 is midyear.")
    return Setting(key, "number", label, told, default=default, bounds=FRACTION)


def _phase(key: str, label: Message, default: int, applies: Callable[[Settings], bool] = _fits) -> Setting:
    return Setting(key, "integer", label, PHASE_HELP, default=default, applies=applies)


_STOCK = (
    Setting(
        "edades",
        "integer",
        Message("Número de edades", "Number of ages"),
        Message(
            "Edades del modelo, contadas desde el reclutamiento. La última agrupa a las mayores.",
            "Ages in the model, counted from recruitment. The last is a plus group.",
        ),
        required=True,
        bounds=Bounds(minimum=2, maximum=MAX_AGES),
    ),
    Setting(
        "desfase",
        "integer",
        Message("Desfase de reclutas", "Recruitment lag"),
        Message(
            "En el ajuste, los reclutas provienen del desove de desfase + 1 años antes.",
            "In the fit, recruits come from the spawning of lag + 1 years before.",
        ),
        default=1,
        unit=_YEARS,
        bounds=Bounds(minimum=0, maximum=MAX_AGES),
    ),
    Setting(
        "sigma_r",
        "number",
        Message("σ del reclutamiento", "Recruitment σ"),
        Message(
            "Desviación estándar de los desvíos del reclutamiento, en logaritmos.",
            "Standard deviation of the recruitment deviations, in logarithms.",
        ),
        default=0.6,
        bounds=POSITIVE,
    ),
    _blocks("bloques_flota", Message("Bloques de la flota", "Fleet blocks"), Message("selectividad", "selectivity")),
    _blocks("bloques_crucero", Message("Bloques del crucero", "Survey blocks"), Message("selectividad", "selectivity")),
    _blocks("bloques_q", Message("Bloques de q (CPUE)", "Blocks of CPUE q"), Message("capturabilidad", "catchability")),
    Setting(
        "ultimo_año",
        "integer",
        Message("Último año", "Last year"),
        Message("Descarta los datos y los bloques posteriores.", "Drops all later data and blocks."),
        automatic=Message("el de la serie", "that of the series"),
    ),
)

_WEIGHT_AT_LENGTH = Message(
    "Peso = exp(ln a) × talla^b. Con el peso en gramos, la abundancia queda en millones y la biomasa en toneladas.",
    "Weight = exp(ln a) × length^b. With weight in grams, numbers are millions and biomass is tonnes.",
)
_LIFE = (
    Setting(
        "l50_madurez",
        "number",
        Message("L50 de madurez", "Maturity L50"),
        Message("Talla a la que madura el 50 % de los peces.", "Length at which 50 % of the fish are mature."),
        required=True,
        bounds=POSITIVE,
    ),
    Setting(
        "l95_madurez",
        "number",
        Message("L95 de madurez", "Maturity L95"),
        Message("Talla a la que madura el 95 % de los peces.", "Length at which 95 % of the fish are mature."),
        required=True,
        bounds=POSITIVE,
    ),
    Setting(
        "ln_a",
        "number",
        Message("Peso: ln a", "Weight: ln a"),
        _WEIGHT_AT_LENGTH,
        required=True,
        bounds=Bounds(minimum=-50, maximum=50),
    ),
    Setting(
        "b_peso",
        "number",
        Message("Peso: b", "Weight: b"),
        _WEIGHT_AT_LENGTH,
        required=True,
        bounds=Bounds(minimum=0, maximum=10),
    ),
    _moment("momento_desove", Message("Momento del desove", "Time of spawning"), 0.0),
    _moment("momento_cpue", Message("Momento de la CPUE", "Time of the CPUE"), 0.5),
    _moment("momento_crucero", Message("Momento del crucero", "Time of the survey"), 0.5),
)

_CV = Message("Desviación estándar de su error, en logaritmos.", "Standard deviation of its error, in logarithms.")
_SAMPLE = Message("Tamaño de muestra efectivo de las tallas de un año.", "Effective sample size of a year's lengths.")
_WEIGHTS = (
    _weight("cv_desembarques", Message("CV de desembarques", "CV of landings"), _CV, 0.05),
    _weight("cv_cpue", Message("CV de la CPUE", "CV of the CPUE"), _CV, 0.2),
    _weight("cv_acustica", Message("CV de la acústica", "CV of the survey"), _CV, 0.35),
    _weight("nm_flota", Message("Muestra de la flota", "Fleet sample size"), _SAMPLE, 30.0),
    _weight("nm_crucero", Message("Muestra del crucero", "Survey sample size"), _SAMPLE, 30.0),
)

_REFERENCE = (
    Setting(
        "objetivo",
        "number",
        Message("Objetivo (fracción de B₀)", "Target (fraction of B₀)"),
        Message("Biomasa desovante que se toma como la del RMS.", "Spawning biomass taken as that at MSY."),
        default=0.4,
        bounds=_OPEN_FRACTION,
    ),
    Setting(
        "limite",
        "number",
        Message("Límite (fracción de B₀)", "Limit (fraction of B₀)"),
        Message("Biomasa desovante bajo la cual no se debe caer.", "Spawning biomass not to fall below."),
        default=0.2,
        bounds=_OPEN_FRACTION,
    ),
    Setting(
        "puntos_referencia",
        "choice",
        Message("Cálculo de F objetivo", "Target F by"),
        Message(
            "Rejilla repite el script de los autores: pasos de 0,01 y peso a la talla media. Exacto resuelve la "
            "ecuación con los pesos del modelo.",
            "Grid repeats the authors' script: steps of 0.01 and weight at mean length. Exact solves the equation "
            "with the model's own weights.",
        ),
        default="rejilla",
        choices={"rejilla": Message("Rejilla", "Grid"), "exacto": Message("Exacto", "Exact")},
    ),
)

_PROJECTION = (
    Setting(
        "multiplicadores",
        "number",
        Message("Multiplicadores de F", "Multipliers of F"),
        Message("Múltiplos de la F del último año que se proyectan.", "Multiples of the last year's F to project."),
        default=(0.0, 0.5, 0.75, 1.0, 1.25, 1.5),
        bounds=Bounds(minimum=0, maximum=1e6),
        many=True,
    ),
    Setting(
        "años_proyeccion",
        "integer",
        Message("Años de proyección", "Years projected"),
        Message("Los riesgos se miden en el último de ellos.", "Risks are measured in the last of them."),
        default=20,
        bounds=Bounds(minimum=1, maximum=MAX_YEARS),
    ),
    Setting(
        "pivote",
        "number",
        Message("Pivote de la rampa", "Pivot of the ramp"),
        Message(
            "Fracción de B₀ bajo la cual F se reduce con la biomasa. Con 0, F es constante.",
            "Fraction of B₀ below which F falls with biomass. With 0, F is constant.",
        ),
        default=0.0,
        bounds=FRACTION,
    ),
    Setting(
        "proyeccion",
        "choice",
        Message("Ecuaciones", "Equations"),
        Message(
            "MESTOCK repite el programa de los autores. Corregida conserva la última clase anual, usa el desfase del "
            "ajuste y hace continua la rampa.",
            "MESTOCK repeats the authors' program. Corrected keeps the last year class, uses the fit's lag and makes "
            "the ramp continuous.",
        ),
        default="mestock",
        choices={"mestock": template("MESTOCK"), "corregida": Message("Corregidas", "Corrected")},
    ),
    Setting(
        "proyeccion_estocastica",
        "yes_no",
        Message("Proyección estocástica", "Stochastic projection"),
        Message(
            "Agrega proyecciones que reúnen el error de los parámetros y la variabilidad del reclutamiento.",
            "Adds projections that join the error of the parameters and the variability of recruitment.",
        ),
        default=False,
        applies=_fits,
    ),
    replace(replicates(2000, minimum=100), applies=lambda settings: settings["proyeccion_estocastica"]),
    replace(SEED, applies=lambda settings: settings["proyeccion_estocastica"] or settings["diagnosticos"]),
)

_DIAGNOSTICS = (
    replace(DIAGNOSTICS, applies=_fits),
    replace(SENSITIVITY, applies=_fits),
    Setting(
        "escenarios",
        "yes_no",
        Message("Escenarios S1 a S4", "Scenarios S1 to S4"),
        Message(
            "S1 es el modelo dado; S2 estima además k y la talla del recluta; S3, también M; S4, también h.",
            "S1 is the model as given; S2 also estimates k and the recruit's length; S3 also M; S4 also h.",
        ),
        default=False,
        applies=_fits,
    ),
    Setting(
        "retrospectivo",
        "integer",
        Message("Recortes retrospectivos", "Retrospective peels"),
        Message("Reajusta quitando 1, 2, … años de datos.", "Refits with 1, 2, … years of data removed."),
        default=0,
        bounds=NOT_NEGATIVE,
        applies=_fits,
    ),
    Setting(
        "perfil_r0",
        "number",
        Message("Perfil de R₀ (factores)", "R₀ profile (factors)"),
        Message(
            "Reajusta con R₀ fijo en cada uno de estos múltiplos de su estimación.",
            "Refits with R₀ held at each of these multiples of its estimate.",
        ),
        bounds=POSITIVE,
        many=True,
        applies=_fits,
    ),
    Setting(
        "comparar_con",
        "file",
        Message("Comparar con", "Compare with"),
        Message(
            "Otro archivo de MESTOCK, que se ajusta con sus propios parámetros.",
            "Another MESTOCK file, which is fitted with its own settings.",
        ),
        saved=False,
    ),
)

_FITTING = (
    Setting(
        "version",
        "choice",
        Message("Versión del modelo", "Model version"),
        Message(
            "Define el primer año y B₀. 2025: equilibrio con la F inicial. 2024: equilibrio sin pesca. 2022: como el "
            "informe, con B₀ bajo la F inicial.",
            "Sets the first year and B₀. 2025: equilibrium at the first F. 2024: unfished equilibrium. 2022: as the "
            "report, with B₀ under the first F.",
        ),
        default="2025",
        choices={year: template(year) for year in ("2025", "2024", "2022")},
    ),
    Setting(
        "ajustar",
        "yes_no",
        Message("Ajustar el modelo", "Fit the model"),
        Message(
            "Si no, evalúa los valores de la hoja Estimados, sin errores estándar.",
            "If not, evaluates the values of the sheet Estimados, without standard errors.",
        ),
        default=True,
    ),
    Setting(
        "r0",
        "number",
        template("R₀"),
        Message(
            "Reclutamiento medio sin pesca. Si se estima, sólo sirve de arranque cuando fallan los habituales.",
            "Mean unfished recruitment. When estimated, it is only a start, used if the usual ones fail.",
        ),
        default=1000.0,
        unit=Message("millones", "millions"),
        bounds=POSITIVE,
    ),
    _phase("r0_fase", Message("Fase de R₀", "Phase of R₀"), 1),
    _phase("desvios_fase", Message("Fase de los desvíos", "Phase of deviations"), 2),
    _phase("f_fase", Message("Fase de F", "Phase of F"), 2),
    _phase("q_fase", Message("Fase de q (CPUE)", "Phase of CPUE q"), 4),
    _phase(
        "iniciales_fase",
        Message("Fase de desvíos iniciales", "Phase of initial deviations"),
        -1,
        lambda settings: _fits(settings) and settings["version"] != "2025",
    ),
    Setting(
        "suma_cero",
        "yes_no",
        Message("Desvíos de suma cero", "Deviations sum to zero"),
        Message(
            "Como en el programa de los autores: R₀ es la media geométrica del período.",
            "As in the authors' program: R₀ is the geometric mean of the period.",
        ),
        default=True,
        applies=_fits,
    ),
    Setting(
        "f_max",
        "number",
        Message("F máxima", "Largest F"),
        Message("Cota superior de la F de cada año.", "Upper bound of each year's F."),
        default=2.718281828459045,
        unit=PER_YEAR,
        bounds=Bounds(minimum=1e-6, maximum=100),
        applies=_fits,
    ),
    Setting(
        "tallas",
        "number",
        Message("Clases de talla", "Length classes"),
        Message(
            "Primera marca de clase; última; paso. Sólo hace falta si no hay hojas de tallas.",
            "First class midpoint; last; step. Needed only when there is no length sheet.",
        ),
        automatic=Message("las de las hojas", "those of the sheets"),
        bounds=POSITIVE,
        many=True,
        count=3,
    ),
)

GROUPS = (
    Group(Message("Modelo", "Model"), _STOCK),
    _prior_table(Message("Crecimiento y productividad", "Growth and productivity"), priors.BIOLOGY),
    _prior_table(
        Message("Selectividad y q del crucero", "Selectivity and survey q"),
        (*priors.FLEET, *priors.SURVEY, priors.SURVEY_Q),
        folded=True,
    ),
    Group(Message("Madurez, peso y calendario", "Maturity, weight and timing"), _LIFE, folded=True),
    Group(Message("Ponderación de los datos", "Weights of the data"), _WEIGHTS, folded=True),
    Group(Message("Puntos de referencia", "Reference points"), _REFERENCE, folded=True),
    Group(Message("Proyección", "Projection"), _PROJECTION, folded=True),
    Group(Message("Diagnóstico", "Diagnostics"), _DIAGNOSTICS, folded=True),
    Group(Message("Opciones del ajuste", "Options of the fit"), _FITTING, folded=True),
)

# What a run adds to the fit and its advice, with the value that turns each off.
EXTRAS_OFF = {
    "diagnosticos": False,
    "sensibilidad": False,
    "escenarios": False,
    "retrospectivo": 0,
    "perfil_r0": None,
    "comparar_con": None,
    "proyeccion_estocastica": False,
}
