"""The schematic and the explorer of chapter 05."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..helical.friction import CloseWoundSpring
from ..papers import wu_hsu
from ..units import ANGLE, ENERGY, FORCE, RATE, Array
from .controls import Choice, Slider
from .explorer import Explorer, Readout
from .picture import Picture
from .sketch import STEEL, circle, helix
from .style import GREY, RED, Plot


def trace(plot: Plot, spring: CloseWoundSpring, reversals: Sequence[float], label: str) -> None:
    """Draw the torque along the strokes between `reversals`, with an arrow on each stroke."""
    # Each stroke starts with a tiny step, so that the jump at a reversal is drawn upright.
    shares = np.concatenate([[1e-9], np.linspace(0, 1, 31)[1:]])
    strokes = [start + (end - start) * shares for start, end in pairwise(reversals)]
    angles = np.concatenate([reversals[:1], *strokes])
    torques = spring.torque_history(angles)
    plot.model(angles, torques, label)
    for middle in range(len(shares) // 2, len(angles), len(shares)):
        plot.heading(angles[middle : middle + 2], torques[middle : middle + 2])


def _coil(spring: CloseWoundSpring, angle: float, leg: float) -> Array:
    coils = spring.coils + angle / (2 * np.pi)
    radius = spring.loaded_radius(spring.torque(angle))
    return helix(radius, coils, max(coils, spring.coils) * spring.wire_diameter, (leg, leg))


def schematic() -> Picture:
    alt = (
        "A close-wound spring, free and wound by one turn: the wound one is longer by delta 2. "
        "Beside it, three touching wires in section, pressed together by the force N."
    )
    picture = Picture(alt, widths=(1.5, 1), height=2.9)
    sketch = picture.sketch("Free, and wound by one turn")
    wire, coils = 2.4, 5
    for left, turns in ((0, coils), (26, coils + 1)):
        sketch.look(0, at=(left, 0), roll=90)
        sketch.wire(helix(9.7 * coils / turns, turns, turns * wire), wire)
    end = 26 + (coils + 0.5) * wire
    sketch.dimension((end, 9.5), (end + wire, 9.5), (0, 3), r"$\delta_2$")
    sketch.text((6, -13.5), "$n$ coils")
    sketch.text((33, -13.5), "$n + n_p$ coils")
    sketch.frame(-5, 46, -15.5, 16)

    cut = picture.sketch("Neighbouring coils, in section")
    for x in (-2, 0, 2):
        cut.shape(circle(1)[:, :2] + (x, 0), STEEL)
    for side in (-1, 1):
        cut.arrow([(side * 2.3, 0), (side, 0)], RED, width=1.8)
        cut.text((side * 1.9, 0.45), "$N$", RED)
        cut.line([(side, -0.15), (side * 0.7, -1.6)], GREY)
    cut.text((0, -2.3), "the wires slide along each other here,\nagainst a friction $\\mu N$")
    cut.dimension((-1, 0), (1, 0), (0, 1.4), "$d$")
    cut.frame(-3.6, 3.6, -3.1, 2.4)
    return picture


def explorer() -> Explorer:
    """The spring of Table 2, wound up, partly let back, wound again and released."""
    start = wu_hsu.table_2()

    def draw(picture: Picture, top: float, back: float, pitch: str, **changes: object) -> Readout:
        touching = {"pitch_angle": None} if pitch == "touching coils" else {}
        spring = wu_hsu.table_2(**changes, **touching)
        sketch = picture.sketch("At the top of the stroke")
        sketch.look(35)
        wire = _coil(spring, top, leg=16)
        sketch.wire(wire, spring.wire_diameter)
        sketch.fit(wire, [(-8, -17), (20, 13)], margin=spring.wire_diameter)

        plot = picture.plot("angle", "torque", legend="upper left")
        pause = 0.75 * top
        reversals = [0, pause, pause * (1 - back / 100), top, 0]
        trace(plot, spring, reversals, "Eq. 17")
        plot.reference([0, top], spring.torque([0, top]), "no friction")
        plot.zero()
        loop, stored = spring.energy_lost([0, top, 0]), spring.energy(top)
        return {
            "Forward rate at the top": (spring.tangent_rate(top, "forward"), RATE),
            "Backward rate": (spring.tangent_rate(top, "backward"), RATE),
            "Force between coils": (spring.normal_force(top), FORCE),
            "Lost on this path": (spring.energy_lost(reversals), ENERGY),
            "Returned in a plain cycle": f"{(stored - loop / 2) / (stored + loop / 2):.0%}",
        }

    controls: list[Slider | Choice] = [
        Slider("friction_coefficient", start.friction_coefficient, 0, 0.6),
        Slider("top", "90 deg", "10 deg", "180 deg", label="Stroke", kind=ANGLE),
        Slider("back", 40, 0, 100, label="Partial reversal (%)"),
        Slider("coils", start.coils, 2, 20),
        Slider("preload", 0, 0, 5),
        Slider("rig_friction", 0, 0, 50),
        Choice("pitch", ("4°, as in Table 2", "touching coils"), label="Pitch angle"),
        Choice("contact", ("printed", "axial"), label="Force between coils"),
    ]
    alt = "A close-wound spring, beside its hysteresis loop with a smaller loop inside."
    return Explorer(draw, controls, alt)
