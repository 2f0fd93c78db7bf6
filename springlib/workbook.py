"""Put the workbook's chapters in a reader's own folder, and open them there."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from .atomic import write
from .datasets import shipped
from .errors import SpringError


def chapters() -> list[Path]:
    return sorted(shipped("notebooks").glob("[0-9][0-9]-*.ipynb"))


def copy_to(folder: Path) -> tuple[list[str], list[str]]:
    """Add the chapters that `folder` lacks. Name those, and the ones kept though they differ."""
    added, kept = [], []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for chapter in chapters():
            copy = folder / chapter.name
            if not os.path.lexists(copy):
                added.append(write(copy, chapter.read_bytes(), overwrite=False).name)
            elif not copy.is_file() or copy.read_bytes() != chapter.read_bytes():
                kept.append(copy.name)
    except OSError as error:
        raise SpringError(
            f"FOLDER cannot be used ({error}). Name one that you can write to."
        ) from None
    return added, kept


def open_lab(folder: Path, options: Sequence[str]) -> int:
    """Run JupyterLab in `folder`, for this computer only, until it is stopped."""
    command = [sys.executable, "-m", "jupyterlab", "--ServerApp.ip=127.0.0.1"]
    command.append(f"--LabApp.default_url=/lab/tree/{chapters()[0].name}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # containers often have no other user
    variables = os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"}  # this install's kernel, not another
    os.chdir(folder)
    if os.name != "nt":
        os.execve(command[0], [*command, *options], variables)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is JupyterLab's to handle
    return subprocess.call([*command, *options], env=variables)
