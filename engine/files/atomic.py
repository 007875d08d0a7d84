"""Writing a file whole or not at all."""

import contextlib
import errno
import os
import stat
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from engine.core import Message, OutputError

CANNOT_WRITE = Message(
    "No se pudo guardar {path}: {cause} Elija otro nombre u otra carpeta.",
    "Could not save {path}: {cause} Choose another name or folder.",
)
_LOCKED = Message(
    "está abierto en otro programa, o es de sólo lectura.", "it is open in another program, or it is read-only."
)
_NO_FOLDER = Message("la carpeta no existe.", "the folder does not exist.")
_CAUSES = {
    errno.EACCES: _LOCKED,
    errno.EPERM: _LOCKED,
    errno.EROFS: _LOCKED,
    errno.ENOENT: _NO_FOLDER,
    errno.ENOTDIR: _NO_FOLDER,
    errno.EISDIR: Message("ese nombre no es de un archivo común.", "that name is not of an ordinary file."),
    errno.EEXIST: Message("ese nombre es de un archivo, no de una carpeta.", "that name is of a file, not a folder."),
    errno.ENOSPC: Message("el disco está lleno.", "the disk is full."),
    errno.ENAMETOOLONG: Message("el nombre es demasiado largo.", "the name is too long."),
}


@contextlib.contextmanager
def atomic_stream(path: Path) -> Iterator[BinaryIO]:
    """What is written takes the name `path` only if the block ends well."""
    with _draft_of(path) as (draft, target):
        with draft.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)


def write_atomically(path: Path, content: bytes) -> None:
    with atomic_stream(path) as stream:
        stream.write(content)


def check_writable(path: Path) -> None:
    """Raise now the `OutputError` that writing would, and change nothing."""
    with _draft_of(path) as (draft, target):
        draft.touch()
        if target.exists():
            target.open("r+b").close()  # Windows refuses this while Excel has the file open


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _refusal(path, error) from None


@contextlib.contextmanager
def _draft_of(path: Path) -> Iterator[tuple[Path, Path]]:
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{uuid.uuid4().hex[:12]}.tmp"
    try:
        if path.exists() and not path.is_file():
            raise OSError(errno.EISDIR, "")
        # Replacing a file needs no right to write it, so a read-only one is looked for.
        if path.exists() and not path.stat().st_mode & stat.S_IWUSR:
            raise OSError(errno.EACCES, "")
        yield draft, target
    except OSError as error:
        raise _refusal(path, error) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _refusal(path: Path, error: OSError) -> OutputError:
    return OutputError(CANNOT_WRITE(path=str(path), cause=_CAUSES.get(error.errno or 0, f"{error.strerror}.")))
