"""The drawings and the explorer of chapters 09, 10 and 13."""

import math
import textwrap
from functools import lru_cache
from typing import Any

import numpy as np

from springlib.core.datasets import load_dataset
from springlib.core.errors import SpringError
from springlib.core.units import ANGLE, FORCE, LENGTH, RATE, STRESS, TORQUE, Array, xy
from springlib.export.outline import profile
from springlib.spiral.design.synthesis import Synthesis
from springlib.spiral.design.verdict import mean_error
from springlib.spiral.shape import SpiralShape
from springlib.spiral.spring import SpiralSpring
from springlib.ui import Choice, Explorer, Picture, Readout, Slider, Stroke
from springlib.ui.plane import arc, disc
from springlib.ui.sketch import STEEL, Sketch
from springlib.ui.style import BLUE, FONT_SIZE, GREY, INK, PALE, PURPLE, RED, Plot
from springlib.workbook.paper import View
from springlib.workbook.papers import ahmed_zhou
from springlib.workbook.views.spiral import draw
from springlib.workbook.views.target import CurveDesigner


def _turning(picture: Picture, spring: SpiralSpring, angle: float) -> SpiralShape:
    """Draw `spring` in a frame that holds still as it turns."""
    sketch, reach = picture.sketch(), max(spring.envelope_radius or 0, 1.16 * spring.outer_radius)
    shape = draw(sketch, spring, angle)
    sketch.frame(-1.08 * reach, 1.6 * reach, -1.08 * reach, 1.08 * reach)
    return shape


def force_line(sketch: Sketch, shape: SpiralShape) -> None:
    """Draw the line along which the anchor's force and moment act as one force."""
    force = np.array(shape.force)
    along = force / np.hypot(*force)
    # The bending moment, M + X·F_Y − Y·F_X, is zero on it.
    nearest = shape.torque / np.hypot(*force) * np.array([-along[1], along[0]])
    reach = 1.1 * np.hypot(*shape.centre_line.T).max()
    ends = nearest + reach * np.outer([-1, 1], along)
    sketch.line(ends, BLUE, linestyle="--")
    sketch.arrow([nearest + 0.75 * reach * along, ends[1]], BLUE)
    sketch.text(0.9 * ends[1] + 0.27 * nearest, "$F$", BLUE)
    sketch.fit(ends, disc(1.1 * reach), margin=0.05 * reach)


def schematic() -> Picture:
    alt = (
        "A flat spiral strip from an arm on the arbor, at radius r 0, to a clamp at radius r e. "
        "Beside it the arbor has turned by phi under a torque M, and the clamp holds the strip "
        "with a force F."
    )
    picture = Picture(alt, widths=(1, 1.2), height=3.5)
    sizes: Any = {"inner_radius": 14, "outer_radius": 45, "wrap_angle": 11.8, "width": 10}
    spring = SpiralSpring(**sizes, thickness=2.4, youngs_modulus=2200)
    free = picture.sketch("Free")
    line = draw(free, spring).centre_line
    point = line[int(0.135 * len(line))]
    free.arrow([(0, 0), line[0]], INK, "$r_0$", (20.5, 0), width=0.7)
    free.arrow([(0, 0), line[-1]], INK, "$r_e$", (27, 19), width=0.7)
    free.arrow([(0, 0), point], INK, "$r$", 0.62 * point + (-3, 1.5), width=0.7)
    free.arrow(arc(9, -43, np.degrees(np.arctan2(point[1], point[0]))), width=0.7)
    free.text((2, -12), r"$\theta$")
    free.text((-43, 8), "$t_s$")
    loaded = picture.sketch("Wound")
    shape = draw(loaded, spring, 1.2)
    loaded.arrow(arc(9, 149, 264), RED, r"$M, \phi$", (-3, -13.5))
    end, force = shape.centre_line[-1], np.array(shape.force) / np.hypot(*shape.force)
    loaded.arrow([end, end + 17 * force], BLUE, "$F$", end + 21 * force)
    return picture


def chain() -> Picture:
    """A strip as a chain of links, and the loads on one link."""
    alt = (
        "Left: a spiral replaced by straight links with hinges between them, from the axis to the "
        "anchor. Right: one link, with opposite forces and a moment at each end."
    )
    picture = Picture(alt, widths=(1, 1.2), height=3.2)
    share = np.linspace(0, 1, 181)
    line = (14 + 31 * share) * np.exp(-7.6j * share)
    nodes = xy(np.r_[0, line[10::20], line[-1]])
    whole = picture.sketch("Nine panels, so ten links")
    whole.line(line, PALE, linewidth=6, zorder=1)
    whole.line(nodes, linewidth=1.6)
    whole.line(nodes[6:8], PURPLE, linewidth=2.4)
    for node in nodes[1:-1]:
        whole.shape(disc(1.5, node), "white", zorder=6)
    for node in nodes[[0, -1]]:
        whole.shape(disc(1.5, node), INK)
    whole.labels({"axis": (-1, 5), "anchor": (24, -45), "$j$": 1.2 * nodes[6:8].mean(0)})
    whole.fit(nodes, margin=8)

    one, start, end = picture.sketch("Link $j$, cut free"), np.zeros(2), np.array([40.0, 20.0])
    one.line([start, end], PURPLE, linewidth=2.4)
    one.line(np.array([start, (40, 0), end]), GREY, linestyle=":")
    one.text((22, -3.5), "$x_j$")
    one.text((44, 7), "$y_j$")
    for node, sense, name, force in ((start, -1, "j-1", "$-F$"), (end, 1, "j", "$F$")):
        one.shape(disc(1.2, node), "white", zorder=6)
        one.arrow([node, node + sense * np.array([3, 15])], BLUE)
        one.text(node + sense * np.array([7.5, 14]), force, BLUE)
        # Winding, the inner side turns the link anticlockwise, and the outer side holds it back.
        one.arrow(arc(6, 100, 208, node)[::-sense], BLUE)
        one.text(node + np.array([-11, 6]), f"$M_{{{name}}}$", BLUE)
    one.frame(-20, 56, -20, 40)
    return picture


