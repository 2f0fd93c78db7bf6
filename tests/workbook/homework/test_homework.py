"""From a roster to a gradebook. Every student here is a placeholder."""

import csv
import io
import json
import math
import os
import re
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import nbformat
import openpyxl
import pytest
from nbclient import NotebookClient
from pytest import approx

import springlib as sl
from springlib import cli
from springlib.workbook import course
from springlib.workbook.course import exercises
from springlib.workbook.homework import roster, sheets

VARIED = [x for x in exercises.every() if exercises.QUESTIONS[x].ranges]
OWN = """\
import springlib as sl
from springlib.core import units
from springlib.workbook import course

print("not for the gradebook")

@course.exercise("T.1", "A bar is {size} thick. Find its rate.", size=(10, 20, "mm"))
def bar(rate, *, size):
    right = sl.TorsionBar(diameter=size, length=500, shear_modulus=80e3).rate
    yield course.number("rate", rate, right, units.RATE)
"""


@pytest.fixture
def hand_out(tmp_path):
    def run(names, *options, into="work", numbers=("01.2",)):
        with (tmp_path / "roster.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([["Name", "Group"], *([x, 1] for x in names)])
        given = "--exercises", *numbers, "--roster", str(tmp_path / "roster.csv"), *options
        assert cli.main(["homework", str(tmp_path / into), *given]) == 0
        return tmp_path / into

    return run


def graded(folder, capsys):
    capsys.readouterr()
    assert cli.main(["grade", str(folder)]) == 0
    return {x["student"]: x for x in csv.DictReader(io.StringIO(capsys.readouterr().out))}


def by_hand(path):
    """The twist and the stress of exercise 01.2, from the text of the student's own question."""
    text = nbformat.read(path, 4).cells[1].source
    size, length, torque = map(float, re.findall(r"([\d.]+) (?:mm|N·m)", text))
    return 32e3 * torque * length / (math.pi * 79_300 * size**4), 16e3 * torque / math.pi / size**3


def fill(path, *answers):
    notebook = nbformat.read(path, 4)
    for text in answers:
        notebook.cells[2].source = notebook.cells[2].source.replace("...", text, 1)
    nbformat.write(notebook, path)
    return notebook


def test_a_class_is_marked_whatever_it_hands_in(hand_out, capsys, tmp_path):
    names = [
        "right",
        "slip",
        "computed",
        "unrun",
        "blank",
        "gone",
        "damaged",
        "renamed",
        "copier",
        "hostile",
    ]
    folder = hand_out(names)
    file = {x: folder / f"{x}-homework.ipynb" for x in names}
    key = {x: by_hand(file[x]) for x in names}
    assert len(set(key.values())) == len(names)
    for name in ("right", "renamed"):
        fill(file[name], f'"{math.degrees(key[name][0]):.4g} deg"', f"{key[name][1]:.4g}")
    fill(file["slip"], str(math.degrees(key["slip"][0])), f'"{key["slip"][1]} MPa"')
    notebook = fill(file["computed"], f"2 * {key['computed'][0] / 2}", str(key["computed"][1]))
    nbformat.write(NotebookClient(notebook).execute(), file["computed"])
    fill(file["unrun"], "x", str(key["unrun"][1]))
    fill(file["hostile"], f"open({str(tmp_path / 'ran')!r}, 'w')", "'=1+1'")
    file["gone"].unlink()
    file["damaged"].write_text("{")
    shutil.copy(file["right"], file["copier"])
    file["renamed"].rename(folder / "submission (1).ipynb")
    (folder / "other.ipynb").write_text("[]")

    rows = graded(folder, capsys)
    assert [rows[x]["points"] for x in names] == list("2121000200")
    assert "Degrees and radians" in rows["slip"]["01.2 twist: slip"]
    notes = {"unrun": "not run", "blank": "no answers", "gone": "no file", "damaged": "damaged"}
    assert all(note in rows[x]["note"] for x, note in (notes | {"other.ipynb": "no stud"}).items())
    assert not (tmp_path / "ran").exists()


def test_careless_answers_are_read_or_their_fault_is_named(hand_out, capsys):
    folder = hand_out("abc", numbers=("15.0",))
    for name, cell in {
        "a": 'course.check("15.0", "compression", stronger=closing)',
        "b": 'course.answer("15.0", outer_side=“compression”)',
    }.items():
        notebook = nbformat.read(path := folder / f"{name}-homework.ipynb", 4)
        notebook.cells[2].source = cell
        nbformat.write(notebook, path)
    rows = graded(folder, capsys)
    assert (rows["a"]["points"], "15.0 has a syntax error" in rows["b"]["note"]) == ("2", True)
    assert "Mend this" in repr(course.answer("01.0", rate="G*pi*D_o^4/(32 L)"))
    assert "Mend this" not in repr(course.answer("01.2", twist="≈1 deg", stress="338.7"))


def test_the_draw_repeats_for_a_teacher_and_a_student_and_holds_no_key(hand_out):
    first = hand_out(["A", "B"]) / "B-homework.ipynb"
    assert first.read_bytes() == (hand_out(["B"], into="again") / first.name).read_bytes()
    assert by_hand(first) != by_hand(hand_out(["B"], "--seed", "x", into="other") / first.name)
    everything = "".join(x.read_text("utf-8") for x in first.parent.iterdir())
    assert not any(f"{x:.4g}" in everything for x in by_hand(first))
    fill(first, "1")
    answered = first.read_bytes()
    assert (hand_out(["A", "B", "late"]) / "late-homework.ipynb").exists()
    assert first.read_bytes() == answered


def test_a_name_stays_text(hand_out, capsys, tmp_path):
    names = ["=1+1", "../up", "a, b", "A, B", "学生", "<b>$x$", "007", "?", "x" * 300]
    folder = hand_out(names)
    assert len(list(folder.glob("*.ipynb"))) == len(list(tmp_path.rglob("*.ipynb"))) == len(names)
    assert list(graded(folder, capsys)) == ["'=1+1", *names[1:]]
    assert "<b>" not in nbformat.read(folder / "b-x-homework.ipynb", 4).cells[0].source


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Name\nÉ, a\nb\n", "utf-8-sig"),
        ("Class list;\n;\nSTUDENT NAME;Group\r\nÉ, a;1\r\n;\r\n b ;2\r\n", "cp1252"),
        ("É, a\nb", "utf-8"),
        (',student_name,ID\n,Points Possible,\n,"É,\na",1\n,b,2', "utf-8"),
        ('Last name,First name\n"É,",a\nb,', "utf-8"),
        ("É, a\t1\nb\t2\n", "utf-16"),
        ('sep=,\n"É, a",1\n\nb,2', "utf-8"),
        ("Details;Marks;\nName;Week 1;Week 2\nÉ, a;1;2\nb;3;4\nTotal:;4;6", "utf-8"),
        ("Group;Name\n1;É, a\n2;b", "utf-8"),
        ("#" * 50 + " Class\nName\nÉ, a\nb", "utf-8"),
        ("É, a;Student\nb;Student", "utf-8"),
    ],
)
def test_a_roster_as_a_spreadsheet_saves_it(tmp_path, text, encoding):
    (tmp_path / "roster").write_bytes(text.encode(encoding))
    assert roster.read(tmp_path / "roster") == ["É, a", "b"]


