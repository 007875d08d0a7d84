"""How a result is named and written for people."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from numbers import Real
from typing import Any

from engine.core.grid import cell_text
from engine.core.text import NO_NUMBER, Language, Message, Text, format_number, template, translate

YES = Message("sí", "yes")
NO = Message("no", "no")


@dataclass(frozen=True)
class Quantity:
    label: Text
    unit: Text = ""
    _: KW_ONLY
    decimals: int | None = None  # None: about three significant digits
    percent: bool = False  # a fraction, shown times 100
    plain: bool = False  # a year or a serial number: no thousands mark
    codes: Mapping[str, Text] = field(default_factory=dict)  # labels of coded values, such as a status

    @property
    def heading(self) -> Text:
        return template("{label} ({unit})", label=self.label, unit=self.unit) if self.unit else self.label

    def suited_to(self, values: Sequence[Any]) -> "Quantity":
        """With one count of decimals for a whole column, unless its sizes are too far apart for that."""
        sizes = sorted(
            abs(float(value)) for value in values if isinstance(value, Real) and math.isfinite(value) and value
        )
        if self.decimals is not None or self.percent or self.plain or not sizes:
            return self
        typical = sizes[len(sizes) // 2]
        if typical < 1e-3 or sizes[-1] > 1000 * typical or (sizes[0] < typical / 300 and len(sizes) < 40):
            return self
        most = max(0, 2 - math.floor(math.log10(typical)))
        enough = (count for count in range(most) if all(math.isclose(size, round(size, count)) for size in sizes))
        return replace(self, decimals=next(enough, most))

    def show(self, value: Any, language: Language) -> str:
        if hasattr(value, "item"):
            value = value.item()
        if value is None or value != value:
            return NO_NUMBER
        if isinstance(value, bool):
            return (YES if value else NO).text(language)
        if not isinstance(value, Real):
            return translate(self.codes.get(value, value) if isinstance(value, str) else value, language)
        number = float(value)
        if self.percent:
            return format_number(100 * number, language, 1 if self.decimals is None else self.decimals) + "\u00a0%"
        if self.plain and number.is_integer():
            return cell_text(number)
        return format_number(number, language, self.decimals)


YEAR = Quantity(Message("Año", "Year"), plain=True)
AGE = Quantity(Message("Edad", "Age"), plain=True)
