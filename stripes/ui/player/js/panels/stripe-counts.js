/** @import { Panel, Point, Scene, Sheet, Used } from "../types.js" */
import { placeholder } from "../draw/axes.js";
import { drawBars } from "../draw/bars.js";
import { inset } from "../draw/view.js";
import { tally } from "../numbers.js";
import { counted } from "../words.js";

/** @type {Panel} */
export const countsPanel = {
  title: "Counts per stripe",
  note: ({ used }) => (used ? counted(used.centres.length, "stripe") : ""),
  draw(sheet, scene, rect) {
    const { size } = sheet.brush;
    const area = inset(rect, 0, 4 * size, 18 * size, 66 * size);
    if (scene.used) drawBars(sheet, area, stripeCounts(sheet, scene, scene.used), { noun: "stripe" });
    else placeholder(sheet.brush, area, unlaid(scene));
  },
};

/**
 * @param {Sheet} sheet
 * @param {Scene} scene
 * @param {Used} used
 * @returns {import("../draw/bars.js").Series[]}
 */
export function stripeCounts(
  { brush: { roles } },
  { run, shown },
  { centres, member_stripes, assigned, pool },
) {
  const members = tally(member_stripes, centres.length);
  const series = [
    { label: "members", colour: roles.archive.colour, counts: members, grown: shown("rotate") },
  ];
  if (!assigned) return series;
  const [label, grown] = run.swarm
    ? ["followers", shown("assign")]
    : [pool ? "parents" : "clones", shown("breed")];
  return [
    ...series,
    { label, colour: roles.particle.colour, counts: tally(assigned, centres.length), grown },
  ];
}

/**
 * Why a generation has nothing to show in its second panel.
 * @type {(scene: Scene) => string}
 */
export const unlaid = ({ generation }) =>
  generation.number === 0
    ? "A random start. This view begins in generation 1."
    : "The archive is still empty.";

/**
 * f1r and f2r of a point, by the recorded angle and scale.
 * @type {(used: Used, point: Point) => Point}
 */
export function rotate({ theta, scale }, point) {
  const [f1, f2] = [point[0] / scale[0], point[1] / scale[1]];
  return [Math.cos(theta) * f1 - Math.sin(theta) * f2, Math.sin(theta) * f1 + Math.cos(theta) * f2];
}
