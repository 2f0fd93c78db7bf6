"""The exercises of chapters 02 and 03: helical springs."""

import math
from dataclasses import replace
from typing import Any

import sympy as sp

from springlib.core.materials import material_at
from springlib.core.symbols import D, E, d, n, sigma
from springlib.core.units import ANGLE, LENGTH, MODULUS, RATE, STRESS, TORQUE
from springlib.helical.sizing.check import HelicalCheck, check_helical
from springlib.helical.spring import HelicalSpring
from springlib.workbook.course import (
    Mark,
    Marks,
    between,
    built,
    exercise,
    formula,
    near,
    number,
    word,
)
from springlib.workbook.course.marking import G_FOR_E, OUTSIDE, rate_slips

_QUARTER = math.pi / 2


def made_of(spring: HelicalSpring, material: str) -> Mark:
    wire = material_at(material, spring.wire_diameter)
    if spring.material not in (None, material):
        return Mark("material", False, f"{spring.material}, and should be {material}.")
    slips = {wire.shear_modulus: G_FOR_E}
    return near(
        f"modulus of {material}", spring.youngs_modulus, wire.youngs_modulus, MODULUS, slips
    )


def within_limits(job: HelicalCheck) -> Mark:
    broken = f"It fails on {'; '.join(job.broken)}."
    return Mark("the handbook's limits", job.passes, broken if job.broken else "All hold.")


def _stiffness_slips(spring: HelicalSpring, material: str) -> dict[float, str]:
    """The factors by which each slip in working `spring` out would have made it too stiff."""
    wire, mean = material_at(material, spring.wire_diameter), spring.mean_diameter
    assert wire.shear_modulus is not None
    slips = {(mean + side * spring.wire_diameter) / mean: OUTSIDE for side in (-1, 1)}
    return slips | {wire.youngs_modulus / wire.shear_modulus: G_FOR_E} | rate_slips(1.0)


@exercise("02.0")
def what_the_wire_feels(wire: Any, in_tension: Any, power: Any) -> Marks:
    across = "Does the torque's vector lie along the wire, or across it?"
    yield word("wire", wire, "bent", {"twisted": across})
    tighter = "Closing curves the wire more tightly. Which side of it has to grow longer?"
    yield word("in_tension", in_tension, "outer", {"inner": tighter})
    yield number("power", power, 4, slips={3: "That is the power in the stress, not in the rate."})


@exercise(
    "02.1",
    "A spring is scaled up {times} times in every dimension, with the same number of coils."
    " By what factors do its rate, and its stress at a given angle, change?",
    times=(1.2, 3.5),
)
def scaled_coil(rate_ratio: Any, stress_ratio: Any, *, times: float = 2) -> Marks:
    small = HelicalSpring(wire_diameter=1, mean_diameter=9, coils=6, youngs_modulus=2e5)
    large = replace(small, wire_diameter=times, mean_diameter=9 * times)
    wider = "The coil is wider as well, so its wire is longer."
    yield number("rate_ratio", rate_ratio, large.rate / small.rate, slips={times**4: wider})
    stresses = [x.stress(x.torque(1)) for x in (small, large)]
    slips = {times: wider, times**-3: "That is at the same torque. The angle is to be the same."}
    yield number("stress_ratio", stress_ratio, stresses[1] / stresses[0], slips=slips)


@exercise(
    "02.2",
    "A catalogue lists a spring of {wire} wire with {coils} coils and an outside diameter "
    "of {outside}. The wire has $E$ = 200 GPa and $G$ = 80 GPa. Neglect the legs. Find its "
    "rate, and the angle under {load}.",
    wire=(1.4, 2, "mm"),
    coils=(4.0, 10.0),
    outside=(12, 20, "mm"),
    load=(150, 330, "N·mm"),
)
def catalogue_spring(
    rate: Any,
    angle: Any,
    *,
    wire: float = 1.6,
    coils: float = 6.5,
    outside: float = 14,
    load: float = 300,
) -> Marks:
    spring = HelicalSpring(
        wire_diameter=wire, mean_diameter=outside - wire, coils=coils, youngs_modulus=2e5
    )
    rates = {
        replace(spring, youngs_modulus=80e3).rate: G_FOR_E,
        replace(spring, mean_diameter=outside).rate: OUTSIDE,
        replace(
            spring, mean_diameter=outside - 2 * wire
        ).rate: "That is with the bore, not the mean diameter.",
        replace(spring, method="shigley").rate: "That is with Shigley's 10.8. Use the theory's 64.",
    }
    yield number("rate", rate, spring.rate, RATE, rates)
    yield number("angle", angle, spring.angle(load), ANGLE, {load / x: y for x, y in rates.items()})


