"""Write a file whole or not at all."""

import os
import uuid
from contextlib import suppress
from pathlib import Path

from .errors import SpringError


def write(path: Path, content: bytes, overwrite: bool) -> Path:
    """Write beside `path` and then rename, so that it holds the old file or all of the new."""
    draft = path.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if overwrite:
            draft.replace(path)
        else:
            _claim(draft, path)
    except FileExistsError:
        raise SpringError(
            f"{path.name} exists. Choose another name, or replace it with overwrite=True."
        ) from None
    except (OSError, ValueError) as error:
        raise SpringError(
            f"path cannot be written ({error}). Name a file in a folder that exists."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
    return path


def _claim(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)  # unlike a rename, this fails if the name is taken
    except OSError:  # a memory stick has no links
        if os.path.lexists(path):
            raise FileExistsError from None
        draft.replace(path)
