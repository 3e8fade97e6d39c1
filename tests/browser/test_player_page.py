"""The player on the real server."""

import re
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from stripes.runs import RunSpec


def press(page, name):
    page.get_by_test_id("player").get_by_role("button", name=name, exact=True).click()


def expect_view(page, **state):
    for name, value in state.items():
        expect(page.get_by_test_id("player")).to_have_attribute(f"data-{name}", str(value))


def numbers_in(locator):
    locator.evaluate("() => new Promise(requestAnimationFrame)")  # the words follow the state by a frame
    words = locator.inner_text().replace("−", "-")
    return [float(number) for number in re.findall(r"(?<![\w.])-?\d+(?:\.\d+)?(?:e-?\d+)?", words)]


def test_transport_and_a_slider_that_keeps_the_view(visit, settled):
    page = visit("/", reduced_motion="no-preference")
    player = page.get_by_test_id("player")
    expect(player).to_have_attribute("data-generation", re.compile("[1-9]"))
    page.get_by_role("slider", name="Timeline").fill("20")
    expect_view(page, generation=20, playing="false")
    expect(player).to_be_in_viewport(ratio=1)
    press(page, "Step forward")
    expect_view(page, generation=21, evaluations=660)
    press(page, "Step back")
    page.keyboard.press("ArrowLeft")
    expect_view(page, generation=19)

    page.get_by_role("combobox", name="Speed").select_option("0.25")  # so that it cannot end before the pause
    press(page, "Play")
    expect(player).not_to_have_attribute("data-generation", "19")
    press(page, "Pause")
    expect_view(page, playing="false")
    page.evaluate("document.activeElement.blur()")
    page.keyboard.press("Space")
    expect_view(page, playing="true")

    page.get_by_role("slider", name="Timeline").fill("30")
    press(page, "Zoom in")
    press(page, "Trails")
    settled(page)
    shown = player.get_attribute("data-run")
    page.get_by_role("slider", name="Stripes").press("ArrowRight")
    expect(player).not_to_have_attribute("data-run", shown)
    expect_view(page, generation=30, zoomed="true", playing="false")
    wanted = {"n_stripes": ["11"], "at": ["30"], "layers": ["-trails"]}
    page.wait_for_url(lambda url: wanted.items() <= parse_qs(urlsplit(url).query).items())
    press(page, "Reset view")
    expect_view(page, zoomed="false")


def test_a_link_opens_captions_with_the_recordings_numbers(visit, axe):
    move = RunSpec.of("zdt1", seed=3).run(record=True).recording.generations[12]
    used = move.used
    page = visit("/?seed=3&at=12&step=anchors&follow=5")
    caption = page.get_by_test_id("caption")
    expect_view(page, generation=12, step="anchors")
    a, b = used["anchors"]
    h = np.linalg.norm(b - a) / 9
    theta = float(used["theta"])
    led = (used["leaders"] >= 0).sum()
    expected = {
        "anchors": [len(move.before), *a, *b],
        "centres": [10, h],
        "rotate": [np.degrees(theta), np.sin(theta), np.cos(theta)],
        "leaders": [led, 10],
        "assign": [30, 3],
        "fly": [30, used["mutated"].sum()],
        "archive": [len(move.before), len(move.newcomers), len(move.dropped), len(move.archive)],
    }
    for step, values in expected.items():
        expect_view(page, generation=12, step=step)
        assert numbers_in(caption)[: len(values)] == pytest.approx(values, rel=6e-3), step
        press(page, "Step forward")
    expect_view(page, generation=13, step="anchors")
    press(page, "Step back")
    expect_view(page, generation=12, step="archive")

    start = move.origin[4]
    f1r, first = np.array([start, a]) @ [np.cos(theta), -np.sin(theta)]
    nearest = np.linalg.norm(used["centres"] - start, axis=1).argmin() + 1
    told = [5, *start, *move.F[4], *used["best"][4], *move.before[used["followed"][4]]]
    told += [f1r, first, h, (f1r - first) / h, 1.5, nearest]
    assert numbers_in(page.get_by_test_id("followed"))[: len(told)] == pytest.approx(told, rel=6e-3)
    axe(page)
    press(page, "Stop following")
    press(page, "Explain")
    page.wait_for_url(lambda url: parse_qs(urlsplit(url).query) == {"seed": ["3"], "at": ["12"]})