def mark_knots(sketch: Sketch, spring: SpiralSpring) -> None:
    """Label the places along the free strip at which its thickness is given."""
    shape = spring.shape(0)
    for number, place in enumerate(np.linspace(0, spring.length, np.size(spring.thickness))):
        point = np.array([np.interp(place, shape.arc_length, x) for x in shape.centre_line.T])
        outward = point / np.hypot(*point)
        sketch.line([point - 3 * outward, point + 3 * outward], RED)
        sketch.text(point + (7 if np.hypot(*point) < 39 else -7) * outward, f"$t_{number}$", RED)


def targets(plot: Plot, angles: Array, torques: Array) -> None:
    """Mark wanted torques, which are neither a model nor data, with crosses."""
    plot.model(angles, torques, "wanted", color=INK, linestyle="", marker="x", zorder=4)


def found(result: Synthesis, title: str) -> Picture:
    """A synthesized spring at its largest angle, beside its curve and the targets."""
    alt = f"{title}: the wound spring, coloured by stress, beside its torque and the targets."
    picture = Picture(alt, widths=(1, 1))
    spring, most = result.spring, result.angles[np.argmax(abs(result.angles))]
    turns = spring.wrap_angle / (2 * np.pi)
    draw(picture.sketch(f"{title}: {turns:.2f} turns, at {ANGLE.show(most)}"), spring, most)
    title, loose = f"Mean error {result.error:.2f} N·mm", np.ptp(result.band, axis=0).any()
    if loose:
        title += f", at worst {result.worst_error:.2f}"
    plot = picture.plot("angle", "torque", title)
    angles = np.linspace(result.angles.min(initial=0), result.angles.max(initial=0), 80)
    plot.model(angles, spring.torque(angles), "found")
    if loose:
        for angle, ends in zip(result.angles, result.band.T, strict=True):
            plot.model([angle, angle], ends, "within the tolerance", color=RED, marker="_")
    targets(plot, result.angles, result.targets)
    if not result.reached:
        picture.figure.supxlabel(textwrap.fill(result.statement, 115), fontsize=FONT_SIZE - 1)
    return picture


def part(spring: SpiralSpring) -> Picture:
    """The part that the DXF and STL files hold."""
    picture = Picture("The flat part: the strip, a hub with a square hole, and a two-hole anchor.")
    sketch, solid = picture.sketch(), profile(spring)
    envelope = disc(spring.envelope_radius or 0)
    sketch.line(envelope, GREY, linestyle="--")
    sketch.shape(np.array(solid.exterior.coords), STEEL)
    for hole in solid.interiors:
        sketch.shape(np.array(hole.coords), "white")
    sketch.fit(np.array(solid.exterior.coords), envelope, margin=3)
    return picture


def explorer() -> Explorer:
    """The paper's spring, with its eight variables set free."""
    start, wanted = ahmed_zhou.design(), ahmed_zhou.problem()["torques"]
    stations, most = load_dataset("ahmed-zhou-2014")["angle"], np.radians(120)

    built = lru_cache(maxsize=1)(ahmed_zhou.design)  # turning the arbor needs no new solution

    def show(picture: Picture, angle: float, reading: str, **values: Any) -> Readout:
        knots = tuple(values.pop(f"t_{number}") for number in range(7))
        spring = built(reading, thickness=knots, **values)
        shape = _turning(picture, spring, angle)
        try:
            contact, end = spring.contact(most), most
        except SpringError:  # it snaps through before it touches
            contact, end = None, spring.angle_range[1]
        plot = picture.plot("angle", "torque", legend="upper left")
        angles = np.linspace(0, max(contact.angle, angle) if contact else end, 60)
        plot.model(angles, spring.torque(angles), "this spring")
        targets(plot, stations, wanted)
        plot.dot(angle, spring.torque(angle))
        readout: dict[str, Any] = {
            "Torque": (spring.torque(angle), TORQUE),
            "Tangent rate": (spring.tangent_rate(angle), RATE),
            "Peak stress": (shape.peak_stress, STRESS),
            "Least gap": (max(min(shape.gaps.values()), 0), LENGTH),
        }
        if contact:
            readout[f"Touches the {contact.obstacle} at"] = (contact.angle, ANGLE)
        elif end < most:
            readout["Cannot turn past"] = (end, ANGLE)
        if angles[-1] >= stations[-1]:
            readout["Mean error"] = (mean_error(spring.torque(stations), wanted), TORQUE)
        return readout

    controls: list[Slider | Choice] = [
        Slider("angle", "60 deg", 0, most, label="Arbor angle"),
        Slider("wrap_angle", start.wrap_angle, "180 deg", "1080 deg"),
        *(
            Slider(f"t_{number}", value, 1, 4, label=f"Thickness t{'₀₁₂₃₄₅₆'[number]}", kind=LENGTH)
            for number, value in enumerate(np.atleast_1d(start.thickness))
        ),
        Choice("reading", ahmed_zhou.READINGS, label="Spline"),
        Choice("outer_end", ("clamped", "hinged")),
    ]
    alt = "A wound spiral spring coloured by stress, beside its torque curve and four targets."
    return Explorer(show, controls, alt, Stroke("angle"))


