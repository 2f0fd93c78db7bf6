"""Every spring of stock wire that gives the loads asked for, worked out all at once."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...errors import SpringError
from ...materials import Material, material_at
from ...units import ANGLE, LENGTH, Array
from .. import geometry, handbook, spring
from . import fatigue
from .duty import Duty
from .limits import (
    LEAST_COILS,
    LEAST_INDEX,
    MOST_DIAMETERS,
    MOST_INDEX,
    ROUNDING,
    Limit,
    compute,
    limits,
    work_out,
)

PITCH = 0.3  # mean diameters: the shortest open coil that the handbook designs
LEAST_PRELOAD = math.radians(2)
_BENDS = np.arange(1, 8, 0.5)  # inner radii, in wires. The last is as gentle as any coil


@dataclass(frozen=True, kw_only=True)
class Request:
    """The arguments of `design_helical`, checked and in base units."""

    max_torque: float
    min_torque: float | None
    max_angle: float | None
    min_angle: float | None
    stroke: float | None
    stroke_limits: tuple[float, ...] | None
    mean_diameter: float | None
    free_angle: float | None
    legs: tuple[float, ...]
    hooked: tuple[bool, ...]
    winding: str
    hand: str
    method: str
    materials: tuple[str | Material, ...]
    sizes: tuple[float, ...]
    duty: Duty

    @property
    def rate(self) -> float | None:
        """The rate that the request fixes, in modes 1 and 2."""
        if self.max_angle is not None:
            return self.max_torque / self.max_angle
        if self.stroke is not None and self.min_torque is not None:
            return compute(handbook.RATE_FROM_STROKE, vars(self))
        return None

    def preload(self, rate: Any) -> Any:
        """The smaller torque, for springs of this `rate`."""
        if self.min_torque is not None:
            return self.min_torque
        if self.min_angle is not None:
            return compute(handbook.MIN_TORQUE, vars(self))
        return 0.0 if self.stroke is None else np.maximum(self.max_torque - rate * self.stroke, 0)


class Field(NamedTuple):
    """Springs as arrays, with the radii of their hooks and their limits."""

    values: dict[str, Any]
    bend_radii: tuple[Any, Any]
    limits: list[Limit]

    @property
    def feasible(self) -> Any:
        return np.logical_and.reduce(np.broadcast_arrays(*(x.holds for x in self.limits)))


def search(request: Request, wide: bool = False) -> Field:
    """The candidates. A `wide` search includes those well outside the handbook's proportions."""
    duty = request.duty
    only_strength = replace(duty, mandrel=None, housing=None, max_length=None, utilization=1.0)
    wires = stock(request.materials, request.sizes, only_strength) | _legs(request)
    tightest, loosest = (2, 40) if wide else (LEAST_INDEX, MOST_INDEX[request.winding])
    fewest, most = 0.25 if wide else LEAST_COILS, MOST_DIAMETERS * MOST_INDEX["close"] * (1 + wide)
    size, mean, rate = wires["wire_diameter"], request.mean_diameter, request.rate

    def coils_for(rate: float, diameter: Any) -> Any:
        length = active_length(request, wires, rate)
        return compute(handbook.COILS, wires, active_length=length, mean_diameter=diameter)

    if mean is None:
        assert rate is not None
        low, high = coils_for(rate, loosest * size), coils_for(rate, tightest * size)
        rows, coils = _ladder(request, np.maximum(low, fewest), np.minimum(high, most))
    else:
        fits = (mean >= tightest * size * (1 - ROUNDING)) & (
            mean <= loosest * size * (1 + ROUNDING)
        )
        high = np.where(fits, most if wide else MOST_DIAMETERS * mean / size, -1.0)
        low = np.full(len(size), float(fewest))
        exact = np.full(len(size), -1.0)
        if rate is not None or request.stroke is not None:
            exact = coils_for(
                rate or request.max_torque / ((request.stroke or 0) + LEAST_PRELOAD), mean
            )
        rows, coils = _ladder(request, np.maximum(low, exact), high if rate is None else 0 * high)
        if request.free_angle is None:  # any part of a coil will do, so the exact number is offered
            (extra,) = np.nonzero(fits & (exact > 0))
            rows, coils = np.r_[extra, rows], np.r_[exact[extra], coils]
    chosen = {name: x[rows] if np.ndim(x) else x for name, x in wires.items()}
    return assess(request, chosen, coils=coils, mean_diameter=mean)


