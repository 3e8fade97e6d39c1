// A point that is dragged by mouse or finger, or nudged by the arrow keys.

import { add } from "./dom.js";
import { minus, plus } from "./geometry.js";
import { fixed } from "./words.js";

/** @import { Pen } from "./pen.js" */
/** @import { Handle, Point } from "./types" */

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STEP = 0.01;
const STRIDE = 0.05;

/**
 * @template State
 * @param {Element} stage @param {Handle<State>} handle @param {State} state
 * @param {() => Pen} pen @param {() => void} changed
 * @returns {() => void} Puts the grip where the state says.
 */
export function grip(stage, handle, state, pen, changed) {
  const label = `${handle.label}: drag it, or use the arrow keys`;
  const attributes = { class: "grip", role: "slider", tabindex: "0", "aria-label": label };
  const element = add(stage, "div", attributes, `<span>${handle.name}</span>`);
  /** @param {Point} to */
  const move = (to) => {
    handle.move(state, to);
    changed();
  };

  element.onpointerdown = (down) => {
    // The point keeps its distance from the finger, so that it does not jump.
    const offset = minus(pen().pixel(handle.at(state)), [down.clientX, down.clientY]);
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (event) => move(pen().place(plus([event.clientX, event.clientY], offset)));
  };
  element.onlostpointercapture = () => {
    element.onpointermove = null;
  };
  element.onkeydown = (event) => {
    const step = ARROWS[event.key]?.map((sign) => sign * (event.shiftKey ? STRIDE : STEP));
    if (!step || event.altKey) return;
    event.preventDefault();
    move(plus(handle.at(state), step));
  };

  return () => {
    const [x, y] = pen().pixel(handle.at(state));
    const values = (handle.scores ?? handle.at)(state);
    element.style.translate = `${x}px ${y}px`;
    element.ariaValueNow = values[0].toFixed(2);
    element.ariaValueText = values.map((value, i) => `f${i + 1} ${fixed(value)}`).join(", ");
  };
}
