"""The authors' .dat file, in any of its four layouts, as standard sheets and settings."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from engine.core import Assessment, Grid, InputError, Message, Row
from engine.core.assessment import SOURCE_SHEET
from engine.core.limits import MAX_AGES, MAX_CLASSES, MAX_YEARS
from engine.files import Source
from engine.files.length_tables import uneven_class
from engine.files.number_stream import NumberStream, number_stream
from engine.methods.mestock import priors
from engine.methods.mestock.priors import Prior
from engine.methods.mestock.series import CPUE, LANDINGS, SERIES, SURVEY, YEAR
from engine.methods.mestock.sheets import LENGTH_SHEETS


@dataclass(frozen=True)
class Layout:
    """What differs between the files, from the selectivity to the phases."""

    version: str
    has_phase_rows: bool  # selectivity comes as values, CVs and phases; else its phases are among `phases`
    survey: tuple[Prior, ...]
    blocks: tuple[str, ...]
    phases: tuple[str, ...]  # the keys that each number sets


_TWO_LISTS, _THREE_LISTS = ("bloques_flota", "bloques_q"), ("bloques_flota", "bloques_crucero", "bloques_q")
_WITH_Q = (*priors.SURVEY, priors.SURVEY_Q)
_SELECTIVITY_PHASES = ("flota_moda flota_s1", "flota_s2", "crucero_moda crucero_s1", "crucero_s2")
_LAST_PHASES = ("f", "desvios", "iniciales", "r0")
LAYOUTS = {  # in the order in which they are tried
    "D": Layout("2025", True, _WITH_Q, _THREE_LISTS, ("q", "f", "desvios", "r0")),
    "C": Layout("2024", True, _WITH_Q, _THREE_LISTS, ("q", *_LAST_PHASES)),
    "B": Layout("2022", True, priors.SURVEY, _TWO_LISTS, ("q", "q_crucero", *_LAST_PHASES)),
    "A": Layout("2022", False, priors.SURVEY, _TWO_LISTS, ("q", "q_crucero", *_SELECTIVITY_PHASES, *_LAST_PHASES)),
}
_LATEST_YEAR = 9999
_SERIES_COLUMNS = (YEAR, LANDINGS, "cv_desembarques", CPUE, "cv_cpue", SURVEY, "cv_acustica", "nm_flota", "nm_crucero")
_CONSTANTS = (
    *("sigma_r", "r0", "l50_madurez", "l95_madurez", "ln_a", "b_peso"),
    *("momento_desove", "momento_cpue", "momento_crucero"),
)

_WRONG_YEAR = Message(
    "aquí debía empezar la fila de {year} y hay {found:.10g}. Cada fila de la serie lleva 9 números: revise la "
    "anterior.",
    "the row of {year} should start here, and there is {found:.10g}. Each row of the series has 9 numbers: check the "
    "one before.",
)
_NO_LAYOUT = Message(
    "desde aquí, el archivo no sigue ninguno de los cuatro formatos de MESTOCK de una flota. Puede faltar o sobrar un "
    "número, terminar antes de tiempo, tener bloques que no suben desde el primer año, o ser de otro modelo.",
    "from here on, the file follows none of the four layouts of one-fleet MESTOCK. It may lack a number or have one "
    "too many, end early, have blocks that do not rise from the first year, or belong to another model.",
)
_FIRST_YEAR, _LAST_YEAR = Message("el primer año", "the first year"), Message("el último año", "the last year")
_CLASS_COUNT = Message("el número de clases de talla", "the number of length classes")
_SERIES_ROW = Message("la fila de {year}", "the row of {year}")
_CLASSES = Message("las marcas de clase", "the class midpoints")
_SAMPLES = Message("el número de años con tallas", "the number of years with lengths")
_LENGTHS = Message("las frecuencias de tallas", "the length frequencies")
_SETTINGS = Message("los parámetros", "the settings")


def read_dat(source: Source) -> Assessment | None:
    stream = number_stream(source)
    if stream is None or not _is_mestock(stream):
        return None
    stream.stop_if_damaged()
    first = stream.take_count(_FIRST_YEAR, maximum=_LATEST_YEAR)
    last = stream.take_count(_LAST_YEAR, minimum=first, maximum=first + MAX_YEARS - 1)
    ages, lag = stream.take(2, _SETTINGS).tolist()
    classes = stream.take_count(_CLASS_COUNT, minimum=2, maximum=MAX_CLASSES)
    settings: dict[str, Any] = {"edades": ages, "desfase": lag}
    sheets = {SERIES.name: _series(stream, range(first, last + 1), settings)}
    first_class, midpoints = stream.position, stream.take(classes, _CLASSES).tolist()
    for sheet in LENGTH_SHEETS.values():
        years = stream.take(stream.take_count(_SAMPLES, maximum=MAX_YEARS), _LENGTHS).tolist()
        rows = [[year, *stream.take(classes, _LENGTHS).tolist()] for year in years]
        if rows:
            sheets[sheet.name] = Grid([(sheet.label.es,), (YEAR, *midpoints), *rows])
    if len(sheets) == 1:  # no length sheet tells the classes
        settings["tallas"] = _classes(stream, midpoints, first_class)
    settings |= zip(_CONSTANTS, stream.take(len(_CONSTANTS), _SETTINGS).tolist(), strict=True)
    settings |= _prior_rows(stream, priors.BIOLOGY)
    name, rest = _recognised_layout(stream, first)
    settings |= rest
    sheets[priors.PRIORS.name] = _priors_sheet(settings)
    sheets[SOURCE_SHEET] = Grid([(f"Archivo {source.path.name} de MESTOCK, formato {name}.",)])
    return Assessment("mestock", sheets=sheets, origin={"layout": name}).with_settings(settings)


def _is_mestock(stream: NumberStream) -> bool:
    """Five whole numbers, the first two a span of years; then the first year again, unless its row is damaged."""
    head = stream.values[:5].tolist()
    if len(head) < 5 or not all(number.is_integer() for number in head) or head[0] >= head[1]:
        return False
    first, last, ages, lag, _ = head
    return first in stream.values[5:6] or (first >= 1800 and last <= 2200 and max(ages, lag) <= MAX_AGES)


def _series(stream: NumberStream, years: range, settings: dict[str, Any]) -> Grid:
    """A weight that is the same every year goes into `settings` instead of a column."""
    rows = []
    for year in years:
        rows.append(stream.take(len(_SERIES_COLUMNS), _SERIES_ROW(year=year)))
        if rows[-1][0] != year:
            reason = _WRONG_YEAR(year=year, found=rows[-1][0])
            raise InputError(stream.at_line(reason, stream.position - len(_SERIES_COLUMNS)))
    columns = dict(zip(_SERIES_COLUMNS, np.transpose(rows).tolist(), strict=True))
    kept = [YEAR, LANDINGS, CPUE, SURVEY]
    for name in [name for name in columns if name not in kept]:
        if len(set(columns[name])) == 1 and columns[name][0] > 0:
            settings[name] = columns[name][0]
        else:
            kept.append(name)
    return Grid([SERIES.template[0], kept, *zip(*(columns[name] for name in kept), strict=True)])


def _classes(stream: NumberStream, midpoints: list[float], position: int) -> list[float]:
    """As the key `tallas` gives them."""
    if uneven := uneven_class(np.array(midpoints)):
        raise InputError(stream.at_line(uneven[1], position + uneven[0]))
    return [midpoints[0], midpoints[-1], (midpoints[-1] - midpoints[0]) / (len(midpoints) - 1)]


def _prior_rows(stream: NumberStream, group: tuple[Prior, ...], lines: int = 3) -> dict[str, float]:
    """A line of values, one of CVs and, unless `lines` is 2, one of phases."""
    keys = [prior.keys[line] for line in range(lines) for prior in group]
    return dict(zip(keys, stream.take(len(keys), _SETTINGS).tolist(), strict=True))


def _recognised_layout(stream: NumberStream, first_year: int) -> tuple[str, dict[str, Any]]:
    start = stream.position
    for name, layout in LAYOUTS.items():
        stream.position = start
        try:
            settings = _rest(stream, layout)
        except InputError:
            continue
        lists = [settings[key] for key in layout.blocks]
        whole = [*(value for key, value in settings.items() if key.endswith("_fase")), *np.concatenate(lists)]
        rising = all(years[0] <= first_year and all(a < b for a, b in pairwise(years)) for years in lists)
        if not stream.left and rising and all(value.is_integer() for value in whole) and 0 <= settings["pivote"] <= 1:
            return name, settings
    raise InputError(stream.at_line(_NO_LAYOUT, start))


def _rest(stream: NumberStream, layout: Layout) -> dict[str, Any]:
    settings: dict[str, Any] = {"version": layout.version}
    for group in (priors.FLEET, layout.survey):
        settings |= _prior_rows(stream, group, 3 if layout.has_phase_rows else 2)
    for key in layout.blocks:
        settings[key] = _counted(stream)
    for keys in layout.phases:
        settings |= dict.fromkeys((f"{key}_fase" for key in keys.split()), stream.take_one(_SETTINGS))
    settings["pivote"] = stream.take_one(_SETTINGS)
    settings["multiplicadores"] = _counted(stream)
    settings["años_proyeccion"] = stream.take_count(_SETTINGS)
    return settings


def _counted(stream: NumberStream) -> list[float]:
    return list(stream.take(stream.take_count(_SETTINGS, minimum=1), _SETTINGS).tolist())


def _priors_sheet(settings: dict[str, Any]) -> Grid:
    """Takes the priors' keys out of `settings`. Those that the layout lacks keep their defaults."""
    rows: list[Row] = [
        [prior.key, *(settings.pop(setting.key, setting.default) for setting in prior.settings)]
        for prior in priors.ALL_PRIORS
    ]
    return Grid([*priors.PRIORS.template, *rows])
