"""Torsion springs: the library under the workbook.

Plain numbers are mm, N, MPa, N·mm, rad, s and kg. Any dimensional argument also takes a Pint
quantity or a string such as "0.072 in". A positive angle or torque winds a spring tighter.
"""

from .bar import TorsionBar, tube_mass_ratio
from .datasets import load_dataset
from .equation import Equation
from .errors import SpringError, SpringWarning
from .helical.curvature import curvature_factor
from .helical.friction import CloseWoundSpring, friction_from_tilt
from .helical.inclined import InclinedSpring
from .helical.spring import HelicalSpring
from .helical.vibration import FrictionOscillator
from .materials import material_names
from .papers import ledger
from .proof import prove, prove_dimensions

__all__ = [
    "CloseWoundSpring",
    "Equation",
    "FrictionOscillator",
    "HelicalSpring",
    "InclinedSpring",
    "SpringError",
    "SpringWarning",
    "TorsionBar",
    "curvature_factor",
    "friction_from_tilt",
    "ledger",
    "load_dataset",
    "material_names",
    "prove",
    "prove_dimensions",
    "tube_mass_ratio",
]
