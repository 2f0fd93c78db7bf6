"""The flat part that a spiral spring is cut as, with its hub and anchors."""

from typing import Any, NamedTuple

import numpy as np

from ..core.errors import refusal, warn
from ..core.messages import say
from ..core.units import LENGTH, Complex, Value, xy
from ..core.variables import read_one
from ..spiral import fittings
from ..spiral.clearance import outline, stretch
from ..spiral.spring import SpiralSpring

GRID = 1e-4  # mm; far above the rounding of an STL's single-precision numbers
_JOINT = 0.3  # a joint gives way like so many thicknesses of strip: fitted in chapter 09
_MOST_LAP = 0.05  # of the strip's length


class Part(NamedTuple):
    """The Shapely `polygon`, and the sizes that a drawing states. `bolts` are the first arm's."""

    polygon: Any
    shaft: float
    hole: float
    bolts: Complex


def profile(spring: SpiralSpring) -> Any:
    """The part that `write_dxf` draws by default, as one Shapely polygon."""
    return part(spring).polygon


def part(spring: SpiralSpring, *, shaft: Value = None, hole: Value = None) -> Part:
    import shapely
    from shapely.affinity import rotate

    if not isinstance(spring, SpiralSpring):
        raise refusal("{spring} must be a SpiralSpring. Of a synthesis, pass its .spring.")
    free, hub = spring.shape(0), spring.arbor_radius
    faces = free._faces()
    shaft = hub if shaft is None else read_one("bore", shaft, "shaft")
    asked = None if hole is None else read_one("diameter", hole, "hole")
    hinged = spring.outer_end == "hinged"
    held = fittings.anchor(faces[:, -1], hinged, spring.envelope_radius, asked)
    _, bolts, pad, hole = held
    if held.reach > (spring.envelope_radius or np.inf):
        reach, wall = LENGTH.show(held.reach), LENGTH.show(spring.envelope_radius or 0)
        said = say("The anchor reaches a radius of {x}, outside {envelope_radius}", x=reach)
        if asked is None:
            raise refusal(
                "{said} ({wall}), and even a small one has no room. Enlarge the envelope, or give "
                "a {hole} for an anchor that is let into its wall.",
                said=said,
                wall=wall,
            )
        warn(said + say(" ({wall}). Leave room for it there, or leave {hole} out.", wall=wall))
    if shaft > 1.25 * hub:
        raise refusal(
            "{shaft} ({size}) leaves too little of the hub at its corners. Use up to {most}, or "
            "give the spring a larger {arbor_radius}.",
            size=LENGTH.show(shaft),
            most=LENGTH.show(1.25 * hub),
        )

    def disc(centre: complex, radius: float) -> Any:
        return shapely.Point(centre.real, centre.imag).buffer(radius, quad_segs=24)

    def on_every_arm(shape: Any) -> list[Any]:
        return [rotate(shape, 360 * x / spring.arms, origin=(0, 0)) for x in range(spring.arms)]

    def strip(start: float, end: float) -> Any:
        return shapely.Polygon(outline(stretch(faces, free.arc_length, start, end)))

    (root, *_, tip), length = free.thickness, spring.length
    # No fitting is rigid. So each covers as much strip as would give way as far as it does.
    radius, most = spring.inner_radius, _MOST_LAP * length
    slender = root / (radius * fittings.arm_spread(radius, root, hub))
    first = min(_JOINT * root + (radius - hub) * slender**3, most)
    last = 0 if hinged else min(_JOINT * tip, most)
    start, end = np.array([np.interp([first, length - last], free.arc_length, x) for x in faces]).T
    forward = held._replace(corners=end, bolts=bolts[:1] + end[0] - faces[0, -1])
    ends = (
        fittings.arm(faces[:, 0], hub).union(shapely.multipoints(xy(start))).convex_hull,
        held.polygon.union(forward.polygon),
    )
    arm, anchor = (x.buffer(5 * GRID, join_style="mitre") for x in ends)  # to be sure of a join
    # A fillet has to fit between the strip and the hub, or it would weld them together.
    inside = _filleted(
        [disc(0j, hub), arm, strip(0, first + 2 * root)], min(root / 2, 0.45 * free.gaps["arbor"])
    )
    outside = _filleted([anchor, strip(length - last - pad - 3 * tip, length)], tip)
    solid = shapely.union_all(
        [x for y in (strip(0, length), inside, outside) for x in on_every_arm(y)], grid_size=GRID
    )
    # A hollow can only be where a fitting has bridged two coils.
    solid, *apart = (x for x in shapely.get_parts(solid) if x.area > GRID**2)
    bridged = apart or any(shapely.Polygon(x).area > GRID for x in solid.interiors)
    buried = anchor.intersection(shapely.LineString(free.centre_line)).length
    if bridged or buried - last > min(1.2 * pad, 0.1 * length):
        raise refusal(
            "With {hole} = {size} the anchor runs into the next coil, or covers much of the strip. "
            "Use a smaller {hole}, or fewer coils.",
            size=LENGTH.show(hole),
        )
    holes = [x for bolt in bolts for x in on_every_arm(disc(bolt, hole / 2))]
    if shaft:
        holes.append(shapely.box(-shaft / 2, -shaft / 2, shaft / 2, shaft / 2))
    edge = shapely.remove_repeated_points(solid.exterior, max(50 * GRID, tip / 300))  # specks
    polygon = shapely.Polygon(edge, [x.exterior for x in holes]).simplify(2 * GRID)
    return Part(polygon, shaft, hole, bolts)


def _filleted(shapes: list[Any], radius: float) -> Any:
    """The union of `shapes`, with all that a disc of this `radius` cannot reach filled in."""
    import shapely

    whole = shapely.union_all(shapes)
    return whole.union(whole.buffer(radius, quad_segs=12).buffer(-radius, quad_segs=12))
