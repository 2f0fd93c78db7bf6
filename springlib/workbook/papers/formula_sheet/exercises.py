"""The exercises of chapters 00 and 01: round bars."""

import math
from dataclasses import replace
from typing import Any

import sympy as sp

from springlib.bar import TorsionBar, tube_mass_ratio
from springlib.core.symbols import D_o, G, L, M, k, q, tau_a
from springlib.core.units import ANGLE, LENGTH, RATE, STRESS
from springlib.workbook.course import Marks, exercise, formula, number, read
from springlib.workbook.course.marking import E_FOR_G

_STEEL_E, _STEEL_G = 206e3, 79.3e3
_POLAR = "Twisting needs the polar moment, πD⁴/32. The one for bending is half of that."
_SURFACE = "The surface is one radius from the axis, and the moment is the polar one."


@exercise("00.1", "A spring gives 600 N·mm at 90°. Find its rate, and its energy in `M` and `k`.")
def practice(rate: Any, energy: Any) -> Marks:
    yield number("rate", rate, 600 / (math.pi / 2), RATE)
    yield formula("energy", energy, M**2 / (2 * k), (M, k))


@exercise("01.0")
def formulas_of_a_bar(rate: Any, stress: Any) -> Marks:
    polar = sp.pi * D_o**4 / 32
    right = G * polar / L
    slips = {right / 2: _POLAR, 1 / right: "That is the angle per torque. Turn it over."}
    yield formula("rate", rate, right, (G, D_o, L), slips)
    right = M * D_o / (2 * polar)
    yield formula("stress", stress, right, (M, D_o), {2 * right: _SURFACE})


@exercise(
    "01.1",
    "Two solid bars of one steel have the same mass, and one is {times} times as long as "
    "the other. Each is twisted to the allowable stress. Find the long bar's energy over "
    "the short one's, and the same ratio for their angles.",
    times=(1.3, 4.0),
)
def bars_of_one_mass(energy_ratio: Any, angle_ratio: Any, *, times: float = 2) -> Marks:
    short = TorsionBar(diameter=20, length=500, shear_modulus=_STEEL_G)
    bars = short, replace(short, diameter=20 / math.sqrt(times), length=500 * times)
    angles = [bar.angle(bar.max_torque(500)) for bar in bars]
    energies = [bar.energy(angle) for bar, angle in zip(bars, angles, strict=True)]
    thinner = {times: "At the same mass, the long bar is thinner as well."}
    yield number("energy_ratio", energy_ratio, energies[1] / energies[0], slips=thinner)
    yield number("angle_ratio", angle_ratio, angles[1] / angles[0], slips=thinner, within=0.02)


@exercise(
    "01.2",
    "A solid bar, {size} thick and {span} long, carries {load}. Its steel has $E$ = 206 GPa"
    " and $G$ = 79.3 GPa. Find its twist and its largest stress.",
    size=(15, 24, "mm"),
    span=(500, 1200, "mm"),
    load=(150, 400, "N·m"),
)
def twist_of_a_bar(
    twist: Any, stress: Any, *, size: float = 16, span: float = 750, load: float = 250e3
) -> Marks:
    bar = TorsionBar(diameter=size, length=span, shear_modulus=_STEEL_G)
    angle, peak = bar.angle(load), bar.stress(load)
    slips = {angle * _STEEL_G / _STEEL_E: E_FOR_G, 2 * angle: _POLAR}
    radius = "The thickness is a diameter, and so is the D in πD⁴/32."
    slips |= dict.fromkeys((16 * angle, angle / 16), radius)
    yield number("twist", twist, angle, ANGLE, slips)
    yield number("stress", stress, peak, STRESS, {2 * peak: _SURFACE, peak / 8: radius})


@exercise("01.3")
def energy_of_a_tube(per_volume: Any) -> Marks:
    solid = tau_a**2 / (4 * G)
    slips = {
        solid * (1 - q**4): "Divide by the volume of the metal, and not by that of the whole bar.",
        2 * solid: "Only the surface is at the allowable stress.",
    }
    yield formula("per_volume", per_volume, solid * (1 + q**2), (tau_a, G, q), slips)


@exercise(
    "01.4",
    "A wheel on a lever of {arm} needs a linear rate of {wheel} and must carry {load}, with"
    r" $\tau_a$ = 750 MPa and $G$ = 79.3 GPa. Find the diameter and the length of the "
    "thinnest solid bar. A tube of bore ratio {bore}, of any length, is to match it in rate "
    "and strength. Find its mass over the bar's.",
    arm=(300, 450, "mm"),
    wheel=(18, 35, "N/mm"),
    load=(3, 7, "kN"),
    bore=(0.4, 0.75),
)
def suspension_bar(
    diameter: Any,
    length: Any,
    mass_ratio: Any,
    *,
    arm: float = 350,
    wheel: float = 25,
    load: float = 5000,
    bore: float = 0.6,
) -> Marks:
    unit = TorsionBar(diameter=1, length=1, shear_modulus=_STEEL_G)
    size = (load * arm / unit.max_torque(750)) ** (1 / 3)
    thickness = number(
        "diameter", diameter, size, LENGTH, {size / 2: "That is the radius."}, safe=1
    )
    yield thickness
    size = read("diameter", diameter, LENGTH) if thickness.right else size  # as it was rounded
    long = replace(unit, diameter=size).rate / (wheel * arm**2)
    slips = {long * _STEEL_E / _STEEL_G: E_FOR_G}
    slips[arm * long] = "The lever comes in twice: in the torque, and in the travel."
    yield number("length", length, long, LENGTH, slips, within=0.02)
    # At equal strength the tube is wider, so to keep its rate it must be longer by as much.
    same_length = tube_mass_ratio(bore, same="strength")
    wider = (1 - bore**4) ** (-1 / 3)
    slips = {same_length: "That tube is as strong, but stiffer. Its length has to change too."}
    yield number("mass_ratio", mass_ratio, same_length * wider, slips=slips)
