// The exhibit of a drawn chapter: SVG, with a grip over each point that can be dragged.

import { add } from "./dom.js";
import { grip } from "./grip.js";
import { Pen } from "./pen.js";

/** @import { Chapter, Dials, Exhibit } from "./types" */

const UNITS_PER_EM = 14.5;

/** @type {(stage: HTMLElement, chapter: Chapter, state: Dials, changed: () => void) => Exhibit} */
export function drawing(stage, chapter, state, changed) {
  const fitted = () => {
    const unit = Number.parseFloat(getComputedStyle(stage).fontSize) / UNITS_PER_EM;
    return new Pen(chapter.view, stage.clientWidth || 1, stage.clientHeight || 1, unit);
  };
  let pen = fitted();
  const sheet = add(stage, "div", { class: "drawing", role: "img", "aria-label": chapter.picture });
  const grips = chapter.handles.map((handle) => grip(stage, handle, state, () => pen, changed));
  stage.style.setProperty("--aspect", `${chapter.view.width / chapter.view.height}`);
  return {
    resize() {
      pen = fitted();
    },
    draw(revealed) {
      pen.svg = "";
      chapter.draw(pen, state, revealed);
      sheet.innerHTML = `<svg aria-hidden="true" style="--unit:${pen.unit}px">${pen.svg}</svg>`;
      for (const place of grips) place();
    },
  };
}
