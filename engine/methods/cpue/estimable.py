"""Whether the trips can tell the model's effects apart, and which levels they say little about."""

from collections import defaultdict

from engine.core import Message, Place, fold
from engine.core.limits import MAX_YEARS
from engine.files import Inputs
from engine.methods.cpue.design import first_dependent
from engine.methods.cpue.trips import CpueData
from engine.numerics.checks import listed

FEW_ROWS = 10
FEW_LEVELS = 5
MAX_FACTORS = 12  # of each kind
MAX_COLUMNS = 4000  # of the matrix that is factorised: every level but those of the largest random factor

_ONE_TIME = Message(
    "«{name}» tiene un solo nivel con capturas ({level}), y un índice necesita al menos dos.",
    "“{name}” has only one level with catches ({level}), and an index needs at least two.",
)
_TOO_MANY_TIMES = Message(
    "«{name}» tiene {count:,} niveles, y el límite es {limit:,}. Si son fechas, elíjala en `fecha` y use Año o Mes.",
    "“{name}” has {count:,} levels; the limit is {limit:,}. If they are dates, give it as `fecha` and use Año or Mes.",
)
_TOO_MANY_FACTORS = Message("el límite es de {limit} columnas.", "the limit is {limit} columns.")
_TOO_MANY_LEVELS = Message(
    "los factores suman {count:,} niveles sin contar el mayor de los aleatorios, y el límite es {limit:,}. Quite "
    "«{name}», o agrupe sus niveles.",
    "the factors have {count:,} levels besides those of the largest random one; the limit is {limit:,}. Drop "
    "“{name}”, or group its levels.",
)
_TOO_FEW_ROWS = Message(
    "hay {n:,} viajes con captura para {p:,} coeficientes, y hacen falta más viajes que coeficientes.",
    "there are {n:,} trips with catch for {p:,} coefficients, and there must be more trips than coefficients.",
)
_CONFOUNDED = Message(
    "el efecto de «{name}» no puede separarse del de {earlier}: algunos de sus niveles coinciden siempre. Quite "
    "«{name}», o agrupe sus niveles.",
    "the effect of “{name}” cannot be told from that of {earlier}: some of their levels always go together. Drop "
    "“{name}”, or group its levels.",
)
_ONE_RANDOM_LEVEL = Message(
    "«{name}» tiene un solo nivel, y no se puede estimar su varianza. Quítelo.",
    "“{name}” has only one level, so its variance cannot be estimated. Drop it.",
)
_A_LEVEL_A_ROW = Message(
    "«{name}» tiene tantos niveles como viajes, y su varianza no se distingue de la residual. Quítelo.",
    "“{name}” has as many levels as there are trips, so its variance cannot be told from the residual one. Drop it.",
)
_THIN = Message(
    "Niveles de «{name}» con menos de {few} viajes, cuyo índice es poco fiable: {levels}.",
    "Levels of “{name}” with fewer than {few} trips, whose index is unreliable: {levels}.",
)
_THIN_REFERENCE = Message(
    "La referencia, {level}, tiene menos de {few} viajes, y su error pasa a todo el índice relativo. Elija otro "
    "`referencia`, o use el índice escalado.",
    "The reference, {level}, has fewer than {few} trips, and its error passes to the whole relative index. Choose "
    "another `referencia`, or use the scaled index.",
)
_ONE_FIXED_LEVEL = Message(
    "«{name}» tiene un solo nivel y no agrega nada al modelo.",
    "“{name}” has only one level and adds nothing to the model.",
)
_ONE_TRIP = Message(
    "Niveles de «{name}» con un solo viaje, que no aporta al índice y puede estar mal escrito: {levels}.",
    "Levels of “{name}” with a single trip, which adds nothing to the index and may be mistyped: {levels}.",
)
_FEW_RANDOM_LEVELS = Message(
    "«{name}» tiene sólo {count} niveles: su varianza se estima con poca precisión.",
    "“{name}” has only {count} levels: its variance is poorly known.",
)
_LOOKALIKES = Message(
    "En «{name}» hay niveles que sólo difieren en mayúsculas o tildes, y se tomaron como distintos: {levels}.",
    "“{name}” has levels that differ only in case or accents, and they were kept apart: {levels}.",
)


def check_estimable(inputs: Inputs, data: CpueData, sheet: Place) -> None:
    fixed, time = data.positive.fixed, data.positive.time
    if time.size < 2:
        inputs.fault(_ONE_TIME(name=time.name, level=time.levels[0]), sheet, "tiempo")
    if time.size > MAX_YEARS:
        inputs.fault(_TOO_MANY_TIMES(name=time.name, count=time.size, limit=MAX_YEARS), sheet, "tiempo")
    for key, factors in (("factores", fixed[1:]), ("aleatorios", data.random)):
        if len(factors) > MAX_FACTORS:
            inputs.fault(_TOO_MANY_FACTORS(limit=MAX_FACTORS), key=key)
    for factor in data.random:
        if factor.size in (1, data.n_used):
            reason = _ONE_RANDOM_LEVEL if factor.size == 1 else _A_LEVEL_A_ROW
            inputs.fault(reason(name=factor.name), sheet, "aleatorios")

    p = 1 + sum(factor.size - 1 for factor in fixed)
    smaller = sorted(data.random, key=lambda factor: factor.size)[:-1]
    size = p + sum(factor.size for factor in smaller)
    if data.n_used <= p:
        inputs.fault(_TOO_FEW_ROWS(n=data.n_used, p=p), sheet)
    elif size > MAX_COLUMNS:
        name = max([*fixed, *smaller], key=lambda factor: factor.size).name
        inputs.fault(_TOO_MANY_LEVELS(count=size, limit=MAX_COLUMNS, name=name), sheet)
    elif dependent := first_dependent(fixed):
        names = [factor.name for factor in fixed]
        earlier = [f"«{name}»" for name in names[: names.index(dependent.name)]]
        inputs.fault(_CONFOUNDED(name=dependent.name, earlier=earlier), sheet, "factores")


def thin_levels(data: CpueData) -> list[str]:
    time = data.positive.time
    return [level for level, rows in zip(time.levels, time.sums(), strict=True) if rows < FEW_ROWS]


def warn_of_weak_levels(inputs: Inputs, data: CpueData) -> None:
    time = data.positive.time
    if thin := thin_levels(data):
        inputs.warn(_THIN(name=time.name, few=FEW_ROWS, levels=listed(thin)))
    if time.levels[data.reference] in thin:
        inputs.warn(_THIN_REFERENCE(level=time.levels[data.reference], few=FEW_ROWS))
    for factor in data.positive.fixed[1:]:
        if factor.size == 1:
            inputs.warn(_ONE_FIXED_LEVEL(name=factor.name))
        if alone := [level for level, rows in zip(factor.levels, factor.sums(), strict=True) if rows == 1]:
            inputs.warn(_ONE_TRIP(name=factor.name, levels=listed(alone)))
    for factor in data.random:
        if factor.size < FEW_LEVELS:
            inputs.warn(_FEW_RANDOM_LEVELS(name=factor.name, count=factor.size))
    for factor in (*data.positive.fixed, *data.random):
        spellings = defaultdict(list)
        for level in factor.levels if factor.numbers is None else ():
            spellings[fold(level)].append(level)
        if alike := [" / ".join(levels) for levels in spellings.values() if len(levels) > 1]:
            inputs.warn(_LOOKALIKES(name=factor.name, levels=listed(alike)))
