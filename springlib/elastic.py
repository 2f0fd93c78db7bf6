"""Relations that hold for any round bar or wire, and for any linear spring."""

import sympy as sp

from .equation import Equation
from .symbols import E, G, I, J_s, M, U, d, k, nu, phi

SHEAR_MODULUS = Equation(G, E / (2 * (1 + nu)), "isotropic elasticity", quoted=True)
SECOND_MOMENT = Equation(I, sp.pi * d**4 / 64, "round wire")
WIRE_POLAR_MOMENT = Equation(J_s, sp.pi * d**4 / 32, "round wire")

LINEAR_TORQUE = Equation(M, k * phi, "definition of a linear spring", quoted=True)
LINEAR_ANGLE = Equation(phi, M / k, "linear spring")
LINEAR_ENERGY = Equation(U, k * phi**2 / 2, "linear spring")
