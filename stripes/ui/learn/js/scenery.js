// What several figures draw, so that it looks the same in each.

import { between, clamp, distance, plus, rotate } from "./geometry.js";
import { box } from "./pen.js";

/** @import { Pen } from "./pen.js" */
/** @import { Layout, Point } from "./types" */

/** The unit square, with room for its axes. */
export const SQUARE = { x: -0.11, y: -0.11, width: 1.13, height: 1.13 };
export const SHEET = box([0, 0], [1, 1]);
const FAR = 9;

/** @type {(p: Point, low?: number, high?: number) => Point} */
export const inside = (p, low = 0.02, high = 0.98) => p.map((value) => clamp(value, low, high));

/** An objective's name, for SVG. @param {number | string} index */
export const objective = (index) =>
  `<tspan class="italic">f</tspan><tspan class="sub" dy="0.3em">${index}</tspan>`;

/** @param {Pen} pen @param {string[]} names */
export function axes(pen, names = ["", ""]) {
  pen.line(
    [
      [0, 1],
      [0, 0],
      [1, 0],
    ],
    "grey thin",
  );
  for (const tick of [0, 0.2, 0.4, 0.6, 0.8, 1]) {
    pen.label([tick, 0], tick, "quiet small", [0, -11]);
    if (tick) pen.label([0, tick], tick, "quiet small end", [-6, 0]);
  }
  pen.label([0.5, 0], `${names[0]} ${objective(1)}`, "quiet", [0, -26]);
  pen.label([0, 0.5], `${names[1]} ${objective(2)}`, `quiet ${names[1] && "upright"}`, [-30, 0]);
}

/** All that `p` dominates. @type {(p: Point) => Point[]} */
export const shadow = (p) => box(p, [1, 1]);

/** A stripe's outline; the outer two are open-ended. @type {(layout: Layout, stripe: number) => Point[]} */
export function band({ a, b, centres, theta }, stripe) {
  const width = distance(a, b) / (centres.length - 1);
  const left = stripe === 0 ? -FAR : (stripe - 0.5) * width;
  const right = stripe === centres.length - 1 ? FAR : (stripe + 0.5) * width;
  return box([left, -FAR], [right, FAR]).map((p) => plus(a, rotate(p, -theta)));
}

/** @param {Pen} pen @param {Layout} layout @param {Point[]} sheet @param {number} chosen */
export function stripes(pen, layout, sheet, chosen = -1) {
  pen.within(sheet, () => {
    for (const stripe of layout.centres.keys()) {
      pen.area([band(layout, stripe)], "stripe", stripe === chosen ? 0.42 : stripe % 2 ? 0.06 : 0.17);
    }
  });
}

/** The anchors' line with its numbered centres. @param {Pen} pen @param {Layout} layout */
export function centres(pen, layout) {
  const { a, b, theta } = layout;
  pen.line([a, b], "anchor");
  for (const [stripe, centre] of layout.centres.entries()) {
    pen.dot(centre, "grey hollow", 3.5);
    pen.label(centre, stripe + 1, "small haloed", rotate([0, 16], -theta));
  }
  for (const anchor of [a, b]) pen.mark("diamond", anchor, "anchor", 7);
}

/** A layout as it lies once the plane has turned. @type {(layout: Layout, turn: (p: Point) => Point, angle: number) => Layout} */
export const turned = ({ a, b, centres, theta }, turn, angle) => ({
  a: turn(a),
  b: turn(b),
  centres: centres.map(turn),
  theta: theta - angle,
});

/** A front from `a` to `b`: convex for a `bulge` under 0, concave above. @type {(a: Point, b: Point, bulge: number, t: number) => Point} */
export function bowed(a, b, bulge, t) {
  const lift = bulge * t * (1 - t);
  return plus(between(a, b, t), [lift * (b[0] - a[0]), lift * (a[1] - b[1])]);
}

/** Evenly scattered in [0, 1), and the same on every visit. @type {(i: number) => number} */
export const scatter = (i) => (i * 0.6180339887) % 1;
