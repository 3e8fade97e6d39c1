"""Once the first page is on screen, load what the others need, so that their first visitor does not wait."""

from functools import cache
from importlib import import_module
from threading import Timer

from streamlit import runtime

# The first picture is still on its way to the browser, and should have the processor.
_DELAY = 1.5


@cache
def warm_up() -> None:
    if runtime.exists():
        timer = Timer(_DELAY, _load)
        timer.daemon = True
        timer.start()


def _load() -> None:
    for name in ("pandas", "scipy.stats", "scipy.spatial", "plotly.subplots"):
        import_module(name)
