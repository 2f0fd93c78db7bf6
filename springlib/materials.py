"""Elastic moduli of spring materials, so that `material=` can stand in for them."""

import math
from functools import cache
from typing import Any

from .datasets import load_dataset
from .errors import SpringError, choose
from .units import Value
from .variables import read_one


@cache
def _table() -> dict[str, list[dict[str, Any]]]:
    return load_dataset("wire-moduli").setup


def material_names() -> tuple[str, ...]:
    """The names that `material=` accepts, in any letter case."""
    return tuple(_table())


def resolve(name: str, given: Value, material: str | None, diameter: float) -> dict[str, Any]:
    """The fields `name` (a modulus) and `material` of a spring. A given modulus wins."""
    if material is not None:
        material = choose("material", material, _table())
    if given is None:
        if material is None:
            raise SpringError(f"{name} is missing. Give it, or a material such as 'music wire'.")
        # Drawing stiffens wire, so the table has a row for each band of sizes.
        given = next(row[name] for row in _table()[material] if diameter <= _largest(row))
    return {name: read_one(name, given), "material": material}


def _largest(row: dict[str, Any]) -> float:
    """The top of a size band, widened so that rounding cannot push its own size out of it."""
    return read_one("diameter", row["up_to"]) * (1 + 1e-9) if "up_to" in row else math.inf
