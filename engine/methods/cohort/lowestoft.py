"""A set of Lowestoft VPA files, opened by its index file, as standard sheets and settings."""

from dataclasses import dataclass
from pathlib import Path

from engine.core import Assessment, Cell, Grid, InputError, Message, Row, fold
from engine.core.assessment import SOURCE_SHEET
from engine.core.limits import MAX_AGES, MAX_YEARS
from engine.files import Source
from engine.files.attachments import relative_file
from engine.files.numbers import parse_simple
from engine.files.source import read_source
from engine.methods.cohort.index_sheet import COLUMNS

_ROLES = ("Desembarques", "Capturas", "Captura", "Stock", "Mortalidad", "Madurez", "F_antes_desove", "M_antes_desove")
_TITLES = {
    "Capturas": "Captura en número por edad",
    "Mortalidad": "Mortalidad natural",
    "Madurez": "Proporción de maduros",
    "F_antes_desove": "Fracción de F anterior al desove",
    "M_antes_desove": "Fracción de M anterior al desove",
}
_SURVEYS = "Campañas"
_ORIGIN = {"format": "lowestoft"}
_GAP = "S/d"

_AT_LINE = Message("{file}, línea {line}: {reason}", "{file}, line {line}: {reason}")
_ENDS = Message(
    "{file}: el archivo termina antes de tiempo; falta {what}.", "{file}: the file ends too soon; {what} is missing."
)
_TOO_FEW = Message(
    "se esperaban {count} números ({what}), separados por espacios y con punto decimal, y dice «{text}».",
    "{count} numbers were expected ({what}), separated by blanks and with a decimal point, and it reads “{text}”.",
)
_BAD_SPAN = Message("«{text}» no sirve como {what}.", "“{text}” will not do as {what}.")
_BAD_FORM = Message("la forma de la tabla debe ser 1, 2, 3 o 5.", "the form of the table must be 1, 2, 3 or 5.")
_SHORT_INDEX = Message(
    "{file}: un índice de Lowestoft nombra al menos 8 archivos, y sólo el de desembarques puede faltar; falta el "
    "{place}.º.",
    "{file}: a Lowestoft index names at least 8 files, and only the landings may be absent; number {place} is missing.",
)
_NO_TUNING = Message(
    "El juego de archivos no tiene archivo de calibración: no hay ajuste, y las F iniciales se toman como finales.",
    "The set has no tuning file: there is no fit, and the starting F are taken as final.",
)
_TOO_YOUNG = Message(
    "Se omiten las edades de «{name}» menores que {age}, la primera de las capturas.",
    "The ages of “{name}” below {age}, the first of the catches, are left out.",
)
_YEARS = Message("el primer y el último año", "the first and last year")
_AGES = Message("la primera y la última edad", "the first and last age")
_CODES = Message("la línea de códigos", "the line of codes")
_FORM = Message("la forma de la tabla", "the form of the table")
_VALUES = Message("la fila de valores", "the row of values")
_ROW = Message("la fila de {year}", "the row of {year}")
_TIMING = Message("la línea con el inicio y el fin de la campaña", "the line with the survey's start and end")


@dataclass(frozen=True)
class _Fleet:
    name: str
    moment: float
    ages: range
    values: dict[int, list[Cell]]  # by year


