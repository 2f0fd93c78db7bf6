"""The flat spiral spring (chapter 09)."""

import math
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize import brentq, elementwise, minimize_scalar

from ..core.elastic import LARGEST_STRESS, check_stress, doubt_stress
from ..core.errors import SpringError, refusal, warn
from ..core.materials import Elastic, Material, most_strength, poisson_ratio_of
from ..core.messages import named, say
from ..core.units import ANGLE, LENGTH, TORQUE, Array, Numbers, Result, Value, plain
from ..core.variables import read, read_count, read_one, read_several
from . import formulas
from .clearance import Room
from .curve import sampled
from .pressed import LARGEST_DIP, PressedStroke
from .progress import Progress
from .shape import SpiralShape, free_shape
from .strips import Mesh, Strips, curvature, mesh, panels_for
from .stroke import Contact, Stroke

_PEAK_OVER_MEAN = 4  # a generous ratio of the peak stress along a strip to its root mean square
_MOST_TURNS, _MOST_KNOTS, _MOST_PANELS, _MOST_ARMS = 100, 200, 20_000, 12
_FREE_MISFIT, _PRESSED_MISFIT = 2e-4, 5e-3  # of an interpolated stress
_STEEPEST_TAPER = 0.06  # share of the thickness by which it may change between samples
_OBSTACLES = {
    "coil": "its next coil",
    "arbor": "the arbor",
    "envelope": "the envelope",
    "anchor": "the anchor",
}
_REMEDIES = {
    "coil": say("Use less {thickness}, {wrap_angle} or {arms}, or a larger {outer_radius}."),
    "arbor": say("Use a smaller {arbor_radius} or {thickness}, or a larger {inner_radius}."),
    "envelope": say("Use a larger {envelope_radius}, or a smaller {outer_radius} or {thickness}."),
    "anchor": say("Use fewer {arms}, or less {thickness} or {wrap_angle}."),
}
CURVATURES = "curved beam", "none"
_FEWEST_PANELS = 64  # fewer would take no less time
# Springs are values that threads may share. One lock for all keeps them picklable.
_EXTENDING = threading.Lock()


