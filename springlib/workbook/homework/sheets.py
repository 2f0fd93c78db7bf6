"""Draw each student's numbers, and write a notebook for each and a record for the teacher."""

import hashlib
import json
import os
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ...core.atomic import write
from ...core.errors import SpringError, choose, refusal
from ...core.table import escape
from ..course import exercises
from ..course.questions import Question
from ..folder import chapters
from ..paper import load_paper

RECORD, KEY, _VERSION = "homework.json", "springlib_homework", 1
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
_HOW = (
    "The numbers are your own. Put each answer in place of its `...`, with its unit, as in "
    '`"12.5 deg"` or `"4.4 N*mm/deg"`. A formula or a word goes in quotes too, as in '
    '`"M*L/(G*J)"` or `"dry"`. Work in new cells if you like. Then run all cells, and save.'
)


class Sheet(NamedTuple):
    """A student's `file`, and the numbers `drawn` for each exercise. It holds no answers."""

    file: str
    drawn: dict[str, dict[str, str]]


def load_exercises(source: Path) -> None:
    """Run a teacher's own paper, or her notebook as far as its last exercise."""
    if source.suffix != ".ipynb":
        load_paper(source)
        return
    try:
        cells = [x.source for x in nbformat.read(source, 4).cells if x.cell_type == "code"]
    except (OSError, ValueError) as error:
        raise refusal("{source} cannot be read ({x}). Name your notebook.", x=error) from None
    last = max((i for i, x in enumerate(cells) if "exercise(" in x), default=-1)
    names = {"__name__": "__main__"}
    for cell in cells[: last + 1]:
        if not cell.lstrip().startswith("%%"):  # these, and such lines, are IPython's alone
            python = re.sub(r"(?m)^([%!?].*|[\w.]+\?+)$", "", cell)
            exec(compile(python, source.name, "exec"), names)


def question(number: str) -> Question:
    """An exercise that has none of its own is asked as its chapter asks it."""
    if (own := exercises.QUESTIONS[number]).text:
        return own
    return _as_in_its_chapter(number)


@cache
def _as_in_its_chapter(number: str) -> Question:
    pattern = re.compile(rf"\*\*{re.escape(number)} · \w+\.\*\* (.*)", re.S)
    cells = (x for chapter in chapters() for x in json.loads(chapter.read_bytes())["cells"])
    if found := next(filter(None, (pattern.search("".join(x["source"])) for x in cells)), None):
        return Question(found[1], {})
    raise SpringError(
        f"Exercise {number} has no question. Write it after the number, as in "
        f'@exercise("{number}", "Find the rate of ...").'
    )


def worded(number: str, drawn: dict[str, str]) -> str:
    text = question(number).worded(drawn)
    if any(x.name.startswith(number.partition(".")[0] + "-") for x in chapters()):
        text += f"\n\nIts symbols, equations and tables are those of chapter {number[:2]}."
    return text


def draw(number: str, student: str, seed: str) -> dict[str, str]:
    """The first numbers that give a sound spring: no refusal, no warning and no broken limit."""
    digest = hashlib.sha256(json.dumps([seed, student, number]).encode()).digest()
    random, asked = np.random.default_rng(list(digest)), question(number)
    for _ in range(200 if asked.ranges else 1):
        marks = exercises.mark(number, {}, drawn := asked.draw(random))
        if not (faults := [x.remark for x in marks if x.right is not None]):
            return drawn
    why = "it asks for a design, and has no one answer. Choose another."
    if asked.ranges:
        why = f"its ranges gave no sound spring. {faults[0]}"
    raise SpringError(f"Exercise {number} cannot be set as homework: {why}")


def plan(
    folder: Path, numbers: Sequence[str], students: Sequence[str], seed: str
) -> dict[str, Sheet]:
    """The sheets that `folder` has, and one for each student that it lacks."""
    numbers = list(dict.fromkeys(choose("exercises", x, exercises.every()) for x in numbers))
    sheets = read_record(folder) if (folder / RECORD).exists() else {}
    if any(list(x.drawn) != numbers for x in sheets.values()):
        raise refusal("{folder} holds homework with other exercises. Name a new one.")
    for student in (x for x in students if x not in sheets):
        name = re.sub(r"\W+", "-", student)[:50].strip("-") or "student"
        if f"{name}-homework.ipynb".casefold() in (x.file.casefold() for x in sheets.values()):
            name += f"-{len(sheets) + 1}"
        drawn = {x: draw(x, student, seed) for x in numbers}
        sheets[student] = Sheet(f"{name}-homework.ipynb", drawn)
    return sheets


def hand_out(folder: Path, sheets: dict[str, Sheet], students: Sequence[str]) -> int:
    """Write the record, and the notebooks of those `students` who have none. Say how many."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal("{folder} cannot be made ({x}). Name another.", x=error) from None
    record = {"version": _VERSION, "students": {x: y._asdict() for x, y in sheets.items()}}
    write(folder / RECORD, json.dumps(record, indent=1, ensure_ascii=False).encode())
    new = [x for x in students if not os.path.lexists(folder / sheets[x].file)]
    for student in new:
        write(folder / sheets[student].file, _notebook(student, sheets[student]), overwrite=False)
    return len(new)


def read_record(folder: Path) -> dict[str, Sheet]:
    try:
        record: dict[str, Any] = json.loads((folder / RECORD).read_bytes())
        if record["version"] != _VERSION:
            raise ValueError("a later springlib wrote it")
        return {
            name: Sheet(Path(x["file"]).name, x["drawn"]) for name, x in record["students"].items()
        }
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        text = "{folder} has no {file} that can be read ({x}). Name the one that homework wrote."
        raise refusal(text, file=RECORD, x=error) from None


def _notebook(student: str, sheet: Sheet) -> bytes:
    cells = [new_markdown_cell(f"# Homework for {escape(student)}\n\n{_HOW}")]
    for number, drawn in sheet.drawn.items():
        blanks = "".join(f", {x}=..." for x in exercises.parts(number))
        call = (
            f"from springlib.workbook import course\n\ncourse.answer({json.dumps(number)}{blanks})"
        )
        text = f"## {escape(number)}\n\n{worded(number, drawn)}"
        cells += [new_markdown_cell(text), new_code_cell(call)]
    for place, cell in enumerate(cells):
        cell.id = f"cell-{place}"  # in place of a random one, so that the file repeats
    metadata = {"kernelspec": _KERNEL, KEY: {"student": student}}
    return nbformat.writes(new_notebook(cells=cells, metadata=metadata)).encode()