class _Lines:
    """The lines of a file after its title, without the blank ones."""

    def __init__(self, file: str, text: str) -> None:
        self.file = file
        lines = list(enumerate((line.strip() for line in text.replace("\x1a", "").splitlines()), start=1))
        self.left = [(number, line) for number, line in lines if line][::-1]
        untitled = self.left and not lines[0][1] and all(_number(word) is not None for word in self.left[-1][1].split())
        self.title = "" if untitled or not self.left else self.left.pop()[1]
        self.line = 0

    def text(self, what: Message) -> str:
        if not self.left:
            raise InputError(_ENDS(file=self.file, what=what))
        self.line, text = self.left.pop()
        return text

    def numbers(self, count: int, what: Message) -> list[float]:
        text = self.text(what)
        numbers = [number for word in text.split()[:count] if (number := _number(word)) is not None]
        if len(numbers) < count:
            raise self.refusal(_TOO_FEW(count=count, what=what, text=" ".join(text.split())[:80]))
        return numbers

    def years(self) -> range:
        return self._span(_YEARS, range(1000, 3000), MAX_YEARS)

    def ages(self) -> range:
        return self._span(_AGES, range(1000), MAX_AGES)

    def refusal(self, reason: Message) -> InputError:
        return InputError(_AT_LINE(file=self.file, line=self.line, reason=reason))

    def _span(self, what: Message, allowed: range, longest: int) -> range:
        first, last = self.numbers(2, what)
        if first not in allowed or last not in allowed or not 0 <= last - first < longest:
            raise self.refusal(_BAD_SPAN(text=f"{first:g} {last:g}", what=what))
        return range(int(first), int(last) + 1)


def is_lowestoft(assessment: Assessment) -> bool:
    return assessment.origin == _ORIGIN


def read_lowestoft(source: Source) -> Assessment | None:
    index = _Lines(source.path.name, (source.text or "")[:20_000])
    lines = [line for _, line in reversed(index.left)]
    if not _is_index(lines):
        return None
    names, folder = ["" if set(name) == {"*"} else name for name in lines[1:]], source.path.parent
    for place in range(1, len(_ROLES)):
        if not names[place:] or not names[place]:
            raise InputError(_SHORT_INDEX(file=index.file, place=place + 1))
    files = {role: _open(folder, name) for role, name in zip(_ROLES, names, strict=False) if name}
    years, ages, catch = _read_table(files["Capturas"])
    tables = {
        role: _read_table(one, years, role == "Desembarques")[1:] for role, one in files.items() if role != "Capturas"
    }
    tables["Capturas"] = (ages, catch)

    sheets = {role: _by_age(title, years, ages, {"": tables[role]}) for role, title in _TITLES.items()}
    sheets["Pesos"] = _by_age("Peso medio por edad", years, ages, {role: tables[role] for role in ("Stock", "Captura")})
    if "Desembarques" in tables:
        tonnes = [(year, row[0] if row[0] > 0 else _GAP) for year, row in tables["Desembarques"][1].items()]
        sheets["Desembarques"] = Grid([("Captura total (t)",), (), ("Año", "Total"), *tonnes])
    settings: dict[str, Cell] = {"pesos_stock": "Stock", "pesos_captura": "Captura"}
    tuning = _tuning_file(folder, names[len(_ROLES) :])
    if fleets := _read_fleets(tuning) if tuning else []:
        plus = min(max(fleet.ages[-1] for fleet in fleets) + 2, ages[-1])
        settings["edad_plus"] = plus
        sheets |= {"Indices": _indices_sheet(fleets, range(ages[0], plus)), _SURVEYS: _surveys_sheet(fleets)}
    else:
        settings["ajustar"] = "no"
    read = [f"{one.file}: {one.title}" for one in (*files.values(), tuning) if one]
    credit = f"Archivos de VPA en formato Lowestoft, abiertos desde {index.file}: {index.title}"
    sheets[SOURCE_SHEET] = Grid([(line,) for line in (credit, *read)])
    warnings = tuple(_TOO_YOUNG(name=fleet.name, age=ages[0]) for fleet in fleets if fleet.ages[0] < ages[0])
    return Assessment("cohort", settings, sheets, warnings=warnings if fleets else (_NO_TUNING,), origin=_ORIGIN)


def _number(word: str) -> float | None:
    return None if "," in word else parse_simple(word)


def _is_index(lines: list[str]) -> bool:
    """After the title: one number, then file names."""
    names = lines[1 : 1 + len(_ROLES)]
    if len(names) < 3 or _number(lines[0]) is None:
        return False
    return all(parse_simple(name.split()[0]) is None and name[0] != "#" and ";" not in name for name in names)