@dataclass(frozen=True, kw_only=True)
class SpiralSpring(Elastic):
    """A flat strip along an Archimedean spiral, solved as a rod at large deflection.

    The centre line runs from `inner_radius` to `outer_radius` through `wrap_angle`. Its inner
    end is built into an arm of the arbor, which turns about a fixed axis. Its `outer_end` is
    "clamped" or "hinged". Lengths are in mm; a `material` may stand in for `youngs_modulus`.

    `thickness` is one value, or the knots of a not-a-knot spline, evenly spaced along the strip
    from the inner end. `thickness_limits`, as (low, high), clip that spline. `radial_offsets`
    move the centre line outward by a spline through them, at even polar angles between its ends.

    The strip presses, without friction, on its next coil, the arbor, the anchor and the
    `envelope_radius`, if one is given. With `obstacles="ignored"` it passes through them, with a
    warning. Left out, `arbor_radius` is half the room inside the strip's inner end. An angle past
    a snap-through, past where the spring is wound solid, or past its tensile strength is refused.

    `arms` is the number of such strips, evenly spaced round the arbor; they are taken to move
    alike. A strip that is wide for its thickness is a shell, which is stiffer than a beam and has
    more stress at its edges. Left out, `poisson_ratio` is the material's, or 0.3; 0 gives the beam.
    A stress is that of a "curved beam", or with `curvature="none"` that of a straight one.

    Torques are within 0.1% of the exact rod's, and about 1% in contact. The rod neglects shear.

    >>> spring = SpiralSpring(inner_radius=10, outer_radius=45, wrap_angle=7.05, width=10,
    ...     thickness=[3.93, 3.76, 1, 2.98, 4, 1.36, 1.05], thickness_limits=(1, 4),
    ...     youngs_modulus=2200, poisson_ratio=0)
    >>> spring.torque(["15 deg", "30 deg", "45 deg", "60 deg"]).round(1).tolist()
    [10.6, 24.4, 44.7, 75.0]
    """

    inner_radius: float
    outer_radius: float
    wrap_angle: float
    width: float
    thickness: float | tuple[float, ...]
    youngs_modulus: float = None  # type: ignore[assignment]
    thickness_limits: tuple[float, float] | None = None
    outer_end: str = "clamped"
    radial_offsets: tuple[float, ...] = ()
    arbor_radius: float = None  # type: ignore[assignment]
    envelope_radius: float | None = None
    material: str | Material | None = None
    obstacles: str = "solid"
    arms: int = 1
    poisson_ratio: float = None  # type: ignore[assignment]
    curvature: str = CURVATURES[0]

    def __post_init__(self) -> None:
        self._read("wrap_angle", "width")
        self._read_optional("envelope_radius")
        self._choose("outer_end", "clamped", "hinged")
        self._choose("obstacles", "solid", "ignored")
        self._set(arms=read_count("arms", self.arms, 1, _MOST_ARMS))
        self._choose("curvature", *CURVATURES)
        inner, outer = read_radii(self.inner_radius, self.outer_radius)
        self._set(inner_radius=inner, outer_radius=outer)
        if self.wrap_angle > 2 * math.pi * _MOST_TURNS:
            raise SpringError(
                named("wrap_angle") + f" is more than {_MOST_TURNS} turns. Plain numbers are "
                "radians: for degrees write, say, '720 deg'."
            )
        knots = read_several("thickness", self.thickness)
        offsets = read_several("x_position", self.radial_offsets, "radial_offsets")
        if not 0 < len(knots) <= _MOST_KNOTS or len(offsets) > _MOST_KNOTS:
            raise refusal(
                "{thickness} takes 1 to {n} values, and {radial_offsets} up to as many.",
                n=_MOST_KNOTS,
            )
        self._set(
            thickness=knots if len(knots) > 1 else knots[0],
            radial_offsets=offsets,
            thickness_limits=read_limits(self.thickness_limits),
        )
        low, high = self.thickness_limits or (0, math.inf)
        if min(knots) < low * (1 - 1e-9) or max(knots) > high * (1 + 1e-9):
            outside = say("A value of {thickness} is outside {thickness_limits}")
            warn(outside + ", and has been clipped to them.")
        self._read_modulus("youngs_modulus", max(knots))
        self._derive("poisson_ratio", lambda: poisson_ratio_of(self.material, max(knots)))
        root = float(self._mesh.edge_thickness[0, 0])
        self._derive("arbor_radius", lambda: default_arbor(self.inner_radius, root))
        self._check_free_shape()

    @classmethod
    def from_length(
        cls, *, length: Value, inner_radius: Value, outer_radius: Value, **others: Any
    ) -> "SpiralSpring":
        """The spring whose strip has this `length`, in place of a `wrap_angle`.

        >>> spring = SpiralSpring.from_length(length=1200, inner_radius=10, outer_radius=45,
        ...     width=10, thickness=1, youngs_modulus="206 GPa")
        >>> round(spring.wrap_angle / math.tau, 2), round(spring.rate * math.tau)
        (6.94, 917)
        """
        for name in ("wrap_angle", "radial_offsets"):
            if name in others:
                raise refusal(
                    "from_length takes no {x}. Use SpiralSpring itself for that.", x=named(name)
                )
        length = read_one("length", length)
        inner, outer = read_radii(inner_radius, outer_radius)

        def excess(wrap: float) -> float:
            sizes = {"inner_radius": inner, "polar_radius": outer, "growth": (outer - inner) / wrap}
            return formulas.ARC_LENGTH.function(**sizes) - length

        least, most = 1e-3, math.tau * _MOST_TURNS
        if not excess(least) < 0 < excess(most):
            span = " and ".join(LENGTH.show(length + excess(x)) for x in (least, most))
            raise refusal(
                "{length} must be between {span} for these radii. Change it, or {inner_radius} and "
                "{outer_radius}.",
                span=span,
            )
        wrap = brentq(excess, least, most)
        return cls(inner_radius=inner, outer_radius=outer, wrap_angle=wrap, **others)

    @property
    def length(self) -> float:
        """The length of the centre line of one arm, mm."""
        return float(self._mesh.length[0, 0])

    @property
    def rate(self) -> float:
        """Torque per angle at zero angle, N·mm/rad."""
        return self.tangent_rate(0)

    @property
    def angle_range(self) -> tuple[float, float]:
        """The unwinding and the winding angle, rad, at which the strip touches or snaps through."""
        ends = []
        for direction in (-1, 1):
            stroke = self._extended(direction, self._furthest, past_contact=False)
            end = stroke.contact.angle if stroke.contact else stroke.reach
            ends.append(direction * min(abs(end), self._furthest))
        return ends[0], ends[1]

    def torque(self, angle: Value) -> Result:
        """The torque, N·mm, that holds the arbor at `angle`."""
        return self._energy(angle, 1)

    def tangent_rate(self, angle: Value = 0) -> Result:
        """The slope of the torque, N·mm/rad, at `angle` (Ahmed & Zhou Eq. 1).

        In contact it is rough: it magnifies the ripple of half a percent in the torque.
        """
        return self._energy(angle, 2)

    def energy(self, angle: Value) -> Result:
        """The energy, N·mm, stored at `angle`."""
        return self._energy(angle, 0)

    def angle(self, torque: Value) -> Result:
        """The angle, rad, that `torque` reaches as it grows from zero."""
        torques = read("torque", torque)
        angles = np.zeros(torques.shape)
        for side in (torques > 0, torques < 0):
            if side.any():
                with Progress(abs(torques[side]).max()) as progress:
                    angles[side] = self._angles(torques[side], progress)
        self._follow(angles)
        return plain(angles)

    def stress(self, torque: Value) -> Result:
        """The size of the peak stress, MPa, anywhere along the strip.

        Among many close torques it is interpolated: to 0.05%, or in contact to about 1%.
        """
        asked = np.asarray(self.angle(torque))
        angles, which = np.unique(asked, return_inverse=True)
        with Progress(np.ptp(angles) if angles.size else 0) as progress:

            def peak(angle: float) -> tuple[float, float]:
                progress.show(angle - angles[0])
                shape = self._strokes[angle >= 0].shape(angle)
                return shape.peak_stress, _PRESSED_MISFIT if shape.presses else _FREE_MISFIT

            peaks = sampled(peak, angles)
        doubt_stress(peaks, self.youngs_modulus)
        return plain(peaks[which].reshape(asked.shape))

    def shape(self, angle: Value = 0) -> SpiralShape:
        """The strip at one `angle`: its outline, its stress, its gaps and where it is pressed."""
        angle = read_one("angle", angle)
        self._follow(np.array(angle))
        return self._strokes[angle >= 0].shape(angle)

    def contact(self, angle: Value) -> Contact | None:
        """The first contact on the way from zero to `angle`, or None if the way is clear."""
        angle = read_one("angle", angle)
        stroke = self._extended(angle, min(abs(angle), self._furthest), past_contact=False)
        if stroke.contact and abs(stroke.contact.angle) < abs(angle):
            return stroke.contact
        self._follow(np.array(angle))
        return None

    @property
    def _room(self) -> Room:
        return Room(self.arbor_radius, self.envelope_radius or math.inf, self.arms)

    @cached_property
    def _strokes(self) -> list[Stroke] | list[PressedStroke]:
        """Unwinding, and winding."""
        strokes = [Stroke(self._mesh, self._room, direction) for direction in (-1, 1)]
        return strokes if self.obstacles == "ignored" else list(map(PressedStroke, strokes))

    def _extended(
        self, sense: float, angle: float, past_contact: bool = True
    ) -> Stroke | PressedStroke:
        with _EXTENDING, Progress(angle) as progress:
            stroke = self._strokes[sense >= 0]
            try:
                stroke.extend(angle, past_contact, progress)
            except BaseException:  # an interrupt may leave a step half recorded
                del vars(self)["_strokes"]
                raise
        return stroke

    @cached_property
    def _mesh(self) -> Mesh:
        """The coarsest mesh that follows the coils and the thickness."""
        strips = Strips(
            self.inner_radius,
            self.outer_radius,
            self.width,
            self.youngs_modulus,
            self.thickness_limits,
            self.outer_end == "hinged",
            np.array([[self.wrap_angle]]),
            np.array(self.thickness, ndmin=2),
            np.array([self.radial_offsets]),
            self.poisson_ratio,
            self.curvature != "none",
        )
        panels = max(
            panels_for(self.wrap_angle, strips.knots.size, strips.offsets.size), _FEWEST_PANELS
        )
        while panels <= _MOST_PANELS:
            with np.errstate(all="ignore"):
                cut = mesh(strips, panels)
            thickness = cut.thickness[0]
            thinnest = thickness.min()
            if thinnest <= 0:
                break
            taper = thickness[1:] / thickness[:-1]
            if abs(taper - 1).max() < _STEEPEST_TAPER:
                return cut
            panels *= 2
        raise refusal(
            "The spline through {thickness} dips to {least} between its knots. "
            "Make neighbouring knots more alike, or give {thickness_limits} to clip it.",
            least=LENGTH.show(thinnest),
        )

    @property
    def _furthest(self) -> float:
        """An angle that no strip reaches. Passing through, it would have three times its coils."""
        passing = 2 * self.wrap_angle + math.pi
        packed = 2 * self.length / (self.inner_radius + self.arbor_radius)
        return max(passing, packed) if self.obstacles == "solid" else passing

    def _check_free_shape(self) -> None:
        cut, room, inner, outer = self._mesh, self._room, self.inner_radius, self.outer_radius
        thickest, growth = cut.thickness.max(), (outer - inner) / self.wrap_angle
        softest, stiffest = cut.compliance.max(), cut.compliance.min()
        if not (stiffest and math.isfinite(cut.compliance.size * softest + 1 / stiffest)):
            raise refusal("{youngs_modulus}, {width} and {thickness} overflow. Check their units.")
        # A plain spiral is tightest, and its coils are closest, at its inner end.
        spacing = 2 * math.pi / self.arms * growth * inner / math.hypot(inner, growth)
        spare = min(inner - room.arbor_radius, room.envelope_radius - outer, inner / 2)
        if not self.radial_offsets and thickest < 0.9 * min(spacing, 2 * spare):
            return
        bends = abs(curvature(cut.strips, cut.grid.samples[None], cut.compliance.size))
        cusp = formulas.CUSP_THICKNESS.function(curvature_radius=1 / bends)
        if (cut.thickness >= cusp).any():
            worst = np.argmax(cut.thickness / cusp)
            raise refusal(
                "{thickness} reaches {size} where the centre line has a radius of {radius}, which "
                "makes a cusp. Use a thinner strip, a larger {inner_radius} or smoother "
                "{radial_offsets}.",
                size=LENGTH.show(cut.thickness[0, worst]),
                radius=LENGTH.show(1 / bends[0, worst]),
            )
        detail = mesh(cut.strips, 8 * cut.compliance.size)
        free = free_shape(0.0, detail, np.zeros(detail.compliance.size + 1), 0j, room)
        for obstacle, gap in free.gaps.items():
            if gap <= 0:
                raise SpringError(
                    f"The unloaded strip touches {_OBSTACLES[obstacle]}. " + _REMEDIES[obstacle]
                )

    def _follow(self, angles: Array) -> Sequence[float]:
        """Extend the strokes to the ends of `angles`, which it returns, and refuse or warn."""
        low, high = (float(angles.min()), float(angles.max())) if angles.size else (0.0, 0.0)
        ends = [low, high] if low < 0 <= high else [low if low < 0 else high]
        for end in ends:
            if abs(end) > self._furthest:
                raise SpringError(
                    named("angle") + f" = {ANGLE.show(end)} is far more than this strip can turn. "
                    "Plain numbers are radians: for degrees write, say, '60 deg'."
                )
            stroke = self._extended(end, end)
            if abs(end) > abs(stroke.reach) or not stroke.reach:
                raise SpringError(
                    named("angle") + f" = {ANGLE.show(end)} is out of reach: at "
                    f"{ANGLE.show(stroke.reach)} {stroke.failure}. {_touches(stroke)}"
                    "Use a smaller angle."
                )
            touched = stroke.contact and abs(end) > abs(stroke.contact.angle)
            if touched and self.obstacles == "ignored":
                warn(f"{_touches(stroke)}Past that, these results let it pass through.")
            elif stroke.taut is not None and abs(end) > abs(stroke.taut):
                warn(
                    f"From {ANGLE.show(stroke.taut)} on, the strip is pulled or pushed so hard "
                    "along its length that the torque may be off by more than 0.1%."
                )
            self._check_stress(stroke, end)
        return ends

    def _check_stress(self, stroke: Stroke | PressedStroke, angle: float) -> None:
        """A shape is slow, so where no strength is known the energy first says if one is due."""
        volume = self.arms * self.width * self.length * np.mean(self._mesh.thickness)
        mean_square = 6 * self.youngs_modulus * stroke.energy(np.asarray(angle), 0) / volume
        wire = self.material, float(np.max(self.thickness))
        if mean_square > (0 if most_strength(*wire) else (LARGEST_STRESS / _PEAK_OVER_MEAN) ** 2):
            try:
                shape = stroke.shape(angle)
            except SpringError:  # near a snap, a torque may be known where the shape is not
                shape = stroke.shape(0.99 * angle)
            check_stress(shape.nominal_stress, self.youngs_modulus, *wire)

    def _energy(self, angle: Value, derivative: int) -> Result:
        angles = read("angle", angle)
        ends = self._follow(angles)
        if len(ends) == 1:
            return plain(self._strokes[ends[0] >= 0].energy(angles, derivative))
        unwound = self._strokes[0].energy(np.minimum(angles, 0), derivative)
        return np.where(angles < 0, unwound, self._strokes[1].energy(angles.clip(0), derivative))

    def _angles(self, torques: Array, progress: Progress) -> Array:
        """The angles for `torques` of one sign, up to where the torque stops rising."""
        most = float(torques[np.argmax(abs(torques))])
        stroke = self._strokes[most > 0]

        def along(angle: Numbers) -> Any:
            return stroke.energy(np.asarray(angle), 1)

        grid = np.zeros(1)
        while len(grid) == 1 or abs(along(grid)).max() < abs(most):
            end = grid[-1]
            self._extended(most, abs(end) + 1e-9)
            beyond = math.copysign(min(abs(stroke.reach), self._furthest), most)
            grid = np.r_[grid, np.linspace(end, beyond, int(abs(beyond - end) / 0.005) + 20)[1:]]
            sizes = abs(along(grid))
            progress.show(sizes.max())
            # In contact the torque ripples, so only a fall of some size marks a peak.
            touch = stroke.contact.angle if stroke.contact and self.obstacles == "solid" else np.inf
            dip = np.where(abs(grid) > abs(touch), 1 - LARGEST_DIP, 1)
            falling = np.flatnonzero(sizes < dip * np.maximum.accumulate(sizes))
            if falling.size:
                top = np.argmax(sizes[: falling[0]])
                peak = minimize_scalar(
                    lambda x: -abs(along(x)), bounds=sorted(grid[[top - 1, top + 1]])
                )
                grid = np.r_[grid[:top], peak.x]
            if (falling.size or beyond == end) and abs(along(grid)).max() < abs(most):
                if self.material:  # it may break sooner
                    self._check_stress(stroke, 0.9 * grid[-1])
                peaks = "the torque peaks, and more would snap the arbor round"
                reason = peaks if falling.size else stroke.failure or "the strip is wound solid"
                raise SpringError(
                    named("torque") + f" = {TORQUE.show(most)} is out of reach: at "
                    f"{ANGLE.show(grid[-1])} {reason}. {_touches(stroke)}Stay within "
                    f"{TORQUE.show(float(along(grid[-1])))}."
                )
        after = np.searchsorted(np.maximum.accumulate(abs(along(grid))), abs(torques))
        ends = np.sort([grid[after - 1], grid[after]], axis=0)
        return elementwise.find_root(lambda x, less: along(x) - less, ends, args=(torques,)).x


def _touches(stroke: Stroke | PressedStroke) -> str:
    if stroke.contact is None:
        return ""
    angle, obstacle = stroke.contact
    return f"Contact: the strip touches {_OBSTACLES[obstacle]} at {ANGLE.show(angle)}. "


def default_arbor(inner_radius: float, thickness: float) -> float:
    """Half the room inside an inner end of this `thickness`."""
    return abs(inner_radius - thickness / 2) / 2


def read_radii(inner_radius: Value, outer_radius: Value) -> tuple[float, float]:
    inner, outer = read_one("inner_radius", inner_radius), read_one("outer_radius", outer_radius)
    if outer <= inner:
        raise SpringError(
            say("{outer_radius} ({x}) must be more than {inner_radius} ", x=LENGTH.show(outer))
            + f"({LENGTH.show(inner)}). Swap them, or widen the spiral."
        )
    return inner, outer


def read_limits(limits: Value) -> tuple[float, float] | None:
    """`thickness_limits` in mm, checked."""
    if limits is None:
        return None
    values = read_several("thickness", limits, "thickness_limits")
    if len(values) != 2 or values[0] > values[1]:
        raise refusal("{thickness_limits} must be two sizes, the smaller first, such as (1, 4).")
    return values[0], values[1]
