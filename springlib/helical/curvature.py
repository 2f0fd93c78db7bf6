"""How much the curvature of a round wire changes its bending stress (chapter 02)."""

import sympy as sp

from ..equation import Equation
from ..errors import choose
from ..symbols import C, K_i, K_o
from ..units import Result, Value

_ROOT = sp.sqrt(C**2 - 1)
INNER_CURVED_BEAM = Equation(K_i, (2 * C + 2 * _ROOT - 1) / (4 * (C - 1)), "curved-beam theory")
OUTER_CURVED_BEAM = Equation(K_o, (2 * C + 2 * _ROOT + 1) / (4 * (C + 1)), "curved-beam theory")
INNER_HANDBOOK = Equation(K_i, (4 * C**2 - C - 1) / (4 * C * (C - 1)), "handbook form")
OUTER_HANDBOOK = Equation(K_o, (4 * C**2 + C - 1) / (4 * C * (C + 1)), "handbook form")
INNER_EN = Equation(
    K_i, (C + 0.07) / (C - 0.75), "EN 13906-3, as spring programs quote it", quoted=True
)

_FACTORS = {
    "inner": {"handbook": INNER_HANDBOOK, "curved beam": INNER_CURVED_BEAM, "en": INNER_EN},
    "outer": {"handbook": OUTER_HANDBOOK, "curved beam": OUTER_CURVED_BEAM},
}


def curvature_factor(index: Value, *, fibre: str = "inner", method: str = "handbook") -> Result:
    """Bending stress at the "inner" or "outer" `fibre` of a coil over that of a straight wire.

    `index` is mean diameter over wire diameter, and must exceed 1. The `method` is "handbook",
    (4C² ∓ C − 1)/(4C(C ∓ 1)); "curved beam", Winkler's theory, which that form approximates;
    or, for the inner fibre alone, "en", (C + 0.07)/(C − 0.75).

    >>> round(curvature_factor(6), 4), round(curvature_factor(6, fibre="outer"), 4)
    (1.1417, 0.8869)
    """
    methods = _FACTORS[choose("fibre", fibre, _FACTORS)]
    return methods[choose("method", method, methods)](index=index)