def _open(folder: Path, name: str) -> _Lines:
    return _Lines(name, read_source(relative_file(folder, name)).text or "")


def _read_table(
    lines: _Lines, wanted: range = range(0), is_total: bool = False
) -> tuple[range, range, dict[int, list[float]]]:
    """Years, ages, and a row of values by year. A row given once serves all the `wanted` years."""
    lines.text(_CODES)
    years, ages = lines.years(), lines.ages()
    (form,) = lines.numbers(1, _FORM)
    if form not in (1, 2, 3, 5):
        raise lines.refusal(_BAD_FORM)
    count = len(ages) if form in (1, 2) and not is_total else 1
    repeats = len(ages) // count
    if form in (2, 3):
        return years, ages, dict.fromkeys(wanted or years, lines.numbers(count, _VALUES) * repeats)
    return years, ages, {year: lines.numbers(count, _ROW(year=year)) * repeats for year in years}


def _tuning_file(folder: Path, names: list[str]) -> _Lines | None:
    """Files of starting F are ignored, and so may be missing; but a missing last file may be the tuning one."""
    for place, name in enumerate(names):
        if not name:
            continue
        try:
            lines = _open(folder, name)
        except InputError:
            if place < 2 and names[place + 1 :]:
                continue
            raise
        if lines.left and (_number(lines.left[-1][1].split()[0]) or 0) > 100:
            return lines
    return None


def _read_fleets(lines: _Lines) -> list[_Fleet]:
    lines.text(_CODES)
    fleets: list[_Fleet] = []
    while lines.left:
        name = " ".join(lines.text(_CODES).split())
        if any(fold(name) == fold(fleet.name) for fleet in fleets):
            name = f"{name} ({len(fleets) + 1})"
        years, (_, _, start, end), ages = lines.years(), lines.numbers(4, _TIMING), lines.ages()
        values: dict[int, list[Cell]] = {}
        for year in years:
            effort, *caught = lines.numbers(1 + len(ages), _ROW(year=year))
            values[year] = [catch / effort if catch > 0 and effort > 0 else _GAP for catch in caught]
        fleets.append(_Fleet(name, (start + end) / 2, ages, values))
    return fleets


def _by_age(title: str, years: range, ages: range, blocks: dict[str, tuple[range, dict[int, list[float]]]]) -> Grid:
    """Cut to the years and ages of the catches. What a file lacks of them is left blank, and refused when read."""
    upper = [name if age == ages[0] else "" for name in blocks for age in ages]
    lower = [f"Edad {age}" for _ in blocks for age in ages]
    rows: list[Row] = [(title,), (), *([("Año", *upper), ("", *lower)] if any(upper) else [("Año", *lower)])]
    for year in years:
        by_age = [dict(zip(own_ages, values.get(year, ()), strict=False)) for own_ages, values in blocks.values()]
        rows.append((year, *(values.get(age, "") for values in by_age for age in ages)))
    return Grid(rows)


def _surveys_sheet(fleets: list[_Fleet]) -> Grid:
    rows: list[Row] = [("Captura por unidad de esfuerzo, por flota y edad",), ()]
    rows.append(("Año", *(fleet.name if age == fleet.ages[0] else "" for fleet in fleets for age in fleet.ages)))
    rows.append(("", *(f"Edad {age}" for fleet in fleets for age in fleet.ages)))
    for year in sorted({year for fleet in fleets for year in fleet.values}):
        rows.append((year, *(cell for fleet in fleets for cell in fleet.values.get(year, [""] * len(fleet.ages)))))
    return Grid(rows)


def _indices_sheet(fleets: list[_Fleet], ages: range) -> Grid:
    rows: list[Row] = [("Índices de calibración",), (), [column.name for column in COLUMNS]]
    for fleet in fleets:
        rows += [
            (f"{fleet.name} edad {age}", _SURVEYS, fleet.name, f"Edad {age}", "número", age, "", "", fleet.moment)
            for age in fleet.ages
            if age in ages
        ]
    return Grid(rows)
