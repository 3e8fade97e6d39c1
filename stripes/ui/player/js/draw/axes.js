/** @import { Rect } from "../types.js" */
/** @import { Brush } from "./brush.js" */
import { ticks } from "../words.js";
import { inset } from "./view.js";

/**
 * What is left of a panel inside the room for its axes.
 * @type {(brush: Brush, rect: Rect) => Rect}
 */
export const plotArea = ({ size }, rect) => inset(rect, 0, 4 * size, 35 * size, 54 * size);

/**
 * The axis under a plot.
 * @param {Brush} brush
 * @param {Rect} rect
 * @param {number} left The value at the left edge.
 * @param {number} right
 * @param {string} title
 * @param {{alpha?: number, compact?: boolean}} [options] A compact axis has its title beside the labels.
 */
export function bottomAxis(brush, rect, left, right, title, { alpha = 1, compact = false } = {}) {
  const { size } = brush;
  const floor = Math.round(rect.y + rect.height) + 0.5;
  const { marks, key } = ticks(left, right, rect.width / (80 * size));
  const end = rect.x + rect.width;
  rule(brush, rect.x, floor, end, floor);
  const named = compact
    ? brush.text(title + key, [end, floor + 12 * size], { align: "right", alpha: 0.9 * alpha, size: 12.5 })
    : 0;
  for (const { value, label } of marks) {
    const x = rect.x + ((value - left) / (right - left)) * rect.width;
    rule(brush, x, floor, x, floor + 4 * size, alpha);
    if (x > end - named - (compact ? 18 : 8) * size) continue;
    brush.text(label, [x, floor + 12 * size], { align: "center", alpha: 0.72 * alpha });
  }
  if (compact) return;
  const style = { size: 12.5, alpha: 0.9 * alpha, room: rect.width };
  brush.text(title + key, [rect.x + rect.width / 2, floor + 27 * size], { ...style, align: "center" });
}

/**
 * The axis at the left of a plot.
 * @param {Brush} brush
 * @param {Rect} rect
 * @param {number} bottom The value at the bottom edge.
 * @param {number} top
 * @param {string} title
 */
export function leftAxis(brush, rect, bottom, top, title, alpha = 1) {
  const { size } = brush;
  const wall = Math.round(rect.x) - 0.5;
  const { marks, key } = ticks(bottom, top, rect.height / (70 * size));
  rule(brush, wall, rect.y, wall, rect.y + rect.height);
  const letters = Math.max(3, ...marks.map(({ label }) => label.length));
  for (const { value, label } of marks) {
    const y = rect.y + ((top - value) / (top - bottom)) * rect.height;
    rule(brush, wall - 4 * size, y, wall, y, alpha);

    brush.text(label, [wall - 6 * size, y], {
      align: "right",
      alpha: 0.72 * alpha,
      size: letters > 5 ? 9.5 : 11.5,
    });
  }
  const style = { upright: true, size: 12.5, alpha: 0.9 * alpha, room: rect.height };
  brush.text(title + key, [wall - (letters > 3 ? 46 : 37) * size, rect.y + rect.height / 2], {
    ...style,
    align: "center",
  });
}

/** @type {(brush: Brush, x1: number, y1: number, x2: number, y2: number, alpha?: number) => void} */
export function rule(brush, x1, y1, x2, y2, alpha = 1) {
  const [from, to] = /** @type {import("../types.js").Pixel[]} */ ([
    [x1, y1],
    [x2, y2],
  ]);
  brush.line([from, to], brush.ink, { alpha: 0.3 * alpha });
}

/**
 * Says why a panel is empty.
 * @type {(brush: Brush, rect: Rect, words: string) => void}
 */
export function placeholder(brush, rect, words) {
  brush.box(rect, brush.ink, 0.03);
  const style = { size: 13, room: rect.width };
  brush.text(words, [rect.x + rect.width / 2, rect.y + rect.height / 2], { ...style, align: "center" });
}
