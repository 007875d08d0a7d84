"""From the rows of `Indices`, and the series that they point at, to clean indices."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, InputError, Message, Place, cell_text, fold
from engine.files import Expect, Inputs, Records, find_records, optional
from engine.files.year_tables import YearSeries, YearTable, in_runs
from engine.methods.cohort.data import FEWEST_INDEX_VALUES, Array, Index, IndexKind
from engine.methods.cohort.design import ESTIMATE
from engine.methods.cohort.index_sheet import COLUMNS, KINDS
from engine.methods.cohort.lowestoft import is_lowestoft

MOST_PROPORTIONS = 1.02
_AN_AGE = Expect(NOT_NEGATIVE, blank=np.nan, whole=True)
_KIND_WORDS = {
    fold(word): kind for spanish, kind in KINDS.items() for word in (spanish, spanish + "s", kind, kind + "s")
}

_LIST_LENGTH = Message(
    "la lista necesita un valor por cada fila de Indices ({count}), y tiene {found}.",
    "the list needs a value for each row of Indices ({count}), and has {found}.",
)
_NO_KIND = Message("«{text}» no es un tipo. Elija entre: {words}.", "“{text}” is not a type. Choose from: {words}.")
_NAME_TWICE = Message("ya hay un índice llamado «{name}».", "there is already an index named “{name}”.")
_NO_SERIES = Message(
    "la hoja {sheet} no tiene la serie «{name}». Tiene: {names}.",
    "the sheet {sheet} has no series “{name}”. It has: {names}.",
)
_SEVERAL_SERIES = Message(
    "hay varias series «{name}» en {sheet}. Indique su Grupo: {groups}.",
    "there are several series “{name}” in {sheet}. Give its Grupo: {groups}.",
)
_NO_AGE = Message(
    "la edad {age} no existe: las edades van de {first} a {last}.",
    "there is no age {age}: the ages run from {first} to {last}.",
)
_REVERSED = Message("la última edad, {last}, es menor que la primera.", "the last age, {last}, is below the first.")
_OUTSIDE_BASE = Message(
    "la base de una proporción debe incluir sus edades, que empiezan en {age}.",
    "a proportion's base must include its ages, which start at {age}.",
)
_UNKNOWN_COLUMN = Message("{place}: la columna «{name}» no se usa.", "{place}: the column “{name}” is not used.")
_OUTSIDE_YEARS = Message(
    "Se omiten los valores de {years}, fuera de los años de las capturas, de: {names}.",
    "The values of {years}, outside the years of the catches, are left out of: {names}.",
)
_ZEROS = Message(
    "Índice «{name}»: se omite el cero de {years}, que un índice lognormal no admite.",
    "Index “{name}”: the zero of {years} is left out, since a log-normal index cannot have one.",
)
_TOO_FEW = Message(
    "Se omite el índice «{name}»: tiene menos de 3 valores ({count}).",
    "The index “{name}” is left out: it has under 3 values ({count}).",
)
_Q_UNUSED = Message("Índice «{name}»: una proporción no usa q.", "Index “{name}”: a proportion has no use for q.")
_NOW_PLUS = Message(
    "Índice «{name}»: se compara con todo el grupo {age}+, que incluye edades mayores que las suyas.",
    "Index “{name}”: it is compared with the whole group {age}+, which holds ages older than its own.",
)
_OVER_ONE = Message(
    "Las proporciones {names} suman más de 1 en {years} (hasta {most:.2f}). Revise esos valores.",
    "The proportions {names} add to more than 1 in {years} (up to {most:.2f}). Check those values.",
)


@dataclass(frozen=True)
class Frame:
    """What the indices must fit into."""

    years: range
    ages: range
    last_age_caught: int  # before the plus group was joined
    weights: Callable[[str, Place | None], Array]  # by name of block; "" is the stock's


@contextmanager
def reading_on(inputs: Inputs) -> Iterator[None]:
    """A table or an index that is refused whole does not hide the faults of the next."""
    try:
        yield
    except InputError as refusal:
        for fault in refusal.faults:
            inputs.findings.add(fault)


def index_records(inputs: Inputs) -> Records | None:
    table = inputs.optional_table("Indices")
    if table is None:
        return None
    records, plus = find_records(table, COLUMNS), inputs.settings["edad_plus"]
    if is_lowestoft(inputs.assessment) and plus is not None:
        # Only a fleet's ages below the plus group are indices, wherever the analyst moves it.
        return records.only(~(records.numbers("Edad desde", _AN_AGE) >= plus))
    return records


def read_indices(inputs: Inputs, frame: Frame) -> tuple[Index, ...]:
    records = index_records(inputs)
    for key in ("ponderaciones", "q_fijos"):
        if (values := inputs.settings[key]) and len(values) != len(records or ()):
            raise InputError(_LIST_LENGTH(found=len(values), count=len(records or ())), key=key)
    if not records:
        return ()
    for column in records.others():
        if not fold(name := cell_text(records.table.cell(records.header, column))).startswith(("not", "observ", "com")):
            inputs.warn(_UNKNOWN_COLUMN(place=records.table.place(records.header, column).label, name=name))
    reader, indices = _Reader(inputs, records, frame), []
    for record in range(len(records)):
        with reading_on(inputs):
            indices.append(reader.index(record))
    inputs.stop_if_faulty()
    for years, names in reader.outside.items():
        inputs.warn(_OUTSIDE_YEARS(years=in_runs(years), names=names))
    for index in indices:
        if len(index.rows) < FEWEST_INDEX_VALUES:
            inputs.warn(_TOO_FEW(name=index.name, count=len(index.rows)))
    _warn_of_proportions(inputs, indices, frame.years)
    return tuple(index for index in indices if len(index.rows) >= FEWEST_INDEX_VALUES)


class _Reader:
    def __init__(self, inputs: Inputs, records: Records, frame: Frame) -> None:
        self.inputs, self.records, self.frame = inputs, records, frame
        self.text = {name: records.texts(name, required=True) for name in ("Nombre", "Hoja", "Serie", "Tipo")}
        self.text |= {name: records.texts(name) for name in ("Grupo", "Pesos")}
        self.age = {name: records.numbers(name, _AN_AGE) for name in ("Edad desde", "Edad hasta", "Base desde")}
        self.moments = records.numbers("Momento", Expect(FRACTION))
        self.weightings = inputs.settings["ponderaciones"] or records.numbers(
            "Ponderación", Expect(NOT_NEGATIVE, blank=1)
        )
        self.q = inputs.settings["q_fijos"] or [self._given_q(record) for record in range(len(records))]
        self.tables: dict[str, YearTable] = {}
        self.outside: dict[tuple[int, ...], list[str]] = defaultdict(list)

    def index(self, record: int) -> Index:
        if not all(self.text[column][record] for column in ("Nombre", "Hoja", "Serie", "Tipo")):
            raise InputError([])  # the blank is already a fault
        name, kind = self.text["Nombre"][record], _KIND_WORDS.get(fold(self.text["Tipo"][record]))
        if kind is None:
            raise self._refusal(_NO_KIND(text=self.text["Tipo"][record], words=list(KINDS)), record, "Tipo")
        if fold(name) in map(fold, self.text["Nombre"][:record]):
            raise self._refusal(_NAME_TWICE(name=name), record, "Nombre")
        ages, base = self._ages(record, kind)
        rows, observed = self._values(record, kind)
        block = self.text["Pesos"][record]
        weights = self.frame.weights(block, self.records.place(record, "Pesos") if block else None)
        q = None if self.q[record] == ESTIMATE else float(self.q[record])
        if kind == "proportion" and q is not None:
            self.inputs.warn(_Q_UNUSED(name=name))
            q = None
        moment, weighting = float(self.moments[record]), float(self.weightings[record])
        return Index(name, kind, rows, observed, ages, base, moment, weights, weighting, q)

    def _given_q(self, record: int) -> float | str:
        if not self.records.has("q"):
            return ESTIMATE
        table, at = self.records.table, (self.records.rows[record], self.records.columns["q"])
        if fold(cell_text(table.cell(*at))) in (ESTIMATE, "estimate"):
            return ESTIMATE
        q = table.number(*at, optional(POSITIVE), "q")
        return ESTIMATE if np.isnan(q) else q

    def _ages(self, record: int, kind: IndexKind) -> tuple[slice, slice]:
        ages, last_caught = self.frame.ages, self.frame.last_age_caught
        given = {name: int(values[record]) for name, values in self.age.items() if not np.isnan(values[record])}
        for column, age in given.items():
            oldest = last_caught if column == "Edad hasta" else ages[-1]
            if not ages[0] <= age <= oldest:
                raise self._refusal(_NO_AGE(age=age, first=ages[0], last=oldest), record, column)
        first, base = given.get("Edad desde", ages[0]), given.get("Base desde", ages[0])
        last = given.get("Edad hasta", given.get("Edad desde", last_caught))
        if last < first:
            raise self._refusal(_REVERSED(last=last), record, "Edad hasta")
        if kind == "proportion" and base > first:
            raise self._refusal(_OUTSIDE_BASE(age=first), record, "Base desde")
        if ages[-1] <= last < last_caught:
            self.inputs.warn(_NOW_PLUS(name=self.text["Nombre"][record], age=ages[-1]))
        return slice(first - ages[0], min(last, ages[-1]) - ages[0] + 1), slice(base - ages[0], None)

    def _values(self, record: int, kind: IndexKind) -> tuple[np.ndarray, Array]:
        name, series = self.text["Nombre"][record], self._series(record)
        years = np.array(series.years)
        values = series.values(series.years, optional(FRACTION if kind == "proportion" else NOT_NEGATIVE))
        inside, kept = np.isin(years, self.frame.years), ~np.isnan(values)
        if outside := tuple(years[kept & ~inside].tolist()):
            self.outside[outside].append(name)
        kept &= inside
        if kind != "proportion" and (zeros := kept & (values == 0)).any():
            self.inputs.warn(_ZEROS(name=name, years=in_runs(years[zeros].tolist())))
            kept &= ~zeros
        return years[kept] - self.frame.years[0], values[kept]

    def _series(self, record: int) -> YearSeries:
        sheet, group, label = (self.text[column][record] for column in ("Hoja", "Grupo", "Serie"))
        if sheet not in self.tables:
            self.tables[sheet] = YearTable(self.inputs.table_at(sheet, self.records.place(record, "Hoja")))
        found = self.tables[sheet].matching(label, group)
        if not found:
            names = [f"«{one.name}»" for one in self.tables[sheet].series[:12]]
            name = f"{group}, {label}" if group else label
            wrong = "Grupo" if group and self.tables[sheet].matching(label) else "Serie"
            raise self._refusal(_NO_SERIES(sheet=sheet, name=name, names=names), record, wrong)
        if found[1:]:
            reason = _SEVERAL_SERIES(name=label, sheet=sheet, groups=[one.group for one in found])
            raise self._refusal(reason, record, "Serie")
        return found[0]

    def _refusal(self, reason: Message, record: int, column: str) -> InputError:
        return InputError(reason, self.records.place(record, column))


def _warn_of_proportions(inputs: Inputs, indices: list[Index], years: range) -> None:
    surveys = defaultdict(list)
    for index in indices:
        if index.kind == "proportion":
            surveys[index.base.start, index.moment].append(index)
    for members in surveys.values():
        sums = np.sum([np.bincount(one.rows, one.observed, len(years)) for one in members], axis=0)
        if over := np.array(years)[sums > MOST_PROPORTIONS + 1e-9].tolist():
            inputs.warn(_OVER_ONE(names=[f"«{one.name}»" for one in members], years=in_runs(over), most=sums.max()))
