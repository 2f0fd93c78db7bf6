"""The diagrams, the overlay and the explorer of chapter 16."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.integrate import trapezoid

from springlib.core.units import ANGLE, NUMBER, STRESS, Array, Complex, Unit
from springlib.ui import Axis, Choice, Explorer, Picture, Readout, Slider, Stroke
from springlib.ui.plane import arc, box, disc, outline
from springlib.ui.sketch import STEEL, Sketch
from springlib.ui.style import BLUE, GREEN, GREY, INK, LARGE_TORQUE, ORANGE, PALE, RED, Plot
from springlib.workbook.paper import View

from . import FLANKS, FORCE, SPRINGS, STROKE, TAPER, Fit, design, figure, turned

ANGLE_AXIS = Axis("Angle", ANGLE, Unit("rad"))
TORQUE_AXIS = Axis("Torque", LARGE_TORQUE)
_ROOT = np.linspace(1, 0, 61)  # the taper, at the places along a line of `turned`
_FEWER = np.r_[0:61:4, 65:122:4]  # enough of an outline's points for a whole ring


def _outline(line: Complex, half: float) -> Complex:
    return outline(line, 2 * half * _ROOT)


def _ring(sketch: Sketch, line: Complex, angle: float, sizes: dict[str, float]) -> None:
    """The teeth are drawn as plain radial ribs. The paper's own shape is not known to us."""
    radius, count = sizes["contact_radius"], round(sizes["cantilevers"])
    half = TAPER.function(sizes, tip_force=FORCE.function(sizes), from_root=0)
    bore = radius + sizes["length"]
    sketch.shape(disc(bore + 3.5), STEEL)
    sketch.shape(disc(bore), "white")
    sketch.shape(disc(0.8 * radius), PALE)
    one = _outline(line, half)[_FEWER]
    for turn in np.exp(2j * np.pi * np.arange(count) / count):
        sketch.shape(turn * one, STEEL, linewidth=0.5)
        rib = turn * np.exp(1j * (angle - 0.04)) * radius * np.array([0.8, 1.15])
        sketch.line(rib, ORANGE, linewidth=1.2)
    sketch.line([0j, 0.8 * radius * np.exp(1j * angle)], RED, linewidth=1.5)


def schematic() -> Picture:
    alt = (
        "A steel rim with 24 tapered cantilevers that point inward, to the teeth of a shaft. "
        "Beside it the shaft has turned, and has bent every cantilever sideways."
    )
    picture, stroke = Picture(alt, widths=(1, 1), height=3.7), turned(0.241, "radial")
    for index, title in ((0, "At rest"), (-1, "Turned by 0.24 rad")):
        sketch = picture.sketch(title)
        _ring(sketch, stroke.lines[index], stroke.angle[index], design())
        sketch.frame(-36, 44, -35, 35)
        if index:
            sketch.arrow(arc(3.4, 60, 300), RED, "$M$", (0, 1.3), fontsize=9)
        else:
            for name, start, end in (("rim", 28 + 16j, 34 + 27j), ("shaft", 2 - 2j, 33 - 25.3j)):
                sketch.line([start, end])
                sketch.text(end + 1, name, ha="left")
    return picture


def cantilever() -> Picture:
    alt = (
        "One cantilever, built in at the left and tapered to its tip, where a tooth pushes up with "
        "the force F, at the radius r from the shaft's axis. Below it, the piece beyond a cut at "
        "x: the cut carries the force F and the moment F times L minus x."
    )
    picture = Picture(alt, height=3.3)
    sketch, along = picture.sketch(), 24 * (1 - _ROOT**2)
    sketch.shape(box(-2, 0, -3, 3), PALE)
    sketch.shape(_outline(along.astype(complex), 1.9), STEEL)
    sketch.centre_line([(-2, 0), (32, 0)])
    sketch.dots([(30, 0)], [25])
    sketch.text((30, 1.3), "axis")
    sketch.dimension((0, 3), (24, 3), (0, 1.2), "$L$")
    sketch.dimension((24, 3), (30, 3), (0, 1.2), "$r_c$")
    sketch.dimension((0, -3), (9, -3), (0, -0.5), "$x_c$")
    sketch.line([(9, -3.5), (9, 2.2)], GREY, linestyle="--")
    sketch.arrow([(10, 0), (10, 1.45)], INK, "$h_c$", (11.2, 0.7), width=0.7)
    beyond = along > 8.8
    edge = along[beyond] + 1.9j * _ROOT[beyond]
    sketch.shape(np.r_[edge, edge.conj()[::-1]] - 8.5j, STEEL)
    for height in (0, -8.5):
        sketch.arrow([(24, height - 3.2), (24, height)], RED, "$F_c$", (25.4, height - 2))
    sketch.arrow([(8.4, -7), (8.4, -10.4)], BLUE, "$F_c$", (8.4, -11.4))
    sketch.arrow(arc(2.6, 235, 125, 8.4 - 8.5j), BLUE, "$F_c\\,(L - x_c)$", (1.8, -8.5))
    sketch.frame(-3, 33, -12.5, 6.5)
    return picture


