"""The handbook's check of one spring: from loads to angles, or from angles to loads."""

from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

from ...core.errors import SpringError, broken_limits, refusal, warn
from ...core.materials import doubt_wire
from ...core.messages import give, named
from ...core.units import TORQUE, Value
from ...core.variables import read_one
from .. import handbook
from ..geometry import as_radians
from ..spring import WIRE_TORQUE, HelicalSpring
from . import report
from .duty import Duty
from .limits import Limit, bend_stress, limits, safety_factor, work_out
from .outcome import Outcome

_DOUBTFUL_ANGLE = 20  # as a plain number, this is more often degrees than radians


@dataclass(frozen=True, kw_only=True, repr=False)
class HelicalCheck(Outcome):
    """A `spring` under its two loads, `min_` and `max_`: sizes in base units, whatever the sense.

    Forces are at the two legs of one body, and None where there is no leg. A bend's stress is the
    worse hook's, and None if there is none. `safety_factor` is the allowable stress over the
    largest, and `limit_angle` is where they meet. The lengths are the room to leave for all bodies:
    for close-wound coils they include the handbook's 5%. The wire's length, mass, gap and free
    angle are on the `spring`.
    """

    def __repr__(self) -> str:
        return report.text(self)

    def _repr_markdown_(self) -> str:
        return report.markdown(self)


def check_helical(
    spring: HelicalSpring,
    *,
    max_torque: Value = None,
    min_torque: Value = None,
    max_angle: Value = None,
    min_angle: Value = None,
    load: str = "coiling",
    mandrel: Value = None,
    clearance: float = 0.1,
    housing: Value = None,
    max_length: Value = None,
    allowable_stress: Value = None,
    utilization: float = 0.85,
    curvature: str = "handbook",
    cycles: float | None = None,
    peened: bool = False,
    repeated_limit: Value = None,
    condition: str | None = None,
    body_limit: float | None = 10,
) -> HelicalCheck:
    """Work out `spring` in service, and test it against the Inventor handbook's limits.

    Give each load as a torque or as an angle; the smaller is zero if left out. Both are positive,
    and the `load` is "coiling" or "uncoiling".

    Free and loaded, the bore must clear the `mandrel` by the share `clearance` of it, the outside
    must fit the `housing`, and the body `max_length`. With no mandrel the coils must not buckle.
    Stresses include the `curvature` factor
    ("handbook", "curved beam", "en" or "none"), and may reach `utilization` times the
    `allowable_stress`, which by default is the material's. With `cycles`, Goodman's factor for
    plain or `peened` wire must be 1 or more; `repeated_limit` is your own peak stress for that
    life, from zero. A body may be `body_limit` diameters long: None lifts that, for a spring on a
    shaft. A broken limit is reported, not raised.

    The `condition` "as-wound" is the catalogues' rule for a steady, coiling load: the coils have no
    curvature factor, and a higher allowable stress. Hooks and fatigue get neither benefit. Left
    out, it is the spring's. One with a `yield_stress` must also stay in its `elastic_range`. Past
    that, as past any limit, the numbers are those of an elastic spring.

    >>> spring = HelicalSpring(wire_diameter=2, mean_diameter=18, coils=10, material="music wire")
    >>> check = check_helical(spring, max_angle="180 deg", mandrel=14)
    >>> round(check.max_torque), round(check.safety_factor, 2), check.broken
    (857, 1.31, ('bore, for the mandrel',))
    """
    if not isinstance(spring, HelicalSpring):
        raise refusal(
            "{spring} must be a HelicalSpring, of round wire: the handbook has no limits for any "
            "other. Of a design, pass its .spring."
        )
    condition = condition or spring.condition
    duty = Duty.among(locals())
    if spring.yield_stress and duty.condition != spring.condition:
        spring = replace(spring, condition=duty.condition)
    duty.doubt()
    doubt_wire(spring.material)
    rate = spring.rate
    most, least = _torque("max", max_torque, max_angle, rate), 0.0
    if min_torque is not None or min_angle is not None:
        least = _torque("min", min_torque, min_angle, rate)
    if least > most:
        smaller = "min_angle" if min_torque is None else "min_torque"
        raise SpringError(named(smaller) + " is more than the larger load. Swap them.")
    return check(spring, duty, least, most)


def read_load(name: str, value: Value) -> float:
    """A torque or an angle, with a word on the sense if it is negative."""
    like = "torque" if name.endswith("torque") else "angle"
    if (size := read_one(like, value, name)) < 0:
        raise SpringError(
            named(name) + " is negative. Give its size, and " + give(load="uncoiling") + "."
        )
    if like == "angle" and isinstance(value, Real) and size >= _DOUBTFUL_ANGLE:
        warn(as_radians(name, size))
    return read_one(name, value)


def _torque(state: str, torque: Value, angle: Value, rate: float) -> float:
    if (torque is None) == (angle is None):
        either = named(f"{state}_torque") + " or " + named(f"{state}_angle")
        raise refusal("Give either {either}: one, and not both.", either=either)
    if angle is None:
        return read_load(f"{state}_torque", torque)
    return rate * read_load(f"{state}_angle", angle)


def check(spring: HelicalSpring, duty: Duty, least: float, most: float) -> HelicalCheck:
    with broken_limits():  # the limits on stress are stricter
        spring._elastic.body_angle(duty.sign * most)  # refuses a load that leaves no coil
    wire = spring._wire
    allowable, basis = duty.static_limit(wire, spring.wire_diameter)
    given = spring._sizes() | duty.strengths(wire, spring.wire_diameter)
    given |= {"min_torque": least, "max_torque": most}
    given["tensile_strength"] = wire and wire.tensile_strength
    winding = "open" if spring.coil_gap else "close"
    x = work_out(given, duty, spring.method, winding)
    bends = [float(bend_stress(x, duty, r)) for r in spring.bend_radii if r is not None]
    safety = float(safety_factor(x, bends))

    def forces(torque: float) -> tuple[float | None, ...]:
        share = WIRE_TORQUE.function(x, torque=torque)
        return tuple(
            handbook.FORCE.function(x, torque=share, arm=r) if r else None for r in spring._arms
        )

    plain: dict[str, Any] = {
        name: float(x[name]) for name in HelicalCheck.__dataclass_fields__ if name in x
    }
    found = list(limits(x, duty, winding, spring.bend_radii))
    if spring.yield_stress:
        elastic = abs(spring.elastic_range[duty.sign > 0])
        found.append(Limit("torque, for no set", most, True, max(elastic, 1e-9 * most), TORQUE))
    return HelicalCheck(
        **plain,
        spring=spring,
        duty=duty,
        min_forces=forces(least),
        max_forces=forces(most),
        min_stress=plain["max_stress"] * least / most,
        min_bend_stress=max(bends) * least / most if bends else None,
        max_bend_stress=max(bends, default=None),
        allowable_stress=allowable,
        allowable_basis=basis,
        safety_factor=safety,
        limit_angle=float(handbook.LIMIT_ANGLE.function(x, bending_stress=allowable / safety)),
        limits=tuple(y._replace(value=float(y.value), bound=float(y.bound)) for y in found),
    )
