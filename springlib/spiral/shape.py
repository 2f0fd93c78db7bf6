"""A strip at one angle, in detail: its outline, its stress, its gaps, and where it is pressed."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline, make_interp_spline

from ..core.units import ANGLE, STRESS, Array, Complex, xy
from . import fittings, formulas
from .clearance import Room, outline, true_gaps
from .hinges import Hinges
from .pressing import PressedChain, Rest
from .strips import Mesh, curvature, locate, mesh, raised

_DETAIL = 4  # points of a pressed shape for each link


class Press(NamedTuple):
    """A stretch of strip that presses on the next "coil", the "arbor", "envelope" or "anchor".

    It runs from `start` to `end` along the strip, mm; between two coils, along the inner one.
    `force`, N, is the sum over the stretch, and `forces` are its parts, at the (x, y) of `points`.
    """

    obstacle: str
    start: float
    end: float
    force: float
    points: Array
    forces: Array


@dataclass(frozen=True, eq=False, repr=False)
class SpiralShape:
    """A loaded spiral spring, as `SpiralSpring.shape` returns it. Lengths are in mm.

    `arc_length`, `thickness`, `stress` and the rows of `centre_line` go together, from the inner
    end out. `torque` and `force`, N, are the arbor's torque and the anchor's force by statics.
    A gap of zero or less is contact; a gap is infinite where there is nothing to touch. `presses`
    say where the strip is pressed, and how hard. Of several arms, all but `torque` describe one.
    """

    angle: float
    torque: float
    force: tuple[float, float]
    presses: tuple[Press, ...]
    _mesh: Mesh
    _room: Room
    # At the edges of the mesh's panels:
    _points: Complex
    _tangents: Complex
    _moments: Array
    _tensions: Array

    @property
    def arc_length(self) -> Array:
        return self._mesh.grid.edges * self._mesh.length[0]

    @property
    def thickness(self) -> Array:
        return self._mesh.edge_thickness[0]

    @property
    def centre_line(self) -> Array:
        return xy(self._points)

    @property
    def outline(self) -> Array:
        """The strip's edge as a ring of (x, y): out along its inner face, back along its outer."""
        return outline(self._faces())

    @property
    def stress(self) -> Array:
        """The size of each section's peak stress, MPa: bending plus tension or compression."""
        return self._stress(self._mesh.grid.edges, self.thickness)

    @property
    def nominal_stress(self) -> Array:
        """As `stress`, for a straight beam: with nothing for the strip's curvature or its edges."""
        return self._stress(self._mesh.grid.edges, self.thickness, nominal=True)

    @property
    def peak_stress(self) -> float:
        """The largest stress, MPa, found on a finer grid than `stress` is given on."""
        between = self._stress(self._mesh.grid.samples, self._mesh.thickness[0])
        return float(max(between.max(), self.stress.max()))

    @cached_property
    def gaps(self) -> dict[str, float]:
        """The least gaps to the next "coil", the "arbor" with its arm, "envelope" and "anchor"."""
        return self._gaps() | {press.obstacle: 0.0 for press in self.presses}

    @property
    def _anchor(self) -> fittings.Anchor:
        hinged = self._mesh.strips.hinged
        return fittings.anchor(self._faces()[:, -1], hinged, self._room.envelope_radius)

    def _gaps(self, thinned: float = 1.0) -> dict[str, float]:
        polar = _free_points(self._mesh).imag
        return true_gaps(self._faces(thinned), polar, self._room, self._mesh.strips.hinged)

    def _faces(self, thinned: float = 1.0) -> Complex:
        sideways = np.array([[-0.5j], [0.5j]]) * self._tangents
        return self._points + sideways * thinned * self.thickness

    def _stress(self, places: Array, thickness: Array, nominal: bool = False) -> Array:
        strips, moments = self._mesh.strips, np.interp(places, self._mesh.grid.edges, self._moments)
        if not nominal:
            free = curvature(strips, places[None], self._mesh.compliance.size)[0]
            moments = raised(strips, moments, thickness, free)
        return formulas.STRESS.function(
            section_moment=moments,
            tension=np.interp(places, self._mesh.grid.edges, self._tensions),
            width=strips.width,
            thickness=thickness,
        )

    def __repr__(self) -> str:
        return f"SpiralShape(at {ANGLE.show(self.angle)}, up to {STRESS.show(self.peak_stress)})"


