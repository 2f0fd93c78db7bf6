"""Time the helical search, and one check beside springcalc: `python benchmarks/helical.py`."""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import math
import sys
import time
from functools import partial
from typing import Any

from timing import seconds

import springlib as sl

try:
    import springcalc
    from springcalc.pymodels.units import ureg
except ImportError:
    sys.exit("This needs its peer: pip install springcalc==0.1.24")

MODES: dict[int, Any] = {
    1: {"max_angle": math.pi / 2},
    2: {"min_torque": 100, "stroke": math.pi / 2},
    3: {"mean_diameter": 20},
    4: {"mean_diameter": 20, "stroke": math.pi / 2},
}
ANGLES = 0.3, 1.5
THEIR_WIRE = springcalc.Material(material_name="SH")
MODULUS = THEIR_WIRE.young_modulus.to("MPa").magnitude


def search(mode: int) -> Any:
    return sl.design_helical(
        max_torque=500, material="any", stock="both", rank="mass", **MODES[mode]
    )


def ours() -> float:
    spring = sl.HelicalSpring(
        wire_diameter=1, mean_diameter=10, coils=8.5, legs=(15, 15), youngs_modulus=MODULUS
    )
    loads = {"min_angle": ANGLES[0], "max_angle": ANGLES[1]}
    return sl.check_helical(spring, **loads, allowable_stress=1500).max_torque  # type: ignore[arg-type]


def theirs() -> float:
    spring = springcalc.TorsionSpring(material=THEIR_WIRE, wire_diameter=1.0)
    spring.set_geometry(
        mean_diameter=10 * ureg.mm,
        nr_coils=8,
        pitch=1 * ureg.mm,
        free_angle=180 * ureg.degree,
        fixed_leg_radius=15 * ureg.mm,
        mobile_leg_radius=15 * ureg.mm,
    )
    for angle in ANGLES:
        spring.add_position(angle_travel=angle * ureg.radian)
    return spring.get_positions()[-1].load.to("N*mm").magnitude


if __name__ == "__main__":
    start = time.perf_counter()
    search(1)
    print(f"first search, which loads the tables: {time.perf_counter() - start:.2f} s")
    one, peer, *searches = seconds(ours, theirs, *(partial(search, x) for x in MODES))
    print(f"one check: {1e3 * one:.2f} ms, {ours():.1f} N·mm")
    print(f"springcalc: {1e3 * peer:.2f} ms, {theirs():.1f} N·mm; {peer / one:.1f} times as long")
    for mode, taken in zip(MODES, searches, strict=True):
        designs = len(search(mode))
        print(f"mode {mode}: {designs} in {1e3 * taken:.0f} ms, {taken / peer:.1f} of its checks")
