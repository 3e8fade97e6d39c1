/** @import { Panel, Pixel, Point, Scene, Sheet } from "../types.js" */
import { ranges } from "../draw/framing.js";
import { drawMarks } from "../draw/marks.js";
import { along, inset, orbitBasis, View } from "../draw/view.js";
import { ticks } from "../words.js";

const ROOM = 1.72; // the panel's shorter side, in edges of the cube

/** @type {Panel} Three objectives in a cube that the user turns. */
export const solid = {
  title: "Objective space",
  note: () => "drag to turn",
  draw(sheet, scene, rect) {
    const area = inset(rect, 0, 4, 4, 4);
    const { camera, shot } = sheet.aim("solid", () => {
      const { centre, span } = ranges(sheet.scenes);
      return { centre, span: span.map((extent) => 1.04 * extent) };
    });
    const room = ROOM * Math.max(1, (1.08 * area.height) / area.width);
    const span = shot.span.map((extent) => extent * room);
    const view = new View(area, shot.centre, span, orbitBasis(sheet.orbit.yaw, sheet.orbit.pitch));
    const { yaw, pitch } = sheet.orbit;
    // Each wall stands on the side away from the eye.
    const far = [Math.cos(yaw), Math.sin(yaw), pitch].map((towards) => (towards >= 0 ? -0.5 : 0.5));
    /** @param {Point} unit From the cube's middle, in edges. */
    const at = (unit) => view.at(unit.map((part, axis) => shot.centre[axis] + part * shot.span[axis]));
    for (const axis of [0, 1, 2]) drawWall(sheet, at, far, axis);
    drawMarks(sheet, scene, view);
    for (const axis of [0, 1, 2]) drawEdge(sheet, scene, at, far, axis, shot);
    sheet.regions.push({ view, camera, turns: true });
  },
};

/** @type {(sheet: Sheet, at: (unit: Point) => Pixel, far: Point, axis: number) => void} */
function drawWall({ brush }, at, far, axis) {
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
  const across = far.with(first, -far[first]);
  const corners = [far, across, across.with(second, -far[second]), far.with(second, -far[second]), far].map(
    at,
  );
  brush.area(corners, brush.ink, 0.018 + 0.008 * axis);
  brush.line(corners, brush.ink, { alpha: 0.16 });
}

/**
 * One objective's ticks and title, along an edge on the cube's outline.
 * @param {Sheet} sheet
 * @param {Scene} scene
 * @param {(unit: Point) => Pixel} at
 * @param {Point} far
 * @param {number} axis
 * @param {import("../types.js").Shot} shot
 */
function drawEdge({ brush }, { space }, at, far, axis, { centre, span }) {
  const flanks = [0, 1].map((other) => far.with(other, -far[other]));
  const side = axis < 2 ? 1 - axis : Number(at(flanks[1])[0] < at(flanks[0])[0]);
  const edge = flanks[side].with(axis, 0);
  const [middle, hub] = [at(edge), at([0, 0, axis < 2 ? 0.4 * far[2] : 0])];
  const distance = Math.hypot(middle[0] - hub[0], middle[1] - hub[1]) || 1;
  /** @type {Pixel} */
  const outward = [(middle[0] - hub[0]) / distance, (middle[1] - hub[1]) / distance];
  const sign = space.signs[axis];
  const length = Math.hypot(...at(edge.with(axis, 0.5)).map((part, index) => part - middle[index])) * 2;
  const { marks, key } = ticks(
    sign * centre[axis] - span[axis] / 2,
    sign * centre[axis] + span[axis] / 2,
    length / (50 * brush.size),
  );
  for (const { value, label } of length > 50 * brush.size ? marks : []) {
    const pixel = at(edge.with(axis, (sign * value - centre[axis]) / span[axis]));
    brush.line([pixel, along(pixel, outward, 4 * brush.size)], brush.ink, { alpha: 0.3 });
    brush.text(label, along(pixel, outward, 15 * brush.size), { align: "center", size: 10.5 });
  }
  const style = { size: 12.5, alpha: 0.9, upright: axis === 2, room: 170 * brush.size, halo: true };
  brush.text(space.labels[axis] + key, along(middle, outward, 36 * brush.size), {
    ...style,
    align: "center",
  });
}
