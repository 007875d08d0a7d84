"""Results as JSON."""

import json
import math
from typing import Any

from engine.core import Language, Message, Result
from engine.core.settings import Period


def results_json(result: Result, language: Language) -> str:
    def plain(value: Any) -> Any:
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, Message):
            return value.text(language)
        if isinstance(value, Period):
            return str(value)
        if isinstance(value, list | tuple | range):
            return [plain(item) for item in value]
        if isinstance(value, dict):
            return {name: plain(item) for name, item in value.items()}
        return None if isinstance(value, float) and not math.isfinite(value) else value

    document = {
        "method": result.method,
        "version": result.version,
        "converged": result.converged,
        "warnings": result.warnings,
        "source": result.assessment.source,
        "settings": dict(result.settings) | result.derived,
        "values": result.values,
        "tables": {name: dict(columns) for name, columns in result.tables.items()},
    }
    return json.dumps(plain(document), ensure_ascii=False, allow_nan=False)
