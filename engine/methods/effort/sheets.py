"""The one table of the effort rule: MESTOCK's Series, of which it reads three columns."""

from dataclasses import replace

from engine.core import Message
from engine.methods.mestock.series import CPUE, LANDINGS, SERIES, YEAR

SHEETS = (
    replace(
        SERIES,
        help=Message(
            "Una fila por año, sin saltos: desembarques (t) y CPUE de la especie de referencia. En la CPUE, 0, vacío y "
            "S/d son años sin dato.",
            "A row a year, with none skipped: landings (t) and CPUE of the reference species. In CPUE, 0, blank and "
            "S/d are years without data.",
        ),
        template=(("Desembarques (t) y CPUE de la especie de referencia, por año",), (YEAR, LANDINGS, CPUE)),
    ),
)
