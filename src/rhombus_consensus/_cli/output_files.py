"""Check the paths that the command will write, and replace their files whole or not at all."""

import os
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import BinaryIO
from uuid import uuid4


def _temporary_path(out: Path) -> Path:
    """Name a file in the target's folder. On Windows, `tempfile` never gives up on a protected folder."""
    return Path(os.path.realpath(out)).with_name(f".weights-{uuid4().hex}")


def same_file(first: Path, second: Path) -> bool:
    """Say whether two paths, which need not exist yet, name one file."""
    if first.exists() and second.exists():
        return first.samefile(second)
    return os.path.normcase(os.path.realpath(first)) == os.path.normcase(os.path.realpath(second))


def check_out(out: Path, source: Path, flag: str = "--out") -> None:
    """Refuse a path that cannot be written, before the solver spends any time."""
    if out.exists() and not out.is_file():
        raise ValueError(f"{flag} {out} is a directory or a device, so name a file such as weights.csv.")
    if source.exists() and same_file(out, source):
        raise ValueError(f"{flag} {out} would overwrite the network itself, so choose another name.")
    if out.exists() and not os.access(out, os.W_OK):
        raise ValueError(f"{flag} {out} is read-only, so choose another name.")
    try:
        temporary = _temporary_path(out)
        temporary.touch(exist_ok=False)
        temporary.unlink()
    except OSError as error:
        raise ValueError(
            f"{flag} {out} cannot be written ({error.strerror}), so choose another folder."
        ) from None


def write_files(writers: Mapping[Path, Callable[[BinaryIO], None]]) -> None:
    """Let each writer fill a temporary file. Rename those to their targets only when all are complete."""
    temporaries = {out: _temporary_path(out) for out in writers}
    try:
        for out, temporary in temporaries.items():
            with temporary.open("xb") as file:
                writers[out](file)
                file.flush()
                os.fsync(file.fileno())
            if out.exists():
                shutil.copymode(out, temporary)
        for out, temporary in temporaries.items():
            temporary.replace(os.path.realpath(out))
    finally:
        for temporary in temporaries.values():
            temporary.unlink(missing_ok=True)
