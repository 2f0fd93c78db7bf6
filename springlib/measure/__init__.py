"""Your own data: read a lab file or digitize a figure, and fit it (chapter 11)."""

from .decay import DecayFit, fit_decay
from .digitizer import Digitizer
from .measurement import Measurement
from .reading import read_measurement
from .torque import TorqueFit, fit_torque

__all__ = ["Digitizer", "Measurement", "fit_decay", "fit_torque", "read_measurement"]


def fit_any(data: Measurement, model: str = "best") -> TorqueFit | DecayFit:
    """The fit that suits `data`: of its torque if it has one, and otherwise of its decay."""
    return (fit_decay if data.torque is None else fit_torque)(data, model=model)
