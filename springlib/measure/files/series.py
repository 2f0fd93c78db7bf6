"""One series of a table as numbers."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.errors import SpringError
from ...core.messages import give
from ...core.units import Array, Mask
from . import gaps
from .clocks import DAY, read_clock, spread, unrounded
from .gaps import Track, listing
from .layout import Table
from .numbers import decimal_mark, to_numbers
from .options import Options
from .refusals import or_leave_out
from .roles import Source
from .rows import gather, repeats_header


class Series(NamedTuple):
    values: dict[str, Array]  # in base units
    lines: NDArray[np.int_]
    skipped: list[int]


class SeriesReader:
    """Reads the `sources`, and adds to `notes`. `beside` is as for `gaps.excused`."""

    def __init__(
        self,
        table: Table,
        sources: dict[str, Source],
        options: Options,
        beside: set[str],
        notes: list[str],
    ) -> None:
        self.sources, self.options, self.beside, self.notes = sources, options, beside, notes
        lines, self.cells, self.faults = gather(table, sources, options, notes)
        self.lines = np.array(lines, int)
        plain = [self.cells[x.column] for x in sources.values() if not x.clock]
        self.mark = options.decimal or decimal_mark(plain, table.sheet.delimiter)
        if self.mark == ",":
            notes.append("Commas are decimal.")

    def read(self) -> Series:
        needed = {role: x for role, x in self.sources.items() if x.needed}
        tracks = {role: self._track(role, x) for role, x in needed.items()}
        signals = {role: x for role, x in tracks.items() if role != "time"}
        own = [x.own_time for x in needed.values() if x.own_time]
        timed_apart = any(self.cells[x.column] != self.cells[own[0].column] for x in own)
        if timed_apart or gaps.by_turns(signals.values()):
            return self._paired(signals)
        for role, source in self.sources.items():
            in_step = not source.own_time or source.own_time in own
            if not source.needed and not source.clock and in_step:
                tracks[role] = self._track(role, source)
        return self._whole_rows(self.sources, tracks)

    def _track(self, role: str, source: Source) -> Track:
        cells = self.cells[source.column]
        if source.clock:
            return Track(cells, read_clock(source.column, source.clock, self.cells, self.notes))
        with np.errstate(over="ignore"):  # a Measurement refuses what is not finite
            values = to_numbers(cells, self.mark) * source.unit.size
        if source.needed and len(values) > 1 and np.isnan(values).all():
            raise SpringError(
                f"No cell of {source.column} is a number with {self.mark!r} as its decimal mark. "
                "Write plain numbers there"
                + (or_leave_out(role, self.sources, self.options) or ", or name another column")
                + "."
            )
        return Track(cells, values)

    def _whole_rows(self, sources: dict[str, Source], tracks: dict[str, Track]) -> Series:
        """The rows that have every needed value. Any other is excused, skipped or refused."""
        needed = {role: x for role, x in tracks.items() if sources[role].needed}
        lacking = gaps.lacking(needed.values())
        excused = self._excused(sources, needed) if lacking.any() else lacking.copy()
        lacking[list(self.faults)] = True
        values = {}
        for role, track in tracks.items():
            holes = np.isnan(track.values) & ~lacking
            if not holes.any() or (self.options.skip_bad_rows and (~holes & ~lacking).any()):
                values[role], lacking = track.values, lacking | holes
            else:
                self.notes.append(
                    f"The fit does not need {sources[role].column}, which is left out for want of "
                    f"a number in {listing(self.lines[holes].tolist())}."
                )
        bad = np.flatnonzero(lacking & ~excused)
        if len(bad) and not self.options.skip_bad_rows:
            raise SpringError(
                f"Line {self.lines[bad[0]]} {self._fault(sources, needed, bad[0])}. Mend such rows "
                f"(there are {len(bad)}), or leave them out with " + give(skip_bad_rows=True) + "."
            )
        values = {role: x[~lacking] for role, x in values.items()}
        if "time" in values and sources["time"].clock:
            values["time"] = spread(unrounded(values["time"], self.notes), self.notes)
        return Series(values, self.lines[~lacking], self.lines[bad].tolist())

    def _excused(self, sources: dict[str, Source], needed: dict[str, Track]) -> Mask:
        passed = gaps.excused(needed, self.beside)
        passed[list(self.faults)] = False
        if passed.any():
            where = listing(self.lines[passed].tolist())
            self.notes.append(f"Passed over, as a signal has no value there: {where}.")
        repeats = np.isnan([x.values for role, x in needed.items() if role != "time"]).all(axis=0)
        repeats &= ~passed
        for i in np.flatnonzero(repeats):
            row = [(x.cells[i], sources[role]) for role, x in needed.items()]
            repeats[i] = repeats_header(self.lines[i], row)
        if repeats.any():
            self.notes.append(f"Lines that repeat the header: {repeats.sum()}.")
        return passed | repeats

    def _fault(self, sources: dict[str, Source], needed: dict[str, Track], row: int) -> str:
        if row in self.faults:
            return self.faults[row]
        lacking = [role for role, x in needed.items() if np.isnan(x.values[row])]
        role = max(lacking, key=lambda x: needed[x].cells[row] != "")
        cell, kind = needed[role].cells[row], "a clock time" if sources[role].clock else "a number"
        return f"has {str(cell).strip()[:40]!r} in {sources[role].column}, which is not {kind}"

    def _paired(self, signals: dict[str, Track]) -> Series:
        """Signals that were logged apart, at the times of the slowest that the others surround."""
        parts, times = {}, {}
        for role, track in signals.items():
            if not (time := self.sources[role].own_time or self.sources.get("time")):
                raise self._unpaired()
            pair = {"time": time._replace(needed=True), role: self.sources[role]}
            tracks = {"time": self._track("time", pair["time"]), role: track}
            parts[role] = self._whole_rows(pair, tracks)
            times[role] = at = parts[role].values["time"]
            if len(at) < 2 or np.diff(at).min() <= 0:
                raise self._unpaired()
            if time.clock:  # one may start after midnight
                at -= DAY * round((at[0] - next(iter(times.values()))[0]) / DAY)
        slowest = max(times, key=lambda role: float(np.median(np.diff(times[role]))))
        at = times[slowest]
        kept = np.all([(at >= x[0]) & (at <= x[-1]) for x in times.values()], axis=0)
        if kept.sum() < 2:
            raise self._unpaired()
        values = {
            role: np.interp(at[kept], times[role], x.values[role]) for role, x in parts.items()
        }
        others = " and the ".join(x for x in signals if x != slowest).replace("_", " ")
        self.notes.append(f"The {others} is interpolated to the times of the {slowest}.")
        skipped = [line for x in parts.values() for line in x.skipped]
        return Series(values | {"time": at[kept]}, parts[slowest].lines[kept], skipped)

    def _unpaired(self) -> SpringError:
        remedy = "Give them times with a unit and one start, or put each pair on one row"
        if any(x.own_time for x in self.sources.values()):
            remedy += or_leave_out("time", self.sources, self.options, "pair them by row")
        return SpringError(
            "The signals were logged apart, and no rising time says which go together. "
            + remedy
            + "."
        )
