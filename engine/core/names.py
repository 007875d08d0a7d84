"""How names of sheets, columns, keys and choices are compared."""

import re
import unicodedata
from functools import lru_cache

_YEAR = re.compile(r"(?<![a-z])anio(s?)(?![a-z])")
_BRACKETED = re.compile(r"\s*[(\[][^)\]]*[)\]]")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad"))


@lru_cache(maxsize=8192)
def fold(name: str) -> str:
    """The name without case, accents or spare spaces; `año`, `anio` and `ano` fold alike."""
    letters = unicodedata.normalize("NFKD", name.translate(_INVISIBLE).replace("º", "°").casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _YEAR.sub(r"ano\1", " ".join(plain.split()))


def fold_header(name: str) -> str:
    """As `fold`, also without a bracketed unit, dots, underscores and spaces."""
    return re.sub(r"[._\s]", "", _BRACKETED.sub("", fold(name)))