def free_shape(angle: float, cut: Mesh, turn: Array, force: complex, room: Room) -> SpiralShape:
    """The shape of a chain that touches nothing. Each link carries its piece of the strip."""
    polar, links, rotation = _free_points(cut), cut.links[0, 0], np.exp(1j * turn)
    free = polar.real * np.exp(-1j * polar.imag)
    points = (links * rotation).cumsum() + (free - links.cumsum()) * rotation
    tangents = np.gradient(free, cut.grid.edges, edge_order=2)
    tangents *= rotation / abs(tangents)
    first = Hinges.of(cut).first().loads(turn[:1] - turn[1:2])[0].item()
    torque = first + (force.conjugate() * links[0] * rotation[0]).imag
    moments = formulas.SECTION_MOMENT.function(
        torque=torque,
        x_position=points.real,
        y_position=points.imag,
        x_force=force.real,
        y_force=force.imag,
    )
    along = points, tangents, moments, (force.conjugate() * tangents).real
    return SpiralShape(
        angle, float(room.arms * torque), (force.real, force.imag), (), cut, room, *along
    )


def pressed_shape(angle: float, chain: PressedChain, rest: Rest, room: Room) -> SpiralShape:
    """The shape of a pressed chain: the smooth curve that has the length of its links."""
    cut, links = chain.mesh, np.diff(rest.nodes)
    detail = mesh(cut.strips, _DETAIL * cut.compliance.size)
    # A free link is a chord, l²κ/8 inside the curve. Bending at constant length adds l²Δκ/12,
    # except near the ends, which the fittings hold.
    free = np.r_[cut.links[0, 0, 0] - cut.strips.inner_radius, cut.links[0, 0, 1:]]
    now, before = (np.angle(x[:-1] / x[1:]) for x in (links, free))
    from_end = np.minimum(np.arange(len(now)), np.arange(len(now))[::-1])
    sag = before / 8 + (now - before) / 12 * (1 - np.exp(-((from_end / 5) ** 2)))
    outside = (sag[:-1] + sag[1:]) / 2
    middles = rest.nodes[1:-2] + links[1:-1] * (0.5 + 1j * outside)
    line = CubicSpline(cut.grid.edges, np.r_[rest.nodes[0], middles, rest.nodes[-1]])
    places, (moments, _, tensions) = detail.grid.edges, chain.loads(rest.nodes)
    tangents = line(places, 1)
    tensions[[0, -1]] = tensions[[1, -2]]  # the end links are part of the fittings
    along = (
        line(places),
        tangents / abs(tangents),
        make_interp_spline(cut.hinges[0], moments, k=1)(places),
        np.interp(places, cut.grid.edges, tensions),
    )
    force, presses = (rest.force.real, rest.force.imag), _presses(chain, rest)
    return SpiralShape(angle, room.arms * rest.torque, force, presses, detail, room, *along)


def _presses(chain: PressedChain, rest: Rest) -> tuple[Press, ...]:
    """The pressed discs, gathered into stretches."""
    found = chain.surfaces.overlaps(rest.nodes, np.where(rest.forces > 0, np.inf, -np.inf))
    if not found.disc.size:
        return ()
    obstacles, forces = chain.surfaces.obstacle[found.disc], rest.forces[found.disc]
    # A disc on a fitting presses on the strip at the middle one of the three nodes opposite.
    link = np.where(chain.surfaces.on_fitting[found.disc], found.nodes[:, 3], found.nodes[:, 0])
    order = np.lexsort([link, obstacles])
    breaks = (np.diff(link[order]) > 2) | (obstacles[order][1:] != obstacles[order][:-1])
    places = chain.mesh.grid.edges[link] * chain.mesh.length.item()
    presses = []
    for discs in np.split(order, np.flatnonzero(breaks) + 1):
        obstacle, parts = str(obstacles[discs[0]]), forces[discs]
        start, end = places[discs[[0, -1]]].tolist()
        points = xy(found.point[discs])
        presses.append(Press(obstacle, start, end, float(parts.sum()), points, parts))
    return tuple(presses)


def _free_points(cut: Mesh) -> Complex:
    return locate(cut.strips, cut.grid.edges[None], cut.compliance.size)[1][0]
