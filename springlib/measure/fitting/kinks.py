"""Two models of a torque test that is straight only in part: with play, and with a knee.

Each is a line plus some more columns. Their corners are found by trying many places at once.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ...core.units import Array
from .estimates import Solution, score

_PIECES = 0, 1, 3, 7, 15  # straight ones past a knee. 0 is one parabola
_MOST_TRIED = 300  # points on which the corners are looked for
_PLAY_CARRIES = 0.1  # of the torque's range, at most
SURE_SHARE = 1 / 3  # likewise. A line that carries less may not be the spring's
_LEAST_TURN = 0.25  # of the slope: any less is a smooth curve's
_LEAST_MISS = 0.02  # of the torque's range, from the line: any less may be the sensor's
_MARGIN = 0.2  # of a stretch, left out beside a corner, which is never quite sharp


class Test(NamedTuple):
    """`angle` counts from rest. It and `torque` are in shares of their ranges.

    `reach` is the largest angle so far, and `friction` has the columns of a loop, or none.
    """

    angle: Array
    reach: Array
    torque: Array
    friction: Array

    def thinned(self) -> "Test":
        """Even steps along the record, and as many at even steps of the torque's first rise."""
        if len(self.angle) <= _MOST_TRIED:
            return self
        rise, steps = np.maximum.accumulate(abs(self.torque - self.torque[0])), _MOST_TRIED // 2
        by_torque = np.searchsorted(rise, np.linspace(0, rise[-1], steps))
        kept = np.union1d(np.linspace(0, len(rise) - 1, steps, dtype=int), by_torque)
        return Test._make(x[kept] for x in self)


class Knee(NamedTuple):
    """A bend `at` some angle on one `side` of rest, or on both if that is 0.

    The line leads up to it from `begins`. Past a yield the curve is `lasting`: it depends on the
    largest angle so far, so that the way back is straight.
    """

    side: int
    lasting: bool
    pieces: int
    begins: float
    at: Any = 0.0

    def outward(self, test: Test) -> Array:
        angle = test.reach if self.lasting else test.angle
        return self.side * angle if self.side else abs(angle)

    def bends(self, outward: Any, furthest: float) -> Array:
        """The columns. The pieces grow longer, since a specimen changes most just past yield."""
        at = np.asarray(self.at)[..., None, None]
        past = np.asarray(outward)[..., None] - at
        if not self.pieces:
            return past.clip(0) ** 2
        first, shares = (at - self.begins) / 4, np.arange(self.pieces) / self.pieces
        return (past - first * ((1 + (furthest - at) / first) ** shares - 1)).clip(0)

    def columns(self, test: Test) -> Array:
        outward = self.outward(test)
        sign = self.side or np.sign(test.angle)[:, None]
        return sign * self.bends(outward, outward.max())


class Kinked(NamedTuple):
    """A fitted model: `play` has the two angles between which the spring is slack."""

    solution: Solution
    play: tuple[float, float] | None
    knee: Knee | None

    def straight(self, test: Test) -> Any:
        """Which of the points lie on the line."""
        kept = np.full(len(test.angle), True)
        if self.play:
            low, high = self.play
            kept &= abs(test.angle - (low + high) / 2) > (0.5 + _MARGIN) * (high - low)
        if self.knee:
            kept &= self.knee.outward(test) <= self.knee.at - _MARGIN * (
                self.knee.at - self.knee.begins
            )
        return kept

    def turn(self, test: Test) -> float:
        """The share by which the slope changes at the knee."""
        assert self.knee is not None
        return float(_turn(test, self.knee, self.solution.values))

    def far_slope(self, test: Test) -> float:
        """The slope over the outer half of what lies past the knee."""
        assert self.knee is not None
        values, furthest = self.solution.values, self.knee.outward(test).max()
        ends = np.array([(self.knee.at + furthest) / 2, furthest])
        bends = self.knee.bends(ends, furthest)
        return float(values[1] + np.diff(bends @ values[-bends.shape[-1] :])[0] / np.ptp(ends))


def fit(test: Test) -> dict[str, Kinked]:
    """Those of "play", "knee" and "play and knee" that the points allow."""
    few, found = test.thinned(), {}
    if play := _play(few, None):
        found["play"] = _solved(test, play, None)
    if knee := _knee(few, None):
        found["knee"] = _solved(test, None, knee)
    # A knee hides the play, so that is first looked for where the torque is small.
    size, both = abs(few.torque - few.torque[abs(few.angle).argmin()]), []
    for share in (0.5, 0.15):
        early = _play(Test._make(x[size < share] for x in few), None)
        if early and (knee := _knee(few, early)) and (play := _play(few, knee)):
            both.append(_solved(test, play, _knee(few, play) or knee))
    if both:
        found["play and knee"] = min(both, key=lambda x: x.solution.rms)
    return found


def _columns(test: Test, play: Any, knee: Knee | None) -> Array:
    """A line, friction, play and a knee. Corners that are arrays give a table for each."""
    parts = [test.angle[:, None] ** [0, 1], test.friction]
    if play:
        low, high = (np.asarray(x)[..., None] for x in play)
        parts.append(test.angle.clip(low, high)[..., None])
    if knee:
        parts.append(knee.columns(test))
    rows = np.broadcast_shapes(*(x.shape[:-1] for x in parts))
    return np.concatenate([np.broadcast_to(x, (*rows, x.shape[-1])) for x in parts], axis=-1)


def _least_squares(columns: Array, torque: Array) -> tuple[Array, Array]:
    """The coefficients and the residuals. A trace of ridge settles a piece that has no points."""
    square = columns.mT @ columns
    square *= 1 + 1e-12 * np.eye(square.shape[-1])
    square += 1e-30 * np.eye(square.shape[-1])
    values: Any = np.linalg.solve(square, columns.mT @ torque[:, None])
    return values[..., 0], torque - (columns @ values)[..., 0]


