"""Length classes, and the class of a measured length."""

import math

import numpy as np

from engine.core import InputError, Message
from engine.core.limits import MAX_CLASSES
from engine.files import Inputs
from engine.methods.acoustic.survey import Floats, Indices

# Eight bytes each, in a few arrays at once.
MOST_NUMBERS = 20_000_000
LONGEST_MARK = 1000  # cm

NOT_A_MARK = Message(
    "hay peces de talla «{length}», que no es una marca de clase. Las marcas van de `talla_min` a `talla_max` "
    "({first:g} a {last:g} cm), cada `talla_paso`.",
    "there are fish of length “{length}”, which is not a class mark. The marks run from `talla_min` to `talla_max` "
    "({first:g} to {last:g} cm), every `talla_paso`.",
)
_REVERSED = Message("no puede ser menor que `talla_min`.", "it cannot be below `talla_min`.")
_TOO_MANY = Message(
    "da {count:,} clases de talla, y el límite es {limit:,}.",
    "it gives {count:,} length classes; the limit is {limit:,}.",
)
_TOO_MANY_REPLICATES = Message(
    "con {classes:,} clases de talla, el límite es {limit:,} réplicas.",
    "with {classes:,} length classes, the limit is {limit:,} replicates.",
)


def read_marks(inputs: Inputs) -> Floats:
    first, last, step = (inputs.settings[key] for key in ("talla_min", "talla_max", "talla_paso"))
    if last < first:
        raise InputError(_REVERSED, key="talla_max")
    count = math.floor((last - first) / step + 1e-9) + 1
    if count > MAX_CLASSES:
        raise InputError(_TOO_MANY(count=count, limit=MAX_CLASSES), key="talla_paso")
    if count * inputs.settings["replicas"] > MOST_NUMBERS:
        inputs.fault(_TOO_MANY_REPLICATES(classes=count, limit=MOST_NUMBERS // count), key="replicas")
    # Rounded, so that a mark of 12 is not 11.999… beside a limit of 12.
    return np.round(first + step * np.arange(count), 10)


def class_of(lengths: Floats, marks: Floats) -> Indices:
    """The class of each length, or -1 where it is not a mark."""
    nearest = np.searchsorted(marks, lengths - 1e-6).clip(max=len(marks) - 1)
    return np.where(np.abs(marks[nearest] - lengths) <= 1e-6, nearest, -1)
