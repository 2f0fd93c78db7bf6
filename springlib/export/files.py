"""Writing a finished file."""

from os import PathLike
from pathlib import Path

from ..errors import SpringError


def save(path: str | PathLike[str], content: bytes) -> Path:
    try:
        Path(path).write_bytes(content)
    except (OSError, TypeError) as error:
        raise SpringError(
            f"path cannot be written ({error}). Name a file in a folder that exists."
        ) from None
    return Path(path)