def barrel() -> Picture:
    """A strip packed on its barrel, and on its arbor."""
    alt = (
        "A barrel of diameter D h round an arbor of diameter D a. Run down, the strip is a ring of "
        "coils against the barrel. Wound, it is a ring of the same area on the arbor."
    )
    picture, arbor, rim = Picture(alt, widths=(1, 1), height=3), 10.0, 30.0
    area = 0.4 * (rim**2 - arbor**2)
    for title, low, high in (
        ("Run down: $n_h$ coils", math.sqrt(rim**2 - area), rim),
        ("Wound: $n_a$ coils", arbor, math.sqrt(arbor**2 + area)),
    ):
        sketch = picture.sketch(title)
        for radius, colour in ((rim + 1.5, PALE), (rim, "white"), (high, STEEL), (low, "white")):
            sketch.shape(disc(radius), colour)
        sketch.shape(disc(arbor), PALE)
        for radius in np.arange(low, high, 1.13):
            sketch.line(disc(radius), linewidth=0.3)
        sketch.dimension((-rim, 0), (rim, 0), (0, -37), "$D_h$")
        sketch.arrow([(-arbor, 0), (arbor, 0)], INK, "$D_a$", (0, 4), heads="<|-|>", width=0.7)
        sketch.frame(-36, 36, -41, 33)
    return picture


def contact_explorer() -> Explorer:
    """A uniform spiral between a hub and an envelope, turned either way past its first touch."""
    sizes: Any = {"inner_radius": 10, "outer_radius": 45, "width": 10, "youngs_modulus": 2200}
    built = lru_cache(maxsize=1)(SpiralSpring)  # turning the arbor goes on from what is solved
    least, most = np.radians([-360, 1440])

    def show(picture: Picture, angle: float, **values: Any) -> Readout:
        spring = built(**sizes, **values)
        shape = _turning(picture, spring, angle)
        plot = picture.plot("angle", "torque", legend="upper left")
        angles = np.linspace(0, angle, 200)
        plot.model(angles, spring.torque(angles), "this spring")
        plot.reference(angles, spring.rate * angles, "its first rate")
        plot.dot(angle, spring.torque(angle))
        plot.limits(x=(least - 0.5, most + 0.5))
        readout: dict[str, Any] = {
            "Torque": (spring.torque(angle), TORQUE),
            "Peak stress": (shape.peak_stress, STRESS),
        }
        if contact := spring.contact(angle):
            readout[f"First touch, on the {contact.obstacle}"] = (contact.angle, ANGLE)
        if shape.presses:
            hardest = max(shape.presses, key=lambda x: x.force)
            readout[f"Hardest press, on the {hardest.obstacle}"] = (hardest.force, FORCE)
        return readout

    controls: list[Slider | Choice] = [
        Slider("angle", "480 deg", least, most, label="Arbor angle"),
        Slider("wrap_angle", "1080 deg", "720 deg", "1440 deg"),
        Slider("thickness", 1, 0.6, 1.4),
        Slider("arbor_radius", 9, 6, 9.2),
        Slider("envelope_radius", 47, 46, 60),
        Choice("outer_end", ("clamped", "hinged")),
    ]
    alt = "A spiral wound until its coils touch, with dots where they press, beside its torque."
    return Explorer(show, controls, alt, Stroke("angle", 180))


VIEWS = {
    "Spiral": View(
        explorer,
        "Ahmed & Zhou's spiral. The crosses are the torques that they wanted (chapter 09).",
        order="09",
    ),
    "Draw a curve": View(
        CurveDesigner,
        "Drag the rings to the torques that you want, and search for a spiral that gives them. "
        "Stop whenever the best so far will do (chapter 10).",
        order="10",
    ),
    "Coils in contact": View(
        contact_explorer,
        "A spiral wound past its first touch, without friction. The dots show where it is pressed, "
        "and how hard (chapter 13).",
        order="13",
    ),
}
