"""The survey's four tables: their templates, and their previews for the import assistant."""

from engine.core import Message, Sheet, cell_text, joined
from engine.files import Table
from engine.files.summaries import summarise_records
from engine.methods.depm.read_development import find_development
from engine.methods.depm.read_hauls import find_hauls
from engine.methods.depm.read_strata import find_strata
from engine.methods.depm.station_layout import find_stations
from engine.methods.depm.survey import PARAMETERS


def _summarise_strata(table: Table) -> Message:
    return summarise_records(find_strata(table), totals=["Área"], ranges=["P0"])


def _summarise_hauls(table: Table) -> Message:
    return summarise_records(find_hauls(table), distinct=["Estrato"], ranges=list(PARAMETERS.values()))


def _summarise_stations(table: Table) -> Message:
    layout = find_stations(table)
    records = layout.records
    eggs = [sum(records.table.peek(row, at) or 0 for at in layout.egg_columns) for row in records.rows]
    form = Message("{count} cohortes diarias", "{count} daily cohorts") if layout.days else _STAGES
    found = Message("{positive:,} con huevos · suma {total}", "{positive:,} with eggs · sum {total}")
    parts = [
        summarise_records(records, distinct=["Estrato"]),
        form(count=len(layout.egg_columns)),
        found(positive=sum(count > 0 for count in eggs), total=float(sum(eggs))),
    ]
    return joined(tuple(parts), " · ")


def _summarise_development(table: Table) -> Message:
    layout = find_development(table)
    temperatures = [cell_text(layout.table.cell(layout.header, column)) for column in layout.columns]
    listed = Message("temperaturas: {names}", "temperatures: {names}")(names=temperatures)
    return joined([_STAGES(count=len(layout.rows)), listed], " · ")


_STAGES = Message("{count} estadios", "{count} stages")
_GIVEN = [heading for label in PARAMETERS.values() for heading in (label, f"CV ({label})")]
_DAYS = [heading for day in (1, 2, 3, 4) for heading in (f"Huevos día {day}", f"Edad día {day} (h)")]

SHEETS = (
    Sheet(
        "Estratos",
        Message("Estratos", "Strata"),
        Message(
            "Un estrato por fila o por columna, con su Área. Sin estaciones, también P0 con CV (P0) para Z fija y "
            "CV (P0*) para Z aleatoria. Las medias de adultos (W, F, Fr, R, S) y sus CV son opcionales si hay lances.",
            "One stratum a row or a column, with its area (Área). Without stations, also P0 with CV (P0) for Z fixed "
            "and CV (P0*) for Z random. Adult means (W, F, Fr, R, S) and their CVs are optional if there are hauls.",
        ),
        required=True,
        aliases=("Strata",),
        template=(("Áreas y valores dados por estrato",), ("Estrato", "Área", "P0", "CV (P0)", "CV (P0*)", *_GIVEN)),
        hints=("estrato", "área", "p0", "po", "producción de huevos", "stratum", "egg production"),
        summarise=_summarise_strata,
    ),
    Sheet(
        "Lances",
        Message("Lances de adultos", "Adult hauls"),
        Message(
            "Un lance por fila: W, peso medio de las hembras maduras (g); F, fecundidad parcial, o Fr, relativa "
            "(huevos/g); R, proporción de hembras en peso; S, fracción que desova por día (0 a 1). Para ponderar: "
            "Ponderador o Hembras, o SA, Lc y Pm. Deje vacías las columnas que no use.",
            "One haul a row: W, mean weight of mature females (g); F, batch fecundity, or Fr, relative (eggs/g); R, "
            "female share of the weight; S, share that spawns each day (0 to 1). For weighting: Ponderador or "
            "Hembras, or SA, Lc and Pm. Leave blank the columns that you do not use.",
        ),
        aliases=("Hauls",),
        template=(
            ("Parámetros reproductivos por lance",),
            ("Estrato", "Lance", "W (g)", "F", "Fr", "R", "S", "Ponderador", "Hembras", "SA", "Lc", "Pm"),
        ),
        hints=("lance", "reproductivos", "fecundidad", "hembras", "fr", "haul", "fecundity"),
        summarise=_summarise_hauls,
    ),
    Sheet(
        "Estaciones",
        Message("Estaciones de plancton", "Plankton stations"),
        Message(
            "Una estación por fila, con los huevos y la edad (h) de cada cohorte diaria. Con Profundidad y Volumen son "
            "recuentos; sin ellos, densidades. Para huevos por estadio, cambie esas columnas por Hora, Temperatura, "
            "I, II… Latitud y Longitud (grados decimales) y Área son opcionales.",
            "One station a row, with the eggs and age (h) of each daily cohort. With Profundidad and Volumen they are "
            "counts; without them, densities. For eggs by stage, replace those columns by Hora, Temperatura, I, II… "
            "Latitud and Longitud (decimal degrees) and Área are optional.",
        ),
        aliases=("Stations",),
        template=(
            ("Huevos por estación y cohorte diaria",),
            ("Estación", "Estrato", "Latitud", "Longitud", "Área", "Profundidad (m)", "Volumen (m³)", *_DAYS),
        ),
        hints=("estación", "huevos", "volumen", "plancton", "station", "eggs"),
        summarise=_summarise_stations,
    ),
    Sheet(
        "Desarrollo",
        Message("Desarrollo embrionario", "Egg development"),
        Message(
            "Sólo para huevos por estadio: la edad media (h) de cada Estadio, hacia abajo, a cada temperatura (°C), "
            "hacia la derecha.",
            "Only for eggs by stage: the mean age (h) of each stage (Estadio), down, at each temperature (°C), across.",
        ),
        aliases=("Development",),
        template=(
            ("Edad media (h) de cada estadio. Escriba las temperaturas (°C) a la derecha de Estadio",),
            ("Estadio",),
        ),
        hints=("estadio", "desarrollo", "temperatura", "stage", "development"),
        summarise=_summarise_development,
    ),
)