def test_a_short_roster_is_not_taken_for_utf_16(tmp_path):
    (tmp_path / "roster").write_bytes("Zoë Kim\n".encode("cp1252"))
    assert roster.read(tmp_path / "roster") == ["Zoë Kim"]


def test_a_roster_may_be_a_workbook_but_may_name_nobody_twice(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Student ID"], [1234], ["b"]):
        book.active.append(row)
    book.save(tmp_path / "roster.xlsx")
    assert roster.read(tmp_path / "roster.xlsx") == ["1234", "b"]
    (tmp_path / "roster.csv").write_text("a\nb\na\n")
    with pytest.raises(sl.SpringError, match="'a' twice"):
        roster.read(tmp_path / "roster.csv")


@pytest.mark.parametrize("number", VARIED)
@pytest.mark.slow
def test_each_exercise_that_varies_has_answers_that_vary_and_are_marked_right(number):
    keys = set()
    for student in "abcdef":
        drawn = sheets.draw(number, student, "test")
        answers = {x.label: x.key.right for x in exercises.mark(number, {}, drawn)}
        assert all(x.right for x in exercises.mark(number, answers, drawn))
        keys.add(tuple(answers.values()))
    assert len(keys) > 2


def test_the_quiz_holds_each_variant_with_its_answer(hand_out, tmp_path):
    folder = hand_out("abc", "--quiz", str(tmp_path / "quiz.zip"), numbers=("01.2", "09.0"))
    with zipfile.ZipFile(tmp_path / "quiz.zip") as archive:
        trees = [ElementTree.fromstring(archive.read(x)) for x in archive.namelist() if "xml" in x]
    found = [x.text for tree in trees for x in tree.findall(".//{*}varequal")]
    numbers = [float(x) for x in found if re.fullmatch(r"[\d.]+", x)]
    for twist, stress in map(by_hand, folder.glob("*.ipynb")):
        assert approx(math.degrees(twist), 1e-4) in numbers
        assert approx(stress, 1e-4) in numbers


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["02.4"], "cannot be set as homework"),
        (["99.9"], "--exercises cannot be"),
        (["01.2", "--quiz", "work/quiz.zip"], "holds the key"),
        (["01.0", "--quiz", "quiz.zip"], "only numbers and words"),
    ],
)
def test_what_cannot_be_homework_is_refused(tmp_path, monkeypatch, capsys, options, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roster.csv").write_text("a")
    assert cli.main(["homework", "work", "--roster", "roster.csv", "--exercises", *options]) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "work").exists()


