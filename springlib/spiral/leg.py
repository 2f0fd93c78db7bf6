"""One leg of the stroke of many strips: how far their series reach, and their energy on the way.

The energy is stationary, so its error is the square of the series' own. Torque and rate are
derivatives of a polynomial through that energy, and far more exact than the series alone.
"""

from typing import Any, NamedTuple

import numpy as np

from ..units import Array
from .chain import ORDER, Tangent
from .strips import Mesh

#: Where a leg is sampled, as shares of its span: Chebyshev's points, without the start.
STOPS = (1 - np.cos(np.pi * np.arange(1, 9) / 8)) / 2
DEGREES = np.arange(len(STOPS) + 1)

_POWERS = np.arange(ORDER + 1.0)
AT_STOPS = STOPS[:, None] ** _POWERS
# Two more rows repeat the last stop, with the series cut short by one term and by two.
_ROWS = np.vstack([AT_STOPS, _POWERS < ORDER, _POWERS < ORDER - 1])
_FIT = np.linalg.inv(STOPS[:, None] ** DEGREES[1:])
_SLOPES = DEGREES[1:] * STOPS[:, None] ** DEGREES[:-1] @ _FIT
# Signs of a leg that is too long, each scaled to the error in torque that goes with it: what
# those terms add to the energy, and its two highest Chebyshev coefficients.
_CUT_SHORT = np.array([[-6, 6, 0], [-0.3, 0, 0.3]])
_CHEBYSHEV = np.linalg.inv(np.polynomial.chebyshev.chebvander(2 * np.r_[0, STOPS] - 1, len(STOPS)))
_TAIL = _CHEBYSHEV[-2:, 1:] * [[20], [200]]
_TO_POLYNOMIAL = np.vstack([0 * STOPS, _FIT])
# How large the last two terms may be beside the first, in the root of their bending energy.
_TERMS, _LARGEST = [1, ORDER - 1, ORDER], np.array([[0.0205], [0.0073]]) ** 2
_ROOTS = 0.5 / (np.array(_TERMS[1:])[:, None] - 1)
_LONGEST = 1.5  # rad


class Leg(NamedTuple):
    """Arrays have a column for each strip, or for each chain as `Chains.of` orders them."""

    span: Array  # rad, negative when unwinding
    energy: Array  # gained since the start, as coefficients in the share of the span
    error: Array  # in the torque of the finer chain, before extrapolation; N·mm
    truncation: Array  # an estimate of the error that the length of the leg adds; N·mm
    relief: Array  # the torque that stretching takes off, at the stops
    turn: Array  # coefficients in the share of the span
    force: Any
    turned: Any  # the finer chains' links, at the stops


def advance(mesh: Mesh, tangent: Tangent, furthest: Any, stride: float = 1.0) -> Leg:
    """Go on from the state in `tangent`, by the signed angle `furthest` at most.

    A `stride` above 1 makes the leg that much longer than its series would suggest.
    """
    chains, count = tangent.chains, len(mesh.compliance)
    turn, force = tangent.series()
    sizes = _bending(turn[_TERMS], chains.stiffness)
    reach = stride * ((_LARGEST * sizes[0] / sizes[1:]) ** _ROOTS).reshape(4, count).min(axis=0)
    span = np.copysign(np.minimum(reach, np.minimum(abs(furthest), _LONGEST)), furthest)
    scale = (np.concatenate([span, span]) ** _POWERS[:, None])[..., None]
    turn, force = turn * scale, force * scale

    turns = (_ROWS @ turn.reshape(ORDER + 1, -1)).reshape(-1, *chains.links.shape)
    pull = (_ROWS @ force[..., 0]).conj()
    moved = _rotation_less_one(turns)
    moved *= chains.links
    energy = _bending(turns, chains.stiffness) / 2 - (pull * moved.sum(axis=2)).real
    if tangent.turn is not None:
        energy -= _bending(tangent.turn, chains.stiffness) / 2
    truncation = _CUT_SHORT @ energy[-3:, :count]
    energy, pull = energy[:-2], pull[:-2, :count, None]
    turned = moved[:-2, :count] + chains.links[:count]

    # Halving the resolution makes the error four times as large (Richardson).
    excess = (energy[:, count:] - energy[:, :count]) / 3
    # Stretching relieves a little energy. To first order, that is the energy it stores.
    yielding = _stretchiness(mesh)
    stretching = np.vecdot((pull * turned).real ** 2, yielding)
    if tangent.turn is not None:
        stretching -= np.vecdot((tangent.force.conj() * tangent.links)[:count].real ** 2, yielding)
    energy = energy[:, :count] - excess - stretching
    truncation = abs(np.concatenate([truncation, _TAIL @ energy]) / span).max(axis=0)
    error = abs(_SLOPES @ excess / span).max(axis=0)
    relief = _SLOPES @ stretching / span
    return Leg(span, _TO_POLYNOMIAL @ energy, error, truncation, relief, turn, force, turned)


def _bending(turn: Array, stiffness: Array) -> Array:
    """Twice the energy in the hinges."""
    return np.vecdot((turn[..., 1:] - turn[..., :-1]) ** 2, stiffness)


def _rotation_less_one(angle: Array) -> Any:
    """exp(i·angle) − 1, by the half-angle tangent, which NumPy computes several times faster."""
    half = np.tan(angle / 2)
    rotation = np.empty(angle.shape, complex)
    rotation.imag = sine = 2 * half / (1 + half * half)
    rotation.real = -half * sine
    return rotation


def _stretchiness(mesh: Mesh) -> Array:
    """Each link's energy of stretching, per square of its tension times its length."""
    rigidity = (2 * mesh.strips.youngs_modulus * mesh.strips.width) * mesh.edge_thickness
    yielding = 1 / (rigidity * abs(mesh.links[0]))
    yielding[:, 0] = 0  # mostly the arbor's arm
    return yielding
