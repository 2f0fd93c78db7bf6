"""The full check of a design that the search proposes, and what keeps it from its target."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import SpringError, broken_limits, held_warnings
from ...core.messages import joined, say
from ...core.units import ANGLE, TORQUE, Array, xy
from ..shape import SpiralShape
from ..spring import SpiralSpring
from .search import LIMITS, Problem, refine

_EASING = 0.1


class Check(NamedTuple):
    """`shortfall` is how far each of the search's `LIMITS` is broken, on the search's own scale.

    `made` has a row of torques for each of the problem's `extras`. The stress and the gaps are the
    worst of them all.
    """

    design: Array
    spring: SpiralSpring
    made: Array
    peak_stress: float
    gaps: dict[str, float]
    shortfall: Array

    @property
    def torques(self) -> Array:
        return self.made[0]

    def worst_error(self, targets: Array) -> float:
        return max(mean_error(torques, targets) for torques in self.made)

    @property
    def broken(self) -> list[str]:
        return [name for name, short in zip(LIMITS, self.shortfall, strict=True) if short > 0]


def mean_error(torques: Array, targets: Array) -> float:
    """Ahmed & Zhou Eq. 11."""
    return float(np.mean(abs(torques - targets)))


def check(problem: Problem, design: Array) -> Check | None:
    """Build `design` as a spring and measure it. None if it cannot be built, or snaps through."""
    strips = problem.strips_of(design[None])
    ends = problem.angles.min(initial=0), problem.angles.max(initial=0)
    try:
        with held_warnings(), broken_limits():
            spring = SpiralSpring(
                inner_radius=strips.inner_radius,
                outer_radius=strips.outer_radius,
                wrap_angle=strips.wrap_angle[0, 0],
                width=strips.width,
                thickness=tuple(strips.knots[0]),
                youngs_modulus=strips.youngs_modulus,
                thickness_limits=strips.limits,
                outer_end="hinged" if strips.hinged else "clamped",
                radial_offsets=tuple(strips.offsets[0]),
                arbor_radius=problem.room.arbor_radius,
                envelope_radius=problem.room.envelope_radius,
                poisson_ratio=strips.poisson_ratio,
                curvature="curved beam" if strips.curved else "none",
                material=problem.material,
            )
            made = [replace(thicker(spring, x), obstacles="ignored") for x in problem.extras]
            torques = np.array([x.torque(problem.angles) for x in made])
            stroke = np.linspace(*ends, 12 + int((ends[1] - ends[0]) / 0.1))
            shapes = [x.shape(angle) for x in made for angle in np.union1d(stroke, problem.angles)]
            touched = {
                contact.obstacle for x in made for contact in map(x.contact, ends) if contact
            }
    except SpringError:
        return None
    stress = max(shape.peak_stress for shape in shapes)
    gaps = {name: min(shape.gaps[name] for shape in shapes) for name in shapes[0].gaps}
    held = max((shape._anchor for shape in shapes), key=lambda x: x.reach)
    gaps["envelope"] = min(gaps["envelope"], problem.room.envelope_radius - held.reach)
    if strips.hinged:
        gaps["anchor"] = min(map(_gap_to_the_pad, shapes))
    size = strips.outer_radius - strips.inner_radius
    needed = dict.fromkeys(gaps, problem.gap) | {"envelope": 0.0}
    short = {name: (needed[name] - x) / size for name, x in gaps.items()}
    for name in touched:  # an outline that overlaps has a gap of zero, however deep it goes
        short[name] = max(short[name], 0.01)
    room = max(short["coil"], short["anchor"]), short["arbor"], short["envelope"]
    shortfall = np.array([stress / problem.allowable_stress - 1, *room, 0]).clip(0)
    return Check(design, spring, torques, stress, gaps, shortfall)


def _gap_to_the_pad(shape: SpiralShape) -> float:
    """From the pad round a hinge's pin, which the solver does not feel, to the coil inside it."""
    import shapely

    held = shape._anchor
    face = shape._faces()[1, shape.arc_length < shape.arc_length[-1] - abs(held.bolts[0])]
    if len(face) < 2:
        return np.inf
    return held.polygon.distance(shapely.LineString(xy(face)))


def thicker(spring: SpiralSpring, extra: float) -> SpiralSpring:
    """`spring` as made with `extra` thickness all along it."""
    limits = spring.thickness_limits and np.add(spring.thickness_limits, extra)
    changes: Any = {"thickness": np.add(spring.thickness, extra), "thickness_limits": limits}
    return replace(spring, **changes)


def what_limits(problem: Problem, best: Check) -> str:
    """Say where `best` misses, and which limit it would help most to ease."""
    misses = best.torques - problem.torques
    worst = np.argmax(abs(misses))
    side = "stiff" if misses[worst] * problem.angles[worst] > 0 else "soft"
    text = (
        f"It is furthest off at {ANGLE.show(problem.angles[worst])}, where it is too {side} "
        f"by {TORQUE.show(abs(misses[worst]))}."
    )
    values = problem.low + best.design * (problem.high - problem.low)

    def merit(eased: Problem) -> float:
        design = (values - eased.low) / np.maximum(eased.high - eased.low, 1e-12)
        return refine(eased, design, fineness=1, steps=15).merit

    now = merit(problem)
    gains = {name: 1 - merit(eased) / now for name, eased in _easings(problem).items()}
    most = max(gains.values())
    if most < 0.002:
        return text + say(
            " No single limit is in the way: the curve is not one that such a strip "
            "gives. Try more {knots}, {centre_line_knots} or more {starts}."
        )
    names = sorted((x for x in gains if gains[x] > most / 10), key=lambda x: -gains[x])
    return f"{text} What limits it is " + joined(map(say, names), ", then ") + "."


def _easings(problem: Problem) -> dict[str, Problem]:
    """The problem with each of its limits eased a little, by a template for that limit's name."""
    assert problem.strips.limits is not None
    (thin, thick), more, less = problem.strips.limits, 1 + _EASING, 1 - _EASING
    place = np.arange(len(problem.low))
    wrap, knot = place == 0, (place > 0) & (place <= problem.strips.knots.shape[1])
    eased = {
        "the upper of {thickness_limits}": problem._replace(
            strips=problem.strips._replace(limits=(thin, thick * more)),
            high=problem.high * np.where(knot, more, 1),
        ),
        "the lower of {thickness_limits}": problem._replace(
            strips=problem.strips._replace(limits=(thin * less, thick)),
            low=problem.low * np.where(knot, less, 1),
        ),
        "the upper of {wrap_limits}": problem._replace(high=problem.high * np.where(wrap, more, 1)),
        "the lower of {wrap_limits}": problem._replace(low=problem.low * np.where(wrap, less, 1)),
    }
    names = (
        "{allowable_stress}",
        "the gap between coils",
        "the arbor",
        "{envelope_radius}",
        "how tightly the strip may curve",
    )
    for name, one in zip(names, np.eye(len(LIMITS)), strict=True):
        eased[name] = problem._replace(reserve=problem.reserve - _EASING * one)
    return eased
