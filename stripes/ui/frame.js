// Full screen needs a click in the browser, so Python cannot ask for it.

/** @param {MouseEvent} event */
function followClick({ target }) {
  if (!(target instanceof Element)) return;
  if (target.closest(".st-key-present button")) {
    // Where it is refused, as in a frame, presenter mode still fills the window.
    document.documentElement.requestFullscreen?.().catch(() => {});
  } else if (target.closest(".st-key-leave button") && document.fullscreenElement) {
    document.exitFullscreen();
  }
}

function leaveWithFullScreen() {
  const leave = document.querySelector(".st-key-leave button");
  if (!document.fullscreenElement && leave instanceof HTMLElement) leave.click();
}

export default function () {
  document.onclick = followClick;
  document.onfullscreenchange = leaveWithFullScreen;
}
