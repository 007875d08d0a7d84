"""From sheets and settings to a clean stock."""

import numpy as np

from engine.core import FRACTION, NOT_NEGATIVE, Bounds, Fault, InputError, Message, Place, fold
from engine.files import Expect, Inputs
from engine.files.year_tables import AgeTable, YearTable
from engine.methods.cohort.cross_checks import check_stock
from engine.methods.cohort.data import FEWEST_YEARS, Array, Stock
from engine.methods.cohort.landings import read_landings
from engine.methods.cohort.read_indices import Frame, read_indices, reading_on
from engine.methods.cohort.settings import NATURAL_MORTALITY

TONNES_IN = {"kg": 1e-3, "g": 1e-6}
WEIGHT_KEYS = ("pesos_stock", "pesos_desove", "pesos_captura")

_TOO_SMALL = Message(
    "hacen falta al menos {years} años y {ages} edades.", "at least {years} years and {ages} ages are needed."
)
_PERIODS = Message(
    "bajo cada edad deben ir los períodos del año, numerados 1, 2, 3…; se leyó: {found}.",
    "under each age go the periods of the year, numbered 1, 2, 3…; this was read: {found}.",
)
_NO_PERIODS = Message(
    "`mertz_myers` necesita las capturas por período: en Capturas, las edades arriba y los períodos 1, 2, 3… debajo.",
    "`mertz_myers` needs the catches by period: in Capturas, the ages above and the periods 1, 2, 3… below.",
)
_PLUS_AGE = Message("debe estar entre {first} y {last}.", "it must be from {first} to {last}.")
_NO_BLOCK = Message(
    "Pesos no tiene un bloque «{name}». Tiene: {names}.", "Pesos has no block “{name}”. It has: {names}."
)
_ONE_UNNAMED = Message("uno solo, sin nombre", "only one, with no name")
_ONE_BLOCK = Message(
    "la tabla debe tener un solo bloque, y tiene: {names}.", "the table must have one block, and has: {names}."
)
_NEEDED = Message(
    "falta: dé su valor, o agregue la hoja {sheet}.", "it is missing: give its value, or add the sheet {sheet}."
)
_BY_AGE = Message(
    "la lista tiene {found} valores y necesita uno, o uno por edad ({count}).",
    "the list has {found} values and needs one, or one for each age ({count}).",
)


def read(inputs: Inputs) -> Stock:
    years, all_ages, catch = _read_catch(inputs)
    ages = _with_plus_group(inputs, all_ages)
    plus, blank = len(ages) - 1, np.full((len(years), len(ages)), np.nan)

    biology = {}
    for name, key, sheet, bounds, absent in (
        ("m", "m", "Mortalidad", NATURAL_MORTALITY, None),
        ("maturity", "madurez", "Madurez", FRACTION, None),
        ("f_before_spawning", "momento_desove", "F_antes_desove", FRACTION, 0.0),
        ("m_before_spawning", "momento_desove", "M_antes_desove", FRACTION, 0.0),
    ):
        with reading_on(inputs):
            biology[name] = _key_or_sheet(inputs, key, sheet, bounds, absent, years, all_ages, ages)
    blocks = {"": blank}
    with reading_on(inputs):
        blocks = _read_weights(inputs, years, all_ages, catch.sum(axis=2), plus)

    def weights(name: str, place: Place | None = None, key: str = "") -> Array:
        name = name or inputs.settings["pesos_stock"] or next(iter(blocks))
        found = next((values for block, values in blocks.items() if fold(block) == fold(name)), None)
        if found is None and blocks.get("") is not blank and (place or inputs.settings.get(key)):
            names = [f"«{block}»" for block in blocks if block] or _ONE_UNNAMED
            inputs.fault(_NO_BLOCK(name=name, names=names), place, key)
        return blank if found is None else found

    stock_weight, spawning_weight, catch_weight = (weights(inputs.settings[key], key=key) for key in WEIGHT_KEYS)
    with reading_on(inputs):
        landings = read_landings(inputs, years)
    indices = read_indices(inputs, Frame(years, ages, all_ages[-1], weights))
    inputs.stop_if_faulty()
    joined_catch = np.concatenate([catch[:, :plus], catch[:, plus:].sum(axis=1, keepdims=True)], axis=1)
    stock = Stock(
        years,
        ages,
        joined_catch,
        stock_weight=stock_weight,
        spawning_weight=spawning_weight,
        catch_weight=catch_weight,
        landings=landings,
        indices=indices,
        weight_blocks=tuple(blocks),
        **biology,
    )
    check_stock(inputs, stock, all_ages)
    return stock


