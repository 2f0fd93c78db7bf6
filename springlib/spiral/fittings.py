"""The rigid parts at a strip's ends, for its contacts, its pictures and its files alike.

Each is placed by the two `corners` of its end of the strip: the inner face's, then the outer's.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from ..core.units import Complex, xy

WIDEST_ARM = 0.5  # rad
_USUAL_HOLE, LEAST_HOLE = 1 / 15, 1 / 45  # of the outer radius
_SPARE = 1e-3  # of the envelope, left clear of an anchor that was made to fit it


def arm_spread(radius: float, thickness: float, hub: float) -> float:
    """The angle that the arbor's arm takes up: enough for it to count as rigid.

    That is 2.5 thicknesses, or less for a mere stub on a `hub` that nearly reaches the strip.
    """
    length = radius - thickness / 2 - hub
    return min(min(2.5 * thickness, thickness + length) / radius, WIDEST_ARM)


def arm(corners: Complex, hub: float = 0.0) -> Any:
    """The arbor's arm as a Shapely polygon. It lies behind the strip's inner end."""
    import shapely  # slow to load, and most strokes never come here

    root = corners.mean()
    spread = arm_spread(abs(root), abs(corners[1] - corners[0]), hub)
    heel = spread / 2 * root * np.exp(1j * np.linspace(np.pi / 2, 3 * np.pi / 2, 9))
    points = np.r_[corners, corners * np.exp(1j * spread), heel]
    return shapely.multipoints(xy(points)).convex_hull


class Anchor(NamedTuple):
    """What holds the outer end: a `pad` of that radius round each of the `bolts`.

    A clamp's two pads lie beyond the strip, flush with its inner face. A hinge has one, on its pin.
    """

    corners: Complex
    bolts: Complex
    pad: float
    hole: float

    @property
    def reach(self) -> float:
        """The largest radius that the pads take up."""
        return float(abs(self.bolts).max() + self.pad)

    @property
    def polygon(self) -> Any:
        import shapely

        outward = self.corners[1] - self.corners[0]
        rim = outward / abs(outward) * np.exp(1j * np.linspace(0, 2 * np.pi, 96, endpoint=False))
        points = np.r_[self.corners, (self.bolts[:, None] + self.pad * rim).ravel()]
        return shapely.multipoints(xy(points)).convex_hull


def anchor(
    corners: Complex, hinged: bool, envelope: float | None, hole: float | None = None
) -> Anchor:
    """With no `hole` given, it is made smaller if it then fits inside the `envelope`'s radius."""
    across, radius = corners[1] - corners[0], abs(corners.mean())
    usual = hole or _USUAL_HOLE * radius

    def sized(pad: float) -> Anchor:
        beyond = corners[0] + pad * across / abs(across) * (1 - 1j * np.array([1.2, 3.2]))
        return Anchor(
            corners, corners.mean(keepdims=True) if hinged else beyond, pad, min(usual, pad)
        )

    def excess(pad: float) -> float:
        return sized(pad).reach - (1 - _SPARE) * (envelope or np.inf)

    least, most = LEAST_HOLE * radius, max(usual, abs(across))
    shrinks = hole is None and excess(least) < 0 < excess(most)
    return sized(brentq(excess, least, most) if shrinks else most)
