"""The player on a page of the dashboard."""

from collections.abc import Sequence

import streamlit as st

from stripes.runs import Run
from stripes.ui.cache import Cache
from stripes.ui.player import assets
from stripes.ui.player.payload import Options, pack

_payloads = Cache[bytes](24_000_000)
_component = st.components.v2.component(
    "stripes_player", js=assets.script("embedded"), css=assets.text("player.css"), isolate_styles=False
)


def show(
    runs: Sequence[Run],
    key: str = "player",
    titles: Sequence[str] | None = None,
    *,
    report: bool = False,
    link: bool = True,
    height: int | None = None,
) -> int | None:
    """Play one recorded run in full, or several side by side on one clock of evaluations.

    Position and zoom last for as long as `key` stays the same. With `link`, the view is kept in the URL,
    which suits one player a page. With `report`, a pause reruns the page, and this returns the generation
    of the first run at which the user stands; otherwise, and while it plays, None.
    """
    paused = show_packed(_packed(runs, titles, Options(link, report, height)), key)
    return paused if report else None


def show_packed(data: bytes, key: str) -> int | None:
    paused = _component(key=key, data=data, on_paused_change=lambda: None).get("paused")
    return paused if isinstance(paused, int) else None


def _packed(runs: Sequence[Run], titles: Sequence[str] | None, options: Options) -> bytes:
    """A class opens one link, and every rerun sends the payload again, so it is packed once."""
    key = tuple(run.spec.key for run in runs), titles and tuple(titles), options
    data = _payloads.get(key) or pack(runs, titles, options)
    _payloads.put(key, data, len(data))
    return data
