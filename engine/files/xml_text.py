"""Text for the XML of an Office file, which cannot hold control characters."""

import re

_UNWRITABLE = "[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
_UNWRITABLE_OR_LIKE_AN_ESCAPE = re.compile(_UNWRITABLE + "|_(?=x[0-9A-Fa-f]{4}_)")


def xml_safe(text: str) -> str:
    """For titles and prose, where a space will do instead."""
    return re.sub(_UNWRITABLE, " ", text)


def excel_escaped(text: str) -> str:
    """For a cell, which must keep them: Excel writes the character 1 as `_x0001_`."""
    return _UNWRITABLE_OR_LIKE_AN_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
