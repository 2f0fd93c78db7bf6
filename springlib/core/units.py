"""Kinds of quantity, their base units, and the way in and out of those units.

Plain numbers are mm, N, MPa, N·mm, rad, s and kg. Pint is imported only when a string or a
quantity has to be converted.
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import spelling
from .errors import SpringError, warn
from .messages import named
from .spelling import registry

Array: TypeAlias = NDArray[np.float64]
Complex: TypeAlias = NDArray[np.complex128]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Numbers: TypeAlias = float | Array
#: What goes in: a number, a string with a unit, a Pint quantity, or an array or list of these.
Value: TypeAlias = Any
#: What comes out: a float for one value, an array for many.
Result: TypeAlias = Any

SYSTEMS = ("metric", "inch")
_SHOWN = ContextVar("system of units in messages", default="metric")


@contextmanager
def showing(system: str) -> Iterator[None]:
    """Within this block, messages give their numbers in `system`."""
    token = _SHOWN.set(system)
    try:
        yield
    finally:
        _SHOWN.reset(token)


def shown() -> str:
    """The system that messages now give their numbers in."""
    return _SHOWN.get()


class Unit(NamedTuple):
    """A unit for display, and its size in base units."""

    label: str
    size: float = 1.0


@dataclass(frozen=True)
class Kind:
    """A kind of quantity, such as length or torque."""

    name: str
    base: str
    metric: Unit
    inch: Unit
    #: One base unit in the coherent system mm, N, s, which the equations are written in.
    coherent: float = 1.0

    def unit(self, system: str) -> Unit:
        return self.inch if system == "inch" else self.metric

    def show(self, value: float, system: str | None = None) -> str:
        """`value`, given in base units, as text with the unit of `system`."""
        label, size = self.unit(system or shown())
        return f"{figures(value / size)}{'' if label in ('', '°') else ' '}{label}"


def show_mass(mass: float) -> str:
    """In grams or ounces, unless it is a kilogram or more."""
    return (SMALL_MASS if mass < 1 else MASS).show(mass)


def figures(value: float, digits: int = 4) -> str:
    """`value` to `digits` significant figures, without an exponent at workshop sizes."""
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


_INCH, _POUND, _DEGREE = 25.4, 0.45359237, math.pi / 180
_LBF = _POUND * 9.80665
#: One kgf·mm, the "kg-mm" of older papers, in N·mm.
KGF_MM = 9.80665

NUMBER = Kind("pure number", "", Unit(""), Unit(""))
LENGTH = Kind("length", "mm", Unit("mm"), Unit("in", _INCH))
ANGLE = Kind("angle", "rad", Unit("°", _DEGREE), Unit("°", _DEGREE))
FORCE = Kind("force", "N", Unit("N"), Unit("lbf", _LBF))
TORQUE = Kind("torque", "N·mm", Unit("N·mm"), Unit("lbf·in", _LBF * _INCH))
ENERGY = Kind("energy", "N·mm", Unit("mJ"), Unit("in·lbf", _LBF * _INCH))
STRESS = Kind("stress", "MPa", Unit("MPa"), Unit("kpsi", 1e3 * _LBF / _INCH**2))
MODULUS = Kind("modulus", "MPa", Unit("GPa", 1e3), Unit("Mpsi", 1e6 * _LBF / _INCH**2))
RATE = Kind(
    "torque per angle",
    "N·mm/rad",
    Unit("N·mm/°", 1 / _DEGREE),
    Unit("lbf·in/°", _LBF * _INCH / _DEGREE),
)
LINEAR_RATE = Kind("force per length", "N/mm", Unit("N/mm"), Unit("lbf/in", _LBF / _INCH))
FORCE_RATE = Kind(
    "force per angle", "N/rad", Unit("N/°", 1 / _DEGREE), Unit("lbf/°", _LBF / _DEGREE)
)
CURVATURE = Kind("curvature", "1/mm", Unit("1/mm"), Unit("1/in", 1 / _INCH))
TWIST = Kind("angle per length", "rad/mm", Unit("°/mm", _DEGREE), Unit("°/in", _DEGREE / _INCH))
SQUARE_RATE = Kind(
    "torque per angle squared",
    "N·mm/rad²",
    Unit("N·mm/°²", _DEGREE**-2),
    Unit("lbf·in/°²", _LBF * _INCH / _DEGREE**2),
)
DECAY = Kind("share per time", "1/s", Unit("1/s"), Unit("1/s"))
CUBIC_RATE = Kind(
    "torque per angle cubed",
    "N·mm/rad³",
    Unit("N·mm/°³", _DEGREE**-3),
    Unit("lbf·in/°³", _LBF * _INCH / _DEGREE**3),
)
AREA = Kind("area", "mm²", Unit("mm²"), Unit("in²", _INCH**2))
SIXTH_POWER = Kind("length to the sixth", "mm⁶", Unit("mm⁶"), Unit("in⁶", _INCH**6))
AREA_MOMENT = Kind("moment of area", "mm⁴", Unit("mm⁴"), Unit("in⁴", _INCH**4))
TIME = Kind("time", "s", Unit("s"), Unit("s"))
SPEED = Kind("angle per time", "rad/s", Unit("rad/s"), Unit("rad/s"))
MASS = Kind("mass", "kg", Unit("kg"), Unit("lb", _POUND), coherent=1e-3)
SMALL_MASS = Kind("mass", "kg", Unit("g", 1e-3), Unit("oz", _POUND / 16), coherent=1e-3)
INERTIA = Kind(
    "rotary inertia", "kg·mm²", Unit("kg·mm²"), Unit("lb·in²", _POUND * _INCH**2), coherent=1e-3
)
DENSITY = Kind(
    "density", "kg/m³", Unit("kg/m³"), Unit("lb/in³", 1e9 * _POUND / _INCH**3), coherent=1e-12
)

_FEET_AND_INCHES = re.compile(r"(?i)(\d+) ?(?:'|ft\.?|f..t) ?-? ?(\d[\d./ -]*(?:\"|in[ches.]*))")
_DEGREES_AND_MINUTES = re.compile(r"(\d+) ?° ?([0-5]?\d) ?'")
_DOT_FOR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d\d0(?![\d.,eE])")
# No spring is measured in these. They come from a slip of case, as "Pm" for "pm".
_ASTRONOMICAL = re.compile(
    r"\b(mega|giga|tera|peta|exa|zetta|yotta|ronna|quetta)(meter|inch|foot|radian|degree|second)\b"
)


def convert(value: Value, kind: Kind, name: str) -> Array:
    """`value` as an array of finite numbers in the base unit of `kind`. `name` is for errors."""
    if isinstance(value, str):
        value, doubt = _from_text(value, kind, name)
        if doubt:
            warn(doubt)
    if hasattr(value, "to_root_units"):
        value = _magnitude(value, kind, name)
    if isinstance(value, list | tuple) and not all(type(item) in (int, float) for item in value):
        value = [convert(item, kind, name) for item in value]
    if np.ma.is_masked(value):
        raise SpringError(named(name) + " has masked entries. Remove or fill them first.")
    try:
        numbers = np.asarray(value)
        if value is None or numbers.dtype.kind not in "iufO":
            raise TypeError
        numbers = numbers.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise SpringError(named(name) + f" cannot be {value!r:.60}. {_remedy(kind)}") from None
    if not np.isfinite(numbers).all():
        bad = numbers[~np.isfinite(numbers)][0]
        raise SpringError(named(name) + f" must be finite, not {bad}. {_remedy(kind)}")
    return numbers


def convert_one(value: Value, kind: Kind, name: str) -> float:
    """As `convert`, for an argument that is a single number."""
    numbers = convert(value, kind, name)
    if numbers.ndim:
        raise SpringError(named(name) + f" must be one value, not {value!r:.60}. {_remedy(kind)}")
    return float(numbers)


def plain(numbers: Numbers) -> Result:
    """A float for a single number, an array for several."""
    return float(numbers) if np.ndim(numbers) == 0 else np.asarray(numbers)


def xy(points: ArrayLike) -> Array:
    """Complex `points` as pairs."""
    numbers = np.asarray(points)
    return np.stack([numbers.real, numbers.imag], axis=-1)


def _remedy(kind: Kind) -> str:
    if kind is NUMBER:
        return "Give a plain number."
    example = kind.inch.label.replace("·", "*").replace("°", "deg")
    return f"Give a number in {kind.base}, or a string with its unit such as '2 {example}'."


@lru_cache(maxsize=1024)  # Pint takes longer over a data file's strings than a model does to solve
def _from_text(text: str, kind: Kind, name: str) -> tuple[float, str]:
    """The value in base units, and a warning if it may not be what was meant."""
    if kind is LENGTH and (parts := _FEET_AND_INCHES.fullmatch(spelling.tidy(text))):
        return 12 * _INCH * float(parts[1]) + _from_text(parts[2], kind, name)[0], ""
    if kind is ANGLE and (parts := _DEGREES_AND_MINUTES.fullmatch(spelling.tidy(text))):
        return _DEGREE * (float(parts[1]) + float(parts[2]) / 60), ""
    if kind is NUMBER and name == "cycles":
        text = spelling.plain_count(text)
    elif kind is NUMBER and name == "coils":
        text = re.sub(r"(?i) ?(coils|turns)$", "", text)
    # Pint alone would evaluate arithmetic and drop commas, reading "1,5 mm" as 15 mm.
    numbers, unit = spelling.split_number(text)
    said = named(name) + f" = {text!r:.60}"
    if not numbers or not spelling.spellings(unit):
        raise SpringError(said + f" is not a number and a unit. {_remedy(kind)}")
    if not unit and kind is not NUMBER:
        raise SpringError(said + f" has no unit. {_remedy(kind)}")
    found = spelling.meanings(unit, kind.base) if unit else (spelling.Meaning("", 1.0),)
    if not found:
        raise SpringError(said + f" {_misfit(unit, kind)} {_remedy(kind)}")
    if len(found) > 1:
        raise SpringError(
            said + f" is ambiguous: {spelling.doubt(unit, found)} Write one of those."
        )
    ((spelled, size),) = found
    # Nobody gives a stress to a thousandth of a MPa or a psi, so there the comma is for thousands.
    fine = kind.base in ("MPa", "kg/m³") and size <= 1.001
    if len(numbers) > 1 and not (fine or (kind is MODULUS and numbers[1] * size < 5e5)):
        raise SpringError(
            said + f" is ambiguous: the number could be {numbers[0]:.12g} or {numbers[1]:.12g}. "
            "Write it with no commas."
        )
    if (fine or (kind is TORQUE and size <= 1.001)) and _DOT_FOR_THOUSANDS.match(text.strip()):
        raise SpringError(
            said + f" is ambiguous: the dot may be for thousands. Write {numbers[0]:g} or "
            f"{1000 * numbers[0]:.0f}."
        )
    if unit:
        _refuse_astronomical(registry().Unit(spelled), name)
    doubt = ""
    if "meganewton" in spelled and kind.base != "MPa":
        doubt = named(name) + " is in meganewtons (MN). For millinewtons, write mN."
    return numbers[-1] * size, doubt


def _misfit(unit: str, kind: Kind) -> str:
    """Why `unit` is none of this `kind`."""
    if "/" in unit and (product := spelling.meanings(unit.replace("/", "*", 1), kind.base)):
        return (
            f"is ambiguous: as written it is no unit of {kind.name}, but one thing per another, "
            f"and it could be a slip for {product[0].spelling}. Write that if you mean it."
        )
    parse = registry().Unit  # a Pint that cannot be loaded is no fault of the unit
    for spelled in spelling.spellings(unit):
        with suppress(Exception):  # Pint's parser raises many unrelated types
            return f"is in {parse(spelled)}, which is not a unit of {kind.name}."
    return "has an unknown unit."


def _refuse_astronomical(unit: Any, name: str) -> None:
    if slip := _ASTRONOMICAL.search(f"{unit:D}"):
        raise SpringError(
            named(name) + f" is in {slip[0]}s. Check the case of the unit's first letter."
        )


def _magnitude(quantity: Any, kind: Kind, name: str) -> Any:
    _refuse_astronomical(quantity.units, name)
    one = type(quantity)(1.0, quantity.units)
    for gravity in (1, type(quantity)(1.0, "standard_gravity")):  # a mass may stand for its weight
        with suppress(TypeError):  # Pint cannot multiply a temperature
            if size := spelling.size_in(one * gravity, kind.base):
                return np.multiply(quantity.magnitude, size)
    given = f"{quantity.units:~P}".replace("⋅", "·") or "no unit"  # Pint's dot varies by version
    raise SpringError(
        named(name) + f" is in {given}, which is not a unit of {kind.name}. {_remedy(kind)}"
    )
