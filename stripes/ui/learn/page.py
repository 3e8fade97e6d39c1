"""The lesson on the dashboard."""

import streamlit as st

from stripes.parameters import SEED, Parameter
from stripes.ui import frame, palette, settings, work
from stripes.ui.cache import Cache
from stripes.ui.learn import assets, evidence
from stripes.ui.learn.export import export_lesson

CHAPTER = Parameter("chapter", "Chapter", 1, "The chapter of the lesson.", low=1, high=9)
# The runs are for chapter 8. They start a chapter early, so that nobody waits for them.
_NEED_RUNS = (7, 8)
_KEY = "lesson"

_trials: Cache[list[evidence.Trial]] = Cache(16 * 10**6)
_SCRIPT = assets.script("embedded")
_STYLES = assets.styles() + assets.text("embed.css")


def show() -> None:
    chapter, seed = settings.read(CHAPTER), settings.read(SEED)
    trials = _trials.get(seed) if chapter in _NEED_RUNS else None
    asked = st.components.v2.component("stripes_lesson", js=_SCRIPT, css=_STYLES, isolate_styles=False)(
        key=_KEY,
        data={"chapter": chapter, "present": frame.presenting(), "palette": palette.for_browser()}
        | {"trials": trials},
        on_chapter_change=lambda: settings.write({"chapter": st.session_state[_KEY]["chapter"]}),
        on_reseed_change=lambda: settings.write({"seed": seed + 1}),
        on_finished_change=lambda: None,
    )
    if asked.get("finished"):
        frame.switch("swarm", settings.carried_to("swarm"))
    if not frame.presenting():
        _offer_download()
    if chapter in _NEED_RUNS and trials is None:
        with st.container(key="lesson-progress"):
            trials = evidence.trials(seed, work.recorded, work.finished)
        _trials.put(seed, trials, sum(len(trial["recording"]) for trial in trials))
        st.rerun()


def _offer_download() -> None:
    st.download_button(
        "Save the lesson",
        export_lesson,
        "stripes-lesson.html",
        "text/html",
        key="save-lesson",
        help="One HTML file that works offline, or on any course site.",
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )
