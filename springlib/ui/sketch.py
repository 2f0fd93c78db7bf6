"""Line drawings: a camera, wire, cylinders, dimensions and labels."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib import colormaps
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray
from scipy.spatial import ConvexHull

from ..core.units import Array, xy
from .paint import STRETCH
from .palette import FONT_SIZE, GREY, INK, PALE, STEEL
from .scene import Panel

#: One point, or several.
Points = complex | NDArray[Any] | Sequence[ArrayLike]


class Sketch:
    """A drawing to scale. An object's axis is z, which `look` lays across the page.

    Points with three coordinates are in space; pairs and complex numbers are on the page.
    """

    def __init__(self, axes: Axes | Panel) -> None:
        self._panel = axes if isinstance(axes, Panel) else Panel()
        if isinstance(axes, Axes):
            self._panel.attach(axes)
        self._panel.add("sketch")
        self.look(0)

    @property
    def axes(self) -> Axes:
        """matplotlib's axes. An explorer that uses them is drawn as a PNG, which is slower."""
        return self._panel.axes

    def look(self, swing: float, at: tuple[float, float] = (0, 0), roll: float = 0) -> None:
        """View from the side (`swing` 0°) round to the loaded end (90°), with the origin `at`.

        `roll` turns the object about its axis first, in degrees.
        """
        sine, cosine = np.sin(np.radians(swing)), np.cos(np.radians(swing))
        a, b = np.cos(np.radians(roll)), np.sin(np.radians(roll))
        camera = np.array([[sine, 0, cosine], [0, 1, 0], [-cosine, 0, sine]])
        self._camera = camera @ [[a, -b, 0], [b, a, 0], [0, 0, 1]]
        self._origin = np.array(at)

    def page(self, points: Points) -> Array:
        """Where `points` fall on the page."""
        given = np.asarray(points)
        found = xy(given) if np.iscomplexobj(given) else given.astype(float)
        return found if found.shape[-1] == 2 else found @ self._camera[:2].T + self._origin

    def frame(self, left: float, right: float, bottom: float, top: float) -> None:
        self._panel.add("limits", 0, left, right)
        self._panel.add("limits", 1, bottom, top)

    def fit(self, *points: Points, margin: float) -> None:
        """Frame all of `points`, with a `margin` round them."""
        flat = np.vstack([self.page(group) for group in points])
        (left, bottom), (right, top) = flat.min(axis=0) - margin, flat.max(axis=0) + margin
        self.frame(left, right, bottom, top)

    def wire(
        self,
        points: Array,
        diameter: float,
        colour: str = STEEL,
        zorder: float = 2,
        near: bool = False,
    ) -> None:
        """A round wire along `points`, or only its `near` side. Nearer stretches hide others."""
        number = np.arange(len(points))
        starts = number[:-1:STRETCH]
        depth = np.interp(starts + STRETCH / 2, number, points @ self._camera[2])
        starts = starts[np.argsort(depth)]
        if near:  # in front of the z axis
            ahead = points[:, :2] @ self._camera[2, :2]
            starts = starts[np.interp(starts + STRETCH / 2, number, ahead) > 0]
        self._panel.add("wire", self.page(points), starts, diameter, colour, zorder)

    def cylinder(
        self, radius: float, start: float, end: float, colour: str = PALE, zorder: float = 1
    ) -> None:
        """A cylinder on the z axis, with its face at `end` toward the viewer."""
        rims = self.page(np.vstack([circle(radius, start), circle(radius, end)]))
        self.shape(rims[ConvexHull(rims).vertices], colour, zorder)
        self.shape(circle(radius, end), colour, zorder)

    def shape(self, points: Points, colour: str = PALE, zorder: float = 1, **style: Any) -> None:
        style = {"facecolor": colour, "edgecolor": INK, "linewidth": 0.8, **style}
        self._panel.add("shape", self.page(points), zorder=zorder, **style)

    def dots(self, points: Points, areas: ArrayLike, colour: str = INK) -> None:
        """Round dots, with `areas` in square points."""
        self._panel.add("dots", self.page(points), np.array(areas, float), colour)

    def surface(
        self,
        points: ArrayLike,
        shares: ArrayLike,
        colours: str = "viridis",
        closed: bool = False,
        **style: Any,
    ) -> None:
        """A grid of `points`, coloured by `shares` of a scale. Nearer cells hide farther ones.

        A `closed` one is a tube whose rows run anticlockwise round z, and columns along it. Its far
        side is left out.
        """

        def middles(grid: Array) -> Array:
            return (grid[:-1, :-1] + grid[1:, :-1] + grid[1:, 1:] + grid[:-1, 1:]).ravel() / 4

        points = np.asarray(points, float)
        tones = middles(np.broadcast_to(shares, points.shape[:2]))
        order = np.arange(len(tones))
        if points.shape[-1] == 3:
            order = np.argsort(middles(points @ self._camera[2]))
            if closed:
                diagonals = points[1:, 1:] - points[:-1, :-1], points[:-1, 1:] - points[1:, :-1]
                order = order[(np.cross(*diagonals) @ self._camera[2]).ravel()[order] > 0]
        self._panel.add("cells", self.page(points), order, tones[order], colours, **style)

    def contours(
        self, x: Array, y: Array, field: Array, colours: str, signed: bool = False
    ) -> None:
        """A `field` on a grid, in twelve bands up to its peak, from zero unless `signed`."""
        levels = abs(field).max() * np.linspace(-1 if signed else 0, 1, 13)
        levels[[0, -1]] = -np.inf, np.inf
        bands: Any = contour_generator(x, y, field, fill_type="ChunkCombinedOffset")
        tones = colormaps[colours]((np.arange(12) + 0.5) / 12)
        for ((points,), (starts,)), tone in zip(bands.multi_filled(levels), tones, strict=True):
            if points is not None:
                self._panel.add("rings", np.split(points, starts[1:-1]), tuple(tone))

    def scale(self, centre: tuple[float, float], height: float, top: str) -> None:
        """The colours of a `surface`, as an upright bar from zero to `top`."""
        shares = np.linspace(0, 1, 30)
        bar = np.stack(np.meshgrid([-0.04, 0.04], shares - 0.5), axis=-1) * height + centre
        self.surface(bar, shares[:, None])
        for side, label in ((0.6, top), (-0.6, "0")):
            self.text((centre[0], centre[1] + side * height), label, fontsize=FONT_SIZE - 1)

    def line(self, points: Points, colour: str = INK, **style: Any) -> None:
        style = {"linewidth": 0.9, "zorder": 5, **style}
        self._panel.add("line", *self.page(points).T, color=colour, **style)

    def centre_line(self, points: Points, colour: str = GREY) -> None:
        self.line(points, colour, linestyle=(0, (9, 2, 1.5, 2)))

    def arrow(
        self,
        points: Points,
        colour: str = INK,
        text: str = "",
        at: Points = (0, 0),
        heads: str = "-|>",
        width: float = 1.3,
        **style: Any,
    ) -> None:
        """An arrow along `points`, which may bend. Its `text` stands `at` a point, in a `style`."""
        flat = self.page(points)
        neck = -1 - max(len(flat) // 16, 1)  # one step of a fine curve is too short to aim a head
        if len(flat) > 2:
            self.line(flat[: neck + 1], colour, linewidth=width)
        self._panel.add("arrow", flat[[neck, -1]], heads, colour, width, 10)
        if text:
            self.text(at, text, colour, **style)

    def text(self, point: Points, text: str, colour: str = INK, **style: Any) -> None:
        style = {"ha": "center", "va": "center", "fontsize": FONT_SIZE + 1, **style}
        self._panel.add("text", self.page(point), text, color=colour, zorder=7, **style)

    def labels(self, places: Mapping[str, Points], colour: str = INK, **style: Any) -> None:
        """Each text at its place."""
        for text, point in places.items():
            self.text(point, text, colour, **style)

    def dimension(
        self, start: Points, end: Points, shift: ArrayLike, text: str, rotation: float = 0
    ) -> None:
        """A dimension between two points, drawn `shift` away from them on the page."""
        ends, shift = np.array([self.page(start), self.page(end)]), np.asarray(shift, float)
        for point in ends:
            self.line([point, point + shift], GREY, linewidth=0.6)
        self.arrow(ends + shift, heads="<|-|>", width=0.7)
        outward = tuple(10 * shift / np.hypot(*shift))
        self.text(ends.mean(axis=0) + shift, text, offset=outward, rotation=rotation)


def circle(radius: float, height: float = 0, start: float = 0, end: float = 2 * np.pi) -> Array:
    """Points of a circle, or an arc, round the z axis."""
    turn = np.linspace(start, end, 60)
    return np.column_stack([radius * np.cos(turn), radius * np.sin(turn), np.full(60, height)])
