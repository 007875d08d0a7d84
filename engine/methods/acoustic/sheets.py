"""The survey's tables: their help, blank templates and previews."""

from engine.core import InputError, Message, Sheet, joined
from engine.files import Table
from engine.files.summaries import summarise_records
from engine.methods.acoustic.assignment import find_assignment_records
from engine.methods.acoustic.columns import NO_ROWS, distinct
from engine.methods.acoustic.hauls import find_haul_records, haul_names, read_biology, read_measured
from engine.methods.acoustic.intervals import find_echo_records
from engine.methods.acoustic.strata import read_areas, read_polygons
from engine.methods.acoustic.target_strength import NO_DEFAULT, read_size_ranges


def _summarise_intervals(table: Table) -> Message:
    records, columns = find_echo_records(table)
    return summarise_records(records, distinct=("Transecto", "Estrato", "Region_class"), ranges=columns)


def _summarise_strata(table: Table) -> Message:
    names, area = read_areas(table)
    summary = Message("Estratos: {count:,} · {area:,.0f} mn² en total", "Strata: {count:,} · {area:,.0f} nmi² in all")
    return summary(count=len(names), area=area[area > 0].sum())


def _summarise_hauls(table: Table) -> Message:
    records = find_haul_records(table)
    measured = read_measured(records)
    lengths = measured.length[measured.length > 0]
    if not len(lengths):
        raise InputError(NO_ROWS, table.place())
    return Message(
        "Lances: {hauls:,} · {fish:,.0f} peces de {first:g} a {last:g} cm",
        "Hauls: {hauls:,} · {fish:,.0f} fish from {first:g} to {last:g} cm",
    )(
        hauls=len(distinct(haul_names(records, True))),
        fish=measured.count.sum(),
        first=lengths.min(),
        last=lengths.max(),
    )


def _summarise_target_strength(table: Table) -> Message:
    row = Message("desde {start:g} cm: b = {b:g}, m = {m:g}", "from {start:g} cm: b = {b:g}, m = {m:g}")
    ranges = zip(*(values[:6] for values in read_size_ranges(table)), strict=True)
    return joined([row(start=start, b=b, m=m) for start, b, m in ranges], " · ")


def _summarise_biology(table: Table) -> Message:
    return summarise_records(read_biology(table)[0], distinct=("Lance",), ranges=("Talla", "Peso"))


def _summarise_polygons(table: Table) -> Message:
    if not (polygons := read_polygons(table)):
        raise InputError(NO_ROWS, table.place())
    summary = Message("Polígonos: {count:,} · {vertices:,} vértices", "Polygons: {count:,} · {vertices:,} vertices")
    return summary(count=len(polygons), vertices=sum(map(len, polygons.values())))


def _summarise_assignment(table: Table) -> Message:
    return summarise_records(find_assignment_records(table), distinct=("Estrato", "Lance"))


