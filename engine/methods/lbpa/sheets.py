"""The one table of LBPA."""

from engine.core import Message, Sheet
from engine.files.summaries import summarise_lengths

LENGTHS = Sheet(
    "Tallas",
    Message("Frecuencias de tallas", "Length frequencies"),
    Message(
        "Las marcas de clase en la primera columna, de menor a mayor e igualmente espaciadas, y una columna por "
        "muestra con su año o nombre arriba. Valen números de peces o proporciones; una celda vacía es 0.",
        "The class midpoints in the first column, ascending and evenly spaced, and a column for each sample under its "
        "year or name. Numbers of fish or proportions will do; an empty cell is 0.",
    ),
    required=True,
    aliases=("Lengths", "Length frequencies", "Frecuencias de tallas", "Frecuencia de tallas"),
    template=(("Frecuencias de tallas de la captura: una columna por muestra, con su año arriba",), ("Talla (cm)",)),
    hints=("talla", "tallas", "frecuencia", "marca", "longitud", "length", "frequency"),
    summarise=summarise_lengths,
)

SHEETS = (LENGTHS,)
