"""A file to bytes, and bytes to text: the one place that knows about compression, encodings and line ends."""

import codecs
import importlib
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MOST_BYTES = 500_000_000
_TOO_LARGE = (
    f"it is over the limit of {MOST_BYTES // 10**6} MB uncompressed, so export fewer edges or attributes"
)
# Each module is imported when it is needed, since a Python may lack some of them.
_COMPRESSORS = {b"\x1f\x8b": "gzip", b"BZh[1-9]1AY": "bz2", b"\xfd7zXZ": "lzma"}
_SAVE_AS_XLSX = "so save it as .xlsx or as CSV"
_NOT_TEXT = {
    b"(?s)PK\3\4.*?vnd.oasis.opendocument.spreadsheet": f"an OpenDocument sheet (.ods), {_SAVE_AS_XLSX}",
    b"(?s)PK\3\4.*?xl/workbook.bin": f"a binary Excel workbook (.xlsb), {_SAVE_AS_XLSX}",
    b"PK\3\4": "a zip archive, so unpack it first",
    b"(?s)\xd0\xcf\x11\xe0.*?E\0n\0c\0r\0y\0p\0t\0e\0d\0P": "encrypted, so remove its password",
    b"\xd0\xcf\x11\xe0": f"an old Excel workbook (.xls) or Office file, {_SAVE_AS_XLSX}",
    b"(?s)\\(\xb5/\xfd|7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ]": "an archive, so unpack it first",
    b"\x1e\\s*{": "a sequence of JSON or GeoJSON texts, so export the network as CSV",
    b"version https://git-lfs": "a Git LFS pointer, so fetch the file itself with git lfs pull",
    b"%PDF-|{\\\\rtf": "a formatted document, so save the network as plain text",
    b"\x80[\2-\5]": "a pickle, which is never opened, so save the network with networkx.write_graphml",
    b"(?s)MATLAB 7.3 MAT|.{124}\0\2IM": "a MATLAB file of version 7.3, so save it with the option '-v7'",
    b"Octave-1-[LB]": "in Octave's own format, so save it with the option '-v7'",
    b"\x89HDF|PAR1\x15": "an HDF5 or Parquet file, so export its edges as CSV",
}
# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8",
}


class _TooLargeError(ValueError):
    """The file is over the limit, and may well be valid."""


def check_bytes(size: int) -> None:
    if size > MOST_BYTES:
        raise _TooLargeError(_TOO_LARGE)


@contextmanager
def refusing_damage(kind: str, way: str = "save it again") -> Iterator[None]:
    """Turn what a library raises on a damaged file, which may be of a dozen types, into one refusal."""
    try:
        yield
    except (_TooLargeError, EOFError, MemoryError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:150].rstrip(".")
        # As numpy, zipfile and scipy say it.
        if re.match("EOF|File is not a zip|Not enough bytes|buffer is too small", cause):
            raise EOFError("its end is missing") from None
        raise ValueError(f"it is not a valid {kind} ({cause}), so {way}") from None


def is_workbook(data: bytes) -> bool:
    """Tell an Excel workbook by the names in its zip archive. Refuse any zip archive that is not whole."""
    if not data.startswith(b"PK\3\4"):
        return False
    with refusing_damage("zip archive"):
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    return any(re.fullmatch(r"xl/workbook\d*\.xml", name) for name in names)


def read_bytes(file: Path) -> bytes:
    """Return what the file holds, decompressed."""
    if file.is_dir():
        raise ValueError("it is a directory, so name a network file inside it")
    try:
        check_bytes(file.stat().st_size)
        with file.open("rb") as stream:
            data = _read_within_limit(stream)
    except OSError as error:
        raise ValueError(f"it does not open ({error.strerror}), so check the path") from None
    compressor = next((name for start, name in _COMPRESSORS.items() if re.match(start, data)), None)
    if not compressor:
        return data
    try:
        module = importlib.import_module(compressor)
    except ImportError:
        raise ValueError(f"it is compressed, and this Python has no {compressor}, so decompress it") from None
    try:
        return _read_within_limit(module.open(io.BytesIO(data)))
    except (OSError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
        raise ValueError(f"it does not decompress ({error}), so fetch it again") from None


def _read_within_limit(stream: io.BufferedIOBase) -> bytes:
    whole = io.BytesIO()
    while whole.write(stream.read(2**22)):
        check_bytes(whole.tell())
    return whole.getvalue()


def as_text(data: bytes, notes: list[str]) -> str:
    """Return the text, with no byte-order mark and with newlines for line ends."""
    for start, what in _NOT_TEXT.items():
        if re.match(start, data):
            raise ValueError(f"it is {what}")
    text = normalised(_decode(data, notes)).rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if re.search(r"[\x00-\x08\x0e-\x1f]", text):
        raise ValueError("it is binary, not text, so export the network as CSV, GraphML or GML")
    if not text or text.isspace():
        raise ValueError("it is empty, so give a file with one edge on each line")
    return text


def normalised(text: str) -> str:
    """Remove the differences that nobody sees: in line ends, spaces, accents and byte-order marks."""
    text = text.replace("\ufeff", "").replace("\u200b", "")  # joining files leaves marks in the middle
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text.replace("\xa0", " "))


def _decode(data: bytes, notes: list[str]) -> str:
    """Decode by the byte-order mark, else as UTF-8, else as XML declares, else as Windows does."""
    marked = next((name for marks, name in _MARKS.items() if data.startswith(marks)), None)
    # Unmarked UTF-16 is recognised by the zero byte beside each ASCII character.
    start = data[:100_000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if not marked and max(even, odd) > len(start) / 4:
        marked = "utf-16-le" if odd > even else "utf-16-be"
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)", start)
    for encoding in [marked] if marked else ["utf-8", *([declared[1].decode()] if declared else [])]:
        try:
            return data.decode(encoding)
        except (UnicodeError, LookupError):
            continue
    if marked:
        raise ValueError("it is binary or truncated, so export the network again as UTF-8 text")
    notes.append("read as Windows-1252, so save it as UTF-8 if names look wrong")
    # Byte by byte, since joining two files can mix the encodings. Latin-1 fills the code page's five gaps.
    letters = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
    return data.decode("utf-8", "surrogateescape").translate(letters)
