"""The `springlib` command."""

import argparse
import io
import json
import os
import sys
import textwrap
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict

from .claims import VERDICTS, Claim
from .errors import SpringError
from .papers import ledger


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="springlib", description="The torsion spring workbook.")
    commands = parser.add_subparsers(dest="command", required=True)
    summary = "recompute every claim of the reproduced works and print the verdicts"
    claims = commands.add_parser("claims", help=summary, description=summary)
    claims.add_argument("--json", action="store_true", help="print a JSON list, one object a claim")
    options = parser.parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a Windows pipe may have no Greek
    try:
        rows = ledger()
        print(
            json.dumps(list(map(asdict, rows)), indent=2) if options.json else _report(rows),
            flush=True,
        )
    except SpringError as error:
        print(f"springlib: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    changed = [row.id for row in rows if row.verdict != row.recorded_verdict]
    if changed:
        print(f"springlib: not the recorded verdict: {', '.join(changed)}", file=sys.stderr)
    return 1 if changed else 0


def _report(rows: Sequence[Claim]) -> str:
    lines = []
    for row in rows:
        lines.append(f"{row.source}, {row.where}: {row.verdict}")
        gap = "" if row.gap is None else f" ({row.gap:+.2%})"
        printed = row.printed_text and f"printed: {row.printed_text}"
        needs = f"we ask:  {row.needs}" if row.needs else ""
        ours = row.ours_text and f"ours:    {row.ours_text}{gap}"
        correction = f"correct: {row.correction}" if row.correction else ""
        for detail in (row.statement, printed, needs, ours, correction, row.note):
            lines += textwrap.wrap(detail, 100, initial_indent="    ", subsequent_indent="      ")
    counts = Counter(row.verdict for row in rows)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
    return "\n".join([*lines, "", f"{len(rows)} claims: {tally}"])
