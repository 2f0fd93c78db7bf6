"""The gaps between a strip and its next coil, its arbor, its envelope and its anchor.

`radial_gaps` is a quick estimate along rays from the axis, for many shapes at once. `true_gaps`
measures one outline. The first decides where the second is needed.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ..core.units import Array, Complex, xy
from . import fittings
from .strips import Mesh, interpolate

OBSTACLES = "coil", "arbor", "envelope", "anchor"
_STEEPEST = 4  # cap on the secant of the strip's slope against a circle
_ANCHOR = 0.3  # rad: how far the anchor reaches past the strip's end
_SLACK = 0.01  # share of the radius that covers the strip between its hinges


class Room(NamedTuple):
    """The radii between which the strip has to stay, and how many `arms` share that room."""

    arbor_radius: float
    envelope_radius: float
    arms: int = 1


class RadialGaps(NamedTuple):
    """Arrays of (station, strip, place along it). `sweep` is negative where it doubles back."""

    coil: Array
    inner: Array  # radius of the strip's inner face
    outer: Array
    sweep: Array


def radial_gaps(mesh: Mesh, links: Complex, arms: int = 1) -> RadialGaps:
    """The gaps of chains with these `links`, as (station, strip, link)."""
    stations, count, size = links.shape
    points = np.empty((stations, count, size + 1), complex)
    np.add.accumulate(links, axis=2, out=points[..., 1:])
    points[..., 0] = links[..., 0] * (mesh.strips.inner_radius / mesh.links[0, :, 0])
    radius, before, after = abs(points), points[..., :-1], points[..., 1:]
    product = before * after.conj()
    sweep = np.arctan2(product.imag, product.real)
    # A link is the chord between two points, and stands for the strip on either side of it.
    steps = np.maximum(sweep, 1e-6)
    secant = np.minimum(abs(after - before) / (steps * radius[..., :-1]), _STEEPEST)
    reach = np.zeros(radius.shape)
    reach[..., :-1] = secant * mesh.edge_thickness / 2
    reach[..., 1:] = np.maximum(reach[..., 1:], reach[..., :-1])
    faces = np.empty(radius.shape, complex)  # so that both are interpolated at once
    faces.real, faces.imag = radius - reach, radius + reach

    angle = np.zeros(radius.shape)
    np.add.accumulate(steps, axis=2, out=angle[..., 1:])
    angle, apart = angle.reshape(-1, size + 1), math.tau / arms
    # The rays run from the arbor's arm, behind the inner end, to the anchor beyond the outer.
    overlap = angle[:, -1:] - (apart - fittings.WIDEST_ARM - _ANCHOR)
    rays = np.maximum(overlap, 0) * (np.arange(size) / (size - 1)) - fittings.WIDEST_ARM
    wanted = np.concatenate([rays, rays + apart], axis=1).clip(0, angle[:, -1:])
    met = interpolate(wanted, angle, faces.reshape(angle.shape), spacing=size * math.pi)
    # Ends that do not yet overlap are that much further apart.
    short = np.minimum(overlap, 0) * mesh.strips.inner_radius
    coil = met[:, size:].real - met[:, :size].imag - short
    return RadialGaps(coil.reshape(links.shape), faces.real, faces.imag, sweep)


def least_radial_gaps(mesh: Mesh, links: Complex, room: Room) -> tuple[Array, Array]:
    """One strip's gaps to the `OBSTACLES` at each station, and how much too large they may be."""
    gaps = radial_gaps(mesh, links, room.arms)
    # Rays say nothing of a strip that doubles back.
    coil = np.where(gaps.sweep.min(axis=(1, 2)) > 0, gaps.coil.min(axis=(1, 2)), 0)
    arbor = np.minimum(gaps.inner.min(axis=(1, 2)) - room.arbor_radius, coil)
    outer = gaps.outer.max(axis=(1, 2))
    envelope = min(room.envelope_radius, 2 * outer.max()) - outer
    slack = _SLACK * (outer.max() + 5 * mesh.edge_thickness.max())
    return np.array([coil, arbor, envelope, coil]).T, slack * np.array([2, 2, 1, 2])


def stretch(faces: Complex, places: Array, start: float, end: float) -> Complex:
    """The part of the `faces` that covers their `places` from `start` to `end`."""
    first, last = np.searchsorted(places, [start, end])
    return faces[..., max(first - 1, 0) : last + 1]


def outline(faces: Complex) -> Array:
    return xy(np.r_[faces[0], faces[1, ::-1]])


def true_gaps(faces: Complex, polar_angle: Array, room: Room, hinged: bool) -> dict[str, float]:
    """The least distances, mm, from a strip with these two `faces`. Zero or less is contact.

    The next coil is whatever lay just outside it when free. The arbor includes its arm.
    """
    import shapely  # slow to load, and most strokes never come here

    apart, wrap = math.tau / room.arms, polar_angle[-1]
    quarter, neighbour = apart / 4, faces * np.exp(1j * apart)

    def body(of: Complex, start: float, end: float) -> Any:
        return shapely.polygons(outline(stretch(of, polar_angle, start, end)))

    def face(side: int, start: float, end: float) -> Any:
        return shapely.linestrings(xy(stretch(faces[side], polar_angle, start, end)))

    def distance(near: Any, far: Any) -> float:
        shapely.prepare(near)
        return float(shapely.distance(near, far))

    if room.arms > 1:  # arms slide far along each other
        coil = [distance(body(faces, 0, wrap), body(neighbour, 0, wrap))]
    else:  # a coil cannot reach the next but one without passing through the one between
        coil = [
            distance(face(0, x + 3.5 * quarter, x + 8 * quarter), face(1, x, x + 2 * quarter))
            for x in np.arange(0, wrap - 3.5 * quarter, 2 * quarter)
        ]
    # A short strip can curl round into a part of itself that was never a coil away.
    if not shapely.is_simple(shapely.linearrings(outline(faces))):
        coil.append(0.0)
    radii = abs(faces)
    arbor, anchor = radii.min() - room.arbor_radius, math.inf
    if wrap > 2 * quarter:
        arm = fittings.arm(faces[:, 0], room.arbor_radius)
        arbor = min(arbor, distance(arm, body(neighbour, 2 * quarter, 6 * quarter)))
        if not hinged:
            end = neighbour[:, -1]
            clamp = fittings.anchor(end, hinged, room.envelope_radius).polygon
            anchor = distance(clamp, body(faces, wrap - 8 * quarter, wrap - 2 * quarter))
    return {
        "coil": min(coil, default=math.inf),
        "arbor": float(arbor),
        "envelope": float(room.envelope_radius - radii.max()),
        "anchor": anchor,
    }