def tooth() -> Picture:
    alt = (
        "A bent cantilever's tip has moved sideways by delta, and drawn back from the axis by u. "
        "It rests on a flat tooth that has turned by phi. The tooth pushes with N, and drags the "
        "tip toward the axis with mu N."
    )
    picture = Picture(alt, height=2.7)
    sketch, line = picture.sketch(), turned(0.4, "radial", contact_radius=12).lines[-1]
    tip = line[-1]
    out = tip / abs(tip)
    sketch.shape(out * np.array([0, 14.6, 14.6 - 1.2j, -1.2j]), PALE)
    sketch.shape(_outline(line, 1.6), STEEL)
    sketch.shape(box(36, 38, -3, 3), PALE)
    sketch.centre_line([(-1, 0), (38, 0)])
    sketch.dots([(0, 0), (12, 0)], [25, 8])
    sketch.labels({"axis": (-2.2, 0.9), "tooth": (3.5, 3.2), r"$\phi$": (8.8, 1.1)})
    sketch.line(arc(8, 0, np.degrees(np.angle(tip))))
    sketch.arrow([tip, tip + 4.5j * out], RED, "$N$", tip + 5.5j * out)
    sketch.arrow([tip + 0.4j, tip + 0.4j - 4 * out], GREEN, r"$\mu N$", tip - 4.6 * out + 1.4j)
    sketch.line([tip, tip.real + 0j], GREY, linestyle=":")
    sketch.text((tip.real + 0.8, 1.6), r"$\delta$")
    sketch.dimension((0, 0), (12, 0), (0, -2.6), "$r_c$")
    sketch.line([(tip.real, 0), (tip.real, -2.6)], GREY, linewidth=0.6)
    sketch.line([(12, -2.6), (tip.real, -2.6)], linewidth=2)
    sketch.text((12.6, -3.8), "$u$")
    sketch.frame(-4, 39, -5, 12)
    return picture


def _points(plot: Plot, spring: str, panel: str, less: float = 0) -> None:
    for run in figure().runs:
        if (run.setup["spring"], run.setup["panel"]) == (spring, panel):
            colour, marker = (RED, "^") if run.setup["stroke"] == "forward" else (BLUE, "v")
            values = run["angle"], run["torque"] - less * run["angle"]
            plot.data(
                run, *values, f"({run.setup['stroke']})", color=colour, marker=marker, markersize=3
            )


def overlay(panel: str, model: Callable[[Array], Array]) -> list[Picture]:
    """A `panel` of Fig. 6 under a straight-line `model`, with the residuals, for each spring."""
    pictures = []
    for spring in SPRINGS:
        alt = (
            f"The {spring} spring's digitized torque lies along the designed line. Less that "
            "line, it is a loop, with the forward stroke above and a step in the middle."
        )
        picture = Picture(alt, widths=(1, 1), height=2.9)
        ends = np.array([-1, 1]) * (0.27 if panel == "a" else 0.05)
        whole = picture.plot(ANGLE_AXIS, TORQUE_AXIS, f"Fig. 6{panel}, {spring}", "upper left")
        whole.model(ends, model(ends), "as designed", color=INK, linewidth=1)
        _points(whole, spring, panel)
        whole.limits(y=tuple(model(ends) * [1.25, 1.9]))  # with room for the legend
        rest = picture.plot(ANGLE_AXIS, replace(TORQUE_AXIS, label="Above the line"), legend="")
        _points(rest, spring, panel, float(model(ends)[1] / ends[1]))
        rest.zero()
        pictures.append(picture)
    return pictures


