"""From the bytes of a text file to rows of cells."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice, repeat
from typing import Any, NamedTuple

import charset_normalizer

from ...core.errors import SpringError
from ...core.messages import give, named
from .stamps import DATE, HALF, is_data

MOST_BYTES, MOST_ROWS, MOST_COLUMNS = 300_000_000, 5_000_000, 1000
HEAD = 2000  # rows in which the header and the first numbers have to be
_DELIMITERS = "\t", ";", "|", ",", " "
OTHER_ENCODINGS = give(encoding="cp850") + " (DOS), 'cp1251' (Cyrillic) or 'cp932' (Japanese)."
_LONGEST_LINE = 100_000
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "cp1252"]
_SPACED_CELL = re.compile(rf"(?:{DATE} +)?\d+:\d\S*(?: {HALF})?|\S+", re.I)
_NO_DECIMAL_COMMA = re.compile(r"\D,|,\D|\.\d+,|,\d+\.")
_COMMAS_IN_STAMPS = {
    r"(\d:\d\d:\d\d),(?=(\d{3}){1,2}\b(?!\.))": r"\1.",
    r"(\d), (?=\d+:\d)": r"\1 ",
}

#: The number of a line, from 1, and its cells: text, or in a workbook whatever they hold.
Row = tuple[int, list[Any]]


class Sheet(NamedTuple):
    """A text file, or one sheet of a workbook. `rows` starts from the top each time."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    lines: Sequence[str] = ()
    clocked: bool = False  # each row starts with a serial monitor's clock, which `lines` lack
    guessed: str = ""  # its encoding, unless the caller gave that
    name: str = ""
    empty: Sequence[int] = ()  # a workbook's rows that hold no value


def decode(content: bytes, encoding: str | None) -> tuple[list[str], str]:
    """The lines of a text file, and its encoding."""
    encoding = encoding or _encoding(content)
    try:
        text = content.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
    except (LookupError, TypeError):
        raise SpringError(
            named("encoding") + f" cannot be {encoding!r}. Name one, as 'cp1252'."
        ) from None
    except UnicodeError:
        raise SpringError(f"It is not {encoding} text. Name another encoding, or none.") from None
    if text.count("\n") > MOST_ROWS:
        raise SpringError(f"The file has over {MOST_ROWS:,} lines. Split it, or thin it out.")
    lines = text.removeprefix("\ufeff").rstrip("\x00\x1a").split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise SpringError(f"A line is over {_LONGEST_LINE:,} characters. Put the data in columns.")
    return lines, encoding


def _encoding(content: bytes) -> str:
    # A few symbols among numbers look like noise to the library: it would reject short files at
    # its usual threshold, and it may rank cp1252 above valid UTF-8.
    possible = [x for x in _ENCODINGS if "16" not in x or b"\0" in content]  # as in any digit
    matches = charset_normalizer.from_bytes(content, cp_isolation=possible, threshold=1)
    names = [x.encoding for x in matches]
    if not names:
        raise SpringError(
            "The file is neither a workbook nor text in UTF-8, UTF-16 or cp1252. Save it as CSV, "
            "XLSX or ODS, or if it is text, give its own " + OTHER_ENCODINGS
        )
    return "utf_8" if names[0] == "cp1252" and "utf_8" in names else names[0]


def table_sheet(lines: list[str]) -> Sheet:
    delimiter = find_delimiter(lines)
    if delimiter == ",":
        lines = _whole_stamps(lines)
    return Sheet(partial(split, lines, delimiter), delimiter, lines)


def find_delimiter(lines: list[str]) -> str:
    """The first that splits most lines into numbers. Commas come late, as they may be decimal.

    `csv.Sniffer` looks only at how regular the lines are, so titles and decimal commas mislead it.
    """
    head = lines[:HEAD]
    data = {x: {number for number, row in split(head, x) if is_data(row)} for x in _DELIMITERS}
    data[","] -= {x for x in data[" "] if not _NO_DECIMAL_COMMA.search(head[x - 1])}  # 1,5 2,5
    most = max(map(len, data.values()))
    return next((x for x in _DELIMITERS if 2 * len(data[x]) > most), " ")


def _whole_stamps(lines: list[str]) -> list[str]:
    """Without the comma in 09:15:00,125 or 1/2/2026, 09:15, if the header has none for it."""
    for comma, mended in _COMMAS_IN_STAMPS.items():
        data = [i for i, x in enumerate(lines[:HEAD]) if is_data(x.split(","))]
        if data and data[0] and all(re.search(comma, lines[i]) for i in data):
            above = next((x for x in reversed(lines[: data[0]]) if x.strip()), "")
            if 0 < above.count(",") < lines[data[0]].count(","):
                lines = list(map(partial(re.compile(comma).sub, mended), lines))
    return lines


def split(lines: list[str], delimiter: str) -> Iterator[Row]:
    if delimiter != " " and '"' not in "".join(lines):  # a shortcut for long files
        return enumerate(map(str.split, lines, repeat(delimiter)), 1)
    return _split_with_care(lines, delimiter)


def _split_with_care(lines: list[str], delimiter: str) -> Iterator[Row]:
    numbered, between = enumerate(lines, 1), delimiter.strip(" ") or None
    opens = re.compile(f'(^|[{delimiter}])"[^"]*$')
    for number, line in numbered:
        if '"' not in line:
            stamped = between is None and ":" in line
            yield number, _SPACED_CELL.findall(line) if stamped else line.split(between)
            continue
        # A quoted cell may run over a few lines. An odd quote must not swallow the rows below.
        if line.count('"') % 2 and opens.search(line):
            ahead = [i for i, x in enumerate(lines[number : number + 3], 1) if '"' in x]
            end = lines[number + ahead[0] - 1] if ahead else ""
            is_ditto = opens.search(end) and is_data(end.split(between))
            if end.count('"') % 2 and not is_ditto:
                line = " ".join([line, *(x for _, x in islice(numbered, ahead[0]))])
        reader = csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True)
        yield number, next(reader)
