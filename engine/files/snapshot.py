"""An assessment as lines of JSON, exactly as it stands: quick to write after every edit, for recovery."""

import json
from dataclasses import asdict, replace
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

from engine.core import Assessment, BadCell, Grid

# Short pieces, so that encoding one never keeps the window's thread waiting.
_ROWS_A_LINE = 2000
_CLOCK_TYPES: dict[str, Any] = {"datetime": datetime, "date": date, "time": time}


def snapshot(assessment: Assessment) -> bytes:
    head = {
        "method": assessment.method,
        "path": str(assessment.path or ""),
        "settings": list(assessment.settings.items()),
        "notes": list(assessment.notes.items()),
        "overridden": sorted(assessment.overridden),
        "origin": list(assessment.origin.items()),
        "sheets": [(name, asdict(replace(grid, rows=()))) for name, grid in assessment.sheets.items()],
    }
    lines = [json.dumps(head, default=_encode)]
    for name, grid in assessment.sheets.items():
        starts = range(0, grid.height, _ROWS_A_LINE)
        lines += [json.dumps([name, grid.rows[start : start + _ROWS_A_LINE]], default=_encode) for start in starts]
    return "\n".join(lines).encode()


def restore(content: bytes) -> Assessment:
    head, *pieces = (json.loads(line, object_hook=_decode) for line in content.splitlines())
    rows: dict[str, list[Any]] = {name: [] for name, _ in head["sheets"]}
    for name, piece in pieces:
        rows[name] += piece
    return Assessment(
        head["method"],
        dict(head["settings"]),
        {name: Grid(**{**traits, "rows": rows[name]}) for name, traits in head["sheets"]},
        Path(head["path"]) if head["path"] else None,
        notes=dict(head["notes"]),
        overridden=frozenset(head["overridden"]),
        origin=dict(head["origin"]),
    )


def _encode(cell: Any) -> dict[str, Any]:
    if isinstance(cell, BadCell):
        return {"cell": "bad", "value": cell.text}
    if isinstance(cell, timedelta):
        return {"cell": "duration", "value": cell.total_seconds()}
    return {"cell": type(cell).__name__, "value": cell.isoformat()}


def _decode(fields: dict[str, Any]) -> Any:
    match fields.get("cell"):
        case None:
            return fields
        case "bad":
            return BadCell(fields["value"])
        case "duration":
            return timedelta(seconds=fields["value"])
        case kind:
            return _CLOCK_TYPES[kind].fromisoformat(fields["value"])
