"""Equilibrium of chains of rigid links and elastic hinges, as power series in the arbor's angle.

With `turn` the rotation of each link and F the anchor's force, the energy

    Σ (turn[j] − turn[j+1])² / (2 compliance[j]) − Re(conj(F) Σ links[j] exp(i turn[j]))

is stationary. Its second derivative is tridiagonal, bordered by the two parts of F. Every term
of the series solves a system with that one matrix, so a whole stretch of the stroke costs one
factorization (the asymptotic numerical method). All arrays have a row per chain.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.linalg.lapack import dgttrf, dgttrs, dpttrf

from ..units import Array
from .strips import Mesh

ORDER = 6
_HELD = 1e100  # a stiffness that makes an end link's rotation exact
_SETTLED, _MOST_STEPS = 1e-4, 6  # the step after one of 1e-4 rad would be near 1e-8


class Chains(NamedTuple):
    stiffness: Array
    links: Any
    hinged: bool

    @classmethod
    def of(cls, mesh: Mesh) -> "Chains":
        """Every strip's chain, followed by every strip's chain of half the resolution."""
        stiffness = 1 / mesh.compliance
        links = mesh.links.reshape(2 * len(stiffness), -1)
        return cls(np.concatenate([stiffness, stiffness]), links, mesh.strips.hinged)

    def rows(self, which: Any) -> "Chains":
        return Chains(self.stiffness[which], self.links[which], self.hinged)


class Tangent:
    """The equations of `chains`, linearized and factorized about a state."""

    def __init__(self, chains: Chains, turn: Array | None = None, force: Any = None) -> None:
        self.chains, (count, size) = chains, chains.links.shape
        beside = np.zeros((count, size))
        beside[:, :-1] = chains.stiffness
        diagonal = beside.copy()
        diagonal[:, 1:] += chains.stiffness
        self.turn, self.force, self.links = turn, force, chains.links
        if turn is not None:
            self.links = chains.links * np.exp(1j * turn)
            diagonal += (force.conj() * self.links).real
        diagonal[:, 0] = _HELD
        if not chains.hinged:
            diagonal[:, -1] = _HELD
        self._diagonal, self._beside = diagonal, -beside.ravel()[:-1]
        *self._factors, _ = dgttrf(self._beside, diagonal.ravel(), self._beside)
        # Eliminating the rotations leaves mean·F − skew·conj(F) = the gap at the anchor.
        parts = dgttrs(*self._factors, self.links.view(float).reshape(-1, 2))[0]
        self._give = give = np.ascontiguousarray(parts).view(complex).reshape(count, size)
        self._mean = np.vecdot(give, self.links).real[:, None] / 2
        self._skew = np.vecdot(give.conj(), self.links)[:, None] / 2
        self._determinant = self._mean**2 - abs(self._skew) ** 2

    def is_stable(self) -> Any:
        """Whether each chain's energy is at a minimum, with the arbor held."""
        if dpttrf(self._diagonal.ravel(), self._beside)[-1] == 0:
            return np.ones(len(self.links), bool)
        # Holding the anchor can steady up to two modes. Negative pivots count the modes.
        pivots, squares = self._diagonal.T.copy(), self.chains.stiffness.T**2
        for j, square in enumerate(squares):
            pivots[j + 1] -= square / pivots[j]
        steadied = np.where(self._determinant < 0, 1, 2 * (self._mean < 0))
        return (pivots < 0).sum(axis=0) == steadied[:, 0]

    def corrected(self) -> tuple[Array, Any]:
        """The rotations and the force after one Newton step, with the arbor held."""
        assert self.turn is not None
        moments = self.chains.stiffness * np.diff(self.turn)
        unbalanced = (self.force.conj() * self.links).imag
        unbalanced[:, :-1] -= moments
        unbalanced[:, 1:] += moments
        gap = (1j * self._give * unbalanced - self.links + self.chains.links).sum(1, keepdims=True)
        force = (self._mean * gap + self._skew * gap.conj()) / self._determinant
        unbalanced += (force.conj() * self.links).imag
        step = dgttrs(*self._factors, unbalanced.ravel())[0].reshape(unbalanced.shape)
        return self.turn - step, self.force + force

    def series(self) -> tuple[Array, Any]:
        """The coefficients of the rotations and of the force in the arbor's further angle."""
        count, size = self.links.shape
        start, factors, swing = self.links, self._factors, -1j * self.links
        even, odd = self._mean / self._determinant, self._skew.conj() / self._determinant
        give = 1j * self._give
        # `weights` multiply the turned links: i·power·turn, and conj(F). With all work space in one
        # block, the allocator keeps it between calls instead of paging it in afresh.
        block = np.empty((5, ORDER, count, size), complex)
        weights, products = block[:4].reshape(2, ORDER, 2, count, size)
        links = block[4, :, None]
        forces = np.zeros((ORDER + 1, count, 1), complex)
        turn = np.zeros((ORDER + 1, count, size))
        link, load = np.zeros((2, count, size), complex)
        load[:, 0] = -1j * _HELD  # the first power turns the arbor
        for power in range(1, ORDER + 1):
            if power > 1:
                terms = np.multiply(weights[1:power], links[power - 1 : 0 : -1], products[1:power])
                link, load = np.add.reduce(terms)
                link *= 1 / power
                if self.turn is not None:
                    load += self.force.conj() * link
            gap = np.add.reduce(give * load.imag - link, axis=1, keepdims=True)
            forces[power] = pull = even * gap.conj() + odd * gap
            load += pull * start
            turn[power] = step = dgttrs(*factors, load.imag.ravel())[0].reshape(count, size)
            if power < ORDER:
                np.add(link, swing * step, out=links[power, 0])
                np.multiply(step, -1j * power, out=weights[power, 0])
                weights[power, 1] = pull
        turn, force = -turn, forces.conj()
        if self.turn is not None:
            turn[0], force[0] = self.turn, self.force
        return turn, force


def settle(chains: Chains, turn: Array, force: Any) -> tuple[Tangent, Any]:
    """Newton's method from a nearby state, and whether each chain reached equilibrium."""
    lost = np.zeros(len(turn), bool)
    for _ in range(_MOST_STEPS):
        before = turn
        turn, force = Tangent(chains, turn, force).corrected()
        change = abs(turn - before).max(axis=1)
        # The chains share one matrix, so a lost one is put back before it can spoil the others.
        lost |= ~(change < 1)
        turn[lost], force[lost] = 0, 0
        if (lost | (change < _SETTLED)).all():
            break
    return Tangent(chains, turn, force), ~lost & (change < _SETTLED)


def transfer(turn: Array, old: Mesh, new: Mesh) -> Array:
    """One strip's rotations on another mesh. They grow evenly with the flexibility passed."""
    before, after = (np.r_[0, x.compliance[0].cumsum()] / x.compliance.sum() for x in (old, new))
    return np.interp(after, before, turn)[None]
