"""Parameters with a prior: their three keys each, and the sheet Priors that may give them."""

import difflib
import math
from dataclasses import KW_ONLY, dataclass

from engine.core import (
    ANY,
    NOT_NEGATIVE,
    POSITIVE,
    Assessment,
    Bounds,
    Cell,
    Grid,
    InputError,
    Message,
    Row,
    Setting,
    Sheet,
    Text,
    fold,
    fold_header,
    template,
)
from engine.files import Column, Inputs, Records, Table, find_records, optional

PER_YEAR = Message("1/año", "1/year")

_CV_HELP = Message(
    "Desviación estándar de la prior, en logaritmos. Con 0 no hay prior.",
    "Standard deviation of the prior, in logarithms. With 0 there is no prior.",
)
PHASE_HELP = Message(
    "Mayor que 0: se estima. 0 o negativa: queda fijo. El orden de las fases no influye.",
    "Above 0: estimated. 0 or negative: fixed. The order of the phases has no effect.",
)


@dataclass(frozen=True)
class Prior:
    key: str
    name: str  # of its logarithm in the authors' .par file
    label: Message
    help: Message
    value: float | None
    cv: float
    phase: int
    _: KW_ONLY
    unit: Text = ""
    bounds: Bounds = POSITIVE
    automatic: Message | None = None

    @property
    def keys(self) -> tuple[str, str, str]:
        return self.key, f"{self.key}_cv", f"{self.key}_fase"

    @property
    def settings(self) -> tuple[Setting, Setting, Setting]:
        value = Setting(
            self.key,
            "number",
            self.label,
            self.help,
            default=self.value,
            automatic=self.automatic,
            required=self.value is None and self.automatic is None,
            unit=self.unit,
            bounds=self.bounds,
        )
        cv, phase = template("{name}: CV", name=self.label), Message("{name}: fase", "{name}: phase")(name=self.label)
        return (
            value,
            Setting(self.keys[1], "number", cv, _CV_HELP, default=self.cv, bounds=NOT_NEGATIVE),
            Setting(self.keys[2], "integer", phase, PHASE_HELP, default=self.phase),
        )


def _selectivity(gear: str, suffix: str, of: Message) -> tuple[Prior, Prior, Prior]:
    mode = Message(
        "Talla media a la que la selectividad llega a 1. Es el valor inicial y la prior de cada bloque.",
        "Mean length at which selectivity reaches 1. It is the start and the prior of every block.",
    )
    left = Message("Dispersión de la selectividad bajo la moda.", "Spread of selectivity below the mode.")
    right = Message(
        "Dispersión de la selectividad sobre la moda. Un valor grande, como 1000, la hace asintótica.",
        "Spread of selectivity above the mode. A large value, such as 1000, makes it flat-topped.",
    )
    labels = Message("Moda {of}", "{of} mode"), Message("s₁ {of}", "{of} s₁"), Message("s₂ {of}", "{of} s₂")
    maturity = Message("L50 mad.", "mat. L50")
    return (
        Prior(f"{gear}_moda", f"log_L50{suffix}", labels[0](of=of), mode, None, 0.5, 3, automatic=maturity),
        Prior(f"{gear}_s1", f"log_sigma1{suffix}", labels[1](of=of), left, 2.5, 0.5, 3),
        Prior(f"{gear}_s2", f"log_sigma2{suffix}", labels[2](of=of), right, 1000.0, 10.0, -1),
    )


