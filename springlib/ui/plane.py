"""Outlines for flat diagrams. Angles are in degrees, anticlockwise from the right.

A point is a pair, or a complex number, which turns by multiplying. A `Sketch` takes both.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.units import Array, Complex, Numbers, xy
from .palette import STEEL
from .sketch import Sketch


def toward(angle: float) -> Array:
    """The unit vector at `angle`."""
    return xy(np.exp(1j * np.radians(angle)))


def arc(radius: float, start: float, end: float, centre: ArrayLike = 0) -> Complex:
    middle = np.dot(centre, [1, 1j]) if np.ndim(centre) else np.asarray(centre)
    return middle + radius * np.exp(1j * np.radians(np.linspace(start, end, 60)))


def disc(radius: float, centre: ArrayLike = 0) -> Complex:
    return arc(radius, 0, 360, centre)


def box(left: float, right: float, bottom: float, top: float) -> Array:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def outline(line: Complex, thickness: Numbers) -> Complex:
    """Of a strip along the centre `line`: out along one face, and back along the other."""
    step = np.gradient(line)
    half = 0.5j * thickness * step / abs(step)
    return np.r_[line + half, (line - half)[::-1]]


def strip(
    sketch: Sketch, line: Complex, thickness: float, colour: str = STEEL, **style: Any
) -> None:
    """A strip, seen on edge, along the centre `line`."""
    sketch.shape(outline(line, thickness), colour, **style)


def moment(
    sketch: Sketch, tail: ArrayLike, head: ArrayLike, colour: str, gap: float, width: float = 1.8
) -> None:
    """A moment as a vector: an arrow with two heads, `gap` apart."""
    start, end = np.asarray(tail, float), np.asarray(head, float)
    along = (end - start) / np.hypot(*(end - start))
    for tip in (end, end - gap * along):
        sketch.arrow([start, tip], colour, width=width)
