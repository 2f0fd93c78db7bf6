"""What an explorer's controls are, and the widgets that stand for them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from ..errors import SpringError, choose
from ..units import NUMBER, Kind, Value, convert
from ..variables import BY_NAME

_LABEL = {"description_width": "13.5em"}


@dataclass(frozen=True)
class Slider:
    """A slider for the argument `name`, starting at `value` and running from `low` to `high`.

    These are in base units or are strings with units. If `name` is one of the workbook's
    variables it brings its own `kind`.
    """

    name: str
    value: Value
    low: Value
    high: Value
    label: str = ""
    kind: Kind = NUMBER

    def __post_init__(self) -> None:
        if self.kind is NUMBER and self.name in BY_NAME:
            object.__setattr__(self, "kind", BY_NAME[self.name].kind)
        for field in ("value", "low", "high"):
            number = float(convert(getattr(self, field), self.kind, f"{field} of {self.name}"))
            object.__setattr__(self, field, number)
        if not (self.low <= self.value <= self.high and self.low < self.high):
            raise SpringError(f"The slider {self.name} needs low < high, with value between them.")

    def widget(self) -> Any:
        return widgets.FloatSlider(style=_LABEL, layout={"width": "31em"})

    def show(self, widget: Any, value: float, system: str) -> None:
        unit, size = self.kind.unit(system)
        low, high = self.low / size, self.high / size
        step = 10.0 ** math.floor(math.log10((high - low) / 40) + 1e-9)
        with widget.hold_sync(), widget.hold_trait_notifications():
            widget.description = _caption(self) + (f" ({unit})" if unit else "")
            widget.min = round(math.floor(low / step + 1e-9) * step, 12)
            widget.max = round(math.ceil(high / step - 1e-9) * step, 12)
            widget.step, widget.value = step, value / size
            widget.readout_format = f".{max(0, -round(math.log10(step)))}f"

    def read(self, widget: Any, system: str) -> float:
        return min(max(widget.value * self.kind.unit(system).size, self.low), self.high)

    def describe(self, value: float, system: str) -> str:
        return f"{_caption(self)} {self.kind.show(value, system)}"


@dataclass(frozen=True)
class Choice:
    """A menu of `options` for the argument `name`. The first is chosen at the start."""

    name: str
    options: Sequence[str]
    label: str = ""

    @property
    def value(self) -> str:
        return self.options[0]

    def widget(self) -> Any:
        return widgets.Dropdown(
            options=self.options, description=_caption(self), style=_LABEL, layout={"width": "26em"}
        )

    def show(self, widget: Any, value: str, system: str) -> None:
        widget.value = choose(self.name, value, self.options)

    def read(self, widget: Any, system: str) -> str:
        return widget.value

    def describe(self, value: str, system: str) -> str:
        return f"{_caption(self)}: {value}"


def _caption(control: Slider | Choice) -> str:
    return control.label or control.name.replace("_", " ").capitalize()
