/** @import { Point, Scene, Sheet, Used } from "../types.js" */
/** @import { View } from "../draw/view.js" */
import { along } from "../draw/view.js";
import { dot, mixPoints, tally } from "../numbers.js";

/** @type {WeakMap<Used, Point[][]>} */
const outlines = new WeakMap();

/**
 * With three objectives a stripe is a prism. This draws its cross-section in the anchors' plane.
 * @type {(sheet: Sheet, scene: Scene, used: Used, view: View) => void}
 */
export function drawCells({ brush, layers, followed, plan }, scene, used, view) {
  const { colour } = brush.roles.stripe;
  if (!layers.has("stripes")) return;
  if (!plan) {
    return brush.area(
      used.corners.map((corner) => view.at(corner)),
      colour,
      0.14 * scene.shown("anchors"),
    );
  }
  const alpha = scene.shown("centres");
  const members = tally(used.member_stripes, used.centres.length);
  const most = Math.max(1, ...members);
  const cells = outlines.get(used) ?? cellsOf(used);
  outlines.set(used, cells);
  cells.forEach((cell, stripe) => {
    const pixels = cell.map((corner) => view.at(corner));
    const chosen = followed !== null && used.assigned?.[followed] === stripe;
    if (chosen) brush.area(pixels, brush.roles.particle.colour, 0.3 * alpha);
    else brush.area(pixels, colour, (0.02 + (0.13 * members[stripe]) / most) * alpha);
    brush.line([...pixels, ...pixels.slice(0, 1)], colour, { alpha: 0.7 * alpha });
    if (cells.length > 30 || scene.step === "centres") return;
    const pixel = along(view.at(used.centres[stripe]), [0.6, -0.8], 13 * brush.size);
    brush.text(String(stripe + 1), pixel, { align: "center", alpha: 0.7 * alpha });
  });
}

/**
 * The part of the plane that is nearest to each centre. The open outer cells end at a wider triangle.
 * @param {Used} used
 */
function cellsOf({ corners, centres, scale }) {
  const [origin] = corners;
  const scaled = (/** @type {Point} */ point) =>
    point.map((value, axis) => (value - origin[axis]) / scale[axis]);
  const sites = centres.map(scaled);
  const triangle = corners.map(scaled);
  const middle = triangle[0].map((_, axis) => (triangle[1][axis] + triangle[2][axis]) / 3);
  const rim = triangle.map((corner) =>
    corner.map((value, axis) => middle[axis] + 12 * (value - middle[axis])),
  );
  return sites.map((site) =>
    sites
      .reduce((cell, other) => (other === site ? cell : nearer(cell, site, other)), rim)
      .map((corner) => corner.map((value, axis) => origin[axis] + value * scale[axis])),
  );
}

/**
 * The part of a convex polygon that is nearer to `site` than to `other`.
 * @type {(polygon: Point[], site: Point, other: Point) => Point[]}
 */
function nearer(polygon, site, other) {
  const away = other.map((value, axis) => value - site[axis]);
  const limit = (dot(away, site) + dot(away, other)) / 2;
  const past = polygon.map((corner) => dot(corner, away) - limit);
  if (past.every((distance) => distance <= 0)) return polygon;
  return polygon.flatMap((corner, index) => {
    const next = (index + 1) % polygon.length;
    const kept = past[index] <= 0 ? [corner] : [];
    if (past[index] <= 0 === past[next] <= 0) return kept;
    return [...kept, mixPoints(corner, polygon[next], past[index] / (past[index] - past[next]))];
  });
}
