"""The one sheet: a row for each trip."""

from engine.core import InputError, Message, Sheet
from engine.files import Table
from engine.methods.cpue.levels import read_labels
from engine.methods.cpue.logbook import SHEET, Logbook

_NOT_TRIPS = Message(
    "no parece una tabla de viajes: necesita un encabezado con nombres de columnas y una fila por viaje.",
    "it does not look like a table of trips: it needs a header that names the columns, and a row for each trip.",
)
_SUMMARY = Message("{rows:,} filas{years}. Columnas: {names}.", "{rows:,} rows{years}. Columns: {names}.")
_YEARS = Message(", de {first} a {last}", ", from {first} to {last}")


def summarise_trips(table: Table) -> Message:
    logbook = Logbook(table, ["Captura", "Año"])
    names = list(logbook.headings.values())
    words = [name for name in names if not name[0].isdigit()]
    if len(words) < max(2, len(names) / 2) or len(logbook.rows) < 3:
        raise InputError(_NOT_TRIPS, table.place())
    years: Message | str = ""
    if positions := logbook.positions("Año") or logbook.positions("Año", translated=True):
        labels = read_labels(table, logbook.rows, positions[0])
        if levels := labels.factor("", ~labels.missing).levels:
            years = _YEARS(first=levels[0], last=levels[-1])
    return _SUMMARY(rows=len(logbook.rows), years=years, names=names[:12] + ["…"] * (len(names) > 12))


SHEETS = (
    Sheet(
        SHEET,
        Message("Viajes", "Trips"),
        Message(
            "Una fila por viaje o lance, con la captura, el año o la fecha, y los factores (zona, buque…). Las "
            "columnas pueden llamarse de cualquier modo; vacío, S/d, NA y - son datos faltantes.",
            "A row for each trip or set, with the catch, the year or date, and the factors (zone, vessel…). Columns "
            "may have any names; blank, S/d, NA and - are missing data.",
        ),
        required=True,
        aliases=("Trips", "Bitácora", "Logbook"),
        template=(("Una fila por viaje",), ("Año", "Mes", "Zona", "Buque", "Esfuerzo", "Captura")),
        hints=("viaje", "viajes", "bitacora", "buque", "embarcacion", "zarpe", "trip", "trips", "logbook", "vessel"),
        summarise=summarise_trips,
    ),
)
