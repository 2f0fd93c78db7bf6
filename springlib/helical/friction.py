"""Friction between the coils of a close-wound spring: Wu & Hsu Eqs. 12-17 (chapter 05)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp
from scipy.interpolate import CubicSpline

from ..equation import Equation, evaluate, result
from ..errors import SpringError, warn
from ..symbols import (
    M_R,
    M_T,
    D,
    E,
    F_f,
    G,
    I,
    K,
    L,
    M,
    M_c,
    M_f,
    M_s,
    N,
    N_i,
    R,
    alpha,
    c,
    d,
    delta_1,
    delta_2,
    mu,
    n,
    n_p,
    nu,
    p,
    phi,
    psi,
    s,
    theta_0,
    theta_1,
)
from ..units import TORQUE, Array, Result, Value, plain
from ..variables import read, read_stroke
from . import branch
from .inclined import InclinedSpring
from .vibration import FrictionOscillator

TOUCHING_PITCH_ANGLE = Equation(p, sp.asin(d / (sp.pi * D)), "touching coils")
TILT_TEST = Equation(mu, sp.tan(alpha), "Wu & Hsu, Section 4.2")

COUPLING_GROWTH = Equation(
    delta_1, 128 * M_T * R**2 * n * nu * sp.tan(p) / (E * d**4), "Wu & Hsu Eq. 12", quoted=True
)
ADDED_COILS = Equation(n_p, phi / (2 * sp.pi), "Wu & Hsu Eq. 13")
WINDUP_GROWTH = Equation(delta_2, n_p * d, "Wu & Hsu Eq. 13")
AXIAL_RATE = Equation(K, G * d**4 / (64 * R**3 * (n + n_p)), "Wu & Hsu Eq. 14")
NORMAL_FORCE = Equation(
    N,
    M_T / R * sp.sin(p) + N_i + K * (delta_1 + delta_2) * sp.cos(p),
    "Wu & Hsu Eq. 14",
    quoted=True,
)
AXIAL_NORMAL_FORCE = Equation(
    N, N_i + K * (delta_2 - delta_1) * sp.cos(p), "balance along the axis, in place of Eq. 14"
)
FRICTION_FORCE = Equation(F_f, mu * N * (n + n_p - 1), "Wu & Hsu Eq. 15")
FRICTION_TORQUE = Equation(M_f, R * F_f * sp.cos(p) + M_s, "Wu & Hsu Eq. 16")
TOTAL_TORQUE = Equation(M, M_R + s * M_f, "Wu & Hsu Eq. 17")

SHAFT_TORQUE = Equation(
    M_R,
    phi * E * I / (psi * L * sp.sqrt(sp.cos(theta_1) ** 2 - sp.sin(theta_0) ** 2)),
    "Wu & Hsu Eq. 17, first term, corrected",
)
SHAFT_TORQUE_AS_PRINTED = Equation(
    M_R,
    phi * E * I / (psi * L * sp.sqrt(sp.cos(theta_1**2) - sp.sin(theta_0**2))),
    "Wu & Hsu Eq. 17, first term, as printed",
    quoted=True,
)

_WEDGING = E * I * sp.sin(p) / (R * L * psi)
_STIFFNESS = G * d**4 / (64 * R**3 * n)
_COUPLING = 128 * I * R**2 * n * nu * sp.tan(p) / (d**4 * L * psi)
_SQUEEZING = _STIFFNESS * (_COUPLING + d / (2 * sp.pi))
FRICTION_RATE = Equation(
    c,
    mu * R * (n - 1) * sp.cos(p) * (_WEDGING + _SQUEEZING * sp.cos(p)),
    "from Wu & Hsu Eqs. 14-16",
)
FRICTION_RATE_AS_PRINTED = Equation(
    c, mu * R * (n - 1) * (_WEDGING + _SQUEEZING), "Wu & Hsu, after Eq. 19, as printed"
)
AXIAL_FRICTION_RATE = Equation(
    c,
    mu * R * (n - 1) * sp.cos(p) ** 2 * _STIFFNESS * (d / (2 * sp.pi) - _COUPLING),
    "from the balance along the axis",
)
CONSTANT_FRICTION = Equation(
    M_c, mu * N_i * R * (n - 1) * sp.cos(p) + M_s, "from Wu & Hsu Eqs. 14-16"
)

_CONTACTS = {
    "printed": (NORMAL_FORCE, FRICTION_RATE),
    "axial": (AXIAL_NORMAL_FORCE, AXIAL_FRICTION_RATE),
}
_ROUGHEST = 1.5  # more than clean, dry metals reach


def friction_from_tilt(tilt: Value) -> Result:
    """The friction coefficient, tan α, from the `tilt` at which one spring slides off another.

    >>> round(friction_from_tilt("15.6 deg"), 2)
    0.28
    """
    return TILT_TEST(tilt=tilt)


@dataclass(frozen=True, kw_only=True)
class CloseWoundSpring(InclinedSpring):
    """A spring whose coils rub, after Wu & Hsu (1999), Eqs. 12-17: M = M_R ± M_f.

    `preload` is the force, N, that presses the unloaded coils together, and `rig_friction` a
    constant friction torque, N·mm, from outside the spring. Left out, `pitch_angle` is that of
    touching coils. The other arguments and the limits are those of `InclinedSpring`.

    `contact` is "printed" for the paper's force between the coils (Eq. 14), or "axial" for the
    much smaller one that the stretch of the spring alone explains. The paper's is the default
    because only it has been set against a measurement; chapter 05 weighs the two.

    A `stroke` is "forward" while the angle grows and "backward" while it falls. Without one,
    `torque`, `angle`, `rate` and `energy` are the elastic ones, midway between the strokes.
    Where Eq. 14 would have the coils pull on each other, they part and do not rub.

    >>> spring = CloseWoundSpring(wire_diameter=1.6, mean_diameter=19.4, coils=5.6,
    ...     youngs_modulus="180 GPa", pitch_angle="4 deg", friction_coefficient=0.28)
    >>> [round(spring.torque("90 deg", stroke)) for stroke in ("forward", None, "backward")]
    [303, 265, 227]
    """

    friction_coefficient: float
    end_angle: float = 0.0
    pitch_angle: float = None  # type: ignore[assignment]
    preload: float = 0.0
    rig_friction: float = 0.0
    contact: str = "printed"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._read("friction_coefficient", "preload", "rig_friction")
        self._choose("contact", *_CONTACTS)
        if self.friction_coefficient > _ROUGHEST:
            warn(
                f"friction_coefficient is {self.friction_coefficient:g}, more than any wire's. "
                "It is a ratio, such as 0.28, and not a percentage."
            )
        if self.coils < 1:
            raise SpringError(
                f"coils is {self.coils:g}, so no coil touches another. Give 1 or more."
            )

    @property
    def friction_rate(self) -> float:
        """Wu & Hsu's c, N·mm/rad: the growth of friction with angle, for the unloaded coil."""
        return result(self._state(0.0), _CONTACTS[self.contact][1])

    @property
    def friction_rate_as_printed(self) -> float:
        """The same from the paper's printed formula, which leaves out two factors of cos p."""
        return result(self._state(0.0), FRICTION_RATE_AS_PRINTED)

    def torque(self, angle: Value, stroke: str | None = None) -> Result:
        """The torque, N·mm, at `angle` on a `stroke` (Eq. 17)."""
        return plain(self._total(self._shaft_torque(read("angle", angle)), read_stroke(stroke)))

    def angle(self, torque: Value, stroke: str | None = None) -> Result:
        """The angle, rad, at which a `stroke` passes through `torque`."""
        if stroke is None:
            return super().angle(torque)
        torques, direction = read("torque", torque), read_stroke(stroke)

        def curve(shaft_torque: Any) -> Any:
            return self._total(shaft_torque, direction)

        if branch.slope(curve, 0.0) <= 0:
            raise SpringError(
                "Friction grows faster than the spring's torque, so torque does not fix the angle "
                "on this stroke. Lower friction_coefficient or coils."
            )
        low, high = (branch.rising_until(curve, end) for end in self.torque_range)
        least, most = curve(np.array([low, high]))
        if ((torques < least) | (torques > most)).any():
            raise SpringError(
                f"torque is beyond the model's {stroke} stroke. "
                f"Stay between {TORQUE.show(least)} and {TORQUE.show(most)}."
            )
        return plain(self._angle(branch.invert(curve, torques, (low, high))))

    def tangent_rate(self, angle: Value = 0, stroke: str | None = None) -> Result:
        """The slope, N·mm/rad, of a `stroke` at `angle`. At zero it is the winding side's."""
        shaft_torque, direction = self._shaft_torque(read("angle", angle)), read_stroke(stroke)
        rise = branch.slope(lambda torque: self._total(torque, direction), shaft_torque)
        return plain(rise / branch.slope(self._angle, shaft_torque))

    def normal_force(self, angle: Value) -> Result:
        """The force, N, between the coils at `angle` (Eq. 14), and zero once they part."""
        return plain(self._rubbing(self._shaft_torque(read("angle", angle)))["normal_force"])

    def friction_torque(self, angle: Value) -> Result:
        """The size of the friction torque, N·mm, at `angle` (Eq. 16)."""
        return plain(self._rubbing(self._shaft_torque(read("angle", angle)))["friction_torque"])

    def torque_history(self, angles: Value) -> Array:
        """The torque, N·mm, at each of a sequence of `angles`, reached one after the other.

        Each point takes the stroke that arrived at it, and keeps it through a pause. Points
        before the first move have the elastic torque.
        """
        history = _history(angles)
        moves = np.sign(np.diff(history, prepend=history[0]))
        last_move = np.maximum.accumulate(np.where(moves != 0, np.arange(moves.size), 0))
        return self._total(self._shaft_torque(history, "angles"), moves[last_move])

    def energy_lost(self, angles: Value) -> float:
        """The work, N·mm, that friction takes along a sequence of `angles`.

        Only the reversals matter: `[0, "90 deg", 0]` is one full cycle, and gives the loop's area.
        """
        history = _history(angles)
        ends = self._shaft_torque(np.array([history.min(), history.max()]), "angles")
        if np.ptp(history) < 1e-9:  # too short a stroke to lay a grid on
            friction = self._rubbing(ends[0])["friction_torque"]
            return float(friction * np.abs(np.diff(history)).sum())
        state = self._rubbing(np.linspace(ends[0], ends[1], 2001))
        work = CubicSpline(state["angle"], state["friction_torque"]).antiderivative()
        return float(np.abs(np.diff(work(history))).sum())

    def oscillator(self, inertia: Value, *, law: str = "dissipative") -> FrictionOscillator:
        """This spring carrying a disk of `inertia`, kg·mm², in the linear model of Eqs. 18-19."""
        return FrictionOscillator(
            rate=self.rate,
            inertia=inertia,
            constant_friction=result(self._state(0.0), CONSTANT_FRICTION),
            friction_rate=self.friction_rate,
            rig_friction=self.rig_friction,
            law=law,
        )

    def _read_pitch_angle(self) -> None:
        self._derive("pitch_angle", lambda: result(vars(self), TOUCHING_PITCH_ANGLE))

    def _rubbing(self, shaft_torque: Any) -> dict[str, Any]:
        steps = (COUPLING_GROWTH, ADDED_COILS, WINDUP_GROWTH, AXIAL_RATE)
        state = evaluate(self._state(shaft_torque), *steps, _CONTACTS[self.contact][0])
        state["normal_force"] = _not_negative(state["normal_force"])
        state = evaluate(state, FRICTION_FORCE)
        state["friction_force"] = _not_negative(state["friction_force"])
        return evaluate(state, FRICTION_TORQUE)

    def _total(self, shaft_torque: Any, direction: Any) -> Any:
        state = self._rubbing(shaft_torque) | {"direction": direction}
        return evaluate(state, TOTAL_TORQUE)["torque"]


def _history(angles: Value) -> Array:
    history = read("angle", angles, "angles")
    if history.ndim != 1 or not history.size:
        raise SpringError("angles must be a sequence of angles in the order reached, as [0, 1, 0].")
    return history


def _not_negative(force: Any) -> Any:
    # The margin keeps the complex step of a slope alive where the force is exactly zero.
    return np.where(np.real(force) < -branch.STEP, 0, force)
