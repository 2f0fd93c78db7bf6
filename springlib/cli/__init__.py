"""The `springlib` command, and its options."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .. import __version__
from ..core.errors import SpringError
from .flags import FLAGS


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe may have no Greek
    parser = _parser()
    options, rest = parser.parse_known_args(arguments)
    if rest and options.command not in ("lab", "app"):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    options.rest = rest
    try:
        from . import commands  # after the help, which need not wait for SymPy

        return getattr(commands, options.command)(options)
    except SpringError as error:
        print(f"springlib: {FLAGS.words(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("springlib: interrupted. Run the same command again to finish.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="springlib", description="The torsion spring workbook.")
    parser.add_argument("--version", action="version", version=f"springlib {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str, into: str = "", rest: str | None = None) -> Any:
        one = commands.add_parser(name, help=summary, description=summary, epilog=rest)
        if into:
            one.add_argument("folder", metavar="FOLDER", nargs="?", default=into, type=Path)
        return one

    summary = "add or renew the chapters in a folder, keeping your edits, and open JupyterLab there"
    rest = "Other options go to JupyterLab. Write them with an equals sign, as --port=8890."
    command("lab", summary, "springlib-workbook", rest)

    summary = "serve the explorers and the design form, with no code, through Voila"
    rest = "Other options go to Voila. Write them with an equals sign, as --port=8870."
    app = command("app", summary, rest=rest)
    app.add_argument("--paper", metavar="FOLDER", type=Path, help="add your own paper's explorers")

    summary = "add or renew the chapters in a folder, without the worked solutions"
    student = command("student", summary, "springlib-students")
    student.add_argument(
        "--chapters", nargs="+", default=[], metavar="NN", help="only these, or all"
    )

    homework = command("homework", "write a notebook for each student, with their own numbers")
    grade = command("grade", "mark the homework that is in a folder, and print a CSV gradebook")
    for one in (homework, grade):
        one.add_argument("folder", metavar="FOLDER", type=Path)
        own = "the notebook or the paper's folder that has your own exercises"
        one.add_argument("--from", dest="source", metavar="PATH", type=Path, help=own)
    homework.add_argument("--exercises", nargs="+", required=True, metavar="NUMBER")
    roster = "a CSV file or a workbook, that names each student once"
    homework.add_argument("--roster", required=True, metavar="FILE", type=Path, help=roster)
    homework.add_argument(
        "--seed", metavar="TEXT", help="sets the draw; by default your login name"
    )
    homework.add_argument(
        "--quiz", metavar="ZIP", type=Path, help="also write a QTI quiz, with its key"
    )

    summary = "build the chapters, the manual and the library's reference as web pages"
    site = command("book", summary, "springlib-book")
    site.add_argument("--student", action="store_true", help="leave out the worked solutions")

    new = command("new", "write a small, whole paper into a folder, to start your own from")
    new.add_argument("folder", metavar="FOLDER", type=Path)

    summary = "recompute every claim of our papers, or of yours, and print its verdict and evidence"
    claims = command("claims", summary)
    claims.add_argument("folder", metavar="FOLDER", nargs="?", type=Path)
    claims.add_argument("--json", action="store_true", help="print a JSON list, one object a claim")

    fit = command("fit", "fit a record of torque against angle, or of a free decay")
    fit.add_argument("file", metavar="FILE", help="a CSV, TSV, TXT, XLSX, XLS or ODS file")
    fit.add_argument("--json", action="store_true", help="print one JSON object, in base units")
    fit.add_argument("--model", default="best", help="such as linear, hysteresis, dry or viscous")
    pair: Any = {"action": "append", "default": [], "type": _pair}
    fit.add_argument("--column", **pair, metavar="ROLE=NAME", help="a name, a number, or none")
    fit.add_argument("--unit", **pair, metavar="ROLE=UNIT", help="such as angle=deg")
    fit.add_argument("--arm", help="the lever arm of a force, such as '50 mm'")
    fit.add_argument("--sheet", help="the sheet of a workbook")
    fit.add_argument("--header", type=int, metavar="LINE", help="the header's line, from 1")
    fit.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="a point or a comma")
    fit.add_argument("--encoding", help="if not UTF-8, UTF-16 or cp1252: such as cp850")
    fit.add_argument("--time-format", metavar="CODES", help="as for strptime, such as %%H.%%M.%%S")
    fit.add_argument("--skip-bad-rows", action="store_true", help="leave out rows with no number")
    for name in ("start", "end"):
        where = f"where the fit {name}s: in seconds for a decay, in degrees for a torque"
        fit.add_argument(f"--{name}", metavar="VALUE", help=f"{where}, or with a unit")
    fit.add_argument("--zero", metavar="ANGLE", help="where the spring rests, in degrees, or start")
    return parser


def _pair(text: str) -> tuple[str, str]:
    role, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} has no '=': write it as angle=deg")
    return role, value