_LINF = Message("Talla asintótica, en la unidad de las clases.", "Asymptotic length, in the unit of the classes.")
_K = Message("Coeficiente de crecimiento de von Bertalanffy.", "Von Bertalanffy growth coefficient.")
_LR = Message("Talla media de la primera edad, la de reclutamiento.", "Mean length of the first age, at recruitment.")
_SD_A = Message(
    "Parte constante de la desviación estándar de la talla a la edad: a₀ + a₁ × talla media.",
    "Constant part of the standard deviation of length at age: a₀ + a₁ × mean length.",
)
_SD_B = Message(
    "Parte proporcional de la desviación estándar de la talla a la edad: a₀ + a₁ × talla media.",
    "Proportional part of the standard deviation of length at age: a₀ + a₁ × mean length.",
)
_M = Message("Mortalidad natural, igual en todas las edades.", "Natural mortality, the same at every age.")
_H = Message(
    "Escarpamiento (steepness) de Beverton y Holt. Con 1, el reclutamiento no depende de los desovantes.",
    "Beverton and Holt's steepness. With 1, recruitment does not depend on the spawners.",
)
_GAMMA = Message(
    "Exponente de la biomasa en la CPUE: 1 es proporcional; menor que 1, hiperestable.",
    "Exponent of biomass in the CPUE: 1 is proportional; below 1, hyperstable.",
)
_Q = Message(
    "Capturabilidad del crucero: biomasa acústica sobre la biomasa que el crucero puede ver.",
    "Catchability of the survey: acoustic biomass over the biomass that the survey can see.",
)

BIOLOGY = (
    Prior("linf", "log_Linf", template("L∞"), _LINF, None, 0.1, -1),
    Prior("k", "log_k", template("k"), _K, None, 0.1, -1, unit=PER_YEAR),
    Prior("lr", "log_Lo", Message("Talla recluta", "Recruit length"), _LR, None, 0.1, 5),
    Prior("de_a", "log_aedad", Message("Dispersión a₀", "Spread a₀"), _SD_A, 0.0, 0.3, -1, bounds=NOT_NEGATIVE),
    Prior("de_b", "log_bedad", Message("Dispersión a₁", "Spread a₁"), _SD_B, 0.1, 0.1, 4, bounds=NOT_NEGATIVE),
    Prior("m", "log_M", template("M"), _M, None, 0.3, -1, unit=PER_YEAR),
    Prior("h", "log_h", template("h"), _H, 1.0, 0.1, -1, bounds=Bounds(above=0.2, maximum=1)),
    Prior("b_cpue", "log_b", template("γ CPUE"), _GAMMA, 1.0, 0.1, -1),
)
FLEET = _selectivity("flota", "", Message("flota", "Fleet"))
SURVEY = _selectivity("crucero", "c", Message("crucero", "Survey"))
SURVEY_Q = Prior("q_crucero", "log_qcru", Message("q crucero", "Survey q"), _Q, 1.0, 0.0, 4)
ALL_PRIORS = (*BIOLOGY, *FLEET, *SURVEY, SURVEY_Q)

NAME, VALUE, CV, PHASE = HEADER = ("Parámetro", "Valor", "CV", "Fase")
_COLUMNS = (
    Column(NAME, ("Parámetros", "Parameter")),
    Column(VALUE, ("Value", "Prior")),
    Column(CV, required=False),
    Column(PHASE, ("Phase",), required=False),
)
_BY_NAME = {fold_header(prior.key): prior for prior in ALL_PRIORS}

_UNKNOWN = Message("«{name}» no es un parámetro con prior.{hint}", "“{name}” is not a parameter with a prior.{hint}")
_NEAREST = Message(" ¿Quiso decir «{name}»?", " Did you mean “{name}”?")
_GOES_ELSEWHERE = Message(" Póngalo en la hoja Parametros.", " Put it in the sheet Parametros.")
_TWICE = Message("«{name}» está dos veces. Deje una sola fila.", "“{name}” is there twice. Keep one row.")
_NONE = Message("ninguna fila es un parámetro con prior.", "no row is a parameter with a prior.")
_SUMMARY = Message("{count} parámetros: {names}.", "{count} parameters: {names}.")


