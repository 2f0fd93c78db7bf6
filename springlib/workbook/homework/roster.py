"""The students' names, from one column of a spreadsheet or a CSV file."""

import csv
import re
import unicodedata
from collections import Counter
from pathlib import Path

from ...core.errors import refusal
from ...measure.files.cells import decode
from ...measure.files.workbooks import SIGNATURES, workbook_sheets

_MOST_BYTES, _MOST_STUDENTS = 10_000_000, 5000
_HEADING = re.compile(
    r"(?i)([^\w#]*(student|participant|full|first|given|last|family|user|sur|vor|nach|name|id|number"
    r"|e-?mail|address|login|sis|orgdefinedid|nom|nombre|matrikelnummer|no\.|#)s?_?)+\W*"
)
_NO_STUDENT = re.compile(r"(?i)(points possible|(grand )?total|sum|summe|mean|average)\W*\d*")
_HALF_A_NAME = re.compile(r"(?i)(first|given|last|family|sur|vor|nach)[\W_]?name")


def read(path: Path) -> list[str]:
    """Empty rows are passed over. So is a heading such as "Name", with any title above it."""
    try:
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
        if len(content) > _MOST_BYTES:
            raise OSError("it is over 10 MB")
        rows = _rows(content)
    except (OSError, csv.Error) as error:
        raise refusal("{roster} cannot be read ({x}). Name a list of students.", x=error) from None
    names = [unicodedata.normalize("NFC", " ".join(x.split())) for x in _names(rows)]
    names = [x for x in names if not _NO_STUDENT.fullmatch(x)]
    if not 0 < len(names) <= _MOST_STUDENTS or not all(names):
        raise refusal("{roster} needs 1 to 5,000 rows, each with a student in its column of names.")
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        text = "{roster} has {name!r} twice. Put something unique in its column of names."
        raise refusal(text, name=twice[0])
    return names


def _names(rows: list[list[str]]) -> list[str]:
    while rows and all(len(x) > 1 and not x[0].strip() for x in rows):
        rows = [x[1:] for x in rows]
    heading: list[str] = []
    for number, row in enumerate(rows[:10]):
        below = {x for later in rows[number + 1 : 20] for x in later}  # "Student" may be a role
        found = [i for i, x in enumerate(row) if x not in below and _is_heading(x)]
        if found and all(_is_title(x, over=row) for x in rows[:number]):
            heading, *rows = (x[found[0] :] or [""] for x in rows[number:])
            break
    if len(heading) > 1 and all(_HALF_A_NAME.match(x.strip()) for x in heading[:2]):
        return [" ".join(x[:2]) for x in rows]
    # In a single column, a comma is a part of the name.
    typed = not heading and all(
        len(x) == 1 or (len(x) == 2 and re.match(r" \D", x[1])) for x in rows
    )
    return [",".join(x) if len(heading) == 1 or typed else x[0] for x in rows]


def _is_heading(cell: str) -> bool:
    return bool(_HEADING.fullmatch(cell.strip()[:60]))


def _is_title(row: list[str], over: list[str]) -> bool:
    """A title, or a row of merged cells, fills one cell or fewer than the heading does."""
    filled, headings = (sum(bool(x.strip()) for x in cells) for cells in (row, over))
    return filled == 1 or filled < headings


def _rows(content: bytes) -> list[list[str]]:
    if content.startswith(SIGNATURES):
        rows = [[_text(x) for x in row] for _, row in workbook_sheets(content)[0].rows()]
    else:
        lines = [x.replace("\0", "") + "\n" for x in decode(content, None)[0] if x[:4] != "sep="]
        tables = (list(csv.reader(lines, delimiter=x)) for x in "\t;,")
        rows = max(tables, key=lambda table: sum(len(row) > 1 for row in table))
    return [row for row in rows if "".join(row).strip()]


def _text(cell: object) -> str:
    """A workbook holds the student number 1234 as 1234.0."""
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
