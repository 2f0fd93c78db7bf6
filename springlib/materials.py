"""Elastic moduli of spring materials, so that `material=` can stand in for them."""

import math
from functools import cache
from numbers import Real
from typing import Any

from .datasets import load_dataset
from .errors import SpringError, choose, warn
from .record import Record
from .variables import read_one

_SOFTEST, _STIFFEST = 250, 1.2e6  # MPa: above any modulus typed in GPa, and that of diamond


@cache
def _table() -> dict[str, list[dict[str, Any]]]:
    return load_dataset("wire-moduli").setup


def material_names() -> tuple[str, ...]:
    """The names that `material=` accepts, in any letter case."""
    return tuple(_table())


class Elastic(Record):
    """A spring whose modulus is given, or comes from its `material`. A given one wins."""

    material: str | None

    def _read_modulus(self, name: str, diameter: float) -> None:
        given = getattr(self, name)
        if self.material is not None:
            self._choose("material", *_table())
        self._derive(name, lambda: modulus(name, self.material, diameter))
        doubt_modulus(name, given)


def doubt_modulus(name: str, given: object) -> None:
    """Warn of a modulus, `given` as a plain number, that is probably not in MPa."""
    if isinstance(given, Real) and not _SOFTEST <= float(given) <= _STIFFEST:
        warn(
            f"{name} is {given:g} MPa, which is no spring material's. Plain moduli are MPa: "
            "give any other with its unit, as '200 GPa'."
        )


def modulus(name: str, material: str | None, diameter: float) -> float:
    """The modulus `name` of a `material`, for a spring that was given none."""
    if material is None:
        raise SpringError(f"{name} is missing. Give it, or a material such as 'music wire'.")
    # Drawing stiffens wire, so the table has a row for each band of sizes.
    rows = _table()[choose("material", material, _table())]
    return read_one(name, next(x[name] for x in rows if diameter <= _largest(x)))


def _largest(row: dict[str, Any]) -> float:
    """The top of a size band, widened so that rounding cannot push its own size out of it."""
    return read_one("diameter", row["up_to"]) * (1 + 1e-9) if "up_to" in row else math.inf
