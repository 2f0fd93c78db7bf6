"""A renderer that keeps the pixels of the words that it has drawn."""

import math
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg

_MOST_WORDS, _MARGIN = 400, 4  # the margin is in pixels


class Lettering(RendererAgg):
    """Sets text on whole pixels, so that a label that moves can still be copied into place."""

    def __init__(self, width: int, height: int, dpi: float) -> None:
        super().__init__(width, height, dpi)
        self._words: dict[Any, tuple[int, int, Any]] = {}

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        key = s, prop.copy(), angle, ismath, gc.get_rgb()
        if key not in self._words:
            if len(self._words) == _MOST_WORDS:
                self._words.clear()
            self._words[key] = self._set(*key)
        left, bottom, pixels = self._words[key]
        clip = self.new_gc()
        clip.copy_properties(gc)
        clip.set_alpha(1)  # the pixels have it already
        # Text is placed from the top, and an image from the bottom.
        self.draw_image(clip, round(x) + left, self.height - round(y) + bottom, pixels)

    def _set(
        self, text: str, font: Any, angle: float, ismath: Any, colour: Any
    ) -> tuple[int, int, Any]:
        """The corner of `text` from its baseline's start, and its pixels from the bottom up."""
        width, height, descent = self.get_text_width_height_descent(text, font, ismath)
        box = np.add.outer([0, width], [-1j * descent, 1j * height])
        corners = (box * np.exp(1j * math.radians(angle))).view(float).reshape(-1, 2)
        left, bottom = (math.floor(x) - _MARGIN for x in corners.min(axis=0))
        right, top = (math.ceil(x) + _MARGIN for x in corners.max(axis=0))
        sheet = RendererAgg(right - left, top - bottom, self.dpi)
        pen = sheet.new_gc()
        pen.set_foreground(colour)
        sheet.draw_text(pen, -left, top, text, font, angle, ismath)
        return left, bottom, np.asarray(sheet.buffer_rgba())[::-1].copy()
