// Draws SVG in the plane of a view. A look is a role of the palette, then classes of drawing.css.

import { range } from "./geometry.js";

/** @import { Point, View } from "./types" */

/** @type {(corners: number, radius: (i: number) => number) => Point[]} */
const polygon = (corners, radius) =>
  range(corners).map((i) => {
    const angle = (2 * Math.PI * i) / corners;
    return [radius(i) * Math.sin(angle), -radius(i) * Math.cos(angle)];
  });

const SHAPES = {
  diamond: polygon(4, () => 1.3),
  triangle: polygon(3, () => 1.35),
  square: polygon(4, () => 1).map(([x, y]) => [0.9 * (x - y), 0.9 * (x + y)]),
  star: polygon(10, (i) => (i % 2 ? 0.72 : 1.55)),
};

/** @type {(pixels: Point[]) => string} */
const trace = (pixels) => `M${pixels.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;

/** @type {(centre: Point, radius: number) => Point[]} */
export const circle = ([x, y], radius) => polygon(240, () => radius).map(([dx, dy]) => [x + dx, y + dy]);

/** @type {(low: Point, high: Point) => Point[]} */
export const box = (low, high) => [low, [high[0], low[1]], high, [low[0], high[1]]];

/** @type {(kind: string, look: string) => string} */
const styled = (kind, look) => `class="${kind} ${look}" style="color:var(--${look.split(" ")[0]})"`;

let clips = 0;

export class Pen {
  svg = "";

  /**
   * Fit the view into a stage.
   * @param {View} view @param {number} width @param {number} height
   * @param {number} unit The pixels in one unit of a mark's size.
   */
  constructor(view, width, height, unit) {
    this.view = view;
    this.unit = unit;
    this.scale = Math.min(width / view.width, height / view.height);
    this.left = (width - this.scale * view.width) / 2;
    this.bottom = (height + this.scale * view.height) / 2;
  }

  /** @param {Point} p */
  pixel([x, y]) {
    return [this.left + (x - this.view.x) * this.scale, this.bottom - (y - this.view.y) * this.scale];
  }

  /** @param {Point} pixel */
  place([x, y]) {
    return [this.view.x + (x - this.left) / this.scale, this.view.y + (this.bottom - y) / this.scale];
  }

  /** @param {Point[]} points */
  #trace(points) {
    return trace(points.map((p) => this.pixel(p)));
  }

  /** @param {Point[]} points @param {string} look */
  line(points, look) {
    this.svg += `<path ${styled("line", look)} d="${this.#trace(points)}"/>`;
  }

  /** Where outlines overlap, they cancel. @param {Point[][]} outlines @param {string} look @param {number} opacity */
  area(outlines, look, opacity) {
    const path = outlines.map((outline) => `${this.#trace(outline)}Z`).join("");
    this.svg += `<path ${styled("area", look)} opacity="${opacity}" d="${path}"/>`;
  }

  /** @param {Point} p @param {string} look @param {number} size */
  dot(p, look, size) {
    const [x, y] = this.pixel(p);
    this.svg += `<circle ${styled("mark", look)} cx="${x}" cy="${y}" r="${size * this.unit}"/>`;
  }

  /** @param {keyof typeof SHAPES} shape @param {Point} p @param {string} look @param {number} size */
  mark(shape, p, look, size) {
    const [x, y] = this.pixel(p);
    const corners = SHAPES[shape].map(([dx, dy]) => [x + dx * size * this.unit, y + dy * size * this.unit]);
    this.svg += `<path ${styled("mark", look)} d="${trace(corners)}Z"/>`;
  }

  /** @param {Point} from @param {Point} to @param {string} look */
  arrow(from, to, look) {
    const [[x0, y0], [x, y]] = [this.pixel(from), this.pixel(to)];
    const angle = Math.atan2(y - y0, x - x0);
    const [left, right] = [angle - 0.45, angle + 0.45].map((side) => [
      x - 8 * this.unit * Math.cos(side),
      y - 8 * this.unit * Math.sin(side),
    ]);
    this.line([from, to], look);
    this.svg += `<path ${styled("line", look)} d="${trace([left, [x, y], right])}"/>`;
  }

  /** @param {Point} p @param {string | number} text @param {string} look @param {Point} shift Right and up, in units. */
  label(p, text, look = "", shift = [0, 0]) {
    const [x, y] = this.pixel(p);
    const place = `translate(${x + shift[0] * this.unit} ${y - shift[1] * this.unit})`;
    this.svg += `<g transform="${place}"><text class="${look}">${text}</text></g>`;
  }

  /** @param {Point[]} outline @param {() => void} draw */
  within(outline, draw) {
    const id = `lesson-clip-${clips++}`;
    this.svg += `<clipPath id="${id}"><path d="${this.#trace(outline)}Z"/></clipPath><g clip-path="url(#${id})">`;
    draw();
    this.svg += "</g>";
  }

  /** @param {number} opacity @param {() => void} draw */
  faded(opacity, draw) {
    if (opacity <= 0) return;
    this.svg += `<g opacity="${opacity}">`;
    draw();
    this.svg += "</g>";
  }
}
