"""The CSV file of a digitized figure. `docs/measurements.md` describes the format."""

import csv
import io
import json
import os
import re
import uuid
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import Any

from ..errors import SpringError
from .cells import Sheet
from .layout import Header

FORMAT, VERSION = "springlib digitized figure", 1
_ACTIVE = tuple("=+-@#'")  # at the start of a cell, a spreadsheet or our reader would act on these


def text(about: Mapping[str, Any], labels: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """The file. Each of `rows` is a series' name and four numbers: x, y and the pixel's place."""
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    for key, value in {"format": FORMAT, "version": VERSION, **about}.items():
        writer.writerow([f"# {key}: {json.dumps(value, ensure_ascii=False)}"])
    writer.writerow(["series", *map(_inert, labels), "pixel x", "pixel y"])
    for name, *numbers in rows:
        writer.writerow([_inert(name), *(f"{x:.7g}" for x in numbers)])
    return file.getvalue()


def _inert(cell: str) -> str:
    return f"'{cell}" if cell.startswith(_ACTIVE) else cell


def write(path: Path, content: str, overwrite: bool) -> Path:
    """Write beside `path` and then rename, so that it holds the old file or all of the new."""
    draft = path.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        with open(draft, "x", encoding="utf-8", newline="") as file:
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


def stamp(sheet: Sheet, top: Header) -> dict[str, Any]:
    """The lines above the header, if the file is one of ours, and otherwise nothing."""
    found = {}
    for _, cells in takewhile(lambda row: row[0] < top.last, sheet.rows()):
        if entry := re.fullmatch(r"# (\w+): (.*)", str(cells[0]) if cells else "", re.S):
            with suppress(ValueError):
                found[entry[1]] = json.loads(entry[2])
    if found.get("format") != FORMAT:
        return {}
    if found.get("version") != VERSION:
        raise SpringError(
            f"It has version {found.get('version')} of the format, and this springlib reads "
            f"version {VERSION}. Update springlib."
        )
    return found


def about(found: Mapping[str, Any], sheet: Sheet, lines: Any) -> dict[str, Any]:
    """The `kind`, the `source` and the `series` of the points on these `lines`."""
    names = {number: str(cells[0]).removeprefix("'") for number, cells in sheet.rows() if cells}
    return {
        "kind": "synthetic" if found.get("synthetic") else "digitized from a figure",
        "source": ", ".join(str(found[key]) for key in ("source", "figure") if found.get(key)),
        "series": [names[line] for line in lines],
    }
