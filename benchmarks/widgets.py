"""From a slider's move to the new picture on the screen, beside plain `interact`.

Both run in JupyterLab and draw the same figure with the same function. The peer does what
notebooks usually do: it builds a new figure for each move, and lets the inline backend show it.
"""

import tempfile
from pathlib import Path
from typing import Any

import browser
import nbformat
import numpy as np

from springlib.ui.app import VIEWS

_MOVES = 16
# Press an arrow key on the first slider, and stop the clock when another picture has been decoded.
_MOVE = """async (cell, key) => {
    const picture = () => cell.querySelector('img');
    const before = picture().src, start = performance.now();
    const press = new KeyboardEvent('keydown', {key, bubbles: true});
    cell.querySelector('.noUi-handle').dispatchEvent(press);
    while (!picture() || picture().src == before || !picture().complete) {
        if (performance.now() - start > 20000) throw new Error('The picture did not change.');
        await new Promise(resume => setTimeout(resume, 2));
    }
    return performance.now() - start;
}"""


def plainly(explorer: Any) -> None:
    """Show `explorer`'s figure under `interact`, with its first slider."""
    from IPython.display import display
    from ipywidgets import interact
    from matplotlib import pyplot

    from springlib.ui import Picture

    pyplot.close(pyplot.figure())  # starts the inline backend
    name, spec = next(x for x in explorer._specs.items() if hasattr(x[1], "low"))

    def draw(value: float) -> None:
        picture = Picture("", widths=(1, 1.15))
        explorer._draw(picture, **explorer.values | {name: value * spec.kind.metric.size})
        for plot in picture._plots:
            plot.finish()
        display(picture.figure)

    interact(draw, value=spec.widget("metric"))


def milliseconds(page: Any, text: str) -> float:
    cell = browser.cell(page, text)
    cell.locator("img").wait_for()
    times = []
    for move in range(_MOVES):
        page.wait_for_timeout(150)
        times.append(cell.evaluate(_MOVE, "ArrowLeft" if move % 8 < 4 else "ArrowRight"))
    return float(np.median(times))


def main() -> None:
    names = [name for name in VIEWS if name != "Design form"]  # which has no slider
    sources = [f"import sys; sys.path.append({str(Path(__file__).parent.resolve())!r})"]
    sources += ["from widgets import VIEWS, plainly"]
    for name in names:
        sources += [f"VIEWS[{name!r}].make()  # ours", f"plainly(VIEWS[{name!r}].make())"]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [nbformat.v4.new_code_cell(x) for x in sources]
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), f"{folder}/b.ipynb")
        with browser.serving("lab", Path(folder)) as address, browser.chromium() as chromium:
            page = chromium.new_page(viewport={"width": 1300, "height": 1000})
            browser.open_notebook(page, address, "b.ipynb")
            browser.run_all(page)
            for name in names:
                ours = milliseconds(page, f"VIEWS[{name!r}].make()  # ours")
                peer = milliseconds(page, f"plainly(VIEWS[{name!r}]")
                print(f"{name:15} {ours:4.0f} ms, interact {peer:4.0f} ms: {peer / ours:.1f} times")


if __name__ == "__main__":
    main()