@exercise("02.3")
def square_wire(rate: Any, energy_ratio: Any) -> Marks:
    square = E * d**4 / 12 / (sp.pi * D * n)
    slips = {E * d**4 / (64 * D * n): "That is round wire.", 2 * square: "Bending takes I, not J."}
    slips[square / 2] = "That is one half of the diamond. The other half bends too."
    slips[square / 4] = "The corners lie half a diagonal from the middle, and not half a side."
    yield formula("rate", rate, square, (E, D, d, n), slips)
    # The energy per volume goes as I/(area × the square of half the depth).
    per_length = {16 / (3 * math.pi): "That is per length of wire. The square one is heavier."}
    yield number("energy_ratio", energy_ratio, (1 / 3) / (1 / 4), slips=per_length)


@exercise("02.4")
def spring_on_a_mandrel(spring: Any) -> Marks:
    coil = built(spring, HelicalSpring)
    yield made_of(coil, "music wire")
    torque = coil.torque(math.radians(120))
    slips = {400 * x: hint for x, hint in _stiffness_slips(coil, "music wire").items()}
    yield near("torque at 120°", torque, 400, TORQUE, slips)
    yield between("loaded bore", coil.inner_diameter(torque), LENGTH, least=11)
    yield between("stress", coil.stress(torque), STRESS, most=1400)


@exercise(
    "03.0",
    "A spring must give {least} when a lid is shut, and {most} after a stroke of {stroke}. "
    'By what angle is it wound when the lid is shut? And is it the `"rate"` or the '
    '`"stress"` that sets the thinnest wire you can use?',
    least=(30, 90, "N·mm"),
    most=(150, 300, "N·mm"),
    stroke=(50, 120, "°"),
)
def two_loads(
    preload_angle: Any,
    sets_the_wire: Any,
    *,
    least: float = 60,
    most: float = 180,
    stroke: float = math.radians(80),
) -> Marks:
    rate = (most - least) / stroke
    rise = "The rate is the rise in torque over the stroke, not the full torque."
    slips = {
        stroke * least / most: rise,
        most / rate: "That is the angle under the full load.",
    }
    yield number("preload_angle", preload_angle, least / rate, ANGLE, slips)
    any_wire = "Wire of any size gives the rate, if you take the right length of it."
    yield word("sets_the_wire", sets_the_wire, "stress", {"rate": any_wire})


@exercise(
    "03.1",
    "A job's torque is multiplied by {times}, and the spring index stays the same. The "
    "strength of music wire goes as $d^{-0.145}$. By what factor does the thinnest wire "
    "grow?",
    times=(5.0, 20.0),
)
def eight_times_the_torque(wire_ratio: Any, *, times: float = 8) -> Marks:
    slips = {
        times ** (1 / 3): "That would hold if thick wire were as strong as thin.",
        times ** (1 / 4): "The stress sets the wire, and not the rate.",
        times ** (1 / 3.145): "Thick wire is weaker than thin, not stronger.",
    }
    yield number("wire_ratio", wire_ratio, times ** (1 / (3 - 0.145)), slips=slips)


@exercise("03.2")
def energy_of_wire(per_volume: Any) -> Marks:
    slips = {sigma**2 / (2 * E): "Only the outermost fibres are at the full stress."}
    yield formula("per_volume", per_volume, sigma**2 / (8 * E), (E, sigma), slips)


@exercise("03.3")
def flap_spring(spring: Any, spread: Any) -> Marks:
    stroke = math.radians(100)
    yield number("spread", spread, (120 - 40) / stroke * math.radians(10), TORQUE, within=0.03)
    coil, material = built(spring, HelicalSpring), "stainless 302"
    yield made_of(coil, material)
    job = check_helical(
        replace(coil, material=material), min_torque=40, max_torque=120, mandrel=5, cycles=1e5
    )
    slips = {stroke / x: hint for x, hint in _stiffness_slips(coil, material).items()}
    yield near("stroke from 40 to 120 N·mm", job.stroke, stroke, ANGLE, slips)
    yield near("free angle", coil.free_angle, math.pi, ANGLE)
    yield within_limits(job)