SHEETS = (
    Sheet(
        "Acustica",
        Message("Ecointegración", "Echo integration"),
        Message(
            "Una fila por intervalo, también los vacíos, con su NASC en m²/mn² (S/d si no hay dato) y su estrato o su "
            "posición. Sirven tal cual la exportación de Echoview y la bitácora de celdas del IMARPE.",
            "A row for each interval, empty ones too, with its NASC in m²/nmi² (S/d for no data) and its stratum or "
            "position. Echoview's export and IMARPE's cell log serve as they are.",
        ),
        required=True,
        aliases=("Acoustics", "Acoustic", "Intervals"),
        template=(
            ["Ecointegración por intervalo"],
            [],
            ["Transecto", "Intervalo", "Latitud", "Longitud", "Estrato", "NASC (m²/mn²)"],
        ),
        hints=("nasc", "ecointegración", "transecto", "intervalo", "transect", "interval", "prc_nasc", "ancp"),
        summarise=_summarise_intervals,
    ),
    Sheet(
        "Estratos",
        Message("Áreas de los estratos", "Areas of the strata"),
        Message(
            "Una fila por estrato, con su área en mn², o en km² si el encabezado lo dice entre paréntesis.",
            "A row for each stratum, with its area in nmi², or in km² if the header says so in brackets.",
        ),
        required=True,
        aliases=("Strata",),
        template=(["Áreas de los estratos"], [], ["Estrato", "Área (mn²)"]),
        hints=("estrato", "área", "isoparalitoral", "aip", "stratum", "strata"),
        summarise=_summarise_strata,
    ),
    Sheet(
        "Tallas",
        Message("Tallas de los lances", "Lengths in the hauls"),
        Message(
            "Una fila por lance y talla (cm), con su Frecuencia y, si se pesaron, el Peso en g de todos sus peces; o "
            "una fila por lance y una columna por marca de clase. Sirve tal cual la biometría del IMARPE.",
            "A row for each haul and length (cm), with its Frecuencia and, if weighed, the Peso in g of all its fish; "
            "or a row for each haul and a column for each class mark. IMARPE's biometry export serves as it is.",
        ),
        required=True,
        aliases=("Lengths",),
        template=(
            ["Ejemplares medidos por lance y marca de clase"],
            [],
            ["Lance", "Latitud", "Longitud", "Estrato", "Captura (kg)", "Talla (cm)", "Frecuencia", "Peso (g)"],
        ),
        hints=("lance", "talla", "frecuencia", "biometría", "medidos", "haul", "frec_simple"),
        summarise=_summarise_hauls,
    ),
    Sheet(
        "FuerzaBlanco",
        Message("Fuerza de blanco", "Target strength"),
        Message(
            "TS = b + m·log10(talla en cm), una fila por rango de tallas, que vale desde su Desde hasta el siguiente. "
            "Sin m se toma 20. {why}",
            "TS = b + m·log10(length in cm), a row for each size range, which holds from its Desde to the next. "
            "Without m it is 20. {why}",
        )(why=NO_DEFAULT),
        required=True,
        aliases=("TargetStrength", "Target strength", "Fuerza de blanco", "Fuerza blanco"),
        template=(["TS = b + m log10(talla), en dB"], [], ["Desde (cm)", "b (dB)", "m"]),
        hints=("fuerza de blanco", "ts", "desde", "b20", "target strength"),
        summarise=_summarise_target_strength,
    ),
    Sheet(
        "Biologia",
        Message("Peces pesados", "Weighed fish"),
        Message(
            "Una fila por pez, con su lance, talla (cm) y peso (g). Si está, reemplaza al Peso de Tallas.",
            "A row for each fish, with its haul, length (cm) and weight (g). If present, it replaces "
            "the Peso of Tallas.",
        ),
        aliases=("Biology",),
        template=(["Muestreo biológico"], [], ["Lance", "Talla (cm)", "Peso (g)"]),
        hints=("biológico", "biología", "peso", "biology", "weight"),
        summarise=_summarise_biology,
    ),
    Sheet(
        "Poligonos",
        Message("Polígonos de los estratos", "Polygons of the strata"),
        Message(
            "Los vértices de cada estrato, en orden y en grados decimales. Ubican los intervalos y lances cuando su "
            "tabla no tiene la columna Estrato.",
            "The vertices of each stratum, in order and in decimal degrees. They place intervals and hauls when their "
            "table has no column Estrato.",
        ),
        aliases=("Polygons",),
        template=(["Vértices de los estratos"], [], ["Estrato", "Longitud", "Latitud"]),
        hints=("polígono", "vértices", "polygon", "vertices"),
        summarise=_summarise_polygons,
    ),
    Sheet(
        "Asignacion",
        Message("Lances asignados", "Assigned hauls"),
        Message(
            "Una fila por cada lance que describe un estrato. Un estrato que figura aquí usa sólo esos lances.",
            "A row for each haul that describes a stratum. A stratum listed here uses those hauls alone.",
        ),
        aliases=("Assignment",),
        template=(["Lances que describen cada estrato"], [], ["Estrato", "Lance"]),
        hints=("asignación", "assignment"),
        summarise=_summarise_assignment,
    ),
)