def assess(request: Request, wires: dict[str, Any], coils: Any, mean_diameter: Any) -> Field:
    """Work out springs of these `wires`. The rate gives `coils` or `mean_diameter`, if None."""
    x = wires | _legs(request) | {"coils": coils, "mean_diameter": mean_diameter}
    with np.errstate(all="ignore"):  # a spring that cannot exist breaks a limit
        if coils is None or mean_diameter is None:
            x["active_length"] = active_length(request, x, request.rate)
            unknown = handbook.COILS if coils is None else handbook.MEAN_DIAMETER
            x[unknown.name] = compute(unknown, x)
        x["mean_diameter"] = x["mean_diameter"] + 0 * x["coils"]
        x["pitch"] = PITCH * x["mean_diameter"] if request.winding == "open" else x["wire_diameter"]
        x["max_torque"] = request.max_torque
        x["min_torque"] = request.preload(compute(spring.RATES[request.method], x))
        x = work_out(x, request.duty, request.method, request.winding)
        radius = _bend_radius(x, request.duty) if any(request.hooked) else None
        first, second = (radius if hook else None for hook in request.hooked)
        found = limits(x, request.duty, request.winding, (first, second))
    if request.stroke_limits:
        least, most = request.stroke_limits
        found += [Limit("smallest stroke", x["stroke"], False, least, ANGLE)] if least else []
        found += [Limit("largest stroke", x["stroke"], True, most, ANGLE)]
    elif request.stroke is not None and request.rate is None:
        least = request.stroke + LEAST_PRELOAD
        found += [Limit("angle, for the stroke", x["max_angle"], False, least, ANGLE)]
    # Unwinding can outrun the coils only in a material far more elastic than a metal.
    if (x["loaded_inner_diameter"] < x["wire_diameter"]).any():
        found += [
            Limit("loaded bore", x["loaded_inner_diameter"], False, x["wire_diameter"], LENGTH)
        ]
    return Field(x, (first, second), found)


def active_length(request: Request, wires: dict[str, Any], rate: Any) -> Any:
    """The length of wire that has to bend to give `rate`."""
    one_mm = {"coils": 1 / math.pi, "mean_diameter": 1.0, "first_leg": 0.0, "second_leg": 0.0}
    return compute(spring.RATES[request.method], wires, **one_mm) / rate


@lru_cache(maxsize=32)
def stock(
    materials: tuple[str | Material, ...], sizes: tuple[float, ...], duty: Duty
) -> dict[str, Array]:
    """Each size of each material whose strength is known. If none is, the reason is raised."""
    rows, reasons = [], []
    for number, material in enumerate(materials):
        for size in sizes:
            wire = material_at(material, size)
            try:
                static_limit, _ = duty.static_limit(wire, size)
                repeated = duty.cycles and fatigue.repeated_limit(wire, duty.cycles, duty.peened)
            except SpringError as reason:
                reasons.append((wire.tensile_strength is None, reason))
                continue
            properties = wire.youngs_modulus, wire.density, wire.tensile_strength
            rows.append((number, size, *properties, static_limit, repeated))
    if not rows:
        raise min(reasons, key=lambda x: x[0])[1]
    names = "material", "wire_diameter", "youngs_modulus", "density", "tensile_strength"
    return dict(
        zip((*names, "static_limit", "repeated_limit"), np.array(rows, float).T, strict=True)
    )


def _legs(request: Request) -> dict[str, Any]:
    return dict(zip(("first_leg", "second_leg"), request.legs, strict=True))


def _ladder(request: Request, low: Array, high: Array) -> tuple[Any, Array]:
    """For each wire, the numbers of coils from `low` to `high` that give an allowed free angle."""
    step, start = 0.25, 0.0
    if request.free_angle is not None:
        step, start = 1.0, geometry.coil_fraction(request.free_angle, request.hooked)
    first = np.ceil((low - start) / step - ROUNDING)
    counts = (np.floor((high - start) / step + ROUNDING) - first + 1).clip(0).astype(int)
    rows = np.repeat(np.arange(len(counts)), counts)
    rungs = np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]
    return rows, start + step * (first[rows] + rungs)


def _bend_radius(x: dict[str, Any], duty: Duty) -> Any:
    """The tightest of the `_BENDS` that is not overstressed, or else the gentlest."""
    factors = duty.factor(compute(handbook.BEND_INDEX, {"wire_diameter": 1}, bend_radius=_BENDS))
    room = x["ceiling"] / x["plain_stress"] * (1 + ROUNDING / 2)
    return _BENDS[np.searchsorted(-factors[:-1], -room)] * x["wire_diameter"]
