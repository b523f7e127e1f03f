"""Write a result without endangering the input or leaving half a file."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias
from uuid import uuid4

Content: TypeAlias = str | bytes | Iterable[str]

_WRITE_PERMISSIONS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_OWNER_ONLY = stat.S_IRUSR | stat.S_IWUSR


def expand_home(path: str | os.PathLike[str]) -> Path:
    """Replace a leading folder ~ by the home folder. A file may be called ~budget.csv."""
    has_folder = len(Path(path).parts) > 1
    # Path.expanduser would raise at a folder such as ~old, which is no user's home.
    return Path(os.path.expanduser(path) if has_folder else path)  # noqa: PTH111


def check_target(target: Path, source: str | None) -> None:
    """Refuse, before any work is done, a target that cannot or must not be written."""
    if target.is_dir():
        raise ValueError(f"The output '{target}' is a folder. Name a file.")
    if not _behind_links(target).parent.is_dir():
        raise ValueError(f"The folder of the output '{target}' does not exist. Create it first.")
    if source and _is_input(target, source):
        raise ValueError(f"The output '{target}' is the input. Choose another name.")
    if _is_protected(target):
        raise ValueError(
            f"The output '{target}' is write-protected. Choose another name, or make it writable."
        )


def write_whole(target: Path, content: Content) -> None:
    """Do as `put_in_place` does, but explain a failure in a ValueError, for the command."""
    try:
        put_in_place(target, content)
    except OSError as error:
        raise ValueError(f"Cannot write '{target}': {error.strerror or error}.") from error


def put_in_place(target: Path, content: Content) -> None:
    """Put the complete content in place in one move, or change nothing and raise OSError."""
    if _is_protected(target):
        raise PermissionError(errno.EACCES, "The file is write-protected", str(target))
    try:
        if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
            _write(target, content)
        else:
            _replace(_behind_links(target), content)
    except OSError as error:  # it names the draft, of which the user knows nothing
        raise OSError(error.errno, error.strerror or str(error), str(target)) from error


def _behind_links(path: Path) -> Path:
    return Path(os.path.realpath(path))  # Path.resolve raises RuntimeError at a loop of links


def _is_input(target: Path, source: str) -> bool:
    if not target.is_file():
        return False
    try:
        input_status = os.fstat(sys.stdin.fileno()) if source == "-" else expand_home(source).stat()
    except OSError:  # the input is absent, which reading it will report
        return False
    return os.path.samestat(input_status, target.stat())


def _is_protected(target: Path) -> bool:
    """The system would let a new file take a protected one's place, as that changes the folder."""
    if not target.is_file():
        return False
    # An administrator has access to any file, so the file's own permissions are asked as well.
    is_read_only = not target.stat().st_mode & _WRITE_PERMISSIONS
    return is_read_only or not os.access(target, os.W_OK)


def _replace(path: Path, content: Content) -> None:
    # The draft lies beside its target, as a move is a single step only within one disk. It gets no
    # temporary folder, because on Windows a file that comes from one stays private to its owner.
    draft = path.with_name(f".evoweight-{uuid4().hex}")
    try:
        if path.exists():  # it may be private, so the draft is too until it is complete
            draft.touch(_OWNER_ONLY)
        _write(draft, content)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _write(path: Path, content: Content) -> None:
    pieces = [content] if isinstance(content, str | bytes) else content
    with path.open("wb") as file:
        for piece in pieces:
            file.write(piece.encode() if isinstance(piece, str) else piece)
