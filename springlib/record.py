"""What every spring's frozen dataclass shares: checking its arguments and showing itself."""

from dataclasses import fields
from typing import Any

from .errors import choose
from .table import Table
from .units import RATE, figures
from .variables import BY_NAME, read_one


class Record:
    """Base of the frozen dataclasses whose fields are named after the workbook's variables."""

    def _set(self, **values: Any) -> None:
        for name, value in values.items():
            object.__setattr__(self, name, value)

    def _read(self, *names: str) -> None:
        """Replace each named field by its checked value in base units."""
        self._set(**{name: read_one(name, getattr(self, name)) for name in names})

    def _choose(self, name: str, *options: str) -> None:
        self._set(**{name: choose(name, getattr(self, name), options)})

    def _repr_markdown_(self) -> str:
        names = [field.name for field in fields(self)]  # type: ignore[arg-type]
        if hasattr(self, "rate") and "rate" not in names:
            names.append("rate")
        rows = [(name, _show(name, getattr(self, name))) for name in names]
        table = Table([type(self).__name__, ""], [row for row in rows if row[1]])
        return table._repr_markdown_()


def _show(name: str, value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, tuple):  # the legs
        return ", ".join(BY_NAME["length"].kind.show(item) for item in value)
    if name not in BY_NAME:
        return str(value)
    kind = BY_NAME[name].kind
    return kind.show(value) + (f" ({figures(value)} {RATE.base})" if kind is RATE else "")