def fitted(spring: str, found: Fit) -> Picture:
    alt = f"The {spring} spring's loop, less the designed line, with the fit and what it leaves."
    picture, (angle, torque, way) = Picture(alt, widths=(1, 1), height=2.9), found.points
    less = replace(TORQUE_AXIS, label="Above the designed line")
    whole = picture.plot(ANGLE_AXIS, less, f"{spring.capitalize()}: band and teeth", "upper left")
    rest = picture.plot(ANGLE_AXIS, replace(less, label="Above the fit"), legend="")
    above = torque - design()["rate"] * angle
    for sign, colour, marker, name in ((1, RED, "^", "(forward)"), (-1, BLUE, "v", "(backward)")):
        look = {"color": colour, "marker": marker, "markersize": 3}
        whole.data(figure(), angle[way == sign], above[way == sign], name, **look)
        rest.data(figure(), angle[way == sign], found.residuals[way == sign], name, **look)
        for side in (-1, 1):
            part = np.flatnonzero((way == sign) & (side * angle > 0))
            part, label = part[angle[part].argsort()], "fitted" * (sign == side == -1)
            whole.model(angle[part], (above - found.residuals)[part], label, color=INK, linewidth=1)
    whole.limits(y=(-4500, 7000))
    rest.zero()
    return picture


_turned = lru_cache(maxsize=4)(turned)


def explorer() -> Explorer:
    """The taper is cut for 150 N·m/rad, whatever the other sizes."""

    def draw(
        picture: Picture,
        progress: float,
        max_angle: float,
        flank: str,
        friction_coefficient: float,
        cantilevers: float,
        **given: float,
    ) -> Readout:
        out, back = (_turned(max_angle, flank, x * friction_coefficient, **given) for x in (1, -1))
        sizes = design() | given | {"cantilevers": round(cantilevers), "max_angle": max_angle}
        # Eq. 9 is in proportion to the stress.
        sizes["design_stress"] *= max_angle / STROKE.function(sizes)
        now, index = out if progress <= 0.5 else back, round(40 * (1 - abs(2 * progress - 1)))
        sketch = picture.sketch()
        _ring(sketch, now.lines[index], now.angle[index], sizes)
        room = given["contact_radius"] + given["length"] + 5
        sketch.frame(-room, room, -room, room)

        plot = picture.plot("angle", TORQUE_AXIS, legend="upper left")
        plot.model(out.angle, out.torque, "loading")
        plot.model(back.angle, back.torque, "unloading")
        plot.reference(out.angle, sizes["rate"] * out.angle, "small angles, no friction")
        plot.dot(now.angle[index], now.torque[index])
        stiffer = (out.torque[-1] + back.torque[-1]) / (2 * sizes["rate"] * max_angle) - 1
        return {
            "Torque": (now.torque[index], LARGE_TORQUE),
            "Stress by Eq. 9": (sizes["design_stress"], STRESS),
            "Stiffening": f"{stiffer:.1%}",
            "Energy lost": f"{1 - trapezoid(back.torque) / trapezoid(out.torque):.1%}",
        }

    controls: list[Slider | Choice] = [
        Slider("progress", 0.5, 0, 1, label="Out and back", kind=NUMBER),
        Slider("max_angle", "14 deg", "2 deg", "20 deg", label="Turned to"),
        Slider("cantilevers", 24, 8, 36, whole=True),
        Slider("contact_radius", 6, 4, 10),
        Slider("length", 24, 18, 32),
        Slider("friction_coefficient", 0.08, 0, 0.4, label="Friction"),
        Choice("flank", FLANKS, label="Tooth's flank"),
    ]
    alt = "A ring of tapered cantilevers, bent by its shaft, beside its loop of torque."
    return Explorer(draw, controls, alt, Stroke("progress", 80, returns=False))


VIEWS = {
    "Cantilever ring": View(
        explorer,
        "Bend a ring of tapered cantilevers with a toothed shaft (chapter 16).",
        order="16",
    )
}
