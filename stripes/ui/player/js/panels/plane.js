/** @import { Basis, Panel, Point, Rect, Scene, Sheet, Shot, Space } from "../types.js" */
import { bottomAxis, leftAxis, plotArea } from "../draw/axes.js";
import { fit, proportioned } from "../draw/camera.js";
import { interest } from "../draw/framing.js";
import { drawMarks } from "../draw/marks.js";
import { View } from "../draw/view.js";

const FLAT = 10; // a picture with sides in a worse ratio than this gives up equal scale
const FLAT_SIDE_BY_SIDE = 2.2; // narrow panels have no width to spare

/** @type {Panel} Two objectives, as the user wrote them. */
export const plane = {
  title: "Objective space",
  note({ space: { signs } }) {
    return `better is ${signs[1] > 0 ? "down" : "up"} and to the ${signs[0] > 0 ? "left" : "right"}`;
  },
  draw(sheet, scene, rect) {
    const area = plotArea(sheet.brush, rect);
    const { scale, equal } = scaleOf(sheet.scenes, area);
    const basis = signed(scene.space);
    const headroom = scene.space.signs[1] > 0 ? 0.9 : 0.1;
    const { camera, shot } = sheet.aim("plane", () =>
      fit(interest(sheet.scenes), scale, basis, area, headroom),
    );
    const span = camera.held && equal ? proportioned(shot.span, scale) : shot.span;
    drawPlane(sheet, scene, area, { ...shot, span }, camera);
  },
};

/**
 * The marks between two axes.
 * @param {Sheet} sheet
 * @param {Scene} scene
 * @param {Rect} area
 * @param {Shot} shot
 * @param {import("../draw/camera.js").Camera} camera
 */
export function drawPlane(sheet, scene, area, shot, camera) {
  const { signs, labels } = scene.space;
  const view = new View(area, shot.centre, shot.span, signed(scene.space));
  const low = view.under([area.x, area.y + area.height]);
  const high = view.under([area.x + area.width, area.y]);
  drawMarks(sheet, scene, view);
  bottomAxis(sheet.brush, area, low[0] * signs[0], high[0] * signs[0], labels[0]);
  leftAxis(sheet.brush, area, low[1] * signs[1], high[1] * signs[1], labels[1]);
  sheet.regions.push({ view, camera });
}

/** @type {(space: Space) => Basis} */
const signed = ({ signs }) => [
  [signs[0], 0],
  [0, signs[1]],
];

/**
 * What is drawn equally long on both axes: the optimiser's own units, so that stripes look perpendicular.
 * @param {Scene[]} scenes
 * @param {Rect} area
 * @returns {{scale: Point, equal: boolean}}
 */
function scaleOf(scenes, area) {
  const [low, high] = interest(scenes);
  const extent = low.map((value, axis) => high[axis] - value);
  const [{ used, space }] = scenes;
  const scale = (scenes.length === 1 && used?.centres && used.scale) || (space.scaled ? null : [1, 1]);
  const ratio = scale ? extent[0] / scale[0] / (extent[1] / scale[1]) : Infinity;
  const most = scenes.length === 1 ? FLAT : FLAT_SIDE_BY_SIDE;
  if (scale && ratio < most && ratio > 1 / most) return { scale, equal: true };
  return { scale: [extent[0] / area.width, extent[1] / area.height], equal: false };
}
