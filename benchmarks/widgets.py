"""From a slider's move to the new picture on the screen, beside plain `interact`.

Both run in JupyterLab and draw the same figure with the same function. The peer does what
notebooks usually do: it builds a new figure for each move, and lets the inline backend show it.
The kernel's time ends when the picture is sent. The time on screen adds the trips through the
server and the browser's own work, which are the same for both.
"""

import tempfile
import time
from pathlib import Path
from typing import Any

import browser
import nbformat
import numpy as np
from IPython.display import display
from ipywidgets import interact
from matplotlib import pyplot

from springlib.ui import Picture
from springlib.ui.app import VIEWS

_MOVES = 16
# Press an arrow key on the first slider, and stop the clock when another picture has been decoded.
_MOVE = """async (view, key) => {
    const picture = () => view.querySelector('img');
    const before = picture().src, start = performance.now();
    const press = new KeyboardEvent('keydown', {key, bubbles: true});
    view.querySelector('.noUi-handle').dispatchEvent(press);
    while (!picture() || picture().src == before || !picture().complete) {
        if (performance.now() - start > 20000) throw new Error('The picture did not change.');
        await new Promise(resume => setTimeout(resume, 2));
    }
    return performance.now() - start;
}"""
# Move the slider 120 times a second for two seconds, and then wait for any pictures still to come.
_DRAG = """async view => {
    const wait = time => new Promise(resume => setTimeout(resume, time)), drawn = [];
    view.querySelector('img').addEventListener('load', () => drawn.push(performance.now()));
    let last;
    for (let move = 0; move < 240; move++) {
        const key = move % 80 < 40 ? 'ArrowLeft' : 'ArrowRight';
        view.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key}));
        last = performance.now();
        await wait(8);
    }
    await wait(3000);
    return [drawn.length, drawn.at(-1) - last];
}"""


def plainly(explorer: Any) -> Any:
    """Show `explorer`'s figure under `interact`, and return its one slider."""
    pyplot.close(pyplot.figure())  # starts the inline backend
    name, spec = next(x for x in explorer._specs.items() if hasattr(x[1], "low"))

    def draw(value: float) -> None:
        picture = Picture("", widths=(1, 1.15))
        explorer._draw(picture, **explorer.values | {name: value * spec.kind.metric.size})
        picture._finish()
        display(picture.figure)

    interact(draw, value=(slider := spec.widget("metric")))
    return slider


def compare(name: str) -> None:
    """Show the view `name` both ways, and print the kernel's times for a move."""
    explorer = VIEWS[name].make()
    display(explorer.widget)
    sliders = next(x for x in explorer.controls.values() if hasattr(x, "step")), plainly(explorer)
    times = np.zeros((_MOVES, 2))
    for move in range(_MOVES):  # the two take turns, so that a busy spell slows both alike
        for side, slider in enumerate(sliders):
            start = time.perf_counter()
            slider.value += _direction(move) * slider.step
            times[move, side] = 1000 * (time.perf_counter() - start)
    print(_line(*np.median(times, axis=0)))


def _direction(move: int) -> int:
    return -1 if move % 8 < 4 else 1


def _line(ours: float, peer: float) -> str:
    return f"{ours:4.0f} ms against {peer:4.0f} ms, {peer / ours:.1f} times"


def on_screen(page: Any, cell: Any) -> str:
    views = cell.locator(".jupyter-widgets.widget-vbox")
    times = np.zeros((_MOVES, 2))
    for move in range(_MOVES):
        for side in range(2):
            page.wait_for_timeout(150)
            key = "ArrowLeft" if _direction(move) < 0 else "ArrowRight"
            times[move, side] = views.nth(side).evaluate(_MOVE, key)
    return _line(*np.median(times, axis=0))


def main() -> None:
    names = [name for name in VIEWS if name != "Design form"]  # which has no slider
    sources = [f"import sys; sys.path.append({str(Path(__file__).parent.resolve())!r})"]
    sources += ["from widgets import compare", *(f"compare({name!r})" for name in names)]
    about = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [nbformat.v4.new_code_cell(x) for x in sources]
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=about), f"{folder}/b.ipynb")
        with browser.serving("lab", Path(folder)) as address, browser.chromium() as chromium:
            page = chromium.new_page(viewport={"width": 1300, "height": 1500})
            browser.open_notebook(page, address, "b.ipynb")
            browser.run_all(page)
            for name in names:
                cell = browser.cell(page, f"compare({name!r})")
                kernel = cell.get_by_text("ms against").inner_text().rstrip()
                print(f"{name:15} kernel {kernel}; on screen {on_screen(page, cell)}")
            count, lag = cell.locator(".widget-vbox").first.evaluate(_DRAG)
            print(f"{name}, dragged: {count} pictures, the last {lag:.0f} ms after the last move")


if __name__ == "__main__":
    main()
