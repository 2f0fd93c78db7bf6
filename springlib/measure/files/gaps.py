"""Empty cells that come of how a file was logged, and signals that were logged apart."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core.units import Array, Mask

_NO_VALUE = {"", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--"}


class Track(NamedTuple):
    """A column's cells, and their values in base units: NaN where a cell has none."""

    cells: list[Any]
    values: Array

    def gaps_among(self, words: Collection[str]) -> Mask:
        found = np.isnan(self.values)
        found[found] = [str(self.cells[i]).strip().lower() in words for i in np.flatnonzero(found)]
        return found

    def unlogged(self) -> Mask:
        """Gaps that come again and again, in a tenth of the rows or more, are a slow signal's."""
        gaps = self.gaps_among(_NO_VALUE)
        runs = np.count_nonzero(np.diff(gaps.astype(int), prepend=0) == 1)
        return gaps & (runs > 1 and gaps.sum() >= max(3, len(gaps) / 10))


def listing(lines: Sequence[int]) -> str:
    """As in "3 rows, at line 4, 7, 9"."""
    shown = ", ".join(map(str, lines[:10])) + (", …" if len(lines) > 10 else "")
    return f"{len(lines)} {'rows' if len(lines) > 1 else 'row'}, at line {shown}"


def lacking(tracks: Collection[Track]) -> Mask:
    """The rows in which any of these has no value."""
    return np.logical_or.reduce([np.isnan(x.values) for x in tracks])


def excused(tracks: dict[str, Track], beside: set[str]) -> Mask:
    """The rows whose gaps are no fault. Other series have their own columns for the roles `beside`.

    A row may belong to another table or channel, a signal may start late or end early, and one may
    be slower than another. A lone gap in one of two signals is none of these.
    """
    signals = set(tracks) - {"time", "arm"}
    blank = {role: x.gaps_among({""}) for role, x in tracks.items()}
    broken = lacking(tracks.values())
    rows, whole = np.arange(len(broken)), np.flatnonzero(~broken)
    outside, faulty = np.zeros((2, len(rows)), bool)
    if len(whole):
        outside = (rows > whole[-1]) | ((rows < whole[0]) & (whole[0] > 1))
    for role in beside & set(tracks):  # a series has not ended while its own column goes on
        outside &= blank[role]
    for role, track in tracks.items():
        slow = track.unlogged() & (role in signals)
        faulty |= np.isnan(track.values) & ~slow & ~(blank[role] & outside)
    return broken & (~faulty | np.all([blank[role] for role in signals], axis=0))


def by_turns(signals: Collection[Track]) -> bool:
    """Whether the signals are mostly on different rows."""
    present = ~np.isnan([x.values for x in signals])
    apart = 2 * present.all(axis=0).sum() < present.sum(axis=1).min()
    return bool(apart and any(x.unlogged().any() for x in signals))
