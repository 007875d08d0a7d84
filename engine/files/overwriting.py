"""Which files may be written over.

A workbook or report of ours carries a seal: a digest of its other parts, kept as the document's identifier. Any
program that saves the file again changes those parts, and so breaks the seal.
"""

import contextlib
import hashlib
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from engine.core import Message, OutputError
from engine.core.assessment import RESULT_PREFIX
from engine.files.atomic import CANNOT_WRITE, atomic_stream, check_writable

PROPERTIES_PART = "docProps/core.xml"
UNSEALED = "cardumen:unsealed"  # the identifier to give a document, which its seal then replaces
_LARGEST_PART = 2**20
_SHEET_LIST_PART = "xl/workbook.xml"
_UNREADABLE = (OSError, EOFError, KeyError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error)
_OFFICE_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_IS_INPUT = Message("es el archivo de entrada.", "it is the input file.")
_FOREIGN = Message(
    "ya existe y no lo escribió Cardumen, o fue guardado después con otro programa; se perdería lo que contiene.",
    "it exists and Cardumen did not write it, or another program has saved it since; what it holds would be lost.",
)


def may_overwrite(path: Path) -> bool:
    """Whether the path is free, or holds a document that we wrote and no other program has saved since."""
    try:
        if path.stat().st_size == 0:
            return path.is_file()
        with zipfile.ZipFile(path) as archive, archive.open(PROPERTIES_PART) as properties:
            return _seal_of(archive) in properties.read(_LARGEST_PART)
    except FileNotFoundError:
        return True
    except _UNREADABLE:
        return False


def holds_results(path: Path) -> bool:
    """Whether a workbook of ours has result sheets, which saving the input alone would drop."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open(_SHEET_LIST_PART) as sheets:
            return f' name="{RESULT_PREFIX}'.encode() in sheets.read(_LARGEST_PART)
    except _UNREADABLE:
        return False


def check_document_target(path: Path, *inputs: Path | None) -> None:
    """Raise `OutputError` unless a workbook or a report can go there."""
    _check(path, inputs)
    if not may_overwrite(path):
        raise OutputError(CANNOT_WRITE(path=str(path), cause=_FOREIGN))


def check_json_target(path: Path, *inputs: Path | None) -> None:
    """Raise `OutputError` unless the path is free or holds JSON."""
    _check(path, inputs)
    start = _start_of(path).removeprefix(b"\xef\xbb\xbf").lstrip()
    is_text = path.suffix.lower() == ".json" and not start.startswith(_OFFICE_SIGNATURES)
    if start[:1] not in (b"", b"{") and not is_text:
        raise OutputError(CANNOT_WRITE(path=str(path), cause=_FOREIGN))


def check_image_target(path: Path, *inputs: Path | None) -> None:
    """Raise `OutputError` unless the path is free or holds a PNG."""
    _check(path, inputs)
    if _start_of(path)[:4] not in (b"", b"\x89PNG"):
        raise OutputError(CANNOT_WRITE(path=str(path), cause=_FOREIGN))


@contextlib.contextmanager
def sealed_archive(path: Path, properties: bytes) -> Iterator[zipfile.ZipFile]:
    """An Office document to write the parts into, all but its properties."""
    # Harder compression would take longer than writing a large sheet does.
    with atomic_stream(path) as stream, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        yield archive
        archive.writestr(PROPERTIES_PART, properties.replace(UNSEALED.encode(), _seal_of(archive)))


def _check(path: Path, inputs: tuple[Path | None, ...]) -> None:
    with contextlib.suppress(OSError):
        if any(source and source.exists() and path.samefile(source) for source in inputs):
            raise OutputError(CANNOT_WRITE(path=str(path), cause=_IS_INPUT))
    check_writable(path)


def _start_of(path: Path) -> bytes:
    if not path.exists():
        return b""
    with path.open("rb") as stream:
        return stream.read(256)


def _seal_of(archive: zipfile.ZipFile) -> bytes:
    parts = sorted((part.filename, part.CRC) for part in archive.infolist() if part.filename != PROPERTIES_PART)
    return b"cardumen:" + hashlib.sha256(repr(parts).encode()).hexdigest().encode()