@pytest.mark.slow
def test_a_teachers_own_exercise_goes_round_from_an_installed_wheel(root, tmp_path):
    pytest.importorskip("hatchling", reason="hatchling is in the dev extra")
    offline = "--no-index", "--no-deps", "--no-build-isolation", "--quiet"
    pip = sys.executable, "-m", "pip"
    subprocess.run([*pip, "wheel", *offline, "-w", tmp_path, root], check=True)
    wheel, site = next(tmp_path.glob("*.whl")), tmp_path / "site"
    subprocess.run([*pip, "install", *offline, "--target", site, wheel], check=True)

    def run(*arguments):
        variables = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, "-m", "springlib", *arguments]
        return subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)

    mine = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(OWN)])
    nbformat.write(mine, tmp_path / "mine.ipynb")
    (tmp_path / "roster.csv").write_text("\n".join(f"s{x}" for x in range(60)))
    own = "--from", "mine.ipynb"
    run("homework", "work", "--exercises", "T.1", "02.2", "--roster", "roster.csv", *own)
    drawn = json.loads((tmp_path / "work/homework.json").read_bytes())["students"]["s7"]["drawn"]
    rate = 80e3 * math.pi * float(drawn["T.1"]["size"].split()[0]) ** 4 / 32 / 500
    fill(tmp_path / "work" / "s7-homework.ipynb", str(rate))
    assert "--from" in run("grade", "work").stderr
    rows = list(csv.DictReader(io.StringIO(run("grade", "work", *own).stdout)))
    assert [x["points"] for x in rows] == ["1" if x == 7 else "0" for x in range(60)]
    assert f"version: {run('--version').stdout.split()[1]}" in (root / "CITATION.cff").read_text()
