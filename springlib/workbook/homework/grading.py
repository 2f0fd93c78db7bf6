"""Mark the notebooks that students hand in. Their answers are read as data, and nothing is run."""

import ast
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ...core.errors import refusal
from ..course import exercises
from ..course.answers import ANSWERS
from .sheets import KEY, Sheet, read_record

_MOST_BYTES, _LONGEST_CELL = 50_000_000, 100_000
_DAMAGE = OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError, MemoryError
Given = dict[str, dict[str, Any]]  # by exercise, and then by part


class Work(NamedTuple):
    """One file. If it is damaged, its `given` is None. `unread` says what was amiss in it."""

    path: Path
    student: str
    given: Given | None
    unread: tuple[str, ...] = ()


def gradebook(folder: Path) -> list[list[Any]]:
    """A heading and a row for each student: a point for each part, and why it was lost."""
    sheets = read_record(folder)
    numbers = list(next(iter(sheets.values()), Sheet("", {})).drawn)
    if unknown := [x for x in numbers if x not in exercises.every()]:
        raise refusal("Exercise {x} is your own. Say where it is, with {source}.", x=unknown[0])
    parts = [f"{number} {x}" for number in numbers for x in exercises.parts(number)]
    files = [x for x in folder.rglob("*.ipynb") if ".ipynb_checkpoints" not in x.parts]
    found = [_read(x, sheets) for x in sorted(files) if x.is_file()]
    rows: list[list[Any]] = [
        ["student", "points", "out of", "note", *(y for x in parts for y in (x, f"{x}: slip"))]
    ]
    for student, sheet in sheets.items():
        given, note = _handed_in([x for x in found if x.student == student], folder)
        cells: list[int | str] = []
        points = 0
        for number, drawn in sheet.drawn.items():
            for point, slip in _marked(number, given.get(number, {}), drawn):
                points, cells = points + point, [*cells, point, slip if given else ""]
        rows.append([student, points, len(parts), note, *cells])
    strays = (x.path.relative_to(folder).as_posix() for x in found if x.student not in sheets)
    return rows + [[x, "", "", "this file is no student's", *[""] * 2 * len(parts)] for x in strays]


def _marked(number: str, given: dict[str, Any], drawn: dict[str, str]) -> Iterator[tuple[int, str]]:
    names = exercises.parts(number)
    marks = exercises.mark(number, {x: given[x] for x in names if x in given}, drawn)
    by_label = {x.label: x for x in marks}
    for name in names:
        # A part with no mark of its own, as in a design, stands or falls with all of them.
        own = [by_label[name]] if name in by_label else marks
        slips = [x.remark for x in own if not x.right]
        yield int(not slips), " ".join(slips)


def _handed_in(files: list[Work], folder: Path) -> tuple[Given, str]:
    """The answers in the latest of a student's files that has any, and a note for the teacher."""
    notes = [f"{x.path.relative_to(folder)} is damaged" for x in files if x.given is None]
    if not (answered := [x for x in files if x.given or x.unread]):
        return {}, "; ".join(notes) or ("missing: no answers" if files else "missing: no file")
    latest = max(answered, key=lambda x: x.path.stat().st_mtime)
    if any(x.given != latest.given for x in answered):
        notes.append(f"{len(answered)} files differ, and {latest.path.name} is the latest")
    return latest.given or {}, "; ".join([*notes, *latest.unread])


def _read(path: Path, sheets: dict[str, Sheet]) -> Work:
    """It is the student's whose file it is named as, or else whose name it was written with."""
    student = next((name for name, x in sheets.items() if x.file == path.name), "")
    try:
        if path.stat().st_size > _MOST_BYTES:
            return Work(path, student, None)
        notebook = json.loads(path.read_bytes())
        student = student or str(notebook["metadata"].get(KEY, {}).get("student", ""))
        given: Given = {}
        unread: list[str] = []
        for cell in (x for x in notebook["cells"] if x["cell_type"] == "code"):
            for number, name, value in _answers(cell, unread):
                if value is not ...:
                    given.setdefault(number, {})[name] = value
        return Work(path, student, given, tuple(unread))
    except _DAMAGE:
        return Work(path, student, None)


def _answers(cell: dict[str, Any], unread: list[str]) -> Iterator[tuple[str, str, Any]]:
    """Each answer as it is typed; or else as the cell stored it; or else its code, as text."""
    source = "".join(cell["source"])[:_LONGEST_CELL]
    stored: dict[Any, Any] = {}
    for output in cell.get("outputs", []):
        stored |= output.get("data", {}).get(ANSWERS, {})
    if not (called := re.search(r"\b(?:answer|check)\(\s*\W([^\"'”,]*)", source)):
        return
    try:
        tree = ast.parse(re.sub(r"(?m)^[%!].*", "", source))
    except SyntaxError as error:
        unread.append(f"the cell of {called[1]} has a syntax error on line {error.lineno}")
        return
    for call in (x for x in ast.walk(tree) if isinstance(x, ast.Call) and x.args):
        number = getattr(call.args[0], "value", None)
        if ast.unparse(call.func).endswith(("answer", "check")) and number in exercises.EXERCISES:
            typed = dict(zip(exercises.parts(str(number)), call.args[1:], strict=False))
            for name, code in (typed | {str(x.arg): x.value for x in call.keywords}).items():
                try:
                    value = ast.literal_eval(code)
                except _DAMAGE:
                    if (value := stored.get(number, {}).get(name)) is None:
                        unread.append(f"{number} {name} is code that was not run and saved")
                        value = ast.unparse(code)
                yield str(number), name, value
