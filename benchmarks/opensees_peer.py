"""A spiral spring as OpenSees' corotational beams. It shares no code with springlib's solver."""

from typing import Any

import numpy as np
import openseespy.opensees as ops
from scipy.interpolate import CubicSpline


def geometry(spring: Any, elements: int) -> tuple[Any, Any]:
    """Nodes evenly spaced along the strip, as complex numbers, and each element's thickness."""
    share = np.linspace(0, 1, 8 * elements + 1)
    radius = spring.inner_radius + (spring.outer_radius - spring.inner_radius) * share
    if spring.radial_offsets:
        offsets = [0, *spring.radial_offsets, 0]
        radius += CubicSpline(np.linspace(0, 1, len(offsets)), offsets)(share)
    line = radius * np.exp(-1j * spring.wrap_angle * share)
    run = np.r_[0, np.cumsum(abs(np.diff(line)))]
    places = np.linspace(0, 1, elements + 1)
    knots = np.resize(spring.thickness, max(np.size(spring.thickness), 2))
    thickness = CubicSpline(np.linspace(0, 1, len(knots)), knots)((places[1:] + places[:-1]) / 2)
    limits = spring.thickness_limits or (0, np.inf)
    return np.interp(places, run / run[-1], line), thickness.clip(*limits)


def torques(spring: Any, angles: Any, elements: int, steps: int, tolerance: float = 1e-6) -> Any:
    """The torque at each of `angles` in turn, each reached in `steps`. NaN if Newton fails.

    It does fail once an element has turned by half a turn.
    """
    nodes, thickness = geometry(spring, elements)
    modulus, width = spring.youngs_modulus, spring.width
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(0, 0.0, 0.0)
    for number, point in enumerate(nodes.tolist(), 1):
        ops.node(number, point.real, point.imag)
    ops.fix(0, 1, 1, 0)
    ops.fix(elements + 1, 1, 1, int(spring.outer_end == "clamped"))
    ops.geomTransf("Corotational", 1)
    rigid = 1e4 * width * thickness.max()
    ops.element("elasticBeamColumn", 0, 0, 1, rigid, modulus, rigid * thickness.max() ** 2, 1)
    for number, size in enumerate(thickness.tolist(), 1):
        section = width * size, modulus, width * size**3 / 12
        ops.element("elasticBeamColumn", number, number, number + 1, *section, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(0, 0.0, 0.0, 1.0)
    ops.system("ProfileSPD")  # the quickest of its solvers here
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", tolerance, 30)
    ops.algorithm("Newton")
    found = np.full(len(angles), np.nan)
    for i, step in enumerate(np.diff(angles, prepend=0) / steps):
        ops.integrator("DisplacementControl", 0, 3, step)
        if i == 0:
            ops.analysis("Static")
        if ops.analyze(steps):
            break
        found[i] = ops.getLoadFactor(1)
    return found