def _solved(test: Test, play: tuple[float, float] | None, knee: Knee | None) -> Kinked:
    columns = _columns(test, play, knee)
    # A knee may lie anywhere, so it suits noise as two parameters would.
    corners = 2 * bool(knee) + sum(x > test.angle.min() for x in play or ())
    return Kinked(Solution(*_least_squares(columns, test.torque), columns, corners), play, knee)


def _search(places: Array, misfit: Callable[[Array], Array]) -> tuple[float, float]:
    """The best place for a corner, among or between the `places`, and its misfit."""
    if not len(places := np.unique(places)):
        return 0.0, np.inf
    tried = places[np.linspace(0, len(places) - 1, min(len(places), 16), dtype=int)]
    for _ in range(3):
        best = int(np.argmin(found := misfit(tried)))
        result = float(tried[best]), float(found[best])
        if result[1] == np.inf:
            break
        around = tried[[max(best - 1, 0), best, min(best + 1, len(tried) - 1)]]
        tried = np.interp(np.linspace(0, 2, 7), range(3), around)
    return result


def _play(test: Test, knee: Knee | None) -> tuple[float, float] | None:
    """A stretch at rest that carries little torque: far less steep than the line, or a jump."""
    angle = test.angle
    places = np.unique(angle[knee.outward(test) < knee.at] if knee else angle)
    if len(places) < 6:
        return None
    from_rest = places[0] > -0.02 * places[-1]  # then there is only slack to take up
    may_jump = from_rest and not knee and not test.friction.size
    level, slope = _least_squares(_columns(test, None, knee), test.torque)[0][:2]
    rests = np.array([0, -level / (slope or np.inf)])[:, None, None]
    widths = np.geomspace(0.005, 0.7, 16) * np.ptp(places)
    low = rests - widths * np.linspace(0, 1, 5)[:, None]
    high = low + widths
    if from_rest:
        low, high = places[0], np.r_[places[1], places[0] + widths]
    for zoom in (8, 20, 60, 200):
        low, high = (x.ravel().clip(places[0], places[-3]) for x in np.broadcast_arrays(low, high))
        values, misses = _least_squares(_columns(test, (low, high), knee), test.torque)
        slope, less = values[:, 1], values[:, 2 + test.friction.shape[1]]
        carried = abs(slope + less) * (high - low)
        flat = (abs(slope + less) < abs(slope) / 2) & (carried < _PLAY_CARRIES)
        jump = may_jump & (high == places[1]) & (less * slope > 0) & (carried < SURE_SHARE)
        sound = (flat | jump) & (abs(less) * (high - low) > _LEAST_MISS / 4)
        if not sound.any():
            return None
        best = np.where(sound, (misses**2).mean(axis=-1), np.inf).argmin()
        play = float(low[best]), float(high[best])
        steps = np.arange(-2, 3) * (play[1] - play[0]) / zoom
        low, high = play[0] + steps[:, None] * (not from_rest), play[1] + steps
    return play


def _knee(test: Test, play: tuple[float, float] | None) -> Knee | None:
    """A sharp turn away from a line that stands well out of the noise."""
    found = []
    for kind in _kinds(test, play):
        outward = kind.outward(test)
        places = np.unique(outward[outward > kind.begins])[: -max(kind.pieces + 1, 2)]

        def misfit(at: Array, kind: Knee = kind) -> Array:
            knee = kind._replace(at=at)
            values, misses = _least_squares(columns := _columns(test, play, knee), test.torque)
            own = slice(-max(kind.pieces, 1), None)
            away = abs(columns[..., own] @ values[:, own, None]).max(axis=(1, 2))
            squares, rise = (misses**2).mean(axis=-1), abs(values[:, 1]) * (at - kind.begins)
            turn = _turn(test, knee, values)
            sound = (abs(turn) > _LEAST_TURN) & (away > _LEAST_MISS)
            sound &= rise > np.maximum(8 * np.sqrt(squares), _LEAST_MISS)
            # A stretch that is far less steep than what follows, and carries little, is play.
            sound &= (rise > _PLAY_CARRIES) | (abs(1 + turn) < 1)
            return np.where(sound, squares, np.inf)

        at, squares = _search(places[places > -_LEAST_MISS], misfit)
        size = 3 + test.friction.shape[1] + 2 * bool(play) + max(kind.pieces, 1)
        if squares < np.inf and size < len(outward) - 1:
            found.append(
                (score(max(squares, 1e-14) ** 0.5, size, len(outward)), kind._replace(at=at))
            )
    return min(found)[1] if found else None


def _kinds(test: Test, play: tuple[float, float] | None) -> Iterator[Knee]:
    sides = [1, -1, 0] if test.angle.min() < -0.2 * test.angle.max() else [1]
    ways = [(side, False) for side in sides]
    if (test.reach - test.angle).max() > 0 and not test.friction.size:
        ways.append((1, True))
    for side, lasting in ways:
        begins = Knee(side, lasting, 0, 0).outward(test).min()
        if play:
            begins = max(begins, *(side * x if side else abs(x) for x in play))
        yield from (Knee(side, lasting, pieces, begins) for pieces in _PIECES)


def _turn(test: Test, knee: Knee, values: Array) -> Array:
    """The change of slope, over as long a stretch past the knee as the line has before it."""
    furthest = knee.outward(test).max()
    there = np.minimum(2 * knee.at - knee.begins, furthest)
    bends = knee.bends(np.asarray(there)[..., None], furthest)[..., 0, :]
    away = np.vecdot(bends, values[..., -bends.shape[-1] :])
    with np.errstate(all="ignore"):
        return away / (there - knee.at) / values[..., 1]