def catch_table(inputs: Inputs) -> AgeTable:
    return YearTable(inputs.table("Capturas")).by_age(ages_above=True)


def _read_catch(inputs: Inputs) -> tuple[range, range, Array]:
    """Years, ages, and the catch shaped (year, age, period)."""
    table, fewest_ages = catch_table(inputs), _fewest_ages(inputs)
    if len(table.years) < FEWEST_YEARS or len(table.ages) < fewest_ages:
        raise InputError(_TOO_SMALL(years=FEWEST_YEARS, ages=fewest_ages), table.table.place())
    periods = list(table.layers)
    if table.has_periods or periods[1:]:
        numbered = {"".join(filter(str.isdecimal, name)).lstrip("0"): name for name in periods}
        order = [str(number) for number in range(1, len(periods) + 1)]
        if not table.has_periods or numbered.keys() != set(order):
            raise InputError(_PERIODS(found=[f"«{name}»" for name in periods[:13]]), table.table.place())
        periods = [numbered[number] for number in order]
    elif inputs.settings["ecuacion"] == "mertz_myers":
        inputs.fault(_NO_PERIODS, key="ecuacion")
    layers = [table.matrix(period, table.years, table.ages, Expect(NOT_NEGATIVE)) for period in periods]
    if table.lacks_whole_lines:
        # Years and ages are in doubt, and every other table would be blamed for them.
        inputs.stop_if_faulty()
    return table.years, table.ages, np.stack(layers, axis=2)


def _fewest_ages(inputs: Inputs) -> int:
    return 2 if inputs.settings["grupo_plus"] == "cohorte" else 3


def _with_plus_group(inputs: Inputs, ages: range) -> range:
    plus, allowed = inputs.settings["edad_plus"], ages[_fewest_ages(inputs) - 1 :]
    if plus is not None and plus not in allowed:
        raise InputError(_PLUS_AGE(first=allowed[0], last=allowed[-1]), key="edad_plus")
    return ages if plus is None else range(ages[0], plus + 1)


def _key_or_sheet(
    inputs: Inputs,
    key: str,
    sheet: str,
    bounds: Bounds,
    absent: float | None,
    years: range,
    all_ages: range,
    ages: range,
) -> Array:
    """Shaped (year, age). The plus group takes the value of its youngest age."""
    given = inputs.settings[key]
    if given is None and (table := inputs.optional_table(sheet)):
        found = YearTable(table).by_age()
        if len(found.layers) > 1:
            raise InputError(_ONE_BLOCK(names=[f"«{name}»" for name in found.layers]), table.place())
        needed = range(ages[0], max(ages[-1], min(found.ages[-1], all_ages[-1])) + 1)
        return found.matrix(next(iter(found.layers)), years, needed, Expect(bounds))[:, : len(ages)]
    if given is None and absent is None:
        already_refused = any(fault.key == key for fault in inputs.findings.faults)
        raise InputError([] if already_refused else [Fault(_NEEDED(sheet=sheet), key=key)])
    values = np.ravel([absent if given is None else given])
    if len(values) not in (1, len(ages), len(all_ages)):
        raise InputError(_BY_AGE(found=len(values), count=len(ages)), key=key)
    return np.tile(np.resize(values, len(ages)), (len(years), 1))


def _read_weights(inputs: Inputs, years: range, ages: range, catch: Array, plus: int) -> dict[str, Array]:
    """Each block in tonnes per unit of numbers, with the plus group's weight averaged by its catch."""
    table = YearTable(inputs.table("Pesos")).by_age()
    tonnes = inputs.settings["unidad_numeros"] * TONNES_IN[inputs.settings["unidad_pesos"]]
    caught, blocks = catch[:, plus:].sum(axis=1), {}
    for name in table.layers:
        weights = table.matrix(name, years, ages, Expect(NOT_NEGATIVE)) * tonnes
        np.divide((weights * catch)[:, plus:].sum(axis=1), caught, out=weights[:, plus], where=caught > 0)
        blocks[name] = weights[:, : plus + 1]
    return blocks
