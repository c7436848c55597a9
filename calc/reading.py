"""Design files read into plain entries."""

from __future__ import annotations

import codecs
import tomllib
from pathlib import Path

from .errors import InputError

#: A design file with every input and comment is under 20 kB.
_LARGEST_FILE = 1_000_000


def read_entries(path: Path) -> dict[str, object]:
    """The keys and values of a design file."""
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Name a design file or a template.") from None
    if len(data) > _LARGEST_FILE:
        raise InputError(f"{path} is over 1 MB, so it is not a design file. Name the right file.")
    return parse_entries(_decode(data, path), str(path))


def _decode(data: bytes, path: Path) -> str:
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: the text is not UTF-8. Save the file as UTF-8.") from None


def parse_entries(text: str, origin: str) -> dict[str, object]:
    """The keys and values of a design file's text; `origin` names it in messages."""
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{origin} is not valid TOML: {error}. Write one `key = value` a line, with a decimal point in "
            'numbers, and quotes round words and round numbers with units: "2.5 in".'
        ) from None
