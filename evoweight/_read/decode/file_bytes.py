"""Get a file's bytes, within the limit on size."""

import os
import sys
from typing import IO, Any, TypeAlias

from ..._safe_write import expand_home
from .limits import check_bytes

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

# A stream does not tell its size, so it is read in pieces, and the limit is checked after each.
# A piece of this size overshoots the limit by 3% at most, and most inputs fit in one.
_PIECE_BYTES = 16_000_000


def read_bytes(source: Source) -> bytes:
    """Everything in a file, an open stream, or standard input ("-"). Text becomes UTF-8."""
    if isinstance(source, str) and source == "-":
        return _read_stream(sys.stdin.buffer)
    if hasattr(source, "read"):
        return _read_stream(source)
    if not isinstance(source, str | os.PathLike):
        raise ValueError(f"Give a path or an open file, not a {type(source).__name__}.")

    path = expand_home(source)
    try:
        size = path.stat().st_size  # 0 for a pipe
        check_bytes(size, "The file")
        with path.open("rb") as file:
            # A file of known size is read as one piece, which saves a copy to join the pieces.
            return _read_stream(file, max(size, _PIECE_BYTES))
    except OSError as error:
        raise ValueError(f"Cannot read '{source}': {error.strerror}.") from error


def _read_stream(stream: Any, piece_bytes: int = _PIECE_BYTES) -> bytes:
    pieces = []
    size = 0
    while piece := stream.read(piece_bytes):
        if isinstance(piece, str):
            piece = piece.encode()
        size += len(piece)
        check_bytes(size, "The input")
        pieces.append(piece)
    return b"".join(pieces)
