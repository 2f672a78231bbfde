"""From the bytes of a file to its lines."""

from __future__ import annotations

import codecs
import gzip
import re
import zlib

from .model import Unreadable

LINE_END = re.compile(r"\r*\n|\r")

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}

OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\xd0\xcf\x11\xe0": "a workbook",
    b"\xfd7zXZ\x00": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    b"BZh91AY": "compressed with bzip2",
    b"PAR1\x15": "a Parquet file",
    b"%%MatrixMarket": "a Matrix Market file",
}


def decompress(data: bytes) -> bytes:
    try:
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        raise Unreadable(f"the gzip data is damaged: {error}") from None


def detect_encoding(data: bytes) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding

    # Without a mark, UTF-16 shows by the zero halves of ASCII characters.
    start = data[:4096]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"

    # A file with some UTF-8 in it is damaged UTF-8.  As Windows-1252, its
    # names would fall apart into two spellings.
    text = data.decode("utf-8", "ignore")
    is_valid = len(text.encode()) == len(data)
    return "UTF-8" if is_valid or not text.isascii() else "Windows-1252"


def decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise Unreadable(f"{encoding} is not a known encoding") from None
    except UnicodeDecodeError as error:
        before = data[:error.start].decode(encoding, "replace")
        raise Unreadable(
            f"byte 0x{data[error.start]:02x} is not valid {encoding}; name"
            " the file's encoding with --encoding",
            len(LINE_END.split(before))) from None


def read_lines(data: bytes, encoding: str | None,
               notes: list[str]) -> list[str]:
    if data.startswith(b"\x1f\x8b"):
        data = decompress(data)
    for magic, description in OTHER_FORMATS.items():
        if data.startswith(magic):
            raise Unreadable(f"this is {description}; give the edges as"
                             " text, one to a line, plain or gzipped")

    chosen = encoding or detect_encoding(data)
    text = decode(data, chosen)
    if chosen == "Windows-1252" and not encoding:
        notes.append("Not UTF-8, so read as Windows-1252; --encoding names"
                     " another.")
    if "\0" in text:
        raise Unreadable("a NUL character: this is not text",
                         len(LINE_END.split(text[:text.index("\0")])))

    # Files that were joined keep their marks; DOS ends a file with Ctrl-Z.
    return LINE_END.split(text.replace("\ufeff", "").rstrip("\x1a"))
