"""Carrying a finished survey's replicates into the season tab."""

from dataclasses import replace

from engine.core import (
    Assessment,
    Display,
    Grid,
    Handover,
    InputError,
    Message,
    Page,
    Proposal,
    Quantity,
    Result,
    Text,
    cell_text,
    is_blank,
    joined,
)
from engine.core.assessment import SOURCE_SHEET
from engine.files.attachments import with_table
from engine.files.numbers import parse_simple
from engine.methods.acoustic.details import SurveyDetails
from engine.methods.acoustic.displays import MOST_REPLICATE_COLUMNS, abundance_layout
from engine.methods.acoustic.settings import CLASSES, WEIGHT_A, WEIGHT_B

_SHEET = "Abundancia"
_TITLE = "Réplicas del crucero acústico, en millones, llevadas a su factor talla-peso medio"
_SOURCE_PREFIX = "Crucero: "
_KEPT_IF_SET = ("talla_juvenil", "semilla")

_TOO_MANY = Message(
    "una hoja admite hasta {limit:,} réplicas. Repita el crucero con menos.",
    "a sheet holds up to {limit:,} replicates. Run the survey again with fewer.",
)
_CARRIED = Message(
    "Se llevaron {count:,} réplicas del crucero a la hoja Abundancia, con sus clases de talla y su "
    "relación talla-peso.",
    "{count:,} replicates of the survey were carried to the sheet Abundancia, with its length classes and "
    "length-weight relation.",
)
_RESCALED = Message(
    "La hoja admite un solo factor a, así que cada réplica se reescaló para conservar su biomasa: cuotas y riesgos no "
    "cambian, y sus números de peces difieren hasta un {change:.1%} de los del crucero.",
    "The sheet takes a single factor a, so each replicate was rescaled to keep its biomass: quotas and risks are "
    "unchanged, and its numbers of fish differ from the survey's by up to {change:.1%}.",
)
_OTHER_SEED = Message(
    "La temporada conserva su `semilla`, que no es la del crucero: correrla desde las hojas del crucero sortearía "
    "otras réplicas y daría una cuota algo distinta.",
    "The season keeps its `semilla`, which is not the survey's: running it from the survey's sheets would draw other "
    "replicates and give a slightly different quota.",
)


def propose(result: Result, held: Assessment | None, _option: bool) -> Proposal:
    details: SurveyDetails = result.details
    replicates, mean_a = details.replicates, details.estimate.mean_a
    if len(replicates.a) > MOST_REPLICATE_COLUMNS:
        raise InputError(_TOO_MANY(limit=MOST_REPLICATE_COLUMNS), key="replicas")
    held = held or Assessment("season")
    # Everything in the projection is linear in numbers, so that scaling them stands in exactly for the replicate's a.
    scale = replicates.a / mean_a
    header, rows = abundance_layout(details.survey.marks, replicates.abundance * scale[:, None])

    changes = {key: result.settings[key] for key in ("talla_min", "talla_max", "talla_paso")}
    changes |= {"peso_a": mean_a, "peso_b": details.length_weight.b, "unidad_abundancia": "millones"}
    changes |= {key: result.settings[key] for key in _KEPT_IF_SET if is_blank(held.setting(key))}
    earlier = held.sheet_name(_SHEET)
    carried_before = earlier is not None and held.sheets[earlier].cell(0, 0) == _TITLE
    season = with_table(
        held.with_sheet(_SHEET, None) if carried_before else held, _SHEET, Grid([[_TITLE], [], header, *rows])
    )
    season = replace(_with_source(season, result.assessment), method="season").with_settings(changes)

    notes: list[Text] = [_CARRIED(count=len(scale))]
    if (change := abs(scale - 1).max()) > 1e-9:
        notes.append(_RESCALED(change=change))
    if parse_simple(cell_text(season.setting("semilla"))) != result.settings["semilla"]:
        notes.append(_OTHER_SEED)
    return Proposal(season, joined(notes), _replaced_settings(held, season))


def _with_source(season: Assessment, survey: Assessment) -> Assessment:
    """The tab's own lines stay, and those of a survey carried earlier go."""
    own = [line for line in season.source if not line.startswith(_SOURCE_PREFIX)]
    lines = [*own, *(_SOURCE_PREFIX + line for line in survey.source if line not in own)]
    name = season.source_sheet or SOURCE_SHEET
    return season.with_sheet(name, Grid([[line] for line in lines]) if lines else None)


def _replaced_settings(held: Assessment, season: Assessment) -> Display | None:
    """The analyst is asked before a value of their own is replaced."""
    rows = []
    for setting in (WEIGHT_A, WEIGHT_B, *CLASSES.settings):
        before, after = (parse_simple(cell_text(one.setting(setting.key))) for one in (held, season))
        if before is not None and before != after:
            rows.append([setting.label, before, after])
    columns = [Message("Parámetro", "Setting"), Message("Ahora", "Now"), Message("Del crucero", "From the survey")]
    title = Message("Parámetros que cambian", "Settings that change")
    return Display("changes", Page.TABLES, title, [Quantity(name) for name in columns], rows) if rows else None


TO_SEASON = Handover(Message("Llevar a Temporada", "Carry to Season"), "season", propose)