def imply_priors(inputs: Inputs) -> None:
    """Row `x` gives the keys `x`, `x_cv` and `x_fase`. A blank cell gives nothing."""
    table = inputs.optional_table(PRIORS.name)
    if table is None:
        return
    records, seen = find_records(table, _COLUMNS), set()
    numbers = {column: records.numbers(column, optional(ANY)) for column in (VALUE, CV, PHASE)}
    for at, name in enumerate(records.texts(NAME, required=True)):
        prior = _BY_NAME.get(fold_header(name))
        if prior is None and name:
            records.fault(_UNKNOWN(name=name, hint=_hint(name, inputs)), at, NAME)
        elif prior and prior.key in seen:
            records.fault(_TWICE(name=name), at, NAME)
        elif prior:
            seen.add(prior.key)
            for key, (column, values) in zip(prior.keys, numbers.items(), strict=True):
                if not math.isnan(values[at]):
                    inputs.imply(key, float(values[at]), records.place(at, column))


def _hint(name: str, inputs: Inputs) -> Text:
    if fold(name) in map(fold, inputs.method.settings):
        return _GOES_ELSEWHERE
    nearest = difflib.get_close_matches(fold_header(name), _BY_NAME, n=1, cutoff=0.4)
    return _NEAREST(name=_BY_NAME[nearest[0]].key) if nearest else ""


def with_priors_in_their_sheet(assessment: Assessment, inputs: Inputs) -> Assessment:
    """Every prior's keys, defaults too, go into Priors, so that none in Parametros can hide a later edit of it."""
    table, settings = inputs.optional_table(PRIORS.name), inputs.settings
    records = find_records(table or Table(Grid(PRIORS.template), PRIORS.name), _COLUMNS)
    table = records.table
    rows = {_BY_NAME[fold_header(name)].key: row for name, row in zip(records.texts(NAME), records.rows, strict=True)}
    columns = _with_every_column(records)
    cells: dict[tuple[int, int], Cell] = {
        (records.header, columns[name]): name for name in HEADER if not records.has(name)
    }
    lines, end = list(table.rows), max(records.rows, default=records.header) + 1
    for prior in ALL_PRIORS:
        if prior.key not in rows:
            lines.insert(end, ())  # above any footnote
            rows[prior.key], cells[end, columns[NAME]] = end, prior.key
            end += 1
        for key, column in zip(prior.keys, (VALUE, CV, PHASE), strict=True):
            cells[rows[prior.key], columns[column]] = "" if settings[key] is None else settings[key]
    moved = dict.fromkeys(key for prior in ALL_PRIORS for key in prior.keys)
    return assessment.with_sheet(PRIORS.name, Grid(lines).with_cells(cells)).with_settings(moved)


def _with_every_column(records: Records) -> dict[str, int]:
    absent = [name for name in HEADER if not records.has(name)]
    return records.columns | {name: records.table.width + at for at, name in enumerate(absent)}


def _summarise(table: Table) -> Message:
    names = [name for name in find_records(table, _COLUMNS).texts(NAME) if fold_header(name) in _BY_NAME]
    if not names:
        raise InputError(_NONE, table.place())
    return _SUMMARY(count=len(names), names=[_BY_NAME[fold_header(name)].label for name in names])


TITLE: Row = ("Valores a priori. Fase mayor que 0: se estima. CV 0: sin prior.",)
PRIORS = Sheet(
    "Priors",
    Message("Priors", "Priors"),
    Message(
        "Una fila por parámetro, con su valor, el CV de su prior y su fase. Lo que falte toma el valor por omisión, y "
        "lo que se escriba en el formulario prevalece.",
        "A row for each parameter, with its value, its prior's CV and its phase. What is left out takes its default, "
        "and what is typed in the form prevails.",
    ),
    aliases=("Prior", "A priori"),
    template=(TITLE, HEADER),
    choices={NAME: tuple(prior.key for prior in ALL_PRIORS)},
    hints=("priors", "prior", "fase", "phase", "linf"),
    summarise=_summarise,
)
