"""The player's frames a second in Chromium without a GPU, beside an empty page in the same run."""

import os
import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.serving import CHROMIUM_FLAGS, serve
from stripes.runs import RunSpec
from stripes.ui.player.export import export_html

SECONDS = 5
CASES = {
    "the defaults": ("/", 50),
    "200 particles, 50 stripes": ("/?n_particles=200&n_stripes=50&evaluations=20000", 30),
    "three objectives": ("/?problem=dtlz2&algorithm=st-mopso-plus&n_stripes=28", 30),
    "five objectives": ("/?problem=dtlz2&algorithm=st-mopso-plus&n_objectives=5", None),
}
# A playing player draws in every animation frame, so the page's frames are the player's.
COUNT_FRAMES = """seconds => new Promise(resolve => {
    const times = [];
    const tick = now => times.push(now) && now - times[0] < 1000 * seconds
        ? requestAnimationFrame(tick) : resolve(times.length - 1);
    requestAnimationFrame(tick);
})"""


def frame_rate(browser: Browser, url: str | None) -> float:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    if url:
        page.goto(url)
        page.locator('[data-testid="player"][data-generation="2"]').wait_for(timeout=120_000)
    frames = int(page.evaluate(COUNT_FRAMES, SECONDS))
    if url and page.get_by_test_id("player").get_attribute("data-playing") != "true":
        raise RuntimeError(f"{url} stopped playing before it was measured")
    page.close()
    return frames / SECONDS


def main() -> None:
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    with serve() as server, sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        exported = Path(folder, "run.html")
        exported.write_text(export_html([RunSpec.of("zdt1").run(record=True)]), encoding="utf-8")
        cases = {name: (server.url + path, target) for name, (path, target) in CASES.items()}
        cases[f"the export ({exported.stat().st_size / 1e6:.2f} MB)"] = exported.as_uri(), 50
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        idle = frame_rate(browser, None)
        print(f"| run | frames a second | share of an empty page's {idle:.0f} | target |\n|---|---|---|---|")
        for name, (url, target) in cases.items():
            rate = frame_rate(browser, url)
            print(f"| {name} | {rate:.0f} | {rate / idle:.2f} | {target or ''} |", flush=True)


if __name__ == "__main__":
    main()
