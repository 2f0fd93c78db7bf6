"""Torsion springs: the library under the workbook.

Plain numbers are mm, N, MPa, N·mm, rad, s and kg. Any dimensional argument also takes a Pint
quantity or a string such as "0.072 in". A positive angle or torque winds a spring tighter.
"""

from .bar import TorsionBar, tube_mass_ratio
from .datasets import load_dataset
from .equation import Equation
from .errors import SpringError, SpringWarning
from .export.spiral import write_dxf, write_stl
from .helical.curvature import curvature_factor
from .helical.friction import CloseWoundSpring, friction_from_tilt
from .helical.inclined import InclinedSpring
from .helical.spring import HelicalSpring
from .helical.vibration import FrictionOscillator
from .leaf.section import rectangle_coefficients
from .leaf.spring import LeafSpring
from .materials import material_names
from .papers import ledger
from .proof import prove, prove_dimensions
from .spiral.spring import SpiralSpring
from .spiral.synthesis import synthesize_spiral

__all__ = [
    "CloseWoundSpring",
    "Equation",
    "FrictionOscillator",
    "HelicalSpring",
    "InclinedSpring",
    "LeafSpring",
    "SpiralSpring",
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
    "rectangle_coefficients",
    "synthesize_spiral",
    "tube_mass_ratio",
    "write_dxf",
    "write_stl",
]
