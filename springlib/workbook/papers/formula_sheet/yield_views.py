"""The diagrams and the explorer of chapter 15."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from springlib.bar import TorsionBar
from springlib.core.section import BENT_WIRE, Section
from springlib.core.units import ANGLE, NUMBER, STRESS, TORQUE, Array
from springlib.core.yielding import CONDITIONS, Yielding
from springlib.helical.rectangular import RectangularWireSpring
from springlib.helical.spring import HelicalSpring
from springlib.ui import Choice, Explorer, Picture, Readout, Slider, Stroke
from springlib.ui.plane import arc, box, disc
from springlib.ui.sketch import STEEL, Sketch
from springlib.ui.style import BLUE, GREY, INK, ORANGE, PALE, RED, SKY
from springlib.workbook.paper import View

_ACROSS = np.linspace(-1, 1, 161)


def _profile(sketch: Sketch, stress: Array, left: float = 0.0) -> None:
    """Stress to the right, in yield stresses, against the height in the section."""
    sketch.shape(left + np.r_[-1j, stress + 1j * _ACROSS, 1j], SKY, edgecolor=BLUE)
    sketch.line([(left, -1), (left, 1)])


def material() -> Picture:
    alt = (
        "Stress against strain: a line of slope E up to the yield stress, then a flatter one. The "
        "way back is parallel to the first line, and bends once the stress has fallen by twice the "
        "yield stress. Beside it, the same curve as the sum of an elastic and a plastic part."
    )
    picture = Picture(alt, widths=(1, 1), height=2.9)
    law, parts = picture.sketch("Loaded, and let go"), picture.sketch("Two parts, side by side")
    for sketch in (law, parts):
        sketch.arrow([(0, 0), (4.4, 0)], text="strain", at=(4.2, -0.2), width=0.8)
        sketch.arrow([(0, -1.1), (0, 1.8)], text="stress", at=(0, 2), width=0.8)
        sketch.line([(0, 0), (1, 1), (3.5, 1.375)], BLUE, linewidth=2)
        sketch.frame(-0.7, 4.9, -1.2, 2.2)
    law.arrow([(3.5, 1.375), (1.5, -0.625)], BLUE, heads="-")
    law.arrow([(1.5, -0.625), (0.5, -0.775)], BLUE)
    law.line([(0, 1), (1, 1)], GREY, linestyle=":")
    law.dimension((3.5, 1.375), (3.5, -0.625), (0.1, 0), r"$2\sigma_Y$", rotation=90)
    law.line([(1.5, -0.625), (3.5, -0.625)], GREY, linestyle=":")
    law.labels({r"$\sigma_Y$": (-0.3, 1), "$E$": (0.8, 0.45), "$h_Y E$": (2, 1.45)})
    parts.line([(0, 0), (1, 0.85), (3.5, 0.85)], ORANGE, linewidth=1.6)
    parts.line([(0, 0), (3.5, 0.525)], GREY, linewidth=1.6)
    parts.labels({"sum": (3.9, 1.4), "plastic": (4.1, 0.88), "elastic": (4.1, 0.5)})
    return picture


def twisted() -> Picture:
    alt = (
        "The cut face of a twisted bar. An elastic core lies inside a ring that has yielded. The "
        "shear stress grows with the radius in the core, and is the same all through the ring. "
        "Together the stresses balance the torque M on the far end."
    )
    picture = Picture(alt, height=3.0)
    sketch = picture.sketch()
    sketch.shape(disc(1), STEEL)
    sketch.shape(disc(0.5), PALE)
    for radius in (0.7, 0.76):
        sketch.line(disc(radius), linewidth=0.5)
    radii = np.linspace(0.25, 1, 7)
    for radius, size in zip(radii, 0.55 * np.minimum(2 * radii, 1), strict=True):
        sketch.arrow([(radius, 0), (radius, size)], BLUE)
    sketch.line([(1, 0), (0, 0), (0.5, 0.55), (1, 0.55)], BLUE)
    sketch.text((1.2, 0.55), r"$\tau_Y$", BLUE)
    sketch.arrow(arc(1.2, 200, 120), RED, "$M$, on the\nfar end", (-1.75, 0.55))
    sketch.arrow([0, 0.5 * np.exp(-2.2j)], INK, r"$r_o/\chi$", (0.08, -0.27), width=0.7)
    for end, place, name in ((0.73, 1.5, r"a ring, $2\pi r\,\mathrm{d}r$"), (0.9, 1.6, "yielded")):
        turn = np.exp(-0.3j if end < 0.8 else -0.6j)
        sketch.line([end * turn, 0.8 * place * turn], GREY)
        sketch.text(0.83 * place * turn, name, ha="left")
    sketch.frame(-2.4, 2.6, -1.1, 1.15)
    return picture


def bent() -> Picture:
    alt = (
        "A piece of wire bent by a moment M. On its cut, the stress grows with the distance from "
        "the middle within an elastic core, and is the yield stress outside it. Beside it a "
        "rectangular and a round section, each with a thin slice at the height y."
    )
    picture = Picture(alt, height=2.5)
    sketch = picture.sketch()
    sketch.shape(box(-3.2, 0, -1, 1), STEEL)
    sketch.shape(box(-3.2, 0, -0.4, 0.4), PALE)
    sketch.arrow(arc(0.9, 250, 110, -3.1)[::-1], RED, "$M$", (-4.4, 0))
    for height in np.linspace(-1, 1, 11)[np.arange(11) != 5]:
        sketch.arrow([(0, height), (np.clip(height / 0.4, -1, 1), height)], BLUE)
    sketch.text((1.4, 0.9), r"$\sigma_Y$", BLUE)
    sketch.text((-2.1, 0), "elastic")
    sketch.labels({"outer side": (-1.6, 1.25), "inner side": (-1.6, -1.3)}, GREY)
    for middle, outline, half in ((3.6, box(2.8, 4.4, -1, 1), 0.8), (6.2, disc(1, 6.2), 0.76)):
        sketch.shape(outline, PALE)
        sketch.shape(box(middle - half, middle + half, 0.6, 0.7), STEEL)
        sketch.arrow([(middle, 0), (middle, 0.6)], INK, "$y$", (middle + 0.25, 0.25), width=0.7)
    sketch.centre_line([(2.4, 0), (7.5, 0)])
    sketch.dimension((2.8, -1), (2.8, 1), (-0.4, 0), "$t_r$")
    sketch.dimension((2.8, -1), (4.4, -1), (0, -0.25), "$t_a$")
    sketch.dimension((5.2, -1), (7.2, -1), (0, -0.25), "$d$")
    sketch.frame(-4.8, 7.7, -1.8, 1.5)
    return picture


def springback() -> Picture:
    alt = (
        "Three stresses across a round wire. Bent, it is at the yield stress but for a thin core. "
        "Letting go takes away a straight-line stress that is larger at the surface. What is left "
        "is compression at the outer side, tension at the inner, and the opposite near the middle."
    )
    picture, section = Picture(alt, height=2.4), Section(BENT_WIRE, 0)
    sketch, loaded, after = picture.sketch(), section.stress(5, _ACROSS), section.released(5)
    left = after.stress(after.rest, _ACROSS)
    steps = {"bent": loaded, "letting go": left - loaded, "residual": left}
    for place, (name, stress) in zip((0, 4, 8), steps.items(), strict=True):
        _profile(sketch, stress, place)
        sketch.text((place, -1.35), name)
    sketch.labels({"+": (1.9, 0), "=": (6.2, 0), "outer": (-1.7, 0.9), "inner": (-1.7, -0.9)})
    sketch.arrow([(8.3, 1.25), (9.3, 1.25)], GREY, "tension", (8.8, 1.55), width=0.8)
    sketch.frame(-2.4, 9.6, -1.6, 1.8)
    return picture


@lru_cache(maxsize=1)
def _spring(kind: str, condition: str, hardening: float) -> Yielding:
    steel = {"yield_stress": 1600, "hardening": hardening}
    if kind in ("bar", "tube"):
        bore = 1.6 if kind == "tube" else 0
        return TorsionBar(diameter=2, bore=bore, length=100, shear_modulus=80e3, **steel)  # type: ignore[arg-type]
    coil = {"mean_diameter": 18, "coils": 5, "youngs_modulus": 200e3, "condition": condition}
    if kind == "round wire":
        return HelicalSpring(wire_diameter=2, **coil, **steel)  # type: ignore[arg-type]
    return RectangularWireSpring(radial=2, axial=2, poisson_ratio=0, **coil, **steel)  # type: ignore[arg-type]


def explorer() -> Explorer:
    """A spring of 2 mm steel is turned past yield, and let go."""

    def draw(picture: Picture, progress: float, angle: float, **settings: str) -> Readout:
        spring = _spring(**settings)
        first, fresh = spring._first, spring._sections[0]
        top = fresh.rest + angle / first.angle
        after = fresh.released(top)
        turned = replace(fresh, turns=after.turns[:-1])
        out, back = np.linspace(fresh.rest, top, 60), np.linspace(top, after.rest, 20)
        now = np.interp(progress, [0, 0.6, 0.9], [fresh.rest, top, after.rest])
        section = fresh if progress < 0.6 else turned
        here, left = (first.angle * (x - fresh.rest) for x in (now, after.rest))

        sketch = picture.sketch("The stress across the section")
        stress = section.stress(now, _ACROSS) * (abs(_ACROSS) >= fresh.bore_ratio)
        _profile(sketch, stress)
        for side, name in ((-1, "−yield"), (1, "+yield")):
            sketch.line([(side, -1), (side, 1.1)], GREY, linestyle=":")
            sketch.text((side, 1.25), name, GREY)
        if not isinstance(spring, TorsionBar):
            sketch.labels({"outer": (0, 1.25), "inner": (0, -1.2)}, GREY)
        sketch.shape(disc(0.55, -2.1j), PALE)
        sketch.line([-2.1j, -2.1j + 0.55], GREY, linestyle="--")
        sketch.line([-2.1j, -2.1j + 0.7 * np.exp(1j * here)], RED, linewidth=2.5)
        sketch.text((-1.4, -2.1), "free end", GREY)
        sketch.frame(-2.1, 2.1, -2.9, 1.5)

        plot = picture.plot("angle", "torque", legend="upper left")
        for path, strains, name in ((fresh, out, "turned"), (turned, back, "let go")):
            angles = first.angle * (strains - fresh.rest)
            plot.model(angles, first.torque * path.moment(strains), name)
        plot.zero()
        plot.dot(here, torque := first.torque * float(section.moment(now)))
        low, high = (TORQUE.show(first.torque * x) for x in after.elastic_range)
        return {
            "Torque": (torque * (abs(torque) > 1e-4 * first.torque), TORQUE),
            "Peak stress": (first.stress * abs(stress).max(), STRESS),
            "Set": (round(left, 6), ANGLE),
            "Then elastic": f"from {low} to {high}",
        }

    controls: list[Slider | Choice] = [
        Slider("progress", 1, 0, 1, label="Out and back", kind=NUMBER),
        Slider("angle", "300 deg", "-400 deg", "400 deg", label="Turned to"),
        Slider("hardening", 0, 0, 0.2),
        Choice("kind", ("round wire", "square wire", "bar", "tube"), label="Spring"),
        Choice("condition", CONDITIONS, label="A coil is"),
    ]
    alt = "The stress across a section that is turned past yield and let go, beside its loop."
    return Explorer(draw, controls, alt, Stroke("progress", 180, returns=False))


VIEWS = {
    "Past yield": View(
        explorer, "Turn a spring past yield, let go, and see what stays (chapter 15).", order="15"
    )
}
