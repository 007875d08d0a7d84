"""Writing a file whole or not at all."""

import contextlib
import os
import stat
import uuid
from pathlib import Path

from engine.core import Message, OutputError

_CANNOT_WRITE = Message(
    "No se pudo guardar {path}: {cause} Elija otro nombre u otra carpeta.",
    "Could not save {path}: {cause} Choose another name or folder.",
)
_LOCKED = Message(
    "está abierto en otro programa, o es de sólo lectura.", "it is open in another program, or it is read-only."
)
_NO_FOLDER = Message("la carpeta no existe.", "the folder does not exist.")


def write_atomically(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    try:
        # Replacing a file needs no right to write it, so a read-only one is looked for.
        if path.exists() and not path.stat().st_mode & stat.S_IWUSR:
            raise PermissionError
        with draft.open("wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    except OSError as error:
        known = {PermissionError: _LOCKED, FileNotFoundError: _NO_FOLDER}
        raise OutputError(_CANNOT_WRITE(path=str(path), cause=known.get(type(error), f"{error.strerror}."))) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
